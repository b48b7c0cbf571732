"""What it costs to read a column to ACI 318 from one page without iteration. docs/aci.md explains the scheme.

No page is drawn. A panel gives the most steel that any section of its page needs, as their envelope would.
"""

import argparse
from collections.abc import Sequence
from functools import cache
from itertools import combinations_with_replacement, pairwise, product
from math import cos, hypot, inf, isnan, nan, pi, sin, sqrt
from typing import Any, Literal, NamedTuple

import numpy as np

from atlas.books.atlas.aci.computing.measure import AciYardstick, exact_ratio, members_of_case
from atlas.books.atlas.aci.computing.strengths import along
from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, parse
from atlas.books.atlas.computing.ordinary import ORDINARY, Ranges, drafted
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.aci import KSI
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.aci.checking import greatest_force, magnified
from atlas.mechanics.columns.aci.demands import Direction
from atlas.mechanics.columns.aci.magnifier import limit_used, magnifiers
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.section.geometry import has_diameter, usual_shape
from atlas.members.aci_checks import directions_of
from atlas.members.load_case import AciInput, LoadCase, real_column
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

FY = 60.0
"""In ksi, as all strengths here."""
STRENGTHS = (3.0, 4.0, 5.0, 6.0, 8.0)
GAMMAS = (0.5, 0.6, 0.7, 0.8, 0.9)
OMEGAS = np.array([0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.3, 1.6])
PANELS = np.linspace(0, 1, 5)
LOWERING = 1.005
"""The factor on R for the columns that lie between the sections and the lines that are computed."""

VOLUMES = (("perimeter", aci.TIED), ("corners", aci.TIED), ("ring", aci.SPIRAL), ("ring", aci.TIED))

BUILDING = ORDINARY._replace(l0=(2.2, 4.5), phi_ef=(0.8, 2.0))

_CLIMB = 200
_CUTS = np.linspace(0, 1, 13)
_FORCES = np.linspace(0, 2, 801)
_RAYS = np.linspace(0, pi / 2, 32)
_AT_LIMIT = 1 - 1 / aci.MOMENT_LIMIT
"""P_u/(0.75 P_c) at which the magnifier for C_m = 1 reaches its limit."""


class Folding(NamedTuple):
    """Pages with the axes K = P_u/(f'c A_g) and R = R_1 + R_2, where R_i = M_i/(f'c A_g gamma_i h_i)."""

    slenderness: tuple[float, ...]
    """The printed S_1, besides the page for short columns."""
    second: tuple[float, ...]
    """The printed S_2 over S_1, besides a short direction 2."""
    strengths: tuple[float, ...]
    """The edges of the bands of f'c."""
    gammas: tuple[float, ...]
    """Those of the bands of gamma_1."""
    depth: float = 0.0
    """S_i = k l_i/(h_i - depth d1)."""
    strength_power: float = 0.0
    """k grows with this power of f'c."""
    limit_in_lines: bool = False
    """Otherwise the reader works out the steel that keeps the limit of 1.4."""
    reading: Literal["between", "greater", "own t"] = "between"
    """Interpolate between the two panels beside t, or take the greater. A panel at the column's own t is the ideal."""

    def pages(self, *, is_round: bool) -> int:
        bands = (len(self.strengths) - 1) * (len(self.gammas) - 1)
        return bands * (1 + len(self.slenderness) * (1 if is_round else 1 + len(self.second)))


ONE_PAGE = Folding((10, 12, 15, 18, 22, 28, 36, 60), (0.75, 1), STRENGTHS, (0.5, 0.7, 0.9))
LIMIT_IN_LINES = Folding(
    tuple(np.geomspace(12.5, 70, 24)), (1,), (3, 5, 8), (0.5, 0.7, 0.9), 1.3, 0.15, limit_in_lines=True
)
"""The rival, which leaves the reader no formula."""


class Page(NamedTuple):
    """The printed S_1 and S_2, which are zero in a short direction."""

    first: float
    second: float


class Sections(NamedTuple):
    """Those that share a page. The first axis of each array runs over them."""

    f_c: Floats
    gamma: Floats
    """[section, direction]"""
    moment: Floats
    """phi (R_n1 + R_n2) over the sides, [force, section, omega, cut]."""
    greatest_force: Floats
    """phi P_n,max, [section, omega]."""
    concrete: Floats
    steel: Floats
    """The limit of 1.4 holds while K (k l/h)² is at most concrete + steel omega gamma²."""


def _cover(column: Column) -> float:
    """d1 over h."""
    assert column.cover_z is not None
    return column.cover_z


