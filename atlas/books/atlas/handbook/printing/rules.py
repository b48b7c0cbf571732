"""The five rules on the foot of each page, and their table. `reading` follows them to the letter.

Each page prints only what holds for its own section and code.
"""

from math import ceil, floor

from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES
from atlas.books.atlas.handbook.folding import K_DECIMALS
from atlas.books.atlas.handbook.pages import Page, Volume
from atlas.books.atlas.handbook.printing.sheets.frame import FootTable
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.printing.parts import AT_LAPS
from atlas.books.atlas.reading.ruler import RESULTANT
from atlas.books.common import code_rules, wording
from atlas.books.common.printing.chart_page import Note
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.codes.slenderness import SlendernessLimit
from atlas.mechanics.columns.column import Column
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.caveats import caveat
from atlas.register.usage import use_of_atlas
from atlas.tools.phrases import Phrase

KN_CM2_A_MPA = 0.1

HEADS = (
    Phrase("Chart"),
    Phrase("Entry"),
    Phrase("Reading", context="how to read"),
    Phrase("Ends"),
    Phrase("Steel", context="reinforcement"),
)
_COVER = Phrase(
    "Work in cm and kN. d_{1} runs from the face to the bar axis: take at least h_{i}/10; beyond h_{i}/4 no chart "
    "holds."
)
_MEMBER_PAGE = Phrase(
    "Take *k* from the table, rounding class and φ_{ef} up. In each direction, "
    "**S_{i} = *k* l_{0,i}/(h_{i} − d_{1})**. Direction 1 has the greater *S*. Use the first chart whose S_{1} and "
    "S_{2} are at least yours."
)
_SECTION_PAGE = Phrase("Use the last chart of the ends that both d_{1}/h_{i} reach. Either direction may be 1.")
_TIE_PAGE = Phrase("A column in tension needs only this chart. Either direction may be 1.")
_FORCES = "N_{0} = A_{c} f_{cd}; **ν = *N*/N_{0}**; F_{i} = M_{i}/(h_{i} − 2 d_{1}); "
_SUM = "**μ = (F_{1} + F_{2})/N_{0}**; ***t* = F_{2}/(F_{1} + F_{2})**."
_ROOT = "**μ = (F_{1}^{2} + F_{2}^{2})^{1/2}/N_{0}**."
_MOMENT = Phrase(
    "Drop all signs. M_{i} in kNcm bends along h_{i}: it is the greatest design moment of first order, without "
    "imperfection."
)
_END_MOMENT = Phrase("Drop all signs. M_{i} in kNcm bends along h_{i}: it is the design moment of rule 4.")
_REDUCTION = Phrase(
    "A braced column without transverse load may reduce it to 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02} (M_{01} < 0 in "
    "double curvature)."
)
_UNREDUCED = Phrase("It may not if M_{02} < {share} *N* h_{i}.")
_ROUND_UNREDUCED = Phrase("It may not if the resultant M_{02} < {share} *N* *h*.")
_TWO_PLANES = Phrase(
    "If the end moments do not act in one plane, reduce neither; without bracing, then take "
    "M_{i} = (M_{01}^{2} + M_{02}^{2})^{1/2}."
)
_TWO_PANELS = Phrase("Find μ and ν on the two panels beside *t*, read ω on each, and interpolate in *t*.")
_ONE_PANEL = Phrase("Find μ and ν, and read ω.")
_BETWEEN_LINES = Phrase(
    "Between two lines, go by the shortest way across, and at the bottom along the edge. Inside the first line, take "
    "its ω. Beyond the last there is no answer."
)
_TO_THE_ENDS = Phrase(
    "The lines hold imperfection, creep, second order and both ends. Go on to the ends only {reasons}: {charts}."
)
_EITHER = Phrase("**{one}**, or **{other}**")
_THIN = Phrase("if a side is under {side} cm")
_THIN_AND_STOCKY = Phrase("if a side is under {side} cm and has λ = {factor} l_{0,i}/h_{i} ≤ {limit}")
_REDUCED = Phrase("if you reduced a moment")
_REDUCED_OUTSIDE = Phrase("if you reduced a moment and a point lies outside the grey zone")
_TENSION = Phrase("In tension, read only chart {chart}.")
_EACH_END = Phrase("Read each end with its own moments, unreduced; skip an end at which both are smaller.")
_IMPERFECTION = Phrase("Add *N* l_{0,i}/{divisor} to both M_{i}.")
_IMPERFECTION_IN_TURN = Phrase("Add *N* l_{0,i}/{divisor} to one M_{i} at a time.")
_ROUND_IMPERFECTION = Phrase("Take their resultant as M_{1}, with M_{2} = 0, and add *N* {length}/{divisor}.")
_ECCENTRICITY = Phrase(
    "Where M_{i} is then below *N* e_{0}, with e_{0} = {e_0}, raise it to that. If both are, raise "
    "one at a time, and read twice."
)
_ROUND_ECCENTRICITY = Phrase("Take at least *N* e_{0} as the resultant, with e_{0} = {e_0}.")
_WAIVER = Phrase("A direction with λ > {limit} may omit e_{0}; do not round l_{0} up for that.")
_ROUND_WAIVER = Phrase("You may omit e_{0} if λ > {limit} in both directions; do not round l_{0} up for that.")
_NOT_ALONE = Phrase("The member needs its own chart too.")
_STEEL = Phrase(
    "**A_{s} = ω N_{0}/f_{yd}** in the whole section, with **f_{yd} = {f_yd} kN/cm²**. Take the greatest ω "
    "read{least}. Above ω_{max} ({greatest} A_{c}), enlarge the section."
)
_AT_LEAST = Phrase(", and at least {limit}")
_AT_LEAST_BOTH = Phrase(", and at least {limit} and {other}")


