"""Shear: the clauses for any web, and our own choices for a column."""

from math import inf

from atlas.mechanics.codes import aci_shear
from atlas.mechanics.codes.aci import INCH, KIP, KSI
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.shear import DEEP, GREATEST_RHO_L, NORMAL_STRENGTH, SHALLOW, Action, Shear, Strengths, Web
from atlas.members import shear
from atlas.members.shear import LEGS, ROUND_LEVER, ROUND_LINK_SHARE, ShearWay
from atlas.register.rule import Example, Statement, is_any, rule
from atlas.register.rules.figures import about, exact, example_bars, example_case, mm
from atlas.tools.phrases import Phrase

_BEAM = Web(b_w=0.3, h=0.55, d=0.5, z=0.45, a_sl=1500e-6, area=0.165)
_GIVEN = "b_{w} = 300 mm", "*h* = 550 mm", "*d* = 500 mm", "C30/37", "B500B"
_US_WEB = Web(16 * INCH, 20 * INCH, 17.5 * INCH, 15 * INCH, 1.58 * INCH**2, 320 * INCH**2)
_US_GIVEN = "b_{w} = 16 in", "*h* = 20 in", "*d* = 17.5 in", "*f*′_{c} = 5 ksi"
_FORCES = Action(shear=100.0, normal=-300.0, moment=150.0)


def _keys(names: str) -> list[str]:
    return [f"shear.{name}" for name in names.split()]


def _strengths(code: Code, rules: Shear) -> Strengths:
    return shear.strengths_of(example_case(code), rules)


def _efficiency(factors: tuple[float, float, float]) -> str:
    greatest, constant, divisor = factors
    if divisor == inf:
        return exact(greatest * min(constant, 1))
    falling = f"{exact(constant)} − f_{{ck}}/{exact(divisor)}"
    return f"{exact(greatest)} min(1; {falling})" if constant > 1 else f"{exact(greatest)} ({falling})"


@rule(Phrase("Strength of concrete in shear"), *_keys("alpha_cc greatest_f_ck"))
def shear_strengths(code: Code) -> Statement | None:
    if not ((rules := code.shear) and (rules.alpha_cc or rules.greatest_f_ck < inf)):
        return None
    value = [f"α_{{cc}} = {exact(rules.alpha_cc)}"] if rules.alpha_cc else []
    value += [f"f_{{ck}} ≤ {exact(rules.greatest_f_ck)} MPa"] * (rules.greatest_f_ck < inf)
    return Statement(
        value,
        lambda: Example(["C30/37"], [f"f_{{cd}} = {about(_strengths(code, rules).f_cd)} MPa"]),
        [Shear.strengths],
    )


@rule(
    Phrase("Shear resistance of the concrete"),
    *_keys("c_rd_c k1 v_min v_min_over_gamma_c nu gamma_v"),
    is_national=True,
    is_for=is_any,
)
def shear_of_concrete(code: Code) -> Statement | None:
    if code.is_aci:
        return _concrete_under_aci()
    if not (rules := code.shear):
        return None

    def example() -> Example:
        of_2023 = ["V_{Ed} = 100 kN", "M_{Ed} = 150 kNm"] * bool(rules.gamma_v)
        force = rules.of_concrete(_BEAM, _strengths(code, rules), _FORCES)
        return Example([*_GIVEN, "ρ_{l} = 0.01", "*N* = −300 kN", *of_2023], [f"V_{{Rd,c}} = {about(force)} kN"])

    value = _concrete_2023(rules.gamma_v) if rules.gamma_v else _concrete_2004(rules)
    functions = [Shear.of_concrete, *[Shear.stress_2004] * (not rules.gamma_v)]
    return Statement([*value, f"ρ_{{l}} ≤ {exact(GREATEST_RHO_L)}"], example, functions)


