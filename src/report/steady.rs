//! A tube or a twin coil, as a summary, a write-up, a profile and its chart.

use serde_json::{Value, json};

use super::calculation::Sides;
use super::data::{Cells, Column};
use super::figure::{Figure, Panel, Scale, Series, Span, Style};
use super::recorder::Recorder;
use super::response::{self, *};
use super::view::{View, tiny};
use super::writeup::{Table, Warning, Writeup};
use super::{Report, object};
use crate::equipment::{Response, Wall};
use crate::error::Result;
use crate::numerics::spaced;
use crate::steady::{TubeRun, TwinCoilRun};
use crate::units::Kind;

const SECTION: &[Reading] = &[OUTLET, SECTION_DUTY, REYNOLDS, NUSSELT, FILM, U, AREA, VELOCITY, PRESSURE_DROP, PUMPING];
const STREAM: &[Reading] = &[OUTLET, DUTY, REYNOLDS, NUSSELT, FILM, VELOCITY, PRESSURE_DROP, PUMPING];

/// More sections than this, side by side, would make a table too wide to read.
const SECTIONS_ACROSS: usize = 4;

const ASSUMPTIONS: [&str; 4] = [
    "The flow is steady and stays liquid. Properties are taken at the mean of each inlet and outlet temperature.",
    "Flow in a helix is fully developed, and whether the helix is left- or right-handed makes no difference.",
    "Pressure drops include only friction in a smooth tube, not fittings or static head.",
    "Correlations for film coefficients are accurate to a few tens of percent.",
];

/// What a steady run comes to.
pub struct Steady {
    summary: Value,
    writeup: Writeup,
    /// The position, and then what is found there.
    columns: Vec<Column>,
    profile: Cells,
    figure: Figure,
}

impl Steady {
    pub fn report(self, warnings: Vec<Warning>, recorder: Option<Recorder>) -> Result<Report> {
        let Self { summary, writeup, columns, profile, figure } = self;
        let temperatures = 1..=columns.iter().filter(|column| column.kind == Some(Kind::Temperature)).count();
        let record = |recorder: Recorder| {
            let mut recording = recorder.start("profile.csv", columns, 0)?;
            recording.add(profile)?;
            Ok(recording.finish()?.with_lines(0, temperatures))
        };
        let tables = recorder.map(record).into_iter().collect::<Result<_>>()?;
        Ok(Report {
            summary: object(summary),
            writeup: Writeup { warnings, ..writeup },
            figures: vec![figure],
            tables,
            ..Report::default()
        })
    }
}

fn is_coiled(section: &Wall) -> bool {
    section.medium_side.channel().is_some_and(|channel| channel.curvature > 0.0)
}

/// How far two reckonings of the same heat are apart. Heat capacities taken at mean temperatures part them.
fn balance_check(duty: f64, carried: f64) -> String {
    let error = if duty == carried { 0.0 } else { (duty - carried).abs() / duty.abs().max(carried.abs()) };
    format!("Energy balance: the relative error is {}.", tiny(error))
}

/// A stream's gain of heat, from its inlet and outlet temperatures and its heat capacity between them.
fn gain(stream: &crate::equipment::Stream, inlet: f64, outlet: f64) -> f64 {
    stream.mass_flow * stream.fluid.heat_capacity.integral(inlet, outlet)
}

