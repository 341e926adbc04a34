//! A recipe's steps, each with the equipment as it leaves it.

use std::collections::BTreeSet;

use super::dose::DosePlan;
use super::fluid::FluidPlan;
use super::plant::PlantPlan;
use crate::batch::{Control, End};
use crate::error::{Error, Result, all, gather};
use crate::scenario::check::Checker;
use crate::scenario::format::SCENARIO;
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::path::resolve;
use crate::scenario::tree::{Member, Node, Value};
use crate::units::Kind;

/// Every step holds all of the equipment, so it is steps times inputs that takes time and memory.
const MOST_STEP_INPUTS: usize = 100_000;

pub struct StepPlan {
    /// The plant as the step's `set` leaves it.
    pub plant: Option<PlantPlan>,
    pub off: Vec<usize>,
    /// A temperature, a mass, a volume or a time. Without it, the step ends when its dose is in.
    pub end: Option<Slot>,
    pub control: ControlPlan,
    pub dose: Option<DosePlan>,
}

pub enum ControlPlan {
    Open,
    Ramp(Slot),
    /// At the temperature that the step starts with.
    Stay,
    Hold(Slot),
}

impl ControlPlan {
    fn read(step: &Node, inputs: &[Input]) -> Result<Self> {
        let Some(hold) = step.get("hold").filter(|hold| !matches!(hold.value, Value::Flag(false))) else {
            return Ok(step.slot("ramp").map_or(Self::Open, Self::Ramp));
        };
        step.any_of(&["hold", "ramp"])?;
        if let Some(set_point) = hold.own_slot() {
            return Ok(Self::Hold(set_point));
        } else if step.slot("until").is_none_or(|until| inputs[until.0].kind != Kind::Temperature) {
            return Ok(Self::Stay);
        }
        let fix = "a hold never reaches another temperature: give `for`, not `until`";
        step.needed("for", "a hold").map(|_| Self::Stay).map_err(|error| error.fix(fix))
    }

    pub fn build(&self, values: &Values, end: End) -> Result<Control> {
        Ok(match *self {
            Self::Open => Control::Open,
            Self::Ramp(ramp) if values[ramp] == 0.0 && matches!(end, End::Until(_)) => {
                let fix = "give a rate, or use \"hold\": true with `for`";
                return Err(values.refuse(ramp, "so the step could never end", fix));
            }
            Self::Ramp(ramp) => Control::Ramp(values[ramp]),
            Self::Stay => Control::Ramp(0.0),
            Self::Hold(set_point) => Control::Hold(values[set_point]),
        })
    }
}

/// Leaves in `idle` the paths that no step uses.
pub fn read_recipe(
    steps: &Node,
    root: &Node,
    fluid: &FluidPlan,
    checker: &mut Checker,
    idle: &mut BTreeSet<String>,
) -> Result<Vec<StepPlan>> {
    root.any_of(&["steps", "target"])?;
    root.any_of(&["steps", "duration"])?;
    let refuse = |cause: String, fix| Err(Error::input(cause, fix).at(&steps.place));
    if steps.items().is_empty() {
        return refuse("`steps` is empty".into(), "add a step, such as { \"name\": \"heat\", \"until\": \"80 C\" }");
    }
    let inputs = checker.inputs.iter().filter(|input| !input.path.starts_with("steps.")).count();
    if steps.items().len() * inputs > MOST_STEP_INPUTS {
        return refuse(
            format!("with {inputs} inputs, a recipe may have at most {} steps", MOST_STEP_INPUTS / inputs),
            "split the recipe",
        );
    }
    let equipment = root.members().iter().filter(|member| {
        matches!(member.key.as_str(), "kind" | "batch" | "surfaces" | "vessel" | "losses" | "controller")
    });
    let equipment = Node::new(Value::Object(equipment.cloned().collect()), &root.place);
    equipment.visit(&mut |node| _ = idle.insert(node.path.clone()));
    idle.remove("surfaces");
    all(steps.items().iter().map(|step| StepPlan::read(step, &equipment, fluid, checker, idle)))
}

impl StepPlan {
    fn read(
        node: &Node,
        root: &Node,
        fluid: &FluidPlan,
        checker: &mut Checker,
        idle: &mut BTreeSet<String>,
    ) -> Result<Self> {
        let off = node.get("off").into_iter().flat_map(Node::items).map(|name| root.surface_index(name));

        let changed = |set, checker| {
            changed_plant(set, root, fluid, checker).map_err(|error| error.when(format!("in {}", node.title())))
        };
        gather!(
            (end, dose) = end_and_dose(node, fluid, &checker.inputs),
            control = ControlPlan::read(node, &checker.inputs),
            off = all(off),
            changed = node.get("set").map(|set| changed(set, checker)).transpose()
        );
        let (changed, plant) = changed.unzip();
        for part in changed.as_ref().unwrap_or(root).members() {
            let mut in_use = |node: &Node| node.visit(&mut |node| _ = idle.remove(&node.path));
            if part.key == "surfaces" {
                let open = part.node.members().iter().enumerate().filter(|(index, _)| !off.contains(index));
                open.for_each(|(_, surface)| in_use(&surface.node));
            } else {
                in_use(&part.node);
            }
        }
        Ok(Self { plant, off, end, control, dose })
    }
}

fn end_and_dose(step: &Node, fluid: &FluidPlan, inputs: &[Input]) -> Result<(Option<Slot>, Option<DosePlan>)> {
    let dose = step.get("dose").map(|dose| DosePlan::read(step, dose, fluid, inputs)).transpose()?;
    if dose.is_none() {
        step.one_of(&["until", "for"])?;
    }
    let end = step.slot("until").or(step.slot("for"));
    if end.is_some_and(|end| inputs[end.0].kind == Kind::Volume) {
        fluid.require(&["density"], "an `until` that is a volume", ", or give a mass")?;
    }
    Ok((end, dose))
}

/// The equipment with a step's `set` applied, and its plan. What the step leaves alone keeps its slots.
fn changed_plant(set: &Node, root: &Node, fluid: &FluidPlan, checker: &mut Checker) -> Result<(Node, PlantPlan)> {
    let (mut changed, mut paths) = (root.clone(), Vec::new());
    let apply = |member: &Member| {
        let address = resolve(&changed, &member.key).map_err(|error| error.at(&member.place))?;
        changed.put(&address.keys, member.node.clone());
        let keys: Vec<&str> = address.keys.iter().map(String::as_str).collect();
        let allowed = match keys[..] {
            ["surfaces", name] => {
                root.surfaces().iter().any(|own| own.key == name) && !matches!(member.node.value, Value::Null)
            }
            ["surfaces", _, ..] | ["losses" | "controller", ..] | ["vessel", "agitator" | "top" | "condenser", ..] => {
                true
            }
            ["batch", "pressure" | "heat_release", ..] => true,
            _ => false,
        };
        if !allowed {
            let fix = "a step can change only the existing surfaces, the agitator, the top, the condenser, the losses, the controller, and the batch's pressure and heat release";
            return Err(Error::input(format!("a step cannot set `{}`", address.path), fix).at(&member.place));
        } else if paths.contains(&address.path) {
            return Err(Error::input(format!("`{}` is set twice", address.path), "keep one").at(&member.place));
        }
        paths.push(address.path);
        Ok(())
    };
    all(set.members().iter().map(apply))?;
    let plant = checker
        .check_and_read(&mut changed, &SCENARIO, |changed, checker| PlantPlan::read(changed, fluid, &checker.inputs))?;
    Ok((changed, plant))
}
