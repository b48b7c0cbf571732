"""From a choice of materials to design values and dimensionless stress-strain laws."""

from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from atlas.mechanics.codes.concrete import class_strength, mean_strength, tensile_strength
from atlas.mechanics.materials import curves
from atlas.mechanics.materials.choice import Materials, Table
from atlas.mechanics.materials.curves import ConcreteLaw, Curve, SteelLaw
from atlas.tools.problems import InputError

CRACKING_STRAIN = 0.1
"""In per mille (Allgöwer 2001, Eq. 2.15)."""


class DesignValues(NamedTuple):
    f_ck: float
    f_cd: float
    f_yd: float
    gamma_c: float
    gamma_s: float
    gamma_ce: float | None
    alpha: float
    alpha_cc: float

    def modulus(self, e_cm: float) -> float:
        """E_cd (EN 1992-1-1:2004, 5.8.6 (3), Eq. 5.20). Without γ_cE it is reduced as the strength is."""
        return e_cm / (self.gamma_ce or self.f_ck / self.f_cd)


class Laws(NamedTuple):
    design: DesignValues
    concrete: ConcreteLaw
    steel: SteelLaw
    check: ConcreteLaw | None
    """The law of the separate check of the critical section, where the code has one."""
    young_concrete: ConcreteLaw
    """`concrete` before any creep."""


def laws_of(materials: Materials) -> Laws:
    # Subclasses add geometry, which must not split the cache.
    return _after_creep(_young_keys(materials), materials.phi_ef, materials.tension_stiffening)


_YOUNG_KEYS = tuple(name for name in Materials.model_fields if name != "phi_ef")
_young_keys = attrgetter(*_YOUNG_KEYS)


@lru_cache(maxsize=1024)
def _after_creep(keys: tuple[object, ...], phi_ef: float, tension_stiffening: bool) -> Laws:
    laws = _young_laws(keys)

    def after(phi: float) -> ConcreteLaw:
        law = stretched(laws.concrete, phi)
        if not tension_stiffening:
            return law
        branch = _tension_branch(laws.design, CRACKING_STRAIN * (1 + phi), laws.steel.e_yd * (1 + phi))
        return law._replace(curve=branch + law.curve)

    return laws._replace(concrete=after(phi_ef), young_concrete=after(0.0))


def stretched(law: ConcreteLaw, phi_ef: float) -> ConcreteLaw:
    """The law after creep (EN 1992-1-1:2004, 5.8.6 (4))."""
    by = 1 + phi_ef
    return ConcreteLaw(curves.scaled(law.curve, strain=by), law.e_c * by, law.e_cu * by)


@lru_cache(maxsize=1024)
def _young_laws(keys: tuple[object, ...]) -> Laws:
    """Fitting a curve takes milliseconds, so it is done once for all creep ratios."""
    materials = Materials.model_validate(dict(zip(_YOUNG_KEYS, keys, strict=True)))
    design = design_values(materials)
    steel, check = steel_law(materials, design), None
    if materials.concrete_table:
        law = _tabulated(materials.concrete_table, materials)
    elif materials.concrete_law == "parabola":
        law = _parabola(materials, design)
    else:
        law = nonlinear_law(materials, design)
        check = _parabola(materials, design) if materials.rules.two_laws else None
    return Laws(design, law, steel, check, law)


def design_values(materials: Materials) -> DesignValues:
    """EN 1992-1-1:2004, 3.1.6 (1), Eq. 3.15, and 3.2.7 (2)."""
    rules = materials.rules
    f_ck = materials.f_ck or class_strength(materials.concrete)
    gamma_c, gamma_s = rules.factors[materials.situation]
    gamma_c, gamma_s = materials.gamma_c or gamma_c, materials.gamma_s or gamma_s
    alpha_cc = materials.alpha_cc or rules.alpha_cc
    return DesignValues(
        f_ck=f_ck,
        f_cd=alpha_cc * rules.high_strength_reduction(f_ck) * f_ck / gamma_c,
        f_yd=materials.f_yk / gamma_s,
        gamma_c=gamma_c,
        gamma_s=gamma_s,
        gamma_ce=materials.gamma_cE or rules.gamma_ce,
        alpha=materials.alpha or (rules.alpha if materials.concrete_law == "parabola" else 1.0),
        alpha_cc=alpha_cc,
    )


