//! The search for the least squares: first guesses, Levenberg–Marquardt, and new starts after a false minimum.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra::{DMatrix, DVector, Dyn, Owned};

use super::problem::Problem;
use crate::scenario::{Bound, Scenario, Slot};

/// The optimiser keeps an input within this factor of one.
pub fn furthest(scenario: &Scenario, slot: Slot) -> f64 {
    0.1 * scenario.inputs[slot.0].kind.greatest()
}

/// The step of a finite difference, in the optimiser's coordinates. The solver is good to 1e-9.
const NUDGE: f64 = 1e-4;

/// The residual of a model that cannot be built, which sends the optimiser back.
const REFUSED: f64 = 1e6;

impl Problem<'_> {
    /// The least squares of all runs but one, from `numbers`.
    pub fn without(&self, run: usize, numbers: &[f64]) -> Vec<f64> {
        let (mut others, mut numbers) = (self.trials.to_vec(), numbers.to_vec());
        others.remove(run);
        // The search cannot move an input away from zero.
        let rest = Problem { trials: &others, ..*self };
        let at_zero: Vec<Slot> = self.slots.iter().copied().filter(|slot| numbers[slot.0] == 0.0).collect();
        Problem { slots: &at_zero, ..rest }.survey(&mut numbers);
        rest.minimise(&mut numbers);
        numbers
    }

    /// Improves on first guesses by trying each over many decades, where gradients would be lost.
    pub fn survey(&self, numbers: &mut [f64]) {
        let scalable = |slot: &&Slot| self.scenario.inputs[slot.0].bound != Bound::Temperature;
        for slot in self.slots.iter().filter(scalable) {
            let (own, own_cost) = (numbers[slot.0], self.cost(numbers));
            let mut cost_at = |value: f64| {
                numbers[slot.0] = value;
                (value, self.cost(numbers))
            };
            let (base, reach) = if own == 0.0 { (1.0, 20) } else { (own, 8) };
            let mut about = |base: f64| {
                let trials: Vec<(f64, f64)> =
                    (-reach..=reach).map(|step| cost_at(base * 10.0_f64.powf(0.5 * f64::from(step)))).collect();
                (trials.iter().map(|trial| trial.1).fold(f64::INFINITY, f64::min), trials)
            };
            // The optimiser keeps an input's sign, so the sign of a heat is chosen here.
            let (same, is_signed) = (about(base), self.scenario.inputs[slot.0].bound == Bound::Any);
            let (best, trials) = is_signed.then(|| about(-base)).filter(|other| other.0 < 0.9 * same.0).unwrap_or(same);
            // Of the values that do about as well as the best, the least extreme still has a slope.
            let good = trials.iter().filter(|trial| trial.1 <= 1.2 * best);
            let remoteness = |value: f64| (value / own).abs().ln().abs();
            let chosen = match own {
                0.0 => good.map(|trial| trial.0).next_back(),
                _ => good.map(|trial| trial.0).min_by(|a, b| remoteness(*a).total_cmp(&remoteness(*b))),
            };
            numbers[slot.0] = chosen.filter(|_| own == 0.0 || best < own_cost).unwrap_or(own);
        }
    }

    /// Where the fit at `numbers` leaves more than noise, starts again from points scattered about the
    /// `guesses`, and keeps a clearly better fit. A recipe's times and ramps have false minima.
    pub fn try_elsewhere(&self, guesses: &[f64], numbers: &mut Vec<f64>) {
        let Ok(misses) = self.misses(numbers) else { return };
        let jumps: f64 = misses.as_slice().windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum();
        if misses.norm_squared() < (2.0 * jumps).max(0.01 * misses.len() as f64) {
            return;
        }
        let scattered = |index: u32| {
            let mut start = guesses.to_vec();
            for (slot, dimension) in self.slots.iter().zip(0..sobol_burley::NUM_DIMENSIONS) {
                let share = 2.0 * f64::from(sobol_burley::sample(index, dimension, 0)) - 1.0;
                if self.scenario.inputs[slot.0].bound != Bound::Temperature {
                    let centre = if guesses[slot.0] == 0.0 { numbers[slot.0] } else { guesses[slot.0] };
                    start[slot.0] = centre * 5.0_f64.powf(share);
                }
            }
            (self.cost(&start), start)
        };
        let mut starts: Vec<(f64, Vec<f64>)> = (0..32).map(scattered).collect();
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, mut start) in starts.into_iter().take(3) {
            self.minimise(&mut start);
            if self.cost(&start) < 0.9 * self.cost(numbers) {
                *numbers = start;
            }
        }
    }

    fn cost(&self, numbers: &[f64]) -> f64 {
        self.misses(numbers).map_or(f64::INFINITY, |misses| misses.norm_squared())
    }

    /// Whether the input is as far as the scenario allows, as an impeller that is as wide as its vessel.
    pub fn is_at_limit(&self, numbers: &[f64], slot: Slot) -> bool {
        let step = NUDGE * self.scale(slot, numbers[slot.0]);
        [-step, step].into_iter().any(|offset| {
            let mut moved = numbers.to_vec();
            moved[slot.0] += offset;
            self.trials.iter().any(|trial| self.scenario.model(&trial.numbers(&moved)).is_err())
        })
    }

    /// Moves `numbers` to the least squares, and says whether the optimiser settled.
    pub fn minimise(&self, numbers: &mut Vec<f64>) -> bool {
        let settled = self.search(numbers);
        // An input at its limit has every step refused, and so stops the others short of their best.
        let free: Vec<Slot> = self.slots.iter().copied().filter(|slot| !self.is_at_limit(numbers, *slot)).collect();
        match (1..self.slots.len()).contains(&free.len()) {
            true => Problem { slots: &free, ..*self }.minimise(numbers),
            false => settled,
        }
    }

    /// Runs the optimiser once, and says whether it settled. If it ends on a
    /// NaN it has not, and `numbers` stay as they were.
    fn search(&self, numbers: &mut Vec<f64>) -> bool {
        let search =
            Search { problem: *self, origin: numbers.clone(), point: DVector::from_element(self.slots.len(), 1.0) };
        let optimiser = LevenbergMarquardt::new()
            .with_ftol(1e-10)
            .with_xtol(1e-9)
            .with_stepbound(1.0)
            .with_scale_diag(false)
            .with_patience(60);
        let (search, report) = optimiser.minimize(search);
        let found = search.numbers();
        let is_number =
            report.objective_function.is_finite() && self.slots.iter().all(|slot| found[slot.0].is_finite());
        if is_number {
            *numbers = found;
        }
        let at_rest = matches!(report.termination, TerminationReason::NoImprovementPossible(_));
        is_number && (report.termination.was_successful() || at_rest)
    }
}