def stiffness_terms(column: Column) -> tuple[float, float]:
    """`Sections.concrete` and `Sections.steel`, from 6.6.4.4.4 (b)."""
    scale = _AT_LIMIT * aci.STIFFNESS_PHI * pi**2
    concrete = aci.stiffness_b(np.array(aci.concrete_modulus(column.f_cd) * column.radius_of_gyration**2), np.zeros(()))
    steel = column.rules.steel_modulus * (column.steel_gyration[0] / (1 - 2 * _cover(column))) ** 2
    return scale * float(concrete) / column.f_cd, scale * steel / column.f_yd


def _column(layout: str, confinement: str, f_c: float, gammas: tuple[float, float], beta_dns: float = 0.0) -> Column:
    shape = usual_shape(layout)
    covers = {"cover_z": (1 - gammas[0]) / 2, "cover_y": None if has_diameter(shape) else (1 - gammas[1]) / 2}
    keys: dict[str, Any] = {"shape": shape, "layout": layout, "confinement": confinement}
    keys |= {"fc": f_c * KSI, "fy": FY * KSI, "beta_dns": beta_dns}
    return Column(code=aci.CODE, **keys, **covers)


@cache
def _moments(layout: str, confinement: str, f_c: float, gammas: tuple[float, float]) -> Floats:
    """[force, omega, cut], without P_n,max. Past the tip it turns negative, so that lines can be interpolated there."""
    column = _column(layout, confinement, f_c, gammas)
    cuts = _CUTS[:1] if has_diameter(column.shape) else _CUTS
    ratio, psi = OMEGAS[:, None, None] * f_c / FY, np.arctan2(cuts, 1 - cuts)[:, None]
    # A line has a notch where phi starts to rise. A chord across it would give 2 % too little steel.
    yield_strain, axial = 1000 * column.f_yd / column.rules.steel_modulus, np.zeros((len(OMEGAS), len(cuts), 1))
    notch = bisect(lambda angle: along(column, ratio, psi, angle)[1].strain < yield_strain, axial, pi / 2, 10)[0]
    rays, found = along(column, ratio, psi, np.sort(np.concatenate([axial + _RAYS, notch], axis=-1)))
    design = found.phi * found.nominal
    # Where phi rises, the force can rise again with the moment. Only what lies below that dip is safe to draw.
    forces, moments = np.minimum.accumulate(design * rays[0], axis=-1), design * (rays[1] + rays[2])
    table = np.empty((len(_FORCES), len(OMEGAS), len(cuts)))
    for at in np.ndindex(table.shape[1:]):
        past_tip = np.maximum(_FORCES - forces[at][0], 0) * moments[at][1] / (forces[at][0] - forces[at][1])
        table[:, *at] = np.interp(_FORCES, forces[at][::-1], moments[at][::-1]) - past_tip
    return np.broadcast_to(table, (*table.shape[:2], len(_CUTS)))


@cache
def _sections(layout: str, confinement: str, strengths: tuple[float, ...], gammas: tuple[float, ...]) -> Sections:
    """`strengths` and `gammas` are the ends of the page's bands. Direction 2 has the longer side."""
    is_round = has_diameter(usual_shape(layout))
    pairs = [
        (first, second)
        for first, second in combinations_with_replacement(GAMMAS, 2)
        if gammas[0] <= first <= gammas[1] and (first == second or not is_round)
    ]
    keys = list(product((f_c for f_c in STRENGTHS if strengths[0] <= f_c <= strengths[1]), pairs))
    columns = [_column(layout, confinement, *key) for key in keys]
    concrete, steel = np.array([stiffness_terms(column) for column in columns]).T
    return Sections(
        np.array([f_c for f_c, _ in keys]),
        np.array([pair for _, pair in keys]),
        np.stack([_moments(layout, confinement, *key) for key in keys], axis=1),
        np.array([greatest_force(column, OMEGAS * column.f_cd / column.f_yd) for column in columns]),
        concrete,
        steel,
    )


def _least_omega(reserve: Floats) -> float:
    """From which a reserve on each line stays positive. Past the last line, it is more than any column may have."""
    if not len(lacking := np.flatnonzero(reserve < 0)):
        return float(OMEGAS[0])
    beside = slice(lacking[-1], lacking[-1] + 2)
    return float(np.interp(0, reserve[beside], OMEGAS[beside], right=2 * OMEGAS[-1]))


