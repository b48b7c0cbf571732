"""The units in which results are given: those of the schedule's own system."""

from typing import NamedTuple

from atlas.mechanics.codes.aci import INCH, KIP, KSI
from atlas.paper.edition import Edition


class Unit(NamedTuple):
    name: str
    size: float
    """In m, kN and MPa."""
    decimals: int

    @property
    def in_header(self) -> str:
        return self.name.replace("²", "2").replace("·", "")

    def head(self, symbol: str) -> str:
        return f"{symbol} [{self.name}]"

    def of(self, value: float) -> tuple[float, int]:
        """In this unit, with its decimals."""
        return value / self.size, self.decimals

    def text(self, edition: Edition, value: float) -> str:
        return f"{edition.number(round(value / self.size, self.decimals))} {self.name}"


class Units(NamedTuple):
    side: Unit
    length: Unit
    area: Unit
    force: Unit
    moment: Unit
    stress: Unit
    stiffness: Unit


SI = Units(
    Unit("cm", 0.01, 2),
    Unit("m", 1.0, 3),
    Unit("cm²", 1e-4, 2),
    Unit("kN", 1.0, 1),
    Unit("kNm", 1.0, 1),
    Unit("MPa", 1.0, 1),
    Unit("MNm²", 1000.0, 2),
)
US = Units(
    Unit("in", INCH, 2),
    Unit("ft", 12 * INCH, 2),
    Unit("in²", INCH**2, 2),
    Unit("kip", KIP, 1),
    Unit("kip·ft", 12 * INCH * KIP, 1),
    Unit("ksi", KSI, 2),
    Unit("10^{6} kip·in²", 1e6 * KIP * INCH**2, 3),
)


def units_of(depth: str) -> Units:
    """From the unit in which a schedule gives h."""
    return US if depth in ("in", "ft") else SI
