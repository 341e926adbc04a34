//! The way of a medium from its source, through any loop, to its surface.

use super::Pid;
use crate::batch::Drive;
use crate::batch::state::{Layout, Line, Name, Now, Part};
use crate::equipment::{Feed, Inlet, Store, Stream, Surface};
use crate::numerics::{Memory, interpolate};

/// What says how hot a medium should be.
#[derive(Clone, Copy)]
pub enum Asked<'a> {
    Scenario(f64),
    Controller(Pid<'a>),
    /// It was measured at the surface's inlet, so its source and its loop play no part.
    Log(&'a Drive),
}

#[derive(Clone, Copy)]
pub struct Circuit<'a> {
    pub site: usize,
    pub surface: &'a Surface,
    pub asked: Asked<'a>,
    /// The heat into the batch.
    pub duty: Part,
    /// The temperatures of the surface's contents and of the loop.
    pub holdup: Option<Part>,
    pub reservoir: Option<Part>,
    /// The heat from the utility. Without a store, that is the duty.
    pub utility: Part,
}

impl<'a> Circuit<'a> {
    /// `temperature` is the batch's as the step starts.
    pub fn new((site, surface): (usize, &'a Surface), asked: Asked<'a>, temperature: f64, layout: &mut Layout) -> Self {
        let duty = layout.heat(Line::Surface(site));
        let mut circuit = Self { site, surface, asked, duty, holdup: None, reservoir: None, utility: duty };
        if let Some(stream) = surface.stream().filter(|stream| stream.has_store()) {
            let holdup = |store: Store| layout.temperature(Name::Holdup(site), store.start.unwrap_or(temperature));
            circuit.holdup = stream.supply().holdup.map(holdup);
            let reservoir = |Store { id, start, .. }| {
                layout.temperature(Name::Loop { site, id }, start.unwrap_or(stream.temperature))
            };
            circuit.reservoir = stream.supply().reservoir.filter(|_| !matches!(asked, Asked::Log(_))).map(reservoir);
            if circuit.has_store() {
                circuit.utility = layout.heat(Line::Utility(site));
            }
        }
        circuit
    }

    pub fn has_store(&self) -> bool {
        self.holdup.is_some() || self.reservoir.is_some()
    }

    /// The temperature that is asked for, while the batch is `warming` at so many kelvin a second.
    pub fn set_point(&self, now: &Now, warming: f64) -> f64 {
        match self.asked {
            Asked::Scenario(temperature) => temperature,
            Asked::Controller(pid) => pid.output(now, warming),
            Asked::Log(drive) => interpolate(&drive.points, now.time),
        }
    }

    /// What the surface works with.
    pub fn feed(&self, now: &Now, warming: f64) -> Feed {
        match (self.holdup, self.reservoir, self.asked) {
            (Some(contents), ..) => Feed::Known(Inlet { temperature: now[contents], mixed: true }),
            (_, Some(reservoir), _) => Feed::Known(Inlet::at(now[reservoir])),
            (.., Asked::Log(_)) => Feed::Known(Inlet::at(self.set_point(now, warming))),
            _ => Feed::SetPoint(self.set_point(now, warming)),
        }
    }

    /// The temperature at which the medium really comes to the surface.
    pub fn supply_temperature(&self, now: &Now, warming: f64) -> f64 {
        match (self.reservoir, self.holdup, self.surface.source()) {
            (Some(reservoir), ..) => now[reservoir],
            (_, Some(contents), Some(source)) if !matches!(self.asked, Asked::Log(_)) => {
                source.supply_temperature(self.set_point(now, warming), now[contents], self.inflow(now, contents))
            }
            (_, Some(_), _) => self.set_point(now, warming),
            _ => self.surface.inlet(&now.batch, self.feed(now, warming), &mut Memory::default()).temperature,
        }
    }

    /// The heat that the flow brings to the surface's `contents`, against the supply temperature.
    pub fn inflow(&self, now: &Now, contents: Part) -> impl Fn(f64) -> f64 {
        let inside = Inlet { temperature: now[contents], mixed: true };
        let mass_flow = self.surface.mass_flow(&now.batch, inside);
        let heat_capacity =
            move |stream: &Stream, supply: f64| stream.fluid.heat_capacity.at(0.5 * (supply + inside.temperature));
        let per_kelvin =
            move |supply| self.surface.stream().map_or(0.0, |stream| mass_flow * heat_capacity(stream, supply));
        move |supply| per_kelvin(supply) * (supply - inside.temperature)
    }
}
