"""The shear of a real column. Lengths are in m, forces in kN."""

from collections.abc import Sequence
from math import hypot, inf, nan, pi, sqrt
from typing import NamedTuple

from atlas.mechanics.codes import aci_shear
from atlas.mechanics.codes.shear import Action, Shear, Strengths, Web
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.materials.laws import laws_of
from atlas.members.faces import ALONG_Y, ALONG_Z, face_row
from atlas.members.load_case import CANTILEVER, LoadCase, Plane
from atlas.members.reinforcing import ColumnLinks, PlacedBar, bar_area

LEGS = 2
"""Cross-ties are not counted."""
ROUND_LINK_SHARE, ROUND_LEVER = 0.85, 0.75
"""The share of a round link's legs that counts, and z over d. The Eurocodes have no rule for a circle."""

_SLACK = 1 + 1e-9


class ShearWay(NamedTuple):
    """One direction."""

    force: float
    of_concrete: float
    resistance: float
    """With the links, if these count. Under ACI 318 both resistances include φ, and without ties that count,
    this one is half of the concrete's."""
    cot_theta: float
    """NaN unless the links decide."""


class ShearCheck(NamedTuple):
    ways: tuple[ShearWay, ...]
    """Along z, which goes with My, and along y. A round section has only the resultant."""
    utilisation: float


def can_check_shear(case: LoadCase) -> bool:
    column = case.column
    return bool((column.is_aci or column.rules.shear) and not column.hole and case.length)


def shear_of(case: LoadCase, bars: Sequence[PlacedBar], links: ColumnLinks | None, added: Pair) -> ShearCheck:
    """`added` is the total moment less the applied one, about y and z. Without links, the concrete acts alone."""
    pairs = zip(webs_of(case, bars), actions_of(case, added), strict=True)
    if rules := case.column.rules.shear:
        strengths = strengths_of(case, rules)
        alpha_cw = strut_factor(-case.force / 1000 / (case.area * strengths.f_cd + _steel(bars) * strengths.f_yd))
        ways = tuple(_european_way(case, rules, strengths, *pair, links, alpha_cw) for pair in pairs)
        return ShearCheck(ways, both_ways(ways))
    ways = tuple(way_under_aci(case, *pair, links) for pair in pairs)
    utilisation = max(_ratio(way.force, way.resistance) for way in ways)
    if len(ways) == 2:
        ratios = (_ratio(way.force, max(way.resistance, way.of_concrete)) for way in ways)
        utilisation = max(utilisation, aci_shear.interaction(*ratios))
    return ShearCheck(ways, utilisation)


def actions_of(case: LoadCase, added: Pair) -> tuple[Action, ...]:
    """From the slope of the first-order moments, and from that of the added one in a direction that sways."""
    assert case.length
    slopes = [_steepest(plane) / case.length for plane in case.planes]
    extra = [max(moment, 0.0) for moment in added]
    if not case.column.is_round:
        return tuple(
            _with_sway(Action(slope, case.force, plane.line.greatest), moment, [plane])
            for plane, slope, moment in zip(case.planes, slopes, extra, strict=True)
        )
    y, z = case.planes
    in_span = hypot(y.line.greatest, z.line.greatest) if y.bulge or z.bulge else 0.0
    moment = max(hypot(y.top, z.top), hypot(y.bottom, z.bottom), in_span)
    # The added moment of a round section may be a resultant, so all of it counts if either direction sways.
    return (_with_sway(Action(hypot(*slopes), case.force, moment), hypot(*extra), case.planes),)


def _steepest(plane: Plane) -> float:
    """The greatest shear times the length. The signs count, even where the member's check takes magnitudes.

    One moment for both ends of a cantilever may be that of a load at its head, and is taken so.
    """
    is_single = plane.system == CANTILEVER and plane.top == plane.bottom
    return abs(plane.bottom if is_single else plane.top - plane.bottom) + abs(plane.bulge) / 2


def _with_sway(action: Action, added: float, planes: Sequence[Plane]) -> Action:
    """The added moment follows half a sine wave of the length l0."""
    if not (lengths := [plane.l0 for plane in planes if plane.sways and plane.l0]):
        return action
    return Action(action.shear + pi * added / min(lengths), action.normal, action.moment + added)


def webs_of(case: LoadCase, bars: Sequence[PlacedBar]) -> tuple[Web, ...]:
    if case.column.is_round:
        return (_round_web(case, bars),)
    return _web(case, bars, ALONG_Z, case.b, case.h), _web(case, bars, ALONG_Y, case.h, case.b)


