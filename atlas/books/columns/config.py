"""The table of a column book in a config. A list is a sweep axis."""

import json
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, Field, field_validator

from atlas.books.common.chart import Chart, fold
from atlas.books.common.code_matching import check_names_differ
from atlas.books.common.lists import LISTED, MOST_VALUES, expanded
from atlas.books.common.variants import Omegas, is_axis
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.columns.column import MOST_OMEGA, MOST_SLENDERNESS, Column
from atlas.mechanics.section.geometry import LAYOUT_KEYS, keys_of
from atlas.tools.arrays import Floats
from atlas.tools.problems import InputError, Message
from atlas.tools.settings import Settings, choice, split_keys

FORMS = ("cuts", "envelope", "horizontal", "class", "surface", "curvature")
MOST_CHARTS = 5000

BETWEEN = ("cover_y", "cover_z", "phi_ef", "end_ratio", "l0y_b", "l0z_h")
"""The axes along which a reader may interpolate between pages. They come last, in this order."""

SYMMETRIC_CUTS = (0.0, 15.0, 30.0, 45.0)
GENERAL_CUTS = (0.0, 18.0, 36.0, 54.0, 72.0, 90.0)

Lengths = Annotated[tuple[Annotated[float, Field(ge=0, le=MOST_SLENDERNESS)], ...], *LISTED]
Angles = Annotated[tuple[Annotated[float, Field(ge=0, le=90)], ...], *LISTED]
Forces = Annotated[tuple[Annotated[float, Field(ge=-20, le=20)], ...], *LISTED]


