//! Checks a tree against the format, fills in the defaults, and gives every quantity a slot.
//!
//! Checking goes on past a mistake, and puts a stand-in there, so that the plan can still be read for its own.

use super::doubt::Doubt;
use super::format::VERSION;
use super::hints::{addition, mismatch, unknown_key};
use super::input::{Input, Slot, read_bounded};
use super::shape::{Bound, Key, NOTES, Need, Shape, Table};
use super::spellings::is_air;
use super::tree::{Member, Node, Value, joined};
use super::words::{Settled, known_word, near_word, settle_tag};
use crate::error::{Error, MOST_MISTAKES, Place, Result, all};
use crate::fluids::library;
use crate::units::{Kind, Quantity, Unit};

/// The slots given out so far, and the doubts that mistakes have left.
#[derive(Default, Clone)]
pub struct Checker {
    pub inputs: Vec<Input>,
    pub numbers: Vec<f64>,
    doubts: Vec<Doubt>,
    /// Whether there is a mistake that nothing can stand in for.
    broken: bool,
}

impl Checker {
    /// Checks a whole scenario and reads it with `read`. The error has the mistakes of both, but for those that
    /// may follow from another.
    pub fn check_and_read<T>(
        &mut self,
        root: &mut Node,
        shape: &Shape,
        read: impl FnOnce(&Node, &mut Self) -> Result<T>,
    ) -> Result<T> {
        let Err(error) = self.check(root, "", shape) else { return read(root, self) };
        let later = if self.broken { None } else { read(root, self).err() };
        let follows = |place: &Place, cause: &str| self.doubts.iter().any(|doubt| doubt.explains(place, cause));
        Err(later.and_then(|later| later.except(follows).err()).into_iter().fold(error, Error::and))
    }

    /// `name` is the key that `node` stands under. Parts that were checked before keep their slots.
    pub fn check(&mut self, node: &mut Node, name: &str, shape: &Shape) -> Result<()> {
        let place = node.place.clone();
        self.check_here(node, name, shape).map_err(|error| error.at(&place))
    }

    fn check_here(&mut self, node: &mut Node, name: &str, shape: &Shape) -> Result<()> {
        let error = match (shape, &mut node.value) {
            (_, Value::Input(_)) | (Shape::Text, Value::Text(_)) | (Shape::FlagOr(_), Value::Flag(_)) => return Ok(()),
            (Shape::Version, Value::Number(text) | Value::Text(text)) if text.parse() == Ok(f64::from(VERSION)) => {
                return Ok(());
            }
            (Shape::Version, _) => Error::input(
                format!(
                    "this batchheat reads version {VERSION} of the format, but this file gives a different version"
                ),
                format!("write \"version\": {VERSION}, or use a newer batchheat"),
            ),
            (Shape::Fluid(_), Value::Text(text)) if is_air(text) => return Ok(()),
            (Shape::Fluid(_), Value::Text(text)) => match library::find(text) {
                Ok(_) => return Ok(()),
                Err(error) => error,
            },
            (Shape::Word(words), Value::Text(text) | Value::Number(text)) => match known_word(text, name, &words()) {
                Ok(word) => {
                    node.value = Value::Text(word.into());
                    return Ok(());
                }
                Err(error) => error,
            },
            (Shape::Quantity(kinds, bound), Value::Text(text) | Value::Number(text)) => {
                match read_bounded(text, name, kinds, *bound) {
                    Ok(quantity) => {
                        self.give_slot(node, quantity, *bound);
                        return Ok(());
                    }
                    Err(error) => error,
                }
            }
            (Shape::Table(table), Value::List(rows)) => return self.table(rows, name, table),
            (Shape::Table(table), _) => return self.check(node, name, &table.value),
            (Shape::FlagOr(quantity), Value::Text(_) | Value::Number(_)) => return self.check(node, name, quantity),
            (Shape::List(item), Value::List(items)) => {
                return all(items.iter_mut().map(|node| self.check(node, name, item))).map(drop);
            }
            (Shape::Paths, Value::Object(members)) => {
                members.retain(|member| !is_note(member));
                return Ok(());
            }
            (Shape::Named(item), Value::Object(members)) => {
                members.retain(|member| !matches!(member.node.value, Value::Null) && !is_note(member));
                return all(members.iter_mut().map(|member| self.check(&mut member.node, &member.key, item))).map(drop);
            }
            (Shape::Object(_) | Shape::Fluid(_) | Shape::Tagged(..), Value::Object(_)) => {
                return self.object(node, shape);
            }
            (_, value) => mismatch(name, shape, value),
        };
        self.stand_in(node, shape);
        Err(error)
    }

