"""The charts of the uncracked plate: P1, on four edges; P4, on columns."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import Columns, Form, Grid, Layer, Page, Plot, combinations, stated
from atlas.books.families.family import Effort, Family, Quantity, Safer, Series
from atlas.books.slabs.computing import elastic
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing import notes, terms
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.plastic.slabs import EDGE_CASES
from atlas.mechanics.slabs.panel import FLAT
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_POISSON = Series(Quantity("poisson", "ν", Phrase("Poisson’s ratio")), (0.0, 0.2), Step.MATCH)
_MOMENT = Quantity("m", "*m*/(*q* *a*^{2})", Phrase("the magnitude of the elastic moment"))
_DEFLECTION = Quantity("w", "*w* *E* *h*^{3}/(*q* *a*^{4})", Phrase("the elastic deflection"))
_PLACES = {"mx_max": "m_{x}", "my_max": "m_{y}", "mx_edge": "m′_{x}", "my_edge": "m′_{y}", "mxy_corner": "m_{xy}"}
_STRIPS = {"column_support": "m′_{C}", "middle_support": "m′_{M}", "column_span": "m_{C}", "middle_span": "m_{M}"}

_EFFORT = Effort(pieces=1, least_interval=1, lattice=32, climbers=(2, 1), offspring=4)
_Family = partial(Family, safer=Safer.MORE, model=None, seconds_a_point=2e-3, effort=_EFFORT)


def on_edges(options: Options, _: DeflectionModel) -> Form:
    x, edges = _ratios(2.0), Series(terms.EDGES, options.edge_cases)
    places = Series.of_words("place", Phrase("the moment and its place"), _PLACES)
    plate = partial(_Family, x=x, cautions=notes.ON_EDGES)
    moments = plate("moment", _MOMENT, function=elastic.moment, lines=places, pages=(edges, _POISSON))
    sags = plate("elastic-deflection", _DEFLECTION, function=elastic.deflection, lines=_POISSON, pages=(edges,))

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, (long, short) = edition.say, EDGE_CASES[at["edges"]]
        present = True, True, long > 0, short > 0, max(long, short) < 2
        shown = [name for name, is_there in zip(_PLACES, present, strict=True) if is_there]
        plain, usual = (Layer(moments.name, at | {"poisson": value}, shown) for value in _POISSON.values)
        title = say(
            "{usual}; in brackets: {plain}", usual=_poisson(edition, usual.at), plain=_poisson(edition, plain.at)
        )
        deflections = Layer(sags.name, at, name="ν = {}")
        # At a clamped edge, Poisson's ratio makes no difference.
        grey = plain._replace(lines=[name for name in shown if "edge" not in name], grey=terms.GREY, name="({})")
        plots = [Plot(title, [grey, usual]), Plot("", [deflections])]
        groups = [Columns(f"{_MOMENT.symbol}, {_poisson(edition, layer.at)}", layer, 4) for layer in (plain, usual)]
        symbols = say(
            "m_{x}, m_{y}: the greatest in the span, for bottom bars along *x* and *y*. m′_{x}, m′_{y}: the greatest "
            "hogging at a clamped long and short edge. m_{xy}: the twist at a corner between two simple edges, which "
            "needs steel at both faces. *w*: the greatest deflection."
        )
        slab = say(
            "Thin, uncracked plate under uniform load *q*, with its corners held down. **Take ν = 0.2 for the steel**: "
            "with ν = 0, the span moments alone do not carry the load."
        )
        rows = plots, Grid([*groups, Columns(_DEFLECTION.symbol, deflections, 4)])
        texts = [(say("Symbols"), symbols), (say("Slab"), slab)]
        return Page(stated(edition, moments, at), rows, [terms.plan(at["edges"])], texts)

    return Form(
        "P1",
        Phrase("Elastic plate on four edges"),
        Phrase(
            "The moments for the design of the steel, and the deflection before any cracking or creep. Multiply a "
            "coefficient by *q* *a*^{2}, where *a* is the short side."
        ),
        Phrase("Ritz’s method. It meets the series of Navier and Levy within 0.1 %."),
        [moments, sags],
        lambda edition: [page(edition, at) for at in combinations(sags)],
    )


def on_columns(options: Options, _: DeflectionModel) -> Form:
    x, axes = _ratios(terms.GREATEST_FLAT_RATIO), (Series(terms.COLUMN, (0.05, 0.1, 0.15)), _POISSON)
    names = {f"{along}_{strip}": symbol for along in "xy" for strip, symbol in _STRIPS.items()} | {"peak": "m′_{max}"}
    strips = Series.of_words("place", Phrase("the moment and its place"), names)
    points = {"centre": Phrase("centre"), "line": Phrase("line")}
    places = Series.of_words("place", Phrase("the centre or the column line"), points)
    flat = partial(_Family, x=x, pages=axes, cautions=notes.ON_COLUMNS)
    moments = flat("flat-moment", _MOMENT, function=elastic.flat_moment, lines=strips)
    sags = flat("flat-elastic-deflection", _DEFLECTION, function=elastic.flat_deflection, lines=places)

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, deflections = edition.say, Layer(sags.name, at)
        layers = {
            say("Bars along {side}", side=side): Layer(moments.name, at, [f"{along}_{strip}" for strip in _STRIPS])
            for along, side in (("x", "*a*"), ("y", "*b*"))
        }
        groups = [Columns(f"{title}: {_MOMENT.symbol}", layer, 4) for title, layer in layers.items()]
        groups += [Columns("", Layer(moments.name, at, ["peak"]), 4), Columns(_DEFLECTION.symbol, deflections, 4)]
        rows = [Plot(title, [layer]) for title, layer in layers.items()], [Plot("", [deflections])], Grid(groups)
        symbols = say(
            "The means over the column strip C, which is *a*/2 wide in both directions, and over the middle strip M: "
            "*m* at midspan, and *m*′ hogging on the line through the columns’ centres. m′_{max}: over a column’s "
            "centre, where the slab first cracks. *w*: at the centre, and midway on the long column line."
        )
        slab = say(
            "Thin, uncracked plate under uniform load *q*. Each square column presses evenly, and does not bend."
        )
        summary = [terms.EDGES.label(edition, FLAT), *stated(edition, moments, at)]
        return Page(summary, rows, [terms.plan(FLAT)], [(say("Symbols"), symbols), (say("Slab"), slab)])

    return Form(
        "P4",
        Phrase("Elastic flat slab"),
        Phrase("The moments of the column strips and the middle strips of an inner panel, and its deflection."),
        Phrase("A double cosine series. The strips add up to the static moment of the panel."),
        [moments, sags],
        lambda edition: [page(edition, at) for at in combinations(moments)],
    )


def _ratios(greatest: float) -> Series:
    return Series(terms.RATIO, tuple(step / 20 for step in range(20, round(20 * greatest) + 1)))


def _poisson(edition: Edition, at: Mapping[str, Any]) -> str:
    return _POISSON.quantity.stated(edition, at["poisson"])
