//! Bad input: exit 2, a message with the place, the cause and the fix, and nothing written.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::*;

/// Makes each mistake in a bundled scenario, and returns the messages under their names.
fn messages(example: &str, mistakes: &[(&str, &str, &str)]) -> String {
    let (desk, text) = (Desk::with(example), example_text(example));
    desk.json(0, "run s.json");
    let before = desk.contents("out");
    let message = |(name, right, wrong): &(&str, &str, &str)| {
        assert!(text.contains(right), "{name}");
        desk.write("s.json", text.replacen(right, wrong, 1));
        format!("# {name}\n{}\n", desk.refused("run s.json --out out"))
    };
    let all = mistakes.iter().map(message).collect();
    assert!(desk.contents("out") == before);
    all
}

#[test]
fn mistakes_in_a_batch() {
    let deep = "[".repeat(33);
    let all = messages(
        "pharma-batch",
        &[
            ("misspelt key", "\"length\"", "\"lenght\""),
            ("misspelt kind", "\"kind\"", "\"Kind\""),
            ("missing key", "\"flow\": \"2.4 kg/s\",", ""),
            ("repeated key", "\"duration\"", "\"target\""),
            ("wrong unit", "2.4 kg/s", "2.4 kg"),
            ("unknown unit", "40 m\"", "40 mtrs\""),
            ("missing unit", "\"160 C\"", "160"),
            ("negative size", "50 mm", "-50 mm"),
            ("below absolute zero", "25 C", "-300 C"),
            ("ambiguous comma", "\"volume\": \"1 m3\"", "\"mass\": \"1,000 kg\""),
            ("both volume and mass", "\"volume\": \"1 m3\"", "\"volume\": \"1 m3\", \"mass\": \"1100 kg\""),
            ("missing comma", "\"40 m\",", "\"40 m\""),
            ("comment of another language", "\"target\"", "# ours\n  \"target\""),
            ("curly quotes", "\"160 C\"", "“160 C”"),
            ("unknown correlation", "dittus_boelter", "ditus_bolter"),
            ("coil correlation without a helix", "dittus_boelter", "schmidt"),
            ("missing property", "\"viscosity\": \"0.002 Pa s\",", ""),
            ("missing property for a still batch", "\"batch_film\": \"1000 W/m2/K\",", ""),
            ("volume flow without a density", "2.4 kg/s", "160 L/min"),
            ("nothing to find", "\"target\": \"160 C\",\n  \"duration\": \"1 h\",", ""),
            ("later version", "\"kind\"", "\"version\": 2, \"kind\""),
            ("nested too deeply", "\"1 h\"", &deep),
            ("too many cases", "41 points", "200000000 points"),
            ("too many rows", "\"1 h\"", "\"1 h\", \"interval\": \"0.1 ms\""),
        ],
    );
    insta::assert_snapshot!(all);
}

#[test]
fn mistakes_in_a_vessel() {
    let tank = messages(
        "steam-jacketed-tank",
        &[
            ("unknown fluid", "\"water\"", "\"toluen\""),
            ("overfilled", "2000 L", "3000 L"),
            ("impeller too wide", "\"0.5 m\"", "\"1.5 m\""),
            ("plain bar", "3 barg", "3 bar"),
            ("plain psi", "3 barg", "45 psi"),
            ("steam out of range", "3 barg", "300 barg"),
            ("no vessel diameter", "\"diameter\": \"1.4 m\",", ""),
        ],
    );
    let recipe = messages(
        "heat-hold-cool",
        &[
            ("step with two ends", "\"until\": \"25 C\"", "\"until\": \"25 C\", \"for\": \"1 h\""),
            ("unknown surface", "\"until\": \"25 C\"", "\"until\": \"25 C\", \"off\": [\"jaket\"]"),
            (
                "step that changes the batch",
                "\"until\": \"25 C\"",
                "\"until\": \"25 C\", \"set\": { \"volume\": \"1 m3\" }",
            ),
            ("wrong unit in a step", "\"until\": \"25 C\"", "\"until\": \"25 C\", \"set\": { \"flow\": \"3 kg\" }"),
            ("steps and a target", "\"steps\"", "\"target\": \"50 C\", \"steps\""),
        ],
    );
    let all = tank + &messages("viscous-batch", &[("helix too wide", "1.15 m", "1.48 m")]) + &recipe;
    insta::assert_snapshot!(all);
}

