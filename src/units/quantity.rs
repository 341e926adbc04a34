//! A number with its unit, checked against the kinds that an input allows.

use super::compound::compound;
use super::names::ambiguous;
use super::{Kind, Unit, split_number};
use crate::error::{Error, Result};

/// A quantity in SI, with the kind that its unit showed it to be and that unit as typed.
#[derive(Debug, Clone, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub kind: Kind,
    pub unit: Unit,
    pub unit_text: String,
}

/// Reads `text` as one of `kinds`, for the input called `name`.
pub fn read_quantity(text: &str, name: &str, kinds: &[Kind]) -> Result<Quantity> {
    let text = text.trim();
    let wrong = |why: String| {
        let (noun, examples) = described(kinds);
        Error::input(format!("`{name}` needs {noun}, but {why}"), format!("try {examples}"))
    };
    if !text.contains(|c: char| c.is_ascii_digit() || "⅛¼⅜½⅝¾⅞".contains(c)) {
        return Err(wrong(format!("\"{text}\" has no number")));
    }
    if let Some((what, fix)) = trade_size(text).filter(|_| kinds.contains(&Kind::Length)) {
        return Err(wrong(format!("\"{text}\" is {what}")).fix(fix));
    }
    if let Some(turned) = number_first(text) {
        return read_quantity(&turned, name, kinds);
    }
    if let Some((word, meanings)) = ambiguous(text) {
        return Err(Error::input(
            format!("`{name}` is {text}, and `{word}` has more than one meaning"),
            format!("write {meanings}"),
        ));
    }
    let (number, unit_text) = split_number(text)?;
    if let [kind] = kinds
        && let Some(value) = compound(text, *kind)?
    {
        return read_quantity(&format!("{value} {}", kind.facts().si), name, kinds);
    }
    let unit = Unit::parse_for(unit_text, kinds)
        .ok_or_else(|| wrong(format!("\"{unit_text}\" is not a unit that batchheat knows")))?;
    let Some(&kind) = kinds.iter().find(|kind| unit.measures(**kind)) else {
        return Err(match Kind::ALL.iter().find(|kind| unit.measures(**kind)) {
            Some(Kind::Number) => wrong(format!("{text} has no unit")),
            Some(other) => wrong(format!("\"{text}\" is {}", other.facts().noun)),
            None => wrong(format!("\"{unit_text}\" is a unit of a different quantity")),
        });
    };
    if kind == Kind::PressureDifference && unit.offset != 0.0 {
        return Err(wrong(format!("\"{text}\" is a gauge pressure")));
    }
    if kind == Kind::Viscosity && unit_text.starts_with("MPa") {
        return Err(wrong(format!("\"{text}\" is in megapascal seconds")).fix("write mPa s, with a small m, or cP"));
    }
    let value = unit.si(number, kind);
    let vanishing = value != 0.0 && value.abs() < kind.greatest().recip() && kind != Kind::Temperature;
    if value.abs() > kind.greatest() || vanishing {
        return Err(Error::input(
            format!("`{name}` is {text}, which is outside any physically realistic range"),
            "check the exponent and the unit",
        ));
    }
    Ok(Quantity { value, kind, unit, unit_text: unit_text.into() })
}

/// What `text` is and what to type for it, if it is a size by name and not by measure.
fn trade_size(text: &str) -> Option<(&'static str, &'static str)> {
    let lower = text.to_lowercase();
    lower.split(|c: char| !c.is_alphabetic()).find_map(|word| match word {
        "ga" | "gauge" | "gage" | "bwg" | "swg" => Some((
            "a gauge number, whose thickness depends on the metal and the standard",
            r#"take the thickness from the drawing or a gauge table, and type it with a unit, such as "2.5 mm" or "0.1 in""#,
        )),
        "dn" | "nps" | "nb" => Some((
            "a nominal pipe size",
            r#"type the real size with a unit, such as "35 mm" or "1.38 in"; a coil or a half-pipe also takes "pipe": "DN32 sch 40""#,
        )),
        _ => None,
    })
}

/// What to call any of `kinds`, and examples of them.
fn described(kinds: &[Kind]) -> (String, String) {
    if let [Kind::MassFlow, Kind::VolumeFlow, ..] = kinds {
        return ("a flow".into(), r#""2.4 kg/s", "8640 kg/h" or "160 L/min""#.into());
    }
    let (nouns, examples): (Vec<_>, Vec<_>) =
        kinds.iter().map(|kind| (kind.facts().noun, kind.facts().examples)).unzip();
    (nouns.join(" or "), examples.join("; or "))
}

/// `SG 1.05` and `API 30` as `1.05 SG` and `30 API`.
fn number_first(text: &str) -> Option<String> {
    let (unit, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    // A point after a space belongs to the number, as in `SG .85`.
    let (unit, number) = if unit.ends_with(" .") { text.split_at(unit.len() - 1) } else { (unit, number) };
    let unit = unit.trim_end_matches([' ', '=', ':']);
    let is_gravity = Unit::parse(unit).is_some_and(|own| own.is_api || Some(own) == Unit::parse("SG"));
    is_gravity.then(|| format!("{number} {unit}"))
}
