//! Heat lost to the room.

use super::bath::AirPlan;
use super::fluid::FluidPlan;
use super::layer::LayerPlan;
use super::rating::RatingPlan;
use super::vessel::{Vessel, require_fill};
use crate::equipment::{Face, LossPath, Losses};
use crate::error::Result;
use crate::fluids::materials::INSULATION;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;

pub struct LossesPlan {
    ambient: Slot,
    factor: Slot,
    path: Path,
}

enum Path {
    Rated(RatingPlan),
    /// With a given film on the outside.
    Insulation {
        layer: LayerPlan,
        film: Slot,
    },
    /// Bare, or insulated with the outside film worked out. `buoyant` is whether a still batch's film can be too.
    Skin {
        air: AirPlan,
        layer: Option<LayerPlan>,
        buoyant: bool,
    },
}

impl LossesPlan {
    pub fn read(node: &Node, root: &Node, fluid: &FluidPlan) -> Result<Self> {
        let (ambient, factor, air) = (node.sure("ambient")?, node.sure("loss_factor")?, AirPlan::read(node));
        if let Some("ua" | "u") = node.any_of(&["ua", "u", "insulation"])? {
            AirPlan::unused(node, "when `ua` or `u` is given")?;
            return Ok(Self { ambient, factor, path: Path::Rated(RatingPlan::read(node)?) });
        }
        node.unused("area", "without `u`; the area of a bare or insulated vessel comes from its size")?;
        let insulation = node.get("insulation");
        require_fill(
            root,
            fluid,
            if insulation.is_some() { "`losses.insulation`" } else { "the heat loss of a bare vessel" },
        )?;
        let layer = insulation.map(|node| LayerPlan::read(node, INSULATION)).transpose()?;
        let path = match (insulation, layer) {
            (Some(node), Some(layer)) if !air.is_given() => Path::Insulation { layer, film: node.sure("film")? },
            (_, layer) => {
                insulation.map_or(Ok(()), |node| node.unused("film", "when `wind` or `emissivity` is given"))?;
                let buoyant = fluid.require(&["viscosity", "conductivity", "expansion"], "", "").is_ok();
                Path::Skin { air, layer, buoyant }
            }
        };
        Ok(Self { ambient, factor, path })
    }

    pub fn build(&self, values: &Values, vessel: &Vessel, open: bool) -> Result<Losses> {
        let faces = |layer: Option<&LayerPlan>, still: bool| {
            let layer = layer.map(|layer| layer.build(values));
            vessel.filled().map_or(Vec::new(), |(shell, fill)| Face::all(&shell, &fill, layer, still, open))
        };
        let factor = values[self.factor];
        let path = match &self.path {
            Path::Rated(rating) => LossPath::Ua(factor * rating.build(values).0),
            Path::Insulation { layer, film } => {
                LossPath::Ua(factor * faces(Some(layer), false).iter().map(|face| face.ua(values[*film])).sum::<f64>())
            }
            Path::Skin { air, layer, buoyant } => LossPath::Skin {
                air: air.build(values, vessel.shell.map_or(f64::NAN, |shell| shell.diameter()))?,
                faces: faces(layer.as_ref(), *buoyant && !vessel.is_stirred),
                factor,
            },
        };
        Ok(Losses { ambient: values[self.ambient], path })
    }
}
