//! The plant around the vessel: sources with a limit, loops, hold-ups, pumps, coolers and the process's own heat.

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::*;

/// A batch of constant properties with one surface of known UA, fed by a liquid of constant properties.
pub fn plant(batch: [f64; 3], ua: f64, liquid: [f64; 4], target: f64) -> Value {
    let ([mass, own_cp, start], [flow, cp, density, set_point]) = (batch, liquid);
    json!({
        "kind": "batch",
        "batch": { "mass": format!("{mass} kg"), "temperature": format!("{start} C"), "fluid": { "heat_capacity": format!("{own_cp} J/kg/K") } },
        "surfaces": { "it": { "type": "given", "ua": format!("{ua} W/K"), "medium": {
            "type": "liquid", "flow": format!("{flow} kg/s"), "temperature": format!("{set_point} C"),
            "fluid": { "heat_capacity": format!("{cp} J/kg/K"), "density": format!("{density} kg/m3") } } } },
        "target": format!("{target} C"),
    })
}

fn with_medium(mut scenario: Value, keys: Value) -> Value {
    scenario["surfaces"]["it"]["medium"].as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    scenario
}

pub fn chiller(keys: Value) -> Value {
    with_medium(plant([1000.0, 4000.0, 60.0], 3000.0, [5.0, 3000.0, 1000.0, -15.0], 5.0), keys)
}

pub fn circulator() -> Value {
    let keys = json!({ "max_duty": "3 kW", "loop_volume": "15 L", "loop_temperature": "20 C" });
    with_medium(plant([20.0, 2000.0, 20.0], 40.0, [0.4, 1600.0, 900.0, 150.0], 120.0), keys)
}

pub fn reservoir(target: f64) -> Value {
    let keys = json!({ "max_duty": "0 W", "loop_volume": "50 L" });
    with_medium(plant([20.0, 4000.0, 90.0], 200.0, [0.1, 4000.0, 1000.0, 5.0], target), keys)
}

pub fn pumped(pump: Value) -> Value {
    let fluid = json!({ "density": "900 kg/m3", "viscosity": "50 mPa s", "heat_capacity": "2 kJ/kg/K", "conductivity": "0.13 W/m/K" });
    let medium = json!({ "type": "liquid", "pump": pump, "temperature": "120 C", "fluid": fluid });
    tank(
        json!({ "it": { "type": "coil", "inner_diameter": "20 mm", "length": "20 m", "batch_film": "800 W/m2/K", "medium": medium } }),
        60.0,
    )
}

/// Computed: a straight line at 80 kW, and then equation (5).
#[test]
fn a_chiller_sets_the_pace_and_says_for_how_long() {
    let scenario = chiller(json!({ "max_duty": "80 kW" }));
    let (run, conductance) = (solve(&scenario), 15_000.0 * -(-0.2_f64).exp_m1());
    let corner = -15.0 + 80e3 / conductance;
    close(time(&run), 50.0 * (60.0 - corner) + 4e6 / conductance * ((corner + 15.0) / 20.0).ln(), 1e-7);
    close(number(&run, "closed_form.time_to_target_s"), time(&run), 1e-7);
    close(number(&run, "limited_s.it"), 50.0 * (60.0 - corner), 1e-7);
    close(number(&run, "final.surfaces.it.supply_temperature_c"), -15.0, 0.0);
    assert!(codes(&run).is_empty() && run["solver"] == "rk45");
    let (desk, said) = said(&scenario, 0);
    contains(&said, "The chiller of `it` is at its maximum duty for the first 37 min 59 s");
    close(desk.numbers("out/history.csv", "it_supply_temperature_c")[0], 60.0 - 80e3 / conductance, 1e-9);
}

/// Computed: with a limit of a + b T_s, the duty is G (a + b T)/(G + b), which is a straight line in T.
#[test]
fn a_table_of_the_limit_follows_the_supply_temperature() {
    let mut scenario = chiller(json!({ "max_cooling": [["-20 C", "10 kW"], ["60 C", "50 kW"]] }));
    let conductance = 15_000.0 * -(-0.2_f64).exp_m1();
    close(time(&solve(&scenario)), 4e6 * (conductance + 500.0) / (conductance * 500.0) * (100.0_f64 / 45.0).ln(), 1e-7);
    scenario["surfaces"]["it"]["medium"]["max_cooling"] = json!([["10 C", "0 kW"], ["60 C", "50 kW"]]);
    close(number(&solve(&scenario), "limiting_temperature_c"), 10.0, 1e-8);
    scenario["surfaces"]["it"]["medium"]["max_cooling"] = json!([["10 C", "30 kW"], ["60 C", "50 kW"]]);
    contains(message(&solve(&scenario), "equipment_range"), "which ends at 10 °C");
}

