"""Search an atlas for a real column to which it gives less steel than `atlas design`.

This checks the error study, and so shares no draw and no search with it. It writes schedules of real columns that
crowd at the ends of all ranges and at the printed values, and then breeds the worst of them.
"""

import argparse
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from math import hypot, inf, isnan
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.handbook.folding import MOST_COVER, depth
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.regions import WAYS
from atlas.design import lookup
from atlas.design.designs import LEAST_STEEL, CaseDesign
from atlas.design.reinforcing import design_cases
from atlas.design.schedule import load_cases
from atlas.mechanics.codes.aci import KSI
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.members.checks import LIMIT
from atlas.members.load_case import SYSTEMS, LoadCase
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store
from atlas.tabular.fields import Dialect
from atlas.tools.problems import ConvergenceError
from scripts.measure import Row, write_schedule

Traits = dict[str, float]

_ROWS_A_SCHEDULE = 200
_GENERATIONS, _CHILDREN = 12, 8
_LEAST_AXIS_DISTANCE = 0.009
"""In m. A schedule takes less for a slip."""
_SAME_STEEL = 1e-9
"""As a share. The least steel, for one, is the same in the atlas and in the design."""


class Span(NamedTuple):
    """The values of one trait, and those within them that an engineer or a chart would pick."""

    low: float
    high: float
    marks: Sequence[float] = ()
    on_marks: float = 0.25

    def drawn(self, dice: random.Random) -> float:
        marks = [mark for mark in self.marks if self.low <= mark <= self.high]
        if marks and dice.random() < self.on_marks:
            return self.kept(dice.choice(marks) * dice.choice((1, 1, 0.997, 1.003)))
        return dice.choice((self.low, self.high)) if dice.random() < 0.35 else dice.uniform(self.low, self.high)

    def near(self, value: float, dice: random.Random) -> float:
        return self.kept(dice.gauss(value, (self.high - self.low) * 10 ** dice.uniform(-2.7, -0.8)))

    def kept(self, value: float) -> float:
        return min(max(value, self.low), self.high)


_COMMON = {
    "h": Span(0.8, 1.0),
    "b_over_h": Span(0.7, 1.4, [1], 0.5),
    "second_length": Span(0.0, 1.0, [0.55, 1], 0.4),
    "second_cover": Span(0.3, 3.0, [0.5, 1, 1, 1, 2], 0.75),
    "steel": Span(0.0, 1.0, [0.03, 0.06, 0.1, 0.2], 0.2),
    "force": Span(0.01, 1.0),
    "bending": Span(0.0, 1.0, [1], 0.7),
    "turn": Span(0.0, 1.0, [0.15, 0.3, 0.35, 0.5, 0.5, 0.5, 0.65, 0.7, 0.75, 0.85], 0.35),
    "top_moment": Span(-1.0, 1.0, [1], 0.85),
    "kind": Span(0.0, 1.0, [0.5], 0.6),
}
"""Sides are large, so that the least eccentricity hides no small moment. `kind` picks ties and systems."""


class Volume(NamedTuple):
    """What a reader sees of one volume."""

    letter: str
    column: Column
    spans: dict[str, Span]
    most_omega: float
    length_factor: Callable[[Column], float] | None = None
    """The k of a handbook. With it, the traits of length are its S, so that a column can meet the limits of a page."""
    least_sides: Sequence[tuple[float, float]] = ()
    """For each S_1 of a handbook, the thinnest side in m whose least eccentricity its page holds."""


def _handbook_volumes(handbook: Handbook) -> Iterator[Volume]:
    """Its lines hold the least eccentricity and the ends, so the size and the end moments vary more."""
    options, strengths = handbook.book.options, [class_strength(name) for name in handbook.book.classes]
    for volume in handbook.book.volumes:
        lengths = [page.slenderness for page in volume.pages if page.slenderness[0]]
        spans = {
            "h": Span(0.15, 1.0, [0.2, 0.24, 0.3, 0.6]),
            "b_over_h": Span(0.7, 1.9, [1], 0.5),
            "strength": Span(strengths[0], strengths[-1], strengths, 0.6),
            "length": Span(0.5, volume.greatest_slenderness, [first for first, _ in lengths], 0.8),
            "second_length": Span(0.0, 1.0, [second / first for first, second in lengths], 0.75),
            "cover": Span(0.02, MOST_COVER, [page.least_cover for page in volume.pages], 0.35),
            "second_cover": Span(0.3, 3.0, [0.4, 1, 2.5], 0.75),
            "creep": Span(0.0, options.creep[-1], options.creep, 0.7),
            "bending": Span(0.0, 1.0, [1], 0.5),
            "top_moment": Span(-1.0, 1.0, [1, 1, 1, -0.5], 0.7),
            "second_top_moment": Span(-1.0, 1.0, [1, 1, 1, -0.5], 0.7),
            "thinnest": Span(0.0, 1.0),
        }
        sides = [(page.slenderness[0], page.least_side_cm / 100) for page in volume.pages]
        yield Volume(volume.letter, volume.column, _COMMON | spans, options.omega[-1], handbook.length_factor, sides)


