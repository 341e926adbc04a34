//! JSON that remembers where each part of it was written.

use std::collections::HashMap;

use jsonc_parser::common::Ranged;
use jsonc_parser::errors::{ParseError, ParseErrorKind};
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions, ast, parse_to_ast};

use super::Slot;
use crate::error::{Error, Place, Result, all};

const DEEPEST: usize = 32;

/// JSON, with comments and trailing commas.
pub const SYNTAX: ParseOptions = ParseOptions {
    allow_comments: true,
    allow_loose_object_property_names: false,
    allow_trailing_commas: true,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

#[derive(Debug, Clone)]
pub struct Node {
    pub value: Value,
    pub place: Place,
    /// The path at which it was written, which a step's `set` does not change.
    pub path: String,
    /// Whether it is a default that the user left out.
    pub implied: bool,
}

#[derive(Debug, Clone)]
pub enum Value {
    Null,
    Flag(bool),
    /// As it was written.
    Number(String),
    Text(String),
    List(Vec<Node>),
    Object(Vec<Member>),
    /// A quantity that has been checked.
    Input(Slot),
}

#[derive(Debug, Clone)]
pub struct Member {
    pub key: String,
    pub place: Place,
    pub node: Node,
}

pub fn joined(parent: &str, key: &str) -> String {
    if parent.is_empty() { key.into() } else { format!("{parent}.{key}") }
}

impl Node {
    pub fn new(value: Value, place: &Place) -> Self {
        Self { value, place: place.clone(), path: String::new(), implied: false }
    }

    /// Parses `text`, which stands at `place`.
    pub fn parse(text: &str, place: &Place) -> Result<Self> {
        let at = |start: usize, end: usize| place.part(start..end);
        if let Some(start) = too_deep(text) {
            let cause = format!("this is nested more than {DEEPEST} levels deep");
            return Err(Error::input(cause, "check that it is a scenario file").at(&at(start, start + 1)));
        }
        let parsed = parse_to_ast(text, &CollectOptions::default(), &SYNTAX)
            .map_err(|error| broken(&error, text).at(&at(error.range().start, error.range().end)))?;
        let empty =
            || Error::input("the scenario is empty", "start from an example: `batchheat new` lists them").at(&at(0, 0));
        convert(parsed.value.ok_or_else(empty)?, &at)
    }

    /// Gives every node its path.
    pub fn label(&mut self, path: String) {
        match &mut self.value {
            Value::List(items) => {
                items.iter_mut().enumerate().for_each(|(i, item)| item.label(joined(&path, &i.to_string())))
            }
            Value::Object(members) => {
                members.iter_mut().for_each(|member| member.node.label(joined(&path, &member.key)))
            }
            _ => {}
        }
        self.path = path;
    }

    /// Calls `look` on this node and on every one inside it.
    pub fn visit(&self, look: &mut impl FnMut(&Node)) {
        look(self);
        self.members().iter().map(|member| &member.node).chain(self.items()).for_each(|child| child.visit(look));
    }

    pub fn members(&self) -> &[Member] {
        if let Value::Object(members) = &self.value { members } else { &[] }
    }

    pub fn items(&self) -> &[Node] {
        if let Value::List(items) = &self.value { items } else { &[] }
    }

    pub fn items_mut(&mut self) -> &mut [Node] {
        if let Value::List(items) = &mut self.value { items } else { &mut [] }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.members().iter().find(|member| member.key == key).map(|member| &member.node)
    }

    /// A string's or a number's text.
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) | Value::Number(text) = &self.value { Some(text) } else { None }
    }

    /// What stands at `keys`, as it was typed. A list or an object is given as JSON.
    pub fn typed_at(&self, keys: &[String]) -> Option<String> {
        match keys.split_first() {
            Some((key, rest)) => self.get(key).or_else(|| self.items().get(key.parse::<usize>().ok()?))?.typed_at(rest),
            None if matches!(self.value, Value::Null) => None,
            None => Some(self.text().map_or_else(|| self.to_json().to_string(), String::from)),
        }
    }

    /// Puts `new` at `keys`, making the objects on the way. A null takes a list's item out.
    pub fn put(&mut self, keys: &[String], new: Node) {
        let Some((key, rest)) = keys.split_first() else {
            *self = new;
            return;
        };
        match &mut self.value {
            Value::List(items) => match key.parse::<usize>().ok().filter(|index| *index < items.len()) {
                Some(index) if rest.is_empty() && matches!(new.value, Value::Null) => drop(items.remove(index)),
                Some(index) => items[index].put(rest, new),
                None => {}
            },
            Value::Object(members) => {
                let index = members.iter().position(|member| member.key == *key).unwrap_or(members.len());
                if index == members.len() {
                    let node = Node { path: joined(&self.path, key), ..Node::new(Value::Null, &new.place) };
                    members.push(Member { key: key.clone(), place: new.place.clone(), node });
                }
                members[index].node.put(rest, new);
            }
            _ => {
                self.value = Value::Object(Vec::new());
                self.put(keys, new);
            }
        }
    }

    pub fn to_json(&self) -> serde_json::Value {
        match &self.value {
            Value::Null | Value::Input(_) => serde_json::Value::Null,
            Value::Flag(flag) => (*flag).into(),
            Value::Number(text) => text.parse().map_or_else(|_| text.as_str().into(), serde_json::Value::Number),
            Value::Text(text) => text.as_str().into(),
            Value::List(items) => items.iter().map(Node::to_json).collect(),
            Value::Object(members) => {
                // Only in a step's `set` does a null say something: it takes a key away.
                let kept =
                    members.iter().filter(|m| !matches!(m.node.value, Value::Null) || self.path.ends_with(".set"));
                kept.map(|member| (member.key.clone(), member.node.to_json())).collect()
            }
        }
    }
}