/// Computed: the first law. The loop's 13.5 kg take 130 K, and the batch 100 K.
#[test]
fn the_account_covers_the_loop() {
    let run = solve(&circulator());
    close(number(&run, "energy.surfaces.it.loop_stored_j"), 13.5 * 1600.0 * 130.0, 1e-7);
    close(number(&run, "energy.surfaces.it.utility_j"), 13.5 * 1600.0 * 130.0 + 4e6, 1e-7);
    close(number(&run, "limiting_temperature_c"), 150.0, 1e-7);
    contains(
        &said(&circulator(), 0).1,
        "The heater of `it` is at its maximum duty for the first 33 min 22 s. It gives 3000 W",
    );
}

/// Computed: the two stores end at their mixed temperature.
#[test]
fn a_reservoir_that_runs_out_says_so() {
    let mixed = (20.0 * 90.0 + 50.0 * 5.0) / 70.0;
    for target in [25.0, mixed] {
        let (desk, said) = said(&reservoir(target), 3);
        contains(&said, "it tends to 29.29 °C");
        contains(&said, "so its stored heating or cooling runs out");
        // The history covers about five time constants of 363 s.
        assert!((1500.0..2000.0).contains(desk.numbers("out/history.csv", "time_s").last().unwrap()));
    }
    close(number(&solve(&reservoir(35.0)), "limiting_temperature_c"), mixed, 1e-8);
}

/// Computed: a hold-up that small follows at once, so the surface is one mixed volume with G = ṁcp UA/(ṁcp + UA).
#[test]
fn a_millilitre_of_hold_up_on_ten_cubic_metres_takes_few_steps() {
    let mut scenario = plant([1e4, 4000.0, 20.0], 5000.0, [5.0, 4000.0, 1000.0, 90.0], 80.0);
    scenario["surfaces"]["it"]["holdup"] = "1 mL".into();
    let run = solve(&scenario);
    close(time(&run), 4e7 / 4000.0 * 7.0_f64.ln(), 1e-6);
    close(number(&run, "limiting_temperature_c"), 90.0, 1e-7);
    assert!(run["solver"] == "bdf" && number(&run, "solver_steps") < 2000.0, "{}", run["solver_steps"]);
    (scenario["target"], scenario["duration"]) = (Value::Null, "3000 days".into());
    assert!(number(&solve(&scenario), "solver_steps") < 3000.0);
}

/// Computed: the first law. With the flow shut, the batch and the jacket's contents come to their mixed temperature.
#[test]
fn a_shut_jacket_still_gives_up_its_heat_and_a_loop_waits_for_its_step() {
    let mut scenario = plant([100.0, 4000.0, 20.0], 500.0, [1.0, 4000.0, 1000.0, 90.0], 0.0);
    (scenario["surfaces"]["it"]["holdup"], scenario["surfaces"]["it"]["holdup_temperature"]) =
        ("25 L".into(), "70 C".into());
    (scenario["target"], scenario["steps"]) = (Value::Null, json!([{ "for": "5 h", "off": ["it"] }]));
    close(number(&solve(&scenario), "final.batch_temperature_c"), 30.0, 1e-8);

    let mut scenario = circulator();
    (scenario["target"], scenario["steps"]) =
        (Value::Null, json!([{ "for": "10 min", "off": ["it"] }, { "for": "0 s" }]));
    let run = solve(&scenario);
    close(number(&run, "final.surfaces.it.supply_temperature_c"), 20.0 + 3000.0 * 600.0 / (13.5 * 1600.0), 1e-8);
    close(number(&run, "final.batch_temperature_c"), 20.0, 1e-12);
}

