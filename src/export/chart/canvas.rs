//! Drawing with `plotters`, as a PNG or as SVG. It snaps to whole pixels, so all is drawn at three times its size and
//! scaled down, and lines come out smooth.
//!
//! A picture clips what falls outside it and the font is built in, so no drawing call here can fail.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::{FINENESS, Font};

/// A circle is drawn as a polygon with this many.
const SIDES: usize = 16;

pub type Point = (f64, f64);

pub enum Canvas<'a> {
    Bitmap(DrawingArea<BitMapBackend<'a>, Shift>),
    Vector(DrawingArea<SVGBackend<'a>, Shift>),
}

/// Makes the same call on either kind of canvas.
macro_rules! paint {
    ($canvas:expr, $($call:tt)+) => {
        match $canvas {
            Canvas::Bitmap(area) => _ = area.$($call)+,
            Canvas::Vector(area) => _ = area.$($call)+,
        }
    };
}

/// The lengths of a dash and of the gap after it.
#[derive(Clone, Copy)]
pub struct Dashes {
    pub ink: f64,
    pub gap: f64,
}

/// Draws a picture on white, and returns it as a PNG.
pub fn png(width: usize, height: usize, draw: impl FnOnce(&Canvas)) -> Result<Vec<u8>, png::EncodingError> {
    let mut fine = vec![255; 3 * width * height * FINENESS * FINENESS];
    draw(&Canvas::Bitmap(
        BitMapBackend::with_buffer(&mut fine, ((width * FINENESS) as u32, (height * FINENESS) as u32))
            .into_drawing_area(),
    ));

    let (mut pixels, mut sums) = (Vec::with_capacity(3 * width * height), vec![0_u16; 3 * width * FINENESS]);
    for rows in fine.chunks_exact(sums.len() * FINENESS) {
        sums.fill(0);
        rows.chunks_exact(3 * width * FINENESS)
            .for_each(|row| sums.iter_mut().zip(row).for_each(|(sum, byte)| *sum += u16::from(*byte)));
        for pixel in sums.chunks_exact(3 * FINENESS) {
            pixels.extend(
                [0, 1, 2].map(|channel| ((pixel[channel] + pixel[channel + 3] + pixel[channel + 6] + 4) / 9) as u8),
            );
        }
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::Up);
    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(file)
}

/// Draws a picture on nothing, and returns it as SVG.
pub fn svg(width: f64, height: f64, draw: impl FnOnce(&Canvas)) -> String {
    let (mut text, size) = (String::new(), fine((width, height)));
    draw(&Canvas::Vector(SVGBackend::with_string(&mut text, (size.0 as u32, size.1 as u32)).into_drawing_area()));
    let as_drawn = format!(r#"<svg width="{}" height="{}""#, size.0, size.1);
    let sized = format!(r#"<svg width="{width:.0}" height="{height:.0}" stroke-linejoin="round""#);
    joined(&text).replacen(&as_drawn, &sized, 1)
}

/// Makes one path of lines that follow each other in one style. Every dash is such a line, and a browser is slow with
/// hundreds of elements.
fn joined(svg: &str) -> String {
    fn polyline(line: &str) -> Option<(&str, &str)> {
        line.strip_prefix("<polyline ")?.strip_suffix("\"/>")?.split_once(" points=\"")
    }
    let lines: Vec<&str> = svg.lines().collect();
    let alike = |a: &&str, b: &&str| polyline(a).zip(polyline(b)).is_some_and(|(a, b)| a.0 == b.0);
    let element = |group: &[&str]| match polyline(group[0]) {
        Some((style, _)) => {
            let points: Vec<&str> = group.iter().filter_map(|line| Some(polyline(line)?.1)).collect();
            format!("<path {style} d=\"M{}\"/>\n", points.join("M"))
        }
        None => format!("{}\n", group[0]),
    };
    lines.chunk_by(alike).map(element).collect()
}

fn fine((x, y): Point) -> (i32, i32) {
    let snap = |value: f64| (value.clamp(-100.0, 10_000.0) * FINENESS as f64).round() as i32;
    (snap(x), snap(y))
}

/// Corners round and round a circle.
fn circle(centre: Point, radius: f64) -> impl Iterator<Item = Point> {
    let turns = (0_u32..).map(|i| (f64::from(i) * std::f64::consts::TAU / SIDES as f64).sin_cos());
    turns.map(move |(sin, cos)| (centre.0 + radius * cos, centre.1 + radius * sin))
}

impl Canvas<'_> {
    /// `align` is where along the text `at` is: 0 at its start, 0.5 in its middle, 1 at its end.
    pub fn text(&self, text: &str, at: Point, font: Font, align: f64) {
        let (start, side) = match self {
            // The font's box has room for accents above, so its middle is below that of the letters.
            Self::Bitmap(_) => ((at.0 - align * font.width(text), at.1 + 0.14 * font.size), HPos::Left),
            // A browser has its own font, with its own widths.
            Self::Vector(_) => (at, [HPos::Left, HPos::Center, HPos::Right][(2.0 * align) as usize]),
        };
        paint!(self, draw_text(text, &font.style().pos(Pos::new(side, VPos::Center)), fine(start)));
    }

    /// Text that reads upward, centred on `at`.
    pub fn upright_text(&self, text: &str, at: Point, font: Font) {
        let style = font.style().transform(FontTransform::Rotate270).pos(Pos::new(HPos::Center, VPos::Center));
        paint!(self, draw_text(text, &style, fine(at)));
    }

    pub fn rectangle(&self, corner: Point, opposite: Point, colour: impl Color) {
        let (a, b) = (fine(corner), fine(opposite));
        paint!(
            self,
            draw(&Rectangle::new([(a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1))], colour.filled()))
        );
    }

    pub fn polygon(&self, corners: impl IntoIterator<Item = Point>, colour: impl Color) {
        paint!(self, draw(&Polygon::new(corners.into_iter().map(fine).collect::<Vec<_>>(), colour.filled())));
    }

    pub fn disc(&self, centre: Point, radius: f64, colour: RGBColor) {
        match self {
            Self::Bitmap(_) => self.polygon(circle(centre, radius).take(SIDES), colour),
            Self::Vector(area) => _ = area.draw(&Circle::new(fine(centre), fine((radius, 0.0)).0, colour.filled())),
        }
    }

    pub fn ring(&self, centre: Point, radius: f64, colour: RGBColor) {
        self.line(&circle(centre, radius).take(SIDES + 1).collect::<Vec<_>>(), 1.0, colour);
    }

    /// A NaN breaks it.
    pub fn line(&self, points: &[Point], width: f64, colour: RGBColor) {
        let Self::Vector(area) = self else { return self.line_of_pieces(points, width, colour) };
        for part in points
            .split(|point| !(point.0 + point.1).is_finite())
            .filter(|part| part.first() != part.last() || part.len() > 2)
        {
            let style = colour.stroke_width((width * FINENESS as f64).round() as u32);
            let _ = area.draw(&PathElement::new(part.iter().copied().map(fine).collect::<Vec<_>>(), style));
        }
    }

    /// Each stretch is its own quadrilateral, as the mitres of a thick path in a bitmap spike at sharp turns.
    fn line_of_pieces(&self, points: &[Point], width: f64, colour: RGBColor) {
        for (a, b) in points.iter().zip(points.iter().skip(1)) {
            let length = (b.0 - a.0).hypot(b.1 - a.1);
            if length > 0.0 {
                let (x, y) = (0.5 * width * (a.1 - b.1) / length, 0.5 * width * (b.0 - a.0) / length);
                self.polygon([(a.0 + x, a.1 + y), (b.0 + x, b.1 + y), (b.0 - x, b.1 - y), (a.0 - x, a.1 - y)], colour);
            }
            if width > 2.0 && length.is_finite() {
                self.disc(*b, 0.5 * width - 0.1, colour);
            }
        }
    }

    pub fn dashed(&self, points: &[Point], width: f64, colour: RGBColor, dashes: Dashes) {
        let period = dashes.ink + dashes.gap;
        let (mut travelled, mut dashes_so_far) = (0.0, Vec::<(u64, Vec<Point>)>::new());
        for (a, b) in points.iter().zip(points.iter().skip(1)).filter(|(a, b)| (a.0 + a.1 + b.0 + b.1).is_finite()) {
            let (start, length) = (travelled, (b.0 - a.0).hypot(b.1 - a.1).min(5000.0));
            travelled += length;
            let at = |distance: f64| {
                let share = ((distance - start) / length).clamp(0.0, 1.0);
                (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
            };
            for dash in ((start / period) as u64..=(travelled / period) as u64).filter(|_| length > 0.0) {
                let (from, to) = (at(dash as f64 * period), at(dash as f64 * period + dashes.ink));
                match dashes_so_far.last_mut() {
                    _ if from == to => {}
                    Some((last, part)) if *last == dash && part.last().map(|end| fine(*end)) == Some(fine(from)) => {
                        part.push(to)
                    }
                    _ => dashes_so_far.push((dash, vec![from, to])),
                }
            }
        }
        dashes_so_far.iter().for_each(|(_, part)| self.line(part, width, colour));
    }
}
