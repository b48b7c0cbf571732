"""One chart: a column at one pair of slendernesses."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Floats

# The greatest panels on any paper, in mm. Lines are sampled for these.
SMALL_PANEL = (86.0, 100.0)
TALL_PANEL = (86.0, 200.0)
SQUARE_PANEL = (86.0, 86.0)

HORIZONTAL_LEVELS = 8


class Chart(NamedTuple):
    column: Column
    l0y_b: float
    l0z_h: float

    @property
    def lengths(self) -> dict[str, float]:
        return {"l0y_b": self.l0y_b, "l0z_h": self.l0z_h}

    @property
    def is_section(self) -> bool:
        return self.l0y_b == self.l0z_h == 0

    @property
    def is_symmetric(self) -> bool:
        """Whether psi and 90° - psi give the same capacity."""
        return self.l0y_b == self.l0z_h and self.column.has_quarter_symmetry

    @property
    def turned(self) -> "Chart":
        return Chart(self.column, self.l0z_h, self.l0y_b)

    @property
    def identity(self) -> str:
        """It is equal for charts that differ only in a concrete class which leaves every line as it is."""
        return f"{_identity(self.column)}, {self.l0y_b!r}, {self.l0z_h!r}"

    def __str__(self) -> str:
        values = self.column.model_dump(exclude_defaults=True) | self.lengths
        return ", ".join(f"{name} = {value}" for name, value in values.items())


@lru_cache(maxsize=1024)
def _identity(column: Column) -> str:
    laws = laws_of(column)
    strengths = laws.design.f_cd / laws.design.f_yd if column.net else None
    return repr((column.model_dump(exclude={"concrete"}), laws.concrete, laws.steel, laws.check, strengths))


def fold(psi: Floats) -> Floats:
    """The angle up to 45° that stands for `psi` on a symmetric chart."""
    return np.minimum(psi, 90 - psi).round(9)
