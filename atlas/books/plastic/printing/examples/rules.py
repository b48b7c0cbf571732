"""The examples of the charts R. Lengths are in m, and forces in kN."""

from typing import Any

from atlas.books.families.worked import OutOfReach, Worked
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import terms
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.redistribution import rule_of
from atlas.tools.phrases import Phrase

_B, _D, _SPAN, _DELTA = 0.3, 0.55, 8.0, 0.7
_SECTION = "*b* = 30 cm", "*d* = 55 cm"
_SUPPORT, _TWO_SPANS = Phrase("The support of a continuous beam"), Phrase("A beam over two spans")
_SLAB = Phrase("A slab on four edges")
_PUBLISHED_RULE_SETS = "env-to-c35", "env-from-c40"
_PUBLISHED_XI, _PUBLISHED_ROTATION = 0.189, 18.2
"""The one point of the prestandard's curve that DAfStb Heft 425 prints, for class H."""


def bending(options: Options, model: PlasticModel, worked: Worked) -> None:
    concrete = _concrete(options)
    at = _rule_set(worked, "omega", model, concrete)
    worked.given(_SUPPORT, *_SECTION, "M_{Ed} = 250 kNm", concrete, terms.RULES.names[at["rules"]])
    f_cd = _strength(worked, model, concrete)
    at["mu"] = worked.work("μ = M_{Ed}/(*b* *d*^{2} f_{cd})", 0.25 / (_B * _D**2 * f_cd), 3, up=True)
    worked.choose(_steel(worked, model, worked.read("omega", at), f_cd))


def redistribution(options: Options, model: PlasticModel, worked: Worked) -> None:
    concrete = _concrete(options)
    at = _rule_set(worked, "redistribution", model, concrete)
    worked.given(
        _SUPPORT, *_SECTION, "M_{el} = 320 kNm", concrete, terms.STEEL.names["B"], terms.RULES.names[at["rules"]]
    )
    f_cd = _strength(worked, model, concrete)
    at["mu_el"] = worked.work("μ_{el} = M_{el}/(*b* *d*^{2} f_{cd})", 0.32 / (_B * _D**2 * f_cd), 3, up=True)
    moment = worked.work("M_{Ed} = δ_{min} M_{el}", 320 * worked.read("redistribution", at), 0, "kNm", up=True)
    worked.choose(("M_{Ed} =", moment, "kNm"), _steel(worked, model, worked.read("redistributed-omega", at), f_cd))


def secant_stiffness(options: Options, model: PlasticModel, worked: Worked) -> None:
    at, h = worked.near("yield-stiffness", concrete="C30/37", b_f=1, sign="sagging"), _D / options.d_h
    flange, depth = at["b_f"] * _B, at["h_f"] * _D
    of_flange = ("b_{f} = {b_f} cm", "h_{f} = {h_f} cm") if at["b_f"] > 1 else ()
    facts = "b_{w} = 30 cm", "*d* = 55 cm", *of_flange, "A_{s} = 12.6 cm²", at["concrete"]
    worked.given(Phrase("The span of a beam, for a frame program"), *facts, b_f=100 * flange, h_f=100 * depth)
    at["rho"] = worked.work("ρ = A_{s}/(b_{w} *d*)", 12.6 / (100 * _B * _D), 2, "%")
    gross = model.mean_values(at["concrete"]).modulus * float(relations.gross_inertia(flange, depth, _B, h))
    gross = worked.work("E_{cm} *I*", gross, 0, "MNm²")
    worked.choose(
        ("*EI*_{m} =", worked.work("*EI*_{m}", gross * worked.read("yield-stiffness", at), 0, "MNm²"), "MNm²")
    )


def demand(model: PlasticModel, ratio: float, worked: Worked) -> None:
    """The whole check: moment, redistribution, demand, capacity, verdict. `ratio` is that of the spans."""
    table = "rotation-demand" if ratio == 1 else "unequal-demand"
    at = worked.near(table, concrete="C30/37", system="two-span", load="uniform", delta=_DELTA, span_ratio=ratio)
    f_cd = rule_of(model.code, at["concrete"]).f_cd
    is_published = relations.rule_set_of(model.code, at["concrete"]) in _PUBLISHED_RULE_SETS
    # The load gives the prestandard the x/d of its one published capacity.
    mu, steel = (0.104, "B") if is_published else (0.19, "C")
    elastic = _SPAN**2 * (1 + ratio**3) / (8 + 8 * ratio)
    q = float(int(1000 * mu * _B * _D**2 * f_cd / _DELTA / elastic))
    facts = "*l* = 8 m", "l_{2} = {short} m", *_SECTION, "*q* = {q} kN/m", "δ = 0.7", at["concrete"]
    worked.given(_TWO_SPANS, *facts, terms.STEEL.names[steel], short=ratio * _SPAN, q=q)
    formula = "*q* *l*^{2}/8" if ratio == 1 else "*q* (*l*^{3} + l_{2}^{3})/[8 (*l* + l_{2})]"
    moment = worked.work(f"M_{{el}} = {formula}", q * elastic, 0, "kNm")
    moment = worked.work("M_{Ed} = δ M_{el}", _DELTA * moment, 0, "kNm")
    xi = _zone(worked, model, at["concrete"], moment)
    theta = worked.work("θ", worked.read(table, at | {"xi": xi}) * _SPAN / _D, 1, "mrad", up=True)
    if worked.has("allowed-rotation"):
        shear = worked.work("*V* = *q* *l*/2 + M_{Ed}/*l*", q * _SPAN / 2 + moment / _SPAN, 0, "kN")
        _check_rotation(worked, theta, steel, xi, moment, shear)
    elif is_published and abs(xi - _PUBLISHED_XI) < 0.005:
        source = worked.edition.say("θ_{pl,d} of the prestandard at ξ = 0.19, class H, from DAfStb Heft 425")
        worked.check("θ", theta, "θ_{pl,d}", worked.work(source, _PUBLISHED_ROTATION, 0, "mrad"), "mrad")
    else:
        worked.choose(("θ_{pl,d} ≥", theta, "mrad"))


