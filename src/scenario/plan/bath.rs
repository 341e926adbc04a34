//! A still liquid, or the air, around a pot, a tube or a vessel.

use super::fluid::FluidPlan;
use crate::equipment::{Air, Bath};
use crate::error::Result;
use crate::scenario::input::{Slot, Values};
use crate::scenario::spellings::is_air;
use crate::scenario::tree::Node;

/// Of paint, glass, plastics and dull steel. Bright metal has far less.
const USUAL_EMISSIVITY: f64 = 0.9;

pub enum BathPlan {
    Liquid(Box<FluidPlan>),
    Air(AirPlan),
}

pub struct AirPlan {
    wind: Option<Slot>,
    emissivity: Option<Slot>,
}

impl BathPlan {
    /// None if `node` has no `fluid`.
    pub fn read(node: &Node) -> Result<Option<Self>> {
        if node.word("fluid").is_some_and(is_air) {
            return Ok(Some(Self::Air(AirPlan::read(node))));
        }
        AirPlan::unused(node, "unless `fluid` is \"air\"")?;
        let liquid = || {
            let fluid = FluidPlan::read(node)?;
            fluid.require(
                &["density", "viscosity", "conductivity", "expansion"],
                "the film coefficient of a still bath",
                "",
            )?;
            Ok(Self::Liquid(fluid.into()))
        };
        node.get("fluid").map(|_| liquid()).transpose()
    }

    /// `diameter` is that of what stands in it.
    pub fn build(&self, values: &Values, diameter: f64) -> Result<Bath> {
        match self {
            Self::Liquid(fluid) => fluid.build(values).map(Bath::Liquid),
            Self::Air(air) => air.build(values, diameter).map(Bath::Air),
        }
    }
}

impl AirPlan {
    pub fn read(node: &Node) -> Self {
        Self { wind: node.slot("wind"), emissivity: node.slot("emissivity") }
    }

    pub fn unused(node: &Node, why: &str) -> Result<()> {
        ["wind", "emissivity"].iter().try_for_each(|key| node.unused(key, why))
    }

    pub fn is_given(&self) -> bool {
        self.wind.is_some() || self.emissivity.is_some()
    }

    pub fn build(&self, values: &Values, diameter: f64) -> Result<Air> {
        if let Some(slot) = self.emissivity.filter(|slot| values[*slot] > 1.0) {
            return Err(values.refuse(
                slot,
                "but an emissivity cannot be more than 1",
                "give from 0 to 1, such as 0.9 for paint",
            ));
        }
        let emissivity = values.get(self.emissivity).unwrap_or(USUAL_EMISSIVITY);
        Ok(Air { emissivity, wind: values.get(self.wind).unwrap_or(0.0), diameter })
    }
}
