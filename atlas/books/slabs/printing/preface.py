"""The title page and the assumptions of a slab book."""

from atlas.books.common.on_rules import on_rules
from atlas.books.deflection.printing import notes as beam_notes
from atlas.books.families.book import Preface
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing import notes
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs import scope
from atlas.paper.edition import Edition
from atlas.register.usage import uses_of_deflection
from atlas.tools.phrases import Phrase

_SECTIONS = {
    Phrase("The model"): (
        Phrase(
            "A panel is a rectangle under uniform load. Its short side *a* runs along *x*. Its corners are held down, "
            "and it has steel in four layers that are not curtailed. Both directions have the same effective depth."
        ),
        Phrase(
            "The cracked slab is a grillage of rigid bars, with springs for bending and twist. One law couples them, "
            "so that no moment in any direction passes what the steel carries. The charts use 24 cells along *a*, "
            "and more where a column needs them. Poisson’s ratio is zero there, so spans crack a little late and "
            "corners early."
        ),
        Phrase(
            "Steel for strength follows from 1.35 *g* + 1.5 *q*, with f_{cd} = 0.85 f_{ck}/1.5, f_{yd} = f_{yk}/1.15 "
            "and *x*/*d* ≤ 0.45. It is never less than takes the cracking moment at f_{yk}. Shear and punching are "
            "not checked."
        ),
    ),
    Phrase("Limits"): (
        scope.LEFT_OUT,
        Phrase(
            "A clamped edge is the mirror line of an equal, loaded neighbour. A neighbour that is shorter or unloaded "
            "clamps less, and the slab sags more. Edge and corner panels of flat slabs sag more than the inner panel, "
            "and are not covered. Nor are free edges, openings and point loads."
        ),
        Phrase(
            "**The loads of charts P5 to P8 are values of a model, without any safety factor.** They explain and "
            "compare; they replace no check by a code. Tensile membrane action, which lets a thin slab carry more at "
            "a great deflection, is left out."
        ),
        notes.NO_CODE_METHOD.text,
    ),
    Phrase("Sources"): (
        Phrase(
            "The grillage follows Gitz (2025), with a coupled law in place of his separate limits on bending and "
            "twist, which can overrate a slab by 40 %. The long-term section follows Strohbusch (2010), the thrust "
            "Fujii (1979), and the second opinion on arching Park and Gamble (1980)."
        ),
    ),
}


def preface(options: Options, model: DeflectionModel, edition: Edition) -> Preface:
    say = edition.say
    facts = [
        (say("Methods"), "Gitz (2025); Strohbusch (2010); Fujii (1979)"),
        (say("Concrete"), ", ".join(options.concrete)),
        (say("Steel"), f"f_{{yk}} = {edition.number(model.f_yk)} MPa"),
        (say("Limit"), f"*a*/{edition.number(options.limit)}"),
    ]
    sections = [(say(heading), [say(text) for text in texts]) for heading, texts in _SECTIONS.items()]
    sections[0][1].append(beam_notes.method(edition, model, options.code)[1])
    return Preface(
        say("Charts for two-way and flat slabs of reinforced concrete"),
        facts,
        sections,
        on_rules(uses_of_deflection(model, options.code), edition),
    )
