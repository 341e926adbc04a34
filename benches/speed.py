"""Runs batchheat and its peers side by side, checks that they agree, and prints the ratios.

`benches/run` sets this up. Each time is the best of several rounds, and the rounds of the two sides
alternate, so that a busy machine slows both. A disagreement is an error; a missed ratio is only printed.
"""

import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import batchheat
import numpy as np
import pydiffsol

import jobs
import page
import pharma
import plant

HERE = Path(__file__).parent
PROGRAM = sys.argv[1]
Work = Callable[[], object]


def scenario(name: str) -> str:
    return str(HERE.parent / "scenarios" / f"{name}.json")


def ours(out: Path, *arguments: str, threads: int = 0, watch: bool = False) -> float:
    """Runs batchheat. With `watch`, which takes a little from it, returns its peak memory in MB."""
    command = [PROGRAM, *arguments, "--out", str(out)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env={"RAYON_NUM_THREADS": str(threads)}) as process:
        # The kernel's figure at exit would include the memory of this script, which started it.
        status, peak = Path(f"/proc/{process.pid}/status"), 0.0
        while watch and process.poll() is None:
            lines = [line.split() for line in status.read_text().splitlines() if line.startswith("VmHWM")]
            peak = int(lines[0][1]) * 1024 / 1e6 if lines else peak
            time.sleep(0.004)
    require(process.returncode == 0, f"{command} exited with {process.returncode}")
    return peak


def require(condition: bool, message: str) -> None:
    if not condition:
        raise SystemExit(f"error: {message}")


def best(*works: Work, rounds: int = 5) -> list[float]:
    def timed(work: Work) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return [min(times) for times in zip(*([timed(work) for work in works] for _ in range(rounds)), strict=True)]


def show(work: str, detail: str, ratio: float, reach: str = "") -> None:
    print(f"| {work} | {detail} | {ratio:.{0 if ratio >= 100 else 2}f}× | {reach} |", flush=True)


def flow_sweep(out: Path, cases: int, threads: int, watch: bool = False) -> float:
    vary = f"flow=1..5 kg/s, {cases} points"
    return ours(out, "sweep", scenario("pharma-batch"), "--vary", vary, "--no-plot", threads=threads, watch=watch)


def swept(out: Path) -> list[tuple[float, float]]:
    with (out / "sweep.csv").open() as file:
        return [(float(next(iter(row.values()))), float(row["time_to_target_s"])) for row in csv.DictReader(file)]


def agreement(out: Path) -> None:
    for name, model in (plant.SCENARIOS | jobs.JOBS).items():
        file = str(HERE.parent / "tests/data/jobs" / f"{name}.json") if name in jobs.JOBS else scenario(name)
        ours(out, "run", file, "--no-plot")
        own, other = json.loads((out / "summary.json").read_text())["time_to_target_s"], model()
        print(f"| {name} | {own:.2f} s against {other:.2f} s | {100 * abs(own / other - 1):.3f} % | 0.5 % |")
        require(abs(own / other - 1) < 0.005, f"{name} does not agree with the Python model")


def peers(out: Path) -> None:
    code = "in { k = 1.0 } u_i { y = 25.0 } F_i { k * (200.0 - y) } stop_i { y - 160.0 }"
    ode = pydiffsol.Ode(code, matrix_type=pydiffsol.nalgebra_dense, ode_solver=pydiffsol.tsit45)

    def diffsol_time(flow: float, _tolerance: float) -> float:
        return float(ode.solve(np.array([pharma.decay(flow)]), 1e5).ts[-1])

    def accurate(times: list[tuple[float, float]]) -> bool:
        return all(abs(found / pharma.exact_time(flow) - 1) <= 1e-8 for flow, found in times)

    def compare(
        name: str, solve: Callable[[float, float], float], cases: int, tolerances: list[float], reach: str
    ) -> None:
        """The peer runs at the first of `tolerances` at which it is within 1e-8."""
        for tolerance in tolerances:
            ode.rtol = ode.atol = tolerance
            if accurate([(flow, solve(flow, tolerance)) for flow in np.linspace(1, 5, 41).tolist()]):
                break
        else:
            require(False, f"{name} never reaches 1e-8")

        def theirs() -> None:
            rows = (f"{flow},{solve(flow, tolerance)}\n" for flow in np.linspace(1, 5, cases).tolist())
            (out / "peer.csv").write_text("".join(rows))

        own, other = best(lambda: flow_sweep(out, 200_000, 1), theirs)
        own, other = own / 200_000, other / cases
        detail = f"{own * 1e6:.1f} µs against {other * 1e6:.0f} µs"
        show(f"flow sweep, against {name} at a tolerance of {tolerance:.0e}", detail, other / own, reach)

    # First at our own tolerance, and then at the loosest that will do.
    for tolerances in ([1e-9], [10 ** (-power / 4) for power in range(20, 48)]):
        compare("SciPy RK45", pharma.scipy_time, 1000, tolerances, "250×")
        compare("pydiffsol tsit45", diffsol_time, 50_000, tolerances, "3×")
    require(accurate(swept(out)), "our sweep is not within 1e-8 of the closed form")


