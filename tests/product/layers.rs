//! The source keeps to the layers of docs/architecture.md.

use crate::support::*;

const LAYERS: &[&[&str]] = &[
    &["cli"],
    &["serve"],
    &["api"],
    &["export"],
    &["report"],
    &["study"],
    &["scenario", "logfile"],
    &["batch", "steady"],
    &["equipment", "chemistry"],
    &["correlations", "fluids"],
    &["numerics", "units"],
    &["text.rs", "error"],
];

const FRONT_ENDS: &[&str] = &["cli", "serve"];

/// Each Rust file of a module without its tests, after its path.
fn sources(module: &str) -> Vec<(String, String)> {
    let paths = files(&in_repository("src").join(module)).into_iter().map(|path| path.display().to_string());
    let code = |path: String| (read(&path).split("#[cfg(test)]\nmod tests {").next().unwrap().into(), path);
    let all: Vec<_> = paths.filter(|path| path.ends_with(".rs") && !path.ends_with("tests.rs")).map(code).collect();
    assert!(!all.is_empty(), "{module}");
    all.into_iter().map(|(code, path)| (path, code)).collect()
}

#[track_caller]
fn only_in(allowed: &[&str], words: &[&str]) {
    for (path, code) in LAYERS.concat().into_iter().filter(|module| !allowed.contains(module)).flat_map(sources) {
        words.iter().for_each(|word| assert!(!code.contains(word), "{path} has {word}"));
    }
}

#[test]
fn every_module_has_a_layer() {
    for entry in std::fs::read_dir(in_repository("src")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(LAYERS.concat().contains(&name.as_str()) || ["lib.rs", "main.rs"].contains(&name.as_str()), "{name}");
    }
}

#[test]
fn imports_only_run_down_and_the_front_ends_use_only_the_api() {
    for (depth, module) in
        LAYERS.iter().enumerate().flat_map(|(depth, layer)| layer.iter().map(move |own| (depth, *own)))
    {
        let mut allowed = LAYERS[depth + 1..].concat();
        allowed.retain(|other| !FRONT_ENDS.contains(&module) || *other == "api" || FRONT_ENDS.contains(other));
        allowed.extend([module, "error"]);
        for (path, code) in sources(module) {
            for used in
                code.split("crate::").skip(1).map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap())
            {
                assert!(allowed.iter().any(|other| other.trim_end_matches(".rs") == used), "{path} uses {used}");
            }
        }
    }
}

#[test]
fn only_the_command_line_prints() {
    only_in(&["cli"], &["println!", "stdout", "stderr"]);
}

#[test]
fn only_the_export_layer_writes_files_and_only_one_file_reads_them() {
    only_in(&["export", "text.rs"], &["std::fs", "fs::", " File::", "tempfile"]);
}

#[test]
fn only_the_api_starts_a_study() {
    only_in(
        &["api", "study"],
        &[
            "Outcome::of(",
            "Solution::of(",
            "Sweep::new(",
            "Uncertainty::new(",
            "size::size(",
            "fit::fit(",
            ".run(&rows",
        ],
    );
}
