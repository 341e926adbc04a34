"""Runs batchheat and its peers side by side, checks that they agree, and prints the ratios.

`benches/run` sets this up. A disagreement is an error.
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import batchheat

import jobs
import page
import peers
import plant
from timing import HERE, PROGRAM, best, flow_sweep, ours, require, scenario, show


def agreement(out: Path) -> None:
    for name, model in (plant.SCENARIOS | jobs.JOBS).items():
        file = str(HERE.parent / "tests/data/jobs" / f"{name}.json") if name in jobs.JOBS else scenario(name)
        ours(out, "run", file, "--no-plot")
        own, other = json.loads((out / "summary.json").read_text())["time_to_target_s"], model()
        print(f"| {name} | {own:.2f} s against {other:.2f} s | {100 * abs(own / other - 1):.3f} % |")
        require(abs(own / other - 1) < 0.005, f"{name} does not agree with the Python model")


def process(out: Path) -> None:
    def theirs() -> None:
        printed = subprocess.check_output([sys.executable, str(HERE / "pharma.py"), str(out / "peer")])
        own = json.loads((out / "summary.json").read_text())["time_to_target_s"]
        require(abs(float(printed) / own - 1) < 1e-8, "the script does not agree")

    own, other = best(lambda: ours(out, "run", scenario("pharma-batch")), theirs)
    show("the main scenario, against SciPy + matplotlib", f"{own:.3f} s against {other:.2f} s", other / own)


def from_python(out: Path) -> None:
    def theirs() -> None:
        result = batchheat.Scenario.example("pharma-batch").sweep({"flow": "1..5 kg/s, 500000 points"})
        require(result.tables["sweep"]["time_to_target_s"].size == 500_000, "Python has lost some cases")

    own, other = best(lambda: flow_sweep(out, 500_000, 0), theirs)
    detail = f"{other / 0.5:.2f} µs against {own / 0.5:.2f} µs"
    show("flow sweep, a case, from Python against the command line", detail, other / own)


def redraws(_out: Path) -> None:
    for name, median, longest in page.redraw_times(PROGRAM, sorted((HERE.parent / "scenarios").glob("*.json"))):
        show(f"an edit to {name}, against 100 ms", f"{median:.0f} ms, and {longest:.0f} at most", median / 100)


def cores(out: Path) -> None:
    one, two = best(lambda: flow_sweep(out, 1_000_000, 1), lambda: flow_sweep(out, 1_000_000, 2))
    show("a million cases, two cores against one", f"{two:.2f} s against {one:.2f} s", one / two)


def scaling(work: str, small: Callable[[], float], large: Callable[[], float]) -> None:
    """Each of the two runs batchheat and returns its peak memory."""
    peaks: list[float] = []
    short, long = best(lambda: peaks.append(small()), lambda: peaks.append(large()), rounds=3)
    show(
        work,
        f"{long:.2f} s and {max(peaks[1::2]):.0f} MB against {short:.2f} s and {max(peaks[::2]):.0f} MB",
        long / short,
    )


def size(out: Path) -> None:
    scaling(
        "10 million cases against 1 million",
        lambda: flow_sweep(out / "small", 1_000_000, 0, watch=True),
        lambda: flow_sweep(out / "large", 10_000_000, 0, watch=True),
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

    scaling("fitting a million rows against 100,000", fitting(100_000), fitting(1_000_000))


def surfaces(out: Path) -> None:
    """Each coil has real fluids, a length of its own, and a warning."""

    def running(count: int) -> Callable[[], float]:
        water = {"type": "liquid", "flow": "0.05 kg/s", "temperature": "90 C", "fluid": "water"}
        coil = {"type": "coil", "inner_diameter": "20 mm", "helix_diameter": "2 m", "medium": water}
        agitator = {"impeller": "disc_turbine", "diameter": "1 m", "speed": "90 rpm"}
        tank = {
            "batch": {"volume": "20 m3", "temperature": "20 C", "fluid": "water"},
            "vessel": {"diameter": "3 m", "agitator": agitator},
            "surfaces": {f"coil{n}": coil | {"length": f"{(300 + n / count) / count} m"} for n in range(count)},
            "target": "60 C",
        }
        (out / f"{count}.json").write_text(json.dumps(tank))
        return lambda: ours(out / "results", "run", str(out / f"{count}.json"), watch=True)

    scaling("a run with 1000 surfaces against 100", running(100), running(1000))


def build(out: Path) -> None:
    def building(commit: str) -> Callable[[], object]:
        folder = out / commit
        subprocess.run(["git", "clone", "--quiet", str(HERE.parent), str(folder)], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
        subprocess.run(["cargo", "fetch", "--locked", "--quiet"], cwd=folder, check=True)
        command = ["cargo", "build", "--release", "--locked", "--quiet", "--target-dir", "target"]
        return lambda: subprocess.run(command, cwd=folder, check=True)

    first, now = best(building("e487032"), building("HEAD"), rounds=1)
    show("a first release build, against that of commit e487032", f"{now:.0f} s against {first:.0f} s", now / first)


PARTS = {
    "agreement": agreement,
    "peers": peers.main_sweep,
    "plant": peers.in_the_plant,
    "process": process,
    "python": from_python,
    "page": redraws,
    "cores": cores,
    "size": size,
    "fit": fit,
    "surfaces": surfaces,
    "build": build,
}

if __name__ == "__main__":
    print(f"{os.cpu_count()} cores\n\n| work | measured | ratio |\n|---|---|---|")
    for part in sys.argv[2:] or PARTS:
        require(part in PARTS, f"there is no part called {part}; use one of {', '.join(PARTS)}")
        with tempfile.TemporaryDirectory() as folder:
            PARTS[part](Path(folder))
