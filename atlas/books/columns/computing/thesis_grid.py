"""The error study of Allgöwer (2001), section 4.6: its grid of load cases, and its tables from the exact omegas."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats

SLENDERNESS = 2.5 * np.arange(17)
NU = 0.0 - np.arange(11) / 5
PSI = 3.0 * np.arange(16)
MU = np.arange(11) / 20
ON_GRID = np.ceil(np.round(20 * (0.5 + 0.225 * NU), 9))[:, None, None] / 20 + 1e-9 >= MU
"""The thesis takes mu up to 0.5 + 0.225 nu, rounded up to its step. The mask is [nu, 1, mu]."""

DISCRETISATION = {"integration": "trapezoid", "stations": 10}
"""The thesis uses the trapezoid rule. It gives no number of segments; ten is the one that fits its tables."""

_CUTS = (0, 5, 10, 15)
_MOST_OMEGA = 2.0
_NOISE = 5e-5


class Figure(NamedTuple):
    psi_from: float
    psi_to: float
    reading: str
    greatest_over: float
    mean_over: float
    greatest_under: float
    mean_under: float


def on_a_page(omega: Floats) -> list[Figure]:
    """Tab. A.8 to A.12, for exact omegas [psi, mu] at one slenderness and one nu."""
    return [figure for figure in _figures(omega, omega, omega) if figure.reading != "envelope, more slender page"]


def across_pages(omega: Floats, step: float) -> dict[tuple[float, float], list[Figure]]:
    """Tab. 4.1 and 4.2 by band of slenderness, for exact omegas [slenderness, nu, psi, mu] and pages `step` apart."""
    places = np.arange(len(SLENDERNESS))
    stride = round(step / SLENDERNESS[1])
    before, after = places // stride * stride, -(-places // stride) * stride
    share = (places % stride / stride)[:, None, None, None]
    between = (1 - share) * omega[before] + share * omega[after]
    exact = np.where(omega <= _MOST_OMEGA, omega, np.nan)
    return {
        (SLENDERNESS[low], SLENDERNESS[high]): _figures(
            *(table[low : high + 1] for table in (exact, between, omega[after]))
        )
        for low, high in pairwise(places[::4])
    }


def _figures(exact: Floats, between_pages: Floats, more_slender: Floats) -> list[Figure]:
    figures = []
    for low, high in pairwise(_CUTS):
        share = np.linspace(0, 1, high - low + 1)[:, None]
        read = (1 - share) * between_pages[..., [low], :] + share * between_pages[..., [high], :]
        either = np.stack([more_slender[..., [cut], :] for cut in (low, high)])
        figures.append(_figure(low, high, "interpolated", read - exact[..., low : high + 1, :]))
        figures.append(_figure(low, high, "neighbour", either - exact[..., low + 1 : high, :]))
    for reading, table in (("envelope", between_pages), ("envelope, more slender page", more_slender)):
        figures.append(_figure(0, _CUTS[-1], reading, table.max(axis=-2, keepdims=True) - exact))
    return figures


def _figure(low: int, high: int, reading: str, errors: Floats) -> Figure:
    over, under = (part if part.size else np.zeros(1) for part in (errors[errors > _NOISE], errors[errors < -_NOISE]))
    return Figure(PSI[low], PSI[high], reading, over.max(), over.mean(), under.min(), under.mean())
