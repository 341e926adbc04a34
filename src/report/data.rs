//! Long tables of numbers, such as a history or the cases of a sweep.

use std::ops::Range;
use std::sync::Arc;

use super::view::capitalised;
use crate::scenario::Input;
use crate::units::{Kind, Shown, Units};

/// A text is looked for among this many of the latest. Most repeat from row to row.
const RECENT_TEXTS: usize = 16;

/// The rows of one CSV file of the results, in SI with °C.
#[derive(Clone)]
pub struct DataTable {
    pub(crate) file: &'static str,
    pub(crate) columns: Arc<[Column]>,
    pub(super) cells: Cells,
    /// How many rows the job made. It is more than are here if they were streamed.
    pub(crate) rows_made: usize,
    /// What a chart of it would show.
    pub(crate) curves: Vec<Curve>,
}

pub struct Column {
    /// For programs, with the SI unit at its end.
    pub name: String,
    /// For people, without a unit.
    pub title: String,
    /// None for text.
    pub kind: Option<Kind>,
    /// The only unit that it can be shown in, as for a rate constant of some order.
    only_unit: Option<String>,
}

/// One column against another.
#[derive(Clone)]
pub struct Curve {
    pub x: usize,
    pub y: usize,
    pub rows: Range<usize>,
    /// The column whose cell in the first of the rows names the curve. Without one, its heading does.
    pub named_by: Option<usize>,
    pub joined: bool,
}

/// Cells, row after row. A NaN is an empty one, and a text is its place in `texts`.
#[derive(Clone, Default)]
pub struct Cells {
    numbers: Vec<f64>,
    texts: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Number(f64),
    Text(&'a str),
}

impl Column {
    /// `key` is words joined by underscores.
    pub fn new(key: &str, kind: Kind) -> Self {
        Self { name: format!("{key}{}", kind.facts().suffix), kind: Some(kind), ..Self::text(key) }
    }

    pub fn text(key: &str) -> Self {
        let word = |word| if matches!(word, "u" | "ua") { str::to_uppercase(word) } else { word.into() };
        let title = capitalised(&key.split('_').map(word).collect::<Vec<_>>().join(" "));
        Self { name: key.into(), title, kind: None, only_unit: None }
    }

    pub fn of_input(input: &Input) -> Self {
        let only_unit = (input.kind == Kind::RateConstant).then(|| input.si_unit());
        Self { title: input.path.clone(), only_unit, ..Self::new(&input.path, input.kind) }
    }

    /// The same column for one surface or species.
    pub fn of(self, owner: &str) -> Self {
        Self { name: format!("{owner}_{}", self.name), title: format!("{owner}: {}", self.title), ..self }
    }

    /// The unit for values of about `size`.
    pub fn unit(&self, units: Units, size: f64) -> Option<Shown> {
        let kind = self.kind?;
        Some(self.only_unit.as_ref().map_or_else(|| units.unit(kind, size), |unit| Shown::typed(unit, kind)))
    }
}

impl Cells {
    pub fn number(&mut self, value: impl Into<Option<f64>>) {
        self.numbers.push(value.into().filter(|value| value.is_finite()).unwrap_or(f64::NAN));
    }

    pub fn text(&mut self, text: &str) {
        let recent = (0..self.texts.len()).rev().take(RECENT_TEXTS).find(|index| self.texts[*index] == text);
        self.numbers.push(recent.unwrap_or(self.texts.len()) as f64);
        self.texts.extend(recent.is_none().then(|| text.into()));
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }
}

impl DataTable {
    /// The name of its CSV file without the ending: `history`, `profile`, `sweep`, `samples`, `fit` or `comparison`.
    pub fn name(&self) -> &str {
        self.file.trim_end_matches(".csv")
    }

    /// How many rows it holds.
    pub fn row_count(&self) -> usize {
        self.cells.count() / self.columns.len()
    }

    /// The headings of its CSV file, in order.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    /// A column of numbers, with NaN where a value does not exist. None for a column of text, or an unknown name.
    pub fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        let index = self.position(name).filter(|index| self.columns[*index].kind.is_some())?;
        Some(self.cells.numbers.iter().skip(index).step_by(self.columns.len()).copied().collect())
    }

    /// A column of text. None for a column of numbers, or an unknown name.
    pub fn texts(&self, name: &str) -> Option<Vec<&str>> {
        let index = self.position(name).filter(|index| self.columns[*index].kind.is_none())?;
        let text = |row| if let Cell::Text(text) = self.cell(row, index) { text } else { "" };
        Some((0..self.row_count()).map(text).collect())
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.column_names().position(|own| own == name)
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match self.cells.numbers[row * self.columns.len() + column] {
            value if value.is_nan() => Cell::Empty,
            value if self.columns[column].kind.is_some() => Cell::Number(value),
            place => Some(self.cells.texts[place as usize].as_str())
                .filter(|text| !text.is_empty())
                .map_or(Cell::Empty, Cell::Text),
        }
    }

    /// Adds the first `rows` of `later`.
    pub(super) fn append(&mut self, later: Cells, rows: usize) {
        let (own, earlier_texts) = (&mut self.cells, self.columns.iter().map(|column| column.kind.is_none()));
        let offsets: Vec<f64> =
            earlier_texts.map(|is_text| if is_text { own.texts.len() as f64 } else { 0.0 }).collect();
        for row in later.numbers.chunks_exact(offsets.len()).take(rows) {
            own.numbers.extend(row.iter().zip(&offsets).map(|(value, offset)| value + offset));
        }
        own.texts.extend(later.texts.into_iter().filter(|_| rows > 0));
    }

    /// A line for each of the columns `ys`, over all the rows.
    pub(super) fn with_lines(mut self, x: usize, ys: impl IntoIterator<Item = usize>) -> Self {
        let rows = 0..self.row_count();
        self.curves =
            ys.into_iter().map(|y| Curve { x, y, rows: rows.clone(), named_by: None, joined: true }).collect();
        self
    }

    /// A line for each stretch of rows over which the column `by` stays the same.
    pub(super) fn lines_by(&self, by: usize, x: usize, y: usize) -> Vec<Curve> {
        let mut curves: Vec<Curve> = Vec::new();
        for row in 0..self.row_count() {
            match curves.last_mut().filter(|last| self.cell(last.rows.start, by) == self.cell(row, by)) {
                Some(last) => last.rows.end += 1,
                None => curves.push(Curve { x, y, rows: row..row + 1, named_by: Some(by), joined: true }),
            }
        }
        curves
    }
}

impl std::fmt::Debug for DataTable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "DataTable({}, {} rows)", self.name(), self.row_count())
    }
}
