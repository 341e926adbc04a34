//! Kinetics: runaways, what is refused, and the studies.

use serde_json::{Value, json};

use crate::contents::charge;
use crate::cooling_failure::semi_batch;
use crate::support::*;

/// In J/mol·K.
pub const GAS_CONSTANT: f64 = 8.314_462_618_153_24;

/// A kilogram of it is a litre.
pub fn dense(heat_capacity: f64) -> Value {
    json!({ "density": "1000 kg/m3", "heat_capacity": format!("{heat_capacity} J/kg/K") })
}

pub fn reacting([kilograms, heat_capacity, celsius]: [f64; 3], contains: Value, reactions: Value) -> Value {
    let mut scenario = charge(kilograms, celsius, dense(heat_capacity), json!({ "reactions": reactions }));
    scenario["batch"]["contains"] = contains;
    scenario
}

pub fn desk(scenario: &Value) -> Desk {
    let desk = Desk::new();
    desk.write("s.json", format!("{scenario:#}"));
    desk
}

/// An hour with 1 kmol of A in a cubic metre, which holds 4 MJ/K.
fn hour_of(reactions: Value) -> Value {
    let mut scenario = reacting([1000.0, 4000.0, 20.0], json!({ "A": "1 kmol" }), reactions);
    scenario["duration"] = json!("1 h");
    scenario
}

/// Fogler's inputs, whose gas constant is 8.31 J/mol·K.
pub fn t2_laboratories() -> Value {
    let energy = |kilojoules: f64| format!("{} kJ/mol", kilojoules * GAS_CONSTANT / 8.31);
    let reactions = json!([
        { "equation": "A + B -> C", "rate_constant": "4e14 L/mol/h", "activation_energy": energy(128.0), "enthalpy": "-45.4 kJ/mol" },
        { "equation": "S -> D", "rate_constant": "1e84 1/h", "activation_energy": energy(800.0), "enthalpy": "-320 kJ/mol" },
    ]);
    let contains = json!({ "A": "4.3 mol/L", "B": "5.1 mol/L", "S": "3 mol/L" });
    let mut scenario = reacting([4000.0, 3150.0, 148.85], contains, reactions);
    scenario["duration"] = json!("4 h");
    scenario
}

/// Computed: SciPy gives 3.63365 h to 600 K, and the rest takes no time.
#[test]
fn a_runaway_is_a_result_with_its_time_and_temperature() {
    let desk = desk(&t2_laboratories());
    let run = desk.json(3, "run s.json");
    assert_eq!(run["status"], "runaway");
    close(number(&run, "runaway.time_s"), 3.63365 * 3600.0, 1e-5);
    close(number(&run, "runaway.temperature_c"), 500.0, 1e-6);
    assert!(number(&run, "energy_balance_error") < 1e-6);
    contains(&said(&t2_laboratories(), 3).1, "The batch runs away: it passes 500 °C after 3 h 38 min");

    desk.json(0, "sweep s.json --vary 'batch.temperature=[350, 422] K'");
    assert_eq!(desk.column("out/sweep.csv", "status"), ["no_target", "runaway"]);
    desk.json(0, "sweep s.json --vary 'batch.temperature=[422, 423] K' --set 'target=450 K'");
    assert_eq!(desk.column("out/sweep.csv", "status"), ["runaway", "runaway"]);
}

/// A month of a tonne that releases 0.25 W/kg at 100 °C, by order zero, and is cooled through 500 W/K.
pub fn cooled_by(coolant: f64) -> Value {
    let reaction = json!({ "equation": "A -> B", "orders": { "A": 0 }, "rate_constant": "1e-3 mol/m3/s", "at": "100 C",
        "activation_energy": "100 kJ/mol", "enthalpy": "-250 kJ/mol" });
    let mut scenario = reacting([1000.0, 1800.0, coolant], json!({ "A": "1e4 kmol" }), json!([reaction]));
    (scenario["surfaces"], scenario["duration"]) = (json!({ "coil": given(500.0, coolant) }), json!("30 days"));
    solve(&scenario)
}

/// Computed: Semenov's tangent is at a coolant of 129.0316 °C.
#[test]
fn a_coolant_just_under_semenovs_limit_holds_the_batch_and_one_just_over_does_not() {
    let (under, over) = (cooled_by(128.9816), cooled_by(129.0816));
    assert_eq!([&under["status"], &over["status"]], ["no_target", "runaway"]);
    let settled = number(&under, "final.batch_temperature_c");
    let release = 250.0 * (1e5 / GAS_CONSTANT * (1.0 / 373.15 - 1.0 / (settled + 273.15))).exp();
    close(500.0 * (settled - 128.9816), release, 1e-6);
}

