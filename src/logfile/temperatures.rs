//! A column of temperatures to °C, in the unit that the log, a flag or the scenario gives.

use super::heading::{Scale, cell_unit};
use super::layout::Column;
use super::options::Options;
use super::series::{self, Series};
use crate::error::{Error, Result};
use crate::units::{ABSOLUTE_ZERO, Kind};

/// Readings outside this range, in °C, are a logger's marks for a failed sensor, such as −9999.
const BELIEVABLE: std::ops::Range<f64> = ABSOLUTE_ZERO..3000.0;

/// What the common DS18B20 probe is logged as while it is unplugged.
const UNPLUGGED: f64 = -127.0;

/// A log that starts below this, in °C, when read as kelvin is more likely in °C itself.
pub const COLDEST_LIKELY: f64 = -100.0;

pub struct Picked {
    pub column: String,
    pub unit: &'static str,
    /// Whether the unit is the scenario's, for want of any other.
    pub assumed: bool,
    pub flagged: bool,
}

/// A column in °C, with NaN for what is no reading. `beside` is a column whose unit it may share.
pub fn temperatures(
    column: &Column,
    series: &Series,
    options: &Options,
    beside: Option<&Picked>,
    lines: &[usize],
) -> Result<(Vec<f64>, Picked)> {
    let read_unit = |text: &str| -> Result<Scale> {
        let scale = cell_unit(text).filter(|scale| scale.unit.measures(Kind::Temperature));
        scale.ok_or_else(|| {
            Error::input(
                format!("\"{text}\" is not a temperature unit that a log can use"),
                "give --temperature-unit C, F or K",
            )
        })
    };
    let flagged = options.temperature_unit.as_ref().map(|unit| unit.read(read_unit)).transpose()?;
    let known = flagged
        .or_else(|| series::own_scale(series.cells(), Kind::Temperature))
        .or_else(|| column.heading.scale(Kind::Temperature));
    if known.is_none() && column.heading.has_garbled_unit() {
        return Err(Error::input(
            format!(
                "the unit of `{}` cannot be read; the file's encoding may not be UTF-8 or Windows-1252",
                column.name()
            ),
            "save the file as UTF-8, or give --temperature-unit",
        ));
    }
    let mut scale =
        known.map_or_else(|| read_unit(beside.map_or(&options.usual_temperature_unit, |picked| picked.unit)), Ok)?;
    let mut values = series.numbers(Kind::Temperature, scale, None, lines)?;
    // Bare numbers too low to be kelvin are in the other metric unit.
    if known.is_none()
        && scale.name == "K"
        && values.iter().find(|value| !value.is_nan()).is_some_and(|first| *first < COLDEST_LIKELY)
    {
        scale = read_unit("C")?;
        values = series.numbers(Kind::Temperature, scale, None, lines)?;
    }
    let failed = |value: f64| !BELIEVABLE.contains(&value) || (value - UNPLUGGED).abs() < 1e-9;
    values.iter_mut().filter(|value| failed(**value)).for_each(|value| *value = f64::NAN);
    Ok((
        values,
        Picked { column: column.name(), unit: scale.name, assumed: known.is_none(), flagged: flagged.is_some() },
    ))
}
