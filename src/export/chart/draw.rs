//! Draws a figure that has been laid out.

use plotters::style::{RGBColor, WHITE};

use super::canvas::{self, Canvas};
use super::font::{INK, ROW};
use super::frame::{Frame, PRINT, SCREEN};
use super::layout::{Anchor, Label, Layout, Placed};
use super::map::draw_map;
use crate::report::{Figure, Panel};

const GRID: RGBColor = RGBColor(226, 226, 226);
const ZERO_LINE: RGBColor = RGBColor(210, 210, 210);

impl Figure {
    pub fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let layout = Layout::of(self, PRINT);
        canvas::png(PRINT.width as usize, layout.height as usize, |canvas| self.draw(canvas, &layout))
    }

    /// For a page or a notebook, so it is narrower than the PNG.
    pub fn svg(&self) -> String {
        let layout = Layout::of(self, SCREEN);
        canvas::svg(SCREEN.width, layout.height, |canvas| self.draw(canvas, &layout))
    }

    fn draw(&self, canvas: &Canvas, layout: &Layout) {
        for (index, Placed { panel, frame, legend, legend_top }) in layout.panels.iter().enumerate() {
            legend.draw(canvas, (frame.left, *legend_top));
            self.shade_spans(canvas, frame, frame.top - if index == 0 { ROW * self.span_rows() } else { 0.0 });
            draw_panel(canvas, frame, panel);
        }
        for Label { text, at, font, anchor } in &layout.labels {
            match anchor {
                Anchor::Start => canvas.text(text, *at, *font, 0.0),
                Anchor::Middle => canvas.text(text, *at, *font, 0.5),
                Anchor::End => canvas.text(text, *at, *font, 1.0),
                Anchor::Upright => canvas.upright_text(text, *at, *font),
            }
        }
    }

    fn shade_spans(&self, canvas: &Canvas, frame: &Frame, top: f64) {
        for (index, span) in self.spans.iter().enumerate() {
            let shade = if index % 2 == 0 { RGBColor(236, 240, 245) } else { RGBColor(251, 249, 243) };
            canvas.rectangle((frame.across(span.from), top), (frame.across(span.to), frame.bottom), shade);
        }
    }
}

fn draw_panel(canvas: &Canvas, frame: &Frame, panel: &Panel) {
    let Frame { left, right, top, bottom, .. } = *frame;
    for (value, _) in &frame.y.ticks {
        let y = frame.at((0.0, *value)).1;
        canvas.line(&[(left, y), (right, y)], 0.7, if *value == 0.0 && panel.y.with_zero { ZERO_LINE } else { GRID });
        canvas.line(&[(left - 5.0, y), (left, y)], 0.8, INK);
    }
    for (value, _) in &frame.x.ticks {
        let x = frame.across(*value);
        canvas.line(&[(x, bottom), (x, bottom + 5.0)], 0.8, INK);
    }
    if let Some(map) = &panel.map {
        draw_map(canvas, frame, map);
        // A mark would be lost on a dark cell.
        let marks = panel.series.iter().flat_map(|series| frame.pixels(series));
        marks.for_each(|mark| canvas.disc(mark, 7.0, WHITE));
    }
    canvas.line(&[(left, top), (left, bottom), (right, bottom)], 0.8, INK);
    for series in &panel.series {
        series.draw(canvas, &frame.pixels(series), [left, right, bottom]);
    }
}
