"""The order of the guide and of each volume, their finders, and one chart alone."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any

from reportlab.platypus import KeepTogether, PageBreak

from atlas.books.atlas.aci.config import NOMINAL, SECTION, SLENDER, TENSION, Chart, Volume
from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci.printing.chart_page import chart_page, drawing_of
from atlas.books.atlas.aci.printing.rules import rules, worked_example
from atlas.books.atlas.aci.reading.lookup import Shelf
from atlas.books.atlas.eurocode.printing.preface import merit_table, outdated_paragraph
from atlas.books.columns.printing.guide import unchecked
from atlas.mechanics.codes.aci import CODE
from atlas.mechanics.codes.editions import CODES
from atlas.paper.booklet.marks import Thumb
from atlas.paper.booklet.parts import Anchor, Booklet, type_area
from atlas.paper.booklet.sheets import figure_of, in_order, numbered
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.charts.type import literal, runs_of
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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
_ASSUMPTIONS = (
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


def booklets(shelf: Shelf, edition: Edition, stem: str) -> dict[str, Booklet]:
    """The guide under `stem`, and each volume with its letter added."""
    book, subject = shelf.book, edition.say("Atlas of reinforced concrete columns")
    stems = {volume.letter: f"{stem}-{volume.letter}" for volume in book.volumes}

    def booklet(part: str, volumes: Sequence[Volume], story: Any) -> Booklet:
        subtitle = " · ".join(filter(None, (book.options.title, part)))
        return Booklet(subject, subtitle, _facts(volumes, edition), lambda _: story())

    def guide(real_names: Mapping[str, str]) -> Booklet:
        files = {letter: real_names.get(f"{name}.pdf", f"{name}.pdf") for letter, name in stems.items()}
        return booklet(edition.say("Guide"), book.volumes, partial(_guide, shelf, edition, files))

    found = {stem: guide({})._replace(leading_to=guide)}
    for volume in book.volumes:
        story = partial(_volume, shelf, volume, edition)
        found[stems[volume.letter]] = booklet(words.volume_title(edition, volume), [volume], story)
    return found


def figure(shelf: Shelf, edition: Edition, name: str) -> "Figure":
    charts = {volume.name_of(own): (volume, own) for volume in shelf.book.volumes for own in volume.numbers}
    return figure_of(drawing_of(shelf, *numbered(charts, name, shelf.book.name, most_offered=20), edition), edition)


def _facts(volumes: Sequence[Volume], edition: Edition) -> list[tuple[str, str]]:
    say, number, options = edition.say, edition.number, volumes[0].options
    return [
        (say("Code"), CODES[CODE].title),
        (say("Concrete"), f"*f*′_{{c}} = {edition.listing([number(own) for own in options.fc_ksi])} ksi"),
        (say("Steel"), f"f_{{y}} = {number(options.fy_ksi)} ksi"),
        (say("Sections"), "; ".join(words.section_name(edition, volume) for volume in volumes)),
        (say("Chart pages"), str(sum(len(volume.numbers) for volume in volumes))),
    ]


def _guide(shelf: Shelf, edition: Edition, files: dict[str, str]) -> list[Any]:
    say, book = edition.say, shelf.book
    rows: list[list[Any]] = [[say("Volume"), say("Section"), say("Charts"), say("File")]]
    rows += [
        [
            f"**{own.letter}**",
            words.section_name(edition, own),
            str(len(own.numbers)),
            literal(files[own.letter]),
        ]
        for own in book.volumes
    ]
    preface = [*chapter("preface", say("Preface")), paragraph(say(_PURPOSE))]
    preface += [table(rows, (16, 80, 22, type_area(edition)[0] - 118), "llrl"), section(say("How well it serves"))]
    if shelf.is_outdated:
        preface.append(outdated_paragraph(edition))
    elif book.options.draws:
        ratios = shelf.blocks("measure")[0]["ratio"]
        preface += [paragraph(say(_MEASURE, count=book.options.draws)), merit_table(ratios, edition)]
    assumptions = [*chapter("assumptions", say("Assumptions and limits")), *items([say(own) for own in _ASSUMPTIONS])]
    chapters = [
        preface + [paragraph(say(_MARGINS))] * (not shelf.is_outdated),
        rules(edition),
        worked_example(shelf, edition),
    ]
    return in_order([*chapters, [*assumptions, *unchecked(CODES[CODE], edition)]], [], edition, listed=False)


def _volume(shelf: Shelf, volume: Volume, edition: Edition) -> list[Any]:
    story = [*_finder(volume, edition), PageBreak(), *rules(edition), *unchecked(CODES[CODE], edition)]
    groups = [list(own) for _, own in groupby(volume.numbers, _group)]
    for place, charts in enumerate(groups):
        form, f_c = _group(charts[0])
        title = edition.listing([edition.say(words.FORMS[form]), *([words.strength(edition, f_c)] if f_c else [])])
        for chart in charts:
            entry = runs_of(f"{volume.name_of(chart)} · {words.values(edition, chart)}")
            story += [PageBreak(), *([Anchor(f"group-{place}", runs_of(title, "bold"))] if chart == charts[0] else [])]
            story += [
                Anchor(words.anchor(volume, chart), entry, 1, listed=False),
                Thumb(f"{_TABS[form]} {edition.number(f_c) if f_c else ''}".strip(), place, len(groups), edition),
                chart_page(shelf, volume, chart, edition),
            ]
    return story


def _group(chart: Chart) -> tuple[str, float]:
    return chart.form, chart.f_c * (chart.form in (SECTION, SLENDER))


def _finder(volume: Volume, edition: Edition) -> list[Any]:
    """A table for each form. The slender charts have their slenderness across, and the others their f'c."""
    number, story = edition.number, chapter("finder", edition.say("Finder"))
    for form, charts in groupby(volume.numbers, lambda chart: chart.form):
        lines: dict[tuple[str, ...], dict[str, Chart]] = {}
        for chart in charts:
            down = (chart.f_c, chart.gamma_1) if form == SLENDER else (chart.gamma_1, chart.gamma_2)
            across = number(chart.slenderness) if form == SLENDER else number(chart.f_c)
            lines.setdefault(tuple(map(number, down)), {})[across] = chart
        heads = (
            ["*f*′_{c} [ksi]", "γ", "*k* l_{u}/*r* →"] if form == SLENDER else ["γ_{1}", "γ_{2}", "*f*′_{c} [ksi] →"]
        )
        rows: list[list[Any]] = [[*heads, *next(iter(lines.values()))]]
        for down_texts, line in lines.items():
            links = (paragraph(volume.name_of(own), "cell", link=words.anchor(volume, own)) for own in line.values())
            rows.append([*down_texts, "", *links])
        count = len(rows[0]) - len(heads)
        widths = (18, 14, 22, *[min((type_area(edition)[0] - 54) / count, 18)] * count)
        starts = [at for at in range(2, len(rows)) if rows[at][0] != rows[at - 1][0] and form in (SECTION, SLENDER)]
        caption = paragraph(f"**{edition.say(words.FORMS[form])}**", "caption")
        story.append(KeepTogether([caption, table(rows, widths, "llr" + "l" * count, rules=starts)]))
    return story
