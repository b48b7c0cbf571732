"""The figures by which an atlas is judged."""

from typing import NamedTuple

import numpy as np

from atlas.books.atlas.reading.regions import WAYS
from atlas.tabular.output import Cell, Report, report_of
from atlas.tools.arrays import Floats


class Merit(NamedTuple):
    read: float
    """The share of the columns that have an answer. The other figures are of those."""
    median: float
    p90: float
    least: float


def merit_of(ratios: Floats) -> Merit:
    """From steel read over exact steel, which is NaN where the atlas has no answer."""
    read = ratios[np.isfinite(ratios)]
    median, p90, least = np.percentile(read, [50, 90, 0]).tolist() if len(read) else [np.nan] * 3
    return Merit(len(read) / len(ratios), median, p90, least)


def merit_report(ratios: Floats, name: str = "measure") -> Report:
    """From the ratios [way, column]."""
    rows: list[dict[str, Cell]] = [
        {"from": way, "columns": len(of_way), **{key: round(at, 3) for key, at in merit_of(of_way)._asdict().items()}}
        for way, of_way in zip(WAYS, ratios, strict=True)
    ]
    return report_of(name, rows, headline=True)