/// The problem in the optimiser's coordinates: logarithms, so that positive inputs stay positive.
struct Search<'a> {
    problem: Problem<'a>,
    /// The inputs where every coordinate is one.
    origin: Vec<f64>,
    point: DVector<f64>,
}

impl Search<'_> {
    fn numbers(&self) -> Vec<f64> {
        let mut numbers = self.origin.clone();
        for (slot, coordinate) in self.problem.slots.iter().zip(self.point.iter()) {
            let (value, bound) = (&mut numbers[slot.0], self.problem.scenario.inputs[slot.0].bound);
            let most = furthest(self.problem.scenario, *slot);
            *value = match bound {
                Bound::Temperature => (*value + self.problem.scale(*slot, *value) * (coordinate - 1.0))
                    .clamp(bound.range().0 + 1.0, bound.range().1),
                _ => (value.abs() * (coordinate - 1.0).exp()).clamp(most.recip(), most).copysign(*value),
            };
        }
        numbers
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Search<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, point: &DVector<f64>) {
        self.point.copy_from(point);
    }

    fn params(&self) -> DVector<f64> {
        self.point.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        Some(
            self.problem
                .misses(&self.numbers())
                .unwrap_or_else(|_| DVector::from_element(self.problem.rows(), REFUSED)),
        )
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let numbers = self.numbers();
        let mut jacobian = DMatrix::zeros(self.problem.rows(), self.problem.slots.len());
        for (index, slot) in self.problem.slots.iter().enumerate() {
            let (value, is_temperature) =
                (numbers[slot.0], self.problem.scenario.inputs[slot.0].bound == Bound::Temperature);
            let scale = self.problem.scale(*slot, value);
            jacobian.set_column(
                index,
                &(self.problem.slope(&numbers, *slot, NUDGE * scale) * if is_temperature { scale } else { value }),
            );
        }
        Some(jacobian)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::Draft;
    use crate::study::Progress;
    use crate::study::fit::trial::Trial;

    #[test]
    fn a_search_that_ends_on_a_nan_has_not_settled() {
        let scenario =
            Draft::parse("s.json", include_str!("../../../scenarios/known-ua.json")).unwrap().settle(&[]).unwrap();
        let slots = [scenario.slot("surfaces.coil.u").unwrap()];
        let search = |last: f64| {
            let (readings, mut numbers) = ([(0.0, 16.85), (600.0, 23.0), (1200.0, last)], scenario.numbers.clone());
            let trial = Trial { readings: &readings, ..Trial::default() };
            let progress = &Progress::default();
            let problem =
                Problem { scenario: &scenario, slots: &slots, trials: &[&trial], most_readings: usize::MAX, progress };
            (problem.minimise(&mut numbers), numbers[slots[0].0])
        };
        assert!(search(29.0).0);
        assert_eq!(search(f64::NAN), (false, 600.0));
    }
}
