//! Where in the user's own text something stands.

use std::ops::Range;
use std::sync::Arc;

use codespan_reporting::files::SimpleFile;

use super::printable;

/// Lines longer than this (minified files) are named by number but not quoted.
const LONGEST_QUOTED_LINE: usize = 300;

/// A stretch of something the user wrote: a file or an argument.
#[derive(Debug, Clone)]
pub(crate) struct Place {
    pub(super) source: Arc<SimpleFile<String, String>>,
    /// In bytes from the start of the text.
    pub range: Range<usize>,
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.holds(other) && other.holds(self)
    }
}

impl Place {
    pub fn whole(name: &str, text: &str) -> Self {
        // Control characters would reach the terminal when a line is quoted. Each is
        // swapped for as many bytes as it had, so that offsets into `text` stay true.
        let mut quotable = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_control() && !matches!(c, '\n' | '\r' | '\t') {
                quotable.extend(std::iter::repeat_n('?', c.len_utf8()));
            } else {
                quotable.push(c);
            }
        }
        let source = Arc::new(SimpleFile::new(printable(name), quotable));
        Self { source, range: 0..text.len() }
    }

    /// A part of this stretch, in bytes from its start.
    pub fn part(&self, range: Range<usize>) -> Self {
        let (text, start) = (self.source.source(), self.range.start);
        let range = text.floor_char_boundary(start + range.start)..text.ceil_char_boundary(start + range.end);
        Self { source: self.source.clone(), range }
    }

    /// Whether `other` lies in this stretch.
    pub fn holds(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
            && self.range.start <= other.range.start
            && other.range.end <= self.range.end
    }

    pub fn line(&self) -> usize {
        self.source.source()[..self.range.start].matches('\n').count() + 1
    }

    /// The first line of the stretch, unless that line is too long to quote.
    pub(super) fn quotable(&self) -> Option<Range<usize>> {
        let text = self.source.source();
        let start = self.range.start;
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |i| start + i);
        (line_end - line_start <= LONGEST_QUOTED_LINE).then(|| start..self.range.end.min(line_end))
    }
}
