//! Dosing, sparging, boiling and evaporation. Their known answers are rows of `validation`.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::*;

pub fn charge(kilograms: f64, celsius: f64, fluid: Value, rest: Value) -> Value {
    let mut scenario = rest;
    scenario["kind"] = json!("batch");
    scenario["batch"] =
        json!({ "mass": format!("{kilograms} kg"), "temperature": format!("{celsius} C"), "fluid": fluid });
    scenario
}

pub fn liquid(heat_capacity: f64) -> Value {
    json!({ "heat_capacity": format!("{heat_capacity} J/kg/K") })
}

/// Its U is 300 W/m²K.
pub fn jacket(celsius: f64) -> Value {
    let medium = json!({ "type": "isothermal", "temperature": format!("{celsius} C") });
    json!({ "type": "jacket", "batch_film": "600 W/m2/K", "medium_film": "600 W/m2/K", "medium": medium })
}

pub fn sparger(kilograms_an_hour: f64) -> Value {
    let medium = json!({ "type": "steam", "pressure": "3.5 barg", "max_flow": format!("{kilograms_an_hour} kg/h") });
    json!({ "type": "sparger", "medium": medium })
}

pub fn heater(watts: f64) -> Value {
    json!({ "heater": { "type": "heater", "power": format!("{watts} W") } })
}

/// Three tonnes of a solvent at its boiling point, in a jacket that is 38 K hotter.
pub fn still(top: &str, step: Value) -> Value {
    let solvent = json!({ "heat_capacity": "2000 J/kg/K", "density": "827 kg/m3", "boiling_point": "62 C", "latent_heat": "390 kJ/kg" });
    let vessel = json!({ "diameter": "1.6 m", "top": top });
    charge(3000.0, 62.0, solvent, json!({ "vessel": vessel, "surfaces": { "jacket": jacket(100.0) }, "steps": [step] }))
}

/// A feed that releases 200 MJ in all, with 60 kW of cooling to hold the batch at 40 °C.
pub fn exotherm(half_life: &str) -> Value {
    let dose = json!({ "mass": "500 kg", "temperature": "40 C", "heat": "400 kJ/kg", "half_life": half_life });
    let steps = json!([{ "for": "2 h", "hold": true, "dose": dose }]);
    charge(2000.0, 40.0, liquid(2000.0), json!({ "surfaces": { "coil": given(2000.0, 10.0) }, "steps": steps }))
}

fn water(top: &str, step: Value) -> Value {
    charge(100.0, 20.0, json!("water"), json!({ "vessel": { "top": top }, "surfaces": heater(5e3), "steps": [step] }))
}

#[track_caller]
fn says(scenario: &Value, code: i32, parts: &[&str]) {
    let text = said(scenario, code).1;
    parts.iter().for_each(|part| contains(&text, part));
}

/// Computed, from the steam tables: 2 barg is 133.68 °C and gives 2162.9 kJ/kg; water boils at 99.97 °C and takes 2256.5.
#[test]
fn a_brew_kettle_comes_to_the_boil_and_stays_there() {
    let steam = json!({ "type": "given", "ua": "1500 W/K", "medium": { "type": "steam", "pressure": "2 barg" } });
    let steps = json!([{ "until": "212 F" }, { "for": "90 min" }]);
    let rest = json!({ "vessel": { "top": "distillation" }, "surfaces": { "jacket": steam }, "steps": steps });
    let (run, kilojoules) = (solve(&charge(1200.0, 75.0, json!("water"), rest)), 1.5 * (133.68 - 99.97) * 5400.0);
    for key in ["steps.0.end_temperature_c", "peak_temperature_c", "final.batch_temperature_c"] {
        close(number(&run, key), 99.97, 1e-4);
    }
    assert_eq!(number(&run, "steps.0.boiled_kg"), 0.0);
    close(number(&run, "steps.1.energy.surfaces.jacket.steam_kg"), kilojoules / 2162.9, 1e-3);
    close(1200.0 - number(&run, "final.mass_kg"), kilojoules / 2256.5, 1e-3);
    assert!(codes(&run).is_empty());
}

/// Computed: the mixing rule, with 100 kJ/kg of the feed's own heat.
#[test]
fn a_dose_over_no_time_goes_in_at_once() {
    let dose = json!({ "mass": "500 kg", "temperature": "20 C", "fluid": liquid(2000.0), "heat": "100 kJ/kg" });
    let run = solve(&charge(1000.0, 80.0, liquid(4000.0), json!({ "steps": [{ "for": "0 s", "dose": dose }] })));
    assert_eq!(time(&run), 0.0);
    close(number(&run, "final.batch_temperature_c"), 78.0, 1e-8);
    close(number(&run, "final.mass_kg"), 1500.0, 1e-12);
}

