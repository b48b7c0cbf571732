"""The dimensionless charts of members: 2, the coefficients; 3, the slenderness; 10, end springs."""

from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.deflection.computing import relations
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.deflection.printing.examples import checks
from atlas.books.deflection.printing.forms.slab import GREY, INTEGRATED
from atlas.books.families.book import (
    Form,
    Layer,
    Page,
    Plot,
    SectionSketch,
    combinations,
    in_rows,
    panels,
    stated,
    titled_layers,
)
from atlas.books.families.family import Caution, Family, Quantity, Regime, Safer, Series
from atlas.mechanics.deflection.member import SPRINGS
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_SIMPLE_SLAB = terms.SKETCHES["simple"], SectionSketch()
_CASE_OF_RATIO = Phrase(
    "M_{cr} = f_{ct} *b* *h*^{2}/6. Case A: f_{ct} = f_{ctm} and the member’s M_{char}/M_{qp}. Case B: f_{ctm} and the "
    "ratio 1. Case C: f_{ct,fl} and the ratio 1. Read A and C to get the band."
)
_PLAIN_RATIO = Phrase("M_{cr} = f_{ct} *b* *h*^{2}/6, with f_{ct} = f_{ctm}. The code’s method takes the ratio 1.")
_NO_STRENGTH = Caution(
    Phrase(
        "Check that the steel does not yield under M_{char}, and that σ_{c} ≤ 0.45 f_{ck} under M_{qp}: the lines "
        "know no strength."
    )
)


def coefficients(options: Options, model: DeflectionModel) -> Form:
    model = model.replace(nonlinear_creep=False)
    holds_for_any_class = not model.net and model.stiffening not in ("krueger-mertzsch", "tue")
    axes = (
        *([] if holds_for_any_class else [Series(terms.CONCRETE, options.concrete)]),
        Series(terms.DEPTH_RATIO, options.d_h),
        Series(terms.CREEP, options.phi),
        Series(terms.LOAD_RATIO, options.load_ratio, Step.NEXT_GREATER),
    )
    steel = Quantity("rho_alpha", "ρ E_{s}/E_{cm}", Phrase("with ρ = A_{s}/(*b* *d*)"))
    by_load = Family(
        "load-coefficient",
        Quantity("k_m", "K_{M}", Phrase("the coefficient for load and creep")),
        Safer.MORE,
        relations.coefficient,
        model,
        x=Series(terms.LEVEL, (0.5, 4.0)),
        lines=Series(steel, (0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.1, 0.15)),
        pages=axes,
        regimes=terms.REGIMES,
        fixed={"part": "load"},
        cautions=(_NO_STRENGTH,),
    )
    k_s = Quantity("k_s", "K_{S}", Phrase("the coefficient for shrinkage"))
    families = by_load, replace(by_load, name="shrinkage-coefficient", result=k_s, fixed={"part": "shrinkage"})

    # From a ratio of 2^(1/2), all that this law softens has cracked.
    levels_off = model.stiffening == "en-1992" and not model.top_strain and options.load_ratio[-1] >= 2**0.5
    beyond = Phrase(" Above a ratio of 1.42 nothing changes.")

    def pages(edition: Edition, at: dict[str, Any]) -> list[Page]:
        """Each page takes two load ratios, with a row for each coefficient."""
        say = edition.say
        texts = [
            (
                say("Result"),
                "*w* = [K_{M} f_{ct}/E_{cm} + K_{S} |ε_{cs}|] *L*^{2}/*d*, " + say("with ε_{cs} as a plain number"),
            ),
            (
                say("Cracking"),
                say(_PLAIN_RATIO) if model.is_plain else say(_CASE_OF_RATIO) + say(beyond) * levels_off,
            ),
            notes.any_modulus(edition, model),
            notes.method(edition, model, options.code),
        ]
        summary = [say(terms.SYSTEM_NAMES["simple"]), *[say("any concrete")] * holds_for_any_class]
        by_page = zip(*(in_rows(panels(edition, family, at), 2) for family in families), strict=True)
        return [Page([*summary, *stated(edition, by_load, at)], rows, _SIMPLE_SLAB, texts) for rows in by_page]

    return Form(
        "2",
        Phrase("Coefficients of deflection"),
        Phrase(
            "The final deflection of any simply supported rectangle without compression steel, from two readings. "
            "Enter with the quasi-permanent moment over the cracking moment."
        ),
        INTEGRATED,
        families,
        lambda edition: [page for at in combinations(by_load, "load_ratio") for page in pages(edition, at)],
        partial(checks.coefficients, options, model),
    )


