"""What a schedule is made of, for PDF and DXF alike. Places are in mm on paper, from the top left; y is negative."""

from collections.abc import Iterable
from typing import NamedTuple

from atlas.design.drawing.outlines import SectionOutline


class Rule(NamedTuple):
    start: tuple[float, float]
    end: tuple[float, float]
    is_warning: bool = False


class Label(NamedTuple):
    x: float
    y: float
    """Of the middle of a digit."""
    markup: str
    size: float
    """In points."""
    is_centred: bool = False
    is_warning: bool = False


class PlacedSection(NamedTuple):
    x: float
    y: float
    """Of its centre."""
    outline: SectionOutline


Mark = Rule | Label | PlacedSection


class Strip(NamedTuple):
    """Marks that no page break may part."""

    height: float
    marks: list[Mark]


def stacked(strips: Iterable[Strip]) -> Strip:
    height, marks = 0.0, list[Mark]()
    for strip in strips:
        marks += [_lowered(mark, height) for mark in strip.marks]
        height += strip.height
    return Strip(height, marks)


def _lowered(mark: Mark, by: float) -> Mark:
    if isinstance(mark, Rule):
        return mark._replace(start=(mark.start[0], mark.start[1] - by), end=(mark.end[0], mark.end[1] - by))
    return mark._replace(y=mark.y - by)
