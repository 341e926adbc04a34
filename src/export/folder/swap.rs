//! Renames in a folder that happen all together or not at all, and for one job at a time.

use std::fs::{File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// How long to wait for another job. It holds the folder only while it compares and renames its files.
const PATIENCE: Duration = Duration::from_secs(120);
const BETWEEN_TRIES: Duration = Duration::from_millis(10);

/// Keeps other jobs from changing the folder until it is dropped, or the process ends.
pub struct Lock {
    _held: Option<File>,
}

impl Lock {
    pub fn wait_for(folder: &Path) -> Result<Self> {
        // Windows cannot open a folder as a file, so there a file in it takes the lock.
        let file = File::open(folder)
            .or_else(|_| File::create(folder.join(".batchheat.lock")))
            .map_err(|error| Error::write(folder, error))?;
        let start = Instant::now();
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(Self { _held: Some(file) }),
                // Some network drives have no locks, and one job at a time must still work there.
                Err(TryLockError::Error(_)) => return Ok(Self { _held: None }),
                Err(TryLockError::WouldBlock) if start.elapsed() < PATIENCE => std::thread::sleep(BETWEEN_TRIES),
                Err(TryLockError::WouldBlock) => {
                    return Err(Error::write(folder, "another program keeps the folder locked")
                        .fix("wait until it ends, or choose another folder with --out"));
                }
            }
        }
    }
}

/// A rename to a name that is free.
pub struct Move {
    pub from: PathBuf,
    pub to: PathBuf,
}

/// The move that could not be made.
pub struct Stuck {
    pub index: usize,
    pub error: io::Error,
    /// Whether every move before it was taken back.
    pub undone: bool,
}

/// Makes the moves in order. If one fails, it takes back those before it.
pub fn move_all(moves: &[Move], mut rename: impl FnMut(&Path, &Path) -> io::Result<()>) -> Result<(), Stuck> {
    for (index, step) in moves.iter().enumerate() {
        if let Err(error) = rename(&step.from, &step.to) {
            let left = moves[..index].iter().rev().filter(|done| rename(&done.to, &done.from).is_err()).count();
            return Err(Stuck { index, error, undone: left == 0 });
        }
    }
    Ok(())
}