def capacity(options: Options, model: PlasticModel, worked: Worked) -> None:
    concrete = _concrete(options)
    facts = *_SECTION, "M_{Ed} = 340 kNm", "*V* = 280 kN", "θ = 12 mrad", concrete, terms.STEEL.names["C"]
    worked.given(Phrase("A hinge whose rotation a frame program has given"), *facts)
    _check_rotation(worked, 12, "C", _zone(worked, model, concrete, 340), 340, 280)


def slenderness(model: PlasticModel, proves: bool, worked: Worked) -> None:
    # At an ordinary delta, the model's lines lie above the chart.
    wanted = {"steel": "C", "delta": _DELTA} if proves else {"steel": "B", "delta": 0.6}
    at = worked.near("greatest-slenderness", concrete="C30/37", system="two-span", **wanted)
    facts = "*l* = 8 m", *_SECTION, "M_{Ed} = {moment} kNm", "δ = {delta}", at["concrete"]
    moment = round(1000 * 0.2 * _B * _D**2 * rule_of(model.code, at["concrete"]).f_cd, -1)
    worked.given(_TWO_SPANS, *facts, terms.STEEL.names[at["steel"]], moment=moment, **at)
    at["xi"] = _zone(worked, model, at["concrete"], moment)
    worked.check("*l*/*d*", round(_SPAN / _D, 1), "max *l*/*d*", worked.read("greatest-slenderness", at), proves=proves)


def yield_lines(worked: Worked) -> None:
    at = worked.near("yield-line", edges="1-2", ratio=1.4, fixity=1.5)
    _given_slab(worked, at, "m_{Rd} = 20 kNm/m")
    worked.work(worked.edition.say("*m* by yield lines, too small"), 350 * worked.read("yield-line", at), 1, "kNm/m")
    moment = worked.work(
        worked.edition.say("*m* by strips, safe"), 350 * worked.read("uniform-strips", at), 1, "kNm/m", up=True
    )
    worked.check("*m*", moment, "m_{Rd}", 20, "kNm/m")


def strips(worked: Worked) -> None:
    at = worked.near("strip", edges="1-2", zone=0.25, fixity=1, strip="short-middle")
    _given_slab(worked, at, "*c* = 1.25 m")
    worked.choose(("m_{Rd} ≥", worked.work("*m*", 350 * worked.read("strip", at), 1, "kNm/m", up=True), "kNm/m"))


def _given_slab(worked: Worked, at: dict[str, Any], fact: str) -> None:
    facts = "*a* = 5 m", "*b* = 7 m", "*q* = 14 kN/m²", "*m*′/*m* = {fixity}", fact
    worked.given(_SLAB, *facts, terms.EDGES.names[at["edges"]], **at)


def _concrete(options: Options) -> str:
    return "C30/37" if "C30/37" in options.concrete else options.concrete[-1]


def _rule_set(worked: Worked, table: str, model: PlasticModel, concrete: str) -> dict[str, Any]:
    name = relations.rule_set_of(model.code, concrete)
    if name is None or not worked.has(table):
        raise OutOfReach
    at = worked.near(table, rules=name, steel="high", e_su=min(rule_of(model.code, concrete).e_su, 100))
    if at["rules"] != name:
        raise OutOfReach
    return at


def _strength(worked: Worked, model: PlasticModel, concrete: str) -> float:
    return worked.work("f_{cd}", rule_of(model.code, concrete).f_cd, 1, "MPa")


def _steel(worked: Worked, model: PlasticModel, omega: float, f_cd: float) -> tuple[str, float, str]:
    _, gamma_s = model.rules.factors["persistent"]
    area = 1e4 * omega * _B * _D * f_cd / (model.f_yk / gamma_s)
    return "A_{s} ≥", worked.work("A_{s} = ω *b* *d* f_{cd}/f_{yd}", area, 1, "cm²", up=True), "cm²"


def _zone(worked: Worked, model: PlasticModel, concrete: str, moment: float) -> float:
    at, f_cd = _rule_set(worked, "xi", model, concrete), _strength(worked, model, concrete)
    at["mu"] = worked.work("μ = M_{Ed}/(*b* *d*^{2} f_{cd})", moment / 1000 / (_B * _D**2 * f_cd), 3)
    return worked.read("xi", at)


def _check_rotation(worked: Worked, theta: float, steel: str, xi: float, moment: float, shear: float) -> None:
    slenderness = worked.work("λ_{V} = M_{Ed}/(*V* *d*)", moment / (shear * _D), 2)
    allowed = worked.read("allowed-rotation", {"xi": xi, "shear_slenderness": slenderness, "steel": steel})
    worked.check("θ", theta, "k_{λ} θ_{pl,d}", allowed, "mrad")