def rules_of(volume: Volume, page: Page, edition: Edition, *, has_zone: bool) -> tuple[Note, ...]:
    say, column = edition.say, volume.column
    finding = {MEMBERS: _MEMBER_PAGE, SECTIONS: _SECTION_PAGE, TIES: _TIE_PAGE}[page.form]
    is_resultant = page.cuts == RESULTANT
    if page.form == MEMBERS:
        moments, ends = _member_moments(column, edition), _way_to_the_ends(volume, page, edition, has_zone=has_zone)
    else:
        moments, ends = [say(_END_MOMENT)], [say(_EACH_END), *(_end_moments(column, edition) * (page.form == SECTIONS))]
    texts = (
        [say(_COVER), say(finding)],
        [_FORCES + (_ROOT if is_resultant else _SUM), *moments],
        [say(_ONE_PANEL) if is_resultant else say(_TWO_PANELS), say(_BETWEEN_LINES)],
        ends,
        _steel(column, edition, in_tension=page.form == TIES),
    )
    pairs = enumerate(zip(HEADS, texts, strict=True), 1)
    return tuple((f"{count} {say(head)}", " ".join(text)) for count, (head, text) in pairs)


def class_table(handbook: Handbook, edition: Edition) -> FootTable:
    say, number, book = edition.say, edition.number, handbook.book
    has_least = bool(_detailing(book.column).least_ratio)
    heads = [say("Class"), "f_{cd} [kN/cm²]", *["ω_{min}"] * has_least, "ω_{max}"]
    rows = [(*heads, "φ_{ef} ≤", *(f"**{number(creep)}**" for creep in book.options.creep))]
    for name, factors in zip(book.classes, handbook.length_factors.tolist(), strict=True):
        column = book.column.replace(concrete=name)
        rules, per_ratio = _detailing(column), column.f_yd / column.f_cd
        least = [number(ceil(1000 * rules.least_ratio * per_ratio) / 1000, 3)] * has_least
        greatest = number(floor(100 * rules.greatest_ratio * per_ratio) / 100, 2)
        strength = number(KN_CM2_A_MPA * column.f_cd, 3)
        rows.append((f"**{name}**", strength, *least, greatest, "*k* =", *(number(k, K_DECIMALS) for k in factors)))
    return FootTable(tuple(rows), len(heads))


def small_print(column: Column, edition: Edition) -> str:
    basis = [wording.strengths(edition, column), wording.steel(edition, column), wording.imperfection(edition, column)]
    between = edition.say("A class between two rows keeps its own f_{cd}.")
    title, unchecked = verbatim(column.rules.title), caveat(use_of_atlas(column), edition)
    return f"**{title}** ({unchecked}): {'; '.join(basis)}. {between}"


def _detailing(column: Column) -> Detailing:
    return column.rules.detailing_for(column.concrete)


def _member_moments(column: Column, edition: Edition) -> list[str]:
    say, share = edition.say, _detailing(column).least_reduced_moment
    sentences = [say(_MOMENT), say(_REDUCTION)]
    if share:
        exception = _ROUND_UNREDUCED if column.is_round else _UNREDUCED
        sentences.append(say(exception, share=edition.number(share)))
    return sentences + [say(_TWO_PLANES)] * column.is_round


