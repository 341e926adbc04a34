//! What to tell the user to type, above all for keys and words that the format has in another form.

use super::format::VERSION;
use super::shape::{Key, Shape};
use super::spellings::word_for;
use super::tree::Value;
use crate::error::{Error, listed, nearest, suggest};
use crate::fluids::library;

struct KeyHint {
    typed: &'static [&'static str],
    /// It holds in the objects that may have this key.
    beside: &'static str,
    /// The key that takes its place, if only one can.
    meant: Option<&'static str>,
    fix: &'static str,
}

#[rustfmt::skip]
const KEYS: &[KeyHint] = &[
    KeyHint { typed: &["specific_heat", "specific_heat_capacity", "cp"], beside: "density", meant: Some("heat_capacity"),
        fix: "write `heat_capacity`, which for a fluid is its specific heat" },
    KeyHint { typed: &["specific_gravity", "sg", "relative_density"], beside: "density", meant: Some("density"),
        fix: r#"give it as the density, as in "density": "1.2 SG""# },
    KeyHint { typed: &["name"], beside: "base", meant: None,
        fix: "to start from a library fluid, put its name in `base`; a name of your own goes in `notes`" },
    KeyHint { typed: &["open_top", "open", "lid"], beside: "top", meant: Some("top"),
        fix: r#"for a vessel without a lid, write "top": "open"; its fluid then needs a `base` such as "water", or a `latent_heat` and a `boiling_point`"# },
    KeyHint { typed: &["material", "wall_material", "thickness", "wall_thickness"], beside: "wall", meant: Some("wall"),
        fix: r#"put it in the `wall`, as in "wall": [{ "material": "stainless", "thickness": "3 mm" }]; with a `pipe`, leave out the thickness"# },
];

/// For an unknown `key` of an object that may have `keys`.
fn for_key(key: &str, keys: &[&str]) -> Option<&'static KeyHint> {
    KEYS.iter().find(|hint| keys.contains(&hint.beside) && word_for(key, hint.typed).is_some())
}

/// For `text` that is none of `words`.
pub fn for_word(text: &str, words: &[&str]) -> Option<&'static str> {
    if names_a_liquid(text, words) {
        return Some(r#"write "type": "liquid", and name it in "fluid", such as "water" or "ethylene_glycol 40 %""#);
    }
    (words.contains(&"anchor") && text.to_lowercase().contains("scrap")).then_some(
        "scrapers are not modelled. Write \"anchor\", which ignores the better heat transfer from scraping, so the real time may be shorter; or give the vendor's `batch_film` on the surface",
    )
}

/// Whether `text` names a liquid where `words` are the types of a medium.
pub fn names_a_liquid(text: &str, words: &[&str]) -> bool {
    let lower = text.to_lowercase();
    let has = |parts: &[&str]| lower.split(|c: char| !c.is_alphabetic()).any(|word| parts.contains(&word));
    words.contains(&"liquid")
        && !has(&["steam", "bath"])
        && (has(&["water", "glycol", "brine", "oil", "coolant", "fluid"]) || library::find(text).is_ok())
}

/// How to write a value of this shape.
fn example(shape: &Shape) -> String {
    match shape {
        Shape::Text => "text in double quotes".into(),
        Shape::Version => VERSION.to_string(),
        Shape::Word(words) => format!("one of {}", listed(&words())),
        Shape::Quantity(kinds, _) => format!("{}, such as {}", kinds[0].facts().noun, kinds[0].facts().examples),
        Shape::Table(table) => example(&table.value),
        Shape::FlagOr(quantity) => format!("true, false or {}", example(quantity)),
        Shape::Fluid(_) => "a name such as \"water\", or properties in { }".into(),
        Shape::List(_) => "a list in [ ]".into(),
        Shape::Object(_) | Shape::Tagged(..) | Shape::Named(_) | Shape::Paths => "an object in { }".into(),
    }
}

pub fn addition(key: &Key) -> String {
    format!("add \"{}\": {}", key.name, example(&key.shape))
}

pub fn mismatch(name: &str, shape: &Shape, value: &Value) -> Error {
    let found = match value {
        Value::Null => "null",
        Value::Flag(_) => "true or false",
        Value::Number(_) | Value::Input(_) => "a number",
        Value::Text(_) => "text",
        Value::List(_) => "a list",
        Value::Object(_) => "an object",
    };
    let subject = if name.is_empty() { "a scenario".into() } else { format!("`{name}`") };
    Error::input(format!("{subject} cannot be {found} here"), format!("write {}", example(shape)))
}

/// The one of `names` that `key` was likely meant for, and the fix.
pub fn unknown_key<'a>(key: &str, shape: &Shape, names: &[&'a str]) -> (Option<&'a str>, String) {
    match (for_key(key, names), shape.other_types(key)) {
        (Some(hint), _) => (hint.meant, hint.fix.into()),
        (None, Some(elsewhere)) => (None, elsewhere),
        (None, None) => (nearest(key, names.iter().copied()), suggest(key, names)),
    }
}
