//! Fitting to logs that are made here from closed forms, so that the truth is known.

mod bounds;
mod logs;
mod runs;

use std::fmt::Write;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

use crate::support::*;

/// 4 MJ/K from 20 °C, with 2000 W/K from 120 °C.
fn heating(time: f64) -> f64 {
    120.0 - 100.0 * (-time / 2000.0).exp()
}

fn normal_numbers(seed: u8) -> impl FnMut() -> f64 {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut share = move || (f64::from(random.next_u32()) + 0.5) / 2.0_f64.powi(32);
    move || (-2.0 * share().ln()).sqrt() * (std::f64::consts::TAU * share()).cos()
}

/// A reading every `interval` seconds for an hour.
fn readings(interval: usize, mut reading: impl FnMut(f64) -> f64) -> String {
    (0..=3600).step_by(interval).map(f64::from).fold("Time (s),Batch (°C)\n".into(), |mut text, time| {
        writeln!(text, "{time},{:.4}", reading(time)).unwrap();
        text
    })
}

/// A reading every 20 s, with this much normal noise.
fn log(truth: impl Fn(f64) -> f64, noise: f64, seed: u8) -> String {
    let mut normal = normal_numbers(seed);
    readings(20, |time| truth(time) + noise * normal())
}

fn desk(log: &str) -> Desk {
    let (desk, medium) = (Desk::new(), json!({ "type": "isothermal", "temperature": "120 C" }));
    let scenario = json!({
        "kind": "batch",
        "batch": { "mass": "1000 kg", "temperature": "35 C", "fluid": { "heat_capacity": "4000 J/kg/K" } },
        "surfaces": { "coil": { "type": "given", "ua": "1000 W/K", "medium": medium } },
        "target": "70 C",
    });
    desk.write("s.json", scenario.to_string());
    desk.write("log.csv", log);
    desk
}

fn value(fit: &Value, index: usize) -> f64 {
    number(fit, &format!("parameters.{index}.value"))
}

#[test]
fn ua_comes_back_from_guesses_ten_times_off_and_the_scenario_runs() {
    let desk = desk(&log(heating, 0.2, 1));
    for guess in [200, 20_000] {
        let fit = desk.json(0, &format!("fit s.json log.csv --find ua --set 'ua={guess} W/K'"));
        close(value(&fit, 0), 2000.0, 0.01);
        assert!(
            (0.15..0.35).contains(&number(&fit, "rmse_k")) && fit["points"] == 181 && codes(&fit).is_empty(),
            "{fit:#}"
        );
        assert_eq!(
            (&fit["parameters"][0]["path"], &fit["parameters"][0]["unit"]),
            (&"surfaces.coil.ua".into(), &"W/K".into())
        );
    }
    desk.write("fitted.json", desk.read("out/fitted.json"));
    close(time(&desk.json(0, "run fitted.json --set 'batch.mass=2000 kg'")), 4000.0 * 2.0_f64.ln(), 0.015);
    contains(&desk.run("fit s.json log.csv --find ua").out, "The starting temperature is the log's first reading");
}

/// Computed: 95.4 % of a normal distribution is within two deviations. Over 200 logs, that is 191 ± 3.
#[test]
fn the_truth_is_within_two_standard_errors_about_95_times_in_100() {
    let desk = desk("");
    for find in ["ua", "ua batch.temperature"] {
        let (mut covered, mut warned) = (0, 0);
        for seed in 0..200 {
            desk.write("log.csv", log(heating, 0.2, seed));
            let fit = desk.json(0, &format!("fit s.json log.csv --find {find}"));
            close(value(&fit, 0), 2000.0, 0.01);
            covered += usize::from((value(&fit, 0) - 2000.0).abs() < 2.0 * number(&fit, "parameters.0.standard_error"));
            warned += codes(&fit).len();
        }
        assert!((183..=198).contains(&covered) && warned <= 2, "{find}: {covered} covered and {warned} warned of");
    }
}

