//! A wall between the batch and a medium, with a film on each side: a coil, a jacket or a tube.

use super::law::Transfer;
use super::medium_side::Local;
use super::{
    Barrier, BatchSide, Conditions, Cover, Fill, Film, Fin, Hydraulics, Inlet, Medium, MediumSide, Response, Stream,
    Zone, Zones,
};
use crate::correlations::helical::critical_reynolds;
use crate::numerics::{Memory, lowest_fixed_point};

/// The parts of 1/U, from the medium to the batch.
pub const RESISTANCES: [&str; 5] = ["medium_film", "medium_fouling", "wall", "batch_fouling", "batch_film"];

#[derive(Debug, Clone)]
pub struct Wall {
    /// The batch side, to whose area U refers.
    pub extent: Extent,
    pub barrier: Barrier,
    pub fin: Option<Fin>,
    pub medium: Medium,
    pub medium_side: MediumSide,
    /// Wins over the medium side's correlation.
    pub medium_film: Option<f64>,
    pub medium_factor: f64,
    pub medium_fouling: f64,
    pub batch_side: BatchSide,
    pub batch_factor: f64,
    pub batch_fouling: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Extent {
    /// All of it is counted as wetted, even if the `top` of its helix is above the level.
    Tube { zone: Zone, top: Option<f64> },
    /// As much of it is wetted as the level says.
    Vessel(Cover),
}

impl Extent {
    #[inline]
    pub fn wetted(&self, fill: Option<&Fill>) -> Zones {
        match (self, fill) {
            (Self::Tube { zone, .. }, _) => [Some(*zone), None],
            (Self::Vessel(cover), Some(fill)) => cover.wetted(fill),
            (Self::Vessel(_), None) => [None; 2],
        }
    }
}

/// The conductance at one guess of the temperatures.
struct Pass {
    resistances: [f64; 5],
    /// With what a fin adds.
    area: f64,
    transfer: Transfer,
}

const FIRST_GUESS: [f64; 3] = [0.3, 0.3, 0.6];

/// In W/m²K. Liquid that stands still has no film by some correlations, and this keeps 1/U finite.
const LEAST_FILM: f64 = 1e-3;

/// U is solved for as the fraction U/(U + this), since the solver works on fractions.
const TYPICAL_U: f64 = 1000.0;

impl Wall {
    /// Whether UA and ṁ cp are the same at every batch temperature.
    pub fn is_constant(&self, batch: &Conditions) -> bool {
        let condensing = self.medium.steam().is_some() && self.medium_film.is_none();
        let buoyant = matches!(self.medium_side, MediumSide::Annulus { floor: Some(_), .. });
        self.batch_side.is_constant(batch) && !condensing && !buoyant && self.medium.is_constant()
    }

    pub fn is_dry(&self, batch: &Conditions) -> bool {
        self.extent.wetted(batch.fill).iter().all(Option::is_none)
    }

    /// Whether it reaches only the lowest part of a batch that is not stirred.
    pub fn lies_under_still(&self, batch: &Conditions) -> bool {
        let is_low = |fill| matches!(self.extent, Extent::Vessel(cover) if cover.lies_low(fill));
        matches!(self.batch_side, BatchSide::Still) && batch.fill.is_some_and(is_low)
    }

    /// Duty per kelvin between the medium's inlet and the batch.
    pub fn conductance(&self, batch: &Conditions, inlet: Inlet, memory: &mut Memory) -> f64 {
        self.solve(batch, inlet, memory, |_| ()).1.0.transfer.conductance
    }

    /// This wall with its liquid at the flow where the pressure drop meets the pump's curve.
    pub fn on_its_pump(mut self, batch: &Conditions, inlet: Inlet) -> Self {
        let Some(stream) = self.medium.stream().filter(|stream| stream.supply().pump.is_some()).cloned() else {
            return self;
        };
        let mut drop_at = |mass_flow: f64| {
            self.medium = Medium::Liquid(Stream { mass_flow, ..stream.clone() });
            self.response(batch, inlet).hydraulics.map_or(f64::INFINITY, |flow| flow.pressure_drop)
        };
        let mass_flow = stream.supply().pump.as_ref().map_or(0.0, |pump| pump.flow(&mut drop_at, stream.mass_flow));
        Self { medium: Medium::Liquid(Stream { mass_flow, ..stream }), ..self }
    }

