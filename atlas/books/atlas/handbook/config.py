"""The table of a handbook in a config. docs/handbook.md lists the keys."""

from dataclasses import dataclass
from string import ascii_uppercase
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from atlas.books.atlas.config import LAYOUTS, AtlasBook, AtlasOptions
from atlas.books.atlas.eurocode.column_keys import charted_column, check_column_keys, check_draws, rising_classes
from atlas.books.atlas.eurocode.config import Ratios
from atlas.books.atlas.handbook.folding import LEAST_COVER, MOST_COVER
from atlas.books.atlas.handbook.pages import Volume, pages_of
from atlas.books.atlas.handbook.table_scope import TableScope
from atlas.books.catalogue.meeting import Meeting, embedded_meeting
from atlas.books.common.lists import LISTED, expanded, ranged
from atlas.mechanics.columns.column import Column
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, split_keys

_MOST_TABLE_SLENDERNESS, _MOST_TABLE_OMEGA = 40.0, 1.4
"""The slenderness is l0/h. The few columns beyond them that have a page are read from that."""


class Grid(Settings):
    """The printed values. A volume may have its own."""

    slenderness: Annotated[tuple[Annotated[float, Field(ge=2, le=70)], ...], *LISTED, ranged(1, 52)]
    slenderness_ratio: Annotated[Ratios, ranged(1, 6)] = (1.0,)
    section_cover: Annotated[
        tuple[Annotated[float, Field(ge=LEAST_COVER, lt=MOST_COVER)], ...], *LISTED, ranged(1, 6)
    ] = (LEAST_COVER,)

    @model_validator(mode="after")
    def _holds_every_column(self) -> Self:
        if self.slenderness_ratio[-1] != 1:
            raise ValueError("slenderness_ratio must hold 1")
        if self.section_cover[0] != LEAST_COVER:
            raise ValueError(f"section_cover must start at {LEAST_COVER}")
        return self


class Options(AtlasOptions):
    classes: Annotated[tuple[str, ...], BeforeValidator(expanded), ranged(1, 6)]
    creep: Annotated[tuple[Annotated[float, Field(ge=0, le=3)], ...], *LISTED, ranged(1, 20)]
    omega: Annotated[tuple[Annotated[float, Field(ge=0.01, le=2)], ...], *LISTED, ranged(4, 20)]
    volume: tuple[dict[str, Any], ...] = Field(min_length=1, max_length=len(LAYOUTS))
    effort: float = Field(1.0, ge=0.01, le=20)
    separate_volumes: bool = False
    meeting: dict[str, Any] | None = None


@dataclass(frozen=True)
class HandbookBook(AtlasBook[Options, Volume]):
    classes: tuple[str, ...]
    """Rising."""
    meeting: Meeting | None

    @property
    def column(self) -> Column:
        return self.volumes[0].column

    @property
    def table_scopes(self) -> list[TableScope]:
        options = self.options
        limits = {"phi_ef": options.creep[-1], "cover": MOST_COVER, "omega": min(options.omega[-1], _MOST_TABLE_OMEGA)}
        return [
            TableScope(
                volume.letter,
                volume.column,
                self.classes,
                slenderness=min(volume.greatest_slenderness, _MOST_TABLE_SLENDERNESS),
                effort=options.effort,
                **limits,
            )
            for volume in self.volumes
        ]

    @property
    def identity(self) -> str:
        """For the keys of blocks. Its name, its title and its binding only shape pages."""
        return repr(
            (self.classes, self.volumes, self.options.model_dump(include={"creep", "omega", "effort", "draws"}))
        )


def parse(name: str, table: dict[str, Any]) -> HandbookBook:
    given, grid, keys = split_keys(table, Options, Grid, Column)
    check_column_keys(keys)
    if "concrete" in keys:
        raise InputError("concrete: each page of a handbook holds all its classes; list them under 'classes'")
    options = Options(**given)
    keys_of_a_class = keys | {"concrete": options.classes[0]}
    entries = zip(ascii_uppercase, options.volume, strict=False)
    volumes = tuple(_volume(letter, grid | entry, keys_of_a_class) for letter, entry in entries)
    if len({volume.column.layout for volume in volumes}) < len(volumes):
        raise InputError("volume: a layout stands twice")
    check_draws(volumes[0].column, options.draws)
    meeting = None if options.meeting is None else embedded_meeting(options.meeting, keys)
    return HandbookBook(name, options, volumes, rising_classes(volumes[0].column, options.classes), meeting)


def _volume(letter: str, entry: dict[str, Any], keys: dict[str, Any]) -> Volume:
    column, grid = charted_column(entry.pop("layout", ""), keys), Grid(**entry)
    pages = pages_of(column, grid.slenderness, grid.slenderness_ratio, grid.section_cover)
    return Volume(letter, column, pages)
