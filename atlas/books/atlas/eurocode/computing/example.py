"""The column of the worked example, and its exact steel."""

import numpy as np

from atlas.books.atlas.computing.ordinary import Draft
from atlas.books.atlas.eurocode.computing.measure import case_of, exact_steel
from atlas.mechanics.columns.column import Column
from atlas.members.load_case import BRACED, LoadCase
from atlas.tools.arrays import Arrays


def example_case(charted: Column, classes: tuple[str, ...]) -> LoadCase:
    """In the layout of `charted`, and where the book has it in the next class, so that g is at work."""
    concrete = classes[min(classes.index(charted.concrete) + 1, len(classes) - 1)]
    draft = Draft(charted.layout, (0.40, 0.40 if charted.is_round else 0.30), 0.048, (4.8, 4.8), concrete, 1.2)
    return case_of(draft, charted, BRACED).with_loads(-1500.0, top=(110.0, 50.0), bottom=(55.0, 25.0))


def example(charted: Column, classes: tuple[str, ...]) -> Arrays:
    return {"steel": np.array(exact_steel(example_case(charted, classes)))}
