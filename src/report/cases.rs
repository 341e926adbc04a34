//! The rows of `sweep.csv` and `samples.csv`: one for each case.

use super::data::{Cells, Column, Curve, DataTable};
use super::recorder::{Recorder, Recording};
use super::response::*;
use super::view::View;
use super::warnings::code;

use crate::equipment::Response;
use crate::error::{ErrorKind, Result};
use crate::study::sweep::{AxisValues, Sweep};
use crate::study::uncertainty::Uncertainty;
use crate::study::{Case, Rows, Solution, Solved, TIME_TOLERANCE};
use crate::units::Kind::{self, *};

const SURFACE: &[Reading] = &[DUTY, OUTLET, U, REYNOLDS, MEDIUM_FILM, PRESSURE_DROP];
const SECTION: &[Reading] = &[OUTLET, REYNOLDS, FILM];
const STREAM: &[Reading] = &[OUTLET, REYNOLDS, FILM, PRESSURE_DROP];

/// With more curves than this, a chart of the table shows points.
const MOST_CURVES: usize = 12;

pub struct CaseRows<'a> {
    /// For each varied input, its words if it is not a number.
    words: Vec<Option<&'a [String]>>,
    width: usize,
    /// Whether the measure needs a column beside the usual ones.
    adds_measure: bool,
}

impl<'a> CaseRows<'a> {
    pub fn of_sweep<'r>(view: &View, sweep: &'a Sweep, recorder: Recorder<'r>) -> Result<(Self, Recording<'r>)> {
        let inputs = sweep.axes.iter().map(|axis| match &axis.values {
            AxisValues::Numbers(input, _) => (Column::of_input(input), None),
            AxisValues::Words(words) => (Column::text(&axis.path), Some(&words[..])),
        });
        let (rows, columns) = Self::new(view, inputs);
        Ok((rows, recorder.start("sweep.csv", columns, sweep.cases)?))
    }

    pub fn of_samples<'r>(view: &View, study: &Uncertainty, recorder: Recorder<'r>) -> Result<(Self, Recording<'r>)> {
        let (rows, columns) = Self::new(view, study.factors.iter().map(|own| (Column::of_input(&own.input), None)));
        Ok((rows, recorder.start("samples.csv", columns, study.samples)?))
    }

    /// `inputs` are the varied inputs' columns.
    fn new(view: &View, inputs: impl Iterator<Item = (Column, Option<&'a [String]>)>) -> (Self, Vec<Column>) {
        let (mut columns, words): (Vec<Column>, Vec<_>) = inputs.unzip();
        let [outlet, duty] = [("outlet_temperature", Temperature), ("duty", Power)];
        let (own, readings, moment): (&[(&str, Kind)], _, _) = match view.scenario.text("kind") {
            Some("tube") => (&[outlet, duty, ("pressure_drop", PressureDifference)], SECTION, ""),
            Some("twin_coil") => (&[outlet, duty, ("wall_temperature", Temperature)], STREAM, ""),
            _ => (
                &[
                    ("time_to_target", Time),
                    ("closed_form_time", Time),
                    ("closed_form_gap", Number),
                    ("limiting_temperature", Temperature),
                    ("final_temperature", Temperature),
                ],
                SURFACE,
                "initial_",
            ),
        };
        columns.push(Column::text("status"));
        columns.extend(own.iter().map(|(key, kind)| Column::new(key, *kind)));
        for site in &view.sites {
            columns.extend(readings.iter().map(|reading| reading.column_with(moment).of(site)));
        }
        let (key, kind) = (&view.measure.key, view.measure.kind());
        let adds_measure = columns.iter().all(|column| column.name != *key);
        columns.extend(adds_measure.then(|| Column::new(key.strip_suffix(kind.facts().suffix).unwrap_or(key), kind)));
        columns.push(Column::text("warnings"));
        (Self { words, width: columns.len(), adds_measure }, columns)
    }
}

impl View<'_> {
    /// Gives a table of cases its chart: the measure against the input in column `x`, as points or else as a curve
    /// for each value in the column `by`.
    pub(super) fn charted(&self, mut table: DataTable, x: usize, by: Option<usize>, joined: bool) -> DataTable {
        if let Some(y) = table.position(&self.measure.key) {
            let whole = Curve { x, y, rows: 0..table.row_count(), named_by: None, joined: joined && by.is_none() };
            let curves = by.filter(|_| joined).map(|by| table.lines_by(by, x, y));
            table.curves = curves.filter(|curves| curves.len() <= MOST_CURVES).unwrap_or(vec![whole]);
        }
        table
    }
}

impl Rows for CaseRows<'_> {
    type Batch = Cells;

    fn add(&self, case: &Case, row: &mut Cells) {
        for (value, words) in case.values.iter().zip(&self.words) {
            match words {
                Some(words) => row.text(&words[*value as usize]),
                None => row.number(*value),
            }
        }
        match case.result {
            Ok(solved) => {
                results(solved, row);
                if self.adds_measure {
                    row.number(solved.answer);
                }
                row.text(&codes(solved).join(" "));
            }
            Err(error) => {
                row.text(if error.kind() == ErrorKind::Input { "invalid" } else { "failed" });
                (case.values.len() + 1..self.width).for_each(|_| row.number(None));
            }
        }
    }
}

fn results(solved: &Solved, row: &mut Cells) {
    let mut cells = |status: &str, own: &[Option<f64>], responses: &[Response], readings: &[Reading]| {
        row.text(status);
        own.iter().for_each(|value| row.number(*value));
        responses.iter().for_each(|response| readings.iter().for_each(|reading| row.number((reading.of)(response))));
    };
    match &solved.solution {
        Solution::Batch(run) => {
            let end = solved.solution.answer().map(|_| run.temperature(run.answer()));
            let own = [run.time_to_target(), solved.closed_form_time, solved.gap, run.limiting_temperature(), end];
            cells(run.status().word(), &own, solved.initial.as_ref().map_or(&[], |state| &state.surfaces), SURFACE);
        }
        Solution::Tube(run) => {
            cells("solved", &[Some(run.outlet), Some(run.duty()), run.pressure_drop()], &run.sections, SECTION)
        }
        Solution::TwinCoil(run) => cells(
            "solved",
            &[Some(run.product_outlet()), Some(run.streams[0].duty), run.wall_temperature()],
            &run.streams,
            STREAM,
        ),
    }
}

/// The code of each warning that a case gives, once.
pub fn codes(solved: &Solved) -> Vec<&'static str> {
    let gap = solved.gap.filter(|gap| *gap > TIME_TOLERANCE).map(|_| "closed_form_gap");
    let mut codes: Vec<&str> =
        solved.findings.iter().map(|finding| code(finding.excursion.concern)).chain(gap).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}
