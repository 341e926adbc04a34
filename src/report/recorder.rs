//! Where the rows of a long table go as they are made: to a listener, into memory, or both.

use super::data::{Cells, Column, DataTable};
use crate::error::{Error, Result};
use crate::study::Progress;

/// At 8 bytes each, this is 2 GB.
const MOST_CELLS: u64 = 250_000_000;

/// Rows that are made one at a time are handed on in lots of about this many cells.
const LOT: usize = 4096;

/// Gets each lot of rows, in order. The first lot of a table is empty.
pub type Listener<'a> = dyn Fn(&DataTable) -> Result<()> + Send + Sync + 'a;

#[derive(Clone, Copy)]
pub struct Recorder<'a> {
    pub listener: Option<&'a Listener<'a>>,
    /// How many rows of each table stay in memory.
    pub kept_rows: usize,
    /// A table with more rows than this is refused before it is made.
    pub most_rows: u64,
    pub progress: &'a Progress,
}

/// A table that is being made.
pub struct Recording<'a> {
    recorder: Recorder<'a>,
    table: DataTable,
    pending: Cells,
}

impl<'a> Recorder<'a> {
    /// Whether anyone wants the rows.
    pub fn is_on(&self) -> bool {
        self.listener.is_some() || self.kept_rows > 0
    }

    /// Starts a table that will have about so many `rows`.
    pub fn start(self, file: &'static str, columns: Vec<Column>, rows: u64) -> Result<Recording<'a>> {
        if rows > self.most_rows {
            let cause = format!("this makes {rows} rows, but the browser page allows at most {}", self.most_rows);
            return Err(Error::input(cause, "ask for fewer rows, or save the scenario and use the command line"));
        } else if rows.min(self.kept_rows as u64) * columns.len() as u64 > MOST_CELLS {
            return Err(Error::input(
                format!("{rows} rows of {} columns are too many to hold in memory", columns.len()),
                "ask for fewer rows, or use the command line without --xlsx, which writes each row as it comes",
            ));
        }
        let table =
            DataTable { file, columns: columns.into(), cells: Cells::default(), rows_made: 0, curves: Vec::new() };
        let mut recording = Recording { recorder: self, table, pending: Cells::default() };
        recording.add(Cells::default()).map(|()| recording)
    }
}

impl Recording<'_> {
    /// Adds whole rows.
    pub fn add(&mut self, cells: Cells) -> Result<()> {
        let DataTable { file, ref columns, rows_made, .. } = self.table;
        let lot = DataTable { file, columns: columns.clone(), cells, rows_made, curves: Vec::new() };
        self.recorder.progress.go_on()?;
        self.recorder.listener.map_or(Ok(()), |listener| listener(&lot))?;
        self.table.rows_made += lot.row_count();
        self.table.append(lot.cells, self.recorder.kept_rows.saturating_sub(rows_made));
        Ok(())
    }

    /// Adds the row that `fill` makes.
    pub fn row(&mut self, fill: impl FnOnce(&mut Cells)) -> Result<()> {
        fill(&mut self.pending);
        if self.pending.count() < LOT { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Result<()> {
        let pending = std::mem::take(&mut self.pending);
        self.add(pending)
    }

    pub fn finish(mut self) -> Result<DataTable> {
        self.flush().map(|()| self.table)
    }
}
