//! One column's cells, all the way down, and the numbers in them.

use super::cell::{Decimal, Number};
use super::heading::{Scale, cell_unit};
use crate::error::{Error, Result};
use crate::units::Kind;

/// The cells in one string, so that a million rows are not a million allocations.
#[derive(Default)]
pub struct Series {
    text: String,
    ends: Vec<usize>,
}

impl Series {
    /// Adds a cell made of `parts`, which is empty if the first of them is.
    pub fn push(&mut self, parts: &[&str]) {
        self.text.push_str(parts[0]);
        parts[1..]
            .iter()
            .filter(|part| !part.is_empty() && !parts[0].is_empty())
            .for_each(|part| self.text.extend([" ", part]));
        self.ends.push(self.text.len());
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.ends.iter().scan(0, |start, &end| Some(&self.text[std::mem::replace(start, end)..end]))
    }

    /// The decimal mark that the first number to prove one proves.
    pub fn decimal(&self) -> Option<Decimal> {
        self.cells().filter(|cell| cell.contains(['.', ','])).find_map(|cell| Number::parse(cell)?.proves())
    }

    /// The decimal mark of a column of temperatures, which never have thousands to mark.
    pub fn only_mark(&self) -> Option<Decimal> {
        let marked = self.cells().find(|cell| cell.contains(['.', ',']) && Number::parse(cell).is_some())?;
        Some(if marked.contains(',') { Decimal::Comma } else { Decimal::Point })
    }

    /// Each cell in SI, or NaN where it has no number. A cell's own unit wins over `scale`.
    ///
    /// `mark` settles a number such as 1,250 if its own column does not.
    pub fn numbers(&self, kind: Kind, scale: Scale, mark: Option<Decimal>, lines: &[usize]) -> Result<Vec<f64>> {
        let mark = self.decimal().or(mark);
        let mut last_unit = ("", Some(scale));
        let mut values = Vec::with_capacity(self.ends.len());
        for (cell, line) in self.cells().zip(lines) {
            let Some(number) = Number::parse(cell) else {
                values.push(f64::NAN);
                continue;
            };
            // No batch is at thousands of degrees.
            let own = if cell.contains(',') { Decimal::Comma } else { Decimal::Point };
            let ambiguous = || {
                let cause =
                    format!("on line {line}, \"{cell}\" is ambiguous: its separator may mark thousands or decimals");
                Error::input(cause, "say which is the decimal mark: --decimal comma or --decimal point")
            };
            let value = number.value(if kind == Kind::Temperature { Some(own) } else { mark }).ok_or_else(ambiguous)?;
            if number.unit != last_unit.0 {
                last_unit = (
                    number.unit,
                    if number.unit.is_empty() {
                        Some(scale)
                    } else {
                        cell_unit(number.unit).filter(|own| own.unit.measures(kind))
                    },
                );
            }
            values.push(last_unit.1.map_or(f64::NAN, |scale| scale.unit.si(value, kind)));
        }
        Ok(values)
    }
}

/// The unit of `kind` that cells carry, as in `20.5 °C`, going by the first that has a number.
pub fn own_scale<'a>(mut cells: impl Iterator<Item = &'a str>, kind: Kind) -> Option<Scale> {
    cell_unit(cells.find_map(Number::parse)?.unit).filter(|scale| scale.unit.measures(kind))
}
