"""What `required_omega` gives in Python, for the books whose tables do not give capacities too."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from atlas.tools.arrays import Floats, Strings


@dataclass(frozen=True)
class OmegaRead:
    """`omega` plus `margin` is safe. Both are NaN unless `status` is 'ok'. `chart` names the charts used."""

    omega: Floats
    margin: Floats
    chart: Strings
    status: Strings

    @classmethod
    def of(cls, rows: Iterable[tuple[float, float, str, str]], shape: tuple[int, ...]) -> "OmegaRead":
        table = np.array([*rows], dtype=object).reshape(*shape, 4)
        omega, margin, chart, status = (table[..., at] for at in range(4))
        return cls(omega.astype(float), margin.astype(float), chart.astype(str), status.astype(str))
