//! The plotting area of one panel.

use super::axis::Axis;
use super::canvas::Point;
use crate::numerics::lerp;
use crate::report::Series;

/// At the sides of every chart.
pub const MARGIN: f64 = 24.0;

/// The room that a chart has. Its text is the same size in each.
#[derive(Clone, Copy)]
pub struct Paper {
    pub width: f64,
    /// The height of a panel that stands alone.
    pub panel: f64,
    /// Whether to give the scenario's name.
    pub subtitle: bool,
}

pub const PRINT: Paper = Paper { width: 1200.0, panel: 480.0, subtitle: true };
pub const SCREEN: Paper = Paper { width: 780.0, panel: 330.0, subtitle: false };

pub struct Frame {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    pub fn at(&self, (x, y): Point) -> Point {
        (lerp(self.left, self.right, self.x.share(x)), lerp(self.bottom, self.top, self.y.share(y)))
    }

    /// Where `x` is, or else the nearer side.
    pub fn across(&self, x: f64) -> f64 {
        self.at((x, 0.0)).0.clamp(self.left, self.right)
    }

    pub fn pixels(&self, series: &Series) -> Vec<Point> {
        series.points.iter().map(|point| self.at(*point)).collect()
    }
}
