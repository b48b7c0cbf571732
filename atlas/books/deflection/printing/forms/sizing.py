"""The depth by EN 1992-1-1: D1 to D3, for the sag; D4 to D6, under partitions; D7, the neighbours of a span."""

from functools import partial
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from atlas.books.common.instructions import Step
from atlas.books.deflection.computing import depths, relations
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.deflection.printing.examples import sizing as examples
from atlas.books.families.book import (
    BeamSketch,
    Columns,
    Form,
    Grid,
    Note,
    Page,
    Plot,
    SectionSketch,
    combinations,
    in_rows,
    panels,
    stated,
    titled_layers,
)
from atlas.books.families.family import Caution, Effort, Family, Quantity, Safer, Series
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.neighbours import span_factor, support_factor
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_EFFORT = Effort(
    pieces=14, tolerance=1.5e-3, least_interval=4e-3, lattice=192, climbers=(10, 1), reaches=(0.04, 0.012, 0.003)
)
_LOAD = Quantity("p", "*p*", Phrase("the sustained load without the member’s own weight"), "kN/m²")
_DESIGN_RATIO = Quantity("design_ratio", "p_{Ed}/*p*", Phrase("the design value of that load over its sustained value"))
_COVER = Quantity("d1", "d_{1}", Phrase("the distance from the face to the axis of the bars"), "m")
_RATIOS = np.array([1.0, 0.95, 0.9, 0.85, 0.8, 0.7, 0.5])
_EVIDENCE = Phrase(
    "The method gives twelve members of a separate solver within 0.2 %. No deflection is published with complete "
    "inputs."
)
_NO_SHEAR = Caution(Phrase("Shear, crack width and the room for the bars are not checked."))
_KINDS = {
    "slab": Phrase("Slabs, with or without partitions"),
    "beam": Phrase("Beams"),
    "beam-partitions": Phrase("Beams under partitions"),
}
_USES = {
    "D1": Phrase(
        "The least effective depth that keeps the final sag within the limit and carries the design moment, with the "
        "steel that this presumes. A greater design load brings more steel, which lowers the sag until strength "
        "governs."
    ),
    "D2": Phrase(
        "The least effective depth of a rectangular beam, for its sag and its design moment. Divide the line load by "
        "the width. Compression steel restrains creep and shrinkage, and counts for strength too."
    ),
    "D3": Phrase(
        "The same for a T-beam. Divide the line load, with the weight of the flange, by the width of the web, and "
        "choose the page by the effective width of the flange."
    ),
    "D4": Phrase(
        "The depth of a slab that carries brittle partitions. Beside the sag and the design moment, it keeps the "
        "increment after they are built within its limit. Only the own weight is taken to act before them."
    ),
    "D5": Phrase("The same for a rectangular beam, on which at least half of the load acts before the partitions."),
    "D6": Phrase("The same for a T-beam, on which at least half of the load acts before the partitions."),
}


class _Shape(NamedTuple):
    numbers: tuple[str, str]
    titles: tuple[Phrase, Phrase]
    """The numbers and the titles are those of the form without partitions, and of that with them."""
    sketch: SectionSketch
    before: float
    """The share of the load that acts before the partitions."""


SHAPES = {
    "slab": _Shape(("D1", "D4"), (Phrase("Depth of slabs"), Phrase("Slabs under partitions")), SectionSketch(), 0.0),
    "beam": _Shape(
        ("D2", "D5"),
        (Phrase("Depth of rectangular beams"), Phrase("Rectangular beams under partitions")),
        SectionSketch("rectangle", True),
        0.5,
    ),
    "tee": _Shape(
        ("D3", "D6"), (Phrase("Depth of T-beams"), Phrase("T-beams under partitions")), SectionSketch("tee", True), 0.5
    ),
}


