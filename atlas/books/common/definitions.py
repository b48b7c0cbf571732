"""What the quantities of a column book mean, as the store records it."""

from collections.abc import Sequence
from typing import Any

from atlas.mechanics.columns.column import FAILURES
from atlas.pipeline.store.schema import Axis, Variable

_DEFINITIONS = {
    "omega": "A_s f_yd / (A_c f_cd)",
    "rho": "A_s / A_c",
    "nu": "N / (A_c f_cd), negative in compression",
    "mu": "hypot(mu_y, mu_z), of first order and without the imperfection",
    "mu_y": "M_y / (A_c h f_cd), which bends in z",
    "mu_z": "M_z / (A_c b f_cd), which bends in y",
    "psi": "atan(mu_z / mu_y)",
    "failure": "what ends the capacity",
    "l0y_b": "effective length for deflection in y, over b",
    "l0z_h": "effective length for deflection in z, over h; without an axis l0y_b, that has the same value",
    "cover_y": "bar axis to face, over b",
    "cover_z": "bar axis to face, over h",
    "hole": "inner over outer diameter",
    "inner_cover": "inner ring's axis to the hole's face, over h",
    "phi_ef": "effective creep ratio",
    "end_ratio": "lesser over greater end moment of a braced, pinned member; positive in single curvature",
    "tilt": "inclination of the imperfect column",
    "kappa": "resultant of the curvatures times h and b",
    "stiffness": "(EI - ES^2/EA) / (A_c h^2 f_cd), the tangent in the direction of the moment",
    "N": "axial force, negative in compression",
    "M_y": "first-order moment about y",
    "M_z": "first-order moment about z",
}

_UNITS = (
    {"psi": "degree", "tilt": "rad", "N": "kN", "M_y": "kN m", "M_z": "kN m"}
    | dict.fromkeys(("kappa", "e_c", "e_cu", "e_uk", "e_su"), "1e-3")
    | dict.fromkeys(("f_ck", "f_yk", "f_tk", "E_cm", "E_s"), "MPa")
)


def axis(name: str, values: Sequence[Any]) -> Axis:
    return Axis(name, values, _DEFINITIONS.get(name, f"the config's {name}"), _UNITS.get(name, "1"))


def variables(names: Sequence[str], axes: tuple[str, ...] = ()) -> dict[str, Variable]:
    """Variables that share their axes."""
    return {
        name: Variable(axes, _DEFINITIONS[name], _UNITS.get(name, "1"), FAILURES if name == "failure" else ())
        for name in names
    }
