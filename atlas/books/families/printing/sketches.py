"""The sketches at the foot of a page: a beam, its section, or the plan of a slab."""

from itertools import product

import numpy as np

from atlas.books.families.book import BeamSketch, PlanSketch, SectionSketch, Sketch
from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.paper.charts.dimensions import SIZE, level_dimension, upright_dimension

_OUTLINE, _HEAVY, _CONCRETE = Pen(0.8), Pen(1.5), 0.9


def draw_sketch(canvas: Canvas, box: Box, sketch: Sketch) -> None:
    x, y = box.left + box.width / 2, box.bottom + box.height / 2
    if isinstance(sketch, BeamSketch):
        _beam(canvas, x, y + 1, sketch)
    elif isinstance(sketch, SectionSketch):
        _section(canvas, x, y + 1, sketch)
    else:
        _plan(canvas, x + 1, y + 1, sketch)


def _beam(canvas: Canvas, x: float, y: float, sketch: BeamSketch) -> None:
    places = np.linspace(x - 17, x + 17, len(sketch.supports))
    canvas.line((places[0], y), (places[-1], y), pen=_HEAVY)
    if sketch.point_load:
        for at in (places[1:] + places[:-1]) / 2:
            canvas.arrow((at, y + 7), (at, y + 0.4), Pen(0.6))
    else:
        canvas.line((places[0], y + 4.5), (places[-1], y + 4.5))
        for at in np.linspace(places[0] + 0.9, places[-1] - 0.9, 11):
            canvas.arrow((at, y + 4.5), (at, y + 0.4))
    for at, support in zip(places, sketch.supports, strict=True):
        outward = np.sign(at - x)
        if support in ("pin", "spring"):
            canvas.polygon([(at, y), (at - 1.4, y - 2.4), (at + 1.4, y - 2.4)], 1, Pen(0.5))
        if support == "spring":
            turn = np.linspace(0, 4 * np.pi, 60)
            radius = 0.3 + 0.2 * turn
            canvas.lines([np.column_stack([at + outward * radius * np.cos(turn), y + radius * np.sin(turn)])], Pen(0.4))
        if support == "clamp":
            _hatched(canvas, complex(at, y - 2.8), complex(at, y + 2.8), outward)
        if sketch.thrust:
            canvas.arrow((at + 5.3 * outward, y), (at + 1.5 * outward, y), Pen(0.8))
            canvas.text(at + 3.8 * outward, y + 1.4, "*N*", SIZE, align=0.5)
    level_dimension(canvas, y - 5.5, places[0], places[1], sketch.span, -1)


def _section(canvas: Canvas, x: float, y: float, sketch: SectionSketch) -> None:
    half, depth = {"slab": (12.0, 10.0), "topped": (11.0, 13.0)}.get(sketch.shape, (4.5, 14.0))
    wide = 11.0 if sketch.shape == "tee" else half
    top, bottom = y + depth / 2, y - depth / 2
    side = [(half, bottom), (half, top - 4), (wide, top - 4), (wide, top)]
    canvas.polygon([(x + sign * dx, at) for sign in (1, -1) for dx, at in side[::sign]], _CONCRETE, _OUTLINE)
    if sketch.shape == "topped":
        canvas.rectangle(Box(x - half, bottom, 2 * half, 5), 0.72, _OUTLINE)
    levels = (bottom + 1.8, top - 1.8)[:: -1 if sketch.hogging else 1]
    for level, name in zip(levels, ("A_{s1}", "A_{s2}")[: 1 + sketch.upper_steel], strict=False):
        for at in np.linspace(x - half + 1.8, x + half - 1.8, 3 if half < 5 else 6):
            canvas.circle(at, level, 0.55, fill=0)
        if sketch.upper_steel and sketch.shape != "tee":
            canvas.text(x, level + (2.3 if level < y else -2.1), name, SIZE, align=0.5, middle=True)
    upright_dimension(canvas, x - wide - 2.5, bottom, top, "*h*", -1)
    effective = (bottom, levels[0]) if sketch.hogging else (levels[0], top)
    right = (bottom, bottom + 5, "h_{p}") if sketch.shape == "topped" else (*effective, "*d*")
    upright_dimension(canvas, x + wide + 2.5, *right, 1)
    level_dimension(canvas, bottom - 2, x - half, x + half, "b_{w}" if sketch.shape == "tee" else "*b*", -1)
    if sketch.shape == "tee":
        canvas.text(x, top + 1.8 if sketch.upper_steel else top - 2, "b_{f} × h_{f}", SIZE, align=0.5, middle=True)


