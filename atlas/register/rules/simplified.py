"""The methods of nominal curvature and nominal stiffness."""

from collections.abc import Callable

import numpy as np

from atlas.mechanics.codes import simplified as clauses
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.simplified import NOMINAL_CURVATURE, NOMINAL_STIFFNESS
from atlas.mechanics.columns.simplified.moments import moments_of
from atlas.register.rule import Example, Statement, rule
from atlas.register.rules.figures import about, exact, one, verdict
from atlas.tools.phrases import Phrase

_METHODS = {NOMINAL_CURVATURE: Phrase("nominal curvature"), NOMINAL_STIFFNESS: Phrase("nominal stiffness")}


def _offers(*names: str) -> Callable[[Code], bool]:
    return lambda code: any(name in code.simplified.methods for name in names)


_BY_CURVATURE, _BY_STIFFNESS, _BY_EITHER = _offers(NOMINAL_CURVATURE), _offers(NOMINAL_STIFFNESS), _offers(*_METHODS)


@rule(Phrase("Allowed methods"), "simplified.methods", "simplified.braced_only", is_national=True)
def methods(code: Code) -> Statement | None:
    rules = code.simplified
    if "simplified" not in code.table["rules"]:
        return None
    value = [Phrase("general method"), *(_METHODS[name] for name in rules.methods)]
    value += [Phrase("the simplified ones only for braced columns")] * rules.braced_only
    return Statement(
        value,
        lambda: Example(
            [Phrase("a cantilever by nominal curvature")], [verdict(rules.allows(NOMINAL_CURVATURE, sways=True))]
        ),
        [clauses.Simplified.allows],
    )


@rule(Phrase("Curvature at yield"), "simplified.lever", is_for=_BY_CURVATURE)
def yield_curvature(code: Code) -> Statement:
    curvature = code.simplified.yield_curvature
    return Statement(
        ["1/*r* = K_{r} K_{φ}/r_{0}", code.simplified.yield_formula],
        lambda: Example(
            ["ε_{yd} = 2.174 ‰", "*h* = 400 mm", "i_{s} = 150 mm"],
            [f"1/r_{{0}} = {about(curvature(one(0.002174), 0.4, one(0.15)))} /m"],
        ),
        [curvature],
    )


@rule(Phrase("Factor for the axial force"), is_for=_BY_CURVATURE)
def k_r(code: Code) -> Statement:
    return Statement(
        ["K_{r} = (1 + ω − *n*)/(1 + ω − 0.4) ≤ 1"],
        lambda: Example(["*n* = 0.8", "ω = 0.5"], [f"K_{{r}} = {about(clauses.k_r(one(0.8), one(0.5)))}"]),
        [clauses.k_r],
    )


@rule(Phrase("Factor for creep"), is_for=_BY_CURVATURE)
def k_phi(code: Code) -> Statement:
    return Statement(
        ["K_{φ} = 1 + (0.35 + f_{ck}/200 − λ/150) φ_{ef} ≥ 1"],
        lambda: Example(
            ["f_{ck} = 30 MPa", "λ = 60", "φ_{ef} = 1.5"],
            [f"K_{{φ}} = {about(clauses.k_phi(one(30), one(60), one(1.5)))}"],
        ),
        [clauses.k_phi],
    )


@rule(Phrase("Deflection by nominal curvature"), "simplified.c_braced", "simplified.c_unbraced", is_for=_BY_CURVATURE)
def nominal_deflection(code: Code) -> Statement:
    rules = code.simplified
    braced, unbraced = exact(rules.c_braced), exact(rules.c_unbraced)
    factors = (
        Phrase("*c* = {braced} if braced, else {unbraced}", braced=braced, unbraced=unbraced)
        if braced != unbraced
        else f"*c* = {braced}",
        Phrase("down to {least} on request", least=exact(clauses.C_CONSTANT)),
    )
    return Statement(
        ["M_{Ed} = M_{0Ed} + *N* e_{2}", "e_{2} = l_{0}^{2}/(*c* *r*)", *factors],
        lambda: Example(
            ["1/*r* = 0.01 /m", "l_{0} = 6 m", f"*c* = {exact(rules.c_braced)}"],
            [f"e_{{2}} = {about(1000 * clauses.deflection(one(0.01), one(6), rules.c_braced))} mm"],
        ),
        [clauses.deflection, moments_of],
    )


@rule(Phrase("Transition to slender columns"), "simplified.has_transition", is_for=_BY_CURVATURE)
def transition(code: Code) -> Statement | None:
    if not code.simplified.has_transition:
        return None
    return Statement(
        ["e_{2} × K_{1}", "0 ≤ K_{1} = λ/10 − 2.5 ≤ 1"],
        lambda: Example(["λ = 32"], [f"K_{{1}} = {about(code.simplified.transition(one(32)))}"]),
        [clauses.k_1],
    )


