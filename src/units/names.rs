//! What units are called, and their sizes.

use super::kind::Kind;
use super::{ATMOSPHERE, GRAVITY};

pub const POUND: f64 = 0.453_592_37;
const INCH: f64 = 0.0254;
const FOOT: f64 = 12.0 * INCH;
const IMPERIAL_GALLON: f64 = 4.546_09e-3;
const GALLON: f64 = 231.0 * INCH * INCH * INCH;
pub const RANKINE: f64 = 5.0 / 9.0;
/// The International Table calorie, and the Btu that goes with it.
const CALORIE: f64 = 4.1868;
/// Chemists give energies per mole in the thermochemical calorie, which is this share of that one.
pub const THERMOCHEMICAL: f64 = 4.184 / CALORIE;
const BTU: f64 = CALORIE * 1000.0 * POUND * RANKINE;

/// Water at 60 °F in kg/m³, which specific gravity and °API refer to.
pub const REFERENCE_WATER: f64 = 999.016;
/// The pressure under a metre of water, by convention.
const WATER_COLUMN: f64 = 1e3 * GRAVITY;

pub const CELSIUS: &str = "°C C degC oC celsius";
pub const FAHRENHEIT: &str = "°F F degF oF fahrenheit";
const KELVIN: &str = "K °K oK degK kelvin";

/// Spellings, size in SI, and kind.
#[rustfmt::skip]
pub const ATOMS: &[(&str, f64, Kind)] = &[
    ("rev revs", 1.0, Kind::Number), ("rad", 1.0 / std::f64::consts::TAU, Kind::Number), ("%", 0.01, Kind::Number),
    (CELSIUS, 1.0, Kind::Temperature), (KELVIN, 1.0, Kind::Temperature),
    ("m metre metres meter meters", 1.0, Kind::Length), ("km", 1e3, Kind::Length), ("dm", 0.1, Kind::Length),
    ("cm", 0.01, Kind::Length), ("mm", 1e-3, Kind::Length), ("µm um", 1e-6, Kind::Length),
    ("sqm", 1.0, Kind::Area), ("cum cbm", 1.0, Kind::Volume), ("SG S.G. s.g spgr", REFERENCE_WATER, Kind::Density),
    ("L l lt ltr ltrs litre litres liter liters", 1e-3, Kind::Volume), ("kL", 1.0, Kind::Volume), ("mL ml cc", 1e-6, Kind::Volume), ("hL hl hectolitre hectolitres hectoliter hectoliters", 0.1, Kind::Volume),
    ("dL", 1e-4, Kind::Volume), ("cL", 1e-5, Kind::Volume),
    ("kg kgs kilo kilos kilogram kilograms", 1.0, Kind::Mass), ("g gram grams", 1e-3, Kind::Mass), ("t te MT Mg tonne tonnes", 1e3, Kind::Mass),
    ("mg", 1e-6, Kind::Mass), ("tph", 1e3 / 3600.0, Kind::MassFlow),
    ("s sec secs second seconds", 1.0, Kind::Time), ("ms millisecond milliseconds", 1e-3, Kind::Time),
    ("min mins minute minutes", 60.0, Kind::Time), ("h hr hrs hour hours", 3600.0, Kind::Time),
    ("d day days", 86_400.0, Kind::Time), ("wk week weeks", 604_800.0, Kind::Time),
    ("lph", 1e-3 / 3600.0, Kind::VolumeFlow), ("lpm", 1e-3 / 60.0, Kind::VolumeFlow), ("lps", 1e-3, Kind::VolumeFlow),
    ("kph kmh kmph", 1e3 / 3600.0, Kind::Velocity), ("knot knots kts", 1852.0 / 3600.0, Kind::Velocity),
    ("cmh", 1.0 / 3600.0, Kind::VolumeFlow),
    ("J", 1.0, Kind::Energy), ("kJ", 1e3, Kind::Energy), ("MJ", 1e6, Kind::Energy), ("GJ", 1e9, Kind::Energy),
    ("cal", CALORIE, Kind::Energy), ("kcal", 1e3 * CALORIE, Kind::Energy), ("Mcal", 1e6 * CALORIE, Kind::Energy),
    ("Gcal", 1e9 * CALORIE, Kind::Energy), ("MWh", 3.6e9, Kind::Energy),
    ("W watt watts", 1.0, Kind::Power), ("mW", 1e-3, Kind::Power), ("kW kilowatt kilowatts", 1e3, Kind::Power), ("MW", 1e6, Kind::Power),
    ("PS CV", 75.0 * GRAVITY, Kind::Power),
    ("Pa", 1.0, Kind::Pressure), ("µPa uPa", 1e-6, Kind::Pressure), ("mPa", 1e-3, Kind::Pressure), ("hPa", 100.0, Kind::Pressure),
    ("kPa", 1e3, Kind::Pressure), ("MPa", 1e6, Kind::Pressure), ("bar", 1e5, Kind::Pressure), ("mbar", 100.0, Kind::Pressure),
    ("atm", ATMOSPHERE, Kind::Pressure), ("torr mmHg", ATMOSPHERE / 760.0, Kind::Pressure),
    ("kg/cm2 kgf/cm2", GRAVITY * 1e4, Kind::Pressure), ("cmHg", ATMOSPHERE / 76.0, Kind::Pressure),
    ("mWC mWG mWS mCE", WATER_COLUMN, Kind::Pressure), ("mmWC mmWG mmWS mmCE", 1e-3 * WATER_COLUMN, Kind::Pressure),
    ("cP cps centipoise", 1e-3, Kind::Viscosity), ("P poise", 0.1, Kind::Viscosity),
    ("cSt centistokes", 1e-6, Kind::KinematicViscosity), ("St stokes", 1e-4, Kind::KinematicViscosity),
    ("rpm r.p.m. r/min U/min UpM tr/min giri/min obr/min", 1.0 / 60.0, Kind::Rotation), ("Hz rps", 1.0, Kind::Rotation),
];

