"""Sweeps in batchheat and in other solvers, a case on one core. Each peer is at the loosest tolerance that will do."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pydiffsol

import pharma
import plant
import stiff
from timing import HERE, best, flow_sweep, ours, require, scenario, show, swept

# From a flow and a tolerance to the answer.
Solver = Callable[[float, float], float]


def loosest(solve: Solver, exact: dict[float, float], allowed: float) -> float:
    """The loosest tolerance, in steps of a quarter of a decade, at which every answer is within `allowed`."""
    for tolerance in (10 ** (-power / 4) for power in range(16, 48)):
        if all(abs(solve(flow, tolerance) / answer - 1) <= allowed for flow, answer in exact.items()):
            return tolerance
    raise SystemExit(f"error: the peer never gets within {allowed:.0e}")


def race(
    title: str, own: tuple[Callable[[], object], int], solve: Solver, flows: list[float], tolerance: float, out: Path
) -> None:
    """`own` is our sweep, with its number of cases."""

    def theirs() -> None:
        (out / "peer.csv").write_text("".join(f"{flow},{solve(flow, tolerance)}\n" for flow in flows))

    ours_whole, theirs_whole = best(own[0], theirs)
    one, other = ours_whole / own[1], theirs_whole / len(flows)
    show(f"{title} at a tolerance of {tolerance:.0e}", f"{one * 1e6:.1f} µs against {other * 1e6:.0f} µs", other / one)


def between(low: float, high: float, count: int) -> list[float]:
    return [float(value) for value in np.linspace(low, high, count)]


def main_sweep(out: Path) -> None:
    code = "in { k = 1.0 } u_i { y = 25.0 } F_i { k * (200.0 - y) } stop_i { y - 160.0 }"
    ode = pydiffsol.Ode(code, matrix_type=pydiffsol.nalgebra_dense, ode_solver=pydiffsol.tsit45)

    def diffsol(flow: float, tolerance: float) -> float:
        if ode.rtol != tolerance:
            ode.rtol = ode.atol = tolerance
        return float(ode.solve(np.array([pharma.decay(flow)]), 1e5).ts[-1])

    exact = {flow: pharma.exact_time(flow) for flow in between(1, 5, 41)}
    for name, solve, cases in [("SciPy RK45", pharma.scipy_time, 1000), ("pydiffsol tsit45", diffsol, 50_000)]:
        own, tolerance = (lambda: flow_sweep(out, 200_000, 1), 200_000), loosest(solve, exact, 1e-8)
        race(f"the main flow sweep, against {name}", own, solve, between(1, 5, cases), tolerance, out)
    require(all(abs(time / pharma.exact_time(flow) - 1) <= 1e-8 for flow, time in swept(out)), "our sweep is off")


def real_fluids(out: Path) -> None:
    """The two models take their properties from different tables, so each is held to its own exact answer.

    A test holds batchheat to 2e-7.
    """

    def own() -> None:
        vary = "flow=15..35 m3/h, 4001 points"
        ours(out, "sweep", scenario("glass-lined-reactor"), "--vary", vary, "--no-plot", threads=1)

    own()
    exact = {flow: plant.glass_lined_reactor(flow, 1e-12) for flow, _ in swept(out)[::200]}
    require(all(abs(exact[flow] / time - 1) < 0.005 for flow, time in swept(out)[::200]), "the reactors do not agree")
    title = "glass-lined-reactor, against SciPy, ht and CoolProp's AbstractState"
    solve = plant.glass_lined_reactor
    race(title, (own, 4001), solve, list(exact), loosest(solve, exact, 2e-7), out)


def stiff_reaction(out: Path) -> None:
    """Each peer must come as near to the exact answer as batchheat does in its worst case."""

    def own() -> None:
        vary = "flow=2..6 kg/s, 401 points"
        ours(out, "sweep", str(HERE / "stiff.json"), "--vary", vary, "--no-plot", threads=1)

    own()
    found = dict(swept(out, "final_temperature_c")[::20])
    exact = {flow: stiff.lsoda(flow, 1e-12) for flow in found}
    error = max(abs(found[flow] / exact[flow] - 1) for flow in found)
    require(error < 1e-7, f"the stiff reaction is off by {error:.0e}")
    for name, solve, cases in [("SciPy LSODA", stiff.lsoda, 21), ("pydiffsol BDF", stiff.diffsol, 401)]:
        title = f"a stiff reaction to {error:.0e}, against {name}"
        race(title, (own, 401), solve, between(2, 6, cases), loosest(solve, exact, error), out)


def in_the_plant(out: Path) -> None:
    real_fluids(out)
    stiff_reaction(out)
