//! From a checked tree to a model, in two stages.
//!
//! `read` runs once: it settles which keys go together, and keeps slots. `build` runs for every
//! case of a study: it takes the slots' values, and refuses those that cannot go together.

mod batch;
mod bath;
mod controller;
mod cover;
mod dose;
mod feeds;
mod fluid;
mod fluid_base;
mod geometry;
mod hazard;
mod layer;
mod losses;
mod medium;
mod plant;
mod rating;
mod reactions;
mod recipe;
mod route;
mod shell;
pub mod sketch;
mod species;
mod steady;
mod supply;
mod surface;
mod table;
mod top;
mod tubing;
mod vessel;
mod wall;

pub use batch::BatchPlan;
pub use steady::{TubePlan, TwinCoilPlan};

use super::check::Checker;
use super::input::Values;
use super::tree::Node;
use crate::batch::Batch;
use crate::error::{Error, Result};
use crate::steady::{Tube, TwinCoil};

/// Each surface or section has its own tables in the results.
const MOST_PARTS: usize = 1000;

/// A scenario in SI, ready to solve.
#[expect(clippy::large_enum_variant, reason = "a batch is the usual case, and a sweep builds millions")]
pub enum Model {
    Batch(Batch),
    Tube(Tube),
    TwinCoil(Box<TwinCoil>),
}

pub enum Plan {
    Batch(Box<BatchPlan>),
    Tube(Box<TubePlan>),
    TwinCoil(Box<TwinCoilPlan>),
}

impl Plan {
    pub fn read(root: &Node, checker: &mut Checker) -> Result<Self> {
        for (key, node) in ["surfaces", "sections"].into_iter().filter_map(|key| Some((key, root.get(key)?))) {
            if node.members().len() + node.items().len() > MOST_PARTS {
                return Err(Error::input(
                    format!("a scenario may have at most {MOST_PARTS} {key}"),
                    "combine similar ones",
                )
                .at(&node.place));
            }
        }
        Ok(match root.word("kind") {
            Some("tube") => Self::Tube(TubePlan::read(root, &checker.inputs)?.into()),
            Some("twin_coil") => Self::TwinCoil(TwinCoilPlan::read(root, &checker.inputs)?.into()),
            _ => Self::Batch(BatchPlan::read(root, checker)?.into()),
        })
    }

    pub fn build(&self, values: &Values) -> Result<Model> {
        match self {
            Self::Batch(plan) => plan.build(values).map(Model::Batch),
            Self::Tube(plan) => plan.build(values).map(Model::Tube),
            Self::TwinCoil(plan) => plan.build(values).map(|coil| Model::TwinCoil(coil.into())),
        }
    }
}
