"""The charts of the cracked slab in the long term: P2, its depth; P3, its deflection."""

from typing import Any

from atlas.books.deflection.printing import notes as beam_notes
from atlas.books.deflection.printing import terms as beam_terms
from atlas.books.families.book import Columns, Form, Grid, Layer, Note, Page, Plot, combinations, in_rows, panels
from atlas.books.families.family import Effort, Family, Quantity, Regime, Safer, Series
from atlas.books.slabs.computing import service
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing import notes, terms
from atlas.mechanics.codes.ageing import CREEP_CODES
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs.panel import FLAT
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

NET_ALLOWANCE = 0.03

# Cracks pass node by node, so a line is never smooth enough to be refined far.
_FIXED_ROWS = Effort(
    pieces=1, least_interval=1, lattice=16, climbers=(1, 0), offspring=4, reaches=(0.06, 0.03), allowance=NET_ALLOWANCE
)
_COARSE_LINES = _FIXED_ROWS._replace(
    pieces=14, tolerance=0.02, least_interval=0.02, lattice=32, climbers=(2, 0), offspring=5, reaches=(0.03, 0.01)
)

_CASES = beam_terms.CRACKING._replace(values=("A", "C"))
_OVERSTRESSED = beam_terms.REGIMES[-1]
_EVIDENCE = Phrase(
    "A grillage after Gitz (2025), with the section law of the deflection book. As a strip it meets that book, except "
    "near first cracking. It follows McNeice’s slab (1967) under short-term load. No long-term test was compared."
)
_DEEPER = Phrase("If its cracks never heal, a slab can need 4 % more depth in case A, and 10 % in case C.")
_SOFTER = Phrase("If its cracks never heal, a slab near first cracking can sag half as much again; run “atlas slab”.")


def depth(options: Options, model: DeflectionModel) -> Form:
    result = Quantity("h", "*h*", Phrase("the least depth of the slab"), "cm")
    regimes = (
        Regime("deflection", Phrase("service governs")),
        Regime("strength", Phrase("strength or the least depth governs"), stroke=1),
        _OVERSTRESSED._replace(side=0),
    )
    fixed = options.model_dump(include={"finishes", "psi2", "rh", "t0", "d1", "limit", "column"})
    families = [
        Family(
            f"{supports.prefix}depth",
            result,
            Safer.MORE,
            service.depth,
            model,
            x=Series(Quantity("a", "*a*", Phrase("the short side"), "m"), options.a),
            lines=Series(terms.RATIO, supports.ratios),
            pages=(
                *supports.axes,
                Series(beam_terms.CONCRETE, options.concrete),
                Series(beam_terms.IMPOSED, options.q),
                _CASES,
            ),
            regimes=regimes,
            fixed=fixed,
            seconds_a_point=0.04,
            effort=_FIXED_ROWS,
            cautions=(*notes.scope_of(supports), *notes.lasting_cracks(model, _DEEPER)),
        )
        for supports in terms.supports_of(options, options.ratio)
    ]

    def page(edition: Edition, family: Family, at: dict[str, Any]) -> Page:
        say, edges = edition.say, at.get("edges", FLAT)
        layers = {
            f"{_CASES.quantity.label(edition, case)}, {beam_terms.IMPOSED.stated(edition, q)}": Layer(
                family.name, at | {"cracking": case, "q": q}
            )
            for case in _CASES.values
            for q in options.q
        }
        plots = [Plot(title, [layer], from_zero=False) for title, layer in layers.items()]
        title = say("{depth} for {load}", depth=result.heading, load=terms.RATIO.symbol)
        grid = Grid([Columns(name, layer, 1) for name, layer in layers.items()], title)
        cracking = say(
            "**A**, the upper estimate: *g* + *q* cracks at f_{ctm}. **C**, the lower estimate: *g* + ψ_{2}*q* at "
            "f_{ct,fl}."
        )
        texts = [
            (say("Cracking"), cracking),
            *_floor(edition, options, model, edges),
            beam_notes.concrete(edition, model, at["concrete"]),
            beam_notes.method(edition, model, options.code),
        ]
        loads = [term.stated(edition, fixed[term.key]) for term in (beam_terms.FINISHES, beam_terms.PSI2)]
        summary = [*terms.summary(edition, options, family, at), *loads]
        return Page(summary, [*in_rows(plots, 2), grid], [terms.plan(edges)], texts)

    return Form(
        "P2",
        Phrase("Depth of two-way and flat slabs"),
        Phrase(
            "The least depth that keeps the final sag under the quasi-permanent load within the limit, carries the "
            "elastic design moments without compression steel, and leaves the steel elastic in service. Use case A "
            "unless you can rule out early loading and restraint. The least depths of the codes are not applied."
        ),
        _EVIDENCE,
        families,
        lambda edition: [
            page(edition, family, at) for family in families for at in combinations(family, "q", "cracking")
        ],
    )


