//! The keys of surfaces and their media.

use super::fluid::{FLUID, HEAT_CAPACITY_FACTOR, VISCOSITY_FACTOR};
use super::terms::*;
use crate::correlations::jacket::Direction;
use crate::correlations::{Arrangement, TubeCorrelation};
use crate::fluids::materials::WALLS;

pub const ARRANGEMENTS: &[(&str, Arrangement)] = &[
    ("counterflow", Arrangement::Counterflow),
    ("parallel", Arrangement::Parallel),
    ("shell_1_2", Arrangement::Shell12),
];

pub const WALL_MATERIAL: Shape = Shape::Word(|| names(WALLS));

pub const INLET: Key = key("temperature", TEMPERATURE, Required, "Temperature of the stream at the inlet");

const CAPACITY: Shape = Shape::Table(&Table {
    across: TEMPERATURE,
    value: from_zero(&[Power]),
    example: r#"[["-20 C", "25 kW"], ["5 C", "60 kW"]]"#,
});
const STORE: Shape = positive(&[Volume, Mass]);

#[rustfmt::skip]
const LIQUID: &[Key] = &[
    key("flow", from_zero(FLOWS), Optional, "Flow of the medium, as a mass flow, a volume flow or, in a tube, a velocity"),
    key("pump", Shape::Table(&Table {
        across: from_zero(&[MassFlow, VolumeFlow]),
        value: from_zero(&[PressureDifference, Length]),
        example: r#"[["0 m3/h", "3 bar"], ["10 m3/h", "1.8 bar"]]"#,
    }), Optional, "Pressure or head available from the pump, or a pump curve as a table against flow. Give this instead of `flow`"),
    key("temperature", TEMPERATURE, Required, "Temperature of the medium at the inlet. If the duty has a limit, such as `max_duty`, this is the set point"),
    FLUID, VISCOSITY_FACTOR, HEAT_CAPACITY_FACTOR,
    key("max_duty", CAPACITY, Optional, "Maximum duty of the chiller, heater or circulator: a power, or a table against supply temperature"),
    key("max_heating", CAPACITY, Optional, "Maximum heating duty: a power, or a table against supply temperature. It does not limit cooling"),
    key("max_cooling", CAPACITY, Optional, "Maximum cooling duty: a power, or a table against supply temperature. It does not limit heating"),
    factor("duty_factor", "Factor that multiplies `max_duty`, `max_heating` and `max_cooling`"),
    factor("pump_factor", "Factor that multiplies the pressure or head of the `pump`"),
    key("loop_volume", STORE, Optional, "Volume or mass of liquid in the supply loop. It is treated as one well-mixed tank"),
    key("loop_temperature", TEMPERATURE, Optional, "Temperature of the supply loop at the start. The default is the set point"),
];

#[rustfmt::skip]
const HOLDUP: &[Key] = &[
    key("holdup", STORE, Optional, "Volume or mass of liquid medium inside the surface, treated as well mixed. Leave it out to assume plug flow"),
    key("holdup_temperature", TEMPERATURE, Optional, "Temperature of the `holdup` at the start. The default is the batch temperature"),
];

#[rustfmt::skip]
pub const AIR: &[Key] = &[
    key("wind", from_zero(&[Velocity]), Optional, "Wind speed around the vessel. By default the air is still"),
    key("emissivity", from_zero(&[Number]), Optional, "Emissivity of the outer surface. The default is 0.9, as for paint, glass or dull steel"),
];

#[rustfmt::skip]
pub const BATH: &[Key] = &[
    Key { need: Optional, about: "The surrounding fluid: a still liquid, or \"air\". It is used to calculate the film coefficient on that side", ..FLUID },
    yielding(key("wind", from_zero(&[Velocity]), Optional, "Wind speed, if the `fluid` is air. By default the air is still")),
    yielding(key("emissivity", from_zero(&[Number]), Optional, "Emissivity of the outer surface, if the `fluid` is air. The default is 0.9")),
];

const CIRCUITS: Key =
    key("circuits", FACTOR, Default("1"), "Number of identical circuits in parallel, which share the flow");

#[rustfmt::skip]
const MEDIUM: Key = key("medium", Shape::Tagged("type", &[
    ("liquid", &[LIQUID]),
    ("steam", &[&[
        key("pressure", Shape::Quantity(&[Pressure], Bound::SteamPressure), Optional, "Saturation pressure of the steam, marked as gauge or absolute"),
        key("temperature", TEMPERATURE, Optional, "Saturation temperature of the steam. Give this instead of `pressure`"),
        key("max_flow", from_zero(&[MassFlow]), Optional, "Maximum steam flow that the supply can deliver"),
    ]]),
    ("isothermal", &[&[key("temperature", TEMPERATURE, Required, "Temperature of the medium, which is uniform and constant")], BATH]),
]), Required, "The heating or cooling medium of this surface");

#[rustfmt::skip]
pub const WALL: Key = key("wall", Shape::List(&Shape::Object(&[&[
    key("thickness", from_zero(&[Length]), Optional, "Thickness of this wall layer. If you give a `pipe`, it sets the thickness of the first layer"),
    key("conductivity", positive(&[Conductivity]), Optional, "Thermal conductivity of this wall layer"),
    key("material", WALL_MATERIAL, Optional, "Material of this wall layer. Give this instead of `conductivity`"),
    factor("conductivity_factor", "Factor that multiplies the thermal conductivity of this wall layer"),
]])), Optional, "The wall's layers, starting on the medium's side (in a tube, the inside). Leave it out to ignore the wall's resistance");

