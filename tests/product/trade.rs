//! Equipment as the plant names it: pipes, vendors' areas, other shapes, bare vessels and baths.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::jobs::{AGREEMENT, job};
use crate::support::*;

/// 1 m³ with one surface whose films are given, in `vessel`.
fn in_vessel(vessel: Value, mut surface: Value) -> Value {
    surface["medium"] = json!({ "type": "isothermal", "temperature": "90 C" });
    (surface["batch_film"], surface["medium_film"]) = ("1000 W/m2/K".into(), "4000 W/m2/K".into());
    let mut scenario = tank(json!({ "it": surface }), 50.0);
    scenario["vessel"] = vessel;
    scenario
}

fn initial(scenario: &Value, key: &str) -> f64 {
    number(&solve(scenario), &format!("initial.surfaces.it.{key}"))
}

/// Computed: `fluids` 1.3 has 60.3 mm and a wall of 3.91 mm for this pipe.
#[test]
fn a_pipe_its_outside_diameter_and_its_bore_are_one_tube() {
    let coil = |key: &str, size: &str, wall: Value| {
        in_vessel(Value::Null, json!({ "type": "coil", "length": "10 m", key: size, "wall": wall }))
    };
    let wall = json!([{ "thickness": "3.91 mm", "material": "carbon_steel" }]);
    let by_bore = initial(&coil("inner_diameter", "52.48 mm", wall.clone()), "ua_w_k");
    close(initial(&coil("outer_diameter", "60.3 mm", wall.clone()), "ua_w_k"), by_bore, 1e-12);
    close(initial(&coil("pipe", "2 in sch 40", json!([{ "material": "carbon_steel" }])), "ua_w_k"), by_bore, 1e-12);
    close(initial(&coil("pipe", "DN50 sch 40", Value::Null), "area_m2"), PI * 0.603, 1e-12);
    for (scenario, cause) in [
        (coil("pipe", "2 in sch 40", wall.clone()), "`pipe` already sets the first layer's `thickness`"),
        (coil("outer_diameter", "60 mm", Value::Null), "has no `wall`"),
        (coil("outer_diameter", "7 mm", wall.clone()), "leaves no bore"),
        (coil("inner_diameter", "50 mm", json!([{ "material": "copper" }])), "has no `thickness`"),
        (coil("outside_diameter", "60 mm", wall), "did you mean `outer_diameter`?"),
    ] {
        contains(&said(&scenario, 2).1, cause);
    }
}

/// Computed: 1 m³ wets 4 m² of the side of a 1 m vessel, and all of its flat bottom.
#[test]
fn the_wetted_share_of_a_vendor_s_area_counts() {
    let (vessel, share) = (json!({ "diameter": "1 m", "height": "2 m" }), (4.0 + PI / 4.0) / (2.25 * PI));
    for surface in [
        json!({ "type": "jacket", "area": "6 m2" }),
        json!({ "type": "dimple", "area": "6 m2" }),
        json!({ "type": "half_pipe", "area": "6 m2", "pipe": "2 in sch 10S", "pitch": "80 mm", "wall": [{ "thickness": "8 mm", "material": "titanium" }] }),
    ] {
        close(initial(&in_vessel(vessel.clone(), surface), "area_m2"), 6.0 * share, 1e-12);
    }
    let no_height = in_vessel(json!({ "diameter": "1 m" }), json!({ "type": "dimple", "area": "6 m2" }));
    close(initial(&no_height, "area_m2"), 6.0, 1e-12);
    contains(&said(&no_height, 0).1, "the dry part of a vendor's `area`");
    contains(
        message(&solve(&in_vessel(vessel.clone(), json!({ "type": "jacket", "area": "60 m2" }))), "geometry"),
        "has room for",
    );
    let mut liquid = in_vessel(vessel, json!({ "type": "dimple" }));
    liquid["surfaces"]["it"]["medium"] =
        json!({ "type": "liquid", "fluid": "water", "flow": "1 kg/s", "temperature": "90 C" });
    liquid["surfaces"]["it"]["medium_film"] = Value::Null;
    contains(&said(&liquid, 2).1, "the vendor's \"medium_film\"");
}

