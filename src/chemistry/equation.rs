//! A reaction as a chemist writes it: `2 A + B -> C`.

use crate::error::{Error, Result};

const ARROWS: [&str; 6] = ["-->", "->", "=>", "→", "⟶", "="];
const BOTH_WAYS: [&str; 7] = ["<->", "<=>", "<-->", "⇌", "⇄", "↔", "⇔"];
const EXAMPLE: &str = "write it as in \"2 A + B -> C\"";

/// Each side is its species with their coefficients. One that is written twice on a side is there once.
#[derive(Debug, PartialEq)]
pub struct Equation {
    pub left: Vec<(String, f64)>,
    pub right: Vec<(String, f64)>,
}

impl Equation {
    pub fn parse(text: &str) -> Result<Self> {
        let refuse = |why: String, fix| Error::input(format!("the equation \"{text}\" {why}"), fix);
        if BOTH_WAYS.iter().any(|arrow| text.contains(arrow)) {
            return Err(refuse("is reversible".into(), "give two reactions, one each way, with opposite enthalpies"));
        }
        let sides = ARROWS.iter().find_map(|arrow| text.split_once(arrow));
        let (left, right) = sides.ok_or_else(|| refuse("has no arrow".into(), EXAMPLE))?;
        if ARROWS.iter().any(|arrow| left.contains(arrow) || right.contains(arrow)) {
            return Err(refuse("has more than one arrow".into(), "give each step as a reaction of its own"));
        }
        let read = |text| side(text).map_err(|why| refuse(why, EXAMPLE));
        Ok(Self { left: read(left)?, right: read(right)? })
    }
}

fn side(text: &str) -> Result<Vec<(String, f64)>, String> {
    let mut terms: Vec<(String, f64)> = Vec::new();
    for text in text.split('+') {
        let (name, coefficient) = term(text.trim())?;
        match terms.iter_mut().find(|known| known.0 == name) {
            Some(known) => known.1 += coefficient,
            None => terms.push((name.into(), coefficient)),
        }
    }
    Ok(terms)
}

/// A number in front is the coefficient, unless it is a part of the name, as in `2-butanol` and `1,4-dioxane`.
fn term(text: &str) -> Result<(&str, f64), String> {
    let (number, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !".,/".contains(c)).unwrap_or(text.len()));
    let (name, coefficient) = if number.is_empty() || rest.starts_with('-') {
        (text, Some(1.0))
    } else {
        let read = |number: &str| number.replace(',', ".").parse::<f64>().ok();
        let value =
            number.split_once('/').map_or_else(|| read(number), |(over, under)| Some(read(over)? / read(under)?));
        (rest.trim_start_matches(|c: char| c.is_whitespace() || "*·".contains(c)), value)
    };
    match coefficient.filter(|value| (1e-6..=1e6).contains(value)) {
        _ if text.is_empty() => Err("lacks a species beside a plus sign or its arrow".into()),
        _ if !name.starts_with(|c: char| c.is_alphanumeric() || "([".contains(c))
            || name.contains(|c: char| c.is_control() || "<>".contains(c)) =>
        {
            Err(format!("has \"{text}\", which does not name a species"))
        }
        Some(coefficient) => Ok((name, coefficient)),
        None => Err(format!("has \"{number}\", which cannot be a coefficient")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coefficients_are_told_from_names() {
        let equation = Equation::parse("2A + 1/2\u{a0}O2 + A+2-butanol → 0,5 acetic acid + 1,4-dioxane").unwrap();
        let side = |terms: &[(&str, f64)]| terms.iter().map(|term| (term.0.to_owned(), term.1)).collect::<Vec<_>>();
        assert_eq!(equation.left, side(&[("A", 3.0), ("O2", 0.5), ("2-butanol", 1.0)]));
        assert_eq!(equation.right, side(&[("acetic acid", 0.5), ("1,4-dioxane", 1.0)]));
    }

    #[test]
    fn what_is_not_one_reaction_is_refused() {
        for text in
            ["", "A + B", "A ->", "A + -> B", "A <=> B", "A -> B -> C", "0 A -> B", "2 -> B", "-1 A -> B", "A <- B"]
        {
            assert!(Equation::parse(text).is_err(), "{text}");
        }
    }
}
