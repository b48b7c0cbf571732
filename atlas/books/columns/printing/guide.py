"""How to choose and read a chart, and the assumptions behind it."""

from typing import Any

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.printing.chart_page import FORM_NAMES
from atlas.books.columns.printing.directions import NEXT_CREEP
from atlas.books.common import wording
from atlas.books.common.instructions import rule
from atlas.books.common.printing.aids import rules_of_aids
from atlas.books.common.printing.notes import NOT_COVERED
from atlas.paper.booklet.text import chapter, items, paragraph, section
from atlas.paper.edition import Edition
from atlas.register.printing.standing import standings
from atlas.register.usage import STEEL_LIMITS, use_of_column
from atlas.tools.phrases import Phrase

_FORMS = {
    "cuts": Phrase("The main form: ν over μ with a line for each ω, at several angles ψ."),
    "envelope": Phrase("Letter E. One reading that is safe for any ψ, beside the most that this can waste."),
    "horizontal": Phrase("Letter H. μ_{z} over μ_{y} at fixed ν, for load cases that share their axial force."),
    "class": Phrase("Letter K. Entered with stresses in MPa; gives the geometric ratio ρ directly."),
    "surface": Phrase("Letter S. A picture of the capacity for one ω."),
    "curvature": Phrase("Letter M. The section’s curvature and tangent stiffness, for estimates of deformation."),
    "table": Phrase("Letter T. Exact values of the chart with the same number."),
}

_EQUIVALENT_MOMENT = Phrase(
    "For a braced column without transverse load, use a chart with constant moment and enter in each direction "
    "with M_{0e} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}. Here |M_{02}| ≥ |M_{01}|, and equal signs mean single "
    "curvature. Where the column can sway, enter with M_{02}; a chart with triangular moment holds only for a "
    "cantilever with no moment at its head. A round column that is equally slender both ways takes its resultant "
    "moment on the cut at 45°, which is the least favourable."
)
_MODEL_COLUMN = Phrase(
    "The method is that of Allgöwer (2001). The column is a cantilever of half the effective length in each "
    "direction, with constant section, steel and axial force. Sections stay plane; shear and torsion do not "
    "deform it."
)
_BY_END_RATIO = {
    _EQUIVALENT_MOMENT: Phrase(
        "These charts hold only for a column that is braced in both directions and has no transverse load. Enter with "
        "its **real length** and, in each direction, with the greater end moment M_{02}; do not reduce either. "
        "M_{01}/M_{02} is positive in single curvature, and negative in double curvature. Take the greater ratio of "
        "the two directions, leaving out one that has no moment. It does not matter at which end M_{02} acts. A round "
        "column takes the resultant of both M_{02} on the cut at 45°. Where *l*/*b* and *l*/*h* differ and the book "
        "has no such page, take the greater for both."
    ),
    _MODEL_COLUMN: Phrase(
        "The method extends that of Allgöwer (2001) to the whole member. The column is pinned and held at both ends, "
        "with constant section, steel and axial force, and a straight line of first-order moments. Its imperfection is "
        "a sine bow of θ_{i} *l*/2. Sections stay plane; shear and torsion do not deform it. Near the buckling load, "
        "double curvature unwinds into a single bow; the lines allow for that."
    ),
}
"""What stands in their place in a book of whole members."""

_CHOOSING = (
    Phrase(
        "Name the axes so that the section matches the sketch. The width *b* runs along *y* and the depth *h* along "
        "*z*. M_{y} bends the column in *z* and belongs with l_{0z}/*h*; M_{z} bends it in *y* and belongs with "
        "l_{0y}/*b*."
    ),
    Phrase(
        "Look up the layout, cover, creep and slenderness in the finder table. The note “Reading” on each page says "
        "what to do with a value that is not printed; do only that. Never go beyond the last page."
    ),
    Phrase(
        "A column must stand before it creeps, too. Where a page says that it holds the worse of φ_{ef} and 0, one "
        "page covers both, and this rule holds: {creep}"
    ),
    _EQUIVALENT_MOMENT,
)
_UNREDUCED = Phrase("Under {code}, enter with M_{02} if it is below {share} |*N*| times the side that it bends.")
_END_SECTIONS = Phrase(
    "Check the end sections too, with their own moments, on a chart with both lengths zero and without creep."
)
_IMPERFECT_ENDS = Phrase("Under {codes}, add |*N*| θ_{i} l_{0}/2 to these moments.")
_LIMITS = Phrase(
    "The greater ω governs. Then apply the code’s least eccentricity and its least and greatest reinforcement, which "
    "the lines do not contain."
)

