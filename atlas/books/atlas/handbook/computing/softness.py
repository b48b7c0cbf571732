"""How soft each class is for its strength. It goes into k."""

from atlas.books.atlas.eurocode.computing.classes import factors
from atlas.books.atlas.handbook.folding import WEAKEST_CLASS
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays

_MIDDLE_CLASS = "C35/45"
"""All others lie near enough to be compared with it."""


def softness(column: Column, classes: tuple[str, ...]) -> Arrays:
    weakest, *others = factors(column.replace(concrete=_MIDDLE_CLASS), (WEAKEST_CLASS, *classes))["softness"]
    return {"softness": (others / weakest).round(3)}
