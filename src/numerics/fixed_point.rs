//! Self-consistent solutions of `x = f(x)`, where each of three unknowns is a fraction.

use super::root;

type Point = [f64; 3];

const TOLERANCE: f64 = 1e-11;

/// A [rough](Memory::is_rough) solution is allowed this much more for each unit that the parameter has moved, up to one.
const PER_MOVE: f64 = 1e-7;

const QUICK_TRIES: usize = 25;

const IDENTITY: [Point; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// Finds `x` in the unit cube with `f(x).0 = x`, and returns what `f` gave there.
///
/// Broyden's method nearly always settles in a few calls. Where it does not, nested
/// bracketing takes over, which is slow but cannot diverge.
pub fn fixed_point<T>(f: impl Fn(Point) -> (Point, T), guess: Point) -> (Point, T) {
    broyden(f, guess, &mut { IDENTITY }, TOLERANCE)
}

/// Of several solutions, the one whose first unknown is least. It is found by climbing from zero,
/// so it does not depend on any guess at that unknown.
pub fn lowest_fixed_point<T>(f: impl Fn(Point) -> (Point, T), guess: Point) -> (Point, T) {
    let mut memory = Memory::default();
    let mut held = |first: f64| {
        let others = |[_, second, third]: Point| {
            let (mapped, result) = f([first, second, third]);
            ([0.0, mapped[1], mapped[2]], (mapped, result))
        };
        memory.fixed_point(others, [0.0, guess[1], guess[2]], first).1
    };
    let mut excess = |first: f64| held(first).0[0].min(1.0) - first;
    let mut low = (0.0, excess(0.0));
    let first = loop {
        let next = (low.0 + low.1.clamp(0.005, 0.1)).min(1.0);
        match excess(next) {
            more if more > 0.0 => low = (next, more),
            over => break root(&mut excess, low, (next, over), TOLERANCE),
        }
    };
    held(first)
}

/// What one solution leaves for the next, in a family of problems that change smoothly with a parameter.
#[derive(Default)]
pub struct Memory {
    last: Option<Last>,
    /// Whether a solution need only be as exact as the stride from the last one calls for.
    pub is_rough: bool,
}

struct Last {
    parameter: f64,
    solution: Point,
    /// The parabola through the last three solutions, as divided differences, and the parameter of the second.
    slope: Point,
    bend: Point,
    earlier: f64,
    inverse: [Point; 3],
}

impl Memory {
    /// As [`fixed_point`], but starting from the last solutions, carried on along their curve.
    pub fn fixed_point<T>(&mut self, f: impl Fn(Point) -> (Point, T), guess: Point, parameter: f64) -> (Point, T) {
        let (slope, bend, earlier) = ([0.0; 3], [0.0; 3], parameter);
        let last =
            self.last.get_or_insert(Last { parameter, solution: guess, slope, bend, earlier, inverse: IDENTITY });
        let (moved, span) = (parameter - last.parameter, parameter - last.earlier);
        let ahead = |i: usize| last.solution[i] + (last.slope[i] + last.bend[i] * span) * moved;
        let tolerance = TOLERANCE + if self.is_rough { PER_MOVE * moved.abs().min(1.0) } else { 0.0 };
        let (solution, result) =
            broyden(f, std::array::from_fn(|i| ahead(i).clamp(0.0, 1.0)), &mut last.inverse, tolerance);
        // Over a tiny move, the tolerance would swamp the slope.
        if moved.abs() > 1e-4 {
            let slope = minus(solution, last.solution).map(|change| change / moved);
            let curved = span.abs() > 1e-2 && last.earlier != last.parameter;
            last.bend = minus(slope, last.slope).map(|change| if curved { change / span } else { 0.0 });
            (last.slope, last.earlier) = (slope, last.parameter);
        }
        (last.parameter, last.solution) = (parameter, solution);
        (solution, result)
    }
}

/// `inverse` is the inverse Jacobian of x − f(x). The identity makes the first step a plain substitution.
fn broyden<T>(f: impl Fn(Point) -> (Point, T), guess: Point, inverse: &mut [Point; 3], tolerance: f64) -> (Point, T) {
    let mut x = guess;
    let mut last: Option<(Point, Point)> = None;
    for _ in 0..QUICK_TRIES {
        let (mapped, result) = f(x);
        let residual = minus(x, mapped);
        if residual.iter().all(|r| r.abs() <= tolerance) {
            return (mapped, result);
        }
        if let Some((last_x, last_residual)) = last {
            let change = minus(residual, last_residual);
            let miss = minus(minus(x, last_x), inverse.map(|row| dot(row, change)));
            let size = dot(change, change).max(f64::MIN_POSITIVE);
            for (row, miss) in inverse.iter_mut().zip(miss) {
                *row = std::array::from_fn(|j| row[j] + miss * change[j] / size);
            }
        }
        last = Some((x, residual));
        x = minus(x, inverse.map(|row| dot(row, residual))).map(|v| if v.is_nan() { 0.5 } else { v.clamp(0.0, 1.0) });
    }
    *inverse = IDENTITY;
    f(bracketed(&|x| f(x).0, guess, 0))
}

/// Solves the unknowns from `index` on, with the earlier ones held.
fn bracketed(f: &dyn Fn(Point) -> Point, held: Point, index: usize) -> Point {
    if index == held.len() {
        return held;
    }
    let solved = |value: f64| {
        let mut x = held;
        x[index] = value;
        bracketed(f, x, index + 1)
    };
    let residual = |value: f64| value - f(solved(value))[index].clamp(0.0, 1.0);
    let (low, high) = (residual(0.0), residual(1.0));
    solved(if low.is_nan() || high.is_nan() { 0.5 } else { root(residual, (0.0, low), (1.0, high), 0.1 * TOLERANCE) })
}

fn minus(a: Point, b: Point) -> Point {
    std::array::from_fn(|i| a[i] - b[i])
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
