"""An atlas as it is printed: a guide, and a PDF for each volume."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

from atlas.books.atlas.config import ChartNumber, charts_of
from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.printing.preface import Preface, merit_table
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage
from atlas.books.common.printing.chart_page import Note
from atlas.paper.booklet.parts import Booklet, Draw, Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph, section
from atlas.paper.edition import Edition

Opened = TypeVar("Opened", bound=BuiltAtlas[Any])
Files = Mapping[str, str]
"""The name of each volume's PDF, by its letter."""


class PrintedAtlas(PrintedBook[ChartNumber], Generic[Opened]):
    PREFACE: ClassVar[Preface]
    most_offered = 20

    def __init__(self, atlas: Opened, edition: Edition) -> None:
        super().__init__(atlas.book.name, {str(chart): chart for chart in atlas.book.charts}, edition)
        self.atlas = atlas

    @abstractmethod
    def section_name(self, volume: Any) -> str: ...

    @abstractmethod
    def facts(self, volumes: Sequence[Any]) -> list[Note]:
        """For the title page of a booklet that covers these volumes."""

    @abstractmethod
    def volume_table(self, files: Files) -> Any:
        """For the preface."""

    @abstractmethod
    def guide_chapters(self, files: Files) -> list[Chapter]:
        """Those that follow the preface."""

    @abstractmethod
    def volume_chapters(self, volume: Any) -> list[Chapter]:
        """Those in front of its charts."""

    @abstractmethod
    def heading(self, chart: ChartNumber) -> Heading: ...

    @abstractmethod
    def drawn(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Draw: ...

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
            title_page = self._title_page(self.edition.say("Guide"), [*self.facts(volumes), count])
            return self.assembled(title_page, lambda _: [self._preface(files), *self.guide_chapters(files)], {})

        found = {stem: guide({})._replace(leading_to=guide)}
        return found | {stems[volume.letter]: self._volume(volume) for volume in volumes}

    def _volume(self, volume: Any) -> Booklet:
        title_page = self._title_page(self.volume_title(volume), self.facts([volume]))
        headings = {str(chart): self.heading(chart) for chart in charts_of(volume)}
        return self.assembled(title_page, lambda _: self.volume_chapters(volume), headings)

    def _title_page(self, part: str, facts: list[Note]) -> TitlePage:
        subtitle = " · ".join(filter(None, (self.atlas.book.options.title, part)))
        return TitlePage(self.edition.say("Atlas of reinforced concrete columns"), subtitle, facts)

    def _preface(self, files: Files) -> Chapter:
        say, words, atlas = self.edition.say, self.PREFACE, self.atlas
        story = [*chapter("preface", say("Preface")), paragraph(say(words.purpose)), self.volume_table(files)]
        story.append(section(say("How well it serves")))
        if atlas.is_outdated:
            # The stored measure would vouch for the margins.
            return [*story, paragraph(f"**{say(OUTDATED_IN_FULL)}**")]
        if draws := atlas.book.options.draws:
            ratios = atlas.blocks("measure")[0]["ratio"]
            story += [paragraph(say(words.measure, count=draws)), merit_table(ratios, self.edition)]
        return [*story, paragraph(say(words.margins))]
