//! What all the charts of a batch run share: its moments, the time axis and the bands of its steps.

use super::Story;
use crate::batch::{Fate, Snapshot};
use crate::report::figure::{Figure, Panel, Scale, Span};
use crate::report::glyphs::numbered;
use crate::units::{Shown, clock};

/// In kelvin a second.
const OFF_THE_SCALE: f64 = 1.0;

pub struct Plot<'a> {
    pub story: &'a Story<'a>,
    pub states: &'a [Snapshot],
    pub time: Shown,
}

impl Plot<'_> {
    pub fn figure(&self, file: &'static str, title: &str, mut panels: Vec<Panel>) -> Figure {
        let Story { view, run, .. } = self.story;
        let mut names = view.steps.iter().enumerate().map(|(index, name)| numbered("step", index, name));
        let span = |(step, ((from, to), label)): (usize, _)| Span {
            from: self.time.of(run.time(from)),
            to: self.time.of(run.time(to)),
            label,
            length: match run.steps[step].fate {
                Fate::Finished => Some(clock(run.step_duration(step))),
                fate => (!fate.stops_the_run()).then(|| "never ends".into()),
            },
        };
        let spans = self.story.spans().into_iter().zip(&mut names).enumerate().map(span).collect();
        let unreached: Vec<String> = names.collect();
        if !unreached.is_empty() {
            let remark = format!("The batch never gets to these steps: {}.", unreached.join("; "));
            let last = panels.pop().map(|panel| panel.remarking([remark]));
            panels.extend(last);
        }
        Figure {
            file,
            title: title.into(),
            subtitle: view.name(),
            x: Scale::new(self.time.title("Time")),
            panels,
            spans,
        }
    }

    /// The process's own heat, unless a runaway has taken it off any scale that would show the rest.
    pub fn release(&self, state: &Snapshot) -> Option<f64> {
        let batch = &self.story.run.batch;
        let most = if batch.chemistry.is_some() {
            OFF_THE_SCALE * batch.heat_capacity(batch.temperature)
        } else {
            f64::INFINITY
        };
        state.released().filter(|watts| *watts <= most)
    }

    /// The remark for a panel with the [`Self::release`], if some of that is left out.
    pub fn release_remark(&self) -> Option<String> {
        let is_cut = self.states.iter().any(|state| self.release(state) != state.released());
        is_cut.then(|| {
            format!("The heat release is not drawn where it warms the batch by over {OFF_THE_SCALE} K a second.")
        })
    }

    pub fn curve(&self, unit: &Shown, value: impl Fn(&Snapshot) -> Option<f64>) -> Vec<(f64, f64)> {
        self.states
            .iter()
            .map(|state| (self.time.of(state.time), value(state).map_or(f64::NAN, |value| unit.of(value))))
            .collect()
    }
}