_READING = (
    Phrase(
        "Work out ν, μ and ψ with the f_{cd} that is printed on the page: codes define it differently. Use design "
        "forces of first order. Do not add the imperfection, which the chart contains."
    ),
    Phrase(
        "On the cuts beside ψ, lay the ruler level at ν, find μ, and measure along the ruler to the two nearest lines "
        "of ω. Where the inner line ends below the ruler, the ν axis takes its place, with the ω that lies between "
        "the two tips. Outside the last line the chart gives no answer."
    ),
    Phrase("Follow the page’s note “Reading”: first for the lines, then for the cuts, then for the pages."),
    Phrase(
        "Add the margin Δω, the greatest of the pages used. It covers that way of reading, but not your own eye, "
        "which is good to about ±0.02."
    ),
    Phrase("A_{s} = ω A_{c} f_{cd}/f_{yd} is the steel of the whole section. Place it as the sketch shows."),
)

_MODEL = (
    _MODEL_COLUMN,
    Phrase(
        "Equilibrium is found on the deflected column, with the curvature integrated along it and both directions "
        "coupled. The axial force acts first, with the imperfection; then the moment grows at a fixed angle."
    ),
    Phrase(
        "A solid line means material failure: the concrete or the steel reaches its strain limit. A dashed line means "
        "stability failure, which includes buckling sideways. A line ends where the axial force alone is too much."
    ),
    Phrase(
        "Creep stretches all strains of the concrete’s law by 1 + φ_{ef}. Unloading follows the same law as loading. "
        "Concrete takes no tension, unless a page says so."
    ),
)
_NOT_COVERED_WITHOUT_AIDS = Phrase(
    "Not covered: finding the effective length and φ_{ef}, shear, fire, fatigue, prestress, buckling of bars and "
    "detailing. A member in tension is designed as a section. Steel that is drawn as a line is smeared; a few "
    "single bars may carry less."
)


def _suited(points: tuple[Phrase, ...], book: ColumnBook) -> list[Phrase]:
    instead = {} if book.first.column.end_ratio is None else _BY_END_RATIO
    return [instead.get(point, point) for point in points]


def _choosing(book: ColumnBook, edition: Edition) -> list[str]:
    """The last two steps follow the codes of the book."""
    say, creep = edition.say, rule(edition, NEXT_CREEP.step, [NEXT_CREEP.symbol])
    *steps, moments = (say(step, creep=creep) for step in _suited(_CHOOSING, book))
    columns = {(chart.column.code, chart.column.concrete): chart.column for chart in book.charts.values()}.values()
    rules = [(wording.setting(edition, "code", one.code), one.rules.detailing_for(one.concrete)) for one in columns]
    unreduced = dict.fromkeys(
        say(_UNREDUCED, code=code, share=edition.number(detailing.least_reduced_moment))
        for code, detailing in rules
        if detailing.least_reduced_moment and book.first.column.end_ratio is None
    )
    leaning = list(dict.fromkeys(code for code, detailing in rules if detailing.imperfect_ends))
    ends = [say(_END_SECTIONS), *[say(_IMPERFECT_ENDS, codes=edition.listing(leaning))] * bool(leaning), say(_LIMITS)]
    return [*steps, " ".join([moments, *unreduced]), " ".join(ends)]


def how_to_read(book: ColumnBook, edition: Edition) -> list[Any]:
    say = edition.say
    return [
        *chapter("reading", say("How to choose and read a chart")),
        section(say("Choosing")),
        *items(_choosing(book, edition), numbered=True),
        section(say("Reading")),
        *items([say(step) for step in _READING], numbered=True),
        section(say("The forms in this book")),
        *items([f"**{say(FORM_NAMES[form])}.** {say(_FORMS[form])}" for form in book.options.forms]),
    ]


def assumptions(book: ColumnBook, edition: Edition) -> list[Any]:
    say = edition.say
    columns = [chart.column for chart in book.charts.values()]
    cautions = dict.fromkeys(caution for column in columns for caution in wording.cautions(edition, column))
    with_aids = book.options.helper_charts
    limits = [STEEL_LIMITS] * ("class" in book.options.forms)
    uses = (use_of_column(each, *limits, *[rules_of_aids(each.rules)] * with_aids) for each in dict.fromkeys(columns))
    not_covered = NOT_COVERED if with_aids else _NOT_COVERED_WITHOUT_AIDS
    return [
        *chapter("assumptions", say("Assumptions and limits")),
        *items([say(point) for point in (*_suited(_MODEL, book), not_covered)]),
        *items([f"**{say('Caution')}.** {caution}" for caution in cautions]),
        *standings(uses, edition),
        section(say("Literature")),
        paragraph(say("G. Allgöwer (2001), dissertation, BTU Cottbus.")),
    ]
