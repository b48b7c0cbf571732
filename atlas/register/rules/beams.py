"""The rules of beams and slabs: their deflection, and the redistribution of their moments.

Modules that load the compiler are imported where they are needed, so that a query does not wait for it.
"""

from functools import partial

from atlas.mechanics.codes import ageing, beams, concrete, linear_creep, rotation
from atlas.mechanics.codes import span_to_depth as span_rules
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.redistribution import Redistribution
from atlas.mechanics.deflection.model import PLAIN, DeflectionModel
from atlas.mechanics.deflection.section import TransformedSection
from atlas.mechanics.deflection.stiffening import zeta
from atlas.mechanics.section.outline import rectangle
from atlas.register.rule import BEAMS, Example, Statement, rule
from atlas.register.rules.figures import about, exact, one
from atlas.tools.phrases import Phrase

service_rule = partial(rule, subject=BEAMS, is_for=lambda code: bool(code.creep_code))
plastic_rule = partial(rule, subject=BEAMS, is_for=lambda code: bool(code.redistribution))

_CLASS = "C30/37"
_BEAM = _CLASS, "*b* = 300 mm", "*h* = 600 mm", "*d* = 550 mm"
_OUTLINE = rectangle(one(0.3), one(0.6))
_FIXED = Phrase("whatever the annex")


def _model(code: Code) -> DeflectionModel:
    return DeflectionModel(concrete=_CLASS, method=PLAIN, modulus=code.creep_code, creep_code=code.creep_code)


@service_rule(Phrase("Design load of beams and slabs"))
def beam_loads(code: Code) -> Statement:
    return Statement(
        [f"{exact(beams.GAMMA_G)} *g* + {exact(beams.GAMMA_Q)} *q*", _FIXED],
        lambda: Example(["*g* = 7 kN/m²", "*q* = 3 kN/m²"], [f"{about(beams.design_load(one(7), one(3)))} kN/m²"]),
        [beams.design_load],
    )


@service_rule(Phrase("Steel of beams and slabs"))
def beam_strength(code: Code) -> Statement:
    from atlas.mechanics.deflection.strength import both_steels, steel_for

    value = (
        f"f_{{cd}} = {exact(beams.ALPHA_CC)} f_{{ck}}/{exact(beams.GAMMA_C)}",
        f"f_{{yd}} = f_{{yk}}/{exact(beams.GAMMA_S)}",
        f"ε_{{s}} ≤ {exact(beams.STEEL_LIMIT)} ‰",
        f"*x*/*d* ≤ {exact(beams.GREATEST_XI)}",
        _FIXED,
    )
    return Statement(
        value,
        lambda: Example(
            [*_BEAM, "M_{Ed} = 300 kNm"],
            [f"A_{{s}} = {about(1e4 * steel_for(_model(code), _OUTLINE, one(0.55), one(0.3)))} cm²"],
        ),
        [steel_for, both_steels],
    )


@service_rule(Phrase("Least steel of beams and slabs"))
def beam_least_steel(code: Code) -> Statement:
    from atlas.mechanics.deflection.strength import least_steel

    return Statement(
        ["A_{s} ≥ *W* f_{ctm}/(0.9 *d* f_{yk})", _FIXED],
        lambda: Example(_BEAM, [f"A_{{s}} ≥ {about(1e4 * least_steel(_model(code), _OUTLINE, one(0.55)))} cm²"]),
        [least_steel],
    )


@service_rule(Phrase("Tensile strength"))
def tensile_strength(code: Code) -> Statement:
    return Statement(
        ["f_{ck} ≤ 50: f_{ctm} = 0.30 f_{ck}^{2/3}", "f_{ck} > 50: f_{ctm} = 2.12 ln(1 + f_{cm}/10)"],
        lambda: Example([_CLASS], [f"f_{{ctm}} = {about(concrete.tensile_strength(30))} MPa"]),
        [concrete.tensile_strength],
    )


@service_rule(Phrase("Flexural strength"))
def flexural_strength(code: Code) -> Statement:
    return Statement(
        ["f_{ctm,fl} = max(1.6 − *h*/1000 mm; 1) f_{ctm}", Phrase("or by Model Code 90")],
        lambda: Example([_CLASS, "*h* = 200 mm"], [f"f_{{ctm,fl}} = {about(_model(code).f_ct_fl(one(0.2)))} MPa"]),
        [DeflectionModel.f_ct_fl, *(strength.over_f_ctm for strength in beams.FLEXURAL_STRENGTHS.values())],
    )