/// The message must have `cause`, and point at the line of the file that has `mark`.
#[track_caller]
fn is_refused(scenario: &Value, mark: &str, cause: &str) {
    let line = 1 + format!("{scenario:#}").lines().position(|line| line.contains(mark)).unwrap();
    let message = desk(scenario).refused("run s.json");
    contains(&message, cause);
    contains(&message, &format!("s.json:{line}:"));
}

#[test]
fn a_mistake_in_a_reaction_is_refused_at_its_line() {
    for (equation, constant, mark, cause) in [
        ("A + Q -> B", "1 L/mol/s", "A + Q", "needs \"Q\", which nothing supplies"),
        ("A + B -> 2 B", "1 L/mol/s", "A + B", "needs \"B\", which nothing supplies"),
        ("A -> B", "1 L/mol/s", "1 L/mol/s", "the unit for reaction order 2, but this reaction's orders add up to 1"),
        ("2 A -> B", "1 1/s", "1 1/s", "the unit for reaction order 1, but this reaction's orders add up to 2"),
        ("A -> B", "1 kg/s", "1 kg/s", "needs a rate constant"),
        ("A B", "1 1/s", "A B", "has no arrow"),
        ("A <=> B", "1 1/s", "A <=> B", "is reversible"),
        ("A + -> B", "1 1/s", "A + ->", "lacks a species"),
        ("Q -> B", "1 1/s", "1 kmol", "no reaction has a species called \"A\""),
    ] {
        is_refused(&hour_of(json!([{ "equation": equation, "rate_constant": constant }])), mark, cause);
    }
    let message = desk(&semi_batch()).refused("sweep s.json --vary 'rate_constant=[1, 2] 1/s'");
    contains(&message, "the unit for reaction order 1");
}

#[test]
fn fifty_species_and_two_hundred_reactions_are_the_most() {
    let fan = |products: usize, reactions: usize| {
        let reaction =
            |index| json!({ "equation": format!("A -> P{}", index % products), "rate_constant": "1e-6 1/s" });
        hour_of((0..reactions).map(reaction).collect())
    };
    // Computed: first order, with the constants added.
    close(number(&solve(&fan(49, 200)), "final.amounts_mol.A"), 1e3 * (-0.72_f64).exp(), 1e-7);
    is_refused(&fan(50, 50), "\"reactions\"", "at most 50 species");
    is_refused(&fan(1, 201), "\"reactions\"", "at most 200 reactions");
}

/// Computed: Hess's law.
#[test]
fn a_cycle_must_not_release_heat() {
    let cycle = |back: &str| {
        let steps = [("A -> B", "-10.1 kJ/mol"), ("B -> C", "-20.2 kJ/mol"), ("C -> A", back)];
        let reaction =
            |(equation, heat)| json!({ "equation": equation, "rate_constant": "0.01 1/s", "enthalpy": heat });
        hour_of(steps.map(reaction).into())
    };
    is_refused(&cycle("30 kJ/mol"), "\"reactions\"", "can release heat without consuming any species");
    let run = solve(&cycle("30.3 kJ/mol"));
    close(number(&run, "final.batch_temperature_c"), 20.0 + (10.1 + 30.3) / 3.0 / 4.0, 1e-7);
    close(number(&run, "cooling_failure.mtsr_c"), 20.0 + 30.3 / 4.0, 1e-7);
}

/// Computed: SciPy for the dose, and the closed form of second order for the hold.
#[test]
fn a_hold_is_sized_for_a_conversion() {
    let mut scenario = semi_batch();
    scenario["steps"].as_array_mut().unwrap().push(json!({ "for": "1 h", "hold": true }));
    let sized = desk(&scenario).json(0, "size s.json --find steps.1.for --goal conversion.A=0.99");
    close(number(&sized, "value"), 55_929.05, 1e-6);
}

