"""Join rows of forces to their sections, and read the result as `atlas design` will."""

import logging
from typing import NamedTuple

from atlas.design.forces.sections import AUTO, RowKey, Sections, title_of
from atlas.design.schedule import load_cases
from atlas.tabular.output import Report
from atlas.tabular.records import Record, Table

_MAY_FOLLOW = {
    "concrete": {"concrete", "fc", "f_ck"},
    "d1": {"d1", "cover_y", "cover_z", "bar_positions", "exposure", "c_min_dur", "c_nom"},
}
"""What a user may add to the schedule later, with all headers that can give it."""

log = logging.getLogger("atlas")


class ImportedRow(NamedTuple):
    section: RowKey
    """The key of its row in the table of sections."""
    case: str
    forces: list[float]


def schedule_report(rows: list[ImportedRow], force_keys: list[str], sections: Sections) -> Report:
    try_reading(rows, force_keys, sections)
    cells = [[row.section[0], row.case, *sections.cells[row.section], *row.forces] for row in rows]
    return Report("schedule", ["column", "case", *sections.header, *map(title_of, force_keys)], cells)


def try_reading(rows: list[ImportedRow], force_keys: list[str], sections: Sections) -> None:
    """Raises the faults of one case for each row of the sections, while these can still be traced to that row."""
    if lacking := [key for key, headers in _MAY_FOLLOW.items() if not headers & sections.given_keys]:
        log.warning(
            f"Caution: 'atlas design' will refuse the schedule until you add {' and '.join(lacking)}, which "
            f"{sections.source} lacks; --set can give it too."
        )
        return
    records = []
    for row in {row.section: row for row in rows}.values():
        place, values = sections.records[row.section]
        forces = dict(zip(force_keys, row.forces, strict=True))
        if AUTO not in (values.get("b"), values["h"]):
            records.append(Record(place, {"column": row.section[0], "case": row.case} | values | forces))
    keys = dict.fromkeys(key for record in (*records, *sections.records.values()) for key in record.values)
    if records:
        load_cases(Table(list(keys), records, []), "negative")
