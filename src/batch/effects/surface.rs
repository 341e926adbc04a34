//! The duty of a surface that is wide open.

use std::cell::RefCell;

use super::{Asked, Circuit, Effect};
use crate::batch::state::{Now, Part, Rates};
use crate::equipment::{Feed, Law};
use crate::numerics::{Memory, root};

/// Where one law holds for the whole step.
pub struct KnownDuty {
    pub law: Law,
    pub line: Part,
}

impl Effect for KnownDuty {
    fn add_rates(&self, now: &Now, rates: &mut Rates) {
        rates.add_heat(self.line, self.law.duty(now.temperature));
    }
}

/// Where the films, or the medium's temperature, have to be found at each instant.
pub struct SolvedDuty<'a> {
    circuit: Circuit<'a>,
    memory: RefCell<Memory>,
}

impl<'a> SolvedDuty<'a> {
    pub fn new(circuit: Circuit<'a>) -> Self {
        Self { circuit, memory: RefCell::default() }
    }

    fn duty(&self, now: &Now, feed: Feed) -> f64 {
        let mut memory = self.memory.borrow_mut();
        memory.is_rough = now.command.is_rough;
        self.circuit.surface.law(&now.batch, feed, &mut memory).duty(now.temperature)
    }

    /// Derivative action answers to the warming that it causes itself, unless a store lies between them. So this
    /// finds the set point that gives itself back. It lies between the batch's temperature and `first`, which is
    /// what the controller would ask for if this surface gave nothing.
    fn with_derivative(&self, now: &Now, rates: &Rates, first: f64) -> f64 {
        let excess = |set_point: f64| {
            let heat = rates.heat + self.duty(now, Feed::SetPoint(set_point));
            set_point - self.circuit.set_point(now, now.warming(heat))
        };
        match (now.temperature - first, excess(first)) {
            (idle, over) if idle * over < 0.0 => root(excess, (now.temperature, idle), (first, over), 1e-12),
            _ => first,
        }
    }
}

impl Effect for SolvedDuty<'_> {
    fn add_rates(&self, now: &Now, rates: &mut Rates) {
        let feed = match (self.circuit.feed(now, rates.warming(now)), self.circuit.asked) {
            (Feed::SetPoint(first), Asked::Controller(pid)) if pid.has_derivative() => {
                Feed::SetPoint(self.with_derivative(now, rates, first))
            }
            (feed, _) => feed,
        };
        rates.add_heat(self.circuit.duty, self.duty(now, feed));
    }

    fn follows_the_clock(&self) -> bool {
        !matches!(self.circuit.asked, Asked::Scenario(_))
    }

    fn next_corner(&self, time: f64) -> Option<f64> {
        let Asked::Log(drive) = self.circuit.asked else { return None };
        drive.points.get(drive.points.partition_point(|point| point.0 <= time)).map(|point| point.0)
    }
}
