//! A long job runs on a thread of its own, so that Python can go on, show progress, and stop it on Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use batchheat::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// As much as a program's main thread has.
const STACK: usize = 8 << 20;

/// Waits for `work` without the GIL. An exception from a signal or from `report` stops the job, and is raised.
pub fn wait<T: Send + 'static>(
    py: Python,
    progress: &Progress,
    report: Option<&Bound<PyAny>>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::channel();
    std::thread::Builder::new().stack_size(STACK).spawn(move || sender.send(work()).is_ok())?;
    let look = || {
        py.check_signals()?;
        report.map_or(Ok(()), |report| report.call1((progress.done(), progress.total())).map(drop))
    };
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(BETWEEN_LOOKS)) {
            Ok(done) => return look().map(|()| done),
            Err(RecvTimeoutError::Timeout) => look().inspect_err(|_| progress.stop())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the job ended without a result"));
            }
        }
    }
}
