"""The lines of a printed chart, as the loads that they carry."""

import numpy as np

from atlas.books.atlas.reading.ruler import PrintedChart
from atlas.pipeline.slices import Part

_DECIMALS = 5


def carried_loads(chart: PrintedChart, steel: str, *, in_tension: bool) -> Part:
    """[cut, line, point]. `steel` is the header for the values of its lines."""
    t, lines = np.array(chart.cuts)[:, None, None], chart.lines
    loads = {"nu": -lines.nu if in_tension else lines.nu, "mu_1": (1 - t) * lines.mu, "mu_2": t * lines.mu}
    return {"t": t, steel: lines.omegas[:, None]} | {key: values.round(_DECIMALS) for key, values in loads.items()}
