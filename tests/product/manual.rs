//! The docs stay true.

use std::f64::consts::PI;
use std::path::PathBuf;

use crate::support::*;

fn pages() -> Vec<PathBuf> {
    let all = [files(&in_repository("docs")), vec![in_repository("README.md")]].concat();
    all.into_iter().filter(|path| path.extension().is_some_and(|ending| ending == "md")).collect()
}

/// Each page's `console` blocks are run in order in one empty folder, and every line shown must be
/// printed. A block marked `text NAME` is a file to save there first, and a `json` one is a scenario.
#[test]
fn every_command_in_the_docs_prints_what_they_show() {
    let mut commands = 0;
    for page in pages() {
        let desk = Desk::new();
        for (kind, body) in read(&page).split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
            if let Some(name) = kind.strip_prefix("text ") {
                desk.write(name, body);
            } else if kind == "json" {
                assert!(
                    batchheat::Scenario::from_json(body).and_then(|scenario| scenario.run()).is_ok(),
                    "{}:\n{body}",
                    page.display()
                );
            }
            for exchange in body.split("$ batchheat ").skip(1).filter(|_| kind == "console") {
                let (line, shown) = exchange.split_once('\n').unwrap();
                let reply = desk.run(line);
                let printed = reply.out + &reply.err;
                assert!(reply.code == 0 || !shown.trim().is_empty(), "{}: {line}\n{printed}", page.display());
                shown.lines().for_each(|line| contains(&printed, line));
                commands += 1;
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn every_link_in_the_docs_leads_somewhere() {
    for page in pages() {
        for link in read(&page).split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(page.parent().unwrap().join(link).exists(), "{}: {link}", page.display());
        }
    }
}

/// Against equations (4) and (5), written out here from the figures on the page.
#[test]
fn the_table_of_the_derivation_is_true() {
    let reynolds: f64 = 4.0 * 2.4 / (PI * 0.05 * 0.002);
    let film = 0.023 * reynolds.powf(0.8) * 20.0_f64.powf(0.3) * 0.26 / 0.05;
    let effectiveness = 1.0 - (-PI * 0.05 * 40.0 / (1.0 / film + 1.0 / 1000.0) / (2.4 * 2500.0)).exp();
    let desk = Desk::with("pharma-batch");
    desk.json(0, "run s.json");
    let (history, page) = (desk.read("out/history.csv"), read(in_repository("docs/derivation.md")));
    for time in [0.0, 300.0, 600.0, 1200.0, 3600.0] {
        let batch = 200.0 - 175.0 * (-2.4 * 2500.0 * effectiveness * time / 2.2e6).exp();
        let outlet = batch + (200.0 - batch) * (1.0 - effectiveness);
        let row = history.lines().find(|row| row.starts_with(&format!("{time},"))).unwrap();
        let [own_batch, own_outlet]: [f64; 2] =
            [1, 3].map(|column| row.split(',').nth(column).unwrap().parse().unwrap());
        contains(&page, &format!("| {time} | {batch:.4} | {own_batch:.4} | {outlet:.4} | {own_outlet:.4} |"));
    }
}

#[test]
fn the_way_to_a_safe_dose_time_works_as_it_is_written() {
    let (page, desk) = (read(in_repository("docs/reactions.md")), Desk::new());
    desk.write("feed.json", page.split("```json").nth(1).unwrap().split("```").next().unwrap());
    let commands: Vec<&str> =
        page.lines().filter_map(|line| line.trim().strip_prefix("`batchheat ")?.strip_suffix("`.")).collect();
    close(number(&desk.json(0, commands[0]), "result.cooling_failure.mtsr_c"), 90.0, 1e-6);
    desk.write("sized.json", desk.read("out/sized.json"));
    let band = desk.json(0, &format!("{} --samples 64", commands[1].replace("output/feed-size/", "")));
    assert!(number(&band, "mtsr_c.p05") < 89.0 && number(&band, "mtsr_c.p95") > 91.0, "{band:#}");

    // A process that never gets to its dose has no class, and a rate constant is shown in the unit of its order.
    let stuck = r#"run feed.json --set 'steps.0={"until": "90 C"}' --set 'steps.1.dose={"mass": "1 kg", "temperature": "20 C", "heat": "1 kJ/kg"}'"#;
    assert!(desk.json(3, stuck)["cooling_failure"]["criticality_class"].is_null());
    contains(&Desk::with("semi-batch").run("check s.json").out, "5.55556e-7 (m³/mol)^1/s");
}