    fn give_slot(&mut self, node: &mut Node, Quantity { value, kind, unit, unit_text }: Quantity, bound: Bound) {
        node.value = Value::Input(Slot(self.inputs.len()));
        self.inputs.push(Input {
            path: node.path.clone(),
            kind,
            bound: bound.of_kind(kind),
            place: node.place.clone(),
            unit,
            unit_text,
        });
        self.numbers.push(value);
    }

    /// Puts in place of a mistake whatever asks least of the rest of the scenario.
    fn stand_in(&mut self, node: &mut Node, shape: &Shape) {
        match shape {
            Shape::Quantity(kinds, bound) => {
                // A mass needs no density.
                let kind = if kinds.contains(&Kind::Mass) { Kind::Mass } else { kinds[0] };
                self.give_slot(
                    node,
                    Quantity { value: f64::NAN, kind, unit: Unit::ONE, unit_text: String::new() },
                    *bound,
                );
            }
            Shape::Table(table) => self.stand_in(node, &table.value),
            Shape::FlagOr(quantity) => self.stand_in(node, quantity),
            Shape::Fluid(_) => node.value = Value::Text("water".into()),
            Shape::Word(words) => {
                let words = words();
                node.value =
                    Value::Text(node.text().and_then(|text| near_word(text, &words)).unwrap_or(words[0]).into());
            }
            Shape::List(_) => {
                self.doubts.push(Doubt::Within(node.place.clone()));
                node.value = Value::List(Vec::new());
            }
            _ => self.broken = true,
        }
    }

    fn table(&mut self, rows: &mut [Node], name: &str, table: &Table) -> Result<()> {
        let example = format!("write it as {}", table.example);
        let first = table.across.quantity().map_or("", |(kind, _)| kind.facts().noun);
        let malformed = match rows.iter().find(|row| row.items().len() != 2) {
            _ if rows.len() < 2 => Error::input(format!("a table of `{name}` needs at least two rows"), example),
            Some(row) => Error::input(format!("each row of `{name}` is {first} and a value"), example).at(&row.place),
            None => {
                let columns = [(format!("{name}'s first column"), &table.across), (name.into(), &table.value)];
                let cells = rows.iter_mut().flat_map(|row| row.items_mut().iter_mut().zip(&columns));
                return all(cells.map(|(cell, (name, shape))| self.check(cell, name, shape))).map(drop);
            }
        };
        self.broken = true;
        Err(malformed)
    }

