//! Reading a checked tree.

use super::input::Slot;
use super::tree::{Member, Node, Value, joined};
use crate::error::{Error, Result, listed, suggest};

impl Node {
    /// How messages name this object.
    pub fn title(&self) -> String {
        if self.path.is_empty() { "the scenario".into() } else { format!("`{}`", self.path) }
    }

    pub fn own_slot(&self) -> Option<Slot> {
        if let Value::Input(slot) = self.value { Some(slot) } else { None }
    }

    pub fn slot(&self, key: &str) -> Option<Slot> {
        self.get(key)?.own_slot()
    }

    pub fn word(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn choice<T: Copy>(&self, key: &str, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|entry| Some(entry.0) == self.word(key)).map(|entry| entry.1)
    }

    /// The surfaces of the scenario that this is the root of.
    pub fn surfaces(&self) -> &[Member] {
        self.get("surfaces").map_or(&[], Node::members)
    }

    /// The place among them of the one that `name` names.
    pub fn surface_index(&self, name: &Node) -> Result<usize> {
        let (text, names) = (name.text().unwrap_or_default(), self.surfaces().iter().map(|own| own.key.as_str()));
        names.clone().position(|known| known == text).ok_or_else(|| {
            let fix = if names.len() == 0 {
                "add it to `surfaces`".into()
            } else {
                suggest(text, &names.collect::<Vec<_>>())
            };
            Error::input(format!("there is no surface called \"{text}\""), fix).at(&name.place)
        })
    }

    /// The error for a key that `user` cannot do without.
    pub fn lacks(&self, key: &str, user: &str) -> Error {
        Error::input(format!("{} has no `{key}`, which {user} needs", self.title()), format!("add \"{key}\""))
            .at(&self.place)
    }

    /// A key that the format requires or gives a default.
    pub fn part(&self, key: &str) -> Result<&Node> {
        self.get(key).ok_or_else(|| self.lacks(key, "it"))
    }

    pub fn sure(&self, key: &str) -> Result<Slot> {
        self.needed(key, "it")
    }

    pub fn needed(&self, key: &str, user: &str) -> Result<Slot> {
        self.slot(key).ok_or_else(|| self.lacks(key, user))
    }

    /// Which of `keys` is here, where no more than one may be.
    pub fn any_of<'k>(&self, keys: &[&'k str]) -> Result<Option<&'k str>> {
        let mut present =
            self.members().iter().filter_map(|member| Some((*keys.iter().find(|key| **key == member.key)?, member)));
        match (present.next(), present.next()) {
            (Some((first, _)), Some((second, member))) => {
                let fix = format!(
                    "keep one of them; on the command line, --set \"{}=null\" removes one",
                    joined(&self.path, first)
                );
                Err(Error::input(format!("{} has both `{first}` and `{second}`", self.title()), fix).at(&member.place))
            }
            (only, _) => Ok(only.map(|found| found.0)),
        }
    }

    /// Which of `keys` is here, where exactly one must be.
    pub fn one_of<'k>(&self, keys: &[&'k str]) -> Result<&'k str> {
        let none = || {
            Error::input(format!("{} needs one of {}", self.title(), listed(keys)), "add one of them").at(&self.place)
        };
        self.any_of(keys)?.ok_or_else(none)
    }

    /// Refuses `key` where it would have no effect, saying `why`.
    pub fn unused(&self, key: &str, why: &str) -> Result<()> {
        match self.get(key).filter(|node| !node.implied) {
            Some(node) => Err(Error::input(
                format!("`{key}` has no effect {why}"),
                "remove it, or change the inputs that it depends on",
            )
            .at(&node.place)),
            None => Ok(()),
        }
    }
}
