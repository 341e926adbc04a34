//! Film and friction correlations: pure functions, each with its validity range and its spread as data.
//!
//! Properties are at the bulk temperature unless a function says otherwise. `docs/correlations.md`
//! lists where each formula and range was read.

pub mod agitated;
pub mod condensing;
mod effectiveness;
pub mod friction;
pub mod helical;
pub mod jacket;
pub mod natural;
mod spread;
pub mod straight;
mod tube;
pub mod wind;

pub use effectiveness::{Arrangement, single_stream_effectiveness};
pub use spread::{Ratios, Spread};
pub use tube::TubeCorrelation;

use crate::numerics::lerp;

/// A correlation's description. Each is a static, and equals only itself.
#[derive(Debug)]
pub struct Correlation {
    pub name: &'static str,
    pub formula: &'static str,
    pub limits: &'static [Limit],
    pub spread: Spread,
}

impl PartialEq for Correlation {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Correlation {}

impl std::hash::Hash for Correlation {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}

impl Correlation {
    /// Whether a liquid's film by this correlation depends on the viscosity at the wall.
    pub fn uses_wall_viscosity(&self) -> bool {
        ![&straight::DITTUS_BOELTER, &helical::DITTUS_BOELTER_COIL, &helical::MORI_NAKAYAMA].contains(&self)
    }
}

/// The range of one dimensionless group over which a correlation holds.
#[derive(Debug)]
pub struct Limit(pub Group, pub f64, pub f64);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Group {
    Reynolds,
    Prandtl,
    Dean,
    Rayleigh,
    /// Length over diameter.
    Slenderness,
    /// Re over the Reynolds number at which this tube turns turbulent.
    Turbulence,
    /// Re (D/C)².
    CoiledReynolds,
}

/// The dimensionless groups that describe a flow.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Groups {
    pub reynolds: f64,
    pub prandtl: f64,
    pub rayleigh: f64,
    /// L/D.
    pub slenderness: f64,
    /// D/C, tube over helix; zero for a straight tube.
    pub curvature: f64,
    /// ln(μ/μ_wall).
    pub ln_viscosity_ratio: f64,
    /// Whether the wall is heating the fluid.
    pub heated: bool,
}

impl Default for Groups {
    fn default() -> Self {
        Self {
            reynolds: 0.0,
            prandtl: 1.0,
            rayleigh: 0.0,
            slenderness: 0.0,
            curvature: 0.0,
            ln_viscosity_ratio: 0.0,
            heated: true,
        }
    }
}

impl Groups {
    pub fn get(&self, group: Group) -> f64 {
        match group {
            Group::Reynolds => self.reynolds,
            Group::Prandtl => self.prandtl,
            Group::Dean => self.reynolds * self.curvature.sqrt(),
            Group::Rayleigh => self.rayleigh,
            Group::Slenderness => self.slenderness,
            Group::Turbulence => self.reynolds / helical::critical_reynolds(self.curvature),
            Group::CoiledReynolds => self.reynolds * self.curvature.powi(2),
        }
    }

    /// Sieder and Tate's correction for the viscosity at the wall.
    #[inline]
    pub fn wall_correction(&self) -> f64 {
        if self.ln_viscosity_ratio == 0.0 { 1.0 } else { (0.14 * self.ln_viscosity_ratio).exp() }
    }
}

/// A Nusselt number and the correlation that gave it.
pub type Nusselt = (f64, &'static Correlation);

const NO_LIMIT: f64 = f64::INFINITY;

/// `low` up to `from`, `high` from `to` on, and a linear mix of the two between them.
fn blend(x: f64, from: f64, to: f64, low: impl FnOnce() -> f64, high: impl FnOnce() -> f64) -> f64 {
    if x <= from {
        low()
    } else if x >= to {
        high()
    } else {
        lerp(low(), high(), (x - from) / (to - from))
    }
}

#[cfg(test)]
mod tests;
