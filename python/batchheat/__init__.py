"""How long a stirred batch takes to heat or cool, what gets it there in time, and how sure that is.

>>> import batchheat
>>> batchheat.Scenario.example("pharma-batch").set({"flow": "5 kg/s"}).run().answer
'The batch reaches 160 °C in 15 min 6 s (906 s).'
"""

from ._core import VERSION
from ._errors import Error, InputError, SolverError, WriteError
from ._result import Chart, Result, ResultWarning
from ._scenario import Scenario, compare, examples, fluids, schema

__version__: str = VERSION

__all__ = [
    "Chart",
    "Error",
    "InputError",
    "Result",
    "ResultWarning",
    "Scenario",
    "SolverError",
    "WriteError",
    "compare",
    "examples",
    "fluids",
    "schema",
]
