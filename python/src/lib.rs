//! `batchheat._core`: the Rust interface as Python sees it. The package's own classes are built on this.

mod results;
mod waiting;

use std::ffi::OsString;
use std::path::PathBuf;

use batchheat::{Error, ErrorKind, Job, Log, Progress};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use serde::de::DeserializeOwned;

use results::Results;

pyo3::import_exception!(batchheat._errors, InputError);
pyo3::import_exception!(batchheat._errors, WriteError);
pyo3::import_exception!(batchheat._errors, SolverError);

fn raised(error: Error) -> PyErr {
    let text = error.to_string();
    let message = text.strip_prefix("error: ").unwrap_or(&text).to_owned();
    match error.kind() {
        ErrorKind::Input => InputError::new_err(message),
        ErrorKind::Write => WriteError::new_err(message),
        _ => SolverError::new_err(message),
    }
}

fn parsed<T: DeserializeOwned>(json: &str) -> PyResult<T> {
    serde_json::from_str::<serde_json::Value>(json)
        .and_then(serde_json::from_value)
        .map_err(|error| PyTypeError::new_err(format!("an argument is wrong: {error}")))
}

#[pyclass(frozen, module = "batchheat._core")]
struct Scenario(batchheat::Scenario);

#[pymethods]
impl Scenario {
    #[staticmethod]
    fn open(path: PathBuf) -> PyResult<Self> {
        batchheat::Scenario::open(path).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn from_json(text: &str) -> PyResult<Self> {
        batchheat::Scenario::from_json(text).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn example(name: &str) -> PyResult<Self> {
        batchheat::Scenario::example(name).map(Self).map_err(raised)
    }

    fn set(&self, changes: Vec<(String, String)>) -> PyResult<Self> {
        let changes: Vec<(&str, &str)> = changes.iter().map(|(path, value)| (&**path, &**value)).collect();
        self.0.with(&changes).map(Self).map_err(raised)
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }
}

#[derive(FromPyObject)]
enum Source {
    Bytes(String, Vec<u8>),
    File(PathBuf),
}

type Work = Box<dyn FnOnce(&Job) -> Result<batchheat::Results, Error> + Send>;

/// `question` is the JSON of the command's options.
fn work(command: &str, scenarios: Vec<batchheat::Scenario>, question: &str, logs: Vec<Source>) -> PyResult<Work> {
    let open = |source| match source {
        Source::Bytes(name, bytes) => Ok(Log::from_bytes(&name, bytes)),
        Source::File(path) => Log::open(path),
    };
    Ok(match (command, scenarios.first().cloned()) {
        ("run", Some(scenario)) => Box::new(move |job| job.run(&scenario)),
        ("check", Some(scenario)) => Box::new(move |job| job.check(&scenario)),
        ("sweep", Some(scenario)) => {
            let question = parsed(question)?;
            Box::new(move |job| job.sweep(&scenario, &question))
        }
        ("size", Some(scenario)) => {
            let question = parsed(question)?;
            Box::new(move |job| job.size(&scenario, &question))
        }
        ("uncertainty", Some(scenario)) => {
            let question = parsed(question)?;
            Box::new(move |job| job.uncertainty(&scenario, &question))
        }
        ("fit", Some(scenario)) => {
            let question = parsed(question)?;
            Box::new(move |job| {
                job.fit(&scenario, &logs.into_iter().map(open).collect::<Result<Vec<_>, _>>()?, &question)
            })
        }
        ("compare", _) => Box::new(move |job| job.compare(&scenarios)),
        ("fluids", None) => {
            let [name, at]: [Option<String>; 2] = parsed(question)?;
            Box::new(move |job| job.fluids(name.as_deref(), at.as_deref()))
        }
        _ => return Err(PyTypeError::new_err(format!("there is no command called {command}"))),
    })
}

#[pyfunction]
fn call(
    py: Python,
    command: &str,
    scenarios: Vec<PyRef<Scenario>>,
    question: &str,
    logs: Vec<Source>,
    units: &str,
    progress: Option<Bound<PyAny>>,
) -> PyResult<Results> {
    let work = work(command, scenarios.iter().map(|own| own.0.clone()).collect(), question, logs)?;
    let units = serde_json::from_value(units.to_lowercase().into())
        .map_err(|_| InputError::new_err(format!("units must be \"si\" or \"us\", not \"{units}\"")))?;
    let watch = Progress::default();
    let job = Job::new().units(units).watched_by(&watch);
    waiting::wait(py, &watch, progress.as_ref(), move || work(&job))?.map(Results).map_err(raised)
}

#[pyfunction]
fn example_names() -> Vec<&'static str> {
    batchheat::Scenario::example_names().collect()
}

#[pyfunction]
fn schema_json() -> String {
    batchheat::Scenario::schema_json()
}

#[pyfunction]
fn command_line(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| batchheat::cli_main_with(arguments))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{Results, Scenario, call, command_line, example_names, schema_json};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
