//! Quantities for people to read, rounded to what the model knows.

use super::{Kind, Unit};

/// The units of the text, charts, report and workbook. Summaries and tables are always SI.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Units {
    /// Metres, kilograms and °C.
    #[default]
    Si,
    /// Feet, pounds and °F.
    Us,
}

/// A unit chosen for showing one kind of quantity.
#[derive(Debug, Clone)]
pub struct Shown {
    pub label: String,
    kind: Kind,
    unit: Option<Unit>,
}

impl Shown {
    pub fn typed(label: &str, kind: Kind) -> Self {
        Self { label: label.into(), kind, unit: Unit::parse_for(label, &[kind]) }
    }

    /// To so many figures; a temperature to two decimals fewer than that.
    pub fn show(&self, si: f64, figures: i32) -> String {
        let number = match self.of(si) {
            value if self.kind == Kind::Temperature && value.abs() < 1e6 => with_decimals(value, figures - 2),
            value => rounded(value, figures),
        };
        format!("{number} {}", self.label).trim_end().into()
    }

    pub fn of(&self, si: f64) -> f64 {
        self.unit.map_or(si, |unit| unit.express(si, self.kind))
    }

    /// An axis or column title, as in "Duty (kW)".
    pub fn title(&self, name: &str) -> String {
        if self.label.is_empty() { name.into() } else { format!("{name} ({})", self.label) }
    }
}

impl Units {
    /// The unit in which values of about `size` read best.
    pub(crate) fn unit(self, kind: Kind, size: f64) -> Shown {
        let size = size.abs();
        let label = match (self, kind) {
            (_, Kind::Time) if size > 4.0 * 86_400.0 => "days",
            (_, Kind::Time) if size > 3.0 * 3600.0 => "h",
            (_, Kind::Time) if size > 180.0 => "min",
            (_, Kind::Rotation) => "rpm",
            (Self::Us, Kind::Length) if size < 0.3 => "in",
            (Self::Us, Kind::Power) if size >= 3e3 => "kBtu/h",
            (Self::Us, Kind::Energy) if size >= 1e7 => "kBtu",
            (Self::Us, _) => kind.facts().us,
            (_, Kind::Length) if size < 0.2 => "mm",
            (_, Kind::Volume) if size < 1.0 => "L",
            (_, Kind::VolumeFlow) => "L/min",
            (_, Kind::Viscosity) => "mPa·s",
            (_, Kind::Amount) if size >= 1e3 => "kmol",
            (_, Kind::Concentration) => "mol/L",
            (_, Kind::MolarEnergy) => "kJ/mol",
            (_, Kind::Ramp) => "K/min",
            (_, Kind::Pressure) => "bara",
            (_, Kind::PressureDifference) if size >= 1e4 => "bar",
            (_, Kind::Power) if size >= 1e4 => "kW",
            (_, Kind::HeatCapacity) if size >= 1e4 => "kJ/K",
            (_, Kind::Energy) if size >= 1e6 => "MJ",
            (_, Kind::Energy) if size >= 1e3 => "kJ",
            _ => kind.facts().si,
        };
        Shown::typed(label, kind)
    }

    /// A quantity with its unit, to four figures; a temperature to two decimals.
    pub(crate) fn show(self, kind: Kind, si: f64) -> String {
        self.show_to(kind, si, 4)
    }

    /// A mass flow in the unit that a still's boil-up is given in.
    pub(crate) fn hourly(self, kg_per_second: f64) -> String {
        Shown::typed(if self == Self::Us { "lb/h" } else { "kg/h" }, Kind::MassFlow).show(kg_per_second, 4)
    }

    pub(crate) fn show_to(self, kind: Kind, si: f64, figures: i32) -> String {
        self.unit(kind, si).show(si, figures)
    }
}

fn with_decimals(value: f64, decimals: i32) -> String {
    let text = format!("{value:.*}", decimals.max(0) as usize);
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".into() } else { text.into() }
}

/// `value` to so many significant figures, though digits before the point are all kept.
pub fn rounded(value: f64, figures: i32) -> String {
    if value == 0.0 {
        "0".into()
    } else if (1e-4..1e9).contains(&value.abs()) {
        with_decimals(value, figures - 1 - value.abs().log10().floor() as i32)
    } else {
        format!("{value:.*e}", (figures - 1).max(0) as usize)
    }
}

/// A time as people say it: "21 min 6 s", "2 h 7 min".
pub fn clock(seconds: f64) -> String {
    let (larger, smaller, unit, per_larger) = match seconds {
        s if !(59.5..1e12).contains(&s) => return format!("{} s", rounded(s, 3)),
        s if s < 3599.5 => ("min", "s", 1.0, 60),
        s if s < 48.0 * 3600.0 => ("h", "min", 60.0, 60),
        _ => ("days", "h", 3600.0, 24),
    };
    let count = (seconds / unit).round() as u64;
    match (count / per_larger, count % per_larger) {
        (whole, 0) => format!("{whole} {larger}"),
        (whole, part) => format!("{whole} {larger} {part} {smaller}"),
    }
}
