//! How long a stirred batch takes to heat or cool, and what a coiled tube delivers.
//!
//! Inputs are named by their paths in a scenario and typed with their units, as on the command
//! line. Results are in SI, with temperatures in °C.
//!
//! ```
//! let scenario = batchheat::Scenario::example("pharma-batch")?;
//! let outcome = scenario.with(&[("flow", "5 kg/s")])?.run()?;
//! assert_eq!(outcome.time_to_target_s().map(f64::round), Some(906.0));
//! assert!(outcome.warnings().is_empty());
//!
//! let mut times = Vec::new();
//! scenario.sweep(&[("flow", "[1, 2.4, 5] kg/s")], |case| times.extend(case.time_to_target_s.map(f64::round)))?;
//! assert_eq!(times, [2178.0, 1266.0, 906.0]);
//!
//! let folder = tempfile::tempdir()?;
//! scenario.write_results(&folder)?;
//! assert!(folder.path().join("history.png").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Job`] does the work of every command, and gives [`Results`]: the answer, summary, tables, charts and warnings.
//!
//! ```
//! use batchheat::{Job, Scenario, Size, Sweep};
//!
//! let (job, scenario) = (Job::new(), Scenario::example("pharma-batch")?);
//! let sized = job.size(&scenario, &Size::new("flow", "time=20 min"))?;
//! assert!(sized.answer().ends_with("must be 2.661 kg/s."));
//!
//! let swept = job.sweep(&scenario, &Sweep::new(&["flow=[1, 5] kg/s"]))?;
//! let times = swept.table("sweep").and_then(|table| table.numbers("time_to_target_s"));
//! assert_eq!(times.map(|times| times[1].round()), Some(906.0));
//! # Ok::<(), batchheat::Error>(())
//! ```

mod api;
mod batch;
mod chemistry;
mod cli;
mod correlations;
mod equipment;
mod error;
mod export;
mod fluids;
mod logfile;
mod numerics;
mod report;
mod scenario;
#[cfg(feature = "serve")]
mod serve;
mod steady;
mod study;
mod text;
mod units;

pub use api::{
    Case, Chart, DataTable, Files, Fit, Job, Log, Outcome, Progress, Results, Scenario, Size, Sweep, Uncertainty,
    Units, Warning,
};
#[doc(hidden)]
pub use cli::{main as cli_main, main_with as cli_main_with};
pub use error::{Error, ErrorKind};
