"""What the site says of a bound book. Page numbers are taken from the PDF itself, so that they cannot differ."""

from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import pikepdf

from atlas.paper.booklet.parts import Booklet


class Bookmark(NamedTuple):
    title: str
    page: int
    children: list["Bookmark"]


class Volume(NamedTuple):
    booklet: Booklet
    path: Path
    pages: int
    bookmarks: list[Bookmark]
    charts: dict[str, int]
    """The page of each chart."""

    @property
    def url(self) -> str:
        return f"pdf/{quote(self.path.name)}"

    @property
    def megabytes(self) -> float:
        return self.path.stat().st_size / 1e6


def volume_of(booklet: Booklet, path: Path) -> Volume:
    with pikepdf.open(path) as pdf:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
        charts = {
            name.removeprefix("/chart-"): numbers[place[0].objgen]
            for name, place in pdf.Root.Dests.items()
            if name.startswith("/chart-")
        }

        def bookmark(item: pikepdf.OutlineItem) -> Bookmark:
            assert isinstance(item.destination, pikepdf.Array)
            return Bookmark(item.title, numbers[item.destination[0].objgen], [*map(bookmark, item.children)])

        return Volume(booklet, path, len(numbers), [*map(bookmark, pdf.open_outline().root)], charts)