def _plan(canvas: Canvas, x: float, y: float, sketch: PlanSketch) -> None:
    half, rise, inset = 16.0, 11.0, 9.0
    left, right, bottom, top = x - half, x + half, y - rise, y + rise
    canvas.rectangle(Box(left, bottom, 2 * half, 2 * rise), _CONCRETE, _OUTLINE)
    ends = (
        (left, bottom, left, top),
        (right, bottom, right, top),
        (left, bottom, right, bottom),
        (left, top, right, top),
    )
    for is_clamped, (x0, y0, x1, y1), outward in zip(sketch.clamped, ends, (-1, 1, -1j, 1j), strict=True):
        if is_clamped:
            _hatched(canvas, complex(x0, y0), complex(x1, y1), outward)
    if sketch.pattern == "yield lines":
        forks = [
            [(edge, bottom), (fork, y), (edge, top)] for edge, fork in ((left, left + inset), (right, right - inset))
        ]
        canvas.lines([*forks, [(left + inset, y), (right - inset, y)]], Pen(0.8, 0, (2.5, 1.2)))
    elif sketch.pattern == "strips":
        canvas.lines([[(at, bottom), (at, top)] for at in (left + 5.5, right - 5.5)], HAIRLINE)
        canvas.lines([[(left, at), (right, at)] for at in (bottom + 5.5, top - 5.5)], HAIRLINE)
        for centre, reach in ((x, 3.5j), (left + 2.75, 2.2), (right - 2.75, 2.2)):
            for tip in (complex(centre, y) + reach, complex(centre, y) - reach):
                canvas.arrow((centre, y), (tip.real, tip.imag))
        level_dimension(canvas, top + 3, left, left + 5.5, "*c*", 1)
    else:
        _axes(canvas, Box(left, bottom, 2 * half, 2 * rise), sketch.pattern)
    upright_dimension(canvas, left - 3, bottom, top, "*a*", -1)
    level_dimension(canvas, bottom - 3.5, left, right, "*b*", -1)


def _axes(canvas: Canvas, plan: Box, pattern: str) -> None:
    """x runs along a."""
    x, y = plan.left + plan.width / 2, plan.bottom + plan.height / 2
    for tip, name in (((x, y + 5), "*x*"), ((x + 6, y), "*y*")):
        canvas.arrow((x, y), tip)
        canvas.text(tip[0] + 1, tip[1], name, SIZE, middle=True)
    if pattern == "columns":
        for corner in product((plan.left, plan.right), (plan.bottom, plan.top)):
            canvas.rectangle(Box(corner[0] - 1.3, corner[1] - 1.3, 2.6, 2.6), 0)
        level_dimension(canvas, plan.top + 3, plan.right - 1.3, plan.right + 1.3, "*c*", 1)
    if pattern == "thrust":
        for start, step, name in (((x, plan.bottom), (0, 5), "N_{x}"), ((plan.left, y), (5, 0), "N_{y}")):
            end = start[0] + step[0], start[1] + step[1]
            canvas.arrow(start, end, Pen(0.8))
            canvas.text(end[0] + 1, end[1], name, SIZE, middle=True)


def _hatched(canvas: Canvas, start: complex, end: complex, outward: complex) -> None:
    along = (end - start) / abs(end - start)
    feet = np.linspace(start, end, round(abs(end - start) / 1.1))
    canvas.line((start.real, start.imag), (end.real, end.imag), pen=Pen(1.0))
    canvas.lines([[(point.real, point.imag) for point in (foot, foot + 1.3 * outward - along)] for foot in feet])
