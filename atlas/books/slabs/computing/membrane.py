"""Slabs whose edges cannot move out freely. A restraint is s = C a/(E_c h), or its logarithm to the base 10."""

from typing import Any

from atlas.books.slabs.computing.pointwise import Point, pointwise
from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.codes.concrete import mean_strength
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs.arching import Strip, failure_of, park_load
from atlas.mechanics.slabs.thrust import RIGID, Restrained, thrust_of

CRUSHING_STRAIN = 3.5
"""The mean strain over a hinge at which it crushes, in per mille."""


@pointwise
def arching(model: DeflectionModel, **strip: Any) -> Point:
    """The regime tells whether the concrete crushes before the peak."""
    held = _strip(model, **strip)
    found = failure_of(held)
    return found.q / failure_of(held._replace(restraint=0.0, gap=0.0)).q, int(found.crushes)


@pointwise
def free_load(model: DeflectionModel, **strip: Any) -> Point:
    """The failure load of a strip with free ends, as q l²/(f_cm h²)."""
    free = _strip(model, s=0.0, gap=0.0, **strip)
    return failure_of(free).q * free.slenderness**2, 0


@pointwise
def arching_by_park(model: DeflectionModel, **strip: Any) -> Point:
    held = _strip(model, **strip)
    return park_load(held) / park_load(held._replace(restraint=0.0)), 0


@pointwise
def thrust(
    _: None,
    *,
    n_rho: float,
    d_h: float,
    ends: str = "clamped",
    direction: str = "x",
    ratio: float | None = None,
    log_s: float | None = None,
) -> Point:
    """Without a ratio it is a strip, and without a restraint its edges are rigid."""
    restraint = RIGID if log_s is None else 10**log_s
    found = thrust_of(Restrained(ratio, ends == "clamped", n_rho, d_h, restraint, restraint))
    return getattr(found, f"n_{direction}"), 0


@pointwise
def thrust_share(_: None, *, soft: str, direction: str, log_s: float, ratio: float, n_rho: float, d_h: float) -> Point:
    """The thrust over that between rigid edges, if the restraint along `soft` gives."""
    rigid = Restrained(ratio, True, n_rho, d_h, RIGID, RIGID)
    softened = rigid._replace(restraint_x=10**log_s) if soft == "x" else rigid._replace(restraint_y=10**log_s)
    return getattr(thrust_of(softened), f"n_{direction}") / getattr(thrust_of(rigid), f"n_{direction}"), 0


@pointwise
def benefit(
    _: None, *, of: str, log_s: float, n_rho: float, d_h: float, ends: str = "clamped", ratio: float | None = None
) -> Point:
    """The stress of the steel or the deflection, over that with edges that are free to move out."""
    free, key = (
        Restrained(ratio, ends == "clamped", n_rho, d_h, 0.0, 0.0),
        "w" if of == "deflection" else "steel_strain",
    )
    held = free._replace(restraint_x=10**log_s, restraint_y=10**log_s)
    return getattr(thrust_of(held), key) / getattr(thrust_of(free), key), 0


def _strip(
    model: DeflectionModel, *, concrete: str, l_h: float, s: float, omega: float, gap: float, d_h: float
) -> Strip:
    model = model.replace(concrete=concrete)
    modulus = model.secant_modulus / mean_strength(model.strength)
    return Strip(l_h, omega, s, gap / 1000, d_h, modulus, model.f_yk / STEEL_MODULUS, CRUSHING_STRAIN / 1000)
