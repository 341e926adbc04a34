use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::agitated::Impeller;
use super::*;

fn flow(reynolds: f64, prandtl: f64) -> Groups {
    Groups { reynolds, prandtl, slenderness: 100.0, ..Groups::default() }
}

fn coiled(reynolds: f64, prandtl: f64, curvature: f64) -> Groups {
    Groups { curvature, ..flow(reynolds, prandtl) }
}

#[track_caller]
fn agree(cases: &[(f64, f64)], tolerance: f64) {
    for (i, (ours, theirs)) in cases.iter().enumerate() {
        assert!((ours / theirs - 1.0).abs() < tolerance, "case {i}: {ours} against {theirs}");
    }
}

/// Computed: `ht` 1.2.0, each function called directly.
#[test]
fn tube_and_natural_films_match_ht() {
    let still = |prandtl, grashof: f64| Groups { prandtl, rayleigh: prandtl * grashof, ..Groups::default() };
    agree(
        &[
            (straight::dittus_boelter(&flow(1e5, 1.2)).0, 247.400364094),
            (straight::dittus_boelter(&Groups { heated: false, ..flow(3e4, 20.0) }).0, 215.642242009),
            (straight::auto(&flow(1e4, 7.0)).0, 79.4926450941),
            (straight::auto(&flow(1e5, 1.2)).0, 247.88599552),
            (straight::auto(&flow(1000.0, 7.0)).0, 6.44432823199),
            (straight::auto(&flow(1000.0, 0.7)).0, 4.28885183676),
            (straight::auto(&Groups { slenderness: 50.0, ..flow(2000.0, 3.0) }).0, 8.77760498248),
            (helical::auto(&coiled(1.5e4, 5.0, 0.04)).0, 116.562210071),
            (helical::auto(&coiled(1e5, 0.7, 0.05)).0, 267.794324271),
            (helical::mori_nakayama(&coiled(1e5, 0.7, 0.05)).0, 286.187555385),
            (helical::mori_nakayama(&coiled(3e4, 5.0, 0.04)).0, 199.088239616),
            (natural::vertical_wall(&still(5.0, 1e11)).0, 1084.732393),
            (natural::horizontal_tube(&still(5.0, 1e6)).0, 27.996546033),
            (natural::warm_floor(&still(5.54, 3.21e8)).0, 181.731212743845),
            (natural::cold_floor(&still(5.54, 3.21e8)).0, 39.1686497153562),
            (wind::across_cylinder(&flow(6071.0, 0.7)).0, 40.63708594124974),
        ],
        1e-9,
    );
}

/// Computed: `ht` 1.2.0's `wall_factor_fd`, for 0.8 mPa·s in the bulk and 0.3 at the wall, and the reverse.
#[test]
fn friction_s_wall_correction_matches_ht() {
    let at = |reynolds, ratio: f64| friction::wall_correction(reynolds, 0.0, ratio.ln());
    agree(
        &[
            (at(1e5, 8.0 / 3.0), 0.782_542_290),
            (at(100.0, 8.0 / 3.0), 0.566158634),
            (at(100.0, 3.0 / 8.0), 1.632993161),
        ],
        1e-8,
    );
}

/// Published: the two coils of validation case C.
#[test]
fn manlapaz_churchill_matches_the_textbook() {
    agree(
        &[(helical::auto(&coiled(500.0, 10.0, 0.2)).0, 16.03), (helical::auto(&coiled(4400.0, 1.61, 0.2)).0, 41.01)],
        3e-4,
    );
}

/// Computed by hand from Dravid's published form: De is 400 here, and Pr^0.175 is 10^0.35.
#[test]
fn a_laminar_helix_keeps_the_prandtl_number_and_its_thermal_entry() {
    agree(&[(helical::auto(&coiled(2000.0, 100.0, 0.04)).0, 13.76 * 2.238_721_138_6)], 1e-9);
    let short = |curvature| Groups { slenderness: 20.0, ..coiled(1000.0, 100.0, curvature) };
    agree(&[(helical::auto(&short(1e-4)).0, straight::auto(&short(0.0)).0)], 1e-12);
}