/// The same for US and imperial units, whose users mark thousands with a comma.
#[rustfmt::skip]
pub const US_ATOMS: &[(&str, f64, Kind)] = &[
    (FAHRENHEIT, RANKINE, Kind::Temperature), ("°R R degR", RANKINE, Kind::Temperature),
    ("in in. inch inches \"", INCH, Kind::Length), ("ft foot feet '", FOOT, Kind::Length), ("yd yard yards", 3.0 * FOOT, Kind::Length),
    ("sqft SF", FOOT * FOOT, Kind::Area), ("sqin", INCH * INCH, Kind::Area), ("cuft CF", FOOT * FOOT * FOOT, Kind::Volume),
    ("gal gals gallon gallons USgal USG", GALLON, Kind::Volume), ("qt quart quarts", GALLON / 4.0, Kind::Volume),
    ("impgal UKgal", IMPERIAL_GALLON, Kind::Volume), ("UKbbl", 36.0 * IMPERIAL_GALLON, Kind::Volume),
    ("beerbbl", 31.0 * GALLON, Kind::Volume), ("oilbbl", 42.0 * GALLON, Kind::Volume),
    ("lb lbs lbm pound pounds", POUND, Kind::Mass), ("klb", 1e3 * POUND, Kind::Mass), ("oz", POUND / 16.0, Kind::Mass),
    ("shortton", 2000.0 * POUND, Kind::Mass), ("longton", 2240.0 * POUND, Kind::Mass), ("pph", POUND / 3600.0, Kind::MassFlow),
    ("gpm usgpm", GALLON / 60.0, Kind::VolumeFlow), ("gph", GALLON / 3600.0, Kind::VolumeFlow), ("gpd", GALLON / 86_400.0, Kind::VolumeFlow),
    ("igpm", IMPERIAL_GALLON / 60.0, Kind::VolumeFlow), ("cfm", FOOT * FOOT * FOOT / 60.0, Kind::VolumeFlow),
    ("fps", FOOT, Kind::Velocity), ("fpm", FOOT / 60.0, Kind::Velocity), ("mph", 5280.0 * FOOT / 3600.0, Kind::Velocity),
    ("Btu Btus", BTU, Kind::Energy), ("kBtu", 1e3 * BTU, Kind::Energy), ("MMBtu", 1e6 * BTU, Kind::Energy), ("therm therms", 1e5 * BTU, Kind::Energy),
    ("Btuh", BTU / 3600.0, Kind::Power), ("MBH kBtuh", 1e3 * BTU / 3600.0, Kind::Power), ("MMBtuh MMBH", 1e6 * BTU / 3600.0, Kind::Power),
    ("TR RT USRT", 12_000.0 * BTU / 3600.0, Kind::Power), ("hp horsepower", 550.0 * 12.0 * INCH * POUND * GRAVITY, Kind::Power),
    ("psi", POUND * GRAVITY / (INCH * INCH), Kind::Pressure), ("inHg", 25.4 * ATMOSPHERE / 760.0, Kind::Pressure),
    ("inWC inWG", INCH * WATER_COLUMN, Kind::Pressure), ("ftWC ftWG", FOOT * WATER_COLUMN, Kind::Pressure),
];

