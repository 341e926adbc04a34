//! Keeps the paths and names within a scenario pointing at the same things, when those are renamed, moved or removed.

use std::ops::Range;

use super::path::resolve;
use super::tree::{Member, Node};

/// What happens to one item of a list, or to one surface.
#[derive(Clone, Copy)]
pub enum Move<'a> {
    Renamed(&'a str),
    Swapped(&'a str),
    Removed,
}

#[derive(Default)]
pub struct Updates {
    /// Stretches of the text, each with the word that replaces it.
    pub words: Vec<(Range<usize>, String)>,
    /// The keys that lead to each line whose path will point at nothing.
    pub orphans: Vec<Vec<String>>,
}

/// What must change in `root` along with the thing at `keys`.
pub fn updates(root: &Node, keys: &[String], change: Move) -> Updates {
    let mut updates = Updates::default();
    let Some((key, parent)) = keys.split_last() else { return updates };
    let is_surface = parent == ["surfaces"];
    // The order of the surfaces is not in their paths.
    let changes_paths = if is_surface { !matches!(change, Move::Swapped(_)) } else { key.parse::<usize>().is_ok() };
    if !changes_paths {
        return updates;
    }
    for (owner, line) in path_lines(root) {
        let Ok(address) = resolve(root, &line.key) else { continue };
        let Some([own, rest @ ..]) = address.keys.strip_prefix(parent) else { continue };
        match moved(own, key, change, is_surface) {
            None => updates.orphans.push([owner, vec![line.key.clone()]].concat()),
            Some(new) => {
                // A path may be only the ending of the whole one, and so need not name what has moved.
                let left_out = address.path.len().saturating_sub(line.key.trim().len());
                if new != *own && left_out <= parent.iter().map(|key| key.len() + 1).sum() {
                    let whole = [parent, &[new], rest].concat().join(".");
                    updates.words.push((line.place.range.clone(), whole[left_out..].into()));
                }
            }
        }
    }
    if let (Move::Renamed(to), true) = (change, is_surface) {
        let named = surface_names(root).filter(|node| node.text() == Some(key));
        updates.words.extend(named.map(|node| (node.place.range.clone(), to.into())));
    }
    updates
}

/// What `own` is called after the `change` to `key`, which stands beside it. None if it is gone.
fn moved(own: &str, key: &str, change: Move, is_surface: bool) -> Option<String> {
    Some(match (change, own.parse::<usize>().ok().zip(key.parse::<usize>().ok())) {
        (Move::Removed, _) if own == key => return None,
        (Move::Removed, Some((place, gone))) if place > gone && !is_surface => (place - 1).to_string(),
        (Move::Renamed(other) | Move::Swapped(other), _) if own == key => other.into(),
        (Move::Swapped(other), _) if own == other => key.into(),
        _ => own.into(),
    })
}

fn steps(root: &Node) -> &[Node] {
    root.get("steps").map_or(&[], Node::items)
}

/// Each line whose key is a path, after the keys that lead to its object.
fn path_lines(root: &Node) -> impl Iterator<Item = (Vec<String>, &Member)> {
    let at_top = ["sweep", "uncertainty", "fitted_over"].map(|key| (vec![key.to_string()], root.get(key)));
    let in_steps = steps(root).iter().enumerate();
    let in_steps =
        in_steps.map(|(index, step)| (vec!["steps".into(), index.to_string(), "set".into()], step.get("set")));
    at_top
        .into_iter()
        .chain(in_steps)
        .flat_map(|(keys, object)| object.into_iter().flat_map(Node::members).map(move |line| (keys.clone(), line)))
}

/// Each value that is the name of a surface.
fn surface_names(root: &Node) -> impl Iterator<Item = &Node> {
    let off = steps(root).iter().filter_map(|step| step.get("off")).flat_map(Node::items);
    off.chain(root.get("controller").and_then(|controller| controller.get("surface")))
}
