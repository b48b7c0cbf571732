"""The keys of a book of charts by nominal curvature, and the pages that follow from them."""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from atlas.books.common.lists import LISTED, ranged
from atlas.books.common.variants import Omegas, columns_of, sways_against_its_code
from atlas.books.common.wording import shares_charts
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.simplified import C_CONSTANT, C_SINUSOIDAL, NOMINAL_CURVATURE
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.tools.arrays import Floats
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, split_keys

LISTS = ("layout", "cover_z", "phi_ef", "concrete")
PANELS = 4

_Slenderness = tuple[Annotated[float, Field(gt=0, le=200)], ...]


class Options(Settings):
    title: str = Field("", max_length=200)
    slenderness: Annotated[_Slenderness, *LISTED] = (25, 30, 35, 40, 50, 60, 70, 80, 100, 120, 140)
    omega: Annotated[Omegas, ranged(2, 41)] = tuple(step / 10 for step in range(21))
    curvature_c: float | None = Field(None, ge=C_CONSTANT, le=C_SINUSOIDAL)


class CurvaturePage(NamedTuple):
    column: int
    panels: range


class CurvatureBook(NamedTuple):
    name: str
    options: Options
    columns: list[Column]

    @property
    def slenderness(self) -> Floats:
        """The slenderness of each panel. The first is the section alone."""
        return np.array([0.0, *self.options.slenderness])

    @property
    def pages(self) -> dict[str, CurvaturePage]:
        count = len(self.slenderness)
        parts = [range(at, min(at + PANELS, count)) for at in range(0, count, PANELS)]
        pages = (CurvaturePage(column, panels) for column in range(len(self.columns)) for panels in parts)
        return {str(number): page for number, page in enumerate(pages, 1)}

    def number_of(self, column: int, panel: int) -> str:
        return str(1 + column * -(-len(self.slenderness) // PANELS) + panel // PANELS)

    def c(self, column: Column) -> float:
        """A page with a constant moment serves unbraced columns too, if the code lets it."""
        rules = column.rules.simplified
        of_braced = [rules.c_braced] if column.first_order == "constant" else []
        return self.options.curvature_c or min(of_braced if rules.braced_only else [*of_braced, rules.c_unbraced])


def classes_of(column: Column) -> list[str]:
    """The classes for which its charts hold: K_φ grows with f_ck, so a lower class is on the safe side.

    See EN 1992-1-1:2004, 5.8.8.3, Eq. 5.37.
    """
    section, strength = section_of(column), class_strength(column.concrete)
    names = sorted({*column.rules.classes, column.concrete}, key=class_strength)
    return [name for name in names if class_strength(name) <= strength and shares_charts(section, name)]


def parse(name: str, table: dict[str, Any]) -> CurvatureBook:
    option_keys, keys = split_keys(table, Options, Column)
    options, columns = Options(**option_keys), columns_of(keys, LISTS)
    if NOMINAL_CURVATURE not in columns[0].rules.simplified.methods:
        codes = ", ".join(code for code, rules in CODES.items() if NOMINAL_CURVATURE in rules.simplified.methods)
        raise InputError(f"code: nominal curvature is not offered under {columns[0].code}; choose one of {codes}")
    if sways_against_its_code(columns[0]):
        raise InputError(
            f"first_order: {columns[0].code} allows nominal curvature only for braced columns; write 'constant'"
        )
    if "f_ck" in keys:
        raise InputError("f_ck: these charts hold for classes; give concrete instead")
    if "bar_positions" in keys:
        raise InputError("bar_positions: these charts are found by their cover; give cover_z and a layout instead")
    return CurvatureBook(name, options, [column for column in columns if not _repeats(column, columns)])


def _repeats(column: Column, columns: list[Column]) -> bool:
    """Without creep, the charts of a higher class are the same."""
    return not column.phi_ef and any(
        other != column
        and other.model_dump(exclude={"concrete"}) == column.model_dump(exclude={"concrete"})
        and column.concrete in classes_of(other)
        for other in columns
    )
