//! The part of the vessel's wall that a jacket or half-pipe is on.

use super::fluid::FluidPlan;
use super::vessel::require_fill;
use crate::equipment::{Cover, Fill, Shell};
use crate::error::{Error, Result};
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{Kind, Units};

#[derive(Clone, Copy)]
pub struct CoverPlan {
    pub side: bool,
    pub bottom: bool,
    height: Option<Slot>,
    /// The vendor's.
    pub area: Option<Slot>,
}

impl CoverPlan {
    pub fn read(node: &Node, root: &Node, batch: &FluidPlan) -> Result<Self> {
        require_fill(root, batch, &format!("the wetted area of {}", node.title()))?;
        let covers = node.word("covers");
        if covers == Some("bottom") && root.part("vessel")?.word("shape") == Some("horizontal") {
            let fix = "leave `covers` out, and give the `height` that it reaches from the lowest point";
            return Err(Error::input("a horizontal vessel has no separate bottom", fix).at(&node.part("covers")?.place));
        }
        let (side, bottom) = (covers != Some("bottom"), covers != Some("side"));
        Ok(Self { side, bottom, height: node.slot("height"), area: node.slot("area") })
    }

    /// `share` is the part of that wall which passes heat, unless the vendor's area says otherwise.
    pub fn build(&self, values: &Values, shell: Shell, fill: &Fill, share: f64) -> Result<Cover> {
        if let Some((own, side)) =
            self.height.zip(shell.height).filter(|(own, side)| values[*own] > side * (1.0 + 1e-9))
        {
            let cause = format!("more than the vessel's straight side of {}", Units::Si.show(Kind::Length, side));
            return Err(values.refuse(own, cause, "give the height that the jacket covers on the straight side"));
        }
        let height = if self.side { values.get(self.height).or(shell.height).unwrap_or(f64::INFINITY) } else { 0.0 };
        let cover = Cover { shell, height, bottom: self.bottom, share };
        Ok(match values.get(self.area) {
            // With no height known, the vendor's area is taken to end at the liquid's first level.
            Some(area) => {
                let height = if height.is_finite() { height } else { fill.side_height };
                Cover { height, share: area / cover.whole_area(fill), ..cover }
            }
            None => cover,
        })
    }
}
