//! Several runs together, comparing without fitting, and the range that a fit covers.

use super::*;

/// Computed: a kilogram of water in a vessel of 500 J/K, with a heater and a loss to a room at 20 °C.
fn pot(power: f64, loss: f64, start: f64, time: f64) -> f64 {
    let limit = 20.0 + power / loss;
    limit + (start - limit) * (-time * loss / 4680.0).exp()
}

/// The scenario has neither the true loss nor the true vessel.
fn pot_desk() -> Desk {
    let desk = Desk::new();
    let scenario = json!({
        "batch": { "mass": "1 kg", "temperature": "25 C", "fluid": { "heat_capacity": "4180 J/kg/K" } },
        "surfaces": { "element": { "type": "heater", "power": "75 W" } },
        "vessel": { "heat_capacity": "100 J/K" },
        "losses": { "ambient": "20 C", "ua": "0.1 W/K" },
        "target": "45 C",
    });
    desk.write("s.json", scenario.to_string());
    desk
}

const FIND: &str = "--find losses.ua vessel.heat_capacity";

fn two_powers() -> Desk {
    let desk = pot_desk();
    desk.write("low.csv", log(|time| pot(50.0, 0.6, 22.0, time), 0.01, 1));
    desk.write("high.csv", log(|time| pot(100.0, 0.6, 28.0, time), 0.01, 2));
    desk
}

#[test]
fn logs_at_two_powers_give_the_loss_and_the_vessel_within_one_percent() {
    let desk = two_powers();
    let fit = desk.json(0, &format!("fit s.json low.csv high.csv --each 'power=[50, 100] W' {FIND}"));
    close(value(&fit, 0), 0.6, 0.01);
    close(value(&fit, 1), 500.0, 0.01);
    for (index, name, start) in [(0, "low.csv", 22.0), (1, "high.csv", 28.0)] {
        let run = &fit["runs"][index];
        assert!(run["name"] == name && run["points"] == 181 && run["from_others"].is_null(), "{run:#}");
        assert!(number(run, "rmse_k") < 0.03);
        close(number(run, "start_temperature_c"), start, 0.002);
    }
    assert!(fit["points"] == 362 && codes(&fit).is_empty(), "{fit:#}");
    assert_eq!(desk.column("out/fit.csv", "run")[180..182], ["low.csv", "high.csv"]);
}

/// Computed: with no loss each run is a straight line, and runs of equal length and weight give the mean of their slopes.
#[test]
fn a_run_with_more_readings_counts_no_more() {
    let desk = pot_desk();
    desk.write("dense.csv", readings(2, |time| 20.0 + 0.010 * time));
    desk.write("sparse.csv", readings(40, |time| 20.0 + 0.014 * time));
    let fit = desk.json(0, "fit s.json dense.csv sparse.csv --set losses=null --find vessel.heat_capacity");
    close(value(&fit, 0), 75.0 / 0.012 - 4180.0, 0.005);
}

#[test]
fn a_count_of_values_that_is_not_that_of_the_runs_is_refused() {
    let refused = |each: &str| two_powers().refused(&format!("fit s.json low.csv high.csv {each}"));
    contains(&refused("--each 'power=[50, 100, 150] W'"), "3 values of `surfaces.element.power`, but there are 2 runs");
    contains(&refused("--each 'power=[50, 100] kg'"), "needs a power");
    contains(&refused("--find batch.temperature"), "each run has its own starting temperature");
}

