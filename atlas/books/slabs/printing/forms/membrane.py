"""The charts of membrane action: P8, arching at failure; P9, thrust in service."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import BeamSketch, Form, Layer, Page, Plot, Sketch, combinations, in_rows, panels, stated
from atlas.books.families.family import Effort, Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.printing.terms import CONCRETE
from atlas.books.slabs.computing import membrane
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing import notes, terms
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_CAUTIONS = notes.NO_CODE_METHOD, notes.LEFT_OUT
_RESTRAINT = Phrase("the restraint")
_ENDS = Series.of_words("ends", Phrase("the edges"), {"clamped": Phrase("clamped"), "hinged": Phrase("hinged")})
_DIRECTION = Series.of_words("direction", Phrase("the direction of the thrust"), {"x": "N_{x}", "y": "N_{y}"})
_SOFT = Series.of_words(
    "soft",
    Phrase("the direction whose restraint gives"),
    {"x": Phrase("long edges give"), "y": Phrase("short edges give")},
)
_EFFECT = Series.of_words(
    "of",
    Phrase("what is compared"),
    {"stress": Phrase("Steel stress at the centre"), "deflection": Phrase("Deflection")},
)
_STEEL = Series(
    Quantity("n_rho", "*n* ρ", Phrase("the relative stiffness of the steel")), (0.015, 0.035, 0.07), Step.MATCH
)
# So small a study can miss the worst chord by some tenths of a per cent, which the tolerance adds to the margin.
_FEW_POINTS = Effort(
    pieces=12, tolerance=0.006, least_interval=1, lattice=9, climbers=(1, 0), offspring=3, reaches=(0.03,)
)
_LOG_S = Series(Quantity("log_s", "log_{10} *s*", _RESTRAINT), (-2.0, 2.0))
_THRUST = Quantity("thrust", "*N* *h*/(*q* *a*^{2})", Phrase("the thrust"))
_BENEFIT = Quantity("share", "η", Phrase("the restrained over the free slab"))
_USUAL_STEEL = 0.035


def arching(options: Options, model: DeflectionModel) -> Form:
    gaps = Series(Quantity("gap", "ε_{0}", Phrase("shrinkage and slack"), "‰"), (0.0, 0.4), Step.MATCH)
    omegas = Series(Quantity("omega", "ω", Phrase("the mechanical ratio of steel")), (0.04, 0.08, 0.17), Step.MATCH)
    strips = partial(
        Family,
        result=Quantity("gain", "q_{u}/q_{u,0}", Phrase("the failure load over that without restraint")),
        safer=Safer.LESS,
        model=model,
        x=Series(Quantity("l_h", "*l*/*h*", Phrase("the slenderness")), (10.0, 40.0)),
        lines=Series(Quantity("s", "*s*", _RESTRAINT), (0.1, 0.3, 1.0, 3.0, 100.0), Step.MATCH),
        pages=(Series(CONCRETE, options.concrete), gaps, omegas),
        fixed={"d_h": options.d_h},
        effort=_FEW_POINTS._replace(lattice=20, offspring=4),
        cautions=_CAUTIONS,
    )
    ends = (
        Regime("peak", Phrase("the arch snaps through"), stroke=3),
        Regime("crushing", Phrase("the concrete crushes")),
    )
    layered = strips("arching", function=membrane.arching, regimes=ends, seconds_a_point=0.02)
    by_park = Regime("rigid_plastic", Phrase("grey: Park and Gamble"), stroke=1)
    park = strips("arching-park", function=membrane.arching_by_park, regimes=(by_park,))
    free = strips(
        "free-strip",
        result=Quantity("load", "q_{u,0} *l*^{2}/(f_{cm} *h*^{2})", Phrase("the failure load without restraint")),
        function=membrane.free_load,
        lines=omegas,
        pages=(Series(CONCRETE, options.concrete),),
        seconds_a_point=0.02,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, plots = edition.say, []
        for case in (at | {"omega": omega} for omega in omegas.values):
            layers = Layer(layered.name, case), Layer(park.name, case, grey=terms.GREY, name="")
            title = omegas.quantity.stated(edition, case["omega"])
            plots.append(Plot(title, layers, from_zero=False, shares_scale=False))
        plots.append(Plot(say("Free ends"), [Layer(free.name, at)]))
        strip = say(
            "Clamped, with ω = ρ f_{y}/f_{cm} at each face, and *d*/*h* = {d_h}. Each end pushes against a spring *C* "
            "for a unit of width, and *s* = *C* *l*/(E_{cm} *h*). It must first lengthen by ε_{0}, for shrinkage and "
            "slack. q_{u,0} is its failure load with free ends.",
            d_h=edition.number(options.d_h),
        )
        method = say(
            "Layered sections in second order, without tension or hardening, up to the peak load or to a mean strain "
            "of {strain}\u00a0‰ over 2 *d*. The grey lines are rigid and plastic, and in the same order.",
            strain=edition.number(membrane.CRUSHING_STRAIN),
        )
        texts, sketch = [(say("Strip"), strip), (say("Method"), method)], BeamSketch(("clamp",) * 2, False, "*l*", True)
        return Page(stated(edition, layered, at), in_rows(plots, 2), [sketch], texts)

    return Form(
        "P8",
        Phrase("Arching of a restrained strip"),
        Phrase(
            "A cracked slab grows longer. Where its neighbours resist that, it carries like a flat arch. The chart "
            "shows this reserve, for judging an existing slab or a test."
        ),
        Phrase("It meets a fibre beam in OpenSees within 1.5 %. No test of a restrained strip was compared."),
        [layered, park, free],
        lambda edition: [page(edition, at) for at in combinations(layered, "omega")],
    )


def thrust(options: Options, _: DeflectionModel) -> Form:
    fixed, ratios = {"d_h": options.d_h}, Series(terms.RATIO, (1.0, 1.5, 2.0), Step.MATCH)
    held = partial(Family, safer=Safer.MORE, model=None, x=_LOG_S, lines=_STEEL, fixed=fixed, cautions=_CAUTIONS)
    held = partial(held, effort=_FEW_POINTS, seconds_a_point=0.04)
    strip = held("strip-thrust", _THRUST, function=membrane.thrust, pages=(_ENDS,), relative=False)
    strip_gain = held("strip-benefit", _BENEFIT, function=membrane.benefit, pages=(_EFFECT, _ENDS), relative=False)
    rigid = held(
        "thrust",
        _THRUST,
        function=membrane.thrust,
        x=Series(terms.RATIO, (1.0, 2.0)),
        pages=(_DIRECTION, _ENDS),
        effort=_FEW_POINTS._replace(pieces=8),
    )
    shares = held(
        "thrust-share",
        Quantity("share", "*N*/N_{∞}", Phrase("the thrust over that between rigid edges")),
        function=membrane.thrust_share,
        lines=ratios,
        pages=(_DIRECTION, _SOFT),
        fixed=fixed | {"n_rho": _USUAL_STEEL},
        relative=False,
    )
    gain = held("benefit", _BENEFIT, function=membrane.benefit, pages=(_EFFECT, ratios._replace(values=(1.0, 2.0))))

    def pages(edition: Edition) -> list[Page]:
        say = edition.say
        method = say(
            "Fully cracked and linear, under short-term load, after Fujii (1979). *n* ρ is E_{s}/E_{c} times the steel "
            "of each layer over *h*; *d*/*h* = {d_h}. The edges push at mid-depth against springs *C* for a unit of "
            "length, and *s* = *C* *a*/(E_{c} *h*). Shrinkage, which can undo all thrust, is left out.",
            d_h=edition.number(options.d_h),
        )
        mean = say("*N* is the mean compression on the centre line along which it acts.")
        share = say("η is the result with restraint over that with edges that move out freely.")

        def page(summary: list[str], families: Sequence[Family], sketch: Sketch, result: str) -> Page:
            plots = [plot for family in families for plot in panels(edition, family, {})]
            return Page(summary, in_rows(plots, 2), [sketch], [(say("Result"), result), (say("Method"), method)])

        beam, plan = BeamSketch(("clamp",) * 2, False, "*a*", True), terms.plan("2-2", "thrust")
        usual = _STEEL.quantity.stated(edition, _USUAL_STEEL)
        return [
            page([say("One-way strip")], [strip, strip_gain], beam, f"{mean} {share}"),
            page([say("Panel between rigid edges")], [rigid], plan, mean),
            page([say("Clamped panel, rigid in one direction"), usual], [shares], plan, mean),
            page([say("Clamped panel, restrained on all sides")], [gain], plan, share),
        ]

    return Form(
        "P9",
        Phrase("Thrust in service"),
        Phrase(
            "The thrust that a cracked slab puts on its neighbours, and how much that relieves its steel and its "
            "deflection. The first page is for a strip, and the others are for a panel."
        ),
        Phrase(
            "Fujii’s example does not print its steel. With 0.7 % in each layer, we meet his thrusts between rigid "
            "edges within 4 %. Where two edges give, his shares of them are up to 0.4 greater. No test was compared."
        ),
        [strip, strip_gain, rigid, shares, gain],
        pages,
    )
