"""The five rules on the foot of each page, and the table of q. `reading` follows them to the letter."""

from math import isinf

from atlas.books.atlas.aci_handbook.folding import END_RATIOS, SUSTAINED_SHARES, length_factor, short_length
from atlas.books.atlas.aci_handbook.pages import RATIOS, Page, Volume
from atlas.books.atlas.handbook.printing.sheets.frame import FootTable
from atlas.books.atlas.printing.parts import AT_LAPS
from atlas.books.common.printing.chart_page import Note
from atlas.mechanics.codes.code import Code
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.caveats import caveat
from atlas.register.usage import use_of_aci_atlas
from atlas.tools.phrases import Phrase

HEADS = (
    Phrase("Length"),
    Phrase("Chart"),
    Phrase("Reading", context="how to read"),
    Phrase("Limit"),
    Phrase("Steel", context="reinforcement"),
)
_MOMENTS = Phrase(
    "Work in inches and kip. In each direction *i*, M_{ui} is the greater factored end moment that bends along h_{i}."
)
_LENGTH = Phrase(
    "Enter the table at the next lesser M_{1}/M_{2} (negative in single curvature) and the next greater β_{dns}. Take "
    "M_{1}/M_{2} = −1 if the column sways, or if M_{ui} < M_{2,min} = P_{u} (0.6 in + 0.03 h_{i}). A short direction "
    "has S_{i} = 0. Otherwise **S_{i} = *q* *k* l_{u}/h_{i}**, and M_{ui} is raised to M_{2,min} if it is less."
)
_ROUND_LENGTH = Phrase(
    "Work in inches and kip. Take the greater factored end moment about each axis, and M_{u} as their resultant. Take "
    "the greater *k* l_{u}. A short column has S_{1} = 0. Otherwise **S_{1} = *q* *k* l_{u}/*h***, with *q* at the "
    "next greater β_{dns}, and M_{u} is raised to M_{2,min} = P_{u} (0.6 in + 0.03 *h*) if it is less."
)
_PAGE = Phrase(
    "z_{i} = h_{i} − 2*a*, but at most {most} h_{i}; *a* runs to the bar axis. Direction 1 has the lesser z/*h*: with "
    "one *a*, the shorter side, and in a square the greater *S*. **γ = z_{1}/h_{1}**. **If S_{2} > S_{1}, raise S_{1} "
    "to S_{2}.** Use the first chart that holds *f*′_{c}, γ, S_{1} and S_{2}."
)
_ROUND_PAGE = Phrase(
    "*z* = *h* − 2*a*, but at most {most} *h*; *a* runs to the bar axis. **γ = *z*/*h***. Use the first chart that "
    "holds *f*′_{c}, γ and S_{1}."
)
_ENTRY = (
    "*F* = *f*′_{c} A_{g}; ***K* = P_{u}/*F***; V_{i} = M_{ui}/z_{i}; ***R* = (V_{1} + V_{2})/*F***; "
    "***t* = V_{2}/(V_{1} + V_{2})**."
)
_ROUND_ENTRY = "*F* = *f*′_{c} A_{g}; ***K* = P_{u}/*F***; ***R* = M_{u}/(*z* *F*)**."
_TWO_PANELS = Phrase("Read ρ at *R* and *K* on the two panels beside *t*, and interpolate in *t*.")
_ONE_PANEL = Phrase("Read ρ at *R* and *K*.")
_BETWEEN_LINES = Phrase(
    "Between two lines, go by the shortest way across, and at the bottom along the edge. Inside the first line, ρ = "
    "{least}. Beyond the last there is no answer. The lines hold φ, P_{n,max}, the magnifier and both ends."
)
_LIMIT = Phrase(
    "**In the grey, above *K* = {force}, the lines alone are unsafe:** the magnifier may not exceed 1.4. There, also "
    "work out **ρ = (*K* S_{1}^{2} − *c*)/({s} γ^{2})** with your own S_{1} and γ. For *f*′_{c} up to {values}."
)
_NO_LIMIT = Phrase("No magnifier exceeds 1.4 on this chart, so there is nothing to work out.")
_STEEL = Phrase(
    "**A_{st} = ρ A_{g}**, with the greater ρ of rules 3 and 4. For a weaker concrete, multiply it by "
    "*f*′_{c}/({f_c} ksi). It must reach {least} % of A_{g}, and may not exceed {greatest} %."
)
_SMALL_PRINT = Phrase(
    "Only for f_{y} = {f_y} ksi and (*EI*)_{eff} by 6.6.4.4.4 (b). **Not for tension, transverse loads, or a storey "
    "with δ_{s}.** A column that sways is magnified as a whole, like a cantilever."
)


def rules_of(volume: Volume, page: Page, edition: Edition) -> tuple[Note, ...]:
    say, number, most = edition.say, edition.number, edition.number(volume.greatest_gamma)
    if volume.sections.is_round:
        first = [say(_ROUND_LENGTH)], [say(_ROUND_PAGE, most=most)], [_ROUND_ENTRY, say(_ONE_PANEL)]
    else:
        first = [say(_MOMENTS), say(_LENGTH)], [say(_PAGE, most=most)], [_ENTRY, say(_TWO_PANELS)]
    first[-1].append(say(_BETWEEN_LINES, least=number(RATIOS[0])))
    rules = volume.sections.rules.detailing
    least, greatest = number(100 * rules.least_ratio), number(100 * rules.greatest_ratio)
    steel = [
        say(_STEEL, f_c=number(page.f_c), least=least, greatest=greatest),
        *[say(AT_LAPS)] * rules.greatest_includes_laps,
    ]
    texts = *first, [_limit(volume, page, edition)], steel
    pairs = enumerate(zip(HEADS, texts, strict=True), 1)
    return tuple((f"{count} {say(head)}", " ".join(text)) for count, (head, text) in pairs)


def length_table(volume: Volume, edition: Edition) -> FootTable:
    number, page = edition.number, volume.pages[0]
    column = volume.sections.column(page.f_c, *page.gammas)
    heads = ["M_{1}/M_{2} ≥", edition.say("short: *k* l_{u}/*h* ≤")]
    rows = [(*heads, "β_{dns} ≤", *(f"**{number(share)}**" for share in SUSTAINED_SHARES))]
    for ratio in END_RATIOS[: 1 if column.is_round else None]:
        factors = (number(length_factor(share, ratio), 3) for share in SUSTAINED_SHARES)
        rows.append((f"**{number(ratio)}**", number(short_length(column, ratio), 2), "*q* =", *factors))
    # A round column has no use for its end moments.
    first = int(column.is_round)
    return FootTable(tuple(row[first:] for row in rows), len(heads) - first)


def small_print(code: Code, f_y: float, edition: Edition) -> str:
    small = edition.say(_SMALL_PRINT, f_y=edition.number(f_y))
    return f"**{verbatim(code.title)}** ({caveat(use_of_aci_atlas(code), edition)}). {small}"


def _limit(volume: Volume, page: Page, edition: Edition) -> str:
    if isinf(force := volume.force_below_the_limit(page)):
        return edition.say(_NO_LIMIT)
    number, terms = edition.number, volume.stiffnesses(page)
    values = "; ".join(f"{number(f_c)}\u00a0ksi:\u00a0*c*\u00a0=\u00a0{number(c, 1)}" for f_c, (c, _) in terms.items())
    return edition.say(_LIMIT, force=number(force), s=number(terms[page.f_c].s), values=values)
