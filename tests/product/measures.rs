//! One list of results for `--goal`, `--limit`, `--measure` and `check`.

use serde_json::{Value, json};

use crate::support::*;

fn desk(scenario: &Value) -> Desk {
    let desk = Desk::new();
    desk.write("s.json", scenario.to_string());
    desk
}

/// The batch's 500 W/K go through an exchanger of 500 W/K, and so return this share of the way to the medium.
fn effectiveness() -> f64 {
    1.0 - (-1.0_f64).exp()
}

fn pumped(medium: f64, target: f64) -> Desk {
    let medium = json!({ "type": "isothermal", "temperature": format!("{medium} C") });
    let exchanger = json!({ "type": "exchanger", "ua": "500 W/K", "circulation": "0.125 kg/s", "medium": medium });
    desk(&tank(json!({ "hx": exchanger }), target))
}

/// A heater, and a loss of 50 W/K to a room at 20 °C.
fn heated() -> Desk {
    let mut scenario = tank(json!({ "element": { "type": "heater", "power": "10 kW" } }), 160.0);
    scenario["losses"] = json!({ "ambient": "20 C", "ua": "50 W/K" });
    desk(&scenario)
}

#[test]
fn every_name_that_check_lists_is_a_measure_a_limit_and_a_goal() {
    let mut given = std::collections::BTreeSet::new();
    for (example, path) in [("immersion-chiller", "length"), ("external-exchanger", "circulation")] {
        let desk = Desk::with(example);
        let (checked, text) = (desk.json(0, "check s.json"), desk.run("check s.json").out);
        let input =
            checked["inputs"].as_array().unwrap().iter().find(|own| own["path"].as_str().unwrap().ends_with(path));
        let (own, unit) = input.map(|input| (number(input, "value"), input["unit"].as_str().unwrap())).unwrap();
        for measure in checked["measures"].as_array().unwrap() {
            let [name, key, si] = ["name", "key", "unit"].map(|part| measure[part].as_str().unwrap());
            contains(&text, &format!("\n  {name} "));
            let sweep = format!("sweep s.json --vary '{path}=[{own}] {unit}' --measure {name}");
            let Some(value) = measure["value"].as_f64() else {
                contains(&desk.refused(&sweep), &format!("gives no `{name}`"));
                continue;
            };
            desk.json(0, &sweep);
            close(desk.numbers("out/sweep.csv", key)[0], value, 1e-9);
            let (aim, range) = (format!("{name}<={} {si}", 2.0 * value), format!("{own}..{} {unit}", 1.01 * own));
            let job = format!("size s.json --find {path} --between '{range}' --goal '{aim}' --limit '{aim}'");
            let sized = desk.json(0, &job);
            assert_eq!((&sized["measure"], &sized["limits"][0]["name"]), (&json!(name), &json!(name)));
            given.insert(name.to_string());
        }
    }
    assert_eq!(given.len(), 12, "{given:?}");
}

#[test]
fn time_and_outlet_are_short_forms_of_a_goal() {
    for (example, find, short, goal) in [
        ("pharma-batch", "length", "--time '15 min'", "time = 15 min"),
        ("twin-coil", "medium.flow", "--outlet '90 C'", "outlet_temperature=90 C"),
    ] {
        let size = |aim: &str| Desk::with(example).json(0, &format!("size s.json --find {find} {aim}"));
        assert_eq!(size(short), size(&format!("--goal '{goal}'")));
    }
}

/// Computed: the power is the loss, 50 W/K × 140 K.
#[test]
fn the_power_that_holds_a_temperature_is_found_from_any_start() {
    for start in ["20 C", "160 C", "190 C"] {
        let job =
            format!("size s.json --find power --goal 'limiting_temperature=160 C' --set 'batch.temperature={start}'");
        let sized = heated().json(0, &job);
        close(number(&sized, "value"), 7000.0, 1e-7);
        close(number(&sized, "limiting_temperature_c"), 160.0, 1e-7);
    }
    let lossless =
        heated().run("size s.json --set losses=null --find power --goal 'limiting_temperature=160 C' --no-plot");
    assert_eq!(lossless.code, 3);
    contains(&lossless.out, "It needs a batch with `losses`");
}

