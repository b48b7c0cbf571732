"""The title page and the assumptions of a plastic book."""

from atlas.books.common.on_rules import on_rules
from atlas.books.families.book import Preface
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.tools.phrases import Phrase

_SECTIONS = {
    Phrase("Three kinds of statement"): (
        Phrase(
            "**Rules of a code** (R1, R2 and, if printed, R8) may be used in a design under that code. Each page names "
            "its rule set, since the prestandard ENV 1992-1-1 and EN 1992-1-1 differ in limits, in classes of "
            "ductility, and in where the factor 0.85 stands. "
            "A national annex holds only on a page that names it."
        ),
        Phrase(
            "**Values of a model** (R3 to R5, R9, and all charts S) use mean properties and carry no safety factor. "
            "The rotation capacity of the tension chord is up to about five times what EN 1992-1-1 allows. It "
            "explains and compares; it does not replace the code’s curve. EN 1992-1-1 advises against steel of class "
            "A in plastic analysis."
        ),
        Phrase(
            "**Bounds** (R6, R7) hold for a slab of enough ductility. Yield lines give an upper bound of the "
            "collapse load, which errs on the unsafe side. Strips give a lower bound, which is safe."
        ),
    ),
    Phrase("Limits"): (
        Phrase(
            "Members have no prestress, no axial force and no compression steel. Only bending deforms them: shear, "
            "which lengthens a real hinge, is left out, and is not checked. All spans are loaded, and but "
            "for chart R9 equal; other patterns of load can govern."
        ),
        Phrase(
            "Beyond about 30 % of redistribution, steel stress and crack width in service tend to govern. Openings, "
            "columns under slabs, twisting moments and membrane action are not covered."
        ),
    ),
    Phrase("Sources"): (
        Phrase(
            "The charts R follow Eligehausen, Fabritius, Eibl and Bühler (1992), in DAfStb Heft 425. The charts S "
            "follow Gitz (2025), master’s thesis, Hochschule Luzern, and the tension chord of Marti, Alvarez, "
            "Kaufmann and Sigrist (1998). The number S2 is not used."
        ),
    ),
}


def preface(options: Options, model: PlasticModel, edition: Edition) -> Preface:
    say = edition.say
    uses = [*(notes.use_of_rule_set(model, name) for name in options.rules), notes.use_of_model(options, model)]
    codes = dict.fromkeys(use.code_name for use in uses)
    uses = uses if {"R1", "R2"} & {*options.charts} else uses[-1:]
    facts = [
        (say("Methods"), "DAfStb Heft 425; Gitz (2025)"),
        (say("Codes"), "; ".join(verbatim(CODES[code].title) for code in codes)),
        (say("Concrete"), ", ".join(options.concrete)),
        (say("Steel"), f"f_{{yk}} = {edition.number(model.f_yk)} MPa"),
    ]
    sections = [(say(heading), [say(text) for text in texts]) for heading, texts in _SECTIONS.items()]
    subject = say("Charts for the redistribution and plastic design of continuous beams and slabs")
    return Preface(subject, facts, sections, on_rules(uses, edition))
