"""The position and the storey of each column of a table."""

import re
from collections.abc import Mapping
from typing import Any

from atlas.members.wishes import Place
from atlas.tabular.records import Record, Table
from atlas.tools.problems import InputError

_SEPARATOR = r"[\s/_,:.-]+"


def with_places(table: Table) -> Table:
    """If one name stands in several storeys, all names get their storey: B2 becomes "B2 EG"."""
    places = {(record.values["column"], record.values.get("storey")) for record in table.records}
    if len(places) == len({name for name, _ in places}):
        return table
    return table._replace(records=list(map(_with_storey, table.records)))


def _with_storey(record: Record) -> Record:
    if "storey" not in (values := record.values):
        return record
    return record._replace(values=values | {"column": f"{values['column']} {values['storey']}"})


def place_of(values: Mapping[str, Any]) -> Place:
    if (count := values.get("count", 1)) < 1 or count % 1:
        raise InputError(f"count = {count:g}: give the number of such columns, a whole number from 1")
    if not (storey := values.get("storey")):
        return Place(number=int(count))
    at_an_end = f"{_SEPARATOR}{re.escape(storey)}$|^{re.escape(storey)}{_SEPARATOR}"
    return Place(re.sub(at_an_end, "", values["column"], count=1), storey, int(count))
