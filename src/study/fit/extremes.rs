//! Inputs that the log bounds on one side only, where slopes and standard errors say nothing.

use nalgebra::DVector;

use super::problem::Problem;
use super::search::furthest;
use crate::numerics::root;
use crate::scenario::{Bound, Slot};

/// No log is taken to be finer than this, in kelvin.
pub const RESOLUTION: f64 = 0.02;

/// The sum of squares is level where it changes by less than this many variances. A parabola that
/// reaches four at the bound has risen by one half-way there.
const LEVEL: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Extreme {
    /// Every value from this one up fits about as well.
    AtLeast(f64),
    AtMost(f64),
    /// It can be zero, and nothing fits better.
    Zero,
}

impl Extreme {
    pub fn value(self) -> f64 {
        match self {
            Self::AtLeast(value) | Self::AtMost(value) => value,
            Self::Zero => 0.0,
        }
    }
}

/// Puts each input that has an extreme on it, and fits the others again. The search alone stops such an input
/// wherever the first guess led it.
///
/// Returns each input's extreme, and whether the last refit settled if there was one.
pub fn pin(problem: &Problem, numbers: &mut Vec<f64>, spare: usize) -> (Vec<Option<Extreme>>, Option<bool>) {
    let (mut pinned, mut free, mut settled) = (Vec::new(), problem.slots.to_vec(), None);
    loop {
        let starts = problem.start_slopes(numbers);
        let found = |slot: &Slot| Some((*slot, extreme(problem, numbers, *slot, spare, &starts)?));
        let Some((slot, extreme)) = free.iter().find_map(found) else { break };
        numbers[slot.0] = extreme.value();
        pinned.push((slot, extreme));
        free.retain(|other| *other != slot);
        if !free.is_empty() {
            settled = Some(Problem { slots: &free, ..*problem }.minimise(numbers));
        }
    }
    let of = |slot: &Slot| pinned.iter().find(|(own, _)| own == slot).map(|(_, extreme)| *extreme);
    (problem.slots.iter().map(of).collect(), settled)
}

/// `numbers` are at the least squares, with `spare` readings more than unknowns. `starts` are the slopes
/// against the starting temperatures that are first readings.
fn extreme(problem: &Problem, numbers: &[f64], slot: Slot, spare: usize, starts: &[DVector<f64>]) -> Option<Extreme> {
    let (own, bound) = (numbers[slot.0], problem.scenario.inputs[slot.0].bound);
    if matches!(bound, Bound::Temperature | Bound::Any) {
        return None;
    }
    let cost = |value: f64| {
        let mut moved = numbers.to_vec();
        moved[slot.0] = value;
        let by_the_start = |misses: &DVector<f64>| {
            starts.iter().map(|slope| slope.dot(misses).powi(2) / slope.norm_squared()).sum::<f64>()
        };
        problem.misses(&moved).map_or(f64::INFINITY, |misses| misses.norm_squared() - by_the_start(&misses))
    };
    let best = cost(own);
    let variance = if spare > 0 { best / spare as f64 } else { 0.0 }.max(RESOLUTION * RESOLUTION);
    // So many standard errors from the best, the sum of squares is that number squared, in variances, more.
    let errors_squared = |value: f64| (cost(value) - best) / variance;
    // The first stride in this direction that ends so many errors out.
    let passes = |direction: f64, errors: f64| {
        let points = (0..).map(|stride| own.ln() + direction * 100.0_f64.ln() * f64::from(stride));
        let mut strides = points
            .clone()
            .zip(points.skip(1))
            .take_while(|(from, _)| from * direction <= furthest(problem.scenario, slot).ln());
        strides.find(|(_, to)| errors_squared(to.exp()) > errors * errors)
    };
    let edge = |direction: f64| {
        let excess = |logarithm: f64| errors_squared(logarithm.exp()) - 4.0;
        passes(direction, 2.0).map(|(from, to)| root(excess, (from, excess(from)), (to, excess(to)), 1e-6).exp())
    };
    // Noise alone puts the best a little way off a level stretch, so a side is closed only by three errors,
    // or more where the variance itself rests on few readings.
    let closing = if spare > 0 { (3.0 + 9.0 / spare as f64).min(6.0) } else { 3.0 };
    match [-1.0, 1.0].map(|direction| passes(direction, closing).is_some()) {
        [true, false] => edge(-1.0).map(Extreme::AtLeast),
        [false, true] if bound.allows(0.0) => {
            // A value that is merely near zero has a slope and an honest error. On a level stretch it has neither.
            let (edge, at_zero) = (edge(1.0)?, errors_squared(0.0));
            // A sum of squares that falls towards zero is not level, any more than one that rises.
            let level_to =
                |value: f64| [0.25, 0.5].iter().all(|share| (errors_squared(share * value) - at_zero).abs() < LEVEL);
            let level = if at_zero <= 1e-4 { level_to(edge) } else { own > 2.0 * (edge - own) && level_to(own) };
            if level { Some(Extreme::AtMost(edge)) } else { (own < 1e-3 * edge).then_some(Extreme::Zero) }
        }
        [false, true] => edge(1.0).map(Extreme::AtMost),
        _ => None,
    }
}
