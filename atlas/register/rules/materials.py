"""The partial factors, the laws of concrete and steel, and creep."""

from atlas.mechanics.codes import ageing, concrete
from atlas.mechanics.codes import linear_creep as creep
from atlas.mechanics.codes.aci import KSI
from atlas.mechanics.codes.code import Code, GlobalSafety
from atlas.mechanics.codes.steel import Hardening
from atlas.mechanics.materials import curves, laws
from atlas.mechanics.materials.laws import laws_of
from atlas.register.rule import Example, Statement, Text, is_any, rule
from atlas.register.rules.figures import about, class_near, exact, example_column
from atlas.tools.phrases import Phrase

_STRONG = 70
"""The f_ck of the examples in which the strong classes differ from the others."""

_OF_FACTORS = laws.design_values, vars(Code)["factors"].func
_ONE_LAW = Phrase("the nonlinear law with *f* = f_{cd} and *E* = E_{cd}")
_TWO_LAWS = Phrase(
    "deformations by the nonlinear law with *f* = f_{cm}/γ_{c} and *E* = E_{cd}, and steel at f_{yd}; the "
    "critical section is checked with the parabola, without creep"
)
_BY_CLASS = Phrase("the strains and the modulus go by the code’s table")
_PARAMETERS: dict[object, Text] = {
    concrete.din_parabola: [Phrase("the strains and *n* go by the code’s table")],
    concrete.en_2004_parabola: [
        "f_{ck} ≤ 50: ε_{c2} = 2 ‰; ε_{cu2} = 3.5 ‰; *n* = 2",
        "f_{ck} > 50: ε_{c2} = 2 + 0.085 (f_{ck} − 50)^{0.53}",
        "ε_{cu2} = 2.6 + 35 *t*; *n* = 1.4 + 23.4 *t*",
        "*t* = ((90 − min(f_{ck}; 90))/100)^{4}",
    ],
    concrete.en_2023_parabola: ["ε_{c2} = 2 ‰; ε_{cu2} = 3.5 ‰; *n* = 2"],
    concrete.env_sargin: [_BY_CLASS],
    concrete.din_sargin: [_BY_CLASS],
    concrete.en_2004_sargin: [
        "f_{cm} = f_{ck} + 8; E_{cm} = 22 (f_{cm}/10)^{0.3} GPa",
        "ε_{c1} = 0.7 f_{cm}^{0.31} ≤ 2.8 ‰",
        "f_{ck} < 50: ε_{cu1} = 3.5 ‰",
        "f_{ck} ≥ 50: ε_{cu1} = 2.8 + 27 ((98 − f_{cm})/100)^{4}",
    ],
    concrete.en_2023_sargin: [
        "f_{cm} = f_{ck} + 8; E_{cm} = 9500 f_{cm}^{1/3}; ε_{c1} = 0.7 f_{cm}^{1/3} ≤ 2.8 ‰",
        "ε_{cu1} = 2.8 + 14 (1 − f_{cm}/108)^{4} ≤ 3.5 ‰",
    ],
}


def _concrete_factor(code: Code, situation: str) -> Statement | None:
    if code.global_safety or situation not in code.factors:
        return None

    def example() -> Example:
        column = example_column(code, situation=situation)
        given = column.concrete, f"α_{{cc}} = {exact(code.alpha_cc)}"
        return Example(given, [f"f_{{cd}} = {about(column.f_cd)} MPa"])

    return Statement([f"γ_{{c}} = {exact(code.factors[situation][0])}"], example, _OF_FACTORS)


def _steel_factor(code: Code, situation: str) -> Statement | None:
    if code.global_safety or situation not in code.factors:
        return None
    return Statement(
        [f"γ_{{s}} = {exact(code.factors[situation][1])}"],
        lambda: Example(
            ["f_{yk} = 500 MPa"], [f"f_{{yd}} = {about(example_column(code, situation=situation).f_yd)} MPa"]
        ),
        _OF_FACTORS,
    )