    pub fn response(&self, batch: &Conditions, inlet: Inlet) -> Response {
        let keep = |[medium, side, bottom]: [&Option<Film>; 3]| {
            let times = |film: &Option<Film>, factor| film.map(|film| film.times(factor));
            (times(medium, self.medium_factor), times(side, self.batch_factor), times(bottom, self.batch_factor))
        };
        let ([_, batch_wall, medium_wall], (pass, (medium_film, side, bottom))) =
            self.solve(batch, inlet, &mut Memory::default(), keep);
        let (inlet, Transfer { ua, capacity_rate, .. }) = (inlet.temperature, pass.transfer);
        let fed = pass.transfer.response(&self.medium, batch, inlet);
        if self.medium.steam().is_some() && inlet <= batch.temperature {
            // Nothing condenses, so there is no film, and the wall is at the batch's temperature. A UA that rests on
            // given films still stands, and the closed form needs it for when the batch cools past the steam.
            let (wall_temperature, given) = (Some(batch.temperature), self.is_constant(batch));
            return Response {
                area: Some(pass.area),
                wall_temperature,
                ua: fed.ua.filter(|_| given),
                conductance: None,
                ..fed
            };
        }
        let along = |fraction: f64| batch.temperature + fraction * (inlet - batch.temperature);
        // The wall is furthest from the batch's temperature where the film on it is weakest.
        let weakest = resistance(&side, 1.0).max(resistance(&bottom, 1.0));
        let mut response = Response {
            area: Some(pass.area),
            medium_film,
            batch_film: side.or(bottom),
            bottom_film: side.and(bottom).filter(|film| film.working.is_some()),
            resistances: Some(pass.resistances),
            wall_temperature: Some(along(weakest / (weakest + pass.resistances[..4].iter().sum::<f64>()))),
            film_walls: Some((along(batch_wall), along(medium_wall))),
            hydraulics: self.steam_hydraulics(fed.steam_flow),
            ..fed
        };
        if let (Some(stream), Some(outlet)) = (self.medium.stream(), response.outlet) {
            let (bulk, channel) = (0.5 * (inlet + outlet), self.medium_side.channel());
            let correlated = medium_film.and_then(|film| Some(film.working?.groups.reynolds));
            response.reynolds = correlated
                .or_else(|| Some(channel?.reynolds(stream.mass_flow, stream.fluid.viscosity.known_at(bulk)?)));
            // All along the tube, the wall's face takes the same share of the way from the batch to the liquid.
            let face = 1.0 - pass.resistances[0] * ua / pass.area;
            let profile = |fraction: f64| {
                let left = (-fraction * ua / capacity_rate).exp();
                [along(left), along(face * left)]
            };
            response.hydraulics = channel
                .filter(|_| stream.mass_flow > 0.0)
                .and_then(|channel| channel.hydraulics(stream, bulk, profile));
            response.nozzle_velocity = self.medium_side.nozzle_velocity(stream, inlet);
        }
        response
    }

    pub(super) fn steam_hydraulics(&self, flow: Option<f64>) -> Option<Hydraulics> {
        self.medium_side.channel()?.steam_hydraulics(self.medium.steam()?, flow?)
    }

