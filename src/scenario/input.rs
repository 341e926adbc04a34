//! The numbers of a scenario. Each has a slot, so that a study can change it without reading again.

use std::ops::Index;

use super::shape::Bound;
use crate::error::{Error, Place, Result};
use crate::units::{Kind, Quantity, Unit, read_quantity, rounded, unambiguous};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub usize);

/// What is known of a number apart from its value.
#[derive(Debug, Clone)]
pub struct Input {
    pub path: String,
    pub kind: Kind,
    pub bound: Bound,
    pub place: Place,
    pub unit: Unit,
    pub unit_text: String,
}

/// Units in which a steam pressure is as often gauge as absolute.
const GAUGE_OR_ABSOLUTE: [&str; 9] = ["bar", "mbar", "psi", "kg/cm2", "inHg", "mWC", "mmWC", "inWC", "ftWC"];

fn says_absolute(unit: &str) -> bool {
    let unit = unit.to_lowercase();
    ["a", "abs", "absolute"].iter().any(|mark| unit.trim_end_matches([')', ' ']).ends_with(mark))
}

/// Reads a quantity and checks it against its bound.
pub fn read_bounded(text: &str, name: &str, kinds: &[Kind], bound: Bound) -> Result<Quantity> {
    let (text, quantity) = (text.trim(), read_quantity(text, name, kinds)?);
    let bound = bound.of_kind(quantity.kind);
    let is = |name: &str| Unit::parse(name).is_some_and(|unit| unit.factor == quantity.unit.factor);
    let marked = quantity.unit.offset != 0.0 || says_absolute(&quantity.unit_text);
    if bound == Bound::SteamPressure && !marked && GAUGE_OR_ABSOLUTE.into_iter().any(is) {
        return Err(Error::input(
            format!("\"{text}\" does not say whether the steam's pressure is gauge or absolute"),
            format!("write \"{text}g\" for gauge or \"{text}a\" for absolute"),
        ));
    }
    let (cause, fix) = match bound {
        _ if bound.allows(quantity.value) => return Ok(quantity),
        Bound::Temperature if quantity.value > 0.0 => ("is above 5000 °C", "check the number and the unit"),
        Bound::Temperature => ("is at or below absolute zero", "check the sign and the unit"),
        _ if quantity.kind == Kind::Pressure => {
            ("is a perfect vacuum or less", "check the sign, and whether the pressure is gauge or absolute")
        }
        Bound::NotNegative => ("cannot be negative", "give zero or more"),
        _ => ("must be more than zero", "give a positive value"),
    };
    Err(Error::input(format!("`{name}` {cause}: it is {text}"), fix))
}

impl Input {
    /// The last part of its path.
    pub fn name(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }

    /// The unit that its value is held in. That of a rate constant depends on its order.
    pub fn si_unit(&self) -> String {
        match self.unit.reaction_order().filter(|order| *order != 1.0) {
            Some(order) => format!("(m³/mol)^{}/s", rounded(order - 1.0, 9)),
            None => self.kind.facts().si.into(),
        }
    }

    /// Reads another value for this input.
    pub fn read(&self, text: &str) -> Result<f64> {
        self.alike(read_bounded(text, self.name(), &[self.kind], self.bound)?)
    }

    /// The value of `quantity`, unless it is a rate constant of another order.
    pub fn alike(&self, quantity: Quantity) -> Result<f64> {
        match (quantity.unit.reaction_order(), self.unit.reaction_order()) {
            (Some(other), Some(own)) if (other - own).abs() > 1e-9 => Err(Error::input(
                format!(
                    "\"{}\" is the unit for a different reaction order from that of `{}`",
                    quantity.unit_text, self.path
                ),
                format!("give it in a unit like {}", self.unit_text),
            )),
            _ => Ok(quantity.value),
        }
    }

    /// `value` in the unit that the user typed, to every digit.
    pub fn write(&self, value: f64) -> String {
        self.with_unit(unambiguous(&self.unit.express(value, self.kind).to_string()))
    }

    /// `value` in the unit that the user typed, rounded.
    pub fn show(&self, value: f64) -> String {
        self.with_unit(rounded(self.unit.express(value, self.kind), 4))
    }

    fn with_unit(&self, number: String) -> String {
        format!("{number} {}", self.unit_text).trim_end().into()
    }
}

/// One value for each slot.
#[derive(Clone, Copy)]
pub struct Values<'a> {
    pub numbers: &'a [f64],
    pub inputs: &'a [Input],
}

impl Index<Slot> for Values<'_> {
    type Output = f64;

    fn index(&self, slot: Slot) -> &f64 {
        &self.numbers[slot.0]
    }
}

impl Values<'_> {
    pub fn get(&self, slot: Option<Slot>) -> Option<f64> {
        slot.map(|slot| self[slot])
    }

    pub fn input(&self, slot: Slot) -> &Input {
        &self.inputs[slot.0]
    }

    pub fn show(&self, slot: Slot) -> String {
        self.input(slot).show(self[slot])
    }

    /// An error that starts with the input's name and value, and points at it.
    pub fn refuse(&self, slot: Slot, cause: impl AsRef<str>, fix: impl AsRef<str>) -> Error {
        let input = self.input(slot);
        Error::input(format!("`{}` is {}, {}", input.name(), self.show(slot), cause.as_ref()), fix).at(&input.place)
    }
}
