//! One field of a form, or a group of them.

use serde::Serialize;
use serde_json::{Map, Value as Json};

use crate::error::Mistake;

#[derive(Default, Serialize)]
pub struct Field {
    /// The keys and list places that lead to it.
    pub keys: Vec<String>,
    pub label: String,
    pub help: &'static str,
    pub control: Control,
    /// As it is written; none if it is not there. It is empty for a group that is there.
    pub value: Option<String>,
    pub default: Option<&'static str>,
    /// The usual unit, and some values that would do.
    pub unit: &'static str,
    pub examples: String,
    /// Whether the scenario cannot do without it, or a mistake names it as missing.
    pub is_needed: bool,
    /// What a `Choice` takes, or what another control offers.
    pub choices: Vec<Choice>,
    pub children: Vec<Field>,
    /// What can be added to a list, or to an object with the user's own keys.
    pub additions: Vec<Addition>,
    /// The other way to give it, such as a table in place of one value.
    pub other_form: Option<Addition>,
    pub mistakes: Vec<Mistake>,
}

#[derive(Default, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Control {
    /// What is typed is always text.
    Text,
    /// What is typed may also be a number, true or false, or JSON.
    #[default]
    Value,
    Choice,
    /// Its keys are the format's.
    Object,
    List,
    /// Its keys are the user's.
    Named,
    /// One row of a table.
    Row,
}

#[derive(Serialize)]
pub struct Choice {
    pub value: String,
    /// The keys beside it that do not go with this choice, with their values.
    pub drops: Map<String, Json>,
    /// The keys that do. The page gives them back the values that an earlier choice dropped.
    pub takes: Vec<&'static str>,
}

#[derive(Serialize)]
pub struct Addition {
    pub label: String,
    /// The key or list place that it would get.
    pub key: String,
    pub value: Json,
}

impl Control {
    pub fn is_group(self) -> bool {
        !matches!(self, Self::Text | Self::Value | Self::Choice)
    }
}

impl Choice {
    pub fn of(value: impl Into<String>) -> Self {
        Self { value: value.into(), drops: Map::new(), takes: Vec::new() }
    }
}

impl Field {
    /// Takes the mistakes that are about it. One that names a single missing key goes to that key's field.
    pub fn take(&mut self, mistakes: impl Iterator<Item = Mistake>) {
        for mut mistake in mistakes {
            let (cause, fix) = (&mistake.cause, mistake.fix.as_deref().unwrap_or_default());
            let names = |child: &&mut Field| {
                let key = child.keys.last().map_or("", String::as_str);
                child.value.is_none()
                    && (cause.contains(&format!("`{key}`")) || fix.contains(&format!("add \"{key}\"")))
            };
            let mut missing: Vec<&mut Field> = self.children.iter_mut().filter(names).collect();
            if let [only] = &mut missing[..] {
                // In a form, nobody types the key or its brackets.
                if fix.starts_with("add \"") {
                    mistake.fix = Some(match only.examples.as_str() {
                        "" => "fill it in here".into(),
                        examples => format!("enter a value, such as {examples}"),
                    });
                }
                only.is_needed = true;
                only.mistakes.push(mistake);
            } else {
                // Of several that would do, a group stays folded.
                missing.iter_mut().for_each(|child| child.is_needed |= !child.control.is_group());
                self.mistakes.push(mistake);
            }
        }
    }
}