/// Amounts of substance, in mol.
pub const AMOUNTS: &[(&str, f64)] =
    &[("mol mole moles gmol", 1.0), ("kmol kgmol", 1e3), ("mmol", 1e-3), ("µmol umol", 1e-6), ("lbmol", 1e3 * POUND)];

/// Units with more than one meaning, and how to write each meaning.
#[rustfmt::skip]
const AMBIGUOUS: &[(&str, &str)] = &[
    ("bbl bbls barrel barrels bpd bph", "`beer bbl` (31 US gal), `oil bbl` (42 US gal) or `UK bbl` (36 imperial gal)"),
    ("ton tons", "`t` (1000 kg), `short ton` (2000 lb), `long ton` (2240 lb) or `RT` (a ton of refrigeration)"),
    ("MBtu MBtuh", "`kBtu` (a thousand Btu) or `MMBtu` (a million Btu)"),
    ("bhp", "`hp` for brake horsepower, or give a boiler's output in `kW` or `Btu/h`"),
    ("° deg degree degrees", "`°C` or `°F`"),
];

/// Names in several words, in lower case, and the one word for each. A longer name comes before a part of it.
#[rustfmt::skip]
const PHRASES: &[(&[&str], &str)] = &[
    (&["tons of refrigeration", "ton of refrigeration", "tons refrigeration", "ton refrigeration", "refrigeration tons", "refrigeration ton"], "RT"),
    (&["barrels", "barrel", "bbls"], "bbl"), (&["uk beer bbl", "uk bbl", "imperial bbl", "imp bbl"], "UKbbl"),
    (&["us beer bbl", "beer bbl", "bbl (beer)", "bbl of beer", "bbl beer"], "beerbbl"), (&["oil bbl", "bbl (oil)", "bbl of oil", "bbl oil"], "oilbbl"),
    (&["metric tonnes", "metric tonne", "metric tons", "metric ton"], "t"),
    (&["short tons", "short ton", "us tons", "us ton"], "shortton"), (&["long tons", "long ton"], "longton"),
    (&["gallons", "gallon", "gals"], "gal"), (&["us gal", "u.s. gal"], "gal"), (&["us gpm"], "gpm"),
    (&["imperial gal", "imp. gal", "imp gal", "uk gal"], "impgal"),
    (&["square ", "sq. ", "sq.", "sq "], "sq"), (&["cubic ", "cu. ", "cu.", "cu "], "cu"),
    (&["sqfeet", "sqfoot"], "sqft"), (&["cufeet", "cufoot"], "cuft"), (&["sqinches", "sqinch"], "sqin"),
    (&["sqmetres", "sqmetre", "sqmeters", "sqmeter"], "sqm"), (&["cumetres", "cumetre", "cumeters", "cumeter"], "cum"),
    (&["sqcm"], "cm2"), (&["sqmm"], "mm2"), (&["cumm"], "mm3"), (&["cuin"], "in3"),
    (&["h2o", "h₂o", "w.c.", "w.g."], "WC"), (&[" wc", " wg", " ws"], "WC"), (&[" hg"], "Hg"),
    (&["lb-mol", "lb mol"], "lbmol"), (&["kg-mol"], "kmol"), (&["#"], "lb"), (&["barü"], "barg"),
];

