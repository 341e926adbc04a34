//! A section through the vessel, to scale. Lengths are in metres, across from its axis and up from its lowest point.

mod fittings;
mod outline;

use std::f64::consts::PI;

use super::view::{View, percent};
use crate::equipment::{Bottom, Shell};
use crate::scenario::Sketch;
use crate::units::Kind;
use outline::{mirrored, up_to};

pub type Spot = (f64, f64);

/// With no height given, the side is drawn this many times as high as the liquid.
const FREEBOARD: f64 = 1.2;

#[derive(Default)]
pub struct Drawing {
    /// From the back to the front.
    pub marks: Vec<Mark>,
    /// The half width of the vessel, and its label.
    pub width: Option<(f64, String)>,
    /// Each from one height to another. The first stands on the left, and the second on the right.
    pub heights: [Option<(f64, f64, String)>; 2],
    /// What the marks stand for, and what had to be assumed.
    pub caption: Vec<String>,
}

pub enum Mark {
    Area(Vec<Spot>, Paint),
    Line(Vec<Spot>, Paint),
    /// With its radius.
    Disc(Spot, f64, Paint),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paint {
    Liquid,
    Level,
    Wall,
    /// A wall whose size is not given.
    Assumed,
    Metal,
    /// The surface with this index, in the colour that it has in the charts; and a pale form of that.
    Surface(usize),
    Behind(usize),
}

/// The vessel as it is drawn.
struct Body {
    shell: Shell,
    outline: Vec<Spot>,
    half_width: f64,
    side: f64,
    depth: f64,
}

impl View<'_> {
    /// None if neither the vessel's size nor the batch's volume is known.
    pub fn drawing(&self) -> Option<Drawing> {
        let sketch = self.scenario.sketch()?;
        let as_deep_as_wide = |volume: f64| Shell::vertical((4.0 * volume / PI).cbrt(), None, Bottom::Flat);
        let shell = sketch.shell.or(sketch.volume.map(as_deep_as_wide))?;
        let fill = sketch.volume.map(|volume| shell.fill(volume));
        let side = shell
            .height
            .unwrap_or(fill.map_or(shell.diameter(), |fill| FREEBOARD * fill.side_height + 0.1 * shell.diameter()));
        let outline = shell.outline(side);
        let half_width = outline.iter().map(|spot| spot.0).fold(0.0, f64::max);
        let body = Body { shell, outline, half_width, side, depth: fill.map_or(0.0, |fill| fill.depth) };

        let mut drawing = Drawing::default();
        self.liquid(&sketch, &body, &mut drawing);
        self.fittings(&sketch, &body, &mut drawing);
        self.walls(&sketch, &body, &mut drawing);
        Some(drawing)
    }

    fn length(&self, metres: f64) -> String {
        self.units.show_to(Kind::Length, metres, 3)
    }

    fn liquid(&self, sketch: &Sketch, body: &Body, drawing: &mut Drawing) {
        let Some(volume) = sketch.volume else {
            return drawing.caption.push("The level is not known, since the batch has no density.".into());
        };
        // Liquid that would overflow is drawn above the top, where it cannot be missed.
        let wetted = up_to(&body.shell.outline(body.side.max(body.depth)), body.depth);
        let surface = wetted.last().copied().unwrap_or_default();
        drawing
            .marks
            .extend([Mark::Area(mirrored(&wetted), Paint::Liquid), Mark::Line(mirrored(&[surface]), Paint::Level)]);
        drawing.heights[1] = sketch.shell.map(|_| (0.0, body.depth, format!("Level {}", self.length(body.depth))));
        let share = body.shell.capacity().map_or(String::new(), |holds| format!(", {} full", percent(volume / holds)));
        drawing.caption.push(format!("Batch at the start: {}{share}.", self.units.show_to(Kind::Volume, volume, 3)));
    }

    fn walls(&self, sketch: &Sketch, body: &Body, drawing: &mut Drawing) {
        let (shell, floor) = (body.shell, body.shell.bottom_depth());
        let paint = if sketch.shell.is_some() { Paint::Wall } else { Paint::Assumed };
        let top = body.outline.last().copied().unwrap_or_default();
        drawing.marks.push(Mark::Line(mirrored(&body.outline), paint));
        if !sketch.is_open {
            drawing
                .marks
                .push(Mark::Line(mirrored(&[top]), if shell.height.is_some() { paint } else { Paint::Assumed }));
        }
        drawing.width = sketch.shell.map(|_| (body.half_width, self.length(2.0 * body.half_width)));
        let side = shell.height.filter(|_| !shell.is_horizontal());
        drawing.heights[0] = side.map(|side| (floor, floor + side, format!("Straight side {}", self.length(side))));
        let depth = || self.length(shell.cross_section() / (2.0 * body.half_width));
        drawing.caption.extend(match (sketch.shell, shell.height) {
            (None, _) => Some("The vessel's size is not given, so its shape is only a guess.".into()),
            _ if shell.is_horizontal() => Some(format!("The vessel is seen from its end, and is {} long.", depth())),
            _ if !shell.is_vertical() => {
                Some(format!("The vessel is seen from its long side, and is {} wide.", depth()))
            }
            (_, None) => Some("The vessel's `height` is not given.".into()),
            _ => None,
        });
    }
}
