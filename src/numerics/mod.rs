//! Numerical methods that know nothing of heat.

mod fixed_point;
mod ode;
mod root;
mod turns;

pub use fixed_point::{Memory, fixed_point, lowest_fixed_point};
pub use ode::{Curve, Gauge, Method, Ode, Role, Settings, Stop, integrate, is_stiff};
pub use root::{minimum, root};
pub use turns::{Turn, turns};

/// The point a fraction `weight` of the way from `from` to `to`, exact at both ends.
pub fn lerp(from: f64, to: f64, weight: f64) -> f64 {
    if weight == 1.0 { to } else { from + (to - from) * weight }
}

/// `count + 1` evenly spaced points from `from` to `to`.
pub fn spaced(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| lerp(from, to, i as f64 / count.max(1) as f64))
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `size`.
pub fn round_step(size: f64) -> f64 {
    let power = size.max(1e-300).log10().floor() as i32;
    let step = |digit: f64| if power < 0 { digit / 10.0_f64.powi(-power) } else { digit * 10.0_f64.powi(power) };
    [1.0, 2.0, 5.0].map(step).into_iter().find(|step| *step >= size * (1.0 - 1e-9)).unwrap_or_else(|| step(10.0))
}

/// The least and the greatest of `values`, if there are any.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Linear interpolation between `points`, which ascend in x, holding the end values outside them.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let after = points.partition_point(|p| p.0 <= x);
    match (after.checked_sub(1).map(|i| points[i]), points.get(after)) {
        (Some(a), Some(b)) => lerp(a.1, b.1, (x - a.0) / (b.0 - a.0)),
        (Some((_, y)), None) | (None, Some(&(_, y))) => y,
        (None, None) => f64::NAN,
    }
}

/// The integral of `f` by three-point Gauss–Legendre quadrature on equal panels.
pub fn quadrature(f: impl Fn(f64) -> f64, from: f64, to: f64, panels: usize) -> f64 {
    let half = (to - from) / (2 * panels) as f64;
    let reach = half * 0.6_f64.sqrt();
    let panel = |middle: f64| (5.0 * (f(middle - reach) + f(middle + reach)) + 8.0 * f(middle)) / 9.0;
    (0..panels).map(|i| panel(from + (2 * i + 1) as f64 * half)).sum::<f64>() * half
}

#[cfg(test)]
mod tests;
