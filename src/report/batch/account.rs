//! Totals over a stretch of a run: heat, utilities and the extremes of each wall.

use super::Story;
use crate::batch::{Energies, Line, Moment, Passage};
use crate::equipment::Medium;
use crate::numerics::{extent, quadrature};

/// A line of the account that belongs to no surface.
pub struct OtherLine {
    pub line: Line,
    pub key: &'static str,
    /// Where it heats the batch, and where it cools it.
    pub labels: [&'static str; 2],
}

const fn other(line: Line, key: &'static str, heats: &'static str, cools: &'static str) -> OtherLine {
    OtherLine { line, key, labels: [heats, cools] }
}

pub const OTHER_LINES: &[OtherLine] = &[
    other(Line::Room, "room_j", "Heat gained from the room", "Heat lost to the room"),
    other(Line::Agitator, "agitator_j", "Heat added by the agitator", "Heat removed by the agitator"),
    other(Line::Release, "heat_release_j", "Heat released by the process", "Heat absorbed by the process"),
    other(Line::Feed, "feed_j", "Sensible heat added by the feeds", "Sensible heat removed by the feeds"),
    other(Line::Dose, "dose_heat_j", "Heat released by the feeds", "Heat absorbed by the feeds"),
    other(Line::Reaction, "reaction_j", "Heat released by the reactions", "Heat absorbed by the reactions"),
    other(Line::Boiling, "boiling_j", "Heat added by condensing", "Heat removed by boiling"),
    other(Line::Evaporation, "evaporation_j", "Heat added by condensing from the air", "Heat removed by evaporation"),
    other(Line::OpenSurface, "open_surface_j", "Heat gained at the open surface", "Heat lost from the open surface"),
];

pub struct Account {
    pub energies: Energies,
    /// For each surface, the heat of the steps in which it heats and of those in which it cools.
    pub each_way: Vec<[f64; 2]>,
    /// For each surface, the steam condensed and the liquid passed through, in kilograms.
    pub steam: Vec<Option<f64>>,
    pub liquid: Vec<Option<f64>>,
}

impl Story<'_> {
    /// The stretch that each started step covers.
    pub(super) fn spans(&self) -> Vec<(Moment, Moment)> {
        (0..self.run.steps.len()).map(|step| self.run.step_span(step)).collect()
    }

    /// The account of consecutive steps.
    pub(super) fn account(&self, spans: &[(Moment, Moment)]) -> Account {
        let none = vec![None; self.view.sites.len()];
        let mut account = Account {
            energies: self.run.energies(spans[0].0, spans[spans.len() - 1].1),
            each_way: vec![[0.0; 2]; none.len()],
            steam: none.clone(),
            liquid: none,
        };
        for &(from, to) in spans {
            let energies = self.run.energies(from, to);
            for (index, surface) in self.run.plant(from).surfaces.iter().enumerate() {
                let heat = energies.through_surface(index);
                account.each_way[index][usize::from(heat < 0.0)] += heat;
                if let Some(steam) = surface.medium().and_then(Medium::steam) {
                    *account.steam[index].get_or_insert(0.0) +=
                        energies.moved(Passage::Condensed(index)).unwrap_or(heat / steam.latent_heat);
                }
                if let Some(stream) = surface.stream() {
                    let (start, end) = (self.run.time(from), self.run.time(to));
                    let pumped = |time| self.snapshot(self.run.moment(time)).surfaces[index].flow.unwrap_or(0.0);
                    *account.liquid[index].get_or_insert(0.0) += match stream.supply().pump {
                        Some(_) => quadrature(pumped, start, end, 12),
                        None => stream.mass_flow * (end - start),
                    };
                }
            }
        }
        account
    }

    /// For each surface, the coldest and the hottest that its batch side gets before the finish.
    pub(super) fn wall_extremes(&self) -> Vec<Option<(f64, f64)>> {
        let states = self.states_up_to(self.finish());
        let of_surface =
            |index: usize| extent(states.iter().filter_map(|state| state.surfaces[index].wall_temperature));
        (0..self.view.sites.len()).map(of_surface).collect()
    }
}
