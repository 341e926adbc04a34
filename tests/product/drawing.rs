//! The vessel's drawing in the report.

use batchheat::{Job, Scenario};

use crate::support::*;

fn figure(name: &str, changes: &[(&str, &str)]) -> String {
    let html = Job::new().run(&Scenario::example(name).unwrap().with(changes).unwrap()).unwrap().to_html().unwrap();
    html.split_once("<figure>").map_or("", |(_, rest)| rest.split_once("</figure>").unwrap().0).into()
}

/// The width and the height of the first shape that has `paint` in its tag.
fn size(figure: &str, paint: &str) -> [f64; 2] {
    let figure = figure.replace(" d=\"M", " points=\"");
    let tag = figure.split('<').find(|tag| tag.contains(paint) && tag.contains("points=")).unwrap();
    let points = tag.split("points=\"").nth(1).unwrap().split('"').next().unwrap();
    let numbers: Vec<f64> = points.split([' ', ',', 'M']).filter_map(|number| number.parse().ok()).collect();
    [0, 1].map(|axis| {
        let along = || numbers.iter().skip(axis).step_by(2).copied();
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    })
}

/// Computed: 2.5 m³ stands 1.2434 m deep in a flat-bottomed vessel of 1.6 m.
#[test]
fn the_wall_the_level_and_the_impeller_are_to_one_scale() {
    let drawn = figure("whole-recipe", &[("vessel.bottom", "flat")]);
    let ([width, height], [_, level], [blade, _]) =
        (size(&drawn, "#222222"), size(&drawn, "#CDE4F4"), size(&drawn, "#788088"));
    [(height, 1.9), (level, 1.2434), (blade, 0.35)]
        .into_iter()
        .for_each(|(drawn, real)| close(1.6 * drawn / width, real, 0.01));
    contains(&drawn, "Level 1.24 m");
}

#[test]
fn what_is_not_given_is_said_to_be_a_guess_and_a_tube_has_no_drawing() {
    contains(&figure("pharma-batch", &[]), "its shape is only a guess");
    assert_eq!(figure("coiled-tube", &[]), "");
}
