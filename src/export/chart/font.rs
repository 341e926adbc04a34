//! The one built-in font: which characters it has, and how much room text takes.

use std::sync::Once;

use plotters::style::{FontDesc, FontFamily, FontStyle, RGBColor, TextStyle};

use crate::report::drawable;

/// Everything is drawn at this many times its size.
pub const FINENESS: usize = 3;

pub const INK: RGBColor = RGBColor(34, 34, 34);
pub const TEXT: Font = Font { size: 19.0, colour: INK };
pub const TITLE: Font = Font { size: 27.0, colour: INK };
pub const QUIET: Font = Font { size: 19.0, colour: RGBColor(95, 95, 95) };

/// The height of a row of labels.
pub const ROW: f64 = 28.0;

/// No line holds more characters, even if they have no width.
const LONGEST_LINE: usize = 300;

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: RGBColor,
}

impl Font {
    pub fn style(self) -> TextStyle<'static> {
        static REGISTERED: Once = Once::new();
        REGISTERED
            .call_once(|| _ = plotters::style::register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular()));
        FontDesc::new(FontFamily::SansSerif, self.size * FINENESS as f64, FontStyle::Normal).color(&self.colour)
    }

    pub fn width(self, text: &str) -> f64 {
        self.style().font.box_size(text).map_or(0.0, |size| f64::from(size.0) / FINENESS as f64)
    }

    /// The longest start of `text` that fits in `room`.
    pub fn head(self, text: &str, room: f64) -> &str {
        if text.len() <= LONGEST_LINE && self.width(text) <= room {
            return text;
        }
        let ends: Vec<usize> = text.char_indices().map(|(i, c)| i + c.len_utf8()).take(LONGEST_LINE).collect();
        let fitting = ends.partition_point(|end| self.width(&text[..*end]) <= room);
        &text[..fitting.checked_sub(1).map_or(0, |last| ends[last])]
    }

    /// `text` in lines that fit in `room`. If it needs more than `most`, the last says how much is left out.
    pub fn wrapped(self, text: &str, room: f64, most: usize) -> Vec<String> {
        let (text, mut lines) = (drawable(text), Vec::new());
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let head = self.head(rest, room);
            if head.is_empty() || head != rest && lines.len() + 1 == most {
                lines.push(format!("… and {} more characters, which do not fit here.", rest.chars().count()));
                break;
            }
            let line = if head == rest { head } else { head.rsplit_once(' ').map_or(head, |(words, _)| words) };
            lines.push(line.into());
            rest = rest[line.len()..].trim_start();
        }
        lines
    }
}
