//! Files as people save them, and results that are whole whatever happens.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn files_from_windows_editors_read_as_clean_ones() {
    let text = example_text("pharma-batch").replace(" C\"", " °C\"").replace('\n', "\r\n");
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let (desk, clean) = (Desk::new(), time(&example("pharma-batch", &[])));
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
        text.chars().map(|c| c as u8).collect(),
        text.replace("2.4 kg/s", "2,4\u{a0}kg/s").into_bytes(),
    ] {
        desk.write("s.json", bytes);
        assert_eq!(time(&desk.json(0, "run s.json")), clean);
    }
}

#[test]
fn a_code_fence_and_an_east_asian_code_page_are_named_as_the_cause() {
    let desk = Desk::new();
    desk.write("s.json", format!("```json\n{}```\n", example_text("known-ua")));
    contains(&desk.refused("check s.json"), "remove the lines of ```");
    desk.write("s.json", encoding_rs::SHIFT_JIS.encode(r#"{ "name": "能力", "kind": "batch" }"#).0);
    contains(&desk.refused("check s.json"), "save the file as UTF-8");
}

#[test]
fn new_writes_an_example_that_runs_and_never_overwrites() {
    let desk = Desk::new();
    let list = desk.run("new").out;
    example_names().iter().for_each(|name| contains(&list, name));
    assert_eq!(desk.run("new pharma-batch 'my cuvée.json'").code, 0);
    assert_eq!(desk.run("run 'my cuvée.json'").code, 0);
    let names: Vec<String> = desk.contents("output/my cuvée").into_iter().map(|file| file.0).collect();
    assert_eq!(
        names,
        [
            ".batchheat",
            "closed-form-error.png",
            "history.csv",
            "history.png",
            "report.html",
            "summary.json",
            "sweep.csv",
            "sweep.png"
        ]
    );
    contains(&desk.refused("new twin-coil 'my cuvée.json'"), "already exists");
    contains(&desk.read("my cuvée.json"), "Pharmaceutical");
}

#[test]
fn check_lists_the_paths_and_writes_nothing() {
    for name in ["pharma-batch", "coiled-tube", "twin-coil"] {
        let desk = Desk::with(name);
        let reply = desk.run("check s.json");
        assert!(reply.code == 0 && reply.out.contains("inner_diameter") && !desk.path("output").exists());
    }
}

#[test]
fn the_schema_and_completions_are_printed() {
    let desk = Desk::new();
    let schema: Value = serde_json::from_str(&desk.run("schema").out).unwrap();
    assert_eq!(schema["properties"]["kind"]["anyOf"][0]["enum"], json!(["batch", "tube", "twin_coil"]));
    contains(&desk.run("completions bash").out, "--no-plot");
}

#[test]
fn charts_from_an_earlier_run_do_not_outlive_it_but_other_files_do() {
    let desk = Desk::with("pharma-batch");
    desk.run("run s.json");
    desk.write("output/s/band.png", "mine");
    desk.run("run s.json --no-plot --set sweep=null");
    assert_eq!(
        desk.contents("output/s").into_iter().map(|file| file.0).collect::<Vec<_>>(),
        [".batchheat", "band.png", "history.csv", "summary.json"]
    );
}

#[test]
fn a_result_never_replaces_an_input() {
    let desk = Desk::with("known-ua");
    desk.write("fit.csv", "min,K\n0,290\n60,330\n");
    contains(&desk.refused("fit s.json fit.csv --find coil.u --out ."), "would replace the input");
    assert_eq!(desk.contents(".").len(), 2);
}

#[test]
fn users_text_stays_text() {
    let desk = Desk::new();
    let name = "=1+1,\"<script>alert(document.title)</script>";
    let mut scenario = crate::recipes::heat_rest_reheat();
    scenario["surfaces"] = json!({ name: scenario["surfaces"]["coil"] });
    scenario["steps"] = json!([{ "name": "@SUM(A1)<script>", "until": "353 K" }]);
    (scenario["name"], scenario["notes"]) = (name.into(), "</p><img src=x onerror=\"y\">\u{1b}[31m".into());
    desk.write("s.json", scenario.to_string());
    assert_eq!(desk.run("run s.json --out out").code, 0);
    let page = desk.read("out/report.html");
    assert!(!page.contains("<script") && !page.contains("<img src=x") && page.contains("&lt;script&gt;"));
    assert_eq!(desk.numbers("out/history.csv", &format!("'{name}_duty_w"))[0], 30_000.0);
    assert_eq!(desk.column("out/history.csv", "step")[0], "'@SUM(A1)<script>");
    desk.json(0, "sweep s.json --vary 'losses.ua=[1, 2] W/K'");
    assert_eq!(desk.column("out/sweep.csv", &format!("'{name}_initial_duty_w")).len(), 2);
}

#[test]
fn every_job_writes_a_whole_report() {
    let desk = Desk::with("pharma-batch");
    desk.write("log.csv", "t (s),T (C)\n0,25\n600,113\n1200,157\n");
    for job in [
        "run s.json",
        "size s.json --find flow --time '20 min'",
        "uncertainty s.json --samples 16",
        "fit s.json log.csv --find batch_film",
    ] {
        assert_eq!(desk.run(&format!("{job} --out out")).code, 0);
        let page = desk.read("out/report.html");
        for part in [
            "data:image/png",
            "surfaces.coil.length",
            "Dittus–Boelter",
            "Time constant",
            "Closed form",
            "Energy balance",
            "Assumptions",
            env!("CARGO_PKG_VERSION"),
        ] {
            assert!(page.contains(part), "{job}: {part}");
        }
        assert!(!page.contains("http:") && !page.contains("https:") && !page.contains(">NaN"));
        std::fs::remove_file(desk.path("out/report.html")).unwrap();
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::with("pharma-batch");
    for line in ["run s.json --no-plot", "schema", "completions zsh"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk.command(line).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}");
    }
}

#[test]
fn a_folder_that_cannot_be_written_is_exit_1() {
    let desk = Desk::with("pharma-batch");
    desk.run("run s.json --no-plot --out out");
    std::fs::create_dir(desk.path("out/sweep.png")).unwrap();
    let before = desk.contents("out");
    for out in ["s.json", "s.json/below", "out"] {
        let reply = desk.run(&format!("run s.json --set 'flow=3 kg/s' --out {out}"));
        assert!(reply.code == 1 && reply.err.starts_with("error: could not write"), "{}", reply.err);
    }
    assert!(desk.contents("out") == before);
}

/// A limit on the size of files makes a write fail part-way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_part_way_leaves_earlier_results_whole() {
    let desk = Desk::with("pharma-batch");
    desk.run("sweep s.json --no-plot --out out");
    let before = desk.contents("out");
    let script = "trap '' XFSZ; ulimit -f 100; exec \"$0\" sweep s.json --vary 'flow=1..5 kg/s, 9000 points' --out out";
    let output = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_batchheat")])
        .current_dir(desk.path("."))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    contains(&String::from_utf8_lossy(&output.stderr), "could not write out/sweep.csv");
    assert!(desk.contents("out") == before);
}

#[cfg(unix)]
#[test]
fn an_interrupted_sweep_leaves_earlier_results_whole() {
    let desk = Desk::with("pharma-batch");
    desk.run("sweep s.json --no-plot --out out");
    let before = desk.contents("out");
    let mut sweep = desk
        .command("sweep s.json --vary 'flow=1..5 kg/s, 5e6 points' --out out")
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while desk.contents("out").len() == before.len() && sweep.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", sweep.id())]).status().unwrap();
    assert_eq!(sweep.wait().unwrap().code(), Some(130));
    assert!(desk.contents("out") == before);
}
