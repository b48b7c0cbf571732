"""The charts of monolithic sections: 4, stiffness; 5, shrinkage."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from atlas.books.deflection.computing import relations
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.deflection.printing.examples import checks
from atlas.books.families.book import Form, Page, Plot, SectionSketch, combinations, in_rows, panels, stated
from atlas.books.families.family import Family, Quantity, Safer, Series
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_N_RHO = Series(Quantity("n_rho", "*n* ρ", Phrase("the transformed ratio of steel")), (0.01, 0.5))
_UPPER_STEEL = Series(terms.UPPER_STEEL._replace(key="steel_ratio"), (0.0, 0.25, 0.5, 0.75, 1.0))
_PUBLISHED = Phrase("Rests on the worked examples of Strohbusch (2010), which are reproduced.")


def stiffness(options: Options, model: DeflectionModel) -> Form:
    depth_ratio = Series(terms.DEPTH_RATIO, options.d_h)
    flange = Series(terms.FLANGE, (1.0, 1.5, 2.0, 3.0, 5.0, 8.0))
    thickness = Series(Quantity("h_f", "h_{f}/*d*", Phrase("the depth of the flange")), (0.15, 0.3))
    inertia = Quantity("inertia", "*I*/(*b* *d*^{3})", Phrase("the second moment of the transformed section"))
    centroid = Quantity(
        "centroid",
        "z_{c}/*d*",
        Phrase("the depth of the centroid; in state II, x/d"),
    )
    rectangles, tees = (
        [
            Family(prefix + "inertia", inertia, Safer.LESS, relations.inertia, model, _N_RHO, lines, axes),
            Family(prefix + "centroid", centroid, Safer.NEITHER, relations.centroid, model, _N_RHO, lines, axes),
        ]
        for prefix, lines, axes in (
            ("", _UPPER_STEEL, (depth_ratio, terms.STATE)),
            ("tee-", flange, (depth_ratio, thickness, terms.STATE)),
        )
    )

    def page(edition: Edition, families: list[Family], at: dict[str, Any]) -> Page:
        rows = [panels(edition, family, at, shares_scale=False, from_zero=False) for family in families]
        result = edition.say(
            "κ = *M*/(Ē *I*). z_{c} runs from the compressed face, and is the depth *x* of the compression zone in "
            "state II."
        )
        return _section_page(edition, model, stated(edition, families[0], at), rows, result, is_tee=families is tees)

    return Form(
        "4",
        Phrase("Stiffness in states I and II"),
        Phrase(
            "The transformed section, uncracked and cracked, for any concrete and any creep. With φ = 0 it gives the "
            "values at loading."
        ),
        Phrase(
            "Rests on the worked examples of Strohbusch (2010), which are reproduced. T-sections are confirmed by"
            " a sum over thin layers only."
        ),
        [*rectangles, *tees],
        lambda edition: [
            page(edition, families, at) for families in (rectangles, tees) for at in combinations(families[0], "state")
        ],
        partial(checks.stiffness, model),
    )


def shrinkage(options: Options, model: DeflectionModel) -> Form:
    result = Quantity("warping", "κ_{cs} *d*/|ε_{cs}|", Phrase("the curvature from shrinkage"))
    axes = Series(terms.DEPTH_RATIO, options.d_h), terms.STATE
    family = Family("warping", result, Safer.MORE, relations.warping, model, _N_RHO, _UPPER_STEEL, axes, relative=False)

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        result = edition.say(
            "Positive if it stretches the side of A_{s1}. State II takes the compression zone that holds after creep."
        )
        rows = in_rows(panels(edition, family, at, shares_scale=False), 1)
        return _section_page(edition, model, stated(edition, family, at), rows, result, is_tee=False)

    return Form(
        "5",
        Phrase("Curvature from shrinkage"),
        Phrase(
            "Steel holds back the shrinking concrete, and bends the section where it is one-sided. A constant "
            "curvature κ lowers the middle of a simple span by κ *L*^{2}/8."
        ),
        _PUBLISHED,
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "state")],
        partial(checks.shrinkage, model),
    )


def _section_page(
    edition: Edition,
    model: DeflectionModel,
    summary: list[str],
    rows: Sequence[Sequence[Plot]],
    result: str,
    *,
    is_tee: bool,
) -> Page:
    say, chi = edition.say, edition.number(model.chi)
    steel = say("*b* = b_{w}; no compression steel") if is_tee else "d_{2} = *h* − *d*"
    entry = f"*n* = E_{{s}}/Ē; Ē = E_{{cm}}/(1 + χφ), χ = {chi}; ρ = A_{{s1}}/(*b* *d*); {steel}"
    method = say(
        "Strohbusch (2010): gross section, linear materials up to about 0.45 f_{ck}, no axial force. State II has no "
        "concrete in tension."
    )
    texts = [(say("Entry"), entry), notes.any_modulus(edition, model), (say("Result"), result), (say("Method"), method)]
    if is_tee:
        return Page([say("T-section"), *summary], rows, [SectionSketch("tee")], texts)
    return Page([say("Rectangle"), *summary], rows, [SectionSketch("rectangle", upper_steel=True)], texts)
