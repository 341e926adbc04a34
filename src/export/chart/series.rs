//! How each style of series is drawn.

use plotters::style::{Color, RGBColor};

use super::canvas::{Canvas, Dashes, Point};
use super::font::INK;
use crate::report::{Series, Style};

/// Okabe and Ito's colours, which stay apart for the colour-blind, without their pale yellow.
const PALETTE: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

/// For each round of the palette.
const STROKES: [Option<Dashes>; Series::DISTINCT / PALETTE.len()] =
    [None, Some(Dashes { ink: 13.0, gap: 5.0 }), Some(Dashes { ink: 2.5, gap: 3.0 })];

const EVEN: Dashes = Dashes { ink: 7.0, gap: 7.0 };

impl Series {
    pub(super) fn colour(&self) -> RGBColor {
        match self.colour {
            Self::INK => INK,
            Self::GREY => RGBColor(140, 140, 140),
            index => PALETTE[index % PALETTE.len()],
        }
    }

    /// Draws it through `points`, which are in pixels, in a frame from `left` to `right` with its floor at `floor`.
    pub(super) fn draw(&self, canvas: &Canvas, points: &[Point], [left, right, floor]: [f64; 3]) {
        let (colour, visible) =
            (self.colour(), || points.iter().copied().filter(|point| (point.0 + point.1).is_finite()));
        match self.style {
            Style::Line => {
                match STROKES.get(self.colour / PALETTE.len()).copied().flatten() {
                    Some(dashes) => canvas.dashed(points, 2.0, colour, dashes),
                    None => canvas.line(points, 2.6, colour),
                }
                lone(points).for_each(|point| canvas.disc(point, 3.0, colour));
            }
            Style::Faint => canvas.line(points, 0.7, colour),
            Style::Dashed => canvas.dashed(points, 1.4, colour, EVEN),
            Style::Rings => visible().for_each(|point| canvas.ring(point, 4.5, colour)),
            Style::Dots => {
                visible().for_each(|point| canvas.disc(point, if self.points.len() > 150 { 1.8 } else { 4.0 }, colour))
            }
            Style::Band => canvas.polygon(visible(), colour.mix(0.22)),
            Style::Bars => points
                .chunks_exact(2)
                .filter(|bar| (bar[0].0 + bar[1].0 + bar[1].1).is_finite())
                .for_each(|bar| canvas.rectangle(bar[0], bar[1], colour)),
            Style::Guide => match points[0] {
                (x, y) if x.is_nan() => canvas.dashed(&[(left, y), (right, y)], 1.2, colour, EVEN),
                (x, y) => {
                    canvas.dashed(&[(left, y), (x, y), (x, floor)], 1.2, colour, EVEN);
                    canvas.disc((x, y), 5.0, colour);
                }
            },
        }
    }
}

/// The points of a line that have no neighbour to be joined to.
fn lone(points: &[Point]) -> impl Iterator<Item = Point> {
    let shown = |index: usize| points.get(index).is_some_and(|point| (point.0 + point.1).is_finite());
    (0..points.len()).filter(move |i| shown(*i) && !shown(i.wrapping_sub(1)) && !shown(i + 1)).map(|i| points[i])
}
