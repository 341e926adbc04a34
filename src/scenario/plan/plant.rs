//! All that stands around the batch in one step.

use super::controller::ControllerPlan;
use super::fluid::FluidPlan;
use super::losses::LossesPlan;
use super::surface::SurfacePlan;
use super::table::Given;
use super::top::TopPlan;
use super::vessel::{Charge, VesselPlan};
use crate::batch::{Plant, Release, Top};
use crate::equipment::{Concern, Conditions, Excursion, Surface};
use crate::error::{Error, Place, Result, all, gather};
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;
use crate::units::Kind;

pub struct PlantPlan {
    pub vessel: VesselPlan,
    surfaces: Vec<SurfacePlan>,
    losses: Option<LossesPlan>,
    top: Option<TopPlan>,
    pub pressure: Slot,
    release: Option<Given>,
    /// Whether a step's `set` gave the `heat_release`, whose times then count from that step's start.
    release_in_step: bool,
    controller: Option<ControllerPlan>,
}

impl PlantPlan {
    pub fn read(root: &Node, fluid: &FluidPlan, inputs: &[Input]) -> Result<Self> {
        let surfaces = root.surfaces();
        if let Some(member) =
            surfaces.iter().find(|member| member.key.trim().is_empty() || member.key.contains(char::is_control))
        {
            return Err(Error::input("a surface's name must be one line of text", "use a name such as \"coil\"")
                .at(&member.place));
        }
        let batch = root.part("batch")?;
        gather!(
            vessel = VesselPlan::read(root, fluid),
            surfaces = all(surfaces.iter().map(|member| SurfacePlan::read(&member.node, root, fluid, inputs))),
            losses = root.get("losses").map(|losses| LossesPlan::read(losses, root, fluid)).transpose(),
            top = TopPlan::read(root, fluid),
            controller = root.get("controller").map(|node| ControllerPlan::read(node, root)).transpose(),
        );
        Ok(Self {
            vessel,
            surfaces,
            losses,
            top,
            pressure: batch.sure("pressure")?,
            release: Given::read(batch, "heat_release"),
            release_in_step: batch.get("heat_release").is_some_and(|release| release.path.starts_with("steps.")),
            controller,
        })
    }

    /// Whether it can add to the batch or raise vapour from it.
    pub fn moves_mass(&self) -> bool {
        self.top.is_some() || self.sparger().is_some()
    }

    /// Where its first sparger is given.
    pub fn sparger(&self) -> Option<&Place> {
        self.surfaces
            .iter()
            .find_map(|surface| if let SurfacePlan::Sparger(_, place) = surface { Some(place) } else { None })
    }

    pub fn build(&self, values: &Values, charge: &Charge, start: &Conditions, off: &[usize]) -> Result<Plant> {
        let vessel = self.vessel.build(values, charge)?;
        let (mut surfaces, mut remarks) = (Vec::with_capacity(self.surfaces.len()), Vec::new());
        self.vessel.inspect(values, &vessel, &mut remarks);
        let (mut side_taken, mut bottom_taken) = (false, false);
        for (index, plan) in self.surfaces.iter().enumerate() {
            let earlier = remarks.len();
            let surface = if off.contains(&index) {
                plan.shut(values, &vessel, start)?
            } else {
                plan.build(values, &vessel, start, &mut remarks)?
            };
            if let (SurfacePlan::Wall(wall), Surface::Wall(_)) = (plan, &surface)
                && !off.contains(&index)
                && let Some(cover) = wall.geometry.cover()
            {
                if cover.side && side_taken || cover.bottom && bottom_taken {
                    remarks.push(Excursion::plain(Concern::SharedWall, None));
                }
                (side_taken, bottom_taken) = (side_taken || cover.side, bottom_taken || cover.bottom);
            }
            remarks[earlier..].iter_mut().for_each(|remark| remark.site = Some(index));
            surfaces.push(surface);
        }
        let top =
            self.top.as_ref().map(|top| top.build(values, start.fluid, [self.pressure, charge.pressure], &mut remarks));
        let ((top, boiling_point), open) = (top.transpose()?.unzip(), self.top.as_ref().is_some_and(TopPlan::is_open));
        Ok(Plant {
            surfaces,
            losses: self.losses.as_ref().map(|losses| losses.build(values, &vessel, open)).transpose()?,
            agitator_power: vessel.agitator_power,
            release: self.release.as_ref().map(|given| self.release(given, values, charge)).transpose()?,
            controller: self.controller.as_ref().map(|controller| controller.build(values)).transpose()?,
            pressure: values[self.pressure],
            top: top.unwrap_or(Top::Closed),
            boiling_point,
            condenser: values.get(self.top.as_ref().and_then(|top| top.condenser)),
            condensate: None,
            remarks,
        })
    }

    fn release(&self, given: &Given, values: &Values, charge: &Charge) -> Result<Release> {
        let watts =
            |slot| values[slot] * if values.input(slot).kind == Kind::SpecificPower { charge.mass } else { 1.0 };
        let points =
            given.rows(values, |time| values[time])?.into_iter().map(|(time, slot)| (time, watts(slot))).collect();
        Ok(Release { points, from_step: self.release_in_step })
    }
}
