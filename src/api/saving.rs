//! A job whose rows go to their files as they are made, so that its memory does not grow with its size.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{DataTable, Files, Job, Results};
use crate::error::{Error, Result};
use crate::export::{Delivered, Delivery, WORKBOOK_ROWS, write_new};
use crate::scenario::examples;

pub struct Destination<'a> {
    pub folder: &'a Path,
    pub files: Files,
}

/// What to tell the user of a job whose files are in place.
pub struct Saved {
    pub text: String,
    pub summary_json: String,
    pub is_answered: bool,
}

impl Destination<'_> {
    /// `inputs` are the files that the `work` has read, which no result may replace.
    pub fn deliver(
        &self,
        job: &Job,
        inputs: Vec<PathBuf>,
        work: impl FnOnce(&Job) -> Result<Results>,
    ) -> Result<Saved> {
        let delivery = Delivery::new(self.folder, inputs);
        let mut job = job.clone();
        job.listener = Some(Arc::new(|lot: &DataTable| delivery.rows(lot)));
        job.kept_rows = if self.files.workbook { WORKBOOK_ROWS } else { 0 };
        let mut results = work(&job)?;
        let Delivered { warnings, summary, written } = delivery.finish(&results.finished, self.files)?;
        results.finished.report.writeup.warnings = warnings;
        let mut text = format!("{results}\nWritten to {}: {}\n", self.folder.display(), written.files.join(", "));
        for aside in &written.set_aside {
            text +=
                &format!("Kept as {}: the earlier {}, which may contain your own work.\n", aside.kept_as, aside.file);
        }
        Ok(Saved { text, summary_json: format!("{summary:#}\n"), is_answered: results.is_answered() })
    }
}

/// Writes an example to `file`, into it if it is a folder, or else here. Gives the path that it wrote.
pub fn write_example(example: &str, file: Option<&Path>) -> Result<PathBuf> {
    let (name, text) = examples::find(example)?;
    let own_name = PathBuf::from(format!("{name}.json"));
    let path = file.map_or(own_name.clone(), |file| if file.is_dir() { file.join(own_name) } else { file.into() });
    write_new(&path, text.as_bytes()).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => Error::input(
            format!("{} already exists", path.display()),
            format!("name another file: batchheat new {name} FILE"),
        ),
        _ => {
            Error::write(&path, error).fix("check that its folder exists, and the folder's permissions and free space")
        }
    })?;
    Ok(path)
}
