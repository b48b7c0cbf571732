"""The column schedule for CAD, in real size: in mm, or in inches if the schedule is in US units."""

import io
import re
import unicodedata
from collections.abc import Iterator
from math import pi, tan
from pathlib import Path
from typing import Any, assert_never

import ezdxf
from ezdxf import units, zoom
from ezdxf.enums import MTextEntityAlignment

from atlas.design.designs import ColumnDesign
from atlas.design.drawing.layout import ScheduleLayout
from atlas.design.drawing.marks import Label, Mark, PlacedSection, Rule
from atlas.design.drawing.outlines import BentBar
from atlas.design.title_block import TitleBlock
from atlas.mechanics.codes.aci import INCH
from atlas.paper.charts.type import MM_A_POINT, runs_of
from atlas.paper.edition import Edition
from atlas.tools.files import replacing

CONCRETE, BARS, LINKS, TEXT, GRID, WARNINGS = "CONCRETE", "BARS", "LINKS", "TEXT", "GRID", "WARNINGS"
_LAYERS = {CONCRETE: (7, 50), BARS: (5, 35), LINKS: (3, 25), TEXT: (7, 18), GRID: (8, 18), WARNINGS: (1, 50)}
"""The index of each layer's colour, and its line weight in hundredths of a mm."""
_FONTS = {"regular": "arial.ttf", "bold": "arialbd.ttf"}
_CAPITAL = 0.6 * MM_A_POINT
"""The height of a capital in mm, for each point of size. Arial is then no wider than the type of the PDF."""

_ESCAPES = str.maketrans({"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ "})
_STARTS_A_CODE = re.compile(r"%(?=[%<])|\\(?=[UM]\+)", re.IGNORECASE)


def write_dxf(designs: list[ColumnDesign], source: str, title: TitleBlock, edition: Edition, path: Path) -> Path:
    layout = ScheduleLayout(designs, edition)
    document = ezdxf.new("R2013", units=units.IN if layout.is_us else units.MM)  # type: ignore[attr-defined]
    for name, (colour, weight) in _LAYERS.items():
        document.layers.add(name, color=colour, lineweight=weight)
    for name, font in _FONTS.items():
        document.styles.add(name, font=font)
    space = _Space(document.modelspace(), layout.scale, INCH if layout.is_us else 0.001)
    sheet, width = layout.on_one_sheet(source, title)
    for mark in sheet.marks:
        space.add(mark)
    zoom.window(document.modelspace(), space.point(0, -sheet.height), space.point(width, 0))
    text = io.StringIO()
    document.write(text)
    with replacing(path, or_beside=True) as draft:
        draft.path.write_bytes(document.encode(text.getvalue()))
    return draft.final


def inert(text: str) -> str:
    """As MTEXT that shows it as it stands. An empty group parts what would be read as one code, such as %%c."""
    visible = "".join(" " if unicodedata.category(sign) in ("Cc", "Cs") else sign for sign in text)
    return _STARTS_A_CODE.sub(r"\g<0>{}", visible.translate(_ESCAPES))


class _Space:
    """Marks are placed in mm on paper. Here they grow by the scale, so that sections have their real size."""

    def __init__(self, space: Any, scale: int, unit: float) -> None:
        self._space, self._a_metre, self._a_mm = space, 1 / unit, scale / 1000 / unit

    def point(self, x: float, y: float) -> tuple[float, float]:
        return x * self._a_mm, y * self._a_mm

    def add(self, mark: Mark) -> None:
        match mark:
            case Rule(start, end, is_warning):
                self._space.add_line(self.point(*start), self.point(*end), {"layer": WARNINGS if is_warning else GRID})
            case Label():
                self._label(mark)
            case PlacedSection():
                self._section(mark)
            case _:
                assert_never(mark)

    def _label(self, label: Label) -> None:
        runs = runs_of(label.markup)
        style = "bold" if all(run.face == "bold" for run in runs) else "regular"
        height = label.size * _CAPITAL * self._a_mm
        attributes = {"layer": WARNINGS if label.is_warning else TEXT, "style": style, "char_height": height}
        text = self._space.add_mtext(inert("".join(run.text for run in runs)), attributes)
        anchor = MTextEntityAlignment.MIDDLE_CENTER if label.is_centred else MTextEntityAlignment.MIDDLE_LEFT
        text.set_location(self.point(label.x, label.y), attachment_point=anchor)

    def _section(self, section: PlacedSection) -> None:
        space, outline, centre = self._space, section.outline, complex(*self.point(section.x, section.y))

        def place(point: complex) -> tuple[float, float]:
            moved = centre + self._a_metre * point
            return moved.real, moved.imag

        if outline.is_round:
            for diameter in filter(None, (outline.h, outline.hole)):
                space.add_circle(place(0), self._a_metre * diameter / 2, {"layer": CONCRETE})
        else:
            corners = [place(complex(*corner)) for corner in outline.corners]
            space.add_lwpolyline(corners, close=True, dxfattribs={"layer": CONCRETE})
        for bent in outline.bent_bars:
            vertices = [(*place(point), bulge) for point, bulge in _bulged(bent)]
            space.add_lwpolyline(
                vertices, "xyb", dxfattribs={"layer": LINKS, "const_width": self._a_metre * bent.diameter}
            )
        for bar in outline.bars:
            space.add_circle(place(complex(bar.y, bar.z)), self._a_metre * bar.diameter / 2, {"layer": BARS})


def _bulged(bent: BentBar) -> Iterator[tuple[complex, float]]:
    """Each vertex with the bulge of the piece after it, which is the tangent of a quarter of its angle."""
    for bend in bent.bends:
        *starts, end = bend.points(pi)
        yield from ((start, tan(bend.sweep / len(starts) / 4)) for start in starts)
        yield end, 0.0
