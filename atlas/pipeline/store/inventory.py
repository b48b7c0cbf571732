"""What a store holds, as rows."""

import json

from atlas.pipeline.store.reader import Store
from atlas.tabular.output import Cell, Report
from atlas.tools.carried import CarriedFile

_MOST_COUNTED = 5


def inventory(store: Store) -> Report:
    """Reads every block and coordinate, so a store that is listed has passed all its checksums."""
    for load in store.loaders().values():
        load()
    for table in (book.table(name) for book in store.books.values() for name in book.present):
        for coordinate in table.coordinates:
            table.whole(coordinate)
    facts = {"format": store.format_version, "program": store.program_version, "config_sha256": store.config_hash}
    facts["fingerprint"] = store.fingerprint
    rows: list[list[Cell]] = [["", "store", name, str(value)] for name, value in facts.items()]
    rows += [["", "store", "file", _with_bases(path, file)] for path, file in store.files.items()]
    for name, book in store.books.items():
        lacking = " and ".join(f"'atlas {stage}'" for stage in book.missing_stages)
        facts = {"kind": book.kind, "chart pages": book.pages, "tables": ", ".join(book.present)}
        facts["complete"] = f"no: run {lacking}" if lacking else "yes"
        rows += [[name, "book", key, str(value)] for key, value in facts.items()]
        tables = (book.table(table) for table in book.present if book.stages[table] == "sweep")
        axes = ((axis, _axis_values(table.axes[axis].tolist())) for table in tables for axis in table.block_axes)
        rows += [[name, "axis", *axis] for axis in dict.fromkeys(axes)]
        rows += [[name, "setting", key, _listed(value)] for key, value in book.settings.items()]
    return Report("store", ["book", "part", "name", "value"], rows)


def _with_bases(name: str, file: CarriedFile) -> str:
    return name if file.base is None else f"{name}, which extends {_with_bases(file.base, file.base)}"


def _axis_values(values: list[object]) -> str:
    """The numbers of a volume's charts run into the hundreds."""
    first, count = values[0], len(values)
    if isinstance(first, int) and count > _MOST_COUNTED and values == list(range(first, first + count)):
        return f"{first} to {values[-1]}"
    return _listed(values)


def _listed(value: object) -> str:
    if isinstance(value, list) and not any(isinstance(item, list) for item in value):
        return ", ".join(map(_listed, value))
    return f"{value:g}" if isinstance(value, float) else value if isinstance(value, str) else json.dumps(value)
