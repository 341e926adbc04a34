//! The species that the reactions name, and what the charge or a dose `contains` of them.

use crate::error::{Error, Result, all, suggest};
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::Kind;

/// Species, each with an input.
#[derive(Default)]
pub struct BySpecies(pub Vec<(usize, Slot)>);

impl BySpecies {
    /// Reads `key` of `owner`, whose own keys must be among `species`.
    pub fn read(owner: &Node, key: &str, species: &[String]) -> Result<Self> {
        if species.is_empty() {
            owner.unused(key, "without `reactions`")?;
        }
        let Some(node) = owner.get(key) else { return Ok(Self::default()) };
        let pairs = node.members().iter().map(|member| {
            let index = species.iter().position(|name| name == member.key.trim()).ok_or_else(|| {
                let fix = suggest(&member.key, &species.iter().map(String::as_str).collect::<Vec<_>>());
                Error::input(format!("no reaction has a species called \"{}\"", member.key), fix).at(&member.place)
            })?;
            Ok((index, node.sure(&member.key)?))
        });
        all(pairs).map(Self)
    }

    /// The moles of each in a kilogram of a liquid, of which there is this `mass` if that is known. `bulk` is the volume of
    /// a kilogram.
    pub fn per_kilogram(&self, values: &Values, mass: Option<f64>, bulk: f64) -> Result<Vec<(usize, f64)>> {
        let moles = |&(species, slot): &(usize, Slot)| match (values.input(slot).kind, mass.filter(|mass| *mass > 0.0))
        {
            (Kind::Concentration, _) => Ok((species, values[slot] * bulk)),
            (_, Some(mass)) => Ok((species, values[slot] / mass)),
            (_, None) => Err(values.refuse(
                slot,
                "but the total mass of the dose is zero or is not given",
                "give the dose's `mass`, or give a concentration",
            )),
        };
        self.0.iter().map(moles).collect()
    }
}
