//! Liquids by name.

use super::data::{RECORDS, Record, Strengths};
use super::mix::Family;
use super::strength::{self, Basis, Strength};
use super::{Fluid, water};
use crate::error::{Error, Result, nearest};

const WATER: [&str; 11] = [
    "water",
    "h2o",
    "chilled_water",
    "cooling_water",
    "cold_water",
    "hot_water",
    "tap_water",
    "tower_water",
    "ice_water",
    "deionised_water",
    "deionized_water",
];

/// Words for a kind of liquid, and the groups that each could mean.
const KINDS: [(&[&str], &[&str]); 4] = [
    (&["brine", "chilled_brine"], &["brine", "glycol"]),
    (&["glycol", "antifreeze"], &["glycol"]),
    (
        &["thermal_oil", "hot_oil", "heat_transfer_oil", "heat_transfer_fluid", "thermal_fluid", "thermic_fluid"],
        &["oil"],
    ),
    (&["lube_oil", "lubricating_oil", "hydraulic_oil", "gear_oil"], &["lube oil"]),
];

/// A liquid from the library.
pub struct Entry {
    pub name: String,
    pub group: &'static str,
    pub source: &'static str,
    pub family: Family,
    pub fluid: Fluid,
}

/// Every liquid, with the solutions at their usual strengths.
pub fn all() -> Vec<Entry> {
    std::iter::once(water_entry()).chain(each_listed().map(|(record, percent)| entry(record, percent))).collect()
}

/// The names of [`all`], without the work of reading their tables.
#[cfg(feature = "serve")]
pub fn names() -> impl Iterator<Item = String> {
    std::iter::once(WATER[0].into()).chain(each_listed().map(|(record, percent)| full_name(record, percent)))
}

fn each_listed() -> impl Iterator<Item = (&'static Record, f64)> {
    RECORDS.iter().flat_map(|record| listed(record).map(move |percent| (record, percent)))
}

/// Each solution's name, with the strengths that it can have, as in "0 to 60 %".
pub fn solutions() -> impl Iterator<Item = (&'static str, String)> {
    RECORDS.iter().filter_map(|record| Some((record.name.as_str(), span(record.strengths.as_ref()?))))
}

/// Looks up a name such as `toluene`, `Therminol 66` or `ethylene_glycol 50 %`.
pub fn find(text: &str) -> Result<Entry> {
    let (name, strength) = strength::split(text)?;
    let called = |record: &&Record| same(&record.name, &name) || record.aliases.iter().any(|own| same(own, &name));
    let (solutions, pure): (Vec<_>, Vec<_>) = RECORDS.iter().filter(called).partition(|r| r.strengths.is_some());
    let solution = solutions.first().and_then(|record| Some((*record, record.strengths.as_ref()?)));
    let is_pure = strength.is_none_or(|strength| strength.percent == 100.0);
    let pure = || match pure.first() {
        Some(record) => Some(entry(record, 100.0)),
        None => WATER.iter().any(|own| same(own, &name)).then(water_entry),
    };
    match (pure(), solution) {
        (Some(entry), _) if is_pure => Ok(entry),
        (_, Some((record, strengths))) => dissolved(record, strengths, strength),
        (Some(entry), None) => Err(Error::input(
            format!("the library has `{}` only as a pure liquid", entry.name),
            "leave out the percentage, give the mixture's own properties, or blend it with `mix`",
        )),
        (None, None) => Err(unknown(text, &name)),
    }
}

/// Whether two names are the same but for case, spaces and punctuation.
fn same(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(one).eq(letters(other))
}

fn dissolved(record: &'static Record, strengths: &Strengths, given: Option<Strength>) -> Result<Entry> {
    let name = &record.name;
    let fix = format!("write it as \"{}\"", full_name(record, strengths.listed[0]));
    let usual = strengths.usual.map(|percent| Strength { percent, basis: Basis::Mass });
    let needs = |span: String| Error::input(format!("`{name}` needs its concentration in water, from {span}"), &fix);
    let Some(Strength { percent, basis }) = given.or(usual) else { return Err(needs(span(strengths))) };
    match (basis, strengths.solute_density) {
        (Basis::Volume, Some(density)) => {
            let most = (10.0 * strength::by_volume(strengths.most, density)).floor() / 10.0;
            if !(0.0..=most).contains(&percent) {
                return Err(needs(format!("0 to {most} % by volume")));
            }
            let name = format!("{name} {percent} % by volume");
            Ok(Entry { name, ..entry(record, strength::by_mass(percent, density)) })
        }
        (Basis::Volume, None) => {
            Err(Error::input(format!("the concentration of `{name}` is by mass, not by volume"), fix))
        }
        (Basis::Sugar, _) if strengths.degrees.is_none() => {
            Err(Error::input(format!("Brix and Plato measure sugar, not `{name}`"), fix))
        }
        _ if (0.0..=strengths.most).contains(&percent) => Ok(entry(record, percent)),
        _ if percent > strengths.most => {
            Err(needs(span(strengths)).fix("the library has no data for a stronger solution; give its own properties"))
        }
        _ => Err(needs(span(strengths))),
    }
}

