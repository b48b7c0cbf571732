"""The cover of a real column, from its surroundings and its bars. Lengths are in m."""

import re
from collections.abc import Iterator

from atlas.mechanics.codes import aci_detailing
from atlas.mechanics.codes.aci import INCH
from atlas.mechanics.codes.cover import CORROSIVE, LIVES, WITHOUT_COVER, bond_cover
from atlas.mechanics.materials.laws import laws_of
from atlas.members.load_case import LoadCase
from atlas.tools.problems import InputError, Message

_EUROPEAN = (*CORROSIVE, *WITHOUT_COVER)
_SPELLINGS = {name.upper(): name for name in (*_EUROPEAN, *aci_detailing.EXPOSURES)} | {"XO": "X0", "W0": "WO"}
_SLACK = 5e-5


def exposures_in(text: str) -> tuple[str, ...]:
    """From a cell such as "XC4, XD1", "xc 3", "XC3/4" or "weather"."""
    names: list[str] = []
    for word in re.findall(r"[^\s,;/+&]+", re.sub(r"(?i)\b(X[A-Z]?)[\s-]+(?=\d)", r"\1", text)):
        spelling = names[-1][:2] + word if names and word.isdigit() else word.upper()
        if spelling not in _SPELLINGS:
            raise InputError(
                f"exposure: '{word}' is not known; write X0, XC1 to XC4, XD1 to XD3 or XS1 to XS3, with any of XF, XA "
                f"and XM beside it, or under ACI 318 one of {', '.join(aci_detailing.EXPOSURES)}"
            )
        names.append(_SPELLINGS[spelling])
    return tuple(dict.fromkeys(names))


def cover_faults(case: LoadCase) -> Iterator[str]:
    """Why the surroundings give no cover under this code, each with its cure."""
    given, column = case.wishes.surroundings, case.column
    if given.life not in LIVES:
        yield Message(f"life: the cover is known for 50 and 100 years, and not {given.life:g}; write one of these")
    if faults := list(_faults_under_aci(case) if column.is_aci else _european_faults(case)):
        yield from faults
    elif given.c_nom and given.c_nom < (least := _asked_by_surroundings(case)) - _SLACK:
        cover = f"{least / INCH:g} in" if column.is_aci else f"{1000 * least:g} mm"
        asking = " with ".join([*given.exposures, *["c_min_dur"] * bool(given.c_min_dur)])
        yield Message(f"c_nom: {asking} asks for {cover} over the links; raise c_nom, or leave it out")


def nominal_cover(case: LoadCase, link: float) -> float:
    """c_nom over links of this diameter."""
    given = case.wishes.surroundings.c_nom
    if case.column.is_aci:
        return max(given, _asked_by_surroundings(case)) if given else _tie_cover(case)
    return max(given or 0.0, _asked_by_surroundings(case), _for_bond(case, link))


def axis_distance(case: LoadCase, bar: float, link: float) -> float:
    """The least d1 for these diameters. Under every code, a bar has at least its diameter of cover."""
    exposures = case.wishes.surroundings.exposures
    of_bar = aci_detailing.cover_of_bar(exposures, bar) if case.column.is_aci else _for_bond(case, bar)
    return max(nominal_cover(case, link) + link, of_bar, bar) + bar / 2


def _for_bond(case: LoadCase, diameter: float) -> float:
    rules = case.column.rules.cover
    return rules.nominal(bond_cover(diameter, case.detailing.aggregate), 0.0) if rules else 0.0


def _tie_cover(case: LoadCase) -> float:
    return aci_detailing.cover_of_ties(case.wishes.surroundings.exposures)


def _asked_by_surroundings(case: LoadCase) -> float:
    """c_nom for durability alone. With several exposures, and a c_min_dur beside them, the greatest counts."""
    given, rules = case.wishes.surroundings, case.column.rules.cover
    if case.column.is_aci:
        return _tie_cover(case) if given.exposures else 0.0
    if not (rules and (given.exposures or given.c_min_dur)):
        return 0.0
    f_ck = laws_of(case.column).design.f_ck
    covers = [rules.for_durability(exposure, given.life, f_ck) for exposure in given.exposures]
    c_min_dur = max([*covers, given.c_min_dur or 0.0])
    return rules.nominal(0.0, c_min_dur) if c_min_dur else 0.0


def _faults_under_aci(case: LoadCase) -> Iterator[str]:
    given, code = case.wishes.surroundings, case.column.code
    if foreign := [name for name in given.exposures if name in _EUROPEAN]:
        yield Message(f"exposure: {code} has no class {foreign[0]}; write one of {', '.join(aci_detailing.EXPOSURES)}")
    if given.c_min_dur:
        yield Message(f"c_min_dur: {code} has no use for it; give the exposure, or the cover over the ties as c_nom")


def _european_faults(case: LoadCase) -> Iterator[str]:
    given, code, rules = case.wishes.surroundings, case.column.code, case.column.rules.cover
    is_left_to_exposure = given.exposures and not (given.c_min_dur or given.c_nom)
    if rules is None:
        if given.exposures or given.c_min_dur:
            key = "exposure" if given.exposures else "c_min_dur"
            yield Message(f"{key}: the cover of {code} is not offered; give c_nom or d1 in its place")
    elif foreign := [name for name in given.exposures if name not in _EUROPEAN]:
        yield Message(f"exposure: '{foreign[0]}' belongs to ACI 318; under {code}, write a class such as XC3")
    elif is_left_to_exposure and not rules.durability:
        yield Message(f"exposure: under {code} the class alone does not set the cover; give c_min_dur or c_nom too")
    elif is_left_to_exposure and not any(name in CORROSIVE for name in given.exposures):
        yield Message(f"exposure: {' '.join(given.exposures)} sets no cover; add the class of corrosion, such as XC4")
