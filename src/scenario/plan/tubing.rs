//! A wall's layers and, for a tube, its bore, however that is given.

use super::layer::LayerPlan;
use crate::equipment::pipes::{self, Pipe};
use crate::equipment::{Barrier, Layer};
use crate::error::{Error, Result, all};
use crate::fluids::materials::WALLS;
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{Kind, Units};

pub struct Tubing {
    /// None for a wall that is no tube.
    size: Option<Size>,
    layers: Vec<LayerPlan>,
    /// Whether the first layer is the outermost, and not the innermost.
    from_outside: bool,
}

#[derive(Clone, Copy)]
enum Size {
    Inner(Slot),
    Outer(Slot),
    Pipe(Pipe),
}

impl Tubing {
    /// Reads the `wall` of `owner`, and its size if it `is_tube`.
    pub fn read(owner: &Node, is_tube: bool) -> Result<Self> {
        let layers = owner.get("wall").map_or(&[][..], Node::items);
        let size = match is_tube.then(|| owner.one_of(&["inner_diameter", "outer_diameter", "pipe"])).transpose()? {
            None => None,
            Some("pipe") => {
                let node = owner.part("pipe")?;
                Some(Size::Pipe(pipes::find(node.text().unwrap_or_default()).map_err(|error| error.at(&node.place))?))
            }
            Some("outer_diameter") if layers.is_empty() => {
                let fix = r#"add "wall": [{ "thickness": "1 mm", "material": "stainless" }]"#;
                return Err(owner.lacks("wall", "an `outer_diameter`").fix(fix));
            }
            Some("outer_diameter") => Some(Size::Outer(owner.sure("outer_diameter")?)),
            Some(inner) => Some(Size::Inner(owner.sure(inner)?)),
        };
        for (index, layer) in layers.iter().enumerate() {
            match (index, size, layer.get("thickness")) {
                // The first layer under a half-pipe is the vessel's own wall, which is seldom as thin as the pipe.
                (0, Some(Size::Pipe(_)), Some(given)) if owner.word("type") != Some("half_pipe") => {
                    let fix = "leave it out, or give `outer_diameter` in place of `pipe`";
                    return Err(Error::input("`pipe` already sets the first layer's `thickness`", fix).at(&given.place));
                }
                (0, Some(Size::Pipe(_)), _) | (.., Some(_)) => {}
                _ => return Err(layer.lacks("thickness", "a layer").fix(r#"add "thickness", such as "5 mm""#)),
            }
        }
        let layers = all(layers.iter().map(|layer| LayerPlan::read(layer, WALLS)))?;
        Ok(Self { size, layers, from_outside: owner.get("circulation").is_some() })
    }

    /// The input that gives its diameter, if one does.
    pub fn slot(&self) -> Option<Slot> {
        if let Size::Inner(slot) | Size::Outer(slot) = self.size? { Some(slot) } else { None }
    }

    /// From the inside of a tube outward, or from the medium's side of any other wall.
    pub fn layers(&self, values: &Values) -> Vec<Layer> {
        let mut layers: Vec<Layer> = self.layers.iter().map(|layer| layer.build(values)).collect();
        match (self.size, layers.first_mut()) {
            (Some(Size::Pipe(pipe)), Some(first)) if !self.layers[0].has_thickness() => first.thickness = pipe.wall,
            _ => {}
        }
        if self.from_outside {
            layers.reverse();
        }
        layers
    }

    /// A `pipe` with no `wall` has its own outside diameter, and a wall that passes heat freely.
    fn bare_wall(&self) -> Option<Layer> {
        let Some(Size::Pipe(pipe)) = self.size.filter(|_| self.layers.is_empty()) else { return None };
        Some(Layer { thickness: pipe.wall, conductivity: f64::INFINITY })
    }

    /// `layers` are its own.
    pub fn bore(&self, values: &Values, layers: &[Layer]) -> Result<f64> {
        // A lining that follows the first layer lies inside it only where the layers start on the outside.
        let linings: f64 = layers.iter().rev().skip(1).filter(|_| self.from_outside).map(|layer| layer.thickness).sum();
        let own = if self.from_outside { layers.last() } else { layers.first() }.map_or(0.0, |layer| layer.thickness);
        match self.size {
            Some(Size::Inner(bore)) => Ok(values[bore]),
            Some(Size::Outer(outside)) if values[outside] > 2.0 * (own + linings) => {
                Ok(values[outside] - 2.0 * (own + linings))
            }
            Some(Size::Outer(outside)) => {
                let cause =
                    format!("which leaves no bore inside a wall of {}", Units::Si.show(Kind::Length, own + linings));
                Err(values.refuse(outside, cause, "check it and the wall's `thickness`"))
            }
            Some(Size::Pipe(pipe)) => {
                Some(pipe.outside - 2.0 * (pipe.wall + linings)).filter(|bore| *bore > 0.0).ok_or_else(|| {
                    Error::input(
                        "the linings of this `pipe` are so thick that they leave no bore",
                        "check each `thickness`",
                    )
                })
            }
            None => Ok(f64::NAN),
        }
    }

    /// Of a round tube: its bore and its wall.
    pub fn tube(&self, values: &Values) -> Result<(f64, Barrier)> {
        let mut layers = self.layers(values);
        let bore = self.bore(values, &layers)?;
        layers.extend(self.bare_wall());
        Ok((bore, Barrier::tube(bore, &layers)))
    }
}
