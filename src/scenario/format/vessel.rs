//! The keys of the vessel and of its losses.

use super::surface::{AIR, RATING, WALL_MATERIAL};
use super::terms::*;
use crate::correlations::agitated::Impeller;
use crate::fluids::materials::INSULATION;

/// Each shape, with the keys that give its size.
pub const VESSEL_SHAPES: [(&str, &[&str]); 3] = [
    ("vertical", &["diameter", "height", "bottom", "bottom_depth"]),
    ("horizontal", &["diameter", "length"]),
    ("box", &["length", "width", "height"]),
];

#[rustfmt::skip]
pub const VESSEL: Keys = &[&[
    key("shape", Shape::Word(|| VESSEL_SHAPES.map(|shape| shape.0).into()), Default("vertical"), "Shape of the vessel: a vertical cylinder, a horizontal cylinder or a rectangular box"),
    key("diameter", LENGTH, Optional, "Inside diameter of the vessel"),
    yielding(key("length", LENGTH, Optional, "Inside length of a horizontal vessel or a box")),
    key("width", LENGTH, Optional, "Inside width of a box"),
    key("height", LENGTH, Optional, "Height of the vessel's straight side"),
    key("bottom", Shape::Word(|| vec!["flat", "dished", "elliptical", "hemispherical", "conical"]), Default("flat"), "Shape of the vessel's bottom"),
    key("bottom_depth", LENGTH, Optional, "Depth of a conical bottom"),
    key("heat_capacity", from_zero(&[HeatCapacity]), Optional, "Total heat capacity of the empty vessel"),
    key("mass", from_zero(&[Mass]), Optional, "Mass of the empty vessel. Give it together with `material`, instead of `heat_capacity`"),
    key("material", WALL_MATERIAL, Optional, "Material of the vessel. It is used with `mass` to calculate the vessel's heat capacity"),
    key("top", Shape::Word(|| vec!["closed", "open", "distillation", "reflux"]), Default("closed"), "Type of top, which decides what happens to the vapour. In the model, a closed vessel never boils"),
    key("condenser", Shape::Object(&[&[
        yielding(key("max_duty", positive(&[Power]), Required, "Maximum duty of the condenser")),
    ]]), Optional, "The condenser. The run warns if the vapour load exceeds its maximum duty"),
    key("agitator", Shape::Object(&[&[
        key("impeller", Shape::Word(|| names(Impeller::NAMED)), Optional, "Type of impeller"),
        key("diameter", LENGTH, Optional, "Diameter of the impeller"),
        key("speed", from_zero(&[Rotation]), Optional, "Rotational speed of the agitator. At zero the batch is unstirred"),
        key("power", from_zero(&[Power]), Optional, "Shaft power of the agitator that is dissipated as heat in the batch"),
        key("power_number", FACTOR, Optional, "Power number Np of the impeller, which gives the power as Np ρ N³ D⁵. Give this instead of `power`"),
    ]]), Optional, "The agitator that stirs the batch"),
]];

#[rustfmt::skip]
pub const LOSSES: Keys = &[&[key("ambient", TEMPERATURE, Required, "Temperature of the room. Without `ua`, `u` or `insulation`, the loss is calculated for a bare vessel")], RATING, AIR, &[
    factor("loss_factor", "Factor that multiplies the heat loss through the vessel's wall"),
    factor("evaporation_factor", "Factor that multiplies the evaporation rate from an open top"),
    key("humidity", from_zero(&[Number]), Optional, "Relative humidity of the room, used for an open top. The default is 50 %"),
    key("insulation", Shape::Object(&[&[
        key("thickness", from_zero(&[Length]), Required, "Thickness of the insulation. Use zero for a bare vessel"),
        key("conductivity", positive(&[Conductivity]), Optional, "Thermal conductivity of the insulation"),
        key("material", Shape::Word(|| names(INSULATION)), Optional, "Material of the insulation. Give this instead of `conductivity`"),
        key("film", FILM, Default("7.7 W/m2/K"), "Heat transfer coefficient from the outside of the insulation to the room, including convection and radiation"),
    ]]), Optional, "Insulation over the whole vessel"),
]];
