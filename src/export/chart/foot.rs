//! The foot of a chart: remarks, and in full each label that was too long for its place.

use super::font::{QUIET, TEXT};
use crate::report::drawable;

/// The most lines of one remark, and of the list of labels.
const MOST_LINES: usize = 20;

#[derive(Default)]
pub struct Foot {
    remarks: Vec<String>,
    labels: Vec<String>,
}

/// A, B, and on from Z to AA. They are letters because steps and sections have numbers of their own.
fn letters(index: usize) -> String {
    let before = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (index % 26) as u8))
}

impl Foot {
    pub fn remark(&mut self, remark: String) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// `label` if it fits in `room`. If not, its start and a letter, under which the foot has it whole.
    pub fn fit(&mut self, label: &str, room: f64) -> String {
        self.fit_or_locate(label, room, "")
    }

    /// As [`Self::fit`], where there may be no room even for the letter. So the foot adds the label's `place`.
    pub fn fit_or_locate(&mut self, label: &str, room: f64, place: &str) -> String {
        let label = drawable(label);
        if TEXT.head(&label, room) == label {
            return label;
        }
        let letters = letters(self.labels.len());
        self.labels.push(format!("[{letters}] {label}{place}"));
        let start = TEXT.head(&label, room - TEXT.width(&format!("… [{letters}]")) - 1.0).trim_end();
        // What follows in brackets is left out whole.
        let shortened = match label.split_once(" (") {
            Some((name, _)) if TEXT.width(&format!("{name} [{letters}]")) <= room => {
                Some(format!("{name} [{letters}]"))
            }
            _ => (start.chars().count() >= 3).then(|| format!("{start}… [{letters}]")),
        };
        let mut choices = shortened.into_iter().chain([format!("[{letters}]"), letters]);
        choices.find(|choice| TEXT.width(choice) <= room).unwrap_or_default()
    }

    pub fn lines(&self, room: f64) -> Vec<String> {
        let labels = self.labels.join("; ");
        self.remarks.iter().chain([&labels]).flat_map(|text| QUIET.wrapped(text, room, MOST_LINES)).collect()
    }
}