/// Computed: Poiseuille's law.
#[test]
fn a_pump_gives_the_flow_where_it_meets_the_pressure_drop() {
    let flow = |pump: Value| number(&solve(&pumped(pump)), "initial.surfaces.it.flow_kg_s");
    let per_pascal = 900.0 * PI * 0.02_f64.powi(4) / (128.0 * 0.05 * 20.0);
    close(flow("0.5 bar".into()), 5e4 * per_pascal, 1e-9);
    close(flow("5 m".into()), 5.0 * 900.0 * 9.80665 * per_pascal, 1e-9);
    let short = solve(&pumped(json!([["0 kg/s", "1 bar"], ["0.1 kg/s", "0.9 bar"]])));
    contains(message(&short, "equipment_range"), "at the end of its pump curve");
    assert_eq!(solve(&pumped("0 bar".into()))["status"], "unreachable");

    // As the batch warms, a hot oil is cooled less, stays thinner and flows faster.
    let mut scenario = pumped("0.3 bar".into());
    scenario["surfaces"]["it"]["medium"]["fluid"] = "therminol_66".into();
    let run = solve(&scenario);
    let [first, last] = ["initial", "final"].map(|end| {
        close(number(&run, &format!("{end}.surfaces.it.pressure_drop_pa")), 3e4, 1e-9);
        number(&run, &format!("{end}.surfaces.it.flow_kg_s"))
    });
    assert!((first..last).contains(&(number(&run, "energy.surfaces.it.liquid_kg") / time(&run))));
}

/// Computed: symmetry. Three like circuits are three like coils.
#[test]
fn circuits_share_the_flow() {
    let mut scenario: Value = serde_json::from_str(&example_text("immersion-chiller")).unwrap();
    let coil = scenario["surfaces"]["chiller"].clone();
    scenario["surfaces"] = json!({ "a": coil, "b": coil, "c": coil });
    let (apart, joined) = (solve(&scenario), example("immersion-chiller", &[("circuits", "3"), ("flow", "9 gpm")]));
    close(time(&joined), time(&apart), 1e-7);
    close(
        number(&joined, "final.surfaces.chiller.pressure_drop_pa"),
        number(&apart, "final.surfaces.a.pressure_drop_pa"),
        1e-8,
    );
    let half_pipe = |circuits, flow| {
        let run = example("viscous-batch", &[("jacket.circuits", circuits), ("jacket.medium.flow", flow)]);
        number(&run, "initial.surfaces.jacket.velocity_m_s")
    };
    close(half_pipe("2", "24 m3/h"), half_pipe("1", "12 m3/h"), 5e-3);
    contains(message(&example("immersion-chiller", &[("circuits", "2.5")]), "implausible"), "not a whole number");
}

/// Computed: the batch's own stream against a uniform temperature, and equation (5).
#[test]
fn a_batch_pumped_through_a_coil_in_a_bath() {
    let coil = json!({ "type": "coil", "inner_diameter": "20 mm", "length": "10 m", "circulation": "0.2 kg/s",
        "wall": [{ "thickness": "2 mm", "conductivity": "15 W/m/K" }], "batch_film": "3000 W/m2/K", "medium_film": "800 W/m2/K",
        "medium": { "type": "isothermal", "temperature": "80 C" } });
    let run = solve(&tank(json!({ "it": coil }), 60.0));
    let ua = PI * 10.0 / (1.0 / (3000.0 * 0.02) + 1.2_f64.ln() / 30.0 + 1.0 / (800.0 * 0.024));
    let effectiveness = -(-ua / 800.0).exp_m1();
    close(time(&run), 4e6 / (800.0 * effectiveness) * 3.0_f64.ln(), 1e-8);
    close(number(&run, "closed_form.time_to_target_s"), time(&run), 1e-8);
    let surface = &run["initial"]["surfaces"]["it"];
    close(number(surface, "batch_return_temperature_c"), 20.0 + 60.0 * effectiveness, 1e-12);
    close(number(surface, "u_w_m2k"), ua / (PI * 0.2), 1e-12);
    assert!(surface["controlling_resistance"] == "medium_film" && codes(&run).is_empty());
}

