//! Parameter paths: from any unique ending to one place in a scenario.

use super::format::SCENARIO;
use super::shape::{NOTES, Shape};
use super::tree::{Node, Value};
use crate::error::{Error, Result, listed, nearest};

/// A place in a scenario, which may not be filled yet.
#[derive(Clone)]
pub struct Address {
    pub keys: Vec<String>,
    pub path: String,
    /// Unknown inside a table, a `set`, a `sweep` or an `uncertainty`.
    pub shape: Option<&'static Shape>,
    /// Whether the user wrote something there.
    pub written: bool,
    yields: bool,
}

impl Address {
    fn new(keys: Vec<String>, shape: Option<&'static Shape>, written: bool) -> Self {
        Self { path: keys.join("."), keys, shape, written, yields: false }
    }

    /// Lower ranks win: what is written over what could be, and the equipment over the steps.
    fn rank(&self) -> usize {
        let in_steps = self.keys.len() > 1 && self.keys[0] == "steps";
        4 * usize::from(!self.written) + 2 * usize::from(in_steps) + usize::from(self.yields && !self.written)
    }

    fn in_study(&self) -> bool {
        self.keys.len() > 1 && matches!(self.keys[0].as_str(), "sweep" | "uncertainty" | "fitted_over")
    }

    fn ends_with(&self, ending: &str) -> bool {
        self.path.strip_suffix(ending).is_some_and(|before| before.is_empty() || before.ends_with('.'))
    }
}

/// Every place in `root`, and every empty one that the format allows.
pub fn addresses(root: &Node) -> Vec<Address> {
    let mut found = Vec::new();
    collect(Some(root), Some(&SCENARIO), &mut Vec::new(), &mut found);
    found
}

fn collect(node: Option<&Node>, shape: Option<&'static Shape>, keys: &mut Vec<String>, found: &mut Vec<Address>) {
    let node = node.filter(|node| !matches!(node.value, Value::Null));
    if !keys.is_empty() {
        found.push(Address::new(keys.clone(), shape, node.is_some_and(|node| !node.implied)));
    }
    // The path `notes` means the scenario's own, before those of its parts.
    let at_top = keys.is_empty();
    let inner_notes = |name| name == NOTES.name && !at_top;
    let mut visit = |key: &str, node, shape, yields: bool| {
        let first = found.len();
        keys.push(key.into());
        collect(node, shape, keys, found);
        found[first..].iter_mut().for_each(|address| address.yields |= yields);
        keys.pop();
    };
    let known: Vec<_> = shape.iter().flat_map(|shape| shape.keys(node)).collect();
    for key in &known {
        visit(
            key.name,
            node.and_then(|node| node.get(key.name)),
            Some(&key.shape),
            key.yields || inner_notes(key.name),
        );
    }
    let inner = if let Some(Shape::List(item) | Shape::Named(item)) = shape { Some(*item) } else { None };
    for member in
        node.iter().flat_map(|node| node.members()).filter(|member| known.iter().all(|key| key.name != member.key))
    {
        visit(&member.key, Some(&member.node), inner, false);
    }
    for (index, item) in node.iter().flat_map(|node| node.items()).enumerate() {
        visit(&index.to_string(), Some(item), inner, false);
    }
}

pub fn resolve(root: &Node, path: &str) -> Result<Address> {
    let (path, all) = (path.trim(), addresses(root));
    if let Some(exact) = all.iter().find(|address| address.path == path && address.written) {
        return Ok(exact.clone());
    }
    let mut matches: Vec<&Address> =
        all.iter().filter(|address| address.ends_with(path) && !address.in_study()).collect();
    let best = matches.iter().map(|address| address.rank()).min();
    matches.retain(|address| Some(address.rank()) == best);
    match matches[..] {
        [] => new_entry(&all, path).ok_or_else(|| unknown(&all, path)),
        [only] => Ok(only.clone()),
        _ => matches.iter().find(|address| address.path == path).map(|exact| (*exact).clone()).ok_or_else(|| {
            let paths: Vec<&str> = matches.iter().map(|address| address.path.as_str()).collect();
            Error::input(
                format!("`{path}` could be any of {}", listed(&paths)),
                "give more of the path, so that it matches only one",
            )
        }),
    }
}

/// A key of the user's choosing: a new surface, or a new line in a `set`, `sweep` or `uncertainty`.
fn new_entry(all: &[Address], path: &str) -> Option<Address> {
    all.iter().find_map(|parent| {
        let key = path.strip_prefix(&parent.path)?.strip_prefix('.')?;
        let shape = match parent.shape? {
            Shape::Named(item) if !key.contains('.') => Some(*item),
            Shape::Paths => None,
            _ => return None,
        };
        Some(Address::new([&parent.keys[..], &[key.into()]].concat(), shape, false))
    })
}

fn unknown(all: &[Address], path: &str) -> Error {
    let parts: Vec<&str> = path.split('.').collect();
    let mut all: Vec<&Address> = all.iter().filter(|address| !address.in_study()).collect();
    all.sort_by_key(|address| address.rank());
    let ending = |address: &Address| address.keys[address.keys.len().saturating_sub(parts.len())..].join(".");
    let skips_keys = |address: &&&Address| {
        let mut keys = address.keys.iter();
        parts.iter().all(|part| keys.any(|key| key == part)) && keys.next().is_none()
    };
    let endings: Vec<String> = all.iter().map(|address| ending(address)).collect();
    let near = all.iter().find(skips_keys).map(|address| address.path.as_str());
    let (parent, key) = path.rsplit_once('.').unwrap_or(("", path));
    let mut parents = all.iter().filter(|address| address.written && (parent.is_empty() || address.ends_with(parent)));
    let misplaced = parents.find_map(|address| address.shape?.other_types(key)).filter(|_| near.is_none());
    let near = near.or_else(|| nearest(path, endings.iter().map(String::as_str)));
    let fix = misplaced
        .or(near.map(|near| format!("did you mean `{near}`?")))
        .unwrap_or_else(|| "`batchheat check` lists the paths of a scenario".into());
    Error::input(format!("nothing in the scenario has the path `{path}`"), fix)
}
