//! The charts of a batch run.

use super::Story;
use super::plot::Plot;
use crate::batch::{ClosedForm, Line, Snapshot};
use crate::equipment::Response;
use crate::numerics::spaced;
use crate::report::figure::{Figure, Panel, Scale, Series, Style};
use crate::report::glyphs::numbered;
use crate::report::view::counted;
use crate::units::{Kind, Shown, clock};

/// Each of this many surfaces has a line of its own kind, as has the batch. Any more share one entry in the legend.
const NAMED_SURFACES: usize = Series::DISTINCT - 1;

impl Story<'_> {
    pub fn figures(&self) -> Vec<Figure> {
        let run = self.run;
        let states = self.states_up_to(run.last());
        let plot = Plot { story: self, states, time: self.view.units.unit(Kind::Time, run.end) };
        let closed_form = self.outcome.compared().map(|comparison| &comparison.closed_form);
        [
            Some(plot.history(closed_form)),
            closed_form.map(|exact| plot.error(exact)),
            plot.coefficients(),
            plot.reactions(),
            plot.cooling_failure(),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

impl Plot<'_> {
    /// One line for each surface that has this value.
    fn of_surfaces(&self, unit: &Shown, ending: &str, value: fn(&Response) -> Option<f64>) -> Vec<Series> {
        self.lines(unit, ending, Style::Line, value)
    }

    fn lines(&self, unit: &Shown, ending: &str, style: Style, value: fn(&Response) -> Option<f64>) -> Vec<Series> {
        let curve = |index: usize| self.curve(unit, |state| value(&state.surfaces[index]));
        let sites = &self.story.view.sites;
        let line = |(index, name): (usize, &String)| {
            // A surface that is itself called "steam" needs no such ending.
            let ending = if name.to_lowercase().ends_with(ending.trim_start()) { "" } else { ending };
            Series::new(numbered("surface", index, name) + ending, index + 1, style, curve(index))
        };
        let mut lines: Vec<Series> = sites.iter().enumerate().take(NAMED_SURFACES).map(line).collect();

        let has_value = |curve: &Vec<(f64, f64)>| curve.iter().any(|point| point.1.is_finite());
        let others: Vec<_> = (NAMED_SURFACES..sites.len()).map(curve).filter(has_value).collect();
        let label = format!("{}, named in history.csv", counted(others.len(), "more surface"));
        lines.push(Series::new(label, Series::GREY, Style::Faint, others.join(&(f64::NAN, f64::NAN))));
        lines.retain(Series::has_points);
        lines
    }

    fn unit_for(&self, kind: Kind, value: fn(&Response) -> Option<f64>) -> Shown {
        let largest = self
            .states
            .iter()
            .flat_map(|state| &state.surfaces)
            .filter_map(value)
            .fold(0.0, |most: f64, value| most.max(value.abs()));
        self.story.view.units.unit(kind, largest)
    }

    fn history(&self, closed_form: Option<&ClosedForm>) -> Figure {
        let Story { view, run, .. } = self.story;
        let degrees = view.units.unit(Kind::Temperature, 0.0);
        let mut series =
            vec![Series::new("Batch", 0, Style::Line, self.curve(&degrees, |state| Some(state.temperature)))];
        // Steam and a bath leave as they come, so their one line is enough.
        series.extend(self.of_surfaces(&degrees, " outlet", |own| own.flow.and(own.outlet)));
        for mut steam in self.of_surfaces(&degrees, " steam", |own| own.steam_flow.and(own.outlet)) {
            // A surface that takes a liquid in another step has used its own colour for that.
            if steam.style == Style::Line && series.iter().any(|line| line.colour == steam.colour) {
                steam.colour += view.sites.len();
            }
            series.push(steam);
        }
        series.extend(
            self.of_surfaces(&degrees, " medium", |own| own.outlet.filter(|_| own.flow.or(own.steam_flow).is_none())),
        );
        let supply = |response: &Response| {
            response.inlet.filter(|_| response.flow.is_some() && response.inlet != response.outlet)
        };
        series.extend(self.lines(&degrees, " supply", Style::Dashed, supply));
        series.push(Series::new(
            "Set point",
            Series::INK,
            Style::Dashed,
            self.curve(&degrees, |state| state.set_point),
        ));
        if let Some(exact) = closed_form {
            let at = |time: f64| {
                let surfaces = run.plant(run.moment(time)).surfaces.iter();
                let temperatures = surfaces
                    .filter_map(|surface| exact.outlet(&run.batch, surface, time))
                    .chain([exact.temperature(time)]);
                temperatures.map(|temperature| (self.time.of(time), degrees.of(temperature))).collect::<Vec<_>>()
            };
            series.push(Series::new(
                "Closed form",
                Series::INK,
                Style::Rings,
                spaced(0.0, run.end, 20).flat_map(at).collect(),
            ));
        }
        if let Some(target) = run.batch.target() {
            let (name, time) = (format!("Target {}", view.degrees(target)), run.time_to_target());
            let label = time.map_or(format!("{name}, never reached"), |time| format!("{name} at {}", clock(time)));
            let within = time.filter(|time| *time <= run.end * (1.0 + 1e-9));
            series.push(Series::guide(label, within.map(|time| self.time.of(time)), degrees.of(target)));
        }

        let duties =
            self.states.iter().flat_map(|state| state.surfaces.iter().map(|own| own.duty).chain(self.release(state)));
        let power = view.units.unit(Kind::Power, duties.fold(0.0, |most: f64, duty| most.max(duty.abs())));
        let mut duties = self.of_surfaces(&power, "", |response| Some(response.duty));
        duties.push(Series::new(
            "From the room",
            Series::GREY,
            Style::Line,
            self.curve(&power, |state| state.heat(Line::Room)),
        ));
        duties.push(Series::new(
            "Heat released in the batch",
            Series::INK,
            Style::Dashed,
            self.curve(&power, |state| self.release(state)),
        ));
        let latent = |state: &Snapshot| {
            [Line::Boiling, Line::Evaporation].into_iter().filter_map(|line| state.heat(line)).reduce(|a, b| a + b)
        };
        duties.push(Series::new("Vaporisation", 0, Style::Dashed, self.curve(&power, latent)));
        let below = Panel::new(Scale::new(power.title("Duty into batch")).with_zero(), duties)
            .short()
            .remarking(self.release_remark());
        let panels = [Panel::new(Scale::new(degrees.title("Temperature")), series), below];
        self.figure("history.png", "Batch temperature and duty", panels.into_iter().chain(self.mass()).collect())
    }

    /// The mass in the vessel, if it changes.
    fn mass(&self) -> Option<Panel> {
        let Story { view, run, .. } = self.story;
        let (mass, unit) =
            (|state: &Snapshot| Some(run.contents(state.moment).mass), view.units.unit(Kind::Mass, run.batch.mass));
        let panel = || {
            Panel::new(
                Scale::new(unit.title("Mass")).with_zero(),
                vec![Series::new("", 0, Style::Line, self.curve(&unit, mass))],
            )
        };
        self.states.iter().any(|state| mass(state) != Some(run.batch.mass)).then(|| panel().short())
    }

    fn error(&self, exact: &ClosedForm) -> Figure {
        // The error swings within each of the solver's steps, so it needs more points than the other curves.
        let run = self.story.run;
        let error = |time: f64| (self.time.of(time), run.temperature(run.moment(time)) - exact.temperature(time));
        let mut times: Vec<f64> = spaced(0.0, run.end, 800).chain(self.states.iter().map(|state| state.time)).collect();
        times.sort_by(f64::total_cmp);
        let errors: Vec<(f64, f64)> = times.into_iter().map(error).collect();
        let largest = errors.iter().fold(0.0, |most: f64, point| most.max(point.1.abs()));
        let units = [(1.0, "K"), (1e-3, "mK"), (1e-6, "µK"), (1e-9, "nK")];
        let (size, unit) = units.into_iter().find(|unit| largest >= unit.0).unwrap_or((1e-12, "pK"));
        let series =
            Series::new("", 0, Style::Line, errors.into_iter().map(|(time, error)| (time, error / size)).collect());
        let panel = Panel::new(Scale::new(format!("RK45 minus closed form ({unit})")).with_zero(), vec![series]);
        self.figure("closed-form-error.png", "Error of the integrated batch temperature", vec![panel])
    }

    /// U against time, if any surface's changes.
    fn coefficients(&self) -> Option<Figure> {
        let unit = self.unit_for(Kind::Film, Response::u);
        let series = self.of_surfaces(&unit, "", Response::u);
        let varies = |index: usize| {
            let mut values = self.states.iter().filter_map(|state| state.surfaces[index].u());
            values.next().is_some_and(|first| values.any(|value| (value - first).abs() > 1e-9 * first))
        };
        let wanted = (0..self.story.view.sites.len()).any(varies);
        wanted.then(|| {
            self.figure(
                "u.png",
                "Overall heat transfer coefficient",
                vec![Panel::new(Scale::new(unit.title("U")).with_zero(), series)],
            )
        })
    }
}
