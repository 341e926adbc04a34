//! What a run leaves out because the scenario does not give it.

use super::Story;
use crate::equipment::{BatchSide, Extent, Surface, Wall};

impl Story<'_> {
    /// One sentence that names each of them, if there are any.
    pub(super) fn omissions(&self) -> Option<String> {
        let (batch, scenario) = (&self.run.batch, self.view.scenario);
        let plants = || batch.steps.iter().map(|step| &step.plant);
        let walls = || {
            let surfaces = plants().flat_map(|plant| &plant.surfaces);
            surfaces.filter_map(|surface| if let Surface::Wall(wall) = surface { Some(wall) } else { None })
        };
        let any_wall = |test: fn(&Wall) -> bool| walls().any(test);
        let stirred = any_wall(|wall| matches!(wall.batch_side, BatchSide::Stirred { .. }));
        let lacks = |ending: &str| !scenario.inputs.iter().any(|input| input.path.contains(ending));
        let all = [
            (any_wall(|wall| wall.barrier.resistance == 0.0), "the resistance of a `wall`"),
            (any_wall(|wall| wall.batch_fouling + wall.medium_fouling == 0.0), "fouling"),
            (any_wall(|wall| matches!(wall.batch_side, BatchSide::Still)) && lacks("agitator"), "stirring"),
            (stirred && lacks("agitator.power"), "the agitator's heat"),
            (
                any_wall(|wall| matches!(wall.extent, Extent::Vessel(_)))
                    && scenario
                        .inputs
                        .iter()
                        .any(|input| input.path.starts_with("surfaces.") && input.name() == "area")
                    && lacks("height"),
                "the dry part of a vendor's `area` (it needs the vessel's `height`)",
            ),
            (
                batch.fluid.density.is_known() && batch.feeds.iter().any(|feed| !feed.density.is_known()),
                "a feed's own density (the density of the initial charge is used)",
            ),
            (self.leaves_out("enthalpy"), "a reaction's `enthalpy` (it has no heat of reaction)"),
            (
                self.leaves_out("activation_energy"),
                "a reaction's `activation_energy` (its rate constant does not change with temperature)",
            ),
            (batch.vessel_heat_capacity == 0.0, "the vessel's own heat capacity"),
            (plants().all(|plant| plant.losses.is_none()), "`losses` to the room"),
        ];
        let names: Vec<&str> = all.into_iter().filter(|omission| omission.0).map(|omission| omission.1).collect();
        (!names.is_empty()).then(|| format!("Not included, because no input is given: {}.", names.join("; ")))
    }
}
