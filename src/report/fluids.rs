//! The fluid library, as a list or one fluid's properties.

use serde_json::{Value, json};

use super::writeup::{Table, Writeup};
use super::{Ambiguities, Report, object};
use crate::error::{Error, Result};
use crate::fluids::library::{self, Entry};
use crate::fluids::{Fluid, STEAM_RANGE, Steam};
use crate::numerics::spaced;
use crate::text::Typed;
use crate::units::{ATMOSPHERE, Kind, POUND, Units, read_quantity};

type Column = (&'static str, &'static str, Kind, fn(&Fluid, f64) -> f64);

const PROPERTIES: [Column; 5] = [
    ("Density", "density", Kind::Density, |fluid, t| fluid.density.at(t)),
    ("Heat capacity", "heat_capacity", Kind::SpecificHeat, |fluid, t| fluid.heat_capacity.at(t)),
    ("Viscosity", "viscosity", Kind::Viscosity, |fluid, t| fluid.viscosity.at(t)),
    ("Conductivity", "conductivity", Kind::Conductivity, |fluid, t| fluid.conductivity.at(t)),
    ("Prandtl", "prandtl", Kind::Number, |fluid, t| fluid.transport(t).prandtl),
];

const TYPICAL: &str = "Your own liquid may differ. To adjust it, name the library fluid as `base` and add the values from your datasheet.";

/// What `batchheat fluids` has to say.
pub fn fluids(name: Option<&Typed>, at: Option<&Typed>, units: Units) -> Result<Report> {
    let (mut writeup, summary) = writeup_and_summary(name, at, units)?;
    Ambiguities::default().in_argument("--at", at).warn(&mut writeup.warnings);
    Ok(Report { summary: object(summary), writeup, ..Report::default() })
}

fn writeup_and_summary(name: Option<&Typed>, at: Option<&Typed>, units: Units) -> Result<(Writeup, Value)> {
    if name.is_some_and(|name| name.text.trim().eq_ignore_ascii_case("steam")) {
        return steam(at, units);
    }
    let temperature =
        at.map(|at| at.read(|text| Ok(read_quantity(text, "--at", &[Kind::Temperature])?.value))).transpose()?;
    let Some(name) = name else { return Ok(list(temperature, units)) };
    let entry = name.read(library::find)?;
    let ((low, high), range) = (entry.fluid.range(), range(&entry.fluid, units));
    if let Some(at) = at.filter(|_| covered(&entry.fluid, temperature).is_none()) {
        return Err(Error::input(
            format!("the data for `{}` run from {range}", entry.name),
            "ask for a temperature between them",
        )
        .at(&at.place));
    }
    let mut table = Table::new(std::iter::once("Temperature").chain(PROPERTIES.map(|property| property.0)));
    for t in temperature.map_or_else(|| spaced(low, high, 8).collect(), |t| vec![t]) {
        table.row(units.show_to(Kind::Temperature, t, 3), properties(&entry.fluid, Some(t), units));
    }
    let boils = entry.fluid.boiling_point(ATMOSPHERE).map(|point| {
        format!(
            "At 1 atm it boils at {}; above that temperature, the values are for the liquid under pressure.",
            units.show_to(Kind::Temperature, point, 3)
        )
    });
    let latent = latent_heat(&entry.fluid)
        .map(|heat| format!("At that boiling point its latent heat is {}.", per_mass(heat, units)));
    let typical = entry.fluid.typical.then(|| format!("These values are typical. {TYPICAL}"));
    let source = format!("Source: {}.", entry.source.trim_end_matches('.'));
    let remarks = [typical, boils, latent, Some(source)].into_iter().flatten().collect();
    Ok((
        Writeup {
            answer: format!("`{}` is known from {range}.", entry.name),
            remarks,
            tables: vec![table],
            ..Writeup::default()
        },
        to_json(&entry, temperature),
    ))
}

/// At its boiling point at 1 atm.
fn latent_heat(fluid: &Fluid) -> Option<f64> {
    fluid.latent_heat.known_at(fluid.boiling_point(ATMOSPHERE)?)
}

/// As in "2.257 MJ a kilogram".
fn per_mass(heat: f64, units: Units) -> String {
    let (mass, heat) = if units == Units::Us { ("pound", heat * POUND) } else { ("kilogram", heat) };
    format!("{} a {mass}", units.show(Kind::Energy, heat))
}

fn covered(fluid: &Fluid, temperature: Option<f64>) -> Option<f64> {
    temperature.filter(|t| (fluid.range().0 - 1e-9..=fluid.range().1 + 1e-9).contains(t))
}

