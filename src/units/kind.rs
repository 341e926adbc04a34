//! The kinds of quantity, each with its dimension and its usual units.

/// Exponents of mass, length, time, temperature and amount of substance.
pub type Dimension = [f64; 5];

/// The exponents that are left out are zero.
fn padded(exponents: &[i32]) -> Dimension {
    std::array::from_fn(|index| exponents.get(index).map_or(0.0, |exponent| f64::from(*exponent)))
}

/// What is known about a kind of quantity.
pub struct Facts {
    /// With its article, as in "a mass flow".
    pub noun: &'static str,
    pub dimension: Dimension,
    /// The unit that values are held and stored in.
    pub si: &'static str,
    /// The unit shown with `--units us`.
    pub us: &'static str,
    /// The ending of a CSV column or JSON key.
    pub suffix: &'static str,
    pub examples: &'static str,
}

macro_rules! kinds {
    ($($kind:ident: $noun:literal, $dimension:expr, $si:literal, $us:literal, $suffix:literal, $examples:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Kind { $($kind),* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind),*];

            pub fn facts(self) -> Facts {
                match self {
                    $(Kind::$kind => Facts {
                        noun: $noun, dimension: padded(&$dimension), si: $si, us: $us, suffix: $suffix, examples: $examples,
                    }),*
                }
            }
        }
    };
}

kinds! {
    Number: "a plain number", [0, 0, 0, 0], "", "", "", "1.2";
    Temperature: "a temperature", [0, 0, 0, 1], "°C", "°F", "_c", r#""160 C", "320 F" or "433 K""#;
    TemperatureDifference: "a temperature difference", [0, 0, 0, 1], "K", "°F", "_k", r#""2 K""#;
    Length: "a length", [0, 1, 0, 0], "m", "ft", "_m", r#""40 m", "50 mm" or "2 in""#;
    Area: "an area", [0, 2, 0, 0], "m²", "ft²", "_m2", r#""6.3 m2" or "68 ft2""#;
    Volume: "a volume", [0, 3, 0, 0], "m³", "gal", "_m3", r#""1 m3", "1000 L" or "264 gal""#;
    Mass: "a mass", [1, 0, 0, 0], "kg", "lb", "_kg", r#""1100 kg" or "2425 lb""#;
    Time: "a time", [0, 0, 1, 0], "s", "s", "_s", r#""900 s", "15 min" or "1 h 30 min""#;
    MassFlow: "a mass flow", [1, 0, -1, 0], "kg/s", "lb/h", "_kg_s", r#""2.4 kg/s" or "8640 kg/h""#;
    VolumeFlow: "a volume flow", [0, 3, -1, 0], "m³/s", "gpm", "_m3_s", r#""160 L/min" or "42 gpm""#;
    Velocity: "a velocity", [0, 1, -1, 0], "m/s", "ft/s", "_m_s", r#""1.5 m/s" or "5 ft/s""#;
    Density: "a density", [1, -3, 0, 0], "kg/m³", "lb/ft³", "_kg_m3", r#""1100 kg/m3" or "68.7 lb/ft3""#;
    SpecificHeat: "a specific heat capacity", [0, 2, -2, -1], "J/(kg·K)", "Btu/(lb·°F)", "_j_kgk", r#""2000 J/kg/K" or "0.48 Btu/lb/F""#;
    Viscosity: "a dynamic viscosity", [1, -1, -1, 0], "Pa·s", "cP", "_pa_s", r#""2 cP" or "0.002 Pa s""#;
    KinematicViscosity: "a kinematic viscosity", [0, 2, -1, 0], "m²/s", "cSt", "_m2_s", r#""2 cSt""#;
    Conductivity: "a thermal conductivity", [1, 1, -3, -1], "W/(m·K)", "Btu/(h·ft·°F)", "_w_mk", r#""0.26 W/m/K" or "0.15 Btu/h/ft/F""#;
    Expansion: "an expansion coefficient", [0, 0, 0, -1], "1/K", "1/°F", "_per_k", r#""0.0007 1/K""#;
    Film: "a heat-transfer coefficient", [1, 0, -3, -1], "W/(m²·K)", "Btu/(h·ft²·°F)", "_w_m2k", r#""1000 W/m2/K" or "176 Btu/h/ft2/F""#;
    Fouling: "a fouling resistance", [-1, 0, 3, 1], "m²·K/W", "h·ft²·°F/Btu", "_m2k_w", r#""0.0002 m2 K/W" or "0.001 h ft2 F/Btu""#;
    Conductance: "a conductance (UA)", [1, 2, -3, -1], "W/K", "Btu/(h·°F)", "_w_k", r#""600 W/K" or "1140 Btu/h/F""#;
    HeatCapacity: "a heat capacity", [1, 2, -2, -1], "J/K", "Btu/°F", "_j_k", r#""250 kJ/K" or "130 Btu/F""#;
    Power: "a power", [1, 2, -3, 0], "W", "Btu/h", "_w", r#""5 kW", "2 hp" or "17000 Btu/h""#;
    SpecificPower: "a power per mass", [0, 2, -3, 0], "W/kg", "Btu/(h·lb)", "_w_kg", r#""15 W/kg""#;
    Energy: "an energy", [1, 2, -2, 0], "J", "Btu", "_j", r#""300 MJ""#;
    SpecificEnergy: "an energy per mass", [0, 2, -2, 0], "J/kg", "Btu/lb", "_j_kg", r#""400 kJ/kg" or "170 Btu/lb""#;
    Pressure: "a pressure", [1, -1, -2, 0], "Pa", "psia", "_pa", r#""3 barg", "4 bara" or "25 psig""#;
    PressureDifference: "a pressure difference", [1, -1, -2, 0], "Pa", "psi", "_pa", r#""1 bar" or "15 psi""#;
    Rotation: "a speed of rotation", [0, 0, -1, 0], "1/s", "rpm", "_per_s", r#""150 rpm" or "2.5 1/s""#;
    Ramp: "a rate of temperature change", [0, 0, -1, 1], "K/s", "°F/min", "_k_s", r#""0.5 K/min" or "30 C/h""#;
    Amount: "an amount of substance", [0, 0, 0, 0, 1], "mol", "lbmol", "_mol", r#""9 kmol""#;
    Concentration: "a concentration", [0, -3, 0, 0, 1], "mol/m³", "lbmol/ft³", "_mol_m3", r#""3 mol/L""#;
    MolarEnergy: "an energy per mole", [1, 2, -2, 0, -1], "J/mol", "Btu/lbmol", "_j_mol", r#""80 kJ/mol" or "19 kcal/mol""#;
    RateConstant: "a rate constant", [0, 0, -1], "1/s", "1/s", "_si", r#""0.04 1/s" or "0.3 m3/kmol/h""#;
}

impl Kind {
    /// Between this magnitude and its inverse, no product of inputs overflows or vanishes. A pre-exponential factor
    /// can be vast, and is only ever used as its logarithm.
    pub fn greatest(self) -> f64 {
        if self == Self::RateConstant { 1e200 } else { 1e15 }
    }
}
