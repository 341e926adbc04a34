//! Steps, ramps and holds.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

/// Coulson and Richardson's example 9.25: 4 MJ/K, 300 W/K from 393 K, and 60 W/K to 293 K.
pub fn heat_rest_reheat() -> Value {
    json!({
        "kind": "batch",
        "batch": { "mass": "1000 kg", "temperature": "293 K", "fluid": { "heat_capacity": "4000 J/kg/K" } },
        "surfaces": { "coil": { "type": "given", "ua": "300 W/K", "medium": { "type": "isothermal", "temperature": "393 K" } } },
        "losses": { "ambient": "293 K", "ua": "60 W/K" },
        "steps": [
            { "name": "heat", "until": "353 K" },
            { "name": "rest", "for": "7200 s", "off": ["coil"] },
            { "name": "reheat", "until": "353 K" },
        ],
    })
}

/// 4 MJ/K from 20 °C, with 2000 W/K from 120 °C and no losses: a time constant of 2000 s.
fn recipe(steps: Value) -> Value {
    let mut scenario = heat_rest_reheat();
    scenario["batch"]["temperature"] = "20 C".into();
    scenario["surfaces"]["coil"] =
        json!({ "type": "given", "ua": "2000 W/K", "medium": { "type": "isothermal", "temperature": "120 C" } });
    scenario["losses"] = Value::Null;
    scenario["steps"] = steps;
    scenario
}

#[test]
fn a_recipe_s_time_is_the_sum_of_its_steps_and_meets_the_closed_form() {
    let run = solve(&heat_rest_reheat());
    close(time(&run), (0..3).map(|step| number(&run, &format!("steps.{step}.duration_s"))).sum(), 1e-12);
    close(time(&run), number(&run, "closed_form.time_to_target_s"), 1e-8);
    assert_eq!(number(&run, "steps.1.energy.surfaces.coil.heat_j"), 0.0);
}

/// Computed: 400 MW for 10 ms is one kelvin's worth.
#[test]
fn ten_milliseconds_in_a_day_take_effect() {
    let mut scenario = recipe(
        json!([{ "for": "12 h" }, { "name": "pulse", "for": "10 ms", "set": { "power": "400 MW" } }, { "for": "12 h" }]),
    );
    scenario["surfaces"] = json!({ "heater": { "type": "heater", "power": "0 W" } });
    let desk = Desk::new();
    desk.write("s.json", scenario.to_string());
    let run = desk.json(0, "run s.json");
    close(number(&run, "final.batch_temperature_c"), 21.0, 1e-10);
    close(number(&run, "steps.1.duration_s"), 0.01, 1e-12);
    assert!(desk.column("out/history.csv", "step").contains(&"pulse".into()));
    assert!(desk.numbers("out/history.csv", "time_s").windows(2).all(|pair| pair[0] < pair[1]));
}

/// Computed: the duty needed is C × rate, or the loss.
#[test]
fn a_ramp_and_a_hold_take_just_the_duty_that_they_need() {
    let mut scenario = recipe(json!([{ "until": "50 C", "ramp": "1 K/min" }, { "for": "1 h", "hold": true }]));
    scenario["losses"] = json!({ "ambient": "20 C", "ua": "50 W/K" });
    let run = solve(&scenario);
    close(time(&run), 1800.0 + 3600.0, 1e-9);
    close(number(&run, "initial.surfaces.coil.duty_w"), 4e6 / 60.0, 1e-9);
    close(number(&run, "steps.1.energy.surfaces.coil.heat_j"), 50.0 * 30.0 * 3600.0, 1e-8);
    close(number(&run, "steps.1.end_temperature_c"), 50.0, 1e-9);
    assert!(codes(&run).is_empty() && run["closed_form"].is_null());
}

/// Computed: 1.5 K/min needs a difference of 50 K, which is lost at 70 °C after 2000 s. The batch then
/// takes 2000 ln(50/20) s more, and lags most when the set point gets to 100 °C, 1200 s later.
#[test]
fn a_ramp_too_steep_lags_and_says_from_when_and_by_how_much() {
    let run = solve(&recipe(json!([{ "name": "heat", "until": "100 C", "ramp": "1.5 K/min" }])));
    close(time(&run), 2000.0 + 2000.0 * 2.5_f64.ln(), 1e-7);
    let lag = 100.0 - (120.0 - 50.0 * (-0.6_f64).exp());
    for part in ["From 33 min 20 s on", "step \"heat\"", &format!("{lag:.2}")] {
        contains(message(&run, "cannot_follow"), part);
    }
}

#[test]
fn a_sweep_marks_the_cases_that_cannot_follow() {
    let steps = json!([{ "until": "100 C", "ramp": "1 K/min" }]);
    let (scenario, mut codes) = (batchheat::Scenario::from_json(&recipe(steps).to_string()).unwrap(), Vec::new());
    // Computed: at 100 °C the surface can still give 0.6 K/min.
    scenario.sweep(&[("ramp", "[0.59, 0.7] K/min")], |case| codes.push(case.warning_codes)).unwrap();
    assert_eq!(codes, [vec![], vec!["cannot_follow"]]);
}

#[test]
fn a_hold_with_nothing_to_hold_it_drifts_and_warns() {
    let mut scenario = recipe(json!([{ "until": "70 C" }, { "for": "1 h", "hold": true, "off": ["coil"] }]));
    scenario["losses"] = json!({ "ambient": "20 C", "ua": "100 W/K" });
    let run = solve(&scenario);
    close(number(&run, "steps.1.end_temperature_c"), 20.0 + 50.0 * (-0.09_f64).exp(), 1e-8);
    assert_eq!(codes(&run), ["cannot_follow"]);
}

