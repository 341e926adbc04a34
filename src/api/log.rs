//! A log file, before it is known which of its columns are wanted.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::logfile;
use crate::text;

/// The contents of a log file: CSV, TSV, space-aligned text or xlsx.
#[derive(Clone)]
pub struct Log {
    pub(super) path: PathBuf,
    /// Whether `path` is a real file, which no result may replace.
    pub(super) is_file: bool,
    bytes: Arc<Vec<u8>>,
}

impl Log {
    /// Reads a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let bytes = text::read_bytes(path.as_ref(), "log", logfile::MOST_MEGABYTES)?;
        Ok(Self { path: path.as_ref().into(), is_file: true, bytes: bytes.into() })
    }

    /// Takes the bytes of a file. Results and messages call it `name`.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Self {
        Self { path: name.into(), is_file: false, bytes: bytes.into() }
    }

    pub(super) fn read(&self, options: &logfile::Options) -> Result<logfile::Log> {
        if self.bytes.len() as u64 > 1_000_000 * logfile::MOST_MEGABYTES {
            return Err(text::too_large(&self.path.display().to_string(), "log", logfile::MOST_MEGABYTES));
        }
        logfile::Log::of_file(&self.path, self.bytes.to_vec(), options)
    }
}

impl fmt::Debug for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Log({}, {} bytes)", self.path.display(), self.bytes.len())
    }
}
