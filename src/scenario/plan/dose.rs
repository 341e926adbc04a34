//! A step's `dose`.

use super::feeds::Feeds;
use super::fluid::FluidPlan;
use super::species::BySpecies;
use crate::batch::{Dose, End, Pace};
use crate::error::{Error, Result};
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;
use crate::units::Kind;

pub struct DosePlan {
    /// A mass or a volume. Without it, the feed runs at its `rate` for as long as the step lasts.
    pub amount: Option<Slot>,
    rate: Option<Slot>,
    temperature: Slot,
    fluid: Option<FluidPlan>,
    heat: Option<Slot>,
    half_life: Option<Slot>,
    pub contains: BySpecies,
}

/// A dose, with what it means for its step.
pub struct Dosed {
    pub dose: Dose,
    /// How long it takes, if that is what ends the step.
    pub time: Option<f64>,
    /// If it is known beforehand.
    pub volume: Option<f64>,
}

impl DosePlan {
    pub fn read(step: &Node, node: &Node, batch: &FluidPlan, inputs: &[Input]) -> Result<Self> {
        let amount = node.any_of(&["mass", "volume"])?.and_then(|key| node.slot(key));
        let (rate, end) = (node.slot("rate"), step.any_of(&["until", "for"])?);
        let refuse =
            |cause: &str, fix: &str| Err(Error::input(format!("{} {cause}", node.title()), fix).at(&node.place));
        match (amount, rate, end) {
            (None, None, _) | (None, _, None) => return refuse("has no `mass` or `volume`", "add one of them"),
            (Some(_), None, None | Some("until")) => {
                return refuse(
                    "has neither a time nor a `rate`",
                    "end its step with \"for\", such as \"30 min\", or \"0 s\" for all at once; or give the dose a \"rate\", such as \"500 kg/h\"",
                );
            }
            (Some(_), Some(_), Some(key)) => {
                return refuse(
                    &format!(
                        "has an amount and a `rate`, so its step ends when the dose is complete, but the step has `{key}` too"
                    ),
                    &format!("remove one of the three: the amount, `rate` or `{key}`"),
                );
            }
            _ => {}
        }
        if node.get("heat").is_none() {
            node.unused("half_life", "without the dose's `heat`")?;
        }
        let fluid = node.get("fluid").map(|_| FluidPlan::read(node)).transpose()?;
        if amount.iter().chain(&rate).any(|slot| matches!(inputs[slot.0].kind, Kind::Volume | Kind::VolumeFlow)) {
            fluid.as_ref().unwrap_or(batch).require(&["density"], "a dose by volume", ", or dose by mass")?;
        }
        let (temperature, heat, half_life) = (node.sure("temperature")?, node.slot("heat"), node.slot("half_life"));
        Ok(Self { amount, rate, temperature, fluid, heat, half_life, contains: BySpecies::default() })
    }

    /// `end` is the step's own, if it has one.
    pub fn build<'a>(&'a self, values: &Values, end: Option<End>, feeds: &mut Feeds<'a>) -> Result<Dosed> {
        let temperature = values[self.temperature];
        let liquid = match &self.fluid {
            Some(plan) => feeds.other(plan.build(values)?, plan.name.as_deref(), &plan.place, temperature),
            None => feeds.own(temperature),
        };
        let by_mass = |slot: Slot| match values.input(slot).kind {
            Kind::Volume | Kind::VolumeFlow => values[slot] / liquid.bulk,
            _ => values[slot],
        };
        let (mass, rate) = (self.amount.map(by_mass), self.rate.map(by_mass));
        let time = if let Some(End::For(time)) = end { Some(time) } else { None };
        let pace = match (rate, mass.unwrap_or(0.0), time) {
            (Some(rate), ..) => Pace::Rate(rate),
            (None, mass, Some(time)) if time > 0.0 => Pace::Rate(mass / time),
            (None, mass, _) => Pace::AtOnce(mass),
        };
        let (heat, half_life) =
            (values.get(self.heat).unwrap_or(0.0), values.get(self.half_life).filter(|time| *time > 0.0));
        let whole = mass.or_else(|| Some(rate? * time?));
        let contains = self.contains.per_kilogram(values, whole, liquid.bulk)?;
        Ok(Dosed {
            dose: Dose { liquid, temperature, pace, heat, half_life, contains },
            time: mass.zip(rate).map(|(mass, rate)| mass / rate),
            volume: whole.map(|mass| mass * liquid.bulk),
        })
    }
}
