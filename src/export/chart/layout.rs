//! Where each part of a figure goes. The picture grows downward to hold its text, so that none is cut.

use super::axis::Axis;
use super::canvas::Point;
use super::font::{Font, QUIET, ROW, TEXT, TITLE};
use super::foot::Foot;
use super::frame::{Frame, MARGIN, Paper};
use super::legend::Legend;
use crate::report::{Figure, Panel, Scale, Series, Span, Style};
use crate::report::{can_draw, drawable};
use crate::units::rounded;

const MOST_TITLE_LINES: usize = 4;
const MOST_SUBTITLE_LINES: usize = 12;
/// The room for a name beside the y axis, as a share of the width.
const WIDEST_TICK: f64 = 0.4;
/// In pixels. A line this near to another all along is hidden by it.
const HIDING_DISTANCE: f64 = 1.0;

pub struct Layout<'a> {
    pub paper: Paper,
    /// While it is laid out, this is how far down the parts have come.
    pub height: f64,
    pub panels: Vec<Placed<'a>>,
    pub labels: Vec<Label>,
    foot: Foot,
}

pub struct Placed<'a> {
    pub panel: &'a Panel,
    pub frame: Frame,
    pub legend: Legend<'a>,
    pub legend_top: f64,
}

pub struct Label {
    pub text: String,
    pub at: Point,
    pub font: Font,
    pub anchor: Anchor,
}

/// Which part of a label is at its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// Its middle, and it reads upward.
    Upright,
}

impl<'a> Layout<'a> {
    pub fn of(figure: &'a Figure, paper: Paper) -> Self {
        let mut layout = Self { paper, height: 16.0, panels: Vec::new(), labels: Vec::new(), foot: Foot::default() };
        let room = paper.width - 2.0 * MARGIN;
        layout.add_lines(TITLE.wrapped(&figure.title, room, MOST_TITLE_LINES), TITLE);
        if paper.subtitle {
            layout.add_lines(QUIET.wrapped(&figure.subtitle, room, MOST_SUBTITLE_LINES), QUIET);
        }
        layout.add_panels(figure);
        if !figure.texts().all(|text| can_draw(text)) {
            layout.foot.remark("… stands for characters that the chart's font does not have.".into());
        }
        layout.add_lines(layout.foot.lines(room), QUIET);
        layout.height += 8.0;
        layout
    }

    fn add(&mut self, text: String, at: Point, font: Font, anchor: Anchor) {
        self.labels.push(Label { text, at, font, anchor });
    }

    fn add_lines(&mut self, lines: Vec<String>, font: Font) {
        let pitch = (1.3 * font.size).round();
        for line in lines {
            self.add(line, (MARGIN, self.height + 0.5 * pitch), font, Anchor::Start);
            self.height += pitch;
        }
    }

    fn add_panels(&mut self, figure: &'a Figure) {
        let first = &figure.panels[0];
        let sideways = !first.y.categories.is_empty() && first.map.is_none();
        let x = Axis::over(&figure.x, figure.panels.iter().flat_map(Panel::values).map(|point| point.0), 9.0, sideways);
        let y_axis = |panel: &Panel| {
            // The panel grows to hold its names, so it has room for more of them than of numbers.
            let ticks = if panel.y.categories.is_empty() { 4.0 + 5.0 * panel.weight } else { 20.0 };
            Axis::over(&panel.y, panel.values().map(|point| point.1), ticks, panel.map.is_none())
        };
        let ys: Vec<Axis> = figure.panels.iter().map(y_axis).collect();
        let widest = ys.iter().flat_map(|y| &y.ticks).map(|tick| TEXT.width(&drawable(&tick.1))).fold(0.0, f64::max);
        let left =
            MARGIN + widest.min(WIDEST_TICK * self.paper.width) + if first.y.title.is_empty() { 14.0 } else { 46.0 };
        let right = self.paper.width - MARGIN - if first.map.is_some() { 130.0 } else { 16.0 };
        let full_height = self.paper.panel * if figure.panels.len() > 1 { 0.875 } else { 1.0 };

        for (index, (panel, y)) in figure.panels.iter().zip(ys).enumerate() {
            let spans = if index == 0 { &figure.spans[..] } else { &[] };
            let legend = Legend::lay_out(&panel.series, right - left, &mut self.foot);
            let top =
                self.height + legend.height() + 16.0 + if spans.is_empty() { 0.0 } else { ROW * figure.span_rows() };
            let bottom = top + (full_height * panel.weight).max(24.0 * y.ticks.len() as f64);
            let frame = Frame { left, right, top, bottom, x: x.clone(), y };
            let legend_top = std::mem::replace(&mut self.height, bottom) + 10.0;

            panel.remarks.iter().cloned().chain(hidden_lines(panel, &frame)).for_each(|text| self.foot.remark(text));
            spans.iter().for_each(|span| self.add_span(span, figure.x.unit(), &frame, top - ROW * figure.span_rows()));
            self.add_y_axis(&panel.y, &frame);
            if index + 1 == figure.panels.len() {
                self.add_x_axis(&figure.x, &frame);
            }
            self.panels.push(Placed { panel, frame, legend, legend_top });
        }
    }

