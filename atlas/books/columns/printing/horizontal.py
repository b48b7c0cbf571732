"""Horizontal cuts: mu_z over mu_y at fixed nu."""

import numpy as np

from atlas.books.columns.printing.chart_page import ColumnContent, failure_key, frame
from atlas.books.common.chart import SQUARE_PANEL
from atlas.books.common.lines import neighbours
from atlas.books.common.printing.panels import TITLE_ROOM, line_family
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Mark, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import literal


def draw_horizontal(canvas: Canvas, content: ColumnContent) -> None:
    edition, arrays = content.edition, content.arrays
    reading = edition.say("Each panel holds at its own ν and has its own scale. For any other ν use the vertical cuts.")
    page = frame(canvas, content, reading)
    failure_key(page, edition)
    room, levels = page.room, arrays["nu"]
    width, height = room.width / 2, room.height / 2
    free_height = height - BOTTOM_ROOM - TITLE_ROOM
    before, after, share = neighbours(np.sort(levels), np.array([load.nu for load in content.loads]))
    for count, at in enumerate(content.cuts.astype(int)):
        nu, (row, column) = levels[at], divmod(count, 2)
        left, bottom = room.left + column * width + LEFT_ROOM, room.top - (row + 1) * height + BOTTOM_ROOM
        title = f"**ν = {edition.number(nu)}**"
        if not (arrays["mu_y"][at] > 0).any():
            absent = edition.say("no line reaches this level")
            canvas.text(left + width / 2 - LEFT_ROOM, bottom + height / 2, f"{title}: {absent}", 9, align=0.5)
            continue
        marks = [
            Mark(load.mu * np.cos(np.radians(load.psi)), load.mu * np.sin(np.radians(load.psi)), literal(load.name))
            for number, load in enumerate(content.loads)
            if np.isfinite(share[number]) and nu in np.sort(levels)[[before[number], after[number]]]
        ]
        # One scale for both moments shows psi as a true angle.
        reach = max(np.nanmax(arrays["mu_y"][at]), np.nanmax(arrays["mu_z"][at]), *(max(mark[:2]) for mark in marks))
        scale = fitting_scale(0, reach, min(width - LEFT_ROOM - 2, free_height, SQUARE_PANEL[0]))
        panel = Panel(canvas, left, bottom + (free_height - scale.length) / 2, scale, scale, edition)
        panel.title(title)
        panel.number_x("μ_{y}")
        panel.number_y("μ_{z}")
        panel.reserve(marks)
        curves = line_family(edition, content.omegas, arrays["mu_y"][at], arrays["mu_z"][at], arrays["failure"][at])
        panel.family(curves, label_at=0.4)
        panel.draw_marks()
