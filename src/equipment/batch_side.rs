//! The film between a surface and the batch.

use super::buoyancy::WIDEST_DIFFERENCE;
use super::{Air, Bath, Boundary, Buoyancy, Conditions, Film};
use crate::correlations::Groups;
use crate::correlations::agitated::Impeller;

/// A turning impeller.
#[derive(Debug, Clone, Copy)]
pub struct Agitator {
    pub impeller: Impeller,
    pub diameter: f64,
    pub speed: f64,
    pub vessel_diameter: f64,
}

/// A part of a wall that has one film on the batch's side.
#[derive(Debug, Clone, Copy)]
pub struct Zone {
    pub area: f64,
    pub shape: Buoyancy,
}

/// What the batch touches of a wall: a tube or the vessel's side, and then the vessel's bottom.
pub type Zones = [Option<Zone>; 2];

#[derive(Debug, Clone, Copy)]
pub enum BatchSide {
    /// The wall is at the batch's temperature.
    NoFilm,
    Given(f64),
    /// It is `buoyant` where natural convection could outdo the agitator.
    Stirred {
        agitator: Agitator,
        buoyant: bool,
    },
    Still,
    /// For a tube that has air around it.
    InAir(Air),
}

impl BatchSide {
    /// For a tube that is not in the batch: a `given` film wins over that of the `bath`.
    pub fn around_tube(given: Option<f64>, bath: Option<&Bath>) -> Self {
        match (given, bath) {
            (Some(film), _) => Self::Given(film),
            (_, Some(Bath::Liquid(_))) => Self::Still,
            (_, Some(Bath::Air(air))) => Self::InAir(*air),
            _ => Self::NoFilm,
        }
    }

    pub fn stirred(agitator: Agitator, zones: &Zones, batch: &Conditions) -> Self {
        let forced = Self::Stirred { agitator, buoyant: false };
        let outdone = |zone: &Zone| {
            let film = || forced.films(&[Some(*zone), None], batch)(WIDEST_DIFFERENCE)[0];
            zone.shape.may_outdo(batch.fluid, batch.temperature, film)
        };
        Self::Stirred { agitator, buoyant: zones.iter().flatten().any(outdone) }
    }

    /// The film on each of the `zones`, against the kelvin by which the wall is hotter than the batch.
    /// What does not depend on the wall is worked out once, since a solver asks many times.
    #[inline(always)]
    pub fn films(&self, zones: &Zones, batch: &Conditions) -> impl Fn(f64) -> [Option<Film>; 2] {
        let (Conditions { temperature, fluid, .. }, shapes) = (*batch, zones.map(|zone| Some(zone?.shape)));
        let in_bulk = match self {
            Self::Given(coefficient) => shapes.map(|shape| shape.map(|_| Film::given(*coefficient))),
            Self::Stirred { agitator, .. } => agitator.films(shapes, batch),
            Self::NoFilm | Self::Still | Self::InAir(_) => [None; 2],
        };
        move |excess| match *self {
            Self::NoFilm | Self::Given(_) => in_bulk,
            Self::Stirred { buoyant, .. } => {
                let ln_viscosity_ratio = fluid.ln_viscosity_ratio(temperature, temperature + excess);
                let correction = Groups { ln_viscosity_ratio, ..Groups::default() }.wall_correction();
                let (mut films, boundary) = (in_bulk, buoyant.then(|| Boundary::new(fluid, temperature, excess)));
                for (film, shape) in films.iter_mut().zip(shapes).filter_map(|(film, shape)| film.as_mut().zip(shape)) {
                    film.correct(ln_viscosity_ratio, correction);
                    boundary.iter().for_each(|boundary| shape.improve(film, boundary));
                }
                films
            }
            Self::Still => {
                let boundary = Boundary::new(fluid, temperature, excess);
                shapes.map(|shape| Some(shape?.film(&boundary)))
            }
            Self::InAir(air) => shapes.map(|shape| air.film(shape?, temperature, excess)),
        }
    }

    /// Whether the film is the same at every temperature.
    pub fn is_constant(&self, batch: &Conditions) -> bool {
        match self {
            Self::NoFilm | Self::Given(_) => true,
            Self::Stirred { buoyant, .. } => !buoyant && batch.fluid.is_constant(),
            Self::Still | Self::InAir(_) => false,
        }
    }
}

impl Agitator {
    /// Before the correction for the viscosity at the wall.
    #[inline(always)]
    fn films(&self, shapes: [Option<Buoyancy>; 2], batch: &Conditions) -> [Option<Film>; 2] {
        let Self { impeller, diameter, speed, vessel_diameter } = *self;
        let liquid = batch.fluid.transport(batch.temperature);
        let groups = Groups {
            reynolds: batch.fluid.density.at(batch.temperature) * speed * diameter * diameter / liquid.viscosity,
            prandtl: liquid.prandtl,
            ..Groups::default()
        };
        let nusselt = |shape| match shape {
            Buoyancy::Tube { diameter: tube } => {
                impeller.on_coil(&groups, diameter / vessel_diameter, tube / vessel_diameter)
            }
            Buoyancy::Wall { .. } => impeller.on_wall(&groups),
            Buoyancy::Floor { .. } | Buoyancy::Ceiling { .. } => impeller.on_bottom(&groups),
        };
        shapes.map(|shape| Some(Film::correlated(nusselt(shape?), groups, liquid.conductivity, vessel_diameter)))
    }
}
