"""The handbook under ACI 318."""

from collections.abc import Sequence
from functools import partial

from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci_handbook.pages import Page, Volume
from atlas.books.atlas.aci_handbook.printing import guide, rules
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.handbook.printing.sheets.book import PrintedHandbook
from atlas.books.atlas.handbook.printing.sheets.frame import Choice, Foot, Head
from atlas.books.atlas.handbook.printing.sheets.panels import Panels, Shade, Symbols
from atlas.books.atlas.printing.booklets import Files
from atlas.books.atlas.printing.parts import draw_section
from atlas.books.atlas.reading.lookup import Reading
from atlas.books.common.printing.booklet import Chapter, Heading
from atlas.books.common.printing.chart_page import Note
from atlas.mechanics.columns.column import Column
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.markup import verbatim

_SYMBOLS = Symbols("*K*", "*R*", "ρ")


class AciHandbookPages(PrintedHandbook[AciHandbook]):
    STEP_SYMBOL = "*f*′_{c} | γ"
    VOLUME_WIDTHS = 16, 80, 16, 20
    ENTRY_HEADS = "γ", "S_{1}", "S_{2}", "*K*", "*R*", "*t*", "ρ_{g}"

    def section_name(self, volume: Volume) -> str:
        return words.section_name(self.edition, volume.sections)

    def sketched(self, volume: Volume) -> Column:
        return volume.sections.column(volume.pages[0].f_c, *volume.pages[0].gammas)

    def facts(self, volumes: Sequence[Volume]) -> list[Note]:
        say, number, book = self.edition.say, self.edition.number, self.atlas.book
        strengths = book.options.fc_ksi
        return [
            (say("Code"), verbatim(book.atlas.code.title)),
            (say("Concrete"), f"{number(strengths[0])} ≤ *f*′_{{c}} ≤ {number(strengths[-1])} ksi"),
            (say("Steel"), f"f_{{y}} = {number(book.options.fy_ksi)} ksi"),
            (say("Sections"), "; ".join(map(self.section_name, volumes))),
        ]

    def limits(self, volume: Volume) -> dict[str, float]:
        return {"S_{1} ≤": volume.pages[-1].slenderness[0]}

    def front(self, files: Files) -> list[Chapter]:
        return [guide.guide(self, files), *self.guide_chapters(files)]

    def guide_chapters(self, files: Files) -> list[Chapter]:
        least_ratio = self.atlas.book.atlas.code.detailing.least_ratio
        return [guide.blank_form(self.edition, least_ratio), *guide.worked_examples(self)]

    def heading(self, chart: ChartNumber) -> Heading:
        page, number = self.atlas.page(chart), self.edition.number
        directions = "1" if self.atlas.book.volume_of(chart).sections.is_round else "12"
        details = [f"S_{{{i}}} ≤ {number(s)}" for i, s in zip(directions, page.slenderness, strict=False)]
        return Heading(self._band(page), details, f"{number(page.f_c)} | {number(page.gammas[1])}")

    def head(self, chart: ChartNumber) -> Head:
        volume = self.atlas.book.volume_of(chart)
        page, title = volume.page(chart), self.edition.say("Chart {name}", name=str(chart))
        sketch = partial(_draw_sketch, self.sketched(volume))
        return Head(str(chart), title, self._band(page), self.section_name(volume), self._choices(volume, page), sketch)

    def panels(self, chart: ChartNumber) -> Panels:
        volume = self.atlas.book.volume_of(chart)
        shade = Shade(self.edition.say("rule 4 too!"), volume.force_below_the_limit(volume.page(chart)))
        return Panels(self.atlas.printed(chart), _SYMBOLS, self.edition, shade=shade)

    def foot(self, chart: ChartNumber) -> Foot:
        book, edition = self.atlas.book, self.edition
        volume, small_print = book.volume_of(chart), rules.small_print(book.atlas.code, book.options.fy_ksi, edition)
        printed = rules.rules_of(volume, volume.page(chart), edition)
        return Foot(printed, rules.length_table(volume, edition), small_print, type_area(edition)[0])

    def entry_values(self, reading: Reading) -> list[str]:
        case, number = reading.check.case, self.edition.number
        ratio = number(reading.omega * case.steel_per_omega / case.area, 4) if reading.omega else "–"
        if not reading.points or isinstance(place := self.atlas.place(case), str):
            return [*"––––––", ratio]
        entry, moment = place.entry, place.entry.load.mu_1 + place.entry.load.mu_2
        t = "–" if case.column.is_round else number(entry.load.mu_2 / moment if moment else 0, 2)
        loads = number(entry.load.force, 3), number(moment, 3)
        return [*(number(value, 2) for value in (entry.gamma, *entry.slenderness)), *loads, t, ratio]

    def _band(self, page: Page) -> str:
        weakest, strongest, least, greatest = map(self.edition.number, (*page.strengths, *page.gammas))
        return f"*f*′_{{c}} = {weakest}–{strongest} ksi · γ = {least}–{greatest}"

    def _choices(self, volume: Volume, page: Page) -> list[Choice]:
        numbers = {each: f"{volume.letter}{number}" for number, each in enumerate(volume.pages, 1)}
        alike = [each for each in volume.pages if each[:2] == page[:2]]
        firsts = {each.slenderness[0]: each for each in reversed(alike)} | {page.slenderness[0]: page}
        seconds = {each.slenderness[1]: each for each in alike if each.slenderness[0] == page.slenderness[0]}
        rows = {"S_{1} ≤": firsts} | ({} if volume.sections.is_round else {"S_{2} ≤": seconds})
        return [
            Choice(label, [(self.edition.number(value), numbers[pages[value]]) for value in sorted(pages)])
            for label, pages in rows.items()
        ]


def _draw_sketch(column: Column, canvas: Canvas, box: Box) -> None:
    draw_section(canvas, box.left + box.width / 2 + 3, box.top - 6.6, column)
