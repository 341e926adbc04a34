//! Totals over a stretch of a run: heat, utilities and the extremes of each wall.

use super::Story;
use crate::batch::{Energies, Line, Moment, Passage};
use crate::numerics::{extent, quadrature};

/// A line of the account that belongs to no surface.
pub struct OtherLine {
    pub line: Line,
    pub key: &'static str,
    pub label: &'static str,
}

pub const OTHER_LINES: &[OtherLine] = &[
    OtherLine { line: Line::Room, key: "room_j", label: "Heat from the room" },
    OtherLine { line: Line::Agitator, key: "agitator_j", label: "Heat from the agitator" },
    OtherLine { line: Line::Release, key: "heat_release_j", label: "Heat released by the process" },
    OtherLine { line: Line::Feed, key: "feed_j", label: "Sensible heat from the feeds" },
    OtherLine { line: Line::Dose, key: "dose_heat_j", label: "Heat released by the feeds" },
    OtherLine { line: Line::Reaction, key: "reaction_j", label: "Heat of the reactions" },
    OtherLine { line: Line::Boiling, key: "boiling_j", label: "Latent heat of the vapour that boiled" },
    OtherLine { line: Line::Evaporation, key: "evaporation_j", label: "Latent heat of evaporation" },
    OtherLine { line: Line::OpenSurface, key: "open_surface_j", label: "Heat from the room at the open surface" },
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
            for (index, medium) in
                self.run.plant(from).surfaces.iter().enumerate().filter_map(|(i, surface)| Some((i, surface.medium()?)))
            {
                let heat = energies.through_surface(index);
                account.each_way[index][usize::from(heat < 0.0)] += heat;
                if let Some(steam) = medium.steam() {
                    *account.steam[index].get_or_insert(0.0) +=
                        energies.moved(Passage::Condensed(index)).unwrap_or(heat / steam.latent_heat);
                }
                if let Some(stream) = medium.stream() {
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
        let moments = self.run.moments(20).filter(|moment| *moment <= self.finish());
        let walls = |moment| self.snapshot(moment).surfaces.iter().map(|response| response.wall_temperature).collect();
        let walls: Vec<Vec<Option<f64>>> = moments.map(walls).collect();
        (0..self.view.sites.len()).map(|index| extent(walls.iter().filter_map(|all| all[index]))).collect()
    }
}
