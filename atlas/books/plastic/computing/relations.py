"""What the charts show, as functions of their inputs. b and d are 1; ratios of steel are in %, rotations in mrad."""

from collections.abc import Iterable, Mapping

import numpy as np

from atlas.books.families.family import Result
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.rotation import allowed_rotation
from atlas.mechanics.plastic import chord, slabs
from atlas.mechanics.plastic.chain import refined_limit
from atlas.mechanics.plastic.diagram import Diagram, loaded, midspan_weight
from atlas.mechanics.plastic.hinge import Hinge, hinge_of
from atlas.mechanics.plastic.mean import mean_law, rotation
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.redistribution import RedistributionRule, redistributed, rule_of
from atlas.mechanics.plastic.two_spans import TwoSpans
from atlas.mechanics.section.bending import at_depth, lever_arm
from atlas.mechanics.section.outline import Outline, rectangle
from atlas.tools.arrays import Floats

RULE_SETS = {
    "env-to-c35": ("env-1992", "C35/45"),
    "env-from-c40": ("env-1992", "C40/50"),
    "en-to-c50": ("en-2004", "C50/60"),
    "de-to-c50": ("en-2004-de", "C50/60"),
    "uk-to-c50": ("en-2004-uk", "C50/60"),
}
"""The pages of the charts R1 and R2. Each stands for all classes and codes that have its rule."""
OWN_RULE_SET = "own-to-c50"
"""The page of the book's own code, where none of those holds for it."""
SPAN_XI = 0.6
"""The deepest zone in a span, whose steel then still yields."""
ANY_CLASS = "C30/37"
"""Up to C50/60, the stress block of a code is the same for all classes."""
_DEEPEST_XI = 0.99

UNCRACKED, PARTLY_CRACKED, CRACKED, YIELDED = range(4)

RuleSets = Mapping[str, RedistributionRule]


def rule_sets_under(code: str) -> Mapping[str, tuple[str, str]]:
    rules = CODES[code]
    has_one_rule = rules.redistribution and rules.redistribution.strong_above >= 50 and rules.has_class("C50/60")
    return RULE_SETS | ({OWN_RULE_SET: (code, "C50/60")} if has_one_rule else {})


def rules_of(names: Iterable[str], code: str) -> RuleSets:
    """The charts of rule sets take these in place of a model, so that their keys follow what the codes' files say."""
    return {name: rule_of(*rule_sets_under(code)[name]) for name in names}


def rule_set_of(code: str, concrete: str) -> str | None:
    """The first rule set whose pages hold for this code and class, if there is one."""
    rule, printed = rule_of(code, concrete), rules_of(rule_sets_under(code), code)
    return next((name for name, other in printed.items() if rule.has_same_lines(other)), None)


def zone_for(model: PlasticModel, mu: Floats, *, concrete: str = ANY_CLASS, **_: str) -> Floats:
    """A moment that no zone carries gets the whole depth, which lies outside every chart."""
    xi = rule_of(model.code, concrete)._replace(greatest_xi=_DEEPEST_XI).design(mu).xi
    return np.nan_to_num(xi, nan=1.0)


def gross_inertia(b_f: float, h_f: float, b_w: float, h: float) -> Floats:
    return Outline(*np.array([b_f, h_f, b_w, h])).gross[2]


def bending(rule_sets: RuleSets, *, part: str, rules: str, mu: Floats, e_su: Floats) -> Result:
    rule, values = rule_sets[rules], np.empty(mu.shape)
    for limit in np.unique(e_su):
        values[e_su == limit] = getattr(rule._replace(e_su=limit).design(mu[e_su == limit]), part)
    return values, 0


def least_delta(rule_sets: RuleSets, *, rules: str, steel: str, mu: Floats) -> Result:
    rule = rule_sets[rules]
    return rule.least_delta(rule.design(mu).xi, steel), 0


def redistribution(rule_sets: RuleSets, *, part: str, rules: str, steel: str, mu_el: Floats) -> Result:
    """The steel 'none' stands for the elastic moment as it is."""
    rule = rule_sets[rules]
    if steel == "none":
        return rule.design(mu_el).omega, 0
    delta, section = redistributed(rule, steel, mu_el)
    return (delta, (delta > rule.floors[steel]).astype(np.intp)) if part == "delta" else (section.omega, 0)


def at_yield(
    model: PlasticModel, *, part: str, concrete: str, sign: str, rho: Floats, b_f: Floats, h_f: Floats, d_h: Floats
) -> Result:
    one = 1 + 0 * rho
    outline = Outline(b_f, h_f, one, 1 / d_h)
    law = mean_law(model.mean_values(concrete), outline if sign == "sagging" else outline.flipped, one, rho / 100)
    return (
        1000 * law.yield_curvature
        if part == "curvature"
        else law.yielding.moment / law.yield_curvature / law.stiffness,
        0,
    )


