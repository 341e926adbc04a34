//! One interface over two solvers, which adds event location.
//!
//! A solver can stop after a step but cannot say where inside it something happened, so the stop is
//! found as a root on the solver's own interpolant.

mod bdf;
mod rk45;

use super::root;

/// A span of this many of the fastest time constant takes RK45 longer than BDF, since it is stable over about three.
const STIFF: f64 = 1500.0;

/// A system `dy/dt = f(t, y)` that starts at t = 0.
///
/// The slices may be longer than the state; the extra entries stay zero.
pub trait Ode {
    fn rates(&self, time: f64, state: &[f64], rates: &mut [f64]);

    /// Negative at the start. The integration stops where this reaches zero.
    fn event(&self, time: f64, state: &[f64]) -> f64;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Dormand and Prince's explicit pair, from `ode_solvers`.
    Rk45,
    /// Backward differences of order 1 to 5, from `ivp`, for stiff systems.
    Bdf,
}

/// The solver sees an entry of the state as (value − origin)/unit, and its tolerances apply to that.
#[derive(Debug, Clone, Copy)]
pub struct Gauge {
    pub origin: f64,
    pub unit: f64,
    pub role: Role,
}

/// What is known of an entry beforehand. BDF's work grows with the square of the entries, and this spares it some.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    /// Rates may depend on it.
    Acts,
    /// It only adds up a rate.
    Account,
    /// It starts at its origin and changes at this rate, so it need not be solved for.
    Steady(f64),
}

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub method: Method,
    pub span: f64,
    pub relative_tolerance: f64,
    pub absolute_tolerance: f64,
    pub first_step: f64,
    pub longest_step: f64,
    /// Whether the curve can be asked about any time, or only about its end. Keeping every step's
    /// interpolant costs an allocation a step.
    pub keep_path: bool,
}

/// Why an integration stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Span,
    Event,
    /// The method took all the steps that it may take in one go, or RK45 found the system stiff.
    /// What it did is right, and BDF can carry on from there.
    Tired,
}

/// A solution from t = 0 to its `end`.
pub struct Curve {
    pub end: f64,
    pub stop: Stop,
    pub method: Method,
    /// Steps that the solver accepted.
    pub steps: u32,
    /// Where each of them ended, if the path was kept.
    nodes: Vec<f64>,
    interpolant: Box<dyn Interpolant>,
}

/// Hides which solver made a curve.
trait Interpolant: Send + Sync {
    /// Fills as much of the state as there is room for.
    fn fill(&self, time: f64, state: &mut [f64]);
}

/// The time at which the solver gave up.
#[derive(Debug)]
pub struct Stalled(pub f64);

pub fn integrate(ode: &impl Ode, start: &[f64], gauges: &[Gauge], settings: Settings) -> Result<Curve, Stalled> {
    match settings.method {
        Method::Rk45 => rk45::integrate(ode, start, gauges, settings),
        Method::Bdf => bdf::integrate(ode, start, gauges, settings),
    }
}

/// Whether RK45 would plainly be held back by its stability. It goes by how fast each entry is drawn back when it is
/// nudged at the start, so it misses a system that turns stiff later. RK45 finds that out for itself.
pub fn is_stiff(ode: &impl Ode, start: &[f64], gauges: &[Gauge], span: f64) -> bool {
    let (mut nudged, mut here, mut there) = (start.to_vec(), start.to_vec(), start.to_vec());
    ode.rates(0.0, start, &mut here);
    // An entry that stands still may never be stirred up.
    gauges.iter().enumerate().filter(|(index, gauge)| gauge.role == Role::Acts && here[*index] != 0.0).any(
        |(index, gauge)| {
            let nudge = 1e-6 * gauge.unit;
            nudged[index] += nudge;
            ode.rates(0.0, &nudged, &mut there);
            nudged[index] = start[index];
            (here[index] - there[index]) / nudge * span > STIFF
        },
    )
}

/// Where `event` reaches zero within a step from `before` to `after`, at whose end it has.
fn locate(mut event: impl FnMut(f64) -> f64, before: f64, after: (f64, f64)) -> f64 {
    let early = event(before);
    if early >= 0.0 { before } else { root(event, (before, early), after, 1e-14 * after.0) }
}

impl Curve {
    pub fn state(&self, time: f64, state: &mut [f64]) {
        self.interpolant.fill(time.min(self.end), state);
    }

    /// The start, the end of each of the solver's steps, and the end. They lie closest where the state changes fastest.
    pub fn nodes(&self) -> impl Iterator<Item = f64> + Clone {
        let within = self.nodes.iter().copied().filter(|time| 0.0 < *time && *time < self.end);
        [0.0].into_iter().chain(within).chain([self.end])
    }
}
