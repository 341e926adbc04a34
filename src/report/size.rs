//! The answer to a sizing question.

use std::collections::BTreeSet;

use serde_json::json;

use super::figure::{Figure, Panel, Scale, Series, Style};
use super::listing::Listing;
use super::view::{View, both_ways, continued};
use super::writeup::{Table, Writeup};
use super::{Report, object};
use crate::study::size::{Edge, Sizing, Trial, Verdict};
use crate::study::{Condition, End};
use crate::units::Kind;

impl View<'_> {
    /// `run` is the report of the scenario at the chosen value.
    pub fn size(&self, sizing: &Sizing, run: Report) -> Report {
        let (input, chosen) = (&sizing.input, &sizing.chosen);
        let limit = |(limit, worst): (&Condition, &Option<f64>)| {
            let met = !limit.is_broken_by(*worst);
            json!({ "limit": limit.text, "name": limit.measure.word, "worst": worst, "unit": limit.measure.kind().facts().si, "met": met })
        };
        let answer = self.size_answer(sizing);
        let best = if let Verdict::Floor(floor) = sizing.verdict { floor } else { chosen.answer };
        let summary = object(json!({
            "status": if sizing.is_met() { "met" } else { "not_met" },
            "measure": self.measure.name,
            "goal": sizing.goal.value,
            "path": input.path,
            "value": sizing.is_met().then_some(chosen.value),
            "unit": input.si_unit(),
            self.measure.key.as_str(): sizing.is_met().then_some(chosen.answer),
            "binding_limit": sizing.binding().map(|limit| limit.measure.word),
            "limits": sizing.limits.iter().zip(&chosen.worst).map(limit).collect::<Vec<_>>(),
            "other_values": sizing.alternatives,
            "best": (!sizing.is_met()).then(|| json!({ "value": chosen.value, self.measure.key.as_str(): best })),
            "message": answer,
            "result": run.summary_with_warnings(),
        }));

        let mut limits = Table::new(["Limit", "Value", ""]);
        for (index, (limit, worst)) in sizing.limits.iter().zip(&chosen.worst).enumerate() {
            let state = if limit.is_broken_by(*worst) {
                "not met"
            } else if chosen.edge == Some(Edge::Limit(index)) {
                "met, limiting"
            } else {
                "met"
            };
            limits
                .row(limit.text.trim(), [worst.map(|worst| self.measured(&limit.measure, worst)), Some(state.into())]);
        }
        let at_value = format!("At {}: {}", self.input(input, chosen.value), continued(&run.writeup.answer));
        let mut writeup = Writeup {
            answer,
            remarks: self.size_remarks(sizing).into_iter().chain([at_value]).chain(run.writeup.remarks).collect(),
            tables: std::iter::once(limits).chain(run.writeup.tables).collect(),
            ..run.writeup
        };
        let measures = sizing.limits.iter().chain([&sizing.goal]).map(|condition| &condition.measure);
        writeup.warnings.extend(self.unseen_overshoot(measures));
        let (mut found, mut listings) = (Listing::new("Results", ["Sizing", "Value"]), run.listings);
        let label = if sizing.is_met() { input.path.clone() } else { format!("{}, which misses the goal", input.path) };
        found.row(&label, &self.input_unit(input, chosen.value), [Some(chosen.value)]);
        listings.insert(0, found);
        Report {
            summary,
            writeup,
            figures: std::iter::once(self.size_figure(sizing)).chain(run.figures).collect(),
            listings,
            found: Some(("sized.json", sizing.scenario.to_json())),
            unanswered: !sizing.is_met(),
            ..run
        }
    }

    fn sized_answer(&self, value: f64) -> String {
        if self.measure.is_time() && value.is_finite() { both_ways(value) } else { self.answer(value) }
    }

    fn size_answer(&self, sizing: &Sizing) -> String {
        let (path, value) = (&sizing.input.path, self.input(&sizing.input, sizing.chosen.value));
        let (answer, name) = (self.sized_answer(sizing.chosen.answer), self.measure.noun.as_str());
        let called = if self.measure.is_time() { "time" } else { name };
        let article = if called.starts_with(['a', 'e', 'i', 'o', 'u', 'M']) { "an" } else { "a" };
        let exactly = format!("{article} {called} of {}", self.answer(sizing.goal.value));
        let goal = format!("{exactly}{}", or_beyond(sizing.goal.bound));
        let then = if self.measure.is_time() { "it then takes" } else { "it then comes to" };
        let why = match (sizing.binding(), sizing.chosen.edge) {
            (Some(limit), _) => format!(", where {} is the limiting condition", limit.text.trim()),
            (_, Some(Edge::Possible)) => ", beyond which the scenario is impossible".into(),
            (_, Some(Edge::Measurable)) => format!(", beyond which there is no {name}"),
            (_, Some(Edge::End)) => ", the end of the range".into(),
            _ => String::new(),
        };
        let none = format!("No `{path}` meets {goal}");
        match sizing.verdict {
            Verdict::Exact => format!("For {goal}, `{path}` must be {value}{}.", or_beyond(sizing.end)),
            Verdict::Beaten => format!(
                "For {exactly}{}, `{path}` can be {value}{why}; {then} {answer}.",
                or_beyond(sizing.goal.slack())
            ),
            Verdict::Anywhere => format!("Every `{path}` that was tried gives {goal}. At {value} {then} {answer}."),
            Verdict::Missed => format!("{none}: the best is {answer}, at {value}{why}."),
            Verdict::Floor(floor) => {
                let bound = if self.measure.is_time() { "a floor of about" } else { "about" };
                format!("{none}: however far it goes, the {name} only tends to {bound} {}.", self.sized_answer(floor))
            }
            Verdict::NoEffect => {
                format!("`{path}` cannot be sized for {goal}: the {name} is {answer} whatever its value.")
            }
            Verdict::NeverArrives => format!("{none}: at every value the target is never reached."),
            Verdict::LimitUnmet(limit) => {
                format!(
                    "{none}: every value breaks a limit. The nearest to the goal, {value}, breaks {}.",
                    sizing.limits[limit].text.trim()
                )
            }
        }
    }

    fn size_remarks(&self, sizing: &Sizing) -> Vec<String> {
        let show = |value: f64| self.input(&sizing.input, value);
        let barred = sizing.barred.as_ref().map(|(trial, index)| {
            let limit = &sizing.limits[*index];
            let worst = self.measured(&limit.measure, trial.worst[*index].unwrap_or(f64::INFINITY));
            format!("{} would meet the goal exactly, but its `{}` is {}.", show(trial.value), limit.measure.name, worst)
        });
        let floor = matches!(sizing.verdict, Verdict::Floor(_))
            .then(|| "At that point, other parts of the scenario limit the result. Size another input.".into());
        let others = sizing.alternatives.iter().take(3).map(|value| format!("{} also meets the goal.", show(*value)));
        let free = (sizing.verdict == Verdict::Exact && !sizing.limits.is_empty() && sizing.binding().is_none())
            .then(|| "None of the limits restricts this answer.".into());
        let edge = sizing.impossible.as_ref().map(|error| format!("Just beyond this value, {}.", error.cause()));
        let unmeasured = (sizing.unmeasured && !sizing.is_met())
            .then(|| format!("At some values there is no {}. It needs {}.", self.measure.noun, self.measure.needs()));
        edge.into_iter().chain(unmeasured).chain(barred).chain(floor).chain(others).chain(free).collect()
    }

    /// The answer against the input, near the chosen value.
    fn size_figure(&self, sizing: &Sizing) -> Figure {
        let (input, chosen) = (&sizing.input, &sizing.chosen);
        let (x_unit, (y, y_unit)) =
            (self.input_unit(input, chosen.value), self.answer_scale(sizing.nearby.iter().map(|trial| trial.answer)));
        let point = |trial: &Trial| {
            (x_unit.of(trial.value), if trial.answer.is_finite() { y_unit.of(trial.answer) } else { f64::NAN })
        };
        let breaks = |trial: &Trial| trial.broken(&sizing.limits).is_some();
        let within =
            sizing.nearby.iter().map(|trial| if breaks(trial) { (point(trial).0, f64::NAN) } else { point(trial) });
        let mut series = Vec::new();
        let broken: BTreeSet<usize> = sizing.nearby.iter().filter_map(|trial| trial.broken(&sizing.limits)).collect();
        if !broken.is_empty() {
            let limits: Vec<&str> = broken.iter().map(|index| sizing.limits[*index].text.trim()).collect();
            let label = format!("Outside the limit {}", limits.join(" or "));
            series.push(Series::new(label, 1, Style::Dashed, sizing.nearby.iter().map(point).collect()));
        }
        series.push(Series::new(
            if sizing.limits.is_empty() { "" } else { "Within the limits" },
            0,
            Style::Line,
            within.collect(),
        ));
        let (goal, value) = (format!("Goal, {}", self.answer(sizing.goal.value)), self.input(input, chosen.value));
        if sizing.verdict == Verdict::Exact {
            series.push(Series::guide(
                format!("{goal}, at {value}"),
                Some(point(chosen).0),
                y_unit.of(sizing.goal.value),
            ));
        } else {
            series.push(Series::guide(goal, None, y_unit.of(sizing.goal.value)));
            let colour = if breaks(chosen) { 1 } else { Series::INK };
            series.push(Series::new(chosen_label(sizing, &value), colour, Style::Dots, vec![point(chosen)]));
        }
        let x = Scale {
            logarithmic: input.kind != Kind::Temperature,
            ..Scale::new(x_unit.title(&self.path_label(&input.path)))
        };
        let never = sizing.nearby.iter().chain([chosen]).any(|trial| !trial.answer.is_finite());
        let gaps = never.then(|| match self.measure.is_own {
            true => "Where there is no line, the target is never reached.".into(),
            false => format!("Where there is no line, there is no {}.", self.measure.noun),
        });
        Figure::single(
            "size.png",
            format!("Sizing the {}", self.path_words(&input.path)),
            self.name(),
            x,
            Panel::new(y, series).remarking(gaps),
        )
    }
}

/// What follows a value that is the highest or the lowest that will do.
fn or_beyond(end: Option<End>) -> &'static str {
    match end {
        Some(End::Highest) => " or less",
        Some(End::Lowest) => " or more",
        None => "",
    }
}

/// What the chart calls the chosen value. Only a value that keeps every limit can be the best.
fn chosen_label(sizing: &Sizing, value: &str) -> String {
    match (sizing.chosen.broken(&sizing.limits), sizing.verdict) {
        (Some(limit), _) => format!("{value}, which breaks {}", sizing.limits[limit].text.trim()),
        (None, Verdict::Exact | Verdict::Beaten | Verdict::Anywhere) => format!("Answer, {value}"),
        (None, Verdict::Missed) => format!("Best, {value}"),
        (None, Verdict::Floor(_)) => format!("Little to gain beyond {value}"),
        (None, _) => format!("At {value}"),
    }
}
