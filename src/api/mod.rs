//! The one front door. Every command is a call here, which returns a result value and touches no file.
//!
//! What is `pub` is the Rust interface. The command line and the page also use a few items that are not.

mod job;
mod log;
mod outcome;
#[cfg(feature = "serve")]
pub(crate) mod page;
mod questions;
mod results;
mod saving;
mod scenario;

pub use job::Job;
pub use log::Log;
pub use outcome::{Case, Outcome};
pub use questions::{Fit, Size, Sweep, Uncertainty};
pub use results::{Chart, Results};
pub(crate) use saving::{Destination, write_example};
pub use scenario::Scenario;

pub use crate::export::Files;
pub(crate) use crate::export::abandon_and_exit;
pub use crate::report::{DataTable, Warning};
pub use crate::study::Progress;
pub(crate) use crate::study::uncertainty::USUAL_SAMPLES;
pub use crate::units::Units;
