"""What a kind of book hands over: its families, and the pages and words in which they appear."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, prod
from typing import Any, NamedTuple

from atlas.books.families.family import Family, Place, Value
from atlas.books.families.worked import OutOfReach, Worked
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase
from atlas.tools.problems import InputError

MOST_BLOCKS = 3000


class Layer(NamedTuple):
    """Lines of one page of a family."""

    family: str
    at: Mapping[str, Any]
    """It may hold more keys than the family has."""
    lines: Sequence[Value] | None = None
    """The values of the lines to show. None shows all."""
    grey: float = 0.0
    name: str | None = None
    """The label, in which {} stands for the value of the line."""
    heavy: bool = False


class Plot(NamedTuple):
    title: str
    layers: Sequence[Layer]
    band: Sequence[Layer] = ()
    """The room between the lowest and the highest of these lines is shaded."""
    label_at: float | None = None
    """The share of a line's length at which to name it. By default its name stands beside the right edge."""
    level: float | None = None
    window: tuple[float, float] | None = None
    """The part of x to show."""
    label_twice: bool = False
    """Lines that cross are named both at `label_at` and beside the right edge, and every other one is grey."""
    from_zero: bool = True
    shares_scale: bool = True
    """Whether it has the scale of the page's other plots of the same quantity."""
    marks: bool = False
    """A circle where a line changes its regime, and a dot at its end."""


class Columns(NamedTuple):
    title: str
    layer: Layer
    decimals: int
    least: float = -inf
    """A smaller value is printed as this one. That is safe only where more is safer."""
    derive: Callable[..., Floats] | None = None
    """`derive(model, values, **inputs)` gives what to print in place of the values, such as the steel of a depth."""


class Grid(NamedTuple):
    """A table of numbers with a row for each value of x. They are rounded to the safe side."""

    groups: Sequence[Columns]
    title: str = ""
    most_rows: int | None = None
    """Only a table that is not read between its rows may leave some out."""


class BeamSketch(NamedTuple):
    supports: Sequence[str]
    """The supports from left to right, each 'pin', 'clamp', 'spring' or 'free'."""
    point_load: bool = False
    span: str = "*L*"
    thrust: bool = False


class SectionSketch(NamedTuple):
    shape: str = "slab"
    """'slab', 'rectangle', 'tee' or 'topped'."""
    upper_steel: bool = False
    hogging: bool = False
    """Whether the tension steel lies at the top."""


class PlanSketch(NamedTuple):
    clamped: Sequence[bool]
    """The edges at the left, right, bottom and top."""
    pattern: str
    """'yield lines', 'strips', 'axes', 'columns' or 'thrust'."""


Sketch = BeamSketch | SectionSketch | PlanSketch
Note = tuple[str, str]


class Page(NamedTuple):
    summary: Sequence[str]
    """What sets it apart from the other pages of its form."""
    rows: Sequence[Sequence[Plot] | Grid]
    sketches: Sequence[Sketch]
    notes: Sequence[Note]

    @property
    def plots(self) -> list[Plot]:
        return [plot for row in self.rows if not isinstance(row, Grid) for plot in row]

    @property
    def grids(self) -> list[Grid]:
        return [row for row in self.rows if isinstance(row, Grid)]

    def layers(self) -> Iterator[Layer]:
        for row in self.rows:
            if isinstance(row, Grid):
                yield from (group.layer for group in row.groups)
            else:
                yield from (layer for plot in row for layer in (*plot.layers, *plot.band))


class Form(NamedTuple):
    number: str
    title: Phrase
    use: Phrase
    evidence: Phrase
    families: Sequence[Family]
    pages: Callable[[Edition], Sequence[Page]]
    example: Callable[[Worked], None] | None = None


class NumberedPage(NamedTuple):
    number: str
    form: Form
    page: Page


class Example(NamedTuple):
    """A case on a page, between two of its lines."""

    family: str
    inputs: Mapping[str, Any]


class Preface(NamedTuple):
    subject: str
    facts: list[Note]
    sections: Sequence[tuple[str, Sequence[str]]]
    """The headings of the chapter on assumptions, each with its paragraphs."""
    on_rules: Callable[[], list[Any]] = list
    """Sets the sections that follow them, on the rules of the book's codes."""


