//! One layer of a wall or of insulation.

use crate::equipment::Layer;
use crate::error::Result;
use crate::fluids::materials::Material;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;

pub struct LayerPlan {
    /// None where a `pipe` gives it.
    thickness: Option<Slot>,
    given: Option<Slot>,
    /// The conductivity of its material, where none is given.
    listed: f64,
    factor: Option<Slot>,
}

impl LayerPlan {
    pub fn read(node: &Node, materials: &[(&str, Material)]) -> Result<Self> {
        node.one_of(&["conductivity", "material"])?;
        let listed = node.choice("material", materials).map_or(f64::NAN, |material| material.conductivity);
        Ok(Self {
            thickness: node.slot("thickness"),
            given: node.slot("conductivity"),
            listed,
            factor: node.slot("conductivity_factor"),
        })
    }

    pub fn has_thickness(&self) -> bool {
        self.thickness.is_some()
    }

    pub fn build(&self, values: &Values) -> Layer {
        Layer {
            thickness: values.get(self.thickness).unwrap_or(0.0),
            conductivity: values.get(self.given).unwrap_or(self.listed) * values.get(self.factor).unwrap_or(1.0),
        }
    }
}
