"""What a row says of a whole member beyond the model column: its springs and its transverse loads."""

from collections.abc import Mapping
from math import inf, nan
from typing import Any

from atlas.mechanics.codes.concrete import en_2004_sargin
from atlas.mechanics.codes.restraint import length_factor
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.members.load_case import CANTILEVER, UNBRACED, LoadCase, Plane
from atlas.tools.problems import InputError


def modulus(column: Column) -> float:
    """E_cm in MPa. A code without its own takes that of EN 1992-1-1:2004."""
    sargin = column.rules.sargin or en_2004_sargin
    return column.E_cm or sargin(column.concrete, laws_of(column).design.f_ck).modulus


def stiffness(case: LoadCase, plane: Plane) -> float:
    """E_cm I_c in kNm², as a frame program has it."""
    return 1000 * modulus(case.column) * case.area * (plane.side * case.column.radius_of_gyration) ** 2


def length_of(case: LoadCase) -> float:
    return case.length or nan


def supported_length(case: LoadCase, plane: Plane) -> float:
    """The effective length that the supports give by the code. The analysis of the member does not use it."""
    length = length_of(case)
    k1, k2 = (stiffness(case, plane) / length / spring if spring else inf for spring in plane.springs)
    return length * length_factor(k1, k2, sways=plane.sways)


def as_a_member(case: LoadCase, values: Mapping[str, Any]) -> LoadCase:
    """With the row's springs and loads. No effective length is less than its supports give."""
    planes = []
    for plane, axis, load_key in zip(case.planes, "yz", ("qz", "qy"), strict=True):
        plane = plane._replace(springs=_springs(case, plane, values, axis))
        bulge = values.get(load_key, 0.0) * length_of(case) ** 2
        if plane.system == CANTILEVER:
            plane, bulge = plane._replace(bottom=plane.bottom + bulge / 2), -bulge
        planes.append(plane._replace(bulge=bulge, l0=max(plane.l0, supported_length(case, plane))))
    return case._replace(about_y=planes[0], about_z=planes[1])


def _springs(case: LoadCase, plane: Plane, values: Mapping[str, Any], axis: str) -> tuple[float, float]:
    top, bottom = (values.get(f"spring_{end}_about_{axis}", values.get(f"spring_{end}")) for end in ("top", "bottom"))
    if plane.restraint:
        if (top, bottom) != (None, None):
            raise InputError(f"both the restraints and the springs hold the ends about {axis}; give one of them")
        unit = stiffness(case, plane) / length_of(case)
        return unit / plane.restraint.top, unit / plane.restraint.bottom
    top, bottom = top or 0.0, (inf if plane.system == CANTILEVER else 0.0) if bottom is None else bottom
    if min(top, bottom) < 0:
        raise InputError(f"a spring about {axis} is negative; write 0 for a pinned end, and 'fixed' for a fixed one")
    if plane.system == CANTILEVER and top:
        raise InputError(f"spring_top restrains the top of a cantilever about {axis}; remove it, or make it unbraced")
    if plane.sways and not top + bottom:
        cure = "k1 and k2, or spring_top and spring_bottom" if plane.system == UNBRACED else "a spring_bottom above 0"
        raise InputError(f"about {axis} the whole member can sway and has no spring, so it falls over; give {cure}")
    return top, bottom
