//! Streams of liquid, steam and isothermal media.

use super::bath::BathPlan;
use super::fluid::FluidPlan;
use super::supply::SupplyPlan;
use crate::equipment::{Medium, Stream};
use crate::error::{Error, Result};
use crate::fluids::{Fluid, STEAM_RANGE, Steam};
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{Kind, Units};

pub struct StreamPlan {
    /// None where a pump sets it.
    flow: Option<Slot>,
    pub temperature: Slot,
    pub fluid: FluidPlan,
    supply: Option<SupplyPlan>,
}

impl StreamPlan {
    pub fn read(node: &Node, inputs: &[Input], in_tube: bool) -> Result<Self> {
        if node.any_of(&["flow", "pump"])?.is_none() {
            return Err(node
                .lacks("flow", "a liquid")
                .fix(r#"add "flow", such as "2.4 kg/s" or "160 L/min"; or give its `pump`"#));
        }
        let (flow, fluid) = (node.slot("flow"), FluidPlan::read(node)?);
        if let Some(Input { kind, place, .. }) = flow.map(|flow| &inputs[flow.0]) {
            if *kind == Kind::Velocity && !in_tube {
                let cause = "`flow` is a velocity, but this surface has no tube";
                return Err(Error::input(cause, "give a mass flow or a volume flow").at(place));
            } else if *kind != Kind::MassFlow {
                fluid.require(
                    &["density"],
                    &format!("a `flow` that is {}", kind.facts().noun),
                    ", or give a mass flow",
                )?;
            }
        }
        Ok(Self { flow, temperature: node.sure("temperature")?, fluid, supply: None })
    }

    /// With a pump, its flow is a first guess, of a metre a second.
    pub fn build(&self, values: &Values, flow_area: f64) -> Result<Stream> {
        let (fluid, temperature) = (self.fluid.build(values)?, values[self.temperature]);
        let supply = self.supply.as_ref().map(|supply| supply.build(values, &fluid, temperature)).transpose()?;
        let mass_flow = match self.flow {
            Some(flow) => mass_flow(values, flow, &fluid, temperature, flow_area),
            None => fluid.density.at(temperature) * flow_area,
        };
        Ok(Stream { mass_flow, temperature, fluid, plant: supply.map(Into::into) })
    }
}

/// A flow of any kind as a mass flow, with the density at `temperature`.
pub fn mass_flow(values: &Values, flow: Slot, fluid: &Fluid, temperature: f64, flow_area: f64) -> f64 {
    match values.input(flow).kind {
        Kind::VolumeFlow => values[flow] * fluid.density.at(temperature),
        Kind::Velocity => values[flow] * fluid.density.at(temperature) * flow_area,
        _ => values[flow],
    }
}

pub enum MediumPlan {
    Liquid(Box<StreamPlan>),
    /// `state` is a pressure or a temperature.
    Steam {
        state: Slot,
        max_flow: Option<Slot>,
    },
    Isothermal(Slot, Option<BathPlan>),
}

impl MediumPlan {
    /// Reads the `medium` of `surface`.
    pub fn read(surface: &Node, inputs: &[Input], in_tube: bool) -> Result<Self> {
        let node = surface.part("medium")?;
        Ok(match node.word("type") {
            Some("liquid") => {
                let stream = StreamPlan::read(node, inputs, in_tube)?;
                Self::Liquid(
                    StreamPlan { supply: SupplyPlan::read(surface, node, &stream.fluid, inputs)?, ..stream }.into(),
                )
            }
            Some("steam") => Self::Steam {
                state: node.sure(node.one_of(&["pressure", "temperature"])?)?,
                max_flow: node.slot("max_flow"),
            },
            _ => {
                let in_bath = matches!(surface.word("type"), Some("jacket" | "dimple"))
                    || surface.word("type") == Some("coil") && surface.get("circulation").is_some();
                if !in_bath {
                    node.unused(
                        "fluid",
                        "here: it applies only to a bath around a `jacket`, or around a `coil` with a `circulation`",
                    )?;
                }
                Self::Isothermal(node.sure("temperature")?, BathPlan::read(node)?)
            }
        })
    }

    pub fn has_store(&self) -> bool {
        matches!(self, Self::Liquid(stream) if stream.supply.as_ref().is_some_and(SupplyPlan::has_store))
    }

    /// `flow_area` is that of its passage, and `diameter` that of what stands in it as a bath.
    pub fn build(&self, values: &Values, flow_area: f64, diameter: f64) -> Result<Medium> {
        Ok(match self {
            Self::Liquid(stream) => Medium::Liquid(stream.build(values, flow_area)?),
            Self::Steam { state, max_flow } => Medium::Steam {
                steam: steam(values, *state)?,
                max_flow: values.get(*max_flow).unwrap_or(f64::INFINITY),
            },
            Self::Isothermal(temperature, bath) => Medium::Isothermal(
                values[*temperature],
                bath.as_ref().map(|bath| bath.build(values, diameter)).transpose()?,
            ),
        })
    }
}

fn steam(values: &Values, state: Slot) -> Result<Steam> {
    let ((coldest, lowest), (hottest, highest)) = STEAM_RANGE;
    let kind = values.input(state).kind;
    let (steam, range) = match kind {
        Kind::Pressure => (Steam::at_pressure(values[state]), [lowest, highest]),
        _ => (Steam::at_temperature(values[state]), [coldest, hottest]),
    };
    steam.ok_or_else(|| {
        let [from, to] = range.map(|end| Units::Si.show(kind, end));
        values.refuse(state, "outside the range of the data for saturated steam", format!("give from {from} to {to}"))
    })
}
