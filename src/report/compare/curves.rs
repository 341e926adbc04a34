//! The temperatures of several scenarios, on one chart and in one table.

use super::Compared;
use crate::error::Result;
use crate::numerics::spaced;
use crate::report::data::{Column, DataTable};
use crate::report::figure::{Figure, Panel, Scale, Series, Style};
use crate::report::glyphs::numbered;
use crate::report::recorder::Recorder;
use crate::study::Solution;
use crate::units::{Kind, Units, clock};

const INTERVALS: usize = 300;

/// The temperature of the batch against time, or of the stream or the product against distance.
fn curve(solution: &Solution) -> Vec<(f64, f64)> {
    match solution {
        Solution::Batch(run) => {
            let end = run.end.max(run.time_to_target().unwrap_or(0.0));
            let step_ends = (0..run.steps.len()).map(|step| run.time(run.step_span(step).1)).filter(|time| *time < end);
            let mut times: Vec<f64> = spaced(0.0, end, INTERVALS).chain(step_ends).collect();
            times.sort_by(f64::total_cmp);
            times.dedup();
            times.into_iter().map(|time| (time, run.temperature(run.moment(time)))).collect()
        }
        Solution::Tube(run) => {
            let (mut points, mut start) = (Vec::new(), 0.0);
            for index in 0..run.sections.len() {
                let shares = spaced(0.0, 1.0, INTERVALS.div_ceil(run.sections.len())).skip(usize::from(index > 0));
                points.extend(shares.map(|share| (start + share * run.length(index), run.temperature(index, share))));
                start += run.length(index);
            }
            points
        }
        Solution::TwinCoil(run) => spaced(0.0, 1.0, INTERVALS)
            .map(|share| (share * run.coil.channel.length, run.temperatures(share)[0]))
            .collect(),
    }
}

pub fn overlay(all: &[Compared], units: Units, recorder: Recorder) -> Result<(Figure, DataTable)> {
    let (x, y) = match all[0].scenario.is_batch() {
        true => (Column::new("time", Kind::Time), Column::new("batch_temperature", Kind::Temperature)),
        false => (Column::new("position", Kind::Length), Column::new("temperature", Kind::Temperature)),
    };
    let curves: Vec<_> = all.iter().map(|own| curve(&own.solution)).collect();
    let longest = curves.iter().flatten().map(|point| point.0).fold(0.0, f64::max);
    let (along, degrees) = (units.unit(x.kind.unwrap_or(Kind::Time), longest), units.unit(Kind::Temperature, 0.0));
    let (x_scale, y_scale) = (Scale::new(along.title(&x.title)), Scale::new(degrees.title(&y.title)));
    let title = format!("{} in each scenario", y.title);

    let (mut recording, mut series) =
        (recorder.start("comparison.csv", vec![Column::text("scenario"), x, y], 0)?, Vec::new());
    let shown = |(x, y): (f64, f64)| (along.of(x), degrees.of(y));
    for (index, (own, points)) in all.iter().zip(curves).enumerate() {
        for &(x, y) in &points {
            recording.row(|cells| {
                cells.text(&own.name);
                [x, y].into_iter().for_each(|value| cells.number(value));
            })?;
        }
        let arrival = own.solution.run().and_then(|run| Some((run.time_to_target()?, run.temperature(run.answer()))));
        let label = numbered("scenario", index, &own.name)
            + &arrival.map_or(String::new(), |end| format!(", {}", clock(end.0)));
        series.push(Series::new(label, index, Style::Line, points.into_iter().map(shown).collect()));
        series.push(Series::new("", index, Style::Dots, arrival.into_iter().map(shown).collect()));
    }
    let mut table = recording.finish()?;
    table.curves = table.lines_by(0, 1, 2);
    Ok((Figure::single("comparison.png", title, String::new(), x_scale, Panel::new(y_scale, series)), table))
}
