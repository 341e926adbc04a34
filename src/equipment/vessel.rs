//! The shape of a vessel, and what a volume of liquid covers in it.

use std::f64::consts::{FRAC_PI_4, PI};

use super::Bottom;
use super::bottom::Bowl;
use crate::numerics::{root, spaced};

#[derive(Debug, Clone, Copy)]
pub struct Shell {
    plan: Plan,
    /// Of the straight side, if it is known. For a horizontal vessel, its diameter.
    pub height: Option<f64>,
    /// The whole bottom. A horizontal vessel has none.
    bottom: Bowl,
}

#[derive(Debug, Clone, Copy)]
enum Plan {
    Vertical {
        diameter: f64,
        bottom: Bottom,
    },
    /// With flat ends.
    Horizontal {
        diameter: f64,
        length: f64,
    },
    Box {
        length: f64,
        width: f64,
    },
}

/// What a volume of liquid covers.
#[derive(Debug, Clone, Copy)]
pub struct Fill {
    /// From the lowest point.
    pub depth: f64,
    /// Up the straight side; zero while the liquid is all in the bottom.
    pub side_height: f64,
    pub bottom_area: f64,
    /// Of the liquid's free surface.
    pub surface_area: f64,
}

impl Shell {
    pub fn vertical(diameter: f64, height: Option<f64>, bottom: Bottom) -> Self {
        Self { plan: Plan::Vertical { diameter, bottom }, height, bottom: bottom.bowl(diameter, 1.0) }
    }

    pub fn horizontal(diameter: f64, length: f64) -> Self {
        let bottom = Bowl { depth: 0.0, area: 0.0, volume: 0.0, radius: 0.0 };
        Self { plan: Plan::Horizontal { diameter, length }, height: Some(diameter), bottom }
    }

    pub fn rectangular(length: f64, width: f64, height: Option<f64>) -> Self {
        let bottom = Bowl { depth: 0.0, area: length * width, volume: 0.0, radius: 0.0 };
        Self { plan: Plan::Box { length, width }, height, bottom }
    }

    pub fn is_vertical(&self) -> bool {
        matches!(self.plan, Plan::Vertical { .. })
    }

    pub fn is_horizontal(&self) -> bool {
        matches!(self.plan, Plan::Horizontal { .. })
    }

    /// For a box, that of a circle of its floor's area.
    pub fn diameter(&self) -> f64 {
        match self.plan {
            Plan::Vertical { diameter, .. } | Plan::Horizontal { diameter, .. } => diameter,
            Plan::Box { length, width } => (length * width / FRAC_PI_4).sqrt(),
        }
    }

    /// The widest round thing that fits in it.
    pub fn clear_width(&self) -> f64 {
        if let Plan::Box { length, width } = self.plan { length.min(width) } else { self.diameter() }
    }

    /// Around it, as seen from above.
    pub fn perimeter(&self) -> f64 {
        match self.plan {
            Plan::Vertical { diameter, .. } => PI * diameter,
            Plan::Horizontal { diameter: width, length } | Plan::Box { length, width } => 2.0 * (length + width),
        }
    }

    /// Its area as seen from above.
    pub fn cross_section(&self) -> f64 {
        match self.plan {
            Plan::Vertical { diameter, .. } => FRAC_PI_4 * diameter * diameter,
            Plan::Horizontal { diameter: width, length } | Plan::Box { length, width } => length * width,
        }
    }

    pub fn bottom_area(&self) -> f64 {
        self.bottom.area
    }

    /// Of a flat top. A horizontal vessel has none.
    pub fn top_area(&self) -> f64 {
        if self.is_horizontal() { 0.0 } else { self.cross_section() }
    }

    /// Of the side, up to this `height`. For a horizontal vessel, with its ends.
    pub fn side_area(&self, height: f64) -> f64 {
        match self.plan {
            Plan::Horizontal { diameter, length } => {
                let angle = half_angle(diameter, height);
                diameter * angle * length + 2.0 * segment(diameter, angle)
            }
            _ => self.perimeter() * height,
        }
    }

    /// The volume that it holds, if its height is known.
    pub fn capacity(&self) -> Option<f64> {
        Some(match self.plan {
            Plan::Horizontal { diameter, length } => FRAC_PI_4 * diameter * diameter * length,
            _ => self.bottom.volume + self.cross_section() * self.height?,
        })
    }

    /// Its wall as half widths and heights, from the lowest point to the top of a straight side of this `height`.
    /// A horizontal vessel is seen from its end, and a box from its long side.
    pub fn outline(&self, height: f64) -> Vec<(f64, f64)> {
        let (mut points, half) = match self.plan {
            Plan::Horizontal { diameter, .. } => {
                let point = |angle: f64| (0.5 * diameter * angle.sin(), 0.5 * diameter * (1.0 - angle.cos()));
                return spaced(0.0, PI, 48).map(point).collect();
            }
            Plan::Box { length, width } => (vec![(0.0, 0.0), (0.5 * length.max(width), 0.0)], 0.5 * length.max(width)),
            Plan::Vertical { diameter, bottom } => {
                let bowls = spaced(0.0, 1.0, 24).map(|extent| bottom.bowl(diameter, extent));
                (
                    std::iter::once((0.0, 0.0)).chain(bowls.map(|bowl| (bowl.radius, bowl.depth))).collect(),
                    0.5 * diameter,
                )
            }
        };
        points.push((half, self.bottom.depth + height));
        points.dedup();
        points
    }

