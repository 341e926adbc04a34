//! What a surface, section or stream is doing, as JSON and as a table.

use serde_json::{Map, Value, json};

use super::data::Column;
use super::view::View;
use super::writeup::Table;
use crate::equipment::{RESISTANCES, Response};
use crate::units::Kind::{self, *};

/// One figure of a response.
pub struct Reading {
    /// Its JSON key and CSV column, without the unit.
    key: &'static str,
    label: &'static str,
    kind: Kind,
    pub of: fn(&Response) -> Option<f64>,
}

const fn reading(key: &'static str, label: &'static str, kind: Kind, of: fn(&Response) -> Option<f64>) -> Reading {
    Reading { key, label, kind, of }
}

pub const DUTY: Reading = reading("duty", "Duty", Power, |r| Some(r.duty));
pub const OUTLET: Reading = reading("outlet_temperature", "Outlet temperature", Temperature, |r| r.outlet);
pub const SUPPLY: Reading = reading("supply_temperature", "Supply temperature", Temperature, |r| r.inlet);
pub const FLOW: Reading = reading("flow", "Flow", MassFlow, |r| r.flow.or(r.steam_flow));
pub const SOURCE: Reading = reading("source_duty", "Duty of its heater or chiller", Power, |r| r.source_duty);
pub const UA: Reading = reading("ua", "UA", Conductance, |r| r.ua);
pub const U: Reading = reading("u", "Overall coefficient U", Kind::Film, Response::u);
pub const AREA: Reading = reading("area", "Area", Area, |r| r.area);
pub const REYNOLDS: Reading = reading("reynolds", "Medium-side Reynolds number", Number, |r| r.reynolds);
pub const NUSSELT: Reading =
    reading("nusselt", "Nusselt number", Number, |r| r.medium_film.and_then(|f| Some(f.working?.nusselt * f.factor)));
pub const MEDIUM_FILM: Reading =
    reading("medium_film", "Medium-side film coefficient", Kind::Film, |r| Some(r.medium_film?.coefficient));
pub const FILM: Reading = reading("film", "Film coefficient", Kind::Film, MEDIUM_FILM.of);
pub const BATCH_FILM: Reading =
    reading("batch_film", "Batch-side film coefficient", Kind::Film, |r| Some(r.batch_film?.coefficient));
pub const BOTTOM_FILM: Reading =
    reading("bottom_film", "Batch-side film coefficient, bottom", Kind::Film, |r| Some(r.bottom_film?.coefficient));
pub const WALL: Reading =
    reading("wall_temperature", "Batch-side wall temperature", Temperature, |r| r.wall_temperature);
pub const RETURN: Reading =
    reading("batch_return_temperature", "Batch return temperature", Temperature, |r| r.batch_return);
pub const VELOCITY: Reading = reading("velocity", "Medium-side velocity", Velocity, Response::velocity);
pub const PRESSURE_DROP: Reading =
    reading("pressure_drop", "Pressure drop", PressureDifference, |r| Some(r.hydraulics?.pressure_drop));
pub const PUMPING: Reading = reading("pumping_power", "Pumping power", Power, |r| r.hydraulics?.pumping_power);
pub const STEAM_FLOW: Reading = reading("steam_flow", "Steam flow", MassFlow, |r| r.steam_flow);
/// A tube's section is a surface whose duty goes to the surroundings, so the stream's is its opposite.
pub const SECTION_DUTY: Reading = reading("duty", "Duty into the stream", Power, |r| Some(0.0 - r.duty));

impl Reading {
    pub fn name(&self) -> String {
        format!("{}{}", self.key, self.kind.facts().suffix)
    }

    pub fn column(&self) -> Column {
        self.column_with("")
    }

    /// Its column, with `start` in front of its key.
    pub fn column_with(&self, start: &str) -> Column {
        Column::new(&format!("{start}{}", self.key), self.kind)
    }
}

pub fn to_json(response: &Response, readings: &[Reading]) -> Map<String, Value> {
    readings.iter().map(|reading| (reading.name(), json!((reading.of)(response)))).collect()
}

/// Each resistance's share of 1/U.
pub fn shares(response: &Response) -> Option<[f64; 5]> {
    response.resistances.map(|parts| parts.map(|part| part / parts.iter().sum::<f64>()))
}

/// The largest resistance, and its share.
pub fn controlling(response: &Response) -> Option<(&'static str, f64)> {
    RESISTANCES.into_iter().zip(shares(response)?).max_by(|a, b| a.1.total_cmp(&b.1))
}

impl View<'_> {
    /// A column for each response.
    pub fn response_table(&self, header: Vec<String>, responses: &[&Response], readings: &[Reading]) -> Table {
        let mut table = Table::new(header);
        // A pumped coil has the batch inside it, and a steady tube has its one stream.
        let in_tube = !self.scenario.is_batch() || responses.iter().any(|response| response.batch_return.is_some());
        let in_nozzle = responses.iter().any(|response| response.nozzle_velocity.is_some());
        for reading in readings {
            let label = match reading.key {
                "reynolds" if in_tube => "Reynolds number inside the tube",
                "velocity" if in_tube => "Velocity inside the tube",
                "velocity" if in_nozzle => "Medium-side velocity, in the inlet nozzle",
                _ => reading.label,
            };
            table.row(label, responses.iter().map(|response| self.maybe(reading.kind, (reading.of)(response))));
        }
        table
    }
}
