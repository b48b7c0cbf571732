"""The keys of a comparison, and the maps that follow from them."""

from typing import Annotated, Any, NamedTuple

from pydantic import Field

from atlas.books.common.lists import LISTED, names_from, ranged
from atlas.books.common.variants import columns_of, sways_against_its_code
from atlas.books.comparison.computing.shortcuts import SHORT_CUTS
from atlas.mechanics.columns.column import Column
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, split_keys

LISTS = ("code", "first_order", "layout", "cover_z", "concrete", "phi_ef")

_Forces = tuple[Annotated[float, Field(ge=-3, le=-0.01)], ...]
_Slenderness = tuple[Annotated[float, Field(ge=0, le=200)], ...]
_Eccentricities = tuple[Annotated[float, Field(gt=0, le=10)], ...]


class Options(Settings):
    title: str = Field("", max_length=200)
    short_cuts: Annotated[tuple[str, ...], names_from(SHORT_CUTS)] | None = None
    nu: Annotated[_Forces, *LISTED, ranged(1, 4)] = (-0.2, -0.4, -0.7, -1.0)
    slenderness: Annotated[_Slenderness, *LISTED, ranged(1, 10)] = (0, 20, 30, 40, 50, 60, 80, 100, 140)
    eccentricity: Annotated[_Eccentricities, *LISTED, ranged(1, 9)] = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1)
    biaxial_eccentricity: Annotated[_Eccentricities, *LISTED, ranged(1, 3)] = (0.1, 0.3, 0.6)
    biaxial_ratio: Annotated[tuple[Annotated[float, Field(ge=0, le=1)], ...], *LISTED, ranged(1, 3)] = (0, 0.2, 1)

    def bendings(self, *, is_biaxial: bool) -> list[tuple[float, float]]:
        """e/h about y, and mu_z/mu_y, for each column of a map."""
        if is_biaxial:
            return [(e, ratio) for e in self.biaxial_eccentricity for ratio in self.biaxial_ratio]
        return [(e, 0.0) for e in self.eccentricity]


class Subject(NamedTuple):
    short_cut: str
    column: Column

    @property
    def is_biaxial(self) -> bool:
        return SHORT_CUTS[self.short_cut].is_biaxial


class Comparison(NamedTuple):
    name: str
    options: Options
    columns: list[Column]
    subjects: dict[str, Subject]
    """What each map compares, by its number."""


def parse(name: str, table: dict[str, Any]) -> Comparison:
    option_keys, keys = split_keys(table, Options, Column)
    options, columns = Options(**option_keys), columns_of(keys, LISTS)
    if "imperfection" not in keys:
        columns = [column if column.is_aci else column.replace(imperfection="worse") for column in columns]
    if len({column.is_aci for column in columns}) > 1:
        raise InputError("code: aci-318 has its own measure of the force; give it a book of its own")
    if not (columns := [column for column in columns if not sways_against_its_code(column)]):
        raise InputError("first_order: the code allows its short cuts only for braced columns; write 'constant'")
    names = options.short_cuts or SHORT_CUTS
    subjects = [Subject(name, column) for name in names for column in columns if SHORT_CUTS[name].is_offered(column)]
    if idle := set(columns) - {subject.column for subject in subjects}:
        column = next(column for column in columns if column in idle)
        raise InputError(
            f"none of {', '.join(names)} is offered for the layout {column.layout} under {column.code}; "
            "choose another code, layout or short cut"
        )
    if unused := set(options.short_cuts or ()) - {subject.short_cut for subject in subjects}:
        raise InputError(f"short_cuts: {min(unused)} is offered for none of these columns; leave it out")
    return Comparison(name, options, columns, {str(number): subject for number, subject in enumerate(subjects, 1)})
