//! A column that an input follows, such as a power or a flow, in the unit that the log gives it.

use super::cell::{Class, Decimal, Number};
use super::layout::{Column, Layout};
use super::series::Series;
use crate::error::{Error, Result};
use crate::units::{Kind, Unit};

pub struct Followed {
    pub column: String,
    /// Empty if the log gives none.
    pub unit: String,
    /// Seconds from the batch's first reading, and values in that unit.
    pub points: Vec<(f64, f64)>,
}

pub struct Source<'a> {
    pub column: &'a Column,
    /// The unit that the user gave.
    unit: Option<&'a str>,
}

impl<'a> Source<'a> {
    /// `text` names a column, and may end in a unit: "Heater in kW".
    pub fn pick(layout: &'a Layout, text: &'a str) -> Result<Self> {
        let (column, unit) = match (layout.named(text), text.rsplit_once(" in ")) {
            (Err(_), Some((name, unit))) => (layout.named(name.trim())?, Some(unit.trim())),
            (column, _) => (column?, None),
        };
        match column.class {
            Class::Number => Ok(Self { column, unit }),
            _ => Err(Error::input(format!("`{}` holds no numbers", column.name()), "name another column")),
        }
    }

    /// `seconds` is the time of each cell. `mark` settles a number such as 1,250 if its own column does not.
    pub fn read(&self, cells: &Series, seconds: &[f64], mark: Option<Decimal>) -> Result<Followed> {
        let (column, mark) = (self.column.name(), cells.decimal().or(mark));
        let in_cells = cells.cells().filter_map(Number::parse).map(|number| number.unit).find(|unit| !unit.is_empty());
        let mut rows = Vec::new();
        for (cell, time) in cells.cells().zip(seconds).filter(|row| row.1.is_finite()) {
            let Some(number) = Number::parse(cell) else { continue };
            if let Some(unit) = in_cells.filter(|unit| !number.unit.is_empty() && number.unit != *unit) {
                let cause = format!("`{column}` has readings in both {unit} and {}", number.unit);
                return Err(Error::input(cause, "give the whole column in one unit"));
            }
            let ambiguous = || {
                let cause =
                    format!("in `{column}`, \"{cell}\" is ambiguous: its separator may mark thousands or decimals");
                Error::input(cause, "say which is the decimal mark: --decimal comma or --decimal point")
            };
            rows.push((*time, number.value(mark).ok_or_else(ambiguous)?));
        }
        if rows.is_empty() {
            return Err(Error::input(format!("`{column}` has no readings"), "name another column"));
        }
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mean = |same: &[(f64, f64)]| (same[0].0, same.iter().map(|row| row.1).sum::<f64>() / same.len() as f64);
        let unit = self.unit.or(in_cells).or_else(|| self.unit_in_heading()).unwrap_or_default().into();
        Ok(Followed { column, unit, points: rows.chunk_by(|a, b| a.0 == b.0).map(mean).collect() })
    }

    fn unit_in_heading(&self) -> Option<&str> {
        let heading = &self.column.heading;
        // A lone letter may only tell columns apart.
        let is_unit = |word: &&str| (word.len() > 1 || *word == "W") && Unit::parse(word).is_some();
        let last_word = || heading.0.rsplit_once([' ', '_']).map(|parts| parts.1).filter(is_unit);
        heading.scale(Kind::Temperature).map(|scale| scale.name).or(heading.bracketed()).or_else(last_word)
    }
}
