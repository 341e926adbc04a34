//! The drawing of the vessel, as SVG.

use plotters::style::{Color, RGBColor};

use super::canvas::{self, Canvas, Dashes, Point};
use super::font::{INK, QUIET};
use crate::numerics::extent;
use crate::report::{Drawing, Mark, Paint, Series, Style};

const WIDTH: f64 = 340.0;
const TALLEST: f64 = 330.0;

/// The room at each side for a dimension, and that above and below.
const SIDE: f64 = 46.0;
const ABOVE: f64 = 8.0;
const BELOW: f64 = 48.0;

const GREY: RGBColor = RGBColor(120, 128, 136);

fn colour(paint: Paint) -> RGBColor {
    match paint {
        Paint::Liquid => RGBColor(205, 228, 244),
        Paint::Level => RGBColor(0, 114, 178),
        Paint::Wall => INK,
        Paint::Assumed | Paint::Metal => GREY,
        Paint::Surface(index) | Paint::Behind(index) => Series::new("", index + 1, Style::Line, Vec::new()).colour(),
    }
}

impl Drawing {
    pub fn svg(&self) -> String {
        let corners = |mark: &Mark| match mark {
            Mark::Area(spots, _) | Mark::Line(spots, _) => spots.clone(),
            Mark::Disc((x, y), radius, _) => vec![(x.abs() + radius, y - radius), (0.0, y + radius)],
        };
        let spots: Vec<Point> = self.marks.iter().flat_map(corners).collect();
        let half = spots.iter().map(|spot| spot.0.abs()).fold(0.0, f64::max);
        let (low, high) = extent(spots.iter().map(|spot| spot.1)).unwrap_or_default();
        let scale = ((0.5 * WIDTH - SIDE) / half).min(TALLEST / (high - low));
        // A label that stands beside a low vessel needs this much height.
        let spare = (0.5 * (170.0 - scale * (high - low))).max(0.0);
        let at = |(x, y): Point| (0.5 * WIDTH + scale * x, ABOVE + spare + scale * (high - y));
        canvas::svg(WIDTH, at((0.0, low)).1 + BELOW.max(spare), |canvas| {
            self.marks.iter().for_each(|mark| draw(canvas, mark, at, scale));
            if let Some((half, label)) = &self.width {
                let y = at((0.0, low)).1 + 14.0;
                dimension(canvas, (at((-half, 0.0)).0, y), (at((*half, 0.0)).0, y));
                canvas.text(label, (0.5 * WIDTH, y + 15.0), QUIET, 0.5);
            }
            for (height, side) in self.heights.iter().zip([-1.0, 1.0]) {
                let Some((from, to, label)) = height else { continue };
                let (x, from, to) = (0.5 * WIDTH + side * (scale * half + 14.0), at((0.0, *from)).1, at((0.0, *to)).1);
                dimension(canvas, (x, from), (x, to));
                canvas.upright_text(label, (x + side * 16.0, 0.5 * (from + to)), QUIET);
            }
        })
    }
}

fn draw(canvas: &Canvas, mark: &Mark, at: impl Fn(Point) -> Point, scale: f64) {
    let placed = |spots: &[Point]| spots.iter().map(|spot| at(*spot)).collect::<Vec<_>>();
    match mark {
        Mark::Area(spots, paint @ Paint::Behind(_)) => canvas.polygon(placed(spots), colour(*paint).mix(0.25)),
        Mark::Area(spots, paint) => canvas.polygon(placed(spots), colour(*paint)),
        Mark::Line(spots, Paint::Assumed) => canvas.dashed(&placed(spots), 1.6, GREY, Dashes { ink: 6.0, gap: 5.0 }),
        Mark::Line(spots, paint) => {
            canvas.line(&placed(spots), if *paint == Paint::Metal { 4.0 } else { 2.0 }, colour(*paint))
        }
        Mark::Disc(centre, radius, paint) => canvas.disc(at(*centre), (scale * radius).max(0.7), colour(*paint)),
    }
}

/// An upright or a level line, with a tick across each end.
fn dimension(canvas: &Canvas, from: Point, to: Point) {
    let tick = if from.0 == to.0 { (5.0, 0.0) } else { (0.0, 5.0) };
    canvas.line(&[from, to], 1.0, GREY);
    [from, to]
        .iter()
        .for_each(|end| canvas.line(&[(end.0 - tick.0, end.1 - tick.1), (end.0 + tick.0, end.1 + tick.1)], 1.0, GREY));
}
