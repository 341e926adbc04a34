//! A scenario as a form: the format's table, filled with what is written, and each mistake at its field.

mod field;

use serde_json::{Value as Json, json};

use super::Draft;
use super::format::{SCENARIO, VESSEL_SHAPES};
use super::shape::{Need, Shape, Table, every_key, usual_word};
use super::spellings::word_for;
use super::tree::{Member, Node, Value};
use crate::error::{Mistake, Place};
use crate::fluids::library;
use crate::units::Units;
use field::{Addition, Choice, Control, Field};

/// A page cannot show more. The items of a longer list are left to the text.
const MOST_ITEMS: usize = 200;

struct Filler {
    units: Units,
    /// Those that have no field yet.
    mistakes: Vec<Mistake>,
}

impl Draft {
    /// The `mistakes` are those of this draft. Any that has no field of its own stands at the top.
    pub fn form(&self, mistakes: &[Mistake], units: Units) -> Field {
        let mut filler = Filler { units, mistakes: mistakes.to_vec() };
        let mut form = filler.field(Vec::new(), Some(&SCENARIO), Some(&self.root), None);
        form.mistakes.append(&mut filler.mistakes);
        form
    }
}

fn label(key: &str) -> String {
    match key {
        "u" | "ua" | "mtt" | "td24" => key.to_uppercase(),
        "for" => "For (duration)".into(),
        "until" => "Until (end point)".into(),
        "set" => "Set (changed inputs)".into(),
        "off" => "Off (shut surfaces)".into(),
        "contains" => "Contains (species)".into(),
        _ => key
            .chars()
            .take(1)
            .flat_map(char::to_uppercase)
            .chain(key.chars().skip(1))
            .collect::<String>()
            .replace('_', " "),
    }
}

fn within(keys: &[String], key: impl ToString) -> Vec<String> {
    keys.iter().cloned().chain([key.to_string()]).collect()
}

/// What a new one of this shape starts as.
fn blank(shape: Option<&Shape>) -> Json {
    if let Some(Shape::Object(_) | Shape::Tagged(..)) = shape { json!({}) } else { json!("") }
}

impl Filler {
    /// A key that the format does not have has no `shape`. `key_place` is where the key itself is written.
    fn field(
        &mut self,
        keys: Vec<String>,
        shape: Option<&Shape>,
        node: Option<&Node>,
        key_place: Option<&Place>,
    ) -> Field {
        let written = node.filter(|node| shape.is_none() || !matches!(node.value, Value::Null));
        let mut field =
            Field { label: keys.last().map(|key| label(key)).unwrap_or_default(), keys, ..Field::default() };
        field.value = written.map(|node| node.text().map_or_else(|| node.to_json().to_string(), String::from));
        match (shape, written.map(|node| &node.value)) {
            (Some(Shape::Text), _) => field.control = Control::Text,
            (Some(Shape::Word(words)), _) => choose(&mut field, &words()),
            (Some(Shape::Table(table)), Some(Value::List(rows))) => self.table(&mut field, table, rows),
            (Some(Shape::Fluid(_)), Some(Value::Object(_)))
            | (Some(Shape::Object(_) | Shape::Tagged(..)), None | Some(Value::Object(_))) => {
                shape.into_iter().for_each(|shape| self.object(&mut field, shape, written));
            }
            (Some(Shape::Fluid(_)), _) => {
                let base = field.value.as_ref().map_or(json!({}), |name| json!({ "base": name }));
                (field.control, field.other_form) = (Control::Text, Some(other("Give its properties", base)));
                field.choices = library::names().map(Choice::of).collect();
            }
            (Some(Shape::List(item)), None | Some(Value::List(_))) => {
                self.list(&mut field, item, written.map_or(&[], Node::items))
            }
            (Some(Shape::Named(item)), None | Some(Value::Object(_))) => self.named(&mut field, Some(item), written),
            (Some(Shape::Paths), None | Some(Value::Object(_))) => self.named(&mut field, None, written),
            (Some(shape), _) => self.quantity(&mut field, shape),
            (None, _) => {}
        }
        if field.control.is_group() {
            field.value = written.map(|_| String::new());
        }
        let holds =
            |place: &Place| node.map(|node| &node.place).into_iter().chain(key_place).any(|own| own.holds(place));
        field.take(self.mistakes.extract_if(.., |mistake| mistake.place.as_ref().is_some_and(holds)));
        field
    }

    fn member(&mut self, parent: &Field, key: &str, shape: Option<&Shape>, member: Option<&Member>) -> Field {
        self.field(within(&parent.keys, key), shape, member.map(|own| &own.node), member.map(|own| &own.place))
    }

    fn quantity(&mut self, field: &mut Field, shape: &Shape) {
        match shape {
            Shape::Quantity(kinds, _) => {
                field.unit = if self.units == Units::Us { kinds[0].facts().us } else { kinds[0].facts().si };
                field.examples =
                    kinds.iter().map(|kind| kind.facts().examples.replace('"', "")).collect::<Vec<_>>().join("; ");
            }
            Shape::Table(table) => {
                self.quantity(field, &table.value);
                let value = field.value.clone().unwrap_or_default();
                field.other_form = Some(other("Give a table", json!([["", value], ["", value]])));
            }
            Shape::FlagOr(quantity) => {
                self.quantity(field, quantity);
                field.choices = vec![Choice::of("true")];
            }
            _ => {}
        }
    }

