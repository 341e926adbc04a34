//! A tube or half-pipe that a medium flows along, and a liquid's film in it.

use std::f64::consts::{FRAC_PI_4, PI};

use super::{Barrier, Buoyancy, Film, Stream, Zone};
use crate::correlations::{Groups, TubeCorrelation};

#[derive(Debug, Clone, Copy)]
pub struct Channel {
    /// The hydraulic diameter.
    pub diameter: f64,
    /// Of all its circuits together.
    pub flow_area: f64,
    /// Of one circuit.
    pub length: f64,
    /// The hydraulic diameter over the diameter of curvature; zero when straight.
    pub curvature: f64,
    /// The share of its perimeter that passes heat. In a half-pipe, that is only the vessel's wall.
    pub heated_share: f64,
}

impl Channel {
    pub fn tube(diameter: f64, length: f64, curvature_diameter: Option<f64>) -> Self {
        let curvature = curvature_diameter.map_or(0.0, |c| diameter / c);
        Self { diameter, flow_area: FRAC_PI_4 * diameter * diameter, length, curvature, heated_share: 1.0 }
    }

    /// Half a pipe of this bore, wound on a vessel.
    pub fn half_pipe(bore: f64, length: f64, vessel_diameter: f64) -> Self {
        let diameter = PI * bore / (PI + 2.0);
        let (flow_area, curvature) = (PI * bore * bore / 8.0, diameter / (vessel_diameter + bore));
        Self { diameter, flow_area, length, curvature, heated_share: 2.0 / (PI + 2.0) }
    }

    /// So many of it side by side, sharing the flow.
    pub fn in_parallel(self, circuits: f64) -> Self {
        Self { flow_area: self.flow_area * circuits, ..self }
    }

    /// The inside surface of round tubes.
    pub fn tube_area(&self) -> f64 {
        4.0 * self.flow_area / self.diameter * self.length
    }

    /// The outside of a round tube with this wall.
    pub fn outside(&self, barrier: &Barrier) -> Zone {
        let diameter = self.diameter * barrier.area_ratio;
        Zone { area: self.tube_area() * barrier.area_ratio, shape: Buoyancy::Tube { diameter } }
    }

    pub fn reynolds(&self, mass_flow: f64, viscosity: f64) -> f64 {
        mass_flow * self.diameter / (self.flow_area * viscosity)
    }

    #[inline(always)]
    pub fn film(&self, choice: TubeCorrelation, stream: &Stream, bulk: f64, wall: f64, heated: bool) -> Film {
        let liquid = stream.fluid.transport(bulk);
        let groups = Groups {
            reynolds: self.reynolds(stream.mass_flow, liquid.viscosity),
            prandtl: liquid.prandtl,
            slenderness: self.length / self.diameter,
            curvature: self.curvature,
            ln_viscosity_ratio: if choice.uses_wall_viscosity() {
                stream.fluid.ln_viscosity_ratio(bulk, wall)
            } else {
                0.0
            },
            heated,
            ..Groups::default()
        };
        Film::correlated(choice.nusselt(&groups), groups, liquid.conductivity, self.diameter)
    }
}
