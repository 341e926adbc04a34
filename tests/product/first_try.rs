//! A job typed without the manual: all its mistakes come in one round, and each message says what to type.

use std::f64::consts::PI;

use batchheat::Scenario;
use serde_json::{Value, json};

use crate::support::*;

/// 1 m³ in a tank of 1 m by 2 m, with a steam jacket. Each of `changes` is a path and its value.
fn job(changes: &[(&str, Value)]) -> Value {
    let jacket =
        json!({ "type": "jacket", "batch_film": "500 W/m2/K", "medium": { "type": "steam", "pressure": "1 barg" } });
    let mut scenario = tank(json!({ "it": jacket }), 60.0);
    scenario["vessel"] = json!({ "diameter": "1 m", "height": "2 m" });
    for (path, value) in changes {
        *path.split('.').fold(&mut scenario, |node, key| &mut node[key]) = value.clone();
    }
    scenario
}

/// The job must be refused with so many errors, which have all of `parts` in them.
#[track_caller]
fn refused(changes: &[(&str, Value)], errors: usize, parts: &[&str]) -> String {
    let text = Scenario::from_json(&format!("{:#}", job(changes))).unwrap_err().to_string();
    assert_eq!(text.matches("error: ").count(), errors, "{text}");
    parts.iter().for_each(|part| contains(&text, part));
    text
}

fn liquid(kind: &str) -> (&'static str, Value) {
    ("surfaces.it.medium", json!({ "type": kind, "fluid": "water", "flow": "2 kg/s", "temperature": "90 C" }))
}

/// Computed: the wetted wall is 4 + π/4 m² of 2.25 π m², so 4.062 of 6 m² count.
#[test]
fn a_vendor_s_area_is_never_cut_in_silence() {
    let area = ("surfaces.it.area", json!("6 m2"));
    let cut = solve(&job(std::slice::from_ref(&area)));
    close(number(&cut, "initial.surfaces.it.area_m2"), 6.0 * (4.0 + PI / 4.0) / (2.25 * PI), 1e-9);
    for part in ["6 m²", "4.062 m²", "`height`", "`covers`"] {
        contains(message(&cut, "geometry"), part);
    }
    // Computed: 100 %, 96.2 % and 94.4 % are wetted.
    for (height, warns) in [("1.2 m", false), ("1.333 m", false), ("1.364 m", true)] {
        let summary = solve(&job(&[area.clone(), ("surfaces.it.height", json!(height))]));
        assert_eq!(codes(&summary).contains(&"geometry"), warns, "{height}");
    }
    assert!(!codes(&solve(&job(&[]))).contains(&"geometry"));
    let in_the_cone = job(&[
        area,
        ("surfaces.it.covers", json!("side")),
        ("surfaces.element", json!({ "type": "heater", "power": "9 kW" })),
        ("vessel", json!({ "diameter": "2 m", "height": "1 m", "bottom": "conical", "bottom_depth": "1.5 m" })),
    ]);
    contains(message(&solve(&in_the_cone), "geometry"), "only 0 m²");
}

#[test]
fn a_still_batch_s_needs_come_with_the_other_mistakes() {
    let still = ("surfaces.it.batch_film", Value::Null);
    let parts = ["no `viscosity`", "no `conductivity`", "no `expansion`", "`material` has no effect", "`target` needs"];
    refused(&[still.clone(), ("vessel.material", json!("316L")), ("target", json!(60))], 5, &parts);
    // A recipe whose steps bring the film needs none of them.
    let steps = json!([{ "until": "60 C", "set": { "surfaces.it.batch_film": "500 W/m2/K" } }]);
    assert!(Scenario::from_json(&job(&[still, ("target", Value::Null), ("steps", steps)]).to_string()).is_ok());
}

#[test]
fn one_mistake_does_not_hide_another() {
    let cone = ("vessel.bottom", json!("conical"));
    for mistake in [
        ("vessel.material", json!("oak")),
        ("vessel.colour", json!("green")),
        ("batch.fluid", json!({ "density": "1 kg/L", "cp": "4 kJ/kg/K" })),
        ("batch.fluid", json!({ "density": "1 kg/L" })),
        ("batch.fluid", json!({ "base": "lemonade" })),
        ("surfaces.it.covers", json!("most")),
        ("surfaces.it.painted", json!(true)),
        ("surfaces.it.wall", json!({ "thickness": "5 mm" })),
        ("surfaces.it.medium.type", json!("glycol")),
        ("surfaces.it.medium.type", json!("pumped")),
        ("surfaces.it.medium.type", Value::Null),
        ("surfaces.it.type", json!("jackit")),
    ] {
        let weighed = [("vessel.mass", json!("300 kg")), ("vessel.material", json!("316L"))];
        let changes = [&[liquid("liquid"), cone.clone()], &weighed[..], &[mistake]].concat();
        refused(&changes, 4, &["no `gap`", "no `inlet_diameter`", "no `bottom_depth`"]);
    }
    refused(&[("vessel.bottom", json!("slanted")), ("vessel.material", json!("316L"))], 2, &["vessel's \"mass\""]);
}