def _envelope(folding: Folding, sections: Sections, page: Page, force: float, moment: float, cuts: Floats) -> Floats:
    """The most omega that a section needs at K = `force` and R = `moment`, for each t in `cuts`."""
    depth = 1 - folding.depth * (1 - sections.gamma) / 2
    length = np.array(page) * depth / sections.f_c[:, None] ** folding.strength_power
    stiffness = sections.concrete[:, None, None] + (sections.steel[:, None] * sections.gamma**2)[..., None] * OMEGAS
    load = force * length[..., None] ** 2
    axial = (sections.greatest_force - force).min(axis=0)
    limit = (stiffness - load).min(axis=(0, 1)) if folding.limit_in_lines else axial
    # The lines need no delta past the limit, since one way or the other the steel keeps it.
    delta = 1 / (1 - _AT_LIMIT * np.minimum(load / stiffness, 1))
    shares = np.column_stack([1 - cuts, cuts])[:, None] * sections.gamma
    totals = shares[..., None] * delta
    place = totals[:, :, 1] / totals.sum(axis=2) * (len(_CUTS) - 1)
    row, share = divmod(force / _FORCES[1], 1)
    table = (1 - share) * sections.moment[int(row)] + share * sections.moment[int(row) + 1]
    strengths = (np.maximum(1 - np.abs(place[..., None] - np.arange(len(_CUTS))), 0) * table).sum(axis=-1)
    bending = (strengths - LOWERING * moment * totals.sum(axis=2)).min(axis=1)
    return np.maximum([_least_omega(reserve) for reserve in bending], max(_least_omega(axial), _least_omega(limit)))


def _from_page(folding: Folding, sections: Sections, page: Page, force: float, moments: Floats) -> float:
    moment = moments.sum()
    t = moments[1] / moment if moment else 0.0
    if folding.reading == "own t" or not t:
        return float(_envelope(folding, sections, page, force, moment, np.array([t]))[0])
    omega = _envelope(folding, sections, page, force, moment, _CUTS)
    panels = np.interp(PANELS, _CUTS, omega)
    # phi falls quickly off an axis, so the steel can bulge between two panels. Both get the bulge on top.
    bulges = (omega - np.interp(_CUTS, PANELS, panels))[1:].reshape(len(PANELS) - 1, -1).max(axis=1)
    panels += np.maximum(np.append(bulges, 0), np.append(0, bulges))
    if folding.reading == "greater":
        return float(panels[np.abs(PANELS - t) < PANELS[1]].max())
    return float(np.interp(t, PANELS, panels))


def length_factor(beta_dns: float, end_ratio: float) -> float:
    """k. With C_m = 1, the length k l reaches the limit of 1.4 with the real column, and has no less delta before."""
    return sqrt((1 + beta_dns) * _AT_LIMIT / (1 - aci.moment_factor(end_ratio) / aci.MOMENT_LIMIT))


def _slenderness(folding: Folding, case: LoadCase, direction: Direction, d1: float) -> float:
    """S, which is zero in a short direction. A round column always has an axis with M_2,min, and so with C_m = 1."""
    column = case.column
    is_constant = has_diameter(column.shape) or direction.moment < direction.least_moment(-case.force)
    end_ratio = -1.0 if is_constant else direction.end_ratio
    if direction.slenderness(column) <= aci.slenderness_limit(end_ratio, sways=False):
        return 0.0
    factor = length_factor(column.beta_dns, end_ratio) * (column.f_cd / KSI) ** folding.strength_power
    return factor * direction.length / (direction.side - folding.depth * d1)


def _next(printed: Sequence[float], value: float) -> float:
    return min((entry for entry in (0.0, *printed) if entry >= value), default=inf)


def _band(edges: tuple[float, ...], value: float) -> tuple[float, ...]:
    """Its two ends. A value on an edge takes the lower band."""
    return next((band for band in pairwise(edges) if value <= band[1] + 1e-9), edges[-2:])


