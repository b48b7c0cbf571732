"""A real column's section to scale, with its bars and with the effective length that goes with each side."""

import numpy as np

from atlas.design.designs import Built
from atlas.design.drawing.outlines import section_outline
from atlas.design.drawing.section import draw_outline
from atlas.design.words import word
from atlas.mechanics.columns.ends import Pair
from atlas.members.load_case import LoadCase
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.dimensions import level_dimension, upright_dimension
from atlas.paper.edition import Edition

HEIGHT = 52.0

_LONGER_SIDE = 32.0
_STEEL, _SWAY = Pen(1.6), Pen(0.7)
_TEXT, _LEADING = 8.5, 3.9


def draw_built(canvas: Canvas, case: LoadCase, built: Built | None, centre: Pair, scale: float) -> None:
    """The concrete, the links and the bars. `scale` is in mm on the paper for each m.

    Steel that is known only by its area is drawn as the layout has it.
    """
    outline = section_outline(case, built)
    draw_outline(canvas, outline, *centre, scale)
    if not outline.bars:
        draw_layout(canvas, case, centre, scale)


def draw_layout(canvas: Canvas, case: LoadCase, centre: Pair, scale: float) -> None:
    """Where the steel lies, but not how thick it is."""
    (x, y), width, height = centre, scale * case.b, scale * case.h
    single, strips, rings = case.column.reinforcement
    for bar in single:
        canvas.circle(x + width * bar.y, y + height * bar.z, min(0.9, 2.2 * bar.share**0.5), fill=0)
    for strip in strips:
        start = np.array([x + width * strip.y, y + height * strip.z])
        canvas.lines([[start, start + np.array([width * strip.dy, height * strip.dz])]], _STEEL)
    for ring in rings:
        canvas.circle(x, y, width * ring.radius, pen=_STEEL)


def draw_section(case: LoadCase, built: Built | None, edition: Edition, canvas: Canvas) -> None:
    scale = _LONGER_SIDE / max(case.b, case.h)
    x, y, width, height = 27.0, 25.0, scale * case.b, scale * case.h
    left, right, bottom, top = x - width / 2, x + width / 2, y - height / 2, y + height / 2
    draw_built(canvas, case, built, (x, y), scale)
    upright_dimension(canvas, left - 4, bottom, top, f"*h* = {case.sheet_units.side.text(edition, case.h)}", -1)
    level_dimension(canvas, bottom - 3, left, right, f"*b* = {case.sheet_units.side.text(edition, case.b)}", -1)
    canvas.arrow((x, y), (x, top + 7), _SWAY)
    canvas.arrow((x, y), (right + 7, y), _SWAY)
    canvas.text(x - 1.5, top + 5, "*z*", _TEXT, align=1)
    canvas.text(right + 5, y - 3.6, "*y*", _TEXT)

    say = edition.say
    for plane, (way, axis, side), arrow, level in (
        (case.about_y, "zyh", x + 2, top + 5.5),
        (case.about_z, "yzb", right + 8.5, y),
    ):
        canvas.line((arrow, level), (58, level), pen=Pen(0.3, 0.4, (1, 1.5)))
        length = f"l_{{0{way}}} = {case.sheet_units.length.text(edition, plane.l0)}"
        lines = (
            say("**Deflection in {way}, buckling about {axis}**", way=way, axis=axis),
            say("{length} goes with {side} and {moment}", length=length, side=f"*{side}*", moment=f"M_{{{axis}}}"),
            word(edition, plane.system),
        )
        for count, line in enumerate(lines):
            canvas.text(60, level - count * _LEADING, line, _TEXT, middle=True)
