"""Set the text of a book on facing pages: title page, contents, running heads, colophon."""

from io import BytesIO
from typing import Any, NamedTuple

from reportlab.lib.units import mm
from reportlab.platypus import BaseDocTemplate, Frame, HRFlowable, PageBreak, PageTemplate, Spacer

from atlas.paper.booklet.parts import (
    BOTTOM_MARGIN,
    INNER_MARGIN,
    OUTER_MARGIN,
    Anchor,
    Booklet,
    Drawing,
    Pages,
    type_area,
)
from atlas.paper.booklet.text import chapter, font_name, literal_lines, paragraph, printed, table
from atlas.paper.charts.font_fallback import borrowing_from
from atlas.paper.charts.fonts import FontFile, find_font
from atlas.paper.charts.type import Run, literal, runs_of, shortened, width_of
from atlas.paper.edition import PAPERS, Edition
from atlas.paper.letters import warnings_on_letters
from atlas.tools.problems import InputError
from atlas.version import __version__

_HEAD_SIZE = 8.5
_MOST_LISTED_NAMES = 20


class Imprint(NamedTuple):
    computed_by: str
    """The version of the program that wrote the store."""
    config_hash: str
    fingerprint: str = ""


class Document(BaseDocTemplate):  # type: ignore[misc]
    """Pages with a binding margin and running heads. It notes where anchors and drawings fall."""

    def __init__(self, edition: Edition, title: list[Run], *, title_page: bool) -> None:
        self.output = BytesIO()
        super().__init__(
            self.output,
            pagesize=tuple(side * mm for side in PAPERS[edition.paper]),
            title="".join(run.text for run in title),
            author=edition.author,
            subject="",
            creator=f"rc-atlas {__version__}",
            lang=edition.locale.replace("_", "-"),
            invariant=True,
            initialFontName=font_name(),
        )
        self._area, self._title, self._title_page = type_area(edition), title, title_page
        self._chapter: list[Run] = []
        self.source = ""
        """What the pages were made from, for the metadata."""
        self.anchors: dict[str, int] = {}
        self.drawings: list[Drawing] = []
        for name, left in (("odd", INNER_MARGIN), ("even", OUTER_MARGIN)):
            frame = Frame(left * mm, BOTTOM_MARGIN * mm, *(side * mm for side in self._area), 0, 0, 0, 0)
            self.addPageTemplates(PageTemplate(name, [frame], onPageEnd=self._running_head))
        self.font: FontFile | None = None
        self._notes = warnings_on_letters(edition.language)
        self._unprintable: dict[str, None] = {}
        try:
            self.font = find_font(edition.font) if edition.font else None
        except InputError as error:
            # A store must render on a machine without the font of its config.
            self._notes.append(f"{error}. The installed fonts are used instead.")

    def build(self, flowables: list[Any]) -> None:
        with borrowing_from(self.font):
            self.note_unprintable(self._title)
            super().build(flowables)

    def note_unprintable(self, runs: list[Run]) -> None:
        self._unprintable |= {run.text: None for run in runs if any(piece.is_code for piece in run.pieces())}

    @property
    def warnings(self) -> list[str]:
        if not self._unprintable:
            return self._notes
        names = [*map(repr, self._unprintable)]
        if len(names) > _MOST_LISTED_NAMES:
            names[_MOST_LISTED_NAMES:] = [f"and {len(names) - _MOST_LISTED_NAMES} more"]
        return [
            *self._notes,
            f"no font here has all characters of {', '.join(names)}, so those are printed as their Unicode numbers. "
            "Install a font that has them, or name its file: with --font in 'atlas design', or 'font' in a config.",
        ]

    def handle_pageBegin(self) -> None:
        self.pageTemplate = self.pageTemplates[self.page % 2]
        super().handle_pageBegin()

    def afterFlowable(self, flowable: Any) -> None:
        if isinstance(flowable, Anchor):
            self.anchors[flowable.name] = self.page
            if flowable.title and flowable.level == 0:
                self._chapter = [run._replace(face="regular") if run.face == "bold" else run for run in flowable.title]
        elif isinstance(flowable, Drawing):
            self.drawings.append(flowable)

    def _running_head(self, canvas: Any, _: Any) -> None:
        if self._title_page and self.page == 1:
            return
        (width, height), odd = self._area, self.page % 2
        left, y = INNER_MARGIN if odd else OUTER_MARGIN, BOTTOM_MARGIN + height + 5
        number = [Run(str(self.page), "bold")]
        title, part = (
            shortened(self._title, _HEAD_SIZE, 0.56 * width),
            shortened(self._chapter, _HEAD_SIZE, 0.34 * width),
        )
        places = ((title, 0, 0), (part, width - 9, 1), (number, width, 1))
        for runs, offset, align in (
            places if odd else ((runs, width - offset, 1 - align) for runs, offset, align in places)
        ):
            x = left + offset - align * width_of(runs, _HEAD_SIZE)
            for run in runs:
                for name, text in printed(run):
                    canvas.setFont(name, run.size(_HEAD_SIZE))
                    canvas.drawString(x * mm, (y + 0.6 * run.shift) * mm, text)
                    x += canvas.stringWidth(text) / mm
        canvas.setLineWidth(0.3)
        canvas.line(left * mm, (y - 1.8) * mm, (left + width) * mm, (y - 1.8) * mm)


