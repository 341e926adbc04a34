//! Writes `docs/keys.md` from the format's table, and holds the page to it.

use super::SCENARIO;
use crate::scenario::shape::{Key, Keys, Need, Shape, usual_word};
use crate::units::Kind;

const OPENING: &str = "# Key reference

This page lists every key of a scenario. [Scenarios](scenarios.md) explains how the keys go together.

- **Unit** gives the usual SI unit. Any unit of the same kind may be used.
- **Required** says yes if the key must always be given in its object. Other keys are needed only in some cases, such
  as a `diameter` for a jacket. If one of those is missing, the error names it.
- Any object may also have `notes`, which is free text for the report.
";

/// One object of the format. Objects with the same keys share one.
struct Section {
    path: String,
    /// The help of each key, by which an object is known again.
    helps: Vec<&'static str>,
    text: String,
}

fn quoted(words: &[&str]) -> String {
    words.iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}

fn unit(shape: &Shape, path: &str, sections: &mut Vec<Section>) -> String {
    let mut link = |tag: Option<&str>, variants: &[(&str, Keys)]| {
        let anchor = section(path, tag, variants, sections).replace('.', "").to_lowercase();
        format!("[object](#{anchor})")
    };
    let of_kind = |kind: &Kind| match kind {
        Kind::Number => "number",
        Kind::RateConstant => "(m³/mol)ⁿ⁻¹/s, for order n",
        _ => kind.facts().si,
    };
    match shape {
        Shape::Text => "text".into(),
        Shape::Version => "number".into(),
        Shape::Paths => "values by [path](scenarios.md#paths)".into(),
        Shape::Word(words) => quoted(&words()),
        Shape::Quantity(kinds, _) => kinds.iter().map(of_kind).collect::<Vec<_>>().join(" or "),
        Shape::Table(table) => {
            format!(
                "{}; or a table against {}",
                unit(&table.value, path, sections),
                unit(&table.across, path, sections)
            )
        }
        Shape::FlagOr(quantity) => format!("{} or `true`", unit(quantity, path, sections)),
        Shape::Fluid(keys) => format!("a name or an {}", link(None, &[("", keys)])),
        Shape::Object(keys) => link(None, &[("", keys)]),
        Shape::Tagged(tag, variants) => link(Some(tag), variants),
        Shape::List(item) => format!("list of {}", unit(item, &format!("{path}.N"), sections)),
        Shape::Named(item) => format!("{}, for each name", unit(item, &format!("{path}.NAME"), sections)),
    }
}

/// The help and the default. A default that is no fixed value is a sentence of the help.
fn help_and_default(key: &Key) -> (&'static str, String) {
    let in_help = [". The default is ", ". By default "].into_iter().find_map(|words| key.about.split_once(words));
    match (key.need, in_help) {
        (Need::Default(value), _) => (key.about, format!("`{value}`")),
        (_, Some((help, default))) => (help, default.into()),
        _ => (key.about, String::new()),
    }
}

/// Adds the section of an object unless it is there, and gives its heading.
fn section(path: &str, tag: Option<&str>, variants: &[(&str, Keys)], sections: &mut Vec<Section>) -> String {
    let mut keys: Vec<(&Key, Vec<&str>)> = Vec::new();
    for (word, groups) in variants {
        for key in groups.iter().copied().flatten() {
            match keys.iter_mut().find(|(known, _)| (known.name, known.about) == (key.name, key.about)) {
                Some((_, words)) => words.push(word),
                None => keys.push((key, vec![word])),
            }
        }
    }
    let helps: Vec<&str> = keys.iter().map(|(key, _)| key.about).collect();
    if let Some(known) = sections.iter().find(|known| known.helps == helps) {
        return known.path.clone();
    }
    let place = sections.len();
    sections.push(Section { path: path.into(), helps, text: String::new() });

    let row = |[name, variant, unit, default, required, help]: [&str; 6]| {
        let variant = tag.map_or(String::new(), |_| format!(" {variant} |"));
        format!("| {name} |{variant} {unit} | {default} | {required} | {help} |\n")
    };
    let mut text =
        row(["key", &format!("for `{}`", tag.unwrap_or_default()), "unit", "default", "required", "meaning"]);
    text += &row(["---"; 6]);
    if let Some(tag) = tag {
        let words = quoted(&variants.iter().map(|variant| variant.0).collect::<Vec<_>>());
        let (default, required) = usual_word(tag).map_or((String::new(), "yes"), |word| (quoted(&[word]), "no"));
        text += &row([&quoted(&[tag]), "all", &words, &default, required, "It decides which other keys apply."]);
    }
    for (key, words) in keys {
        let unit = unit(&key.shape, format!("{path}.{}", key.name).trim_start_matches('.'), sections);
        let variant = if words.len() == variants.len() { "all".into() } else { quoted(&words) };
        let ((help, default), required) =
            (help_and_default(key), if key.need == Need::Required { "yes" } else { "no" });
        text += &row([&quoted(&[key.name]), &variant, &unit, &default, required, &format!("{help}.")]);
    }
    sections[place].text = text;
    path.into()
}

#[test]
fn the_key_reference_is_that_of_the_format() {
    let mut sections = Vec::new();
    unit(&SCENARIO, "", &mut sections);
    let mut page = OPENING.to_string();
    for Section { path, text, .. } in sections {
        page += &format!("\n## {}\n\n{text}", if path.is_empty() { "The top level".into() } else { quoted(&[&path]) });
    }
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    if std::env::var("INSTA_UPDATE").is_ok_and(|wish| wish == "always") {
        std::fs::write(file, &page).unwrap();
    }
    let saved = std::fs::read_to_string(file).unwrap();
    assert!(saved.lines().eq(page.lines()), "docs/keys.md is out of date; `INSTA_UPDATE=always cargo test` renews it");
}