/// The third run lost half as much again, so the other two predict it with the closed form of their own loss.
#[test]
fn each_of_three_columns_is_predicted_from_the_other_two() {
    let desk = pot_desk();
    let row = |time: f64| {
        let [a, b, c] = [(50.0, 0.6), (100.0, 0.6), (75.0, 0.9)].map(|(power, loss)| pot(power, loss, 25.0, time));
        format!("{time},{a},{b},{c}\n")
    };
    let rows: String = (0..=3600).step_by(20).map(f64::from).map(row).collect();
    desk.write("log.csv", format!("Time (s),One (°C),Two (°C),Three (°C)\n{rows}"));
    let job = "fit s.json log.csv --temperature-column 2..4 --each 'power=[50, 100, 75] W' \
               --set 'vessel.heat_capacity=500 J/K' --find losses.ua";
    let fit = desk.json(0, job);
    let time = |loss: f64| 4680.0 / loss * ((75.0 / loss - 5.0) / (75.0 / loss - 25.0)).ln();
    assert_eq!(fit["runs"][2]["name"], "Three (°C)");
    close(number(&fit, "runs.2.logged_time_s"), time(0.9), 1e-4);
    close(number(&fit, "runs.2.from_others.model_time_s"), time(0.6), 1e-4);
    assert!(number(&fit, "runs.2.from_others.rmse_k") > 1.2 * number(&fit, "runs.2.rmse_k"));
    assert!(value(&fit, 0) - 0.6 < 2.0 * number(&fit, "parameters.0.standard_error"));
    contains(&desk.run(job).out, "Expect this error when you predict a new batch.");
}

/// Computed: with half the UA, the batch takes twice as long.
#[test]
fn without_find_the_scenario_is_only_compared() {
    let desk = desk(&log(heating, 0.0, 0));
    let wrong = desk.json(0, "fit s.json log.csv");
    close(number(&wrong, "runs.0.logged_time_s"), 2000.0 * 2.0_f64.ln(), 1e-4);
    close(number(&wrong, "runs.0.model_time_s"), 4000.0 * 2.0_f64.ln(), 1e-4);
    contains(message(&wrong, "poor_fit"), "+100.0 %");
    assert!(wrong["parameters"] == json!([]) && !desk.path("out/fitted.json").exists());
    let right = desk.json(0, "fit s.json log.csv --set 'ua=2000 W/K'");
    assert!(number(&right, "rmse_k") < 1e-4 && codes(&right).is_empty());
}

#[test]
fn a_small_trend_widens_the_errors_and_is_no_poor_fit() {
    let fit = |wave: f64| {
        desk(&log(|time| heating(time) + wave * (time / 300.0).sin(), 0.02, 9))
            .json(0, "fit s.json log.csv --find ua batch.temperature")
    };
    let (clean, wavy) = (fit(0.0), fit(0.5));
    assert!(codes(&wavy).is_empty(), "{wavy:#}");
    let error_per_kelvin = |fit: &Value| number(fit, "parameters.0.standard_error") / number(fit, "rmse_k");
    assert!(error_per_kelvin(&wavy) > 3.0 * error_per_kelvin(&clean));
    contains(message(&fit(5.0), "poor_fit"), "does not fit");
}