def read_ratio(folding: Folding, case: LoadCase) -> float:
    """A_st/A_g of a braced column in compression, with one d1 on all faces. It is NaN where there is no answer."""
    column, force = case.column, -case.force / case.force_unit
    f_c, d1, is_round = column.f_cd / KSI, _cover(column) * case.h, has_diameter(column.shape)
    entries = [(direction, _slenderness(folding, case, direction, d1)) for direction in directions_of(case)]
    # Direction 1 has the shorter side, and counts as at least as slender as direction 2.
    directions, slenderness = zip(*sorted(entries, key=lambda entry: (entry[0].side, -entry[1])), strict=True)
    sides = np.array([direction.side for direction in directions])
    gamma, first = 1 - 2 * d1 / sides[0], _next(folding.slenderness, max(slenderness))
    is_covered = STRENGTHS[0] <= round(f_c, 9) <= STRENGTHS[-1] and gamma >= GAMMAS[0] and 0 <= force < _FORCES[-1]
    if not is_covered or first == inf:
        return nan
    page = Page(first, 0.0 if is_round else _next([first * share for share in folding.second], slenderness[1]))
    bands = _band(folding.strengths, f_c), _band(folding.gammas, gamma)
    sections = _sections(column.layout, column.confinement or aci.TIED, *bands)

    moments = np.array([direction.moment for direction in directions])
    least = np.array([direction.least_moment(-case.force) for direction in directions]) * (np.array(slenderness) > 0)
    if is_round:
        moments, least = np.array([hypot(*moments), 0.0]), np.array([least.max(), 0.0])
    levers = np.minimum(sides - 2 * d1, GAMMAS[-1] * sides)
    omega = _from_page(folding, sections, page, force, np.maximum(moments, least) / levers / case.force_unit)
    if not folding.limit_in_lines:
        concrete, steel = stiffness_terms(column)
        omega = max(omega, (force * max(slenderness) ** 2 - concrete) / (steel * gamma**2))
    ratio = max(omega * f_c / FY, LEAST_RATIO)
    return ratio if ratio <= GREATEST_RATIO else nan


def _factors(case: LoadCase, ratio: float) -> tuple[float, float]:
    """What the column has over what it needs: in bending, and the lesser of P_n,max and the limit of 1.4."""
    members = members_of_case(case)
    ratios = np.full(len(members.force), ratio)
    delta = magnifiers(members, ratios)
    found = strength(case.column, ratios, magnified(members.force, members.moment, delta)[0])
    return (found.phi * found.nominal).min(), 1 / max(limit_used(members, delta).max(), 1 / found.axial.min())


def ordinary_columns(count: int, seed: int) -> list[LoadCase]:
    """Those of the atlas's own measure, which takes nothing from its book but f_y."""
    table = {"fy_ksi": FY, "fc_ksi": [4], "gamma": [0.7], "slenderness": [40], "volume": [{"layout": "corners"}]}
    return list(AciYardstick(parse("trial", table)).columns(count, seed))


def at_printed_strength(case: LoadCase) -> LoadCase:
    """The column in the nearest concrete that US practice orders, with its loads in proportion."""
    column = case.column
    f_c = min(STRENGTHS, key=lambda printed: abs(printed * KSI - column.f_cd))
    gammas = 1 - 2 * _cover(column), 1 - 2 * _cover(column) * case.h / case.b
    scale = f_c * KSI / column.f_cd
    top, bottom = scale * np.array([(plane.top, plane.bottom) for plane in case.planes]).T
    changed = case._replace(column=_column(column.layout, column.confinement or aci.TIED, f_c, gammas, column.beta_dns))
    return changed.with_loads(scale * case.force, tuple(top), tuple(bottom))


def fully_used_column(ranges: Ranges, eccentricity: float, end_ratios: Pair, random: np.random.Generator) -> LoadCase:
    """With 1 to 4 % of steel, at up to `eccentricity` times the side in any direction. Each axis draws its M1/M2."""
    draft = drafted(ranges, random)
    confinement = aci.SPIRAL if draft.is_round and random.random() < 0.5 else aci.TIED
    gamma_y, gamma_z = (1 - 2 * draft.d1 / side for side in draft.sides)
    f_c = class_strength(draft.concrete) / KSI
    column = _column(draft.layout, confinement, f_c, (gamma_y, gamma_z), draft.phi_ef / 2)
    case = real_column(column, draft.sides, (draft.l0[0], draft.l0[0]))
    ratio, size, psi = random.uniform((LEAST_RATIO, 0, 0), (0.04, eccentricity, pi / 2))
    top = size * np.array([cos(psi) * case.h, sin(psi) * case.b])
    bottom = -top * random.uniform(*end_ratios, 2)

    def loaded(force: Floats) -> LoadCase:
        return case.with_loads(-float(force), tuple(force * top), tuple(force * bottom))

    def is_carried(force: Floats) -> Flags:
        return np.array(min(_factors(loaded(force), ratio)) >= 1)

    return loaded(bisect(is_carried, 0.0, 2 * case.force_unit, 12)[0])


def any_column(genes: Floats) -> LoadCase:
    """A column from anywhere on the pages, by 13 numbers from 0 to 1."""
    kind, f_c, gamma, side, longer, beta_dns, force, moment, psi, *others = genes
    layout, confinement = VOLUMES[min(int(kind * len(VOLUMES)), len(VOLUMES) - 1)]
    b = 0.2 + 0.8 * side
    h, d1 = b if has_diameter(usual_shape(layout)) else b * max(4 * longer - 1, 1), b * (0.25 - 0.22 * gamma)
    column = _column(layout, confinement, 3 + 5 * f_c, (1 - 2 * d1 / h, 1 - 2 * d1 / b), beta_dns)
    case = real_column(column, (h, b), (30 * h * others[0] ** 2, 30 * b * others[1] ** 2))
    top = 0.3 * moment**2 * np.array([cos(psi * pi / 2), sin(psi * pi / 2)]) * case.moment_units
    bottom = top * np.minimum(3 * np.array(others[2:4]) - 1, 1)
    return case.with_loads(-(1e-3 + 1.2 * force**2) * case.force_unit, tuple(top), tuple(bottom))


