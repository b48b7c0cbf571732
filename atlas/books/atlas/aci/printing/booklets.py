"""The guide and the volumes of an atlas under ACI 318."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from reportlab.platypus import KeepTogether

from atlas.books.atlas.aci.config import NOMINAL, SECTION, SLENDER, TENSION, Chart, Volume
from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci.printing.chart_page import drawing_of
from atlas.books.atlas.aci.printing.rules import rules, worked_example
from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.printing.booklets import Files, PrintedAtlas
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.printing.booklet import Chapter, Heading
from atlas.books.common.printing.chart_page import Note
from atlas.books.common.printing.finder import ChartLink, FinderColumn, FinderRow, finder_table
from atlas.paper.booklet.parts import Draw, type_area
from atlas.paper.booklet.text import chapter, items, paragraph
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.printing.standing import standing
from atlas.register.usage import use_of_aci_atlas
from atlas.tools.phrases import Phrase

_PURPOSE = Phrase(
    "This atlas gives the steel of columns to ACI 318-19, in the K_{n} = P_{n}/(*f*′_{c} A_{g}) and "
    "R_{n} = M_{n}/(*f*′_{c} A_{g} *h*) of the handbooks. It adds cuts for biaxial bending, and charts for slender "
    "columns. Each volume has the nominal strengths too, as the handbooks print them. The other charts show φK_{n} and "
    "φR_{n}, so that you enter with the factored loads and need not guess φ."
)
_MEASURE = Phrase(
    "The atlas was tried on {count} ordinary columns, drawn at random. They are rectangles with *b* = 9.5 to 24 in "
    "and *h*/*b* up to 2.2, and circles of 10 to 31 in, with *a* = 1.6 to 2.4 in, *f*′_{c} = 3.6 to 7.3 ksi, β_{dns} = "
    "0 to 1 and *k* l_{u} = 8 to 30 ft. They need 1 to 4 % of steel, under 10 to 90 % of their centric capacity and a "
    "moment in any direction. The table gives the steel read, margin included, over the exact steel."
)
_MARGINS = Phrase(
    "The margins come from a search among other sections, which starts from the ends of all ranges and from the "
    "printed values. They are measured, not proved. They cover the rules, but not your eye."
)
ASSUMPTIONS = (
    Phrase(
        "The edge strain is 0.003, and the concrete has 0.85 *f*′_{c} over β_{1} *c*, less what the steel in it "
        "displaces. It is of normal weight. The steel is elastic, with E_{s} = 29,000 ksi, and then flat at f_{y}."
    ),
    Phrase(
        "φ is 0.65 with ties and 0.75 with a spiral up to the strain f_{y}/E_{s} of the outermost steel, and rises to "
        "0.90 over a further 0.003. P_{n,max} is 0.80 P_{0} with ties and 0.85 P_{0} with a spiral."
    ),
    Phrase(
        "Steel on four sides has a quarter on each. It is smeared, as is a ring; a few single bars may carry less. "
        "Not covered: finding *k* and δ_{s}, ties and spirals themselves, splices, shear, fire and earthquakes."
    ),
)
_TABS = {SECTION: "φ", SLENDER: "δ", TENSION: "+", NOMINAL: "n"}


class AciPages(PrintedAtlas[AciAtlas]):
    PURPOSE, MEASURE, MARGINS = _PURPOSE, _MEASURE, _MARGINS
    VOLUME_WIDTHS = 16, 80, 22
    without_loads = "this book draws real columns only: use 'atlas query STORE --schedule FILE --pdf OUT'"

    def section_name(self, volume: Volume) -> str:
        return words.section_name(self.edition, volume)

    def facts(self, volumes: Sequence[Volume]) -> list[Note]:
        say, number, book = self.edition.say, self.edition.number, self.atlas.book
        return [
            (say("Code"), verbatim(book.code.title)),
            (say("Concrete"), f"*f*′_{{c}} = {self.edition.listing([*map(number, book.options.fc_ksi)])} ksi"),
            (say("Steel"), f"f_{{y}} = {number(book.options.fy_ksi)} ksi"),
            (say("Sections"), "; ".join(map(self.section_name, volumes))),
        ]

    def guide_chapters(self, files: Files) -> list[Chapter]:
        say, edition = self.edition.say, self.edition
        assumptions = [*chapter("assumptions", say("Assumptions and limits")), *items([*map(say, ASSUMPTIONS)])]
        assumptions += standing(use_of_aci_atlas(self.atlas.book.code, "sway_moments"), edition)
        return [rules(edition), worked_example(self.atlas, edition), assumptions]

    def volume_chapters(self, volume: Volume) -> list[Chapter]:
        edition, forms = self.edition, groupby(volume.charts, lambda chart: chart.form)
        finders = [_finder(volume, list(charts), edition) for _, charts in forms]
        caveat = standing(use_of_aci_atlas(self.atlas.book.code, "sway_moments"), edition)
        return [[*chapter("finder", edition.say("Finder")), *finders], [*rules(edition), *caveat]]

    def heading(self, chart: ChartNumber) -> Heading:
        edition, values = self.edition, self.atlas.book.volume_of(chart).charts[chart.number - 1]
        group, tab = edition.say(words.FORMS[values.form]), _TABS[values.form]
        if values.form in (SECTION, SLENDER):
            group = edition.listing([group, words.strength(edition, values.f_c)])
            tab += f" {edition.number(values.f_c)}"
        return Heading(group, [words.values(edition, values)], tab)

    def drawn(self, chart: ChartNumber, loads: Sequence[ChartLoad]) -> Draw:
        return drawing_of(self.atlas, chart, self.edition, loads)


def _finder(volume: Volume, charts: list[Chart], edition: Edition) -> Any:
    """The charts are of one form. The slender ones have their slenderness across, and the others their f'c."""
    form, number = charts[0].form, edition.number
    lines: dict[tuple[float, float], dict[float, str]] = {}
    for chart in charts:
        down = (chart.f_c, chart.gamma_1) if form == SLENDER else (chart.gamma_1, chart.gamma_2)
        lines.setdefault(down, {})[chart.slenderness if form == SLENDER else chart.f_c] = str(volume.numbers[chart])
    heads = ("*f*′_{c} [ksi]", "γ", "*k* l_{u}/*r* →") if form == SLENDER else ("γ_{1}", "γ_{2}", "*f*′_{c} [ksi] →")
    across = next(iter(lines.values()))
    width = min((type_area(edition)[0] - 54) / len(across), 18)
    columns = [*map(FinderColumn, heads, (18, 14, 22), "llr"), *(FinderColumn(number(at), width) for at in across)]
    rows: list[FinderRow] = [
        [*map(number, down), "", *(ChartLink(name, name) for name in names.values())] for down, names in lines.items()
    ]
    groups = (group for _, group in groupby(rows, lambda row: form in (SECTION, SLENDER) and row[0]))
    caption = paragraph(f"**{edition.say(words.FORMS[form])}**", "caption")
    return KeepTogether([caption, finder_table(columns, groups, {}, edition)])