@rule(Phrase("Partial factor for concrete"), "gamma_c", is_national=True)
def gamma_c(code: Code) -> Statement | None:
    return _concrete_factor(code, "persistent")


@rule(Phrase("Partial factor for steel"), "gamma_s", is_national=True)
def gamma_s(code: Code) -> Statement | None:
    return _steel_factor(code, "persistent")


@rule(Phrase("Accidental factor for concrete"), "gamma_c_accidental", is_national=True)
def gamma_c_accidental(code: Code) -> Statement | None:
    return _concrete_factor(code, "accidental")


@rule(Phrase("Accidental factor for steel"), "gamma_s_accidental", is_national=True)
def gamma_s_accidental(code: Code) -> Statement | None:
    return _steel_factor(code, "accidental")


@rule(Phrase("Factor for precast concrete"), "gamma_c_precast")
def gamma_c_precast(code: Code) -> Statement | None:
    return _concrete_factor(code, "precast") if code.gamma_c_precast else None


@rule(Phrase("Global factor of safety"), "global_safety")
def global_safety(code: Code) -> Statement | None:
    if not (factor := code.global_safety):
        return None
    fall = f"{exact(factor.fall)} min(ε_{{s}}/{exact(factor.at_strain)} ‰; 1)"
    return Statement(
        [f"γ = {exact(factor.greatest)} − {fall}"],
        lambda: Example(["ε_{s} = 1.5 ‰"], [f"γ = {about(factor(1.5))}"]),
        [GlobalSafety.__call__],
    )


@rule(Phrase("Highest class of concrete"), "highest_class", is_national=True)
def highest_class(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code, max(code.classes.values()))
        return Example([column.concrete], [f"f_{{cd}} = {about(column.f_cd)} MPa"])

    return Statement([str(code.highest_class)], example)


@rule(Phrase("Design strength of concrete"), "alpha_cc", is_national=True)
def alpha_cc(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code)
        factors = [] if code.global_safety else [f"γ_{{c}} = {exact(laws_of(column).design.gamma_c)}"]
        return Example([column.concrete, *factors], [f"f_{{cd}} = {about(column.f_cd)} MPa"])

    value = [f"f_{{cd}} = {code.f_cd_formula}"]
    symbol = "k_{tc}" if "k_{tc}" in code.f_cd_formula else "α_{cc}"
    value += [f"{symbol} = {exact(code.alpha_cc)}"] * (code.alpha_cc != 1 or symbol in code.f_cd_formula)
    return Statement(value, example, [laws.design_values, concrete.class_strength])


@rule(Phrase("Reduction for strong concrete"), "strength_reduction")
def strength_reduction(code: Code) -> Statement | None:
    if not (reduction := code.reduction):
        return None
    return Statement(
        [code.reduction_formula],
        lambda: Example([f"f_{{ck}} = {_STRONG} MPa"], [f"f_{{cd}} × {about(code.high_strength_reduction(_STRONG))}"]),
        [reduction],
    )


@rule(Phrase("Parabola and rectangle, for sections"), "parabola_law", "alpha")
def parabola(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code, _STRONG, law="parabola")
        law = laws_of(column).concrete
        stress = curves.stress(law.curve, 1.0)
        strains = f"ε_{{c2}} = {about(law.e_c)} ‰", f"ε_{{cu2}} = {about(law.e_cu)} ‰"
        return Example([column.concrete, "ε = 1 ‰"], [*strains, f"σ = {about(stress)} f_{{cd}}"])

    peak = f"{exact(code.alpha)} " * (code.alpha != 1)
    value = f"σ = {peak}f_{{cd}} [1 − (1 − ε/ε_{{c2}})^{{n}}]", *_PARAMETERS.get(code.parabola, ())
    return Statement(value, example, [code.parabola, curves.parabola_law])


