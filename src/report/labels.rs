//! An input's path in words, as a chart or a list names it.

use super::glyphs::numbered;
use super::view::{View, capitalised};

impl View<'_> {
    /// To stand alone, as an axis title does.
    pub fn path_label(&self, path: &str) -> String {
        capitalised(&self.path_words(path))
    }

    /// To stand within a sentence: `steps.1.for` may be `duration of step "dose"`.
    pub fn path_words(&self, path: &str) -> String {
        let in_step = || {
            let (index, rest) = path.strip_prefix("steps.")?.split_once('.')?;
            let index: usize = index.parse().ok()?;
            let step = step_called(index, &numbered("step", index, self.steps.get(index)?));
            Some(match rest {
                "for" => format!("duration of {step}"),
                "until" => format!("end point of {step}"),
                _ => format!("{} in {step}", self.path_words(rest.strip_prefix("set.").unwrap_or(rest))),
            })
        };
        let of_surface = |(index, name): (usize, &String)| {
            let rest = path.strip_prefix("surfaces.").unwrap_or(path).strip_prefix(name.as_str())?.strip_prefix('.')?;
            Some(
                format!("{} {}", numbered("surface", index, name), keys_in_words(rest)).replace("steam steam", "steam"),
            )
        };
        in_step().or_else(|| self.sites.iter().enumerate().find_map(of_surface)).unwrap_or_else(|| keys_in_words(path))
    }
}

/// A step within a sentence. One that the user did not name has its number as its `name`.
pub fn step_called(index: usize, name: &str) -> String {
    if name == format!("step {}", index + 1) { name.into() } else { format!("step \"{name}\"") }
}

/// Paths count the items of a list from 0, and people count from 1.
fn keys_in_words(path: &str) -> String {
    let keys: Vec<&str> = path.split('.').collect();
    let word = |(place, key): (usize, &&str)| match (*key, keys.get(place + 1)) {
        // Only steam has these keys.
        ("medium", Some(&"pressure" | &"max_flow")) => "steam".into(),
        ("u" | "ua" | "mtt" | "td24", _) => key.to_uppercase(),
        ("losses", Some(&"loss_factor")) => "heat".into(),
        ("wall", Some(_)) => "wall layer".into(),
        ("reactions" | "sections", Some(_)) => key.trim_end_matches('s').into(),
        _ => key.parse::<usize>().map_or_else(|_| key.replace('_', " "), |index| (index + 1).to_string()),
    };
    keys.iter().enumerate().map(word).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::{Draft, examples};
    use crate::units::Units;

    #[test]
    fn steps_go_by_name_and_items_count_from_one() {
        let text = examples::find("heat-hold-cool").unwrap().1;
        let scenario = Draft::parse("", text).unwrap().settle(&[]).unwrap();
        for (path, label) in [
            ("steps.0.until", "End point of step \"heat\""),
            ("steps.3.for", "Duration of step \"cool\""),
            ("steps.0.set.jacket.medium.pressure", "Jacket steam pressure in step \"heat\""),
            ("surfaces.jacket.wall.0.thickness", "Jacket wall layer 1 thickness"),
            ("reactions.1.rate_constant", "Reaction 2 rate constant"),
            ("losses.ua", "Losses UA"),
        ] {
            assert_eq!(View::new(&scenario, Units::Si).path_label(path), label);
        }
    }
}
