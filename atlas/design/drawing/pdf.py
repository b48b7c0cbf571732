"""The column schedule on as many pages as it needs."""

from functools import partial
from pathlib import Path
from typing import assert_never

from atlas.design.designs import ColumnDesign
from atlas.design.drawing.layout import ScheduleLayout
from atlas.design.drawing.marks import Label, Mark, PlacedSection, Rule
from atlas.design.drawing.section import draw_outline
from atlas.design.proof.frame import FramedDocument
from atlas.design.title_block import TitleBlock
from atlas.paper.booklet.binding import write_pdf
from atlas.paper.booklet.parts import Drawing
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.font_fallback import borrowing_from
from atlas.paper.charts.type import Run, literal
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers

_GRID, _CROSS = Pen(0.4), Pen(1.6)
_INSET = 0.3
"""In mm. A line on the very edge of a drawing would be clipped."""


def write_drawing(
    designs: list[ColumnDesign], source: str, title: TitleBlock, edition: Edition, path: Path, workers: Workers
) -> Path:
    document = FramedDocument(edition, [Run(edition.say("Column schedule"))], title)
    with borrowing_from(document.font):
        layout = ScheduleLayout(designs, edition)
        pages = layout.on_pages(source, *(side - 2 * _INSET for side in document.area))
        for name in (source, *layout.names):
            document.note_unprintable(literal(name))
    document.build([Drawing(document.area, partial(partial, _draw, page.marks, layout.scale)) for page in pages])
    return write_pdf(document, path, workers)


def _draw(marks: list[Mark], scale: int, canvas: Canvas) -> None:
    def point(x: float, y: float) -> tuple[float, float]:
        return _INSET + x, canvas.box.top - _INSET + y

    for mark in marks:
        match mark:
            case Rule(start, end, is_warning):
                canvas.line(point(*start), point(*end), pen=_CROSS if is_warning else _GRID)
            case Label(x, y, markup, size, is_centred):
                canvas.text(*point(x, y), markup, size, align=0.5 * is_centred, middle=True)
            case PlacedSection(x, y, outline):
                draw_outline(canvas, outline, *point(x, y), 1000 / scale)
            case _:
                assert_never(mark)
