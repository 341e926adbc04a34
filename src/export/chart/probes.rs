//! Where a chart's values lie in its SVG, so that a page can read them off under the pointer.

use serde_json::{Value, json};

use super::axis::Axis;
use super::frame::{Frame, SCREEN};
use super::layout::{Layout, Placed};
use crate::report::{Figure, Scale, Series, Style};

impl Figure {
    /// Each panel's place, its axes, and its curves in the units that it shows.
    pub fn probes(&self) -> Value {
        let panel = |Placed { panel, frame, .. }: &Placed| {
            let Frame { left, right, top, bottom, .. } = *frame;
            let cells = panel.map.as_ref().map(|map| json!({ "title": map.title, "cells": map.cells }));
            json!({
                "x": axis(&frame.x, &self.x, [left, right]),
                "y": axis(&frame.y, &panel.y, [bottom, top]),
                "curves": panel.series.iter().flat_map(curves).collect::<Vec<_>>(),
                "map": cells,
            })
        };
        json!({ "width": SCREEN.width, "panels": Layout::of(self, SCREEN).panels.iter().map(panel).collect::<Vec<_>>() })
    }
}

fn axis(axis: &Axis, scale: &Scale, pixels: [f64; 2]) -> Value {
    json!({ "title": scale.title, "names": scale.categories, "ends": [axis.low, axis.high], "log": axis.logarithmic, "pixels": pixels })
}

fn curves(series: &Series) -> Vec<Value> {
    let colour = series.colour();
    let curve = |label: &str, points: &mut dyn Iterator<Item = &(f64, f64)>| {
        // Single precision has all the figures that a reading shows, in half the text.
        let values: Vec<String> = points
            .filter(|point| (point.0 + point.1).is_finite())
            .map(|point| format!("{} {}", point.0 as f32, point.1 as f32))
            .collect();
        json!({ "label": label, "colour": format!("rgb({} {} {})", colour.0, colour.1, colour.2), "points": values.join(" ") })
    };
    match series.style {
        Style::Guide | Style::Rings => Vec::new(),
        Style::Bars => vec![curve(&series.label, &mut series.points.iter().skip(1).step_by(2))],
        Style::Band => {
            let (low, high) = series.points.split_at(series.points.len() / 2);
            vec![curve("P95", &mut high.iter()), curve("P5", &mut low.iter())]
        }
        _ => vec![curve(&series.label, &mut series.points.iter())],
    }
}