def real_fluids(out: Path) -> None:
    def own_sweep() -> None:
        vary = "flow=15..35 m3/h, 4001 points"
        ours(out, "sweep", scenario("glass-lined-reactor"), "--vary", vary, "--no-plot", threads=1)

    def compare(kind: type[plant.Liquid], name: str, reach: str) -> None:
        def theirs() -> None:
            for flow, own in swept(out)[::1000]:
                require(abs(plant.glass_lined_reactor(flow, kind) / own - 1) < 0.005, "the reactors do not agree")

        own, other = best(own_sweep, theirs, rounds=3)
        detail = f"{own / 4001 * 1e6:.0f} µs against {other / 5 * 1e3:.1f} ms"
        show(f"real fluids, a case, against SciPy + CoolProp {name} + ht", detail, other / 5 / (own / 4001), reach)

    compare(plant.Liquid, "PropsSI", "200×")
    compare(plant.FastLiquid, "AbstractState", "200×")


def process(out: Path) -> None:
    def theirs() -> None:
        printed = subprocess.check_output([sys.executable, str(HERE / "pharma.py"), str(out / "peer")])
        own = json.loads((out / "summary.json").read_text())["time_to_target_s"]
        require(abs(float(printed) / own - 1) < 1e-8, "the script does not agree")

    own, other = best(lambda: ours(out, "run", scenario("pharma-batch")), theirs)
    show("the main scenario, against SciPy + matplotlib", f"{own:.3f} s against {other:.2f} s", other / own, "5×")


def from_python(out: Path) -> None:
    def theirs() -> None:
        result = batchheat.Scenario.example("pharma-batch").sweep({"flow": "1..5 kg/s, 500000 points"})
        require(result.tables["sweep"]["time_to_target_s"].size == 500_000, "Python has lost some cases")

    own, other = best(lambda: flow_sweep(out, 500_000, 0), theirs)
    detail = f"{other / 0.5:.2f} µs against {own / 0.5:.2f} µs"
    show("flow sweep, a case, from Python against the command line", detail, other / own, "at most 1.2×")


def redraws(_out: Path) -> None:
    for name, median, longest in page.redraw_times(PROGRAM, sorted((HERE.parent / "scenarios").glob("*.json"))):
        show(f"an edit to {name}, against 100 ms", f"{median:.0f} ms, and {longest:.0f} at most", median / 100)


def cores(out: Path) -> None:
    one, two = best(lambda: flow_sweep(out, 1_000_000, 1), lambda: flow_sweep(out, 1_000_000, 2))
    show("a million cases, two cores against one", f"{two:.2f} s against {one:.2f} s", one / two, "1.7×")


def scaling(work: str, small: Callable[[], float], large: Callable[[], float], reach: str) -> None:
    """Each of the two runs batchheat and returns its peak memory."""
    peaks: list[float] = []
    short, long = best(lambda: peaks.append(small()), lambda: peaks.append(large()), rounds=3)
    show(
        work,
        f"{long:.2f} s and {max(peaks[1::2]):.0f} MB against {short:.2f} s and {max(peaks[::2]):.0f} MB",
        long / short,
        reach,
    )


def size(out: Path) -> None:
    scaling(
        "10 million cases against 1 million",
        lambda: flow_sweep(out / "small", 1_000_000, 0, watch=True),
        lambda: flow_sweep(out / "large", 10_000_000, 0, watch=True),
        "at most 11×, under 100 MB",
    )


def fit(out: Path) -> None:
    def fitting(rows: int) -> Callable[[], float]:
        log, noise, limit = out / f"{rows}.csv", random.Random(1), 16.85 + 100 * 600 / 685
        with log.open("w") as file:
            file.write("Time (s),Batch (°C)\n")
            for at in (9000 * row / rows for row in range(rows)):
                true = limit - (limit - 16.85) * math.exp(-685 * at / 3.8e6)
                file.write(f"{at:.3f},{true + (noise.gauss(0, 0.2) if at else 0):.2f}\n")

        def run() -> float:
            job = ["fit", scenario("known-ua"), str(log), "--find", "coil.u", "--set", "coil.u=200 W/m2/K"]
            peak = ours(out, *job, watch=True)
            found = json.loads((out / "summary.json").read_text())["parameters"][0]["value"]
            require(abs(found / 600 - 1) < 1e-3, f"the fit gives {found}, not 600")
            return peak

        return run

    scaling("fitting a million rows against 100,000", fitting(100_000), fitting(1_000_000), "at most 12×, under 300 MB")


PARTS = {
    "agreement": agreement,
    "peers": peers,
    "plant": real_fluids,
    "process": process,
    "python": from_python,
    "page": redraws,
    "cores": cores,
    "size": size,
    "fit": fit,
}

if __name__ == "__main__":
    print(f"{os.cpu_count()} cores\n\n| work | measured | ratio | to reach |\n|---|---|---|---|")
    for part in sys.argv[2:] or PARTS:
        require(part in PARTS, f"there is no part called {part}; use one of {', '.join(PARTS)}")
        with tempfile.TemporaryDirectory() as folder:
            PARTS[part](Path(folder))
