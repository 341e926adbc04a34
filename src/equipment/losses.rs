//! Heat lost from the vessel to the air around it.

use super::{Air, Barrier, Boundary, Buoyancy, Conditions, Fill, Layer, Shell};
use crate::numerics::fixed_point;

#[derive(Debug, Clone)]
pub struct Losses {
    pub ambient: f64,
    pub path: LossPath,
}

#[derive(Debug, Clone)]
pub enum LossPath {
    Ua(f64),
    /// The films are worked out at each temperature.
    Skin {
        air: Air,
        faces: Vec<Face>,
        factor: f64,
    },
}

/// A part of the vessel's outside.
#[derive(Debug, Clone, Copy)]
pub struct Face {
    /// On the inside of any insulation.
    area: f64,
    insulation: Barrier,
    outside: Buoyancy,
    /// Where a still batch wets it, and has a film of its own there.
    inside: Option<Buoyancy>,
}

impl Face {
    /// The wet side, the bottom, the dry side and a flat top. `still` says whether the batch's own film counts.
    /// An `open` vessel has no top, and its dry side is warmed only by heat that has already left the surface.
    pub fn all(shell: &Shell, fill: &Fill, insulation: Option<Layer>, still: bool, open: bool) -> Vec<Self> {
        let (layers, height) = (insulation.as_slice(), shell.height.unwrap_or(fill.side_height));
        let length = shell.cross_section() / shell.perimeter();
        let (outside, insulation) = match shell {
            shell if shell.is_horizontal() => (Buoyancy::Tube { diameter: height }, Barrier::tube(height, layers)),
            shell if shell.is_vertical() => {
                (Buoyancy::Wall { height: height.max(length) }, Barrier::tube(shell.diameter(), layers))
            }
            _ => (Buoyancy::Wall { height: height.max(length) }, Barrier::flat(layers)),
        };
        let (wet, flat) = (shell.side_area(fill.side_height), Barrier::flat(layers));
        let (wall, floor) = (Buoyancy::Wall { height: fill.side_height.max(length) }, Buoyancy::Floor { length });
        let faces = [
            Self { area: wet, insulation, outside, inside: still.then_some(wall) },
            Self { area: if open { 0.0 } else { shell.side_area(height) - wet }, insulation, outside, inside: None },
            Self {
                area: shell.bottom_area(),
                insulation: flat,
                outside: Buoyancy::Ceiling { length },
                inside: still.then_some(floor),
            },
            Self { area: if open { 0.0 } else { shell.top_area() }, insulation: flat, outside: floor, inside: None },
        ];
        faces.into_iter().filter(|face| face.area > 0.0).collect()
    }

    /// With this film on the outside, and none on the inside.
    pub fn ua(&self, film: f64) -> f64 {
        self.area * self.insulation.area_ratio / (self.insulation.resistance + film.recip())
    }

    /// The unknowns are each film's share of the whole difference in temperature.
    fn solved_ua(&self, air: &Air, batch: &Conditions, ambient: f64) -> f64 {
        let difference = batch.temperature - ambient;
        let pass = |[outer, inner, _]: [f64; 3]| {
            let outside =
                air.film(self.outside, ambient, outer * difference).map_or(0.0, |film| film.coefficient.recip());
            let inside = self
                .inside
                .map(|shape| shape.film(&Boundary::new(batch.fluid, batch.temperature, -inner * difference)));
            let inside = inside.map_or(0.0, |film| self.insulation.area_ratio / film.coefficient);
            let total = outside + self.insulation.resistance + inside;
            ([outside / total, inside / total, 0.0], self.area * self.insulation.area_ratio / total)
        };
        fixed_point(pass, [1.0, 0.0, 0.0]).1
    }
}

impl Losses {
    pub fn constant_ua(&self) -> Option<f64> {
        if let LossPath::Ua(ua) = self.path { Some(ua) } else { None }
    }

    #[inline]
    pub fn ua(&self, batch: &Conditions) -> f64 {
        match &self.path {
            LossPath::Ua(ua) => *ua,
            LossPath::Skin { air, faces, factor } => {
                factor * faces.iter().map(|face| face.solved_ua(air, batch, self.ambient)).sum::<f64>()
            }
        }
    }

    /// Heat from the room, which is negative while the batch is losing it.
    #[inline]
    pub fn duty(&self, batch: &Conditions) -> f64 {
        self.ua(batch) * (self.ambient - batch.temperature)
    }
}
