"""A chart page: its head, its panels, and a foot with which a photocopy of it stands alone."""

import numpy as np

from atlas.books.atlas.corrections import OUTDATED
from atlas.books.atlas.eurocode.printing import panels, words
from atlas.books.atlas.eurocode.printing.page_data import PageData
from atlas.books.atlas.eurocode.printing.rules import IN_SHORT
from atlas.books.atlas.eurocode.reading.margins import REGIONS
from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.atlas.printing.parts import draw_section
from atlas.books.common import code_rules, wording
from atlas.books.common.printing.chart_page import HEAD, ChartPage, Foot
from atlas.books.common.wording import code_in_head
from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.register.caveats import caveat
from atlas.register.usage import use_of_atlas

_SIZE, _ROW = 7.0, 2.6
_KEY_HEIGHT = 19.0
_CELL, _ROW_HEAD = 7.1, 13.0
_SKETCH_LEFT, _KEY_LEFT = 87.0, 116.0
_BAR = 50
_LEAST_NOTES = 12.0
"""In mm. On short paper the notes give way; the front of each volume has them in full."""


def draw_chart(page: PageData, canvas: Canvas) -> None:
    series, edition, column = page.series, page.edition, page.series.column
    summary = [
        edition.say(words.FORMS[series.form]),
        wording.section_name(edition, column),
        code_in_head(column.rules),
    ]
    summary.append(words.class_range(edition, page.classes))
    summary += [f"**{edition.say(OUTDATED)}**"] if page.is_outdated else []
    cuts, top = range(len(page.printed.cuts)), canvas.box.top - HEAD - 0.5
    below = top - (panels.height_of(page, len(cuts)) + 0.7)
    foot = Foot(below - _KEY_HEIGHT, rule=Pen(0.4), gap=0.9, type_size=7.6)
    frame = ChartPage(canvas, edition, foot)
    frame.head(str(page.chart), words.member_values(edition, series, page.printed.member), summary)
    panels.draw_panels(canvas, top, page, cuts)
    _margins(canvas, page, below)
    draw_section(canvas, _SKETCH_LEFT + 13, below - 8.2, column)
    _key(canvas, page, below)
    if foot.height >= _LEAST_NOTES:
        frame.foot(_notes(page))


def _bounds(page: PageData, edges: tuple[float, ...]) -> list[str]:
    return [*(f"≤{page.edition.number(edge)}" for edge in edges), f">{page.edition.number(edges[-1])}"]


def _margins(canvas: Canvas, page: PageData, top: float) -> None:
    edition, classes = page.edition, page.classes
    split = classes.index(page.series.column.concrete) + 1 if len(page.margins) > 1 else len(classes)
    levels = top - _ROW * (np.arange(len(REGIONS.steel) + 3) + 0.6)
    canvas.text(0.3, levels[0], "**Δω**", 8.5, middle=True)
    canvas.text(_ROW_HEAD - 0.5, levels[1], words.FORCE, _SIZE, align=1, middle=True)
    for level, bound in zip(levels[2:], _bounds(page, REGIONS.steel), strict=True):
        canvas.text(0.3, level, f"ω {bound}", _SIZE, middle=True)
    width = _CELL * (len(REGIONS.force) + 1)
    for group, (table, of_group) in enumerate(zip(page.margins, (classes[:split], classes[split:]), strict=False)):
        left = _ROW_HEAD + group * (width + 0.8)
        canvas.line((left, top - 0.3), (left, levels[-1] - _ROW / 2))
        canvas.text(left + width / 2, levels[0], words.class_range(edition, of_group), _SIZE, align=0.5, middle=True)
        rows = [_bounds(page, REGIONS.force), *([edition.number(value, 3) for value in row] for row in table)]
        for level, row in zip(levels[1:], rows, strict=True):
            for count, text in enumerate(row, 1):
                canvas.text(left + count * _CELL - 0.4, level, text, _SIZE - 0.3, align=1, middle=True)
    rule = levels[1] - _ROW / 2
    canvas.line((0, rule), (_ROW_HEAD + len(page.margins) * (width + 0.8), rule))


def _key(canvas: Canvas, page: PageData, top: float) -> None:
    edition, concrete = page.edition, page.series.column.concrete
    say, left = edition.say, _KEY_LEFT
    levels = top - 3.3 * (np.arange(5) + 0.6)
    canvas.line((left, levels[0]), (left + 7, levels[0]), pen=Pen(0.6))
    canvas.rectangle(Box(left, levels[1] - 1.1, 7, 2.2), panels.LEAST_STEEL_GREY)
    texts = ["ω", say("the least steel governs, with {concrete}", concrete=concrete)]
    if panels.steel_limits(page, concrete)[1] <= page.series.omegas[-1]:
        canvas.line((left, levels[2]), (left + 7, levels[2]), pen=panels.GREATEST_STEEL)
        texts.append(say("the greatest steel, with {concrete}", concrete=concrete))
    for level, text in zip(levels, texts, strict=False):
        canvas.text(left + 8.5, level, text, _SIZE + 0.3, middle=True)
    for step in range(0, _BAR, 10):
        canvas.rectangle(Box(left + step, levels[3] - 0.7, 10, 1.2), step // 10 % 2, HAIRLINE)
    canvas.text(left, levels[4], say("This bar is {length} mm long at true size.", length=_BAR), _SIZE, middle=True)


def _notes(page: PageData) -> list[tuple[str, str]]:
    edition, column = page.edition, page.series.column
    say, number = edition.say, edition.number
    entry = "ν = *N*/(A_{c} f_{cd}); μ_{i} = |M_{i}|/(A_{c} h_{i} f_{cd}); *t* = μ_{2}/(μ_{1} + μ_{2}); "
    if page.series.form == MEMBERS:
        entry += "s_{i} = l_{0,i}/h_{i}; c_{i} = *a*/h_{i}; φ^{∗} = *g* (1 + φ_{ef}) − 1. "
        entry += say("First-order moments, without the imperfection.")
    else:
        entry += "c_{i} = *a*/h_{i}. " + say("The moments must hold the imperfection and the least eccentricity.")
    rules = column.rules.detailing_for(column.concrete)
    greatest = [
        f"{number(panels.steel_limits(page, name)[1], 2)} ({name})"
        for name in dict.fromkeys((*page.classes[:2], column.concrete, page.classes[-1]))
    ]
    least = code_rules.least_steel(edition, rules, column.f_yd)
    limits = f"A_{{s}} ≥ {least}; A_{{s}} ≤ {number(100 * rules.greatest_ratio)} % A_{{c}}: ω ≤ "
    unchecked = caveat(use_of_atlas(column), edition)
    strengths = f"{wording.strengths(edition, column)}; f_{{yk}} = {number(column.f_yk)} MPa; {unchecked}"
    return [
        (say("Entry"), entry),
        (say("Reading", context="how to read"), say(IN_SHORT)),
        (say("Limits"), limits + edition.listing(greatest)),
        (say("Code"), strengths),
    ]