    /// Finds the temperatures at which the films give those same temperatures back.
    ///
    /// Each unknown is a fraction. The first is a liquid's effectiveness, or for a medium at one temperature its
    /// conductance. The others are the mean wall temperature on the batch's side and on the medium's, on the way
    /// from the batch to the inlet. `keep` takes what is wanted of the films on the medium's side, the side and the
    /// bottom: copying them on every pass would cost as much as working them out.
    fn solve<T>(
        &self,
        batch: &Conditions,
        inlet: Inlet,
        memory: &mut Memory,
        keep: impl Fn([&Option<Film>; 3]) -> T,
    ) -> ([f64; 3], (Pass, T)) {
        let difference = inlet.temperature - batch.temperature;
        let changes = self.medium.stream().is_some() && !inlet.mixed;
        let zones = self.extent.wetted(batch.fill);
        let typical = TYPICAL_U * zones.iter().flatten().map(|zone| zone.area).sum::<f64>();
        let batch_films = self.batch_side.films(&zones, batch);
        let pass = |[first, batch_wall, medium_wall]: [f64; 3]| {
            let local = Local {
                bulk: inlet.temperature - if changes { 0.5 * first * difference } else { 0.0 },
                wall: batch.temperature + medium_wall * difference,
                heated: difference < 0.0,
                duty: if changes { 0.0 } else { typical * first / (1.0 - first).max(1e-9) * difference },
            };
            let medium = self.medium_film.map(Film::given).or_else(|| self.medium_side.film(&self.medium, &local));
            let [side, bottom] = &batch_films(batch_wall * difference);
            let films = [&medium, side, bottom];
            let pass = self.pass(&zones, films, inlet.capacity_rate(&self.medium, local.bulk));
            let Transfer { conductance, capacity_rate, .. } = pass.transfer;
            let first = conductance / if changes { capacity_rate } else { conductance + typical };
            let (flux, [_, behind_film @ ..]) = (conductance / pass.area, pass.resistances);
            ([first, flux * pass.resistances[4], flux * behind_film.iter().sum::<f64>()], (pass, keep(films)))
        };
        if self.is_constant(batch) {
            return pass(FIRST_GUESS);
        }
        let solution = memory.fixed_point(pass, FIRST_GUESS, difference);
        let mean = inlet.temperature - 0.5 * solution.0[0] * difference;
        if changes && self.may_turn_turbulent(inlet.temperature, mean) {
            return lowest_fixed_point(pass, FIRST_GUESS);
        }
        solution
    }

    /// A liquid that thins as it warms can be either laminar and cool or turbulent and warm, and each
    /// gives itself back. Then the laminar solution, with the lesser duty, is the one to take.
    fn may_turn_turbulent(&self, inlet: f64, mean: f64) -> bool {
        let (Some(stream), Some(channel), None) = (self.medium.stream(), self.medium_side.channel(), self.medium_film)
        else {
            return false;
        };
        let reynolds = |temperature| channel.reynolds(stream.mass_flow, stream.fluid.viscosity.at(temperature));
        let (coldest, warmest) = (reynolds(inlet), reynolds(mean));
        let critical = critical_reynolds(channel.curvature);
        warmest > 1.1 * coldest && warmest > 0.6 * critical && coldest < 2.0 * critical
    }

    /// Each zone has the same resistances behind its own film, and the zones are in parallel.
    #[inline(always)]
    fn pass(&self, zones: &Zones, [medium, batch_films @ ..]: [&Option<Film>; 3], capacity_rate: f64) -> Pass {
        let film = resistance(medium, self.medium_factor) * self.barrier.area_ratio;
        let fouling = self.medium_fouling * self.barrier.area_ratio;
        let behind = film + fouling + self.barrier.resistance + self.batch_fouling;

        let (mut area, mut ua, mut weighted_film) = (0.0, 0.0, 0.0);
        for (zone, batch_film) in zones.iter().zip(batch_films) {
            let Some(zone) = zone else { continue };
            let own = resistance(batch_film, self.batch_factor);
            let total = behind + own;
            let working = zone.area * self.fin.map_or(1.0, |fin| fin.gain(film + fouling, total));
            area += working;
            ua += working / total;
            weighted_film += working / total * own;
        }
        let resistances = [film, fouling, self.barrier.resistance, self.batch_fouling, weighted_film / ua];
        Pass { resistances, area, transfer: Transfer::past_uniform(ua, capacity_rate) }
    }
}

fn resistance(film: &Option<Film>, factor: f64) -> f64 {
    film.as_ref().map_or(0.0, |film| (film.coefficient * factor).max(LEAST_FILM).recip())
}
