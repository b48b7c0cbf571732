"""A section under its strain plane: the compressed zone, the neutral axis, and the bars with their numbers."""

from math import tau

import numpy as np

from atlas.design.drawing.outlines import section_outline
from atlas.design.proof.equilibrium import Equilibrium, block_start
from atlas.design.proof.flow import SMALL
from atlas.design.sketch import draw_layout
from atlas.members.load_case import LoadCase
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.tools.arrays import Floats

_EDGE, _NEUTRAL, _CROSS, _SHADE = Pen(0.6), Pen(0.6, 0, (4, 1.2, 0.8, 1.2)), Pen(0.8), 0.84
_AIR, _NUMBER_OFFSET, _A_DIGIT = 4.5, 2.3, 1.1
_TURN = np.linspace(0, tau, 120, endpoint=False)


def draw_zone(canvas: Canvas, box: Box, case: LoadCase, state: Equilibrium) -> None:
    centre = np.array([box.left + box.width / 2, box.bottom + box.height / 2])
    scale, outline = (box.width - 2 * _AIR) / max(case.b, case.h), section_outline(case, None)
    edge = case.h / 2 * np.column_stack([np.cos(_TURN), np.sin(_TURN)]) if outline.is_round else outline.corners
    zone, _ = _clipped(edge, state, block_start(state.column) if case.aci else 0.0)
    if len(zone):
        canvas.polygon(centre + scale * zone, _SHADE)
    canvas.polygon(centre + scale * edge, None, _EDGE)
    if outline.hole:
        canvas.circle(centre[0], centre[1], scale * outline.hole / 2, 1, _EDGE)
    if state.edges[0] > 0 > state.edges[1]:
        _, ends = _clipped(edge * (1 + 2 / scale / np.array([case.b, case.h])), state, 0.0)
        canvas.lines([centre + scale * ends], _NEUTRAL)
    draw_layout(canvas, case._replace(column=state.column), (centre[0], centre[1]), scale)
    if (force := state.concrete[0]) > 0.05:
        place = centre + scale * state.concrete[:0:-1] / force
        canvas.lines([[place - arm, place + arm] for arm in np.array([(0.8, 0.8), (0.8, -0.8)])], _CROSS)
    if state.column.reinforcement.bars:
        _number_bars(canvas, centre, scale, case, state)


def _number_bars(canvas: Canvas, centre: Floats, scale: float, case: LoadCase, state: Equilibrium) -> None:
    """Outside the nearest face, and as many as there is room for."""
    half, taken = scale * np.array([case.b, case.h]) / 2, list[Floats]()
    places = scale * np.column_stack([state.steel.y, state.steel.z])
    for number, place in enumerate(places, 1):
        if case.column.is_round:
            spot = place / max(np.hypot(*place), 1e-9) * (half[0] + _NUMBER_OFFSET)
        else:
            depths = half - np.abs(place)
            spot, face = place.copy(), 1 if abs(place[1]) > np.abs(places[:, 1]).max() - 1e-6 else int(depths.argmin())
            spot[face] = np.copysign(half[face] + _NUMBER_OFFSET, place[face])
        if all(np.hypot(*(spot - other)) >= _A_DIGIT * (1 + max(len(str(number)), 2)) for other in taken):
            canvas.text(centre[0] + spot[0], centre[1] + spot[1], str(number), SMALL, align=0.5, middle=True)
            taken.append(spot)


def _clipped(polygon: Floats, state: Equilibrium, least: float) -> tuple[Floats, Floats]:
    """The part of a convex polygon whose strain exceeds `least`, and where its edge meets that strain."""
    excess = state.strain + polygon @ state.curvature[::-1] - least
    kept, cuts = [], []
    for point, after, here, there in zip(polygon, np.roll(polygon, -1, 0), excess, np.roll(excess, -1), strict=True):
        if here > 0:
            kept.append(point)
        if (here > 0) != (there > 0):
            cuts.append(point + (after - point) * here / (here - there))
            kept.append(cuts[-1])
    return np.reshape(kept, (-1, 2)), np.reshape(cuts, (-1, 2))
