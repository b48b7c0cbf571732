"""The concrete, formwork and steel of a schedule. Lengths are in m, and masses in kg."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import ceil, hypot, isnan, nan, pi
from typing import NamedTuple

from atlas.design.designs import Built, ColumnDesign
from atlas.design.drawing.entries import buildable_steel, why_not_buildable
from atlas.design.drawing.outlines import SectionOutline, section_outline
from atlas.mechanics.codes.aci import INCH
from atlas.members.reinforcing import ColumnLinks, bar_area
from atlas.members.units import US, Unit
from atlas.paper.edition import Edition
from atlas.tabular.output import Cell, Report, report_of

STEEL_DENSITY = 7850.0
_ANCHORING_TURNS = 3.0
"""A spiral has one and a half more at each end (ACI 318-19, 25.7.3.4)."""
_FOOT, _POUND = 12 * INCH, 0.45359237


class _Units(NamedTuple):
    length: Unit
    volume: Unit
    area: Unit
    mass: Unit


_METRIC = _Units(Unit("m", 1, 3), Unit("m3", 1, 3), Unit("m2", 1, 2), Unit("kg", 1, 1))
_US = _Units(Unit("ft", _FOOT, 2), Unit("yd3", (3 * _FOOT) ** 3, 3), Unit("ft2", _FOOT**2, 1), Unit("lb", _POUND, 1))


class Quantities(NamedTuple):
    """Of all the columns that a row stands for. What is not known is NaN."""

    concrete: float = nan
    formwork: float = nan
    bars: float = nan
    links: float = nan
    """With the cross-ties."""

    @property
    def steel(self) -> float:
        return self.bars + self.links


def quantity_report(designs: list[ColumnDesign], edition: Edition) -> Report:
    """A row for each column, and the total. A column that stands already counts for nothing."""
    units = _US if all(column.governing.case.units == US for column in designs) else _METRIC
    rows, counted = list[dict[str, Cell]](), list[tuple[ColumnDesign, Quantities]]()
    for column in designs:
        case, quantities = column.governing.case, Quantities()
        if not case.existing:
            counted.append((column, quantities := quantities_of(column)))
        names: dict[str, Cell] = {"column": case.name, "count": case.place.number}
        length = _cell("length", case.length or nan, units.length)
        rows.append(names | length | _cells(quantities, units) | {"remark": "; ".join(_remarks(column, edition))})
    return report_of("Quantities", [*rows, _total(counted, units, edition)])


def quantities_of(column: ColumnDesign) -> Quantities:
    case, built = column.governing.case, buildable_steel(column)
    if not case.length:
        return Quantities()
    outline, length = section_outline(case, built), case.length
    perimeter = pi * (outline.h + outline.hole) if outline.is_round else 2 * (outline.b + outline.h)
    bars = links = nan
    if built:
        bars = sum(bar.area for bar in built.bars) * (length + _lap_length(built))
    if built and built.links:
        run = _length_of_links(outline, built.links, length, _lap_length(built))
        links = run * bar_area(built.links.diameter)
    one = case.area * length, perimeter * length, STEEL_DENSITY * bars, STEEL_DENSITY * links
    return Quantities(*(case.place.number * quantity for quantity in one))


def _lap_length(built: Built) -> float:
    return (built.lap and built.lap.length) or 0.0


def _zones(links: ColumnLinks, length: float, lap: float) -> Iterator[tuple[float, float]]:
    """The length and the spacing of each, from the foot, where the lap starts. The closest spacing holds."""
    reaches = [
        (0.0, length, links.spacing),
        (0.0, lap, links.amid_lap),
        (0.0, lap / 3, links.lap_spacing),
        (2 * lap / 3, lap, links.lap_spacing),
        (0.0, links.closer_length, links.closer_spacing),
        (length - links.closer_length, length, links.closer_spacing),
    ]
    levels = sorted({min(max(level, 0.0), length) for start, end, _ in reaches for level in (start, end)})
    pieces = [
        (high - low, min(spacing for start, end, spacing in reaches if start <= low and high <= end))
        for low, high in pairwise(levels)
    ]
    for spacing, alike in groupby(pieces, lambda piece: piece[1]):
        yield sum(span for span, _ in alike), spacing


def _length_of_links(outline: SectionOutline, links: ColumnLinks, length: float, lap: float) -> float:
    one_set = sum(bent.length for bent in outline.bent_bars)
    zones = list(_zones(links, length, lap))
    if links.is_spiral:
        return _ANCHORING_TURNS * one_set + sum(span / pitch * hypot(one_set, pitch) for span, pitch in zones)
    return one_set * (1 + sum(ceil(span / spacing - 1e-9) for span, spacing in zones))


def _remarks(column: ColumnDesign, edition: Edition) -> Iterator[str]:
    case, built, say = column.governing.case, buildable_steel(column), edition.say
    if case.existing:
        yield say("stands already")
        return
    if not case.length:
        yield say("no length is given")
    if built is None:
        yield why_not_buildable(column, edition)
        return
    if built.links is None:
        yield say("the links are not known")
    if built.lap is None:
        yield say("without a lap, which is not known")
    elif built.lap.length is None:
        yield say("without the couplers")


def _cell(name: str, value: float, unit: Unit) -> dict[str, Cell]:
    return {f"{name}_{unit.name}": None if isnan(value) else round(*unit.of(value))}


def _cells(quantities: Quantities, units: _Units) -> dict[str, Cell]:
    content = Unit(f"{units.mass.name}_per_{units.volume.name}", units.mass.size / units.volume.size, 0)
    return {
        **_cell("concrete", quantities.concrete, units.volume),
        **_cell("formwork", quantities.formwork, units.area),
        **_cell("bars", quantities.bars, units.mass),
        **_cell("links", quantities.links, units.mass),
        **_cell("steel", quantities.steel, units.mass),
        **_cell("steel", quantities.steel / quantities.concrete, content),
    }


def _total(counted: Sequence[tuple[ColumnDesign, Quantities]], units: _Units, edition: Edition) -> dict[str, Cell]:
    """The sums of what is known. If any steel is missing, so is the steel in all, which would pass for the whole."""
    say, total = edition.say, sum(column.governing.case.place.number for column, _ in counted)

    def known_sum(name: str) -> float:
        known = [value for _, quantities in counted if not isnan(value := getattr(quantities, name))]
        return sum(known) if known else nan

    def lacking(name: str) -> int:
        return sum(column.governing.case.place.number for column, row in counted if isnan(getattr(row, name)))

    remarks = {
        "concrete": say(
            "lacks the concrete and formwork of {count} of {total} columns", count=lacking("concrete"), total=total
        ),
        "bars": say("lacks the bars of {count} of {total} columns", count=lacking("bars"), total=total),
        "links": say("lacks the links of {count} of {total} columns", count=lacking("links"), total=total),
    }
    cells = _cells(Quantities(*map(known_sum, Quantities._fields)), units)
    if lacking("steel"):
        cells |= {key: None for key in cells if key.startswith("steel")}
    remark = "; ".join(text for name, text in remarks.items() if lacking(name))
    return {"column": say("Total"), "count": total, **cells, "remark": remark}
