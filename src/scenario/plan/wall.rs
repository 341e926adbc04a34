//! Coils, jackets and half-pipes: surfaces whose U is worked out from films and layers.

use super::fluid::FluidPlan;
use super::geometry::{Geometry, GeometryPlan};
use super::medium::{MediumPlan, mass_flow};
use super::vessel::{Vessel, require_shell};
use crate::equipment::{
    BatchSide, Buoyancy, Concern, Conditions, Excursion, Extent, Inlet, Medium, Stream, Surface, Through, Wall,
};
use crate::error::{Error, Result, all, gather};
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;

pub struct WallPlan {
    pub geometry: GeometryPlan,
    pub medium: MediumPlan,
    batch_side: SidePlan,
    medium_side: SidePlan,
    /// The batch's flow, if it is the batch that is inside the coil.
    circulation: Option<Slot>,
    /// Why natural convection cannot be worked out, should the batch be still.
    when_still: Result<()>,
}

struct SidePlan {
    film: Option<Slot>,
    factor: Slot,
    fouling: Slot,
}

impl SidePlan {
    fn read(node: &Node, side: &str) -> Result<Self> {
        let film = node.slot(&format!("{side}_film"));
        Ok(Self {
            film,
            factor: node.sure(&format!("{side}_film_factor"))?,
            fouling: node.sure(&format!("{side}_fouling"))?,
        })
    }
}

impl WallPlan {
    pub fn read(node: &Node, root: &Node, batch: &FluidPlan, inputs: &[Input]) -> Result<Self> {
        let (batch_side, medium_side) = (SidePlan::read(node, "batch")?, SidePlan::read(node, "medium")?);
        let (circulation, inside) = (node.slot("circulation"), format!("the film coefficient inside {}", node.title()));
        let correlated = node.part("medium")?.word("type") == Some("liquid") && medium_side.film.is_none();
        let medium = MediumPlan::read(node, inputs, matches!(node.word("type"), Some("coil" | "half_pipe")));
        let medium_properties = match &medium {
            Ok(MediumPlan::Liquid(stream)) if correlated => {
                stream.fluid.require(&["viscosity", "conductivity"], &inside, ", or give `medium_film`")
            }
            _ => Ok(()),
        };
        let when_still = batch.require(
            &["density", "viscosity", "conductivity", "expansion"],
            &format!("natural convection on {}", node.title()),
            ", or give `batch_film` or a turning agitator",
        );
        let batch_film = match (batch_side.film, circulation) {
            (Some(_), _) => Ok(()),
            (None, Some(_)) => batch.require(&["viscosity", "conductivity"], &inside, ", or give `batch_film`"),
            (None, None) if is_surely_still(root) => when_still.clone(),
            (None, None) => require_agitator(node, root, batch),
        };
        gather!(
            medium = medium,
            () = medium_properties,
            geometry = GeometryPlan::read(node, root, batch, correlated),
            () = batch_film
        );
        if circulation.is_some() && !matches!(medium, MediumPlan::Isothermal(..)) {
            let cause = "a coil with a `circulation` is immersed in a bath, so its `medium` must be isothermal";
            let fix = "give the bath's temperature, or use a surface of type `exchanger`";
            return Err(Error::input(cause, fix).at(&node.part("medium")?.place));
        }
        Ok(Self { geometry, medium, batch_side, medium_side, circulation, when_still })
    }

