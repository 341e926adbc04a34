"""Opens workbooks in LibreOffice, and reads what it shows.

Usage: check_workbook.py BATCHHEAT [FOLDER]. A folder that is named keeps the workbooks and their PDF files.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

SCENARIOS = Path(__file__).parent.parent / "scenarios"
FORMULA = "=1+1"


def main(program: str, folder: Path) -> None:
    pharma, recipe = (str(SCENARIOS / f"{name}.json") for name in ("pharma-batch", "heat-hold-cool"))
    # The first two pages have no table with these headings, so only a chart that was drawn can show them.
    jobs = {
        "run": (["run", pharma, "--set", f"name={FORMULA}"], [FORMULA, "21 min 6 s", "Batch temperature (°C)"]),
        "recipe": (["run", recipe, "--units", "us"], ["The recipe takes", "Batch temperature (°F)"]),
        "compare": (["compare", pharma, recipe], ["faster", "Batch temperature (°C)"]),
        "uncertainty": (["uncertainty", pharma, "--samples", "256"], ["P95", "Time to target (min)"]),
    }
    for name, (job, shown) in jobs.items():
        subprocess.run([program, *job, "--xlsx", "--out", name], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        subprocess.run([*office, "--convert-to", "pdf", "results.xlsx"], cwd=folder / name, check=True)
        pages = subprocess.check_output(["pdftotext", "results.pdf", "-"], cwd=folder / name, text=True).split("\f")
        first = " ".join(" ".join(pages[:2]).split())
        faults = [f"does not show {text}" for text in shown if text not in first]
        faults += [f"shows {mark}" for mark in ("###", "#REF", "Err:") if any(mark in page for page in pages)]
        if faults:
            raise SystemExit(f"error: the workbook of {name} {', and '.join(faults)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2] if sys.argv[2:] else scratch).resolve())