/// Computed: 4 MJ/K and a fixed power.
#[test]
fn a_cooler_takes_a_fixed_duty_and_control_throttles_it() {
    let cooled = |target| tank(json!({ "it": { "type": "cooler", "power": "10 kW" } }), target);
    close(time(&solve(&cooled(5.0))), 6000.0, 1e-9);
    contains(&said(&cooled(30.0), 3).1, "it cools without end");
    let mut scenario = cooled(0.0);
    (scenario["target"], scenario["steps"]) = (Value::Null, json!([{ "until": "10 C", "ramp": "3 K/h" }]));
    close(number(&solve(&scenario), "initial.surfaces.it.duty_w"), -4e6 * 3.0 / 3600.0, 1e-9);
    scenario["steps"] = json!([{ "for": "10 days" }]);
    contains(&said(&scenario, 3).1, "would be at absolute zero after 32 h 34 min");
}

/// Computed: the area under each table, and equation (5).
#[test]
fn the_process_s_own_heat_is_never_shut() {
    let mut scenario = tank(json!({ "it": given(100.0, 0.0) }), 0.0);
    (scenario["target"], scenario["steps"]) = (Value::Null, json!([{ "for": "10 h", "hold": true }]));
    scenario["batch"]["heat_release"] = "3 W/kg".into();
    let run = solve(&scenario);
    close(number(&run, "final.batch_temperature_c"), 30.0 - 10.0 * (-0.9_f64).exp(), 1e-8);
    assert_eq!(codes(&run), ["cannot_follow"]);

    let table = json!([["0 h", "0 kW"], ["1 h", "1.5 kW"], ["2 h", "0 kW"]]);
    scenario["batch"]["heat_release"] = table.clone();
    scenario["steps"] =
        json!([{ "for": "3 h", "hold": true }, { "for": "90 min", "hold": true, "set": { "heat_release": table } }]);
    let run = solve(&scenario);
    close(number(&run, "steps.0.energy.surfaces.it.heat_j"), -5.4e6, 1e-8);
    close(number(&run, "steps.1.energy.heat_release_j"), 0.875 * 5.4e6, 1e-8);
    assert!(codes(&run).is_empty());
}

/// Computed: the heat so far is a parabola in time, whose top is 3.6 MJ, or 0.9 K.
#[test]
fn a_peak_between_the_solver_s_steps_is_found_and_can_be_the_target() {
    let mut scenario = tank(json!({}), 20.9 - 1e-4);
    scenario["batch"]["heat_release"] = json!([["0 h", "2 kW"], ["2 h", "-2 kW"]]);
    close(time(&solve(&scenario)), 3600.0 * (1.0 - (1e-4_f64 / 0.9).sqrt()), 1e-7);
    (scenario["target"], scenario["duration"]) = (Value::Null, "110 min".into());
    close(number(&solve(&scenario), "peak_temperature_c"), 20.9, 1e-10);
}

#[test]
fn keys_of_the_plant_that_cannot_go_together_are_refused() {
    let rising = json!([["0 L/s", "1 bar"], ["1 L/s", "1.2 bar"]]);
    for (scenario, cause) in [
        (pumped(rising), "curve rises with the flow, from 1 bar to 1.2 bar"),
        (with_medium(pumped("1 bar".into()), json!({ "flow": "1 kg/s" })), "has both `pump` and `flow`"),
        (chiller(json!({ "flow": null, "pump": "1 bar" })), "known only for a coil or a half-pipe"),
        (chiller(json!({ "loop_volume": "1 m3" })), "without `max_duty`"),
        (chiller(json!({ "max_duty": "1 kW", "loop_temperature": "5 C" })), "without `loop_volume`"),
        (chiller(json!({ "max_duty": "1 kW", "max_cooling": "1 kW" })), "has both `max_duty` and `max_cooling`"),
    ] {
        contains(&said(&scenario, 2).1, cause);
    }
}