#[test]
fn a_heat_then_rest_log_gives_both_ua_and_the_loss() {
    let heated = |time: f64| 20.0 + 100.0 * 2000.0 / 2300.0 * (1.0 - (-time * 2300.0 / 4e6).exp());
    let truth = |time: f64| {
        if time < 1800.0 {
            heated(time)
        } else {
            20.0 + (heated(1800.0) - 20.0) * (-(time - 1800.0) * 300.0 / 4e6).exp()
        }
    };
    let recipe = r#"--set target=null --set 'steps=[{"for": "30 min"}, {"for": "10 min", "off": ["coil"]}]'"#;
    let losses = r#"--set 'losses={"ambient": "20 C", "ua": "0 W/K"}'"#;
    let fit =
        desk(&log(truth, 0.2, 3)).json(0, &format!("fit s.json log.csv --find coil.ua losses.ua {recipe} {losses}"));
    close(value(&fit, 0), 2000.0, 0.01);
    close(value(&fit, 1), 300.0, 0.03);
    assert!(codes(&fit).is_empty(), "{fit:#}");
}

#[test]
fn two_points_are_enough_for_one_unknown() {
    let desk = desk("minutes,°C\n0,20\n30,60\n");
    let fit = desk.json(0, "fit s.json log.csv --find ua");
    close(value(&fit, 0), 4e6 / 1800.0 * (100.0_f64 / 60.0).ln(), 1e-7);
    assert!(fit["parameters"][0]["standard_error"].is_null() && codes(&fit).is_empty());
    contains(&desk.refused("fit s.json log.csv --find ua batch.mass"), "at least 3 readings");
}

#[test]
fn inputs_that_the_log_cannot_tell_apart_get_no_confident_numbers() {
    let desk = desk(&log(heating, 0.2, 4));
    let split = "--set ua=null --set 'coil.u=500 W/m2/K' --set 'coil.area=2 m2'";
    for job in [format!("coil.u coil.area {split}"), "ua heat_capacity".into(), "ua vessel.heat_capacity".into()] {
        let fit = desk.json(0, &format!("fit s.json log.csv --find {job}"));
        contains(message(&fit, "not_identifiable"), "cannot determine");
        assert!((0..2).all(|index| fit["parameters"][index]["standard_error"].is_null()), "{job}");
        contains(&desk.run(&format!("fit s.json log.csv --no-plot --find {job}")).out, "not determined");
    }
    let idle = desk.json(0, "fit s.json log.csv --find ua batch.pressure");
    contains(message(&idle, "not_identifiable"), "`batch.pressure` has no effect");
    close(value(&idle, 0), 2000.0, 0.01);
}

#[test]
fn a_model_that_does_not_fit_is_said_not_to_and_a_window_leaves_the_trouble_out() {
    let desk = desk(&log(|time| heating((time - 600.0).clamp(0.0, 2400.0)), 0.05, 5));
    assert_eq!(codes(&desk.json(0, "fit s.json log.csv --find ua")), ["poor_fit"]);
    let fit = desk.json(0, "fit s.json log.csv --find ua --from '10 min' --to 3000");
    close(value(&fit, 0), 2000.0, 0.005);
    assert!(codes(&fit).is_empty() && fit["points"] == 121);
}

#[test]
fn values_stay_physical_when_the_log_pulls_the_other_way() {
    let desk = desk(&log(|time| heating(1.1 * time), 0.1, 6));
    let fit = desk.json(0, "fit s.json log.csv --set 'ua=2000 W/K' --find vessel.heat_capacity");
    assert!((0.0..1e3).contains(&value(&fit, 0)), "{fit:#}");
    assert!(codes(&fit).contains(&"poor_fit"));
}

#[test]
fn a_spike_and_a_bad_first_reading_are_pointed_out() {
    let spiked = desk(&log(|time| if time == 1200.0 { 0.0 } else { heating(time) }, 0.1, 7));
    contains(message(&spiked.json(0, "fit s.json log.csv --find ua"), "outliers"), "the first at 20 min");
    let late = desk(&log(|time| if time == 0.0 { 26.0 } else { heating(time) }, 0.1, 7));
    contains(message(&late.json(0, "fit s.json log.csv --find ua"), "outliers"), "The first reading");
}

