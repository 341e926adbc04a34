//! What a run says when the model is stretched.

use serde_json::json;

use crate::support::*;

/// Computed: the batch that leaves an exchanger has taken up its duty.
#[test]
fn freezing_and_boiling_are_seen_in_exchangers_and_streams_too() {
    let kern = example("external-exchanger", &[]);
    let rise = number(&kern, "initial.surfaces.exchanger.duty_w") / (40_000.0 * 0.453_592_37 / 3600.0 * 0.48 * 4186.8);
    close(number(&kern, "initial.surfaces.exchanger.batch_return_temperature_c"), 340.0 / 9.0 + rise, 1e-9);
    let slow = |medium, target| {
        example(
            "external-exchanger",
            &[
                ("batch.fluid", "water"),
                ("circulation", "4000 lb/h"),
                ("medium.temperature", medium),
                ("target", target),
            ],
        )
    };
    assert_eq!([codes(&slow("-20 C", "5 C")), codes(&slow("200 C", "95 C"))], [["freezing"], ["boiling"]]);
    assert_eq!(codes(&example("coiled-tube", &[("freezing_point", "36 C")])), ["freezing"]);
    assert_eq!(codes(&example("pharma-batch", &[("medium.fluid.boiling_point", "180 C")])), ["boiling"]);
}

#[test]
fn a_batch_too_light_for_a_liquid_is_warned_of() {
    contains(message(&example("pharma-batch", &[("density", "1.100 kg/m3")]), "implausible"), "1.1 kg/m³");
}

/// Computed: water boils at 99.97 °C at 1 atm, and at 120.2 °C at 2 bar.
#[test]
fn boiling_is_warned_of_with_its_time() {
    let boiling = example("steam-jacketed-tank", &[("target", "110 C")]);
    let onset = time(&example("steam-jacketed-tank", &[("target", "99.974 C")])).round();
    contains(message(&boiling, "boiling"), &format!("From {} min {} s on", (onset / 60.0).floor(), onset % 60.0));
    assert_eq!(codes(&boiling), ["boiling"]);
    assert!(codes(&example("steam-jacketed-tank", &[("target", "110 C"), ("batch.pressure", "2 bara")])).is_empty());
}

#[test]
fn a_wall_below_freezing_is_warned_of_though_the_batch_is_not() {
    let run = example(
        "glass-lined-reactor",
        &[("batch.fluid", "water"), ("target", "0.5 C"), ("medium.temperature", "-20 C")],
    );
    contains(message(&run, "freezing"), "the wall of `jacket`");
    assert_eq!(codes(&run).iter().filter(|code| **code == "freezing").count(), 1);
}

#[test]
fn range_warnings_are_about_temperatures_that_were_reached() {
    let mut scenario = tank(json!({ "it": given(5000.0, 300.0) }), 80.0);
    scenario["batch"]["fluid"]["heat_capacity"] = json!([["20 C", "2 kJ/kg/K"], ["80 C", "2.1 kJ/kg/K"]]);
    assert!(codes(&solve(&scenario)).is_empty());
    scenario["target"] = "90 C".into();
    contains(message(&solve(&scenario), "property_range"), "which ends at 80 °C. It reaches 90 °C");
}

#[test]
fn doubtful_geometry_is_warned_of() {
    contains(message(&example("viscous-batch", &[("turns", "20")]), "geometry"), "is at least 2.");
    contains(
        message(&example("steam-jacketed-tank", &[("volume", "100 L")]), "geometry"),
        "impeller may not be submerged",
    );
    let tall = [("vessel.height", "null"), ("losses", "null"), ("volume", "200 m3")];
    contains(message(&example("steam-jacketed-tank", &tall), "geometry"), "one impeller cannot stir it");
    contains(message(&example("viscous-batch", &[("helix_diameter", "0.3 m")]), "geometry"), "cannot turn within it");
    let second = r#"{ "type": "jacket", "medium": { "type": "steam", "pressure": "1 barg" } }"#;
    contains(message(&example("steam-jacketed-tank", &[("surfaces.other", second)]), "geometry"), "is counted twice");
    contains(
        message(&example("viscous-batch", &[("impeller", "anchor")]), "correlation_range"),
        "no correlation for a coil",
    );
}