def demand(
    model: PlasticModel, *, concrete: str, system: str, load: str, delta: Floats, xi: Floats, d_h: Floats
) -> Result:
    """The rotation over l/d, with both sections designed for the redistributed moments."""
    rule, values, one = rule_of(model.code, concrete), model.mean_values(concrete), 1 + 0 * xi
    support, unit = at_depth(rule.law, rule.e_su, xi).mu * rule.f_cd, loaded(system, load, one)
    diagram = loaded(system, load, support / delta / unit.support)._replace(support=support)
    sagging, hogging = (
        mean_law(values, rectangle(one, 1 / d_h), one, _steel_for(model, concrete, moment))
        for moment in (diagram.greatest, support)
    )
    cracks = support > hogging.first_crack.moment
    return np.where(cracks, 1000 * rotation(diagram, one, sagging, hogging, model.curvature_law), np.nan), 0


def unequal_demand(
    model: PlasticModel, *, concrete: str, span_ratio: Floats, delta: Floats, xi: Floats, d_h: Floats
) -> Result:
    """The rotation over l/d of the longer span. Each side gives half of what two spans like itself would."""
    rule, values, one = rule_of(model.code, concrete), model.mean_values(concrete), 1 + 0 * xi
    support, outline = at_depth(rule.law, rule.e_su, xi).mu * rule.f_cd, rectangle(one, 1 / d_h)
    load = 8 * support / delta * (1 + span_ratio) / (1 + span_ratio**3)
    hogging = mean_law(values, outline, one, _steel_for(model, concrete, support))
    least, theta = values.f_ctm * outline.section_modulus / (0.9 * model.f_yk), 0 * one
    for length in (one, span_ratio):
        diagram = Diagram("two-span", load * length**2, 0 * one, support)
        sagging = mean_law(values, outline, one, np.maximum(_steel_for(model, concrete, diagram.greatest), least))
        theta += rotation(diagram, length, sagging, hogging, model.curvature_law) / 2
    return np.where(support > hogging.first_crack.moment, 1000 * theta, np.nan), 0


def allowed(model: PlasticModel, *, steel: str, xi: Floats, shear_slenderness: Floats) -> Result:
    return 1000 * allowed_rotation(steel, xi, shear_slenderness), 0


def by_the_chord(model: PlasticModel, *, steel: str, concrete: str, xi: Floats, d_h: Floats) -> Result:
    return 1000 * _designed_hinge(model, concrete, steel, xi, d_h).capacity.rotation, 0


def allowed_slenderness(
    model: PlasticModel, *, steel: str, concrete: str, system: str, delta: Floats, xi: Floats, d_h: Floats
) -> Result:
    """The demand grows with l/d, and the code's capacity with its root, through the shear slenderness."""
    needed, _ = demand(model, concrete=concrete, system=system, load="uniform", delta=delta, xi=xi, d_h=d_h)
    moment = delta * loaded(system, "uniform", 1 + 0 * xi).support
    lever = moment / (0.5 + moment * (system == "two-span"))
    return (1000 * allowed_rotation(steel, xi, lever) / np.maximum(needed, 1e-6)) ** 2, 0


def greatest_slenderness(
    model: PlasticModel, *, steel: str, concrete: str, system: str, delta: Floats, xi: Floats, d_h: Floats
) -> Result:
    needed, _ = demand(model, concrete=concrete, system=system, load="uniform", delta=delta, xi=xi, d_h=d_h)
    if model.rotation_capacity:
        depths, rotations = np.transpose(model.rotation_capacity)
        available = np.interp(xi, depths, rotations, left=np.nan, right=np.nan)
        crushes = 0 * xi > 0
    else:
        limits = _designed_hinge(model, concrete, steel, xi, d_h).capacity
        available, crushes = limits.rotation, limits.crushing < limits.rupture
    return 1000 * available / np.maximum(needed, 1e-6), crushes.astype(np.intp)


def yield_lines(model: PlasticModel, *, part: str, edges: str, ratio: Floats, fixity: Floats) -> Result:
    if part == "strips":
        return slabs.uniform_strips(slabs.EDGE_CASES[edges], ratio, fixity), 0
    found = slabs.yield_lines(slabs.EDGE_CASES[edges], ratio, fixity)
    return getattr(found, part), found.ridge_is_short.astype(np.intp)


