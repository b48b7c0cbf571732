"""The rules by which a reader gets from a column to its steel. `series` and `reading` follow them to the letter."""

from functools import partial
from typing import Any

from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.printing.parts import AT_LAPS
from atlas.books.common import code_rules, wording
from atlas.mechanics.columns.column import Column
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.edition import Edition
from atlas.register.caveats import code_with_caveat
from atlas.register.usage import use_of_atlas
from atlas.tools.phrases import Phrase

_DIRECTIONS = Phrase(
    "In each direction *i*, take the side h_{i} along which the column deflects, the effective length l_{0,i}, and the "
    "distance *a* from the face to the axis of the bars. Work out s_{i} = l_{0,i}/h_{i} and c_{i} = *a*/h_{i}. "
    "Direction 1 has the greater *s*, or else the greater *c*. If c_{2} exceeds c_{1}, take c_{1} = c_{2}."
)
_CLASS = Phrase(
    "The class counts as creep: φ^{∗} = *g* (1 + φ_{ef}) − 1, and at least 0. Everywhere else, use the "
    "f_{cd} of your own class. *g* and f_{cd} in MPa are: {factors}. Interpolate *g* for a class between these."
)
_SHARES = Phrase(
    "In the finder, note for each of s_{1}, s_{2}/s_{1}, c_{1}, c_{2}/c_{1} and φ^{∗} the printed value at or below "
    "it, and its share: how far it lies towards the next one, in per cent. Multiply that of φ^{∗} by "
    "(1 + the next value)/(1 + φ^{∗}). Round each share up. Below the first printed value, take that one with the "
    "share 0. Beyond the last, the atlas has no answer."
)
_LEVELS = Phrase(
    "Two different shares may remain besides 0 and 100. While there are more, find the one that lies nearest below "
    "another share or below 100, and raise it to that. Call the greater of the two *p* and the lesser *q*. A missing "
    "one is 0."
)
_CHARTS = Phrase(
    "The first chart has the noted values, but the next ones where the share is 100. Its weight is 100 − *p*. For the "
    "second, step on where the share is *p*; its weight is *p* − *q*. For the third, step on where it is *q* as well; "
    "its weight is *q*. Leave out a chart without weight. In a hurry, read only the last: that costs more steel."
)
_ENTRY = Phrase(
    "ν = *N*/(A_{c} f_{cd}), μ_{i} = |M_{i}|/(A_{c} h_{i} f_{cd}) and *t* = μ_{2}/(μ_{1} + μ_{2}), where M_{i} "
    "deflects the column along h_{i}. Use design moments of first order, without the imperfection. A braced column "
    "without transverse load takes 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}, where equal signs mean single curvature; any "
    "other takes its greatest moment."
)
_UNREDUCED = Phrase("So does one whose M_{02} is below {share} |*N*| h_{i}.")
_ROUND = Phrase("So does a round one whose end moments do not act in one plane.")
_RULER = Phrase(
    "On the two panels beside *t*, lay the ruler upright at |ν|, find μ_{1} + μ_{2}, and interpolate ω along the ruler "
    "between the two nearest lines. Where the inner line ends short of the ruler, the ν axis takes its place, with the "
    "ω that lies between the ends of both lines. If the outer line is missing or outside the frame, there is no "
    "answer. Interpolate in *t* between the panels."
)
_MARGIN = Phrase(
    "Add up the ω of the charts, each times its weight. To the sum add the margin Δω from the foot of the last chart, "
    "for your class, |ν| and that sum. It covers these rules, but not your eye, which is good to about ±0.01 where "
    "the lines lie 3 mm apart. Where they crowd, take the outer line."
)
_SECTIONS = Phrase(
    "Check both end sections with their own moments, on one chart for the section. Here direction 1 has the greater "
    "*c*. Take the next greater printed c_{1} and c_{2}/c_{1}, and read as above. A column in tension needs only this "
    "check, on a chart for tension."
)
_IMPERFECTION = Phrase("In compression, add |*N*| l_{0,i}/{divisor} to each moment.")
_ECCENTRICITY = Phrase(
    "In compression, also raise each moment in turn to |*N*| e_{0}, where e_{0} = {e_0}; in a round column, raise "
    "their resultant."
)
_GREATER_LENGTH = Phrase("That takes the greater e_{0} of both directions.")
_BOTH_TOGETHER = Phrase(
    "Do so after adding the imperfection: it counts towards e_{0} in the moment that is raised, and stays in the other."
)
_WAIVER = Phrase("A direction with λ > λ_{lim} is exempt from e_{0}.")
_ROUNDED_LENGTH = Phrase("So a length that is rounded up past λ_{lim} is not on the safe side.")
_ROUND_IMPERFECTION = Phrase("In a round column, add the resultant of these to that of the moments.")
_STEEL = Phrase(
    "The greatest ω of all checks gives A_{s} = ω A_{c} f_{cd}/f_{yd} in the whole section, placed as the sketch "
    "shows. It must reach {least}, and may not exceed {greatest} % of A_{c}."
)
IN_SHORT = Phrase(
    "Interpolate between lines, then panels, then charts, by the rules at the front. Add Δω of the last chart. "
    "A_{s} = ω A_{c} f_{cd}/f_{yd}."
)
"""For the foot of each chart."""