/// Computed: a batch follows a medium that rises at a steady rate with a lag of rate × time constant.
#[test]
fn a_logged_medium_drives_the_model() {
    let row = |row: i32| {
        let time = 30.0 * f64::from(row);
        format!("{time};{};{}\n", 20.0 + 0.02 * time, 20.0 + 0.02 * (time - 2000.0 * (1.0 - (-time / 2000.0).exp())))
    };
    let desk = desk(&format!("t (s);Jacket in (°C);Reactor (°C)\n{}", (0..=120).map(row).collect::<String>()));
    let fit = desk.json(0, "fit s.json log.csv --find ua --medium-column jacket");
    close(value(&fit, 0), 2000.0, 1e-6);
    assert!(number(&fit, "rmse_k") < 1e-5 && codes(&fit).is_empty());
    assert!(codes(&desk.json(0, "fit s.json log.csv --find ua")).contains(&"poor_fit"));
}

/// The log is this program's own history with a known fouling, so this shows that the fit inverts the full model.
#[test]
fn fouling_is_found_on_the_full_model() {
    let desk = Desk::with("glass-lined-reactor");
    desk.json(0, "run s.json --set 'batch_fouling=0.0007 m2K/W'");
    desk.write("log.csv", desk.read("out/history.csv"));
    close(value(&desk.json(0, "fit s.json log.csv --find batch_fouling"), 0), 0.0007, 1e-5);
}

/// As above; the window's first reading is some 50 K colder than the batch was filled at.
#[test]
fn a_window_does_not_change_what_is_in_the_vessel() {
    let desk = Desk::with("glass-lined-reactor");
    desk.json(0, "run s.json --set 'medium_fouling=0.0008 m2K/W'");
    desk.write("log.csv", desk.read("out/history.csv"));
    close(value(&desk.json(0, "fit s.json log.csv --find medium_fouling --from '1 h'"), 0), 0.0008, 1e-5);
}

/// Errors from the white noise alone would hold the truth in about one log of ten.
#[test]
fn a_slow_drift_under_the_noise_widens_the_errors_and_is_no_misfit() {
    let (desk, mut covered) = (desk(""), 0);
    for seed in 0..40 {
        let (mut normal, kept) = (normal_numbers(seed), (-2.0_f64 / 400.0).exp());
        let mut drift = 0.1 * normal();
        let drifting = |time| {
            drift = kept * drift + 0.1 * (1.0 - kept * kept).sqrt() * normal();
            heating(time) + drift + 0.2 * normal()
        };
        desk.write("log.csv", readings(2, drifting));
        let fit = desk.json(0, "fit s.json log.csv --find ua batch.temperature");
        covered += usize::from((value(&fit, 0) - 2000.0).abs() < 2.0 * number(&fit, "parameters.0.standard_error"));
        assert!(!fit.to_string().contains("does not fit"), "{fit:#}");
    }
    assert!(covered >= 28, "{covered} of 40");
}

/// Computed: Student's t for one degree of freedom is tan(0.475 π) = 12.7.
#[test]
fn a_short_log_says_how_many_errors_to_allow() {
    let fit = desk("minutes,°C\n0,20\n15,56\n30,79.5\n").json(0, "fit s.json log.csv --find ua");
    contains(message(&fit, "few_readings"), "allow 12.7 standard errors");
}

/// The history of a bundled scenario with some changes, as a log with 0.2 K of noise.
fn noisy_history(desk: &Desk, changes: &str, seed: u8) {
    desk.json(0, &format!("run s.json {changes}"));
    let (times, values) =
        (desk.numbers("out/history.csv", "time_s"), desk.numbers("out/history.csv", "batch_temperature_c"));
    let mut normal = normal_numbers(seed);
    let rows: String =
        times.iter().zip(values).map(|(time, value)| format!("{time},{}\n", value + 0.2 * normal())).collect();
    desk.write("log.csv", format!("Time (s),Batch (°C)\n{rows}"));
}

#[test]
fn a_recipe_s_times_are_found_past_a_false_minimum() {
    let desk = Desk::with("heat-hold-cool");
    noisy_history(&desk, "--set 'steps.1.for=70 min' --set 'steps.2.ramp=0.3 K/min'", 1);
    let fit = desk.json(0, "fit s.json log.csv --find steps.1.for steps.2.ramp");
    close(value(&fit, 0), 4200.0, 0.01);
    close(value(&fit, 1), 0.005, 0.01);
}
