//! The plotting area of one panel.

use super::axis::Axis;
use super::canvas::Point;
use crate::numerics::lerp;
use crate::report::Series;

/// The width of every chart, and the margin at its sides.
pub const WIDTH: f64 = 1200.0;
pub const MARGIN: f64 = 24.0;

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
