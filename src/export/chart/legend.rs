//! The legend that stands above a panel, clear of its data.

use super::canvas::{Canvas, Point};
use super::font::{ROW, TEXT};
use super::foot::Foot;
use crate::report::{Series, Style};

const SAMPLE: f64 = 32.0;
/// Between a sample and its text.
const GAP: f64 = 8.0;

pub struct Legend<'a>(pub Vec<Entry<'a>>);

pub struct Entry<'a> {
    series: &'a Series,
    pub text: String,
    /// From the legend's left edge.
    x: f64,
    row: usize,
}

impl<'a> Legend<'a> {
    pub fn lay_out(series: &'a [Series], width: f64, foot: &mut Foot) -> Self {
        let (mut entries, mut x, mut row) = (Vec::new(), 0.0, 0);
        for series in series.iter().filter(|series| !series.label.is_empty()) {
            let text = foot.fit(&series.label, width - SAMPLE - GAP);
            let needed = SAMPLE + GAP + TEXT.width(&text);
            if x > 0.0 && x + needed > width {
                (x, row) = (0.0, row + 1);
            }
            entries.push(Entry { series, text, x, row });
            x += needed + 26.0;
        }
        Self(entries)
    }

    pub fn height(&self) -> f64 {
        self.0.last().map_or(0.0, |entry| (entry.row + 1) as f64 * ROW)
    }

    pub fn draw(&self, canvas: &Canvas, (left, top): Point) {
        for Entry { series, text, x, row } in &self.0 {
            let (x, y) = (left + x, top + (*row as f64 + 0.5) * ROW);
            let (end, high, low) = (x + SAMPLE, y - 7.0, y + 7.0);
            let sample = match series.style {
                Style::Line | Style::Dashed | Style::Faint => vec![(x, y), (end, y)],
                Style::Rings | Style::Dots => vec![(x + 0.5 * SAMPLE, y)],
                Style::Band => vec![(x, high), (end, high), (end, low), (x, low)],
                Style::Bars => vec![(x, high), (end, low)],
                Style::Guide => vec![(if series.points[0].0.is_nan() { f64::NAN } else { end - 5.0 }, y)],
            };
            series.draw(canvas, &sample, [x, end, y]);
            canvas.text(text, (end + GAP, y), TEXT, 0.0);
        }
    }
}
