//! Batch-side Nusselt numbers, h T/k, in a stirred vessel of diameter T. Re = ρ N Da²/μ.
//!
//! "The Handbook" is chapter 14 of the Handbook of Industrial Mixing as `polykin` 0.8 computes
//! it, for standard blades and a liquid depth of one diameter. Where a source gives no range,
//! Re ≥ 200 is our own limit, since these are forms for turbulent flow.

use super::Group::Reynolds;
use super::{Correlation, Groups, Limit, NO_LIMIT, Nusselt, Ratios, Spread};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Impeller {
    DiscTurbine,
    PitchedTurbine,
    Paddle,
    Propeller,
    RetreatCurve,
    Anchor,
    Hydrofoil,
    HelicalRibbon,
}

/// For a coil that takes the wall's film. The high end is Judat and Sperling's, for a pitched turbine.
pub const BORROWED_SPREAD: Ratios = Ratios::new(0.7, 2.5);

const TURBULENT: &[Limit] = &[Limit(Reynolds, 200.0, NO_LIMIT)];
const PADDLE_RANGE: &[Limit] = &[Limit(Reynolds, 300.0, 3e5)];

/// Geankoplis, example 4.13-1, and the Handbook; the upper limit is Pietranski's (PDH course K102)
/// for such turbines.
pub static DISC_WALL: Correlation = Correlation {
    name: "disc turbine on the wall",
    formula: "Nu = 0.74 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: &[Limit(Reynolds, 200.0, 3e5)],
    spread: Spread::JUDGED,
};
/// The Handbook, for four blades.
pub static PITCHED_WALL: Correlation = Correlation {
    name: "pitched turbine on the wall",
    formula: "Nu = 0.45 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// Chilton, Drew and Jebens (1944); the range is Pietranski's.
pub static PADDLE_WALL: Correlation = Correlation {
    name: "paddle on the wall",
    formula: "Nu = 0.36 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: PADDLE_RANGE,
    spread: Spread::JUDGED,
};
/// The Handbook, for square pitch.
pub static PROPELLER_WALL: Correlation = Correlation {
    name: "propeller on the wall",
    formula: "Nu = 0.50 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// The constant quoted for glass-lined retreat-curve impellers; read at second hand only.
pub static RETREAT_WALL: Correlation = Correlation {
    name: "retreat curve on the wall",
    formula: "Nu = 0.33 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// The Handbook, from Re = 12. Its two branches cross at Re = 100.
pub static ANCHOR_WALL: Correlation = Correlation {
    name: "anchor on the wall",
    formula: "Nu = max(0.69 Re^½, 0.32 Re^⅔) Pr^⅓ (μ/μw)^0.14",
    limits: &[Limit(Reynolds, 12.0, NO_LIMIT)],
    spread: Spread::JUDGED,
};
/// The Handbook, for the HE-3.
pub static HYDROFOIL_WALL: Correlation = Correlation {
    name: "hydrofoil on the wall",
    formula: "Nu = 0.31 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
pub static HYDROFOIL_BOTTOM: Correlation = Correlation {
    name: "hydrofoil on the bottom",
    formula: "Nu = 0.90 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// The Handbook, for any Re. Its three branches cross within 0.5 % at Re = 13 and 210.
pub static RIBBON_WALL: Correlation = Correlation {
    name: "helical ribbon on the wall",
    formula: "Nu = max(0.94 Re^⅓, 0.61 Re^½, 0.25 Re^⅔) Pr^⅓ (μ/μw)^0.14",
    limits: &[],
    spread: Spread::JUDGED,
};
/// The Handbook's constant for a bottom head.
pub static DISC_BOTTOM: Correlation = Correlation {
    name: "disc turbine on the bottom",
    formula: "Nu = 0.50 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: &[Limit(Reynolds, 200.0, 3e5)],
    spread: Spread::JUDGED,
};
/// The Handbook's constant for a bottom head, on to which this impeller pumps.
pub static PITCHED_BOTTOM: Correlation = Correlation {
    name: "pitched turbine on the bottom",
    formula: "Nu = 1.08 Re^⅔ Pr^⅓ (μ/μw)^0.14",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// The Handbook, which gives h d/k for a tube of outside diameter d.
pub static DISC_COIL: Correlation = Correlation {
    name: "disc turbine on a coil",
    formula: "Nu = 0.03 Re^⅔ Pr^⅓ (μ/μw)^0.14 (3 Da/T)^0.1 (25 d/T)^½ T/d",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// The Handbook, as for the disc turbine.
pub static PROPELLER_COIL: Correlation = Correlation {
    name: "propeller on a coil",
    formula: "Nu = 0.016 Re^0.67 Pr^0.37 (μ/μw)^0.14 (3 Da/T)^0.1 (25 d/T)^½ T/d",
    limits: TURBULENT,
    spread: Spread::JUDGED,
};
/// Chilton, Drew and Jebens, as in Coulson and Richardson's example 9.24; the range is their wall form's.
pub static PADDLE_COIL: Correlation = Correlation {
    name: "paddle on a coil",
    formula: "Nu = 0.87 Re^0.62 Pr^⅓ (μ/μw)^0.14",
    limits: PADDLE_RANGE,
    spread: Spread::JUDGED,
};

impl Impeller {
    pub const NAMED: &[(&str, Self)] = &[
        ("disc_turbine", Self::DiscTurbine),
        ("pitched_turbine", Self::PitchedTurbine),
        ("paddle", Self::Paddle),
        ("propeller", Self::Propeller),
        ("retreat_curve", Self::RetreatCurve),
        ("anchor", Self::Anchor),
        ("hydrofoil", Self::Hydrofoil),
        ("helical_ribbon", Self::HelicalRibbon),
    ];

    pub fn on_wall(self, g: &Groups) -> Nusselt {
        let (constant, correlation) = match self {
            Self::DiscTurbine => (0.74, &DISC_WALL),
            Self::PitchedTurbine => (0.45, &PITCHED_WALL),
            Self::Paddle => (0.36, &PADDLE_WALL),
            Self::Propeller => (0.50, &PROPELLER_WALL),
            Self::RetreatCurve => (0.33, &RETREAT_WALL),
            Self::Anchor => ((0.69 / g.reynolds.powf(1.0 / 6.0)).max(0.32), &ANCHOR_WALL),
            Self::Hydrofoil => (0.31, &HYDROFOIL_WALL),
            Self::HelicalRibbon => {
                let sixth_root = g.reynolds.powf(1.0 / 6.0);
                ((0.94 / sixth_root.powi(2)).max(0.61 / sixth_root).max(0.25), &RIBBON_WALL)
            }
        };
        (constant * turbulent_form(g), correlation)
    }

    /// An impeller for which the Handbook has no constant for a bottom head has the wall's film there.
    pub fn on_bottom(self, g: &Groups) -> Nusselt {
        match self {
            Self::DiscTurbine => (0.50 * turbulent_form(g), &DISC_BOTTOM),
            Self::PitchedTurbine => (1.08 * turbulent_form(g), &PITCHED_BOTTOM),
            Self::Hydrofoil => (0.90 * turbulent_form(g), &HYDROFOIL_BOTTOM),
            _ => self.on_wall(g),
        }
    }

    /// The least and the most of the vessel's diameter that such an impeller can span. These are our own
    /// limits, and far wider than usual practice.
    pub fn likely_span(self) -> (f64, f64) {
        match self {
            Self::DiscTurbine | Self::PitchedTurbine | Self::Propeller | Self::Hydrofoil => (0.1, 0.8),
            Self::Paddle | Self::RetreatCurve => (0.2, 1.0),
            Self::Anchor | Self::HelicalRibbon => (0.6, 1.0),
        }
    }

    /// Without one of its own, a coil takes the wall's film. For a disc turbine and a tube of
    /// standard size, where both are known, the two differ by under 2 %.
    pub fn has_coil_correlation(self) -> bool {
        matches!(self, Self::DiscTurbine | Self::Propeller | Self::Paddle)
    }

    /// `impeller` and `tube` are diameters as fractions of the vessel's.
    pub fn on_coil(self, g: &Groups, impeller: f64, tube: f64) -> Nusselt {
        let geometry = || (3.0 * impeller).powf(0.1) * (25.0 / tube).sqrt();
        match self {
            Self::DiscTurbine => (0.03 * turbulent_form(g) * geometry(), &DISC_COIL),
            Self::Propeller => (
                0.016 * g.reynolds.powf(0.67) * g.prandtl.powf(0.37) * g.wall_correction() * geometry(),
                &PROPELLER_COIL,
            ),
            Self::Paddle => (0.87 * g.reynolds.powf(0.62) * g.prandtl.cbrt() * g.wall_correction(), &PADDLE_COIL),
            _ => self.on_wall(g),
        }
    }
}

fn turbulent_form(g: &Groups) -> f64 {
    (g.reynolds * g.reynolds * g.prandtl).powf(1.0 / 3.0) * g.wall_correction()
}