/// Computed: `fluids` 1.3.1. Its turbulent coil rests on another straight-tube factor, so ratios are compared.
#[test]
fn friction_matches_fluids() {
    let f = |re, curvature| friction::darcy(re, curvature).0;
    agree(
        &[
            (f(50.0, 0.0), 1.28),
            (f(500.0, 0.0), 0.128),
            (f(3000.0, 0.0), 0.0429746563177),
            (f(1e5, 0.0), 0.0178748216282),
            (f(250.0, 0.04), 0.363307805815),
            (f(3000.0, 0.05), 0.0860346621586),
            (f(1.5e4, 0.04) / f(1.5e4, 0.0), 0.0350621317534 / 0.0278058438865),
            (f(1e5, 0.05) / f(1e5, 0.0), 0.0236400394509 / 0.0179897730843),
        ],
        1e-9,
    );
}

/// Computed: `polykin` 0.8.0 `Nu_tank`, whose coil values are on the tube's diameter.
#[test]
fn agitated_films_match_polykin() {
    let viscous = |re, pr| Groups { ln_viscosity_ratio: 2.0_f64.ln(), ..flow(re, pr) };
    agree(
        &[
            (Impeller::DiscTurbine.on_wall(&flow(1e5, 5.0)).0, 2726.18330899),
            (Impeller::PitchedTurbine.on_wall(&flow(1e5, 5.0)).0, 1657.81417439),
            (Impeller::Propeller.on_wall(&flow(1e5, 5.0)).0, 1842.01574932),
            (Impeller::DiscTurbine.on_bottom(&flow(1e5, 5.0)).0, 1842.01574932),
            (Impeller::PitchedTurbine.on_bottom(&flow(1e5, 5.0)).0, 3978.75401853),
            (Impeller::Hydrofoil.on_wall(&flow(1e5, 5.0)).0, 1142.04976458),
            (Impeller::Hydrofoil.on_bottom(&flow(1e5, 5.0)).0, 3315.62834878),
            (Impeller::HelicalRibbon.on_wall(&flow(5.0, 5000.0)).0, 27.4857667392),
            (Impeller::HelicalRibbon.on_wall(&flow(100.0, 5000.0)).0, 104.308532747),
            (Impeller::HelicalRibbon.on_wall(&flow(1000.0, 5000.0)).0, 427.493986669),
            (Impeller::Anchor.on_wall(&viscous(50.0, 5000.0)).0, 91.9323355908),
            (Impeller::Anchor.on_wall(&flow(2000.0, 300.0)).0, 340.050742138),
            (Impeller::DiscTurbine.on_coil(&flow(1e5, 5.0), 1.0 / 3.0, 0.04).0 * 0.04, 110.520944959),
            (Impeller::Propeller.on_coil(&viscous(2000.0, 300.0), 0.4, 0.03).0 * 0.03, 20.8899740115),
        ],
        1e-9,
    );
}

/// Computed by hand from the published constants: Re^⅔ Pr^⅓ is 800 here.
#[test]
fn paddle_and_retreat_curve_carry_their_constants() {
    agree(
        &[
            (Impeller::Paddle.on_wall(&flow(8000.0, 8.0)).0, 288.0),
            (Impeller::RetreatCurve.on_wall(&flow(8000.0, 8.0)).0, 264.0),
        ],
        1e-12,
    );
}

/// Computed: `ht` 1.2.0 for Boyko–Kruzhilin and Nusselt; Chato from its usual form in ΔT.
#[test]
fn condensing_films_match_their_sources() {
    let (rho, vapour, k, mu, cp, latent, d, g) = (923.0, 2.17, 0.683, 1.9e-4, 4290.0, 2.133e6, 0.025, 9.80665);
    let buoyancy: f64 = g * rho * (rho - vapour) / (mu * mu);
    let in_tube = |re| condensing::in_tube(&flow(re, mu * cp / k), buoyancy * d * d * d, rho / vapour, 1.0).0 * k / d;
    agree(&[(in_tube(0.4 / (std::f64::consts::PI * d * mu)), (44531.1552539 + 2159.20053132) / 2.0)], 1e-9);

    let chato = 0.555 * (buoyancy * mu * k * k * k * latent / (2.0 * d)).powf(0.25);
    agree(&[(in_tube(4.0 * chato * 2.0 * 100.0 * d / (latent * mu)), chato)], 1e-9);

    // ht gives 6110.157 W/m²K for 16.9 K on a 1 m wall; Nusselt's film scales as (ΔT L)^−¼.
    // A thousandth of that ΔT L keeps the film smooth (Re < 30). The source rounds 1.4675 to 1.47.
    let nusselt = 6110.15690963 * 1000.0_f64.powf(0.25);
    let reynolds = 4.0 * nusselt * 0.0169 / (latent * mu);
    agree(&[(condensing::on_wall(&flow(reynolds, 1.2)).0 * k * buoyancy.cbrt(), nusselt)], 3e-3);
}

