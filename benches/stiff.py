"""The semi-batch reaction of stiff.json, in SciPy and in pydiffsol.

The state is the batch's and the jacket's temperature in °C, and the kilomoles of A and B. Each function gives the
batch's temperature at the end of the dose, for one flow of coolant.
"""

import math
from typing import Any

import numpy as np
import pydiffsol
from scipy.integrate import solve_ivp

END = 4 * 3600.0
ACTIVATION = 60e3 / 8.31446261815324

CODE = f"""
in {{ flow = 1.0 }}
u_i {{ batch = 60.0, jacket = 60.0, a = 9.0, b = 0.0 }}
mass {{ 3000.0 + 1000.0 * t / {END} }}
rate {{ exp({ACTIVATION} * (1.0 / 333.15 - 1.0 / (batch + 273.15))) * a * b * 1000.0 / mass }}
duty {{ 3000.0 * (jacket - batch) }}
F_i {{
    (duty + 120000000.0 * rate + 2000000.0 / {END} * (20.0 - batch)) / (2000.0 * mass),
    (4200.0 * flow * (50.0 - jacket) - duty) / (400.0 * 4200.0),
    -rate,
    10.0 / {END} - rate,
}}
"""

COMPILED = pydiffsol.Ode(CODE, matrix_type=pydiffsol.nalgebra_dense, ode_solver=pydiffsol.bdf)


def lsoda(flow: float, tolerance: float) -> float:
    def rates(time: float, state: Any) -> list[float]:
        batch, jacket, a, b = state
        mass = 3000 + 1000 * time / END
        rate = math.exp(ACTIVATION * (1 / 333.15 - 1 / (batch + 273.15))) * a * b * 1000 / mass
        duty = 3000 * (jacket - batch)
        warming = (duty + 120e6 * rate + 2e6 / END * (20 - batch)) / (2000 * mass)
        return [warming, (4200 * flow * (50 - jacket) - duty) / (400 * 4200), -rate, 10 / END - rate]

    return float(solve_ivp(rates, (0, END), [60, 60, 9, 0], "LSODA", rtol=tolerance, atol=tolerance).y[0, -1])


def diffsol(flow: float, tolerance: float) -> float:
    COMPILED.rtol = COMPILED.atol = tolerance
    return float(COMPILED.solve(np.array([float(flow)]), END).ys[0, -1])
