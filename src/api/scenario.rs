//! A scenario: reading one, changing it, and what comes with the program.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Job;
use super::questions::arguments;
use crate::error::{Error, Result};
use crate::report::Table;
use crate::scenario::{self, Draft, Request, examples};
use crate::text::Typed;

/// A checked scenario: a batch, a tube or a twin coil.
#[derive(Clone)]
pub struct Scenario {
    pub(super) checked: Arc<scenario::Scenario>,
    /// The file that it was read from, which no result may replace.
    pub(super) file: Option<PathBuf>,
}

pub(super) fn requests(pairs: &[(&str, &str)]) -> Vec<Request> {
    pairs
        .iter()
        .map(|(path, value)| Request { path: Typed::argument("path", path), value: Typed::argument("value", value) })
        .collect()
}

impl Scenario {
    /// Reads a scenario file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path.as_ref(), &[])
    }

    /// As [`Self::open`], with each `PATH=VALUE` of `--set` applied before it is checked.
    pub(crate) fn open_with(path: &Path, changes: &[String]) -> Result<Self> {
        let checked = Draft::open(path)?.set(&arguments("--set", changes, "flow=3 kg/s")?)?;
        Ok(Self { checked: checked.into(), file: std::path::absolute(path).ok() })
    }

    /// Reads the text of a scenario file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let checked = Draft::parse("scenario", text.trim_start_matches('\u{feff}'))?.settle(&[])?;
        Ok(Self { checked: checked.into(), file: None })
    }

    /// One of the examples that `batchheat new` lists.
    pub fn example(name: &str) -> Result<Self, Error> {
        Self::from_json(examples::find(name)?.1)
    }

    /// The names of those examples.
    pub fn example_names() -> impl Iterator<Item = &'static str> {
        examples::ALL.iter().map(|example| example.0)
    }

    /// The examples with their titles, as terminal text.
    pub(crate) fn example_list() -> Result<String> {
        let mut table = Table::new(["Example", ""]);
        for name in Self::example_names() {
            table.row(name, [Self::example(name)?.name().map(String::from)]);
        }
        Ok(table.to_string())
    }

    /// The file format as a JSON Schema, as `batchheat schema` prints it.
    pub fn schema_json() -> String {
        format!("{:#}\n", scenario::schema())
    }

    /// Its `name`, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.checked.text("name")
    }

    /// The text of a file that gives this scenario.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.checked.to_json())
    }

    /// A copy with each path given its value, as by `--set`.
    pub fn with(&self, changes: &[(&str, &str)]) -> Result<Self, Error> {
        Ok(Self { checked: self.checked.draft().clone().set(&requests(changes))?.into(), file: self.file.clone() })
    }

    /// Writes the files of `batchheat run` into `folder`: CSV, charts, report and summary.
    ///
    /// They replace earlier results all together or not at all. A file in their way that batchheat did
    /// not write, or that has been edited since, is renamed, and `summary.json` lists it under `set_aside`.
    pub fn write_results(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let destination = super::Destination { folder: folder.as_ref(), files: super::Files::default() };
        destination.deliver(&Job::new(), Vec::from_iter(self.file.clone()), |job| job.run(self)).map(drop)
    }
}

/// The first kind of name that tells all the scenarios apart: their own, their files', or else their numbers too.
pub(super) fn names(scenarios: &[Scenario]) -> Vec<String> {
    let own = |scenario: &Scenario| scenario.name().map(str::trim).filter(|name| !name.is_empty()).map(String::from);
    let file = |scenario: &Scenario| Some(scenario.file.as_ref()?.file_stem()?.to_string_lossy().into_owned());
    let either = |scenario: &Scenario| own(scenario).or_else(|| file(scenario));
    let distinct = |name: &dyn Fn(&Scenario) -> Option<String>| {
        let names: Vec<String> = scenarios.iter().map(name).collect::<Option<_>>()?;
        (1..names.len()).all(|index| !names[..index].contains(&names[index])).then_some(names)
    };
    let numbered = |(scenario, number): (&Scenario, usize)| match either(scenario) {
        Some(name) => format!("{name} ({number})"),
        None => format!("Scenario {number}"),
    };
    distinct(&either).or_else(|| distinct(&file)).unwrap_or_else(|| scenarios.iter().zip(1..).map(numbered).collect())
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Scenario({})", self.checked.to_json())
    }
}
