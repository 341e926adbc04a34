//! Puts readings in order, and merges those of one time.

use crate::error::{Error, Result};

const MINUTE: f64 = 60.0;

/// More kelvin than a sensor's noise explains.
pub const NOTICEABLE: f64 = 2.0;

/// A row with both a time and a temperature.
#[derive(Clone, Copy)]
pub struct Reading {
    pub seconds: f64,
    pub celsius: f64,
    pub line: usize,
}

/// The rows that have both, as the file orders them. It is an error if they are all of one time.
pub fn readable(seconds: &[f64], values: &[f64], lines: &[usize]) -> Result<Vec<Reading>> {
    let readings: Vec<Reading> = (0..lines.len())
        .map(|row| Reading { seconds: seconds[row], celsius: values[row], line: lines[row] })
        .filter(|reading| reading.seconds.abs() < 1e13 && !reading.celsius.is_nan())
        .collect();
    if readings.iter().all(|reading| reading.seconds == readings[0].seconds) {
        return Err(Error::input(
            "there are fewer than two readings at different times",
            "check the columns, and that each date includes its time of day",
        ));
    }
    Ok(readings)
}

/// The readings in order of time, and whether they were out of it. Where several have one
/// time, exact repeats count once and the rest are averaged.
pub fn in_order(readings: Vec<Reading>) -> Result<(Vec<(f64, f64)>, bool)> {
    let goes_back = readings.windows(2).find(|pair| pair[1].seconds < pair[0].seconds).map(|pair| pair[1].line);
    let mut rows: Vec<(f64, f64)> = readings.into_iter().map(|reading| (reading.seconds, reading.celsius)).collect();
    let travel_as_written = travel(&rows);
    rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    rows.dedup();
    let groups = || rows.chunk_by(|a, b| a.0 == b.0);
    let merged: Vec<(f64, f64)> =
        groups().map(|group| (group[0].0, group.iter().map(|row| row.1).sum::<f64>() / group.len() as f64)).collect();

    // Stamps cut to the minute share a time too, but then differ by no more than the batch moves in a minute.
    let moves = |i: usize| {
        merged[i.saturating_sub(1)..merged.len().min(i + 2)]
            .windows(2)
            .map(|pair| (pair[1].1 - pair[0].1).abs() * (MINUTE / (pair[1].0 - pair[0].0)).min(1.0))
            .fold(0.0, f64::max)
    };
    let clashes = groups()
        .enumerate()
        .filter(|(i, group)| group[group.len() - 1].1 - group[0].1 > NOTICEABLE + 3.0 * moves(*i))
        .count();
    if clashes >= 2 && clashes * 4 >= merged.len() {
        let cause = format!(
            "{clashes} of its times have several very different readings, so it may contain several batches or instruments"
        );
        return Err(Error::input(cause, "pick one with --where \"COLUMN=TEXT\", or split the file"));
    }
    // Sorting mends rows that were shuffled. If it breaks up a curve that was whole, the times are what is wrong.
    if let Some(line) = goes_back.filter(|_| travel(&merged) > 1.25 * travel_as_written + NOTICEABLE) {
        let cause = format!(
            "the time goes back on line {line}, and the readings do not form a single curve when sorted by time"
        );
        return Err(Error::input(
            cause,
            "look there for a second batch, a change of the clocks, or a missing date, hour or AM/PM",
        ));
    }
    Ok((merged, goes_back.is_some()))
}

/// How far the temperature goes, up and down.
fn travel(rows: &[(f64, f64)]) -> f64 {
    rows.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs()).sum()
}
