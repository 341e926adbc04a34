//! The working of a batch run and what it assumes, for a reviewer to check.

use super::Story;
use crate::batch::{Control, End, Moment, Top};
use crate::equipment::{Medium, Surface};
use crate::report::page::Table;
use crate::report::working::{Sides, Working};
use crate::units::Kind::*;

/// The report works through this many steps of a recipe.
const WORKED_STEPS: usize = 8;

impl Story<'_> {
    pub(super) fn working(&self) -> Vec<Table> {
        let mut tables = Vec::new();
        for (step, (start, _)) in self.spans().into_iter().enumerate().take(WORKED_STEPS) {
            let when = self.view.steps.get(step).map_or("at the start".into(), |name| format!("as \"{name}\" starts"));
            let state = self.snapshot(start);
            let surfaces = self.run.plant(start).surfaces.iter().zip(&state.surfaces).zip(&self.view.sites);
            for ((surface, response), name) in surfaces.filter(|((surface, _), _)| !matches!(surface, Surface::Off)) {
                let (stream, steam) =
                    (surface.medium().and_then(Medium::stream), surface.medium().and_then(Medium::steam));
                let contents = self.run.contents(start);
                let batch = Some(contents.conditions(self.run.temperature(start)));
                tables.push(self.view.working(format!("{name}, {when}"), response, &Sides { stream, steam, batch }));
            }
            tables.push(self.balance(format!("The batch, {when}"), step, start));
        }
        tables
    }

    /// From the heat capacity and the conductances to the time constant and the time.
    fn balance(&self, title: String, step: usize, start: Moment) -> Table {
        let (batch, plant, state) = (&self.run.batch, self.run.plant(start), self.snapshot(start));
        let contents = self.run.contents(start);
        let mut working = Working { view: self.view, table: Table::new([title, "Value".into(), "From".into()]) };
        let (capacity, positive) =
            (contents.heat_capacity(state.temperature), |value: f64| Some(value).filter(|value| *value > 0.0));
        let losses = plant.losses.as_ref().map(|losses| losses.ua(&contents.conditions(state.temperature)));
        let conductance = state.surfaces.iter().filter_map(|response| response.conductance).chain(losses).sum::<f64>();
        let (constant, limit) = (positive(conductance).map(|sum| capacity / sum), self.run.steps[step].limit);
        working.line("Temperature T₀", Temperature, Some(state.temperature), "");
        working.line("Mass m", Mass, Some(contents.mass), "");
        working.line("Density ρ", Density, contents.fluid().density.known_at(state.temperature), "");
        working.line("Viscosity μ", Viscosity, contents.fluid().viscosity.known_at(state.temperature), "");
        working.line("Heat capacity cp", SpecificHeat, contents.fluid().heat_capacity.known_at(state.temperature), "");
        working.line("The vessel's heat capacity", HeatCapacity, positive(batch.vessel_heat_capacity), "");
        working.line("Heat capacity C", HeatCapacity, Some(capacity), "m cp, and the vessel's");
        working.line("The agitator's power", Power, positive(plant.agitator_power), "");
        working.line("Heat released by the process", Power, state.released(), "");
        working.line("UA to the room", Conductance, losses, "");
        working.line("Conductance ΣG", Conductance, positive(conductance), "each surface's G, and the UA to the room");
        working.line("Time constant τ", Time, constant, "C/ΣG");
        working.line("Limiting temperature T∞", Temperature, limit, "where the duties cancel");
        if let (End::Until(target), Control::Open, true) =
            (batch.steps[step].end, batch.steps[step].control, self.run.steps[step].finished())
        {
            let estimate = constant
                .zip(limit)
                .map(|(constant, limit)| constant * ((limit - state.temperature) / (limit - target)).ln());
            working.line("Temperature to reach T₁", Temperature, Some(target), "");
            working.line(
                "Time at these coefficients",
                Time,
                estimate.filter(|time| time.is_finite()),
                "τ ln[(T∞ − T₀)/(T∞ − T₁)]",
            );
            working.line(
                "Time as integrated",
                Time,
                Some(self.run.step_duration(step)),
                "with the coefficients, the supplies and any stores as they change",
            );
        }
        working.table
    }

    pub(super) fn assumptions(&self) -> Vec<&'static str> {
        let steps = &self.run.batch.steps;
        let surfaces = || steps.iter().flat_map(|step| &step.plant.surfaces);
        let media = || surfaces().filter_map(Surface::medium);
        let all = [
            (true, "The batch is at one temperature throughout, and does not freeze."),
            (!self.run.batch.changes, "It does not boil or evaporate, and its mass stays the same."),
            (
                self.run.batch.chemistry.is_some(),
                "Reactions change neither the volume nor the properties of the batch. Species do not boil off.",
            ),
            (
                steps.iter().any(|step| step.dose.is_some()),
                "A feed mixes at once. Masses, volumes and heat capacities add, and there is no heat of mixing but the dose's `heat`.",
            ),
            (
                steps.iter().any(|step| step.plant.boiling_point.is_some()),
                "One solvent boils, at the charge's own boiling point: what is dissolved in it and the head of liquid do not raise that. Reflux returns at the boiling point. No film allows for boiling at the wall.",
            ),
            (
                steps.iter().any(|step| matches!(step.plant.top, Top::Open(_))),
                "The air over an open top is still, and the surface has no foam.",
            ),
            (
                true,
                "Walls hold no heat of their own, nor do media without a `holdup` or a `loop_volume`. Any heat capacity of the vessel is at the batch's temperature.",
            ),
            (
                media().any(|medium| medium.stream().is_some()),
                "A liquid medium is kept liquid by its pressure. Its properties are those at the mean of its inlet and outlet.",
            ),
            (
                media().any(|medium| medium.steam().is_some()),
                "Steam is dry, saturated and free of air. It leaves as saturated condensate, and cannot cool.",
            ),
            (
                surfaces().any(|surface| matches!(surface, Surface::Wall(_))),
                "Each surface has one U, on its batch-side area. A jacket is wetted up to the level, with no vortex, and a coil is all wetted.",
            ),
            (
                surfaces().any(|surface| matches!(surface, Surface::Wall(_))),
                "Film correlations are good to a few tens of percent, and those for jackets to about a factor of two.",
            ),
            (
                surfaces().filter_map(Surface::stream).any(|stream| stream.has_store()),
                "A loop and a hold-up are each well mixed, and lose no heat to the room.",
            ),
            (
                steps
                    .iter()
                    .any(|step| step.plant.losses.as_ref().is_some_and(|losses| losses.constant_ua().is_none())),
                "The whole vessel loses heat to the air from the batch's temperature, any jacket too, and the dry wall and the top unless it is open. A still batch has its own film on the wall that it wets.",
            ),
            (
                surfaces().any(|surface| surface.source().is_some()),
                "A chiller, heater or circulator gives all that it can until its liquid is at the set point, and then holds it there.",
            ),
            (
                steps.iter().any(|step| step.control != Control::Open && step.plant.controller.is_some()),
                "The controller reads the batch's temperature with no lag, and its medium follows at once as far as its source and loop allow.",
            ),
            (
                steps.iter().any(|step| step.control != Control::Open && step.plant.controller.is_none()),
                "Control is ideal: it gives exactly the duty needed, as far as the surfaces can. It bypasses a liquid, which still enters at its own temperature.",
            ),
        ];
        all.into_iter().filter(|assumption| assumption.0).map(|assumption| assumption.1).collect()
    }
}
