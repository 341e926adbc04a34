//! An axis: its range, its round ticks, and where a value falls on it.

use crate::numerics::{extent, round_step};
use crate::report::Scale;
use crate::units::rounded;

/// An axis of names writes at most this many times as many as it would have ticks.
const NAMES_PER_TICK: f64 = 3.0;

#[derive(Clone)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis over `values` with about `ticks` ticks. When `padded`, it runs on to a tick at each end.
    pub fn over(scale: &Scale, values: impl Iterator<Item = f64>, ticks: f64, padded: bool) -> Self {
        if !scale.categories.is_empty() {
            let every = scale.categories.len().div_ceil((NAMES_PER_TICK * ticks) as usize);
            let ticks =
                scale.categories.iter().enumerate().step_by(every).map(|(i, name)| (i as f64, name.clone())).collect();
            return Self { low: -0.5, high: scale.categories.len() as f64 - 0.5, logarithmic: false, ticks };
        }
        let values = values.chain(scale.with_zero.then_some(0.0)).filter(|value| value.is_finite());
        let (low, high) = extent(values).unwrap_or((0.0, 1.0));
        // Zero has no place on a logarithmic axis, so with it the axis is linear.
        if scale.logarithmic && low > 0.0 && high > 8.0 * low {
            Self::logarithmic(low, high, padded)
        } else {
            Self::linear(low, high, ticks, padded)
        }
    }

    fn linear(mut low: f64, mut high: f64, ticks: f64, padded: bool) -> Self {
        if high - low <= 1e-9 * high.abs() {
            let half = (0.05 * high.abs()).max(if high == 0.0 { 1.0 } else { 0.0 });
            (low, high) = (if high == 0.0 && !padded { 0.0 } else { low - half }, high + half);
        }
        let step = round_step((high - low) / ticks);
        if padded {
            // A little room, so that no line runs along the frame; but a range that starts at zero still does.
            let room = |end: f64| if end == 0.0 { 0.0 } else { 0.02 * (high - low) };
            let (below, above) = (low - room(low), high + room(high));
            (low, high) =
                (if low > 0.0 { below.max(0.0) } else { below }, if high < 0.0 { above.min(0.0) } else { above });
            let outward = |end: f64, tick: f64| if (tick - end).abs() < 0.6 * step { tick } else { end };
            (low, high) = (outward(low, (low / step).floor() * step), outward(high, (high / step).ceil() * step));
        }
        let figures = ((low.abs().max(high.abs()) / step).log10().floor() as i32 + 2).clamp(2, 12);
        let tick = |index: i64| (index as f64 * step, rounded(index as f64 * step, figures).replacen('-', "−", 1));
        Self {
            low,
            high,
            logarithmic: false,
            ticks: ((low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64).map(tick).collect(),
        }
    }

    fn logarithmic(low: f64, high: f64, padded: bool) -> Self {
        let (low, high) = if padded { (low / 1.15, high * 1.15) } else { (low, high) };
        let (first, last) = (low.log10().floor() as i32, high.log10().ceil() as i32);
        let digits: &[f64] = if last - first <= 4 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let values = (first..=last)
            .step_by((last - first) as usize / 9 + 1)
            .flat_map(|power| digits.iter().map(move |digit| digit * 10.0_f64.powi(power)));
        let ticks = values
            .filter(|value| (low * 0.999..=high * 1.001).contains(value))
            .map(|value| (value, rounded(value, 1)))
            .collect();
        Self { low, high, logarithmic: true, ticks }
    }

    /// Zero at the low end and one at the high end.
    pub fn share(&self, value: f64) -> f64 {
        if self.logarithmic {
            (value / self.low).ln() / (self.high / self.low).ln()
        } else {
            (value - self.low) / (self.high - self.low)
        }
    }
}
