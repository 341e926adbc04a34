"""Each command gives what the command line gives."""

import csv
import math
import pickle
import shlex
from pathlib import Path

import batchheat
import numpy as np
import openpyxl
import pytest
from batchheat import Scenario

CALLS = {
    "run pharma-batch.json --set 'flow=5 kg/s'": lambda s: s.set({"flow": "5 kg/s"}).run(),
    "run pharma-batch.json --units us": lambda s: s.run(units="us"),
    "sweep pharma-batch.json --vary 'flow=1..5 kg/s, 9 points' --measure peak_duty": lambda s: s.sweep(
        {"flow": "1..5 kg/s, 9 points"}, measure="peak_duty"
    ),
    "size pharma-batch.json --find flow --goal 'time=20 min' --limit 'peak_duty<=1 MW'": lambda s: s.size(
        "flow", goal="time=20 min", limit="peak_duty<=1 MW"
    ),
    "uncertainty pharma-batch.json --spread 'batch_film=uniform 20 %' --seed 3": lambda s: s.uncertainty(
        {"batch_film": "uniform 20 %"}, seed=3
    ),
    "fit pharma-batch.json log.csv --find batch_film": lambda s: s.fit("log.csv", find=["batch_film"]),
    "compare pharma-batch.json known-ua.json": lambda s: batchheat.compare(s, Scenario.open("known-ua.json")),
    "check pharma-batch.json": lambda s: s.check(),
    "fluids toluene --at '80 C'": lambda s: batchheat.fluids("toluene", "80 C"),
}


@pytest.mark.parametrize("line", CALLS)
def test_the_summary_and_the_files_are_those_of_the_command_line(line, command_line):
    writes = not line.startswith(("check", "fluids"))
    printed = command_line(*shlex.split(line), *(["--out", "theirs"] if writes else []))
    result = CALLS[line](Scenario.open("pharma-batch.json"))
    files = printed.pop("files", [])
    printed.pop("set_aside", None)
    assert result.summary == printed
    if writes:
        assert [path.name for path in result.save("ours")] == files
        assert all(Path("ours", name).read_bytes() == Path("theirs", name).read_bytes() for name in files)


def test_columns_are_arrays_that_match_the_csv_file_and_the_closed_form():
    result = Scenario.example("known-ua").run()
    history = result.tables["history"]
    # Computed: T = T_inf - (T_inf - T_0) exp(-t UA / C), with 600 W/K to the steam and 85 W/K to the room.
    limit = 16.85 + 100 * 600 / 685
    exact = limit - (limit - 16.85) * np.exp(-685 * history["time_s"] / 3.8e6)
    assert np.allclose(history["batch_temperature_c"], exact, atol=1e-6, rtol=0)
    result.save("out", plot=False)
    with open("out/history.csv") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0]) == list(history) == list(result.to_pandas("history").columns)
    assert [float(row["coil_duty_w"]) for row in rows] == history["coil_duty_w"].tolist()
    assert np.isnan(history["set_point_c"]).all()


def test_a_dict_takes_numpy_values_and_a_sweep_takes_lists():
    given = Scenario.example("pharma-batch").to_dict()
    given["surfaces"]["coil"]["medium"]["fluid"]["prandtl"] = np.float32(20)
    scenario = pickle.loads(pickle.dumps(Scenario(given)))
    cases = scenario.sweep({"flow": ["1 kg/s", "5 kg/s"], "batch_film_factor": np.array([1.0, 1.125])}).tables["sweep"]
    # Published: 2178 s at 1 kg/s, and 906 s at 5 kg/s.
    assert np.round(cases["time_to_target_s"][::2]).tolist() == [2178, 906]
    assert cases["status"].tolist() == ["reached"] * 4


def test_a_sized_scenario_can_be_run_again():
    sized = Scenario.example("pharma-batch").size("flow", time="20 min").scenario
    assert math.isclose(sized.run().summary["time_to_target_s"], 1200, rel_tol=1e-8)


def test_no_answer_is_a_result_and_a_mistake_is_an_exception_that_names_its_place():
    scenario = Scenario.open("pharma-batch.json")
    assert not scenario.set({"target": "250 C", "sweep": None}).run().answered
    Path("bad.json").write_text(Path("pharma-batch.json").read_text().replace("2.4 kg/s", "2.4 kg"))
    with pytest.raises(batchheat.InputError, match=r"is a mass[\s\S]*bad.json:19:"):
        Scenario.open("bad.json")
    with pytest.raises(ValueError, match="did you mean `flow`"):
        scenario.set({"flwo": "1 kg/s"})
    with pytest.raises(batchheat.InputError, match="cannot be in a scenario"):
        scenario.set({"prandtl": math.nan})
    with pytest.raises(batchheat.InputError, match="exactly one goal"):
        scenario.size("flow")
    with pytest.raises(batchheat.InputError, match="too many to hold"):
        scenario.sweep({"flow": "1..5 kg/s, 90000000 points"})
    with pytest.raises(batchheat.WriteError, match="not a folder"):
        scenario.run().save("log.csv")


def test_names_stay_text_in_a_notebook_and_in_a_workbook():
    name = "=1+1 <script>alert(1)</script>"
    scenario = Scenario.example("known-ua").set({"name": name})
    shown = batchheat.compare([scenario, scenario.set({"name": "other", "coil.u": "500 W/m2/K"})])._repr_html_()
    assert "<script>" not in shown and "&lt;script&gt;" in shown and "data:image/png" in shown
    scenario.run().save("out", xlsx=True)
    cell = openpyxl.load_workbook("out/results.xlsx")["Answer"]["A1"]
    assert (cell.value, cell.data_type) == (name, "s")
