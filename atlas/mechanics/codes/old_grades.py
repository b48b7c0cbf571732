"""Grades as old drawings write them, each with its characteristic strength in MPa and the source of that."""

import re
from typing import NamedTuple
from unicodedata import normalize

from atlas.mechanics.codes.provenance import MEMORY, OFFICIAL, SECONDARY, Evidence


class OldGrade(NamedTuple):
    name: str
    strength: float
    """f_ck of a cylinder, or f_yk."""
    evidence: Evidence
    ductility: str | None = None
    class_of_1988: str | None = None
    """The class of DIN 1045:1988 that it equals."""


_SINCE_1972 = Evidence(grade=SECONDARY, source="Der Prüfingenieur 34 (2009), Tab. 4")
# The table gives a range for each grade, and these are its lower ends. They were read in a quotation only.
_BEFORE_1972 = Evidence(grade=SECONDARY, source="Schnell, Fischer, Loch (2008), Tab. 2.1", is_weak=True)
# The table has kp/cm². Ten of them count as 1 MPa, as in the later names of these steels, such as BSt 420/500.
_DIN_1045_OF_1972 = Evidence(grade=OFFICIAL, source="DIN 1045:1972, Tab. 6")
_STEEL_LEXICON = Evidence(grade=SECONDARY, source="Kerschgens, Stahllexikon, Betonstabstahl")
_ITALIAN_MANUAL = Evidence(grade=SECONDARY, source="Edilizia, Strutture in calcestruzzo armato, p. 33", is_weak=True)
_FROM_MEMORY = Evidence(grade=MEMORY)

_BY_NOMINAL_STRENGTH = {15: 11.6, 25: 19.3, 35: 27.1, 45: 34.8, 55: 42.5}
_EAST_GERMAN = {10: 7.4, 15: 11.0, 20: 14.7, 25: 18.4, 35: 25.8, 45: 33.1, 55: 40.5}

CONCRETES = (
    OldGrade("B 225", 10.1, _BEFORE_1972),
    OldGrade("B 300", 15.5, _BEFORE_1972),
    *(OldGrade(name, 7.7, _SINCE_1972) for name in ("Bn 100", "B 10")),
    *(
        OldGrade(name, f_ck, _SINCE_1972, class_of_1988=f"B{cube}")
        for cube, f_ck in _BY_NOMINAL_STRENGTH.items()
        for name in (f"Bn {10 * cube}", f"B {cube}")
    ),
    *(OldGrade(f"Bk {cube}", f_ck, _SINCE_1972) for cube, f_ck in _EAST_GERMAN.items()),
)

STEELS = (
    *(
        OldGrade(f"BSt {name}", f_yk, _DIN_1045_OF_1972)
        for f_yk, names in {
            220.0: ("22/34", "I G", "I R"),
            420.0: ("42/50", "III U", "III K"),
            500.0: ("50/55", "IV G", "IV P", "IV R"),
        }.items()
        for name in names
    ),
    OldGrade("BSt IV S", 500.0, _STEEL_LEXICON, "B"),
    OldGrade("BSt I", 220.0, _FROM_MEMORY),
    OldGrade("BSt III S", 420.0, _FROM_MEMORY, "B"),
    OldGrade("BSt IV", 500.0, _FROM_MEMORY),
    OldGrade("BSt IV M", 500.0, _FROM_MEMORY, "A"),
    OldGrade("FeB 38k", 375.0, _ITALIAN_MANUAL),
    OldGrade("FeB 44k", 430.0, _ITALIAN_MANUAL),
)

# These letters tell the surface and the making of a bar, and leave its strength as it is.
_FINISH = re.compile(r"(?<=\d)[grp][uk]$|(?:(?<=^bsti)|(?<=^bstiv))[abuk]$")


def spelled(name: object) -> str:
    """In lower case and without spaces. 'St' and 'Betonstahl' become 'bst'."""
    text = re.sub(r"[\s_-]", "", normalize("NFKC", str(name))).lower().replace(",", ".").rstrip(".")
    return re.sub(r"^(betonstahl|st)(?=i|\d\d/)", "bst", text)


_CONCRETES = {spelled(grade.name): grade for grade in CONCRETES}
_STEELS = {spelled(grade.name): grade for grade in STEELS}


def concrete(name: object) -> OldGrade | None:
    """'Bn250' has f_ck = 19.3 MPa. None for any name that is not one of CONCRETES."""
    return _CONCRETES.get(spelled(name))


def steel(name: object) -> OldGrade | None:
    """'BSt 42/50 RK' has f_yk = 420 MPa. None for any name that is not one of STEELS."""
    return _STEELS.get(_FINISH.sub("", spelled(name)))