@service_rule(Phrase("Modulus of concrete"))
def secant_modulus(code: Code) -> Statement:
    factors = "; ".join(map(exact, ageing.AGGREGATES.values()))
    value = (
        ageing.MODULUS_FORMULAS[str(code.creep_code)],
        Phrase("times {factors} for basalt, quartzite, limestone and sandstone", factors=factors),
    )
    return Statement(
        value,
        lambda: Example([_CLASS], [f"E_{{cm}} = {about(_model(code).secant_modulus / 1000)} GPa"]),
        [ageing.secant_modulus, ageing.secant_share],
    )


@service_rule(Phrase("Shrinkage"))
def shrinkage(code: Code) -> Statement:
    def example() -> Example:
        strain = ageing.shrinkage(str(code.creep_code), 30, "N", one(50), one(200), one(7), one(ageing.SEVENTY_YEARS))
        given = _CLASS, "CEM N", "RH = 50 %", "h_{0} = 200 mm", "t_{s} = 7 d", f"*t* = {exact(ageing.SEVENTY_YEARS)} d"
        return Example(given, [f"ε_{{cs}} = {about(strain)} ‰"])

    return Statement(
        [ageing.CREEP_CODES[str(code.creep_code)], "ε_{cs} = ε_{cd} + ε_{ca}"], example, [ageing.shrinkage]
    )


@service_rule(Phrase("Creep under a high stress"))
def nonlinear_creep(code: Code) -> Statement:
    value = (
        f"φ × exp(1.5 (σ_{{c}}/f_{{ck}} − {exact(linear_creep.GREATEST_LINEAR_STRESS)}))",
        f"σ_{{c}} ≤ {exact(linear_creep.GREATEST_NONLINEAR_STRESS)} f_{{cm}}",
    )
    return Statement(
        value,
        lambda: Example(["σ_{c} = 0.6 f_{ck}"], [f"φ × {about(linear_creep.nonlinear_factor(one(0.6)))}"]),
        [linear_creep.nonlinear_factor],
    )


@service_rule(Phrase("Effective modulus"))
def effective_modulus(code: Code) -> Statement:
    def example() -> Example:
        modulus = _model(code).replace(E_cm=33_000).effective_modulus(one(2))
        return Example(["E_{cm} = 33 GPa", "φ = 2", "χ = 1"], [f"E_{{c,eff}} = {about(modulus / 1000)} GPa"])

    value = "E_{c,eff} = E_{cm}/(1 + χ φ)", Phrase("χ = 1 in the plain method")
    return Statement(value, example, [DeflectionModel.effective_modulus])


@service_rule(Phrase("Tension stiffening"))
def tension_stiffening(code: Code) -> Statement:
    factors = Phrase(
        "β = {sustained} under a lasting load, and {short} under a short one",
        **{duration: exact(beta) for duration, beta in beams.BETA.items()},
    )
    return Statement(
        ["ζ = 1 − β (M_{cr}/*M*)^{2}", factors],
        lambda: Example(["M_{cr}/*M* = 0.6", "β = 0.5"], [f"ζ = {about(zeta(_model(code), one(0.6), one(0)))}"]),
        [zeta],
    )


@service_rule(Phrase("Curvature from shrinkage"))
def shrinkage_curvature(code: Code) -> Statement:
    section = TransformedSection(one(10_000), one(0.3), one(0.006), one(0.0004))
    return Statement(
        ["1/r_{cs} = ε_{cs} α_{e} *S*/*I*", f"α_{{e}} = {exact(beams.STEEL_MODULUS)} MPa/E_{{c,eff}}"],
        lambda: Example(
            ["ε_{cs} = −0.5 ‰", "α_{e} = 20", "*S* = 400 cm³", "*I* = 60 dm⁴"],
            [f"1/r_{{cs}} = {about(section.warping(one(-0.5)))} /m"],
        ),
        [TransformedSection.warping],
    )


@service_rule(Phrase("Limits of deflection, unless they are given"))
def deflection_limits(code: Code) -> Statement:
    limits = beams.SAG_LIMIT, beams.INCREMENT_LIMIT
    return Statement(
        [Phrase("*L*/{total} in all, and *L*/{later} after partitions are built", total=limits[0], later=limits[1])],
        lambda: Example(["*L* = 6 m"], [f"{about(6000 / limit)} mm" for limit in limits]),
    )


