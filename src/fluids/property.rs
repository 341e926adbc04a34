//! One property of a liquid against temperature.

use std::sync::Arc;

use crate::numerics::{interpolate, spaced};

/// In kelvin. Cubics over this step follow an oil's viscosity to within 0.05 %.
const SAMPLING_STEP: f64 = 2.5;

/// Outside its table a property holds its end value; the run then warns.
#[derive(Debug, Clone, Default)]
pub enum Property {
    #[default]
    Unknown,
    Constant(f64),
    /// A datasheet's points, joined by straight lines.
    Points {
        points: Arc<[(f64, f64)]>,
        logarithmic: bool,
    },
    Smooth {
        grid: Grid,
        logarithmic: bool,
    },
    /// Of liquids that are being mixed, too briefly to be worth a table.
    Mean(Arc<Mean>),
}

/// The mean of properties x with weights w.
#[derive(Debug)]
pub struct Mean {
    parts: Vec<(f64, Property)>,
    rule: Rule,
}

#[derive(Debug, Clone, Copy)]
pub enum Rule {
    Arithmetic,
    Geometric,
    Harmonic,
    /// (Σ w/x²)^-½.
    InverseSquare,
}

impl Mean {
    #[inline(never)]
    fn at(&self, temperature: f64) -> f64 {
        let sum = |of: &dyn Fn(&Property) -> f64| self.parts.iter().map(|(weight, own)| weight * of(own)).sum::<f64>();
        match self.rule {
            Rule::Geometric => sum(&|own| own.ln_at(temperature)).exp(),
            Rule::Arithmetic => sum(&|own| own.at(temperature)),
            Rule::Harmonic => sum(&|own| own.at(temperature).recip()).recip(),
            Rule::InverseSquare => sum(&|own| own.at(temperature).powi(-2)).sqrt().recip(),
        }
    }

    /// As a property. Parts that are not known are left out, and the others stand for them.
    pub fn of(parts: impl Iterator<Item = (f64, Property)>, rule: Rule) -> Property {
        let mut parts: Vec<_> = parts.filter(|(weight, own)| *weight > 0.0 && own.is_known()).collect();
        let whole: f64 = parts.iter().map(|part| part.0).sum();
        parts.iter_mut().for_each(|part| part.0 /= whole);
        let mean = Self { parts, rule };
        match &mean.parts[..] {
            [] => Property::Unknown,
            [(_, only)] => only.clone(),
            parts if parts.iter().any(|part| part.1.varies()) => Property::Mean(mean.into()),
            _ => Property::Constant(mean.at(0.0)),
        }
    }

    #[inline(never)]
    fn range(&self) -> (f64, f64) {
        let ranges = self.parts.iter().map(|part| part.1.range());
        ranges.fold((f64::NEG_INFINITY, f64::INFINITY), |all, one| (all.0.max(one.0), all.1.min(one.1)))
    }
}

/// Evenly spaced values, joined by cubics so that the solver sees no corners.
#[derive(Debug, Clone)]
pub struct Grid {
    from: f64,
    to: f64,
    per_kelvin: f64,
    /// Each with the integral, in steps, of all those before it.
    cubics: Arc<[[f64; 5]]>,
}

impl Grid {
    #[inline(always)]
    fn locate(&self, temperature: f64) -> (f64, &[f64; 5]) {
        let within = if temperature < self.to { temperature } else { self.to };
        let position = if within > self.from { (within - self.from) * self.per_kelvin } else { 0.0 };
        let index = (position as i32 as usize).min(self.cubics.len() - 1);
        (position - f64::from(index as i32), &self.cubics[index])
    }

    #[inline(always)]
    fn at(&self, temperature: f64) -> f64 {
        let (x, c) = self.locate(temperature);
        (c[0] + x * c[1]) + x * x * (c[2] + x * c[3])
    }

    /// From its cold end.
    fn integral_to(&self, temperature: f64) -> f64 {
        let (x, c) = self.locate(temperature);
        let beyond = temperature - temperature.clamp(self.from, self.to);
        (c[4] + area_under(c, x)) / self.per_kelvin + beyond * self.at(temperature)
    }
}

fn area_under(c: &[f64; 5], x: f64) -> f64 {
    x * (c[0] + x * (c[1] / 2.0 + x * (c[2] / 3.0 + x * c[3] / 4.0)))
}

impl Property {
    /// `points` ascend in temperature.
    pub fn from_points(points: impl Iterator<Item = (f64, f64)>, logarithmic: bool) -> Self {
        Self::Points { points: points.map(|(t, v)| (t, if logarithmic { v.ln() } else { v })).collect(), logarithmic }
    }

    /// At least three `values`, evenly spaced from `from` to `to`.
    pub fn from_grid(from: f64, to: f64, values: &[f64], logarithmic: bool) -> Self {
        let y: Vec<f64> = values.iter().map(|v| if logarithmic { v.ln() } else { *v }).collect();
        let last = y.len() - 1;
        let slope = |i: usize| match i {
            0 => (4.0 * y[1] - 3.0 * y[0] - y[2]) / 2.0,
            i if i == last => (3.0 * y[i] - 4.0 * y[i - 1] + y[i - 2]) / 2.0,
            i => (y[i + 1] - y[i - 1]) / 2.0,
        };
        let mut before = 0.0;
        let hermite = |i: usize| {
            let (rise, left, right) = (y[i + 1] - y[i], slope(i), slope(i + 1));
            let cubic = [y[i], left, 3.0 * rise - 2.0 * left - right, left + right - 2.0 * rise, before];
            before += area_under(&cubic, 1.0);
            cubic
        };
        let grid = Grid { from, to, per_kelvin: last as f64 / (to - from), cubics: (0..last).map(hermite).collect() };
        Self::Smooth { grid, logarithmic }
    }

