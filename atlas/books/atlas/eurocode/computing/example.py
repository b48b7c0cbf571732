"""The column of the worked example, and its exact steel."""

import numpy as np

from atlas.books.atlas.computing.ordinary import exact_steel, with_section
from atlas.books.atlas.real import RealColumn
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import equivalent_moment
from atlas.tools.arrays import Arrays

END_RATIO = 0.5
"""The bottom moments over those at the top."""


def example_column(charted: Column, classes: tuple[str, ...]) -> RealColumn:
    """In the layout of `charted`, and where the book has it in the next class, so that g is at work."""
    concrete = classes[min(classes.index(charted.concrete) + 1, len(classes) - 1)]
    sides, top = (0.40, 0.40 if charted.is_round else 0.30), (110.0, 50.0)
    column = with_section(charted, charted.layout, sides, 0.048, concrete, 1.2)
    y, z = (equivalent_moment(moment, END_RATIO * moment) for moment in top)
    return RealColumn(column, sides, (4.8, 4.8), -1500.0, (y, z), top)


def example(charted: Column, classes: tuple[str, ...]) -> Arrays:
    return {"steel": np.array(exact_steel(example_column(charted, classes)))}
