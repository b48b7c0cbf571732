"""Drawings as the pages of a PDF, for books.

reportlab makes blank pages with the fonts. The operators (ISO 32000-1, 8.5 and 9.4) are written here, a whole path at a
time, because its canvas takes several calls for each point.
"""

from collections.abc import Iterable
from io import BytesIO
from math import cos, radians, sin
from typing import Any, assert_never

import numpy as np
import pikepdf
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas as Pages

from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.shapes import Circle, Lettering, Lines, Outline, Pen, Polygon, Shape, Step
from atlas.paper.charts.type import font
from atlas.tools.arrays import Floats

_MITRED, _ROUND = 0, 1
_HANDLE = 4 * (2**0.5 - 1) / 3
"""The length of a handle over the radius, for the cubic curve that stands for a quarter of a circle."""
_QUARTER = (1 + _HANDLE * 1j, _HANDLE + 1j, 1j)


def pdf_of(drawings: Iterable[Canvas]) -> bytes:
    """A page for each drawing. They share their fonts."""
    blank, output = BytesIO(), BytesIO()
    pages = Pages(blank, pageCompression=0, invariant=True, initialFontName=font("regular").fontName)
    contents = []
    for drawing in drawings:
        place = f"%.{drawing.decimals}f %.{drawing.decimals}f"
        contents.append("\n".join(_operators(shape, place, pages._doc) for shape in drawing.shapes))
        pages.setPageSize((drawing.box.width * mm, drawing.box.height * mm))
        pages.showPage()
    pages.save()
    with pikepdf.open(blank) as pdf:
        for page, content in zip(pdf.pages, contents, strict=True):
            page.obj.Contents = pdf.make_stream(content.encode("ascii"))
        pdf.save(output, deterministic_id=True)
    return output.getvalue()


def _operators(shape: Shape, place: str, document: Any) -> str:
    """`place` is the format of a pair of coordinates."""
    match shape:
        case Lines(paths, pen):
            return f"{_stroke(pen, _ROUND)}{_polylines(paths, place)}S"
        case Polygon(points, fill, pen):
            return _painted(_polygon(points, place), fill, pen)
        case Circle(x, y, radius, fill, pen):
            centre = complex(x, y)
            arcs = (Step([centre + radius * turn * point for point in _QUARTER]) for turn in (1, 1j, -1, -1j))
            return _painted(_curves([Step([centre + radius], is_move=True), *arcs]), fill, pen)
        case Outline(steps, grey):
            return _painted(_curves(steps), grey, None)
        case Lettering():
            return _text(shape, place, document)
        case _:
            assert_never(shape)


def _stroke(pen: Pen, join: int) -> str:
    dashes = " ".join(f"{length:.3f}" for length in pen.dashes)
    return f"{pen.width:.3f} w {pen.grey:.3f} G [{dashes}] 0 d {join} j\n"


def _painted(path: str, fill: float | None, pen: Pen | None) -> str:
    if not path or (fill is None and pen is None):
        return ""
    stroke = _stroke(pen._replace(dashes=()), _MITRED) if pen else ""
    if fill is None:
        return f"{stroke}{path}s"
    return f"{stroke}{fill:.3f} g {path}{'b' if pen else 'f'}"


def _polylines(paths: list[Floats], place: str) -> str:
    points = np.concatenate(paths) * mm
    finite = np.isfinite(points).all(axis=1)
    # A point is joined to the one before it, unless it starts a path or follows a gap.
    joined = np.append(False, finite)
    joined[np.cumsum([len(path) for path in paths])] = False
    to_line, to_move = f"{place} l\n", f"{place} m\n"
    pattern = "".join([to_line if line else to_move for line in joined[:-1][finite].tolist()])
    return pattern % tuple(points[finite].ravel().tolist())


def _polygon(points: Floats, place: str) -> str:
    corners = (points[np.isfinite(points).all(axis=1)] * mm).ravel().tolist()
    return (f"{place} m\n" + f"{place} l\n" * (len(corners) // 2 - 1)) % tuple(corners) if corners else ""


def _curves(steps: list[Step]) -> str:
    return "".join(
        "".join(f"{point.real * mm:.3f} {point.imag * mm:.3f} " for point in step.points)
        + ("m\n" if step.is_move else "l\n" if len(step.points) == 1 else "c\n")
        for step in steps
    )


def _text(lettering: Lettering, place: str, document: Any) -> str:
    """The text goes in as hexadecimal codes, so no character of a user's can act as an operator."""
    across, up = cos(radians(lettering.angle)), sin(radians(lettering.angle))
    turn = f"{across:.4f} {up:.4f} {-up:.4f} {across:.4f}"
    parts = [f"{lettering.grey:.3f} g BT"]
    for start, text, face, size in lettering.words:
        parts.append(f"{turn} {place % (start.real * mm, start.imag * mm)} Tm")
        for subset, codes in font(face).splitString(text, document):
            parts.append(f"{font(face).getSubsetInternalName(subset, document)} {size:.3f} Tf <{codes.hex()}> Tj")
    return " ".join([*parts, "ET"])
