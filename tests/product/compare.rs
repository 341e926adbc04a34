//! `compare`.

use serde_json::{Value, json};

use crate::support::*;

/// Computed: each tank takes (4e6/UA) ln 2 seconds to get from 20 to 60 °C with a medium at 100 °C.
fn desk(tanks: &[(&str, f64)]) -> Desk {
    let desk = Desk::new();
    tanks.iter().for_each(|(name, ua)| {
        desk.write(&format!("{name}.json"), tank(json!({ "coil": given(*ua, 100.0) }), 60.0).to_string())
    });
    desk
}

fn paths(summary: &Value) -> Vec<&str> {
    summary["differences"].as_array().unwrap().iter().map(|row| row["path"].as_str().unwrap()).collect()
}

#[test]
fn the_answer_comes_first_and_each_scenario_has_its_own_summary() {
    let desk = desk(&[("R-101", 500.0), ("R-102", 1000.0), ("R-103", 800.0)]);
    let text = desk.run("compare R-101.json R-102.json").out;
    assert!(text.starts_with("R-102 is 46 min 13 s faster than R-101: 46 min 13 s against 1 h 32 min.\n"), "{text}");
    contains(&text, "comparison.csv, comparison.png, report.html");
    let summary = desk.json(0, "compare R-101.json R-102.json R-103.json");
    contains(
        summary["message"].as_str().unwrap(),
        "R-102 is the fastest, at 46 min 13 s. It is 11 min 33 s faster than the next, R-103.",
    );
    assert_eq!((paths(&summary), &summary["scenarios"][2]["name"]), (vec!["surfaces.coil.ua"], &json!("R-103")));
    close(time(&summary["scenarios"][2]), 5000.0 * 2.0_f64.ln(), 1e-8);
    let (names, times) = (desk.column("out/comparison.csv", "scenario"), desk.numbers("out/comparison.csv", "time_s"));
    for ((name, time), found) in names.iter().zip(times).zip(desk.numbers("out/comparison.csv", "batch_temperature_c"))
    {
        let ua = [500.0, 1000.0, 800.0][name[4..].parse::<usize>().unwrap() - 1];
        close(found, 100.0 - 80.0 * (-ua * time / 4e6).exp(), 1e-7);
    }
}

#[test]
fn another_unit_a_default_or_a_note_is_no_difference() {
    let (desk, text) = (Desk::with("pharma-batch"), example_text("pharma-batch"));
    let other =
        text.replace("\"1 m3\"", "\"1000 L\", \"notes\": \"x\", \"pressure\": \"1 atm\"").replace("25 C", "77 F");
    desk.write("b.json", other);
    let summary = desk.json(0, "compare s.json b.json");
    assert_eq!((paths(&summary), &summary["message"]), (vec![], &json!("s and b take the same time, 21 min 6 s.")));
    desk.write("b.json", text.replace("160 C", "150 C").replace("dittus_boelter", "gnielinski"));
    assert_eq!(paths(&desk.json(0, "compare s.json b.json")), ["surfaces.coil.correlation", "target"]);
    contains(
        &desk.run("compare s.json b.json --no-plot").out,
        "The scenarios do not describe the same task: they differ in `target`.",
    );
}

#[test]
fn a_batch_that_never_arrives_is_never_the_faster() {
    let desk = desk(&[("a", 500.0), ("none", 0.0)]);
    contains(desk.json(0, "compare none.json a.json")["message"].as_str().unwrap(), "Only a gets to");
    let summary = desk.json(3, "compare none.json a.json --set 'target=120 C'");
    assert_eq!(summary["message"], "None of the scenarios gets to its end.");
}

#[test]
fn steady_scenarios_are_compared_by_their_outlets_and_never_with_a_batch() {
    let desk = Desk::with("coiled-tube");
    desk.write("twin.json", example_text("twin-coil"));
    desk.write("batch.json", example_text("known-ua"));
    contains(desk.json(0, "compare s.json twin.json")["message"].as_str().unwrap(), "The outlet temperature is");
    contains(&desk.refused("compare s.json batch.json"), "one is a batch and the other is steady");
    contains(&desk.refused("compare s.json"), "2 values required");
    assert!(desk.json(0, "compare s.json s.json")["scenarios"][1]["name"].as_str().unwrap().ends_with(" (2)"));
}
