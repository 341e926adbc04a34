//! The balance of one step: `C(T) dT/dt = Σ heat into the batch`, and the rates of the other parts of the state.

use super::control::{Command, Phase};
use super::effects::*;
use super::state::{Layout, Name, Now, Passage, Rates, TEMPERATURE};
use super::{Batch, Contents, Control, Drive, Plant, Top};
use crate::equipment::{Law, Medium, Source, Surface};
use crate::numerics::Memory;

/// A step as it starts.
#[derive(Debug, Clone, Copy)]
pub struct Start {
    pub step: usize,
    pub control: Control,
    pub time: f64,
    pub temperature: f64,
    /// Whether the step's dose goes in. It does not where the step is only carried on.
    pub doses: bool,
}

pub struct Balance<'a> {
    pub batch: &'a Batch,
    pub plant: &'a Plant,
    pub layout: Layout,
    effects: Vec<Box<dyn Effect + 'a>>,
    /// Those of the surfaces whose duty is solved for at each instant.
    pub circuits: Vec<Circuit<'a>>,
    pub ideal: Option<IdealControl>,
    /// Where the contents can change.
    pub masses: Option<Masses<'a>>,
    /// Whether one surface acts alone, so that the batch can only approach its medium's temperature.
    pub lone_surface: bool,
    /// The law of that surface, where it is the whole sum and the heat capacity is constant.
    pub lone_law: Option<Law>,
}

impl<'a> Balance<'a> {
    /// The effects come in the order in which they read each other.
    pub fn new(batch: &'a Batch, start: Start, drive: Option<&'a Drive>) -> Self {
        let plant = &batch.steps[start.step].plant;
        let mut sum = Self {
            batch,
            plant,
            layout: Layout::new(start.temperature, batch.heat_capacity(start.temperature)),
            effects: Vec::new(),
            circuits: Vec::new(),
            ideal: (start.control != Control::Open && plant.controller.is_none())
                .then(|| IdealControl { duties: Vec::new() }),
            masses: None,
            lone_surface: false,
            lone_law: None,
        };
        let masses = batch.changes.then(|| Masses::new(batch, &mut sum.layout));
        let dose = batch.steps[start.step].dose.as_ref().filter(|_| start.doses);
        let open = if let Top::Open(top) = &plant.top { Some(top) } else { None };
        sum.masses = masses;

        sum.add(|_| masses);
        sum.add(|layout| Some(Room::new(plant.losses.as_ref()?, layout)));
        sum.add(|layout| AgitatorHeat::new(plant.agitator_power, layout));
        sum.add(|layout| Some(ProcessHeat::new(plant.release.as_ref()?, start.time, layout)));
        sum.add(|layout| Unreleased::new(&batch.steps[..=start.step], layout));
        sum.add(|layout| Some(Reactions::new(&batch.chemistry.as_ref()?.network, batch.changes, layout)));
        sum.add(|layout| Some(Dosing::new(dose?, masses?, layout)));
        sum.add(|layout| Some(Evaporation::new(open?, masses?, layout)));
        sum.add_surfaces(start, drive);
        let ideal = sum.ideal.clone();
        sum.add(|_| ideal);
        sum.add(|layout| Boil::new(&plant.top, masses?, layout));
        for circuit in sum.circuits.clone() {
            sum.add(|layout| Condensate::of(circuit, plant.condensate?, masses?, layout));
            sum.add(|_| Holdup::of(circuit));
            sum.add(|_| Reservoir::of(circuit));
            sum.add(|_| Integral::of(circuit));
        }
        sum
    }

    /// Sums the effects into the rate of every part, and gives `then` the instant with those rates.
    pub fn evaluate<T>(
        &self,
        (command, time, state): (&Command, f64, &[f64]),
        parts: &mut [f64],
        then: impl FnOnce(&Now, &Rates) -> T,
    ) -> T {
        let (contents, temperature) = (self.contents(state), state[0]);
        let (batch, heat_capacity) = (contents.conditions(temperature), contents.heat_capacity(temperature));
        let (now, mut rates) = (
            Now { time, temperature, batch, heat_capacity, volume: contents.volume, command, state },
            Rates { heat: 0.0, parts },
        );
        if command.phase.takes_time() {
            for effect in &self.effects {
                effect.add_rates(&now, &mut rates);
            }
        } else {
            rates.parts.fill(0.0);
            let acting = self.effects.iter().filter(|effect| effect.acts_at_once(command.phase));
            acting.for_each(|effect| effect.add_rates(&now, &mut rates));
        }
        rates[TEMPERATURE] = rates.warming(&now);
        then(&now, &rates)
    }

    /// The rate of every part. The first is the temperature's.
    pub fn rates(&self, command: &Command, time: f64, state: &[f64]) -> Vec<f64> {
        let mut rates = vec![0.0; self.layout.names().len()];
        self.evaluate((command, time, state), &mut rates, |_, _| ());
        rates
    }

