//! The file format, as one table. Checking, paths and the JSON Schema all read it.

mod chemistry;
mod fluid;
mod step;
mod surface;
mod terms;
#[cfg(test)]
mod tests;
mod vessel;

pub use surface::ARRANGEMENTS;
pub use vessel::VESSEL_SHAPES;

use crate::correlations::Arrangement;
use crate::steady::Coupling;
use chemistry::{CHEMISTRY, CONTAINS};
use fluid::{FLUID, HEAT_CAPACITY_FACTOR, VISCOSITY_FACTOR};
use step::STEP;
use surface::{BATH, BORE, COURSE, FILM_FACTOR, INLET, SURFACE, WALL};
use terms::*;
use vessel::{LOSSES, VESSEL};

pub const VERSION: u32 = 1;

pub const COUPLINGS: &[(&str, Coupling)] = &[
    ("uniform_wall", Coupling::UniformWall),
    ("parallel", Coupling::Local(Arrangement::Parallel)),
    ("counterflow", Coupling::Local(Arrangement::Counterflow)),
];

#[rustfmt::skip]
const CONTROLLER: Keys = &[&[
    key("surface", Shape::Text, Required, "Name of the surface whose medium temperature the controller sets"),
    key("gain", FACTOR, Required, "Proportional gain: the change in medium temperature for each kelvin of control error"),
    key("integral_time", positive(&[Time]), Optional, "Integral time of the controller. Leave it out for no integral action"),
    key("derivative_time", from_zero(&[Time]), Default("0 s"), "Derivative time of the controller"),
    key("min", TEMPERATURE, Optional, "Lowest medium temperature that the controller may request"),
    key("max", TEMPERATURE, Optional, "Highest medium temperature that the controller may request"),
    key("max_difference", positive(&[TemperatureDifference]), Optional, "Largest difference between medium and batch temperature that the controller may request"),
]];

#[rustfmt::skip]
const BATCH: &[Key] = &[
    key("batch", Shape::Object(&[&[
        key("volume", positive(&[Volume]), Optional, "Volume of the batch, at the starting temperature unless `fill_temperature` is given"),
        key("mass", positive(&[Mass]), Optional, "Mass of the batch. Give this instead of `volume`"),
        key("temperature", TEMPERATURE, Required, "Starting temperature of the batch"),
        key("fill_temperature", TEMPERATURE, Optional, "Temperature at which the volume and the liquid level are measured. The default is the starting temperature"),
        FLUID, VISCOSITY_FACTOR, HEAT_CAPACITY_FACTOR,
        CONTAINS,
        key("pressure", positive(&[Pressure]), Default("1 atm"), "Pressure above the batch, which sets its boiling point"),
        key("heat_release", Shape::Table(&Table {
            across: from_zero(&[Time]),
            value: Shape::Quantity(&[Power, SpecificPower], Bound::Any),
            example: r#"[["0 h", "0 kW"], ["12 h", "3 kW"], ["48 h", "0 kW"]]"#,
        }), Optional, "Heat released by the process itself: a power, a power per unit mass, or a table against time. Temperature control never turns it off"),
    ]]), Required, "The contents of the vessel"),
    key("surfaces", Shape::Named(&SURFACE), Optional, "The heat transfer surfaces that heat or cool the batch, such as coils and jackets. You choose their names"),
    key("vessel", Shape::Object(VESSEL), Optional, "The vessel and its agitator"),
    key("losses", Shape::Object(LOSSES), Optional, "Heat loss from the vessel to the room"),
    key("controller", Shape::Object(CONTROLLER), Optional, "A PID temperature controller. Steps with `ramp` or `hold` use it instead of ideal control"),
    key("target", TEMPERATURE, Optional, "Temperature that the batch must reach"),
    key("duration", positive(&[Time]), Optional, "Length of time that the history covers. By default it ends at the target"),
    key("interval", positive(&[Time]), Optional, "Time between rows of the history. By default a round number is chosen"),
    key("steps", Shape::List(&STEP), Optional, "The steps of a recipe, in order. Give this instead of `target` and `duration`"),
    key("fitted_over", Shape::Paths, Optional, "The range of each input that a fit covered, by its path. A run far outside these ranges gives a warning"),
];

const STREAM: &[Key] = &[
    key("flow", positive(FLOWS), Required, "Flow of the stream, as a mass flow, a volume flow or a velocity"),
    INLET,
    FLUID,
    VISCOSITY_FACTOR,
    HEAT_CAPACITY_FACTOR,
];

#[rustfmt::skip]
const TUBE: &[Key] = &[
    WALL,
    key("stream", Shape::Object(&[STREAM]), Required, "The liquid that flows in the tube"),
    key("surroundings", Shape::Object(&[&[
        key("temperature", TEMPERATURE, Required, "Temperature outside the tube"),
        key("film", FILM, Optional, "Film coefficient on the outside of the tube. Without this or a `fluid`, the outside of the tube is at the temperature of the surroundings"),
        yielding(factor("film_factor", "Factor that multiplies the film coefficient on the outside of the tube")),
    ], BATH]), Required, "The conditions outside the tube"),
    key("sections", Shape::List(&Shape::Object(&[COURSE, &[FILM_FACTOR]])), Required, "The straight and coiled sections of the tube, in order from the inlet"),
];

#[rustfmt::skip]
const TWIN_COIL: &[Key] = &[
    key("inner_diameter", LENGTH, Required, "Inside diameter of each tube"),
    key("arrangement", Shape::Word(|| names(COUPLINGS)), Required, "How the two tubes exchange heat: through a wall at one uniform temperature, in parallel flow or in counterflow"),
    key("product", Shape::Object(&[STREAM, &[FILM_FACTOR]]), Required, "The stream whose outlet temperature is the answer"),
    key("medium", Shape::Object(&[STREAM, &[FILM_FACTOR]]), Required, "The stream that heats or cools the product"),
];

#[rustfmt::skip]
const ANY_KIND: &[Key] = &[
    key("$schema", Shape::Text, Optional, "Location of the JSON Schema that `batchheat schema` prints, for use by an editor"),
    key("version", Shape::Version, Optional, "Version of the file format"),
    key("name", Shape::Text, Optional, "Title for charts and reports"),
    key("sweep", Shape::Paths, Optional, "The inputs to sweep: each input's path with its range of values. Several inputs make a grid"),
    key("uncertainty", Shape::Paths, Optional, "The uncertain inputs: each input's path with its probability distribution"),
];

pub static SCENARIO: Shape = Shape::Tagged(
    "kind",
    &[
        ("batch", &[BATCH, CHEMISTRY, ANY_KIND]),
        ("tube", &[BORE, TUBE, ANY_KIND]),
        ("twin_coil", &[TWIN_COIL, COURSE, ANY_KIND]),
    ],
);
