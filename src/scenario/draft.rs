//! A scenario before it is checked: reading its text, and changing it.

use std::path::Path;

use super::check::Checker;
use super::plan::Plan;
use super::shape::Shape;
use super::tree::Node;
use super::{Address, MOST_MEGABYTES, Override, Request, Scenario, format, path, request};
use crate::error::{Place, Result};
use crate::text::{self, Typed};

/// A scenario as it was typed, which may still be changed and need not yet be right.
#[derive(Clone)]
pub struct Draft {
    pub(super) root: Node,
    /// The paths that were changed after it was read.
    pub(super) changed: Vec<String>,
    /// Those of the changes that the user asked for, and that no study has replaced since.
    pub(super) overrides: Vec<Override>,
}

impl Draft {
    pub fn open(path: &Path) -> Result<Self> {
        Self::parse(&path.display().to_string(), &text::decode(text::read_bytes(path, "scenario", MOST_MEGABYTES)?))
    }

    /// `name` stands for the file in messages.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        if text.len() as u64 > MOST_MEGABYTES * 1_000_000 {
            return Err(text::too_large(name, "scenario", MOST_MEGABYTES));
        }
        let mut root = Node::parse(text, &Place::whole(name, text))?;
        root.label(String::new());
        Ok(Self { root, changed: Vec::new(), overrides: Vec::new() })
    }

    pub fn locate(&self, path: &Typed) -> Result<Address> {
        path.read(|text| path::resolve(&self.root, text))
    }

    pub fn put(&mut self, address: &Address, value: &Typed) -> Result<()> {
        self.root.put(&address.keys, request::node(value, matches!(address.shape, Some(Shape::Text)))?);
        self.root.label(String::new());
        let inside = format!("{}.", address.path);
        // A removal stays on record, since the next item of a list takes the same path.
        self.overrides.retain(|change| change.value.is_none() || !format!("{}.", change.path).starts_with(&inside));
        if !self.changed.contains(&address.path) {
            self.changed.push(address.path.clone());
        }
        Ok(())
    }

    /// As [`Self::settle`], for changes that the user asked for, which the results must name.
    pub fn set(mut self, changes: &[Request]) -> Result<Scenario> {
        for change in changes {
            let address = self.find(&change.path)?;
            let earlier = self.overrides.iter().find(|earlier| earlier.path == address.path && earlier.value.is_some());
            let was = earlier.map_or_else(|| self.root.typed_at(&address.keys), |earlier| earlier.was.clone());
            self.put(&address, &change.value)?;
            let value = self.root.typed_at(&address.keys).filter(|_| change.value.text.trim() != "null");
            self.overrides.push(Override {
                path: address.path,
                typed_path: change.path.text.trim().into(),
                value,
                was,
            });
        }
        self.settle(&[])
    }

    /// A fault in the file explains a path that cannot be found better than the path does.
    fn find(&self, path: &Typed) -> Result<Address> {
        self.locate(path).or_else(|error| self.clone().check().and(Err(error)))
    }

    /// Applies each `PATH=VALUE` in turn, and checks the result, values and all.
    pub fn settle(mut self, changes: &[Request]) -> Result<Scenario> {
        for change in changes {
            self.put(&self.find(&change.path)?, &change.value)?;
        }
        let scenario = self.check()?;
        scenario.model(&scenario.numbers)?;
        Ok(scenario)
    }

    /// Checks everything but whether the values can go together.
    pub fn check(self) -> Result<Scenario> {
        let (mut checked, mut checker) = (self.root.clone(), Checker::default());
        let plan = checker.check_and_read(&mut checked, &format::SCENARIO, Plan::read)?;
        Ok(Scenario { draft: self, checked, plan, inputs: checker.inputs, numbers: checker.numbers })
    }
}
