//! What is on the vessel and in it: jackets, coils and the impeller. A scenario does not say how high a coil or an
//! impeller stands, so they are put at a usual height.

use std::f64::consts::PI;

use super::outline::{along, outside, up_to};
use super::{Body, Drawing, Mark, Paint, Spot};
use crate::correlations::agitated::Impeller;
use crate::error::listed;
use crate::numerics::spaced;
use crate::report::view::View;
use crate::scenario::{Part, Sketch};
use crate::units::rounded;

/// More turns than this, or more surfaces, could not be told apart.
const MOST_TURNS: usize = 300;
const MOST_SURFACES: usize = 8;

/// As shares of the vessel's width: a jacket's gap and a coil's helix, where they are not given.
const USUAL_GAP: f64 = 0.035;
const USUAL_HELIX: f64 = 0.75;

fn each_side(spots: Vec<Spot>) -> [Vec<Spot>; 2] {
    [spots.iter().map(|spot| (-spot.0, spot.1)).collect(), spots]
}

impl View<'_> {
    pub(super) fn fittings(&self, sketch: &Sketch, body: &Body, drawing: &mut Drawing) {
        let mut left_out = Vec::new();
        for (index, (name, part)) in sketch.surfaces.iter().enumerate() {
            let words = match part.as_ref().filter(|_| index < MOST_SURFACES) {
                Some(part @ Part::Jacket { .. }) => self.jacket(part, index, body, &mut drawing.marks),
                Some(part) => self.coil(part, index, body, &mut drawing.marks),
                None => None,
            };
            match words {
                Some(words) => drawing.caption.push(format!("`{name}`: {words}.")),
                None => left_out.push(name),
            }
        }
        if let Some((kind, diameter)) = sketch.impeller {
            drawing.marks.extend(impeller(kind, 0.5 * diameter, body));
            drawing.caption.push(format!("Impeller: {} across. Its height is not to scale.", self.length(diameter)));
        }
        let more = if left_out.len() > MOST_SURFACES { ", and more" } else { "" };
        left_out.truncate(MOST_SURFACES);
        drawing.caption.extend((!left_out.is_empty()).then(|| format!("Not drawn: {}{more}.", listed(&left_out))));
    }

    fn jacket(&self, part: &Part, index: usize, body: &Body, marks: &mut Vec<Mark>) -> Option<String> {
        let Part::Jacket { height, bottom, gap, half_pipe } = *part else { return None };
        let (floor, rise) = (body.shell.bottom_depth(), height.unwrap_or(body.side));
        let mut wall = up_to(&body.shell.outline(body.side.max(rise)), floor + rise);
        if !bottom && !body.shell.is_horizontal() {
            wall = vec![(body.half_width, floor), (body.half_width, floor + rise)];
        }
        match half_pipe {
            Some((bore, pitch)) => {
                let half = |(spot, outward): (Spot, f64)| {
                    let angles = spaced(outward - 0.5 * PI, outward + 0.5 * PI, 8);
                    angles.map(|angle| (spot.0 + 0.5 * bore * angle.cos(), spot.1 + 0.5 * bore * angle.sin())).collect()
                };
                let halves = along(&wall, pitch, MOST_TURNS).into_iter().map(half).flat_map(each_side);
                marks.extend(halves.map(|spots| Mark::Area(spots, Paint::Surface(index))));
            }
            None => {
                let skin = outside(&wall, gap.unwrap_or(2.0 * USUAL_GAP * body.half_width));
                let shape = wall.iter().copied().chain(skin.into_iter().rev()).collect();
                marks.extend(each_side(shape).map(|spots| Mark::Area(spots, Paint::Surface(index))));
            }
        }
        Some(match (rise > 0.0, bottom && !body.shell.is_horizontal()) {
            (true, true) => format!(
                "on the bottom, and {} up the side",
                height.map_or("all the way".into(), |own| self.length(own))
            ),
            (true, false) => format!("{} up the side", height.map_or("all the way".into(), |own| self.length(own))),
            (false, _) => "on the bottom".into(),
        })
    }

    fn coil(&self, part: &Part, index: usize, body: &Body, marks: &mut Vec<Mark>) -> Option<String> {
        let Part::Coil { outside, helix, pitch, length, turns, circuits } = *part else { return None };
        let radius = 0.5 * helix.unwrap_or(USUAL_HELIX * body.shell.clear_width());
        let turn = (2.0 * PI * radius).hypot(pitch.unwrap_or(0.0));
        let count = circuits * turns.or(length.map(|length| length / turn))?;
        // It stands as low as it fits in the bottom.
        let lowest = body.shell.level_of_width(2.0 * radius + outside) + outside;
        let rise = pitch.unwrap_or((0.85 * (body.depth - lowest) / count).clamp(outside, 2.5 * outside));
        for height in (0..(count.round() as usize).clamp(1, MOST_TURNS)).map(|turn| lowest + turn as f64 * rise) {
            let (left, right, half) = ((-radius, height), (radius, height + 0.5 * rise), 0.5 * outside);
            let behind =
                [(left, -half), (right, -half), (right, half), (left, half)].map(|(end, shift)| (end.0, end.1 + shift));
            marks.push(Mark::Area(behind.into(), Paint::Behind(index)));
            marks.extend([left, right].map(|centre| Mark::Disc(centre, half, Paint::Surface(index))));
        }
        let tube = format!("{} of {} tube", self.length(count * turn), self.length(outside));
        let cut = if count > MOST_TURNS as f64 { format!(", of which {MOST_TURNS} are drawn") } else { String::new() };
        Some(match helix {
            Some(helix) => format!("{tube}, in {} turns of {}{cut}", rounded(count, 3), self.length(helix)),
            None => format!("{tube}. It has no `helix_diameter`, so its turns are only a guess"),
        })
    }
}

