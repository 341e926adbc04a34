//! A limit that a solution passed, at its worst.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::equipment::{Excursion, Trouble};

/// More sites than this with one trouble share one warning.
const MOST_ALIKE: usize = 3;

#[derive(Debug, Clone, Copy)]
pub struct Finding {
    pub excursion: Excursion,
    /// Where time has a meaning, and the finding is one [to report](Self::to_report).
    pub onset: Option<Onset>,
}

/// When a trouble began.
#[derive(Debug, Clone, Copy)]
pub struct Onset {
    pub time: f64,
    /// Whether it then stayed to the end of the run.
    pub lasts: bool,
}

impl From<Excursion> for Finding {
    fn from(excursion: Excursion) -> Self {
        Self { excursion, onset: None }
    }
}

impl Finding {
    /// Each trouble among `excursions` once, at its worst.
    pub fn merged(excursions: Vec<Excursion>) -> Vec<Self> {
        let mut findings: IndexMap<Trouble, Self> = IndexMap::new();
        for excursion in excursions {
            findings.entry(excursion.trouble()).or_insert(excursion.into()).worsen(excursion);
        }
        findings.into_values().filter(|finding| finding.excursion.matters()).collect()
    }

    /// Takes on `other`'s value if that is further past the limit.
    pub fn worsen(&mut self, other: Excursion) {
        if other.size() > self.excursion.size() {
            self.excursion = other;
        }
    }

    /// The index of each finding that gets a warning, and how many findings it stands for. Where many sites have
    /// the same trouble, the worst stands for them all.
    pub fn to_report(findings: &[Self]) -> Vec<(usize, usize)> {
        let anywhere = |index: usize| Excursion { site: None, ..findings[index].excursion };
        let mut alike: HashMap<Trouble, (usize, usize)> = HashMap::new();
        for index in 0..findings.len() {
            let (worst, count) = alike.entry(anywhere(index).trouble()).or_insert((index, 0));
            *worst = if anywhere(index).size() >= anywhere(*worst).size() { index } else { *worst };
            *count += 1;
        }
        let reported = |index: usize| match alike[&anywhere(index).trouble()] {
            (_, count) if count <= MOST_ALIKE => Some((index, 1)),
            (worst, count) => (worst == index).then_some((index, count)),
        };
        (0..findings.len()).filter_map(reported).collect()
    }
}
