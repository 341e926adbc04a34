"""Three bundled plant scenarios, modelled apart from batchheat on SciPy, CoolProp, `ht` and `fluids`.

Only the inputs and the choice of correlations are shared with the Rust code. `ht` has no agitated
film, so those two are written out here. Everything is in SI, with temperatures in kelvin.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import ht
from CoolProp import CoolProp
from fluids import TANK
from scipy.integrate import solve_ivp

ZERO = 273.15
DISH: dict[str, Any] = {"sideA": "torispherical", "sideA_f": 1.0, "sideA_k": 0.1}


class State(NamedTuple):
    rho: float
    cp: float
    mu: float
    k: float

    @property
    def prandtl(self) -> float:
        return self.mu * self.cp / self.k


class Liquid:
    """A liquid through `PropsSI`, CoolProp's usual interface."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.other = ("P", 5e5) if name.startswith("INCOMP") else ("Q", 0.0)

    def get(self, key: str, temperature: float) -> float:
        return float(CoolProp.PropsSI(key, "T", temperature, *self.other, self.name))

    def at(self, temperature: float) -> State:
        return State(*(self.get(key, temperature) for key in "DCVL"))

    def viscosity(self, temperature: float) -> float:
        return self.get("V", temperature)

    def density(self, temperature: float) -> float:
        return self.get("D", temperature)


