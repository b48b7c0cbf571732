"""The tables and maps of the interpolation errors."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from atlas.books.columns.computing import thesis_grid
from atlas.books.columns.computing.study_cells import MAP_BINS, READINGS, angle_bands
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.reading.error_reports import THESIS_STEPS, Finding, findings, merged
from atlas.books.common import wording
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.heatmap import Side, heatmap
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_NAMES = {
    "interpolated": Phrase("interpolated"),
    "neighbour": Phrase("neighbouring cut"),
    "less-favourable": Phrase("less favourable neighbour"),
    "envelope": Phrase("envelope"),
}
_MEANINGS = {
    "interpolated": Phrase(
        "Linear between lines, cuts and pages, as this book says. The margins are for this reading."
    ),
    "neighbour": Phrase(
        "Either cut beside ψ as it stands, on the page with the greater slenderness, cover and creep. Do not read "
        "this way."
    ),
    "less-favourable": Phrase("The greatest ω of both cuts beside ψ, on all neighbouring pages."),
    "envelope": Phrase("The greatest ω over all angles, interpolated between pages."),
}


def error_chapter(book: ColumnBook, stored: StoredBook, edition: Edition) -> list[Any]:
    say, found = edition.say, findings(book, stored)
    overall = merged(found, lambda finding: finding.reading)
    cases = overall[READINGS[0]].cases
    story = [
        *chapter("errors", say("How far the charts can be trusted")),
        paragraph(
            say(
                "For {cases} load cases spread between the lines, cuts and pages of this book, the ω that a perfect "
                "reader gets was set against the exact one. The error is ω read less ω exact: **a negative error is "
                "under-design**. Around the worst cases a search looked for worse ones. The margin on each page is the "
                "worst under-design found around it, plus a tenth and 0.002, rounded up. It is a measured figure, not "
                "a proof.",
                cases=cases,
            )
        ),
        *items([f"**{wording.capital(say(_NAMES[name]))}.** {say(_MEANINGS[name])}" for name in READINGS]),
        paragraph(say("A case is unreadable if it lies beyond the last line of a cut or page that the reading needs.")),
        *_errors_by(None, found, book, edition),
        section(say("Where the under-design lies")),
        paragraph(
            say(
                "The greatest under-design of the interpolated reading, in thousandths of ω. The left map shows the "
                "spread cases alone; the right one includes the search."
            ),
            "caption",
        ),
        Drawing((type_area(edition)[0], 72), lambda: partial(_draw_maps, _maps(book, stored, found, edition))),
        *_worst_cases(overall, book, edition),
    ]
    for key in ["psi", *(key for key, values in book.axes.items() if len(values) > 1)]:
        story += _errors_by(key, found, book, edition)
    return story


def _band(edition: Edition, book: ColumnBook, key: str, value: Any) -> str:
    if isinstance(value, tuple):
        return wording.span(edition, *map(edition.number, value)) + "°" * (key == "psi")
    return wording.setting(edition, key, value, book.axes[key])


def _errors_by(key: str | None, found: list[Finding], book: ColumnBook, edition: Edition) -> list[Any]:
    say, number = edition.say, edition.number
    groups = merged(found, lambda finding: (finding.where[key] if key else None, finding.reading))
    symbol = wording.SYMBOLS.get(key or "", "")
    errors = [say("Greatest over"), say("Mean over"), say("Greatest under"), say("Mean under")]
    rows = [[symbol, say("Reading"), *errors, say("Cases"), say("Unreadable")]]
    for (band, reading), finding in groups.items():
        values = (finding.over.greatest, finding.over.mean, finding.under.greatest, finding.under.mean)
        figures = [number(value, 4, signed=True) if finding.is_readable else "–" for value in values]
        label = _band(edition, book, key, band) if key and reading == READINGS[0] else ""
        rows.append([label, say(_NAMES[reading]), *figures, str(finding.cases), str(finding.unreadable)])
    title = say("Errors in ω, in the whole book")
    if key is not None:
        title = say("Errors in ω, by {symbol}", symbol=symbol) if symbol else say("Errors in ω, by variant")
    widths: list[float] = [34 if key else 1, 37, 18, 18, 18, 18, 14, 19]
    widths[1] += type_area(edition)[0] - sum(widths)
    if key is None:
        rows, widths = [row[1:] for row in rows], widths[1:]
    return [
        paragraph(f"**{title}**", "caption"),
        table(rows, widths, "llrrrrrr"[-len(widths) :], rules=range(1, len(rows), len(READINGS))),
    ]


def _worst_cases(overall: dict[str, Finding], book: ColumnBook, edition: Edition) -> list[Any]:
    say, number = edition.say, edition.number
    keys = {"omega": 3, "nu": 3, "mu": 3, "psi": 1, "l0y_b": 1, "l0z_h": 1}
    keys |= {key: 3 for key in book.between if key not in keys}
    rows = [[say("Reading"), say("Error"), *(wording.SYMBOLS[key] for key in keys), ""]]
    for reading, finding in overall.items():
        for extreme in (finding.under, finding.over):
            if extreme.greatest:
                variant = [
                    wording.setting(edition, key, value, book.axes[key])
                    for key, value in extreme.where.items()
                    if key in book.axes and key not in book.between and len(book.axes[key]) > 1
                ]
                figures = [number(extreme.case[key], decimals) for key, decimals in keys.items()]
                error = number(extreme.greatest, 4, signed=True)
                rows.append([say(_NAMES[reading]), error, *figures, edition.listing(variant)])
    widths = [36, 13, *[11] * len(keys)]
    title = say("The load cases of the greatest errors, with the exact ω")
    return [
        paragraph(f"**{title}**", "caption"),
        table(rows, [*widths, type_area(edition)[0] - sum(widths)], f"l{'r' * (len(keys) + 1)}l"),
    ]


def _maps(
    book: ColumnBook, stored: StoredBook, found: list[Finding], edition: Edition
) -> list[tuple[Floats, Side, Side]]:
    say, number = edition.say, edition.number

    def side(name: str, edges: Sequence[float] | Floats) -> Side:
        return Side(name, [number(round(float(edge), 3)) for edge in edges])

    least = np.fmin.reduce(stored.table("errors").whole("map").reshape(-1, MAP_BINS, MAP_BINS))
    omegas = side("ω", np.linspace(book.omegas[0], book.omegas[-1], MAP_BINS + 1))
    way = side(say("Share of the way to the tip"), np.linspace(0, 1, MAP_BINS + 1))
    key = book.between[-1] if book.between else "l0z_h"
    interpolated = (finding for finding in found if finding.reading == READINGS[0])
    groups = merged(interpolated, lambda finding: (finding.where[key], finding.where["psi"])).values()
    angles = angle_bands(book)
    worst = np.array([group.under.greatest if group.is_readable else np.nan for group in groups])
    edges = book.axes[key] if book.between else book.axes[key] * 2
    return [
        (1000 * np.maximum(-least, 0), omegas, way),
        (-1000 * worst.reshape(-1, len(angles) - 1), side("ψ [°]", angles), side(wording.SYMBOLS[key], edges)),
    ]


def _draw_maps(maps: list[tuple[Floats, Side, Side]], canvas: Canvas) -> None:
    darkest = max(np.nan_to_num(values).max() for values, _, _ in maps)
    half = canvas.box.width / 2
    for column, (values, x, y) in enumerate(maps):
        heatmap(canvas, Box(column * half + 13, 11, half - 17, canvas.box.height - 13), values, x, y, max(darkest, 1))


def thesis_chapter(stored: StoredBook, edition: Edition) -> list[Any]:
    say, number = edition.say, edition.number
    omega = stored.table("thesis").whole("omega")
    story = [
        *chapter("thesis", say("The error tables of Allgöwer (2001), recomputed")),
        paragraph(
            say(
                "These tables use the grid of the thesis: ν from 0 to −2 by 0.2, ψ by 3°, l_{0}/*h* by 2.5, μ by "
                "0.05, and an exact ω of at most 2. As there, ω is exact on each cut, so the error between lines is "
                "left out, and the column is integrated by the trapezoid rule, here with ten segments. Means stand in "
                "brackets. The last row of each band is the envelope. Not interpolated means either cut of the more "
                "slender page."
            )
        ),
    ]

    def span(low: float, high: float) -> str:
        return wording.span(edition, f"{low:g}", f"{high:g}")

    for step, name in THESIS_STEPS.items():
        heads = [f"{way}, {sign}" for way in (say("Interpolated"), say("Not interpolated")) for sign in "+−"]
        rows = [["l_{0}/*h*", "ψ [°]", *heads]]
        for lengths, figures in thesis_grid.across_pages(omega, step).items():
            for pair in zip(figures[::2], figures[1::2], strict=True):
                extremes = [values for figure in pair for values in (figure[3:5], figure[5:7])]
                cells = [f"{number(most, 4, signed=True)} ({number(mean, 4, signed=True)})" for most, mean in extremes]
                rows.append(
                    [span(*lengths) if pair[0] is figures[0] else "", span(pair[0].psi_from, pair[0].psi_to), *cells]
                )
        title = say("Tab. {name}: errors in ω with pages {step} apart", name=name, step=step)
        story += [
            paragraph(f"**{title}**", "caption"),
            table(rows, [20, 20, *[34] * 4], "llrrrr", rules=range(1, len(rows), 4)),
        ]
    return story