    /// Adds what the geometry shows to be wrong to `remarks`.
    pub fn build(
        &self,
        values: &Values,
        vessel: &Vessel,
        batch: &Conditions,
        remarks: &mut Vec<Excursion>,
    ) -> Result<Surface> {
        if let Some(circulation) = self.circulation {
            return self.through(values, circulation, batch, remarks);
        }
        let geometry = self.geometry.build(values, vessel, remarks)?;
        let batch_side = match (values.get(self.batch_side.film), vessel.agitator) {
            (Some(film), _) => BatchSide::Given(film),
            // Where the contents change, the charge cannot show that buoyancy will never matter.
            (None, Some(agitator)) if vessel.level_moves => {
                BatchSide::Stirred { agitator, buoyant: self.when_still.is_ok() }
            }
            (None, Some(agitator)) => BatchSide::stirred(agitator, &geometry.extent.wetted(batch.fill), batch),
            (None, None) => self.when_still.clone().map(|()| BatchSide::Still)?,
        };
        if matches!(batch_side, BatchSide::Stirred { .. }) && vessel.shell.is_some_and(|shell| !shell.is_vertical()) {
            remarks.push(Excursion::plain(Concern::OddVessel, None));
        }
        let diameter = vessel.shell.map_or(f64::NAN, |shell| shell.diameter());
        let medium = self.medium.build(values, geometry.flow_area(), diameter)?;
        let inlet = Inlet::at(medium.temperature());
        let mut wall = wall(values, &geometry, (medium, &self.medium_side), (batch_side, &self.batch_side));
        if let (Extent::Vessel(cover), Some(fill)) = (geometry.extent, vessel.fill) {
            wall.medium_side = wall.medium_side.fed_by(&wall.medium, Buoyancy::Wall { height: cover.rise(&fill) });
        }
        Ok(Surface::Wall(wall.on_its_pump(batch, inlet)))
    }

    /// The coil is outside the vessel, with the batch in it and the medium around it.
    fn through(
        &self,
        values: &Values,
        circulation: Slot,
        batch: &Conditions,
        remarks: &mut Vec<Excursion>,
    ) -> Result<Surface> {
        let geometry = self.geometry.build(values, &Vessel::default(), remarks)?;
        let mass_flow = mass_flow(values, circulation, batch.fluid, batch.temperature, f64::NAN);
        let stream = Stream { mass_flow, temperature: batch.temperature, fluid: batch.fluid.clone(), plant: None };
        let diameter =
            geometry.medium_side.channel().map_or(f64::NAN, |tube| tube.diameter) * geometry.barrier.area_ratio;
        let bath = self.medium.build(values, f64::NAN, diameter)?;
        let outside = BatchSide::around_tube(values.get(self.medium_side.film), bath.bath());
        let coil = wall(values, &geometry, (Medium::Liquid(stream), &self.batch_side), (outside, &self.medium_side));
        Ok(Surface::Through(Through { coil, bath }.into()))
    }
}

/// From what is `inside` its passage and what is `outside`, each with the film and fouling that the user gave.
fn wall(values: &Values, geometry: &Geometry, inside: (Medium, &SidePlan), outside: (BatchSide, &SidePlan)) -> Wall {
    Wall {
        extent: geometry.extent,
        barrier: geometry.barrier,
        fin: geometry.fin,
        medium_side: geometry.medium_side,
        medium: inside.0,
        medium_film: values.get(inside.1.film),
        medium_factor: values[inside.1.factor],
        medium_fouling: values[inside.1.fouling],
        batch_side: outside.0,
        batch_factor: values[outside.1.factor],
        batch_fouling: values[outside.1.fouling],
    }
}

/// Whether there is no agitator, in a run or a step that has all the equipment as it is written.
fn is_surely_still(root: &Node) -> bool {
    let as_written = |step: &Node| step.get("set").or(step.get("off")).is_none();
    let is_used = match root.get("steps") {
        Some(steps) => steps.items().iter().any(as_written),
        None => root.get("target").or(root.get("duration")).is_some(),
    };
    is_used && root.get("vessel").and_then(|vessel| vessel.get("agitator")).is_none()
}

/// If there is an agitator, makes sure of all that its film on `surface` needs.
fn require_agitator(surface: &Node, root: &Node, batch: &FluidPlan) -> Result<()> {
    let Some(agitator) = root.get("vessel").and_then(|vessel| vessel.get("agitator")) else { return Ok(()) };
    let user = format!("the batch-side film coefficient on {}", surface.title());
    let shell = require_shell(root, &user).map_err(|error| error.fix("add \"diameter\", or give `batch_film`"));
    let lacks = |key| agitator.lacks(key, &user).fix(format!("add \"{key}\", or give `batch_film`"));
    let keys = ["impeller", "diameter", "speed"].map(|key| agitator.get(key).map(drop).ok_or_else(|| lacks(key)));
    let properties = batch.require(&["density", "viscosity", "conductivity"], &user, ", or give `batch_film`");
    all([shell].into_iter().chain(keys).chain([properties])).map(drop)
}