/// The shaft and the blades.
fn impeller(kind: Option<Impeller>, radius: f64, body: &Body) -> Vec<Mark> {
    use Impeller::*;
    let top = body.shell.bottom_depth() + body.side;
    let fits = body.shell.level_of_width(2.0 * radius);
    let (is_tall, blade) = (matches!(kind, Some(Anchor | HelicalRibbon)), 0.2 * radius);
    let hub = fits + if is_tall { 0.5 * blade } else { (0.25 * body.depth).clamp(1.2 * blade, 3.0 * blade) };
    // As shares of the radius and of a blade's half height.
    let shape: &[Spot] = match kind {
        Some(DiscTurbine) => {
            &[(0.0, 0.12), (0.5, 0.12), (0.5, 1.0), (1.0, 1.0), (1.0, -1.0), (0.5, -1.0), (0.5, -0.12), (0.0, -0.12)]
        }
        Some(PitchedTurbine | Hydrofoil) => {
            &[(0.0, 0.3), (0.3, 0.9), (1.0, 0.6), (1.0, -0.6), (0.3, -0.9), (0.0, -0.3)]
        }
        Some(Propeller) => &[(0.0, 0.1), (0.55, 0.8), (0.9, 0.6), (1.0, 0.0), (0.9, -0.6), (0.55, -0.8), (0.0, -0.1)],
        Some(RetreatCurve) => &[(0.0, 0.0), (0.5, 0.3), (1.0, 1.2), (1.0, 0.2), (0.5, -0.7), (0.0, -1.0)],
        Some(Anchor | HelicalRibbon) => &[(0.0, 0.2), (1.0, 0.2), (1.0, -0.2), (0.0, -0.2)],
        Some(Paddle) | None => &[(0.0, 0.8), (1.0, 0.8), (1.0, -0.8), (0.0, -0.8)],
    };
    let blades = each_side(shape.iter().map(|spot| (spot.0 * radius, hub + spot.1 * blade)).collect());
    let arm = (0.9 * body.depth).clamp(hub, top.max(hub));
    let arms = each_side(vec![(0.92 * radius, hub), (radius, hub), (radius, arm), (0.92 * radius, arm)]);
    let areas =
        blades.into_iter().chain(arms.into_iter().filter(|_| is_tall)).map(|spots| Mark::Area(spots, Paint::Metal));
    areas.chain([Mark::Line(vec![(0.0, hub), (0.0, 1.06 * top)], Paint::Metal)]).collect()
}
