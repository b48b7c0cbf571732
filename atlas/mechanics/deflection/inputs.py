"""The numbers that describe a real member: their ranges, and the check of a set of them."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.ageing import AGES, HUMIDITIES, SEVENTY_YEARS, USUAL_AGE
from atlas.mechanics.deflection.member import Climate, CreepAndShrinkage
from atlas.tools.arrays import Flags, Floats, broadcast, checked
from atlas.tools.problems import InputError, Message, suggestion

RANGES = {
    "span": (0.5, 50.0),
    **dict.fromkeys(("b", "b_f", "b_f_support", "b_web"), (0.05, 20.0)),
    **dict.fromkeys(("h", "h_precast", "h_topping"), (0.03, 5.0)),
    **dict.fromkeys(("h_f", "d2", "d_chord"), (0.0, 5.0)),
    "d1": (0.01, 0.5),
    **dict.fromkeys(("as1", "as_support"), (1e-5, 0.2)),
    **dict.fromkeys(("as2", "as_chord"), (0.0, 0.2)),
    "steel_factor": (1.0, 5.0),
    "as2_ratio": (0.0, 1.0),
    **dict.fromkeys(("g", "q", "g_before"), (0.0, 5000.0)),
    "p": (0.0, 100_000.0),
    "m_support": (0.0, 1e6),
    "settlement": (0.0, 0.5),
    "psi2": (0.0, 1.0),
    **dict.fromkeys(("phi", "phi_precast"), (0.0, 8.0)),
    **dict.fromkeys(("eps_cs", "eps_cs_precast"), (-1.5, 0.0)),
    "rh": HUMIDITIES,
    "h0": (30.0, 5000.0),
    "t0": AGES,
    **dict.fromkeys(("t", "t_partitions"), (1.0, 100_000.0)),
    "spring": (1.0, 1e12),
    **dict.fromkeys(("limit", "increment_limit"), (50.0, 2000.0)),
}
"""In m, m², kN, kN/m, kNm, kNm/rad, per mille, per cent and days."""


def numbers(
    given: Mapping[str, ArrayLike | None], required: Iterable[str], optional: Iterable[str]
) -> dict[str, Floats]:
    """The given numbers, checked and broadcast to one shape. None is as good as left out."""
    given, known = {key: value for key, value in given.items() if value is not None}, [*required, *optional]
    faults = [Message(f"unknown key '{key}': {suggestion(key, known)}") for key in given if key not in known]
    if faults := faults or [Message(f"'{key}' is missing: add it") for key in required if key not in given]:
        raise InputError("\n".join(faults))
    values = broadcast(**{key: checked(key, np.asarray(value), *RANGES[key]) for key, value in given.items()})
    for key in values.keys() & {"eps_cs", "eps_cs_precast"}:
        demand((values[key] == 0) | (values[key] <= -0.005), Message(f"{key} is in per mille: write -0.5, not -0.0005"))
    return values


def ageing_of(values: Mapping[str, Floats]) -> Climate | CreepAndShrinkage:
    keys = values.keys()
    if not keys & {"phi", "eps_cs"}:
        demand("rh" in keys, Message("give the humidity rh, or both phi and eps_cs"))
        return climate_of(values)
    is_complete = {"phi", "eps_cs"} <= keys and not keys & {"rh", "t0", "t"}
    demand(is_complete, Message("give both phi and eps_cs, and then none of rh, t0 and t"))
    demand(
        "t_partitions" not in keys, Message("phi and eps_cs have no course in time: give rh, or remove t_partitions")
    )
    return CreepAndShrinkage(values["phi"], values["eps_cs"])


def climate_of(values: Mapping[str, Floats]) -> Climate:
    t0, t = values.get("t0", np.array(USUAL_AGE)), values.get("t", np.array(SEVENTY_YEARS))
    demand(t >= t0, Message("t must not lie before t0"))
    age = values.get("t_partitions", t0)
    demand((t0 <= age) & (age <= t), Message("t_partitions must lie between t0 and t"))
    return Climate(values["rh"], t0, t)


def demand(holds: Flags | bool, message: str) -> None:
    if not np.all(holds):
        raise InputError(message)
