//! The library's data, which `tools/fluid_tables.py` generates.
//!
//! `library.json` holds the names and sources. `tables.jsonl` holds one table on each line, so that
//! looking a fluid up parses only the one or two tables that it needs.

use std::sync::LazyLock;

use serde::Deserialize;

use super::mix::Family;
use super::{Boiling, Fluid, Property, water};
use crate::numerics::lerp;
use crate::units::ABSOLUTE_ZERO;

pub static RECORDS: LazyLock<Vec<Record>> =
    LazyLock::new(|| serde_json::from_str(include_str!("library.json")).expect("the bundled fluid names are valid"));

static TABLES: LazyLock<Vec<&str>> = LazyLock::new(|| include_str!("tables.jsonl").lines().collect());

#[derive(Deserialize)]
pub struct Record {
    pub name: String,
    pub aliases: Vec<String>,
    pub group: String,
    pub family: Family,
    pub source: String,
    typical: bool,
    /// The line of its first table.
    line: usize,
    /// Only a solution in water has them.
    pub strengths: Option<Strengths>,
}

/// The strengths of a solution, in per cent by mass.
#[derive(Deserialize)]
pub struct Strengths {
    pub most: f64,
    /// There is a table at zero, and one after each of this many equal steps.
    steps: usize,
    /// Those that the list of fluids shows.
    pub listed: Vec<f64>,
    /// What the name means by itself.
    pub usual: Option<f64>,
    /// The trade's word for per cent of sugar.
    pub degrees: Option<String>,
    /// At 20 °C, for a solution that is also sold by volume.
    pub solute_density: Option<f64>,
}

/// Kelvin and pascals.
type Curve = Vec<(f64, f64)>;

#[derive(Deserialize)]
struct Table {
    min_k: f64,
    max_k: f64,
    freezing_k: Option<f64>,
    molar_mass: Option<f64>,
    water_activity: Option<f64>,
    density: Vec<f64>,
    heat_capacity: Vec<f64>,
    viscosity: Vec<f64>,
    conductivity: Vec<f64>,
    vapour_pressure: Option<Curve>,
    latent_heat: Option<Column>,
}

#[derive(Deserialize)]
struct Column {
    min_k: f64,
    max_k: f64,
    values: Vec<f64>,
}

impl Record {
    /// A solution at `percent`, which is within its strengths; any other liquid as it is.
    pub fn fluid(&self, percent: f64) -> Fluid {
        let table = match &self.strengths {
            None => self.table(0),
            Some(strengths) => {
                let position = percent / strengths.most * strengths.steps as f64;
                let weak = (position as usize).min(strengths.steps - 1);
                self.table(weak).towards(&self.table(weak + 1), position - weak as f64)
            }
        };
        // A solution with a curve of its own has a second volatile liquid in it.
        let needs_vapour_equilibrium = self.strengths.is_some() && table.vapour_pressure.is_some();
        Fluid { typical: self.typical, needs_vapour_equilibrium, ..table.fluid() }
    }

    fn table(&self, index: usize) -> Table {
        let table = TABLES.get(self.line + index).and_then(|line| serde_json::from_str(line).ok());
        table.expect("the bundled fluid tables are valid")
    }
}

/// Rounded, so that a table ending at 373.15 K includes 100 °C exactly.
fn celsius(kelvin: f64) -> f64 {
    ((kelvin + ABSOLUTE_ZERO) * 1e6).round() / 1e6
}

impl Table {
    /// The solution that lies a share `weight` of the way from this one to `strong`.
    fn towards(self, strong: &Self, weight: f64) -> Self {
        let straight = |(a, b): (f64, f64)| lerp(a, b, weight);
        let geometric = |a: f64, b: f64| a * (b / a).powf(weight);
        let column = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| geometric(*a, *b)).collect();
        let curve = |(a, b): (Curve, &Curve)| {
            a.iter().zip(b).map(|(a, b)| (straight((a.0, b.0)), geometric(a.1, b.1))).collect()
        };
        Self {
            min_k: straight((self.min_k, strong.min_k)),
            max_k: straight((self.max_k, strong.max_k)),
            freezing_k: self.freezing_k.zip(strong.freezing_k).map(straight),
            water_activity: self.water_activity.zip(strong.water_activity).map(straight),
            density: column(&self.density, &strong.density),
            heat_capacity: column(&self.heat_capacity, &strong.heat_capacity),
            viscosity: column(&self.viscosity, &strong.viscosity),
            conductivity: column(&self.conductivity, &strong.conductivity),
            vapour_pressure: self.vapour_pressure.zip(strong.vapour_pressure.as_ref()).map(curve),
            ..self
        }
    }

    fn fluid(self) -> Fluid {
        let column =
            |values, logarithmic| Property::from_grid(celsius(self.min_k), celsius(self.max_k), values, logarithmic);
        let latent = |heat: Column| Property::from_grid(celsius(heat.min_k), celsius(heat.max_k), &heat.values, false);
        let vapour = match self.water_activity {
            Some(activity) => water::boiling_as_water(activity),
            None => Fluid {
                boiling: self.vapour_pressure.map_or(Boiling::Unknown, |points| Boiling::Curve(points.into())),
                latent_heat: self.latent_heat.map_or(Property::Unknown, latent),
                molar_mass: self.molar_mass,
                ..Fluid::default()
            },
        };
        Fluid {
            density: column(&self.density, false),
            heat_capacity: column(&self.heat_capacity, false),
            viscosity: column(&self.viscosity, true),
            conductivity: column(&self.conductivity, false),
            freezing_point: self.freezing_k.map(celsius),
            ..vapour
        }
    }
}