#[test]
fn a_heat_capacity_out_by_a_thousand_is_warned_of_in_the_batch_or_the_medium() {
    let run = example("pharma-batch", &[("batch.fluid.heat_capacity", "2000 kJ/kg/K")]);
    contains(message(&run, "implausible"), "far too high");
    let run = example("pharma-batch", &[("medium.fluid.heat_capacity", "2.5 J/kg/K")]);
    contains(message(&run, "implausible"), "The liquid in `coil` has");
}

/// Computed: water boils at 99.97 °C at 1 atm.
#[test]
fn cooling_water_that_would_boil_is_warned_of_and_hot_water_under_pressure_is_not() {
    let water = |inlet: &str, start: &str, target: &str| {
        let medium = json!({ "type": "liquid", "fluid": "water", "flow": "0.1 kg/s", "temperature": inlet });
        let mut scenario = tank(json!({ "it": { "type": "given", "ua": "1 kW/K", "medium": medium } }), 0.0);
        (scenario["batch"]["temperature"], scenario["target"]) = (start.into(), target.into());
        solve(&scenario)
    };
    contains(message(&water("20 C", "250 C", "150 C"), "needs_pressure"), "boils at 99.97 °C");
    assert!(codes(&water("150 C", "20 C", "120 C")).is_empty());
}

#[test]
fn many_sections_with_one_trouble_share_a_warning() {
    let sections = json!(vec![json!({ "length": "0.2 m", "correlation": "dittus_boelter" }); 12]).to_string();
    let run = example("coiled-tube", &[("sections", &sections)]);
    assert_eq!(codes(&run), ["correlation_range"]);
    contains(message(&run, "correlation_range"), "the worst of 12");
}