    /// The lowest level at which it is this `wide`.
    pub fn level_of_width(&self, wide: f64) -> f64 {
        match self.plan {
            Plan::Horizontal { diameter, .. } => 0.5 * (diameter - (diameter.powi(2) - wide.powi(2)).max(0.0).sqrt()),
            Plan::Vertical { diameter, bottom } if bottom != Bottom::Flat && wide < diameter => {
                let excess = |extent| 2.0 * bottom.bowl(diameter, extent).radius - wide;
                bottom.bowl(diameter, root(excess, (0.0, -wide), (1.0, diameter - wide), 1e-6)).depth
            }
            _ => self.bottom.depth,
        }
    }

    /// How far the straight side starts above the lowest point.
    pub fn bottom_depth(&self) -> f64 {
        self.bottom.depth
    }

    /// A horizontal vessel takes no more than it holds. The side of any other goes on up.
    pub fn fill(&self, volume: f64) -> Fill {
        let held = self.bottom.volume;
        match self.plan {
            Plan::Horizontal { diameter, length } => {
                let excess = |angle| segment(diameter, angle) * length - volume;
                let angle = if excess(PI) > 0.0 { root(excess, (0.0, -volume), (PI, excess(PI)), 1e-15) } else { PI };
                let depth = diameter * (0.5 * angle).sin().powi(2);
                Fill { depth, side_height: depth, bottom_area: 0.0, surface_area: diameter * angle.sin() * length }
            }
            Plan::Vertical { diameter, bottom } if volume < held => {
                let excess = |extent| bottom.bowl(diameter, extent).volume - volume;
                let bowl = bottom.bowl(diameter, root(excess, (0.0, -volume), (1.0, held - volume), 1e-15));
                Fill {
                    depth: bowl.depth,
                    side_height: 0.0,
                    bottom_area: bowl.area,
                    surface_area: PI * bowl.radius.powi(2),
                }
            }
            _ => {
                let (surface_area, Bowl { depth, area, .. }) = (self.cross_section(), self.bottom);
                let side_height = (volume - held) / surface_area;
                Fill { depth: depth + side_height, side_height, bottom_area: area, surface_area }
            }
        }
    }
}

/// Half the angle that the liquid wets in a horizontal cylinder, at this `depth`.
fn half_angle(diameter: f64, depth: f64) -> f64 {
    2.0 * (depth / diameter).min(1.0).sqrt().asin()
}

/// The area of the circular segment with that half angle.
fn segment(diameter: f64, angle: f64) -> f64 {
    0.25 * diameter * diameter * (angle - angle.sin() * angle.cos())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Computed: `fluids` 1.3.1 `TANK` for the rounded ends and the horizontal vessel; school geometry for the rest.
    #[test]
    fn a_volume_gives_its_depth_and_wetted_area() {
        let upright = |bottom| Shell::vertical(1.0, None, bottom);
        for (shell, volume, depth, area) in [
            (upright(Bottom::Dished), 0.00772308194007, 0.05, 0.1 * PI),
            (upright(Bottom::Dished), 0.065035853068, 0.15, 0.848610010811),
            (upright(Bottom::Dished), 0.575094605274, 0.8, 2.89450154395),
            (upright(Bottom::Elliptical), 0.0272271363311, 0.1, 0.538112672978),
            (upright(Bottom::Elliptical), 0.562868683768, 0.8, 2.81186129739),
            (upright(Bottom::Conical { depth: 0.5 }), PI * 0.25_f64.powi(3) / 3.0, 0.25, PI * 0.0625 * 2.0_f64.sqrt()),
            (upright(Bottom::Flat), FRAC_PI_4, 1.0, 1.25 * PI),
            (upright(Bottom::Hemispherical), PI * 0.04 * (0.5 - 0.2 / 3.0), 0.2, 0.2 * PI),
            (Shell::vertical(0.29, None, Bottom::Hemispherical), 0.018, 0.3208459588, 0.2923105191),
            (Shell::horizontal(2.8, 8.1), 45.0, 2.3686660588, 64.0670892239),
            (Shell::rectangular(2.0, 1.5, None), 3.0, 1.0, 10.0),
        ] {
            let fill = shell.fill(volume);
            assert!((fill.depth - depth).abs() < 1e-7, "{fill:?}");
            assert!((fill.bottom_area + shell.side_area(fill.side_height) - area).abs() < 1e-7, "{fill:?}");
            // The free surface is the volume's slope against the depth.
            let slope =
                2e-6 * volume / (shell.fill(volume * (1.0 + 1e-6)).depth - shell.fill(volume * (1.0 - 1e-6)).depth);
            assert!((fill.surface_area / slope - 1.0).abs() < 1e-5, "{fill:?}");
        }
    }
}
