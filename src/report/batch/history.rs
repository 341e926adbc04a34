//! The history of a run, as a table.

use super::Story;
use crate::batch::{Line, Moment, Run};
use crate::error::{Error, Result};
use crate::numerics::round_step;
use crate::report::data::{Cells, Column, DataTable};
use crate::report::recorder::Recorder;
use crate::report::response::{DUTY, FLOW, OUTLET, Reading, SOURCE, SUPPLY, U, UA, WALL};
use crate::scenario::Scenario;
use crate::units::Kind::{self, *};

const MOST_ROWS: f64 = 1e7;
const USUAL_ROWS: f64 = 360.0;
const READINGS: &[Reading] = &[OUTLET, DUTY, U, UA, WALL];
/// These come after the columns that programs may know by their place.
const PLANT_READINGS: &[Reading] = &[SUPPLY, FLOW, SOURCE];
const CONTENTS: [(&str, Kind); 7] = [
    ("heat_release", Power),
    ("mass", Mass),
    ("volume", Volume),
    ("level", Length),
    ("boil_up", MassFlow),
    ("condenser_duty", Power),
    ("evaporation_duty", Power),
];

/// A chart of the table shows the outlets of this many surfaces.
const CHARTED_OUTLETS: usize = 6;

/// The evenly spaced times of a history, short of its end.
pub fn times(scenario: &Scenario, run: &Run) -> Result<impl Iterator<Item = f64> + use<>> {
    let interval = run.batch.interval.unwrap_or_else(|| round_step(run.end / USUAL_ROWS));
    let count = if run.end > 0.0 { (run.end / interval * (1.0 - 1e-12)).ceil() } else { 0.0 };
    if let Some(slot) = scenario.slot("interval").filter(|_| count >= MOST_ROWS) {
        let cause = format!("this `interval` makes {count:.0} rows, more than the 10 million that a history may have");
        return Err(Error::input(cause, "give a longer one, or leave it out").at(&scenario.inputs[slot.0].place));
    }
    // Dividing by 10 gives 0.3 where multiplying by 0.1 does not.
    Ok((0..count as u64)
        .map(move |row| if interval < 1.0 { row as f64 / interval.recip() } else { row as f64 * interval }))
}

impl Story<'_> {
    /// A row at each of [`times`], at the end of each step, and at the end.
    pub fn history(&self, recorder: Recorder) -> Result<DataTable> {
        let (run, mut grid) = (self.run, times(self.view.scenario, self.run)?.peekable());
        let mut history = recorder.start("history.csv", self.history_columns(), grid.size_hint().0 as u64)?;
        let step_ends =
            self.spans().into_iter().map(|span| span.1).filter(|end| run.batch.is_recipe && *end < run.last());
        let mut ends = step_ends.chain([run.last()]).peekable();
        while let Some(&end) = ends.peek() {
            let end_time = if end == run.last() { run.end } else { run.time(end) };
            let (time, moment) =
                grid.next_if(|time| *time < end_time).map_or((end_time, end), |time| (time, run.moment(time)));
            if time == end_time {
                ends.next();
                grid.next_if_eq(&time);
            }
            history.row(|cells| self.history_row(time, moment, cells))?;
        }
        let table = history.finish()?;
        let outlets = self.view.sites.iter().take(CHARTED_OUTLETS).map(|name| OUTLET.column().of(name).name);
        let outlets: Vec<usize> = outlets.filter_map(|name| table.position(&name)).collect();
        Ok(table.with_lines(0, std::iter::once(1).chain(outlets)))
    }

    fn history_columns(&self) -> Vec<Column> {
        let (sites, plain) = (|| self.view.sites.iter(), |(key, kind)| Column::new(key, kind));
        let of_surface = |name: &String| {
            let own =
                READINGS.iter().map(Reading::column).chain([plain(("closed_form_outlet_temperature", Temperature))]);
            own.map(|column| column.of(name)).collect::<Vec<_>>()
        };
        [("time", Time), ("batch_temperature", Temperature), ("closed_form_temperature", Temperature)]
            .map(plain)
            .into_iter()
            .chain(sites().flat_map(of_surface))
            .chain([plain(("room_duty", Power)), plain(("set_point", Temperature)), Column::text("step")])
            .chain(sites().flat_map(|name| PLANT_READINGS.iter().map(|reading| reading.column().of(name))))
            .chain(CONTENTS.map(plain))
            .chain(self.chemistry_columns())
            .collect()
    }

    fn history_row(&self, time: f64, moment: Moment, cells: &mut Cells) {
        let (run, closed_form) = (self.run, self.outcome.compared().map(|comparison| &comparison.closed_form));
        let (state, plant) = (run.snapshot(moment), run.plant(moment));
        [Some(time), Some(state.temperature), closed_form.map(|exact| exact.temperature(time))]
            .into_iter()
            .for_each(|value| cells.number(value));
        for (surface, response) in plant.surfaces.iter().zip(&state.surfaces) {
            READINGS.iter().for_each(|reading| cells.number((reading.of)(response)));
            cells.number(closed_form.and_then(|exact| exact.outlet(&run.batch, surface, time)));
        }
        cells.number(state.heat(Line::Room));
        cells.number(state.set_point);
        cells.text(self.view.steps.get(state.step).map_or("", String::as_str));
        for response in &state.surfaces {
            PLANT_READINGS.iter().for_each(|reading| cells.number((reading.of)(response)));
        }
        let (contents, leaving) = (run.contents(moment), state.heat(Line::Boiling).map(|heat| -heat));
        let held = [Some(contents.mass), contents.volume, contents.fill.map(|fill| fill.depth)];
        let vapour = [state.boil_up, leaving, state.heat(Line::Evaporation)];
        [state.released()].into_iter().chain(held).chain(vapour).for_each(|value| cells.number(value));
        self.chemistry_row(moment).for_each(|value| cells.number(value));
    }
}
