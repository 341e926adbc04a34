//! A heat map and its colour bar.

use plotters::style::RGBColor;
use plotters::style::colors::colormaps::ViridisRGB;

use super::axis::Axis;
use super::canvas::{Canvas, Point};
use super::font::{INK, TEXT};
use super::frame::Frame;
use crate::numerics::lerp;
use crate::report::{HeatMap, Scale};

const NO_VALUE: RGBColor = RGBColor(210, 210, 210);

pub fn draw_map(canvas: &Canvas, frame: &Frame, map: &HeatMap) {
    let values =
        Axis::over(&Scale { logarithmic: true, ..Scale::default() }, map.cells.iter().map(|cell| cell[2]), 7.0, false);
    let colour = |share: f64| if share.is_nan() { NO_VALUE } else { ViridisRGB::get_color(share.clamp(0.0, 1.0)) };
    let centres: Vec<Point> = map.cells.iter().map(|cell| frame.at((cell[0], cell[1]))).collect();
    // Each cell reaches halfway to its neighbours, and the outer ones to the frame.
    let edges = |mut places: Vec<f64>, low: f64, high: f64| {
        places.sort_by(f64::total_cmp);
        places.dedup();
        move |place: f64| {
            let index = places.partition_point(|other| *other < place);
            let halfway = |other: Option<&f64>, end: f64| other.map_or(end, |other| 0.5 * (other + place));
            (halfway(places.get(index.wrapping_sub(1)), low), halfway(places.get(index + 1), high))
        }
    };
    let across = edges(centres.iter().map(|centre| centre.0).collect(), frame.left, frame.right);
    let down = edges(centres.iter().map(|centre| centre.1).collect(), frame.top, frame.bottom);
    for (cell, centre) in map.cells.iter().zip(centres) {
        let ((left, right), (top, bottom)) = (across(centre.0), down(centre.1));
        canvas.rectangle((left, top), (right + 0.3, bottom + 0.3), colour(values.share(cell[2])));
    }

    let (left, level) = (frame.right + 18.0, |share: f64| lerp(frame.bottom, frame.top, share));
    for step in 0..200 {
        let (from, to) = (f64::from(step) / 200.0, f64::from(step + 1) / 200.0);
        canvas.rectangle((left, level(from) + 0.3), (left + 20.0, level(to)), colour(from));
    }
    for (value, label) in &values.ticks {
        let y = level(values.share(*value));
        canvas.line(&[(left + 20.0, y), (left + 25.0, y)], 0.8, INK);
        canvas.text(label, (left + 29.0, y), TEXT, 0.0);
    }
    canvas.upright_text(&map.title, (frame.right + 126.0, level(0.5)), TEXT);
    if map.cells.iter().any(|cell| cell[2].is_nan()) {
        canvas.rectangle((left, frame.bottom + 44.0), (left + 20.0, frame.bottom + 60.0), NO_VALUE);
        canvas.text(map.gap, (left + 29.0, frame.bottom + 52.0), TEXT, 0.0);
    }
}
