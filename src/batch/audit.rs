//! Looks over a finished run for limits that it passed.
//!
//! It reads the solution alone, so a solver's trial value can never raise a warning.

use std::ops::Range;

use indexmap::IndexMap;

use super::supervision::control_troubles;
use super::{Control, Finding, Line, Moment, Onset, Run, Snapshot, Top};
use crate::equipment::{Concern, Excursion, LIKELY_HEAT_CAPACITY, Side, Surface, Trouble};
use crate::units::Kind;

/// A batch this far from its set point, in kelvin, is not following it.
const NOTICEABLE_LAG: f64 = 1e-3;

/// Every trouble once, with the time at which it began.
pub fn audit(run: &Run) -> Vec<Finding> {
    // The pieces share about 300 intervals, so that a long recipe stays quick.
    let intervals = (300 / run.pieces.len()).clamp(25, 100);
    let mut moments: Vec<Moment> = run.moments(intervals).chain(run.lagging_moments()).collect();
    moments.sort_by(Moment::order);
    moments.dedup();
    // Each trouble, with the first of the moments that show it and how many in a row do.
    let mut seen: IndexMap<Trouble, (Finding, Range<usize>)> = IndexMap::new();
    for (index, moment) in moments.iter().enumerate() {
        for excursion in inspect(run, &run.snapshot(*moment)) {
            let (finding, stretch) = seen.entry(excursion.trouble()).or_insert((excursion.into(), index..index));
            finding.worsen(excursion);
            stretch.end += usize::from(stretch.end == index);
        }
    }
    let (mut findings, stretches): (Vec<_>, Vec<_>) =
        seen.into_values().filter(|(finding, _)| finding.excursion.matters()).unzip();
    for (index, _) in Finding::to_report(&findings) {
        let Range { start, end } = stretches[index];
        let began = onset(run, &findings[index].excursion, moments[start.saturating_sub(1)], moments[start]);
        // A lag that lasts is none at the very end, where the batch meets its set point at the target.
        findings[index].onset = Some(Onset { time: run.time(began), lasts: end + 1 >= moments.len() });
    }
    findings.extend(control_troubles(run).into_iter().map(Finding::from));
    findings
}

/// Every trouble that shows where the temperature is at its extremes, and any lag.
pub fn audit_ends(run: &Run, initial: &Snapshot) -> Vec<Finding> {
    let mut found = inspect(run, initial);
    run.moments(1)
        .skip(1)
        .chain(run.lagging_moments())
        .for_each(|moment| found.extend(inspect(run, &run.snapshot(moment))));
    found.extend(control_troubles(run));
    Finding::merged(found)
}

/// Bisects for the moment at which a trouble began.
fn onset(run: &Run, excursion: &Excursion, mut clear: Moment, mut troubled: Moment) -> Moment {
    if let Concern::Lag(_) = excursion.concern {
        // Control saturates at the start of a piece; the lag takes a while to show.
        return Moment { elapsed: 0.0, ..troubled };
    }
    for _ in 0..if clear.piece == troubled.piece && clear != troubled { 30 } else { 0 } {
        let middle = Moment { elapsed: 0.5 * (clear.elapsed + troubled.elapsed), ..clear };
        if inspect(run, &run.snapshot(middle)).iter().any(|found| found.trouble() == excursion.trouble()) {
            troubled = middle
        } else {
            clear = middle
        }
    }
    troubled
}

fn inspect(run: &Run, state: &Snapshot) -> Vec<Excursion> {
    let (plant, contents) = (&run.batch.steps[state.step].plant, run.contents(state.moment));
    let (fluid, conditions) = (contents.fluid(), contents.conditions(state.temperature));
    let mut found = plant.remarks.clone();
    found.extend(fluid.far_from_ideal.then(|| Excursion::plain(Concern::FarFromIdeal(Side::Batch), None)));
    let mut check = |concern, value, range| found.extend(Excursion::outside(concern, None, value, range));
    check(Concern::PropertyRange(Side::Batch), state.temperature, fluid.range());
    // A feed that boils lower than the charge may start the boiling.
    let feeds = run.batch.feeds.iter().filter(|_| contents.is_blend());
    let points = feeds.chain([fluid]).filter_map(|liquid| liquid.boiling_point(plant.pressure));
    let liquid = (f64::NEG_INFINITY, points.fold(f64::INFINITY, f64::min));
    if let Top::Closed = plant.top {
        check(Concern::Boiling(Side::Batch), state.temperature, liquid);
    }
    if let Some((volume, holds)) = contents.volume.zip(run.batch.shell.and_then(|shell| shell.capacity())) {
        check(Concern::Overfilled, volume, (0.0, holds));
    }
    if let Some((heat, most)) =
        state.heat(Line::Boiling).zip(plant.condenser).filter(|_| !matches!(plant.top, Top::Open(_)))
    {
        check(Concern::CondenserOverloaded, -heat, (f64::NEG_INFINITY, most));
    }
    for (kind, property, likely) in [
        (Kind::Density, &fluid.density, (200.0, 25_000.0)),
        (Kind::SpecificHeat, &fluid.heat_capacity, LIKELY_HEAT_CAPACITY),
    ] {
        check(
            Concern::Implausible(Side::Batch, kind),
            property.known_at(state.temperature).unwrap_or(likely.0),
            likely,
        );
    }
    if let Some(point) = fluid.freezing_point {
        check(Concern::Freezing(Side::Batch), state.temperature, (point, f64::INFINITY));
    }
    // A hold at another temperature is not behind while the batch is on its way there.
    let on_its_way = matches!(run.batch.steps[state.step].control, Control::Hold(_));
    if let Some(set_point) = state.set_point.filter(|_| state.pushing && !on_its_way) {
        // It is no fault of the surfaces that a boiling batch gets no hotter.
        let least = if run.boils(state.moment) { f64::NEG_INFINITY } else { -NOTICEABLE_LAG };
        check(Concern::Lag(state.step), state.temperature - set_point, (least, NOTICEABLE_LAG));
    }
    for (site, (surface, response)) in plant.surfaces.iter().zip(&state.surfaces).enumerate() {
        surface.inspect(&conditions, response, site, &mut found);
        found.extend(
            response
                .batch_return
                .and_then(|back| Excursion::outside(Concern::Boiling(Side::Batch), Some(site), back, liquid)),
        );
    }
    let layers = |surface: &Surface| matches!(surface, Surface::Wall(wall) if wall.lies_under_still(&conditions));
    let mut cooling = plant.surfaces.iter().zip(&state.surfaces).filter(|(_, response)| response.duty < 0.0).peekable();
    if cooling.peek().is_some() && cooling.all(|(surface, _)| layers(surface)) {
        found.push(Excursion::plain(Concern::NotMixed, None));
    }
    found
}
