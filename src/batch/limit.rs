//! Where a batch is heading, found without integrating, for a balance that depends on its temperature alone.

use super::balance::Balance;
use super::control::Command;
use super::tolerances::{AT_THE_LIMIT, ITERATION};
use crate::numerics::{lerp, root, spaced};
use crate::units::ABSOLUTE_ZERO;

#[derive(Debug, Clone, Copy)]
pub struct Trend {
    /// In kelvin a second, at the start.
    pub warming: f64,
    /// Where the duties cancel. None if the batch goes on without end.
    pub limit: Option<f64>,
}

impl Trend {
    pub fn reaches(&self, start: f64, target: f64) -> bool {
        let direction = (target - start).signum();
        self.limit.map_or(self.warming * direction > 0.0, |limit| (limit - target) * direction > AT_THE_LIMIT)
    }
}

impl Balance<'_> {
    /// The rate of every part with the batch at `temperature`. The first is the temperature's own.
    fn rates_at(&self, command: &Command, temperature: f64) -> Vec<f64> {
        self.rates(command, 0.0, &[temperature])
    }

    pub fn trend(&self, command: &Command, start: f64) -> Trend {
        let warming_at = |temperature| self.rates_at(command, temperature)[0];
        let warming = warming_at(start);
        let limit = if warming == 0.0 { Some(start) } else { self.first_rest(warming_at, start, warming) };
        Trend { warming, limit: limit.filter(|limit| *limit > ABSOLUTE_ZERO) }
    }

    fn first_rest(&self, warming_at: impl Fn(f64) -> f64, start: f64, warming: f64) -> Option<f64> {
        let direction = warming.signum();
        let media = self.plant.surfaces.iter().filter_map(|surface| Some(surface.medium()?.temperature()));
        let sources = media.chain(self.plant.losses.iter().map(|losses| losses.ambient));
        let farthest = sources.fold(start, |far, t| if (t - far) * direction > 0.0 { t } else { far });
        if self.lone_surface {
            return (farthest != start).then_some(farthest);
        }
        // Films that change with temperature could make the duties cancel more than once, so
        // walk outward to the first crossing. Past every source only fixed powers push on.
        let within = spaced(start, farthest, if self.is_iterative() { 6 } else { 1 }).skip(1);
        let beyond = (0..25).map(|power| farthest + direction * 4.0_f64.powi(power));
        // A source with nothing left to give makes a stretch with no net heat. The batch stops where that begins.
        let onward =
            |temperature| Some(warming_at(temperature) * direction).filter(|rate| *rate != 0.0).unwrap_or(-1.0);
        let mut last = (start, warming.abs());
        for point in within.chain(beyond) {
            match warming_at(point) * direction {
                rate if rate > 0.0 => last = (point, rate),
                rate if rate == 0.0 && onward(point - direction * AT_THE_LIMIT) > 0.0 => return Some(point),
                _ => {
                    return Some(root(
                        onward,
                        last,
                        (point, onward(point)),
                        if self.is_iterative() { 100.0 * ITERATION } else { 1e-14 },
                    ));
                }
            }
        }
        None
    }

    /// The rate of every part for a batch at rest at `limit`.
    ///
    /// It can come to rest where a flow turns turbulent and its duty jumps. The flow then flickers
    /// between the two regimes, and spends the share of the time in each that keeps the batch there.
    pub fn rates_at_rest(&self, command: &Command, limit: f64) -> Vec<f64> {
        let here = self.rates_at(command, limit);
        let beside = self.rates_at(command, limit + AT_THE_LIMIT.copysign(here[0]));
        let share = if here[0] * beside[0] < 0.0 { here[0] / (here[0] - beside[0]) } else { 0.0 };
        let mut rates: Vec<f64> = here.iter().zip(beside).map(|(here, beside)| lerp(*here, beside, share)).collect();
        rates[0] = 0.0;
        rates
    }
}
