"""Pages that are printed on one side and carry a title block, for sheets and drawings that an office submits."""

from functools import partial
from typing import Any

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate

from atlas.design.proof.logo import read_logo
from atlas.design.title_block import TitleBlock
from atlas.paper.booklet.breaking import broken
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import INNER_MARGIN, OUTER_MARGIN, Drawing
from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.paper.charts.type import Run, literal, runs_of, shortened, width_of
from atlas.paper.edition import PAPERS, Edition
from atlas.version import __version__

HEIGHT = 14.0
UNTITLED = TitleBlock()

_MARGIN, _GAP = 8.0, 2.0
"""With the title block, they leave the type area of a book."""
_LOGO, _CONTENT, _DATE, _PAGE = 30.0, 54.0, 21.0, 25.0
"""The widths of the cells. The project and the office take the rest."""
_LABEL_SIZE, _SIZE, _LEAST_SIZE, _PADDING = 7.0, 9.0, 7.0, 1.3
_BORDER = Pen(0.7)


class FramedDocument(Document):
    """Build it from flowables, and give it to `write_pdf`. A `Drawing` of the size `area` fills a page.

    `subject` says what the pages hold, and the title of the current chapter joins it. `size` is the width and the
    height of the paper in mm; by default, the edition's.
    """

    def __init__(
        self, edition: Edition, subject: list[Run], title: TitleBlock, size: tuple[float, float] | None = None
    ) -> None:
        super().__init__(edition, subject, title_page=False)
        width, height = size or PAPERS[edition.paper]
        self.area = area_of((width, height))
        self.pagesize, self.author = (width * mm, height * mm), title.author or title.office or edition.author
        self._block = Box(INNER_MARGIN, height - _MARGIN - HEIGHT, self.area[0], HEIGHT)
        self._edition, self._title_block = edition, title
        self._logo = ImageReader(read_logo(title.logo)) if title.logo else None
        frame = Frame(INNER_MARGIN * mm, _MARGIN * mm, *(side * mm for side in self.area), 0, 0, 0, 0)
        self.pageTemplates = [PageTemplate("framed", [frame], onPageEnd=self._add_title_block, pagesize=self.pagesize)]

    def handle_pageBegin(self) -> None:
        BaseDocTemplate.handle_pageBegin(self)

    def _add_title_block(self, canvas: Any, _: Any) -> None:
        title, block = self._title_block, self._block
        if self.page == 1:
            canvas.addPageLabel(0, style="ARABIC", start=max(title.first_page, 1))
            for text in (title.project, title.office, title.author, title.date):
                self.note_unprintable(literal(text))
        content = (
            (self._title, self._chapter) if self._chapter else (literal(self._edition.say("Content")), self._title)
        )
        draw = partial(_draw_title_block, title, content, title.first_page + self.page - 1, self._edition)
        # The border's line reaches beyond the block, and would be clipped.
        drawing = Drawing((block.width + 2, HEIGHT + 2), lambda: partial(draw, Box(1, 1, block.width, HEIGHT)))
        drawing.page, drawing.corner = self.page, ((block.left - 1) * mm, (block.bottom - 1) * mm)
        self.drawings.append(drawing)
        if self._logo:
            room = block.left + _PADDING, block.bottom + _PADDING, _LOGO - 2 * _PADDING, HEIGHT - 2 * _PADDING
            canvas.drawImage(self._logo, *(value * mm for value in room), preserveAspectRatio=True)


def area_of(paper: tuple[float, float]) -> tuple[float, float]:
    """The width and the height that are left below the title block, in mm."""
    return paper[0] - INNER_MARGIN - OUTER_MARGIN, paper[1] - 2 * _MARGIN - HEIGHT - _GAP


def _draw_title_block(
    title: TitleBlock, content: tuple[list[Run], list[Run]], page: int, edition: Edition, box: Box, canvas: Canvas
) -> None:
    """It leaves room for the logo, which the document adds."""
    say, left = edition.say, box.left + (_LOGO if title.logo else 0.0)
    rest = box.right - left - _CONTENT - _PAGE
    upper = (
        (runs_of(say("Project")), literal(title.project, "bold"), rest),
        (*content, _CONTENT),
        (runs_of(say("Page")), [Run(str(page), "bold")], _PAGE),
    )
    lower = (
        (runs_of(say("Office")), literal(title.office), rest),
        (runs_of(say("Author")), literal(title.author), _CONTENT - _DATE),
        (runs_of(say("Date")), literal(title.date), _DATE),
        (runs_of(say("Program")), [Run(f"rc-atlas {__version__}")], _PAGE),
    )
    for bottom, cells in ((box.bottom + box.height / 2, upper), (box.bottom, lower)):
        x = left
        for label, runs, width in cells:
            _cell(canvas, Box(x, bottom, width, box.height / 2), label, runs)
            x += width
    canvas.rectangle(box, pen=_BORDER)


def _cell(canvas: Canvas, box: Box, label: list[Run], runs: list[Run]) -> None:
    """A long text is set smaller, then starts beside its label, and only then is cut."""
    left, upper, room = box.left + _PADDING, box.top - 2.4, box.width - 2 * _PADDING
    size = max(min(_SIZE, 0.999 * room / (width_of(runs, 1) or 1)), _LEAST_SIZE)
    canvas.rectangle(box, pen=HAIRLINE)
    used = canvas.text(left, upper, shortened(label, _LABEL_SIZE, room), _LABEL_SIZE, grey=0.4) + _PADDING
    if width_of(runs, size) > room > 2 * used:
        first, *rest = broken(runs, size, room - used)
        canvas.text(left + used, upper, first, size)
        runs = [run for line in rest for run in line]
    canvas.text(left, box.bottom + 1.3, shortened(runs, size, room), size)