class FastLiquid(Liquid):
    """The same through `AbstractState`, CoolProp's low-level interface."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.glycol = name.startswith("INCOMP")
        self.state = CoolProp.AbstractState(*(("INCOMP", "MEG") if self.glycol else ("HEOS", name)))
        if self.glycol:
            self.state.set_mass_fractions([0.4])

    def moved(self, temperature: float) -> Any:
        self.state.update(CoolProp.PT_INPUTS if self.glycol else CoolProp.QT_INPUTS, self.other[1], temperature)
        return self.state

    def viscosity(self, temperature: float) -> float:
        return float(self.moved(temperature).viscosity())

    def density(self, temperature: float) -> float:
        return float(self.moved(temperature).rhomass())

    def at(self, temperature: float) -> State:
        viscosity = self.viscosity(temperature)
        return State(self.state.rhomass(), self.state.cpmass(), viscosity, self.state.conductivity())


class Arrival:
    terminal = True

    def __init__(self, target: float) -> None:
        self.target = target

    def __call__(self, _time: float, state: Any) -> float:
        return float(state[0] - self.target)


def time_to(slope: Callable[[float], float], start: float, target: float, tolerance: float = 1e-9) -> float:
    # Beyond the target the slope is held, so that no trial step leaves a fluid's range.
    low, high = sorted([start, target + math.copysign(3, target - start)])
    solved = solve_ivp(
        lambda _, y: [slope(min(max(y[0], low), high))],
        (0, 1e6),
        [start],
        events=Arrival(target),
        rtol=tolerance,
        atol=tolerance,
    )
    return float(solved.t_events[0][0])


def dished(diameter: float, side: float, volume: float, lagging: float, conductivity: float) -> tuple[float, float]:
    """The wetted area, and the UA of the insulation, of a vessel with a dished bottom and a flat top."""
    tank = TANK(D=diameter, L=side, horizontal=False, **DISH)
    outside = diameter + 2 * lagging
    around = ht.conduction.R_cylinder(diameter, outside, conductivity, side) + 1 / (7.7 * math.pi * outside * side)
    ends = (tank.A_sideA + math.pi * diameter**2 / 4) / (lagging / conductivity + 1 / 7.7)
    return tank.SA_from_h(tank.h_from_V(volume, method="brenth")), 1 / around + ends


def stirred(constant: float, vessel: float, impeller: float, speed: float, bulk: State, wall_viscosity: float) -> float:
    reynolds = bulk.rho * speed * impeller**2 / bulk.mu
    nusselt = constant * reynolds ** (2 / 3) * bulk.prandtl ** (1 / 3) * (bulk.mu / wall_viscosity) ** 0.14
    return float(nusselt * bulk.k / vessel)


def buoyant(liquid: Liquid, bulk: float, wall: float, height: float) -> float:
    """The film of natural convection on a vertical wall."""
    layer = liquid.at((bulk + wall) / 2)
    lift = abs(liquid.density(bulk) - liquid.density(wall)) / layer.rho
    grashof = 9.80665 * lift * height**3 * (layer.rho / layer.mu) ** 2
    return float(ht.Nu_vertical_plate_Churchill(layer.prandtl, grashof) * layer.k / height)


def settled(
    improve: Callable[[tuple[float, ...]], tuple[float, ...]], guess: tuple[float, ...], tolerance: float = 1e-10
) -> tuple[float, ...]:
    """Substitutes until the first value, a duty, stops changing."""
    for _ in range(200):
        last, guess = guess, improve(guess)
        if abs(guess[0] - last[0]) <= tolerance * abs(guess[0]):
            return guess
    raise ArithmeticError("the wall temperatures do not settle")


def glass_lined_reactor(flow: float = 25 / 3600, tolerance: float = 1e-9) -> float:
    """`flow` is the glycol's, in m³/s. `tolerance` is that of the solver and of the wall temperatures."""
    toluene, glycol, inlet = FastLiquid("Toluene"), FastLiquid("INCOMP::MEG[0.4]"), ZERO - 10
    mass, mass_flow = 3.5 * toluene.at(ZERO + 80).rho, flow * glycol.at(inlet).rho
    area, lagging = dished(1.75, 1.7, 3.5, 0.06, 0.026)
    wetted = (area - TANK(D=1.75, L=1.7, horizontal=False, **DISH).A_sideA) / (math.pi * 1.75)
    solid = 0.018 / 50 + 0.0015 / 1.2 + 0.0002

    def slope(temperature: float) -> float:
        bulk = toluene.at(temperature)

        def improve(guess: tuple[float, ...]) -> tuple[float, ...]:
            _, outlet, batch_wall, jacket_wall = guess
            mean = glycol.at((inlet + outlet) / 2)
            inside = stirred(0.33, 1.75, 1.1, 1.5, bulk, toluene.viscosity(batch_wall))
            outside = ht.Lehrer(
                mass_flow, 1.75, 1.83, 1.7, 0.03, mean.rho, mean.cp, mean.k, mean.mu, glycol.viscosity(jacket_wall)
            )
            outside = max(outside, buoyant(glycol, (inlet + outlet) / 2, jacket_wall, wetted))
            rate = mass_flow * mean.cp
            duty = rate * -math.expm1(-area / (1 / inside + solid + 1 / outside) / rate) * (inlet - temperature)
            batch_wall = temperature + duty / area / inside
            return duty, inlet - duty / rate, batch_wall, batch_wall + duty / area * solid

        duty = settled(improve, (0, inlet, temperature, inlet), tolerance)[0]
        return (duty + 2000 + lagging * (ZERO + 20 - temperature)) / (mass * bulk.cp + 2400 * 450)

    return time_to(slope, ZERO + 80, ZERO + 10, tolerance)


