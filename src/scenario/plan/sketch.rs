//! The sizes of the vessel and of what is on it and in it, for a drawing.
//!
//! They are read without asking whether they can go together, so that a wrong one can be seen.

use super::Plan;
use super::shell::ShellPlan;
use super::tubing::Tubing;
use crate::correlations::agitated::Impeller;
use crate::equipment::Shell;
use crate::scenario::Scenario;
use crate::scenario::input::Values;
use crate::scenario::tree::Node;

pub struct Sketch {
    pub shell: Option<Shell>,
    pub volume: Option<f64>,
    pub is_open: bool,
    /// Its kind, if that is given, and its diameter.
    pub impeller: Option<(Option<Impeller>, f64)>,
    /// Each surface's name, and its shape if it has one in the vessel.
    pub surfaces: Vec<(String, Option<Part>)>,
}

pub enum Part {
    /// `height` is up the straight side: zero if it is only on the bottom, and none if it goes all the way.
    Jacket { height: Option<f64>, bottom: bool, gap: Option<f64>, half_pipe: Option<(f64, f64)> },
    /// Its size is a `length` or else a number of `turns`, in each of its circuits.
    Coil {
        outside: f64,
        helix: Option<f64>,
        pitch: Option<f64>,
        length: Option<f64>,
        turns: Option<f64>,
        circuits: f64,
    },
}

impl Scenario {
    /// None unless it is a batch.
    pub fn sketch(&self) -> Option<Sketch> {
        let Plan::Batch(plan) = &self.plan else { return None };
        let (values, vessel) = (Values { numbers: &self.numbers, inputs: &self.inputs }, self.checked.get("vessel"));
        let agitator = vessel.and_then(|vessel| vessel.get("agitator"));
        Some(Sketch {
            shell: vessel.and_then(|vessel| ShellPlan::read(vessel).ok()?).map(|shell| shell.build(&values)),
            volume: plan.volume(&values),
            is_open: vessel.is_some_and(|vessel| vessel.word("top") == Some("open")),
            impeller: agitator
                .and_then(|own| Some((own.choice("impeller", Impeller::NAMED), values[own.slot("diameter")?]))),
            surfaces: self.checked.surfaces().iter().map(|own| (own.key.clone(), part(&own.node, &values))).collect(),
        })
    }
}

fn part(node: &Node, values: &Values) -> Option<Part> {
    let (size, covers) = (|key| values.get(node.slot(key)), node.word("covers"));
    let tubing = || Tubing::read(node, true).ok();
    let jacket = |half_pipe| {
        let height = if covers == Some("bottom") { Some(0.0) } else { size("height") };
        Some(Part::Jacket { height, bottom: covers != Some("side"), gap: size("gap"), half_pipe })
    };
    match node.word("type")? {
        "jacket" | "dimple" => jacket(None),
        "half_pipe" => jacket(tubing().and_then(|own| own.bore(values, &own.layers(values)).ok()).zip(size("pitch"))),
        "coil" if node.get("circulation").is_none() => {
            let (bore, barrier) = tubing()?.tube(values).ok()?;
            let (helix, pitch, length, turns) = (size("helix_diameter"), size("pitch"), size("length"), size("turns"));
            Some(Part::Coil {
                outside: bore * barrier.area_ratio,
                helix,
                pitch,
                length,
                turns,
                circuits: size("circuits")?,
            })
        }
        _ => None,
    }
}
