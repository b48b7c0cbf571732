"""The assumptions that each page states."""

from atlas.books.families.book import Note
from atlas.books.families.family import Caution
from atlas.books.plastic.printing.terms import SHORT_STEEL
from atlas.mechanics.plastic.chord import steel_of
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

MODEL_VALUE = Caution(
    Phrase(
        "**A model’s value, not a code’s**: the tension chord after Gitz (2025), with mean values and no safety factor."
    )
)
NO_PROOF = Caution(
    Phrase(
        "It proves nothing, even with the margin: its rotation capacity is up to about five times that of EN 1992-1-1†."
    )
)
CLASS_A = Caution(Phrase("EN 1992-1-1, 5.6.3†, advises against steel of class A in plastic analysis."))
DAGGER = Caution(Phrase("†Not checked against the printed standard."))
OF_PLASTIC_ANALYSIS = CLASS_A, DAGGER
OF_THE_CODES_CURVE = (
    Caution(
        Phrase("**†The capacity of EN 1992-1-1, Fig. 5.6N, is from memory: compare it with your standard and annex.**")
    ),
    CLASS_A,
)
MODEL_BESIDE = Caution(
    Phrase("The tension chord after Gitz (2025) is a model without a safety factor, and proves nothing.")
)
OF_THE_CHORD = MODEL_VALUE, *(caution._replace(when={"steel": "A"}) for caution in OF_PLASTIC_ANALYSIS)
OF_ITS_CAPACITY = MODEL_VALUE, NO_PROOF, CLASS_A._replace(when={"steel": "A"}), DAGGER


def unchecked(edition: Edition) -> str:
    return edition.say("Not checked against the printed standard.")


def mean_law(edition: Edition, model: PlasticModel, d_h: float) -> Note:
    number, code = edition.number, model.rules.title
    values = f"f_{{y}} = {number(model.f_yk)}\u00a0MPa, β_{{1}}β_{{2}} = {number(model.beta)}, *d*/*h* = {number(d_h)}"
    return edition.say("Method"), edition.say(
        "DAfStb Heft 425: mean values f_{cm}, f_{ctm} and E_{cm} of {code}, with tension stiffening; {values}; no "
        "compression steel. {unchecked}",
        code=code,
        values=values,
        unchecked=unchecked(edition),
    )


def steels(edition: Edition, model: PlasticModel, names: tuple[str, ...]) -> Note:
    number, parts = edition.number, []
    for name in names:
        steel = steel_of(name, model.f_yk)
        text = edition.say("{stress}\u00a0MPa at {strain}\u00a0‰", stress=number(steel.f_su), strain=number(steel.e_su))
        if steel.e_sh:
            text += " " + edition.say("(hot-rolled, level to {strain}\u00a0‰)", strain=number(steel.e_sh))
        parts.append(f"**{SHORT_STEEL.label(edition, name)}** {text}")
    least = edition.say("the least f_{su} and ε_{su} of EN 1992-1-1, Annex C")
    return edition.say(
        "Steel"
    ), f"f_{{sy}} = {number(model.f_yk)}\u00a0MPa; {least}: {edition.listing(parts)}. {unchecked(edition)}"


def hinge(edition: Edition, model: PlasticModel, concrete: str, d_h: float, *, states_spacing: bool = True) -> Note:
    number, values = edition.number, model.concrete(concrete)
    facts = [
        f"f_{{cc}} = f_{{cm}} = {number(values.f_cc)}\u00a0MPa",
        f"E_{{c}} = {number(values.modulus / 1000, 1)} GPa",
        edition.say("stress block {stress}\u00a0MPa", stress=number(values.block, 1)),
        f"ε_{{cu}} = {number(values.e_cu)}\u00a0‰",
        f"*d*/*h* = {number(d_h)}",
        *[f"λ = {number(model.spacing_factor)}"] * states_spacing,
    ]
    cracks = edition.say("Spacing of cracks") + " *s* = λ *D* (1 − ρ_{eff})/(4 ρ_{eff}), h_{eff} = 2 (*h* − *d*)"
    return edition.say("Section"), f"{concrete}: {edition.listing(facts)}. {cracks}."
