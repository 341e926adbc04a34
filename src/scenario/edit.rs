//! Changes to the text of a scenario that leave the rest of it as it is: its comments, its order and its layout.

use std::ops::Range;

use jsonc_parser::cst::{CstInputValue, CstNode, CstRootNode};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::Draft;
use super::references::{Move, updates};
use super::tree::{Node, SYNTAX, Value};
use crate::error::{Error, Result};

/// No key of a scenario lies deeper.
const MOST_KEYS: usize = 16;

#[derive(Deserialize)]
pub struct Edit {
    /// The keys and list places on the way to what is changed.
    keys: Vec<String>,
    #[serde(flatten)]
    change: Change,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
enum Change {
    /// It makes the objects on the way. One place past the end of a list adds to it.
    Set {
        value: Json,
    },
    Remove,
    Rename {
        to: String,
    },
    /// It changes places with another in the same list or object.
    Swap {
        with: String,
    },
}

fn child<'a>(node: &'a Node, key: &str) -> Option<&'a Node> {
    node.get(key).or_else(|| node.items().get(key.parse::<usize>().ok()?))
}

/// The text of an item, or of a key with its value.
fn stretch(parent: &Node, key: &str) -> Option<Range<usize>> {
    let value = &child(parent, key)?.place.range;
    let member = parent.members().iter().find(|member| member.key == key);
    Some(member.map_or(value.start, |member| member.place.range.start)..value.end)
}

fn replaced(text: &str, range: &Range<usize>, new: &str) -> String {
    [&text[..range.start], new, &text[range.end..]].concat()
}

impl Edit {
    /// Paths and names that point at what it changes are changed with it.
    pub fn apply(&self, text: &str) -> Result<String> {
        let alone = self.apply_alone(text)?;
        let change = match &self.change {
            Change::Set { .. } => return Ok(alone),
            Change::Remove => Move::Removed,
            Change::Rename { to } => Move::Renamed(to),
            Change::Swap { with } => Move::Swapped(with),
        };
        let needed = |text: &str| Draft::parse("scenario", text).map(|draft| updates(&draft.root, &self.keys, change));
        let mut text = text.to_string();
        // Orphans go first, since the path of one may be the new path of another line.
        for keys in needed(&text)?.orphans {
            text = Self { keys, change: Change::Remove }.apply_alone(&text)?;
        }
        let mut words = needed(&text)?.words;
        words.sort_by_key(|word| word.0.start);
        for (range, word) in words.iter().rev() {
            text = replaced(&text, range, &json!(word).to_string());
        }
        self.apply_alone(&text)
    }

    fn apply_alone(&self, text: &str) -> Result<String> {
        let (root, keys) = (Draft::parse("scenario", text)?.root, &self.keys[..]);
        // The nodes on the way, as far as they are there.
        let mut way = vec![&root];
        while let Some(next) = keys.get(way.len() - 1).and_then(|key| child(way[way.len() - 1], key)) {
            way.push(next);
        }
        let (last, found) = (way[way.len() - 1], way.len() - 1);
        let own = keys.last().filter(|_| found == keys.len()).map(|key| (way[found - 1], key.as_str()));
        let edited = match (&self.change, own) {
            _ if keys.is_empty() || keys.len() > MOST_KEYS => None,
            (Change::Set { value }, _) => set(text, last, keys, found, value),
            (Change::Remove, None) => Some(text.into()),
            (Change::Remove, Some(_)) => in_tree(text, keys, |node| {
                node.parent().and_then(|parent| parent.as_object_prop()).map_or(node, CstNode::from).remove();
                Some(())
            }),
            (Change::Rename { to }, Some((parent, key))) if to != key && parent.get(to).is_some() => {
                return Err(Error::input(format!("the name \"{to}\" is already in use"), "choose another name"));
            }
            (Change::Rename { to }, Some((parent, key))) => {
                let member = parent.members().iter().find(|member| member.key == key);
                member.map(|member| replaced(text, &member.place.range, &json!(to).to_string()))
            }
            (Change::Swap { with }, Some((parent, key))) => {
                stretch(parent, key).zip(stretch(parent, with)).filter(|(a, b)| a != b).map(|(a, b)| {
                    let (first, second) = if a.start < b.start { (a, b) } else { (b, a) };
                    replaced(&replaced(text, &second, &text[first.clone()]), &first, &text[second.clone()])
                })
            }
            _ => None,
        };
        edited.ok_or_else(|| Error::input(format!("the scenario has no `{}` to change", keys.join(".")), "try again"))
    }
}

/// `last` is the deepest node that is there, and `found` of the `keys` lead to it.
fn set(text: &str, last: &Node, keys: &[String], found: usize, value: &Json) -> Option<String> {
    let nested = |keys: &[String]| keys.iter().rev().fold(value.clone(), |inner, key| json!({ key: inner }));
    let rest = || input(nested(&keys[found + 1..]));
    match (&last.value, keys.get(found)) {
        (Value::Object(_), Some(key)) => {
            in_tree(text, &keys[..found], |node| node.as_object().map(|own| _ = own.append(key, rest())))
        }
        (Value::List(_), Some(_)) => {
            in_tree(text, &keys[..found], |node| node.as_array().map(|own| _ = own.append(rest())))
        }
        _ => Some(replaced(text, &last.place.range, &nested(&keys[found..]).to_string())),
    }
}

/// Changes the node at `keys` in a tree that keeps the commas and the indentation right.
fn in_tree(text: &str, keys: &[String], change: impl FnOnce(CstNode) -> Option<()>) -> Option<String> {
    let root = CstRootNode::parse(text, &SYNTAX).ok()?;
    let inner = |node: CstNode, key: &String| match node.as_object() {
        Some(object) => object.get(key)?.value(),
        None => node.as_array()?.elements().into_iter().nth(key.parse().ok()?),
    };
    change(keys.iter().try_fold(root.value()?, inner)?).map(|()| root.to_string())
}

fn input(value: Json) -> CstInputValue {
    match value {
        Json::Null => CstInputValue::Null,
        Json::Bool(flag) => CstInputValue::Bool(flag),
        Json::Number(number) => CstInputValue::Number(number.to_string()),
        Json::String(text) => CstInputValue::String(text),
        Json::Array(items) => CstInputValue::Array(items.into_iter().map(input).collect()),
        Json::Object(members) => {
            CstInputValue::Object(members.into_iter().map(|(key, own)| (key, input(own))).collect())
        }
    }
}