def _concrete_2004(rules: Shear) -> list[str]:
    shallow, deep = (f"{exact(v)}{'/γ_{c}' * rules.v_min_over_gamma_c} *k*^{{1.5}} √f_{{ck}}" for v in rules.v_min)
    least = [f"v_{{min}} = {shallow}"]
    if deep != shallow:
        least = [f"*d* ≤ {mm(SHALLOW)}: {least[0]}", f"*d* ≥ {mm(DEEP)}: v_{{min}} = {deep}"]
    by_steel = f"{exact(rules.c_rd_c)}/γ_{{c}} *k* (100 ρ_{{l}} f_{{ck}})^{{1/3}}"
    return [
        f"V_{{Rd,c}} = (max({by_steel}; v_{{min}}) + {exact(rules.k1)} σ_{{cp}}) b_{{w}} *d*",
        *least,
        "0 ≤ V_{Rd,c} ≤ 0.5 ν f_{cd} b_{w} *d*",
        f"ν = {_efficiency(rules.nu)}",
        "*k* = 1 + √(200/*d*) ≤ 2",
        "σ_{cp} ≤ 0.2 f_{cd}",
    ]


def _concrete_2023(gamma_v: float) -> list[str]:
    return [
        "V_{Rd,c} = 0.66/γ_{V} (100 ρ_{l} f_{ck} d_{dg}/(k_{vp} *d*))^{1/3} b_{w} *z*",
        "V_{Rd,c} ≥ 11/γ_{V} √(f_{ck} d_{dg}/(f_{yd} *d*)) b_{w} *z*",
        f"γ_{{V}} = {exact(gamma_v)}",
        "d_{dg} = 16 mm + d_{g} min(1; (60/f_{ck})^{2}) ≤ 40 mm",
        "k_{vp} = 1 + *N* *d*/(3 *V* a_{cs}) ≥ 0.1",
        "a_{cs} = max(*M*/*V*; *d*)",
        "*N* > 0: a_{cs} = *d*",
    ]


def _concrete_under_aci() -> Statement:
    value = (
        "A_{v} ≥ A_{v,min}: V_{c} = (2 √*f*′_{c} + *p*) b_{w} *d*",
        "A_{v} < A_{v,min}: V_{c} = (8 λ_{s} ρ_{w}^{1/3} √*f*′_{c} + *p*) b_{w} *d*",
        "*p* = P_{u}/(6 A_{g}) ≤ 0.05 *f*′_{c}",
        "λ_{s} = √(2/(1 + *d*/10 in)) ≤ 1",
        "0 ≤ V_{c} ≤ 5 √*f*′_{c} b_{w} *d*",
        "√*f*′_{c} ≤ 100 psi",
    )
    return Statement(
        value,
        lambda: Example(
            [*_US_GIVEN, "P_{u} = 200 kip", "A_{v} ≥ A_{v,min}"],
            [f"V_{{c}} = {about(aci_shear.v_c(_US_WEB, 5 * KSI, -200 * KIP, has_least_ties=True) / KIP)} kip"],
        ),
        [aci_shear.v_c],
    )


@rule(
    Phrase("Shear resistance with links"),
    *_keys("nu_1 greatest_cot greatest_cot_under_tension cot_fall_under_tension cot_share_for_class_a"),
    *_keys("has_crack_friction lever_follows_cover"),
    is_national=True,
    is_for=is_any,
)
def shear_of_links(code: Code) -> Statement | None:
    if code.is_aci:
        return _ties_under_aci()
    if not (rules := code.shear):
        return None

    def example() -> Example:
        web = _BEAM._replace(z=rules.lever_arm(_BEAM.d, 0.035))
        truss = rules.truss(web, _strengths(code, rules), Action(100.0), 500e-6)
        given = [*_GIVEN, "a_{sw} = 500 mm²/m", "*N* = 0", *["*c* = 35 mm"] * rules.lever_follows_cover]
        return Example(given, [f"cot θ = {about(truss.cot_theta)}", f"V_{{Rd}} = {about(truss.resistance)} kN"])

    value = [
        "V_{Rd,s} = a_{sw} *z* f_{yd} cot θ",
        "V_{Rd,max} = α_{cw} b_{w} *z* ν_{1} f_{cd}/(cot θ + tan θ)",
        f"ν_{{1}} = {_efficiency(rules.nu_1)}",
        "*z* = 0.9 *d*" + " ≤ max(*d* − 2 *c*; *d* − *c* − 30 mm)" * rules.lever_follows_cover,
        *_angle_limits(rules),
    ]
    return Statement(value, example, [Shear.truss, Shear.cot_limit, Shear.lever_arm])