def _strains(materials: Materials, e_c: float, e_cu: float) -> tuple[float, float]:
    e_c, e_cu = materials.e_c or e_c, materials.e_cu or e_cu
    if e_c > e_cu:
        raise InputError(f"e_c = {e_c:g} lies beyond e_cu = {e_cu:g}: lower e_c or raise e_cu")
    return e_c, e_cu


def _parabola(materials: Materials, design: DesignValues) -> ConcreteLaw:
    given = materials.rules.parabola(materials.concrete, design.f_ck)
    e_c, e_cu = _strains(materials, given.e_c, given.e_cu)
    return curves.parabola_law(e_c, e_cu, materials.exponent or given.exponent, design.alpha)


def nonlinear_law(materials: Materials, design: DesignValues) -> ConcreteLaw:
    """The nonlinear law (EN 1992-1-1:2004, 3.1.5, Eq. 3.14), with design values as in 5.8.6 (3)."""
    rules = materials.rules
    assert rules.sargin is not None
    given = rules.sargin(materials.concrete, design.f_ck)
    e_c, e_cu = _strains(materials, given.e_c, given.e_cu)
    strength = mean_strength(design.f_ck) / design.gamma_c if rules.two_laws else design.f_cd
    modulus = design.modulus(materials.E_cm or given.modulus)
    k = rules.sargin_factor * modulus * e_c / 1000 / strength
    if k <= 1.01 * e_cu / e_c:
        raise InputError(
            f"the nonlinear law falls to zero before e_cu = {e_cu:g} (k = {k:.2f}): raise E_cm or lower e_cu"
        )
    peak = design.alpha * strength / design.f_cd

    def law(strain: float) -> tuple[float, float]:
        x = strain / e_c
        divisor = 1 + (k - 2) * x
        return peak * x * (k - x) / divisor, peak * (k - 2 * x - (k - 2) * x * x) / divisor**2 / e_c

    # Only trial steps pass e_cu, where the formula may have a pole: hold the stress there.
    return ConcreteLaw((*curves.fitted(law, 0.0, e_cu), curves.line(e_cu, law(e_cu)[0])), e_c, e_cu)


def _tabulated(table: Table, materials: Materials) -> ConcreteLaw:
    e_c, e_cu = _strains(materials, max(table, key=lambda point: point[1])[0], table[-1][0])
    if e_cu > table[-1][0]:
        raise InputError(f"e_cu = {e_cu:g} lies beyond the end of concrete_table: extend the table")
    return ConcreteLaw((*curves.polyline([(0.0, 0.0), *table]), curves.line(*table[-1])), e_c, e_cu)


def _tension_branch(design: DesignValues, cracking: float, end: float) -> Curve:
    """Allgöwer 2001, Eq. 2.15."""
    strength = tensile_strength(design.f_ck) / design.f_ck
    return curves.polyline([(-end, 0.0), (-cracking, -strength), (0.0, 0.0)])


def steel_law(materials: Materials, design: DesignValues) -> SteelLaw:
    rules = materials.rules
    if table := materials.steel_table:
        e_su = materials.e_su or table[-1][0]
        if e_su > table[-1][0]:
            raise InputError(f"e_su = {e_su:g} lies beyond the end of steel_table: extend the table")
        return SteelLaw(curves.odd(table, 0.0), table[0][0], e_su)
    e_yd = 1000 * design.f_yd / (materials.E_s or rules.steel_modulus)
    if materials.steel_law == "flat":
        return SteelLaw(curves.odd([(e_yd, 1.0)], 0.0), e_yd, materials.e_su or rules.flat_steel_limit)
    if rules.hardening is None:
        raise InputError(f"steel: {materials.code} has no hardening; write 'flat'")
    given = rules.hardening(materials.ductility, design.gamma_s)
    ratio = materials.f_tk / materials.f_yk if materials.f_tk else given.ratio
    e_uk = materials.e_uk or given.e_uk
    e_su = materials.e_su or min(given.e_su, e_uk)
    if ratio < 1 or not e_yd < e_uk >= e_su:
        raise InputError("hardening steel needs f_tk of at least f_yk, and e_uk beyond both yield and e_su")
    return SteelLaw(curves.odd([(e_yd, 1.0)], (ratio - 1) / (e_uk - e_yd)), e_yd, e_su)
