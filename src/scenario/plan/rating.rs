//! A known conductance: `ua`, or `u` and `area`.

use crate::error::Result;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;

pub struct RatingPlan {
    value: Slot,
    area: Option<Slot>,
}

impl RatingPlan {
    pub fn read(node: &Node) -> Result<Self> {
        let key = node.one_of(&["ua", "u"])?;
        if key == "ua" {
            node.unused("area", "when `ua` is given; it is used only with `u`")?;
        }
        Ok(Self { value: node.sure(key)?, area: if key == "u" { Some(node.needed("area", "`u`")?) } else { None } })
    }

    /// UA, and the area if there is one.
    pub fn build(&self, values: &Values) -> (f64, Option<f64>) {
        let area = values.get(self.area);
        (values[self.value] * area.unwrap_or(1.0), area)
    }
}