def _angle_limits(rules: Shear) -> list[str | Phrase]:
    greatest = exact(rules.greatest_cot)
    limits: list[str | Phrase] = [f"1 ≤ cot θ ≤ {greatest}"]
    if rules.greatest_cot_under_tension:
        limits.append(f"*N* > 0: cot θ ≤ {exact(rules.greatest_cot_under_tension)}")
    if rules.cot_fall_under_tension:
        limits.append(f"*N* > 0: cot θ ≤ {greatest} − {exact(rules.cot_fall_under_tension)} *N*/*V*")
    if rules.cot_share_for_class_a < 1:
        limits.append(Phrase("{share} of that with steel of class A", share=exact(rules.cot_share_for_class_a)))
    if rules.has_crack_friction:
        limits.append("cot θ ≤ (1.2 + 1.4 σ_{cp}/f_{cd})/(1 − V_{Rd,cc}/V_{Rd,s})")
        limits.append("V_{Rd,cc} = 0.24 f_{ck}^{1/3} (1 − 1.2 σ_{cp}/f_{cd}) b_{w} *z*")
    return limits


def _ties_under_aci() -> Statement:
    value = (
        f"V_{{u}} ≤ {exact(aci_shear.SHEAR_PHI)} (V_{{c}} + V_{{s}})",
        "V_{s} = A_{v} f_{yt} *d*/*s* ≤ 8 √*f*′_{c} b_{w} *d*",
        f"f_{{yt}} ≤ {exact(aci_shear.GREATEST_TIE_STEEL / KSI)} ksi",
        "*s* ≤ min(*d*/2; 24 in)",
        "V_{s} > 4 √*f*′_{c} b_{w} *d*: *s* ≤ min(*d*/4; 12 in)",
    )
    return Statement(
        value,
        lambda: Example(
            [*_US_GIVEN, "A_{v} = 0.22 in²", "*s* = 8 in", "f_{yt} = 60 ksi"],
            [f"V_{{s}} = {about(aci_shear.v_s(_US_WEB, 5 * KSI, 60 * KSI, 0.22 / 8 * INCH, 8 * INCH) / KIP)} kip"],
        ),
        [aci_shear.v_s],
    )


@rule(
    Phrase("Links that count in shear"),
    *_keys("least_links least_links_by_f_ctm spacing_share_of_d spacing_bands"),
    is_national=True,
    is_for=is_any,
)
def least_shear_links(code: Code) -> Statement | None:
    if code.is_aci:
        return _least_ties_under_aci()
    if not (rules := code.shear):
        return None

    def example() -> Example:
        least = rules.least_a_sw(_BEAM.b_w, _strengths(code, rules))
        return Example(
            [*_GIVEN, *["V_{Ed} = 0.5 V_{Rd,max}"] * bool(rules.spacing_bands)],
            [f"a_{{sw}} ≥ {about(1e6 * least)} mm²/m", f"*s* ≤ {mm(rules.greatest_spacing(_BEAM, 30, 0.5, 1.0))}"],
        )

    strength = "f_{ctm}" if rules.least_links_by_f_ctm else "√f_{ck}"
    spacings = [
        f"V_{{Ed}} ≤ {exact(use)} V_{{Rd,max}}: *s* ≤ min({exact(share)} *h*; {mm(usual)})"
        + f", {mm(if_strong)} (f_{{ck}} > {exact(NORMAL_STRENGTH)})" * (if_strong != usual)
        for use, share, usual, if_strong in rules.spacing_bands or ()
    ]
    value = [
        f"a_{{sw}} ≥ {exact(rules.least_links)} b_{{w}} {strength}/f_{{yk}}",
        *(spacings or [f"*s* ≤ {exact(rules.spacing_share_of_d)} *d*"]),
    ]
    return Statement(value, example, [Shear.least_a_sw, Shear.greatest_spacing])


