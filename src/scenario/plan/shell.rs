//! The vessel's shape.

use indexmap::IndexSet;

use crate::equipment::{Bottom, Shell};
use crate::error::{Error, Result, all, both};
use crate::scenario::format::VESSEL_SHAPES;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;

pub enum ShellPlan {
    Vertical { diameter: Slot, height: Option<Slot>, rounded: Bottom, cone_depth: Option<Slot> },
    Horizontal { diameter: Slot, length: Slot },
    Box { length: Slot, width: Slot, height: Option<Slot> },
}

const ROUNDED: &[(&str, Bottom)] =
    &[("dished", Bottom::Dished), ("elliptical", Bottom::Elliptical), ("hemispherical", Bottom::Hemispherical)];

impl ShellPlan {
    /// None for an upright vessel with no diameter, which many scenarios do not need.
    pub fn read(vessel: &Node) -> Result<Option<Self>> {
        let shape = vessel.word("shape").unwrap_or_default();
        if shape == "vertical" && has_other_shape(vessel) {
            return Err(other_shape(vessel));
        }
        let is_foreign = |key: &&str| VESSEL_SHAPES.iter().any(|own| own.0 == shape && !own.1.contains(key));
        let others: IndexSet<&str> =
            VESSEL_SHAPES.iter().flat_map(|other| other.1).copied().filter(is_foreign).collect();
        let why =
            format!("when `shape` is \"{shape}\"{}", if shape == "horizontal" { ", whose ends are flat" } else { "" });
        let unused = |key: &&str| if vessel.word(key) == Some("flat") { Ok(()) } else { vessel.unused(key, &why) };
        both(all(others.iter().map(unused)), Self::sizes(vessel, shape)).map(|(_, plan)| plan)
    }

    fn sizes(vessel: &Node, shape: &str) -> Result<Option<Self>> {
        let height = vessel.slot("height");
        let needed = |key| vessel.needed(key, &format!("a {shape} vessel"));
        Ok(match shape {
            "horizontal" => {
                let (diameter, length) = both(needed("diameter"), needed("length"))?;
                Some(Self::Horizontal { diameter, length })
            }
            "box" => {
                let (length, width) = both(needed("length"), needed("width"))?;
                Some(Self::Box { length, width, height })
            }
            _ => {
                let cone_depth = match vessel.word("bottom") {
                    Some("conical") => Some(vessel.needed("bottom_depth", "a conical bottom")?),
                    _ => vessel.unused("bottom_depth", "unless `bottom` is \"conical\"").map(|()| None)?,
                };
                let rounded = vessel.choice("bottom", ROUNDED).unwrap_or(Bottom::Flat);
                vessel.slot("diameter").map(|diameter| Self::Vertical { diameter, height, rounded, cone_depth })
            }
        })
    }

    pub fn build(&self, values: &Values) -> Shell {
        match *self {
            Self::Vertical { diameter, height, rounded, cone_depth } => {
                let bottom = values.get(cone_depth).map_or(rounded, |depth| Bottom::Conical { depth });
                Shell::vertical(values[diameter], values.get(height), bottom)
            }
            Self::Horizontal { diameter, length } => Shell::horizontal(values[diameter], values[length]),
            Self::Box { length, width, height } => {
                Shell::rectangular(values[length], values[width], values.get(height))
            }
        }
    }
}

/// Whether it has a size that no upright cylinder has.
pub fn has_other_shape(vessel: &Node) -> bool {
    vessel.get("length").or(vessel.get("width")).is_some()
}

fn other_shape(vessel: &Node) -> Error {
    let (key, fix) = match vessel.get("width") {
        Some(_) => ("width", r#"for a rectangular tank, set "shape": "box", with `length`, `width` and `height`"#),
        None => {
            ("length", r#"for a cylinder on its side, set "shape": "horizontal"; for an upright one, write `height`"#)
        }
    };
    let cause = format!("`{key}` has no effect when `shape` is \"vertical\", which is the default");
    Error::input(cause, fix).at(&vessel.get(key).unwrap_or(vessel).place)
}
