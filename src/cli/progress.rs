//! A progress bar on standard error, if that is a terminal and the job turns out to be long.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::api::Progress;

const LONG: Duration = Duration::from_millis(500);
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Shows `progress` while `work` is done.
pub fn showing<T>(progress: &Progress, work: impl FnOnce() -> T) -> T {
    let (working, ended) = mpsc::channel::<()>();
    let watch = move || {
        let (mut bar, mut wait) = (None, LONG);
        while ended.recv_timeout(std::mem::replace(&mut wait, BETWEEN_LOOKS)) == Err(RecvTimeoutError::Timeout) {
            if let Some(total) = progress.total() {
                bar.get_or_insert_with(|| new_bar(total)).set_position(progress.done());
            }
        }
    };
    std::thread::scope(move |scope| {
        let _until_it_ends = working;
        scope.spawn(watch);
        work()
    })
}

fn new_bar(total: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos} of {human_len} cases, {eta} to go")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear)
}
