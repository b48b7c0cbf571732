"""The keys of a column in the config of a book whose charts each serve many columns."""

from collections.abc import Mapping
from typing import Any

from atlas.books.atlas.computing.ordinary import CLASSES
from atlas.books.atlas.config import LAYOUTS
from atlas.books.common.code_rules import check_one_detailing
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.materials.laws import laws_of
from atlas.mechanics.section.geometry import usual_shape
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_SET_BY_THE_AXES = ("shape", "layout", "cover_y", "cover_z", "phi_ef", "first_order")
_OF_ONE_CLASS = ("f_ck", "E_cm", "concrete_table", "net")


def check_column_keys(keys: Mapping[str, Any]) -> None:
    if unfit := [key for key in (*_SET_BY_THE_AXES, *_OF_ONE_CLASS) if key in keys]:
        raise InputError(f"{', '.join(unfit)}: an atlas serves many columns with one chart, and has no such key")


def charted_column(layout: object, keys: Mapping[str, Any]) -> Column:
    """The column of a volume. Its cover only stands in for those of the charts."""
    layout = named("volume: layout", layout, LAYOUTS)
    column = Column(**keys, shape=usual_shape(layout), layout=layout, cover_z=0.1)
    if column.rules.global_safety:
        raise InputError(f"code: an atlas needs partial factors, which {column.code} lacks")
    return column


def check_draws(column: Column, draws: int) -> None:
    if draws and not column.rules.has_class(CLASSES[-1]):
        raise InputError(f"draws: they reach {CLASSES[-1]}, which {column.code} lacks; set draws = 0")


def rising_classes(column: Column, names: tuple[str, ...]) -> tuple[str, ...]:
    """With that of the column among them."""
    columns = [column, *(column.replace(concrete=name) for name in names)]
    if len({laws_of(section_of(of_class)).concrete for of_class in columns}) > 1:
        raise InputError("classes: their sections follow different laws; give those above C50/60 an atlas of their own")
    rising = tuple(sorted({of_class.concrete for of_class in columns}, key=class_strength))
    least, greatest = class_strength(rising[0]), class_strength(rising[-1])
    between = (name for name in column.rules.by_class if least < class_strength(name) < greatest)
    check_one_detailing(column.rules, [*rising, *between])
    return rising
