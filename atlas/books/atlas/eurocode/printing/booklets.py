"""The guide and the volumes of an atlas under a European code."""

from collections.abc import Sequence
from functools import partial
from math import cos, radians, sin

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.config import Volume
from atlas.books.atlas.eurocode.printing import panels, preface, words
from atlas.books.atlas.eurocode.printing.chart_page import draw_chart
from atlas.books.atlas.eurocode.printing.example import worked_example
from atlas.books.atlas.eurocode.printing.finder import finder
from atlas.books.atlas.eurocode.printing.page_data import PageData, page_data
from atlas.books.atlas.eurocode.printing.rules import rules_page
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.series import MEMBERS, TIES
from atlas.books.atlas.printing.booklets import Files, PrintedAtlas
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common import wording
from atlas.books.common.printing.aids import aids
from atlas.books.common.printing.booklet import Chapter, Heading
from atlas.books.common.printing.chart_page import Note
from atlas.books.common.printing.loads import Load, load_of
from atlas.paper.booklet.parts import Anchor, Draw
from atlas.paper.charts.type import runs_of
from atlas.paper.markup import verbatim
from atlas.pipeline.kinds import Loads
from atlas.tools.problems import InputError


class EurocodePages(PrintedAtlas[EurocodeAtlas]):
    PURPOSE, MEASURE, MARGINS = preface.PURPOSE, preface.MEASURE, preface.MARGINS
    VOLUME_WIDTHS = 15, 58, 13, 13, 13, 19

    def section_name(self, volume: Volume) -> str:
        return wording.section_name(self.edition, volume.column)

    def facts(self, volumes: Sequence[Volume]) -> list[Note]:
        say, number, book = self.edition.say, self.edition.number, self.atlas.book
        slenderness = max(volume.members.axes.slenderness[-1] for volume in volumes)
        return [
            (say("Code"), verbatim(book.column.rules.title)),
            (say("Concrete"), words.class_range(self.edition, book.classes)),
            (say("Sections"), "; ".join(map(self.section_name, volumes))),
            (say("Slenderness"), f"l_{{0}}/*h* ≤ {number(slenderness)}"),
            (say("Steel", context="reinforcement"), f"ω ≤ {number(book.options.omega[-1])}"),
        ]

    def limits(self, volume: Volume) -> dict[str, float]:
        axes = volume.members.axes
        return {"s_{1} ≤": axes.slenderness[-1], "c_{1} ≤": axes.cover[-1], "φ^{∗} ≤": axes.creep[-1]}

    def guide_chapters(self, files: Files) -> list[Chapter]:
        atlas, edition = self.atlas, self.edition
        classes = [atlas.book.column.replace(concrete=name) for name in atlas.book.classes]
        finders = [
            [
                _bookmark(f"finder-{volume.letter}", f"{edition.say('Finder')} {volume.letter}"),
                *finder(volume, self.volume_title(volume), edition, files[volume.letter]),
            ]
            for volume in atlas.book.volumes
        ]
        last = worked_example(atlas, edition), preface.assumptions(atlas, edition)
        return [self._rules(), *aids(classes, edition), *finders, *last]

    def volume_chapters(self, volume: Volume) -> list[Chapter]:
        page = finder(volume, self.volume_title(volume), self.edition)
        return [[_bookmark("finder", self.edition.say("Finder")), *page], self._rules()]

    def heading(self, chart: ChartNumber) -> Heading:
        series, edition = self.atlas.book.series_of(chart), self.edition
        member, group = series.charts[chart.number], edition.say(words.FORMS[series.form])
        tab = "+" if series.form == TIES else edition.number(member.slenderness_1)
        group += f", s_{{1}} = {tab}" if series.form == MEMBERS else ""
        return Heading(group, [words.member_values(edition, series, member)], f"{chart.letter} {tab}")

    def drawn(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Draw:
        return partial(draw_chart, page_data(self.atlas, chart, self.edition, loads))

    def drawing_with_loads(self, number: str, loads: Loads) -> Draw:
        page = page_data(self.atlas, self.charts[number], self.edition)
        return self.drawn(page.chart, [_on_page(load_of(load), page) for load in loads])

    def _rules(self) -> Chapter:
        title = self.edition.say("From a column to its steel")
        return [_bookmark("rules", title), *rules_page(self.atlas, self.edition)]


def _bookmark(anchor: str, title: str) -> Anchor:
    return Anchor(anchor, runs_of(title, "bold"))


def _on_page(load: Load, page: PageData) -> ChartLoad:
    """psi turns from direction 1."""
    (nu, mu, psi, name), sign, (x, y) = load, page.series.sign, panels.scales_of(page)
    mu_1, mu_2 = mu * abs(cos(radians(psi))), mu * abs(sin(radians(psi)))
    if not (0 <= sign * nu <= x.end and mu_1 + mu_2 <= y.end):
        raise InputError(
            f"chart {page.chart} shows nu from 0 to {sign * x.end:g} and "
            f"mu_1 + mu_2 up to {y.end:g}, and a load has {nu:g} and {mu_1 + mu_2:g}"
        )
    return ChartLoad(sign * nu, mu_1, mu_2, name)
