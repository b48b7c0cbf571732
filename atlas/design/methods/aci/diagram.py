"""The interaction diagram of a real column, in the direction of its worst load."""

from collections.abc import Callable
from functools import partial
from math import atan2, degrees, hypot

import numpy as np

from atlas.design.designs import CaseDesign, worst_first
from atlas.design.methods.aci.steps import shown_ratio, state_of
from atlas.design.methods.aci.surface import along
from atlas.design.words import rounded_up
from atlas.members.checks import LIMIT
from atlas.paper.booklet.names import Labels
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import BOTTOM_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import literal, runs_of
from atlas.paper.edition import Edition

HEIGHT = 112.0

_LEFT, _WIDTH, _CAPTION = 17.0, 120.0, 12.0


def diagram_of(designs: list[CaseDesign], edition: Edition) -> Callable[[Canvas], None]:
    """Of the case that needs most steel, and its check that uses the section most."""
    design = max(designs, key=lambda case_design: worst_first(case_design.steel))
    case, units, ratio, state = design.case, design.case.units, shown_ratio(design), state_of(design)
    at = max((at for at, check in enumerate(design.checks) if check.name != LIMIT), key=lambda at: state.used[at])
    stands = bool(np.isfinite(state.used[at]))
    y, z = np.multiply(design.checks[at].moments, state.delta[at] if stands else 1.0).tolist()
    force, moment, found = along(case, ratio, (y, z))
    force, moment = force / units.force.size, moment / units.moment.size
    curves = [
        Curve(found.design * moment, found.design * force, "φP_{n}, φM_{n}", heavy=True),
        Curve(found.nominal * moment, found.nominal * force, "P_{n}, M_{n}", dashed=1, needs_label=True),
    ]
    label = literal(Labels([case.case], edition).tag(case.case))
    label += [] if stands else runs_of(f" ({edition.say('buckles')})")
    mark = Mark(hypot(y, z) / units.moment.size, -case.force / units.force.size, label)
    caption = edition.say(
        "**Interaction diagram** with A_{st} = {steel}, for a moment at {angle}° from M_{y}",
        steel=f"{edition.number(rounded_up(*units.area.of(ratio * case.area)), 2)} {units.area.name}",
        angle=edition.number(degrees(atan2(z, y)), 1),
    )
    return partial(_draw, curves, mark, (units.moment.head("*M*"), units.force.head("*P*"), caption), edition)


def _draw(curves: list[Curve], mark: Mark, texts: tuple[str, str, str], edition: Edition, canvas: Canvas) -> None:
    moments, forces = np.append(curves[1].x, mark.x), np.append(curves[1].y, mark.y)
    x = fitting_scale(0, moments.max(), _WIDTH)
    y = fitting_scale(forces.min(), forces.max(), HEIGHT - BOTTOM_ROOM - _CAPTION)
    canvas.text(0.3, HEIGHT - _CAPTION + 4, texts[2], 9.5)
    panel = Panel(canvas, _LEFT, HEIGHT - _CAPTION - y.length, x, y, edition)
    panel.reserve([mark])
    panel.family(curves, label_at=0.35)
    panel.number_x(texts[0])
    panel.number_y(texts[1])
    panel.draw_marks(reading_lines=True)