def strip_moment(model: PlasticModel, *, edges: str, strip: str, zone: Floats, fixity: Floats) -> Result:
    """The moment of a very long slab, which is the greatest."""
    return slabs.zoned_strip(slabs.EDGE_CASES[edges], strip, 1e3 + 0 * zone, zone, fixity), 0


def mean_strip_moment(model: PlasticModel, *, edges: str, ratio: Floats, zone: Floats, fixity: Floats) -> Result:
    shares = 1 - 2 * zone / ratio, 2 * zone / ratio, 1 - 2 * zone, 2 * zone
    moments = (strip_moment(model, edges=edges, strip=strip, zone=zone, fixity=fixity)[0] for strip in slabs.STRIPS)
    return np.sum([share * moment for share, moment in zip(shares, moments, strict=True)], axis=0), 0


def moment_at(
    model: PlasticModel,
    *,
    concrete: str,
    steel: str,
    curvature: Floats,
    rho: Floats,
    d_h: Floats,
    spacing_factor: Floats | None = None,
) -> Result:
    law = _hinge(model, concrete, steel, rho, d_h, spacing_factor).law
    regime = np.select([curvature / 1000 <= law.curvatures[at] for at in (1, 3)], [UNCRACKED, CRACKED], YIELDED)
    return law.moment(curvature / 1000) / model.concrete(concrete).f_cc, regime


def chord_ductility(model: PlasticModel, *, steel: str, spacing: Floats, f_ct: Floats) -> Result:
    bar = chord.steel_of(steel, model.f_yk)
    return chord.Chord(bar, f_ct, spacing).mean_strain(bar.f_su) / bar.e_su, 0


def rotation_capacity(
    model: PlasticModel, *, concrete: str, steel: str, xi_u: Floats, spacing: Floats, e_cu: Floats
) -> Result:
    tie = chord.Chord(chord.steel_of(steel, model.f_yk), chord.bond_strength(model.concrete(concrete).f_cc), spacing)
    limits = chord.capacity(tie, xi_u, e_cu)
    return 1000 * limits.rotation, (limits.crushing < limits.rupture).astype(np.intp)


def usable_load(
    model: PlasticModel, *, concrete: str, steel: str, l_d: Floats, rho: Floats, steel_ratio: Floats, d_h: Floats
) -> Result:
    in_span, at_support = (_hinge(model, concrete, steel, ratio, d_h) for ratio in (rho, rho * steel_ratio))
    beam = TwoSpans(l_d, in_span, at_support)
    share = np.where(in_span.is_ductile & at_support.is_ductile, beam.failure.q / beam.mechanism.q, np.nan)
    return share, (beam.mechanism.gap < 0).astype(np.intp)


def deflection(
    model: PlasticModel, *, concrete: str, system: str, load: str, level: Floats, rho: Floats, d_h: Floats
) -> Result:
    """It ends at first yield, before which the class of the steel plays no part."""
    hinge, unit = _hinge(model, concrete, "B", rho, d_h), loaded(system, load, 1 + 0 * rho)
    elastic = loaded(system, load, level * hinge.m_r / np.maximum(unit.support, unit.greatest))
    diagram, w = refined_limit(elastic, hinge.law)
    uncracked = elastic.integral(lambda s, moment: moment * midspan_weight(s), []) / hinge.stiffness_i
    regime = np.select(
        [diagram.greatest > hinge.m_r, diagram.support > hinge.m_r], [CRACKED, PARTLY_CRACKED], UNCRACKED
    )
    return np.where(
        np.maximum(diagram.greatest, diagram.support) <= hinge.law.moments[3], w / uncracked, np.nan
    ), regime


def _steel_for(model: PlasticModel, concrete: str, moment: Floats) -> Floats:
    rule = rule_of(model.code, concrete)
    zeta = lever_arm(rule.law, rule.e_su, moment / rule.f_cd, SPAN_XI)
    return moment / (zeta * model.f_yk / rule.design_values.gamma_s)


def _designed_hinge(model: PlasticModel, concrete: str, steel: str, xi: Floats, d_h: Floats) -> Hinge:
    rule = rule_of(model.code, concrete)
    area = _steel_for(model, concrete, at_depth(rule.law, rule.e_su, xi).mu * rule.f_cd)
    return _hinge(model, concrete, steel, 100 * area, d_h)


def _hinge(
    model: PlasticModel, concrete: str, steel: str, rho: Floats, d_h: Floats, spacing_factor: Floats | None = None
) -> Hinge:
    one, factor = 1 + 0 * rho, model.spacing_factor + 0 * rho if spacing_factor is None else spacing_factor
    return hinge_of(model.concrete(concrete), chord.steel_of(steel, model.f_yk), one, 1 / d_h, one, rho / 100, factor)