@rule(Phrase("Moment at the less loaded end"), "simplified.lesser_end_rule", is_for=_BY_CURVATURE)
def lesser_end(code: Code) -> Statement | None:
    moment, formula = code.simplified.lesser_end, code.simplified.lesser_end_formula
    if not (moment and formula):
        return None
    return Statement(
        [formula],
        lambda: Example(
            ["M_{01} = −200 kNm", "*N* e_{i} = 30 kNm", "M_{2} = 238 kNm"],
            [f"M_{{Ed}} ≥ {about(moment(one(-200), one(30), one(238)))} kNm"],
        ),
        [moment],
    )


@rule(Phrase("Nominal stiffness"), is_for=_BY_STIFFNESS)
def nominal_stiffness(code: Code) -> Statement:
    def example() -> Example:
        factor = clauses.k_c(one(30), one(0.4), one(60), one(1.5))
        given = "f_{ck} = 30 MPa; *n* = 0.4; λ = 60; φ_{ef} = 1.5; E_{cd} I_{c} = 58 MNm²; E_{s} I_{s} = 9 MNm²"
        stiffness = clauses.nominal_stiffness(factor, one(58), one(9))
        return Example([given], [f"K_{{c}} = {about(factor)}", f"*EI* = {about(stiffness)} MNm²"])

    value = (
        "*EI* = K_{c} E_{cd} I_{c} + E_{s} I_{s}",
        "K_{c} = √(f_{ck}/20) min(*n* λ/170; 0.20)/(1 + φ_{ef})",
        f"ρ ≥ {exact(clauses.LEAST_RATIO_FOR_STIFFNESS)}",
    )
    return Statement(value, example, [clauses.k_c, clauses.nominal_stiffness])


@rule(Phrase("Magnifier by nominal stiffness"), is_for=_BY_STIFFNESS)
def stiffness_magnifier(code: Code) -> Statement:
    def example() -> Example:
        buckling = clauses.buckling_load(one(13_000), one(6))
        factor = clauses.magnifier(one(1000), buckling, one(clauses.C0_CONSTANT))
        given = "*EI* = 13 MNm²", "l_{0} = 6 m", "*N* = 1000 kN", f"c_{{0}} = {exact(clauses.C0_CONSTANT)}"
        return Example(given, [f"N_{{B}} = {about(buckling)} kN", f"M_{{Ed}} = {about(factor)} M_{{0Ed}}"])

    factors = Phrase(
        "c_{0} = {constant}, or {triangular} under a triangular moment",
        constant=exact(clauses.C0_CONSTANT),
        triangular=exact(clauses.C0_TRIANGULAR),
    )
    value = "M_{Ed} = M_{0Ed} [1 + (π^{2}/c_{0})/(N_{B}/*N* − 1)]", "N_{B} = π^{2} *EI*/l_{0}^{2}", factors
    return Statement(value, example, [clauses.buckling_load, clauses.magnifier, moments_of])


@rule(Phrase("Separate checks of the two directions"), "simplified.separates_by_first_order", is_for=_BY_EITHER)
def separate_checks(code: Code) -> Statement:
    def example() -> Example:
        is_allowed = clauses.has_like_slenderness(one(40), one(70)) & clauses.bends_mainly_one_way(one(0.5), one(0.12))
        return Example(["λ = 40; 70", "*e*/*h* = 0.5; 0.12"], [verdict(is_allowed)])

    value = (
        Phrase("if the two λ differ by a factor of at most 2, and the two *e*/*h* by one of at least 5"),
        "*e* = M_{02}/*N*" if code.simplified.separates_by_first_order else "*e* = M_{Ed}/*N*",
    )
    return Statement(value, example, [clauses.has_like_slenderness, clauses.bends_mainly_one_way])


@rule(Phrase("Reduced depth in a separate check"), is_for=_BY_EITHER)
def reduced_depth(code: Code) -> Statement | None:
    if not code.simplified.separates_by_first_order:
        return None
    return Statement(
        ["e_{0} > 0.2 *h*: h_{red} = (*h*/2) (1 + *h*/(6 (e_{0} + e_{i})))"],
        lambda: Example(
            ["e_{0} = 0.4 *h*", "e_{i} = 0.05 *h*"],
            [f"h_{{red}} = {about(clauses.reduced_depth(one(0.4), one(0.05)))} *h*"],
        ),
        [clauses.reduced_depth],
    )


@rule(Phrase("Both moments together"), is_for=_BY_EITHER)
def biaxial_exponent(code: Code) -> Statement:
    def example() -> Example:
        exponent = clauses.biaxial_exponent(one(0.6), one(0.5))
        total = clauses.interaction(np.array([[0.6, 0.5]]), exponent)
        return Example(
            ["*N*/N_{Rd} = 0.4", "M_{Ed}/M_{Rd} = 0.6; 0.5"], [f"*a* = {about(exponent)}", f"Σ = {about(total)}"]
        )

    value = "Σ (M_{Ed}/M_{Rd})^{a} ≤ 1", "*N*/N_{Rd} = 0.1; 0.7; 1: *a* = 1; 1.5; 2"
    return Statement(value, example, [clauses.biaxial_exponent, clauses.interaction])
