use std::path::{Path, PathBuf};
use std::process::Command;

use batchheat::Scenario;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use tempfile::TempDir;

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap().replace('\r', "")
}

/// Every file in a folder, at any depth; or the file itself.
pub fn files(path: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(path)
        .map_or(vec![path.into()], |entries| entries.flat_map(|entry| files(&entry.unwrap().path())).collect())
}

pub fn example_text(name: &str) -> String {
    std::fs::read_to_string(in_repository(&format!("scenarios/{name}.json"))).unwrap().replace('\r', "")
}

pub fn example_names() -> Vec<String> {
    let files = std::fs::read_dir(in_repository("scenarios")).unwrap();
    files.map(|file| file.unwrap().path().file_stem().unwrap().to_str().unwrap().into()).collect()
}

/// The summary of a bundled scenario with some changes.
pub fn example(name: &str, changes: &[(&str, &str)]) -> Value {
    summary(&Scenario::example(name).unwrap().with(changes).unwrap())
}

pub fn solve(scenario: &Value) -> Value {
    summary(&Scenario::from_json(&scenario.to_string()).unwrap())
}

/// Runs a scenario that must end with `code`, into `out`. Gives its desk and all that it printed.
#[track_caller]
pub fn said(scenario: &Value, code: i32) -> (Desk, String) {
    let desk = Desk::new();
    desk.write("s.json", format!("{scenario:#}"));
    let reply = desk.run("run s.json --no-plot --out out");
    assert_eq!(reply.code, code, "{scenario}\n{}{}", reply.out, reply.err);
    (desk, reply.out + &reply.err)
}

pub fn summary(scenario: &Scenario) -> Value {
    serde_json::from_str(&scenario.run().unwrap().summary_json()).unwrap()
}

/// 1000 kg at 4000 J/kg·K, from 20 °C to `target`.
pub fn tank(surfaces: Value, target: f64) -> Value {
    let fluid = json!({ "density": "1000 kg/m3", "heat_capacity": "4000 J/kg/K" });
    json!({ "kind": "batch", "batch": { "mass": "1000 kg", "temperature": "20 C", "fluid": fluid }, "surfaces": surfaces, "target": format!("{target} C") })
}

pub fn given(ua: f64, temperature: f64) -> Value {
    json!({ "type": "given", "ua": format!("{ua} W/K"), "medium": { "type": "isothermal", "temperature": format!("{temperature} C") } })
}

/// The number at a path such as `initial.surfaces.coil.duty_w`.
#[track_caller]
pub fn number(value: &Value, path: &str) -> f64 {
    let found = value.pointer(&format!("/{}", path.replace('.', "/"))).and_then(Value::as_f64);
    found.unwrap_or_else(|| panic!("no number at {path} in {value:#}"))
}

#[track_caller]
pub fn time(summary: &Value) -> f64 {
    number(summary, "time_to_target_s")
}

pub fn codes(summary: &Value) -> Vec<&str> {
    summary["warnings"].as_array().unwrap().iter().map(|warning| warning["code"].as_str().unwrap()).collect()
}

/// The message of the first warning with this code.
#[track_caller]
pub fn message<'a>(summary: &'a Value, code: &str) -> &'a str {
    let index = codes(summary).iter().position(|own| *own == code);
    summary["warnings"][index.unwrap_or_else(|| panic!("no {code} in {:#}", summary["warnings"]))]["message"]
        .as_str()
        .unwrap()
}

#[track_caller]
pub fn close(ours: f64, expected: f64, relative: f64) {
    assert!((ours - expected).abs() <= relative * expected.abs(), "{ours} is not within {relative} of {expected}");
}

#[track_caller]
pub fn contains(text: &str, part: &str) {
    assert!(text.contains(part), "\"{part}\" is not in:\n{text}");
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

/// An empty folder to run the program in.
pub struct Desk(TempDir);

pub struct Reply {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With a bundled scenario saved as `s.json`.
    pub fn with(name: &str) -> Self {
        let desk = Self::new();
        desk.write("s.json", example_text(name));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Every entry of a folder, with a file's contents.
    pub fn contents(&self, folder: &str) -> Vec<(String, Vec<u8>)> {
        let entry = |entry: std::io::Result<std::fs::DirEntry>| {
            let entry = entry.unwrap();
            (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap_or_default())
        };
        let mut all: Vec<_> = std::fs::read_dir(self.path(folder)).unwrap().map(entry).collect();
        all.sort();
        all
    }

    /// `line` is split as a shell would split it.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_batchheat"));
        command.args(shlex::split(line).unwrap()).current_dir(&self.0);
        command
    }

    pub fn run(&self, line: &str) -> Reply {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Reply { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The summary of a job that must end with `code`. Its files go to `out`, without charts.
    #[track_caller]
    pub fn json(&self, code: i32, line: &str) -> Value {
        let reply = self.run(&format!("{line} --json --no-plot --out out"));
        assert_eq!(reply.code, code, "{line}\n{}{}", reply.out, reply.err);
        serde_json::from_str(&reply.out).unwrap()
    }

    /// The message for input that must be refused.
    #[track_caller]
    pub fn refused(&self, line: &str) -> String {
        let reply = self.run(line);
        assert_eq!((reply.code, reply.out.as_str()), (2, ""), "{line}\n{}", reply.err);
        reply.err
    }

    pub fn column(&self, file: &str, name: &str) -> Vec<String> {
        column(&self.read(file), name)
    }

    pub fn numbers(&self, file: &str, name: &str) -> Vec<f64> {
        self.column(file, name).iter().map(|cell| cell.parse().unwrap()).collect()
    }
}

/// Read by the `csv` crate, which also insists that every row is as long as the header.
#[track_caller]
pub fn column(text: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let index = reader.headers().unwrap().iter().position(|header| header == name).expect(name);
    reader.records().map(|row| row.unwrap()[index].into()).collect()
}
