"""The title page and the assumptions of a deflection book."""

from atlas.books.common.on_rules import on_rules
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.families.book import Preface
from atlas.mechanics.codes.ageing import CREEP_CODES
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.paper.edition import Edition
from atlas.register.usage import uses_of_deflection
from atlas.tools.phrases import Phrase

_MODEL = (
    Phrase(
        "Members span one way under uniform load. Sections stay plane, the materials are linear, and neither shear, "
        "axial force nor prestress deforms them. Creep enters through the age-adjusted modulus Ē. Curvatures always "
        "come from the quasi-permanent load; shrinkage adds its own."
    ),
    Phrase(
        "In a cracked zone the curvature is a mean of states I and II, weighted by the local moment. It is "
        "integrated piece by piece, with the crack front as a limit, so that the jump there costs no accuracy. "
        "Shrinkage does not lower the cracking moment."
    ),
    Phrase(
        "Steel for strength follows from 1.35 *g* + 1.5 *q*, with f_{cd} = 0.85 f_{ck}/1.5, f_{yd} = f_{yk}/1.15 and "
        "*x*/*d* ≤ 0.45. It is never less than takes the cracking moment at f_{yk}. Shear and punching are not "
        "checked."
    ),
)
_BAND = (
    Phrase(
        "Whether and how far a slab cracks decides its deflection, and is never known. Near first cracking, case A "
        "gives up to about 2.5 times the deflection of case C. That is far more than any error of reading, so the "
        "charts show the band."
    ),
    Phrase(
        "Even case A uses mean values. Creep scatters by about 20 %, shrinkage and the tensile strength by up to 30 "
        "%. A result is an estimate, not a bound."
    ),
)
_WHICH = (
    Phrase(
        "**The plain method of EN 1992-1-1, 7.4.3,** cracks a member under the quasi-permanent load, and takes the "
        "code’s modulus, creep and shrinkage. Use it to verify a member under that code."
    ),
    Phrase(
        "**The method of Strohbusch (2010)** takes the lower modulus and the shrinkage of DIN 1045-1, and in case A "
        "cracks a member under the characteristic load. In 24 members it gave 1.03 to 1.81 times as much deflection, "
        "most near first cracking. Use it as an upper estimate: where early striking, building loads or restraint "
        "may crack a slab, or where a sag would be costly."
    ),
)
_PLAIN_LIMITS = (
    Phrase(
        "EN 1992-1-1 limits the sag under the quasi-permanent load to *L*/250, and its increment after brittle "
        "partitions are built to *L*/500. The cracking moment is that of the gross section at f_{ctm}. The moments of "
        "a continuous member redistribute with cracking, creep and shrinkage. In the depth charts, compression steel "
        "counts for strength too."
    ),
    Phrase(
        "All values are means, and creep is linear even above 0.45 f_{ck}. A slab that cracks early sags more than the "
        "method says. Point and wall loads, overhangs and sections that change need an analysis of the whole member."
    ),
    Phrase("The rules follow Strohbusch (2010), dissertation, Universität Siegen, and public secondary sources."),
)
_LIMITS = (
    Phrase(
        "DIN 1045-1 and EN 1992-1-1 limit the sag to *L*/250, and its growth after brittle finishes are fitted to "
        "*L*/500. This book gives the whole sag; a book by the plain method has charts of the growth. No chart has "
        "the number 9."
    ),
    Phrase(
        "Creep is linear up to a stress of 0.45 f_{ck} at first loading, in a crack, under the quasi-permanent load. "
        "Unless a page says “linear creep”, φ of state II is raised beyond that by Eq. 3.7 of EN 1992-1-1, for the "
        "whole span or support. A line is dotted where the stress passes 0.6 f_{cm}, or with linear creep 0.45 "
        "f_{ck}: there the true deflection is greater."
    ),
    Phrase(
        "The rules follow Strohbusch (2010), "
        "dissertation, Universität Siegen. Creep, shrinkage and the modulus of EN 1992-1-1 are not in that work, and "
        "follow public secondary sources."
    ),
)


def preface(options: Options, model: DeflectionModel, edition: Edition) -> Preface:
    say = edition.say
    facts = [
        (say("Method"), notes.source(model)),
        (say("Concrete"), ", ".join(options.concrete)),
        (say("Systems"), ", ".join(terms.SYSTEM.label(edition, name) for name in options.system)),
        (say("Limit"), ", ".join(f"*L*/{edition.number(limit)}" for limit in options.limit)),
        (say("Creep, shrinkage"), CREEP_CODES[model.creep_code]),
    ]
    band = [notes.cracking(edition, model)[1], *(say(text) for text in _BAND)]
    sections = [
        (say("The model"), [*(say(text) for text in _MODEL), notes.method(edition, model, options.code)[1]]),
        (say("Which method to use"), [say(text) for text in _WHICH]),
        *[(say("The band of cracking"), band)] * bool({"depth", "slenderness", "steel", "rules"} & {*options.charts}),
        (say("Limits"), [say(text) for text in (_PLAIN_LIMITS if model.is_plain else _LIMITS)]),
    ]
    subject = say("Charts for the long-term deflection of reinforced concrete slabs and beams")
    uses = uses_of_deflection(model, options.code, compares_rules=bool({"slenderness", "rules"} & {*options.charts}))
    return Preface(subject, facts, sections, on_rules(uses, edition))