def volumes_of(atlas: BuiltAtlas[Any]) -> Iterator[Volume]:
    if isinstance(atlas, Handbook):
        yield from _handbook_volumes(atlas)
        return
    if isinstance(atlas, AciAtlas):
        options = atlas.book.options
        covers = [(1 - gamma) / 2 for gamma in options.gamma]
        spans = {
            "strength": Span(options.fc_ksi[0] * KSI, options.fc_ksi[-1] * KSI, [KSI * fc for fc in options.fc_ksi]),
            "length": Span(0.0, 0.3 * options.slenderness[-1], [0, *(0.29 * s for s in options.slenderness)]),
            "cover": Span(0.015, covers[0], covers),
            "creep": Span(0.0, 1.0, [0.6]),
        }
        for aci_volume in atlas.book.volumes:
            yield Volume(aci_volume.letter, aci_volume.column(4, 0.8, 0.8), _COMMON | spans, 0.0)
        return
    assert isinstance(atlas, EurocodeAtlas)
    strengths = [class_strength(name) for name in atlas.book.classes]
    for volume in atlas.book.volumes:
        axes = volume.members.axes
        creeps = [(1 + printed) / g - 1 for printed in axes.creep for g in map(atlas.g, atlas.book.classes)]
        spans = {
            "strength": Span(strengths[0], strengths[-1], strengths),
            "length": Span(0.5, axes.slenderness[-1], axes.slenderness, 0.5),
            "cover": Span(0.02, axes.cover[-1], [*axes.cover, *volume.sections.axes.cover], 0.4),
            "creep": Span(0.0, max(creeps), creeps, 0.4),
        }
        yield Volume(volume.letter, volume.column, _COMMON | spans, atlas.book.options.omega[-1])


def row_of(volume: Volume, traits: Traits) -> Row:
    model, cover, kind = volume.column, traits["cover"], traits["kind"]
    h, strength = traits["h"], traits["strength"]
    if traits.get("thinnest", 0) > 0.6:
        h = next(side for s_1, side in volume.least_sides if s_1 >= traits["length"])
    b = h if model.is_round else h * traits["b_over_h"]
    row: Row = {"code": model.code, "shape": model.shape, "layout": model.layout, "h [m]": h, "b [m]": b}
    if model.is_aci:
        row |= {"fc [MPa]": strength, "fy [MPa]": model.f_yd, "beta_dns": traits["creep"]}
        row["confinement"], f_cd, most_omega = str(model.confinement), 0.6 * strength, 0.09 * model.f_yd / strength
    else:
        row |= {"concrete": f"C{round(strength)}", "phi_ef": traits["creep"]}
        f_cd, most_omega = model.f_cd * strength / class_strength(model.concrete), volume.most_omega
    other_cover = cover if model.is_round else volume.spans["cover"].kept(cover * traits["second_cover"])
    cover, other_cover = max(cover, _LEAST_AXIS_DISTANCE / h), max(other_cover, _LEAST_AXIS_DISTANCE / b)
    row |= {"cover_z [m]": cover * h, "cover_y [m]": other_cover * b}
    is_tie, is_strut = 0.05 < kind < 0.2, 0.2 < kind < 0.4
    slenderness = 0.0 if is_strut or is_tie else traits["length"]
    lengths = slenderness * h, slenderness * traits["second_length"] * b
    if volume.length_factor:
        k = volume.length_factor(model.model_copy(update={"concrete": row["concrete"], "phi_ef": traits["creep"]}))
        lengths = lengths[0] * depth(cover) / k, lengths[1] * depth(other_cover) / k
        slenderness = lengths[0] / h
    row |= {f"l0_about_{axis} [m]": l0 * (l0 >= 0.2) for axis, l0 in zip("yz", lengths, strict=True)}
    row["system"] = SYSTEMS[int(1000 * kind) % len(SYSTEMS)] if 0.7 < kind < 0.95 else "braced"
    nu, mu = _rough_load(most_omega * traits["steel"], slenderness, traits, is_tie=is_tie)
    unit = 1000 * model.area * b * h * f_cd
    row["N [kN]"] = nu * unit
    tops = traits["top_moment"], traits.get("second_top_moment", traits["top_moment"])
    for axis, moment, top in zip("yz", ((1 - traits["turn"]) * h, traits["turn"] * b), tops, strict=True):
        row[f"M{axis}_bottom [kNm]"] = bottom = mu * unit * moment
        row[f"M{axis}_top [kNm]"] = top * bottom
    return row