#[test]
fn mistakes_in_a_tube() {
    let text = example_text("coiled-tube");
    let sections = &text[text.find("\"sections\"").unwrap()..];
    let all = messages(
        "coiled-tube",
        &[
            ("helix no wider than its tube", "75 mm", "10 mm"),
            ("no sections", sections, "\"sections\": [] }"),
            ("both turns and length", "\"turns\": 6.5", "\"turns\": 6.5, \"length\": \"1 m\""),
            ("turns without a helix", ", \"helix_diameter\": \"75 mm\"", ""),
        ],
    );
    insta::assert_snapshot!(all);
}

#[test]
fn mistakes_in_arguments() {
    let desk = Desk::with("pharma-batch");
    desk.write("empty.json", "");
    desk.write("large.json", " ".repeat(1_000_001));
    let lines = [
        "run missing.json",
        "run empty.json",
        "run large.json",
        "run s.json --set flow",
        "run s.json --set 'temperature=30 C'",
        "run s.json --set 'coil.flow=3 kg/s'",
        "run s.json --set 'flwo=3 kg/s'",
        "run s.json --set flow=3",
        "sweep s.json --vary 'flow=1..5'",
        "sweep s.json --vary 'flow=-1..5 kg/s'",
        "sweep s.json --vary 'flow=[1,5, 2,5] kg/s'",
        "sweep s.json --vary 'flow=1..5 kg/s, 1 point'",
        "sweep s.json --vary 'flow=1..5 kg/s, 20000 points' --vary 'length=1..5 m, 20000 points'",
        "size s.json --find correlation --time '1 h'",
        "size s.json --find flow --outlet '30 C'",
        "size s.json --find flow --time '1 h' --limit 'presure_drop<=1 bar'",
        "uncertainty s.json --spread 'medium.temperature=normal 5 %'",
        "uncertainty s.json --spread 'flow=uniform 5..1 kg/s'",
        "uncertainty s.json --samples 200000000",
        "new pharma",
    ];
    let all = lines.map(|line| format!("$ batchheat {line}\n{}\n", desk.refused(line))).concat();
    insta::assert_snapshot!(all);
    assert!(!desk.path("output").exists());
}

#[test]
fn more_parts_than_the_results_can_hold_are_refused_at_once() {
    let many = |item: &str, count| format!("[{}]", vec![item; count].join(","));
    let refusal = |name, changes: &[(&str, &str)]| {
        batchheat::Scenario::example(name).unwrap().with(changes).unwrap_err().to_string()
    };
    contains(&refusal("coiled-tube", &[("sections", &many(r#"{"length":"1 m"}"#, 1001))]), "at most 1000 sections");
    contains(&refusal("heat-hold-cool", &[("steps", &many(r#"{"for":"1 s"}"#, 9000))]), "a recipe may have at most");
}

/// An error is fine. A panic, a hang, or an answer that is not a number is not.
fn survives(scenario: Result<batchheat::Scenario, batchheat::Error>) {
    match scenario.and_then(|scenario| scenario.run()) {
        Ok(outcome) => {
            let text = outcome.to_string();
            assert!(!text.contains("NaN") && !text.contains("inf "), "{text}");
        }
        Err(error) => assert!(error.to_string().starts_with("error: ")),
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn arbitrary_bytes_in_a_scenario_file(name in select(example_names()), at: Index, cut in 0..12_usize, bytes in prop::collection::vec(any::<u8>(), 0..12), alone: bool) {
        let (desk, mut file) = (Desk::new(), if alone { vec![0; 20] } else { example_text(&name).into_bytes() });
        let at = at.index(file.len());
        file.splice(at..file.len().min(at + cut), bytes);
        desk.write("s.json", file);
        survives(batchheat::Scenario::open(desk.path("s.json")));
    }

    #[test]
    fn arbitrary_text_as_a_value_a_path_or_a_range(text in "\\PC{0,12}|[-0-9.,;e\\[\\] ]{0,9}(kg/s|, 3 points|log|[kgs/()^2°C ]){0,5}") {
        let scenario = batchheat::Scenario::example("pharma-batch").unwrap();
        survives(scenario.with(&[("flow", &text)]));
        survives(scenario.with(&[(&text, "1 m")]));
        let swept = scenario.sweep(&[("flow", &text)], |case| assert!(case.inputs[0].is_finite()));
        survives(swept.map(|()| scenario));
    }

    #[test]
    fn any_one_input_far_out_of_scale(name in select(example_names()), which: Index, power in -14..14_i32) {
        let text = example_text(&name);
        let starts: Vec<usize> = text.match_indices(": \"").map(|(at, _)| at + 3).filter(|at| text.as_bytes()[*at].is_ascii_digit()).collect();
        let start = starts[which.index(starts.len())];
        let end = start + text[start..].find(' ').unwrap();
        survives(batchheat::Scenario::from_json(&format!("{}e{power}{}", &text[..end], &text[end..])));
    }
}