impl View<'_> {
    pub fn tube(&self, run: &TubeRun) -> Steady {
        let label = |index: usize| {
            format!("{} {}", index, if is_coiled(&run.tube.sections[index]) { "coiled" } else { "straight" })
        };
        let section = |(index, response): (usize, &Response)| {
            let mut object = response::to_json(response, SECTION);
            object.insert("length_m".into(), json!(run.length(index)));
            object
        };
        let summary = json!({
            "outlet_temperature_c": run.outlet,
            "duty_w": run.duty(),
            "pressure_drop_pa": run.pressure_drop(),
            "pumping_power_w": run.pumping_power(),
            "sections": run.sections.iter().enumerate().map(section).collect::<Vec<_>>(),
        });

        let indices: Vec<usize> = (0..run.sections.len()).collect();
        let table = |indices: &[usize]| {
            let header = std::iter::once("Section".into()).chain(indices.iter().map(|index| label(*index))).collect();
            let mut table = self.response_table(
                header,
                &indices.iter().map(|index| &run.sections[*index]).collect::<Vec<_>>(),
                SECTION,
            );
            table.row("Length", indices.iter().map(|index| self.maybe(Kind::Length, Some(run.length(*index)))));
            table
        };
        let stream = |index: usize| run.tube.sections[index].medium.stream();
        let writeup = Writeup {
            answer: self.outlet_answer("stream", run.tube.inlet, run.outlet, run.duty()),
            remarks: run
                .pressure_drop()
                .map(|drop| format!("The pressure drop is {}.", self.show(Kind::PressureDifference, drop)))
                .into_iter()
                .collect(),
            tables: indices.chunks(SECTIONS_ACROSS).map(table).collect(),
            checks: stream(0)
                .map(|stream| balance_check(run.duty(), gain(stream, run.tube.inlet, run.outlet)))
                .into_iter()
                .collect(),
            calculation: indices
                .iter()
                .map(|index| {
                    self.calculation(
                        format!("Section {}", label(*index)),
                        &run.sections[*index],
                        &Sides { stream: stream(*index), ..Sides::default() },
                    )
                })
                .collect(),
            assumptions: [
                &["The surroundings are at one temperature, and each straight section starts a new thermal entrance region."][..],
                &ASSUMPTIONS,
            ]
            .concat(),
            ..Writeup::default()
        };

        let (mut profile, mut points, mut spans, mut start) = (Cells::default(), Vec::new(), Vec::new(), 0.0);
        for index in indices {
            for fraction in spaced(0.0, 1.0, 100).skip(usize::from(index > 0)) {
                points.push([start + fraction * run.length(index), run.temperature(index, fraction)]);
                points[points.len() - 1].into_iter().chain([index as f64]).for_each(|value| profile.number(value));
            }
            spans.push(Span { from: start, to: start + run.length(index), label: label(index), length: None });
            start += run.length(index);
        }
        let outside = vec![[0.0, run.tube.surroundings], [start, run.tube.surroundings]];
        let figure = self.profile_figure(
            start,
            vec![("Stream", 0, points), ("Surroundings", Series::INK, outside)],
            spans,
            "the inlet",
        );
        let columns = [("position", Kind::Length), ("temperature", Kind::Temperature), ("section", Kind::Number)];
        Steady { summary, writeup, columns: columns.map(|(key, kind)| Column::new(key, kind)).into(), profile, figure }
    }

    pub fn twin_coil(&self, run: &TwinCoilRun) -> Steady {
        let ([product, medium], length) = (&run.streams, run.coil.channel.length);
        let summary = json!({
            "outlet_temperature_c": run.product_outlet(),
            "duty_w": product.duty,
            "wall_temperature_c": run.wall_temperature(),
            "product": response::to_json(product, STREAM),
            "medium": response::to_json(medium, STREAM),
        });

        let [taken, given] = [0, 1].map(|i| {
            gain(&run.coil.streams[i], run.coil.streams[i].temperature, run.streams[i].outlet.unwrap_or_default())
        });
        let calculation: Vec<Table> = (0..2)
            .map(|i| {
                self.calculation(
                    self.sites[i].clone(),
                    &run.streams[i],
                    &Sides { stream: Some(&run.coil.streams[i]), ..Sides::default() },
                )
            })
            .collect();
        let writeup = Writeup {
            answer: self.outlet_answer("product", run.coil.streams[0].temperature, run.product_outlet(), product.duty),
            remarks: run
                .wall_temperature()
                .map(|wall| format!("The wall is at {}.", self.degrees(wall)))
                .into_iter()
                .collect(),
            tables: vec![self.response_table(
                ["Stream", "product", "medium"].map(String::from).into(),
                &[product, medium],
                STREAM,
            )],
            checks: vec![balance_check(taken, -given)],
            calculation,
            assumptions: [
                &["The two tubes are bonded with no thermal resistance, and lose no heat to the room."][..],
                &ASSUMPTIONS,
            ]
            .concat(),
            ..Writeup::default()
        };

        let temperatures =
            ["product", "medium", "wall"].map(|of| Column::new(&format!("{of}_temperature"), Kind::Temperature));
        let (columns, mut profile) =
            (std::iter::once(Column::new("position", Kind::Length)).chain(temperatures).collect(), Cells::default());
        let mut lines = vec![("Product", 0, Vec::new()), ("Medium", 1, Vec::new()), ("Wall", Series::INK, Vec::new())];
        for fraction in spaced(0.0, 1.0, 200) {
            profile.number(fraction * length);
            for (line, temperature) in lines.iter_mut().zip(run.temperatures(fraction)) {
                profile.number(temperature);
                line.2.push([fraction * length, temperature]);
            }
        }
        Steady {
            summary,
            writeup,
            columns,
            profile,
            figure: self.profile_figure(length, lines, Vec::new(), "the product's inlet"),
        }
    }

    fn outlet_answer(&self, subject: &str, inlet: f64, outlet: f64, duty: f64) -> String {
        let (verb, heat) = (if duty < 0.0 { "gives up" } else { "takes up" }, self.show(Kind::Power, duty.abs()));
        format!("The {subject} leaves at {}, from {}, and {verb} {heat}.", self.degrees(outlet), self.degrees(inlet))
    }

    /// `lines` and `spans` are in SI. A line in ink is dashed.
    fn profile_figure(
        &self,
        length: f64,
        lines: Vec<(&str, usize, Vec<[f64; 2]>)>,
        spans: Vec<Span>,
        origin: &str,
    ) -> Figure {
        let (along, degrees) = (self.units.unit(Kind::Length, length), self.units.unit(Kind::Temperature, 0.0));
        let series = |(label, colour, points): (&str, usize, Vec<[f64; 2]>)| {
            let style = if colour == Series::INK { Style::Dashed } else { Style::Line };
            Series::new(
                label,
                colour,
                style,
                points.iter().map(|point| (along.of(point[0]), degrees.of(point[1]))).collect(),
            )
        };
        let panel = Panel::new(Scale::new(degrees.title("Temperature")), lines.into_iter().map(series).collect());
        let x = Scale::new(along.title(&format!("Distance from {origin}")));
        let spans =
            spans.into_iter().map(|span| Span { from: along.of(span.from), to: along.of(span.to), ..span }).collect();
        Figure { spans, ..Figure::single("profile.png", "Temperature along the tube".into(), self.name(), x, panel) }
    }
}