    fn object(&mut self, field: &mut Field, shape: &Shape, node: Option<&Node>) {
        let members = node.map_or(&[][..], Node::members);
        let find = |key: &str| members.iter().find(|member| member.key == key);
        let mut children = Vec::new();
        if let Shape::Tagged(tag, variants) = shape {
            let mut choice = Field {
                help: "This choice decides which other keys are available",
                is_needed: true,
                ..self.member(field, tag, None, find(tag))
            };
            choose(&mut choice, &variants.iter().map(|variant| variant.0).collect::<Vec<_>>());
            choice.default = usual_word(tag);
            let names = variants.iter().map(|variant| every_key(variant.1).map(|key| key.name).collect());
            share_out(&mut choice, names.collect(), members);
            children.push(choice);
        }
        for key in shape.keys(node) {
            let mut child = Field { help: key.about, ..self.member(field, key.name, Some(&key.shape), find(key.name)) };
            child.is_needed |= key.need == Need::Required;
            child.default = if let Need::Default(text) = key.need { Some(text) } else { None };
            if child.keys == ["vessel", "shape"] {
                share_out(&mut child, VESSEL_SHAPES.iter().map(|own| own.1.to_vec()).collect(), members);
            }
            children.push(child);
        }
        let known = children.len();
        for member in members.iter().take(MOST_ITEMS) {
            if children[..known].iter().all(|child| child.keys.last() != Some(&member.key)) {
                children.push(self.member(field, &member.key, None, Some(member)));
            }
        }
        if let Shape::Fluid(_) = shape {
            let name = node.and_then(|node| node.word("base")).unwrap_or_default();
            field.other_form = Some(other("Give a name only", json!(name)));
        }
        (field.control, field.children) = (Control::Object, children);
    }

    fn list(&mut self, field: &mut Field, item: &Shape, items: &[Node]) {
        let noun = match field.keys.last().map_or("", String::as_str) {
            "wall" => "layer",
            "off" => "surface",
            key => key.trim_end_matches('s'),
        };
        for (index, node) in items.iter().enumerate().take(MOST_ITEMS) {
            let child = self.field(within(&field.keys, index), Some(item), Some(node), None);
            field.children.push(Field { label: format!("{} {}", label(noun), index + 1), ..child });
        }
        field.additions = vec![Addition { label: noun.into(), key: items.len().to_string(), value: blank(Some(item)) }];
        field.control = Control::List;
    }

    fn table(&mut self, field: &mut Field, table: &Table, rows: &[Node]) {
        for (index, row) in rows.iter().enumerate().take(MOST_ITEMS) {
            let keys = within(&field.keys, index);
            let mut cell = |(column, shape): (usize, &Shape)| {
                let label = shape
                    .quantity()
                    .filter(|_| column == 0)
                    .map_or(field.label.clone(), |own| label(own.0.facts().noun));
                Field { label, ..self.field(within(&keys, column), Some(shape), row.items().get(column), None) }
            };
            let children = [(0, &table.across), (1, &table.value)].map(&mut cell).into();
            let (label, value) = (format!("Row {}", index + 1), Some(String::new()));
            field.children.push(Field { keys, label, value, children, control: Control::Row, ..Field::default() });
        }
        let first = rows.first().and_then(|row| row.items().get(1)).map_or(json!(""), Node::to_json);
        field.additions = vec![Addition { label: "row".into(), key: rows.len().to_string(), value: json!(["", ""]) }];
        (field.control, field.other_form) = (Control::List, Some(other("Give one value", first)));
    }

    /// With no shape for its `item`, the keys are paths.
    fn named(&mut self, field: &mut Field, item: Option<&Shape>, node: Option<&Node>) {
        let members = node.map_or(&[][..], Node::members);
        for member in members.iter().take(MOST_ITEMS) {
            let is_note = member.key == "notes" && member.node.text().is_some();
            let child = self.member(field, &member.key, if is_note { Some(&Shape::Text) } else { item }, Some(member));
            field.children.push(Field { label: member.key.clone(), ..child });
        }
        let addition = |label: &str, value: Json| {
            let names = (1..).map(|count| if count == 1 { label.into() } else { format!("{label}_{count}") });
            let key =
                names.into_iter().find(|name: &String| members.iter().all(|own| own.key != *name)).unwrap_or_default();
            Addition { label: label.replace('_', " "), key, value }
        };
        field.additions = match item {
            Some(Shape::Tagged(tag, variants)) => {
                variants.iter().map(|own| addition(own.0, json!({ *tag: own.0 }))).collect()
            }
            _ => vec![addition(if item.is_some() { "name" } else { "path" }, blank(item))],
        };
        field.control = Control::Named;
    }
}

/// Gives each choice of `field` its own `keys`, and those of the `members` that belong only to other choices.
fn share_out(field: &mut Field, keys: Vec<Vec<&'static str>>, members: &[Member]) {
    for (choice, own) in field.choices.iter_mut().zip(&keys) {
        let is_foreign = |key: &str| !own.contains(&key) && keys.iter().any(|other| other.contains(&key));
        let foreign = members.iter().filter(|member| is_foreign(&member.key));
        choice.drops = foreign.map(|member| (member.key.clone(), member.node.to_json())).collect();
        choice.takes = own.clone();
    }
}

fn other(label: &str, value: Json) -> Addition {
    Addition { label: label.into(), key: String::new(), value }
}

/// Makes it a choice, and shows another spelling of a word as that word.
fn choose(field: &mut Field, words: &[&'static str]) {
    field.value = field.value.take().map(|text| word_for(&text, words).map_or(text, String::from));
    (field.control, field.choices) = (Control::Choice, words.iter().copied().map(Choice::of).collect());
}
