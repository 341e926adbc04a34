//! What becomes of the vapour, and whether the batch's liquid is one that can boil here.

use super::fluid::FluidPlan;
use super::vessel::require_fill;
use crate::batch::Top;
use crate::equipment::{Concern, Excursion, OpenTop};
use crate::error::{Error, Place, Result, both};
use crate::fluids::{Boiling, Fluid};
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;

const USUAL_HUMIDITY: f64 = 0.5;

/// A top that is not closed.
pub struct TopPlan {
    word: String,
    place: Place,
    room: Option<Room>,
    pub condenser: Option<Slot>,
}

/// What is over an open top.
#[derive(Clone, Copy)]
struct Room {
    ambient: Slot,
    humidity: Option<Slot>,
    factor: Slot,
}

impl TopPlan {
    pub fn read(root: &Node, fluid: &FluidPlan) -> Result<Option<Self>> {
        let Some(vessel) = root.get("vessel").filter(|vessel| vessel.word("top") != Some("closed")) else {
            return Ok(None);
        };
        let (word, place) = (vessel.word("top").unwrap_or_default().to_owned(), vessel.part("top")?.place.clone());
        let room = || {
            let lacks = || {
                let fix = r#"add "losses": { "ambient": "20 C" }; or, to boil off with no evaporation, make the top "distillation""#;
                Error::input("an open top needs the temperature of the room", fix).at(&place)
            };
            let (losses, ()) = both(root.get("losses").ok_or_else(lacks), require_fill(root, fluid, "an open top"))?;
            Ok::<_, Error>(Room {
                ambient: losses.sure("ambient")?,
                humidity: losses.slot("humidity"),
                factor: losses.sure("evaporation_factor")?,
            })
        };
        let room = (word == "open").then(room).transpose()?;
        let condenser = vessel.get("condenser").and_then(|own| own.slot("max_duty")).filter(|_| room.is_none());
        Ok(Some(Self { word, place, room, condenser }))
    }

    pub fn is_open(&self) -> bool {
        self.room.is_some()
    }

    /// With the boiling point at `pressure`. `first` is the pressure outside the steps.
    pub fn build(
        &self,
        values: &Values,
        fluid: &Fluid,
        [pressure, first]: [Slot; 2],
        remarks: &mut Vec<Excursion>,
    ) -> Result<(Top, f64)> {
        let refuse = |cause: &str, fix: &str| {
            Error::input(format!("`top` is \"{}\", but {cause}", self.word), format!("{fix}; or leave the top closed"))
                .at(&self.place)
        };
        let has_one_point = matches!(fluid.boiling, Boiling::At(_));
        if fluid.needs_vapour_equilibrium {
            return Err(refuse(
                "the batch is a mixture whose boiling needs vapour–liquid equilibrium, which batchheat does not model",
                "if it boils like one liquid, give that liquid's `boiling_point` and `latent_heat` in `batch.fluid`",
            ));
        } else if !fluid.latent_heat.is_known() || matches!(fluid.boiling, Boiling::Unknown) {
            return Err(refuse(
                "the batch's fluid has no `latent_heat`, so it cannot boil",
                "give `batch.fluid` its \"latent_heat\" and its \"boiling_point\" or, if it is mostly water, \"base\": \"water\"",
            ));
        } else if has_one_point && self.is_open() {
            return Err(refuse(
                "evaporation needs the liquid's vapour pressure, which one `boiling_point` does not give",
                "start from a library fluid with `base` and no `boiling_point`, or make the top \"distillation\"",
            ));
        } else if has_one_point && values[pressure] != values[first] {
            return Err(values.refuse(
                pressure,
                "but the batch's fluid has one `boiling_point`, which is valid only at the pressure outside the steps",
                "start from a library fluid with `base` and no `boiling_point`, or keep one pressure",
            ));
        }
        let point = fluid.boiling.temperature(values[pressure]).filter(|point| fluid.latent_heat.at(*point) > 0.0);
        let point = point.ok_or_else(|| {
            values.refuse(pressure, "at which the batch has no boiling point", "check the number and the unit")
        })?;
        let top = match self.room {
            Some(Room { humidity: Some(humidity), .. }) if values[humidity] > 1.0 => {
                return Err(values.refuse(
                    humidity,
                    "but a relative humidity cannot be more than 100 %",
                    "give from \"0 %\" to \"100 %\"",
                ));
            }
            Some(Room { ambient, humidity, factor }) => {
                if !matches!(fluid.boiling, Boiling::Aqueous(_)) {
                    remarks.push(Excursion::plain(Concern::RoughEvaporation, None));
                }
                Top::Open(OpenTop::new(
                    values[ambient],
                    values.get(humidity).unwrap_or(USUAL_HUMIDITY),
                    values[pressure],
                    values[factor],
                ))
            }
            None if self.word == "reflux" => Top::Reflux,
            None => Top::Distillation,
        };
        Ok((top, point))
    }
}