def steam_jacketed_tank() -> float:
    water = Liquid("Water")
    steam = CoolProp.PropsSI("T", "P", 401325, "Q", 1, "Water")
    latent = CoolProp.PropsSI("H", "T", steam, "Q", 1, "Water") - water.get("H", steam)
    film, vapour = water.at(steam), CoolProp.PropsSI("D", "T", steam, "Q", 1, "Water")
    length = (film.mu**2 / (film.rho * (film.rho - vapour) * 9.80665)) ** (1 / 3)
    mass, (area, lagging) = 2 * water.at(ZERO + 15).rho, dished(1.4, 1.5, 2.0, 0.05, 0.04)
    supply, bottom = 1200 / 3600 * latent, TANK(D=1.4, L=1.5, horizontal=False, **DISH).A_sideA

    def condensing(duty: float) -> float:
        """Butterworth's wavy film up to Re = 1600, and Labuntsov's turbulent one above it."""
        reynolds = 4 * min(duty, supply) / latent / (math.pi * 1.4 * film.mu)
        wavy, turbulent = 1.08 * reynolds**1.22 - 5.2, 8750 + 58 * film.prandtl**-0.5 * (reynolds**0.75 - 253)
        return float(reynolds / (wavy if reynolds < 1600 else turbulent) * film.k / length)

    def slope(temperature: float) -> float:
        bulk = water.at(temperature)

        def improve(guess: tuple[float, ...]) -> tuple[float, ...]:
            # The side and the bottom are in parallel, and their films are taken at one mean wall temperature.
            behind = 0.0002 + 0.005 / 14.9 + 1 / condensing(guess[0])
            films = [stirred(constant, 1.4, 0.5, 2.0, bulk, water.viscosity(guess[1])) for constant in (0.45, 1.08)]
            ua = sum(part / (behind + 1 / film) for part, film in zip((area - bottom, bottom), films, strict=True))
            duty = ua * (steam - temperature)
            return duty, steam - duty / area * behind

        duty = min(settled(improve, (5e5, temperature))[0], supply)
        return float((duty + 350 + lagging * (ZERO + 20 - temperature)) / (mass * bulk.cp + 650 * 477))

    return time_to(slope, ZERO + 15, ZERO + 85)


def immersion_chiller() -> float:
    water, inch, gallon = Liquid("Water"), 0.0254, 231 * 0.0254**3
    start, inlet, room = ((fahrenheit + 459.67) / 1.8 for fahrenheit in (205, 58, 70))
    bore, outside, length = 0.43 * inch, 0.5 * inch, 600 * inch
    curvature = 12 * inch * (1 + (0.7 / (math.pi * 12)) ** 2)
    mass, flow = 10 * gallon * water.at(start).rho, 3 * gallon / 60 * water.at(inlet).rho
    loss, copper = 1.8 * 5.678263 * 7 * (12 * inch) ** 2, ht.conduction.R_cylinder(bore, outside, 380, length)

    def slope(temperature: float) -> float:
        def improve(guess: tuple[float, ...]) -> tuple[float, ...]:
            _, outlet, outer_wall, inner_wall = guess
            mean, middle = water.at((inlet + outlet) / 2), (temperature + outer_wall) / 2
            reynolds, layer = 4 * flow / (math.pi * bore * mean.mu), water.at(middle)
            within = ht.helical_turbulent_Nu_Schmidt(reynolds, mean.prandtl, bore, curvature)
            within *= (mean.mu / water.viscosity(inner_wall)) ** 0.14 * mean.k * math.pi * length
            lift = water.get("isobaric_expansion_coefficient", middle) * abs(temperature - outer_wall)
            grashof = 9.80665 * lift * outside**3 * (layer.rho / layer.mu) ** 2
            around = ht.Nu_horizontal_cylinder_Churchill_Chu(layer.prandtl, grashof) * layer.k * math.pi * length
            rate = flow * mean.cp
            duty = rate * -math.expm1(-1 / (1 / within + copper + 1 / around) / rate) * (inlet - temperature)
            outer_wall = temperature + duty / around
            return duty, inlet - duty / rate, outer_wall, outer_wall + duty * copper

        duty = settled(improve, (0, inlet, inlet, inlet))[0]
        return (duty + loss * (room - temperature)) / (mass * water.at(temperature).cp + 18 * 0.45359237 * 477)

    return time_to(slope, start, room)


SCENARIOS: dict[str, Callable[[], float]] = {
    "glass-lined-reactor": glass_lined_reactor,
    "steam-jacketed-tank": steam_jacketed_tank,
    "immersion-chiller": immersion_chiller,
}