fn convert(value: ast::Value, at: &impl Fn(usize, usize) -> Place) -> Result<Node> {
    let place = at(value.start(), value.end());
    let value = match value {
        ast::Value::NullKeyword(_) => Value::Null,
        ast::Value::BooleanLit(flag) => Value::Flag(flag.value),
        ast::Value::NumberLit(number) => Value::Number(number.value.into()),
        ast::Value::StringLit(text) => Value::Text(text.value.into_owned()),
        ast::Value::Array(list) => Value::List(all(list.elements.into_iter().map(|item| convert(item, at)))?),
        ast::Value::Object(object) => {
            let mut seen = HashMap::new();
            Value::Object(all(object.properties.into_iter().map(|property| {
                let (place, key) = (at(property.name.start(), property.name.end()), property.name.into_string());
                // A key is reported once, however often it is repeated.
                if let Some(first) =
                    seen.entry(key.clone()).or_insert_with(|| Some(place.clone())).take_if(|first| *first != place)
                {
                    let fix = format!("keep this one or the one on line {}", first.line());
                    return Err(Error::input(format!("`{key}` is given twice"), fix).at(&place));
                }
                Ok(Member { key, place, node: convert(property.value, at)? })
            }))?)
        }
    };
    Ok(Node::new(value, &place))
}

/// Where the nesting first passes the limit. The parser recurses, so this is found before it runs.
fn too_deep(text: &str) -> Option<usize> {
    let (mut depth, mut scanner) = (0_usize, Scanner::new(text, &ScannerOptions::default()));
    // The parser stops where the scanner does, and says why.
    while let Ok(Some(token)) = scanner.scan() {
        match token {
            Token::OpenBrace | Token::OpenBracket if depth == DEEPEST => return Some(scanner.token_start()),
            Token::OpenBrace | Token::OpenBracket => depth += 1,
            Token::CloseBrace | Token::CloseBracket => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

fn broken(error: &ParseError, text: &str) -> Error {
    use ParseErrorKind::*;
    let curly = text.get(error.range().start..).is_some_and(|rest| rest.starts_with(['“', '”', '„', '‘', '’']));
    // In Shift JIS, GBK and Big5, the second byte of a character can be that of a backslash.
    let legacy = text.match_indices('\\').any(|(at, _)| text[..at].ends_with(|c: char| !c.is_ascii()));
    let fix = match error.kind() {
        _ if text.trim_start().starts_with("```") => "remove the lines of ``` before and after the scenario",
        String(_) if legacy => "save the file as UTF-8, and write \\\\ for a backslash",
        _ if curly => "use straight double quotes, not a word processor's curly ones",
        _ if text.get(error.range().start..).is_some_and(|rest| rest.starts_with('#')) => "start a comment with //",
        UnterminatedCommentBlock => "close the comment with */",
        ExpectedComma => "add a comma here; a quantity goes in quotes with its unit, as in \"2.4 kg/s\"",
        UnterminatedObject => "close it with }",
        UnterminatedArray => "close it with ]",
        MultipleRootJsonValues => "look for an extra } before this",
        String(_) => "close the string with \" on its line, and write \\\\ for a backslash",
        SingleQuotedStringsNotAllowed | ExpectedStringObjectProperty | UnexpectedWord => {
            "put keys and text in double quotes"
        }
        _ => "check the quotes, commas and brackets here",
    };
    Error::input(format!("this is not valid JSON: {}", error.kind().to_string().to_lowercase()), fix)
}