/// Computed: 40 MJ raise 40/0.39 kg of vapour.
#[test]
fn a_dose_that_is_poured_into_a_boiling_batch_makes_it_no_hotter() {
    let dose = json!({ "mass": "100 kg", "temperature": "62 C", "heat": "400 kJ/kg" });
    let run = solve(&still("reflux", json!({ "for": "0 s", "dose": dose })));
    close(number(&run, "peak_temperature_c"), 62.0, 1e-12);
    close(number(&run, "steps.0.boiled_kg"), 40.0 / 0.39, 1e-6);
}

/// Computed: the feed's 100 kW boil the batch, whatever the ramp asks.
#[test]
fn a_ramp_leaves_a_boiling_batch_behind() {
    let dose = json!({ "mass": "150 kg", "temperature": "62 C", "heat": "400 kJ/kg" });
    let run = solve(&still("reflux", json!({ "for": "10 min", "ramp": "1 K/min", "off": ["jacket"], "dose": dose })));
    close(number(&run, "steps.0.boiled_kg"), 60.0 / 0.39, 1e-6);
}

/// Regression: at this state of rest, rounding holds the solver to short steps.
#[test]
fn a_batch_that_settles_short_of_its_target_is_seen_to() {
    let mut warm = jacket(52.1);
    (warm["batch_film"], warm["medium_film"]) = (json!("900 W/m2/K"), json!("1500 W/m2/K"));
    let rest = json!({
        "vessel": { "diameter": "1.2 m", "height": "2.5 m", "top": "reflux", "heat_capacity": "200 kJ/K" },
        "losses": { "ambient": "20 C" },
        "surfaces": { "jacket": warm, "coil": given(394.0, 10.0) },
        "steps": [{ "until": "63 C", "hold": "104 C" }],
    });
    says(&charge(1000.0, 20.0, json!("toluene"), rest), 3, &["it tends to 50.85 °C"]);
}

/// Computed: with the cooling wide open, the closed form of a fed batch gives the rise at the end of the dose.
#[test]
fn size_finds_the_shortest_dose_that_the_cooling_can_hold() {
    let desk = Desk::new();
    desk.write("s.json", exotherm("0 s").to_string());
    let seconds = time(&desk.json(0, "size s.json --find steps.0.for --goal 'peak_temperature=40.1 C'")["result"]);
    let (release, feed) = (200e6 / seconds, 500.0 * 2000.0 / seconds);
    close((release - 60e3) / (2000.0 + feed) * (1.0 - 0.8_f64.powf(1.0 + 2000.0 / feed)), 0.1, 1e-4);
}

/// Computed: the wetted area falls exponentially, until only the bottom is left.
#[test]
fn boiling_dry_ends_the_run_and_says_when() {
    let (desk, text) = said(&still("distillation", json!({ "for": "20 h" })), 3);
    contains(&text, "boils dry after 5 h 22 min");
    contains(&text, "does not include boiling at the wall");
    let (bottom, side) = (PI * 0.8 * 0.8, 4.0 * 3000.0 / 827.0 / 1.6);
    let expected = 827.0 * 390e3 * 1.6 / (4.0 * 300.0 * 38.0) * f64::ln(1.0 + side / bottom);
    close(number(&serde_json::from_str(&desk.read("out/summary.json")).unwrap(), "dry_time_s"), expected, 1e-6);
    assert!(desk.numbers("out/history.csv", "level_m").is_sorted_by(|before, after| before >= after));
}

/// Computed: the side of a cylinder, above a hemisphere.
#[test]
fn a_dose_wets_a_jacket_that_was_dry() {
    let (mut side, dose) = (jacket(80.0), json!({ "volume": "900 L", "temperature": "20 C", "rate": "30 L/min" }));
    side["covers"] = json!("side");
    let fluid = json!({ "heat_capacity": "4000 J/kg/K", "density": "1000 kg/m3" });
    let vessel = json!({ "diameter": "1 m", "bottom": "hemispherical" });
    let rest = json!({ "vessel": vessel, "surfaces": { "jacket": side }, "steps": [{ "dose": dose }] });
    let run = solve(&charge(100.0, 20.0, fluid, rest));
    close(time(&run), 1800.0, 1e-12);
    assert_eq!(number(&run, "initial.surfaces.jacket.duty_w"), 0.0);
    close(number(&run, "final.surfaces.jacket.area_m2"), 4.0 * (1.0 - PI / 12.0), 1e-9);
    assert!(number(&run, "final.batch_temperature_c") > 25.0);
}

#[test]
fn a_coil_that_boiling_uncovers_is_a_warning() {
    let left = |mass: &str| {
        let mut scenario = still("distillation", json!({ "until": mass }));
        let helix = json!({ "type": "coil", "inner_diameter": "30 mm", "turns": 10, "pitch": "80 mm", "helix_diameter": "1 m" });
        scenario["surfaces"]["jacket"].as_object_mut().unwrap().extend(helix.as_object().unwrap().clone());
        solve(&scenario)
    };
    contains(
        message(&left("1000 kg"), "geometry"),
        "0.8 m above the lowest point of the vessel, and the liquid level is as low as 0.6014 m",
    );
    assert!(codes(&left("1500 kg")).is_empty());
}

