//! How well each run is met, and how well it is predicted from the others.

use serde_json::{Map, Value, json};

use super::logs;
use crate::numerics::extent;
use crate::report::view::View;
use crate::report::writeup::Table;
use crate::study::fit::{Agreement, Fit, FittedRun, Timing};
use crate::units::{Kind, clock};

fn signed(share: f64) -> String {
    if share.is_finite() { format!("{:+.1} %", (1000.0 * share).round() / 10.0 + 0.0) } else { "far too long".into() }
}

fn time_error(agreement: &Agreement) -> Option<f64> {
    agreement.timing.map(|timing| timing.error())
}

impl View<'_> {
    pub(super) fn kelvins(&self, difference: f64) -> String {
        self.units.show_to(Kind::TemperatureDifference, difference, 2)
    }

    pub(super) fn own_values(&self, run: &FittedRun) -> Option<String> {
        let values: Vec<_> =
            run.own.iter().map(|(slot, value)| self.input(&self.scenario.inputs[slot.0], *value)).collect();
        (!values.is_empty()).then(|| values.join(", "))
    }

    pub(super) fn timing(&self, timing: &Timing) -> String {
        let log = format!("the log reaches {} in {}", self.degrees(timing.temperature), clock(timing.logged));
        match timing.model {
            Some(model) => format!("{log}, and the model in {} ({})", clock(model), signed(timing.error())),
            None => format!("{log}, and the model takes far longer or never does"),
        }
    }

    pub(super) fn run_summary(&self, run: &FittedRun) -> Value {
        let own = run.own.iter().map(|(slot, value)| (self.scenario.inputs[slot.0].path.clone(), json!(value)));
        let model_time = |agreement: &Agreement| agreement.timing?.model;
        let predicted = |own: &Agreement| json!({ "rmse_k": own.rmse, "model_time_s": model_time(own) });
        json!({
            "name": run.name,
            "rmse_k": run.fitted.rmse,
            "points": run.log.batch.len(),
            "start_temperature_c": run.start,
            "inputs": own.collect::<Map<_, _>>(),
            "timed_to_c": run.fitted.timing.map(|timing| timing.temperature),
            "logged_time_s": run.fitted.timing.map(|timing| timing.logged),
            "model_time_s": model_time(&run.fitted),
            "from_others": run.predicted.as_ref().map(predicted),
            "log": logs::summary(run.log),
        })
    }

    /// It has no rows for one run, and no columns that no run fills.
    pub(super) fn runs_table(&self, fit: &Fit) -> Table {
        type Cell<'c> = &'c dyn Fn(&FittedRun) -> Option<String>;
        let columns: [(&str, Cell); 9] = [
            ("Inputs", &|run| self.own_values(run)),
            ("Start", &|run| run.start.map(|start| self.degrees(start))),
            ("Points", &|run| Some(run.log.batch.len().to_string())),
            ("RMS residual", &|run| Some(self.kelvins(run.fitted.rmse))),
            ("Timed to", &|run| Some(self.degrees(run.fitted.timing?.temperature))),
            ("Logged time", &|run| Some(clock(run.fitted.timing?.logged))),
            ("Time error", &|run| time_error(&run.fitted).map(signed)),
            ("Prediction error", &|run| time_error(run.predicted.as_ref()?).map(signed)),
            ("Prediction RMS", &|run| Some(self.kelvins(run.predicted.as_ref()?.rmse))),
        ];
        let columns: Vec<_> =
            columns.iter().filter(|column| fit.runs.iter().any(|run| column.1(run).is_some())).collect();
        let mut table = Table::new(std::iter::once("Run").chain(columns.iter().map(|column| column.0)));
        for run in fit.runs.iter().filter(|_| fit.runs.len() > 1) {
            table.row(&run.name, columns.iter().map(|column| column.1(run)));
        }
        table
    }

    /// How the times compare, and the error to plan on.
    pub(super) fn run_remarks(&self, fit: &Fit) -> [Option<String>; 2] {
        let range = |errors: Vec<f64>| extent(errors).map(|(low, high)| format!("{} to {}", signed(low), signed(high)));
        let times = match &fit.runs[..] {
            [only] => only.fitted.timing.map(|timing| format!("Comparing the times, {}.", self.timing(&timing))),
            runs => range(runs.iter().filter_map(|run| time_error(&run.fitted)).collect())
                .map(|range| format!("The model's times differ from the logged ones by {range}.")),
        };
        let predicted = || fit.runs.iter().filter_map(|run| run.predicted.as_ref());
        let plan = extent(predicted().map(|own| own.rmse)).map(|(_, worst)| {
            let times = range(predicted().filter_map(time_error).collect());
            let times = times.map_or(String::new(), |range| format!("{range} in time, and "));
            format!(
                "When each run is predicted from a fit to the other runs, the prediction error is {times}up to {} RMS in temperature. Expect this error when you predict a new batch.",
                self.kelvins(worst)
            )
        });
        [times, plan]
    }
}