    fn add_span(&mut self, span: &Span, unit: &str, frame: &Frame, top: f64) {
        let (from, to) = (frame.across(span.from), frame.across(span.to));
        let place = match (rounded(span.from, 4), rounded(span.to, 4)) {
            (start, end) if start == end => format!(", at {start} {unit}"),
            (start, end) => format!(", from {start} to {end} {unit}"),
        };
        let (room, middle) = (to - from - 4.0, 0.5 * (from + to));
        let label = match &span.length {
            Some(length) if TEXT.width(length) > room => format!("{} ({length})", span.label),
            Some(length) => {
                self.add(length.clone(), (middle, top + 1.5 * ROW), QUIET, Anchor::Middle);
                span.label.clone()
            }
            None => span.label.clone(),
        };
        let text = self.foot.fit_or_locate(&label, room, &place);
        self.add(text, (middle, top + 0.5 * ROW), QUIET, Anchor::Middle);
    }

    fn add_y_axis(&mut self, scale: &Scale, frame: &Frame) {
        for (value, label) in frame.y.ticks.iter().rev() {
            let text = self.foot.fit(label, WIDEST_TICK * self.paper.width);
            self.add(text, (frame.left - 10.0, frame.at((0.0, *value)).1), TEXT, Anchor::End);
        }
        let title = self.foot.fit(&scale.title, frame.bottom - frame.top + 70.0);
        self.add(title, (MARGIN + 8.0, 0.5 * (frame.top + frame.bottom)), TEXT, Anchor::Upright);
        self.list_skipped_names(scale, &frame.y, "from the bottom");
    }

    fn add_x_axis(&mut self, scale: &Scale, frame: &Frame) {
        let width = frame.right - frame.left;
        let room =
            if scale.categories.is_empty() { self.paper.width } else { width / frame.x.ticks.len() as f64 - 6.0 };
        for (value, label) in &frame.x.ticks {
            let text = self.foot.fit(label, room);
            self.add(text, (frame.across(*value), frame.bottom + 21.0), TEXT, Anchor::Middle);
        }
        let title = self.foot.fit(&scale.title, width);
        self.add(title, (frame.left + 0.5 * width, frame.bottom + 52.0), TEXT, Anchor::Middle);
        self.list_skipped_names(scale, &frame.x, "from the left");
        self.height += 70.0;
    }

    fn list_skipped_names(&mut self, scale: &Scale, axis: &Axis, direction: &str) {
        let (all, names) = (scale.categories.len(), scale.categories.join("; "));
        if all > axis.ticks.len() {
            self.foot.remark(format!("The axis has no room for all {all} names. They are, {direction}: {names}."));
        }
    }
}

/// A remark for each group of lines that would be seen as one.
fn hidden_lines(panel: &Panel, frame: &Frame) -> Vec<String> {
    let near =
        |(a, b): (&Point, &Point)| a.1.is_nan() && b.1.is_nan() || (a.0 - b.0).hypot(a.1 - b.1) < HIDING_DISTANCE;
    let is_named_line = |series: &&Series| series.style == Style::Line && !series.label.is_empty();
    let mut groups: Vec<(Vec<Point>, Vec<&str>)> = Vec::new();
    for series in panel.series.iter().filter(is_named_line) {
        let pixels = frame.pixels(series);
        match groups.iter_mut().find(|(line, _)| line.len() == pixels.len() && line.iter().zip(&pixels).all(near)) {
            Some((_, names)) => names.push(&series.label),
            None => groups.push((pixels, vec![&series.label])),
        }
    }
    let shared = groups.iter().filter(|(_, names)| names.len() > 1);
    shared.map(|(_, names)| format!("These lines lie on one another: {}.", names.join("; "))).collect()
}