#[rustfmt::skip]
const FILMS: &[Key] = &[
    MEDIUM, WALL,
    key("batch_film", FILM, Optional, "Film heat transfer coefficient on the batch side. By default it is calculated from the agitator or from natural convection"),
    key("medium_film", FILM, Optional, "Film heat transfer coefficient on the medium side. By default it is calculated from a correlation"),
    key("batch_film_factor", FACTOR, Default("1"), "Factor that multiplies the batch-side film coefficient"),
    key("medium_film_factor", FACTOR, Default("1"), "Factor that multiplies the medium-side film coefficient"),
    key("batch_fouling", from_zero(&[Fouling]), Default("0 m2 K/W"), "Fouling resistance on the batch side"),
    key("medium_fouling", from_zero(&[Fouling]), Default("0 m2 K/W"), "Fouling resistance on the medium side"),
];

#[rustfmt::skip]
pub const BORE: &[Key] = &[
    key("inner_diameter", LENGTH, Optional, "Inside diameter of the tube"),
    key("outer_diameter", LENGTH, Optional, "Outside diameter of the tube. Give this and the `wall` instead of `inner_diameter`"),
    key("pipe", Shape::Text, Optional, "Nominal pipe size and schedule, such as \"2 in sch 40\" or \"DN50 sch 10S\". Give this instead of a diameter"),
];

const CORRELATION: Key = key(
    "correlation",
    Shape::Word(|| names(TubeCorrelation::NAMED)),
    Default("auto"),
    "Correlation for the film coefficient inside the tube",
);
pub const FILM_FACTOR: Key =
    key("film_factor", FACTOR, Default("1"), "Factor that multiplies the film coefficient inside the tube");

#[rustfmt::skip]
pub const COURSE: &[Key] = &[
    key("length", LENGTH, Optional, "Length of the tube, measured along it"),
    key("turns", FACTOR, Optional, "Number of turns of the helix. Give this instead of `length`"),
    key("helix_diameter", LENGTH, Optional, "Diameter of the helix, centre to centre. Leave it out for a straight tube"),
    key("pitch", LENGTH, Optional, "Distance between turns of the helix, centre to centre"),
    CORRELATION,
];

#[rustfmt::skip]
const ON_VESSEL: &[Key] = &[
    key("height", LENGTH, Optional, "Height of the jacket up the vessel's straight side. By default it covers the full height"),
    key("covers", Shape::Word(|| vec!["all", "side", "bottom"]), Default("all"), "The part of the vessel that the jacket covers"),
    yielding(key("area", positive(&[Area]), Optional, "Total heat transfer area stated by the vendor, of which only the wetted part is used. By default the area is calculated from the vessel's size")),
];

#[rustfmt::skip]
pub const RATING: &[Key] = &[
    key("ua", from_zero(&[Conductance]), Optional, "UA: the overall heat transfer coefficient multiplied by the area"),
    key("u", from_zero(&[Film]), Optional, "Overall heat transfer coefficient U. Give it together with `area`"),
    key("area", positive(&[Area]), Optional, "Heat transfer area that `u` refers to"),
];

#[rustfmt::skip]
pub const SURFACE: Shape = Shape::Tagged("type", &[
    ("coil", &[BORE, COURSE, FILMS, HOLDUP, &[
        CIRCUITS,
        yielding(key("circulation", from_zero(&[MassFlow, VolumeFlow]), Optional, "Flow of batch liquid pumped through the coil. The coil is then immersed in its medium, which must be isothermal")),
    ]]),
    ("jacket", &[ON_VESSEL, &[
        key("gap", LENGTH, Optional, "Width of the jacket's annular gap. It is used to calculate the film coefficient of a liquid medium"),
        key("inlet_diameter", LENGTH, Optional, "Inside diameter of the jacket's inlet nozzle. It is used to calculate the film coefficient of a liquid medium"),
        key("inlet_direction", Shape::Word(|| names(Direction::NAMED)), Default("tangential"), "Direction of the jacket's inlet nozzle: along the wall (tangential) or toward it (radial)"),
    ], FILMS, HOLDUP]),
    ("half_pipe", &[BORE, &[key("pitch", LENGTH, Required, "Distance between turns of the half-pipe, centre to centre"), CORRELATION, CIRCUITS], ON_VESSEL, FILMS, HOLDUP]),
    ("dimple", &[ON_VESSEL, FILMS, HOLDUP]),
    ("given", &[RATING, &[MEDIUM], HOLDUP]),
    ("exchanger", &[RATING, &[
        key("circulation", from_zero(&[MassFlow, VolumeFlow]), Required, "Flow of batch liquid pumped through the exchanger"),
        key("arrangement", Shape::Word(|| names(ARRANGEMENTS)), Default("counterflow"), "Flow arrangement of the two streams in the exchanger"),
        MEDIUM,
    ], HOLDUP]),
    ("sparger", &[&[MEDIUM]]),
    ("heater", &[&[key("power", from_zero(&[Power]), Required, "Heating power added to the batch")]]),
    ("cooler", &[&[key("power", from_zero(&[Power]), Required, "Cooling power removed from the batch")]]),
]);
