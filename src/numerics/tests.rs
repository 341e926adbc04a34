//! Expected values are closed forms.

use super::*;

/// dy/dt = -y in every entry, stopping when the first has halved.
struct Decay;

impl Ode for Decay {
    fn rates(&self, _: f64, state: &[f64], rates: &mut [f64]) {
        rates.iter_mut().zip(state).for_each(|(rate, y)| *rate = -y);
    }

    fn event(&self, _: f64, state: &[f64]) -> f64 {
        0.5 - state[0]
    }
}

const SETTINGS: Settings = Settings {
    method: Method::Rk45,
    span: 1e9,
    relative_tolerance: 1e-9,
    absolute_tolerance: 1e-12,
    first_step: 0.01,
    longest_step: 1e9,
    keep_path: true,
};

const GAUGE: Gauge = Gauge { origin: 0.25, unit: 2.0, role: Role::Acts };

#[test]
fn the_event_is_located_inside_a_step_for_any_size_of_state() {
    for (method, tolerance) in [(Method::Rk45, 1e-9), (Method::Bdf, 2e-8)] {
        for size in [1, 2, 3, 7, 12] {
            let mut state = vec![1.0; size];
            let curve = integrate(&Decay, &state, &vec![GAUGE; size], Settings { method, ..SETTINGS }).unwrap();
            assert!(curve.stop == Stop::Event && (curve.end - 2.0_f64.ln()).abs() < tolerance);
            curve.state(0.3, &mut state);
            assert!((state[size - 1] - (-0.3_f64).exp()).abs() < tolerance);
        }
    }
}

#[test]
fn a_span_that_ends_first_is_kept_exactly() {
    for method in [Method::Rk45, Method::Bdf] {
        let curve = integrate(&Decay, &[1.0], &[GAUGE], Settings { method, span: 0.37, ..SETTINGS }).unwrap();
        assert!(curve.stop == Stop::Span && curve.end == 0.37);
    }
}

/// y follows cos t with a time constant of a microsecond.
struct Stiff;

impl Ode for Stiff {
    fn rates(&self, time: f64, state: &[f64], rates: &mut [f64]) {
        rates[0] = 1e6 * (time.cos() - state[0]) - time.sin();
    }

    fn event(&self, _: f64, state: &[f64]) -> f64 {
        -state[0]
    }
}

#[test]
fn rk45_tires_of_a_stiff_system_and_bdf_solves_it() {
    let solve = |method| integrate(&Stiff, &[1.0], &[GAUGE], Settings { method, ..SETTINGS }).unwrap();
    assert_eq!(solve(Method::Rk45).stop, Stop::Tired);
    let curve = solve(Method::Bdf);
    assert!((curve.end - std::f64::consts::FRAC_PI_2).abs() < 1e-8 && curve.steps < 300, "{}", curve.steps);
}

#[test]
fn roots_survive_jumps_and_infinities() {
    let smooth = |x: f64| x * x - 2.0;
    assert!((root(smooth, (0.0, -2.0), (2.0, 2.0), 1e-14) - 2.0_f64.sqrt()).abs() < 1e-13);
    let cliff = |x: f64| if x < 0.3 { f64::INFINITY } else { -1.0 };
    let found = root(cliff, (0.0, f64::INFINITY), (1.0, -1.0), 1e-12);
    assert!((0.3..0.3 + 1e-11).contains(&found));
}

#[test]
fn a_fixed_point_is_found_where_substitution_diverges() {
    let steep = |x: [f64; 3]| ([0.5 - 0.5 * (5000.0 * (x[0] - 0.5)).tanh(), 0.5 * x[0], x[1] * x[1]], x);
    let (_, x) = fixed_point(steep, [0.9; 3]);
    assert!((x[0] - 0.5).abs() + (x[1] - 0.25).abs() + (x[2] - 0.0625).abs() < 1e-7, "{x:?}");
}

#[test]
fn quadrature_and_minimum_match_calculus() {
    assert!((quadrature(f64::sin, 0.0, std::f64::consts::PI, 20) - 2.0).abs() < 1e-10);
    assert!((minimum(|x| x + 4.0 / x, 0.5, 9.0) - 2.0).abs() < 1e-6);
}

#[test]
fn turns_are_found_between_nodes_and_noise_is_not() {
    let found = turns(|x| x.sin() + 1e-9 * (1e3 * x).sin(), spaced(0.0, 9.0, 20), 1e-6);
    let values: Vec<f64> = found.iter().map(|turn| (turn.value * 1e8).round() / 1e8).collect();
    assert_eq!(values, [1.0, -1.0, 1.0]);
    assert!((found[1].at - 1.5 * std::f64::consts::PI).abs() < 1e-3);
    assert!(turns(|x| 1e-9 * x.sin(), spaced(0.0, 9.0, 20), 1e-6).is_empty());
}
