//! The route of a tube, straight or coiled.

use std::f64::consts::PI;

use crate::correlations::TubeCorrelation;
use crate::equipment::Channel;
use crate::error::Result;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{Kind, Units};

pub struct RoutePlan {
    /// A length, or a number of turns.
    extent: Slot,
    pub helix: Option<Slot>,
    pitch: Option<Slot>,
    pub correlation: TubeCorrelation,
}

pub fn correlation(node: &Node) -> TubeCorrelation {
    node.choice("correlation", TubeCorrelation::NAMED).unwrap_or(TubeCorrelation::Auto)
}

impl RoutePlan {
    pub fn read(node: &Node) -> Result<Self> {
        let (extent, helix, correlation) =
            (node.one_of(&["length", "turns"])?, node.slot("helix_diameter"), correlation(node));
        if helix.is_none() {
            if extent == "turns" {
                return Err(node.lacks("helix_diameter", "`turns`"));
            } else if correlation.needs_helix() {
                return Err(node.lacks(
                    "helix_diameter",
                    &format!("the correlation `{}`", node.word("correlation").unwrap_or_default()),
                ));
            }
            node.unused("pitch", "on a straight tube, with no `helix_diameter`")?;
        }
        Ok(Self { extent: node.sure(extent)?, helix, pitch: node.slot("pitch"), correlation })
    }

    /// The channel and, for a helix, how high it stands. `outside` is the tube's outside diameter.
    pub fn build(&self, values: &Values, bore: f64, outside: f64) -> Result<(Channel, Option<f64>)> {
        let Some(helix) = self.helix else { return Ok((Channel::tube(bore, values[self.extent], None), None)) };
        let tube = || Units::Si.show(Kind::Length, outside);
        if values[helix] <= outside {
            return Err(values.refuse(
                helix,
                format!("no wider than its tube of {}", tube()),
                "give the helix's diameter, centre to centre",
            ));
        }
        if let Some(pitch) = self.pitch.filter(|pitch| values[*pitch] < outside * (1.0 - 1e-9)) {
            return Err(values.refuse(
                pitch,
                format!("so turns of a {} tube would overlap", tube()),
                "give the pitch centre to centre",
            ));
        }
        let (round, pitch) = (PI * values[helix], values.get(self.pitch));
        let turn = round.hypot(pitch.unwrap_or(0.0));
        let length = values[self.extent] * if values.input(self.extent).kind == Kind::Number { turn } else { 1.0 };
        let channel = Channel::tube(bore, length, Some(values[helix] * (turn / round).powi(2)));
        Ok((channel, Some(length / turn * pitch.unwrap_or(outside))))
    }
}
