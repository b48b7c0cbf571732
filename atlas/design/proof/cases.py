"""The table of all load cases. It is drawn page by page, which stays quick with many thousands of them."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import nan
from typing import NamedTuple

from atlas.design.designs import ColumnDesign
from atlas.design.proof.flow import FINE_RULE, RULE, SMALL, name_lines
from atlas.design.proof.section import case_as_built
from atlas.design.words import figure, rounded_up, word
from atlas.members.units import Units
from atlas.paper.booklet.parts import Draw
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.type import Run, literal, runs_of, shortened
from atlas.paper.edition import Edition

_SIZE, _LEADING, _HEAD = 7.5, 3.15, 18.0
_WIDTHS = (13.0, 11.5, 11.5, 11.5, 11.5, 13.0, 13.0)
_CHECK = 26.0
"""In mm: the columns of figures, and that of the governing check. The name of the case takes the rest."""


class _Line(NamedTuple):
    name: list[Run]
    cells: Sequence[str] = ()
    check: str = ""
    is_column: bool = False
    is_bold: bool = False


def case_pages(designs: Sequence[ColumnDesign], size: tuple[float, float], edition: Edition) -> list[Draw]:
    """A page holds columns of one system of units."""
    room, pages = int((size[1] - _HEAD) / _LEADING), list[tuple[Units, list[_Line]]]()
    for design in designs:
        units, heading = design.governing.case.sheet_units, _heading(design, size[0], edition)
        needs_heading = True
        for lines in _lines(design, size[0] - sum(_WIDTHS) - _CHECK, edition):
            if not pages or pages[-1][0] != units or len(pages[-1][1]) + needs_heading + len(lines) > room:
                pages.append((units, []))
                needs_heading = True
            pages[-1][1].extend([heading] * needs_heading + lines)
            needs_heading = False
    return [partial(_draw, units, lines, edition) for units, lines in pages]


def _heading(design: ColumnDesign, width: float, edition: Edition) -> _Line:
    runs = [*runs_of(edition.say("Column "), "bold"), *literal(design.governing.case.name, "bold")]
    return _Line(shortened(runs, _SIZE, width), is_column=True)


def _lines(design: ColumnDesign, width: float, edition: Edition) -> Iterator[list[_Line]]:
    """Those of each load case."""
    proofs, governing = design.built.proofs if design.built else [None] * len(design.cases), case_as_built(design).row
    for each, proof in zip(design.cases, proofs, strict=True):
        case, units = each.case, each.case.sheet_units
        moments = (units.moment.of(moment) for plane in case.planes for moment in (plane.top, plane.bottom))
        used = proof.utilisation if proof else nan, proof.shear.utilisation if proof and proof.shear else nan
        values = units.force.of(case.force), *moments, *((rounded_up(share, 3), 3) for share in used)
        check = word(edition, proof.check.name if proof else each.governs)
        check = f"**{edition.say('fails')}**" if any(share > 1 for share in used) else check
        first, *others = name_lines(case.case, _SIZE, width - 1) or [[]]
        cells = [figure(edition, *value) for value in values]
        yield [_Line(first, cells, check, is_bold=case.row == governing), *map(_Line, others)]


def _draw(units: Units, lines: list[_Line], edition: Edition, canvas: Canvas) -> None:
    say, box = edition.say, canvas.box
    start = box.width - _CHECK - sum(_WIDTHS)
    edges = [start + sum(_WIDTHS[: count + 1]) for count in range(len(_WIDTHS))]
    canvas.text(0, box.top - 5.2, runs_of(say("Load cases"), "bold"), 14)
    note = say("First-order forces as in the schedule; compression is negative. The governing case is in bold.")
    canvas.text(box.right, box.top - 5.2, note, SMALL, align=1)
    y = box.top - 11.5
    heads = [f"[{units.force.name}]", *[say("top"), say("bottom")] * 2, say("Bending"), say("Shear")]
    for edge, head in zip(edges, heads, strict=True):
        canvas.text(edge, y - _LEADING, head, SMALL, align=1)
    spanning = "*N*", units.moment.head("M_{y}"), units.moment.head("M_{z}"), say("Utilisation")
    for edge, head in zip(edges[::2], spanning, strict=True):
        canvas.text(edge, y, head, SMALL, align=1)
    canvas.text(0, y - _LEADING, say("Case"), SMALL)
    canvas.text(edges[-1] + 3, y - _LEADING, say("Governs"), SMALL)
    canvas.lines([[(0, level), (box.right, level)] for level in (y + 3.2, y - _LEADING - 1.4)], RULE)
    y -= _LEADING + 1.4
    for count, line in enumerate(lines):
        if line.is_column and count:
            canvas.line((0, y - 0.3), (box.right, y - 0.3), pen=FINE_RULE)
        y -= _LEADING
        canvas.text(0, y + 0.5, line.name, _SIZE)
        for edge, cell in zip(edges, line.cells, strict=False):
            canvas.text(edge, y + 0.5, [Run(cell, "bold" if line.is_bold else "regular")], _SIZE, align=1)
        canvas.text(edges[-1] + 3, y + 0.5, shortened(runs_of(line.check), SMALL, _CHECK - 3), SMALL)
    canvas.line((0, y - 0.8), (box.right, y - 0.8), pen=RULE)
