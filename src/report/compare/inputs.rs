//! The inputs in which some scenarios differ. One quantity in two units is no difference.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use super::Compared;
use crate::error::listed;
use crate::report::listing::{Entry, Listing};
use crate::report::view::View;
use crate::report::writeup::Table;
use crate::scenario::Setting;
use crate::units::Units;

/// Two numbers this near, relative to their size, differ only by the rounding of their units.
const SAME: f64 = 1e-12;

/// The inputs that say what is to be done, and not what it is done with.
const TASK: [&str; 5] = ["target", "batch.temperature", "batch.mass", "batch.volume", "batch.fluid"];

/// Each path, with what stands there in each scenario.
pub struct Differences(Vec<(String, Vec<Option<Setting>>)>);

fn same(one: &Option<Setting>, other: &Option<Setting>) -> bool {
    one.as_ref().zip(other.as_ref()).map_or(one.is_none() && other.is_none(), |(one, other)| {
        match (&one.number, &other.number) {
            (Some((a, x)), Some((b, y))) => a.si_unit() == b.si_unit() && (x - y).abs() <= SAME * x.abs().max(1e-3),
            _ => one.text == other.text,
        }
    })
}

fn shown(setting: &Setting) -> String {
    format!("{}{}", setting.text, if setting.is_default { " (default)" } else { "" })
}

impl Differences {
    pub fn of(all: &[Compared]) -> Self {
        let each: Vec<Vec<Setting>> = all.iter().map(|own| own.scenario.settings()).collect();
        let by_path: Vec<HashMap<&str, &Setting>> =
            each.iter().map(|settings| settings.iter().map(|own| (own.path.as_str(), own)).collect()).collect();
        let mut seen = HashSet::new();
        let typed = each.iter().flatten().filter(|own| !own.is_default && seen.insert(&own.path));
        let row = |own: &Setting| {
            (
                own.path.clone(),
                by_path.iter().map(|all| all.get(own.path.as_str()).map(|own| (*own).clone())).collect::<Vec<_>>(),
            )
        };
        Self(typed.map(row).filter(|(_, values)| !values.iter().all(|value| same(value, &values[0]))).collect())
    }

    /// A caution where the comparison is not of like with like.
    pub fn remark(&self) -> Option<String> {
        let is_task = |path: &&str| TASK.contains(path) || path.starts_with("steps.") && path.ends_with(".until");
        let paths: Vec<&str> = self.0.iter().map(|row| row.0.as_str()).filter(is_task).take(TASK.len()).collect();
        match (self.0.is_empty(), paths.is_empty()) {
            (true, _) => Some("The scenarios have the same inputs.".into()),
            (_, false) => {
                Some(format!("The scenarios do not describe the same task: they differ in {}.", listed(&paths)))
            }
            _ => None,
        }
    }

    pub fn table(&self, names: &[&str]) -> Table {
        let mut table = Table::new([&["Inputs that differ"], names].concat());
        self.0.iter().for_each(|(path, values)| table.row(path, values.iter().map(|own| own.as_ref().map(shown))));
        table
    }

    pub fn to_json(&self) -> Value {
        let texts = |values: &[Option<Setting>]| {
            values.iter().map(|own| json!(own.as_ref().map(|own| &own.text))).collect::<Value>()
        };
        self.0.iter().map(|(path, values)| json!({ "path": path, "values": texts(values) })).collect()
    }

    /// A row is of numbers if they are all of one kind.
    pub fn listing(&self, all: &[Compared], units: Units) -> Listing {
        let names = all.iter().map(|own| own.name.as_str());
        let (view, mut listing) = (
            View::new(all[0].scenario, units),
            Listing::new("Inputs", ["Inputs that differ"].into_iter().chain(names)),
        );
        for (path, values) in &self.0 {
            let numbers: Option<Vec<_>> = values.iter().flatten().map(|own| own.number.as_ref()).collect();
            match numbers.filter(|all| all.iter().all(|own| own.0.si_unit() == all[0].0.si_unit())) {
                Some(numbers) => {
                    let unit = view.usual_unit(&numbers[0].0, numbers[0].1);
                    listing.row(path, &unit, values.iter().map(|own| Some(own.as_ref()?.number.as_ref()?.1)));
                }
                None => {
                    let texts = values.iter().map(|own| own.as_ref().map(shown).unwrap_or_default());
                    listing.rows.push(std::iter::once(path.clone()).chain(texts).map(Entry::Text).collect());
                }
            }
        }
        listing
    }
}