def _rough_load(omega: float, slenderness: float, traits: Traits, *, is_tie: bool) -> tuple[float, float]:
    """nu and the sum of the moments that need about that omega, by rule of thumb."""
    arm, share = 0.5 - traits["cover"], traits["force"]
    if is_tie:
        return share * omega, traits["bending"] * (1 - share) * omega * arm
    buckling = (200 / (1 + traits["creep"]) + 1800 * omega * arm**2) / max(slenderness, 0.1) ** 2
    tip = 1 / hypot(1 / (1 + omega), 1 / buckling)
    return -share * tip, traits["bending"] * (1.02 - share) * (0.45 * share * tip / (1 + omega) + 0.9 * omega * arm)


class Outcome(NamedTuple):
    """Of one way of reading one column."""

    spare: float
    """The steel beyond the exact one, over the margin; under ACI 318 and in a handbook, over the exact steel."""
    ratio: float
    traits: Traits


def _outcome(atlas: BuiltAtlas[Any], design: CaseDesign, way: str, traits: Traits) -> Outcome | None:
    """None without an answer. An answer for a column that cannot be designed counts as no steel."""
    case, exact = design.case, design.steel
    result = lookup.read_case(case, [atlas], WAYS.index(way))
    if isnan(steel := result.steel):
        return None
    governing = max(result.readings, key=lambda reading: reading.omega)
    has_margin = not (atlas.GIVES_RATIO or isinstance(atlas, Handbook))
    yardstick = governing.margin * case.steel_per_omega if has_margin else exact
    if isnan(exact):
        return Outcome(-inf, 0.0, traits)
    if exact == 0:
        # The German annex has no least ratio of steel, so a column without a load needs none.
        return Outcome(inf, 1.0, traits)
    ratio = 1.0 if abs(steel / exact - 1) < _SAME_STEEL else steel / exact
    # Where a limit of the code gives the steel, there is nothing to climb.
    is_by_limit = design.governs in (LEAST_STEEL, LIMIT) or (case.column.is_aci and design.failure == "axial")
    return Outcome(inf if is_by_limit and ratio >= 1 else (steel - exact) / yardstick, ratio, traits)


