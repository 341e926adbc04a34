//! What a scenario says, path by path.

use std::collections::HashMap;

use super::tree::Value;
use super::{Input, Scenario};

/// What stands at one path.
#[derive(Clone)]
pub struct Setting {
    pub path: String,
    /// A number as it was typed, or a word in its usual spelling.
    pub text: String,
    pub number: Option<(Input, f64)>,
    pub is_default: bool,
}

impl Scenario {
    /// All that the answer depends on, with the defaults.
    pub fn settings(&self) -> Vec<Setting> {
        let (mut settings, typed): (_, HashMap<_, _>) = (Vec::new(), self.texts().into_iter().collect());
        let inputs: HashMap<&str, usize> = self.inputs.iter().map(|input| input.path.as_str()).zip(0..).collect();
        self.checked.visit(&mut |node| {
            let (path, top) = (node.path.clone(), node.path.split('.').next().unwrap_or_default());
            let number = inputs.get(path.as_str()).map(|index| (self.inputs[*index].clone(), self.numbers[*index]));
            let text = match (&number, &node.value) {
                _ if matches!(top, "name" | "$schema" | "version" | "sweep" | "uncertainty")
                    || noted(&path).is_some() =>
                {
                    return;
                }
                (Some((input, value)), _) => typed.get(&path).cloned().unwrap_or_else(|| input.show(*value)),
                (_, Value::Text(text) | Value::Number(text)) => text.clone(),
                (_, Value::Flag(flag)) => flag.to_string(),
                _ => return,
            };
            settings.push(Setting { is_default: !typed.contains_key(&path), path, text, number });
        });
        settings
    }

    /// Every path that has a value, with that value as it was typed.
    pub fn as_typed(&self) -> Vec<(String, String)> {
        let is_input = |path: &str| !matches!(path, "name" | "$schema") && noted(path).is_none();
        self.texts().into_iter().filter(|(path, _)| is_input(path)).collect()
    }

    /// Each note, after the path of the object that it is in.
    pub fn notes(&self) -> Vec<(String, String)> {
        let mut notes: Vec<(String, String)> =
            self.texts().into_iter().filter_map(|(path, text)| Some((noted(&path)?.into(), text))).collect();
        notes.sort_by_key(|(path, _)| !path.is_empty());
        notes
    }

    fn texts(&self) -> Vec<(String, String)> {
        let mut found = Vec::new();
        self.draft.root.visit(&mut |node| match &node.value {
            Value::Text(text) | Value::Number(text) => found.push((node.path.clone(), text.clone())),
            Value::Flag(flag) => found.push((node.path.clone(), flag.to_string())),
            _ => {}
        });
        found
    }
}

/// The path of the object whose `notes` are at `path`.
fn noted(path: &str) -> Option<&str> {
    path.strip_suffix(".notes").or((path == "notes").then_some(""))
}
