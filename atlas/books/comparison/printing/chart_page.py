"""A page of the comparison: for each force, a map of the steel beside a map of the capacity."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from atlas.books.common import wording
from atlas.books.common.printing.chart_page import ChartPage, Foot, Note
from atlas.books.common.printing.notes import BRACED_ONLY, outdated_notes
from atlas.books.common.variants import described
from atlas.books.common.wording import code_in_head
from atlas.books.comparison.computing.shortcuts import SHORT_CUTS
from atlas.books.comparison.config import Options
from atlas.books.comparison.corrections import FAULT
from atlas.books.comparison.reading.maps import Map
from atlas.mechanics.codes.simplified import C_SINUSOIDAL, NOMINAL_CURVATURE
from atlas.members.load_case import MAGNIFIER, NONLINEAR
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.edition import Edition
from atlas.register.caveats import code_with_caveat
from atlas.register.usage import BIAXIAL, BY_METHOD, END_SECTIONS, STEEL_LIMITS, Use, use_of_column
from atlas.tools.arrays import Floats

_FOOT = Foot(42.0)
_LEFT, _GAP, _TITLES, _KEY = 13.0, 8.0, 11.0, 7.0
_SIZE, _TALLEST_CELL = 7.5, 6.0
_GREYS = (0.3, 0.66, 0.86, 1.0)
_RULE, _FRAME = Pen(0.25, 0.55), Pen(0.7)


class Classes(NamedTuple):
    """The bounds, in per cent, by which the cells are shaded."""

    below: tuple[int, int, int]
    """Where each grey ends, the darkest first."""
    above: int
    """Beyond it a cell gets a corner."""


_STEEL, _CAPACITY = Classes((60, 75, 90), 110), Classes((85, 90, 95), 105)


def draw_map(map_: Map, options: Options, edition: Edition, canvas: Canvas) -> None:
    say, column, page = edition.say, map_.subject.column, ChartPage(canvas, edition, _FOOT)
    summary = [wording.section_name(edition, column)]
    summary += described(column, ("cover_z", "concrete", "phi_ef", "first_order"), edition)
    page.head(map_.number, f"{say(SHORT_CUTS[map_.subject.short_cut].title)} · {code_in_head(column.rules)}", summary)
    room = page.room
    top, width = room.top - _TITLES, (room.width - _LEFT - _GAP - 0.4) / 2
    lettering = 8.6 if map_.subject.is_biaxial else 6.0
    step = min((top - room.bottom - _KEY) / len(options.nu), lettering + _TALLEST_CELL * len(options.slenderness))
    sides = (
        (say("**Steel** in %"), say("short cut over general method"), map_.steel, _STEEL),
        (say("**Capacity** in %"), say("of the short cut’s column, by the general method"), map_.capacity, _CAPACITY),
    )
    for side, (title, meaning, values, classes) in enumerate(sides):
        left = _LEFT + side * (width + _GAP)
        canvas.text(left + width / 2, top + 6, title, 11, align=0.5)
        canvas.text(left + width / 2, top + 2.2, meaning, 8.5, align=0.5)
        for force, nu in enumerate(options.nu):
            panel = Box(left, top - (force + 1) * step + lettering, width, step - lettering)
            _cells(canvas, panel, map_, force, values.round(), classes)
            _axes(canvas, panel, options, map_, edition, names=not side)
            if not side:
                name = f"**ν = {edition.number(nu)}**"
                canvas.text(3.2, panel.bottom + panel.height / 2, name, 10, align=0.5, angle=90)
        _key(canvas, Box(left, top - len(options.nu) * step - _KEY + 2.4, width, 4), classes)
    page.foot(_notes(map_, edition))


def _cells(canvas: Canvas, box: Box, map_: Map, force: int, values: Floats, classes: Classes) -> None:
    rows, columns = values.shape[1:]
    width, height = box.width / columns, box.height / rows
    for row, column in np.ndindex(rows, columns):
        cell, place = Box(box.left + column * width, box.bottom + row * height, width, height), (force, row, column)
        if map_.is_beyond[place] or map_.is_least[place]:
            _cell(canvas, cell, "–" if map_.is_beyond[place] else "·")
        elif map_.is_allowed[place]:
            _cell(
                canvas, cell, f"{values[place]:.0f}{'°' * int(map_.is_stocky[place])}", *_look(values[place], classes)
            )
        else:
            _cell(canvas, cell, f"*({values[place]:.0f})*")
    canvas.rectangle(box, pen=_FRAME)


def _look(value: float, classes: Classes) -> tuple[float, bool]:
    return _GREYS[np.searchsorted(classes.below, value, "right")], value > classes.above


def _cell(canvas: Canvas, box: Box, text: str, grey: float = 1.0, has_corner: bool = False) -> None:
    canvas.rectangle(box, grey, _RULE)
    if has_corner:
        canvas.polygon([(box.right, box.top), (box.right - 1.7, box.top), (box.right, box.top - 1.7)], fill=0)
    x, y = box.left + box.width / 2, box.bottom + box.height / 2
    canvas.text(x, y, f"**{text}**" if grey < 1 else text, _SIZE, align=0.5, middle=True, grey=float(grey < 0.5))


def _axes(canvas: Canvas, box: Box, options: Options, map_: Map, edition: Edition, *, names: bool) -> None:
    def row(level: float, name: str, values: Sequence[float]) -> None:
        for at, value in enumerate(values):
            x = box.left + (at + 0.5) * box.width / len(values)
            canvas.text(x, box.bottom - level, edition.number(value), _SIZE, align=0.5)
        if names:
            canvas.text(box.left - 1, box.bottom - level, name, _SIZE + 1, align=1)

    for at, value in enumerate(options.slenderness):
        y = box.bottom + (at + 0.5) * box.height / len(options.slenderness)
        name = "λ = " * (names and at == len(options.slenderness) - 1)
        canvas.text(box.left - 1, y, name + edition.number(value), _SIZE, align=1, middle=True)
    if not map_.subject.is_biaxial:
        row(3.2, "*e*/*h*", options.eccentricity)
        return
    groups = options.biaxial_eccentricity
    row(3.2, "μ_{z}/μ_{y}", options.biaxial_ratio * len(groups))
    row(6.5, "*e*/*h*", groups)
    edges = box.left + box.width * np.arange(len(groups) + 1) / len(groups)
    canvas.lines([[(x, box.bottom - 6.6), (x, box.top)] for x in edges], _FRAME)


def _key(canvas: Canvas, box: Box, classes: Classes) -> None:
    ends = [*classes.below, classes.above + 1]
    texts = [f"< {ends[0]}", *(f"{low}–{high - 1}" for low, high in pairwise(ends)), f"> {classes.above}"]
    for at, (text, value) in enumerate(zip(texts, [0, *ends], strict=True)):
        cell = Box(box.left + at * box.width / len(texts), box.bottom, box.width / len(texts), box.height)
        _cell(canvas, cell, text, *_look(value, classes))


def no_breach(edition: Edition) -> str:
    return edition.say(
        "**A difference from the general method is not a breach of the code.** The code allows each of these methods."
    )


def reading(edition: Edition) -> list[Note]:
    say = edition.say
    cells = say(
        "Below 100, the short cut asks for less steel than the general method, which then finds less capacity than "
        "the load. Grey marks this, and a corner the reverse. A cell holds for its own values, and is no design aid."
    )
    signs = say(
        "°: within the slenderness limit, so the short cut has no second-order moment. A dot: both need only the least "
        "steel. A dash: both need more than the greatest, or one finds none. In brackets: the code does not "
        "allow the short cut there."
    )
    return [(say("Reading", context="how to read"), cells), (say("Signs"), signs)]


def _short_cut(map_: Map, edition: Edition) -> str:
    """With what its code makes of it."""
    say, method, column = edition.say, SHORT_CUTS[map_.subject.short_cut], map_.subject.column
    rules, sentences = column.rules.simplified, [say(method.description)]
    c = rules.c_braced if column.first_order == "constant" else rules.c_unbraced
    if method.takes_usual_c and c != C_SINUSOIDAL:
        sentences.append(say("This map has *c* = {c}.", c=edition.number(c)))
    return " ".join(sentences + [say(BRACED_ONLY)] * rules.braced_only)


def use_of_map(map_: Map) -> Use:
    """Those of the short cut, and of the general method beside it."""
    column, name = map_.subject.column, map_.subject.short_cut
    if column.is_aci:
        return use_of_column(column, BY_METHOD[MAGNIFIER], BY_METHOD[NONLINEAR])
    method, biaxial = BY_METHOD.get(name, BY_METHOD[NOMINAL_CURVATURE]), [BIAXIAL] * map_.subject.is_biaxial
    return use_of_column(column, method, STEEL_LIMITS, END_SECTIONS, *biaxial)


def _notes(map_: Map, edition: Edition) -> list[Note]:
    say, column = edition.say, map_.subject.column
    if map_.subject.is_biaxial:
        member = say("λ is the same in both directions; *e*/*h* = μ_{y}/|ν|, of first order.")
    else:
        member = say("Bending about *y*, held in the other direction; *e*/*h* = μ_{y}/|ν|, of first order.")
    general = [wording.setting(edition, "law", column.concrete_law), wording.imperfection(edition, column)]
    if column.is_aci:
        member += " ν = −P_{u}/(f′_{c} A_{g})."
        general = [say("**our reading of 6.8, which has not been compared with tests**")]
    return [
        (say("Short cut"), _short_cut(map_, edition)),
        (say("Member"), f"{member} {wording.capital(say('general method'))}: {edition.listing(general)}."),
        *reading(edition),
        (say("Code"), f"{no_breach(edition)} {code_with_caveat(use_of_map(map_), edition)}."),
        *outdated_notes([say(FAULT)] if map_.is_outdated else [], edition),
    ]
