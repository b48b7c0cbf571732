"""The cautions and assumptions that the pages state."""

from atlas.books.families.book import Note
from atlas.books.families.family import Caution
from atlas.books.plastic.printing.terms import SHORT_STEEL
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing.terms import Supports
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.plastic.chord import steel_of
from atlas.mechanics.plastic.slabs import EDGE_CASES
from atlas.mechanics.slabs import scope
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

LEFT_OUT = Caution(scope.LEFT_OUT)
NO_CODE_METHOD = Caution(
    Phrase(
        "**Membrane action is not a code design method.** The failure is brittle, the neighbours must take the "
        "thrust, the restraint is rarely known, and creep is left out."
    )
)
ON_EDGES = LEFT_OUT, *(Caution(scope.CLAMPED, {"edges": name}) for name, clamped in EDGE_CASES.items() if any(clamped))
ON_COLUMNS = LEFT_OUT, Caution(scope.INNER_PANEL)


def scope_of(supports: Supports) -> tuple[Caution, ...]:
    return ON_COLUMNS if supports.is_flat else ON_EDGES


def lasting_cracks(model: DeflectionModel, effect: Phrase) -> tuple[Caution, ...]:
    """The plain method keeps no cracks in a beam either."""
    return () if model.is_plain else (Caution(effect),)


def hinges(edition: Edition, options: Options, model: DeflectionModel) -> Note:
    say, number = edition.say, edition.number
    steels = [
        f"**{SHORT_STEEL.label(edition, name)}** "
        + say("{stress}\u00a0MPa at {strain}\u00a0‰", stress=number(steel.f_su), strain=number(steel.e_su))
        for name in options.steel
        for steel in [steel_of(name, model.f_yk)]
    ]
    return say("Section"), say(
        "Four layers, not curtailed; *d*/*h* = {d_h}; f_{cm}, ε_{cu} = 5\u00a0‰, cracks at their widest spacing. "
        "f_{sy} = {f_sy}\u00a0MPa; f_{su} and ε_{su}: {steels}. The slab fails when the plastic rotation within 2 *d* "
        "reaches the capacity of the tension chord.",
        d_h=number(options.d_h),
        f_sy=number(model.f_yk),
        steels=edition.listing(steels),
    )


def yield_line_load(edition: Edition, *, is_flat: bool) -> Note:
    say = edition.say
    roof = say(
        "On edges it is 24 *m*/[*l*^{2} ((3 + *r*^{2})^{1/2} − *r*)^{2}]. Multiply each side by 2/(k_{1} + k_{2}), "
        "with *k* = 1 for a simple end and (1 + *m*′/*m*)^{1/2} for a clamped one. *l* is the lesser result, and *r* "
        "the lesser over the greater."
    )
    fold = say("In a flat slab it is 8 (*m* + *m*′)/[*b* (*b* − *c*)].")
    moments = say("The yield-line load, with the ultimate moments *m* of the bottom and *m*′ of the top.")
    return "q_{YL}", f"{moments} {fold if is_flat else roof}"
