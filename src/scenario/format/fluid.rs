//! The keys of a fluid.

use super::terms::*;

const fn property(kinds: &'static [Kind]) -> Table {
    Table {
        across: TEMPERATURE,
        value: positive(kinds),
        example: r#"[["20 C", "9 cP"], ["80 C", "2 cP"]], in its own unit"#,
    }
}

#[rustfmt::skip]
pub const FLUID: Key = key("fluid", Shape::Fluid(&[&[
    key("base", Shape::Text, Optional, "A library fluid to start from, as listed by `batchheat fluids`. Any property that you give overrides the library's value"),
    key("mix", Shape::Named(&from_zero(&[Number])), Optional, "A blend of library fluids: names from `batchheat fluids`, each with its mass fraction"),
    key("density", Shape::Table(&property(&[Density])), Optional, "Density of the fluid"),
    key("heat_capacity", Shape::Table(&property(&[SpecificHeat])), Optional, "Specific heat capacity of the fluid. It is required unless you give a `base` or a `mix`"),
    key("viscosity", Shape::Table(&property(&[Viscosity, KinematicViscosity])), Optional, "Dynamic or kinematic viscosity of the fluid"),
    key("conductivity", Shape::Table(&property(&[Conductivity])), Optional, "Thermal conductivity of the fluid"),
    key("expansion", Shape::Table(&property(&[Expansion])), Optional, "Volumetric thermal expansion coefficient, used for natural convection"),
    key("prandtl", FACTOR, Optional, "Prandtl number. It overrides the value calculated from the other properties"),
    key("wall_viscosity", positive(&[Viscosity]), Optional, "Viscosity at the wall. It overrides the value at the calculated wall temperature"),
    key("boiling_point", TEMPERATURE, Optional, "Boiling point of the fluid. The run warns if the batch goes above it"),
    key("latent_heat", Shape::Table(&property(&[SpecificEnergy])), Optional, "Latent heat of vaporisation. Give it together with a `boiling_point`"),
    key("freezing_point", TEMPERATURE, Optional, "Freezing point of the fluid. The run warns if the batch or a wall goes below it"),
]]), Required, "The liquid: either a name from `batchheat fluids`, or its own properties");

/// They stand beside the `fluid`, so that one which is only a name can have them.
pub const VISCOSITY_FACTOR: Key = factor("viscosity_factor", "Factor that multiplies the fluid's viscosity");
pub const HEAT_CAPACITY_FACTOR: Key =
    factor("heat_capacity_factor", "Factor that multiplies the fluid's heat capacity");