def _least_ties_under_aci() -> Statement:
    value = (
        f"V_{{u}} > {exact(aci_shear.UNREINFORCED_SHARE)} φ V_{{c}}: A_{{v}} ≥ A_{{v,min}}",
        "A_{v,min} = max(0.75 √*f*′_{c}; 50 psi) b_{w} *s*/f_{yt}",
    )
    return Statement(
        value,
        lambda: Example(
            ["b_{w} = 16 in", "*f*′_{c} = 5 ksi", "*s* = 8 in", "f_{yt} = 60 ksi"],
            [f"A_{{v,min}} = {about(8 * aci_shear.least_a_v(16 * INCH, 5 * KSI, 60 * KSI) / INCH)} in²"],
        ),
        [aci_shear.least_a_v, shear.way_under_aci],
    )


@rule(Phrase("Shear in a column"), is_for=is_any)
def column_shear(code: Code) -> Statement | None:
    if not (code.is_aci or code.shear):
        return None

    def example() -> Example:
        case = example_case(code, top=90.0, bottom=-30.0)._replace(length=3.0)
        (action, _), (web, _) = shear.actions_of(case, (0.0, 0.0)), shear.webs_of(case, example_bars(0.020))
        given = ["*h* = 400 mm", "d_{1} = 50 mm", "*l* = 3 m", "*M* = 90 kNm; −30 kNm"]
        return Example(given, [f"*V* = {about(action.shear)} kN", f"*d* = {mm(web.d)}"])

    value: list[str | Phrase] = [
        Phrase("the greatest slope of the first-order moments, and π Δ*M*/l_{0} more if the column sways"),
        Phrase("the bars of one face count, and {count} legs of a link", count=LEGS),
    ]
    if code.is_aci:
        circle = f"b_{{w}} = *D*, *d* = {exact(aci_shear.ROUND_DEPTH)} *D*, A_{{sl}} = A_{{s}}/2"
    else:
        value += ["*z* ≤ *h* − 2 d_{1}", "α_{cw} = 2.5 (1 − |*N*|/(A_{c} f_{cd} + A_{s} f_{yd})) ≤ 1"]
        circle = (
            f"b_{{w}} = *D*/√2, *d* = *D*/2 + 2 r_{{s}}/π, *z* = {exact(ROUND_LEVER)} *d*, A_{{sl}} = A_{{s}}/2, "
            f"{exact(ROUND_LINK_SHARE)} a_{{sw}}"
        )
    value.append(Phrase("a circle takes the resultant, with {values}", values=circle))
    return Statement(value, example, [shear.shear_of, shear.actions_of, shear.webs_of])


@rule(Phrase("Shear in two directions"), is_for=is_any)
def biaxial_shear(code: Code) -> Statement | None:
    given = ["η_{y} = 0.6", "η_{z} = 0.7"]
    if code.is_aci:
        return Statement(
            ["η = V_{u}/(φ V_{n}) ≤ 1", "min(η_{y}; η_{z}) > 0.5: η_{y} + η_{z} ≤ 1.5"],
            lambda: Example(given, [f"η = {about(aci_shear.interaction(0.6, 0.7))}"]),
            [aci_shear.interaction],
        )
    if not code.shear:
        return None
    ways = [ShearWay(share, 1.0, 1.0, 1.0) for share in (0.6, 0.7)]
    return Statement(
        ["η = V_{Ed}/V_{Rd}", "η_{y} + η_{z} ≤ 1"],
        lambda: Example(given, [f"η = {about(shear.both_ways(ways))}"]),
        [shear.both_ways],
    )
