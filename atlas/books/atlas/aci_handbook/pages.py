"""The pages of one layout, and which of them a column is read from. Direction 1 has the lesser gamma."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product
from math import ceil, floor, inf
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci import config as aci_atlas
from atlas.books.atlas.aci_handbook.folding import ROUNDING, Stiffness
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.reading.ruler import CUTS, RESULTANT
from atlas.mechanics.columns.ends import Pair

RATIOS = (0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08)
"""The lines of a page: A_st/A_g in its strongest concrete."""

_STRENGTH_STEP = 0.25
"""In ksi, of the printed values of c."""


class Page(NamedTuple):
    strengths: Pair
    """The least and the greatest f'c that it holds, in ksi."""
    gammas: Pair
    """The same for gamma_1."""
    slenderness: Pair
    """The greatest S_1 and S_2. A short direction has 0."""

    @property
    def f_c(self) -> float:
        return self.strengths[1]

    def holds(self, f_c: float, gamma: float, slenderness: Pair) -> bool:
        pairs = zip((f_c, gamma, *slenderness), (self.f_c, self.gammas[1], *self.slenderness), strict=True)
        return all(value <= greatest + ROUNDING for value, greatest in pairs)


@dataclass(frozen=True, eq=False)
class Volume:
    """Its pages run by rising f'c, and within each by rising gamma_1, S_1 and S_2."""

    sections: aci_atlas.Volume
    """The volume whose tables hold the same sections."""
    pages: tuple[Page, ...]

    @property
    def letter(self) -> str:
        return self.sections.letter

    @property
    def chart_count(self) -> int:
        return len(self.pages)

    @property
    def cuts(self) -> tuple[float, ...]:
        return RESULTANT if self.sections.is_round else CUTS

    @property
    def greatest_gamma(self) -> float:
        """A greater one is entered as this."""
        return self.pages[-1].gammas[1]

    def page(self, chart: ChartNumber) -> Page:
        return self.pages[chart.number - 1]

    def chart_for(self, f_c: float, gamma: float, slenderness: Pair) -> ChartNumber | None:
        """The first that holds these values."""
        numbers = (at for at, page in enumerate(self.pages, 1) if page.holds(f_c, gamma, slenderness))
        return next((ChartNumber(self.letter, number) for number in numbers), None)

    def omega_per_ratio(self, page: Page) -> float:
        return self.sections.options.fy_ksi / page.f_c

    def stiffnesses(self, page: Page) -> dict[float, Stiffness]:
        """As the page prints them, by the greatest f'c of each. All have the s that goes with its lines."""
        least, greatest = page.strengths
        steps = np.linspace(least, greatest, 1 + ceil((greatest - least) / _STRENGTH_STEP)).round(2).tolist()
        steel = _stiffness(self.sections, greatest).s
        return {f_c: _stiffness(self.sections, f_c)._replace(s=steel) for f_c in (*steps[:-1], greatest)}

    def force_below_the_limit(self, page: Page) -> float:
        """The K up to which the limit of 1.4 asks no column of the page for more than the first line."""
        if not page.slenderness[0]:
            return inf
        force = self.stiffnesses(page)[page.f_c].greatest_force(RATIOS[0], page.slenderness[0], page.gammas[0])
        return floor(1000 * force) / 1000


@cache
def _stiffness(sections: aci_atlas.Volume, f_c: float) -> Stiffness:
    gamma = sections.options.gamma[0]
    return Stiffness.of(sections.column(f_c, gamma, gamma)).rounded_down()


def pages_of(sections: aci_atlas.Volume, slenderness: tuple[float, ...], ratios: tuple[float, ...]) -> tuple[Page, ...]:
    """A round column takes the resultant, and so has no direction 2."""
    shares = (0.0,) if sections.is_round else (0.0, *ratios)
    pairs = [
        (0.0, 0.0),
        *((s_1, s_1 if share == 1 else round(share * s_1, 1)) for s_1 in slenderness for share in shares),
    ]
    bands = pairwise(sections.options.fc_ksi), pairwise(sections.options.gamma)
    return tuple(Page(*values) for values in product(*bands, dict.fromkeys(pairs)))
