"""The short cuts that the book maps. A further one is a function and one entry of SHORT_CUTS."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from atlas.books.comparison.computing.eurocode import jointly, separately
from atlas.books.comparison.computing.loads import Design, Loads
from atlas.books.comparison.computing.magnifier import by_magnifier
from atlas.mechanics.codes.simplified import C_CONSTANT, NOMINAL_CURVATURE, NOMINAL_STIFFNESS
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import acts_as_resultant
from atlas.tools.phrases import Phrase


class Method(NamedTuple):
    title: Phrase
    description: Phrase
    is_offered: Callable[[Column], bool]
    design: Callable[[Column, Loads], Design]
    is_biaxial: bool = False
    takes_usual_c: bool = False


def _has(method: str, column: Column) -> bool:
    return method in column.rules.simplified.methods


def _has_lower_c(column: Column) -> bool:
    is_constant = column.first_order == "constant"
    return _has(NOMINAL_CURVATURE, column) and is_constant and column.rules.simplified.c_braced > C_CONSTANT


def _has_biaxial_rules(column: Column) -> bool:
    return _has(NOMINAL_CURVATURE, column) and not acts_as_resultant(column)


SHORT_CUTS = {
    NOMINAL_CURVATURE: Method(
        Phrase("Nominal curvature"),
        Phrase(
            "EN 1992-1-1:2004, 5.8.8, with the usual *c* = 10; under the edition of 2023, Annex O with *c* = 8 if "
            "braced."
        ),
        partial(_has, NOMINAL_CURVATURE),
        partial(jointly, NOMINAL_CURVATURE, None),
        takes_usual_c=True,
    ),
    "nominal-curvature-8": Method(
        Phrase("Nominal curvature, *c* = 8"),
        Phrase(
            "EN 1992-1-1:2004, 5.8.8, with *c* = 8: the lower limit, towards which the code points where the "
            "first-order moment is constant."
        ),
        _has_lower_c,
        partial(jointly, NOMINAL_CURVATURE, C_CONSTANT),
    ),
    NOMINAL_STIFFNESS: Method(
        Phrase("Nominal stiffness"),
        Phrase("EN 1992-1-1:2004, 5.8.7, with K_{s} = 1, and c_{0} = 8 for a constant or 12 for a triangular moment."),
        partial(_has, NOMINAL_STIFFNESS),
        partial(jointly, NOMINAL_STIFFNESS, None),
    ),
    "separate-checks": Method(
        Phrase("Separate checks"),
        Phrase(
            "Nominal curvature with its usual *c*, and each direction checked alone (5.8.9). The code allows this up "
            "to a ratio of 0.2 between the relative eccentricities. These include M_{2}; the German annex takes "
            "those of first order, and reduces the section across an eccentricity above 0.2 *h*."
        ),
        _has_biaxial_rules,
        separately,
        is_biaxial=True,
        takes_usual_c=True,
    ),
    "exponent-formula": Method(
        Phrase("Exponent formula"),
        Phrase(
            "Nominal curvature with its usual *c* in both directions, and (M_{Ed,y}/M_{Rd,y})^{a} + "
            "(M_{Ed,z}/M_{Rd,z})^{a} ≤ 1 with *a* from 1 to 2 (5.8.9)."
        ),
        _has_biaxial_rules,
        partial(jointly, NOMINAL_CURVATURE, None),
        is_biaxial=True,
        takes_usual_c=True,
    ),
    "magnifier": Method(
        Phrase("Moment magnifier"),
        Phrase(
            "ACI 318-19, 6.6.4, with C_{m} = 1 and the stiffness of equation (b). Both methods keep the total moment "
            "within 1.4 times that of first order, which decides the steel of the more slender columns."
        ),
        lambda column: column.is_aci and column.first_order == "constant",
        by_magnifier,
    ),
}
