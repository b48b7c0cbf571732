"""The pages of one layout, and which of them a column is read from. Direction 1 has the greater S."""

from dataclasses import dataclass
from functools import partial
from math import ceil
from typing import NamedTuple

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES
from atlas.books.atlas.handbook.folding import LEAST_COVER
from atlas.books.atlas.reading.ruler import CUTS, RESULTANT, SYMMETRIC_CUTS
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of

_STOCKY, _STOCKY_IF_ROUND = 7.0, 12.0
"""Up to this S_1, a smaller S_2 is not worth a page."""
_THICKEST = 60
"""In cm. From there on, h/30 exceeds 20 mm. Any side is safe under any code, since the lines are computed with it."""
_ROUNDING = 1e-9


class ThinSides(NamedTuple):
    """The side in cm down to which the lines hold the least eccentricity. Holding a thinner one would cost steel."""

    times_slenderness: float
    least: int

    def at(self, s_1: float) -> int:
        return min(max(ceil(self.times_slenderness / s_1), self.least), _THICKEST)


_USUAL_SIDES = ThinSides(330, 20)
"""A thinner column would be shorter than a storey, so that few are sent on to the page of the ends."""
_SIDES_WITH_A_WAIVER = ThinSides(450, 40)
"""Where the code waives the least eccentricity for slender columns, most thinner ones have none."""


class Page(NamedTuple):
    form: str
    """MEMBERS, or the SECTIONS and TIES of the ends."""
    slenderness: tuple[float, float] = (0.0, 0.0)
    """The greatest S_1 and S_2 that it holds."""
    least_cover: float = LEAST_COVER
    """The least d1/h that it holds. Only sections have pages for a greater one."""
    is_round: bool = False
    least_side_cm: int = 0
    """The lines of a member hold the least eccentricity of every column whose sides reach this."""

    @property
    def cuts(self) -> tuple[float, ...]:
        """The values of t on its panels. If both directions are alike, a round column has one, for the resultant."""
        if self.slenderness[0] != self.slenderness[1]:
            return CUTS
        return RESULTANT if self.is_round else SYMMETRIC_CUTS

    @property
    def sign(self) -> int:
        return 1 if self.form == TIES else -1


@dataclass(frozen=True)
class Volume:
    """Its pages run by rising S_1, and within each by rising S_2. Those of the ends follow."""

    letter: str
    column: Column
    """It gives the layout, the code and the steel."""
    pages: tuple[Page, ...]

    @property
    def chart_count(self) -> int:
        return len(self.pages)

    @property
    def section(self) -> Column:
        return section_of(self.column)

    @property
    def greatest_slenderness(self) -> float:
        return max(page.slenderness[0] for page in self.pages)

    def page(self, chart: ChartNumber) -> Page:
        return self.pages[chart.number - 1]

    def chart(self, page: Page) -> ChartNumber:
        return ChartNumber(self.letter, self.pages.index(page) + 1)

    def member_page(self, s_1: float, s_2: float) -> Page | None:
        """The first that holds both."""
        members = (page for page in self.pages if page.form == MEMBERS)
        s_1, s_2 = s_1 - _ROUNDING, s_2 - _ROUNDING
        return next((page for page in members if s_1 <= page.slenderness[0] and s_2 <= page.slenderness[1]), None)

    def end_page(self, cover: float, *, in_tension: bool) -> Page:
        """The last that holds the lesser d1/h of a section."""
        form, cover = TIES if in_tension else SECTIONS, max(cover, LEAST_COVER) + _ROUNDING
        return [page for page in self.pages if page.form == form and page.least_cover <= cover][-1]


def pages_of(
    column: Column, slenderness: tuple[float, ...], ratios: tuple[float, ...], section_covers: tuple[float, ...]
) -> tuple[Page, ...]:
    rules = column.rules.detailing_for(column.concrete)
    sides = _SIDES_WITH_A_WAIVER if rules.waives_least_eccentricity else _USUAL_SIDES
    page, stocky = partial(Page, is_round=column.is_round), _STOCKY_IF_ROUND if column.is_round else _STOCKY
    members = (
        page(MEMBERS, (s_1, s_1 if s_1 <= stocky else _second(s_1, ratio)), least_side_cm=sides.at(s_1))
        for s_1 in slenderness
        for ratio in ratios
    )
    return *dict.fromkeys(members), *(page(SECTIONS, least_cover=cover) for cover in section_covers), page(TIES)


def _second(s_1: float, ratio: float) -> float:
    return s_1 if ratio == 1 else min(round(ratio * s_1, 1), s_1)
