"""The ordinary columns under a European code, the column of the worked example, and their exact steel."""

from collections.abc import Iterable
from math import cos, radians, sin
from typing import Any, ClassVar

import numpy as np

from atlas.books.atlas.computing.measure import Yardstick
from atlas.books.atlas.computing.ordinary import Draft, Ranges, drafted
from atlas.books.atlas.eurocode.computing.capacities import moments, tips
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.mechanics.columns.column import Column
from atlas.members.checks import model_column_checks
from atlas.members.load_case import BRACED, UNBRACED, LoadCase, real_column
from atlas.members.solving import exact_needs
from atlas.tools.arrays import Arrays, Floats

_FORCES = 24


class EurocodeYardstick(Yardstick[Any]):
    """The steel is in m²."""

    ATLAS: ClassVar[type[BuiltAtlas[Any]]] = EurocodeAtlas
    SECONDS_A_DRAW = 0.02

    def loaded(self, ranges: Ranges, random: np.random.Generator) -> LoadCase:
        # A constant moment is the same in every system. Only a braced column would round it, as 0.6 M + 0.4 M.
        case = case_of(drafted(ranges, random), self.book.column, UNBRACED)
        steel, share, psi = (ranges.draw(name, random) for name in ("steel", "force", "psi"))
        place: dict[str, Any] = {"omega": steel * case.area / case.steel_per_omega, "psi": psi}
        place |= {"l0z_h": case.about_y.l0 / case.h, "l0y_b": case.about_z.l0 / case.b}
        if ranges.eccentricity:
            nu = -_force_at(ranges.draw("eccentricity", random), case.column, place)
        else:
            nu = -share * tips(case.column, -1, **place)
        moment = float(moments(case.column, nu, **place)) * case.force_unit
        carried = moment * cos(radians(psi)) * case.h, moment * sin(radians(psi)) * case.b
        return case.with_loads(float(nu) * case.force_unit, carried, carried)

    def exact(self, case: LoadCase) -> float:
        return exact_steel(case)

    def read(self, atlas: BuiltAtlas[Any], case: LoadCase, way: int) -> float:
        return steel_for(case, (reading.omega for reading in atlas.answer(case, way).readings))


def _force_at(eccentricity: float, column: Column, place: dict[str, Any]) -> Floats:
    """|nu| on the line of the column. One call gives all its points, where a search would make many."""
    force = tips(column, -1, **place) * np.linspace(1, 0.1, _FORCES)
    return np.asarray(np.interp(eccentricity, moments(column, -force, **place) / force, force))


def case_of(draft: Draft, charted: Column, system: str) -> LoadCase:
    """The column gets the code and the steel of the charts."""
    column = charted.replace(**draft.section, concrete=draft.concrete, phi_ef=draft.phi_ef)
    return real_column(column, draft.sides, draft.l0, system)


def example_case(charted: Column, classes: tuple[str, ...]) -> LoadCase:
    """In the layout of `charted`, and where the book has it in the next class, so that g is at work."""
    concrete = classes[min(classes.index(charted.concrete) + 1, len(classes) - 1)]
    draft = Draft(charted.layout, (0.40, 0.40 if charted.is_round else 0.30), 0.048, (4.8, 4.8), concrete, 1.2)
    return case_of(draft, charted, BRACED).with_loads(-1500.0, top=(110.0, 50.0), bottom=(55.0, 25.0))


def example(charted: Column, classes: tuple[str, ...]) -> Arrays:
    return {"steel": np.array(exact_steel(example_case(charted, classes)))}


def exact_steel(case: LoadCase) -> float:
    return steel_for(case, (need.omega for need in exact_needs(model_column_checks(case))))


def steel_for(case: LoadCase, omegas: Iterable[float]) -> float:
    """In m², for the greatest omega of its checks. It is NaN if any is."""
    return max(float(np.max([*omegas])) * case.steel_per_omega, case.least_steel)
