"""What a chart stands for, under the names that the store and `atlas export` give it."""

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.series import TIES, ChartedMember
from atlas.books.atlas.reading.points import carried_loads
from atlas.pipeline.slices import Part

DEFINITIONS = {
    "slenderness_1": "s_1: l0 over the side of direction 1, the more slender one",
    "slenderness_2": "s_2: the same in direction 2",
    "cover_1": "c_1: bar axis to face, over the side of direction 1",
    "cover_2": "c_2: the same in direction 2",
    "phi_star": "phi* = g (1 + phi_ef) - 1, which is phi_ef in the class of the charts",
}
"""In the order of the fields of a ChartedMember."""


def values_of(member: ChartedMember) -> dict[str, float]:
    return dict(zip(DEFINITIONS, member, strict=True))


def points(atlas: EurocodeAtlas, chart: ChartNumber) -> Part:
    series = atlas.book.series_of(chart)
    printed = atlas.printed(series, chart.number)
    head = {"form": series.form, "layout": series.column.layout, "concrete": series.column.concrete}
    return {**head, **values_of(printed.member), **carried_loads(printed, "omega", in_tension=series.form == TIES)}
