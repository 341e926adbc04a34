//! The docs stay true.

use std::path::PathBuf;

use serde_json::Value;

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

#[test]
fn the_format_page_names_every_key_and_word() {
    fn names(schema: &Value, found: &mut Vec<String>) {
        found.extend(schema["properties"].as_object().into_iter().flat_map(|keys| keys.keys().cloned()));
        found.extend(schema["enum"].as_array().into_iter().flatten().map(|word| word.as_str().unwrap().into()));
        let children = schema
            .as_object()
            .into_iter()
            .flat_map(|object| object.values())
            .chain(schema.as_array().into_iter().flatten());
        children.for_each(|child| names(child, found));
    }
    let mut found = Vec::new();
    names(&serde_json::from_str(&Desk::new().run("schema").out).unwrap(), &mut found);
    let manual = ["scenarios", "plant", "contents", "reactions", "correlations", "fluids"]
        .map(|page| read(in_repository(&format!("docs/{page}.md"))))
        .concat();
    assert!(found.len() > 100);
    found.retain(|name| !manual.contains(&format!("`{name}`")));
    assert_eq!(found, [""; 0]);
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
