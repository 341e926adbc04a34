//! Films of condensing steam. The groups are the condensate's, at the saturation temperature.

use super::{Correlation, Groups, Nusselt, Spread, blend};

pub static ON_WALL: Correlation = Correlation {
    name: "film condensation on a vertical wall",
    formula: "Nu = 1.47 Re^−⅓ to Re = 30, Re/(1.08 Re^1.22 − 5.2) to 1600, then Re/[8750 + 58 Pr^−½ (Re^¾ − 253)], with Re = 4Γ/μ, on the length [μ²/(ρ (ρ − ρv) g)]^⅓",
    limits: &[],
    spread: Spread::JUDGED,
};

/// Nusselt's smooth, Butterworth's wavy and Labuntsov's turbulent film, as given by `eeslib` 0.0.5.
/// Together they cover every film Reynolds number; the small steps between them are smoothed.
pub fn on_wall(g: &Groups) -> Nusselt {
    let re = g.reynolds;
    let smooth = || 1.47 / re.cbrt();
    let wavy = || re / (1.08 * re.powf(1.22) - 5.2);
    let turbulent = || re / (8750.0 + 58.0 / g.prandtl.sqrt() * (re.powf(0.75) - 253.0));
    (blend(re, 27.0, 30.0, smooth, || blend(re, 1500.0, 1600.0, wavy, turbulent)), &ON_WALL)
}

pub static CHATO: Correlation = Correlation {
    name: "Chato",
    formula: "h = 0.555 [g ρ (ρ − ρv) k³ hfg/(μ ΔT D)]^¼",
    limits: &[],
    spread: Spread::JUDGED,
};

pub static BOYKO_KRUZHILIN: Correlation = Correlation {
    name: "Boyko–Kruzhilin",
    formula: "Nu = 0.021 Re^0.8 Pr^0.43 [1 + (ρ/ρv)^½]/2, with Re that of the whole flow as liquid",
    limits: &[],
    spread: Spread::JUDGED,
};

/// Complete condensation in a tube: gravity drains the film at low flow (Chato, 1962, as given by
/// `eeslib`) and the vapour sweeps it along at high flow (Boyko and Kruzhilin, 1967, as given by
/// `ht` 1.2). The stronger effect sets the film.
///
/// `galileo` is g ρ (ρ − ρv) D³/μ² and `density_ratio` is ρ/ρv. Steam condenses on the `heated_share` of the perimeter.
pub fn in_tube(g: &Groups, galileo: f64, density_ratio: f64, heated_share: f64) -> Nusselt {
    // Chato's form with ΔT eliminated: the heat flux is hfg μ Re/(4 L), divided by that share.
    let drained = (0.555_f64.powi(4) * galileo * 4.0 * g.slenderness * heated_share / g.reynolds).cbrt();
    let swept = 0.021 * g.reynolds.powf(0.8) * g.prandtl.powf(0.43) * (1.0 + density_ratio.sqrt()) / 2.0;
    if drained > swept { (drained, &CHATO) } else { (swept, &BOYKO_KRUZHILIN) }
}