/// The first word of a unit that has several meanings, and the ways to write them.
pub fn ambiguous(text: &str) -> Option<(String, &'static str)> {
    normalised(text).split(|c: char| !c.is_alphabetic() && c != '°').find_map(|word| {
        let found = AMBIGUOUS.iter().find(|entry| entry.0.split(' ').any(|name| name.eq_ignore_ascii_case(word)))?;
        Some((word.into(), found.1))
    })
}

/// `word` with a space between the units that run together in it.
pub fn apart(word: &str) -> String {
    let spaced = |word: &str| RUN_TOGETHER.iter().find(|pair| pair.0.eq_ignore_ascii_case(word)).map(|pair| pair.1);
    let with_degrees = |degrees: &&str| {
        let (start, end) = word.split_at_checked(word.len().checked_sub(degrees.len())?)?;
        let alone = ["kg", "g", "lb", "m", "ft", "h", "hr", "mol", "kmol"]
            .into_iter()
            .find(|own| own.eq_ignore_ascii_case(start));
        Some(format!("{} {degrees}", alone.or(spaced(start)).filter(|_| end.eq_ignore_ascii_case(degrees))?))
    };
    let degrees = ["K", "C", "F", "oK", "oC", "oF", "degC", "degF"];
    spaced(word).map(String::from).or_else(|| degrees.iter().find_map(with_degrees)).unwrap_or_else(|| word.into())
}

/// Spellings that run together as one word, apart from a temperature at the end, as in `J/kgK`.
#[rustfmt::skip]
const RUN_TOGETHER: &[(&str, &str)] = &[
    ("hm", "h m"), ("hrm", "h m"), ("mh", "m h"), ("mhr", "m h"), ("hft", "h ft"), ("hrft", "h ft"), ("fth", "ft h"), ("fthr", "ft h"),
    ("Pas", "Pa s"), ("kWh", "kW h"), ("Wh", "W h"),
];

/// One spelling for each of the characters that keyboards and word processors vary, and for each name.
pub fn normalised(text: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    #[rustfmt::skip]
    let swaps = [
        ("º", "°"), ("˚", "°"), ("℃", "°C"), ("℉", "°F"), ("\u{212a}", "K"), ("μ", "µ"), ("−", "-"), ("⁻", "-"),
        ("¹", "1"), ("²", "2"), ("³", "3"), ("**", "^"), (" per ", "/"), ("degrees ", "°"), ("deg ", "°"), ("Deg ", "°"),
        ("DEG ", "°"), ("° ", "°"), ("′", "'"), ("’", "'"), ("″", "\""), ("”", "\""), ("''", "\""),
        ("mPas", "mPa s"), ("deg. ", "°"), ("kg/ms", "kg/m/s"), ("Ns/m2", "Pa s"), ("N s/m2", "Pa s"), ("mpa.s", "mPa s"), ("mpas", "mPa s"),
    ];
    let mut text =
        swaps.iter().fold(spaced, |text, (from, to)| if text.contains(from) { text.replace(from, to) } else { text });
    for (phrases, word) in PHRASES {
        let lower = text.to_ascii_lowercase();
        if let Some(range) = phrases.iter().find_map(|phrase| lower.find(phrase).map(|at| at..at + phrase.len())) {
            text.replace_range(range, word);
        }
    }
    text
}
