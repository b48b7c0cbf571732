"""A choice of bars that fits a column and carries all its load cases as single bars."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import cos, pi, sin
from typing import Any, NamedTuple

from atlas.design.checks import carried, checks_of
from atlas.design.schedule import LoadCase
from atlas.section.geometry import LAYOUT_KEYS, MOST_BARS

DIAMETERS = (0.008, 0.010, 0.012, 0.014, 0.016, 0.020, 0.025, 0.028, 0.032, 0.040)
LEAST_GAP, GREATEST_PITCH = 0.020, 0.400

_MOST_TRIALS = 14
_MOST_A_SIDE = 30


class Bars(NamedTuple):
    number: int
    diameter: float
    pattern: tuple[int, ...]
    """Bars along b and along h, corners included; or bars in each ring."""
    as_asked: bool
    """Whether it follows the schedule's layout."""

    @property
    def area(self) -> float:
        return self.number * pi * self.diameter**2 / 4


def choose_bars(cases: Sequence[LoadCase], required: float, least: float, greatest: float) -> Bars | None:
    """The lightest that is found, with a slight preference for few bars, and a strong one for the asked layout."""
    fitting = [bars for bars in _fitting(cases[0]) if max(required, least) <= bars.area <= greatest]
    for as_asked in (True, False):
        floor, trials = 0.0, 0
        for bars in sorted(fitting, key=lambda bars: bars.area * (1 + 0.012 * bars.number)):
            if bars.as_asked == as_asked and bars.area > floor and trials < _MOST_TRIALS:
                if all(carried(checks_of(_rebuilt(cases, keys)), bars.area) for keys in _placings(cases[0], bars)):
                    return bars
                trials += 1
                floor = bars.area * (1 + 0.01 * trials)
    return None


def _fitting(case: LoadCase) -> Iterator[Bars]:
    """Each bar has its own diameter of concrete over it, and that or LEAST_GAP of room beside it."""
    column = case.column
    assert column.cover_z is not None
    covers = [column.cover_z * case.h, (column.cover_y or column.cover_z) * case.b]
    if column.hole:
        covers.append((column.inner_cover or (1 - column.hole) / 2 - column.cover_z) * case.h)
    for diameter in DIAMETERS:
        if column.rules.detailing.least_bar <= diameter <= min(covers) / 1.5 + 1e-9:
            pitch = diameter + max(diameter, LEAST_GAP)
            yield from _rings(case, diameter, pitch) if column.is_round else _grids(case, covers, diameter, pitch)


def _grids(case: LoadCase, covers: list[float], diameter: float, pitch: float) -> Iterator[Bars]:
    column, runs = case.column, (case.b - 2 * covers[1], case.h - 2 * covers[0])
    counts = [
        [count for count in range(2, _MOST_A_SIDE) if pitch <= run / (count - 1) <= GREATEST_PITCH + 1e-9]
        for run in runs
    ]
    for along_b, along_h in product(*counts):
        fewest = along_b == counts[0][0], along_h == counts[1][0]
        as_asked = {
            "corners": all(fewest),
            "top-bottom": fewest[1],
            "left-right": fewest[0],
            "perimeter": along_b == along_h > 2,
            "bars": (along_b, along_h) == (column.bars_y, column.bars_z),
        }[column.layout]
        yield Bars(2 * (along_b + along_h) - 4, diameter, (along_b, along_h), as_asked)


def _radii(case: LoadCase) -> list[float]:
    return [ring.radius for ring in case.column.reinforcement.rings] or [0.5 - (case.column.cover_z or 0)]


def _rings(case: LoadCase, diameter: float, pitch: float) -> Iterator[Bars]:
    radii = [radius * case.h for radius in _radii(case)]
    for outer in range(6, MOST_BARS // len(radii) + 1, 2):
        pattern = tuple(max(2 * round(outer * radius / radii[0] / 2), 4) for radius in radii)
        pitches = [2 * radius * sin(pi / count) for radius, count in zip(radii, pattern, strict=True)]
        if (
            pitch <= min(pitches)
            and max(pitches) <= GREATEST_PITCH
            and (len(radii) == 1 or radii[0] - radii[1] >= pitch)
        ):
            yield Bars(sum(pattern), diameter, pattern, case.column.bars in (None, outer))


def _placings(case: LoadCase, bars: Bars) -> list[dict[str, Any]]:
    """The keys of the section. A cage can be set down turned, so a ring is checked at half a pitch too."""
    column = case.column
    if not column.is_round:
        return [
            {"cover_y": column.cover_y, "cover_z": column.cover_z, "bars_y": bars.pattern[0], "bars_z": bars.pattern[1]}
        ]
    rings = list(zip(_radii(case), bars.pattern, strict=True))
    return [
        {
            "hole": column.hole,
            "bar_positions": tuple(
                (radius * sin(angle), radius * cos(angle))
                for radius, count in rings
                for angle in (2 * pi * (index + turn) / count for index in range(count))
            ),
        }
        for turn in (0.0, 0.5)
    ]


def _rebuilt(cases: Sequence[LoadCase], keys: dict[str, Any]) -> list[LoadCase]:
    changes = dict.fromkeys(LAYOUT_KEYS) | keys | {"layout": "bars"}
    columns = {id(case.column): case.column for case in cases}
    rebuilt = {key: column.model_copy(update=changes) for key, column in columns.items()}
    return [case._replace(column=rebuilt[id(case.column)]) for case in cases]
