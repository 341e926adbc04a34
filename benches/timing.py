"""Runs batchheat, times work, and prints a row of ratios.

Each time is the best of several rounds, and the rounds of the two sides alternate, so that a busy machine slows both.
"""

import csv
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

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


def show(work: str, detail: str, ratio: float) -> None:
    print(f"| {work} | {detail} | {ratio:.{0 if ratio >= 100 else 2}f}× |", flush=True)


def flow_sweep(out: Path, cases: int, threads: int, watch: bool = False) -> float:
    vary = f"flow=1..5 kg/s, {cases} points"
    return ours(out, "sweep", scenario("pharma-batch"), "--vary", vary, "--no-plot", threads=threads, watch=watch)


def swept(out: Path, column: str = "time_to_target_s") -> list[tuple[float, float]]:
    with (out / "sweep.csv").open() as file:
        return [(float(next(iter(row.values()))), float(row[column])) for row in csv.DictReader(file)]
