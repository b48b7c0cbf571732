"""The keys of a Column as headers of a table."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from atlas.mechanics.codes.grades import ACI_KEYS, with_grades_read
from atlas.mechanics.columns.column import Column
from atlas.tabular.numbers import number
from atlas.tabular.records import Field, plain_name
from atlas.tools.carried import CODE_SUFFIX
from atlas.tools.problems import InputError

_POINT_LISTS = ("bar_positions", "concrete_table", "steel_table")

_QUANTITIES = (
    dict.fromkeys(("f_ck", "f_yk", "f_tk", "E_cm", "E_s"), "stress")
    | dict.fromkeys(("e_c", "e_cu", "e_uk", "e_su"), "strain")
    | dict.fromkeys(("code", "concrete", "law", "steel", "situation", "ductility", "tension_stiffening"), "text")
    | dict.fromkeys(("shape", "layout", "net", "first_order", "imperfection", "integration", *_POINT_LISTS), "text")
    | {"tilt": "tilt", "confinement": "text"}
)

_HEADERS = {
    "code": ("standard", "Norm", "Vorschrift"),
    "concrete": ("class", "concrete class", "concrete grade", "Beton", "Betonklasse", "Betongüte", "Festigkeitsklasse"),
    "law": ("Arbeitslinie", "Stoffgesetz"),
    "steel": ("steel grade", "Stahl", "Betonstahl", "Stahlsorte"),
    "shape": ("section", "Form", "Querschnitt", "Querschnittsform"),
    "layout": ("Anordnung", "Bewehrungsanordnung"),
    "phi_ef": ("phi_eff", "φef", "φeff", "creep", "Kriechzahl"),
    "tilt": ("Schiefstellung",),
    "situation": ("Bemessungssituation",),
    "bars": ("Stabanzahl",),
}

_GERMAN = {
    "rechteck": "rectangle", "kreis": "circle", "kreisring": "annulus", "ecken": "corners", "eckbewehrung": "corners",
    "umfang": "perimeter", "vierseitig": "perimeter", "obenunten": "top-bottom", "linksrechts": "left-right",
    "zweiringe": "two-rings", "einzelstaebe": "bars", "parabel": "parabola", "nichtlinear": "nonlinear",
    "konstant": "constant", "dreieck": "triangular", "staendig": "persistent", "aussergewoehnlich": "accidental",
    "fertigteil": "precast", "bestand": "existing", "wahr": "true", "ja": "true", "falsch": "false", "nein": "false",
    "rectangular": "rectangle", "circular": "circle", "ties": "tied", "buegel": "tied", "wendel": "spiral",
    "brand": "fire",
}  # fmt: skip

_RATIO = Field("number", possible=(0.0, 999.0))

COLUMN_FIELDS = {
    key: (Field(_QUANTITIES[key]) if key in _QUANTITIES else _RATIO)._replace(
        aliases=_HEADERS.get(key, ()), required=key in ("code", "layout"), file_suffix=CODE_SUFFIX * (key == "code")
    )
    for key in ("code", "concrete", "shape", "layout", *Column.model_fields)
}

LOAD_FIELDS = {
    "l0y_b": _RATIO,
    "l0z_h": _RATIO,
    "omega": _RATIO._replace(aliases=("ω", "omega_tot")),
    "nu": _RATIO._replace(aliases=("ν",)),
    "psi": Field("angle", ("ψ",)),
    "mu": _RATIO._replace(aliases=("μ",)),
}

NAME_FIELDS = {"id": Field("text", ("no", "Nr")), "name": Field("text"), "case": Field("text", ("Lastfall", "Fall"))}


def settings_of(values: Mapping[str, Any]) -> dict[str, Any]:
    """The keys of a Column among a record's values. A zero hole or inner cover means none."""
    return with_grades_read(
        {
            key: _read(key, value) if type(value) is str else value
            for key, value in values.items()
            if (key in COLUMN_FIELDS or key in ACI_KEYS) and not (key in ("hole", "inner_cover") and value == 0)
        }
    )


@lru_cache(maxsize=4096)
def _read(key: str, text: str) -> Any:
    return _points(key, text) if key in _POINT_LISTS else _GERMAN.get(plain_name(text), text)


def _points(key: str, text: str) -> tuple[tuple[float, ...], ...]:
    """From '[[0.4, 0.3], ...]', or with decimal commas from '(0,4; 0,3) ...'."""
    groups = re.findall(r"[\[(]([^][()]*)[\])]", text)
    if not groups or re.search(r"\w", re.sub(r"[\[(][^][()]*[\])]", "", text)):
        raise InputError(f"{key}: put each point in brackets, as in [[0.4, 0.4], [-0.4, 0.4], ...]")
    try:
        return tuple(
            tuple(
                number(part.strip(), "," if "," in part else ".")
                for part in (group.split(";") if ";" in group else re.split(r",\s*|(?<=\d)\s+(?!,)", group.strip()))
            )
            for group in groups
        )
    except ValueError as error:
        raise InputError(f"{key}: {str(error).partition(';')[0]}") from None


def column_of(settings: Mapping[str, Any]) -> Column:
    return _column(tuple(settings.items()))


@lru_cache(maxsize=4096)
def _column(settings: tuple[tuple[str, Any], ...]) -> Column:
    return Column(**dict(settings))
