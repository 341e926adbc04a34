//! One stretch of a run over which nothing changes abruptly.

use super::control::Command;
use super::events::Event;
use crate::numerics::{Curve, Turn};

pub struct Piece {
    pub start: f64,
    pub duration: f64,
    pub command: Command,
    /// The state at its two ends.
    pub first: Vec<f64>,
    pub last: Vec<f64>,
    /// The event that ended it, if one did.
    pub event: Option<Event>,
    pub path: Path,
    /// The peaks and troughs of the batch's temperature within it; none where that can move one way only.
    pub turns: Option<Vec<Turn>>,
}

pub enum Path {
    Integrated(Curve),
    /// At rest, with the account growing at these rates.
    Steady(Vec<f64>),
}

impl Piece {
    /// Fills as much of the state as there is room for.
    pub fn fill(&self, elapsed: f64, state: &mut [f64]) {
        // A piece that takes no time is at its end.
        let ends = if elapsed <= 0.0 && self.duration > 0.0 { &self.first } else { &self.last };
        match &self.path {
            _ if elapsed <= 0.0 || elapsed >= self.duration => state.copy_from_slice(&ends[..state.len()]),
            Path::Integrated(curve) => curve.state(elapsed, state),
            Path::Steady(rates) => {
                let left = self.duration - elapsed;
                state.iter_mut().zip(ends).zip(rates).for_each(|((part, last), rate)| *part = last - rate * left);
            }
        }
    }

    pub fn state(&self, elapsed: f64) -> Vec<f64> {
        let mut state = self.first.clone();
        self.fill(elapsed, &mut state);
        state
    }

    pub fn temperature(&self, elapsed: f64) -> f64 {
        let mut first_part = [0.0];
        self.fill(elapsed, &mut first_part);
        first_part[0]
    }

    pub fn curve(&self) -> Option<&Curve> {
        if let Path::Integrated(curve) = &self.path { Some(curve) } else { None }
    }
}
