"""How a method gets from the first-order moments of one member to its total ones, as a column's page shows it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from atlas.design.words import figure
from atlas.mechanics.columns.ends import Pair
from atlas.members.load_case import LoadCase
from atlas.members.units import SI, Unit
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

MILLIMETRE = Unit("mm", 0.001, 1)


class Row(NamedTuple):
    label: str
    cells: Sequence[str]
    """About y and about z, or one for both."""
    rules: tuple[str, ...] = ()
    """By their names in the register."""


class Working(NamedTuple):
    rows: list[Row]
    totals: Pair
    """Magnitudes in kNm. NaN if the member does not stand."""
    plane: Floats | None = None
    """The strain plane under them, as the engine has it, if the method proves the section by a law of its own."""
    verdict: Sequence[Row] = ()
    """The code's rule for two moments, if the section does not take them together."""
    alone: Pair | None = None
    """With such a rule, the moment that uses the section most, and zero for the other."""
    remarks: Sequence[str] = ()


def plain_row(edition: Edition, label: str, values: Iterable[float], decimals: int, *rules: str) -> Row:
    return Row(label, [figure(edition, float(value), decimals) for value in values], rules)


def unit_row(edition: Edition, label: str, values: Iterable[float], unit: Unit, *rules: str) -> Row:
    """The values are in m and kN."""
    return plain_row(edition, unit.head(label), (value / unit.size for value in values), unit.decimals, *rules)


def imperfection_row(edition: Edition, case: LoadCase, values: Iterable[float]) -> Row:
    label, tilt = edition.say("Imperfection e_{i}"), case.column.tilt_angle
    row = unit_row(edition, label, values, MILLIMETRE, "imperfection", "tilt")
    return (
        row._replace(label=edition.listing([row.label, f"θ_{{i}} = 1/{edition.number(1 / tilt, 0)}"])) if tilt else row
    )


def first_order_row(edition: Edition, case: LoadCase, values: Iterable[float]) -> Row:
    is_equivalent = not all(plane.sways for plane in case.planes)
    label = edition.say("First-order moment M_{0}")
    return unit_row(edition, label, values, SI.moment, *["equivalent_moment"] * is_equivalent)


def total_row(edition: Edition, values: Iterable[float], *rules: str) -> Row:
    return unit_row(edition, "M_{tot} = M_{0} + |*N*| (e_{i} + e_{2})", values, SI.moment, *rules)
