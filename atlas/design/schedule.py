"""A schedule of real columns, one row a load case. Lengths are in m, forces in kN."""

from collections.abc import Iterator
from itertools import product
from math import pi, sqrt
from typing import Any, NamedTuple

from atlas.columns.fields import COLUMN_FIELDS, column_of, settings_of
from atlas.member.column import MOST_SLENDERNESS, Column
from atlas.problems import InputError
from atlas.section.geometry import Section
from atlas.settings import choice
from atlas.tabular.records import Field, Record, Table, plain_name, refuse

MOST_ROWS = 100_000
MOMENTS = ("My_top", "My_bottom", "Mz_top", "Mz_bottom")

_ENDS = {
    "top": ("top", "head", "oben", "o", "Kopf"),
    "bottom": ("bottom", "bot", "base", "foot", "unten", "u", "Fuß"),
    "": ("",),
}
_SYSTEMS = {"ausgesteift": "braced", "unverschieblich": "braced", "kragstuetze": "cantilever"}
_RELATIVE = {"cover_y": "b", "cover_z": "h", "hole": "h", "inner_cover": "h"}
_PLAUSIBLE = {
    "b": (0.05, 10.0), "h": (0.05, 10.0), "cover_y": (0.008, 0.5), "cover_z": (0.008, 0.5), "hole": (0.02, 10.0),
    "inner_cover": (0.008, 0.5), "l0y": (0.2, 400.0), "l0z": (0.2, 400.0), "length": (0.2, 400.0),
    "bar_diameter": (0.005, 0.06),
}  # fmt: skip


def _moment(axis: str, end: str) -> Field:
    stems = (f"M{axis}", f"MEd{axis}", f"M{axis}Ed", f"MSd{axis}", f"M{axis}d", f"M0{axis}")
    return Field("moment", tuple(map("".join, product(stems, _ENDS[end]))))


FIELDS = (
    {
        "column": Field(
            "text", ("name", "id", "member", "Stütze", "Stutze", "Pos", "Position", "Bauteil"), required=True
        ),
        "case": Field(
            "text", ("load case", "LC", "combination", "Lastfall", "LF", "LK", "Kombination", "Lastkombination")
        ),
        "b": Field("length", ("width", "Breite")),
        "h": Field("length", ("depth", "diameter", "Höhe", "Dicke", "Durchmesser"), required=True),
        "l0y": Field("length", ("Knicklänge y", "Ersatzlänge y", "sky"), required=True),
        "l0z": Field("length", ("Knicklänge z", "Ersatzlänge z", "skz"), required=True),
        "N": Field("force", ("NEd", "NSd", "Nd", "axial force", "Normalkraft", "Längskraft"), required=True),
    }
    | {f"M{axis}_{end}".rstrip("_"): _moment(axis, end) for axis in "yz" for end in _ENDS}
    | COLUMN_FIELDS
    | {
        "cover_y": Field("length", ("b1", "d1y", "Randabstand y", "Achsabstand y")),
        "cover_z": Field("length", ("h1", "d1z", "Randabstand z", "Achsabstand z")),
        "d1": Field("length", ("axis distance", "Randabstand", "Achsabstand")),
        "hole": Field("length", ("inner diameter", "Innendurchmesser")),
        "inner_cover": Field("length"),
        "system": Field("text", ("support", "Lagerung")),
        "length": Field("length", ("l", "Länge", "Stützenlänge")),
        "As": Field("area", ("As_prov", "As provided", "As_vorh", "vorh As", "As_tot")),
        "bar_diameter": Field("length", ("ds", "Stabdurchmesser")),
    }
)


class LoadCase(NamedTuple):
    row: int
    """Its place among the schedule's load cases."""
    name: str
    case: str
    column: Column
    """With the code's tilt for this member, and its shape of first-order moment."""
    b: float
    h: float
    l0y: float
    l0z: float
    force: float
    """Negative in compression."""
    moments: tuple[float, ...]
    """As in MOMENTS."""
    system: str
    given_steel: float | None

    @property
    def area(self) -> float:
        return self.column.area * self.b * self.h

    @property
    def steel_per_omega(self) -> float:
        return self.area * self.column.f_cd / self.column.f_yd


def load_cases(table: Table, compression: str | None) -> list[LoadCase]:
    """Raises the faults of all rows at once."""
    faults = table.faults + list(_header_faults(table))
    if compression is None and (positive := next((record for record in table.records if record.values["N"] > 0), None)):
        faults.append(
            f"{positive.place}: N is positive, which may mean tension or compression; "
            "give --compression negative or --compression positive"
        )
    cases: list[LoadCase] = []
    firsts: dict[str, LoadCase] = {}
    seen = set()
    for record in [] if any(_header_faults(table)) else table.records:
        try:
            case = _load_case(record, table.keys, len(cases), -1 if compression == "positive" else 1)
        except ValueError as error:
            faults += [f"{record.place}: {line}" for line in str(error).splitlines()]
            continue
        if (case.name, case.case) in seen:
            faults.append(f"{record.place}: column {case.name} has the case '{case.case}' twice; rename one")
        if _built(case) != _built(firsts.setdefault(case.name, case)):
            faults.append(
                f"{record.place}: column {case.name} has another section, material or steel in an earlier row; rename "
                "one"
            )
        seen.add((case.name, case.case))
        cases.append(case)
    refuse(faults)
    return cases


