"""The columns of a book: one for each combination of the lists in its table."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Annotated, Any

from pydantic import Field

from atlas.books.common import wording
from atlas.books.common.code_matching import check_names_differ
from atlas.books.common.lists import LISTED, expanded
from atlas.mechanics.codes.aci import KSI
from atlas.mechanics.codes.grades import concrete_class
from atlas.mechanics.columns.column import MOST_OMEGA, Column
from atlas.mechanics.section.geometry import usual_shape
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError

MOST_COLUMNS = 300

Omegas = Annotated[tuple[Annotated[float, Field(ge=0, le=MOST_OMEGA)], ...], *LISTED]

_TABLE_KEYS = ("concrete_table", "steel_table", "bar_positions")


def is_axis(key: str, value: Any) -> bool:
    """One value of a table's key is a list of points already, so its axis is a list of such lists."""
    if key in _TABLE_KEYS:
        for _ in range(2):
            value = value[0] if isinstance(value, list) and value else None
    return isinstance(value, list | dict)


def columns_of(table: Mapping[str, Any], listed: Sequence[str]) -> list[Column]:
    """Only the keys in `listed` may hold lists; the last of them changes fastest. A ring lies in a circle."""
    if others := [key for key, value in table.items() if key not in listed and is_axis(key, value)]:
        raise InputError(f"{others[0]}: give one value; lists are for {', '.join(listed)}")
    lists = {key: expanded(table[key]) for key in listed if key in table}
    if not 1 <= (count := prod(map(len, lists.values()))) <= MOST_COLUMNS:
        raise InputError(f"the lists make {count:,} columns, and this book takes 1 to {MOST_COLUMNS}")
    columns = []
    for values in product(*lists.values()):
        keys = {**table, **dict(zip(lists, values, strict=True))}
        columns.append(Column(**{"shape": usual_shape(keys.get("layout"))} | keys))
    if len(set(columns)) < len(columns):
        raise InputError(f"a value stands twice in the list of one of {', '.join(lists)}")
    check_names_differ(column.code for column in columns)
    return columns


def sways_against_its_code(column: Column) -> bool:
    """For the simplified methods. A triangular moment is that of a cantilever."""
    return column.rules.simplified.braced_only and column.first_order == "triangular"


def varying(columns: Sequence[Column], keys: Sequence[str]) -> list[str]:
    return [key for key in keys if len({getattr(column, key) for column in columns}) > 1]


def label(column: Column, keys: Sequence[str]) -> str:
    """The name of a column in the store."""
    values = {key: getattr(column, key) for key in keys}
    if column.is_aci and "concrete" in values:
        # ACI 318 has no classes, but released stores name f'c as one, and are read by this label.
        values["concrete"] = concrete_class(f"C{column.f_ck:.2f}")
    return ", ".join(f"{key} = {value}" for key, value in values.items())


def described(column: Column, keys: Sequence[str], edition: Edition) -> list[str]:
    values = {key: getattr(column, key) for key in keys if getattr(column, key) is not None}
    in_us_terms = _in_us_terms(column, edition) if column.is_aci else {}
    return [in_us_terms.get(key) or wording.setting(edition, key, value) for key, value in values.items()]


def _in_us_terms(column: Column, edition: Edition) -> dict[str, str]:
    f_c, f_y = (edition.number(round(stress / KSI, 1)) for stress in (column.f_cd, column.f_yd))
    strengths = edition.listing([f"f′_{{c}} = {f_c} ksi", f"f_{{y}} = {f_y} ksi"])
    return {"concrete": strengths, "phi_ef": f"β_{{dns}} = {edition.number(column.beta_dns)}"}


def values_of(columns: Sequence[Column], key: str, edition: Edition) -> str:
    """All values that the columns have for one key, as the title page lists them."""
    return edition.listing(
        list(dict.fromkeys(text for column in columns for text in described(column, [key], edition)))
    )
