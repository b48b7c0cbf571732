"""The guide: what the handbook holds for, how well it serves, the form, and worked examples on it."""

from collections.abc import Iterator
from functools import partial
from math import ceil
from typing import Any

from atlas.books.atlas.aci.computing.measure import example_case
from atlas.books.atlas.aci.printing.booklets import ASSUMPTIONS
from atlas.books.atlas.aci_handbook.pages import Volume
from atlas.books.atlas.aci_handbook.printing.form import filled_in, form_of
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook
from atlas.books.atlas.handbook.printing.sheets.book import PrintedHandbook
from atlas.books.atlas.printing.booklets import Files
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.common.printing.booklet import Chapter
from atlas.mechanics.codes import aci
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.booklet.thumb_index import Tabs, ThumbIndex
from atlas.paper.edition import Edition
from atlas.register.printing.standing import standing
from atlas.register.usage import use_of_aci_atlas
from atlas.tools.phrases import Phrase

Pages = PrintedHandbook[AciHandbook]

_BLANK_SHARE, _FORM_SHARE, _PANEL_SHARE = 0.7, 0.52, 0.33
"""Of the height of a page."""
_SIDES = (10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 36, 40, 48)
"""In inches, for the table of the least eccentricity."""

_PURPOSE = Phrase(
    "This handbook gives the steel of a slender column under biaxial bending to ACI 318-19 from one page, without "
    "iteration. The lines hold φ and the magnifier of their own steel. Each is the least capacity of all columns that "
    "share its page, so there is no margin to add."
)
_STEPS = (
    Phrase(
        "**Open the volume** by its letter at the top of the thumb index. Any of its pages has the five rules and the "
        "table of *q* on its foot. Work out *S* and γ."
    ),
    Phrase(
        "**Turn to your *f*′_{c} and γ** on the thumb index, which gives the greatest of each, and there to the next "
        "greater *S* in the head. On screen, the tabs and the boxes in the head are links."
    ),
    Phrase(
        "**Read ρ** at *R* and *K*. The scale of *R* is stretched at small moments, so go by its numbers and its grid, "
        "and not by a ruler. The lines do not cover the error of your eye: in doubt, round up."
    ),
    Phrase(
        "**In the grey, never stop at the lines.** They do not hold the limit of 1.4 on the magnifier, which governs "
        "many slender columns and can ask for several times the steel. Rule 4 gives it by one formula."
    ),
)
_SCOPE = Phrase(
    "The pages hold for *f*′_{c} = {weakest} to {strongest} ksi, f_{y} = {f_y} ksi, γ from {gamma}, and the stiffness "
    "(0.2 E_{c} I_{g} + E_{s} I_{se})/(1 + β_{dns}). **They do not hold for tension, for transverse loads, for the "
    "other two equations of the stiffness, or for a storey with δ_{s}.** Without ‘--paper’, ‘atlas query’ reads the "
    "stored tables, which hold all of these but transverse loads."
)
_SEARCHED = Phrase(
    "The lines were lowered until a search among the columns of each page found no reading that falls short. So their "
    "safety is measured, not proved."
)
_ORDINARY = Phrase(
    "The tables give the steel read over that of ‘atlas design’. **Ordinary columns:** {count} were drawn at random. "
    "They are rectangles with *b* = 9.5 to 24 in and *h*/*b* up to 2.2, and circles of 10 to 31 in, with *a* = 1.6 to "
    "2.4 in, *f*′_{c} = 3.6 to 7.3 ksi, β_{dns} = 0 to 1 and *k* l_{u} = 8 to 30 ft. They need 1 to 4 % of steel, "
    "under 10 to 90 % of their centric capacity and a moment in any direction."
)
_BUILDING = Phrase(
    "**Building columns:** as many, with the same sections, *k* l_{u} = 7 to 15 ft and β_{dns} = 0.4 to 1. They need 1 "
    "to 4 % of steel at an eccentricity of up to 0.15 of the side."
)
_ABOUT_THE_FORM = Phrase(
    "Copy this page for each load case. Each numbered box is one operation, and [3] means the value in box 3. The grey "
    "boxes are given, looked up or read. Direction 1 has the shorter side, and 1 kip·ft is 12 kip·in. Part 4 is needed "
    "only in the grey of the chart, whose rule 4 gives *c* and, before γ^{2}, *s*. The last two boxes are needed only "
    "if *f*′_{c} is below that of the chart."
)
_RESULT = Phrase("**Read: {read} in². Exact: {exact} in².** The column is braced, and bent in single curvature.")