#[test]
fn a_step_s_changes_last_for_that_step_alone_and_can_be_set_from_outside() {
    let steps = json!([{ "until": "70 C" }, { "until": "45 C", "set": { "medium.temperature": "20 C" } }, { "until": "82.5 C" }]);
    let scenario = batchheat::Scenario::from_json(&recipe(steps).to_string()).unwrap();
    close(time(&summary(&scenario)), 3.0 * 2000.0 * 2.0_f64.ln(), 1e-8);
    let colder = summary(&scenario.with(&[("steps.1.set.medium.temperature", "-5 C")]).unwrap());
    close(number(&colder, "steps.1.duration_s"), 2000.0 * 1.5_f64.ln(), 1e-8);
    // What a step leaves alone follows a sweep.
    let mut times = Vec::new();
    scenario.sweep(&[("coil.ua", "[2000, 4000] W/K")], |case| times.extend(case.time_to_target_s)).unwrap();
    close(times[0], 2.0 * times[1], 1e-8);
}

#[test]
fn a_step_that_can_never_end_is_named() {
    let desk = Desk::with("heat-hold-cool");
    let reply = desk.run("run s.json --set 'steps.3.until=10 C'");
    assert_eq!(reply.code, 3);
    assert!(reply.out.starts_with("Step 4, \"cool\", can never end"), "{}", reply.out);
    let run: Value = serde_json::from_str(&desk.read("output/s/summary.json")).unwrap();
    assert!(run["steps"][3]["duration_s"].is_null() && run["time_to_target_s"].is_null());
    close(number(&run, "steps.1.duration_s"), 2700.0, 1e-12);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn splitting_a_step_in_two_changes_nothing(step in 0..4_usize, share in 0.01..0.99_f64) {
        let mut scenario: Value = serde_json::from_str(&example_text("heat-hold-cool")).unwrap();
        let whole = solve(&scenario);
        let mut first = scenario["steps"][step].clone();
        match [Some((20.0, 70.0)), None, Some((70.0, 45.0)), Some((45.0, 25.0))][step] {
            Some((from, to)) => first["until"] = format!("{} C", from + share * (to - from)).into(),
            None => {
                first["for"] = format!("{} min", 45.0 * share).into();
                scenario["steps"][step]["for"] = format!("{} min", 45.0 * (1.0 - share)).into();
            }
        }
        scenario["steps"].as_array_mut().unwrap().insert(step, first);
        let split = solve(&scenario);
        close(time(&split), time(&whole), 1e-7);
        close(number(&split, "energy.surfaces.jacket.steam_kg"), number(&whole, "energy.surfaces.jacket.steam_kg"), 1e-6);
    }
}

/// Computed: a ramp of 1 K/min takes 4 MJ/K ÷ 60 s at the most, and no steam.
#[test]
fn a_cooling_ramp_that_saturates_never_opens_the_heating() {
    let steam = json!({ "type": "given", "ua": "10 kW/K", "medium": { "type": "steam", "pressure": "3 barg" } });
    for ua in (0..40).map(|step| 1500.0 + 60.0 * f64::from(step)) {
        let mut scenario = tank(json!({ "hot": steam, "cold": given(ua, 15.0) }), 0.0);
        (scenario["batch"]["temperature"], scenario["target"]) = ("85 C".into(), Value::Null);
        scenario["steps"] = json!([{ "until": "30 C", "ramp": "1 K/min" }]);
        let run = solve(&scenario);
        assert!(number(&run, "energy.surfaces.hot.steam_kg").abs() < 1e-12, "{ua} W/K");
        contains(message(&run, "cannot_follow"), "cannot cool the batch enough");
    }
}

#[test]
fn a_step_that_starts_past_its_end_or_ramps_the_wrong_way_is_told_so() {
    let desk = Desk::with("pharma-batch");
    let run = |steps: &str| {
        desk.run(&format!("run s.json --no-plot --set target=null --set duration=null --set 'steps={steps}'")).out
    };
    contains(&run(r#"[{"for": "30 min"}, {"until": "160 C"}]"#), "at 178.52 °C, already past its `until`");
    let cooling = r#"[{"until": "160 C"}, {"for": "1 h", "set": {"medium.temperature": "20 C"}, "ramp": "1 K/min"}]"#;
    contains(&run(cooling), "cools only if it is negative");
    // Computed: 2.2 MJ/K over 135 K and then 60 K.
    let said = run(&cooling.replace("1 K", "-1 K")).split_whitespace().collect::<Vec<_>>().join(" ");
    contains(
        &said,
        "Heat added by `coil` 297 MJ Heat removed by `coil` 132 MJ Heat stored in the batch and vessel 165 MJ",
    );
}

/// Computed: with equal films, the wall at the inlet is half-way from the batch to the medium.
#[test]
fn a_throttled_liquid_still_enters_at_its_own_temperature() {
    let medium = json!({ "type": "liquid", "flow": "1 kg/s", "temperature": "95 C", "fluid": "water" });
    let coil = json!({ "type": "coil", "inner_diameter": "25 mm", "length": "30 m", "batch_film": "2 kW/m2/K", "medium_film": "2 kW/m2/K", "medium": medium });
    let mut scenario = tank(json!({ "it": coil }), 0.0);
    (scenario["target"], scenario["steps"]) = (Value::Null, json!([{ "until": "45 C", "ramp": "0.5 K/min" }]));
    close(number(&solve(&scenario), "wall_temperatures.it.hottest_c"), 70.0, 1e-9);
}
