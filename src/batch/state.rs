//! The state vector. Its parts have names, and each step has only those that its effects ask for.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use super::control::{Command, Phase};
use crate::equipment::Conditions;
use crate::numerics::{Gauge, Role};

/// What a part of the state is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Temperature,
    /// A line of the energy account, in joules since the piece began.
    Heat(Line),
    /// The temperature of the contents of the surface with this index.
    Holdup(usize),
    /// The temperature of a loop that feeds a surface. Steps can switch a surface between loops.
    Loop {
        site: usize,
        id: usize,
    },
    /// The controller's gain ∫e dt/Ti, in kelvin.
    Integral,
    /// Of all that is in the vessel.
    Mass,
    Volume,
    /// The part of that volume which cannot boil off.
    Residue,
    /// The mass of one of the batch's `feeds` in it.
    Feed(usize),
    /// The heat that doses have yet to release, with the half-life that has these bits.
    Unreleased(u64),
    /// The moles of the species with this index, and those that the charge and the doses have brought.
    Amount(usize),
    Supplied(usize),
    /// A line of the mass account, in kilograms since the piece began.
    Moved(Passage),
    /// The enthalpy that mass has brought in at the batch's temperature, less what it has taken out.
    Carried,
}

/// How mass comes or goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Passage {
    Dosed,
    /// From the sparger with this index.
    Condensed(usize),
    /// Vapour that boiling raised, whether or not it returned.
    Boiled,
    Refluxed,
    Evaporated,
}

/// Where heat comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Line {
    /// Into the batch, through the surface with this index.
    Surface(usize),
    /// From the utility into the loop or the contents of that surface.
    Utility(usize),
    Room,
    Agitator,
    /// The process's own heat.
    Release,
    /// A feed's sensible heat, and the heat that it releases.
    Feed,
    Dose,
    Reaction,
    /// The latent heat of the vapour that boiling raises.
    Boiling,
    /// That of evaporation from an open top, and the surface's convection and radiation.
    Evaporation,
    OpenSurface,
}

/// A place in the state vector.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Part(pub(super) usize);

pub const TEMPERATURE: Part = Part(0);

/// A part of the state, as a step has it.
#[derive(Debug, Clone, Copy)]
struct Entry {
    name: Name,
    /// Its value when it is new.
    first: f64,
    /// So much of it matters about as much as a kelvin of the batch does. The tolerances count in these.
    unit: f64,
}

#[derive(Debug, Clone)]
pub struct Layout {
    entries: Vec<Entry>,
    /// Of the charge and the vessel: the unit of every heat.
    pub heat_capacity: f64,
}

impl Layout {
    pub fn new(temperature: f64, heat_capacity: f64) -> Self {
        let mut layout = Self { entries: Vec::with_capacity(4), heat_capacity };
        layout.temperature(Name::Temperature, temperature);
        layout
    }

    pub fn add(&mut self, name: Name, first: f64, unit: f64) -> Part {
        self.entries.push(Entry { name, first, unit });
        Part(self.entries.len() - 1)
    }

    /// A part that is in kelvin.
    pub fn temperature(&mut self, name: Name, first: f64) -> Part {
        self.add(name, first, 1.0)
    }

    pub fn heat(&mut self, line: Line) -> Part {
        self.add(Name::Heat(line), 0.0, self.heat_capacity)
    }

    pub fn find(&self, name: Name) -> Option<Part> {
        self.names().position(|own| own == name).map(Part)
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = Name> {
        self.entries.iter().map(|entry| entry.name)
    }

    pub fn units(&self) -> impl Iterator<Item = f64> {
        self.entries.iter().map(|entry| entry.unit)
    }

    /// The gauge of each part for a piece that starts in `state`. An amount counts from zero, so that a trace of it
    /// keeps its digits.
    pub fn gauges(&self, state: &[f64]) -> Vec<Gauge> {
        let gauge = |(entry, &origin): (&Entry, &f64)| match entry.name {
            Name::Amount(_) => Gauge { origin: 0.0, unit: entry.unit, role: Role::Acts },
            name => Gauge { origin, unit: entry.unit, role: if name.acts() { Role::Acts } else { Role::Account } },
        };
        self.entries.iter().zip(state).map(gauge).collect()
    }

    /// Each part of `state` with its name.
    pub fn named<'a>(&'a self, state: &'a [f64]) -> impl Iterator<Item = (Name, f64)> {
        self.names().zip(state.iter().copied())
    }

    /// The state in which each part has the value that it `kept` from an earlier step, or else is new.
    pub fn state(&self, kept: &Kept) -> Vec<f64> {
        self.entries.iter().map(|entry| kept.get(entry.name).unwrap_or(entry.first)).collect()
    }
}

impl Name {
    /// Whether any rate depends on it. The others only keep an account.
    pub fn acts(self) -> bool {
        !matches!(self, Self::Heat(_) | Self::Moved(_) | Self::Carried)
    }
}

/// The parts other than the temperature, as earlier steps left them. Most runs have none, and make no map.
#[derive(Default)]
pub struct Kept(Option<HashMap<Name, f64>>);

impl Kept {
    /// A loop and the integral wait for the next step that has them. A surface's contents are drained in a step
    /// that gives it steam.
    pub fn update(&mut self, layout: &Layout, state: &[f64]) {
        self.0.iter_mut().for_each(|kept| kept.retain(|name, _| !matches!(name, Name::Holdup(_))));
        for (name, value) in layout.named(state).skip(1).filter(|part| part.0.acts()) {
            self.0.get_or_insert_default().insert(name, value);
        }
    }

    fn get(&self, name: Name) -> Option<f64> {
        self.0.as_ref()?.get(&name).copied()
    }
}

/// One instant, as every effect sees it.
pub struct Now<'a> {
    pub time: f64,
    pub temperature: f64,
    pub batch: Conditions<'a>,
    /// Of the batch and the vessel.
    pub heat_capacity: f64,
    pub volume: Option<f64>,
    pub command: &'a Command,
    pub state: &'a [f64],
}

impl Now<'_> {
    /// How fast this much `heat` warms the batch. While it boils, its temperature stands still.
    #[inline]
    pub fn warming(&self, heat: f64) -> f64 {
        if self.command.phase == Phase::Boiling { 0.0 } else { heat * self.heat_capacity.recip() }
    }
}

impl Index<Part> for Now<'_> {
    type Output = f64;

    fn index(&self, part: Part) -> &f64 {
        &self.state[part.0]
    }
}

/// The rate of each part, as the effects work them out.
pub struct Rates<'a> {
    /// The sum so far of the heat into the batch.
    pub heat: f64,
    pub parts: &'a mut [f64],
}

impl Rates<'_> {
    /// Puts heat into the batch, and on its `line` of the account.
    #[inline]
    pub fn add_heat(&mut self, line: Part, watts: f64) {
        self.heat += watts;
        self[line] = watts;
    }

    /// How fast the heat so far warms the batch.
    #[inline]
    pub fn warming(&self, now: &Now) -> f64 {
        now.warming(self.heat)
    }
}

impl Index<Part> for Rates<'_> {
    type Output = f64;

    fn index(&self, part: Part) -> &f64 {
        &self.parts[part.0]
    }
}

impl IndexMut<Part> for Rates<'_> {
    fn index_mut(&mut self, part: Part) -> &mut f64 {
        &mut self.parts[part.0]
    }
}
