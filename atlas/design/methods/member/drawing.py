"""A whole member on the calculation sheet: its supports, its deflected shape and its moments, in both directions."""

from functools import partial

import numpy as np

from atlas.design.designs import CaseDesign, worst_first
from atlas.design.methods.member.steps import DeflectedMember, line_load, states_of
from atlas.design.methods.member.supports import length_of
from atlas.design.methods.method import Picture
from atlas.design.words import name, word
from atlas.members.load_case import LoadCase, Plane
from atlas.paper.charts.canvas import HAIRLINE, Canvas, Pen
from atlas.paper.charts.dimensions import SIZE, upright_dimension
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

_MOST_DRAWN = 3
_HEIGHT, _TOP, _BOTTOM = 92.0, 69.0, 17.0
_SWING, _MOMENTS = 8.0, 30.0
"""In mm: the greatest deflection, and the width of the moment diagram."""
_AXIS, _SOLID, _DASHED, _SUPPORT, _SHADE = Pen(0.4, 0.4), Pen(1.2), Pen(0.7, 0, (2.4, 1.4)), Pen(0.6), 0.88


def drawings_of(designs: list[CaseDesign], edition: Edition) -> list[Picture]:
    """Of the cases whose members need most steel, as far as they carry their forces."""
    worst = sorted(designs, key=lambda design: -worst_first(design.member_omega))
    states = [state for state in states_of(worst) if np.isfinite(state.shape.total).all()]
    return [Picture(_HEIGHT, partial(_draw, state, edition)) for state in states[:_MOST_DRAWN]]


def _draw(state: DeflectedMember, edition: Edition, canvas: Canvas) -> None:
    say, case, shape = edition.say, state.design.case, state.shape
    title = [*runs_of(say("Deflection and moments of case "), "bold"), *name(case.case, "bold")]
    canvas.text(0, _HEIGHT - 7, title, 8.5)
    heights = _TOP - shape.x * (_TOP - _BOTTOM)
    for axis, (plane, about, along) in enumerate(zip(case.planes, "yz", "zy", strict=True)):
        left = axis * canvas.box.width / 2
        canvas.text(
            left, _TOP + 10.5, say("About {axis}, {system}", axis=f"*{about}*", system=word(edition, plane.system))
        )
        upright_dimension(canvas, left + 4, _BOTTOM, _TOP, f"*l* = {edition.number(length_of(case), 2)} m", -1)
        _supports(canvas, left + 21, plane)
        _deflection(canvas, left + 21, heights, shape.deflection[:, axis])
        _load(canvas, left + 21, case, plane, edition)
        greatest = edition.number(np.abs(shape.deflection[:, axis]).max(), 1)
        canvas.text(left + 21, _BOTTOM - 9, f"max w_{{{along}}} = {greatest} mm", SIZE, align=0.5)
        first_order = state.member.factor * plane.line.at(shape.x)
        _moments(canvas, left + 47, heights, (first_order, shape.total[:, axis]), edition)
        canvas.text(left + 47 + _MOMENTS / 2, _BOTTOM - 9, f"M_{{{about}}} [kNm]", SIZE, align=0.5)
    x = 0.0
    for pen, text in ((_DASHED, say("first order")), (_SOLID, say("total, with the imperfection and after creep"))):
        canvas.line((x, 2.5), (x + 8, 2.5), pen=pen)
        x += 16 + canvas.text(x + 10, 2.5, text, SIZE, middle=True)


def _supports(canvas: Canvas, x: float, plane: Plane) -> None:
    canvas.line((x, _BOTTOM), (x, _TOP), pen=_AXIS)
    for y, outward, spring in ((_TOP, 1, plane.springs[0]), (_BOTTOM, -1, plane.springs[1])):
        if spring == np.inf:
            canvas.line((x - 3, y), (x + 3, y), pen=_SOLID)
            canvas.lines([[(at, y), (at - 1.2, y + 1.2 * outward)] for at in np.linspace(x - 2.4, x + 3, 6)])
        elif spring:
            turns = np.linspace(0, 1, 60)
            coil = complex(x, y) + (0.4 + 2 * turns) * np.exp(4j * np.pi * turns)
            canvas.lines([np.column_stack([coil.real, coil.imag])], HAIRLINE)
    if plane.springs[1] != np.inf:
        canvas.polygon([(x, _BOTTOM), (x - 1.8, _BOTTOM - 3), (x + 1.8, _BOTTOM - 3)], None, _SUPPORT)
    if not plane.sways:
        canvas.polygon([(x, _TOP), (x - 3, _TOP - 1.8), (x - 3, _TOP + 1.8)], None, _SUPPORT)
        canvas.line((x - 3.8, _TOP - 2.2), (x - 3.8, _TOP + 2.2), pen=_SUPPORT)


def _deflection(canvas: Canvas, x: float, heights: Floats, deflection: Floats) -> None:
    line = x + _SWING * deflection / max(np.abs(deflection).max(), 0.5)
    canvas.lines([np.column_stack([line, heights])], _SOLID)
    canvas.arrow((line[0], _TOP + 8), (line[0], _TOP + 2.6), _SUPPORT)
    canvas.text(line[0] + 1.2, _TOP + 5.5, "*N*", SIZE)


def _load(canvas: Canvas, x: float, case: LoadCase, plane: Plane, edition: Edition) -> None:
    """A positive one pushes to the right."""
    if load := line_load(case, plane):
        tail, tip = (x - 14, x - 10.5)[:: 1 if load > 0 else -1]
        for y in np.linspace(_BOTTOM, _TOP, 10):
            canvas.arrow((tail, y), (tip, y))
        canvas.line((tail, _BOTTOM), (tail, _TOP))
        canvas.text(x - 12.25, _TOP + 2, "*q*", SIZE, align=0.5)


def _moments(canvas: Canvas, left: float, heights: Floats, lines: tuple[Floats, Floats], edition: Edition) -> None:
    first_order, total = lines
    low, high = min(np.min(lines), 0.0), max(np.max(lines), 0.0)
    scale = _MOMENTS / max(high - low, 1.0)
    zero = left + _MOMENTS / 2 - scale * (low + high) / 2
    outline = np.column_stack([zero + scale * total, heights])
    canvas.polygon([(zero, _TOP), *outline, (zero, _BOTTOM)], _SHADE, HAIRLINE)
    canvas.lines([np.column_stack([zero + scale * first_order, heights])], _DASHED)
    canvas.lines([outline], _SOLID)
    for at, rise in ((0, 1.5), (-1, -3.5)):
        canvas.text(outline[at, 0], heights[at] + rise, edition.number(total[at], 1), SIZE, align=0.5)
    sizes = np.abs(total)
    peaks = np.flatnonzero((sizes[1:-1] > sizes[:-2]) & (sizes[1:-1] >= sizes[2:]) & (sizes[1:-1] > 0.05)) + 1
    for at in peaks.tolist():
        x, y = outline[at, 0] + np.copysign(1.2, total[at]), np.clip(heights[at], _BOTTOM + 2, _TOP - 2)
        canvas.text(x, y, edition.number(total[at], 1), SIZE, align=float(total[at] < 0), middle=True)