fn unknown(text: &str, name: &str) -> Error {
    if let Some((_, groups)) = KINDS.iter().find(|(words, _)| words.iter().any(|word| same(word, name))) {
        let members = groups.iter().flat_map(|group| RECORDS.iter().filter(move |record| record.group == *group));
        let choices: Vec<String> = members
            .flat_map(|r| listed(r).take(1).map(move |percent| format!("\"{}\"", full_name(r, percent))))
            .collect();
        return Error::input(
            format!("\"{text}\" could be any of several liquids"),
            format!("name one of {}", choices.join(", ")),
        );
    }
    Error::input(format!("there is no fluid called \"{text}\""), advice(name))
}

/// What to write in place of a `name` that the library does not have.
fn advice(name: &str) -> String {
    const OWN: &str = "give its datasheet's `density`, `heat_capacity`, `viscosity` and `conductivity` in { }, and for a batch with no agitator its `expansion`";
    let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let grades = other_grades(name);
    if same(name, "steam") {
        "for steam, give the medium \"type\": \"steam\"".into()
    } else if same(name, "oil") || same(name, "fuel_oil") {
        "name a specific one, such as \"diesel\", \"heavy_fuel_oil\", \"vegetable_oil\" or \"mineral_thermal_oil\""
            .into()
    } else if words.last().is_some_and(|word| same(word, "wine")) {
        "a dry wine is close to ethanol in water: write \"ethanol 10 %\", which is by mass and about 12 % by volume"
            .into()
    } else if let Some(known) = named_within(&words) {
        format!("if the library's \"{known}\" is the same liquid, write that; otherwise {OWN}")
    } else if !grades.is_empty() {
        format!("the library has only these grades: {}. For another, {OWN}", crate::error::listed(&grades))
    } else if let Some(near) = misspelt(name) {
        format!("did you mean `{near}`?")
    } else {
        format!("`batchheat fluids` lists the library; or {OWN}")
    }
}

/// The liquid with the longest name that stands among `words`. Two letters, as in "PG 64-22", tell nothing.
fn named_within(words: &[&str]) -> Option<String> {
    const LONGEST_NAME: usize = 6;
    let words = &words[..words.len().min(4 * LONGEST_NAME)];
    let phrases: Vec<String> = (1..=LONGEST_NAME).flat_map(|count| words.windows(count)).map(<[_]>::concat).collect();
    let names = RECORDS.iter().flat_map(|r| r.aliases.iter().chain([&r.name]).map(move |name| (name, r)));
    let found = names.filter(|(name, _)| name.len() > 2 && phrases.iter().any(|phrase| same(name, phrase)));
    let (_, record) = found.max_by_key(|(name, _)| name.len())?;
    Some(full_name(record, listed(record).next()?))
}

/// The library's oils of the brand that `name` starts with.
fn other_grades(name: &str) -> Vec<&'static str> {
    let first = name.trim().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let of_brand = |own: &&str| own.split_once('_').is_some_and(|(brand, _)| same(brand, first));
    let oils = RECORDS.iter().filter(|record| record.group.ends_with("oil") && !record.name.ends_with("_oil"));
    oils.map(|record| record.name.as_str()).filter(of_brand).collect()
}

/// The name that `name` is likely a slip for. One with another number is another liquid.
fn misspelt(name: &str) -> Option<&'static str> {
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    let number = digits(name);
    let names = RECORDS.iter().map(|record| record.name.as_str()).chain(["water"]);
    nearest(name, names.filter(|own| number.is_empty() || digits(own).is_empty() || digits(own) == number))
}

/// The strengths at which a liquid is listed.
fn listed(record: &'static Record) -> impl Iterator<Item = f64> {
    record.strengths.as_ref().map_or(&[100.0][..], |strengths| &strengths.listed).iter().copied()
}

fn span(strengths: &Strengths) -> String {
    format!("0 to {} {}", strengths.most, strengths.degrees.as_deref().unwrap_or("% by mass"))
}

fn full_name(record: &Record, percent: f64) -> String {
    match &record.strengths {
        Some(strengths) => format!("{} {percent} {}", record.name, strengths.degrees.as_deref().unwrap_or("%")),
        None => record.name.clone(),
    }
}

fn entry(record: &'static Record, percent: f64) -> Entry {
    let Record { group, source, family, .. } = record;
    Entry { name: full_name(record, percent), group, source, family: *family, fluid: record.fluid(percent) }
}

fn water_entry() -> Entry {
    Entry {
        name: "water".into(),
        group: "water",
        source: "IAPWS-IF97, through the seuif97 crate",
        family: Family::Aqueous,
        fluid: water::liquid(),
    }
}
