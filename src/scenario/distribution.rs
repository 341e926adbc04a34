//! Distributions: `uniform 800..1200 W/m2/K`, `uniform 20 %`, `normal 10 %`, `triangular 1..2..4 kg/s`, `split 0.5..1..3`.

use statrs::distribution::{ContinuousCDF, Normal, Triangular, Uniform};
use statrs::statistics::{Max, Min};

use super::input::Input;
use super::range::ends;
use crate::error::{Error, Result, suggest};
use crate::units::{Kind, Unit, read_quantity, split_number};

const FORMS: &str = "write it as \"uniform 800..1200 W/m2/K\", \"normal 10 %\" or \"triangular 1..2..4 kg/s\"";

/// A distribution as it was typed.
pub struct Spread {
    family: String,
    /// Its ends, or one width about the scenario's value.
    pub texts: Vec<String>,
}

/// A distribution in SI, cut off where its input can go no further.
pub struct Distribution {
    whole: Box<dyn ContinuousCDF<f64, f64> + Send + Sync>,
    /// The probabilities at which it is cut.
    kept: (f64, f64),
}

impl Spread {
    pub fn parse(text: &str) -> Result<Self> {
        let (family, rest) = text.split_once(' ').unwrap_or((text, ""));
        let (family, texts) = (
            family.to_lowercase(),
            ends(rest.trim().trim_start_matches('±').trim_start_matches("+-").trim_start_matches("+/-")),
        );
        match (family.as_str(), texts.len()) {
            ("uniform", 1 | 2) | ("normal", 1) | ("triangular", 1 | 3) | ("split", 3) if !texts[0].is_empty() => {
                Ok(Self { family, texts })
            }
            ("split", _) => Err(Error::input(
                format!("\"{text}\" is not a complete distribution"),
                "give the minimum, the median and the maximum, as in \"split 1..2..4 kg/s\"",
            )),
            ("uniform" | "normal" | "triangular", _) => {
                Err(Error::input(format!("\"{text}\" is not a complete distribution"), FORMS))
            }
            _ if family.starts_with(char::is_alphabetic) => Err(Error::input(
                format!("there is no distribution called \"{family}\""),
                suggest(&family, &["uniform", "normal", "triangular", "split"]),
            )),
            _ => Err(Error::input(format!("\"{text}\" does not name a distribution"), FORMS)),
        }
    }

    /// One of its own values, which shows the unit; none if it is a width about the scenario's value.
    pub fn sample_text(&self) -> Option<&str> {
        self.texts.last().filter(|_| self.texts.len() > 1).map(String::as_str)
    }

    /// The distribution of `input`, whose value in the scenario is `value`.
    pub fn of(&self, input: &Input, value: f64) -> Result<Distribution> {
        let mut corners = match &self.texts[..] {
            [width] => {
                let width = read_width(width, input, value)?;
                vec![value - width, value, value + width]
            }
            texts => texts
                .iter()
                .map(|text| input.alike(read_quantity(text, input.name(), &[input.kind])?))
                .collect::<Result<_>>()?,
        };
        if input.unit.is_api && corners.first() > corners.last() {
            corners.reverse();
        }
        let (low, middle, high) = (corners[0], corners[1], corners[corners.len() - 1]);
        let disordered = || Error::input("the values of a distribution must increase from first to last", FORMS);
        let whole: Box<dyn ContinuousCDF<f64, f64> + Send + Sync> = match self.family.as_str() {
            "uniform" => Box::new(Uniform::new(low, high).map_err(|_| disordered())?),
            "normal" => Box::new(Normal::new(middle, high - middle).map_err(|_| disordered())?),
            "split" if low < middle && middle < high => Box::new(Split { low, middle, high }),
            "split" => return Err(disordered()),
            _ => Box::new(Triangular::new(low, high, middle).map_err(|_| disordered())?),
        };
        let (least, most) = input.bound.range();
        let kept = (whole.cdf(least), whole.cdf(most));
        if kept.1 - kept.0 < 1e-3 {
            return Err(Error::input(
                format!("almost all the values of this distribution are impossible for `{}`", input.name()),
                "check the signs and the unit",
            ));
        }
        Ok(Distribution { whole, kept })
    }
}

fn read_width(text: &str, input: &Input, value: f64) -> Result<f64> {
    let (name, difference) =
        (input.name(), |kind| read_quantity(text, input.name(), &[kind]).and_then(|width| input.alike(width)));
    let width = match (split_number(text)?, input.kind) {
        ((_, "%"), Kind::Temperature) => {
            return Err(Error::input(
                "a percentage of a temperature is ambiguous, because it depends on the temperature scale",
                "give the width in kelvin, as in \"normal 2 K\"",
            ));
        }
        ((_, "%"), _) if value == 0.0 => {
            return Err(Error::input(
                format!("`{name}` is zero, so a percentage of it gives no spread"),
                "give a range, or set a value first",
            ));
        }
        ((percent, "%"), _) => 0.01 * percent * (value - input.unit.zero(input.kind)).abs(),
        ((degrees, unit), kind @ Kind::Density) if let Some(api) = Unit::parse(unit).filter(|unit| unit.is_api) => {
            let middle = api.express(value, kind);
            (api.si(middle - degrees, kind) - api.si(middle + degrees, kind)) / 2.0
        }
        (_, Kind::Temperature) => difference(Kind::TemperatureDifference)?,
        (_, Kind::Pressure) => difference(Kind::PressureDifference)?,
        (_, kind) => difference(kind)?,
    };
    if width > 0.0 && width.is_finite() {
        Ok(width)
    } else {
        Err(Error::input(format!("the spread of `{name}` must be more than zero"), FORMS))
    }
}

impl Distribution {
    /// The value below which this share of the distribution lies.
    pub fn quantile(&self, share: f64) -> f64 {
        self.whole.inverse_cdf(crate::numerics::lerp(self.kept.0, self.kept.1, share).clamp(0.0, 1.0))
    }

    /// The share that was cut off as impossible.
    pub fn cut(&self) -> f64 {
        self.kept.0 + (1.0 - self.kept.1)
    }
}

/// Half of it lies evenly on each side of its `middle`, so a lopsided doubt does not move the median.
struct Split {
    low: f64,
    middle: f64,
    high: f64,
}

impl Split {
    fn reach(&self, upward: bool) -> f64 {
        if upward { self.high - self.middle } else { self.middle - self.low }
    }
}

impl Min<f64> for Split {
    fn min(&self) -> f64 {
        self.low
    }
}

impl Max<f64> for Split {
    fn max(&self) -> f64 {
        self.high
    }
}

impl ContinuousCDF<f64, f64> for Split {
    fn cdf(&self, value: f64) -> f64 {
        (0.5 + 0.5 * (value - self.middle) / self.reach(value > self.middle)).clamp(0.0, 1.0)
    }

    fn inverse_cdf(&self, share: f64) -> f64 {
        self.middle + (2.0 * share - 1.0) * self.reach(share > 0.5)
    }
}