def depth(shape: str, has_partitions: bool, options: Options, model: DeflectionModel) -> Form:
    families = _families(shape, has_partitions, options, model)
    kind = "slab" if shape == "slab" else "beam" + "-partitions" * has_partitions

    def page(edition: Edition, family: Family, at: dict[str, Any]) -> Page:
        layers = dict(titled_layers(edition, family, at))
        title = edition.say("{depth} for {load}", depth=terms.DEPTH.heading, load=family.lines.quantity.heading)
        rows: list[list[Plot] | Grid] = [
            [Plot(middle := list(layers)[len(layers) // 2], [layers[middle]])],
            Grid([Columns(name, layer, 1) for name, layer in layers.items()], title),
            *notes.steel_grids(edition, layers, at["system"], depths.presumed_steel),
        ]
        texts = [
            _entry(edition, shape, has_partitions),
            *[_partitions(edition, options, SHAPES[shape])] * has_partitions,
            *[_neighbours(edition, options, kind)] * (at["system"] == "end"),
            _member(edition, options, model, shape),
            notes.concrete(edition, model, at["concrete"]),
            notes.method(edition, model, options.code),
        ]
        sketches = terms.SKETCHES[at["system"]], SHAPES[shape].sketch._replace(hogging=at["system"] == "cantilever")
        return Page(stated(edition, family, at), rows, sketches, texts)

    return Form(
        SHAPES[shape].numbers[has_partitions],
        SHAPES[shape].titles[has_partitions],
        _USES[SHAPES[shape].numbers[has_partitions]],
        _EVIDENCE,
        families,
        lambda edition: [
            page(edition, family, at) for family in families for at in combinations(family, "design_ratio")
        ],
        partial(examples.slab if shape == "slab" else examples.beam, families[0].name),
    )


def _families(shape: str, has_partitions: bool, options: Options, model: DeflectionModel) -> list[Family]:
    fixed: dict[str, float] = {"t0": options.t0}
    if has_partitions:
        fixed |= {key: getattr(options, key) for key in ("t_partitions", "increment_limit")}
        fixed["before"] = SHAPES[shape].before
    if shape == "slab":
        systems, spans, ratios = options.system, options.span, options.design_ratio
        lines, by_shape = Series(_LOAD, options.p), Series(_COVER, options.slab_d1)
        fixed["b"] = 1.0
    else:
        systems, spans, ratios = options.beam_system, options.beam_span, options.beam_design_ratio
        lines, by_shape = (
            Series(_LOAD._replace(symbol="*p*/b_{w}"), options.beam_p),
            Series(terms.UPPER_STEEL, options.as2_ratio),
        )
        fixed |= {"b": depths.WEB, "d1": options.beam_d1[0], "greatest_d1": options.beam_d1[-1]}
        if shape == "tee":
            by_shape, fixed["as2_ratio"] = Series(terms.FLANGE, options.b_f), options.tee_as2_ratio
    return [
        Family(
            f"{shape}-{name}" + "-partitions" * has_partitions,
            terms.DEPTH,
            Safer.MORE,
            depths.depth,
            model,
            x=x,
            lines=lines,
            pages=(
                system,
                Series(terms.CONCRETE, options.concrete),
                Series(terms.LIMIT, options.limit, Step.MATCH),
                # Partitions stand indoors.
                Series(terms.HUMIDITY, options.rh[:1] if has_partitions else options.rh, Step.WORSE),
                by_shape,
                Series(_DESIGN_RATIO, ratios),
            ),
            fixed=fixed,
            seconds_a_point=1.5e-4,
            effort=_EFFORT,
            cautions=(*notes.systems(model), *[_NO_SHEAR] * (shape != "slab")),
        )
        for name, system, x in terms.by_length(systems, spans)
    ]


def neighbours(options: Options, model: DeflectionModel) -> Form:
    names = {
        "end-of-two": Phrase("End span of two"),
        "end-of-more": Phrase("End span of three or more"),
        "inner": Phrase("Inner span"),
    }
    share = Quantity(
        "load_share", "g_{n}/p_{qp}", Phrase("the neighbour’s permanent load over the span’s sustained load")
    )
    family = Family(
        "span-factor",
        Quantity("k", "*k*", Phrase("the factor on the span")),
        Safer.MORE,
        relations.span_factor,
        model,
        x=Series(Quantity("span_ratio", "L_{n}/*L*", Phrase("the neighbour’s span over the span’s own")), (0.5, 1.5)),
        lines=Series(share, (0.4, 0.55, 0.7, 0.85, 1.0)),
        pages=(
            Series.of_words("kind", Phrase("the kind of member"), _KINDS),
            Series.of_words("position", Phrase("the place of the span"), names),
        ),
    )

    def page(edition: Edition, kind: str) -> Page:
        say = edition.say
        plots = panels(edition, family, {"kind": kind}, from_zero=False, label_at=0.45)
        entry = say(
            "Both loads include the own weight, from a first guess of the depth. For an inner span take the shorter "
            "and less loaded neighbour. Beyond the right edge take the value there."
        )
        spans = say("For each span, read the page of the **simple span** at *k* *L*.")
        supports = say(
            "For each inner support, read the page of the **end span** at k_{B} *L*, with the longer span *L* and the "
            "greater load beside it. L_{n}/*L* → k_{B}: {pairs}. **The greatest of all readings is the depth.**",
            pairs=_pairs(edition, _RATIOS, support_factor(_RATIOS)),
        )
        scope = say(
            "One section throughout, pinned outer ends, uniform loads, and steel for the envelope of the elastic "
            "moments."
        )
        texts = [(say("Entry"), entry), (say("Spans"), spans), (say("Supports"), supports), (say("Scope"), scope)]
        return Page([say(_KINDS[kind])], in_rows(plots, 1), [BeamSketch(("pin",) * 3)], texts)

    return Form(
        "D7",
        Phrase("Unequal spans and pattern loads"),
        Phrase(
            "A shorter or less loaded neighbour restrains a span less than a clamp does. The factors turn each span of "
            "a continuous member into a simple span, for its sag, and each support into a clamped end span, for its "
            "strength."
        ),
        Phrase(
            "A rule of this book, not of a code. It is fitted on the safe side to the analysis of whole members, with "
            "their cracks and patterns of load."
        ),
        [family],
        lambda edition: [page(edition, kind) for kind in _KINDS],
        examples.neighbours,
    )


def _entry(edition: Edition, shape: str, has_partitions: bool) -> Note:
    say = edition.say
    loads = say(
        "*p* = Δ*g* + ψ_{2}*q* and p_{Ed} = 1.35 Δ*g* + 1.5 *q*, where Δ*g* is all permanent load but the own weight."
    )
    by_shape = {"beam": say("Loads are by length."), "tee": say("Loads are by length, and Δ*g* includes the flange.")}
    texts = [loads, by_shape.get(shape, "")]
    if has_partitions and shape != "slab":
        texts.append(say("A heavier beam cracks before the partitions are built, and so may need less depth."))
    else:
        texts.append(say("For a span or load below the first, take the first."))
        texts += [say("A flange wider than any printed is safe; for a narrower one, read the rectangle.")] * (
            shape == "tee"
        )
    return say("Entry"), " ".join(filter(None, texts))


def _member(edition: Edition, options: Options, model: DeflectionModel, shape: str) -> Note:
    say, number = edition.say, edition.number
    facts = ["*h* = *d* + d_{1}", f"{number(model.unit_weight)} kN/m³", f"f_{{yk}} = {number(model.f_yk)} MPa"]
    if shape != "slab":
        covers = "–".join(dict.fromkeys(number(100 * d1) for d1 in options.beam_d1))
        facts += [f"d_{{1}} = {covers} cm", f"b_{{w}} ≥ {number(100 * depths.WEB)} cm"]
    if shape == "tee":
        facts += [
            f"h_{{f}} ≥ {number(100 * depths.FLANGE)} cm",
            "*d* ≥ h_{f}",
            terms.UPPER_STEEL.stated(edition, options.tee_as2_ratio),
        ]
    return say("Member", context="beam or slab"), say(
        "{facts}. Loaded at {t0} days, cement {cement}. Provide the steel that your design moment needs with "
        "f_{cd} = 0.85 f_{ck}/1.5 and *x*/*d* ≤ 0.45, not curtailed; the tables show it.",
        facts="; ".join(facts),
        t0=number(options.t0),
        cement=model.cement,
    )


def _partitions(edition: Edition, options: Options, shape: _Shape) -> Note:
    say, limit, age = edition.say, edition.number(options.increment_limit), edition.number(options.t_partitions)
    text = say("The increment stays within *L*/{limit} if they are built at {age} days or later.", limit=limit, age=age)
    return say("Partitions"), text + (" " + say("At least half of *p* must act by then.")) * bool(shape.before)


def _neighbours(edition: Edition, options: Options, kind: str) -> Note:
    say, ratios = edition.say, np.array([1.0, 0.8, 0.6])
    text = say(
        "Of two real spans, the longer needs the greater of this page at k_{B} *L* and the simple span at *k* *L*. If "
        "the other has no more load, and g_{n}/p_{qp} ≥ 0.8, L_{n}/*L* → k_{B} | *k*: {pairs}.",
        pairs=_pairs(
            edition, ratios, support_factor(ratios), span_factor(kind, "end-of-two", ratios, 0.8 + 0 * ratios)
        ),
    )
    return say("Neighbour"), text + (" " + say("Chart D7 has all cases.")) * ("neighbours" in options.charts)


def _pairs(edition: Edition, ratios: Floats, *factors: Floats) -> str:
    """Lists each ratio with its factors, which are rounded up."""
    columns = ([edition.number(ceil(round(100 * k, 6)) / 100, 2) for k in column] for column in factors)
    rows = zip(ratios, *columns, strict=True)
    return "; ".join(f"{edition.number(ratio)} → {' | '.join(cells)}".replace(" ", "\u00a0") for ratio, *cells in rows)