@rule(Phrase("Nonlinear law of concrete"), "nonlinear_law", "sargin_factor")
def nonlinear_law(code: Code) -> Statement | None:
    if not (parameters := code.sargin):
        return None

    def example() -> Example:
        name = class_near(code, _STRONG)
        e_c, e_cu, modulus = parameters(name, code.classes[name])
        strains = f"ε_{{c1}} = {about(e_c)} ‰", f"ε_{{cu1}} = {about(e_cu)} ‰"
        return Example([name], [*strains, f"E_{{cm}} = {about(modulus / 1000)} GPa"])

    shape = f"*k* = {exact(code.sargin_factor)} *E* ε_{{c1}}/*f*"
    return Statement(
        ["σ/*f* = (*k* η − η^{2})/(1 + (*k* − 2) η)", "η = ε/ε_{c1}", shape, *_PARAMETERS[parameters]],
        example,
        [parameters, laws.nonlinear_law],
    )


@rule(Phrase("Concrete in the general method"), "default_law", "two_laws")
def general_method(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code)
        stress = curves.stress(laws_of(column).concrete.curve, 1.0) * column.f_cd
        given = column.concrete, f"f_{{cd}} = {about(column.f_cd)} MPa", "ε = 1 ‰"
        return Example(given, [f"σ = {about(stress)} MPa"])

    value = [Phrase("the parabola, unless the nonlinear law is asked for")] * (code.default_law == "parabola")
    if not code.sargin:
        return Statement([Phrase("the parabola")], example)
    return Statement([*value, _TWO_LAWS if code.two_laws else _ONE_LAW], example, [laws.nonlinear_law] * (not value))


@rule(Phrase("Design modulus of concrete"), "gamma_ce", is_national=True)
def gamma_ce(code: Code) -> Statement | None:
    if not code.sargin:
        return None

    def example() -> Example:
        design = laws_of(example_column(code)).design
        given = ["E_{cm} = 33 GPa"] + [f"f_{{ck}}/f_{{cd}} = {about(design.f_ck / design.f_cd)}"] * (not code.gamma_ce)
        return Example(given, [f"E_{{cd}} = {about(design.modulus(33.0))} GPa"])

    value = f"E_{{cm}}/γ_{{cE}}; γ_{{cE}} = {exact(code.gamma_ce)}" if code.gamma_ce else "E_{cm} f_{cd}/f_{ck}"
    return Statement([f"E_{{cd}} = {value}"], example, [laws.DesignValues.modulus])


@rule(Phrase("Creep in the general method"))
def creep_strains(code: Code) -> Statement:
    def example() -> Example:
        both = laws_of(example_column(code, phi_ef=1.5))
        given = f"ε_{{cu}} = {about(both.young_concrete.e_cu)} ‰", "φ_{ef} = 1.5"
        return Example(given, [f"{about(both.concrete.e_cu)} ‰"])

    return Statement([Phrase("all strains of the concrete’s law times 1 + φ_{ef}")], example, [laws.stretched])


@rule(Phrase("Steel with a flat branch"), "steel_modulus", "flat_steel_limit", is_for=is_any)
def steel_law(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code, steel=None if code.is_aci else "flat")
        return Example([f"f_{{yd}} = {about(column.f_yd)} MPa"], [f"ε_{{yd}} = {about(laws_of(column).steel.e_yd)} ‰"])

    limit = f"ε_{{ud}} = {exact(code.flat_steel_limit)} ‰".replace("∞ ‰", "∞")
    modulus = f"{exact(code.steel_modulus / KSI)} ksi" if code.is_aci else f"{exact(code.steel_modulus)} MPa"
    return Statement([f"E_{{s}} = {modulus}", "σ ≤ f_{yd}", limit], example, [laws.steel_law])


