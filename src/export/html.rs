//! `report.html`: one file with everything in it, for a design review.

use base64::Engine;
use minijinja::{AutoEscape, Environment, Value};
use serde_json::json;

use super::Finished;
use crate::report::Warning;

impl Finished {
    /// `pictures` are the figures as PNG files.
    pub(super) fn html(&self, warnings: &[Warning], pictures: &[Vec<u8>]) -> Result<String, minijinja::Error> {
        let charts = self.report.figures.iter().zip(pictures).map(|(figure, png)| {
            json!({ "title": figure.title, "png": base64::engine::general_purpose::STANDARD.encode(png) })
        });
        let context = json!({
            "subject": self.report.subject,
            "drawing": self.report.subject.drawing.as_ref().map(|own| json!({ "svg": inline(own.svg()), "caption": own.caption })),
            "command": self.command,
            "version": env!("CARGO_PKG_VERSION"),
            "writeup": self.report.writeup,
            "warnings": warnings,
            "charts": charts.collect::<Vec<_>>(),
        });
        let mut environment = Environment::new();
        environment.set_auto_escape_callback(|_| AutoEscape::Html);
        environment.render_str(include_str!("report.html.jinja"), Value::from(minijinja::value::Serde(context)))
    }
}

/// Within HTML, a picture needs no address of its name space.
fn inline(svg: String) -> String {
    svg.replacen(r#" xmlns="http://www.w3.org/2000/svg""#, "", 1)
}
