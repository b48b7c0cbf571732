"""The charts of the tension chord at failure: S3, ductility; S4, rotation capacity; S5, the load at failure."""

from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import Form, Page, SectionSketch, combinations, in_rows, panels, stated
from atlas.books.families.family import Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import models as examples
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

RHO_LINES = Series(terms.RHO, (0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5))
SECTION = SectionSketch("rectangle")
REPRODUCED = Phrase("Reproduces the strip and the tested slab of Gitz (2025).")


def ductility(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "strain_ratio",
        "ε_{smu}/ε_{su}",
        Phrase("the mean strain at rupture over that of the bare bar"),
    )
    bond = Series(Quantity("f_ct", "f_{ct}", Phrase("the tensile strength"), "MPa"), (2.5, 3.0, 3.5, 4.5))
    family = Family(
        "chord",
        result,
        Safer.LESS,
        relations.chord_ductility,
        model,
        x=Series(terms.SPACING, (2.0, 30.0)),
        lines=Series(terms.SHORT_STEEL, options.steel),
        pages=(bond,),
        cautions=notes.OF_THE_CHORD,
    )

    def page(edition: Edition) -> Page:
        text = edition.say(
            "2 f_{ct} where the bar is elastic, f_{ct} where it has yielded; f_{ct} = 0.3 f_{cc}^{2/3}. *s* is the "
            "spacing of the cracks, often that of the cross bars, and *D* the bars’ diameter."
        )
        texts = [
            (edition.say("Bond"), text),
            notes.steels(edition, model, options.steel),
        ]
        return Page([edition.say("Any concrete")], in_rows(panels(edition, family, {}), 2), [SECTION], texts)

    return Form(
        "S3",
        Phrase("Ductility of the tension chord"),
        Phrase(
            "A bonded bar yields only near the cracks, so it ruptures at a fraction of its own elongation. That "
            "fraction is small for steel that hardens little, for thin bars, and in strong concrete."
        ),
        REPRODUCED,
        [family],
        lambda edition: [page(edition)],
        partial(examples.ductility, model),
    )


def capacity(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "theta_model",
        "θ_{model}",
        Phrase("the model’s plastic rotation of a hinge at failure"),
        "mrad",
    )
    x = Series(
        Quantity("xi_u", "x_{u}/*d*", Phrase("the zone at failure, with mean values")),
        (0.02, 0.45),
    )
    strains = Series(
        Quantity("e_cu", "ε_{cu}", Phrase("the crushing strain"), "‰"),
        tuple(sorted({3.5, model.e_cu})),
        Step.MATCH,
    )
    spacings = Series(terms.SPACING, (5.0, 10.0, 15.0, 25.0), Step.WORSE)
    axes = Series(terms.CONCRETE, options.concrete), strains, spacings
    family = Family(
        "rotation-capacity",
        result,
        Safer.LESS,
        relations.rotation_capacity,
        model,
        x=x,
        lines=Series(terms.SHORT_STEEL, options.steel),
        pages=axes,
        regimes=terms.FAILURES,
        cautions=notes.OF_ITS_CAPACITY,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = panels(edition, family, at, label_at=0.05)
        block = edition.number(model.concrete(at["concrete"]).block, 1)
        text = edition.say(
            "x_{u} = A_{s} f_{su}/(0.85 *b* *f*) with *f* = {block} MPa. The hinge is 2 *d* long.", block=block
        )
        texts = [
            (edition.say("Entry"), f"{text} {terms.SPACING.symbol}: {edition.say(terms.SPACING.meaning)}."),
            notes.steels(edition, model, options.steel),
        ]
        return Page(stated(edition, family, at), in_rows(plots, 2), [SECTION], texts)

    return Form(
        "S4",
        Phrase("Rotation capacity, by a model"),
        Phrase(
            "With a shallow compression zone the bars rupture; with a deep one the concrete crushes. The stroke "
            "shows which. The model can give much more than a code allows."
        ),
        REPRODUCED,
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "spacing")],
        partial(examples.capacity, model),
    )


def usable_load(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "load_share",
        "q_{u}/q_{mech}",
        Phrase("the load at failure over that of the mechanism"),
    )
    ratio = Quantity(
        "steel_ratio",
        "A_{s,B}/A_{s,F}",
        Phrase("the steel at the support over that in the span"),
    )
    family = Family(
        "usable-load",
        result,
        Safer.LESS,
        relations.usable_load,
        model,
        x=Series(terms.SLENDERNESS, (10.0, 40.0)),
        lines=RHO_LINES,
        pages=(
            Series(terms.CONCRETE, options.concrete),
            Series(ratio, options.steel_ratio, Step.MATCH),
            Series(terms.STEEL, options.steel),
        ),
        regimes=(
            Regime("support", Phrase("the support fails")),
            Regime("span", Phrase("the span fails"), stroke=3),
        ),
        fixed={"d_h": options.d_h},
        seconds_a_point=1e-4,
        cautions=notes.OF_ITS_CAPACITY,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = panels(edition, family, at, from_zero=False, label_at=0.6, label_twice=True)
        beam = edition.say(
            "Two equal spans under uniform load, cracked throughout; ρ is that of the span. q_{mech} = [4 M_{F} + 2 "
            "M_{B} + 4 (M_{F}^{2} + M_{F} M_{B})^{1/2}]/*l*^{2}, with both moments at failure, from chart S1."
        )
        texts = [
            (edition.say("Beam"), beam),
            notes.hinge(edition, model, at["concrete"], options.d_h),
            notes.steels(edition, model, options.steel),
        ]
        return Page(stated(edition, family, at), in_rows(plots, 2), [terms.TWO_SPANS, SECTION], texts)

    return Form(
        "S5",
        Phrase("Load at failure, by a model"),
        Phrase(
            "How much of the load of the full mechanism a beam reaches before a hinge runs out of rotation. Slender, "
            "lightly reinforced slabs with steel of class A fall well short."
        ),
        Phrase(
            "Reproduces the closed form of Gitz (2025), with two of its slips corrected. Unequal steel has no "
            "published value."
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "steel")],
        examples.usable_load,
    )
