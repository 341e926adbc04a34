//! What a chart shows, apart from how it is drawn.

/// Panels stacked over one x axis.
pub struct Figure {
    pub file: &'static str,
    pub title: String,
    pub subtitle: String,
    pub x: Scale,
    pub panels: Vec<Panel>,
    /// Named stretches of x, shaded in turn.
    pub spans: Vec<Span>,
}

pub struct Span {
    pub from: f64,
    pub to: f64,
    pub label: String,
    /// In words, to stand under the label.
    pub length: Option<String>,
}

#[derive(Default, Clone)]
pub struct Scale {
    pub title: String,
    pub logarithmic: bool,
    pub with_zero: bool,
    /// Names for the positions 0, 1, 2 and so on, in place of numbers.
    pub categories: Vec<String>,
}

pub struct Panel {
    pub y: Scale,
    /// Its height beside the other panels'.
    pub weight: f64,
    pub series: Vec<Series>,
    pub map: Option<HeatMap>,
    /// Sentences for the foot of the chart.
    pub remarks: Vec<String>,
}

pub struct HeatMap {
    pub title: String,
    /// Each x, y and value. Where the value is NaN, the cell is grey and `gap` says why.
    pub cells: Vec<[f64; 3]>,
    pub gap: &'static str,
}

pub struct Series {
    /// Without one, it is not in the legend.
    pub label: String,
    /// Numbered from zero. Once the colours are used up, lines repeat them with dashes and then dots.
    pub colour: usize,
    pub style: Style,
    /// A NaN breaks a line.
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Line,
    Dashed,
    /// A thin, pale line, for one of a crowd.
    Faint,
    Rings,
    Dots,
    /// The points are the corners of a pale shape.
    Band,
    /// Each two points are opposite corners of a bar.
    Bars,
    /// A dashed level. It stops at its point and drops to the axis, unless its x is NaN.
    Guide,
}

impl Figure {
    pub fn single(file: &'static str, title: String, subtitle: String, x: Scale, panel: Panel) -> Self {
        Self { file, title, subtitle, x, panels: vec![panel], spans: Vec::new() }
    }

    /// The lines of text that its spans take up, above the first panel.
    pub fn span_rows(&self) -> f64 {
        self.spans.iter().map(|span| if span.length.is_some() { 2.0 } else { 1.0 }).fold(0.0, f64::max)
    }

    /// All the text that it was given.
    pub fn texts(&self) -> impl Iterator<Item = &String> {
        let scales = self.panels.iter().map(|panel| &panel.y).chain([&self.x]);
        [&self.title, &self.subtitle]
            .into_iter()
            .chain(self.panels.iter().flat_map(|panel| &panel.series).map(|series| &series.label))
            .chain(self.spans.iter().map(|span| &span.label))
            .chain(scales.flat_map(|scale| scale.categories.iter().chain([&scale.title])))
            .chain(self.panels.iter().flat_map(|panel| &panel.remarks))
    }
}

impl Scale {
    /// What its title ends with in brackets.
    pub fn unit(&self) -> &str {
        self.title.split_once(" (").and_then(|(_, unit)| unit.strip_suffix(')')).unwrap_or_default()
    }

    pub fn new(title: String) -> Self {
        Self { title, ..Self::default() }
    }

    pub fn with_zero(self) -> Self {
        Self { with_zero: true, ..self }
    }
}

impl Panel {
    pub fn new(y: Scale, mut series: Vec<Series>) -> Self {
        series.retain(Series::has_points);
        Self { y, weight: 1.0, series, map: None, remarks: Vec::new() }
    }

    pub fn heat_map(y: Scale, map: HeatMap) -> Self {
        Self { map: Some(map), ..Self::new(y, Vec::new()) }
    }

    pub fn short(self) -> Self {
        Self { weight: 0.45, ..self }
    }

    /// Whatever a chart leaves out, it must say so here.
    pub fn remarking(mut self, remarks: impl IntoIterator<Item = String>) -> Self {
        self.remarks.extend(remarks);
        self
    }

    /// Every x and y that its axes must take in.
    pub fn values(&self) -> impl Iterator<Item = (f64, f64)> {
        let cells = self.map.iter().flat_map(|map| &map.cells).map(|cell| (cell[0], cell[1]));
        self.series.iter().flat_map(|series| series.points.iter().copied()).chain(cells)
    }
}

impl Series {
    /// Colours other than the palette's, which are numbered from zero.
    pub const INK: usize = usize::MAX;
    pub const GREY: usize = usize::MAX - 1;
    /// This many lines can be told apart: seven colours, each solid, dashed and dotted.
    pub const DISTINCT: usize = 21;

    pub fn new(label: impl Into<String>, colour: usize, style: Style, points: Vec<(f64, f64)>) -> Self {
        Self { label: label.into(), colour, style, points }
    }

    pub fn guide(label: String, x: Option<f64>, y: f64) -> Self {
        Self::new(label, Self::INK, Style::Guide, vec![(x.unwrap_or(f64::NAN), y)])
    }

    pub fn has_points(&self) -> bool {
        self.points.iter().any(|point| point.1.is_finite())
    }
}
