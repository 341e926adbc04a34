//! The film between a surface and the air around it: natural convection, wind and radiation.

use super::{Boundary, Buoyancy, Film};
use crate::correlations::{Groups, wind};
use crate::fluids::air::AIR;
use crate::units::ABSOLUTE_ZERO;

/// In W/(m²·K⁴).
const STEFAN_BOLTZMANN: f64 = 5.670_374_419e-8;

#[derive(Debug, Clone, Copy)]
pub struct Air {
    /// Of the surface. What it faces is at the air's temperature.
    pub emissivity: f64,
    pub wind: f64,
    /// Of the body that the wind blows across.
    pub diameter: f64,
}

impl Air {
    /// On `shape`, `excess` kelvin hotter than the `ambient`. Its working is that of natural convection.
    pub fn film(&self, shape: Buoyancy, ambient: f64, excess: f64) -> Option<Film> {
        let natural = shape.film(&Boundary::new(&AIR, ambient, excess));
        let convection = match self.wind {
            0.0 => natural.coefficient,
            // The usual rule for flows that cross or help each other.
            _ => (natural.coefficient.powi(3) + self.forced(ambient + 0.5 * excess).powi(3)).cbrt(),
        };
        Some(Film { coefficient: convection + Self::radiation(self.emissivity, ambient + excess, ambient), ..natural })
    }

    /// As a film coefficient.
    pub fn radiation(emissivity: f64, surface: f64, ambient: f64) -> f64 {
        let [surface, room] = [surface, ambient].map(|celsius| celsius - ABSOLUTE_ZERO);
        emissivity * STEFAN_BOLTZMANN * (surface * surface + room * room) * (surface + room)
    }

    fn forced(&self, film_temperature: f64) -> f64 {
        let air = AIR.transport(film_temperature);
        let reynolds = AIR.density.at(film_temperature) * self.wind * self.diameter / air.viscosity;
        wind::across_cylinder(&Groups { reynolds, prandtl: air.prandtl, ..Groups::default() }).0 * air.conductivity
            / self.diameter
    }
}
