"""A handbook as it is printed: one PDF with a thumb index, or a guide and volumes for binding."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import groupby
from typing import Any, ClassVar

from atlas.books.atlas.config import ChartNumber, charts_of
from atlas.books.atlas.handbook.printing.sheets.frame import Foot, Head, draw_above_foot, draw_sheet
from atlas.books.atlas.handbook.printing.sheets.panels import Panels
from atlas.books.atlas.handbook.printing.sheets.sketch import draw_icon
from atlas.books.atlas.printing.booklets import Opened, PrintedAtlas
from atlas.books.atlas.reading.lookup import Reading
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.printing.booklet import Chapter
from atlas.books.common.printing.finder import chart_anchor
from atlas.mechanics.columns.column import Column
from atlas.paper.booklet.marks import Links
from atlas.paper.booklet.parts import Anchor, Booklet, Draw, Drawing, type_area
from atlas.paper.booklet.thumb_index import Tab, Tabs, ThumbIndex
from atlas.paper.charts.canvas import Box
from atlas.paper.charts.type import runs_of
from atlas.tools.phrases import Phrase


class PrintedHandbook(PrintedAtlas[Opened]):
    """The options of its book have `separate_volumes`. The tab of a heading is a step of the thumb index."""

    SUBJECT = Phrase("Handbook of reinforced concrete columns")
    STEP_SYMBOL: ClassVar[str] = "S_{1}"
    """What the steps of the thumb index show."""
    ENTRY_HEADS: ClassVar[tuple[str, ...]]
    """What a reader works out and reads, for the summary of a query."""
    without_loads = "this book draws real columns only: use 'atlas query STORE --schedule FILE --pdf OUT'"

    @abstractmethod
    def sketched(self, volume: Any) -> Column: ...

    @abstractmethod
    def head(self, chart: ChartNumber) -> Head: ...

    @abstractmethod
    def panels(self, chart: ChartNumber) -> Panels: ...

    @abstractmethod
    def foot(self, chart: ChartNumber) -> Foot:
        """Equal feet are embedded only once."""

    @abstractmethod
    def entry_values(self, reading: Reading) -> list[str]:
        """One for each of the ENTRY_HEADS. A reading from the store may have no chart."""

    def drawn(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Draw:
        return partial(draw_sheet, self.head(chart), self.panels(chart)._replace(loads=loads), self.foot(chart))

    def booklets(self, stem: str) -> dict[str, Booklet]:
        if self.atlas.book.options.separate_volumes:
            return super().booklets(stem)
        volumes, count = self.atlas.book.volumes, (self.edition.say("Chart pages"), str(len(self.charts)))
        title_page = self.title_page("", [*self.facts(volumes), count])
        return {stem: self.assembled(title_page, lambda _: [*self.front({}), *self._sheets(volumes)], {})}

    def volume_booklet(self, volume: Any) -> Booklet:
        title_page = self.title_page(self.volume_title(volume), self.facts([volume]))
        return self.assembled(title_page, lambda _: list(self._sheets([volume])), {})

    def volume_chapters(self, volume: Any) -> list[Chapter]:
        """Each page has all that its reader needs."""
        return []

    def volume_tabs(self, linked: Sequence[Any]) -> tuple[Tab, ...]:
        """Of all volumes. Those in this PDF are links."""
        letters = {volume.letter for volume in linked}
        return tuple(
            Tab(letter, f"volume-{letter}" if letter in letters else "", icon) for letter, icon in self._icons.items()
        )

    @cached_property
    def _icons(self) -> dict[str, Any]:
        return {volume.letter: partial(draw_icon, self.sketched(volume)) for volume in self.atlas.book.volumes}

    def _sheets(self, volumes: Sequence[Any]) -> Iterator[Chapter]:
        parts = {tab.text: tab for tab in self.volume_tabs(volumes)}
        for volume in volumes:
            headings = {chart: self.heading(chart) for chart in charts_of(volume)}
            groups = [list(charts) for _, charts in groupby(headings, lambda chart: self.heading(chart).group)]
            steps = tuple(Tab(headings[first].tab, f"group-{first}") for first, *_ in groups)
            opening = [Anchor(parts[volume.letter].anchor, runs_of(self.volume_title(volume), "bold"))]
            for step, charts in zip(steps, groups, strict=True):
                tabs = Tabs(tuple(parts.values()), steps, (parts[volume.letter], step), self.STEP_SYMBOL)
                opening.append(Anchor(step.anchor, runs_of(headings[charts[0]].group), 1, listed=False))
                for chart in charts:
                    title = runs_of(" · ".join([str(chart), *headings[chart].details]))
                    opening.append(Anchor(chart_anchor(str(chart)), title, 2, listed=False))
                    yield [*opening, ThumbIndex(tabs, self.edition), *self._sheet(chart)]
                    opening = []

    def _sheet(self, chart: ChartNumber) -> list[Any]:
        (width, height), head, foot = type_area(self.edition), self.head(chart), self.foot(chart)
        above = height - foot.height
        return [
            Drawing((width, above), lambda: partial(draw_above_foot, head, self.panels(chart), above)),
            Drawing((width, foot.height), lambda: foot.draw, key=foot),
            Links(head.links(Box(0, 0, width, height))),
        ]
