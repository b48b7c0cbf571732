"""The examples of the charts S, all on one slab. Lengths are in m, and forces in kN."""

from atlas.books.families.worked import Worked
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import terms
from atlas.mechanics.plastic.chord import bond_strength, steel_of
from atlas.mechanics.plastic.model import PlasticModel
from atlas.tools.phrases import Phrase

_D, _RHO, _SPAN = 0.2, 0.565, 6.0
_SECTION = "*b* = 1 m", "*d* = 20 cm", "*D* = 12 mm", "ρ = 0.565 %"
_SLAB = Phrase("A slab over two spans")


def moment_curvature(model: PlasticModel, worked: Worked) -> None:
    at = worked.near("service-moment", concrete="C30/37", rho=_RHO, spacing_factor=1, curvature=2)
    worked.given(Phrase("A spring of a slab, at a given curvature"), *_SECTION, "χ = 10 ‰/m", "λ = 1", at["concrete"])
    unit = worked.work("*b* *d*^{2} f_{cc}", 1000 * _D**2 * model.concrete(at["concrete"]).f_cc, 0, "kNm")
    worked.choose(("*M* =", worked.work("*M*", unit * worked.read("service-moment", at), 0, "kNm"), "kNm"))


def ductility(model: PlasticModel, worked: Worked) -> None:
    at = worked.near("chord", steel="B", spacing=12.5)
    facts = "*D* = 12 mm", "*s* = 150 mm", "f_{cc} = 38 MPa", terms.STEEL.names[at["steel"]]
    worked.given(Phrase("A tie that must reach a mean strain of 10 ‰"), *facts)
    at["f_ct"] = worked.work("f_{ct} = 0.3 f_{cc}^{2/3}", float(bond_strength(38.0)), 1, "MPa")
    strain = worked.work("ε_{smu}", worked.read("chord", at) * steel_of(at["steel"], model.f_yk).e_su, 0, "‰")
    worked.check("ε", 10, "ε_{smu}", strain, "‰", proves=False)


def capacity(model: PlasticModel, worked: Worked) -> None:
    at = worked.near("rotation-capacity", concrete="C30/37", steel="B", spacing=10, e_cu=model.e_cu)
    worked.given(_SLAB, *_SECTION, "*s* = 120 mm", "θ = 12 mrad", at["concrete"], terms.STEEL.names[at["steel"]])
    force, block = _RHO / 100 * steel_of(at["steel"], model.f_yk).f_su, model.concrete(at["concrete"]).block
    at["xi_u"] = worked.work("x_{u}/*d* = ρ f_{su}/(0.85 *f*)", force / (0.85 * block), 3)
    worked.check("θ", 12, "θ_{model}", worked.read("rotation-capacity", at), "mrad", proves=False)


def usable_load(worked: Worked) -> None:
    at = worked.near("usable-load", concrete="C30/37", steel="A", rho=_RHO, l_d=_SPAN / _D, steel_ratio=1)
    facts = "*l* = 6 m", *_SECTION, "A_{s,B}/A_{s,F} = {ratio}", "q_{mech} = 36 kN/m²", "*q* = 30 kN/m²", at["concrete"]
    worked.given(_SLAB, *facts, terms.STEEL.names[at["steel"]], ratio=at["steel_ratio"])
    worked.check(
        "*q*", 30, "q_{u}", worked.work("q_{u}", 36 * worked.read("usable-load", at), 0, "kN/m²"), "kN/m²", proves=False
    )


def deflection(options: Options, model: PlasticModel, worked: Worked) -> None:
    at = worked.near("deflection", concrete="C30/37", system="two-span", load="uniform", rho=_RHO)
    concrete, h = model.concrete(at["concrete"]), _D / options.d_h
    worked.given(_SLAB, "*l* = 6 m", *_SECTION, "*q* = 12 kN/m²", at["concrete"])
    cracking = worked.work(
        "M_{r} = f_{ct} *b* *h*^{2}/6", 1000 * float(bond_strength(concrete.f_cc)) * h**2 / 6, 1, "kNm"
    )
    at["level"] = worked.work("M_{el}/M_{r} = *q* *l*^{2}/(8 M_{r})", 12 * _SPAN**2 / 8 / cracking, 2)
    stiffness = concrete.modulus * h**3 / 12
    uncracked = worked.work("w_{I} = *q* *l*^{4}/(192 E_{c} *I*)", 12 * _SPAN**4 / 192 / stiffness, 1, "mm")
    w = worked.work("*w*", uncracked * worked.read("deflection", at), 0, "mm", up=True)
    worked.check("*w*", w, "*l*/500", 2 * _SPAN, "mm", proves=False)
