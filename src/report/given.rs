//! What a result must say about its input: what `--set` changed, and which numbers may have been misread.

use serde_json::json;

use super::warnings::warning;
use super::writeup::Warning;
use crate::scenario::{Override, Range, Request, Scenario, Spread, ends};
use crate::study::size::Question;
use crate::text::Typed;
use crate::units::meanings;

/// So many ambiguous numbers get a warning each. Any more are counted.
const MOST_NAMED: usize = 12;

/// The characters of a chart's subtitle that its list of changes may take.
const SUBTITLE_CHANGES: usize = 64;

/// The typed numbers whose point may have been meant to mark thousands.
#[derive(Default)]
pub struct Ambiguities(Vec<String>);

impl Ambiguities {
    /// Those among a scenario's inputs.
    pub fn of(scenario: &Scenario) -> Self {
        let mut found = Self::default();
        for (path, text) in scenario.as_typed() {
            if meanings(&text, &path).is_some() && scenario.slot(&path).is_some() {
                found.look(&path, &path, [text]);
            }
        }
        found
    }

    /// Adds those in ranges or distributions. What is neither has been refused by its study.
    pub fn in_requests(mut self, requests: &[Request]) -> Self {
        for Request { path, value } in requests {
            let (path, text) = (path.text.trim(), value.text.trim());
            let texts = Spread::parse(text).map(|spread| spread.texts).or_else(|_| Range::parse(text).map(|r| r.texts));
            self.look(path, path, texts.unwrap_or_default());
        }
        self
    }

    /// Adds those in the goal, the range and the limits.
    pub fn in_question(mut self, question: &Question) -> Self {
        let bound = |typed: &Typed| typed.text.rsplit(['<', '>', '≤', '≥', '=']).next().map(String::from);
        self.look(question.goal_form.flag(), "", bound(&question.goal));
        self.look("--between", &question.find.text, question.between.iter().flat_map(|range| ends(&range.text)));
        self.look("--limit", "", question.limits.iter().filter_map(bound));
        self
    }

    /// Adds the argument of `flag`, if it is one.
    pub fn in_argument(mut self, flag: &str, argument: Option<&Typed>) -> Self {
        self.look(flag, "", argument.map(|typed| typed.text.clone()));
        self
    }

    /// `texts` stand at what the user knows as `place`, and are values of the input at `path`.
    fn look(&mut self, place: &str, path: &str, texts: impl IntoIterator<Item = String>) {
        for text in texts {
            self.0.extend(meanings(&text, path).map(|meant| {
                format!(
                    "In `{place}`, \"{0}\" is read as {1}, with a decimal point. If you mean {2}, write \"{2}\". \
                     If not, write \"{1}\".",
                    text.trim(),
                    meant.decimal,
                    meant.thousands
                )
            }));
        }
    }

    pub fn warnings(self) -> Vec<Warning> {
        let others = (self.0.len() > MOST_NAMED).then(|| {
            format!("In all, {} numbers have a point that is read as decimal but may mark thousands.", self.0.len())
        });
        self.0.into_iter().take(MOST_NAMED).chain(others).map(|message| warning("ambiguous_number", message)).collect()
    }

    /// Puts their warnings first, since a misread number may be the cause of all the others.
    pub fn warn(self, warnings: &mut Vec<Warning>) {
        let own = self.warnings();
        warnings.retain(|warning| !own.contains(warning));
        warnings.splice(..0, own);
    }
}

/// The summary's `overrides`.
pub fn overrides(scenario: &Scenario) -> serde_json::Value {
    let entry = |change: &Override| json!({ "path": change.path, "value": change.value, "was": change.was });
    scenario.overrides().iter().map(entry).collect()
}

/// A sentence for each change.
pub fn changes(scenario: &Scenario) -> Vec<String> {
    let sentence = |Override { path, value, was, .. }: &Override| match (value, was) {
        (Some(value), Some(was)) => format!("Changed by --set: `{path}` is {value}, in place of {was}."),
        (Some(value), None) => format!("Changed by --set: `{path}` is {value}."),
        (None, _) => format!("Changed by --set: `{path}` is removed."),
    };
    scenario.overrides().iter().map(sentence).collect()
}

/// The changes in the few words that a chart has room for, if there are any.
pub fn changes_in_brief(overrides: &[Override]) -> Option<String> {
    let brief = |Override { typed_path, value, .. }: &Override| match value {
        Some(value) => format!("{typed_path} = {}", shortened(value, SUBTITLE_CHANGES / 2)),
        None => format!("no {typed_path}"),
    };
    let mut all = overrides.iter().map(brief).peekable();
    let mut text = all.next()?;
    while let Some(next) = all.next_if(|next| text.chars().count() + next.chars().count() < SUBTITLE_CHANGES) {
        text += &format!(", {next}");
    }
    Some(match all.count() {
        0 => text,
        more => format!("{text} and {more} more"),
    })
}

/// `text` cut to `most` characters, with a mark where it was cut.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() > most {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    } else {
        text.into()
    }
}
