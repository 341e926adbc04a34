//! Liquids and steam: properties as functions of temperature, each with its range as data.

pub mod air;
mod boiling;
mod data;
pub mod kinematic;
pub mod library;
pub mod materials;
pub mod mix;
mod property;
mod strength;
mod water;

pub use boiling::Boiling;
pub use property::Property;
use property::{Mean, Rule};
pub use water::{STEAM_RANGE, Steam, boiling_as_water};

/// A liquid. Only the properties that its use needs have to be known.
#[derive(Debug, Clone, Default)]
pub struct Fluid {
    pub density: Property,
    pub heat_capacity: Property,
    pub viscosity: Property,
    pub conductivity: Property,
    /// Without it, buoyancy comes from the slope of the density.
    pub expansion: Property,
    /// Wins over μ cp/k.
    pub prandtl: Option<f64>,
    /// Wins over the viscosity at the solved wall temperature.
    pub wall_viscosity: Option<f64>,
    pub freezing_point: Option<f64>,
    pub boiling: Boiling,
    /// In J/kg. It is not part of [`Self::range`].
    pub latent_heat: Property,
    /// Of its vapour, in kg/mol.
    pub molar_mass: Option<f64>,
    /// Whether its vapour differs from it and its boiling point moves as it boils. It then has no latent heat.
    pub needs_vapour_equilibrium: bool,
    /// Whether its values stand for a whole class of liquids, or are estimates.
    pub typical: bool,
    /// Whether it is a blend for which the mixing rules may be far out.
    pub far_from_ideal: bool,
}

/// What a film correlation needs, at one temperature.
#[derive(Debug, Clone, Copy)]
pub struct Transport {
    pub viscosity: f64,
    pub conductivity: f64,
    pub prandtl: f64,
}

impl Fluid {
    #[inline(always)]
    pub fn transport(&self, temperature: f64) -> Transport {
        let (viscosity, conductivity) = (self.viscosity.at(temperature), self.conductivity.at(temperature));
        let prandtl = self.prandtl.unwrap_or_else(|| viscosity * self.heat_capacity.at(temperature) / conductivity);
        Transport { viscosity, conductivity, prandtl }
    }

    /// Whether its viscosity can be other at a wall than in its bulk.
    pub fn differs_at_wall(&self) -> bool {
        self.viscosity.varies() || self.wall_viscosity.is_some()
    }

    /// ln(μ/μw), between the bulk and the wall at these temperatures.
    #[inline(always)]
    pub fn ln_viscosity_ratio(&self, bulk: f64, wall: f64) -> f64 {
        match self.wall_viscosity {
            Some(at_wall) => (self.viscosity.at(bulk) / at_wall).ln(),
            None if self.viscosity.varies() => self.viscosity.ln_at(bulk) - self.viscosity.ln_at(wall),
            None => 0.0,
        }
    }

    /// The share by which it gets lighter over `spread` kelvin about `temperature`; negative if it gets heavier.
    #[inline(always)]
    pub fn lift(&self, temperature: f64, spread: f64) -> f64 {
        if self.expansion.is_known() {
            return self.expansion.at(temperature) * spread;
        }
        let (lowest, highest) = self.density.range();
        let span = spread.abs().max(1.0).min(highest - lowest);
        let from = (temperature - 0.5 * span).min(highest - span).max(lowest);
        (self.density.at(from) - self.density.at(from + span)) * spread / (span * self.density.at(temperature))
    }

    fn properties(&self) -> [&Property; 5] {
        [&self.density, &self.heat_capacity, &self.viscosity, &self.conductivity, &self.expansion]
    }

    /// This liquid with `others` in it, each with its share of the mass, by the rules of [`mix::blend`]. It freezes
    /// and boils as this one does.
    pub fn with<'a>(&'a self, others: impl Iterator<Item = (f64, &'a Self)> + Clone) -> Self {
        let all = others.clone().chain([(1.0 - others.map(|other| other.0).sum::<f64>(), self)]);
        let mean =
            |of: fn(&Self) -> &Property, rule| Mean::of(all.clone().map(|(share, own)| (share, of(own).clone())), rule);
        let density = mean(|fluid| &fluid.density, Rule::Harmonic);
        Self {
            expansion: if self.expansion.is_known() {
                mean(|fluid| &fluid.expansion, Rule::Arithmetic)
            } else {
                Property::Unknown
            },
            heat_capacity: mean(|fluid| &fluid.heat_capacity, Rule::Arithmetic),
            viscosity: mean(|fluid| &fluid.viscosity, Rule::Geometric),
            conductivity: mean(|fluid| &fluid.conductivity, Rule::InverseSquare),
            density,
            ..self.clone()
        }
    }

    /// Whether its vapour is the same as that of `other`.
    pub fn boils_like(&self, other: &Self) -> bool {
        match (&self.boiling, &other.boiling) {
            (Boiling::Aqueous(_), Boiling::Aqueous(_)) => true,
            (Boiling::At(one), Boiling::At(other)) => one == other,
            (Boiling::Curve(one), Boiling::Curve(other)) => one == other,
            _ => false,
        }
    }

    pub fn is_constant(&self) -> bool {
        !self.properties().iter().any(|p| p.varies())
    }

    /// The temperatures between which every property has data.
    pub fn range(&self) -> (f64, f64) {
        let ranges = self.properties().map(Property::range);
        ranges.into_iter().fold((f64::NEG_INFINITY, f64::INFINITY), |all, one| (all.0.max(one.0), all.1.min(one.1)))
    }

    pub fn boiling_point(&self, pressure: f64) -> Option<f64> {
        self.boiling.temperature(pressure)
    }

    /// The inverse of [`Self::boiling_point`]; none if that does not depend on the pressure.
    pub fn vapour_pressure(&self, temperature: f64) -> Option<f64> {
        self.boiling.pressure(temperature)
    }
}

#[cfg(test)]
mod tests;
