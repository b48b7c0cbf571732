"""A built section on paper, to scale."""

from atlas.design.drawing.outlines import SectionOutline
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.type import MM_A_POINT

_EDGE, _CONCRETE, _LINK_GREY = Pen(0.7), 0.93, 0.3


def draw_outline(canvas: Canvas, outline: SectionOutline, x: float, y: float, mm_a_metre: float) -> None:
    """With its centre at x, y. Bars and links have their true thickness."""
    if outline.is_round:
        canvas.circle(x, y, mm_a_metre * outline.h / 2, _CONCRETE, _EDGE)
        if outline.hole:
            canvas.circle(x, y, mm_a_metre * outline.hole / 2, 1, _EDGE)
    else:
        canvas.polygon((x, y) + mm_a_metre * outline.corners, _CONCRETE, _EDGE)
    for bent in outline.bent_bars:
        canvas.lines([(x, y) + mm_a_metre * bent.points], Pen(mm_a_metre * bent.diameter / MM_A_POINT, _LINK_GREY))
    for bar in outline.bars:
        canvas.circle(x + mm_a_metre * bar.y, y + mm_a_metre * bar.z, mm_a_metre * bar.diameter / 2, fill=0)
