//! The sectioned tube and the twin coil.

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

#[test]
fn the_twin_coil_warns_of_the_water_s_dean_number_and_still_answers() {
    let desk = Desk::with("twin-coil");
    let reply = desk.run("run s.json");
    assert_eq!(reply.code, 0);
    contains(&reply.out, "The product leaves at 80.25 °C");
    contains(
        &reply.out,
        "The Dean number in `medium` is out of range for Manlapaz–Churchill, above the limit of 1000. The worst value is 1968",
    );
    assert!(desk.path("output/s/sweep.png").exists() && desk.path("output/s/profile.png").exists());
}

/// Computed: Hagen–Poiseuille, Δp = 128 μ L Q/(π D⁴).
#[test]
fn a_laminar_straight_section_has_poiseuille_s_pressure_drop() {
    let (run, flow) = (example("coiled-tube", &[]), 0.005 / 1200.0);
    let drop = 128.0 * 0.004 * 0.25 * flow / (PI * 1e-8);
    close(number(&run, "sections.0.pressure_drop_pa"), drop, 1e-9);
    close(number(&run, "sections.0.pumping_power_w"), drop * flow, 1e-9);
    close(number(&run, "pressure_drop_pa"), 2.0 * drop + number(&run, "sections.1.pressure_drop_pa"), 1e-9);
    assert!(example("coiled-tube", &[("density", "null")])["pressure_drop_pa"].is_null());
}

/// Computed: the stream approaches its surroundings exponentially, at the published U of 211 W/m²K.
#[test]
fn the_profile_runs_from_inlet_to_outlet() {
    let desk = Desk::with("coiled-tube");
    let run = desk.json(0, "run s.json");
    let (positions, temperatures) =
        (desk.numbers("out/profile.csv", "position_m"), desk.numbers("out/profile.csv", "temperature_c"));
    assert!(positions.is_sorted() && temperatures[0] == 90.0);
    close(temperatures[50], 20.0 + 70.0 * (-211.0 * PI * 0.01 * positions[50] / 10.0).exp(), 1e-4);
    close(positions[300], 0.5 + 6.5 * PI * 0.075, 1e-12);
    close(temperatures[300], number(&run, "outlet_temperature_c"), 1e-12);
}

/// Computed: with equal capacity rates, ε = NTU/(1 + NTU) in counterflow and (1 − e^(−2 NTU))/2 in parallel.
#[test]
fn equal_capacity_rates_follow_effectiveness_ntu() {
    let twin = r#"{ "flow": "0.1 m/s", "temperature": "125 C", "fluid": { "density": "1000 kg/m3",
        "heat_capacity": "4000 J/kg/K", "viscosity": "2 mPa s", "conductivity": "0.80 W/m/K" } }"#;
    let desk = Desk::with("twin-coil");
    for arrangement in ["counterflow", "parallel"] {
        let run = desk.json(0, &format!("run s.json --set 'medium={twin}' --set arrangement={arrangement}"));
        let ntu = 0.5 * number(&run, "product.film_w_m2k") * (PI * 0.01 * 20.0 * PI * 0.05) / (10.0 * PI);
        let effectiveness =
            if arrangement == "parallel" { 0.5 * (1.0 - (-2.0 * ntu).exp()) } else { ntu / (1.0 + ntu) };
        close(number(&run, "product.outlet_temperature_c"), 25.0 + 100.0 * effectiveness, 1e-10);
        let medium = desk.numbers("out/profile.csv", "medium_temperature_c");
        close(medium[if arrangement == "parallel" { 0 } else { 200 }], 125.0, 1e-12);
        assert!(run["wall_temperature_c"].is_null());
    }
}

/// Computed: water's mean heat capacity from 20 to 90 °C is 4186 J/kg·K, within 0.3 %.
#[test]
fn library_fluids_work_in_a_tube() {
    let run = example("coiled-tube", &[("fluid", "water")]);
    close(number(&run, "duty_w"), 0.005 * 4186.0 * (number(&run, "outlet_temperature_c") - 90.0), 3e-3);
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Computed: the first and second laws.
    #[test]
    fn a_twin_coil_s_duties_agree_and_no_outlet_passes_the_other_inlet(
        arrangement in select(&["uniform_wall", "parallel", "counterflow"][..]),
        decades in [-3.0..1.0_f64, -3.0..1.0_f64], inlets in [0.0..150.0_f64, 0.0..150.0_f64], turns in 0.5..500.0_f64,
    ) {
        let speeds = decades.map(|decade| 10.0_f64.powf(decade));
        let run = example("twin-coil", &[
            ("arrangement", arrangement), ("turns", &turns.to_string()),
            ("product.flow", &format!("{} m/s", speeds[0])), ("medium.flow", &format!("{} m/s", speeds[1])),
            ("product.temperature", &format!("{} C", inlets[0])), ("medium.temperature", &format!("{} C", inlets[1])),
        ]);
        let outlets = ["product", "medium"].map(|stream| number(&run, &format!("{stream}.outlet_temperature_c")));
        let bore = PI * 0.25e-4;
        close(speeds[0] * bore * 1000.0 * 4000.0 * (outlets[0] - inlets[0]), number(&run, "duty_w"), 1e-8);
        close(speeds[1] * bore * 953.3 * 4226.0 * (inlets[1] - outlets[1]), number(&run, "duty_w"), 1e-8);
        prop_assert!(outlets.iter().all(|outlet| (outlet - inlets[0]) * (inlets[1] - outlet) >= -1e-9));
        prop_assert!(arrangement == "counterflow" || (outlets[1] - outlets[0]) * (inlets[1] - inlets[0]) >= -1e-9);
    }

    #[test]
    fn a_tube_only_ever_approaches_its_surroundings(
        fluid in select(&["water", "therminol_66", "methanol"][..]), decade in -4.0..0.5_f64, outside in 5.0..150.0_f64, turns in 0.5..200.0_f64,
    ) {
        let run = example("coiled-tube", &[
            ("fluid", fluid), ("flow", &format!("{} kg/s", 10.0_f64.powf(decade))), ("turns", &turns.to_string()),
            ("surroundings.temperature", &format!("{outside} C")),
        ]);
        let left = [0, 1, 2].map(|index| (number(&run, &format!("sections.{index}.outlet_temperature_c")) - outside) / (90.0 - outside));
        prop_assert!([-1e-12, left[2] , left[1] + 1e-12, left[0] + 2e-12, 1.0].is_sorted(), "{left:?}");
    }
}
