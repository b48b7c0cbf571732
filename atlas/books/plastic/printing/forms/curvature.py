"""The charts of the law of a spring: S1, moment and curvature; S6, the deflection that follows."""

from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.families.book import BeamSketch, Form, Page, combinations, in_rows, panels, stated
from atlas.books.families.family import Family, Quantity, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import models as examples
from atlas.books.plastic.printing.forms.chord import REPRODUCED, RHO_LINES, SECTION
from atlas.mechanics.plastic.diagram import SYSTEMS
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase


def moment_curvature(options: Options, model: PlasticModel) -> Form:
    moment = Quantity("m", "*M*/(*b* *d*^{2} f_{cc})", Phrase("the relative moment"))
    curvature = Quantity("curvature", "χ *d*", Phrase("the mean curvature"), "‰")
    classes = Series(terms.CONCRETE, options.concrete)
    factors = Series(
        Quantity("spacing_factor", "λ", Phrase("the spacing of cracks over the greatest")),
        (0.5, 1.0),
    )
    early = Family(
        "service-moment",
        moment,
        Safer.LESS,
        relations.moment_at,
        model,
        x=Series(curvature, (0.0, 2.5)),
        lines=RHO_LINES,
        pages=(classes, factors),
        regimes=terms.STAGES,
        fixed={"d_h": options.d_h, "steel": "C"},
        cautions=(notes.MODEL_VALUE,),
    )
    whole = replace(
        early,
        name="moment",
        x=Series(curvature, (0.0, 50.0)),
        pages=(classes, Series(terms.STEEL, options.steel)),
        fixed={"d_h": options.d_h},
        cautions=notes.OF_THE_CHORD,
    )

    def pages(edition: Edition, at: dict[str, Any]) -> list[Page]:
        say = edition.say
        in_service = in_rows(panels(edition, early, at), 1)
        to_failure = in_rows(panels(edition, whole, at, label_at=1.0), 2)
        section = notes.hinge(edition, model, at["concrete"], options.d_h, states_spacing=False)
        texts = [
            notes.hinge(edition, model, at["concrete"], options.d_h),
            notes.steels(edition, model, options.steel),
        ]
        return [
            Page([at["concrete"], say("in service")], in_service, [SECTION], [section]),
            Page([at["concrete"], say("up to failure")], to_failure, [SECTION], texts),
        ]

    return Form(
        "S1",
        Phrase("Moment and mean curvature"),
        Phrase(
            "The law of the springs in a chain of rigid bars: uncracked, level while the cracks form, cracked with "
            "tension stiffening, and hardening. A line ends at failure. A spring’s rotation is χ times the length "
            "that it stands for."
        ),
        REPRODUCED,
        [early, whole],
        lambda edition: [page for at in combinations(whole, "steel") for page in pages(edition, at)],
        partial(examples.moment_curvature, model),
    )


def deflection(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "w_ratio",
        "*w*/w_{I}",
        Phrase("the deflection over that without cracks"),
    )
    x = Series(
        Quantity(
            "level",
            "M_{el}/M_{r}",
            Phrase("the greatest elastic moment over the cracking moment"),
        ),
        (0.5, 5.0),
    )
    axes = Series(terms.CONCRETE, options.concrete), terms.LOAD, Series(terms.SYSTEM, SYSTEMS)
    family = Family(
        "deflection",
        result,
        Safer.MORE,
        relations.deflection,
        model,
        x=x,
        lines=RHO_LINES,
        pages=axes,
        regimes=terms.STAGES,
        fixed={"d_h": options.d_h},
        seconds_a_point=1e-4,
        cautions=(notes.MODEL_VALUE,),
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        rows = in_rows(panels(edition, family, at), 1)
        beam = edition.say(
            "Short-term deflection at midspan; equal spans, all loaded; the same ρ in span and at support. M_{r} = "
            "f_{ct} *b* *h*^{2}/6, f_{ct} = 0.3 f_{cc}^{2/3}. The moments redistribute as the beam cracks. A line "
            "ends at first yield."
        )
        texts = [
            (edition.say("Beam"), beam),
            notes.hinge(edition, model, at["concrete"], options.d_h),
        ]
        return Page(
            stated(edition, family, at),
            rows,
            [BeamSketch(terms.TWO_SPANS.supports, at["load"] == "point", "*l*"), SECTION],
            texts,
        )

    return Form(
        "S6",
        Phrase("Short-term deflection"),
        Phrase(
            "By how much cracking multiplies the elastic deflection, up to first yield. Creep and shrinkage are not "
            "included."
        ),
        Phrase(
            "No published value. The lines are the limit of the chain of springs as its bars grow short, and a fine "
            "chain agrees with them."
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "system")],
        partial(examples.deflection, options, model),
    )