fn range(fluid: &Fluid, units: Units) -> String {
    let (low, high) = fluid.range();
    format!("{} to {}", units.show_to(Kind::Temperature, low, 3), units.show_to(Kind::Temperature, high, 3))
}

fn properties(fluid: &Fluid, temperature: Option<f64>, units: Units) -> [Option<String>; 5] {
    PROPERTIES.map(|(_, _, kind, of)| covered(fluid, temperature).map(|t| units.show(kind, of(fluid, t))))
}

fn list(temperature: Option<f64>, units: Units) -> (Writeup, Value) {
    let (entries, columns) = (library::all(), if temperature.is_some() { PROPERTIES.len() } else { 0 });
    let mut table = Table::new(
        ["Fluid", "Group", "Range", "Boils at 1 atm"]
            .into_iter()
            .chain(PROPERTIES.map(|property| property.0).into_iter().take(columns)),
    );
    for Entry { name, group, fluid, .. } in &entries {
        let boils = fluid.boiling_point(ATMOSPHERE).map(|point| units.show_to(Kind::Temperature, point, 2));
        table.row(
            name,
            [
                Some(format!("{group}{}", if fluid.typical { ", typical" } else { "" })),
                Some(range(fluid, units)),
                boils,
            ]
            .into_iter()
            .chain(properties(fluid, temperature, units).into_iter().take(columns)),
        );
    }
    let answer = "These liquids can be named as a `fluid`.".into();
    let solutions: Vec<String> = library::solutions().map(|(name, span)| format!("`{name}` {span}")).collect();
    let remarks = vec![
        format!("A solution in water can have any concentration in its range: {}.", solutions.join(", ")),
        "A glycol can also be given by volume, as in \"ethylene_glycol 40 vol%\".".into(),
        format!("A liquid marked typical represents a whole class of liquids, or has estimated values. {TYPICAL}"),
        "`batchheat fluids NAME --at \"80 C\"` shows one liquid; `batchheat fluids steam --at \"3 barg\"` shows steam."
            .into(),
    ];
    let all: Vec<Value> = entries.iter().map(|entry| to_json(entry, temperature)).collect();
    (Writeup { answer, remarks, tables: vec![table], ..Writeup::default() }, json!({ "fluids": all, "warnings": [] }))
}

fn to_json(entry: &Entry, temperature: Option<f64>) -> Value {
    let fluid = &entry.fluid;
    let mut object = json!({
        "name": entry.name,
        "group": entry.group,
        "source": entry.source,
        "typical": fluid.typical,
        "lowest_temperature_c": fluid.range().0,
        "highest_temperature_c": fluid.range().1,
        "boiling_point_c": fluid.boiling_point(ATMOSPHERE),
        "latent_heat_j_kg": latent_heat(fluid),
        "molar_mass_kg_mol": fluid.molar_mass,
        "freezing_point_c": fluid.freezing_point,
        "temperature_c": temperature,
    });
    for (_, key, kind, of) in PROPERTIES {
        object[format!("{key}{}", kind.facts().suffix)] = json!(covered(fluid, temperature).map(|t| of(fluid, t)));
    }
    object["warnings"] = json!([]);
    object
}

fn steam(at: Option<&Typed>, units: Units) -> Result<(Writeup, Value)> {
    let at = at.ok_or_else(|| {
        Error::input("steam needs a pressure or a temperature", "add --at \"3 barg\" or --at \"140 C\"")
    })?;
    let steam = at.read(|text| {
        let steam = match read_quantity(text, "--at", &[Kind::Temperature]) {
            Ok(temperature) => Steam::at_temperature(temperature.value),
            Err(_) => Steam::at_pressure(
                crate::scenario::read_bounded(text, "--at", &[Kind::Pressure], crate::scenario::Bound::SteamPressure)?
                    .value,
            ),
        };
        let [from, to] = [STEAM_RANGE.0.0, STEAM_RANGE.1.0].map(|end| units.show(Kind::Temperature, end));
        steam.ok_or_else(|| {
            Error::input(
                format!("the data for saturated steam run from {from} to {to}"),
                "ask for a state between them",
            )
        })
    })?;
    let (pressure, temperature) =
        (units.show(Kind::Pressure, steam.pressure), units.show(Kind::Temperature, steam.temperature));
    let answer = format!(
        "Saturated steam at {pressure} is at {temperature}, and gives {} as it condenses.",
        per_mass(steam.latent_heat, units)
    );
    let summary = json!({ "name": "steam", "temperature_c": steam.temperature, "pressure_pa": steam.pressure, "latent_heat_j_kg": steam.latent_heat, "warnings": [] });
    Ok((Writeup { answer, ..Writeup::default() }, summary))
}
