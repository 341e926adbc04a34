//! The calculation behind a surface's duty, set out so that a reviewer can check it by hand.

use super::response::shares;
use super::view::{View, percent};
use super::writeup::Table;
use crate::equipment::{Conditions, Film, RESISTANCES, Response, Stream};
use crate::fluids::{Fluid, Steam};
use crate::units::Kind::{self, *};
use crate::units::rounded;

/// What is on the two sides of a surface, as far as the calculation needs it.
#[derive(Default)]
pub struct Sides<'a> {
    pub stream: Option<&'a Stream>,
    pub steam: Option<&'a Steam>,
    pub batch: Option<Conditions<'a>>,
}

impl View<'_> {
    /// From a medium's flow through Re, Nu and the films to the duty.
    pub fn calculation(&self, title: String, response: &Response, sides: &Sides) -> Table {
        let mut sheet = Worksheet { view: self, table: Table::new([title, "Value".into(), "From".into()]) };
        let mean = response.inlet.zip(response.outlet).map(|(inlet, outlet)| 0.5 * (inlet + outlet));
        if let Some((stream, bulk)) = sides.stream.zip(mean) {
            let fluid = &stream.fluid;
            let at_bulk = if fluid.is_constant() {
                "given".into()
            } else {
                format!("at the mean of the inlet and outlet temperatures, {}", self.degrees(bulk))
            };
            sheet.line("Flow ṁ", MassFlow, response.flow.or(Some(stream.mass_flow)), "");
            sheet.line("Density ρ", Density, fluid.density.known_at(bulk), &at_bulk);
            sheet.line("Heat capacity cp", SpecificHeat, fluid.heat_capacity.known_at(bulk), &at_bulk);
            sheet.line("Viscosity μ", Viscosity, fluid.viscosity.known_at(bulk), &at_bulk);
        }
        if let Some(steam) = sides.steam {
            sheet.line(
                "Latent heat hfg, of one kilogram",
                Energy,
                Some(steam.latent_heat),
                "IAPWS-IF97, at saturation",
            );
            sheet.line("Steam flow ṁ", MassFlow, response.steam_flow, "duty/hfg");
            for (label, kind, value) in [
                ("Condensate density ρ", Density, steam.liquid_density),
                ("Condensate viscosity μ", Viscosity, steam.condensate.viscosity),
                ("Vapour density ρv", Density, steam.vapour_density),
                ("Vapour viscosity", Viscosity, steam.vapour_viscosity),
            ] {
                sheet.line(label, kind, Some(value).filter(|_| response.medium_film.is_some()), "");
            }
        }
        sheet.line("Velocity in the jacket inlet", Velocity, response.nozzle_velocity, "");
        let (batch_wall, medium_wall) = response.film_walls.unzip();
        sheet.film("Medium", response.medium_film, medium_wall, sides.stream.map(|stream| &stream.fluid).zip(mean));
        let batch = sides.batch.map(|batch| (batch.fluid, batch.temperature));
        sheet.film("Batch", response.batch_film, batch_wall, batch);
        sheet.film("Bottom", response.bottom_film, batch_wall, batch);
        for ((name, part), share) in RESISTANCES
            .iter()
            .zip(response.resistances.into_iter().flatten())
            .zip(shares(response).into_iter().flatten())
        {
            let label = format!("Resistance of the {}", name.replace('_', " "));
            sheet.line(
                &label,
                Fouling,
                Some(part).filter(|part| *part > 0.0),
                &format!("{} of 1/U, based on the area A", percent(share)),
            );
        }
        let sum = if response.resistances.is_some() { "1/U is the sum of the resistances" } else { "" };
        sheet.line("U", Kind::Film, response.u(), sum);
        sheet.line(
            "Area A",
            Area,
            response.area,
            "the wetted area; for a half-pipe, it includes the contribution of the wall between the turns",
        );
        sheet.line("UA", Conductance, response.ua, "");
        sheet.line("ṁ cp", Conductance, response.capacity_rate, "");
        sheet.line("NTU", Number, response.ua.zip(response.capacity_rate).map(|(ua, rate)| ua / rate), "UA/ṁcp");
        let effectiveness =
            response.conductance.zip(response.capacity_rate).map(|(conductance, rate)| conductance / rate);
        sheet.line(
            "Effectiveness ε",
            Number,
            effectiveness,
            "1 − exp(−NTU); for an external exchanger, the formula for its flow arrangement",
        );
        let conductance =
            if response.capacity_rate.is_some() { "ṁ cp ε" } else { "UA, or an external exchanger's ε ṁ cp" };
        sheet.line("Conductance G", Conductance, response.conductance, conductance);
        sheet.line("Inlet temperature", Temperature, response.inlet, "");
        sheet.line(
            "Duty",
            Power,
            Some(response.duty),
            if response.conductance.is_some() {
                "G (inlet − outside), unless control or the steam supply limits it"
            } else {
                ""
            },
        );
        if let Some(flow) = response.hydraulics {
            let varies = sides.stream.is_some_and(|stream| stream.fluid.differs_at_wall());
            let along = if varies {
                "; times (μw/μ)^m at each point, where m is between 0.25 (turbulent flow) and 0.58"
            } else {
                ""
            };
            sheet.line("Velocity in the tube v", Velocity, Some(flow.velocity), "");
            sheet.line(
                "Mean friction factor f",
                Number,
                Some(flow.friction_factor),
                &format!("{}: {}{along}", flow.correlation.name, flow.correlation.formula),
            );
            sheet.line("Pressure drop", PressureDifference, Some(flow.pressure_drop), "f (L/D) ρ v²/2");
        }
        sheet.table
    }
}