    /// A table of `value` from `from` to `to`.
    pub fn sampled(from: f64, to: f64, logarithmic: bool, value: impl Fn(f64) -> f64) -> Self {
        let intervals = (((to - from) / SAMPLING_STEP).ceil() as usize).max(2);
        Self::from_grid(from, to, &spaced(from, to, intervals).map(value).collect::<Vec<_>>(), logarithmic)
    }

    /// This property multiplied by a positive `factor` at every temperature.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        if factor == 1.0 { self } else { self.scaled(factor) }
    }

    fn scaled(&self, factor: f64) -> Self {
        match *self {
            Self::Unknown => Self::Unknown,
            Self::Constant(value) => Self::Constant(factor * value),
            Self::Points { ref points, logarithmic } => {
                let scale =
                    |&(at, value): &(f64, f64)| (at, if logarithmic { value + factor.ln() } else { value * factor });
                Self::Points { points: points.iter().map(scale).collect(), logarithmic }
            }
            Self::Smooth { ref grid, logarithmic } => {
                let scale = |c: &[f64; 5]| {
                    if logarithmic { [c[0] + factor.ln(), c[1], c[2], c[3], c[4]] } else { c.map(|term| term * factor) }
                };
                Self::Smooth { grid: Grid { cubics: grid.cubics.iter().map(scale).collect(), ..*grid }, logarithmic }
            }
            Self::Mean(ref mean) => {
                Mean::of(mean.parts.iter().map(|(weight, own)| (*weight, own.scaled(factor))), mean.rule)
            }
        }
    }

    /// The value of a property that the scenario reader has made sure of.
    #[inline(always)]
    pub fn at(&self, temperature: f64) -> f64 {
        match self {
            Self::Smooth { grid, logarithmic: false } => grid.at(temperature),
            Self::Smooth { grid, logarithmic: true } => grid.at(temperature).exp(),
            Self::Constant(value) => *value,
            Self::Points { points, logarithmic: false } => interpolate(points, temperature),
            Self::Points { points, logarithmic: true } => interpolate(points, temperature).exp(),
            Self::Mean(mean) => mean.at(temperature),
            Self::Unknown => f64::NAN,
        }
    }

    /// The logarithm of [`Self::at`], which is how a viscosity's table is kept.
    #[inline(always)]
    pub fn ln_at(&self, temperature: f64) -> f64 {
        match self {
            Self::Smooth { grid, logarithmic: true } => grid.at(temperature),
            Self::Points { points, logarithmic: true } => interpolate(points, temperature),
            _ => self.at(temperature).ln(),
        }
    }

    pub fn known_at(&self, temperature: f64) -> Option<f64> {
        self.is_known().then(|| self.at(temperature))
    }

    pub fn is_known(&self) -> bool {
        !matches!(self, Self::Unknown)
    }

    pub fn varies(&self) -> bool {
        !matches!(self, Self::Unknown | Self::Constant(_))
    }

    /// Whether it rises from the cold end of its data, as the density of water does.
    pub fn starts_rising(&self) -> bool {
        match self {
            Self::Unknown | Self::Constant(_) => false,
            Self::Points { points, .. } => points[1].1 > points[0].1,
            Self::Smooth { grid, .. } => grid.cubics[0][1] > 0.0,
            Self::Mean(mean) => mean.parts.iter().any(|part| part.1.starts_rising()),
        }
    }

    #[inline]
    pub fn range(&self) -> (f64, f64) {
        match self {
            Self::Unknown | Self::Constant(_) => (f64::NEG_INFINITY, f64::INFINITY),
            Self::Points { points, .. } => (points[0].0, points[points.len() - 1].0),
            Self::Smooth { grid, .. } => (grid.from, grid.to),
            Self::Mean(mean) => mean.range(),
        }
    }

    /// The integral over temperature, of a property that is not kept as its logarithm.
    pub fn integral(&self, from: f64, to: f64) -> f64 {
        match self {
            Self::Unknown | Self::Constant(_) => self.at(from) * (to - from),
            Self::Smooth { grid, .. } => grid.integral_to(to) - grid.integral_to(from),
            Self::Mean(mean) => mean.parts.iter().map(|(weight, own)| weight * own.integral(from, to)).sum(),
            Self::Points { points, .. } => {
                let (low, high) = (from.min(to), from.max(to));
                let ends = points.iter().map(|point| point.0).filter(|t| low < *t && *t < high).chain([high]);
                let piece = |start: &mut f64, end: f64| {
                    let start = std::mem::replace(start, end);
                    Some(self.at(0.5 * (start + end)) * (end - start))
                };
                ends.scan(low, piece).sum::<f64>().copysign(to - from)
            }
        }
    }
}
