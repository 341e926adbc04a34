//! What sets the pace of a run, where that is the plant and not the surface.

use super::Story;
use crate::batch::Fate;
use crate::equipment::Surface;
use crate::numerics::lerp;
use crate::units::{Kind, clock};

impl Story<'_> {
    /// The stretches of time before the finish in which a surface's steam supply or source is at its limit, and
    /// `counts` is true of what the source gives.
    fn limited(&self, site: usize, counts: impl Fn(Option<f64>) -> bool) -> Vec<(f64, f64)> {
        let has_limit = |surface: &Surface| {
            surface.source().is_some() || surface.medium().is_some_and(|medium| medium.duty_range().1.is_finite())
        };
        if !self.run.batch.steps.iter().any(|step| has_limit(&step.plant.surfaces[site])) {
            return Vec::new();
        }
        self.run.times_while(self.finish(), |moment| {
            let response = &self.snapshot(moment).surfaces[site];
            response.supply_limited && counts(response.source_duty)
        })
    }

    pub(super) fn limited_time(&self, site: usize) -> f64 {
        total(&self.limited(site, |_| true))
    }

    /// A sentence for each supply that is ever at its limit.
    pub(super) fn pace(&self) -> Vec<String> {
        let of_site = |site| [self.steam(site), self.source(site, 1.0), self.source(site, -1.0), self.reservoir(site)];
        (0..self.view.sites.len()).flat_map(of_site).chain([self.left_behind()]).flatten().collect()
    }

    fn steam(&self, site: usize) -> Option<String> {
        let (time, name) = (total(&self.limited(site, |given| given.is_none())), &self.view.sites[site]);
        (time > 0.0).then(|| {
            format!(
                "For {}, the steam supply limits the duty of `{name}`. During that time, a higher U or more area does not help.",
                clock(time)
            )
        })
    }

    /// Of a source that heats (+1) or cools (−1) with all that it has.
    fn source(&self, site: usize, direction: f64) -> Option<String> {
        let stretches = self.limited(site, |given| given.is_some_and(|given| given * direction > 0.0));
        let (&(from, to), time) = (stretches.first()?, clock(total(&stretches)));
        let when = match stretches[..] {
            [(0.0, to)] if to >= self.run.time(self.finish()) => "for the whole run".into(),
            [(0.0, _)] => format!("for the first {time}"),
            [_] => format!("for {time}, from {}", clock(from)),
            _ => format!("for {time} in all"),
        };
        let most = |share: f64| {
            let moment = self.run.moment(lerp(from, to, share));
            let source = self.run.plant(moment).surfaces[site].source()?;
            let (cooling, heating) = source.duty_range(self.snapshot(moment).surfaces[site].inlet?);
            Some(self.view.show(Kind::Power, if direction < 0.0 { -cooling } else { heating }))
        };
        let (first, last) = (most(1e-6)?, most(1.0 - 1e-6)?);
        let power = if first == last { first } else { format!("from {first} to {last}") };
        let (unit, name) = (if direction < 0.0 { "chiller" } else { "heater" }, &self.view.sites[site]);
        Some(format!(
            "The {unit} of `{name}` is at its maximum duty {when}. It gives {power}, and during that time the supply temperature is not at its set point."
        ))
    }

    /// Of a loop whose source gives nothing.
    fn reservoir(&self, site: usize) -> Option<String> {
        let &(from, to) = self.limited(site, |given| given == Some(0.0)).first()?;
        let (name, moment) = (&self.view.sites[site], self.run.moment(0.5 * (from + to)));
        if self.run.plant(moment).surfaces[site].stream()?.supply().reservoir.is_none() {
            return Some(format!(
                "The heater or chiller of `{name}` has no duty available, so that surface transfers no heat."
            ));
        }
        let supply = |moment| Some(self.view.degrees(self.snapshot(moment).surfaces[site].inlet?));
        let ran_out = matches!(self.run.steps.last()?.fate, Fate::Settles(_));
        Some(format!(
            "The loop of `{name}` is a reservoir that no heater or chiller acts on. Its temperature goes from {} to {}{}.",
            supply(self.run.moment(lerp(from, to, 1e-9)))?,
            supply(self.run.moment(to))?,
            if ran_out {
                ", so its stored heating or cooling runs out. Increase `loop_volume`, or give a `max_duty` above zero"
            } else {
                ""
            },
        ))
    }

    /// Why a controller never gets the batch there.
    fn left_behind(&self) -> Option<String> {
        let (last, end) = (self.run.steps.len() - 1, self.finish());
        let (controller, state) = (self.run.batch.steps[last].plant.controller?, self.snapshot(end));
        let (fate, set_point) = (self.run.steps[last].fate, state.set_point?);
        let Fate::Settles(limit) = fate else { return None };
        let (set_point, on_it) = (self.view.degrees(set_point), (limit - set_point).abs() < 1e-3);
        Some(match controller.integral_time {
            _ if on_it => format!(
                "The controller brings the batch closer and closer to its set point of {set_point}, but never past it. End the step slightly before the set point."
            ),
            None => format!(
                "The controller does not bring the batch to its set point of {set_point}. With no `integral_time` it always leaves an offset. `min`, `max` or `max_difference` may also limit it."
            ),
            Some(_) => format!(
                "The controller cannot bring the batch to its set point of {set_point}, since the medium is at a limit: `min`, `max`, `max_difference`, or the maximum duty of its supply."
            ),
        })
    }
}

fn total(stretches: &[(f64, f64)]) -> f64 {
    stretches.iter().fold(0.0, |sum, (from, to)| sum + (to - from))
}
