//! The plant behind a liquid medium: its source, its pump, its loop and its hold-up.

use super::fluid::FluidPlan;
use super::table::Given;
use crate::equipment::{Pump, Source, Store, Supply};
use crate::error::{Error, Result};
use crate::fluids::{Fluid, Property};
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{GRAVITY, Kind};

pub struct SupplyPlan {
    heating: Option<Given>,
    cooling: Option<Given>,
    pump: Option<Given>,
    duty_factor: Option<Slot>,
    pump_factor: Option<Slot>,
    reservoir: Option<StorePlan>,
    holdup: Option<StorePlan>,
}

struct StorePlan {
    /// A volume or a mass.
    amount: Slot,
    start: Option<Slot>,
}

impl SupplyPlan {
    /// None if neither the `surface` nor its `medium` has any of it.
    pub fn read(surface: &Node, medium: &Node, fluid: &FluidPlan, inputs: &[Input]) -> Result<Option<Self>> {
        let limit = |key| Result::Ok(medium.any_of(&["max_duty", key])?.and_then(|key| Given::read(medium, key)));
        let plan = Self {
            heating: limit("max_heating")?,
            cooling: limit("max_cooling")?,
            pump: Given::read(medium, "pump"),
            duty_factor: medium.slot("duty_factor"),
            pump_factor: medium.slot("pump_factor"),
            reservoir: StorePlan::read(medium, ["loop_volume", "loop_temperature"], fluid, inputs)?,
            holdup: StorePlan::read(surface, ["holdup", "holdup_temperature"], fluid, inputs)?,
        };
        let limited = plan.heating.is_some() || plan.cooling.is_some();
        if !limited {
            medium.unused(
                "loop_volume",
                "without `max_duty`, because a heater or chiller with unlimited duty keeps its loop at the set point",
            )?;
        }
        if let Some(pump) = medium.get("pump") {
            if !matches!(surface.word("type"), Some("coil" | "half_pipe")) {
                let cause = "a `pump` needs the surface's pressure drop, which is known only for a coil or a half-pipe";
                return Err(Error::input(cause, "give the `flow`").at(&pump.place));
            }
            fluid.require(&["density", "viscosity"], "a `pump`", ", or give the `flow`")?;
        }
        Ok((limited || plan.pump.is_some() || plan.holdup.is_some()).then_some(plan))
    }

    pub fn has_store(&self) -> bool {
        self.reservoir.is_some() || self.holdup.is_some()
    }

    /// `temperature` is the medium's, at which volumes and heads are turned into masses and pressures.
    pub fn build(&self, values: &Values, fluid: &Fluid, temperature: f64) -> Result<Supply> {
        let [duty_factor, pump_factor] =
            [self.duty_factor, self.pump_factor].map(|slot| values.get(slot).unwrap_or(1.0));
        let limit = |given: &Option<Given>| {
            given.as_ref().map_or(Ok(Property::Constant(f64::INFINITY)), |given| {
                given.property(values, false).map(|own| own.times(duty_factor))
            })
        };
        let source = Source { heating: limit(&self.heating)?, cooling: limit(&self.cooling)? };
        let store = |plan: &Option<StorePlan>| plan.as_ref().map(|plan| plan.build(values, fluid, temperature));
        Ok(Supply {
            source: (self.heating.is_some() || self.cooling.is_some()).then_some(source),
            pump: self
                .pump
                .as_ref()
                .map(|curve| pump(curve, values, fluid.density.at(temperature), pump_factor))
                .transpose()?,
            reservoir: store(&self.reservoir),
            holdup: store(&self.holdup),
        })
    }
}

impl StorePlan {
    fn read(node: &Node, [amount, start]: [&str; 2], fluid: &FluidPlan, inputs: &[Input]) -> Result<Option<Self>> {
        let Some(slot) = node.slot(amount) else {
            return node.unused(start, &format!("without `{amount}`")).map(|()| None);
        };
        if inputs[slot.0].kind == Kind::Volume {
            fluid.require(&["density"], &format!("a `{amount}` that is a volume"), ", or give it as a mass")?;
        }
        Ok(Some(Self { amount: slot, start: node.slot(start) }))
    }

    fn build(&self, values: &Values, fluid: &Fluid, temperature: f64) -> Store {
        let (start, is_volume) = (values.get(self.start), values.input(self.amount).kind == Kind::Volume);
        let mass = values[self.amount] * if is_volume { fluid.density.at(start.unwrap_or(temperature)) } else { 1.0 };
        Store { id: self.amount.0, mass, start }
    }
}

fn pump(curve: &Given, values: &Values, density: f64, factor: f64) -> Result<Pump> {
    let scaled = |slot: Slot| match values.input(slot).kind {
        Kind::VolumeFlow => values[slot] * density,
        Kind::Length => values[slot] * density * GRAVITY,
        _ => values[slot],
    };
    let rows = curve.rows(values, scaled)?;
    if let Some(pair) = rows.windows(2).find(|pair| scaled(pair[1].1) > scaled(pair[0].1)) {
        let (before, here) = (values.show(pair[0].1), values.show(pair[1].1));
        let cause = format!(
            "this pump's curve rises with the flow, from {before} to {here}, so it could have two operating points"
        );
        let fix = "check the rows; for a curve with a hump, start the table at the highest pressure";
        return Err(Error::input(cause, fix).at(&values.input(pair[1].1).place));
    }
    Ok(Pump(rows.into_iter().map(|(flow, pressure)| (flow, factor * scaled(pressure))).collect()))
}