#[test]
fn changing_an_input_that_every_step_replaces_is_said_to_do_nothing() {
    let desk = Desk::with("pharma-batch");
    let recipe = |second: &str| {
        let steps = format!(r#"[{{"until": "100 C", "set": {{"flow": "3 kg/s"}}}}, {{"for": "1 min"{second}}}]"#);
        format!("s.json --set target=null --set duration=null --set sweep=null --set 'steps={steps}'")
    };
    for job in ["run {} --set 'flow=9 kg/s'", "sweep {} --vary 'flow=[2, 3] kg/s'"] {
        let idle = desk.json(0, &job.replace("{}", &recipe(r#", "off": ["coil"]"#)));
        contains(message(&idle, "no_effect"), "such as `steps.0.set.flow`");
        assert!(codes(&desk.json(0, &job.replace("{}", &recipe("")))).is_empty());
    }
    assert!(codes(&desk.json(0, &format!("run {}", recipe(r#", "off": ["coil"]"#)))).is_empty());
}

#[test]
fn a_target_of_100_c_for_water_is_not_boiling() {
    for (target, expected) in [("100 C", 0), ("212 F", 0), ("100.2 C", 1)] {
        assert_eq!(codes(&example("steam-jacketed-tank", &[("target", target)])).len(), expected, "{target}");
    }
}

#[test]
fn when_a_trouble_began_and_its_worst_value_are_each_true() {
    let syrup = r#"{ "density": "1250 kg/m3", "heat_capacity": "2900 J/kg/K", "conductivity": "0.45 W/m/K",
        "viscosity": [["10 C", "60 cP"], ["70 C", "6 cP"]] }"#;
    let run = example("steam-jacketed-tank", &[("batch.fluid", syrup), ("impeller", "propeller")]);
    let wall = run["warnings"].as_array().unwrap().iter().map(|warning| warning["message"].as_str().unwrap());
    let wall = wall.into_iter().find(|message| message.contains("the wall")).unwrap();
    contains(wall, "From the start, the mean temperature of the wall on the batch side of `jacket` is above");
    contains(wall, &format!("It reaches {:.2} °C", number(&run, "wall_temperatures.jacket.hottest_c")));

    let mut cooling = tank(json!({ "it": given(5000.0, 10.0) }), 30.0);
    cooling["batch"]["fluid"]["heat_capacity"] = json!([["20 C", "2 kJ/kg/K"], ["80 C", "2.1 kJ/kg/K"]]);
    cooling["batch"]["temperature"] = "90 C".into();
    contains(message(&solve(&cooling), "property_range"), "At the start, but not for the whole run");
}

#[test]
fn a_film_that_is_taken_as_infinite_is_warned_of() {
    let bath = ("surfaces.chiller.medium", r#"{ "type": "isothermal", "temperature": "32 F" }"#);
    assert_eq!(codes(&example("immersion-chiller", &[bath])), ["no_film"]);
    assert!(codes(&example("immersion-chiller", &[bath, ("medium_film", "400 W/m2/K")])).is_empty());
    assert_eq!(codes(&example("coiled-tube", &[("surroundings.film", "null")])), ["no_film"]);
}

#[test]
fn a_heater_that_control_never_opens_is_warned_of() {
    let held = |room: &str| {
        let mut scenario =
            tank(json!({ "yeast": { "type": "heater", "power": "2 kW" }, "it": given(300.0, 0.0) }), 0.0);
        (scenario["target"], scenario["steps"]) = (json!(null), json!([{ "for": "10 h", "hold": true }]));
        scenario["losses"] = json!({ "ambient": room, "ua": "10 W/K" });
        solve(&scenario)
    };
    contains(message(&held("30 C"), "shut_by_control"), "`batch.heat_release`");
    assert!(codes(&held("10 C")).is_empty());
}

#[test]
fn flows_and_impellers_that_no_plant_has_are_warned_of() {
    for (name, changes, expected) in [
        ("immersion-chiller", &[("flow", "14 gpm")][..], "Few pumps or mains"),
        ("immersion-chiller", &[("flow", "16 gpm"), ("length", "3 ft")], "Tubes are not designed"),
        ("steam-jacketed-tank", &[("agitator.diameter", "50 mm")], "is 3.6 % of the vessel diameter"),
        ("steam-jacketed-tank", &[("impeller", "anchor")], "rarely below 60 %"),
        ("steam-jacketed-tank", &[("speed", "120 1/s")], "tip speed is 188"),
    ] {
        contains(message(&example(name, changes), "implausible"), expected);
    }
}

#[test]
fn what_was_not_given_is_named() {
    let said = |name| Desk::with(name).run("run s.json --no-plot").out;
    contains(
        &said("pharma-batch"),
        "no input is given: the resistance of a `wall`; fouling; the vessel's own heat capacity;",
    );
    assert!(!said("steam-jacketed-tank").contains("Not included"));
}

#[test]
fn the_film_inside_a_coil_that_the_batch_is_pumped_through_is_the_batch_film() {
    let desk = Desk::new();
    desk.write("s.json", read(in_repository("tests/data/jobs/mash-coil.json")));
    let reply = desk.run("run s.json --no-plot --set correlation=hausen");
    let said = reply.out + &reply.err;
    contains(&said, "or give `batch_film`");
    assert!(!said.contains("`medium_film`"), "{said}");
}

/// Closed form: ten turns of 50 mm pitch are 0.5 m high. A cone of 1.4 m by 0.7 m is 1 m wide at 0.5 m. On its side, the
/// helix is 1.04 m high, and it would stand 0.1910 m above the floor of a horizontal tank of 1.5 m.
#[test]
fn a_coil_cannot_stand_lower_than_the_bottom_lets_it() {
    let warned = |vessel: serde_json::Value, volume: &str| {
        let coil = json!({
            "type": "coil", "inner_diameter": "40 mm", "helix_diameter": "1 m", "pitch": "50 mm", "turns": 10,
            "batch_film": "500 W/m2/K", "medium_film": "5000 W/m2/K", "medium": { "type": "isothermal", "temperature": "90 C" }
        });
        let batch = json!({ "volume": volume, "temperature": "20 C", "fluid": "water" });
        let run = solve(&json!({ "batch": batch, "vessel": vessel, "surfaces": { "coil": coil }, "target": "50 C" }));
        codes(&run).contains(&"geometry").then(|| message(&run, "geometry").to_string())
    };
    let cone = json!({ "diameter": "1.4 m", "bottom": "conical", "bottom_depth": "0.7 m" });
    contains(&warned(cone.clone(), "600 L").unwrap(), "is at least 1 m above");
    let lying = json!({ "shape": "horizontal", "diameter": "1.5 m", "length": "4 m" });
    contains(&warned(lying.clone(), "2000 L").unwrap(), "is at least 0.691 m above");
    assert_eq!((warned(cone, "900 L"), warned(lying, "4000 L")), (None, None));
}
