//! The results of a command.

use std::path::PathBuf;

use batchheat::{DataTable, Files};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::{Scenario, raised};

#[pyclass(frozen, module = "batchheat._core")]
pub struct Results(pub batchheat::Results);

impl Results {
    fn table(&self, name: &str) -> PyResult<&DataTable> {
        self.0.table(name).ok_or_else(|| PyKeyError::new_err(name.to_owned()))
    }
}

#[pymethods]
impl Results {
    fn answer(&self) -> &str {
        self.0.answer()
    }

    fn is_answered(&self) -> bool {
        self.0.is_answered()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn summary_json(&self) -> String {
        self.0.summary_json()
    }

    /// Each table's name, with the names of its columns.
    fn tables(&self) -> Vec<(&str, Vec<&str>)> {
        self.0.tables().iter().map(|table| (table.name(), table.column_names().collect())).collect()
    }

    /// The memory of an array of 64-bit floats, which NumPy takes as it is. None for a column of text.
    fn numbers<'py>(&self, py: Python<'py>, table: &str, column: &str) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let array = |numbers: Vec<f64>| {
            PyByteArray::new_with(py, 8 * numbers.len(), |bytes| {
                bytes
                    .chunks_exact_mut(8)
                    .zip(numbers)
                    .for_each(|(place, own)| place.copy_from_slice(&own.to_ne_bytes()));
                Ok(())
            })
        };
        self.table(table)?.numbers(column).map(array).transpose()
    }

    fn texts(&self, table: &str, column: &str) -> PyResult<Option<Vec<&str>>> {
        Ok(self.table(table)?.texts(column))
    }

    /// Each chart's name, title and PNG file.
    fn charts(&self, py: Python) -> PyResult<Vec<(&'static str, String, Vec<u8>)>> {
        let charts = || {
            self.0
                .charts()
                .map(|chart| Ok((chart.name(), chart.title().into(), chart.to_png()?)))
                .collect::<Result<_, _>>()
        };
        py.detach(charts).map_err(raised)
    }

    fn found_scenario(&self) -> Option<Scenario> {
        self.0.found_scenario().map(Scenario)
    }

    fn to_html(&self, py: Python) -> PyResult<String> {
        py.detach(|| self.0.to_html()).map_err(raised)
    }

    fn save(&self, py: Python, folder: PathBuf, charts: bool, workbook: bool) -> PyResult<Vec<&'static str>> {
        let mut files = Files::default();
        (files.charts, files.workbook) = (charts, workbook);
        py.detach(|| self.0.save(folder, files)).map_err(raised)
    }
}
