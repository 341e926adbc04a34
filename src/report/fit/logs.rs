//! What was read from a log.

use serde_json::{Value, json};

use crate::logfile::{Account, Form, Log, Picked};
use crate::report::writeup::Table;
use crate::units::clock;

pub fn summary(log: &Log) -> Value {
    let account = &log.account;
    json!({
        "file": account.file,
        "from": account.window[0],
        "to": account.window[1],
        "time_column": account.time_column,
        "temperature_column": account.temperature.column,
        "temperature_unit": account.temperature.unit,
        "medium_column": account.medium.as_ref().map(|picked| &picked.column),
        "duration_s": log.duration(),
        "rows": account.rows,
        "skipped_rows": account.skipped.0,
        "repeated_rows": account.repeated,
        "readings_outside_window": account.outside_window,
    })
}

pub fn table(log: &Log, title: String) -> Table {
    let Account {
        file,
        window,
        time_column,
        time_form,
        temperature,
        medium,
        rows,
        skipped,
        marked_by,
        repeated,
        outside_window,
        reordered,
        ..
    } = &log.account;
    let form = match time_form {
        Form::Elapsed(scale) => format!("in {}", scale.name),
        Form::Clock { scale } => if *scale == 1.0 { "as clock times" } else { "as minutes and seconds" }.into(),
        Form::Stamps { .. } => "as timestamps".to_string(),
    };
    let picked = |picked: &Picked| format!("`{}`, in {}", picked.column, picked.unit);
    let some = |count: usize| [(count > 0).then(|| count.to_string())];
    let mut table = Table::new([title, String::new()]);
    table.row("File", [Some(file.clone())]);
    table.row("From", [window[0].clone()]);
    table.row("To", [window[1].clone()]);
    table.row("Time", [Some(format!("`{time_column}`, {form}; duration {}", clock(log.duration())))]);
    table.row("Batch temperature", [Some(picked(temperature))]);
    table.row("Medium inlet", [medium.as_ref().map(picked)]);
    for followed in &log.followed {
        let unit = if followed.unit.is_empty() { String::new() } else { format!(", in {}", followed.unit) };
        table.row("Followed column", [Some(format!("`{}`{unit}", followed.column))]);
    }
    table.row("Rows", [Some(format!("{rows}{}", if *reordered { ", sorted by time" } else { "" }))]);
    table.row(
        "Rows skipped",
        [Some(skipped.1.map_or("0".into(), |line| {
            let marked = marked_by.as_ref().map_or(String::new(), |name| format!("marked bad in `{name}` or "));
            format!("{}, {marked}with no readable time or temperature; the first is on line {line}", skipped.0)
        }))],
    );
    table.row("Rows merged (same time)", some(*repeated));
    table.row("Readings outside the time window", some(*outside_window));
    table
}
