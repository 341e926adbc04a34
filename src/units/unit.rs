//! Unit expressions such as `W/(m²·K)`, `Btu/h ft2 F` and `barg`.
//!
//! Everything after a slash divides, up to the end of its bracket, so `W/m2K` is W/(m²·K).

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::kind::{Dimension, Kind};
use super::names::{
    AMOUNTS, ATOMS, CELSIUS, FAHRENHEIT, RANKINE, REFERENCE_WATER, THERMOCHEMICAL, US_ATOMS, apart, normalised,
};
use super::{ABSOLUTE_ZERO, ATMOSPHERE};

/// Specific gravity is 141.5 / (131.5 + °API).
const API_SPAN: f64 = 141.5;
const API_SHIFT: f64 = 131.5;

/// A unit: `si = value * factor + offset`, on every scale but °API.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    pub factor: f64,
    /// The zero of a temperature scale or of a gauge pressure. Differences leave it out.
    pub offset: f64,
    pub dimension: Dimension,
    /// Whether it is °API, which falls as the density rises.
    pub is_api: bool,
    /// Whether any part of it is a US or imperial unit.
    pub is_us: bool,
}

impl Unit {
    pub const ONE: Self = Self { factor: 1.0, offset: 0.0, dimension: [0.0; 5], is_api: false, is_us: false };

    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_for(text, &[])
    }

    /// `M` is mol/L and `mM` is mmol/L. They are metres and millimetres typed in capitals where that gives one of
    /// `kinds`, or gives a longer unit a meaning, as in `M3/h`.
    pub fn parse_for(text: &str, kinds: &[Kind]) -> Option<Self> {
        if !text.contains('M') {
            return Self::plain(text);
        }
        let kinds = if matches!(text.trim(), "M" | "mM") { kinds } else { Kind::ALL };
        let molar = |piece: &str| match piece.trim_end_matches(|c: char| !c.is_alphabetic()) {
            "M" if !piece.ends_with(['2', '3', '²', '³']) => piece.replace('M', "(mol/L)"),
            "mM" => piece.replace("mM", "(mmol/L)"),
            _ => piece.into(),
        };
        Self::plain(text)
            .filter(|unit| kinds.iter().any(|kind| unit.measures(*kind)))
            .or_else(|| Self::plain(&text.split_inclusive(|c: char| !c.is_alphabetic()).map(molar).collect::<String>()))
    }

    fn plain(text: &str) -> Option<Self> {
        if text.len() > 80 {
            return None;
        }
        // A log may have a unit in every cell, and most are one plain name.
        if let Some(unit) = atom(text) {
            return Some(unit);
        }
        let text = normalised(text);
        if ["API", "°API", "oAPI", "degAPI"].iter().any(|name| name.eq_ignore_ascii_case(&text)) {
            return Some(Self {
                factor: REFERENCE_WATER,
                dimension: Kind::Density.facts().dimension,
                is_api: true,
                ..Self::ONE
            });
        }
        if let Some(unit) = atom(&text).or_else(|| referenced_pressure(&text)) {
            return Some(unit);
        }
        let mut rest = text.as_str();
        let mut unit = product(&mut rest)?;
        if unit.measures(Kind::MolarEnergy) && text.to_lowercase().contains("cal") {
            unit.factor *= THERMOCHEMICAL;
        }
        // A temperature reached by cancelling other units has no zero point.
        let usable = unit.factor.is_normal() && !unit.measures(Kind::Temperature);
        (rest.is_empty() && usable).then_some(unit)
    }

    pub fn measures(&self, kind: Kind) -> bool {
        if kind == Kind::RateConstant {
            self.reaction_order().is_some()
        } else {
            self.dimension == kind.facts().dimension
        }
    }

    /// The overall order n of a reaction whose rate constant has this unit, which is (volume/amount)ⁿ⁻¹ per time.
    pub fn reaction_order(&self) -> Option<f64> {
        let [mass, length, time, temperature, amount] = self.dimension;
        ([mass, time, temperature] == [0.0, -1.0, 0.0] && (length + 3.0 * amount).abs() < 1e-9).then_some(1.0 - amount)
    }

    /// The value in SI from which the unit counts.
    pub fn zero(&self, kind: Kind) -> f64 {
        if matches!(kind, Kind::Temperature | Kind::Pressure) { self.offset } else { 0.0 }
    }

    pub fn si(&self, value: f64, kind: Kind) -> f64 {
        let value = if self.is_api { API_SPAN / (API_SHIFT + value) } else { value };
        value * self.factor + self.zero(kind)
    }

    pub fn express(&self, si: f64, kind: Kind) -> f64 {
        let value = (si - self.zero(kind)) / self.factor;
        if self.is_api { API_SPAN / value - API_SHIFT } else { value }
    }

    fn times(self, other: Self, power: f64) -> Option<Self> {
        let dimension: Dimension = std::array::from_fn(|i| self.dimension[i] + power * other.dimension[i]);
        let factor =
            self.factor * if power.fract() == 0.0 { other.factor.powi(power as i32) } else { other.factor.powf(power) };
        dimension.iter().all(|e| e.abs() < 100.0).then_some(Self {
            factor,
            dimension,
            is_us: self.is_us || other.is_us,
            ..Self::ONE
        })
    }
}

