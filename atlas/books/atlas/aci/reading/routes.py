"""The charts that a section is read from. On each axis, the need of steel rises from one printed value to the next."""

from math import sqrt

from atlas.books.atlas.aci.config import SECTION, SLENDER, TENSION, Chart, Volume
from atlas.books.atlas.aci.reading.tables import gammas_of
from atlas.books.atlas.reading.routes import place_on, raised, simplex
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.column import Column

Route = list[tuple[Chart, float]]
"""Charts with their weights."""

_MOST_CHARTS = 3
_SLACK = 1e-6


def route_of(volume: Volume, column: Column, force: float) -> Route:
    """The route of a section. The force is positive in compression."""
    return tension_route(volume, column) if force < 0 else section_route(volume, column)


def section_route(volume: Volume, column: Column) -> Route:
    strengths, gammas = volume.options.fc_ksi, volume.options.gamma[::-1]
    places = [place_on(strengths, column.f_cd / aci.KSI)]
    places += [place_on([-gamma for gamma in gammas], -given) for given in sorted(gammas_of(column))]
    starts, shares = zip(*places, strict=True)
    return [
        (Chart(SECTION, strengths[f_c], gammas[first], gammas[second]), weight)
        for (f_c, first, second), weight in simplex(starts, raised(shares, _MOST_CHARTS))
    ]


def tension_route(volume: Volume, column: Column) -> Route:
    chart = _next_worse(column, volume.options.fc_ksi, volume.options.gamma[::2])
    assert chart
    return [(chart._replace(form=TENSION), 1.0)]


def entered_slenderness(column: Column, length: float) -> float:
    """`length` is k l_u over the side. P_c falls with 1 + beta_dns as it does with the square of the length."""
    return length / column.radius_of_gyration * sqrt((1 + column.beta_dns) / (1 + aci.USUAL_SUSTAINED_SHARE))


def slender_chart(volume: Volume, column: Column, length: float) -> Chart | None:
    strengths, gammas, printed = volume.slender_axes
    slenderness = next((value for value in printed if value >= entered_slenderness(column, length) - _SLACK), None)
    chart = _next_worse(column, strengths, gammas)
    return chart._replace(slenderness=slenderness) if chart and slenderness else None


def _next_worse(column: Column, strengths: tuple[float, ...], gammas: tuple[float, ...]) -> Chart | None:
    f_c = next((printed for printed in strengths if printed >= column.f_cd / aci.KSI - _SLACK), None)
    gamma = next((printed for printed in gammas[::-1] if printed <= min(gammas_of(column)) + _SLACK), None)
    return Chart(SLENDER, f_c, gamma, gamma) if f_c and gamma else None
