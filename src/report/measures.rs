//! The list of measures that `check` prints, and what must be said about a measure.

use serde_json::{Value, json};

use super::view::{View, capitalised};
use super::warnings::warning;
use super::writeup::{Table, Warning};
use crate::study::{Measure, Solution};

impl View<'_> {
    /// Every measure with its value in `solution`, as a table and for the summary.
    pub fn measures(&self, solution: &Solution) -> (Table, Vec<Value>) {
        let (mut table, mut list) = (Table::new(["Measure", "Value", "Meaning"]), Vec::new());
        for measure in Measure::all(self.scenario) {
            let (value, meaning) = (measure.value(solution), capitalised(measure.meaning()));
            let end = measure.end().map_or(String::new(), |end| format!(" ({})", end.word()));
            table.row(&measure.name, [value.map(|value| self.measured(&measure, value) + &end), Some(meaning.clone())]);
            let unit = measure.kind().facts().si;
            list.push(
                json!({ "name": measure.name, "key": measure.key, "value": value, "unit": unit, "meaning": meaning }),
            );
        }
        (table, list)
    }

    /// A controller overshoots after it gets to the target, which is where a run without steps ends.
    pub fn unseen_overshoot<'m>(&self, measures: impl IntoIterator<Item = &'m Measure>) -> Option<Warning> {
        let ends_early = self.scenario.has("controller") && self.scenario.has("target");
        let measure = measures.into_iter().find(|measure| ends_early && measure.is_of_the_run())?;
        let message = format!(
            "The run ends when the batch first reaches its `target`, so `{}` leaves out any overshoot after that. \
             To include it, replace `target` with a step that has `hold` and `for`.",
            measure.name
        );
        Some(warning("ends_at_target", message))
    }
}