#[test]
fn overfilling_is_an_error_if_it_is_known_beforehand_and_else_a_warning() {
    let mut dosed = still("reflux", json!({ "for": "1 h", "dose": { "mass": "900 kg", "temperature": "20 C" } }));
    dosed["vessel"]["height"] = json!("2 m");
    says(&dosed, 2, &["900 kg, which overfills a vessel that holds 4.021 m³", "s.json:"]);
    dosed["vessel"]["top"] = json!("distillation");
    dosed["steps"][0]["off"] = json!(["jacket"]);
    contains(message(&solve(&dosed), "overfilled"), "It holds 4.021 m³, and the contents reach 4.716 m³");

    let vessel = json!({ "diameter": "1 m", "height": "1.3 m" });
    let rest = json!({ "vessel": vessel, "surfaces": { "steam": sparger(500.0) }, "target": "80 C" });
    contains(message(&solve(&charge(1000.0, 20.0, json!("water"), rest)), "overfilled"), "It holds 1.021 m³");
}

/// Computed: 11.08 m² at 300 W/m²K and 38 K.
#[test]
fn too_much_vapour_for_the_condenser_is_a_warning() {
    let with = |most: &str| {
        let mut scenario = still("reflux", json!({ "for": "1 h" }));
        scenario["vessel"]["condenser"] = json!({ "max_duty": most });
        solve(&scenario)
    };
    contains(message(&with("126 kW"), "condenser"), "It reaches 126.3 kW");
    assert!(codes(&with("127 kW")).is_empty());
}

#[test]
fn a_closed_vessel_does_not_boil_and_says_how_to_let_it() {
    says(&water("closed", json!({ "until": "120 C" })), 0, &["ends at 120 °C", "Set `vessel.top`"]);
    says(&water("reflux", json!({ "until": "120 C" })), 3, &["as it boils at 99.97 °C"]);
}

#[test]
fn a_dose_needs_a_time_or_a_rate() {
    let dose = json!({ "mass": "10 kg", "temperature": "20 C" });
    for step in [json!({ "dose": dose }), json!({ "dose": dose, "until": "50 C" })] {
        says(&water("closed", step), 2, &["has neither a time nor a `rate`", "such as \"500 kg/h\"", "s.json:"]);
    }
}

#[test]
fn a_mass_that_a_step_cannot_get_to_is_named_with_the_fix() {
    let until = |top, amount: &str| water(top, json!({ "until": amount }));
    says(&until("closed", "50 kg"), 2, &["nothing changes what is in the vessel", "set `vessel.top`", "s.json:"]);
    says(&until("reflux", "50 L"), 3, &["can never end", "toward 50 L", "set `vessel.top` to \"distillation\""]);
    says(&until("distillation", "150 kg"), 3, &["starts with 100 kg", "toward 150 kg", "give the step a `dose`"]);
}

#[test]
fn only_one_solvent_with_a_latent_heat_can_boil() {
    let of = |fluid: Value| {
        let mut scenario = water("reflux", json!({ "for": "1 h" }));
        scenario["batch"]["fluid"] = fluid;
        scenario
    };
    says(&of(liquid(2000.0)), 2, &["has no `latent_heat`", "give `batch.fluid` its \"latent_heat\"", "s.json:"]);
    says(&of(json!("ethanol 50 %")), 2, &["needs vapour–liquid equilibrium", "leave the top closed"]);
    let dosed = |top, fluid: &str| {
        water(top, json!({ "for": "1 h", "dose": { "mass": "10 kg", "temperature": "20 C", "fluid": fluid } }))
    };
    says(&dosed("reflux", "methanol"), 2, &["a second volatile liquid", "vapour–liquid equilibrium"]);
    said(&dosed("closed", "methanol"), 0);
    said(&dosed("reflux", "milk"), 0);
}

/// Computed: the balance at rest, with steam of 2743.6 kJ/kg from the steam tables.
#[test]
fn a_sparger_that_the_cooling_matches_never_gets_there() {
    let rest = json!({ "surfaces": { "steam": sparger(100.0), "coil": given(2000.0, 17.0) }, "target": "80 C" });
    let run = solve(&charge(1000.0, 20.0, json!("water"), rest));
    assert_eq!(run["status"], "unreachable");
    let flow = 100.0 / 3600.0;
    close(number(&run, "limiting_temperature_c"), (flow * 2743.6e3 + 2000.0 * 17.0) / (2000.0 + flow * 4185.0), 1e-3);
}

#[test]
fn a_hold_that_the_surfaces_cannot_keep_never_gets_to_its_until() {
    let rest = json!({ "surfaces": { "coil": given(1000.0, 40.0) }, "steps": [{ "until": "94 C", "hold": "30 C" }] });
    says(&charge(1000.0, 74.0, liquid(4000.0), rest), 3, &["can never end", "tends to 40 °C"]);
}
