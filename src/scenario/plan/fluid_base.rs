//! What a fluid takes from the library: one liquid, or a blend of several.

use crate::error::{Error, Place, Result, all};
use crate::fluids::Fluid;
use crate::fluids::library::{self, Entry};
use crate::fluids::mix::{self, Part};
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::rounded;

/// How far from one the shares of a blend may add up, so that three times 33 % passes.
const SHARE_ROUNDING: f64 = 0.0101;

pub enum Base {
    Liquid(Box<Fluid>),
    Mix { liquids: Vec<Share>, place: Place },
}

pub struct Share {
    entry: Entry,
    slot: Slot,
}

impl Base {
    pub fn read(fluid: &Node) -> Result<Option<Self>> {
        fluid.any_of(&["base", "mix"])?;
        let named = fluid.get("base").unwrap_or(fluid);
        if let Some(name) = named.text() {
            return Ok(Some(Self::Liquid(library::find(name).map_err(|error| error.at(&named.place))?.fluid.into())));
        }
        let Some(mix) = fluid.get("mix") else { return Ok(None) };
        let mut liquids: Vec<Share> = Vec::new();
        let found =
            mix.members().iter().map(|member| library::find(&member.key).map_err(|error| error.at(&member.place)));
        for (member, entry) in mix.members().iter().zip(all(found)?) {
            let Some(slot) = member.node.own_slot() else { continue };
            if liquids.iter().any(|other| other.entry.name == entry.name) {
                let cause = format!("`{}` is in this `mix` twice", entry.name);
                return Err(Error::input(cause, "give it once, with its total mass fraction").at(&member.place));
            }
            liquids.push(Share { entry, slot });
        }
        Ok(Some(Self::Mix { liquids, place: mix.place.clone() }))
    }

    pub fn build(&self, values: &Values) -> Result<Fluid> {
        let (liquids, place) = match self {
            Self::Liquid(fluid) => return Ok(Fluid::clone(fluid)),
            Self::Mix { liquids, place } => (liquids, place),
        };
        let total = liquids.iter().fold(0.0, |sum, liquid| sum + values[liquid.slot]);
        if (total - 1.0).abs() > SHARE_ROUNDING {
            return Err(Error::input(
                format!("the mass fractions of this `mix` add up to {} %, not to 100 %", rounded(100.0 * total, 4)),
                r#"give each liquid's mass fraction, as in {"toluene": "70 %", "thf": "30 %"}"#,
            )
            .at(place));
        }
        let parts: Vec<Part> = liquids
            .iter()
            .map(|Share { entry, slot }| Part {
                fluid: &entry.fluid,
                family: entry.family,
                share: values[*slot] / total,
            })
            .filter(|part| part.share > 0.0)
            .collect();
        mix::blend(&parts).ok_or_else(|| {
            let fix = "`batchheat fluids` shows their ranges; give the blend's own properties";
            Error::input("there is no temperature at which all the liquids of this `mix` have data", fix).at(place)
        })
    }
}
