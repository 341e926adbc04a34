//! The strength of a solution, as people write it in a fluid's name.

use crate::error::{Error, Result};
use crate::units::split_number;

/// In kg/m³ at 20 °C, where the volumes of a solution are measured before they are mixed.
const WATER_DENSITY: f64 = 998.2;

/// Longer phrases stand before those that they contain.
const BY_VOLUME: [&str; 5] = ["by volume", "by vol", "volume", "vol", "v/v"];
const IDLE_WORDS: [&str; 11] =
    ["by weight", "by mass", "by wt", "weight", "mass", "wt", "w/w", "m/m", "in water", "aqueous", "solution"];
const SUGAR_MARKS: [&str; 5] = ["brix", "plato", "bx", "°p", "ºp"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Mass,
    Volume,
    /// Degrees Brix or Plato, which are per cent of sugar by mass.
    Sugar,
}

#[derive(Debug, Clone, Copy)]
pub struct Strength {
    pub percent: f64,
    pub basis: Basis,
}

/// Takes a strength out of a name, wherever in it that stands.
pub fn split(text: &str) -> Result<(String, Option<Strength>)> {
    let mut plain = text.to_lowercase();
    let sugar = SUGAR_MARKS.into_iter().find(|mark| plain.contains(mark));
    let Some(mark) = sugar.or(plain.contains('%').then_some("%")) else { return Ok((text.into(), None)) };
    let basis = match sugar {
        _ if BY_VOLUME.iter().any(|word| plain.contains(word)) => Basis::Volume,
        Some(_) => Basis::Sugar,
        None => Basis::Mass,
    };
    for word in BY_VOLUME.into_iter().chain(IDLE_WORDS).chain(["degrees", "deg"]) {
        plain = plain.replace(word, "");
    }
    let refused = || {
        Error::input(
            format!("the concentration in \"{text}\" is not clear"),
            "write it as \"ethylene_glycol 40 %\", \"ethylene_glycol 40 vol%\" or \"sucrose 60 Brix\"",
        )
    };
    let (before, after) = plain.split_once(mark).ok_or_else(refused)?;
    let before = before.trim_end_matches(|c: char| c.is_whitespace() || "°º%-(".contains(c));
    let before = before.strip_suffix('.').unwrap_or(before).trim_end();
    let digits = before.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ','));
    let number = before[digits.len()..].trim_start_matches(',');
    let (percent, _) = split_number(number).map_err(|_| refused())?;
    if digits.ends_with(" -") || digits == "-" {
        return Err(refused());
    }
    Ok((format!("{digits}{after}").trim().into(), Some(Strength { percent, basis })))
}

/// Per cent by mass, from per cent by volume of a solute of this density.
pub fn by_mass(percent: f64, density: f64) -> f64 {
    100.0 * percent * density / (percent * density + (100.0 - percent) * WATER_DENSITY)
}

/// The inverse of [`by_mass`].
pub fn by_volume(percent: f64, density: f64) -> f64 {
    100.0 * percent / density / (percent / density + (100.0 - percent) / WATER_DENSITY)
}
