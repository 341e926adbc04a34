//! The chart of a fit: the logs with the model, and the residuals.

use crate::report::figure::{Figure, Panel, Scale, Series, Style};
use crate::report::view::View;
use crate::study::fit::{Fit, FittedRun};
use crate::units::{Kind, Shown};

/// A chart of more readings than this would be a solid blot.
const MOST_DOTS: usize = 1500;

/// A residual below this, in kelvin, is drawn as none, or it would fill the chart of an exact fit.
const ROUNDING: f64 = 1e-6;

impl View<'_> {
    pub(super) fn fit_figure(&self, fit: &Fit) -> Figure {
        let time = self.units.unit(Kind::Time, fit.runs.iter().map(|run| run.log.duration()).fold(0.0, f64::max));
        let (degrees, kelvins) =
            (self.units.unit(Kind::Temperature, 0.0), self.units.unit(Kind::TemperatureDifference, 0.0));
        let stride = fit.points().div_ceil(MOST_DOTS);
        let drawn = |points: &[(f64, f64)], stride: usize, unit: &Shown| -> Vec<(f64, f64)> {
            points.iter().step_by(stride.max(1)).map(|point| (time.of(point.0), unit.of(point.1))).collect()
        };
        let (model, is_alone) = (if fit.parameters.is_empty() { "Model" } else { "Fit" }, fit.runs.len() == 1);
        // Repeats of one set of conditions share a colour.
        let (mut labels, mut above, mut lines, mut below) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, run) in fit.runs.iter().enumerate() {
            let FittedRun { log, fitted, .. } = run;
            let label = if is_alone { "Log".into() } else { self.own_values(run).unwrap_or_else(|| run.name.clone()) };
            let known = labels.iter().position(|known| *known == label);
            let (colour, stride) = (known.unwrap_or(labels.len()), stride.min(log.batch.len() / 20));
            labels.extend(known.is_none().then(|| label.clone()));
            let label = if known.is_none() { label } else { String::new() };
            above.push(Series::new(label, colour, Style::Dots, drawn(&log.batch, stride, &degrees)));

            let once = |label: &'static str| if index == 0 { label } else { "" };
            let (ink, grey) = if is_alone { (1, 2) } else { (Series::INK, Series::GREY) };
            lines.push(Series::new(once(model), ink, Style::Line, drawn(&fitted.curve, 1, &degrees)));
            let medium: Vec<_> = log
                .medium
                .iter()
                .flatten()
                .copied()
                .filter(|point| (0.0..=log.duration()).contains(&point.0))
                .collect();
            lines.push(Series::new(once("Medium inlet, logged"), grey, Style::Line, drawn(&medium, stride, &degrees)));

            let residual =
                |(reading, miss): (&(f64, f64), &f64)| (reading.0, if miss.abs() < ROUNDING { 0.0 } else { -miss });
            let residuals: Vec<(f64, f64)> = log.batch.iter().zip(&fitted.misses).map(residual).collect();
            below.push(Series::new("", colour, Style::Dots, drawn(&residuals, stride, &kelvins)));
        }
        above.extend(lines);
        let thinned = (stride > 1).then(|| format!("The chart shows one reading in {stride}. The fit uses them all."));
        let below = Panel::new(Scale::new(kelvins.title("Residual")).with_zero(), below);
        let (logs, fitted) =
            (if is_alone { "log" } else { "logs" }, if fit.parameters.is_empty() { "" } else { "fitted " });
        Figure {
            file: "fit.png",
            title: format!("The {logs} and the {fitted}model"),
            subtitle: self.name(),
            x: Scale::new(time.title("Time")),
            panels: vec![
                Panel::new(Scale::new(degrees.title("Batch temperature")), above),
                below.short().remarking(thinned),
            ],
            spans: Vec::new(),
        }
    }
}
