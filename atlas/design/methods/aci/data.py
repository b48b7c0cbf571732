"""The head of a column's calculation sheet under ACI 318: its section, its materials and the rules in force."""

from atlas.books.common import wording
from atlas.design.designs import ColumnDesign
from atlas.mechanics.codes import aci
from atlas.mechanics.materials.laws import laws_of
from atlas.members.load_case import MAGNIFIER, LoadCase
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.tools.phrases import Phrase

METHOD = (
    Phrase(
        "**Strength under ACI 318-19.** The edge strain is 3 ‰, and the concrete has 0.85 *f*′_{c} over β_{1} *c*, "
        "less what the bars in it displace. φ follows the strain ε_{t} of the outermost steel. The end sections are "
        "checked with their own moments. Chosen and given bars are checked singly; fire and the rules for "
        "earthquakes are not checked."
    ),
    Phrase("**Utilisation** is one over the factor by which all forces can grow together."),
)
_STIFFNESSES = {
    "a": "0.4 E_{c} I_{g}/(1 + β_{dns})",
    "b": "(0.2 E_{c} I_{g} + E_{s} I_{se})/(1 + β_{dns})",
    "c": "E_{c} *I*/(1 + β_{dns}); "
    "0.35 ≤ *I*/I_{g} = (0.8 + 25 ρ_{g}) (1 − M_{2}/(P_{u} *h*) − 0.5 P_{u}/P_{0}) ≤ 0.875",
}


def data_rows(design: ColumnDesign, edition: Edition) -> list[tuple[str, str]]:
    case, say, number = design.governing.case, edition.say, edition.number
    column, units, f_c = case.column, case.units, case.column.f_cd

    def stresses(*values: tuple[str, float]) -> list[str]:
        return [f"{symbol} = {units.stress.text(edition, value)}" for symbol, value in values]

    sizes = [f"*b* = {units.side.text(edition, case.b)}", f"*h* = {units.side.text(edition, case.h)}"]
    sizes.append(f"A_{{g}} = {units.area.text(edition, case.area)}")
    section = [wording.section_name(edition, column), *sizes, *wording.covers(edition, column)]
    concrete = [
        *stresses(("*f*′_{c}", f_c), ("E_{c}", aci.concrete_modulus(f_c))),
        f"β_{{1}} = {number(aci.beta_1(f_c), 3)}",
    ]
    steel = stresses(("f_{y}", column.f_yd), ("E_{s}", column.E_s or column.rules.steel_modulus))
    steel.append(f"ε_{{ty}} = {number(laws_of(column).steel.e_yd, 2)} ‰")
    shown = (each.case for case_design in design.cases for each in case_design.by_each_method)
    equations = {each.aci.equation for each in shown if each.aci and each.method == MAGNIFIER}
    least, greatest = (
        f"{number(100 * ratio)} % A_{{g}} = {units.area.text(edition, ratio * case.area)}"
        for ratio in (case.detailing.least_ratio, case.detailing.greatest_ratio)
    )
    return [
        (say("Section"), edition.listing(section)),
        (say("Code"), f"{verbatim(column.rules.title)}: {_confinement(case, edition)}"),
        (say("Concrete"), edition.listing(concrete)),
        (say("Steel"), edition.listing(steel)),
        *(
            (
                say("Stiffness"),
                f"6.6.4.4.4 ({equation}): (*EI*)_{{eff}} = {_STIFFNESSES[equation].replace('.', number(0.1)[1])}",
            )
            for equation in sorted(equations)
        ),
        (say("Limits"), f"{least} ≤ A_{{st}} ≤ {greatest}"),
    ]


def _confinement(case: LoadCase, edition: Edition) -> str:
    column, number = case.column, edition.number
    rules = edition.say(
        "φ = {phi} up to ε_{ty} and 0.90 from ε_{ty} + 3 ‰, P_{n,max} = {share} P_{0}.",
        phi=number(column.confined.phi, 2),
        share=number(column.confined.axial_share, 2),
    )
    return f"{edition.say('Spiral') if column.confinement == aci.SPIRAL else edition.say('Tied')}; {rules}"
