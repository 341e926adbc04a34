//! A column of stamps or times of day to seconds, without guessing at what the file leaves open.

use super::cell::Class;
use super::pick::TimeColumns;
use super::series::Series;
use super::stamp::{Clock, DateOrder, ORDERS, Stamp};
use super::timeline::{DAY, Form, Hints, TimeUnit, Timeline, instant, past_midnight};
use crate::error::{Error, Result};

pub fn read(columns: TimeColumns, series: &Series, lines: &[usize], hints: &Hints) -> Result<Timeline> {
    let (column, name) = (columns.main, columns.main.name());
    let stamps: Vec<Option<Stamp>> = series.cells().map(|cell| Stamp::parse(cell).or_else(|| worded(cell))).collect();
    if column.class != Class::Clock || columns.date.is_some() {
        return of_stamps(&stamps, hints.order, series, lines);
    }
    let clocks = || stamps.iter().flatten().filter_map(|stamp| stamp.clock);
    let heading = column.heading.0.to_lowercase();
    let steps = || clocks().zip(clocks().skip(1)).map(|(a, b)| b.seconds - a.seconds);
    let passes_midnight = steps().any(|step| step < -0.75 * DAY) && clocks().all(|c| c.seconds < DAY);
    let in_minutes = (heading.contains("m:s") || heading.contains("min:s")) && !heading.contains("h:m");
    // A spreadsheet takes a typed 5:00 for five hours, whatever the heading says.
    let inflated = clocks().all(|clock| !clock.open && clock.seconds % 60.0 == 0.0)
        && clocks().any(|clock| clock.seconds >= 3.0 * 3600.0);
    let scale = match hints.unit {
        Some(TimeUnit::MinutesSeconds) if inflated || clocks().any(|clock| clock.open) => 1.0 / 60.0,
        Some(TimeUnit::HoursMinutes | TimeUnit::MinutesSeconds) => 1.0,
        _ if in_minutes && inflated => {
            let cause = format!(
                "`{name}` has a heading of minutes and seconds, but its cells include hours; a spreadsheet may have changed a typed 5:00 to 5:00:00"
            );
            return Err(Error::input(
                cause,
                "give --time-unit mm:ss to read 5:00:00 as 5 minutes, or --time-unit hh:mm for 5 hours",
            ));
        }
        _ if !clocks().any(|clock| clock.open) || heading.contains("h:m") || passes_midnight => 1.0,
        _ if in_minutes => 1.0 / 60.0,
        _ if column.heading.says(&["clock", "uhrzeit", "day", "heure"]) => 1.0,
        _ => {
            let cause = format!(
                "times in `{name}` such as {} may be hours and minutes, or minutes and seconds",
                column.sample[0]
            );
            return Err(Error::input(cause, "say which: --time-unit hh:mm or --time-unit mm:ss"));
        }
    };
    let seconds = |stamp: &Option<Stamp>| {
        stamp
            .and_then(|stamp| stamp.clock)
            .map_or(f64::NAN, |c| c.seconds * if c.open || inflated { scale } else { 1.0 })
    };
    let on_a_dial = scale == 1.0 && clocks().all(|clock| (3600.0..13.0 * 3600.0).contains(&clock.seconds));
    if on_a_dial && steps().filter(|step| *step < 0.0).count() == 1 && steps().any(|step| step < -DAY / 4.0) {
        let cause = format!("the times in `{name}` go back by over six hours, as a 12-hour clock's do at noon");
        return Err(Error::input(cause, "add AM and PM, or use a 24-hour clock"));
    }
    Ok(Timeline { seconds: past_midnight(stamps.iter().map(seconds).collect()), form: Form::Clock { scale } })
}

fn of_stamps(stamps: &[Option<Stamp>], order: Option<DateOrder>, series: &Series, lines: &[usize]) -> Result<Timeline> {
    let dated = || {
        stamps
            .iter()
            .enumerate()
            .filter_map(|(row, stamp)| stamp.filter(|s| s.date.is_some()).map(|stamp| (row, stamp)))
    };
    let quote = |row: usize| format!("\"{}\" on line {}", series.cells().nth(row).unwrap_or_default(), lines[row]);
    let timed = || dated().filter(|(_, stamp)| stamp.clock.is_some());
    let offset = timed().find_map(|(_, stamp)| stamp.offset);
    if let Some((row, _)) = timed().find(|(_, stamp)| stamp.offset.is_none() && offset.is_some()) {
        return Err(Error::input(
            format!("{} has no time zone, but other timestamps have one", quote(row)),
            "give a time zone in all the timestamps, or in none",
        ));
    }

    // For each order in which every date is real, the days from the first date.
    let day_numbers = |order| {
        let mut dates: Vec<_> = dated().filter_map(|(_, stamp)| stamp.date).collect();
        dates.dedup();
        let days: Vec<i64> = dates.iter().map(|date| date.days(order)).collect::<Option<_>>()?;
        Some((order, days.iter().map(|day| day - days[0]).collect::<Vec<_>>()))
    };
    let mut readings: Vec<_> =
        ORDERS.into_iter().filter(|each| order.is_none_or(|order| order == *each)).filter_map(day_numbers).collect();
    // 13/02/24 and 14/02/24 are a year apart only if the year comes first, and no batch lasts a year.
    let within_a_year = |days: &[i64]| days.iter().all(|day| day.abs() < 360);
    if readings.iter().any(|reading| within_a_year(&reading.1)) {
        readings.retain(|reading| within_a_year(&reading.1));
    }
    // Dotted dates have the day first, unless that stretches the log from days to months.
    let length = |days: &[i64]| days.iter().map(|day| day.abs()).max();
    if dated().all(|(_, stamp)| stamp.date.is_some_and(|date| date.dotted))
        && let [(DateOrder::DayMonthYear, days), others @ ..] = &readings[..]
        && others.iter().all(|other| length(days) <= length(&other.1))
    {
        readings.truncate(1);
    }
    let fix = "say which comes first: --date-order dmy, mdy or ymd";
    let first = dated().next().map_or(0, |(row, _)| row);
    let order = match &readings[..] {
        [] => {
            return Err(Error::input(
                format!("from {}, the dates do not all have the same order of day and month", quote(first)),
                fix,
            ));
        }
        [(order, days), others @ ..] if others.iter().all(|other| other.1 == *days) => *order,
        _ => {
            return Err(Error::input(
                format!("in dates such as {}, the day or the month may come first", quote(first)),
                fix,
            ));
        }
    };
    let seconds = stamps
        .iter()
        .map(|stamp| stamp.and_then(|stamp| instant(&stamp, order, offset.unwrap_or(0))).unwrap_or(f64::NAN));
    Ok(Timeline { seconds: seconds.collect(), form: Form::Stamps { order, offset } })
}

/// A time such as 9h or 45 min, among others such as 9h05.
fn worded(cell: &str) -> Option<Stamp> {
    Some(Stamp { clock: Some(Clock::in_words(cell)?), ..Stamp::default() })
}