def _reserve(folding: Folding, case: LoadCase) -> float:
    """The strength over the load, with the steel read. P_n,max and the limit count only if they are broken."""
    if isnan(ratio := read_ratio(folding, case)):
        return inf
    bending, others = _factors(case, ratio)
    return min(bending, others) if others < 1 - 1e-9 else bending


def weakest_columns(folding: Folding, count: int, random: np.random.Generator) -> list[LoadCase]:
    """Try `count` columns at random, and spend as many on climbs from the worst of them."""
    genes = random.random((count, 13))
    reserves = np.array([_reserve(folding, any_column(row)) for row in genes])
    found = []
    print(f"The pages answer for {np.isfinite(reserves).sum()} of the {count} columns that the search starts with.")
    for start in np.argsort(reserves)[: max(count // _CLIMB, 1)]:
        worst, least = genes[start], reserves[start]
        for step in np.geomspace(0.2, 0.01, _CLIMB):
            tried = np.clip(worst + step * random.normal(size=len(worst)) * (random.random(len(worst)) < 0.4), 0, 1)
            if (reserve := _reserve(folding, any_column(tried))) < least:
                worst, least = tried, reserve
        found.append(any_column(worst))
    return found


def _exact(cases: Sequence[LoadCase], equation: str = "b") -> Floats:
    return np.array([exact_ratio(case._replace(aci=AciInput(equation))) for case in cases])


def _read(folding: Folding, cases: Sequence[LoadCase]) -> Floats:
    return np.array([read_ratio(folding, case) for case in cases])


def _print_row(name: str, read: Floats, exact: Floats) -> None:
    """Only the columns that the code allows count."""
    ratios = (read / exact)[~np.isnan(exact)]
    figures = " | ".join(f"{value:.3f}" for value in np.nanquantile(ratios, (0.5, 0.9, 0)))
    print(f"| {name} | {len(ratios)} | {100 * np.isfinite(ratios).mean():.1f} % | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=int, default=600, help="of each draw")
    parser.add_argument("--search", type=int, default=4000, help="columns at random, and as many in climbs")
    arguments, random = parser.parse_args(), np.random.default_rng(0)
    ordinary = ordinary_columns(arguments.columns, 0)
    draws = {"Ordinary": ordinary, "Ordinary, printed f'c": list(map(at_printed_strength, ordinary))}
    for name, ranges, eccentricity, end_ratios in (
        ("Building", BUILDING, 0.15, (-1, -1)),
        ("Building, any M1/M2", BUILDING, 0.15, (-1, 1)),
        ("Slender frame, any M1/M2", ORDINARY, 0.5, (-1, 1)),
    ):
        draws[name] = [fully_used_column(ranges, eccentricity, end_ratios, random) for _ in range(arguments.columns)]
    rectangles, circles = ONE_PAGE.pages(is_round=False), ONE_PAGE.pages(is_round=True)
    print(f"{rectangles} pages for a layout of rectangles, and {circles} for circles.")
    print("| Steel read over exact steel | Columns | With an answer | Median | 90th percentile | Least |")
    for name, cases in draws.items():
        exact, read = _exact(cases), _read(ONE_PAGE, cases)
        _print_row(name, read, exact)
        if name not in ("Ordinary", "Building"):
            continue
        for layout in dict(VOLUMES):
            rows = [case.column.layout == layout for case in cases]
            _print_row(f"- {layout} alone", read[rows], exact[rows])
        _print_row("- a panel at the own t", _read(ONE_PAGE._replace(reading="own t"), cases), exact)
        _print_row("- the greater panel", _read(ONE_PAGE._replace(reading="greater"), cases), exact)
        _print_row("- the limit in the lines", _read(LIMIT_IN_LINES, cases), exact)
        for equation in "ac":
            _print_row(f"- over the steel by equation ({equation})", read, _exact(cases, equation))
    weakest = weakest_columns(ONE_PAGE, arguments.search, random)
    _print_row("The ends of the climbs", _read(ONE_PAGE, weakest), _exact(weakest))


if __name__ == "__main__":
    main()
