"""What a chart stands for, under the names that the store and `atlas export` give it."""

from atlas.books.atlas.aci.config import TENSION, Chart
from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.reading.points import carried_loads
from atlas.pipeline.slices import Part

DEFINITIONS = {
    "form": "of the chart",
    "fc_ksi": "f'c",
    "gamma_1": "the distance of the outer bars over the side of direction 1, which has the lesser",
    "gamma_2": "the same in direction 2",
}


def values_of(chart: Chart) -> dict[str, str | float]:
    return {"form": chart.form, "fc_ksi": chart.f_c, "gamma_1": chart.gamma_1, "gamma_2": chart.gamma_2}


def points(atlas: AciAtlas, number: ChartNumber) -> Part:
    volume = atlas.book.volume_of(number)
    chart = volume.charts[number.number - 1]
    head = {**values_of(chart), "slenderness": chart.slenderness}
    loads = carried_loads(atlas.printed(volume, chart), "rho_g", in_tension=chart.form == TENSION)
    return {"layout": volume.layout, "confinement": volume.confinement, **head, **loads}