/// Computed: `ht` 1.2.0 `effectiveness_from_NTU`.
#[test]
fn effectiveness_matches_ht() {
    use Arrangement::*;
    agree(
        &[
            (Counterflow.conductance(5.0, 1.0, 1.0 / 0.7), 0.920670368605),
            (Counterflow.conductance(2.0, 1.0, 1.0), 0.666666666667),
            (Counterflow.conductance(2.0, 1.0, 1.0 + 1e-13), 0.666666666667),
            (Parallel.conductance(0.8, 4.0, 1.0), 0.505696447063),
            (Shell12.conductance(5.0, 1.0, 1.0 / 0.7), 0.683497704431),
            (Shell12.conductance(1.0, 1.0, f64::INFINITY), 1.0 - (-1.0_f64).exp()),
        ],
        1e-10,
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_jumps(prandtl in 0.7..500.0, slenderness in 10.0..2000.0, curvature in prop_oneof![Just(0.0), 0.005..0.2]) {
        let groups = |reynolds, prandtl| Groups { slenderness, ..coiled(reynolds, prandtl, curvature) };
        prop_assert_eq!(jump(|re| TubeCorrelation::Auto.nusselt(&groups(re, prandtl)).0, 10.0), None);
        prop_assert_eq!(jump(|pr| TubeCorrelation::Auto.nusselt(&groups(1500.0, pr)).0, 0.5), None);
        prop_assert_eq!(jump(|re| friction::darcy(re, curvature).0, 10.0), None);
        prop_assert_eq!(jump(|re| condensing::on_wall(&groups(re, prandtl)).0, 1.0), None);
    }
}

/// Where `f` jumps, over four decades from `start`. A steep slope shrinks as its interval is halved; a jump stays.
fn jump(f: impl Fn(f64) -> f64, start: f64) -> Option<f64> {
    let change = |a: f64, b: f64| (f(a) / f(b) - 1.0).abs();
    (0..1000).map(|step| start * 1.01_f64.powi(step)).find(|&from| {
        let (mut low, mut high) = (from, 1.01 * from);
        for _ in 0..14 {
            let middle = 0.5 * (low + high);
            if change(low, middle) > change(middle, high) { high = middle } else { low = middle }
        }
        change(low, high) > 1e-4
    })
}

#[test]
fn the_search_for_jumps_finds_one() {
    assert!(jump(|x| x.powf(0.8) * if x > 2300.0 { 1.001 } else { 1.0 }, 10.0).is_some());
}

#[test]
fn the_manual_lists_every_correlation_with_its_formula() {
    let manual = include_str!("../../docs/correlations.md");
    let all = [
        &straight::DITTUS_BOELTER,
        &straight::GNIELINSKI,
        &straight::HAUSEN,
        &straight::BAEHR_STEPHAN,
        &straight::ENTRY_BLEND,
        &straight::TRANSITION,
        &helical::MANLAPAZ_CHURCHILL,
        &helical::DRAVID,
        &helical::SHORT_COIL,
        &helical::SCHMIDT,
        &helical::MORI_NAKAYAMA,
        &helical::DITTUS_BOELTER_COIL,
        &helical::TRANSITION,
        &jacket::STEIN_SCHMIDT,
        &friction::CHURCHILL,
        &friction::SCHMIDT,
        &agitated::DISC_WALL,
        &agitated::PITCHED_WALL,
        &agitated::PADDLE_WALL,
        &agitated::PROPELLER_WALL,
        &agitated::RETREAT_WALL,
        &agitated::ANCHOR_WALL,
        &agitated::HYDROFOIL_WALL,
        &agitated::HYDROFOIL_BOTTOM,
        &agitated::RIBBON_WALL,
        &wind::CYLINDER,
        &agitated::DISC_BOTTOM,
        &agitated::PITCHED_BOTTOM,
        &agitated::DISC_COIL,
        &agitated::PROPELLER_COIL,
        &agitated::PADDLE_COIL,
        &natural::VERTICAL_WALL,
        &natural::HORIZONTAL_TUBE,
        &natural::WARM_FLOOR,
        &natural::COLD_FLOOR,
        &jacket::LEHRER,
        &condensing::ON_WALL,
        &condensing::CHATO,
        &condensing::BOYKO_KRUZHILIN,
    ];
    for correlation in all {
        assert!(manual.contains(correlation.name) && manual.contains(correlation.formula), "{}", correlation.name);
    }
}