/// Computed: `fluids` 1.3's `TANK` for the horizontal vessel, and school geometry for the box.
#[test]
fn horizontal_and_box_vessels_have_their_wetted_and_whole_areas() {
    let mut lying = in_vessel(
        json!({ "shape": "horizontal", "diameter": "2.8 m", "length": "8.1 m" }),
        json!({ "type": "jacket" }),
    );
    lying["batch"]["mass"] = "45 t".into();
    lying["losses"] = json!({ "ambient": "10 C", "insulation": { "thickness": "0 mm", "material": "glass_wool", "film": "10 W/m2/K" } });
    close(initial(&lying, "area_m2"), 64.06709, 1e-6);
    close(said(&lying, 0).0.numbers("out/history.csv", "room_duty_w")[0], -8356.636, 1e-6);
    lying["batch"]["mass"] = "50 t".into();
    contains(&said(&lying, 2).1, "overfills a vessel that holds 49.88 m³");
    let box_ = json!({ "shape": "box", "length": "2 m", "width": "1 m", "height": "1 m" });
    close(initial(&in_vessel(box_, json!({ "type": "jacket" })), "area_m2"), 2.0 + 3.0, 1e-12);
    contains(
        &said(&in_vessel(json!({ "diameter": "1 m", "length": "2 m" }), json!({ "type": "jacket" })), 2).1,
        "when `shape` is \"vertical\"",
    );
}

/// Computed: `ht` 1.2's plates and cylinder with CoolProp's air, face by face, for a vessel 1 m by 1.5 m at 80 °C.
#[test]
fn a_bare_vessel_loses_heat_by_convection_radiation_and_wind() {
    for (keys, watts) in
        [(json!({}), 4489.9), (json!({ "emissivity": 0.1 }), 2161.7), (json!({ "wind": "5 m/s" }), 7425.2)]
    {
        let mut scenario = tank(json!({}), 60.0);
        (scenario["batch"]["temperature"], scenario["vessel"]) =
            ("80 C".into(), json!({ "diameter": "1 m", "height": "1.5 m" }));
        scenario["losses"] = keys;
        scenario["losses"]["ambient"] = "20 C".into();
        close(said(&scenario, 0).0.numbers("out/history.csv", "room_duty_w")[0], -watts, 3e-3);
    }
}

/// Computed: `ht` 1.2's Churchill–Chu with CoolProp's air, and radiation, with the wall at the stream's 80 °C.
#[test]
fn a_tube_in_air_has_that_film_outside() {
    let tube = json!({ "kind": "tube", "pipe": "1 in sch 40", "wall": [{ "material": "copper" }], "sections": [{ "length": "1 m" }],
        "stream": { "flow": "5 kg/s", "temperature": "80 C", "fluid": "water" }, "surroundings": { "temperature": "20 C", "fluid": "air" } });
    close(number(&solve(&tube), "duty_w"), -89.34, 5e-3);
}

/// Computed: `benches/jobs.py`, with stable layers on the cold bottom. With a vertical wall's film there it gives 1054 s.
#[test]
fn a_pot_in_a_still_bath_has_the_bath_s_film() {
    let run = job("pot-in-a-bath");
    close(time(&run), 1286.0, AGREEMENT);
    assert!(codes(&run).is_empty(), "{run:#}");
}

#[test]
fn a_path_that_was_unique_in_the_release_stays_so() {
    let by_length = example("viscous-batch", &[("turns", "null"), ("length", "20 m")]);
    close(number(&by_length, "initial.surfaces.coil.area_m2"), PI * 0.0482 * 20.0, 1e-12);
}
