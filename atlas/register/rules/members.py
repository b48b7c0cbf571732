"""The imperfection, the lengths and the first-order moments of a real column under the European codes."""

from atlas.mechanics.codes import eccentricities, restraint
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.codes.simplified import end_moment_ratio
from atlas.mechanics.codes.slenderness import Loading, SlendernessLimit
from atlas.members import moments
from atlas.members.imperfection import tilt_over, tilt_turns
from atlas.register.rule import Example, Statement, rule
from atlas.register.rules.figures import (
    NONE,
    about,
    exact,
    example_case,
    example_column,
    fraction,
    greatest,
    mm,
    share_of,
)
from atlas.tools.phrases import Phrase

_COLUMN = "*N* = 1000 kN", "*h* = 400 mm", "l_{0} = 6 m"
"""That of `example_case`."""


@rule(Phrase("Basic tilt"), "tilt", is_national=True)
def tilt(code: Code) -> Statement:
    return Statement(
        [f"θ_{{0}} = {share_of(code.tilt)}"],
        lambda: Example(["*l* = 3 m"], [f"θ_{{i}} = {about(tilt_over(example_column(code), 3.0))}"]),
        [tilt_over],
    )


@rule(Phrase("Reduction of the tilt with the length"), "least_height_factor")
def height_factor(code: Code) -> Statement | None:
    rules = code.detailing
    if rules.least_height_factor == 1:
        return None
    return Statement(
        ["θ_{i} = θ_{0} α_{h}", f"{fraction(rules.least_height_factor)} ≤ α_{{h}} = 2/√*l* ≤ 1", "α_{m} = 1"],
        lambda: Example(
            ["*l* = 6 m; 12 m"], [f"α_{{h}} = {about(rules.height_factor(length))}" for length in (6.0, 12.0)]
        ),
        [Detailing.height_factor, tilt_over],
    )


@rule(Phrase("Eccentricity of the imperfection"))
def imperfection(code: Code) -> Statement:
    return Statement(
        ["e_{i} = θ_{i} l_{0}/2"],
        lambda: Example(["θ_{i} = 1/200", "l_{0} = 6 m"], [f"e_{{i}} = {mm(eccentricities.e_i(1 / 200, 6.0))}"]),
        [eccentricities.e_i, moments.imperfection],
    )


@rule(Phrase("Direction of the imperfection"), "tilt_turns")
def worse_direction(code: Code) -> Statement:
    def example() -> Example:
        case = example_case(code, imperfection="worse")
        ways = moments.ways_of_imperfection(case)
        given = *_COLUMN, f"θ_{{i}} = {share_of(code.tilt)}"
        return Example(given, [f"(M_{{y}}; M_{{z}}) = ({about(y)}; {about(z)}) kNm" for y, z in ways])

    value = [Phrase("in the worse direction only for the simplified methods, or on request; otherwise in both")]
    value += [Phrase("a round column leans towards its moment")] * code.detailing.tilt_turns
    return Statement(value, example, [moments.ways_of_imperfection, tilt_turns])


@rule(Phrase("Imperfection at the end sections"), "imperfect_ends")
def imperfect_ends(code: Code) -> Statement:
    def example() -> Example:
        moment, _ = moments.with_imperfection(example_case(code), (80.0, 0.0))[0]
        given = *_COLUMN, f"θ_{{i}} = {share_of(code.tilt)}", "M_{02} = 80 kNm"
        return Example(given, [f"M_{{Ed}} = {about(moment)} kNm"])

    value = "M_{Ed} ≥ M_{02}" + " + *N* e_{i}" * code.detailing.imperfect_ends
    return Statement([value], example, [moments.with_imperfection])


@rule(Phrase("Least eccentricity"), "least_eccentricity")
def least_eccentricity(code: Code) -> Statement:
    rules = code.detailing

    def example() -> Example:
        return Example(["*h* = 750 mm", "l_{0} = 6 m"], [f"e_{{0}} = {mm(rules.e_0(0.75, 6.0))}"])

    if not (least := rules.least_eccentricity):
        return Statement([NONE], example, [Detailing.e_0])
    terms = (
        share_of(least.share_of_side, "*h*") * bool(least.share_of_side),
        share_of(least.share_of_l0, "l_{0}") * bool(least.share_of_l0),
        mm(least.length) * bool(least.length),
    )
    value = f"e_{{0}} = {greatest(*terms)}", Phrase("for the sections, about one axis at a time")
    return Statement(
        value, example, [eccentricities.LeastEccentricity.__call__, Detailing.e_0, moments.with_least_eccentricity]
    )


@rule(Phrase("Waiver of the least eccentricity"), "waives_least_eccentricity")
def waived_eccentricity(code: Code) -> Statement | None:
    if not code.detailing.waives_least_eccentricity:
        return None

    def example() -> Example:
        case = example_case(code)
        plane = case.about_y
        given = (
            f"λ = {about(moments.slenderness(case, plane))}",
            f"λ_{{lim}} = {about(moments.slenderness_limit(case, plane, 0.0))}",
        )
        return Example(given, [f"e_{{0}} = {mm(moments.least_eccentricity(case, plane))}"])

    return Statement(["λ > λ_{lim}: e_{0} = 0"], example, [moments.least_eccentricity])


