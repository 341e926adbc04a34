//! What results say about their input: ambiguous numbers, the changes by `--set`, and names in any script.

use batchheat::Scenario;
use serde_json::{Value, json};

use crate::support::*;

const LOG: &str = "t (s),T (C)\n0,25\n600,113\n1200,157\n";

const JOBS: [&str; 6] = [
    "run s.json",
    "check s.json",
    "sweep s.json",
    "size s.json --find flow --time '20 min'",
    "uncertainty s.json --samples 16",
    "fit s.json log.csv --find batch_film",
];

fn ambiguous(summary: &Value) -> usize {
    codes(summary).iter().filter(|code| **code == "ambiguous_number").count()
}

#[test]
fn a_point_that_may_mark_thousands_is_decimal_and_warns_once_in_every_command() {
    let desk = Desk::new();
    desk.write("s.json", example_text("pharma-batch").replace("\"1 h\"", "\"3.600 s\""));
    desk.write("log.csv", LOG);
    for job in JOBS {
        let summary = desk.json(0, job);
        assert_eq!(ambiguous(&summary), 1, "{job}");
        contains(message(&summary, "ambiguous_number"), "In `duration`, \"3.600 s\" is read as 3.6 s");
        contains(message(&summary, "ambiguous_number"), "write \"3600 s\"");
    }
    assert_eq!(ambiguous(&desk.json(0, "run s.json --set 'duration=3600 s'")), 0);
}

/// Computed: the time is in proportion to the batch's mass.
#[test]
fn the_library_reads_it_as_decimal_and_warns() {
    let changes = |mass| [("volume", "null"), ("batch.mass", mass)];
    let (small, large) = (example("pharma-batch", &changes("2.400 kg")), example("pharma-batch", &changes("2400 kg")));
    close(1000.0 * time(&small), time(&large), 1e-6);
    assert_eq!((ambiguous(&small), ambiguous(&large)), (1, 0));
    let mut cases = Vec::new();
    Scenario::example("pharma-batch").unwrap().sweep(&[("volume", "[1.500, 900] L")], |case| cases.push(case)).unwrap();
    assert!(cases.len() == 2 && cases.iter().all(|case| case.warning_codes.contains(&"ambiguous_number")));
}

#[test]
fn arguments_and_studies_warn_too() {
    let desk = Desk::with("pharma-batch");
    desk.write("log.csv", LOG);
    for (job, count) in [
        ("run s.json --set 'volume=1.000 L'", 1),
        ("run s.json --set 'flow=2.405 kg/s' --set 'inner_diameter=0.025 m' --set 'name=2.400 kg'", 0),
        ("run s.json --set 'sweep={\"volume\": [\"1.500 L\", \"900 L\"]}'", 1),
        ("check s.json --set 'uncertainty={\"volume\": \"uniform 1.500..2.500 L\"}'", 2),
        ("sweep s.json --vary 'volume=1.000..2.000 L, 3 points'", 2),
        ("sweep s.json --vary 'flow=[8.640; 9000] kg/h'", 1),
        ("uncertainty s.json --samples 16 --spread 'batch_film=uniform 1.000..1200 W/m2/K'", 1),
        ("uncertainty s.json --samples 16 --spread 'volume=normal 1.000 L'", 1),
        ("size s.json --find volume --time '1.200 s'", 1),
        ("size s.json --find flow --time '20 min' --between '1.000..20000 kg/h'", 1),
        ("size s.json --find flow --time '20 min' --limit 'peak_duty>=1.000 W'", 1),
        ("fit s.json log.csv --find batch_film --from '1.000 s'", 1),
    ] {
        assert_eq!(ambiguous(&desk.json(0, job)), count, "{job}");
    }
    contains(&desk.run("fluids steam --at '1.200 kPa'").out, "[ambiguous_number]");
    let stepped =
        example("heat-hold-cool", &[("steps.0.set", r#"{"losses.ua": "1.200 W/K", "losses.insulation": null}"#)]);
    contains(message(&stepped, "ambiguous_number"), "steps.0.set.losses.ua");
    assert_eq!(desk.json(0, "sweep s.json --vary 'flow=1..5 kg/s, 2.000 points'")["cases"], 2000);
}

#[test]
fn a_value_that_we_write_is_never_ambiguous() {
    let desk = Desk::with("pharma-batch");
    desk.json(0, "size s.json --find volume --time '20 min' --between '1..2.4050 L'");
    contains(&desk.read("out/sized.json"), "\"2.4050 L\"");
    assert_eq!(ambiguous(&desk.json(0, "check out/sized.json")), 0);
}

#[test]
fn every_command_says_what_set_changed() {
    let desk = Desk::with("pharma-batch");
    desk.write("log.csv", LOG);
    assert_eq!(desk.json(0, "run s.json")["overrides"], json!([]));
    for job in JOBS {
        let job = format!("{job} --set 'length=50 m' --set 'coil.length=45 m' --set duration=null");
        assert_eq!(
            desk.json(0, &job)["overrides"],
            json!([
                { "path": "surfaces.coil.length", "value": "45 m", "was": "40 m" },
                { "path": "duration", "value": null, "was": "1 h" },
            ])
        );
        let said = desk.run(&format!("{job} --no-plot")).out;
        assert_eq!(said.lines().nth(1), Some("Changed by --set: `surfaces.coil.length` is 45 m, in place of 40 m."));
    }
}

/// The change leaves every number as it was, so the charts can differ only by naming it.
#[test]
fn the_report_and_the_charts_say_what_set_changed() {
    let desk = Desk::with("pharma-batch");
    desk.run("run s.json --out plain");
    desk.run("run s.json --out set --set 'length=4000 cm'");
    contains(&desk.read("set/report.html"), "<code>surfaces.coil.length</code> is 4000 cm, in place of 40 m.");
    for ((name, plain), (_, set)) in desk.contents("plain").into_iter().zip(desk.contents("set")) {
        assert_eq!(plain == set, name.ends_with(".csv"), "{name}");
    }
    // The sweep replaces the flow, so its chart is not of the one that was set. Neither flow is a base case within it.
    desk.run("run s.json --out plain --set 'flow=6 kg/s'");
    desk.run("run s.json --out set --set 'flow=7 kg/s'");
    let chart = |folder: &str| std::fs::read(desk.path(folder).join("sweep.png")).unwrap();
    assert!(chart("plain") == chart("set"));
}

#[test]
fn tables_line_up_whatever_the_script() {
    let line_with = |name: &str| {
        let scenario = tank(json!({ name: given(500.0, 90.0), "other": given(400.0, 90.0) }), 60.0);
        Scenario::from_json(&scenario.to_string()).unwrap().run().unwrap().to_string().replace(name, "#")
    };
    // Each of these names takes four columns of a terminal.
    for name in ["夹套", "재킷", "cafe\u{301}"] {
        assert_eq!(line_with(name), line_with("wxyz"));
    }
}
