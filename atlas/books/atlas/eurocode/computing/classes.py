"""A stronger concrete is softer for its strength, much as if it had crept: 1 + phi* = g (1 + phi_ef)."""

from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from atlas.books.atlas.eurocode.computing.capacities import moments, tips
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays
from atlas.tools.problems import InputError

BOUNDS = 0.6, 1.6
"""Of g. Further out, the shapes of the laws differ too much."""

_CREEP = 1.0
_SAFE_SIDE = 0.2
"""g exceeds the mean by this share of its distance from 1. That costs less steel than the margin that it saves."""


def factors(column: Column, classes: tuple[str, ...]) -> Arrays:
    """With its softness for g, the slender columns of a class carry on average what they do with their own law."""
    slenderness, omega, share, psi = np.ix_([12, 18, 24, 30], [0.15, 0.4, 0.8], [0.25, 0.5, 0.75], [0, 45])
    place: dict[str, Any] = {"omega": omega, "l0z_h": slenderness, "l0y_b": slenderness, "psi": psi}

    def gain(of_class: Column, g: float) -> float:
        nu = -share * tips(of_class, -1, **place)
        substitute = column.model_copy(update={"phi_ef": g * (1 + _CREEP) - 1})
        return float(np.mean(moments(substitute, nu, **place) - moments(of_class, nu, **place)))

    found = []
    for name in classes:
        gain_of_class = partial(gain, column.model_copy(update={"concrete": name, "phi_ef": _CREEP}))
        if not gain_of_class(BOUNDS[0]) > 0 > gain_of_class(BOUNDS[1]):
            raise InputError(f"classes: {name} lies too far from {column.concrete} to be read from its charts")
        found.append(brentq(gain_of_class, *BOUNDS, xtol=1e-4))
    softness = np.array(found)
    return {"softness": softness, "g": (softness + _SAFE_SIDE * np.abs(softness - 1)).round(2)}
