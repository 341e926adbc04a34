//! The keys of reactions, and of a cooling failure.

use super::terms::*;

pub const CONTAINS: Key = key(
    "contains",
    Shape::Named(&from_zero(&[Amount, Concentration])),
    Optional,
    "The reacting species in this liquid, each with its amount or its concentration",
);

#[rustfmt::skip]
const REACTION: Shape = Shape::Object(&[&[
    key("name", Shape::Text, Optional, "Name of the reaction"),
    key("equation", Shape::Text, Required, "The reaction equation, such as \"2 A + B -> C\""),
    key("rate_constant", from_zero(&[RateConstant]), Required, "Rate constant at the temperature `at`. If `at` is left out, this is the pre-exponential factor"),
    key("at", TEMPERATURE, Optional, "Temperature at which `rate_constant` applies"),
    key("activation_energy", from_zero(&[MolarEnergy]), Default("0 kJ/mol"), "Activation energy of the reaction"),
    key("enthalpy", Shape::Quantity(&[MolarEnergy], Bound::Any), Default("0 kJ/mol"), "Reaction enthalpy per mole of the equation as written. It is negative when heat is released"),
    key("orders", Shape::Named(&from_zero(&[Number])), Optional, "Reaction order of each species. The default is its coefficient on the left side of the equation"),
]]);

#[rustfmt::skip]
pub const CHEMISTRY: &[Key] = &[
    key("reactions", Shape::List(&REACTION), Optional, "Reactions with power-law kinetics between the species in the batch and the doses"),
    key("runaway_temperature", TEMPERATURE, Optional, "If a batch with reactions passes this temperature, the run stops and reports a runaway. The default is 500 °C"),
    key("cooling_failure", Shape::Object(&[&[
        key("mtt", TEMPERATURE, Optional, "Maximum temperature for technical reasons (MTT): the highest that the equipment allows. The default is the boiling point"),
        key("td24", TEMPERATURE, Optional, "TD24: the temperature at which the decomposition's adiabatic time to maximum rate is 24 h"),
        key("decomposition", Shape::Object(&[&[
            yielding(key("heat_release", positive(&[SpecificPower]), Required, "Heat release rate of the decomposition per unit mass, at the temperature `at`")),
            key("at", TEMPERATURE, Required, "Temperature at which the decomposition's `heat_release` applies"),
            key("activation_energy", positive(&[MolarEnergy]), Required, "Activation energy of the decomposition"),
        ]]), Optional, "Data of the decomposition, from which TD24 is calculated. Give this instead of `td24`"),
    ]]), Optional, "Temperature limits for assessing a cooling failure"),
];