pub struct Worksheet<'a> {
    pub view: &'a View<'a>,
    pub table: Table,
}

impl Worksheet<'_> {
    pub fn line(&mut self, label: &str, kind: Kind, value: Option<f64>, from: &str) {
        if let Some(value) = value {
            self.table.row(label, [Some(self.view.units.show_to(kind, value, 5)), Some(from.into())]);
        }
    }

    /// `liquid` is what the film is of, with its bulk temperature.
    fn film(&mut self, side: &str, film: Option<Film>, wall: Option<f64>, liquid: Option<(&Fluid, f64)>) {
        let Some(film) = film else { return };
        let factor =
            if film.factor == 1.0 { String::new() } else { format!(", times the factor {}", rounded(film.factor, 5)) };
        let Some(working) = film.working else {
            return self.line(
                &format!("{side} film coefficient h"),
                Kind::Film,
                Some(film.coefficient),
                &format!("given{factor}"),
            );
        };
        let (groups, positive) = (working.groups, |value: f64| Some(value).filter(|value| *value > 0.0));
        let reynolds = if side != "Medium" && groups.slenderness == 0.0 {
            "ρ N Da²/μ"
        } else if film.is_natural() {
            "of the forced flow; natural convection gives the higher coefficient, and is used instead"
        } else {
            "ṁ L/(μ × flow area), unless its correlation says otherwise"
        };
        let at_wall = wall.map_or(String::new(), |wall| format!("with the wall at {}", self.view.degrees(wall)));
        let correlation = format!("{}: {}", working.correlation.name, working.correlation.formula);
        let layer = liquid
            .zip(wall)
            .filter(|_| film.is_natural())
            .map(|((fluid, bulk), wall)| (fluid, 0.5 * (bulk + wall), wall - bulk));
        let convection = working.nusselt * working.conductivity / working.length * film.factor;
        let in_air = if film.coefficient > convection * (1.0 + 1e-9) { ", with radiation and any wind" } else { "" };
        let in_layer = layer.map_or(String::new(), |layer| {
            format!("at the mean of the wall and bulk temperatures, {}", self.view.degrees(layer.1))
        });
        let of_layer =
            |property: fn(&Fluid, f64, f64) -> f64| layer.map(|(fluid, at, excess)| property(fluid, at, excess));
        for (label, kind, value, from) in [
            ("film's density ρ", Density, of_layer(|fluid, at, _| fluid.density.at(at)), in_layer.as_str()),
            ("film's viscosity μ", Viscosity, of_layer(|fluid, at, _| fluid.viscosity.at(at)), &in_layer),
            ("film's heat capacity cp", SpecificHeat, of_layer(|fluid, at, _| fluid.heat_capacity.at(at)), &in_layer),
            (
                "β ΔT",
                Number,
                of_layer(|fluid, at, excess| fluid.lift(at, excess).abs()),
                "the relative difference in density between the wall and the bulk",
            ),
            ("conductivity k", Conductivity, Some(working.conductivity), &in_layer),
            ("length scale L", Length, Some(working.length), ""),
            ("Re", Number, positive(groups.reynolds), reynolds),
            ("Ra", Number, positive(groups.rayleigh), &format!("g β ΔT L³ Pr (ρ/μ)², {at_wall}")),
            ("Pr", Number, Some(groups.prandtl), "μ cp/k, unless it is given"),
            ("tube length over diameter", Number, positive(groups.slenderness), ""),
            ("curvature D/C", Number, positive(groups.curvature), ""),
            ("μ/μw", Number, Some(groups.ln_viscosity_ratio.exp()).filter(|ratio| *ratio != 1.0), &at_wall),
            ("Nu", Number, Some(working.nusselt), &correlation),
            ("film coefficient h", Kind::Film, Some(film.coefficient), &format!("Nu k/L{in_air}{factor}")),
        ] {
            self.line(&format!("{side} {label}"), kind, value, from);
        }
    }
}
