"""What the scripts know of a handbook: its table of k, its list of pages, and the lines of each."""

from collections.abc import Iterator

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.printing.words import FORMS
from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.atlas.eurocode.web.column_data import Data, column_data, packed_line, plain
from atlas.books.atlas.handbook.folding import LEAST_COVER, MOST_COVER
from atlas.books.atlas.handbook.pages import Page, Volume
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.printing.parts import cut_title
from atlas.books.atlas.reading.ruler import SYMMETRIC_CUTS
from atlas.paper.edition import Edition


def book_data(handbook: Handbook, edition: Edition) -> Data:
    book = handbook.book
    classes = {name: {"k": row} for name, row in zip(book.classes, handbook.length_factors.tolist(), strict=True)}
    return {
        **column_data({volume.column: _pages(volume) for volume in book.volumes}, classes, "d_{1}", edition),
        "creep": book.options.creep,
        "omegas": book.options.omega,
        "leastCover": LEAST_COVER,
        "mostCover": MOST_COVER,
    }


def chart_data(handbook: Handbook, edition: Edition) -> Iterator[tuple[str, Data]]:
    return ((str(chart), _chart(handbook, chart, edition)) for chart in handbook.book.charts)


def _pages(volume: Volume) -> dict[str, list[Data]]:
    pages: dict[str, list[Data]] = {form: [] for form in FORMS}
    for page in volume.pages:
        holds: Data = {"leastSide": page.least_side_cm} if page.form == MEMBERS else {"leastCover": page.least_cover}
        pages[page.form].append({"name": str(volume.chart(page)), "S": page.slenderness, **holds})
    return pages


def _chart(handbook: Handbook, chart: ChartNumber, edition: Edition) -> Data:
    page, lines, clear = handbook.page(chart), handbook.lines(chart), handbook.clear_eccentricities(chart)
    panels = [
        {
            "t": t,
            "title": plain(cut_title(edition, page.cuts, cut)),
            "clear": clear[cut] if page.form == MEMBERS else 0,
            "lines": list(map(packed_line, lines["force"][cut], lines["moment"][cut])),
        }
        for cut, t in enumerate(page.cuts)
    ]
    return {
        "values": plain(_holds(page, edition)),
        "frame": handbook.printed(chart).frame._asdict(),
        "isSymmetric": page.cuts == SYMMETRIC_CUTS,
        "panels": panels,
    }


def _holds(page: Page, edition: Edition) -> str:
    limits = [f"S_{{{at}}} ≤ {edition.number(s)}" for at, s in enumerate(page.slenderness, 1) if page.form == MEMBERS]
    limits += [f"d_{{1}}/h ≥ {edition.number(page.least_cover)}"] if page.least_cover > LEAST_COVER else []
    return edition.listing([edition.say(FORMS[page.form]), *limits])