#[test]
fn a_run_far_outside_the_fitted_range_warns() {
    let desk = two_powers();
    desk.json(0, &format!("fit s.json low.csv high.csv --each 'power=[50, 100] W' {FIND}"));
    desk.write("fitted.json", desk.read("out/fitted.json"));
    contains(&desk.read("fitted.json"), r#""surfaces.element.power": "50..100 W""#);
    assert!(codes(&desk.json(0, "run fitted.json --set 'power=0.11 kW'")).is_empty());
    for (job, said) in [
        ("run fitted.json --set 'power=250 W'", "is 250 W, but the scenario was fitted from 50 W to 100 W"),
        ("run fitted.json --set 'batch.mass=2 kg'", "only at 1 kg"),
        ("run fitted.json --set 'power=100 W' --set 'target=140 C'", "The batch reaches 140"),
        ("sweep fitted.json --vary 'power=50..300 W'", "is 300 W"),
        ("fit fitted.json low.csv high.csv --each 'power=[50, 200] W'", "is 200 W"),
    ] {
        contains(message(&desk.json(0, job), "outside_fit"), said);
    }
}

/// Computed: the log passes 70 °C at 1386 s, between its 70th reading and its 71st.
#[test]
fn a_window_may_end_at_a_temperature() {
    let fit = desk(&log(|time| heating(time).min(75.0), 0.0, 0)).json(0, "fit s.json log.csv --find ua --to '70 C'");
    assert_eq!(fit["points"], 71);
    close(value(&fit, 0), 2000.0, 1e-5);
}

/// A reading every 10 s, beside a column with this heading.
fn followed(heading: &str, column: impl Fn(f64) -> f64, batch: impl Fn(f64) -> f64) -> String {
    let row = |time: f64| format!("{time},{},{}\n", batch(time), column(time));
    format!("Time (s),Batch (°C),{heading}\n{}", (0..=3600).step_by(10).map(f64::from).map(row).collect::<String>())
}

/// Computed: the response of a first-order lag to a power that rises evenly from nothing to 180 W.
#[test]
fn a_followed_power_is_within_a_hundredth_of_a_kelvin_of_the_closed_form() {
    let (desk, lag) = (pot_desk(), 4680.0 / 0.6);
    let truth = |time: f64| 20.0 + 0.05 / 0.6 * (time - lag * (1.0 - (-time / lag).exp()));
    for (heading, column) in [("Heater (kW)", "Heater"), ("heater_kW", "heater"), ("Heater", "Heater in kW")] {
        desk.write("log.csv", followed(heading, |time| 5e-5 * time, truth));
        let job = format!("fit s.json log.csv --follow 'power={column}'");
        desk.json(0, &format!("{job} --set 'losses.ua=0.6 W/K' --set 'vessel.heat_capacity=500 J/K'"));
        assert!(desk.numbers("out/fit.csv", "residual_k").iter().all(|miss| miss.abs() < 0.01));
        let fit = desk.json(0, &format!("{job} {FIND}"));
        close(value(&fit, 0), 0.6, 0.005);
        close(value(&fit, 1), 500.0, 0.005);
    }
}

/// Computed: with no loss, the rise is the energy over the heat capacity. It is 40 K at 2736 s.
#[test]
fn a_recipe_goes_through_its_steps_while_an_input_follows_the_log() {
    let desk = pot_desk();
    let truth = |time: f64| (20.0 + 0.025 * time * time / 4678.56).min(60.0);
    desk.write("log.csv", followed("Heater (W)", |time| 0.05 * time, truth));
    let recipe = r#"--set target=null --set 'steps=[{"for": "1000 s"}, {"until": "60 C"}, {"for": "1 min", "off": ["element"]}]'"#;
    let plant = "--set losses=null --set 'vessel.heat_capacity=498.56 J/K'";
    let compared = desk.json(0, &format!("fit s.json log.csv --follow power=Heater {recipe} {plant}"));
    assert!(number(&compared, "rmse_k") < 0.005, "{compared:#}");
}

/// Computed: while 0.5 kg/s flows, the coil passes m cp (1 − exp(−UA / m cp)) for each kelvin.
#[test]
fn a_followed_flow_may_stop() {
    let conductance = 2000.0 * (1.0 - (-1.0_f64).exp());
    let truth = |time: f64| 120.0 - 100.0 * (-time.min(1805.0) * conductance / 4e6).exp();
    let desk = desk(&followed("Flow (kg/h)", |time| if time <= 1800.0 { 1800.0 } else { 0.0 }, truth));
    let medium = r#"--set 'medium={"type": "liquid", "temperature": "120 C", "flow": "3 kg/s", "fluid": {"heat_capacity": "4000 J/kg/K"}}'"#;
    close(value(&desk.json(0, &format!("fit s.json log.csv {medium} --follow flow=Flow --find ua")), 0), 2000.0, 0.005);
}

#[test]
fn a_column_that_cannot_be_followed_is_refused_with_the_cause() {
    let desk = pot_desk();
    for (heading, follow, cause) in [
        ("Heater (kg/h)", "power=Heater", "is a mass flow"),
        ("Heater", "power=Heater", "has no unit"),
        ("Heater (W)", "power=Pump", "no column \"Pump\""),
        ("Weight (kg)", "batch.mass=Weight", "cannot change during a run"),
    ] {
        desk.write("log.csv", followed(heading, |_| 50.0, |time| pot(50.0, 0.6, 22.0, time)));
        contains(&desk.refused(&format!("fit s.json log.csv --follow {follow}")), cause);
    }
}
