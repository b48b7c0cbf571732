"""What looks like a slip in the figures of a real column. Lengths are in m, forces in kN.

Schedules, queries and the site share this test. The site's script gets `LIMITS` and `WORDS` as data.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase


class Limits(NamedTuple):
    least_nu: float = 0.003
    """No column carries 3 A_c f_cd, so every force that is typed in MN lies below this."""
    tiny_mu: tuple[float, float] = (0.00001, 0.0005)
    """A thousandth of the moments that need steel. What lies below is a frame program's noise."""
    greatest_side: float = 1.5
    least_length: float = 1.2
    """A buckling factor that is typed in place of the length mostly lies below this."""
    least_length_in_sides: float = 2.0
    greatest_length: float = 30.0


LIMITS = Limits()

WORDS = {
    "force": Phrase(
        "N = {value} kN is next to nothing for this section: check the unit of the forces and moments, and the sides."
    ),
    "moment": Phrase("The greatest moment, {value} kNm, is next to nothing for this section: check its unit."),
    "side": Phrase("A side of {value} m is rare in a column: check the unit of the sides."),
    "short": Phrase(
        "A length of {value} m is very short for this section: check its unit, and that it is no buckling factor."
    ),
    "long": Phrase("A length of {value} m is rare in a column: check its unit."),
    "name": Phrase(
        "A case is named like a characteristic load or a service combination. Each row is designed alone and gets no "
        "partial factor: give ultimate combinations, which 'atlas combine' makes."
    ),
}


class Figures(NamedTuple):
    b: float
    h: float
    concrete_force: float
    """A_c f_cd."""
    lengths: Iterable[float]
    """Effective and real ones. Zero says that there is no buckling, and is no slip."""
    force: float
    moments: tuple[float, float]
    """The greatest magnitudes about y and about z."""


class Slip(NamedTuple):
    kind: str
    """A key of `WORDS`."""
    value: float = 0.0

    def text(self, edition: Edition) -> str:
        return edition.say(WORDS[self.kind], value=edition.number(self.value))


def slips_of(figures: Figures) -> Iterator[Slip]:
    b, h, concrete_force, lengths, force, (about_y, about_z) = figures
    if 0 < abs(force) < LIMITS.least_nu * concrete_force:
        yield Slip("force", abs(force))
    elif LIMITS.tiny_mu[0] < max(about_y / h, about_z / b) / concrete_force < LIMITS.tiny_mu[1]:
        yield Slip("moment", max(about_y, about_z))
    if max(b, h) > LIMITS.greatest_side:
        yield Slip("side", max(b, h))
    if given := [length for length in lengths if length > 0]:
        if min(given) < max(LIMITS.least_length, LIMITS.least_length_in_sides * min(b, h)):
            yield Slip("short", min(given))
        if max(given) > LIMITS.greatest_length:
            yield Slip("long", max(given))