class Options(Settings):
    """The keys of a book that are not those of its columns."""

    title: str = Field("", max_length=200)
    l0z_h: Lengths
    l0y_b: Lengths | None = None
    omega: Omegas = tuple(step / 10 for step in range(21))
    psi: Angles | None = None
    charts: Annotated[tuple[str, ...], BeforeValidator(expanded)] = ("cuts",)
    tables: bool = False
    helper_charts: bool = False
    horizontal_nu: Forces | None = None
    surface_omega: float = Field(1.0, gt=0, le=MOST_OMEGA)
    curvature_omega: float = Field(1.0, gt=0, le=MOST_OMEGA)
    curvature_nu: Forces = (0.0, -0.4, -0.8, -1.2)
    query_tolerance: float = Field(0.005, ge=0.003, le=1)
    thesis_study: bool = False

    @property
    def forms(self) -> tuple[str, ...]:
        """The forms of its pages, of which the numeric table is one."""
        return (*self.charts, "table") if self.tables else self.charts

    @field_validator("charts")
    @classmethod
    def _known_forms(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        chosen = {choice(name, FORMS) for name in names}
        if not chosen:
            raise ValueError(f"name at least one of {', '.join(FORMS)}")
        return tuple(form for form in FORMS if form in chosen)

    @field_validator("omega")
    @classmethod
    def _readable_lines(cls, omegas: tuple[float, ...]) -> tuple[float, ...]:
        if not 2 <= len(omegas) <= 61:
            raise ValueError("a chart takes 2 to 61 lines")
        return omegas

    @field_validator("curvature_nu")
    @classmethod
    def _fits_a_page(cls, values: tuple[float, ...]) -> tuple[float, ...]:
        if len(values) > 6:
            raise ValueError("a page takes at most 6 values")
        return values


@dataclass(frozen=True)
class ColumnBook:
    name: str
    options: Options
    axes: dict[str, tuple[Any, ...]]
    """The values along each sweep axis. Without an axis `l0y_b`, it equals `l0z_h`."""
    charts: dict[tuple[int, ...], Chart]
    """The charts by their places on the axes, in row-major order."""

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    @property
    def omegas(self) -> Floats:
        return np.array(self.options.omega)

    @property
    def first(self) -> Chart:
        return next(iter(self.charts.values()))

    @cached_property
    def codes(self) -> list[str]:
        return list(dict.fromkeys(chart.column.code for chart in self.charts.values()))

    @property
    def between(self) -> list[str]:
        return [name for name, values in self.axes.items() if name in BETWEEN and len(values) > 1]

    @property
    def has_equal_lengths(self) -> bool:
        return "l0y_b" not in self.axes

    def values_at(self, place: tuple[int, ...]) -> dict[str, Any]:
        return {name: values[at] for (name, values), at in zip(self.axes.items(), place, strict=True)}

    @cached_property
    def is_symmetric(self) -> bool:
        return all(chart.is_symmetric for chart in self.charts.values())

    def printed_cuts(self, chart: Chart) -> Floats:
        cuts = np.array(self.options.psi or (SYMMETRIC_CUTS if chart.is_symmetric else GENERAL_CUTS))
        return np.unique(fold(cuts)) if chart.is_symmetric else cuts

    @cached_property
    def angles(self) -> Floats:
        """Every angle at which some page has a cut."""
        return np.unique(np.concatenate(list(self.sets_of_cuts.values())))

    @cached_property
    def sets_of_cuts(self) -> dict[bool, Floats]:
        """The printed cuts of its symmetric pages and of the others, as far as it has them."""
        samples = {chart.is_symmetric: chart for chart in self.charts.values()}
        return {symmetric: self.printed_cuts(chart) for symmetric, chart in samples.items()}


def parse(name: str, table: dict[str, Any]) -> ColumnBook:
    option_keys, table = split_keys(table, Options, Column)
    faults: list[str] = []
    swept = {key: _values(key, table[key]) for key in _axis_order(table) if is_axis(key, table[key])}
    fixed = {key: value for key, value in table.items() if key not in swept}
    try:
        options = Options(**option_keys)
        lengths = {key: values for key in ("l0y_b", "l0z_h") if (values := getattr(options, key))}
    except InputError as error:
        faults, lengths = [str(error)], {}
    if (count := prod(map(len, [*swept.values(), *lengths.values()]))) > MOST_CHARTS:
        raise InputError(f"the lists make {count:,} charts, and a book takes {MOST_CHARTS:,}: split it")
    columns = _columns(fixed, swept, faults)
    if any(column.is_aci for column in columns.values()):
        faults.append(Message("code: aci-318 has a book of its own; 'atlas init aci-318' writes its config"))
    if faults:
        raise InputError("\n".join(dict.fromkeys(faults)))

    axes = {key: _labels(key, at, columns, values) for at, (key, values) in enumerate(swept.items())} | lengths
    charts = {
        (*place, *(at for at, _ in pair)): Chart(column, pair[0][1], pair[-1][1])
        for place, column in columns.items()
        for pair in product(*map(enumerate, lengths.values()))
    }
    book = ColumnBook(name, options, axes, charts)
    if options.thesis_study and (len(columns) > 1 or not book.is_symmetric):
        raise InputError("thesis_study needs one column with quarter-turn symmetry and equal slenderness")
    check_names_differ(book.codes)
    if options.helper_charts and (len(book.codes) > 1 or not book.first.column.rules.creep_code):
        with_creep = [name for name, code in CODES.items() if code.creep_code]
        raise InputError(f"helper_charts needs one code, out of {', '.join(with_creep)}, or a file that extends one")
    return book


def _axis_order(table: dict[str, Any]) -> list[str]:
    keys = [key for key in Column.model_fields if key in table]
    return sorted(keys, key=lambda key: BETWEEN.index(key) if key in BETWEEN else -1)


def _values(key: str, value: Any) -> list[Any]:
    try:
        values = expanded(value)
    except ValueError as error:
        raise InputError(f"{key}: {error}") from None
    if not 1 <= len(values) <= MOST_VALUES:
        raise InputError(f"{key}: give 1 to {MOST_VALUES} values")
    if key in BETWEEN:
        if not all(isinstance(item, int | float) for item in values):
            raise InputError(f"{key}: give numbers, without quotes")
        return sorted(values)
    return values


def _columns(fixed: dict[str, Any], swept: dict[str, list[Any]], faults: list[str]) -> dict[tuple[int, ...], Column]:
    variants = {
        place: fixed | {key: values[at] for (key, values), at in zip(swept.items(), place, strict=True)}
        for place in np.ndindex(*map(len, swept.values()))
    }
    # Where layouts are swept, each takes only its own keys. One that none of them uses is still refused.
    idle = {place: _idle_keys(settings) for place, settings in variants.items()}
    unused = set.intersection(*idle.values())
    columns = {}
    for place, settings in variants.items():
        taken = {key: value for key, value in settings.items() if key not in idle[place] - unused}
        try:
            columns[place] = Column(**taken)
        except InputError as error:
            faults += str(error).splitlines()
    return columns


def _idle_keys(settings: dict[str, Any]) -> set[str]:
    shape, layout = (
        str(settings.get(key, Column.model_fields["shape"].default)).strip().lower() for key in ("shape", "layout")
    )
    try:
        return set(LAYOUT_KEYS).difference(*keys_of(shape, layout, placed="bar_positions" in settings))
    except KeyError:
        return set()


def _labels(key: str, axis: int, columns: dict[tuple[int, ...], Column], given: list[Any]) -> tuple[Any, ...]:
    """The values of an axis in their standard spelling."""
    found = {place[axis]: value for place, column in columns.items() if (value := getattr(column, key)) is not None}
    if len(found) < len(given):
        raise InputError(f"{key}: a list cannot hold grades of steel; list f_yk or ductility instead")
    labels = [found[at] for at in range(len(given))]
    if len(set(labels)) < len(labels):
        raise InputError(f"{key}: a value stands twice in the list")
    return tuple(json.dumps(label) if isinstance(label, bool | tuple) else label for label in labels)
