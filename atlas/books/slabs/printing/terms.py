"""The quantities and sketches of the slab book, and its two kinds of support."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from atlas.books.families.book import PlanSketch, stated
from atlas.books.families.family import Family, Quantity, Series
from atlas.books.plastic.printing import terms as plastic
from atlas.books.slabs.config import Options
from atlas.mechanics.slabs.panel import FLAT
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

GREY = 0.45
GREATEST_FLAT_RATIO = 1.5

EDGES = plastic.EDGES._replace(names={**plastic.EDGES.names, FLAT: Phrase("Flat slab, inner panel")})
RATIO = plastic.RATIO
COLUMN = Quantity("column", "*c*/*a*", Phrase("the side of the column over the short side"))
RHO = Quantity("rho", "ρ", Phrase("the steel of a layer over *d*"), "%")


class Supports(NamedTuple):
    """Slabs on edges, or flat slabs. Their charts have other ranges, and so each has tables of its own."""

    prefix: str
    axes: tuple[Series, ...]
    ratios: tuple[float, ...]

    @property
    def is_flat(self) -> bool:
        return not self.axes


def supports_of(options: Options, ratios: Sequence[float]) -> list[Supports]:
    on_edges = Supports("", (Series(EDGES, options.edge_cases),), tuple(ratios))
    flat = Supports("flat-", (), tuple(dict.fromkeys(min(ratio, GREATEST_FLAT_RATIO) for ratio in ratios)))
    return [on_edges] * bool(options.edge_cases) + [flat] * (FLAT in options.edges)


def summary(edition: Edition, options: Options, family: Family, at: Mapping[str, Any]) -> list[str]:
    edges = at.get("edges", FLAT)
    column = [COLUMN.stated(edition, options.column)] * (edges == FLAT)
    others = {key: value for key, value in at.items() if key != "edges"}
    return [EDGES.label(edition, edges), *column, *stated(edition, family, others)]


def plan(edges: str, pattern: str = "axes") -> PlanSketch:
    return PlanSketch((False,) * 4, "columns") if edges == FLAT else plastic.plan(edges, pattern)
