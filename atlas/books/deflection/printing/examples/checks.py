"""The examples of the charts that check a member whose depth is known. Lengths are in m, and forces in MN."""

from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import terms
from atlas.books.families.worked import OutOfReach, Worked
from atlas.mechanics.codes.ageing import CREEP_CODES
from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.codes.linear_creep import GREATEST_LINEAR_STRESS
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.tools.phrases import Phrase

_CLASS = "C30/37"
_SLAB = Phrase("A simply supported slab")
_SLAB_FACTS = (
    "*L* = 5 m",
    "*h* = 20 cm",
    "*d* = {d} cm",
    "A_{s} = 7.85 cm²/m",
    "*g* = 6.5 kN/m²",
    "*q* = 2.8 kN/m²",
    "ψ_{2} = 0.3",
)
_BEAM_FACTS = "*b* = 30 cm", "*d* = 50 cm", "*d*/*h* = {d_h}", "A_{s1} = 12.6 cm²", "A_{s2} = 3.1 cm²"
_AGEING = "φ = {phi}", "ε_{cs} = {eps_cs} ‰"


def coefficients(options: Options, model: DeflectionModel, worked: Worked) -> None:
    at = worked.near("load-coefficient", d_h=0.85, phi=2.4, concrete=_CLASS)
    model, d = model.replace(concrete=at.get("concrete", _CLASS)), round(0.2 * at["d_h"], 6)
    worked.given(_SLAB, *_SLAB_FACTS, *_AGEING, model.concrete, d=100 * d, eps_cs=-0.5, **at)
    f_ct, modulus = worked.work("f_{ct} = f_{ctm}", model.f_ctm, 2, "MPa"), _modulus(worked, model)
    moment, cracking = _slab_moment(worked), worked.work("M_{cr} = f_{ct} *b* *h*^{2}/6", f_ct * 40 / 6, 1, "kNm")
    at["level"] = worked.work("M_{qp}/M_{cr}", moment / cracking, 2)
    at["rho_alpha"] = worked.work("ρ E_{s}/E_{cm}", 7.85e-4 / d * STEEL_MODULUS / modulus, 3)
    ratio = 1.0 if model.is_plain else worked.work("M_{char}/M_{qp}", 9.3 / 7.34, 2)
    if not (greater := [value for value in options.load_ratio if value >= ratio]):
        raise OutOfReach
    k_m, k_s = (worked.read(f"{part}-coefficient", at | {"load_ratio": greater[0]}) for part in ("load", "shrinkage"))
    formula = "*w* = [K_{M} f_{ct}/E_{cm} + K_{S} |ε_{cs}|] *L*^{2}/*d*"
    _check_sag(worked, worked.work(formula, 25_000 * (k_m * f_ct / modulus + k_s * 5e-4) / d, 0, "mm", up=True), 5)


def slenderness(worked: Worked) -> None:
    at = worked.near("slenderness", concrete=_CLASS, phi=2, eps_cs=-0.5, limit=250)
    facts = *_SLAB_FACTS, *_AGEING, at["concrete"], terms.CASE_NAMES[at["cracking"]], "*L*/w_{lim} = {limit}"
    worked.given(_SLAB, *facts, d=17, **at)
    moment = _slab_moment(worked)
    at["rho"] = worked.work("ρ = A_{s}/(*b* *d*)", 7.85 / 17, 2, "%")
    at["sigma_s"] = worked.work("σ_{s} = M_{qp}/(0.9 *d* A_{s})", moment / (0.9 * 0.17 * 0.785), 0, "MPa")
    worked.check("*L*/*d*", 29.4, "max *L*/*d*", worked.read("slenderness", at))


def stiffness(model: DeflectionModel, worked: Worked) -> None:
    model, at = model.replace(concrete=_CLASS), worked.near("inertia", d_h=0.9, state="II", steel_ratio=0.25)
    member = Phrase("A cracked beam at first loading, to see if its creep is linear")
    worked.given(member, *_BEAM_FACTS, "M_{qp} = 110 kNm", model.concrete, d_h=at["d_h"])
    at["n_rho"] = _transformed_steel(worked, model, 0.0)
    inertia, zone = worked.read("inertia", at), worked.read("centroid", at)
    stress = worked.work("σ_{c} = M_{qp} z_{c}/*I*", 0.11 * zone / (inertia * 0.3 * 0.5**2), 1, "MPa", up=True)
    worked.check("σ_{c}", stress, "0.45 f_{ck}", GREATEST_LINEAR_STRESS * model.strength, "MPa")


def shrinkage(model: DeflectionModel, worked: Worked) -> None:
    model, at = model.replace(concrete=_CLASS), worked.near("warping", d_h=0.9, state="II", steel_ratio=0.25)
    member = Phrase("A cracked beam that its load lowers by w_{0}")
    facts = "*L* = 7 m", "w_{0} = 19 mm", *_BEAM_FACTS, *_AGEING, model.concrete
    worked.given(member, *facts, d_h=at["d_h"], phi=2.4, eps_cs=-0.5)
    at["n_rho"] = _transformed_steel(worked, model, 2.4)
    curvature = worked.work("κ_{cs}", worked.read("warping", at) * 0.5 / 0.5, 2, "‰/m", up=True)
    _check_sag(worked, worked.work("*w* = w_{0} + κ_{cs} *L*^{2}/8", 19 + curvature * 49 / 8, 0, "mm", up=True), 7)


