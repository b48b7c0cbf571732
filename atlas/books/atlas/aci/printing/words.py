"""The charts and volumes of the ACI atlas in words."""

from atlas.books.atlas.aci.config import NOMINAL, SECTION, SLENDER, TENSION, Chart, Volume
from atlas.books.common import wording
from atlas.mechanics.codes import aci
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

FORMS = {
    SECTION: Phrase("Section in compression"),
    SLENDER: Phrase("Slender column"),
    TENSION: Phrase("Section in tension"),
    NOMINAL: Phrase("Nominal strength"),
}
_CONFINEMENTS = {aci.TIED: Phrase("tied"), aci.SPIRAL: Phrase("spiral")}


def section_name(edition: Edition, volume: Volume) -> str:
    column = volume.column(volume.options.fc_ksi[0], 0.8, 0.8)
    return f"{wording.section_name(edition, column)}, {edition.say(_CONFINEMENTS[volume.confinement])}"


def strength(edition: Edition, f_c: float) -> str:
    return f"*f*′_{{c}} = {edition.number(f_c)} ksi"


def values(edition: Edition, chart: Chart) -> str:
    first, second = edition.number(chart.gamma_1), edition.number(chart.gamma_2)
    gammas = [f"γ = {first}"] if first == second else [f"γ_{{1}} = {first}", f"γ_{{2}} = {second}"]
    slenderness = [f"*k* l_{{u}}/*r* = {edition.number(chart.slenderness)}"] if chart.slenderness else []
    return edition.listing([strength(edition, chart.f_c), *gammas, *slenderness])