/// Computed: the closed form of second order, 1/(1 + k C t).
#[test]
fn a_rate_constant_is_swept() {
    let desk = desk(&hour_of(json!([{ "equation": "2 A -> B", "rate_constant": "1 L/mol/h" }])));
    desk.json(0, "sweep s.json --vary 'rate_constant=[0.5, 1.5, 4.5] m3/kmol/h' --measure conversion.A");
    let conversions = desk.numbers("out/sweep.csv", "conversion_A");
    assert_eq!(conversions.len(), 3);
    conversions.into_iter().zip([0.5, 0.75, 0.9]).for_each(|(ours, expected)| close(ours, expected, 1e-7));
}

/// What a fit of `find` gives, for this reaction of A in a batch that is cooled by 2000 W/K from 20 °C.
fn fitted(mut reaction: Value, log: impl Iterator<Item = (f64, f64)>, find: &str) -> Vec<f64> {
    reaction["equation"] = json!("A -> B");
    let mut scenario = hour_of(json!([reaction]));
    scenario["surfaces"] = json!({ "coil": given(2000.0, 20.0) });
    let desk = desk(&scenario);
    let rows: String = log.map(|(time, temperature)| format!("{time},{temperature:.5}\n")).collect();
    desk.write("log.csv", format!("time (s),temperature (C)\n{rows}"));
    let fit = desk.json(0, &format!("fit s.json log.csv --find {find}"));
    fit["parameters"].as_array().unwrap().iter().map(|parameter| number(parameter, "value")).collect()
}

/// Computed: with k = 0.002/s at any temperature and −60 kJ/mol, the batch is 20 + 20 (exp(−0.0005 t) − exp(−k t)).
#[test]
fn a_rate_constant_and_an_enthalpy_of_either_sign_are_fitted() {
    let log = |sign: f64| {
        let times = (0..=30).map(|index| 120.0 * f64::from(index));
        times.map(move |time| (time, 20.0 + sign * 20.0 * ((-5e-4 * time).exp() - (-2e-3 * time).exp())))
    };
    let found = fitted(json!({ "rate_constant": "0.1 1/s", "enthalpy": "-60 kJ/mol" }), log(1.0), "rate_constant");
    close(found[0], 2e-3, 1e-4);
    for (guess, sign) in [("-10 kJ/mol", 1.0), ("0 kJ/mol", 1.0), ("40 kJ/mol", 1.0), ("-40 kJ/mol", -1.0)] {
        let found =
            fitted(json!({ "rate_constant": "1e-3 1/s", "enthalpy": guess }), log(sign), "rate_constant enthalpy");
        close(found[0], 2e-3, 1e-4);
        close(found[1], -sign * 6e4, 1e-4);
    }
}

/// Computed: SciPy, with 3e19/s, 130 kJ/mol and −60 kJ/mol, every 10 min.
#[test]
fn a_vast_pre_exponential_factor_is_fitted() {
    let log = [
        20.0, 21.7681, 23.3144, 24.4963, 25.1542, 25.2478, 24.9073, 24.3328, 23.6876, 23.0673, 22.5160, 22.0469,
        21.6581,
    ];
    for guess in ["1e18 1/s", "1e21 1/s"] {
        let reaction = json!({ "rate_constant": guess, "activation_energy": "130 kJ/mol", "enthalpy": "-40 kJ/mol" });
        let times = (0..).map(|index| 600.0 * f64::from(index));
        let found = fitted(reaction, times.zip(log), "rate_constant enthalpy");
        close(found[0], 3e19, 1e-3);
        close(found[1], -6e4, 1e-3);
    }
}

/// Another library: SciPy's LSODA at a tolerance of 1e-12, on the equations in `benches/stiff.py`. A run solves for
/// its accounts and a case of a sweep does not, and neither solves for the mass.
#[test]
fn a_stiff_dose_takes_few_steps_in_a_run_and_gives_the_same_in_a_sweep() {
    let desk = Desk::new();
    desk.write("s.json", read(in_repository("benches/stiff.json")));
    let run = desk.json(0, "run s.json");
    assert!(run["solver"] == "bdf" && number(&run, "solver_steps") < 1200.0, "{}", run["solver_steps"]);
    assert!(number(&run, "energy_balance_error") < 1e-8);
    close(number(&run, "final.mass_kg"), 4000.0, 1e-12);
    let sweep = desk.json(0, "sweep s.json --vary 'flow=[4] kg/s' --measure final_temperature");
    for found in [number(&run, "final.batch_temperature_c"), number(&sweep, "least.final_temperature_c")] {
        assert!((found - 67.464_051_25).abs() < 1e-6, "{found}");
    }
}