def guide(pages: Pages, files: Files) -> Chapter:
    edition, book = pages.edition, pages.atlas.book
    say, number, options = edition.say, edition.number, book.options
    ends = {
        "weakest": options.fc_ksi[0],
        "strongest": options.fc_ksi[-1],
        "f_y": options.fy_ksi,
        "gamma": options.gamma[0],
    }
    story = [
        *chapter("guide", say("How to use this handbook")),
        ThumbIndex(Tabs(pages.volume_tabs(() if files else book.volumes)), edition),
        paragraph(say(_PURPOSE)),
        pages.volume_table(files),
        *items([*map(say, _STEPS)], numbered=True),
        section(say("How well the handbook serves")),
        paragraph(say(_SEARCHED)),
    ]
    if options.draws:
        story += [paragraph(say(_ORDINARY, count=options.draws)), pages.merit_table("measure")]
        story += [paragraph(say(_BUILDING)), pages.merit_table("measure-building")]
    scope = say(_SCOPE, **{key: number(value) for key, value in ends.items()})
    story += [section(say("Assumptions and limits")), *items([scope, *map(say, ASSUMPTIONS)])]
    return story + standing(use_of_aci_atlas(book.atlas.code), edition)


def blank_form(edition: Edition, least_ratio: float) -> Chapter:
    say, number, (width, height) = edition.say, edition.number, type_area(edition)
    eccentricities = (number(aci.least_eccentricity(side * aci.INCH) / aci.INCH, 2) for side in _SIDES)
    rows = [["*h* [in]", *map(number, _SIDES)], ["*e* [in]", *eccentricities]]
    return [
        *chapter("form", say("Form for one load case")),
        paragraph(say(_ABOUT_THE_FORM), "note"),
        Drawing((width, _BLANK_SHARE * height), lambda: partial(form_of(edition, least_ratio).draw, {})),
        table(rows, (16, *[(width - 16) / len(_SIDES)] * len(_SIDES)), "l" + "r" * len(_SIDES)),
    ]


def worked_examples(pages: Pages) -> Iterator[Chapter]:
    """In the first volume of rectangles, and in the first of circles."""
    shapes = set()
    for volume, stored in zip(pages.atlas.book.volumes, pages.atlas.blocks("examples"), strict=True):
        if volume.sections.is_round not in shapes and (story := _example(pages, volume, float(stored["ratio"]))):
            shapes.add(volume.sections.is_round)
            yield story


def _example(pages: Pages, volume: Volume, exact_ratio: float) -> list[Any]:
    """It is empty if the pages lack the column."""
    handbook, edition, case = pages.atlas, pages.edition, example_case(volume.sections)
    if isinstance(place := handbook.place(case), str) or handbook.answer(case, PAPER).refusal:
        return []
    least_ratio, values = case.detailing.least_ratio, filled_in(handbook, case, place, edition)
    form = form_of(edition, least_ratio, is_round=volume.sections.is_round)
    panels, (width, height) = pages.panels(place.chart)._replace(loads=[place.entry.load]), type_area(edition)
    exact = edition.number(ceil(100 * max(exact_ratio, least_ratio) * case.area / aci.INCH**2) / 100, 2)
    return [
        *chapter(f"example-{volume.letter}", f"{edition.say('Worked example')}: {pages.section_name(volume)}"),
        Drawing((width, _FORM_SHARE * height), lambda: partial(form.draw, values)),
        Drawing((width, _PANEL_SHARE * height), lambda: panels.draw_reading),
        paragraph(edition.say(_RESULT, read=values["A_st"], exact=exact), "caption"),
    ]
