"""The ordinary columns under ACI 318, the column of the worked example, and their exact steel."""

from math import cos, nan, radians, sin
from typing import Any, ClassVar

import numpy as np

from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, Volume
from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.computing.measure import Yardstick
from atlas.books.atlas.computing.ordinary import ORDINARY, Ranges, drafted
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.aci import INCH, KIP
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.aci.checking import limit_ratio, magnified, required_ratio
from atlas.mechanics.columns.aci.magnifier import AciMembers, limit_used, magnifiers
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.column import Column
from atlas.members.aci_checks import aci_checks, members_of_checks, strength_checks
from atlas.members.load_case import LoadCase, real_column
from atlas.tools.arrays import Arrays, Flags, Floats
from atlas.tools.searching import bisect

_SPIRALS = 0.5
"""Their share of the circles."""


class AciYardstick(Yardstick[Any]):
    """The steel is A_st/A_g. A column takes the f_ck of its draft as f'c, and half of its creep ratio as beta_dns."""

    ATLAS: ClassVar[type[BuiltAtlas[Any]]] = AciAtlas
    SECONDS_A_DRAW = 0.04
    RANGES = ORDINARY._replace(steel=(LEAST_RATIO, 0.04))
    """Less steel than the code allows would only flatter the atlas."""

    def loaded(self, ranges: Ranges, random: np.random.Generator) -> LoadCase:
        draft = drafted(ranges, random)
        confinement = aci.SPIRAL if random.random() < _SPIRALS * draft.is_round else aci.TIED
        keys = draft.section | {"fc": class_strength(draft.concrete), "fy": self.book.options.fy_ksi * aci.KSI}
        keys |= {"beta_dns": min(draft.phi_ef / 2, 1.0), "confinement": confinement}
        case = real_column(Column(code=self.book.options.code, **keys), draft.sides, draft.l0)
        if ranges.eccentricity:
            return _eccentric(case, *(ranges.draw(name, random) for name in ("steel", "eccentricity", "psi")))
        return _loaded(case, *(ranges.draw(name, random) for name in ("steel", "force", "psi")))

    def exact(self, case: LoadCase) -> float:
        return exact_ratio(case)

    def read(self, atlas: AciAtlas, case: LoadCase, way: int) -> float:
        if isinstance(volume := atlas.volume_for(case.column), str):
            return nan
        members = members_of_case(case)
        strong = [read.ratio for read in atlas.reader(way).ratios(volume, case.column, members)]
        return float(np.max([strong, limit_ratio(members, LEAST_RATIO, GREATEST_RATIO)]))


def members_of_case(case: LoadCase) -> AciMembers:
    return members_of_checks(strength_checks(aci_checks(case)))


def exact_ratio(case: LoadCase) -> float:
    members, bounds = members_of_case(case), (LEAST_RATIO, GREATEST_RATIO)
    strong = required_ratio(members, lambda ratio, loads: strength(case.column, ratio, loads).design, *bounds)
    return float(np.max([strong, limit_ratio(members, *bounds)]))


def example_case(volume: Volume) -> LoadCase:
    """It lies between the charts, so that their weights are at work."""
    strengths = volume.options.fc_ksi
    h, b = 20, 20 if volume.is_round else 16
    column = volume.column(strengths[(len(strengths) - 1) // 2], 1 - 5 / h, 1 - 5 / b)
    y, z = 190 * 12 * INCH * KIP, 70 * 12 * INCH * KIP
    case = real_column(column, (h * INCH, b * INCH), (180 * INCH, 180 * INCH))
    return case.with_loads(-460 * KIP, top=(y, z), bottom=(0.75 * y, 0.75 * z))


def example(case: LoadCase) -> Arrays:
    return {"ratio": np.array(exact_ratio(case))}


def _loaded(case: LoadCase, ratio: float, share: float, psi: float) -> LoadCase:
    """With a share of the centric force that it carries with `ratio`, and the moment that it then still carries."""
    unit, turn = case.force_unit, (cos(radians(psi)) * case.h, sin(radians(psi)) * case.b)
    tip = bisect(lambda force: _carries(case._replace(force=-float(force)), ratio), 0.0, 3 * unit, 12)[0]

    def bent(moment: Floats) -> LoadCase:
        moments = float(moment) * turn[0], float(moment) * turn[1]
        return case.with_loads(-share * float(tip), moments, moments)

    return bent(bisect(lambda moment: _carries(bent(moment), ratio), 0.0, unit, 12)[0])


def _eccentric(case: LoadCase, ratio: float, eccentricity: float, psi: float) -> LoadCase:
    """With the force that it carries with `ratio` at this eccentricity over the side."""
    arms = eccentricity * cos(radians(psi)) * case.h, eccentricity * sin(radians(psi)) * case.b

    def pressed(force: Floats) -> LoadCase:
        moments = float(force) * arms[0], float(force) * arms[1]
        return case.with_loads(-float(force), moments, moments)

    return pressed(bisect(lambda force: _carries(pressed(force), ratio), 0.0, 2 * case.force_unit, 12)[0])


def _carries(case: LoadCase, ratio: float) -> Flags:
    members = members_of_case(case)
    ratios = np.full(len(members.force), ratio)
    delta = magnifiers(members, ratios)
    design = strength(case.column, ratios, magnified(members.force, members.moment, delta)[0]).design
    return np.array((design >= 1).all() and (limit_used(members, delta) <= 1).all())
