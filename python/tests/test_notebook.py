"""The example notebook runs, and its results show their answers and charts."""

from pathlib import Path

import nbclient
import nbformat


def test_the_notebook_runs():
    notebook = nbformat.read(Path(__file__).parent.parent / "example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = [output["data"]["text/html"] for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "The batch reaches 160 °C in 21 min 6 s" in shown[0]
    assert "More flow is 1 min 6 s faster than Today" in shown[2]
    assert sum("data:image/png" in page for page in shown) == 4
    assert Path("output/notebook/results.xlsx").exists()