def extra_steel(options: Options, worked: Worked) -> None:
    at = worked.near("extra-steel", concrete=_CLASS, span=5, q=2, steel_factor=1.6)
    d = round(100 * at["span"] / 26)
    facts = "*L* = {span} m", "*d* = {d} cm", "*q* = {q} kN/m²", "A_{s,prov} = 1.6 A_{s,req}", at["concrete"]
    worked.given(_SLAB, *facts, terms.CASE_NAMES[at["cracking"]], d=d, **at)
    at["l_d"] = worked.work("*L*/*d*", 100 * at["span"] / d, 1, up=True)
    _check_stiffness(worked, at["span"], worked.read("extra-steel", at), options.limit[0])


def rules(worked: Worked) -> None:
    at = worked.near("rule-depth", concrete=_CLASS, span=6, q=2, rule="en-stress")
    facts = terms.SYSTEM_NAMES[at["system"]], "*L* = {span} m", "*q* = {q} kN/m²", "ψ_{2} = {psi2}"
    worked.given(Phrase("A slab that is sized by a rule"), *facts, at["concrete"], terms.CASE_NAMES["A"], **at)
    worked.read("rule-depth", at)
    _check_stiffness(worked, at["span"], worked.read("rule-outcome", at | {"cracking": "A"}), at["limit"])


def creep(model: DeflectionModel, worked: Worked) -> None:
    at = worked.near("shrinkage", code=model.creep_code, concrete=_CLASS, cement="N", rh=50)
    facts = "*b* = 30 cm", "*h* = 60 cm", "RH = 50 %", "t_{0} = 28 d", at["concrete"]
    worked.given(
        Phrase("A beam that dries on all faces"), *facts, terms.CEMENT_NAMES[at["cement"]], CREEP_CODES[at["code"]]
    )
    at["h0"] = worked.work("h_{0} = 2 A_{c}/*u*", 2 * 300 * 600 / 1800, 0, "mm")
    phi, eps_cs = worked.read("creep", at | {"t0": 28.0}), worked.read("shrinkage", at)
    if (share := round(model.replace(concrete=at["concrete"]).creep_share, 3)) != 1:
        phi = worked.work(f"{share} φ", share * phi, 2, up=True)
    worked.choose(("φ =", phi, ""), ("ε_{cs} =", eps_cs, "‰"))


def restraint(model: DeflectionModel, worked: Worked) -> None:
    at = worked.near("restraint", system="two-springs", rho=0.4, load_ratio=1.5)
    facts = "*L* = 6 m", "*h* = 22 cm", "ρ = 0.4 %", "M_{qp} = 34 kNm", "M_{char}/M_{qp} = 1.5", "w_{0} = 36 mm"
    worked.given(Phrase("A slab between two walls that restrain it"), *facts, "c_{φ} = 6 MNm/rad", model.concrete)
    stiffness = _modulus(worked, model) * 0.22**3 / 12
    at["spring"] = worked.work("c_{φ} *L*/(E_{cm} *I*)", 36 / stiffness, 2)
    at["level"] = worked.work("M_{qp}/M_{cr}", 0.034 / (model.f_ctm * 0.22**2 / 6), 2)
    _check_sag(worked, worked.work("*w*", 36 * worked.read("restraint", at), 0, "mm", up=True), 6)


def topping(worked: Worked) -> None:
    at = worked.near("topping", concrete=_CLASS, state="II", rho=0.4, share=0.5, erection=0.25)
    facts = "*L* = 5 m", "*h* = 20 cm", "h_{p} = 10 cm", "ρ = 0.4 %", "M_{0}/*M* = 0.25", "w_{0} = 14 mm"
    member = Phrase("A cracked slab on precast units, which would sag by w_{0} if it were cast whole")
    worked.given(member, *facts, at["concrete"])
    ratio = worked.read("topping", at)
    _check_sag(worked, worked.work("*w* = w_{0} κ/κ_{0}", 14 * ratio, 0, "mm", up=True), 5)


def _slab_moment(worked: Worked) -> float:
    return worked.work("M_{qp} = (*g* + ψ_{2}*q*) *L*^{2}/8", 7.34 * 25 / 8, 1, "kNm")


def _modulus(worked: Worked, model: DeflectionModel) -> float:
    return 1000 * worked.work("E_{cm}", model.secant_modulus / 1000, 1, "GPa")


def _transformed_steel(worked: Worked, model: DeflectionModel, phi: float) -> float:
    n = worked.work("*n* = E_{s} (1 + χφ)/E_{cm}", STEEL_MODULUS * (1 + model.chi * phi) / _modulus(worked, model), 1)
    return worked.work("*n* ρ", n * 12.6 / 1500, 3)


def _check_sag(worked: Worked, w: float, span: float, limit: float = 250) -> None:
    worked.check("*w*", w, f"*L*/{limit:g}", round(1000 * span / limit, 1), "mm")


def _check_stiffness(worked: Worked, span: float, ratio: float, limit: float) -> None:
    _check_sag(worked, worked.work("*w*", 1000 * span / ratio, 0, "mm", up=True), span, limit)
