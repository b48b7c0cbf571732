"""The charts of failure: P5, the usable load; P6, load paths; P7, what yield lines overrate."""

from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import Form, Page, combinations, in_rows, panels
from atlas.books.families.family import Caution, Effort, Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.printing import notes as plastic_notes
from atlas.books.plastic.printing import terms as plastic_terms
from atlas.books.slabs.computing import ultimate
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing import notes, terms
from atlas.books.slabs.printing.forms.service import NET_ALLOWANCE
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs.panel import FLAT
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

DIP = 0.03
"""By this share the usable load can lie below both neighbours in ρ or b/a. The margins hold it."""

_FEW_POINTS = Effort(pieces=6, least_interval=1, lattice=36, climbers=(1, 0), offspring=4, reaches=(0.05,))
_SLENDERNESS = Quantity("a_d", "*a*/*d*", Phrase("the slenderness"))
_PATH_SLENDERNESS = 25.0
_PATH_ENDS = {"0-0": 2.0, "2-2": 0.8, FLAT: 0.6}
"""Where the axis of each chart ends, as 1000 w d/a²."""


def usable_load(options: Options, model: DeflectionModel) -> Form:
    top = Quantity("steel_ratio", "ρ′/ρ", Phrase("the top over the bottom steel"))
    rho = terms.RHO._replace(meaning=Phrase("the steel of a bottom layer over *d*"))
    ratios = sorted({options.ratio[at] for at in (0, len(options.ratio) // 2, -1)})
    families = [
        Family(
            f"{supports.prefix}usable-load",
            Quantity("share", "q_{u}/q_{YL}", Phrase("the load at failure over the yield-line load")),
            Safer.LESS,
            ultimate.usable_load,
            model,
            x=Series(_SLENDERNESS, ultimate.SLENDERNESS),
            lines=Series(plastic_terms.SHORT_STEEL, options.steel),
            pages=(
                *supports.axes,
                Series(plastic_terms.CONCRETE, options.concrete),
                Series(top, options.steel_ratio, Step.MATCH),
                Series(terms.RATIO, supports.ratios, Step.WORSE),
                Series(rho, options.rho, Step.WORSE),
            ),
            regimes=plastic_terms.FAILURES,
            fixed=options.model_dump(include={"d_h", "column"}),
            seconds_a_point=0.01,
            effort=_FEW_POINTS._replace(pieces=10, lattice=18, tolerance=DIP, allowance=NET_ALLOWANCE),
            cautions=(*plastic_notes.OF_ITS_CAPACITY, *notes.scope_of(supports)),
        )
        for supports in terms.supports_of(options, ratios)
    ]

    def page(edition: Edition, family: Family, at: dict[str, Any]) -> Page:
        edges = at.get("edges", FLAT)
        rows = in_rows(panels(edition, family, at, from_zero=False), len(options.rho))
        texts = [notes.yield_line_load(edition, is_flat=edges == FLAT), notes.hinges(edition, options, model)]
        return Page(terms.summary(edition, options, family, at), rows, [terms.plan(edges)], texts)

    return Form(
        "P5",
        Phrase("Usable load of slabs"),
        Phrase(
            "The share of its yield-line load that a slab carries before the first hinge can rotate no further, for "
            "the classes of steel A, B and C. With clamped edges or columns it is far below one. More top steel, "
            "nearer to the elastic moments, raises it."
        ),
        Phrase(
            "A grillage after Gitz (2025). As a strip it fails at the load of his two-span example. No test of a "
            "two-way slab to failure was compared."
        ),
        families,
        lambda edition: [
            page(edition, family, at) for family in families for at in combinations(family, "ratio", "rho")
        ],
    )


def load_paths(options: Options, model: DeflectionModel) -> Form:
    sag = Quantity("sag", "1000 *w* *d*/*a*^{2}", Phrase("the greatest deflection"))
    regimes = (
        Regime("uncracked", Phrase("uncracked"), stroke=1),
        Regime("cracked", Phrase("cracked"), side=1),
        Regime("yielded", Phrase("steel has yielded"), stroke=3, side=1),
    )
    too_soft = Caution(Phrase("Thin slabs are stiffer: in a test, this law gave up to a third too little load."))
    names = {"0-0": "simple", "2-2": "clamped", FLAT: "flat"}
    families = {
        edges: Family(
            f"{names[edges]}-path",
            Quantity("share", "*q*/q_{YL}", Phrase("the load over the yield-line load")),
            Safer.LESS,
            ultimate.load,
            model,
            x=Series(sag, (0.0, end)),
            lines=Series(terms.RHO, options.rho, Step.MATCH),
            pages=(Series(plastic_terms.CONCRETE, options.concrete), Series(plastic_terms.STEEL, options.steel)),
            regimes=regimes,
            fixed={"edges": edges, "a_d": _PATH_SLENDERNESS, "d_h": options.d_h, "column": options.column},
            seconds_a_point=4e-4,
            cautions=(*plastic_notes.OF_THE_CHORD, too_soft, notes.LEFT_OUT),
        )
        for edges, end in _PATH_ENDS.items()
        if edges in options.edges
    }

    def page(edition: Edition, edges: str, at: dict[str, Any]) -> Page:
        say, family = edition.say, families[edges]
        rows = in_rows(panels(edition, family, at, label_at=0.8, level=1.0, marks=True), 1)
        marks = say(
            "A square panel with the same ρ in all layers, under short-term load. Circles: first cracking and first "
            "yield. Dot: failure, for {slenderness}.",
            slenderness=_SLENDERNESS.stated(edition, _PATH_SLENDERNESS),
        )
        load = notes.yield_line_load(edition, is_flat=edges == FLAT)
        texts = [(say("Slab"), marks), load, notes.hinges(edition, options, model)]
        return Page(terms.summary(edition, options, family, at | {"edges": edges}), rows, [terms.plan(edges)], texts)

    return Form(
        "P6",
        Phrase("Load paths of slabs"),
        Phrase("How a square slab cracks, yields and fails, and how much it sags on the way."),
        Phrase(
            "The paths of chart P5. For McNeice’s slab (1967), which is 44 mm thick, their law gives up to a third "
            "too little load at the same deflection."
        ),
        list(families.values()),
        lambda edition: [
            page(edition, edges, at) for edges, family in families.items() for at in combinations(family, "steel")
        ],
    )


def limit_loads(options: Options, _: DeflectionModel) -> Form:
    fixity = Quantity("fixity", "*m*′/*m*", Phrase("the moment of the top steel over that of the bottom"))
    fixities = Series(fixity, (0.5, 1.0, 2.0), Step.MATCH)
    unlimited = Caution(Phrase("It takes rotation without limit; chart P5 shows what real steel reaches."))
    family = Family(
        "limit-load",
        Quantity("share", "q_{lim}/q_{YL}", Phrase("the limit load over the yield-line load")),
        Safer.LESS,
        ultimate.limit_share,
        None,
        x=Series(terms.RATIO, (1.0, 2.0)),
        lines=Series(terms.EDGES._replace(names={}), options.edge_cases),
        pages=(fixities,),
        seconds_a_point=0.04,
        effort=_FEW_POINTS,
        cautions=(unlimited, *notes.ON_EDGES),
    )

    def page(edition: Edition) -> Page:
        say, plots = edition.say, panels(edition, family, {}, from_zero=False)
        slab = say(
            "Each line is named by the number of its clamped long and short edges. Ideally plastic, with *m* at the "
            "bottom and *m*′ at the top in both directions, over the whole slab. The net errs low, by 1.6 % in the "
            "clamped square."
        )
        texts = [(say("Slab"), slab), notes.yield_line_load(edition, is_flat=False)]
        return Page([say("All edge cases")], in_rows(plots, 2), [terms.plan("1-1", "yield lines")], texts)

    return Form(
        "P7",
        Phrase("What yield lines overrate"),
        Phrase(
            "The true limit load over that of the roof-shaped mechanism, as chart R6 of the plastic book has it. Fans "
            "in the corners make the difference."
        ),
        Phrase(
            "For the square, the grillage gives the exact 24 *m*/*a*^{2} on simple edges, and 1.6 % less than the "
            "exact 42.851 (Fox 1974) on clamped ones."
        ),
        [family],
        lambda edition: [page(edition)],
    )
