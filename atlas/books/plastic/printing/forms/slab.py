"""The charts of slabs: R6, yield lines beside their lower bound; R7, strips by zones."""

from dataclasses import replace
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import Form, Layer, Note, Page, Plot, combinations, panels, stated
from atlas.books.families.family import Caution, Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import rules as examples
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_RATIO = Series(terms.RATIO, (1.0, 2.5))
_FIXITY = Quantity("fixity", "*m*′/*m*", Phrase("the moment at a clamped edge over that in the span"))
_MOMENT = Quantity("m", "*m*/(*q* *a*^{2})", Phrase("the moment in the span"))
_UPPER_BOUND = Caution(
    Phrase(
        "**Yield lines overrate the slab, so their moment is too small.** Corner levers alone ask for up to about a "
        "tenth more. The strips are safe; the true *m* lies between both."
    )
)
_ROTATION = Caution(
    Phrase(
        "**Real slabs reach less.** With steel A to C, a clamped square with *m*′ = *m* and 0.5 % of steel carries "
        "only 0.55 to 0.77 of its yield-line load before its rotation capacity ends: see chart P5 of the slab book "
        "(“atlas build slabs”)."
    )
)


def yield_lines(options: Options, model: PlasticModel) -> Form:
    ridges = (
        Regime("ridge_along_b", Phrase("ridge along *b*")),
        Regime("ridge_along_a", Phrase("ridge along *a*"), stroke=3),
    )
    fork = Quantity("fork", "*e*/*a*", Phrase("the distance of the ridge’s end from its edge"))
    upper = _MOMENT._replace(meaning=Phrase("the moment by yield lines, an upper bound of the load"))
    bound = Family(
        "uniform-strips",
        _MOMENT,
        Safer.MORE,
        relations.yield_lines,
        model,
        x=_RATIO,
        lines=Series(_FIXITY, (0.5, 0.75, 1.0, 1.5, 2.0)),
        pages=(Series(terms.EDGES, options.edges),),
        fixed={"part": "strips"},
        cautions=notes.OF_PLASTIC_ANALYSIS,
    )
    cautions = _UPPER_BOUND, _ROTATION, *notes.OF_PLASTIC_ANALYSIS
    moments = replace(
        bound, name="yield-line", result=upper, regimes=ridges, fixed={"part": "moment"}, cautions=cautions
    )
    forks = replace(moments, name="ridge", result=fork, safer=Safer.NEITHER, fixed={"part": "fork"}, cautions=())

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, shown, name = edition.say, (1.0,) if at["edges"] == "0-0" else None, "{}" * (at["edges"] != "0-0")
        above = [
            Plot(say("Yield lines: **upper bound** of the load"), [Layer(moments.name, at, shown, name=name)]),
            Plot(say("Strips: **lower bound**"), [Layer(bound.name, at, shown, name=name)]),
        ]
        below = Plot(
            say("The ridge of the yield lines"),
            [Layer(forks.name, at, shown, name=name)],
            from_zero=False,
        )
        slab = say(
            "Uniform load *q*; the same *m* in both directions over the whole slab, and top steel for *m*′. Each "
            "point of the strips shares its load alike between both directions. Corners are held down."
        )
        ridge = say(
            "*e* is measured from a simply supported edge; from a clamped one it is (1 + *m*′/*m*)^{1/2} times that. "
            "The ridge divides the width in the same ratio."
        )
        texts = [
            (say("Slab"), slab),
            (say("Ridge"), ridge),
            _scope(edition),
        ]
        return Page(stated(edition, moments, at), [above, [below]], [terms.plan(at["edges"], "yield lines")], texts)

    return Form(
        "R6",
        Phrase("Yield lines and their lower bound"),
        Phrase(
            "The moment of a rectangular slab by the best roof-shaped mechanism (Johansen), and beside it by strips "
            "without twisting moments (Hillerborg), for the same kind of reinforcement."
        ),
        Phrase("Reproduces the slab of DAfStb Heft 425. All nine cases agree with a search over the work equation."),
        [moments, bound, forks],
        lambda edition: [page(edition, at) for at in combinations(moments)],
        examples.yield_lines,
    )


def strips(options: Options, model: PlasticModel) -> Form:
    names = {
        "short-middle": Phrase("*a*, middle"),
        "short-edge": Phrase("*a*, edge"),
        "long-middle": Phrase("*b*, middle"),
        "long-edge": Phrase("*b*, edge"),
    }
    zone = Quantity("zone", "*c*/*a*", Phrase("the width of the edge zones"))
    axes = Series(terms.EDGES, options.edges), Series(_FIXITY, (1.0, 2.0), Step.MATCH)
    lines = Series.of_words("strip", Phrase("the strip"), names)
    moments = Family(
        "strip",
        _MOMENT,
        Safer.MORE,
        relations.strip_moment,
        model,
        x=Series(zone, (0.1, 0.5)),
        lines=lines,
        pages=axes,
        cautions=notes.OF_PLASTIC_ANALYSIS,
    )
    total = Quantity(
        "mean",
        "Σ*m*/(*q* *a*^{2})",
        Phrase("the sum of the mean moments of both directions"),
    )
    means = Family(
        "strip-mean",
        total,
        Safer.NEITHER,
        relations.mean_strip_moment,
        model,
        x=_RATIO,
        lines=Series(zone, (0.1, 0.2, 0.3, 0.4, 0.5)),
        pages=axes,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say = edition.say
        rows = [panels(edition, moments, at), panels(edition, means, at, from_zero=False)]
        if at["edges"] == "0-0":
            # Without a clamped edge, the fixity plays no part.
            rows = [[row[0]._replace(title="")] for row in rows]
        zones = say(
            "A **lower bound**: safe. The zones *c* beside the short edges carry along *b*, the corners half each "
            "way, and the rest along *a*. An edge strip is *c* wide. A clamped end takes *m*′, in proportion to its "
            "own strip’s *m*."
        )
        result = say(
            "Above: *m* of each strip, named by the side along which it carries; it holds for any *b*/*a*. Below: a "
            "measure of the bottom steel in all, to choose *c* by."
        )
        texts = [(say("Method"), zones), (say("Result"), result), _scope(edition)]
        return Page(stated(edition, moments, at), rows, [terms.plan(at["edges"], "strips")], texts)

    return Form(
        "R7",
        Phrase("Strips by zones"),
        Phrase(
            "The moments of the four kinds of strip, when the load is dealt out by zones. This needs less steel than "
            "the uniform strips of chart R6. Choose the width of the zones below, and read the moments above."
        ),
        Phrase("Reproduces the strips of the slab in DAfStb Heft 425."),
        [moments, means],
        lambda edition: [page(edition, at) for at in combinations(moments, "fixity")],
        examples.strips,
    )


def _scope(edition: Edition) -> Note:
    return edition.say("Scope"), edition.say(
        "ENV 1992-1-1 asks for no check of rotation if *x*/*d* ≤ 0.25, *m*′/*m* is 0.5 to 2, and the steel is highly "
        "ductile. This is not checked against the printed standard. Check serviceability."
    )
