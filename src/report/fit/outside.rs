//! The warning for a run far outside the conditions that its scenario was fitted over.

use crate::batch::Run;
use crate::error::Result;
use crate::report::view::View;
use crate::report::warnings::warning;
use crate::report::writeup::Warning;
use crate::scenario::{Covered, Input, Range, Request};
use crate::study::fit::{Fit, START};

const CODE: &str = "outside_fit";

/// The batch's temperature is looked at this many times in a run.
const LOOKS: usize = 100;

impl View<'_> {
    pub(in crate::report) fn run_outside_fit(&self, run: Option<&Run>) -> Result<Vec<Warning>> {
        self.outside_fit(|covered, input| match run {
            Some(run) if input.path == START => {
                let moments = run.moments(LOOKS).filter(|moment| *moment <= run.answer());
                moments.chain([run.answer()]).map(|moment| run.temperature(moment)).collect()
            }
            _ => vec![self.scenario.numbers[covered.slot.0]],
        })
    }

    /// The `requests` are those of the sweep.
    pub fn sweep_outside_fit(&self, requests: &[Request]) -> Result<Vec<Warning>> {
        self.outside_fit(|covered, input| {
            let varies = |request: &&Request| {
                self.scenario.draft().locate(&request.path).is_ok_and(|own| own.path == input.path)
            };
            match requests.iter().find(varies).and_then(|request| Range::parse(request.value.text.trim()).ok()) {
                Some(range) => range.texts.iter().filter_map(|text| input.read(text).ok()).collect(),
                None => vec![self.scenario.numbers[covered.slot.0]],
            }
        })
    }

    /// For the values that `--each` gives to the runs of a comparison.
    pub(super) fn runs_outside_fit(&self, fit: &Fit) -> Result<Vec<Warning>> {
        self.outside_fit(|covered, _| {
            fit.runs.iter().flat_map(|run| &run.own).filter(|own| own.0 == covered.slot).map(|own| own.1).collect()
        })
    }

    fn outside_fit(&self, values: impl Fn(&Covered, &Input) -> Vec<f64>) -> Result<Vec<Warning>> {
        let check = |(line, covered): (Request, Option<Covered>)| {
            let Some(covered) = covered else {
                let (path, range) = (line.path.text, line.value.text);
                return Some(warning(
                    CODE,
                    format!(
                        "`fitted_over` has `{path}` at {range}, which cannot be compared with this scenario. Check that the fit still applies, or remove that line."
                    ),
                ));
            };
            let input = &self.scenario.inputs[covered.slot.0];
            let distance = |value: &f64| (value - 0.5 * (covered.low + covered.high)).abs();
            let far = values(&covered, input).into_iter().filter(|value| covered.is_far_from(input, *value));
            let furthest = far.max_by(|a, b| distance(a).total_cmp(&distance(b)))?;
            let [value, low, high] = [furthest, covered.low, covered.high].map(|value| self.input(input, value));
            let range = if low == high { format!("only at {low}") } else { format!("from {low} to {high}") };
            let subject = if input.path == START { "The batch reaches".into() } else { format!("`{}` is", input.path) };
            Some(warning(
                CODE,
                format!(
                    "{subject} {value}, but the scenario was fitted {range}. The fitted values may not be valid here. Fit a run at these conditions too."
                ),
            ))
        };
        Ok(self.scenario.covered()?.into_iter().filter_map(check).collect())
    }
}