def _way_to_the_ends(volume: Volume, page: Page, edition: Edition, *, has_zone: bool) -> list[str]:
    say, (first, *others) = edition.say, (each for each in volume.pages if each.form == SECTIONS)
    charts = say("chart {chart}", chart=f"**{volume.chart(first)}**")
    if others:
        thicker = [f"≥\u00a0{edition.number(each.least_cover)}:\u00a0{volume.chart(each)}" for each in others]
        charts += f" ({say('both d_{1}/h_{i}')} {'; '.join(thicker)})"
    return [
        say(_TO_THE_ENDS, reasons=_reasons(volume.column, page, edition, has_zone=has_zone), charts=charts),
        say(_TENSION, chart=str(volume.chart(volume.end_page(0, in_tension=True)))),
    ]


def _reasons(column: Column, page: Page, edition: Edition, *, has_zone: bool) -> str:
    """A thin side counts only where it has a least eccentricity."""
    say, rules = edition.say, _detailing(column)
    reduced = say(_REDUCED_OUTSIDE) if has_zone else say(_REDUCED)
    if not rules.least_eccentricity:
        return f"**{reduced}**"
    thin = say(_THIN, side=page.least_side_cm)
    if rules.waives_least_eccentricity:
        factor = edition.number(round(1 / column.radius_of_gyration, 2))
        limit = _slenderness_limit(rules.slenderness_limit, edition)
        thin = say(_THIN_AND_STOCKY, side=page.least_side_cm, factor=factor, limit=limit)
    return say(_EITHER, one=thin, other=reduced)


def _end_moments(column: Column, edition: Edition) -> list[str]:
    say, rules, leans_both_ways = edition.say, _detailing(column), column.imperfection == "both"
    sentences = []
    if rules.imperfect_ends and column.tilt_angle:
        divisor = code_rules.divisor(edition, column.tilt_angle / 2)
        if column.is_round:
            length = "(l_{0,1}^{2} + l_{0,2}^{2})^{1/2}" if leans_both_ways else "max(l_{0,1}; l_{0,2})"
            sentences.append(say(_ROUND_IMPERFECTION, length=length, divisor=divisor))
        else:
            addition = _IMPERFECTION if leans_both_ways else _IMPERFECTION_IN_TURN
            sentences.append(say(addition, divisor=divisor))
    if rules.least_eccentricity:
        side, lengths = ("*h*", ("l_{0,1}", "l_{0,2}")) if column.is_round else ("h_{i}", ("l_{0,i}",))
        e_0 = code_rules.least_eccentricity(edition, rules.least_eccentricity, side, lengths, "cm")
        raising = _ROUND_ECCENTRICITY if column.is_round else _ECCENTRICITY
        sentences.append(say(raising, e_0=e_0))
        if rules.waives_least_eccentricity:
            waiver = _ROUND_WAIVER if column.is_round else _WAIVER
            sentences.append(say(waiver, limit=_slenderness_limit(rules.slenderness_limit, edition)))
    return [*sentences, say(_NOT_ALONE)]


def _slenderness_limit(limit: SlendernessLimit, edition: Edition) -> str:
    """In numbers, where the force is all that it depends on."""
    if limit.abc or not limit.plateau:
        return "λ_{lim}"
    falling, force = f"{edition.number(limit.factor)}/ν^{{1/2}}", edition.number(limit.plateau_from)
    return f"{edition.number(limit.plateau)} (ν < {force}: {falling})"


def _steel(column: Column, edition: Edition, *, in_tension: bool) -> list[str]:
    rules, say, number = _detailing(column), edition.say, edition.number
    share = code_rules.least_share(edition, rules, column.f_yd)
    limits = [f"{share}\u00a0ν"] if rules.least_force_share and not in_tension else []
    limits += [f"ω_{{min}} ({number(100 * rules.least_ratio)}\u00a0%\u00a0A_{{c}})"] if rules.least_ratio else []
    floor_words = _AT_LEAST_BOTH if limits[1:] else _AT_LEAST
    least = say(floor_words, limit=limits[0], other=limits[-1]) if limits else ""
    f_yd, greatest = number(KN_CM2_A_MPA * column.f_yd, 2), f"{number(100 * rules.greatest_ratio)}\u00a0%"
    return [say(_STEEL, f_yd=f_yd, least=least, greatest=greatest), *[say(AT_LAPS)] * rules.greatest_includes_laps]
