//! The liquids that a recipe adds to the charge, gathered step by step.

use crate::batch::Addition;
use crate::error::{Error, Place, Result};
use crate::fluids::{Boiling, Fluid};

pub struct Feeds<'a> {
    charge: &'a Fluid,
    charge_name: Option<&'a str>,
    pub liquids: Vec<Fluid>,
    /// The library name of each, if it has one, and where it was given.
    origins: Vec<(Option<&'a str>, &'a Place)>,
}

impl<'a> Feeds<'a> {
    pub fn new(charge: &'a Fluid, charge_name: Option<&'a str>) -> Self {
        Self { charge, charge_name, liquids: Vec::new(), origins: Vec::new() }
    }

    /// More of the charge's liquid, at `temperature`.
    pub fn own(&self, temperature: f64) -> Addition {
        Addition { feed: None, bulk: self.charge.density.known_at(temperature).map_or(0.0, f64::recip) }
    }

    /// Another liquid. One that has no density of its own takes the charge's.
    pub fn other(&mut self, liquid: Fluid, name: Option<&'a str>, place: &'a Place, temperature: f64) -> Addition {
        let own = self.own(temperature);
        if name.is_some() && name == self.charge_name {
            return own;
        }
        let bulk = liquid.density.known_at(temperature).map_or(own.bulk, f64::recip);
        let feed = self.origins.iter().position(|origin| name.is_some() && origin.0 == name).unwrap_or_else(|| {
            self.liquids.push(liquid);
            self.origins.push((name, place));
            self.liquids.len() - 1
        });
        Addition { feed: Some(feed), bulk }
    }

    /// Makes sure that the batch, with the feeds so far, gives the vapour of one solvent.
    pub fn require_one_solvent(&self) -> Result<()> {
        let other = |liquid: &Fluid| {
            liquid.needs_vapour_equilibrium
                || !matches!(liquid.boiling, Boiling::Unknown) && !liquid.boils_like(self.charge)
        };
        self.liquids.iter().position(other).map_or(Ok(()), |feed| {
            Err(Error::input(
                "this adds a second volatile liquid to a batch that can boil, and their mixture needs vapour–liquid equilibrium, which batchheat does not model",
                "leave `vessel.top` closed from this step on; or, if the feed does not boil off, give it as your own fluid with no `boiling_point`",
            )
            .at(self.origins[feed].1))
        })
    }
}
