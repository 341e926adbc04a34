//! The user's own names and units, in which results are put.

use super::given::{changes_in_brief, shortened};
use crate::scenario::{Input, Override, Scenario};
use crate::study::Measure;
use crate::units::{Kind, Shown, Unit, Units, clock, rounded};

/// The characters that a chart's subtitle has room for. A long name gives way to the changes.
const SUBTITLE: usize = 110;

pub struct View<'a> {
    pub scenario: &'a Scenario,
    /// The changes by `--set` that hold in the charts.
    pub overrides: &'a [Override],
    pub units: Units,
    /// The names of the surfaces, sections or streams.
    pub sites: Vec<String>,
    pub steps: Vec<String>,
    /// What a study's answers are.
    pub measure: Measure,
}

impl<'a> View<'a> {
    pub fn new(scenario: &'a Scenario, units: Units) -> Self {
        Self {
            scenario,
            overrides: scenario.overrides(),
            units,
            sites: scenario.sites(),
            steps: scenario.step_names(),
            measure: Measure::of(scenario),
        }
    }

    /// The scenario's name with what `--set` changed in it, for a chart's subtitle.
    pub fn name(&self) -> String {
        let name = self.scenario.text("name").unwrap_or_default();
        match changes_in_brief(self.overrides) {
            Some(changes) if name.is_empty() => format!("With {changes}"),
            Some(changes) => {
                format!("{}, with {changes}", shortened(name, SUBTITLE.saturating_sub(changes.chars().count())))
            }
            None => name.into(),
        }
    }

    pub fn show(&self, kind: Kind, value: f64) -> String {
        self.units.show(kind, value)
    }

    pub fn maybe(&self, kind: Kind, value: Option<f64>) -> Option<String> {
        value.map(|value| self.show(kind, value))
    }

    pub fn degrees(&self, temperature: f64) -> String {
        self.show(Kind::Temperature, temperature)
    }

    pub fn measuring(self, measure: &Measure) -> Self {
        Self { measure: measure.clone(), ..self }
    }

    pub fn measured(&self, measure: &Measure, value: f64) -> String {
        match (measure.is_time(), value.is_finite()) {
            (true, true) => clock(value),
            (true, false) => "never".into(),
            (false, true) => self.show(measure.kind(), value),
            (false, false) => "none".into(),
        }
    }

    /// A study's answer.
    pub fn answer(&self, value: f64) -> String {
        self.measured(&self.measure, value)
    }

    /// The unit for an input of about `size`: the one that it was typed in, unless --units us is given.
    pub fn input_unit(&self, input: &Input, size: f64) -> Shown {
        let gauge = self.units == Units::Us && input.kind == Kind::Pressure && input.unit.offset != 0.0;
        let tidy = if gauge { Shown::typed("psig", input.kind) } else { self.units.unit(input.kind, size) };
        let same = Unit::parse(&tidy.label) == Some(input.unit);
        // Only its own unit tells a rate constant's order.
        if self.units == Units::Us && input.kind != Kind::RateConstant || same {
            tidy
        } else {
            Shown::typed(&input.unit_text, input.kind)
        }
    }

    /// An input in the usual unit of its kind, to show how it was understood.
    pub fn as_read(&self, input: &Input, value: f64) -> String {
        self.usual_unit(input, value).show(value, 6)
    }

    pub fn input(&self, input: &Input, value: f64) -> String {
        self.input_unit(input, value).show(value, 4)
    }
}

/// A time as people say it, and in seconds.
pub fn both_ways(seconds: f64) -> String {
    if !(59.5..1e12).contains(&seconds) {
        clock(seconds)
    } else {
        format!("{} ({} s)", clock(seconds), rounded(seconds, 3))
    }
}

pub fn percent(share: f64) -> String {
    format!("{} %", rounded(100.0 * share, if share < 0.995 { 2 } else { 4 }))
}

/// A tiny error, to two figures.
pub fn tiny(value: f64) -> String {
    if value == 0.0 { "0".into() } else { format!("{value:.1e}") }
}

pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sentence, to carry on after a colon.
pub fn continued(sentence: &str) -> String {
    let mut characters = sentence.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
