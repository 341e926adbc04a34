//! The hidden file by which an output folder's own results are told from the user's files.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};

pub const RECORD: &str = ".batchheat";

/// Shows whether a file's contents have changed. A date would not, since copying a folder changes its dates.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint {
    bytes: u64,
    crc32: u32,
}

/// Each result in a folder, as it was written.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    pub written: BTreeMap<String, Fingerprint>,
}

impl Fingerprint {
    /// Only a plain file has one: a link or a pipe is never a result.
    pub fn of(path: &Path) -> io::Result<Self> {
        if !fs::symlink_metadata(path)?.is_file() {
            return Err(io::Error::other("it is not a plain file"));
        }
        let mut reader = BufReader::with_capacity(1 << 16, File::open(path)?);
        let (mut bytes, mut hasher) = (0, crc32fast::Hasher::new());
        while let chunk @ [_, ..] = reader.fill_buf()? {
            let length = chunk.len();
            hasher.update(chunk);
            reader.consume(length);
            bytes += length as u64;
        }
        Ok(Self { bytes, crc32: hasher.finalize() })
    }
}

impl Record {
    /// None if the folder has no record that can be read.
    pub fn of(folder: &Path) -> Option<Self> {
        read_json(&folder.join(RECORD))
    }
}

/// What a JSON file of ours holds, unless it is missing or damaged.
pub fn read_json<T: serde::de::DeserializeOwned>(path: &Path) -> Option<T> {
    let bytes = path.is_file().then(|| crate::text::read_bytes(path, "result", 100).ok())??;
    serde_json::from_slice(&bytes).ok()
}