    #[inline(always)]
    pub fn contents(&self, state: &[f64]) -> Contents<'a> {
        if self.batch.changes {
            Contents::of(self.batch, self.layout.named(state))
        } else {
            Contents::charge(self.batch)
        }
    }

    /// Whether the rates depend on the batch's temperature alone. It then moves one way, toward a limit that can be
    /// found beforehand.
    pub fn is_temperature_alone(&self) -> bool {
        self.layout.names().filter(|name| name.acts()).count() == 1
            && !self.effects.iter().any(|effect| effect.follows_the_clock())
    }

    /// Whether the part with this name changes at one rate throughout a piece. A dose does, and so do the contents
    /// while nothing else comes or goes.
    pub fn is_steady(&self, name: Name, command: &Command) -> bool {
        let others = || {
            let leaves =
                matches!((&self.plant.top, command.phase), (Top::Open(_), _) | (Top::Distillation, Phase::Boiling));
            leaves || self.layout.names().any(|name| matches!(name, Name::Moved(Passage::Condensed(_))))
        };
        match name {
            Name::Supplied(_) | Name::Moved(Passage::Dosed) => true,
            Name::Mass | Name::Volume | Name::Residue | Name::Feed(_) => !others(),
            _ => false,
        }
    }

    /// Whether any duty rests on an iterative solution.
    pub fn is_iterative(&self) -> bool {
        !self.circuits.is_empty() || self.plant.losses.as_ref().is_some_and(|losses| losses.constant_ua().is_none())
    }

    /// The first time after `time` at which an effect changes abruptly.
    pub fn next_corner(&self, time: f64) -> Option<f64> {
        self.effects.iter().filter_map(|effect| effect.next_corner(time)).reduce(f64::min)
    }

    /// The way in which the surfaces must push to move the batch at `rate`, and how far they fall short of it in
    /// kelvin a second. That is negative while they have duty to spare.
    pub fn shortfall(&self, rate: f64, time: f64, state: &[f64]) -> Option<(f64, f64)> {
        let ideal = self.ideal.as_ref()?;
        Some(self.evaluate((&Command::OPEN, time, state), &mut vec![0.0; state.len()], |now, open| {
            let need = ideal.need(rate, now, open);
            (need.direction, (need.needed - need.available) / now.heat_capacity)
        }))
    }

    fn add<E: Effect + 'a>(&mut self, effect: impl FnOnce(&mut Layout) -> Option<E>) {
        if let Some(effect) = effect(&mut self.layout) {
            self.effects.push(Box::new(effect));
        }
    }

    /// A controller's surface comes last, since derivative action needs the heat from all the others.
    fn add_surfaces(&mut self, start: Start, drive: Option<&'a Drive>) {
        let (batch, conditions) = (self.batch, self.batch.conditions(start.temperature));
        let controller = self.plant.controller.as_ref().filter(|_| start.control != Control::Open);
        let is_controlled = |site: usize| controller.is_some_and(|controller| controller.surface == site);
        let working = self.plant.surfaces.iter().enumerate().filter(|(_, surface)| !matches!(surface, Surface::Off));
        self.lone_surface = self.effects.is_empty()
            && working.clone().count() <= 1
            && working.clone().all(|(_, surface)| surface.source().is_none_or(Source::is_constant));

        let (others, controlled) = (working.clone(), working);
        for (site, surface) in
            others.filter(|own| !is_controlled(own.0)).chain(controlled.filter(|own| is_controlled(own.0)))
        {
            let asked = match (drive, controller) {
                (Some(drive), _) if drive.surface == site => Asked::Log(drive),
                (_, Some(settings)) if is_controlled(site) => {
                    Asked::Controller(Pid::new(settings, surface, &mut self.layout))
                }
                _ => Asked::Scenario(surface.medium().map_or(f64::NAN, Medium::temperature)),
            };
            let circuit = Circuit::new((site, surface), asked, start.temperature, &mut self.layout);
            self.ideal.iter_mut().for_each(|ideal| ideal.duties.push(circuit.duty));
            let one_law = surface.is_constant(&conditions) && (self.lone_surface || !surface.depends_on_direction());
            let one_law = one_law && !(batch.changes && surface.depends_on_contents());
            if one_law && matches!(asked, Asked::Scenario(_)) && !circuit.has_store() {
                let law = surface.law(&conditions, surface.own_feed(), &mut Memory::default());
                let is_whole_sum = self.lone_surface && self.ideal.is_none() && self.layout.names().len() == 2;
                self.lone_law = Some(law).filter(|_| is_whole_sum && !batch.fluid.heat_capacity.varies());
                self.add(|_| Some(KnownDuty { law, line: circuit.duty }));
            } else {
                self.circuits.push(circuit);
                self.add(|_| Some(SolvedDuty::new(circuit)));
            }
        }
    }
}
