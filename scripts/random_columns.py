"""Random valid columns and loads, over all codes, laws and shapes."""

from typing import Any

import numpy as np

from atlas import Column, capacity_at_eccentricity
from atlas.mechanics.codes.editions import CODES
from atlas.tools.arrays import Floats

CODES_WITH_CLASSES = tuple(name for name, code in CODES.items() if code.classes)
"""All but ACI 318, which goes by strengths."""


def random_column(generator: np.random.Generator) -> Column:
    def pick(*values: Any) -> Any:
        return values[generator.integers(len(values))]

    def cover() -> float:
        return round(generator.uniform(0.04, 0.25), 2)

    code = pick(*CODES_WITH_CLASSES)
    covers, hole = {"cover_y": cover(), "cover_z": cover()}, round(generator.uniform(0.3, 0.75), 2)
    section = pick(
        *({"layout": layout, **covers} for layout in ("corners", "corners", "perimeter", "top-bottom", "left-right")),
        {"layout": "bars", "bars_y": pick(2, 3, 4), "bars_z": pick(2, 3, 4), **covers},
        {"shape": "circle", "layout": "ring", "cover_z": cover()},
        {"shape": "circle", "layout": "bars", "bars": pick(6, 8, 12), "cover_z": cover()},
        {"shape": "annulus", "layout": "ring", "cover_z": 0.05, "hole": hole},
        {"shape": "annulus", "layout": "two-rings", "cover_z": 0.05, "inner_cover": 0.04, "hole": hole},
    )
    return Column(
        code=code,
        concrete=pick(*CODES[code].classes),
        law=pick("parabola", "nonlinear") if CODES[code].sargin else "parabola",
        steel=pick("flat", "hardening"),
        phi_ef=pick(0, 0, 1, 2, 3),
        tilt=pick(0, None, None),
        first_order=pick("constant", "triangular"),
        imperfection=pick("both", "both", "worse"),
        net=bool(generator.random() < 0.15),
        **section,
    )


def random_loads(generator: np.random.Generator, column: Column, count: int) -> dict[str, Floats]:
    """omega 0 to 3, l0/h 0 to 60, nu from past the tensile limit to past the tip, with the edges over-represented."""

    def mostly(values: Floats, share: float, edges: list[float]) -> Floats:
        return np.where(generator.random(count) < share, generator.choice(edges, count), values)

    omega = mostly(3 * generator.random(count) ** 2, 0.1, [0])
    lengths = {key: mostly(60 * generator.random(count), 0.15, [0]) for key in ("l0y_b", "l0z_h")}
    tip = capacity_at_eccentricity(column, omega=omega, eccentricity=0, **lengths).nu
    kind, share = generator.random((2, count))
    nu = np.select(
        [kind < 0.15, kind < 0.20, kind < 0.22], [1.1 * share * omega, -0.02 * share**3, 0], 1.1 * share * tip
    )
    return {"omega": omega, "nu": nu, "psi": mostly(90 * generator.random(count), 0.25, [0, 45, 90]), **lengths}
