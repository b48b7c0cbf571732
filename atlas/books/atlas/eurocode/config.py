"""The table of a column atlas in a config. docs/atlas.md lists the keys."""

from dataclasses import dataclass
from math import prod
from string import ascii_uppercase
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from atlas.books.atlas.config import LAYOUTS, AtlasBook, AtlasOptions, ChartNumber
from atlas.books.atlas.eurocode.column_keys import charted_column, check_column_keys, check_draws, rising_classes
from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES, Axes, Frame, Series
from atlas.books.common.lists import LISTED, expanded, ranged
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, split_keys

_MOST_CHARTS = 999

Covers = Annotated[tuple[Annotated[float, Field(ge=0.03, le=0.35)], ...], *LISTED]
Ratios = Annotated[tuple[Annotated[float, Field(ge=0.3, le=1)], ...], *LISTED]


class Grid(Settings):
    """The printed values. A volume may have its own."""

    slenderness: Annotated[tuple[Annotated[float, Field(ge=1, le=60)], ...], *LISTED, ranged(1, 12)]
    slenderness_ratio: Annotated[Ratios, ranged(1, 4)] = (1.0,)
    cover: Covers
    cover_ratio: Ratios = (1.0,)
    creep: Annotated[tuple[Annotated[float, Field(ge=0, le=5)], ...], *LISTED]
    least_cover: tuple[float, ...] | None = None
    section_cover: Annotated[Covers, ranged(1, 16)]

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.slenderness_ratio[-1] != 1 or self.cover_ratio[-1] != 1:
            raise ValueError("slenderness_ratio and cover_ratio must each hold 1")
        least = self.least_cover
        if least and (len(least) != len(self.slenderness) or not set(least) <= set(self.cover)):
            raise ValueError("least_cover: give one of the values of 'cover' for each slenderness")
        if prod(map(len, (self.cover, self.cover_ratio, self.creep))) > 24:
            raise ValueError("the finder has room for 24 combinations of cover, cover_ratio and creep")
        if min(self.cover[0], self.section_cover[0]) * self.cover_ratio[0] < 0.01:
            raise ValueError("cover_ratio: times the least cover, it must reach 0.01")
        return self


class Options(AtlasOptions):
    classes: Annotated[tuple[str, ...], BeforeValidator(expanded)]
    omega: Annotated[tuple[Annotated[float, Field(ge=0, le=3)], ...], *LISTED, ranged(4, 25)]
    frame: float = Field(Frame().moment, ge=0.2, le=Frame().moment, multiple_of=0.02)
    volume: tuple[dict[str, Any], ...] = Field(min_length=1, max_length=len(LAYOUTS))
    trials: int = Field(400, ge=100, le=20_000)


@dataclass(frozen=True)
class Volume:
    letter: str
    members: Series
    sections: Series
    ties: Series

    @property
    def series(self) -> tuple[Series, Series, Series]:
        return self.members, self.sections, self.ties

    @property
    def column(self) -> Column:
        return self.members.column

    @property
    def chart_count(self) -> int:
        return self.ties.last


@dataclass(frozen=True)
class EurocodeBook(AtlasBook[Options, Volume]):
    classes: tuple[str, ...]
    """Rising, with the class of the charts among them."""

    @property
    def column(self) -> Column:
        return self.volumes[0].column

    @property
    def series(self) -> list[Series]:
        return [series for volume in self.volumes for series in volume.series]

    def series_of(self, chart: ChartNumber) -> Series:
        return next(series for series in self.volume_of(chart).series if chart.number in series.charts)

    @property
    def identity(self) -> str:
        """For the keys of blocks. Its name and its title only shape pages."""
        return repr((self.classes, self.volumes, self.options.draws))


def parse(name: str, table: dict[str, Any]) -> EurocodeBook:
    given, grid, keys = split_keys(table, Options, Grid, Column)
    check_column_keys(keys)
    options = Options(**given)
    if options.omega[0] != 0:
        raise InputError("omega: the first line must be 0")
    volumes = tuple(
        _volume(letter, grid | entry, keys, options)
        for letter, entry in zip(ascii_uppercase, options.volume, strict=False)
    )
    if len({volume.column.layout for volume in volumes}) < len(volumes):
        raise InputError("volume: a layout stands twice")
    check_draws(volumes[0].column, options.draws)
    return EurocodeBook(name, options, volumes, rising_classes(volumes[0].column, options.classes))


def _volume(letter: str, entry: dict[str, Any], keys: dict[str, Any], options: Options) -> Volume:
    column, grid = charted_column(entry.pop("layout", ""), keys), Grid(**entry)
    frame = Frame(moment=options.frame)
    ratios = (1.0,) if column.is_round else grid.cover_ratio
    axes = Axes(grid.slenderness, grid.slenderness_ratio, grid.cover, ratios, grid.creep)
    members = Series(letter, MEMBERS, column, axes, options.omega, frame, 1, grid.least_cover)
    axes = Axes((0.0,), (1.0,), grid.section_cover, ratios, (0.0,))
    sections = Series(letter, SECTIONS, section_of(column), axes, options.omega, frame, members.last + 1)
    axes = axes._replace(cover=grid.section_cover[::-3][::-1], cover_ratio=(1.0,))
    ties = Series(letter, TIES, section_of(column), axes, options.omega, frame, sections.last + 1)
    if ties.last > _MOST_CHARTS:
        raise InputError(f"volume {letter} would have {ties.last} charts, and takes {_MOST_CHARTS}: shorten the lists")
    return Volume(letter, members, sections, ties)
