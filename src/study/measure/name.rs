//! A measure's name as it is typed: `time`, `coil.lowest_velocity`, or a name with an argument after a dot.

use super::reading::End;
use super::table::{Row, Scope};
use crate::error::{Error, Result, listed, suggest};
use crate::scenario::Scenario;

/// A misspelling shares at least this part of its letters with the name. `inlet` shares half with `outlet`.
const LEAST_LIKENESS: f64 = 0.7;

pub struct Name {
    pub row: &'static Row,
    /// The row's name or the synonym that was typed.
    pub word: &'static str,
    /// The index and name of the site or argument.
    pub part: Option<(usize, String)>,
    /// The end of its range, if the name says.
    pub end: Option<End>,
}

impl Name {
    pub fn plain(row: &'static Row) -> Self {
        Self { row, word: row.name, part: None, end: None }
    }

    pub fn parse(text: &str, table: &'static [Row], scenario: &Scenario) -> Result<Self> {
        let (head, argument) = text.split_once('.').unwrap_or((text, ""));
        if let Some(name) = Self::find(head, table)
            && let Some(arguments) = name.row.arguments
        {
            return Ok(Self { part: Some(choose(argument, &arguments(scenario), head)?), ..name });
        }
        let (site, word) = text.rsplit_once('.').map_or((None, text), |(site, word)| (Some(site), word));
        let Some(name) = Self::find(word, table).filter(|name| name.row.arguments.is_none()) else {
            return Err(match Self::find(head, table) {
                Some(name) if name.row.scope.has_sites() => Error::input(
                    format!("`{head}` takes nothing after a dot"),
                    format!("a surface's name goes in front, as in `{argument}.{head}`"),
                ),
                Some(_) => Error::input(format!("`{head}` takes nothing after a dot"), format!("write `{head}`")),
                None => Error::input(format!("`{word}` is not the name of a measure"), advice(word, table)),
            });
        };
        match site.map(|site| site.strip_prefix("surfaces.").unwrap_or(site)) {
            None => Ok(name),
            Some(site) if name.row.scope.has_sites() => {
                Ok(Self { part: Some(choose(site, &scenario.sites(), word)?), ..name })
            }
            Some(_) => Err(Error::input(
                format!("`{word}` is a result of the whole batch, and takes no name in front"),
                format!("write `{word}`"),
            )),
        }
    }

    fn find(word: &str, table: &'static [Row]) -> Option<Self> {
        let exactly = |word: &str| {
            table.iter().find_map(|row| {
                let word = [&row.name].into_iter().chain(row.synonyms).find(|own| **own == word)?;
                Some(Self { word, ..Self::plain(row) })
            })
        };
        let at_end = |end: End| {
            let name = exactly(word.strip_prefix(end.word())?.strip_prefix('_')?)?;
            matches!(name.row.scope, Scope::Range(_)).then_some(Self { end: Some(end), ..name })
        };
        exactly(word).or_else(|| at_end(End::Highest)).or_else(|| at_end(End::Lowest))
    }
}

fn choose(part: &str, parts: &[String], measure: &str) -> Result<(usize, String)> {
    if let Some(index) = parts.iter().position(|own| own == part) {
        return Ok((index, part.into()));
    }
    let cause = match part {
        "" => format!("`{measure}` needs a name, joined to it by a dot"),
        _ => format!("the scenario has no `{part}`"),
    };
    let names: Vec<&str> = parts.iter().map(String::as_str).collect();
    Err(Error::input(cause, if names.is_empty() { "choose another measure".into() } else { suggest(part, &names) }))
}

/// What to write in place of an unknown name.
///
/// The temperatures of different streams differ in one short word. So that word alone is compared, and it must be
/// nearly right. A guess comes with its meaning.
fn advice(word: &str, table: &[Row]) -> String {
    let typed: String = word.to_lowercase().chars().take(80).collect();
    let likeness = |row: &Row| {
        let (typed_stem, own) = (stem(typed.strip_suffix(row.kind.facts().suffix).unwrap_or(&typed)), stem(row.name));
        let begun = typed_stem.len() > 3 && own.starts_with(&typed_stem);
        strsim::normalized_damerau_levenshtein(&typed_stem, &own).max(if begun { LEAST_LIKENESS } else { 0.0 })
    };
    match table.iter().filter(|row| likeness(row) >= LEAST_LIKENESS).max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
    {
        Some(row) => format!("did you mean `{}`? It is {}", row.name, row.meaning),
        None => format!(
            "use one of {}; `batchheat check` says what each means",
            listed(&table.iter().map(|row| row.name).collect::<Vec<_>>())
        ),
    }
}

/// A name without the word "temperature", however that is spelt.
fn stem(name: &str) -> String {
    let is_temperature = |word: &str| {
        word.starts_with("temp") || strsim::normalized_damerau_levenshtein(word, "temperature") >= LEAST_LIKENESS
    };
    name.split(['_', ' ', '-']).filter(|word| !is_temperature(word)).collect::<Vec<_>>().join("_")
}

#[cfg(test)]
mod tests {
    use super::super::table::TIME;
    use super::*;
    use crate::scenario::{Draft, examples};

    #[test]
    fn a_row_can_take_an_argument_after_a_dot() {
        const SHARES: &[Row] = &[Row { name: "share", arguments: Some(|_| vec!["A".into(), "B.1".into()]), ..TIME }];
        let scenario = Draft::parse("", examples::find("known-ua").unwrap().1).unwrap().settle(&[]).unwrap();
        let part = |text| Name::parse(text, SHARES, &scenario).map(|name| name.part).map_err(|error| error.to_string());
        assert_eq!(part("share.B.1"), Ok(Some((1, "B.1".into()))));
        assert!(part("share").unwrap_err().contains("use one of `A`, `B.1`"));
        assert!(part("share.C").unwrap_err().contains("the scenario has no `C`"));
    }
}
