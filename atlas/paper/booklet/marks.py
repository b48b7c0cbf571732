"""What helps a reader through a thick book: thumb marks on the edge of the page, and links on a drawing."""

from codecs import BOM_UTF16_BE
from collections.abc import Sequence
from typing import Any, NamedTuple

from reportlab.lib.units import mm
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFString
from reportlab.platypus import Flowable

from atlas.paper.booklet.parts import BOTTOM_MARGIN, OUTER_MARGIN, type_area
from atlas.paper.booklet.text import font_name
from atlas.paper.charts.canvas import Box
from atlas.paper.edition import PAPERS, Edition

_THUMB_GAP, _THUMB_TEXT, _MOST_THUMB_HEIGHT = 1.5, 4.2, 22.0
"""These are in mm. The text keeps clear of the rim that a printer leaves white."""


class Thumb(Flowable):  # type: ignore[misc]
    """A dark tab on the outer edge, in one of `count` places from the top."""

    def __init__(self, text: str, place: int, count: int, edition: Edition) -> None:
        super().__init__()
        self._text, self._place, self._count, self._edition = text, place, count, edition

    def drawOn(self, canvas: Any, *_: float, **__: float) -> None:
        page_width, area_height = PAPERS[self._edition.paper][0], type_area(self._edition)[1]
        height = min(area_height / self._count, _MOST_THUMB_HEIGHT)
        bottom, width = BOTTOM_MARGIN + area_height - (self._place + 1) * height, OUTER_MARGIN - _THUMB_GAP
        is_right = canvas.getPageNumber() % 2
        canvas.saveState()
        canvas.setFillGray(0.25)
        canvas.rect(is_right * (page_width - width) * mm, bottom * mm, width * mm, height * mm, stroke=0, fill=1)
        baseline = page_width - width + _THUMB_TEXT if is_right else width - _THUMB_TEXT
        canvas.translate(baseline * mm, (bottom + height / 2) * mm)
        canvas.rotate(90 if is_right else -90)
        canvas.setFillGray(1)
        canvas.setFont(font_name("bold"), 11)
        canvas.drawCentredString(0, 0, self._text)
        canvas.restoreState()


class Link(NamedTuple):
    box: Box
    anchor: str
    file: str = ""
    """The name of another PDF in the same folder, if the anchor is there."""


class Links(Flowable):  # type: ignore[misc]
    """It follows a Drawing, from whose lower left corner the boxes are measured."""

    def __init__(self, links: Sequence[Link]) -> None:
        super().__init__()
        self._links = links

    def draw(self) -> None:
        x, y = self.canv.absolutePosition(0, 0)
        for box, anchor, file in self._links:
            corners = x + box.left * mm, y + box.bottom * mm, x + box.right * mm, y + box.top * mm
            if file:
                action = {"S": PDFName("GoToR"), "F": _file_specification(file), "D": PDFName(anchor)}
                entries = {"Type": PDFName("Annot"), "Subtype": PDFName("Link"), "A": PDFDictionary(action)}
                self.canv._addAnnotation(
                    PDFDictionary(entries | {"Rect": PDFArray(corners), "Border": PDFArray([0, 0, 0])})
                )
            else:
                self.canv.linkRect("", anchor, corners, relative=0)


def _file_specification(name: str) -> Any:
    """A viewer hands a plain string to the system byte by byte. Unicode needs the entry UF (ISO 32000-1, 7.11.3)."""
    if name.isascii():
        return PDFString(name)
    as_bytes = PDFString(name.encode(), enc="raw")
    as_text = PDFString(BOM_UTF16_BE + name.encode("utf-16-be"), enc="raw")
    return PDFDictionary({"Type": PDFName("Filespec"), "F": as_bytes, "UF": as_text})
