//! What a measure must come to: a goal such as `time=15 min`, or a limit such as `pressure_drop<=1 bar`.

use super::reading::End;
use super::result::{Measure, twin_medium};
use super::table::{OUTLET_TEMPERATURE, TIME};
use crate::error::{Error, Result};
use crate::scenario::Scenario;
use crate::text::Typed;
use crate::units::{ABSOLUTE_ZERO, Kind, read_quantity};

#[derive(Clone)]
pub struct Condition {
    /// As it was typed.
    pub text: String,
    pub measure: Measure,
    /// Whether `value` is the highest or the lowest that is allowed; none if it is to be met exactly.
    pub bound: Option<End>,
    pub value: f64,
}

/// The flag that gave a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GoalForm {
    Named,
    Time,
    Outlet,
}

/// The three parts of `NAME<=VALUE`.
struct Parts {
    name: Typed,
    bound: Option<End>,
    value: Typed,
}

impl GoalForm {
    pub fn flag(self) -> &'static str {
        match self {
            Self::Named => "--goal",
            Self::Time => "--time",
            Self::Outlet => "--outlet",
        }
    }
}

impl Parts {
    /// A surface's name may have a sign in it, so the last sign counts.
    fn of(typed: &Typed) -> Option<Self> {
        let (index, last) = typed.text.rmatch_indices(['<', '>', '≤', '≥', '=']).next()?;
        let value = typed.part(index + last.len(), typed.text.len());
        let head = typed.text[..index + last.len()].trim_end_matches(['=', ' ']);
        let (name, bound) = match (head.strip_suffix(['<', '≤']), head.strip_suffix(['>', '≥'])) {
            (Some(name), _) => (name, Some(End::Highest)),
            (_, Some(name)) => (name, Some(End::Lowest)),
            _ => (head, None),
        };
        let name = name.trim_end_matches('=');
        (!name.trim().is_empty()).then(|| Self { name: typed.part(0, name.len()), bound, value })
    }
}

impl Condition {
    pub fn goal(typed: &Typed, form: GoalForm, scenario: &Scenario) -> Result<Self> {
        let refuse = |cause: &str, fix: &str| Error::input(cause, fix).at(&typed.place);
        let short = |name: &str| Parts { name: typed.instead(name), bound: None, value: typed.clone() };
        let parts = match (form, scenario.is_batch()) {
            (GoalForm::Named, _) => Parts::of(typed).ok_or_else(|| {
                refuse("a goal is a name, = and a value", "write it as --goal \"peak_temperature=80 C\"")
            })?,
            (GoalForm::Time, true) => short(TIME.name),
            (GoalForm::Outlet, false) => short(OUTLET_TEMPERATURE.name),
            (GoalForm::Time, false) => {
                return Err(refuse(
                    "a tube or a twin coil is at steady state, so its goal cannot be a time",
                    "give its goal as --outlet \"30 C\"",
                ));
            }
            (GoalForm::Outlet, true) => {
                let fix = "give a batch's goal as --time \"15 min\", or name a measure with --goal";
                return Err(refuse("--outlet is for a tube or a twin coil, but this is a batch", fix));
            }
        };
        let goal = Self::new(typed, &parts, (form != GoalForm::Named).then_some(form.flag()), scenario)?;
        if goal.measure.is_time() && goal.value <= 0.0 {
            return Err(refuse("the required time must be more than zero", "write it as --time \"15 min\""));
        }
        Ok(goal)
    }

    pub fn limit(typed: &Typed, goal: &Self, scenario: &Scenario) -> Result<Self> {
        let mut parts = Parts::of(typed).filter(|parts| parts.bound.is_some()).ok_or_else(|| {
            Error::input("a limit is a name, <= or >=, and a value", "write it as --limit \"pressure_drop<=1 bar\"")
                .at(&typed.place)
        })?;
        // Where the goal fixes the outlet of a twin coil's product, only the medium's is left to limit.
        if let Some((_, medium)) = twin_medium(scenario).filter(|_| parts.name.text.trim() == OUTLET_TEMPERATURE.name) {
            if !goal.measure.is_own {
                let fix = "write `product.outlet_temperature` or `medium.outlet_temperature`";
                return Err(Error::input("a twin coil has two outlets", fix).at(&parts.name.place));
            }
            parts.name = parts.name.instead(format!("{medium}.{}", OUTLET_TEMPERATURE.name));
        }
        Self::new(typed, &parts, None, scenario)
    }

    /// A message about the value calls it `flag`, or else by the measure's name.
    fn new(typed: &Typed, parts: &Parts, flag: Option<&str>, scenario: &Scenario) -> Result<Self> {
        let measure = Measure::parse(&parts.name, parts.bound, scenario)?;
        let (called, kind) = (flag.unwrap_or(measure.word), measure.kind());
        let value = parts.value.read(|text| match read_quantity(text, called, &[kind])?.value {
            value if kind == Kind::Temperature && value < ABSOLUTE_ZERO => {
                Err(Error::input(format!("{text} is below absolute zero"), "check the sign and the unit"))
            }
            value => Ok(value),
        })?;
        Ok(Self { text: typed.text.clone(), measure, bound: parts.bound, value })
    }

    /// How far `worst` is past the bound; negative within it. Where nothing flows, nothing is past it. But a batch
    /// that has no time, or no limiting temperature, cannot be said to keep a limit on it.
    pub fn excess(&self, worst: Option<f64>) -> f64 {
        match worst {
            Some(worst) => self.bound.map_or(1.0, End::sign) * (worst - self.value),
            None if self.measure.has_sites() => f64::NEG_INFINITY,
            None => f64::INFINITY,
        }
    }

    pub fn is_broken_by(&self, worst: Option<f64>) -> bool {
        self.excess(worst) > 0.0
    }

    /// The side on which a goal may be beaten. To be early is always good enough.
    pub fn slack(&self) -> Option<End> {
        self.bound.or(self.measure.is_time().then_some(End::Highest))
    }
}
