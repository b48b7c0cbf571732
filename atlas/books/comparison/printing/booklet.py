"""The order of a comparison, its summary and its instructions. Every figure comes from the stored maps."""

from functools import partial
from typing import Any

from atlas.books.common import wording
from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage, notes_table
from atlas.books.common.printing.finder import ChartLink, FinderColumn, FinderRow, finder_table
from atlas.books.common.variants import described, values_of, varying
from atlas.books.comparison.computing.shortcuts import SHORT_CUTS
from atlas.books.comparison.config import LISTS, Comparison
from atlas.books.comparison.printing import chart_page
from atlas.books.comparison.printing.chart_page import use_of_map
from atlas.books.comparison.reading.maps import NOTABLE, Map, Summary, above_the_limit, grouped, summary_of
from atlas.paper.booklet.parts import Booklet, Draw, Pages, type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.edition import Edition
from atlas.register.printing.standing import standings


class PrintedComparison(PrintedBook[Map]):
    without_loads = "a comparison shows no loads: leave them out"

    def __init__(self, book: Comparison, maps: list[Map], edition: Edition) -> None:
        super().__init__(book.name, {map_.number: map_ for map_ in maps}, edition)
        self._book, self._maps, self._keys = book, maps, varying(book.columns, LISTS) or ["code"]

    def booklet(self) -> Booklet:
        book, edition, say = self._book, self.edition, self.edition.say
        names = {"code": say("Code"), "concrete": say("Concrete"), "layout": say("Sections"), "phi_ef": say("Creep")}
        facts = [(name, values_of(book.columns, key, edition)) for key, name in names.items()]
        title_page = TitlePage(say("The codes’ short cuts against the general method"), book.options.title, facts)
        headings = {map_.number: Heading(_title(map_, edition), self._details(map_)) for map_ in self._maps}
        return self.assembled(title_page, self._chapters, headings)

    def drawing(self, number: str) -> Draw:
        return partial(chart_page.draw_map, self.charts[number], self._book.options, self.edition)

    def _chapters(self, pages: Pages) -> list[Chapter]:
        book, maps, edition = self._book, self._maps, self.edition
        return [_summary(book, maps, edition), self._finder(pages), _guide(book, maps, edition)]

    def _details(self, map_: Map) -> list[str]:
        return described(map_.subject.column, self._keys, self.edition)

    def _finder(self, pages: Pages) -> Chapter:
        edition, say = self.edition, self.edition.say
        columns = [FinderColumn(say("Chart"), 11, "r"), FinderColumn(say("Page"), 10, "r"), FinderColumn("")]
        columns += [FinderColumn(*pair, "r") for pair in zip(_heads(edition)[1:], (15, 15, 24, 19), strict=True)]

        def row(map_: Map) -> FinderRow:
            figures = _cells(summary_of([map_]), edition)[1:]
            return [map_.number, ChartLink(map_.number), " · ".join(self._details(map_)), *figures]

        story = [*chapter("finder", say("Finder table")), paragraph(_shares_note(edition), "note")]
        for maps in grouped(self._maps).values():
            by_code = (map(row, group) for group in grouped(maps, "code").values())
            story += [section(_title(maps[0], edition)), finder_table(columns, by_code, pages, edition)]
        return story


def _title(map_: Map, edition: Edition) -> str:
    return edition.say(SHORT_CUTS[map_.subject.short_cut].title)


def _summary(book: Comparison, maps: list[Map], edition: Edition) -> Chapter:
    say = edition.say
    meaning = say(
        "Each column in this book is designed by a short cut, and then analysed by the general method. Its "
        "**capacity** is the force that the general method finds it to carry, in per cent of the design force. Its "
        "**steel** is given in per cent of what the general method needs. That ratio exaggerates where little steel "
        "is needed, so judge by the capacity."
    )
    caveat = say(
        "Both are calculations with design values, and neither is a test of a real column. The shares describe the "
        "cases on these maps, not how often they are built. Force and moment grow together; under a low force and "
        "with little steel, a few per cent of the moment then make many per cent of the capacity."
    )
    findings = [
        _finding(book, group, found, edition) for group in grouped(maps).values() if (found := summary_of(group))
    ]
    story = [
        *chapter("summary", say("Summary")),
        paragraph(meaning),
        paragraph(f"{chart_page.no_breach(edition)} {caveat}"),
        *[paragraph(_general_method(book, edition))] * book.columns[0].is_aci,
        *items(findings),
        section(say("By code")),
        _figures(maps, "code", edition),
        paragraph(_shares_note(edition), "note"),
        section(say("The least capacity by slenderness, in %")),
        _by_slenderness(book, maps, edition),
    ]
    for key, title in (("phi_ef", say("By creep")), ("layout", say("By layout"))):
        if varying(book.columns, [key]):
            story += [section(title), _figures(maps, key, edition)]
    return story