@service_rule(Phrase("Ratio of span to depth, for comparison"))
def span_to_depth(code: Code) -> Statement:
    value = (
        "*L*/*d* = *K* [11 + 1.5 √f_{ck} ρ_{0}/ρ + 3.2 √f_{ck} max(ρ_{0}/ρ − 1; 0)^{3/2}]",
        "ρ_{0} = √f_{ck}/1000",
        f"× {exact(span_rules.EN_STEEL_STRESS)} MPa/σ_{{s}}",
    )
    return Statement(
        value,
        lambda: Example(
            [_CLASS, "ρ = 0.5 %", "*K* = 1"], [f"*L*/*d* = {about(span_rules.en_slenderness(30, one(0.005)))}"]
        ),
        [span_rules.en_slenderness, *(span_rules.RULES[name].suffices for name in ("en-table", "en-stress"))],
    )


_KEYS_OF_DELTA = ("k1", "k2", "k3", "k4", "k5", "k6", "strong_above", "slopes_follow_e_cu", "ductility_classes")


@plastic_rule(
    Phrase("Redistribution without a check of rotation"),
    *(f"redistribution.{key}" for key in _KEYS_OF_DELTA),
    is_national=True,
)
def redistribution(code: Code) -> Statement:
    from atlas.mechanics.plastic.redistribution import RedistributionRule, rule_of

    limits = code.redistribution
    assert limits
    slope = " (0.6 + 1.4 ‰/ε_{cu2})" * limits.slopes_follow_e_cu
    value = [f"δ ≥ {exact(limits.k1)} + {exact(limits.k2)}{slope} *x*/*d*"]
    if limits.strong_above < max(code.classes.values()):
        value.append(
            f"f_{{ck}} > {exact(limits.strong_above)}: δ ≥ {exact(limits.k3)} + {exact(limits.k4)}{slope} *x*/*d*"
        )
    value += [
        f"{name}: δ ≥ {exact(least)}"
        for name, least in zip(limits.ductility_classes, (limits.k5, limits.k6), strict=True)
    ]
    return Statement(
        value,
        lambda: Example(
            [_CLASS, limits.ductility_classes[0], "*x*/*d* = 0.35"],
            [f"δ ≥ {about(rule_of(code.name, _CLASS).least_delta(one(0.35), 'high'))}"],
        ),
        [Redistribution.line, RedistributionRule.least_delta],
    )


@plastic_rule(
    Phrase("Deepest compression zone"),
    *(f"redistribution.{key}" for key in ("greatest_xi", "greatest_xi_if_strong", "steel_limit")),
)
def hinge_depth(code: Code) -> Statement:
    limits = code.redistribution
    assert limits
    value: list[str | Phrase] = [f"*x*/*d* ≤ {exact(limits.greatest_xi)}"]
    if limits.strong_above < max(code.classes.values()):
        value.append(f"f_{{ck}} > {exact(limits.strong_above)}: *x*/*d* ≤ {exact(limits.greatest_xi_if_strong)}")
    value += [f"ε_{{s}} ≤ {exact(limits.steel_limit)} ‰"] if limits.steel_limit else []
    return Statement(
        [*value, "δ ≤ 1"],
        lambda: Example([_CLASS], [f"*x*/*d* ≤ {about(limits.line(30, 3.5).greatest_xi)}"]),
        [Redistribution.line],
    )


def _has_curve(code: Code) -> bool:
    return bool(code.redistribution and code.redistribution.has_rotation_curve)


@plastic_rule(
    Phrase("Allowed plastic rotation"), "redistribution.has_rotation_curve", is_national=True, is_for=_has_curve
)
def allowed_rotation(code: Code) -> Statement:
    classes = ", ".join(rotation.CLASSES_WITH_CURVE)
    return Statement(
        [Phrase("the closed form behind the figure, for steel of the classes {classes}", classes=classes)],
        lambda: Example(
            ["B500B", "*x*/*d* = 0.2", "λ = 3"],
            [f"θ_{{pl,d}} = {about(1000 * rotation.allowed_rotation('B', one(0.2)))} mrad"],
        ),
        [rotation.allowed_rotation],
    )


@plastic_rule(Phrase("Factor for the shear slenderness"), is_for=_has_curve)
def shear_slenderness(code: Code) -> Statement:
    return Statement(
        [f"k_{{λ}} = √(λ/{exact(rotation.BASIC_SLENDERNESS)})", "λ = *M*/(*V* *d*)"],
        lambda: Example(["λ = 5"], [f"k_{{λ}} = {about(rotation.k_lambda(5.0))}"]),
        [rotation.k_lambda],
    )
