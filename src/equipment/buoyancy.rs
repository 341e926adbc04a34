//! Natural convection between a wall and the liquid beside it: the batch, or what is in a jacket.

use super::Film;
use crate::correlations::{Groups, natural};
use crate::fluids::{Fluid, Transport};
use crate::units::GRAVITY;

/// More kelvin than a wall is likely to be from its liquid.
pub(super) const WIDEST_DIFFERENCE: f64 = 200.0;

/// In °C. Below this, water can get lighter as it cools.
const ABOVE_DENSEST_WATER: f64 = 4.5;

/// The shape that the liquid rises or sinks along.
#[derive(Debug, Clone, Copy)]
pub enum Buoyancy {
    Tube {
        diameter: f64,
    },
    Wall {
        height: f64,
    },
    /// The bottom of a vessel, with the liquid above it. Its `length` is its area over its perimeter.
    Floor {
        length: f64,
    },
    /// The like, with the fluid under it.
    Ceiling {
        length: f64,
    },
}

/// The fluid between a wall and the bulk, at their mean temperature. It is the same whatever the wall's shape.
pub struct Boundary {
    liquid: Transport,
    /// The share by which it is lighter at the wall than in the bulk, and the most that it differs either way.
    lift: f64,
    buoyancy: f64,
    /// Ra for a lift of one and a length of 1 m.
    rayleigh: f64,
}

impl Boundary {
    /// At a wall `excess` kelvin hotter than the `bulk`.
    #[inline]
    pub fn new(fluid: &Fluid, bulk: f64, excess: f64) -> Self {
        let film_temperature = bulk + 0.5 * excess;
        let (liquid, lift) = (fluid.transport(film_temperature), fluid.lift(film_temperature, excess));
        let mut buoyancy = lift.abs();
        if bulk.min(bulk + excess) < ABOVE_DENSEST_WATER && fluid.density.starts_rising() {
            // About water's greatest density, wall and bulk can weigh the same while the layer between them does not.
            let half = |side: f64| fluid.lift(film_temperature + 0.25 * side * excess, 0.5 * excess).abs();
            buoyancy = buoyancy.max(half(-1.0)).max(half(1.0));
        }
        let rayleigh = GRAVITY * (fluid.density.at(film_temperature) / liquid.viscosity).powi(2) * liquid.prandtl;
        Self { liquid, lift, buoyancy, rayleigh }
    }

    fn groups(&self, lift: f64, length: f64) -> Groups {
        Groups { rayleigh: self.rayleigh * lift * length.powi(3), prandtl: self.liquid.prandtl, ..Groups::default() }
    }
}

impl Buoyancy {
    fn length(self) -> f64 {
        let (Self::Tube { diameter: length }
        | Self::Wall { height: length }
        | Self::Floor { length }
        | Self::Ceiling { length }) = self;
        length
    }

    pub fn film(self, boundary: &Boundary) -> Film {
        let (length, lift) = (self.length(), boundary.lift);
        let either_way = boundary.groups(boundary.buoyancy, length);
        let (nusselt, groups) = match self {
            Self::Tube { .. } => (natural::horizontal_tube(&either_way), either_way),
            Self::Wall { .. } => (natural::vertical_wall(&either_way), either_way),
            Self::Floor { .. } | Self::Ceiling { .. } => {
                // Only fluid that is lighter than the bulk rises from a floor, and only heavier falls from a ceiling.
                let rising = boundary.groups(if let Self::Floor { .. } = self { lift } else { -lift }.max(0.0), length);
                let (free, layered) = (natural::warm_floor(&rising), natural::cold_floor(&either_way));
                if free.0 > layered.0 { (free, rising) } else { (layered, either_way) }
            }
        };
        Film::correlated(nusselt, groups, boundary.liquid.conductivity, length)
    }

    /// Puts natural convection in place of a `forced` film where it does better: a slow flow cannot do worse than none.
    #[inline]
    pub fn improve(self, forced: &mut Film, boundary: &Boundary) {
        let (length, conductivity) = (self.length(), boundary.liquid.conductivity);
        if natural::may_reach(&boundary.groups(boundary.buoyancy, length), forced.coefficient * length / conductivity) {
            let natural = self.film(boundary);
            if natural.coefficient >= forced.coefficient {
                *forced = natural.in_place_of(forced);
            }
        }
    }

    /// Whether this could ever outdo a `forced` film. With constant properties, a floor under that
    /// film which never shows would only cost the closed form.
    pub(super) fn may_outdo(self, fluid: &Fluid, bulk: f64, forced: impl FnOnce() -> Option<Film>) -> bool {
        let known = fluid.density.varies() || fluid.expansion.is_known() && fluid.density.is_known();
        let most = || self.film(&Boundary::new(fluid, bulk, WIDEST_DIFFERENCE)).coefficient;
        known && (!fluid.is_constant() || forced().is_some_and(|forced| most() >= forced.coefficient))
    }
}
