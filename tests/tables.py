"""Small tables for the tests of the reader."""

import logging
import re
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from typing import NamedTuple

from atlas import InputError
from atlas.tabular.records import Dialect, Field, read_table

FIELDS = {
    "column": Field("text", required=True),
    "case": Field("text"),
    "concrete": Field("text", required=True),
    "h": Field("length", required=True),
    "N": Field("force", required=True),
    **{key: Field("moment") for key in ("My", "My_top", "My_bottom", "Mz_top")},
    "f_yk": Field("stress"),
    "rh": Field("per cent"),
    "phi_ef": Field("number"),
}
HEADER = ["column", "case", "concrete", "h [cm]", "N [kN]", "My [kNm]", "note"]
ROWS = [
    ["C1", "LC1", "C30/37", 40, -1500, 120, "a"],
    ["C1", "LC2", "C30/37", 40, -2100.5, 60, "b"],
    ["C2", "LC1", "C30/37", 35, -900, 80, "c"],
]
VALUES = [
    {"column": "C1", "case": "LC1", "concrete": "C30/37", "h": 0.4, "N": -1500, "My": 120},
    {"column": "C1", "case": "LC2", "concrete": "C30/37", "h": 0.4, "N": -2100.5, "My": 60},
    {"column": "C2", "case": "LC1", "concrete": "C30/37", "h": 0.35, "N": -900, "My": 80},
]


class Read(NamedTuple):
    used: dict
    """The values of each row, by its number."""
    notes: str
    faults: str

    @property
    def values(self):
        assert not self.faults
        return list(self.used.values())


@contextmanager
def notes():
    handler = BufferingHandler(1000)
    logging.getLogger("atlas").addHandler(handler)
    try:
        yield handler.buffer
    finally:
        logging.getLogger("atlas").removeHandler(handler)


def read(path, fields=FIELDS, **dialect):
    with notes() as told:
        try:
            _, records, faults, *_ = read_table(path, fields, Dialect(**dialect), 10_000)
        except InputError as error:
            records, faults = [], [str(error)]
    used = {int(record.place.split()[-1]): record.values for record in records}
    return Read(used, "\n".join(note.getMessage() for note in told), "\n".join(faults))


def named_rows(messages):
    lists = re.findall(r"rows? ((?:\d+(?:-\d+| to \d+)?(?:, )?)+)", messages)
    spans = (span for listed in lists for span in re.findall(r"(\d+)(?:(?:-| to )(\d+))?", listed))
    return {number for first, last in spans for number in range(int(first), int(last or first) + 1)}


def as_text(rows, delimiter=","):
    return "".join((row if isinstance(row, str) else delimiter.join(map(str, row))) + "\n" for row in rows)


def read_rows(folder, rows, fields=FIELDS, **dialect):
    (folder / "t.csv").write_text(as_text(rows), encoding="utf-8")
    return read(folder / "t.csv", fields, **dialect)