/// Computed: 4 kW holds it at 100 °C, short of its target. On the way there it passes 90 °C.
#[test]
fn a_limit_holds_on_the_way_to_a_limiting_temperature_that_is_short_of_the_target() {
    let job = "size s.json --find power --goal 'limiting_temperature=100 C' --limit 'peak_temperature<=90 C'";
    let sized = heated().json(3, job);
    assert_eq!(sized["binding_limit"], "peak_temperature");
    close(number(&sized, "best.value"), 3500.0, 0.01);
}

/// Computed: a chiller that is at its limit all the way takes out 4 MJ/K × 15 K in 24 h.
#[test]
fn a_chiller_is_sized_for_a_time() {
    let medium =
        json!({ "type": "liquid", "fluid": "water", "flow": "2 kg/s", "temperature": "1 C", "max_duty": "5 kW" });
    let desk = desk(&tank(json!({ "coil": { "type": "given", "ua": "2000 W/K", "medium": medium } }), 5.0));
    close(number(&desk.json(0, "size s.json --find max_duty --goal 'time=24 h'"), "value"), 6e7 / 86_400.0, 1e-6);
}

/// Computed: under PI control the error follows τ e″ + (1 + K) e′ + (K/Ti) e = 0, with τ = C/UA.
#[test]
fn a_gain_is_sized_for_an_overshoot() {
    let mut scenario = tank(json!({ "jacket": given(1000.0, 20.0) }), 25.0);
    scenario["controller"] = json!({ "surface": "jacket", "gain": 5, "integral_time": "600 s" });
    scenario["steps"] = json!([{ "hold": "25 C", "for": "3 h" }]);
    scenario.as_object_mut().unwrap().remove("target");
    let overshoot = |gain: f64| {
        let decay = (1.0 + gain) / 8000.0;
        let beat = (gain / 2.4e6 - decay * decay).sqrt();
        let error = |t: f64| 5.0 * (-decay * t).exp() * ((beat * t).cos() - decay / beat * (beat * t).sin());
        (0..10_800).map(|t| -error(f64::from(t))).fold(0.0, f64::max)
    };
    let desk = desk(&scenario);
    close(
        overshoot(number(&desk.json(0, "size s.json --find gain --goal 'peak_temperature=26 C'"), "value")),
        1.0,
        1e-4,
    );
    let bounded = desk.json(0, "size s.json --find gain --goal 'peak_temperature<=26 C' --between 2..50");
    close(overshoot(number(&bounded, "value")), 1.0, 1e-4);
    assert!(bounded["message"].as_str().unwrap().ends_with(" or more."), "{bounded:#}");
    assert!(!codes(&bounded).contains(&"ends_at_target"));

    for job in [
        "size --find gain --between 2..50 --goal 'peak_temperature<=26 C'",
        "sweep --vary 'gain=[2, 5]' --measure peak_temperature",
    ] {
        let cut_short = desk.json(0, &format!("{job} s.json --set steps=null --set 'target=25 C'"));
        contains(message(&cut_short, "ends_at_target"), "`hold`");
    }
}

/// Computed: the return is hottest at the target, and there it is T + ε (Tm − T).
#[test]
fn a_limit_on_the_return_is_on_the_batch_and_not_the_medium() {
    let job = "size s.json --find medium.temperature --time '1 h' --limit 'return_temperature<=80 C'";
    let sized = pumped(100.0, 60.0).json(3, job);
    let medium = 60.0 + 20.0 / effectiveness();
    assert_eq!(sized["binding_limit"], "return_temperature");
    close(number(&sized, "best.value"), medium, 1e-8);
    let time = 4e6 / (500.0 * effectiveness()) * ((medium - 20.0) / (medium - 60.0)).ln();
    close(number(&sized, "best.time_to_target_s"), time, 1e-6);
}

/// Computed: as above, at the start and at the target.
#[test]
fn a_range_means_its_worst_end_unless_the_name_says() {
    for (medium, target, name, key, batch) in [
        (100.0, 60.0, "return_temperature", "highest_return_temperature_c", 60.0),
        (100.0, 60.0, "hx.lowest_return_temperature", "hx_lowest_return_temperature_c", 20.0),
        (2.0, 10.0, "return_temperature", "lowest_return_temperature_c", 10.0),
        (2.0, 10.0, "highest_return_temperature", "highest_return_temperature_c", 20.0),
    ] {
        let desk = pumped(medium, target);
        desk.json(0, &format!("sweep s.json --vary 'mass=[1, 2] t' --measure {name}"));
        close(desk.numbers("out/sweep.csv", key)[1], batch + effectiveness() * (medium - batch), 1e-8);
    }
}