#[test]
fn what_follows_from_a_guess_is_not_reported() {
    refused(&[("vessel.bottom", json!("funnel")), ("vessel.bottom_depth", json!("0.3 m"))], 1, &["funnel"]);
    refused(&[("vessel.shape", json!("lying")), ("vessel.length", json!("3 m"))], 1, &["lying"]);
    refused(&[("vessel.top", json!("still head")), ("vessel.condenser", json!({ "max_duty": "9 kW" }))], 1, &["head"]);
    refused(&[("vessel", json!({ "bore": "1 m" }))], 1, &["`bore`"]);
    refused(&[("batch.fluid", json!({ "density": "1 kg/L", "c": "4 kJ/kg/K" }))], 1, &["`c`"]);
}

#[test]
fn the_plant_s_words_are_told_what_to_type() {
    let own = |key: &str, value: Value| json!({ "base": "water", key: value });
    let coil = json!({ "type": "coil", "pipe": "1 in sch 40", "length": "9 m", "material": "copper", "batch_film": "500 W/m2/K", "medium": given(1.0, 90.0)["medium"] });
    let hot_water = json!({ "type": "hot water", "flow": "2 kg/s", "temperature": "90 C" });
    for (path, value, fix) in [
        ("batch.fluid", own("specific_heat", json!("3 kJ/kg/K")), "write `heat_capacity`"),
        ("batch.fluid", own("Cp", json!("3 kJ/kg/K")), "write `heat_capacity`"),
        ("batch.fluid", own("specific_gravity", json!(1.1)), "\"density\": \"1.2 SG\""),
        ("batch.fluid", own("name", json!("liquor")), "in `base`; a name of your own goes in `notes`"),
        ("batch.fluid", json!("AC-20 asphalt"), "\"bitumen\""),
        ("batch.fluid", json!("red wine"), "\"ethanol 10 %\""),
        ("batch.fluid", json!("wine"), "\"ethanol 10 %\""),
        ("vessel.open_top", json!(true), "\"top\": \"open\""),
        ("vessel.length", json!("3 m"), "\"shape\": \"horizontal\""),
        ("vessel", json!({ "length": "2 m", "width": "1 m", "height": "1 m" }), "\"shape\": \"box\""),
        ("vessel.agitator", json!({ "impeller": "scraped anchor" }), "scrapers are not modelled"),
        ("surfaces.it", coil, "put it in the `wall`"),
        ("surfaces.it", json!({ "type": "given", "ua": "1 kW/K", "medium": hot_water }), "name it in \"fluid\""),
        ("surfaces.it.wall", json!([{ "thickness": "10 gauge", "material": "304" }]), "\"0.1 in\""),
        ("surfaces.it.inlet_diameter", json!("DN 50"), "type the real size with a unit"),
    ] {
        refused(&[(path, value)], 1, &[fix]);
    }
    refused(&[liquid("liquid"), ("surfaces.it.type", json!("dimple"))], 1, &["`half_pipe`", "`given`"]);
}

#[test]
fn another_grade_is_no_misspelling() {
    for name in ["Therminol 59", "Terminol 59", "Dowtherm A", "lube oil VG 33"] {
        let text = refused(&[("batch.fluid", json!(name))], 1, &["datasheet"]);
        assert!(!text.contains("did you mean"), "{text}");
    }
    refused(&[("batch.fluid", json!("Terminol 66"))], 1, &["did you mean `therminol_66`?"]);
}

/// Computed: a mile is 1609.344 m and a nautical mile is 1852 m.
#[test]
fn wind_is_read_as_a_forecast_gives_it() {
    let in_wind = |wind: &str| time(&solve(&job(&[("losses", json!({ "ambient": "0 C", "wind": wind }))])));
    for (typed, si) in [("25 mph", "11.176 m/s"), ("36 km/h", "10 m/s"), ("36 kph", "10 m/s"), ("18 knots", "9.26 m/s")]
    {
        close(in_wind(typed), in_wind(si), 1e-9);
    }
}

/// Published: EN 12524, as `ht` 1.2 lists it.
#[test]
fn plastic_tanks_have_their_own_properties() {
    for (name, conductivity, capacity) in [("PP", "0.22 W/m/K", "180 kJ/K"), ("PVC", "0.17 W/m/K", "90 kJ/K")] {
        let wall = |key: &str, value: &str| ("surfaces.it.wall", json!([{ "thickness": "5 mm", key: value }]));
        let named = job(&[wall("material", name), ("vessel.mass", json!("100 kg")), ("vessel.material", json!(name))]);
        let typed = job(&[wall("conductivity", conductivity), ("vessel.heat_capacity", json!(capacity))]);
        close(time(&solve(&named)), time(&solve(&typed)), 1e-9);
    }
}
