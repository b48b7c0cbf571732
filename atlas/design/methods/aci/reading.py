"""The cells of a schedule that only ACI 318 has, and those that it cannot use."""

import re
from collections.abc import Mapping
from typing import Any

from atlas.design.headers import CREEP, RESTRAINTS, SWAY_FACTORS, SWAY_MOMENTS
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.grades import is_aci
from atlas.mechanics.columns.aci.demands import Storey
from atlas.members.load_case import BRACED, DEFAULT_METHOD, MAGNIFIER, NONLINEAR, AciInput, LoadCase, Plane
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_OF_ACI_ALONE = ("ei_eff", *SWAY_FACTORS, *SWAY_MOMENTS)
_FOREIGN = (
    dict.fromkeys(("concrete", "f_ck"), "give fc")
    | dict.fromkeys(("steel", "f_yk"), "give fy")
    | dict.fromkeys(CREEP, "give beta_dns, the sustained share of the load")
    | dict.fromkeys(RESTRAINTS, "give the effective length k lu")
    | dict.fromkeys(("first_order", "curvature_c", "stiffness_c0"), "remove it")
)
_MOST_SWAY = 10.0


def with_aci_read(values: dict[str, Any]) -> dict[str, Any]:
    """With a US bar as its diameter, and under ACI 318 with its method by its own name."""
    if "bar_size" in values:
        if "bar_diameter" in values:
            raise InputError("give either bar_size or bar_diameter")
        values["bar_diameter"] = _diameter(values["bar_size"])
    if not is_aci(values):
        if misplaced := [key for key in _OF_ACI_ALONE if key in values]:
            raise InputError("\n".join(f"{key} goes with code = {aci.CODE} only; remove it" for key in misplaced))
        return values
    if foreign := [f"{aci.CODE} does not take {key}; {cure}" for key, cure in _FOREIGN.items() if key in values]:
        raise InputError("\n".join(foreign))
    method = named(f"method under {aci.CODE}", values.get("method", MAGNIFIER), (MAGNIFIER, DEFAULT_METHOD))
    values["method"] = MAGNIFIER if method == MAGNIFIER else NONLINEAR
    return values if "beta_dns" in values else values | {"beta_dns": aci.USUAL_SUSTAINED_SHARE, "assumed": True}


def _diameter(text: str) -> float:
    sizes = {size.name: size.diameter for size in aci.BAR_SIZES}
    return sizes[named("bar_size", re.sub(r"^(#|no\.?)?\s*", "#", text.lower()), sizes)]


def aci_input(values: Mapping[str, Any], case: LoadCase) -> AciInput:
    if "ei_eff" in values and case.method != MAGNIFIER:
        raise InputError(f"ei_eff goes with the method {MAGNIFIER} only; remove it")
    equation = named("ei_eff", values.get("ei_eff", "b").strip("()"), aci.STIFFNESSES)
    if "delta_s" in values and all(plane.system == BRACED for plane in case.planes):
        raise InputError("delta_s is given, but the column is braced; set its system to unbraced")
    storeys = _storey(values, "y", case.about_y), _storey(values, "z", case.about_z)
    return AciInput(equation, storeys, "assumed" in values)


def _storey(values: Mapping[str, Any], axis: str, plane: Plane) -> Storey | None:
    factor, parts = f"delta_s_about_{axis}", [f"M{axis}_sway_{end}" for end in ("top", "bottom")]
    given = [key for key in (factor, *parts) if key in values]
    if plane.system == BRACED:
        if given:
            raise InputError(f"{given[0]} is given, but the column is braced about {axis}; make it unbraced")
        return None
    if (delta_s := values.get(factor, values.get("delta_s"))) is None:
        if given:
            raise InputError(f"{given[0]} goes with the magnifier of the storey; fill in delta_s")
        return None
    if not 1 <= delta_s <= _MOST_SWAY:
        raise InputError(f"delta_s = {delta_s:g}: it must be from 1 to {_MOST_SWAY:g}")
    if "length" not in values:
        raise InputError("delta_s needs the length, over which the column is then magnified as a braced one; add it")
    if (parts[0] in values) != (parts[1] in values):
        raise InputError(f"give both {parts[0]} and {parts[1]}, or neither")
    return Storey(delta_s, values.get(parts[0], plane.top), values.get(parts[1], plane.bottom), values["length"])