@dataclass(frozen=True)
class FamilyBook:
    name: str
    kind: str
    title: str
    settings: Mapping[str, Any]
    forms: Sequence[Form]
    preface: Callable[[Edition], Preface]
    warm_up: Callable[[], None]
    symbols: Mapping[str, Phrase] = field(default_factory=dict)
    """The glossary of its kind."""

    def __post_init__(self) -> None:
        if (count := sum(prod(family.shape) for family in self.families.values())) > MOST_BLOCKS:
            raise InputError(f"the lists make {count:,} sets of lines, and a book takes {MOST_BLOCKS:,}: split it")

    @cached_property
    def families(self) -> dict[str, Family]:
        return {family.name: family for form in self.forms for family in form.families}

    @cached_property
    def examples(self) -> list[Example]:
        """Readings of the first table and the first chart, for a book whose forms have no examples of their own."""
        if any(form.example for form in self.forms):
            return []
        usable = [family for family in self.families.values() if family.lines.is_continuous]
        firsts = {family.x.is_table: family for family in reversed(usable)}
        return [_example_of(family) for family in usable if firsts[family.x.is_table] is family]

    def charts(self, edition: Edition) -> list[NumberedPage]:
        return [
            NumberedPage(f"{form.number}.{count}", form, page)
            for form in self.forms
            for count, page in enumerate(form.pages(edition), 1)
        ]

    def sources(self, page: Page) -> list[tuple[str, Place]]:
        """The pages of families whose lines a chart shows."""
        found = ((layer.family, self.families[layer.family].place_of(layer.at)) for layer in page.layers())
        return list(dict.fromkeys(found))

    @cached_property
    def first_charts(self) -> dict[tuple[str, Place], NumberedPage]:
        """The first chart on which each page of each family appears."""
        return {source: chart for chart in reversed(self.charts(Edition())) for source in self.sources(chart.page)}

    @cached_property
    def numbers(self) -> dict[tuple[str, Place], str]:
        return {source: chart.number for source, chart in self.first_charts.items()}

    def panel_places(self, table: str, place: Place) -> list[Place]:
        return [panel for name, panel in self.sources(self.first_charts[table, place].page) if name == table]

    def printed_unit(self, table: str, place: Place) -> float | None:
        groups = (group for grid in self.first_charts[table, place].page.grids for group in grid.groups)
        return next((10.0**-group.decimals for group in groups if group.layer.family == table), None)

    def worked_examples(self, stored: StoredBook, edition: Edition) -> dict[str, Worked]:
        """The examples by the number of their form. One is left out if the book does not reach its case."""
        found = {}
        for form in self.forms:
            if form.example:
                with suppress(OutOfReach):
                    form.example(worked := Worked(self, stored, edition))
                    found[form.number] = worked
        return found


def _example_of(family: Family) -> Example:
    lines, (low, *_, high) = family.lines.values, family.x.values
    middle = (len(lines) - 1) // 2
    x = (
        family.x.values[len(family.x.values) // 2 - 1]
        if family.x.is_table
        else float(f"{low + 0.37 * (high - low):.2g}")
    )
    inputs = {family.x.key: x, family.lines.key: round((lines[middle] + lines[middle + 1]) / 2, 9)}
    # The middle of a numeric axis is more usual than its end.
    place = tuple((len(series.values) - 1) // 2 * series.is_continuous for series in family.pages)
    return Example(family.name, inputs | family.values_at(place))


def combinations(family: Family, *but: str) -> Iterator[dict[str, Any]]:
    """The values of each page of a family, leaving out the axes `but`."""
    found = (tuple(item for item in family.values_at(place).items() if item[0] not in but) for place in family.places())
    return map(dict, dict.fromkeys(found))


def stated(edition: Edition, family: Family, values: Mapping[str, Any]) -> list[str]:
    return [series.quantity.stated(edition, values[series.key]) for series in family.inputs if series.key in values]


def titled_layers(edition: Edition, family: Family, at: Mapping[str, Any]) -> Iterator[tuple[str, Layer]]:
    """The pages of a family along the axes that `at` leaves open, each with the values that set it apart."""
    for values in combinations(family, *at):
        yield edition.listing(stated(edition, family, values)), Layer(family.name, {**at, **values})


def panels(edition: Edition, family: Family, at: Mapping[str, Any], **style: Any) -> list[Plot]:
    """A plot for each of the `titled_layers`. `style` holds further fields of `Plot`."""
    return [Plot(title, [layer], **style) for title, layer in titled_layers(edition, family, at)]


def in_rows(items: Sequence[Any], length: int) -> list[Sequence[Any]]:
    return [items[at : at + length] for at in range(0, len(items), length)]