/// A single named unit. Case is ignored only where that leaves one meaning (not mPa and MPa).
fn atom(word: &str) -> Option<Unit> {
    // ML and the like are real units a million times off what folding would make them.
    let may_fold = !matches!(word, "ML" | "Ml" | "Mm" | "Mbar" | "Mmol" | "mWh");
    let alike = SPELLINGS.get(&word.to_ascii_lowercase())?;
    let exact = alike.iter().any(|(names, _)| names.contains(&word));
    let mut found = alike.iter().filter(|(names, _)| if exact { names.contains(&word) } else { may_fold });
    found.next().filter(|_| found.next().is_none()).map(|(_, unit)| *unit)
}

/// A unit with all its names.
type Named = (Vec<&'static str>, Unit);

/// For each name in lower case, the units that have it in any case.
static SPELLINGS: LazyLock<HashMap<String, Vec<Named>>> = LazyLock::new(|| {
    let all = ATOMS.iter().map(|atom| (atom, false)).chain(US_ATOMS.iter().map(|atom| (atom, true)));
    let units = all.map(|(&(names, factor, kind), is_us)| {
        let offset = match names {
            CELSIUS => 0.0,
            FAHRENHEIT => -32.0 * RANKINE,
            _ if kind == Kind::Temperature => ABSOLUTE_ZERO,
            _ => 0.0,
        };
        (names, Unit { factor, offset, dimension: kind.facts().dimension, is_us, ..Unit::ONE })
    });
    let dimension = Kind::Amount.facts().dimension;
    let amounts = AMOUNTS.iter().map(|&(names, factor)| (names, Unit { factor, dimension, ..Unit::ONE }));
    let mut spellings: HashMap<String, Vec<Named>> = HashMap::new();
    for (names, unit) in units.chain(amounts) {
        for folded in names.split(' ').map(str::to_ascii_lowercase).collect::<HashSet<_>>() {
            spellings.entry(folded).or_default().push((names.split(' ').collect(), unit));
        }
    }
    spellings
});

/// A pressure marked gauge or absolute: `barg`, `psia`, `bar(g)`, `kPa abs`.
fn referenced_pressure(text: &str) -> Option<Unit> {
    let joined = text.replace([' ', '(', ')', '_'], "");
    let marks = [("gauge", ATMOSPHERE), ("g", ATMOSPHERE), ("absolute", 0.0), ("abs", 0.0), ("a", 0.0)];
    marks.into_iter().find_map(|(mark, offset)| {
        let (base, ending) = joined.split_at_checked(joined.len().checked_sub(mark.len())?)?;
        let unit = atom(base).filter(|u| ending.eq_ignore_ascii_case(mark) && u.measures(Kind::Pressure))?;
        Some(Unit { offset, ..unit })
    })
}

/// Factors up to the end of the text or of the current bracket.
fn product(rest: &mut &str) -> Option<Unit> {
    let mut unit = Unit::ONE;
    let mut direction = 1.0;
    let mut dangling = false;
    while let Some(next) = rest.chars().next().filter(|c| *c != ')') {
        let after = &rest[next.len_utf8()..];
        match next {
            ' ' | '·' | '⋅' | '∙' | '•' | '*' | '×' | '.' | '-' => *rest = after,
            '/' => (direction, dangling, *rest) = (-1.0, true, after),
            '1' if after.trim_start().starts_with('/') => *rest = after,
            _ => {
                let (leading, last) = factor(rest)?;
                unit = unit.times(leading, direction)?.times(last, direction * exponent(rest)?)?;
                dangling = false;
            }
        }
    }
    (!dangling).then_some(unit)
}

/// A bracket or a word, as the part that an exponent leaves alone and the part it applies to.
fn factor(rest: &mut &str) -> Option<(Unit, Unit)> {
    if let Some(inside) = rest.strip_prefix('(') {
        *rest = inside;
        let unit = product(rest)?;
        *rest = rest.strip_prefix(')')?;
        return Some((Unit::ONE, unit));
    }
    let in_word = |i: usize, c: char| c.is_alphabetic() || i == 0 && c == '°';
    let length = rest.char_indices().find(|&(i, c)| !in_word(i, c)).map_or(rest.len(), |(i, _)| i);
    let (word, after) = rest.split_at(length);
    *rest = after;
    if let Some(unit) = atom(word) {
        return Some((Unit::ONE, unit));
    }
    let apart = apart(word);
    let (mut leading, last) = apart.rsplit_once(' ')?;
    Some((product(&mut leading)?, atom(last)?))
}

/// One digit. After a `^` it may have decimals, as in `(L/mol)^0.5`.
fn exponent(rest: &mut &str) -> Option<f64> {
    let marked = rest.strip_prefix('^');
    let signed = marked.unwrap_or(rest);
    let (sign, digits) = signed.strip_prefix('-').map_or((1.0, signed), |digits| (-1.0, digits));
    if !digits.starts_with(|c: char| c.is_ascii_digit()) {
        return marked.is_none().then_some(1.0);
    }
    let decimals = marked
        .and(digits[1..].strip_prefix('.'))
        .map_or(0, |after| after.bytes().take_while(u8::is_ascii_digit).count());
    let (number, after) = digits.split_at(if decimals > 0 { 2 + decimals } else { 1 });
    *rest = after;
    Some(sign * number.parse::<f64>().ok()?)
}
