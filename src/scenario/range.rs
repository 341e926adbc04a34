//! Ranges: `1..5 kg/s, 41 points`, with `, log` for a geometric one, or `[1, 2.4, 5] kg/s`.

use super::input::Input;
use crate::error::{Error, Result};
use crate::units::{Kind, read_quantity, split_number};

const USUAL_POINTS: u64 = 21;
const FORMS: &str = "write it as \"1..5 kg/s, 41 points\" or \"[1, 2.4, 5] kg/s\"";

/// A range as it was typed, with the unit given to each of its values.
pub struct Range {
    /// Every value of a list, or the two ends.
    pub texts: Vec<String>,
    /// The count between two ends, and whether they are spaced geometrically.
    spacing: Option<(u64, bool)>,
}

/// The values of a range, in SI.
#[derive(Debug, Clone)]
pub enum Points {
    Listed(Vec<f64>),
    Even {
        from: f64,
        to: f64,
        count: u64,
    },
    Geometric {
        from: f64,
        to: f64,
        count: u64,
    },
    /// Densities that are evenly spaced in °API.
    Harmonic {
        from: f64,
        to: f64,
        count: u64,
    },
}

impl Range {
    pub fn parse(text: &str) -> Result<Self> {
        if let Some((list, unit)) = text.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
            return Ok(Self { texts: with_unit(list_items(list)?, unit.trim()), spacing: None });
        }
        let (mut rest, mut count, mut geometric) = (text, None, false);
        loop {
            if let Some(before) = rest.strip_suffix("log").filter(|_| !geometric) {
                (rest, geometric) = (before.trim_end_matches([' ', ',', ';']), true);
            } else if let Some(before) =
                ["points", "point", "pts"].iter().find_map(|word| rest.strip_suffix(word)).filter(|_| count.is_none())
            {
                let (before, points) = split_count(before.trim_end())?;
                (rest, count) = (before, Some(points));
            } else {
                break;
            }
        }
        match ends(rest) {
            texts if texts.len() == 2 => Ok(Self { texts, spacing: Some((count.unwrap_or(USUAL_POINTS), geometric)) }),
            _ => Err(Error::input(format!("\"{text}\" is not a range"), FORMS)),
        }
    }

    pub fn is_list(&self) -> bool {
        self.spacing.is_none()
    }

    pub fn points(&self, input: &Input) -> Result<Points> {
        let values = self.texts.iter().map(|text| input.read(text)).collect::<Result<Vec<_>>>()?;
        Ok(match (self.spacing, &values[..]) {
            (Some((count, false)), &[from, to]) if input.unit.is_api => Points::Harmonic { from, to, count },
            (Some((count, false)), &[from, to]) => Points::Even { from, to, count },
            (Some((count, true)), &[from, to]) if from > 0.0 && to > 0.0 && input.kind != Kind::Temperature => {
                Points::Geometric { from, to, count }
            }
            (Some(_), _) => {
                return Err(Error::input(
                    "a `log` range needs two ends above zero, and cannot be used for temperatures",
                    "leave out `log`",
                ));
            }
            (None, _) => Points::Listed(values),
        })
    }
}

impl Points {
    pub fn count(&self) -> u64 {
        match self {
            Self::Listed(values) => values.len() as u64,
            Self::Even { count, .. } | Self::Geometric { count, .. } | Self::Harmonic { count, .. } => *count,
        }
    }

    pub fn at(&self, index: u64) -> f64 {
        let (done, all) = (index as f64, (self.count() - 1) as f64);
        match *self {
            Self::Listed(ref values) => values[index as usize],
            Self::Even { from, .. } | Self::Geometric { from, .. } if index == 0 => from,
            Self::Even { to, .. } | Self::Geometric { to, .. } if done == all => to,
            // One division, so that 1..5 in 41 points has 2.4 and not 2.4000000000000004.
            Self::Even { from, to, .. } => (from * (all - done) + to * done) / all,
            Self::Geometric { from, to, .. } => from * (to / from).powf(done / all),
            Self::Harmonic { from, to, .. } => all / ((all - done) / from + done / to),
        }
    }
}

/// The values of `800..1000..1500 W/m2/K`, each with its unit.
pub fn ends(text: &str) -> Vec<String> {
    let text = text.replace("...", "..").replace('…', "..").replace(" to ", "..");
    let parts: Vec<&str> = text.split("..").map(str::trim).collect();
    let unit = parts.last().and_then(|last| split_number(last).ok()).map_or("", |(_, unit)| unit);
    with_unit(parts, unit)
}

/// Gives `unit` to each bare number.
fn with_unit(items: Vec<&str>, unit: &str) -> Vec<String> {
    let completed = |item: &str| {
        // The unit may settle what the comma of 1,000 means.
        let whole = format!("{item} {unit}");
        let bare = !unit.is_empty() && split_number(&whole).is_ok_and(|(_, rest)| rest == unit);
        if bare { whole } else { item.into() }
    };
    items.into_iter().map(completed).collect()
}

fn list_items(list: &str) -> Result<Vec<&str>> {
    let separator = if list.contains(';') { ';' } else { ',' };
    let items: Vec<&str> = list.trim().trim_end_matches(separator).split(separator).collect();
    if separator == ',' {
        // [1,5, 2,5] and [1,000,2,000] use the comma for two things.
        let tight = |item: &&str| item.starts_with(|c: char| c.is_ascii_digit());
        let padded =
            |item: &&str| tight(item) && item.starts_with('0') && item[1..].starts_with(|c: char| c.is_ascii_digit());
        let (some, all) = (items[1..].iter().any(tight), items[1..].iter().all(|item| !item.starts_with(' ')));
        if some && !all || items[1..].iter().any(padded) {
            let fix = "put a space after each comma between values, or separate them with semicolons";
            return Err(Error::input(
                format!("in [{list}] it is not clear whether a comma is part of a number or separates two values"),
                fix,
            ));
        }
    }
    let items: Vec<&str> = items.into_iter().map(|item| item.trim().trim_matches('"')).collect();
    if items.contains(&"") {
        Err(Error::input(format!("the list [{list}] has an empty item"), FORMS))
    } else {
        Ok(items)
    }
}

/// Takes the number off the end of `1..5 kg/s, 41`.
fn split_count(text: &str) -> Result<(&str, u64)> {
    let start = text.rfind(", ").or_else(|| text.rfind([',', ';', ' '])).map_or(0, |i| i + 1);
    let digits = text[start..].trim();
    // A count has no decimals, so a comma or a point before three digits can only mark thousands.
    let grouped = digits.split([',', '.']).skip(1).all(|group| group.len() == 3 && group.parse::<u16>().is_ok());
    let plain = if grouped { digits.replace([',', '.', '_'], "") } else { digits.into() };
    match read_quantity(&plain, "points", &[Kind::Number]).map(|count| count.value) {
        Ok(count) if count >= 2.0 && count.fract() == 0.0 => {
            Ok((text[..start].trim_end_matches([' ', ',', ';']), count as u64))
        }
        _ => Err(Error::input(format!("\"{digits}\" is not a count of two or more points"), FORMS)),
    }
}