@rule(Phrase("Steel with a rising branch"), "hardening", is_national=True)
def hardening(code: Code) -> Statement | None:
    if not (branch := code.hardening):
        return None

    def example() -> Example:
        column = example_column(code, steel="hardening")
        law = laws_of(column).steel
        stress = curves.stress(law.curve, law.e_su) * column.f_yd
        given = "B500B", f"f_{{yd}} = {about(column.f_yd)} MPa"
        return Example(given, [f"ε_{{ud}} = {about(law.e_su)} ‰", f"σ = {about(stress)} MPa"])

    value: list[str | Phrase] = [Phrase("the default") if branch.is_default else Phrase("on request")]
    for name, (ratio, e_uk) in branch.by_ductility.items():
        value.append(f"{name}{': ' * bool(name)}*k* = {exact(ratio)}; ε_{{uk}} = {exact(e_uk)} ‰")
    usable = f"{exact(branch.e_su_share)} " * (branch.e_su_share != 1) + "ε_{uk}" + "/γ_{s}" * branch.e_su_over_gamma_s
    value.append(f"ε_{{ud}} = {usable} ≤ {exact(branch.e_su)} ‰".removesuffix(" ≤ ∞ ‰"))
    return Statement(value, example, [Hardening.__call__, laws.steel_law])


@rule(Phrase("Strain limits of a section"))
def strain_limits(code: Code) -> Statement:
    # The compiler is slow to load, and a query needs this rule only if it is signed off.
    from atlas.mechanics.section.limits import governing_limit, pivot_height

    value = Phrase("ε_{cu} at the edge, ε_{ud} in the steel, and ε_{c} at the depth (1 − ε_{c}/ε_{cu}) *h*")
    return Statement(
        [value],
        lambda: Example(["ε_{c} = 2 ‰", "ε_{cu} = 3.5 ‰"], [f"{about((1 - pivot_height(2.0, 3.5)) / 2)} *h*"]),
        [pivot_height, governing_limit],
    )


@rule(Phrase("Creep coefficient"), "creep_code")
def creep_coefficient(code: Code) -> Statement | None:
    if not (functions := code.creep_code):
        return None
    return Statement(
        [
            ageing.CREEP_CODES[functions],
            "φ = φ_{RH} β(f_{cm}) β(t_{0}) β_{c}(*t*; t_{0})",
            f"*t* = {exact(ageing.SEVENTY_YEARS)} d",
        ],
        lambda: Example(
            ["C30/37", "CEM N", "RH = 50 %", "h_{0} = 200 mm", "t_{0} = 28 d"],
            [f"φ = {about(ageing.final_creep(functions, 30, 'N', 50, 200, 28))}"],
        ),
        [ageing.final_creep],
    )


@rule(Phrase("Effective creep ratio"))
def effective_creep(code: Code) -> Statement:
    return Statement(
        [
            "φ_{ef} = φ(∞; t_{0}) M_{0Eqp}/M_{0Ed} ≤ φ(∞; t_{0})",
            Phrase("both moments include *N* e_{i}, and the worse direction counts"),
        ],
        lambda: Example(
            ["φ = 2", "e_{i} = 15 mm", "N_{Ed} = 1000 kN", "M_{Ed} = 80 kNm", "N_{qp} = 600 kN", "M_{qp} = 40 kNm"],
            [f"φ_{{ef}} = {about(2 * creep.sustained(1000, 600, 80, 40, 0.015).share)}"],
        ),
        [creep.sustained],
    )


@rule(Phrase("Limit of linear creep"))
def linear_creep(code: Code) -> Statement | None:
    if code.global_safety:
        return None
    limit = creep.GREATEST_LINEAR_STRESS
    return Statement(
        [f"σ_{{c}} ≤ {exact(limit)} f_{{ck}}(t_{{0}})", "f_{ck}(*t*) = β_{cc}(*t*) f_{cm} − 8 MPa"],
        lambda: Example(
            ["C30/37", "CEM N", "t_{0} = 7 d"],
            [f"σ_{{c}} ≤ {about(limit * creep.strength_at_loading(30, 'N', 7))} MPa"],
        ),
        [creep.strength_at_loading],
    )