class Search:
    """Of one volume."""

    def __init__(
        self, atlas: BuiltAtlas[Any], volume: Volume, schedule: Path, dice: random.Random, ways: Sequence[str] = WAYS
    ) -> None:
        self.volume, self._atlas, self._schedule, self._dice = volume, atlas, schedule, dice
        self._tried: set[int] = set()
        self.outcomes: dict[str, list[Outcome]] = {way: [] for way in ways}

    def draw(self, count: int) -> None:
        spans = self.volume.spans.items()
        self._try(self._new(lambda: {name: span.drawn(self._dice) for name, span in spans}, count), [*self.outcomes])

    def climb(self, count: int) -> None:
        """The first generations have many parents, and the last ones few."""
        for generation in range(_GENERATIONS):
            size = count // (_GENERATIONS * len(self.outcomes))
            for way in self.outcomes:
                if parents := self._worst(way, max(size // (_CHILDREN + 2 * generation), 1)):
                    self._try(self._new(partial(self._child, parents), size), [way])

    def _new(self, make: Callable[[], Traits], count: int) -> Iterator[Traits]:
        """No column counts twice."""
        wanted = len(self._tried) + count
        while len(self._tried) < wanted:
            traits = make()
            if (key := hash(tuple(row_of(self.volume, traits).values()))) not in self._tried:
                self._tried.add(key)
                yield traits

    def _worst(self, way: str, count: int) -> list[Traits]:
        """One of each neighbourhood, so that no single pocket takes the whole climb."""
        parents: dict[tuple[int, ...], Traits] = {}
        for *_, traits in sorted(self.outcomes[way], key=lambda outcome: outcome.spare):
            spans = ((traits[name], self.volume.spans[name]) for name in ("length", "strength", "steel", "force"))
            parents.setdefault(tuple(round(4 * value / span.high) for value, span in spans), traits)
            if len(parents) == count:
                break
        return list(parents.values())

    def _child(self, parents: list[Traits]) -> Traits:
        dice = self._dice
        child = dict(dice.choice(parents))
        for name in dice.sample(sorted(child.keys() - {"h", "b_over_h"}), dice.randint(1, 4)):
            span = self.volume.spans[name]
            child[name] = span.drawn(dice) if dice.random() < 0.3 else span.near(child[name], dice)
        return child

    def _try(self, columns: Iterator[Traits], ways: Sequence[str]) -> None:
        while some := list(islice(columns, _ROWS_A_SCHEDULE)):
            write_schedule(named([row_of(self.volume, traits) for traits in some]), self._schedule)
            cases = load_cases(lookup.read_schedule(self._schedule, Dialect(), [self.volume.column.code]), "negative")
            for traits, design in zip(some, _designs(cases), strict=True):
                for way in ways:
                    if design and (outcome := _outcome(self._atlas, design, way, traits)):
                        self.outcomes[way].append(outcome)


def _designs(cases: list[LoadCase]) -> Sequence[CaseDesign | None]:
    """A column that the solver cannot settle is named, and does not end a long search."""
    try:
        return design_cases(cases)
    except ConvergenceError as error:
        if len(cases) > 1:
            return [*_designs(cases[: len(cases) // 2]), *_designs(cases[len(cases) // 2 :])]
        print(f"Left out: {error}", file=sys.stderr)
        return [None]


def named(rows: list[Row]) -> list[Row]:
    return [{"column": f"C{number}", **row} for number, row in enumerate(rows, 1)]


def summary(outcomes: list[Outcome]) -> str:
    read = [outcome for outcome in outcomes if outcome.spare < inf]
    least, spare = (min((getattr(each, name) for each in read), default=inf) for name in ("ratio", "spare"))
    short = sum(outcome.ratio < 1 for outcome in outcomes)
    return f"{len(outcomes)} read; least ratio {least:.4f}; least spare {spare:.1%}; below 1: {short}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--book")
    parser.add_argument("--volumes", help="their letters, such as AC; by default all")
    parser.add_argument("--way", choices=WAYS, help="by default both")
    parser.add_argument("--count", type=int, default=100_000, help="columns in all, those of the climb included")
    parser.add_argument("--climb", type=float, default=0.3, help="the share of the columns that the climb takes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="write the worst columns to this schedule")
    arguments = parser.parse_args()
    worst: list[Row] = []
    is_short = False
    with Store(arguments.store) as store, TemporaryDirectory() as folder:
        book, stored, _ = opened(store, arguments.book)
        atlas: Any = book.kind.tables(book.settings, stored)
        volumes = [volume for volume in volumes_of(atlas) if volume.letter in (arguments.volumes or volume.letter)]
        count = -(-arguments.count // len(volumes))
        ways = [arguments.way] if arguments.way else WAYS
        climbed = round(arguments.climb * count / (_GENERATIONS * len(ways))) * _GENERATIONS * len(ways)
        for volume in volumes:
            dice = random.Random(f"{arguments.seed}{volume.letter}")
            search = Search(atlas, volume, Path(folder, "columns.csv"), dice, ways)
            search.draw(count - climbed)
            search.climb(climbed)
            for way, outcomes in search.outcomes.items():
                print(f"{volume.letter}, {way}: {summary(outcomes)}", flush=True)
                outcomes.sort(key=lambda outcome: outcome.spare)
                worst += [row_of(volume, outcome.traits) for outcome in outcomes[:20]]
                is_short |= any(outcome.ratio < 1 for outcome in outcomes)
    if arguments.keep:
        write_schedule(named(worst), arguments.keep)
    sys.exit(int(is_short))


if __name__ == "__main__":
    main()