def _web(case: LoadCase, bars: Sequence[PlacedBar], along: int, b_w: float, h: float) -> Web:
    """The row of bars at one face is the tension steel."""
    row = [bars[place] for place in face_row(bars, along)]
    a_sl = _steel(row)
    reach = sum(bar.area * bar[along] for bar in row) / a_sl
    d, cover = h / 2 + reach, h / 2 - min(bar[along] + bar.diameter / 2 for bar in row)
    rules = case.column.rules.shear
    return Web(b_w, h, d, min(rules.lever_arm(d, cover) if rules else inf, 2 * reach), a_sl, case.area)


def _round_web(case: LoadCase, bars: Sequence[PlacedBar]) -> Web:
    """Half of the bars are the tension steel, and lie at the centroid of half their ring."""
    steel, diameter = _steel(bars), case.h
    radius = sum(bar.area * hypot(bar.y, bar.z) for bar in bars) / steel
    if case.column.is_aci:
        b_w, d = diameter, aci_shear.ROUND_DEPTH * diameter
    else:
        b_w, d = diameter / sqrt(2), diameter / 2 + 2 * radius / pi
    return Web(b_w, diameter, d, min(ROUND_LEVER * d, 2 * radius), steel / 2, case.area)


def strengths_of(case: LoadCase, rules: Shear) -> Strengths:
    column, design = case.column, laws_of(case.column).design
    steel = column.f_yk, design.f_yd, column.ductility
    return rules.strengths(Strengths(design.f_ck, design.f_cd, design.gamma_c, *steel, case.detailing.aggregate))


def strut_factor(n: float) -> float:
    """α_cw, from the compression over the squash load. The code has 1; we add the falling branch of its Eq. 6.11."""
    return min(max(2.5 * (1 - n), 0.0), 1.0)


def both_ways(ways: Sequence[ShearWay]) -> float:
    """The Eurocodes have no rule. A straight line is safe for any convex interaction, and separate checks are not."""
    return sum(_ratio(way.force, way.resistance) for way in ways)


def _european_way(
    case: LoadCase,
    rules: Shear,
    strengths: Strengths,
    web: Web,
    action: Action,
    links: ColumnLinks | None,
    alpha_cw: float,
) -> ShearWay:
    """The concrete or the links resist, and never their sum. Links count only with a beam's least area and spacing."""
    concrete = rules.of_concrete(web, strengths, action)
    alone = ShearWay(action.shear, concrete, concrete, nan)
    if not (links and links.spacing):
        return alone
    a_sw = _legs_a_metre(case, links) * (ROUND_LINK_SHARE if case.column.is_round else 1.0)
    truss = rules.truss(web, strengths, action, a_sw, alpha_cw)
    is_close = links.spacing <= rules.greatest_spacing(web, strengths.f_ck, action.shear, truss.of_struts) * _SLACK
    if is_close and a_sw * _SLACK >= rules.least_a_sw(web.b_w, strengths) and truss.resistance > concrete:
        return ShearWay(action.shear, concrete, truss.resistance, truss.cot_theta)
    return alone


def way_under_aci(case: LoadCase, web: Web, action: Action, links: ColumnLinks | None) -> ShearWay:
    """Concrete and ties add. Ties that are too light or too far apart leave what a column may take without any."""
    f_c, f_yt, phi = case.column.f_cd, case.column.f_yd, aci_shear.SHEAR_PHI
    concrete = phi * aci_shear.v_c(web, f_c, action.normal, has_least_ties=False)
    ties = 0.0
    if (
        links
        and links.spacing
        and (a_v := _legs_a_metre(case, links)) * _SLACK >= aci_shear.least_a_v(web.b_w, f_c, f_yt)
    ):
        ties = phi * aci_shear.v_s(web, f_c, f_yt, a_v, links.spacing)
        tied = phi * aci_shear.v_c(web, f_c, action.normal, has_least_ties=True)
        concrete = tied if ties else max(tied, concrete)
    return ShearWay(action.shear, concrete, concrete + ties if ties else aci_shear.UNREINFORCED_SHARE * concrete, nan)


def _legs_a_metre(case: LoadCase, links: ColumnLinks) -> float:
    return LEGS * bar_area(links.diameter) / links.spacing


def _steel(bars: Sequence[PlacedBar]) -> float:
    return sum(bar.area for bar in bars)


def _ratio(force: float, resistance: float) -> float:
    return force / resistance if resistance > 0 else inf if force else 0.0
