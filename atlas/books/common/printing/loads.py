"""A user's load case, to be drawn into a chart of columns."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from atlas.mechanics.columns.column import RANGES
from atlas.tools.arrays import checked
from atlas.tools.problems import InputError


class Load(NamedTuple):
    nu: float
    mu: float
    psi: float
    name: str = ""


def load_of(values: Sequence[Any]) -> Load:
    if len(values) not in (3, 4):
        raise InputError(f"a load is nu, mu, psi and perhaps a name, not {values!r}")
    nu, mu, psi = (float(checked(key, values[at], *RANGES[key])) for at, key in enumerate(("nu", "mu", "psi")))
    return Load(nu, mu, psi, *map(str, values[3:]))
