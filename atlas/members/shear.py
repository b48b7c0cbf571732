"""The shear of a real column. Lengths are in m, forces in kN."""

from typing import NamedTuple


class ShearWay(NamedTuple):
    """One direction."""

    force: float
    of_concrete: float
    resistance: float
    """With the links, if these count. Under ACI 318 both resistances include φ."""
    cot_theta: float
    """NaN unless the links decide."""


class ShearCheck(NamedTuple):
    ways: tuple[ShearWay, ...]
    """Along z, which goes with My, and along y. A round section has only the resultant."""
    utilisation: float
