//! A surface's full answer at one batch temperature, with the working behind it.

use super::Hydraulics;
use crate::correlations::{Correlation, Groups, Nusselt};

/// A film coefficient, on its own side's area.
#[derive(Debug, Clone, Copy)]
pub struct Film {
    pub coefficient: f64,
    /// The user's multiplier, already in `coefficient`.
    pub factor: f64,
    /// Absent when the film was given.
    pub working: Option<Working>,
}

/// How a correlation gave a film: h = Nu k/L.
#[derive(Debug, Clone, Copy)]
pub struct Working {
    pub correlation: &'static Correlation,
    pub groups: Groups,
    pub nusselt: f64,
    pub conductivity: f64,
    pub length: f64,
}

impl Film {
    pub fn given(coefficient: f64) -> Self {
        Self { coefficient, factor: 1.0, working: None }
    }

    pub fn correlated((nusselt, correlation): Nusselt, groups: Groups, conductivity: f64, length: f64) -> Self {
        let working = Some(Working { correlation, groups, nusselt, conductivity, length });
        Self { coefficient: nusselt * conductivity / length, factor: 1.0, working }
    }

    pub fn is_natural(&self) -> bool {
        self.working.is_some_and(|working| working.groups.rayleigh > 0.0)
    }

    /// Takes a film that was worked out at the bulk's viscosity to a wall with this ln(μ/μw), and so this `correction`.
    #[inline]
    pub fn correct(&mut self, ln_viscosity_ratio: f64, correction: f64) {
        if let Some(working) = &mut self.working {
            working.groups.ln_viscosity_ratio = ln_viscosity_ratio;
            working.nusselt *= correction;
            self.coefficient *= correction;
        }
    }

    /// This film of natural convection, keeping the Reynolds number of the `forced` one that it outdoes.
    pub fn in_place_of(mut self, forced: &Self) -> Self {
        if let Some((own, forced)) = self.working.as_mut().zip(forced.working.as_ref()) {
            own.groups.reynolds = forced.groups.reynolds;
        }
        self
    }

    pub fn times(self, factor: f64) -> Self {
        Self { coefficient: self.coefficient * factor, factor, ..self }
    }
}

/// Whatever does not exist for a surface, or while it is shut, is `None`.
#[derive(Debug, Clone, Default)]
pub struct Response {
    pub duty: f64,
    /// Duty per kelvin between the medium's inlet and the batch, with the surface wide open.
    pub conductance: Option<f64>,
    pub ua: Option<f64>,
    pub area: Option<f64>,
    /// Of a liquid medium, or of the batch through a coil.
    pub flow: Option<f64>,
    /// The medium's ṁ cp, unless it is at one temperature all over the surface.
    pub capacity_rate: Option<f64>,
    pub inlet: Option<f64>,
    pub outlet: Option<f64>,
    pub reynolds: Option<f64>,
    pub medium_film: Option<Film>,
    /// On a tube or on the vessel's side; on the bottom, if nothing else is wetted.
    pub batch_film: Option<Film>,
    /// On the bottom, where that is worked out beside the film on the side.
    pub bottom_film: Option<Film>,
    /// The parts of 1/U, in the order of [`RESISTANCES`](super::RESISTANCES).
    pub resistances: Option<[f64; 5]>,
    /// The surface that the batch touches, at the medium's inlet: its hottest or coldest spot.
    pub wall_temperature: Option<f64>,
    /// The mean wall temperatures that the two films were evaluated at: batch side, medium side.
    pub film_walls: Option<(f64, f64)>,
    /// The batch as it leaves an external exchanger.
    pub batch_return: Option<f64>,
    pub hydraulics: Option<Hydraulics>,
    /// Of a liquid in the inlet of a plain jacket.
    pub nozzle_velocity: Option<f64>,
    pub steam_flow: Option<f64>,
    /// What the chiller, heater or circulator gives to its liquid, where it has a limit.
    pub source_duty: Option<f64>,
    /// Whether the steam supply or that source is at its limit.
    pub supply_limited: bool,
}

impl Response {
    pub fn velocity(&self) -> Option<f64> {
        self.hydraulics.map(|flow| flow.velocity).or(self.nozzle_velocity)
    }

    pub fn u(&self) -> Option<f64> {
        Some(self.ua? / self.area?)
    }
}
