//! The film between a surface and its medium.

use std::f64::consts::FRAC_PI_4;

use super::buoyancy::WIDEST_DIFFERENCE;
use super::{Bath, Boundary, Buoyancy, Channel, Film, Medium, Stream};
use crate::correlations::{Groups, TubeCorrelation, condensing, jacket};
use crate::fluids::Steam;
use crate::units::GRAVITY;

/// The passage that the medium is in.
#[derive(Debug, Clone, Copy)]
pub enum MediumSide {
    Channel(Channel, TubeCorrelation),
    /// A plain jacket for a liquid. It has a `floor` where natural convection could outdo the flow.
    Annulus {
        passage: jacket::Passage,
        inlet_diameter: f64,
        floor: Option<Buoyancy>,
    },
    /// A jacket of which only the wall is known, which is enough for steam or a still bath.
    Chest {
        perimeter: f64,
        height: f64,
    },
}

/// The medium's state, as far as its film depends on it.
#[derive(Clone, Copy)]
pub struct Local {
    pub bulk: f64,
    pub wall: f64,
    pub heated: bool,
    pub duty: f64,
}

impl MediumSide {
    pub fn channel(&self) -> Option<&Channel> {
        if let Self::Channel(channel, _) = self { Some(channel) } else { None }
    }

    pub fn nozzle_velocity(&self, stream: &Stream, inlet: f64) -> Option<f64> {
        let Self::Annulus { inlet_diameter, .. } = self else { return None };
        Some(stream.mass_flow / (stream.fluid.density.known_at(inlet)? * FRAC_PI_4 * inlet_diameter.powi(2)))
    }

    /// This passage with `medium` in it. In a plain jacket, a slow flow cannot do worse than natural convection on `shape`.
    pub fn fed_by(mut self, medium: &Medium, shape: Buoyancy) -> Self {
        let (bare, bulk) = (self, medium.temperature());
        if let (Self::Annulus { floor, .. }, Some(stream)) = (&mut self, medium.stream()) {
            let local = Local { bulk, wall: bulk + WIDEST_DIFFERENCE, heated: true, duty: 0.0 };
            *floor = shape.may_outdo(&stream.fluid, bulk, || bare.film(medium, &local)).then_some(shape);
        }
        self
    }

    /// The film from a correlation. An isothermal medium of no known fluid has none: it is at the wall.
    #[inline(always)]
    pub fn film(&self, medium: &Medium, local: &Local) -> Option<Film> {
        match (*self, medium) {
            (Self::Channel(channel, choice), Medium::Liquid(stream)) => {
                Some(channel.film(choice, stream, local.bulk, local.wall, local.heated))
            }
            (Self::Annulus { passage, floor, .. }, Medium::Liquid(stream)) => {
                let jacket::Passage { length, flow_area, .. } = passage;
                let liquid = stream.fluid.transport(local.bulk);
                let groups = Groups {
                    reynolds: stream.mass_flow * length / (flow_area * liquid.viscosity),
                    prandtl: liquid.prandtl,
                    ln_viscosity_ratio: stream.fluid.ln_viscosity_ratio(local.bulk, local.wall),
                    ..Groups::default()
                };
                let mut film = Film::correlated(passage.nusselt(&groups), groups, liquid.conductivity, length);
                if let Some(shape) = floor {
                    shape.improve(&mut film, &Boundary::new(&stream.fluid, local.bulk, local.wall - local.bulk));
                }
                Some(film)
            }
            (_, Medium::Steam { steam, max_flow }) => {
                // With no condensate the film would be infinite; a trace keeps it finite.
                self.condensing(steam, (local.duty / steam.latent_heat).clamp(0.0, *max_flow) + 1e-9)
            }
            (Self::Chest { height, .. }, Medium::Isothermal(_, Some(bath))) => {
                let (shape, excess) = (Buoyancy::Wall { height }, local.wall - local.bulk);
                match bath {
                    Bath::Liquid(fluid) => Some(shape.film(&Boundary::new(fluid, local.bulk, excess))),
                    Bath::Air(air) => air.film(shape, local.bulk, excess),
                }
            }
            _ => None,
        }
    }

    fn condensing(&self, steam: &Steam, flow: f64) -> Option<Film> {
        let liquid = steam.condensate;
        let drainage =
            GRAVITY * steam.liquid_density * (steam.liquid_density - steam.vapour_density) / liquid.viscosity.powi(2);
        let groups = |reynolds| Groups { reynolds, prandtl: liquid.prandtl, ..Groups::default() };
        match self {
            Self::Channel(channel, _) => {
                let groups = Groups {
                    slenderness: channel.length / channel.diameter,
                    ..groups(channel.reynolds(flow, liquid.viscosity))
                };
                let nusselt = condensing::in_tube(
                    &groups,
                    drainage * channel.diameter.powi(3),
                    steam.liquid_density / steam.vapour_density,
                    channel.heated_share,
                );
                Some(Film::correlated(nusselt, groups, liquid.conductivity, channel.diameter))
            }
            Self::Chest { perimeter, .. } => {
                let groups = groups(4.0 * flow / (perimeter * liquid.viscosity));
                Some(Film::correlated(
                    condensing::on_wall(&groups),
                    groups,
                    liquid.conductivity,
                    drainage.cbrt().recip(),
                ))
            }
            Self::Annulus { .. } => None,
        }
    }
}