def deflection(options: Options, model: DeflectionModel) -> Form:
    level = Quantity("level", "p_{qp}/q_{cr}", Phrase("the quasi-permanent load over that of first cracking"))
    regimes = (
        Regime("span_uncracked", Phrase("span uncracked"), stroke=1),
        Regime("cracked", Phrase("span cracked"), side=1),
        _OVERSTRESSED._replace(side=1),
    )
    families = [
        Family(
            f"{supports.prefix}long-term",
            Quantity("growth", "*w*/w_{el}", Phrase("the final over the elastic deflection")),
            Safer.MORE,
            service.growth,
            model,
            x=Series(level, (0.5, 8.0 if supports.is_flat else 4.0)),
            lines=Series(terms.RHO, (0.2, 0.3, 0.45, 0.7, 1.0)),
            pages=(
                *supports.axes,
                Series(beam_terms.CONCRETE, options.concrete),
                Series(beam_terms.CREEP, options.phi),
                Series(beam_terms.SHRINKAGE, options.eps_cs),
                Series(terms.RATIO, supports.ratios),
            ),
            regimes=regimes,
            fixed=options.model_dump(include={"load_ratio", "d_h", "column"}),
            seconds_a_point=4e-3,
            effort=_COARSE_LINES,
            cautions=(*notes.scope_of(supports), *notes.lasting_cracks(model, _SOFTER)),
        )
        for supports in terms.supports_of(options, options.ratio)
    ]

    def page(edition: Edition, family: Family, at: dict[str, Any]) -> Page:
        say, edges = edition.say, at.get("edges", FLAT)
        plots = panels(edition, family, at, from_zero=False)
        entry = say(
            "From chart {chart} with ν = 0: q_{cr} = f_{ctm} *h*^{2}/(6 *k* *a*^{2}), where *k* is the greatest of all "
            "its coefficients of moment; and the greatest deflection w_{el}, with p_{qp} and E_{cm}.",
            chart="P4" if edges == FLAT else "P1",
        )
        slab = say(
            "The same ρ in all four layers, not curtailed; *d*/*h* = {d_h}. Case A: p_{char} = {factor} p_{qp} cracks "
            "at f_{ctm}. A line ends where that load would yield the steel. Shrinkage bends the slab as if only the "
            "stretched face had steel, so under little load more steel sags more.",
            d_h=edition.number(options.d_h),
            factor=edition.number(options.load_ratio),
        )
        texts = [
            (say("Entry"), entry),
            (say("Slab"), slab),
            beam_notes.concrete(edition, model, at["concrete"]),
            beam_notes.method(edition, model, options.code),
        ]
        return Page(terms.summary(edition, options, family, at), in_rows(plots, 2), [terms.plan(edges)], texts)

    return Form(
        "P3",
        Phrase("Long-term deflection of slabs"),
        Phrase(
            "The factor by which cracks, creep and shrinkage raise the elastic deflection, for a slab of any size "
            "with the same steel in all four layers. For other steel, run “atlas slab”."
        ),
        _EVIDENCE,
        families,
        lambda edition: [page(edition, family, at) for family in families for at in combinations(family, "ratio")],
    )


def _floor(edition: Edition, options: Options, model: DeflectionModel, edges: str) -> list[Note]:
    say, number = edition.say, edition.number
    slab = say(
        "*d* = *h* − {d1} cm in both directions, at least 5 cm; own weight {weight} kN/m³ included. φ and ε_{cs} by "
        "{code}: RH = {rh} %, 70 years, loaded at {t0} days, cement {cement}.",
        d1=number(100 * options.d1),
        weight=number(model.unit_weight),
        code=CREEP_CODES[model.creep_code],
        rh=number(options.rh),
        t0=number(options.t0),
        cement=model.cement,
    )
    if edges == FLAT:
        limit = say(
            "The sag is at most 1/{limit} of the diagonal and of each column line.", limit=number(options.limit)
        )
        steel = say("As the column strips of chart P4 require, across the whole panel.")
    else:
        limit = say("The sag is at most *a*/{limit}.", limit=number(options.limit))
        steel = say("As chart P1 requires. Where two simple edges meet, the top has at least that of the bottom.")
    rules = say("f_{yk} = {f_yk} MPa, ν = 0.2; at least the minimum, and not curtailed.", f_yk=number(model.f_yk))
    return [(say("Slab"), f"{limit} {slab}"), (say("Steel"), f"{steel} {rules}")]
