"""An atlas as it is printed: a guide, and a PDF for each volume."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

from atlas.books.atlas.config import ChartNumber, charts_of
from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.merit import merit_of
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage
from atlas.books.common.printing.chart_page import Note
from atlas.paper.booklet.parts import Booklet, Draw, Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph, section, table
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

Opened = TypeVar("Opened", bound=BuiltAtlas[Any])
Files = Mapping[str, str]
"""The name of each volume's PDF, by its letter."""


class PrintedAtlas(PrintedBook[ChartNumber], Generic[Opened]):
    SUBJECT: ClassVar[Phrase] = Phrase("Atlas of reinforced concrete columns")
    PURPOSE: ClassVar[Phrase]
    MEASURE: ClassVar[Phrase]
    MARGINS: ClassVar[Phrase]
    """These are the paragraphs of the preface. MEASURE takes the `count` of the ordinary columns."""
    VOLUME_WIDTHS: ClassVar[tuple[float, ...]]
    """In the preface's table of volumes. The name of the file takes the rest."""
    most_offered = 20

    def __init__(self, atlas: Opened, edition: Edition) -> None:
        super().__init__(atlas.book.name, {str(chart): chart for chart in atlas.book.charts}, edition)
        self.atlas = atlas

    @abstractmethod
    def section_name(self, volume: Any) -> str: ...

    @abstractmethod
    def facts(self, volumes: Sequence[Any]) -> list[Note]:
        """They stand on the title page of a booklet that covers these volumes."""

    @abstractmethod
    def guide_chapters(self, files: Files) -> list[Chapter]:
        """They follow the preface."""

    @abstractmethod
    def volume_chapters(self, volume: Any) -> list[Chapter]:
        """They stand in front of its charts."""

    @abstractmethod
    def heading(self, chart: ChartNumber) -> Heading: ...

    @abstractmethod
    def drawn(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Draw: ...

    def limits(self, volume: Any) -> dict[str, float]:
        """Where the charts of a volume end, by the heads of the preface's table."""
        return {}

    def drawing(self, number: str) -> Draw:
        return self.drawn(self.charts[number], ())

    def page(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Drawing:
        return Drawing(type_area(self.edition), partial(self.drawn, chart, loads))

    def volume_title(self, volume: Any) -> str:
        return self.edition.say("Volume {letter}: {section}", letter=volume.letter, section=self.section_name(volume))

    def booklet(self) -> Booklet:
        return self.booklets(self.name)[self.name]

    def booklets(self, stem: str) -> dict[str, Booklet]:
        """The guide under `stem`, and each volume with its letter added."""
        volumes = self.atlas.book.volumes
        stems = {volume.letter: f"{stem}-{volume.letter}" for volume in volumes}

        def guide(real_names: Mapping[str, str]) -> Booklet:
            files = {letter: real_names.get(f"{name}.pdf", f"{name}.pdf") for letter, name in stems.items()}
            count = self.edition.say("Chart pages"), str(len(self.charts))
            title_page = self.title_page(self.edition.say("Guide"), [*self.facts(volumes), count])
            return self.assembled(title_page, lambda _: self.front(files), {})

        found = {stem: guide({})._replace(leading_to=guide)}
        return found | {stems[volume.letter]: self.volume_booklet(volume) for volume in volumes}

    def front(self, files: Files) -> list[Chapter]:
        """All chapters of the guide."""
        return [self._preface(files), *self.guide_chapters(files)]

    def volume_booklet(self, volume: Any) -> Booklet:
        title_page = self.title_page(self.volume_title(volume), self.facts([volume]))
        headings = {str(chart): self.heading(chart) for chart in charts_of(volume)}
        return self.assembled(title_page, lambda _: self.volume_chapters(volume), headings)

    def title_page(self, part: str, facts: list[Note]) -> TitlePage:
        subtitle = " · ".join(filter(None, (self.atlas.book.options.title, part)))
        return TitlePage(self.edition.say(self.SUBJECT), subtitle, facts)

    def _preface(self, files: Files) -> Chapter:
        say, atlas = self.edition.say, self.atlas
        story = [*chapter("preface", say("Preface")), paragraph(say(self.PURPOSE)), self.volume_table(files)]
        story.append(section(say("How well it serves")))
        if atlas.is_outdated:
            # The stored measure would vouch for the margins.
            return [*story, paragraph(f"**{say(OUTDATED_IN_FULL)}**")]
        if draws := atlas.book.options.draws:
            story += [paragraph(say(self.MEASURE, count=draws)), self.merit_table()]
        return [*story, paragraph(say(self.MARGINS))]

    def volume_table(self, files: Files) -> Any:
        """A book in one PDF has no files to name."""
        say, volumes, widths = self.edition.say, self.atlas.book.volumes, self.VOLUME_WIDTHS
        heads = self.limits(volumes[0])
        rows: list[list[Any]] = [[say("Volume"), say("Section"), *heads, say("Charts"), say("File") if files else ""]]
        for volume in volumes:
            limits, file = map(self.edition.number, self.limits(volume).values()), literal(files.get(volume.letter, ""))
            rows.append([f"**{volume.letter}**", self.section_name(volume), *limits, str(volume.chart_count), file])
        return table(rows, (*widths, type_area(self.edition)[0] - sum(widths)), f"ll{'r' * len(heads)}rl")

    def merit_table(self, name: str = "measure") -> Any:
        say, number = self.edition.say, self.edition.number
        rows = [["", say("With an answer"), say("Median"), say("90th percentile"), say("Least")]]
        ways = say("From the store, by atlas query --schedule"), say("From these pages, by their rules")
        for way, ratios in zip(ways, self.atlas.blocks(name)[0]["ratio"], strict=True):
            read, *figures = merit_of(ratios)
            rows.append([way, f"{number(100 * read, 1)} %", *(number(value, 3) if read else "–" for value in figures)])
        return table(rows, (type_area(self.edition)[0] - 98, 27, 20, 29, 22), "lrrrr")
