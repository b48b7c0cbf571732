"""The sections of the validation page on deflection and on the spring chain."""

from itertools import product
from typing import Any

import numpy as np

import atlas
from atlas.mechanics.plastic.api import spring_of
from atlas.mechanics.plastic.chain import Chain
from atlas.mechanics.plastic.chord import steel_of
from atlas.mechanics.plastic.hinge import hinge_of
from atlas.mechanics.plastic.two_spans import TwoSpans
from scripts.markdown import table

_SLABS: dict[str, Any] = {"span": np.arange(3, 10.1, 0.5)[:, None], "q": [1.5, 3, 5, 10], "d1": 0.025, "g": 1, "rh": 50}


def continuous_spans() -> str:
    lines = []
    for system, case in product(("end", "inner"), "ABC"):
        ratios = []
        for concrete, psi2 in product(("C20/25", "C30/37"), (0.3, 0.6)):
            model = atlas.DeflectionModel(concrete=concrete, cracking=case)
            slabs: dict[str, Any] = _SLABS | {"system": system, "psi2": psi2}
            cracked, source = model.replace(moments="cracked"), model.replace(continuous_shrinkage="strohbusch")
            found = atlas.required_depth(model, **slabs)
            depths = (atlas.required_depth(cracked, **slabs).h - 0.025) / (found.h - 0.025)
            ratios.append(
                [
                    depths,
                    *(atlas.member_deflection(other, h=found.h, **slabs).w / found.w for other in (cracked, source)),
                ]
            )
        ends = (np.nanpercentile(column, (0, 50, 100)) for column in np.swapaxes(ratios, 0, 1))
        lines.append((system, case, *(f"{middle:.2f} ({low:.2f} to {high:.2f})" for low, middle, high in ends)))
    header = (
        "Span",
        "Case",
        "Depth, cracked moments",
        "Deflection, cracked moments",
        "Deflection, the source's shrinkage",
    )
    return f"""## The deflection of continuous slabs

Slabs of 3 to 10 m in C20/25 and C30/37, with q of 1.5 to 10 kN/m² and psi2 of 0.3 and 0.6, each at the depth that the
[default method](deflection.md) requires. The figures are ratios to that method: the median, and the range. The source's
table for end spans covers only those that are less than half cracked.

{table(header, lines)}"""


def chain_convergence() -> str:
    model, lines = atlas.PlasticModel(), []
    for steel in "ABC":
        hinge = hinge_of(model.concrete("C30/37"), steel_of(steel, 500), *map(np.array, (1.0, 0.3, 0.26, 12e-4, 1.0)))
        spring, closed = spring_of(hinge, ""), TwoSpans(np.array(8.0), hinge, hinge).failure.q
        loads = (
            Chain("two-span", "uniform", 8.0, bars, spring, spring).failure_load()[0] / 8
            for bars in (50, 200, 800, 3200)
        )
        lines.append((steel, *(f"{1000 * load:.2f}" for load in (*loads, closed))))
    return f"""## The spring chain

The failure load in kN/m of two spans of 8 m: a metre of slab, 30 cm deep, in C30/37 with 12 cm² top and bottom. The
chain has tension stiffening, and its hinges spread; the closed form has neither. Without them, the tests show the
chain to converge to the closed form with second order.

{table(("Steel", "50 bars", "200 bars", "800 bars", "3,200 bars", "Closed form"), lines)}"""