fn random_surface() -> impl Strategy<Value = Value> {
    let maybe = |range: std::ops::Range<f64>, unit: &'static str| {
        prop::option::of(range)
            .prop_map(move |decade| json!(decade.map(|decade| format!("{} {unit}", 10.0_f64.powf(decade)))))
    };
    let fluid = select(&["water", "therminol_66", "ethylene_glycol 30 %"][..]);
    (0..4, fluid, 5.0..95.0_f64, maybe(2.0..5.0, "W"), maybe(-1.0..3.0, "L"), maybe(-3.0..2.5, "L"), any::<bool>()).prop_map(
        |(kind, fluid, set_point, most, in_loop, holdup, pump)| {
            let mut surface = match kind {
                0 => json!({ "type": "coil", "inner_diameter": "30 mm", "length": "20 m", "helix_diameter": "0.9 m", "circuits": 2 }),
                1 => json!({ "type": "jacket", "gap": "30 mm", "inlet_diameter": "30 mm" }),
                2 => json!({ "type": "given", "ua": "1 kW/K" }),
                _ => json!({ "type": "exchanger", "ua": "3 kW/K", "circulation": "1 L/s" }),
            };
            surface["holdup"] = holdup;
            surface["medium"] = json!({ "type": "liquid", "fluid": fluid, "temperature": format!("{set_point} C"),
                "loop_volume": if most.is_null() { Value::Null } else { in_loop }, "max_duty": most });
            let (key, value) = if pump && kind == 0 { ("pump", "1 bar") } else { ("flow", "2 kg/s") };
            surface["medium"][key] = value.into();
            surface
        },
    )
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Computed: the first law; and no source gives more than its limit.
    #[test]
    fn random_plants_conserve_energy_within_their_limits(
        surfaces in prop::collection::vec(random_surface(), 1..3), start in 10.0..80.0_f64, set_point in 20.0..70.0_f64,
        gain in prop::option::of(0.5..8.0_f64), release in 0.0..2.0_f64,
    ) {
        let scenario = json!({
            "kind": "batch",
            "batch": { "volume": "1 m3", "temperature": format!("{start} C"), "fluid": "water", "heat_release": format!("{release} W/kg") },
            "vessel": { "diameter": "1.2 m", "agitator": { "impeller": "disc_turbine", "diameter": "0.4 m", "speed": "100 rpm" } },
            "surfaces": surfaces.iter().enumerate().map(|(i, surface)| (format!("s{i}"), surface.clone())).collect::<serde_json::Map<_, _>>(),
            "losses": { "ambient": "20 C", "ua": "20 W/K" },
            "controller": gain.map(|gain| json!({ "surface": "s0", "gain": gain, "integral_time": "30 min", "derivative_time": "1 min", "min": "5 C", "max": "95 C" })),
            "interval": "10 min",
            "steps": [{ "for": "30 min" }, { "for": "10 min", "off": ["s0"] }, { "for": "3 h", "hold": format!("{set_point} C") }, { "for": "1 h", "ramp": "-5 K/h" }],
        });
        let desk = said(&scenario, 0).0;
        let run: Value = serde_json::from_str(&desk.read("out/summary.json")).unwrap();
        prop_assert!(number(&run, "energy_balance_error") < 1e-6, "{}", run["energy_balance_error"]);
        for (index, surface) in surfaces.iter().enumerate() {
            let Some(most) = surface["medium"]["max_duty"].as_str() else { continue };
            let most: f64 = most.trim_end_matches(" W").parse().unwrap();
            let duties = desk.column("out/history.csv", &format!("s{index}_source_duty_w"));
            prop_assert!(duties.iter().filter_map(|duty| duty.parse::<f64>().ok()).all(|duty| duty.abs() <= most * (1.0 + 1e-7)));
            for step in run["steps"].as_array().unwrap() {
                let account = &step["energy"]["surfaces"][format!("s{index}")];
                let given = account["utility_j"].as_f64().unwrap_or_else(|| number(account, "heat_j"));
                prop_assert!(given.abs() <= most * number(step, "duration_s") * (1.0 + 1e-6));
            }
        }
    }

    #[test]
    fn a_huge_limit_changes_nothing(flow in 0.5..10.0_f64, with_loop in any::<bool>(), name in select(&["glass-lined-reactor", "immersion-chiller"][..])) {
        let flow = format!("{} kg/s", if name == "immersion-chiller" { flow / 40.0 } else { flow });
        let mut changes = vec![("flow", flow.as_str())];
        let free = time(&example(name, &changes));
        changes.extend([("max_duty", "1000 MW")].into_iter().chain(with_loop.then_some(("loop_volume", "200 L"))));
        close(time(&example(name, &changes)), free, 1e-6);
    }
}
