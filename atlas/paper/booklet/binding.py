"""Draw the charts in parallel, lay them into the set text, and write the PDF."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from functools import cache, partial
from io import BytesIO
from pathlib import Path

import pikepdf
from pikepdf import Name
from reportlab.lib.units import mm

from atlas.paper.booklet.archive import make_archival, name_pages
from atlas.paper.booklet.layout import Document, Imprint, set_book
from atlas.paper.booklet.parts import Booklet, Draw, Drawing
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.font_fallback import borrowing_from
from atlas.paper.charts.fonts import FontFile
from atlas.paper.charts.pdf import pdf_of
from atlas.paper.edition import Edition
from atlas.tools.files import replacing
from atlas.tools.grouping import places_of
from atlas.tools.progress import progress
from atlas.tools.workers import Workers

# The drawings of one batch share their fonts. Its size depends on the book alone, so that the bytes do not depend on
# the workers.
_BATCH, _MOST_BATCHES = 12, 12


def bind(booklets: Mapping[Path, Booklet], edition: Edition, imprint: Imprint, workers: Workers) -> list[Path]:
    """A guide is bound last, because a volume that is open in a viewer gets another name."""
    written: dict[Path, Path] = {}
    for path, booklet in sorted(booklets.items(), key=lambda item: item[1].leading_to is not None):
        if booklet.leading_to:
            booklet = booklet.leading_to({planned.name: real.name for planned, real in written.items()})
        written[path] = write_pdf(set_book(booklet, edition, imprint), path, workers)
    return [written[path] for path in booklets]


def write_pdf(document: Document, path: Path, workers: Workers) -> Path:
    keys = (drawing.key or drawing for drawing in document.drawings)
    alike = [[document.drawings[at] for at in places] for places in places_of(keys).values()]
    size = max(_BATCH, len(alike) // _MOST_BATCHES)
    batches = [alike[at : at + size] for at in range(0, len(alike), size)]

    def task_of(number: int) -> Callable[[], bytes]:
        return partial(_drawn, [(first.size, first.prepare()) for first, *_ in batches[number]], document.font)

    drawn = {}
    with progress(path.name, len(batches)) as advance:
        for number, pages in workers.run(range(len(batches)), task_of):
            drawn[number] = pages
            advance(1)

    # pikepdf aborts the whole process if a write fails, as on a full disk. So it writes to memory.
    content = BytesIO()
    with ExitStack() as files:
        book = files.enter_context(pikepdf.open(document.output))
        for number, batch in enumerate(batches):
            source = files.enter_context(pikepdf.open(BytesIO(drawn[number])))
            for drawings, page in zip(batch, source.pages, strict=True):
                for drawing in drawings:
                    _lay_in(book, drawing, page)
        _add_links(book, document)
        name_pages(book, document.anchors)
        make_archival(book, document.source)
        book.save(content, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    with replacing(path, or_beside=True) as draft:
        draft.path.write_bytes(content.getbuffer())
    for warning in document.warnings:
        logging.getLogger("atlas").warning(f"{draft.final}: {warning}")
    return draft.final


def _drawn(drawings: list[tuple[tuple[float, float], Draw]], font: FontFile | None) -> bytes:
    def one_by_one() -> Iterator[Canvas]:
        for size, draw in drawings:
            draw(canvas := Canvas(*size))
            yield canvas

    with borrowing_from(font):
        return pdf_of(one_by_one())


def _add_links(book: pikepdf.Pdf, document: Document) -> None:
    """Each page needs links of its own, but they can share their arrays."""
    pages = [page.obj for page in book.pages]
    numbers = cache(lambda *values: book.make_indirect(pikepdf.Array(values)))
    place = cache(lambda anchor: book.make_indirect(pikepdf.Array([pages[document.anchors[anchor] - 1], Name.Fit])))
    for drawing in document.drawings:
        page, (x, y) = pages[drawing.page - 1], drawing.corner
        for box, anchor in drawing.links():
            corners = x + box.left * mm, y + box.bottom * mm, x + box.right * mm, y + box.top * mm
            area, border = numbers(*map(round, corners)), numbers(0, 0, 0)
            link = pikepdf.Dictionary(Subtype=Name.Link, Rect=area, Border=border, Dest=place(anchor))
            if Name.Annots not in page:
                page.Annots = pikepdf.Array()
            page.Annots.append(book.make_indirect(link))


def _lay_in(book: pikepdf.Pdf, drawing: Drawing, source: pikepdf.Page) -> None:
    """pikepdf's overlay would scale the drawing, unpack it, and give it a random name."""
    page, (x, y) = book.pages[drawing.page - 1], drawing.corner
    name = Name(f"/Drawing{round(x)}x{round(y)}")
    form = source.obj.Contents
    form.Subtype, form.BBox, form.Resources = Name.Form, source.obj.MediaBox, source.obj.Resources
    page.add_resource(book.copy_foreign(form), Name.XObject, name)
    page.contents_add(f"q 1 0 0 1 {x:.3f} {y:.3f} cm {name} Do Q\n".encode(), prepend=True)