/// Computed: 20 °C + P/(50 W/K), and so linear in the power.
#[test]
fn a_batch_that_never_arrives_has_a_limiting_temperature_but_no_peak() {
    let desk = heated();
    let swept = desk.json(0, "sweep s.json --vary 'power=[4, 10] kW' --measure limiting_temperature");
    close(number(&swept, "least.limiting_temperature_c"), 100.0, 1e-8);
    assert_eq!(swept["unreachable"], 1);
    desk.json(0, "sweep s.json --vary 'power=[4, 10] kW' --measure peak_temperature");
    assert_eq!(desk.column("out/sweep.csv", "peak_temperature_c")[0], "");

    let study = |code, range: &str, name: &str| {
        desk.json(
            code,
            &format!("uncertainty s.json --samples 256 --spread 'power=uniform {range} kW' --measure {name}"),
        )
    };
    close(number(&study(0, "6..10", "limiting_temperature"), "limiting_temperature_c.p95"), 216.0, 2e-3);
    let peak = study(0, "6..10", "peak_temperature");
    close(number(&peak, "peak_temperature_c.p95"), 160.0, 1e-8);
    close(number(&peak, "unmeasured_fraction"), 0.25, 0.02);
    for range in ["4..8", "1..2"] {
        assert!(study(3, range, "peak_temperature")["peak_temperature_c"]["p50"].is_null());
    }
}

#[test]
fn a_goal_that_every_value_meets_keeps_the_scenario_s_own() {
    let sized = heated().json(0, "size s.json --find mass --goal 'limiting_temperature<=300 C'");
    close(number(&sized, "value"), 1000.0, 1e-12);
}

#[test]
fn a_twin_coil_s_two_outlets_are_kept_apart() {
    let desk = Desk::with("twin-coil");
    let sized = desk.json(0, "size s.json --find medium.flow --outlet '90 C' --limit 'outlet_temperature<=500 C'");
    assert_eq!(number(&sized, "limits.0.worst"), number(&sized, "result.medium.outlet_temperature_c"));
    let job = "size s.json --find medium.flow --goal 'peak_duty=1 kW' --limit 'outlet_temperature<=500 C'";
    contains(&desk.refused(job), "`product.outlet_temperature` or `medium.outlet_temperature`");
}

#[test]
fn a_misspelt_name_is_never_led_to_another_stream() {
    let desk = pumped(100.0, 60.0);
    let refusal = |name: &str| desk.refused(&format!("size s.json --find ua --time '1 h' --limit '{name}<=70 C'"));
    for name in ["retrun_temperature", "return_temp", "Return temperature", "return_temperature_c"] {
        contains(&refusal(name), "did you mean `return_temperature`? It is the temperature of the batch returning");
    }
    for name in [
        "inlet_temperature",
        "supply_temperature",
        "batch_outlet_temperature",
        "medium_return_temperature",
        "temperature",
    ] {
        contains(&refusal(name), "use one of `time`");
    }
    contains(&refusal("hx.peak_temperature"), "takes no name in front");
    contains(&refusal("return_temperature.hx"), "`hx.return_temperature`");
    contains(&refusal("coil.return_temperature"), "the scenario has no `coil`");
}

#[test]
fn a_goal_that_cannot_be_read_says_why() {
    for (example, goal, why) in [
        ("known-ua", "peak_temperature", "a goal is a name, = and a value"),
        ("known-ua", "=80 C", "a goal is a name, = and a value"),
        ("known-ua", "peak_temperature=", "has no number"),
        ("known-ua", "peak_temperature=5 min", "needs a temperature"),
        ("known-ua", "peak_temperature=-300 C", "below absolute zero"),
        ("known-ua", "time=0 s", "more than zero"),
        ("known-ua", "return_temperature=80 C", "`circulation`"),
        ("coiled-tube", "peak_temperature=80 C", "it needs a batch"),
    ] {
        let find = if example == "known-ua" { "mass" } else { "turns" };
        contains(&Desk::with(example).refused(&format!("size s.json --find {find} --goal '{goal}'")), why);
    }
}