def set_book(booklet: Booklet, edition: Edition, imprint: Imprint) -> Document:
    """Page numbers stand in the text and may move it, so the book is set until they no longer change."""
    title = literal(edition.title) or runs_of(booklet.subject)
    pages: Pages = {}
    for _ in range(6):
        body = [*booklet.story(pages), PageBreak(), *_colophon(edition, imprint)]
        document = Document(edition, literal(booklet.subtitle) or title, title_page=True)
        document.build([*_title_page(booklet, edition), *_contents(body, pages, edition), *body])
        if document.anchors == pages:
            document.source = f"rc-atlas store {imprint.fingerprint}" if imprint.fingerprint else ""
            return document
        pages = document.anchors
    raise RuntimeError("the page numbers of the book do not settle")


def _title_page(booklet: Booklet, edition: Edition) -> list[Any]:
    width, _ = type_area(edition)
    long = len(edition.title + booklet.subtitle + edition.author + edition.notice) > 600
    long |= len(edition.notice.splitlines()) > 8
    facts = [[paragraph(f"**{name}**", "entry"), paragraph(value, "entry")] for name, value in booklet.facts]
    return [
        Spacer(0, (5 if long else 42) * mm),
        paragraph(literal(edition.author), "body" if long else "subtitle"),
        HRFlowable(width="100%", thickness=2, color="black", spaceAfter=16),
        paragraph(literal(edition.title, "bold") or runs_of(booklet.subject, "bold"), "title"),
        paragraph(literal(booklet.subtitle), "subtitle"),
        paragraph(booklet.subject if edition.title else ""),
        HRFlowable(width="100%", thickness=0.5, color="black", spaceBefore=10, spaceAfter=(5 if long else 28) * mm),
        table(facts, (38, width - 38), "ll", heads=0) if facts else Spacer(0, 0),
        Spacer(0, (4 if long else 18) * mm),
        *literal_lines(edition.notice, "note"),
        PageBreak(),
    ]


def _contents(body: list[Any], pages: Pages, edition: Edition) -> list[Any]:
    width, _ = type_area(edition)
    entries = [flowable for flowable in body if isinstance(flowable, Anchor) and flowable.listed]
    rows = [
        [
            paragraph([Run("\u00a0" * 5 * entry.level), *(entry.title or [])], "entry", link=entry.name),
            paragraph(str(pages.get(entry.name, 0)), "entry", align="r", link=entry.name),
        ]
        for entry in entries
    ]
    rules = [row for row, entry in enumerate(entries) if entry.level == 0]
    heading = chapter("contents", edition.say("Contents"))
    return [*heading, table(rows, (width - 14, 14), "lr", heads=0, rules=rules), PageBreak()]


def _colophon(edition: Edition, imprint: Imprint) -> list[Any]:
    say = edition.say
    return [
        *chapter("colophon", say("Colophon")),
        *(line for text in (edition.author, edition.notice) for line in literal_lines(text)),
        paragraph(
            say(
                "Computed by rc-atlas {computed_by} and set by rc-atlas {version} in STIX. The store from which this "
                "book was made holds the config in full. Its SHA-256 hash is:",
                computed_by=imprint.computed_by,
                version=__version__,
            )
        ),
        paragraph(imprint.config_hash, "note"),
        paragraph(
            say(
                "Print at actual size, so that the stated scales hold. "
                "The engineer who uses these pages remains responsible for the design."
            )
        ),
    ]