def _finding(book: Comparison, maps: list[Map], found: Summary, edition: Edition) -> str:
    number, options, subject = edition.number, book.options, found.worst.subject
    force, slenderness, bending = found.place
    eccentricity, ratio = options.bendings(is_biaxial=subject.is_biaxial)[bending]
    case = [f"λ = {number(options.slenderness[slenderness])}", f"ν = {number(options.nu[force])}"]
    case += [f"*e*/*h* = {number(eccentricity)}", *[f"μ_{{z}}/μ_{{y}} = {number(ratio)}"] * subject.is_biaxial]
    text = edition.say(
        "**{name}:** the capacity runs from {least} to {greatest} %. It is below {low} % in {below} of {cells} cases, "
        "and above {high} % in {above}. The least is on chart {chart}, at {case}.",
        name=_title(found.worst, edition).replace("*", ""),
        least=number(found.capacity[0]),
        greatest=number(found.capacity[1]),
        low=100 - NOTABLE,
        high=100 + NOTABLE,
        below=found.below,
        above=found.above,
        cells=found.cells,
        chart=found.worst.number,
        case=edition.listing(case),
    )
    if found.worst.is_stocky[found.place] and (slender := summary_of(above_the_limit(maps))):
        least = number(slender.capacity[0])
        text += " " + edition.say(
            "That is within the slenderness limit; above it, the least is {least} %.", least=least
        )
    return text.replace(" %", "\u00a0%")


def _leads(groups: list[list[Map]], key: str, edition: Edition) -> tuple[list[list[Any]], list[int]]:
    """The first two cells of each group's row, and the rows that start a short cut."""
    titles = [_title(group[0], edition) for group in groups]
    starts = [at for at, title in enumerate(titles) if not at or title != titles[at - 1]]
    rows = [
        [titles[at] if at in starts else "", edition.listing(described(group[0].subject.column, [key], edition))]
        for at, group in enumerate(groups)
    ]
    return rows, [at + 1 for at in starts]


def _cells(found: Summary | None, edition: Edition) -> list[str]:
    if not found:
        return ["0", *"––––"]
    shares = (f"{edition.number(100 * count / found.cells, 0)} %" for count in (found.below, found.above))
    ranges = (" – ".join(map(edition.number, ends)) for ends in (found.capacity, found.steel))
    return [str(found.cells), *shares, *ranges]


def _heads(edition: Edition) -> list[str]:
    say = edition.say
    return [say("Cases"), f"< {100 - NOTABLE} %", f"> {100 + NOTABLE} %", say("Capacity [%]"), say("Steel [%]")]


def _shares_note(edition: Edition) -> str:
    return edition.say(
        "The first two figures in per cent are the shares of cases whose capacity lies below {low} % and above "
        "{high} %. The ranges run from the least to the greatest value.",
        low=100 - NOTABLE,
        high=100 + NOTABLE,
    )


def _figures(maps: list[Map], key: str, edition: Edition) -> Any:
    groups = list(grouped(maps, key).values())
    leads, rules = _leads(groups, key, edition)
    rows = [[*lead, *_cells(summary_of(group), edition)] for lead, group in zip(leads, groups, strict=True)]
    widths = 40, type_area(edition)[0] - 131, 14, 16, 16, 25, 20
    return table([[edition.say("Short cut"), "", *_heads(edition)], *rows], widths, "llrrrrr", rules=rules)


def _by_slenderness(book: Comparison, maps: list[Map], edition: Edition) -> Any:
    groups, values = list(grouped(maps, "code").values()), book.options.slenderness
    rows, rules = _leads(groups, "code", edition)
    for row, group in zip(rows, groups, strict=True):
        for found in (summary_of(group, at) for at in range(len(values))):
            text = edition.number(found.capacity[0]) if found else "–"
            row.append(f"**{text}**" if found and found.below else text)
    width = min((type_area(edition)[0] - 85) / len(values), 14)
    heads = [edition.say("Short cut"), paragraph("λ =", "cell", align="r"), *map(edition.number, values)]
    return table([heads, *rows], [40, 45, *[width] * len(values)], "ll" + "r" * len(values), rules=rules)


def _guide(book: Comparison, maps: list[Map], edition: Edition) -> Chapter:
    say = edition.say
    members = say(
        "A constant first-order moment stands for a braced column with equal end moments, and a triangular one for a "
        "cantilever. Both methods include the least steel. Neither includes the least eccentricity, which depends on "
        "the size. Other moment lines give other ratios: ‘atlas design --compare’ compares a real column."
    )
    counted = say(
        "The capacity is found at constant eccentricity. The summary counts the cells with a number, except those in "
        "brackets. The row λ = 0 of a biaxial map shows the rule alone; the others include the difference of nominal "
        "curvature."
    )
    notes = [
        *chart_page.reading(edition),
        (say("Summary"), counted),
        (say("Member"), members),
        (wording.capital(say("general method")), _general_method(book, edition)),
        *(
            (_title(group[0], edition).replace("*", ""), say(SHORT_CUTS[name].description))
            for (name,), group in grouped(maps).items()
        ),
    ]
    uses = (use_of_map(map_) for map_ in maps)
    return [
        *chapter("reading", say("How to read a map")),
        notes_table(notes, edition, indent=34),
        *standings(uses, edition),
    ]


def _general_method(book: Comparison, edition: Edition) -> str:
    say = edition.say
    if book.columns[0].is_aci:
        return say(
            "**The general method is our reading of ACI 318-19, 6.8, and has not been compared with tests.** It is the "
            "model column by second-order analysis, with a parabola stretched by 1 + β_{dns}, 0.80 times its "
            "stiffness, and no imperfection. The stress block with φ takes the total moment."
        )
    return say(
        "The model column by second-order analysis, before and after creep, and its end section with the parabola. "
        "Its imperfection is a tilt; the short cuts take the constant e_{i} = θ_{i} l_{0}/2 that is equal at the base."
    )
