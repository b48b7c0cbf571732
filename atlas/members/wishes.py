"""What a schedule says of how a column is to be built. Lengths are in m."""

from typing import NamedTuple


class Surroundings(NamedTuple):
    """What sets the cover for durability."""

    exposures: tuple[str, ...] = ()
    life: float = 50.0
    """In years."""
    c_min_dur: float | None = None
    c_nom: float | None = None
    """Over the links."""

    @property
    def is_known(self) -> bool:
        return bool(self.exposures or self.c_min_dur or self.c_nom)


class Wishes(NamedTuple):
    surroundings: Surroundings = Surroundings()
    has_open_cover: bool = False
    """Whether d1 is left to follow from the surroundings and the bars."""
    diameters: tuple[float, ...] = ()
    """The office's own list of bars."""
    link_diameter: float | None = None
    link_spacing: float | None = None
    open_sides: str = ""
    """Those of b and h that are to be found."""
    steel_ratio: float = 0.02
    """The most that a found section may need."""
    is_blade_a_column: bool = False


class Place(NamedTuple):
    """Where a column stands in its building."""

    position: str = ""
    """Its name without its storey. Empty if the schedule gives no storey."""
    storey: str = ""
    number: int = 1
    """How many such columns there are."""