    fn object(&mut self, node: &mut Node, shape: &Shape) -> Result<()> {
        let (title, path, place) = (node.title(), node.path.clone(), node.place.clone());
        let implied = |key: &str, text: &str| {
            let node = Node { path: joined(&path, key), implied: true, ..Node::new(Value::Text(text.into()), &place) };
            Member { key: key.into(), place: place.clone(), node }
        };
        let Value::Object(members) = &mut node.value else { return Ok(()) };
        members.retain(|member| !matches!(member.node.value, Value::Null));
        let (mut results, mut own_tag, mut guessed) = (Vec::new(), None, None);
        if let Shape::Tagged(tag, variants) = shape {
            match settle_tag(members, tag, variants, &title, implied).inspect_err(|_| self.broken = true)? {
                Settled::Known(result) => results.push(result),
                Settled::Guessed(error) => guessed = Some(error),
            }
            own_tag = Some(*tag);
        }
        let keys: Vec<&Key> = shape.keys(Some(node)).collect();
        let Value::Object(members) = &mut node.value else { return Ok(()) };
        let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
        let mut absent: Vec<&Key> =
            keys.iter().copied().filter(|key| members.iter().all(|own| own.key != key.name)).collect();
        let doubt_value =
            |key: &Key| Doubt::Value { object: place.clone(), key: key.name, path: joined(&path, key.name) };
        members.retain_mut(|member| {
            if let Some(key) = keys.iter().find(|key| key.name == member.key) {
                let checked = self.check(&mut member.node, key.name, &key.shape);
                if checked.is_err() && matches!(key.shape, Shape::Word(_) | Shape::List(_)) {
                    self.doubts.push(doubt_value(key));
                }
                results.push(checked);
            } else if Some(member.key.as_str()) != own_tag {
                let (meant, fix) = unknown_key(&member.key, shape, &names);
                results.push(Err(
                    Error::input(format!("`{}` is not a key of {title}", member.key), fix).at(&member.place)
                ));
                let Some(index) = absent.iter().position(|key| Some(key.name) == meant) else {
                    // Beyond so many mistakes, none that this could hide is shown.
                    if results.len() <= keys.len() + MOST_MISTAKES {
                        let possible = absent.iter().filter(|key| would_do(&member.node, key));
                        self.doubts.extend(possible.map(|key| Doubt::Lack { object: place.clone(), key: key.name }));
                    }
                    return false;
                };
                // The key is a guess, so what is wrong with its value may be no mistake.
                let key = absent.remove(index);
                member.key = key.name.into();
                if self.check(&mut member.node, key.name, &key.shape).is_err() {
                    self.doubts.extend([doubt_value(key), Doubt::Within(member.node.place.clone())]);
                }
            }
            true
        });
        for key in absent {
            let mut member = implied(key.name, if let Need::Default(text) = key.need { text } else { "" });
            match key.need {
                Need::Optional => continue,
                Need::Default(_) => results.push(self.check(&mut member.node, key.name, &key.shape)),
                Need::Required => {
                    results.push(Err(Error::input(format!("{title} has no `{}`", key.name), addition(key))));
                    self.stand_in(&mut member.node, &key.shape);
                }
            }
            members.push(member);
        }
        if matches!(shape, Shape::Fluid(_)) {
            results.push(self.fluid(node, &keys));
        }
        let Some(error) = guessed else { return all(results).map(drop) };
        self.doubts.push(Doubt::Within(place));
        Err(error)
    }

    /// Makes sure of a fluid's `base`, or else of its heat capacity. Without either, no more of the plan can be read.
    fn fluid(&mut self, node: &mut Node, keys: &[&Key]) -> Result<()> {
        if let Some(base) = node.get("base") {
            let place = base.place.clone();
            let Some(Err(error)) = base.text().map(library::find) else { return Ok(()) };
            node.put(&["base".into()], Node::new(Value::Text("water".into()), &place));
            return Err(error.at(&place));
        }
        let lacking = |key: &&&Key| key.name == "heat_capacity" && node.get(key.name).or(node.get("mix")).is_none();
        let Some(key) = keys.iter().find(lacking) else { return Ok(()) };
        let examples = Kind::SpecificHeat.facts().examples;
        let fix = format!("add \"{}\", such as {examples}, or start from a library fluid with \"base\"", key.name);
        let (error, mut value) = (node.lacks(key.name, "every fluid").fix(fix), Node::new(Value::Null, &node.place));
        self.stand_in(&mut value, &key.shape);
        node.put(&[key.name.into()], value);
        error.except(|place, cause| {
            self.doubts.iter().any(|doubt| matches!(doubt, Doubt::Lack { .. }) && doubt.explains(place, cause))
        })
    }
}

/// Whether `value` could be that of `key`.
fn would_do(value: &Node, key: &Key) -> bool {
    matches!(value.value, Value::Object(_) | Value::List(_))
        || Checker::default().check(&mut value.clone(), key.name, &key.shape).is_ok()
}

/// Where the user picks the keys, `notes` with text is a note, and with anything else is one of those keys.
fn is_note(member: &Member) -> bool {
    member.key == NOTES.name && matches!(member.node.value, Value::Text(_) | Value::Null)
}
