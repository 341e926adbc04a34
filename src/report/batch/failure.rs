//! A cooling failure in figures and in words. People rely on these for their safety, so each assumption is said.

use serde_json::{Value, json};

use super::Story;
use crate::batch::Failure;
use crate::chemistry::{Criticality, Onset};
use crate::report::writeup::Table;
use crate::units::{Kind, clock, rounded};

/// What each class means, from 1 to 5.
const MEANINGS: [&str; 5] = [
    "The reaction reaches neither the technical limit (MTT) nor the decomposition temperature (TD24). If the batch kept heating, it would reach the technical limit first.",
    "The reaction reaches neither the technical limit (MTT) nor the decomposition temperature (TD24). But a batch that is left hot would start to decompose before it reached the technical limit.",
    "The reaction reaches the technical limit (MTT) but not the decomposition temperature (TD24). Safety depends on the condenser or the pressure relief at that limit.",
    "The reaction passes the technical limit (MTT). It would start a decomposition if the condenser or the pressure relief did not hold the batch at that limit.",
    "The reaction starts a decomposition before the batch reaches the technical limit (MTT), so that limit cannot stop it. Change the process.",
];

const SCREENING: &str = "This is a screening estimate, and is only as accurate as your calorimetry data. The formula for TMRad and TD24 is not valid for an autocatalytic decomposition, which can be several times faster. This estimate does not size pressure relief.";

impl Story<'_> {
    pub(super) fn failure_json(&self) -> Option<Value> {
        let failure = self.failure.as_ref()?;
        Some(json!({
            "mtsr_c": failure.mtsr,
            "worst_time_s": self.run.time(failure.worst),
            "adiabatic_rise_k": failure.adiabatic_rise,
            "accumulation": failure.accumulation,
            "mtt_c": failure.mtt,
            "td24_c": failure.td24,
            "tmr_ad_s": failure.time_to_maximum_rate,
            "criticality_class": failure.criticality().map(|own| own.class()),
            "assumptions": self.failure_assumptions(),
        }))
    }

    pub(super) fn failure_table(&self) -> Option<Table> {
        let (view, failure, mut table) = (self.view, self.failure.as_ref()?, Table::new(["If the cooling fails", ""]));
        let degrees = |temperature: Option<f64>| temperature.map(|own| view.degrees(own));
        let mtt =
            if self.run.batch.hazard?.mtt.is_some() { "MTT, as given" } else { "MTT, the charge's boiling point" };
        let rows = [
            ("Worst time of failure", Some(clock(self.run.time(failure.worst)))),
            ("Batch temperature at that time", degrees(Some(self.run.temperature(failure.worst)))),
            ("Accumulation at that time", failure.accumulation.map(|share| format!("{} %", rounded(100.0 * share, 3)))),
            ("Total adiabatic temperature rise", view.maybe(Kind::TemperatureDifference, Some(failure.adiabatic_rise))),
            ("MTSR", Some(self.mtsr_in_words(failure))),
            (mtt, degrees(failure.mtt)),
            ("TD24", degrees(failure.td24)),
            ("TMRad from the MTSR", failure.time_to_maximum_rate.map(clock)),
            ("Criticality class", failure.criticality().map(|own| own.class().to_string())),
        ];
        rows.into_iter().for_each(|(label, value)| table.row(label, [value]));
        Some(table)
    }

    pub(super) fn failure_remarks(&self) -> Vec<String> {
        let Some(failure) = &self.failure else {
            let unknown = "No upper limit was found for the heat that these reactions can release, so there is no MTSR and no criticality class.";
            return self.run.batch.hazard.map(|_| unknown.into()).into_iter().collect();
        };
        let when = match self.run.time(failure.worst) {
            0.0 => "at the start".into(),
            time => format!("after {}", clock(time)),
        };
        let mtsr = self.mtsr_in_words(failure);
        let worst = format!("If the cooling fails at the worst moment, {when}, the batch goes to {mtsr} (the MTSR).");
        let class = failure.criticality().map_or_else(|| self.why_no_class(failure), |own| self.class(own));
        [worst, class].into_iter().chain(self.failure_assumptions().into_iter().map(String::from)).collect()
    }

    fn mtsr_in_words(&self, failure: &Failure) -> String {
        self.view.degrees(failure.mtsr) + if failure.is_partial { " or more" } else { "" }
    }

    fn class(&self, criticality: Criticality) -> String {
        let Criticality { mtsr, mtt, td24 } = criticality;
        let mut order = [("TD24", td24), ("MTT", mtt), ("MTSR", mtsr)];
        order.sort_by(|a, b| a.1.total_cmp(&b.1));
        let [low, middle, high] = order.map(|(name, temperature)| (name, self.view.degrees(temperature)));
        let sign = |one: &String, other: &String| if one == other { "≈" } else { "<" };
        let (first, second, class) = (sign(&low.1, &middle.1), sign(&middle.1, &high.1), criticality.class());
        let [low, middle, high] = [low, middle, high].map(|(name, degrees)| format!("{name} {degrees}"));
        format!(
            "Criticality class {class}: {low} {first} {middle} {second} {high}. {}",
            MEANINGS[usize::from(class) - 1]
        )
    }

    fn why_no_class(&self, failure: &Failure) -> String {
        let td24 = match self.run.batch.hazard.and_then(|hazard| hazard.onset) {
            Some(Onset::From(_)) => "a `decomposition` that has a TD24 (the given one has none, so check its values)",
            _ => "`td24` or a `decomposition`",
        };
        let needs = [failure.mtt.is_none().then_some("`mtt`"), failure.td24.is_none().then_some(td24)];
        let needs: Vec<&str> = needs.into_iter().flatten().collect();
        match needs.is_empty() {
            true => {
                "There is no criticality class, since the part of the process that was not run could give a worse class."
                    .into()
            }
            false => format!("There is no criticality class, since `cooling_failure` needs {}.", needs.join(", and ")),
        }
    }

    fn failure_assumptions(&self) -> Vec<&'static str> {
        let (batch, steps) = (&self.run.batch, || self.run.batch.steps.iter());
        let doses = || steps().filter_map(|step| step.dose.as_ref());
        let reactions = batch.chemistry.as_ref().map_or(&[][..], |own| &own.network.reactions);
        let all = [
            (
                true,
                "It is assumed that the feed stops when the cooling fails, and that all the heat stays in the contents. No heat goes to the vessel, to losses or to boiling.",
            ),
            (
                reactions.len() > 1,
                "Where reactions compete or follow one another, all reactants are assumed to take the path that releases the most heat.",
            ),
            (
                reactions.iter().all(|own| own.heat <= 0.0) && doses().all(|dose| dose.heat <= 0.0),
                "No reaction or dose here releases heat, so the MTSR is only the highest process temperature. To release heat, a reaction needs a negative `enthalpy`, and a dose needs a positive `heat`.",
            ),
            (
                doses().any(|dose| dose.heat > 0.0 && dose.half_life.is_none()),
                "A dose's `heat` with no `half_life` is assumed to be released immediately, so none of it accumulates. This is not conservative, so give the half-life.",
            ),
            (
                steps().any(|step| step.plant.release.is_some()),
                "`batch.heat_release` is not included, because it does not say how much heat remains to be released. This is not conservative.",
            ),
            (
                !self.run.arrives(),
                "The run stops before the end of the process, so only the part that was run is included.",
            ),
            (true, SCREENING),
        ];
        all.into_iter().filter(|own| own.0).map(|own| own.1).collect()
    }
}
