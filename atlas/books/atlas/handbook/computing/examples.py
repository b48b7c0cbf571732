"""The columns of the worked examples. Each is the median of its kind, by steel read over exact steel."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.computing.ordinary import BUILDING, Draft, Ranges, drafted
from atlas.books.atlas.eurocode.computing.measure import case_of, exact_steel, steel_for
from atlas.books.atlas.handbook.computing.measure import BuildingColumns
from atlas.books.atlas.handbook.config import HandbookBook
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.reading.regions import PAPER
from atlas.members.checks import MEMBER
from atlas.members.load_case import BRACED, LoadCase
from atlas.tools.arrays import Arrays

_DRAWS_A_CANDIDATE = 10
_MOST_DRAFTS_A_CANDIDATE = 100
_SIDE_STEP, _COVER_STEP, _LENGTH_STEP, _CREEP_STEP, _FORCE_STEP, _MOMENT_STEP = 0.05, 0.005, 0.1, 0.1, 50, 5


class Kind(NamedTuple):
    ranges: Ranges
    is_round: bool = False
    end_ratio: float = 1.0
    """The moment at the bottom over that at the top."""


KINDS = {
    "inner": Kind(BUILDING._replace(eccentricity=(0.0, 0.05))),
    "edge": Kind(BUILDING._replace(eccentricity=(0.05, 0.15), psi=(0.0, 0.0)), end_ratio=-0.5),
    "corner": Kind(BUILDING._replace(eccentricity=(0.05, 0.15), psi=(30.0, 60.0))),
    "round": Kind(BUILDING, is_round=True),
}
DEFINITIONS = {
    "volume": ("its place among the volumes, from 0", "1"),
    "concrete": ("its place among the classes, from 0", "1"),
    "h": ("the side along z", "m"),
    "b": ("the side along y", "m"),
    "d1": ("from the face to the bar axis", "m"),
    "l0": ("the effective length in both directions", "m"),
    "phi_ef": ("the effective creep ratio", "1"),
    "force": ("N; negative in compression", "kN"),
    "moment_y": ("at the top", "kN m"),
    "moment_z": ("at the top", "kN m"),
    "exact_steel": ("what atlas design gives", "m2"),
    "among": ("the number of the columns whose median it is; 0 if the book answers none", "1"),
}


class Example(NamedTuple):
    """As it is stored."""

    volume: float
    concrete: float
    h: float
    b: float
    d1: float
    l0: float
    phi_ef: float
    force: float
    moment_y: float
    moment_z: float
    exact_steel: float = np.nan
    among: float = 0

    def case(self, book: HandbookBook, kind: Kind) -> LoadCase:
        layout, concrete = book.volumes[int(self.volume)].column.layout, book.classes[int(self.concrete)]
        draft = Draft(layout, (self.h, self.b), self.d1, (self.l0, self.l0), concrete, self.phi_ef)
        bottom = kind.end_ratio * self.moment_y, kind.end_ratio * self.moment_z
        return case_of(draft, book.column, BRACED).with_loads(self.force, (self.moment_y, self.moment_z), bottom)


def candidates(book: HandbookBook) -> int:
    """Of each kind. The number is odd."""
    return book.options.draws // _DRAWS_A_CANDIDATE | 1


def example(needs: Sequence[Arrays], book: HandbookBook, name: str, sizes: Sequence[tuple[str, int]]) -> Arrays:
    """`sizes` names each table in `needs`, with the number of its blocks."""
    blocks, kind, ranked = iter(needs), KINDS[name], []
    handbook = Handbook(book, {table: list(islice(blocks, count)) for table, count in sizes}.__getitem__)
    for drawn in islice(_drawn(book, kind), candidates(book)):
        readings, refusal = handbook.answer(case := drawn.case(book, kind), PAPER)
        # The column with unequal end moments is there to show the page of the ends.
        if refusal or (kind.end_ratio != 1 and readings[-1].check.name == MEMBER):
            continue
        if (read := steel_for(case, (reading.omega for reading in readings))) <= case.greatest_steel:
            exact = exact_steel(case)
            ranked.append((read / exact, drawn._replace(exact_steel=exact)))
    median = sorted(ranked)[len(ranked) // 2][1]._replace(among=len(ranked)) if ranked else Example(*[0.0] * 10)
    return {field: np.array(float(value)) for field, value in median._asdict().items()}


def _drawn(book: HandbookBook, kind: Kind) -> Iterator[Example]:
    """Building columns that the book has a volume and a class for, in round numbers."""
    layouts, yardstick = [volume.column.layout for volume in book.volumes], BuildingColumns(book)
    for seed in range(_MOST_DRAFTS_A_CANDIDATE * candidates(book)):
        # Loading a column costs far more than its draft, with which the yardstick starts too.
        draft = drafted(kind.ranges, np.random.default_rng(seed))
        if draft.is_round != kind.is_round or draft.layout not in layouts or draft.concrete not in book.classes:
            continue
        case = yardstick.loaded(kind.ranges, np.random.default_rng(seed))
        h, b = (_rounded(side, _SIDE_STEP) for side in draft.sides)
        growth = h * b / (case.h * case.b)
        yield Example(
            *(layouts.index(draft.layout), book.classes.index(draft.concrete), h, b),
            _rounded(draft.d1, _COVER_STEP),
            _rounded(draft.l0[0], _LENGTH_STEP),
            _rounded(draft.phi_ef, _CREEP_STEP),
            _rounded(growth * case.force, _FORCE_STEP),
            _rounded(growth * case.about_y.top * h / case.h, _MOMENT_STEP),
            _rounded(growth * case.about_z.top * b / case.b, _MOMENT_STEP),
        )


def _rounded(value: float, step: float) -> float:
    return round(step * round(value / step), 9)
