//! Which characters the charts' font has, what stands in for a name that it lacks, and the warning.

use std::sync::LazyLock;

use ab_glyph::{Font as _, FontRef};

use super::figure::Figure;
use super::warnings::warning;
use super::writeup::Warning;
use crate::error::printable;

/// The warning quotes this many texts, and counts the rest.
const MOST_QUOTED: usize = 8;

/// Hebrew and Arabic count as missing: the font has their letters, but they would be set backward and unjoined.
fn has_glyph(character: char) -> bool {
    static FACE: LazyLock<Option<FontRef>> = LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).ok());
    let right_to_left = matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
    !right_to_left && FACE.as_ref().is_some_and(|face| face.glyph_id(character).0 != 0)
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character.is_control()
}

pub fn can_draw(text: &str) -> bool {
    text.chars().all(|character| is_blank(character) || has_glyph(character))
}

/// `text` on one line, with an ellipsis for each stretch that the font cannot draw.
pub fn drawable(text: &str) -> String {
    let mut drawn = String::new();
    for character in text.chars() {
        if is_blank(character) {
            drawn.extend((!drawn.ends_with(' ')).then_some(' '));
        } else if has_glyph(character) {
            drawn.push(character);
        } else if !drawn.trim_end().ends_with('…') {
            drawn.push('…');
        }
    }
    drawn.trim().into()
}

/// `name`, led by its place in the scenario, as in "step 2", if a chart cannot show all of it.
pub fn numbered(noun: &str, index: usize, name: &str) -> String {
    if can_draw(name) { name.into() } else { format!("{noun} {} ({name})", index + 1) }
}

/// One warning for all the text in `figures` that cannot be drawn.
pub fn missing_glyphs(figures: &[Figure]) -> Option<Warning> {
    let mut texts: Vec<&str> = Vec::new();
    for text in figures.iter().flat_map(Figure::texts).filter(|text| !can_draw(text)) {
        if !texts.iter().any(|known| text.contains(known)) {
            texts.retain(|known| !known.contains(text.as_str()));
            texts.push(text);
        }
    }
    let mut quoted: Vec<String> =
        texts.iter().take(MOST_QUOTED).map(|text| format!("\"{}\"", printable(text))).collect();
    quoted.extend((texts.len() > MOST_QUOTED).then(|| format!("and {} more", texts.len() - MOST_QUOTED)));
    let message = format!(
        "The charts cannot draw some characters of {}. They show … instead, and number such surfaces and steps in the \
         scenario's order. All other results keep the names. For names in the charts, use Latin, Greek or Cyrillic letters.",
        quoted.join(", ")
    );
    (!texts.is_empty()).then(|| warning("missing_glyphs", message))
}
