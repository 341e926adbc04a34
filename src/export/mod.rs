//! A result value to text, JSON, CSV, a workbook, pictures and HTML, and the folder that they go into.

mod chart;
mod csv;
mod delivery;
mod folder;
mod html;
#[cfg(feature = "serve")]
mod screen;
mod text;
mod workbook;

pub use delivery::{Delivered, Delivery, Files};
pub use folder::{abandon_and_exit, write_new};
pub use workbook::MOST_ROWS as WORKBOOK_ROWS;

use crate::report::Report;
use crate::units::Units;

/// A report, with how it was asked for.
pub struct Finished {
    pub command: &'static str,
    pub units: Units,
    pub report: Report,
}