def slenderness(options: Options, model: DeflectionModel) -> Form:
    stress = Quantity("sigma_s", "σ_{s}", Phrase("M_{qp}/(0.9 *d* A_{s})"), "MPa")
    x = Series(terms.RHO, (0.15, 2.0))
    lines = Series(stress, tuple(map(float, range(150, 311, 20))))
    classes = Series(terms.CONCRETE, options.concrete)
    axes = (
        classes,
        Series(terms.LIMIT, options.limit, Step.MATCH),
        Series(terms.SHRINKAGE, options.slenderness_eps_cs),
        Series(terms.CREEP, options.slenderness_phi),
        terms.CRACKING,
    )
    fixed, ceiling = {"d_h": 0.85, "load_ratio": 1.5}, 10_000 / min(options.limit)
    family = Family(
        "slenderness",
        terms.SLENDERNESS,
        Safer.LESS,
        relations.slenderness,
        model,
        x=x,
        lines=lines,
        pages=axes,
        regimes=terms.REGIMES,
        fixed=fixed,
        ceiling=ceiling,
    )
    code = Family(
        "en-slenderness",
        terms.SLENDERNESS._replace(symbol="(*L*/*d*)_{EN}"),
        Safer.LESS,
        relations.en_slenderness,
        model,
        x=x,
        lines=lines,
        pages=(classes,),
        regimes=(Regime("en_formula", Phrase("EN 1992-1-1, Eq. 7.16"), stroke=3),),
        ceiling=ceiling,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        formula = Layer(code.name, at, (250.0,), GREY, "EN {}", heavy=True)
        ranges = {edition.say("slabs"): (x.values[0], 0.6), edition.say("beams"): (0.5, x.values[-1])}
        rows = [
            [
                Plot(f"{case}, {name}", [layer, formula], window=window, from_zero=False)
                for name, window in ranges.items()
            ]
            for case, layer in titled_layers(edition, family, at)
        ]
        section = edition.say(
            "Simple span; rectangle with *d*/*h* = 0.85, ρ = A_{s}/(*b* *d*); (*g* + *q*)/(*g* + ψ_{2}*q*) = 1.5. "
            "Case C holds up to *h* = 20 cm. The EN formula is for *L*/250, and is multiplied by 310/σ_{s}."
        )
        texts = [
            (edition.say("Member", context="beam or slab"), section),
            notes.cracking(edition, model, shaded=False),
            notes.concrete(edition, model, at["concrete"]),
            notes.method(edition, model, options.code),
        ]
        return Page(stated(edition, family, at), rows, _SIMPLE_SLAB, texts)

    return Form(
        "3",
        Phrase("Permitted slenderness"),
        Phrase(
            "The greatest span over effective depth for a known ratio and stress of the steel, beside the formula of "
            "EN 1992-1-1. The slenderness is proportional to the allowed deflection: for *L*/500, halve that for "
            "*L*/250."
        ),
        INTEGRATED,
        [family, code],
        lambda edition: [page(edition, at) for at in combinations(family, "cracking")],
        checks.slenderness,
    )


def restraint(options: Options, model: DeflectionModel) -> Form:
    model = model.replace(nonlinear_creep=False)
    spring = Quantity("spring", "c_{φ} *L*/(E_{cm} *I*)", Phrase("the stiffness of a spring"))
    result = Quantity(
        "w_ratio",
        "*w*/w_{0}",
        Phrase("the deflection over that of the simple span"),
    )
    fixed, ratios = {"d_h": 0.85, "phi": 2.5, "eps_cs": -0.5}, (1.0, 1.5)
    axes = (
        Series(terms.RHO, (0.4, 0.8), Step.MATCH),
        Series(terms.SYSTEM, tuple(SPRINGS)),
        Series(terms.LOAD_RATIO, ratios, Step.MATCH),
    )
    lines = Series(terms.LEVEL, (0.6, 0.9, 1.1, 1.3, 1.6, 2.0, 3.0))
    family = Family(
        "restraint",
        result,
        Safer.MORE,
        relations.restraint,
        model,
        x=Series(spring, (0.0, 4.0)),
        lines=lines,
        pages=axes,
        regimes=terms.SPRING_REGIMES,
        fixed=fixed,
        seconds_a_point=4e-4,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say = edition.say
        rows = in_rows(panels(edition, family, at, label_at=0.3, label_twice=True), len(ratios))
        member = say(
            "Rectangle with *d*/*h* = 0.85, and the same steel ρ *b* *d* in the span and at the springs. *I* = *b* "
            "*h*^{3}/12. The springs c_{φ} do not creep, and cracks never heal. w_{0} is the deflection without "
            "springs, from chart 2. The lines cross, since springs help most near first cracking."
        )
        texts = [
            (say("Member", context="beam or slab"), member),
            (say("Cracking"), say(_CASE_OF_RATIO)),
            notes.concrete(edition, model, model.concrete),
            notes.method(edition, model, options.code),
        ]
        ageing = [term.stated(edition, fixed[term.key]) for term in (terms.CREEP, terms.SHRINKAGE)]
        return Page(
            [*stated(edition, family, at), model.concrete, *ageing],
            rows,
            [terms.SKETCHES["two-springs"], SectionSketch()],
            texts,
        )

    return Form(
        "10",
        Phrase("Restraint at the ends"),
        Phrase(
            "How far rotational springs reduce the deflection of a simple span. The gain is greatest where they keep "
            "the span from cracking. Count only on restraint that is certain, and reinforce the supports for it."
        ),
        Phrase(
            "No published value. Confirmed by closed forms for uncracked beams, and by a fine numerical integration "
            "for cracked ones."
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "system", "load_ratio")],
        partial(checks.restraint, model),
    )
