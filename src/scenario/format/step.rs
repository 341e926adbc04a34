//! The keys of a recipe's step.

use super::chemistry::CONTAINS;
use super::fluid::FLUID;
use super::terms::*;

#[rustfmt::skip]
const DOSE: Keys = &[&[
    yielding(key("mass", from_zero(&[Mass]), Optional, "Mass of the feed")),
    yielding(key("volume", from_zero(&[Volume]), Optional, "Volume of the feed, at the feed's temperature. Give this instead of `mass`")),
    key("temperature", TEMPERATURE, Required, "Temperature of the feed"),
    Key { need: Optional, about: "The liquid that is fed. The default is the same fluid as the batch", ..yielding(FLUID) },
    key("rate", positive(&[MassFlow, VolumeFlow]), Optional, "Feed rate. By default the feed is added evenly over the step's `for` time"),
    key("heat", Shape::Quantity(&[SpecificEnergy], Bound::Any), Optional, "Heat released per unit mass of feed, not including its sensible heat"),
    key("half_life", from_zero(&[Time]), Optional, "Half-life of the release of the dose's `heat`. By default the heat is released immediately"),
    CONTAINS,
]];

#[rustfmt::skip]
pub const STEP: Shape = Shape::Object(&[&[
    key("name", Shape::Text, Optional, "Name of the step"),
    key("until", Shape::Quantity(&[Temperature, Mass, Volume], Bound::Temperature), Optional, "The step ends when the batch reaches this temperature, mass or volume"),
    key("for", from_zero(&[Time]), Optional, "The step ends after this time"),
    key("set", Shape::Paths, Optional, "Inputs to change for this step only: each input's path with its value"),
    key("off", Shape::List(&Shape::Text), Optional, "Names of the surfaces that are turned off during this step"),
    key("ramp", Shape::Quantity(&[Ramp], Bound::Any), Optional, "Controlled rate of change of the batch temperature during this step"),
    key("hold", Shape::FlagOr(&TEMPERATURE), Optional, "Temperature at which the batch is held during this step. Write `true` to hold the temperature at which the step starts"),
    key("dose", Shape::Object(DOSE), Optional, "A feed that is added during this step"),
]]);
