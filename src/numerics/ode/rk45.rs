//! The adapter over `ode_solvers`' Dormand–Prince RK45.

use nalgebra::allocator::Allocator;
use nalgebra::{Const, DefaultAllocator, Dim, Dyn, OVector, U1};
use ode_solvers::continuous_output_model::ContinuousOutputModel;
use ode_solvers::{Dopri5, OutputType, System};

use super::{Curve, Gauge, Interpolant, Method, Ode, Settings, Stalled, Stop, locate};

/// Following a temperature all the way to rest takes about 400 steps.
const MOST_STEPS: u32 = 1000;

/// The solver's own test for stiffness runs once in this many steps.
const STIFFNESS_TEST: u32 = 20;

pub fn integrate(ode: &impl Ode, start: &[f64], gauges: &[Gauge], settings: Settings) -> Result<Curve, Stalled> {
    // Fixed-size vectors keep the solver's arithmetic off the heap.
    match start.len() {
        0..=2 => integrate_sized(Const::<2>, ode, start, gauges, settings),
        3..=4 => integrate_sized(Const::<4>, ode, start, gauges, settings),
        5..=8 => integrate_sized(Const::<8>, ode, start, gauges, settings),
        9..=20 => integrate_sized(Const::<20>, ode, start, gauges, settings),
        size => integrate_sized(Dyn(size), ode, start, gauges, settings),
    }
}

type Vector<D> = OVector<f64, D>;

/// The gauges, as vectors.
#[derive(Clone)]
struct Scales<D: Dim>
where
    DefaultAllocator: Allocator<D>,
{
    origin: Vector<D>,
    unit: Vector<D>,
    per_unit: Vector<D>,
}

impl<D: Dim> Scales<D>
where
    DefaultAllocator: Allocator<D>,
{
    #[inline(always)]
    fn state(&self, y: &Vector<D>) -> Vector<D> {
        y.component_mul(&self.unit) + &self.origin
    }
}

fn integrate_sized<D: Dim>(
    size: D,
    ode: &impl Ode,
    start: &[f64],
    gauges: &[Gauge],
    settings: Settings,
) -> Result<Curve, Stalled>
where
    DefaultAllocator: Allocator<D>,
    Path<D>: Send + Sync,
{
    let vector = |of: &dyn Fn(f64, Gauge) -> f64| {
        Vector::from_fn_generic(size, U1, |i, _| gauges.get(i).map_or(0.0, |gauge| of(start[i], *gauge)))
    };
    let scales = Scales {
        origin: vector(&|_, gauge| gauge.origin),
        unit: vector(&|_, gauge| gauge.unit),
        per_unit: vector(&|_, gauge| gauge.unit.recip()),
    };
    // The solver averages its error over all entries, padding included.
    let dilution = (start.len() as f64 / size.value() as f64).sqrt();
    // Our solutions are smooth, so the step size needs no damping (beta).
    let (safety, beta, most_shrinking, most_growth) = (0.9, 0.0, 0.2, 10.0);
    let solver = |from: f64, to: f64, y, first_step: f64| {
        Dopri5::from_param(
            Adapter { ode, scales: scales.clone() },
            from,
            to,
            0.0,
            y,
            settings.relative_tolerance * dilution,
            settings.absolute_tolerance * dilution,
            safety,
            beta,
            most_shrinking,
            most_growth,
            settings.longest_step,
            first_step.min(settings.longest_step),
            MOST_STEPS,
            STIFFNESS_TEST,
            OutputType::Sparse,
        )
    };
    let y = vector(&|value, gauge| (value - gauge.origin) / gauge.unit);
    let (mut whole, mut model) = (solver(0.0, settings.span, y, settings.first_step), ContinuousOutputModel::new());
    let outcome =
        if settings.keep_path { whole.integrate_with_continuous_output_model(&mut model) } else { whole.integrate() };
    let (times, states) = (whole.x_out(), whole.y_out());
    let (Some(&last_time), Some(last_state)) = (times.last().filter(|time| **time > 0.0), states.last()) else {
        return Err(Stalled(0.0));
    };
    let before = times.len().checked_sub(2).map_or(0.0, |i| times[i]);
    if let (false, [.., state, _]) = (settings.keep_path, &states[..]) {
        // The last step again, this time for its interpolant.
        let mut last = solver(before, last_time, state.clone(), last_time - before);
        last.integrate_with_continuous_output_model(&mut model).map_err(|_| Stalled(before))?;
    }

    let overshoot = ode.event(last_time, scales.state(last_state).as_slice());
    let event = |time: f64| model.evaluate(time).map_or(overshoot, |y| ode.event(time, scales.state(&y).as_slice()));
    let (stop, end) = match outcome {
        _ if overshoot >= 0.0 => (Stop::Event, locate(event, before, (last_time, overshoot))),
        Ok(_) => (Stop::Span, settings.span),
        Err(_) => (Stop::Tired, last_time),
    };
    let steps = (times.len() - usize::from(!settings.keep_path)) as u32;
    let nodes = if settings.keep_path { times.clone() } else { Vec::new() };
    Ok(Curve { end, stop, method: Method::Rk45, steps, nodes, interpolant: Box::new(Path { model, scales }) })
}

struct Adapter<'a, S, D: Dim>
where
    DefaultAllocator: Allocator<D>,
{
    ode: &'a S,
    scales: Scales<D>,
}

impl<S: Ode, D: Dim> System<f64, Vector<D>> for Adapter<'_, S, D>
where
    DefaultAllocator: Allocator<D>,
{
    #[inline(always)]
    fn system(&self, time: f64, y: &Vector<D>, dy: &mut Vector<D>) {
        self.ode.rates(time, self.scales.state(y).as_slice(), dy.as_mut_slice());
        dy.component_mul_assign(&self.scales.per_unit);
    }

    fn solout(&mut self, time: f64, y: &Vector<D>, _: &Vector<D>) -> bool {
        self.ode.event(time, self.scales.state(y).as_slice()) >= 0.0
    }
}

struct Path<D: Dim>
where
    DefaultAllocator: Allocator<D>,
{
    model: ContinuousOutputModel<f64, Vector<D>>,
    scales: Scales<D>,
}

impl<D: Dim> Interpolant for Path<D>
where
    DefaultAllocator: Allocator<D>,
    Self: Send + Sync,
{
    fn fill(&self, time: f64, state: &mut [f64]) {
        // A time before the part that was kept has no value, and must not borrow one.
        match self.model.evaluate(time.min(self.model.bounds().1)) {
            Some(y) => state.iter_mut().zip(self.scales.state(&y).iter()).for_each(|(to, from)| *to = *from),
            None => state.fill(f64::NAN),
        }
    }
}
