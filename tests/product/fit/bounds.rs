//! Fits in which an input ends on a bound.

use super::*;

#[test]
fn two_points_that_nothing_joins_have_no_answer() {
    let past_the_medium = desk("minutes,°C\n0,20\n30,125\n").json(3, "fit s.json log.csv --find ua");
    contains(message(&past_the_medium, "poor_fit"), "misses a reading by 5 K");
    assert_eq!(past_the_medium["parameters"][0]["determined"], false);
    contains(
        message(&desk("minutes,°C\n0,60\n30,40\n").json(3, "fit s.json log.csv --find ua"), "poor_fit"),
        "The logged temperature falls",
    );

    // A clean coil takes 21 min.
    let desk = Desk::with("pharma-batch");
    desk.write("log.csv", "minutes,°C\n0,25\n19,160\n");
    let fit = desk.json(3, "fit s.json log.csv --find batch_fouling");
    contains(message(&fit, "poorly_determined"), "reached its lower limit of zero");
    close(value(&fit, 0), 0.0, 0.0);
}

/// Computed: the UA that leaves the batch 0.04 K short of the medium after 30 min, which is twice the finest resolution.
#[test]
fn a_log_that_has_already_settled_gives_a_bound_whatever_the_guess() {
    let desk = desk("minutes,°C\n0,20\n30,120\n60,120\n90,120\n");
    for guess in [1000, 5000, 1_000_000] {
        let fit = desk.json(0, &format!("fit s.json log.csv --find ua --set 'ua={guess} W/K'"));
        close(value(&fit, 0), 4e6 / 1800.0 * (100.0_f64 / 0.04).ln(), 1e-3);
        contains(message(&fit, "not_identifiable"), "on one side only");
        assert!(fit["parameters"][0]["standard_error"].is_null());
    }
    contains(&desk.run("fit s.json log.csv --find ua --no-plot").out, "W/K or more");
}

/// While the steam supply sets the duty, the log can say only that the fouling is not large.
#[test]
fn an_input_that_does_not_control_gets_a_bound_and_no_tight_error() {
    let (desk, short) = (Desk::with("steam-jacketed-tank"), "--set 'max_flow=500 kg/h'");
    for seed in 0..12 {
        noisy_history(&desk, &format!("{short} --set 'batch_fouling=0.0001 m2K/W'"), seed);
        let fit = desk.json(0, &format!("fit s.json log.csv {short} --find batch_fouling"));
        assert!(
            fit["parameters"][0]["standard_error"].is_null() && codes(&fit).contains(&"not_identifiable"),
            "{seed}: {fit:#}"
        );
    }
}

/// Computed: a probe that lags asks for a loss below zero. With none the model is a straight line from the first
/// reading, whose least-squares slope is Σ t ΔT / Σ t², and the heat capacity is the power over that slope.
#[test]
fn the_other_inputs_are_at_their_best_beside_one_on_its_bound() {
    let rise = |time: f64| 0.02 * (time - 1500.0 * (1.0 - (-time / 1500.0).exp()));
    let desk = desk(&readings(120, |time| 20.0 + rise(time)));
    let times = || (0..=3600).step_by(120).map(f64::from);
    let slope = times().map(|time| time * rise(time)).sum::<f64>() / times().map(|time| time * time).sum::<f64>();
    let rmse = (times().map(|time| (slope * time - rise(time)).powi(2)).sum::<f64>() / 31.0).sqrt();
    let pot = r#"--set 'surfaces.coil={"type": "heater", "power": "60 kW"}' --set 'losses={"ambient": "20 C", "ua": "300 W/K"}'"#;
    for (find, loss, vessel) in [("losses.ua vessel.heat_capacity", 0, 1), ("vessel.heat_capacity losses.ua", 1, 0)] {
        let fit = desk.json(0, &format!("fit s.json log.csv {pot} --find {find}"));
        close(value(&fit, loss), 0.0, 0.0);
        close(value(&fit, vessel), 60e3 / slope - 4e6, 1e-4);
        close(number(&fit, "rmse_k"), rmse, 1e-4);
    }
}

/// The log is from an impeller ten times as fast, which no diameter matches. A fit of the one free input, with
/// the other set at its limit beforehand, gives the expected value.
#[test]
fn an_input_that_the_vessel_stops_does_not_stop_the_others() {
    let desk = Desk::with("glass-lined-reactor");
    desk.json(
        0,
        "run s.json --set 'medium_fouling=0 m2K/W' --set 'agitator.speed=900 rpm' --set 'medium.temperature=-5 C'",
    );
    desk.write("log.csv", desk.read("out/history.csv"));
    let both = desk.json(0, "fit s.json log.csv --find agitator.diameter medium.temperature");
    let one = desk.json(0, "fit s.json log.csv --set 'agitator.diameter=1.74999 m' --find medium.temperature");
    close(value(&both, 0), 1.75, 1e-4);
    close(value(&both, 1), value(&one, 0), 1e-3);
    contains(&both.to_string(), "the limit that the rest of the scenario allows");
}