@rule(Phrase("Limit of slenderness"), "lambda_lim", is_national=True)
def lambda_lim(code: Code) -> Statement:
    limit, value = code.detailing.slenderness_limit, ["λ = l_{0}/*i*"]
    if limit.plateau:
        value.append(
            f"*n* ≥ {exact(limit.plateau_from)}: " * bool(limit.plateau_from) + f"λ_{{lim}} = {exact(limit.plateau)}"
        )
    if not limit.plateau or limit.plateau_from:
        formula = f"λ_{{lim}} = {exact(limit.factor)}{' *A* *B* *C*' * bool(limit.abc)}/√*n*"
        value.append(f"*n* < {exact(limit.plateau_from)}: " * bool(limit.plateau) + formula)
    given = ["*n* = 0.3"]
    if limit.abc:
        a, b, c = map(exact, limit.abc)
        value += [f"*A* = 1/(1 + {a} φ_{{ef}})", f"*B* = √(1 + {b} ω)", f"*C* = {c} − r_{{m}}"]
        given += ["φ_{ef} = 1.5", "ω = 0.4", "r_{m} = 0.5"]
    return Statement(
        value,
        lambda: Example(given, [f"λ_{{lim}} = {about(limit(Loading(0.3, 0.4, 1.5, 0.5)))}"]),
        [SlendernessLimit.__call__, moments.slenderness],
    )


@rule(Phrase("Ratio of the end moments"))
def moment_ratio(code: Code) -> Statement | None:
    if not code.detailing.slenderness_limit.abc:
        return None

    def example() -> Example:
        case = example_case(code, 80.0, -40.0)
        given = *_COLUMN, f"θ_{{i}} = {share_of(code.tilt)}", "M_{02} = 80 kNm", "M_{01} = −40 kNm"
        return Example(given, [f"r_{{m}} = {about(moments.moment_ratio(case, case.about_y))}"])

    value = (
        "r_{m} = (M_{01} + *N* e_{i})/(M_{02} + *N* e_{i})",
        Phrase("1 if the column can sway, has a transverse load, or *N* e_{i} exceeds M_{0e}"),
    )
    return Statement(value, example, [end_moment_ratio, moments.moment_ratio])


def _length_example(*, sways: bool) -> Example:
    factor = restraint.length_factor(0.4, 1.2, sways=sways)
    return Example(["k_{1} = 0.4", "k_{2} = 1.2"], [f"l_{{0}} = {about(factor)} *l*"])


@rule(Phrase("Effective length of a braced column"), "has_length_formulas")
def braced_length(code: Code) -> Statement:
    value: list[str | Phrase] = ["l_{0} = 0.5 *l* √[(1 + k_{1}/(0.45 + k_{1})) (1 + k_{2}/(0.45 + k_{2}))]"]
    value += [Phrase("not charted in the books")] * (not code.has_length_formulas)
    return Statement(value, lambda: _length_example(sways=False), [restraint.length_factor])


@rule(Phrase("Effective length of a column that sways"), "has_other_sway_length")
def sway_length(code: Code) -> Statement | None:
    if code.has_other_sway_length:
        return None
    return Statement(
        ["l_{0} = *l* max(√[1 + 10 k_{1} k_{2}/(k_{1} + k_{2})]; (1 + k_{1}/(1 + k_{1})) (1 + k_{2}/(1 + k_{2})))"],
        lambda: _length_example(sways=True),
        [restraint.length_factor],
    )


@rule(Phrase("Flexibility of a restraint"))
def least_flexibility(code: Code) -> Statement:
    return Statement(
        [f"*k* = (θ/*M*) (*EI*/*l*) ≥ {exact(restraint.LEAST_FLEXIBILITY)}", Phrase("*l* is the clear height")],
        lambda: Example(["*k* = 0.04"], [f"*k* = {about(restraint.flexibility(0.04))}"]),
        [restraint.flexibility],
    )


@rule(Phrase("Equivalent moment"))
def equivalent_moment(code: Code) -> Statement:
    return Statement(
        ["M_{0e} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}", Phrase("only if braced and without transverse load")],
        lambda: Example(
            ["M_{02} = 80 kNm", "M_{01} = −20 kNm"],
            [f"M_{{0e}} = {about(eccentricities.equivalent_moment(80.0, -20.0))} kNm"],
        ),
        [eccentricities.equivalent_moment, moments.end_moments],
    )


@rule(Phrase("Small end moments"), "least_reduced_moment")
def least_reduced_moment(code: Code) -> Statement | None:
    if not (least := code.detailing.least_reduced_moment):
        return None

    def example() -> Example:
        case = example_case(code, 15.0, -15.0)
        equivalent = moments.end_moments(case, case.about_y).equivalent
        return Example([*_COLUMN[:2], "M_{02} = 15 kNm", "M_{01} = −15 kNm"], [f"M_{{0e}} = {about(equivalent)} kNm"])

    return Statement([f"M_{{02}} < {exact(least)} *N* *h*: M_{{0e}} = M_{{02}}"], example, [moments.end_moments])