def _header_faults(table: Table) -> Iterator[str]:
    source = (table.records[0].place if table.records else table.faults[0]).split(", row ")[0]
    for axis in ("My", "Mz"):
        given = {key for key in table.keys if key.startswith(axis)}
        if given not in (set(), {axis}, {f"{axis}_top", f"{axis}_bottom"}):
            yield f"{source}: give either {axis}, or both {axis}_top and {axis}_bottom"
    if not any(key.startswith(("My", "Mz")) for key in table.keys):
        yield f"{source}: there is no moment; give My or Mz, or their values at top and bottom, even if they are zero"
    if "d1" in table.keys and {"cover_y", "cover_z"} & set(table.keys):
        yield f"{source}: give either d1, or cover_y and cover_z"


def _built(case: LoadCase) -> tuple[Any, ...]:
    """What cannot change from one load case to the next."""
    keys = ("code", "concrete", "f_yk", *Section.model_fields)
    return case.b, case.h, case.given_steel, *(getattr(case.column, key) for key in keys)


def _load_case(record: Record, keys: list[str], row: int, sign: int) -> LoadCase:
    values = dict(record.values)
    if "d1" in values:
        values["cover_y"] = values["cover_z"] = values["d1"]
    if str(settings_of(values).get("shape")).lower() in ("circle", "annulus"):
        if values.setdefault("b", values["h"]) != values["h"] or values.pop("cover_y", None) not in (
            None,
            values.get("cover_z"),
        ):
            raise InputError(
                "a round section has one diameter and one cover: make b equal h, and cover_y equal cover_z"
            )
    else:
        values.setdefault("cover_y", None)
    _check_values(values, keys)
    b, h = values["b"], values["h"]
    moments = tuple(values.get(key, values.get(key[:2], 0.0)) for key in MOMENTS)
    system = choice(
        _SYSTEMS.get(plain_name(values.get("system", "")), values.get("system", "braced")), ("braced", "cantilever")
    )

    settings = settings_of(
        values | {key: round(values[key] / values[side], 12) for key, side in _RELATIVE.items() if key in values}
    )
    may_taper = system == "cantilever" and moments[0] == moments[2] == 0
    column = column_of({"first_order": "triangular" if may_taper else "constant"} | settings)
    if column.first_order == "triangular" and not may_taper:
        raise InputError("first_order: 'triangular' needs a cantilever with no moment at its top")
    if "length" in values and column.tilt is None:
        factor = min(max(2 / sqrt(values["length"]), column.rules.detailing.least_height_factor), 1.0)
        column = column_of({"first_order": column.first_order, "tilt": column.rules.tilt * factor} | settings)

    case = LoadCase(
        row, values["column"], values.get("case", str(row + 1)), column, b, h, values["l0y"], values["l0z"],
        sign * values["N"] + 0.0, moments, system, _given_steel(values, column),
    )  # fmt: skip
    unit = 1000 * case.area * column.f_cd
    if abs(case.force) > 20 * unit or max(map(abs, moments)) > 20 * unit * min(b, h):
        raise InputError(f"the forces are over 20 times what the concrete carries ({unit:.0f} kN); check their units")
    if case.given_steel is not None and not (case.given_steel == 0 or 1e-4 <= case.given_steel / case.area <= 0.25):
        raise InputError(f"the steel is {100 * case.given_steel / case.area:.3g} % of the section; check its unit")
    return case


def _check_values(values: dict[str, Any], keys: list[str]) -> None:
    needed = [
        "b",
        "cover_z",
        *(key for key in keys if key.startswith(("My", "Mz")) or key in ("phi_ef", "system", "case")),
    ]
    needed += ["cover_y"] * ("cover_y" in values)
    faults = [f"{key} is missing; fill it in" for key in needed if values.get(key) is None]
    for key, (low, high) in _PLAUSIBLE.items():
        value = values.get(key)
        if value is not None and not (
            low <= value <= high or (value == 0 and key in ("l0y", "l0z", "hole", "inner_cover"))
        ):
            faults.append(
                f"{key} = {1000 * value:g} mm is not between {1000 * low:g} mm and {high:g} m; check its unit and sign"
            )
    if not faults:
        faults = [
            f"{key} is {values[key] / values[side]:.0f} times {side}, and the limit is {MOST_SLENDERNESS:g}; check "
            "the units"
            for key, side in (("l0y", "b"), ("l0z", "h"))
            if values[key] > MOST_SLENDERNESS * values[side]
        ]
    if faults:
        raise InputError("\n".join(faults))


def _given_steel(values: dict[str, Any], column: Column) -> float | None:
    if "bar_diameter" not in values:
        return values.get("As")
    count = len(column.reinforcement.bars)
    if "As" in values or not count:
        raise InputError("bar_diameter goes with the layouts 'corners' and 'bars', and without As")
    return count * pi * values["bar_diameter"] ** 2 / 4
