"""A load take-down, which has one row a column, as a table of load cases."""

from collections.abc import Iterator

from atlas.design.loads.categories import imposed_category
from atlas.members.combinations import LIVE, PERMANENT, WIND
from atlas.tabular.records import Field, Record, Table, refuse

_CATEGORIES = {"Gk": PERMANENT, "Qk": LIVE, "Sk": "snow", "Sk_high": "snow-high", "Wk": WIND}
_FORCES = ("N", "My", "Mz")


def _key(force: str, load: str) -> str:
    return load if force == "N" else f"{force}_{load}"


TAKE_DOWN_FIELDS = {
    _key(force, load): Field("force", (f"N_{load}",)) if force == "N" else Field("moment")
    for load in _CATEGORIES
    for force in _FORCES
}


def is_take_down(table: Table) -> bool:
    return any(key in TAKE_DOWN_FIELDS for key in table.keys)


def as_load_cases(table: Table, source: str) -> Table:
    """The table's `category` is that of Qk."""
    if "Gk" not in table.keys:
        refuse([f"{source}: the permanent load Gk is missing; add it"])
    refuse(f"{record.place}: {fault}" for record in table.records for fault in _faults(record))
    forces = [force for force in _FORCES if any(_key(force, load) in table.keys for load in _CATEGORIES)]
    keys = ["case", "category", *forces, *(key for key in table.keys if key not in {*TAKE_DOWN_FIELDS, "category"})]
    return table._replace(keys=keys, records=[case for record in table.records for case in _cases(record)])


def _faults(record: Record) -> Iterator[str]:
    if not record.values.get("Gk"):
        yield "the permanent load Gk is missing; fill it in"
    if (text := record.values.get("category")) and not imposed_category(text):
        yield f"category: '{text}' is none of an imposed load; give that of Qk, a letter from A to H"


def _cases(record: Record) -> Iterator[Record]:
    """One figure for the wind does not say from where it blows, so it acts in both senses."""
    section = {key: value for key, value in record.values.items() if key not in TAKE_DOWN_FIELDS}
    use = imposed_category(section.get("category", LIVE))
    for load, category in (_CATEGORIES | {"Qk": "Qk" if use == LIVE else f"Qk {use}"}).items():
        forces = {force: record.values.get(_key(force, load), 0.0) for force in _FORCES}
        senses = {"W1": 1, "W2": -1} if category == WIND else {load.replace("k", ""): 1}
        for case, sense in senses.items() if any(forces.values()) else ():
            signed = {force: sense * value for force, value in forces.items()}
            yield Record(record.place, section | {"case": case, "category": category} | signed)
