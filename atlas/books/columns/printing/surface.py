"""The failure surface of one omega, in parallel projection."""

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.columns.contents import SURFACE_ANGLES
from atlas.books.columns.printing.chart_page import ColumnContent, frame
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.scales import fitting_scale
from atlas.tools.arrays import Floats

_DEPTH = 0.30
"""How far the level axes drop on the paper for each unit that they run sideways."""


def draw_surface(canvas: Canvas, content: ColumnContent) -> None:
    edition, nu, mu = content.edition, content.arrays["nu"], content.arrays["mu"]
    omega = edition.number(content.omegas[0])
    reading = edition.say(
        "One quarter of the surface for **ω\u00a0=\u00a0{omega}**; the others are its mirror images. It shows the "
        "shape: take values from the cuts.",
        omega=omega,
    )
    page = frame(canvas, content, reading)
    room, step = page.room, float(content.arrays["level_step"])
    spacing = edition.say("Lines every 7.5° of ψ and every {step} of ν", step=edition.number(step / 2))
    page.remark(f"ω = {omega}. {spacing}")

    side = fitting_scale(0, mu.max(), room.width / 2 - 17)
    drop = _DEPTH * side.length
    up = fitting_scale(nu.min(), nu.max(), room.height - 2 * drop - 16, falling=True)
    centre, floor = room.left + room.width / 2, room.bottom + 2 * drop + 7

    def project(mu_y: ArrayLike, mu_z: ArrayLike, level: ArrayLike) -> Floats:
        y, z, height = np.broadcast_arrays(side.millimetres(mu_y), side.millimetres(mu_z), up.millimetres(level))
        return np.stack([centre + z - y, floor + height - _DEPTH * (y + z)], axis=-1)

    ends, heights = np.array([0, side.end]), np.array([up.start, up.end])
    walls = [project(y, z, heights) for at in (*side.ticks(coarse=True), side.end) for y, z in ((at, 0), (0, at))]
    walls += [
        project(np.array([side.end, 0, 0]), np.array([0, 0, side.end]), at) for at in (*up.ticks(coarse=True), *heights)
    ]
    walls += [
        project(y, z, up.start) for at in (*side.ticks(coarse=True), side.end) for y, z in ((at, ends), (ends, at))
    ]
    canvas.lines(walls, Pen(0.3, 0.6))

    angles = np.radians(SURFACE_ANGLES)
    points = project(mu * np.cos(angles), mu * np.sin(angles), nu[:, None])
    drawn_levels = np.abs(2 * nu / step - np.round(2 * nu / step)) < 1e-6
    # Seen from above, each band hides the ones below it.
    for level in range(len(nu) - 1):
        canvas.polygon(np.concatenate([points[level], points[level + 1][::-1]]), fill=0.93, pen=Pen(0.1, 0.93))
        faces_viewer = (points[level + 1, :, 1] >= points[level, :, 1]).all()
        first = max(level - 1, 0) if faces_viewer else level
        meridians = points[first : level + 2, ::5].swapaxes(0, 1)
        canvas.lines(meridians[1:-1], Pen(0.4))
        canvas.lines(meridians[[0, -1]], Pen(1.0))
        canvas.lines([points[at] for at in (level, level + 1) if drawn_levels[at]], Pen(0.4))

    for tick in up.ticks(coarse=True):
        x, y = project(side.end, 0, tick)
        canvas.text(x - 1.2, y, edition.number(tick, up.decimals if tick else 0), 7.5, align=1, middle=True)
    x, y = project(side.end, 0, (up.start + up.end) / 2)
    canvas.text(x - 10, y, "ν", 10, align=1, middle=True)
    for tick in side.ticks(coarse=True)[1:]:
        if side.end - tick > side.coarse / 2:
            for mu_y, mu_z, align in ((side.end, tick, 1), (tick, side.end, 0)):
                x, y = project(mu_y, mu_z, up.start)
                canvas.text(x + 0.8 - 1.6 * align, y - 2.8, edition.number(tick, side.decimals), 7.5, align=align)
    for mu_y, mu_z, name, offset in ((side.end, side.end / 2, "μ_{z}", -9), (side.end / 2, side.end, "μ_{y}", 9)):
        x, y = project(mu_y, mu_z, up.start)
        canvas.text(x + offset, y - 7, name, 10, align=0.5)