def rules_page(atlas: EurocodeAtlas, edition: Edition) -> list[Any]:
    """It is a drawing, whose type shrinks until it fits, so that each chart keeps its page in any language."""
    outdated = [(edition.say("Outdated"), edition.say(OUTDATED_IN_FULL))] if atlas.is_outdated else []
    draw = partial(_draw, [*outdated, *_steps(atlas, edition)], edition)
    return [Drawing(type_area(edition), lambda: draw)]


def _steps(atlas: EurocodeAtlas, edition: Edition) -> list[tuple[str, str]]:
    say, number, column = edition.say, edition.number, atlas.book.column
    rules = column.rules.detailing_for(column.concrete)
    factors = "; ".join(
        f"{name}:\u00a0**{number(atlas.g(name), 2)}**\u00a0({number(column.replace(concrete=name).f_cd, 2)})"
        for name in atlas.book.classes
    )
    entry = [say(_ENTRY)]
    entry += [say(_UNREDUCED, share=number(rules.least_reduced_moment))] if rules.least_reduced_moment else []
    least, greatest = code_rules.least_steel(edition, rules, column.f_yd), number(100 * rules.greatest_ratio)
    steel = [say(_STEEL, least=least, greatest=greatest), *([say(AT_LAPS)] if rules.greatest_includes_laps else [])]
    texts = [
        (say("Directions"), say(_DIRECTIONS)),
        (say("Class"), say(_CLASS, factors=factors)),
        (say("Shares"), say(_SHARES)),
        (say("Two shares"), say(_LEVELS)),
        (say("Charts"), say(_CHARTS)),
        (say("Entry"), " ".join([*entry, say(_ROUND)])),
        (say("Ruler"), say(_RULER)),
        (say("Margin"), say(_MARGIN)),
        (say("Ends"), _ends(column, edition)),
        (say("Steel", context="reinforcement"), " ".join(steel)),
    ]
    return [*((f"{count}. {head}", text) for count, (head, text) in enumerate(texts, 1)), code_note(column, edition)]


def code_note(column: Column, edition: Edition) -> tuple[str, str]:
    basis = [wording.strengths(edition, column), wording.steel(edition, column), wording.imperfection(edition, column)]
    return edition.say("Code"), f"{code_with_caveat(use_of_atlas(column), edition)}: {'; '.join(basis)}."


def _ends(column: Column, edition: Edition) -> str:
    say, rules = edition.say, column.rules.detailing_for(column.concrete)
    sentences = [say(_SECTIONS)]
    if is_imperfect := rules.imperfect_ends and column.tilt_angle > 0:
        divisor = code_rules.divisor(edition, column.tilt_angle / 2)
        sentences += [say(_IMPERFECTION, divisor=divisor), say(_ROUND_IMPERFECTION)]
    if least := rules.least_eccentricity:
        e_0 = code_rules.least_eccentricity(edition, least, "h_{i}", ["l_{0,i}"], "mm")
        sentences.append(say(_ECCENTRICITY, e_0=e_0))
        sentences += [say(_GREATER_LENGTH)] if least.share_of_l0 else []
        sentences += [say(_BOTH_TOGETHER)] if is_imperfect else []
        sentences += [say(_WAIVER), say(_ROUNDED_LENGTH)] if rules.waives_least_eccentricity else []
    return " ".join(sentences)


def _draw(entries: list[tuple[str, str]], edition: Edition, canvas: Canvas) -> None:
    box = canvas.box
    canvas.text(0.3, box.top - 6, f"**{edition.say('From a column to its steel')}**", 17)
    canvas.notes(Box(0.3, 0, box.width - 0.6, box.height - 12), entries, 10.5, gap=2.6)
