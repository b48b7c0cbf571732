"""Draw real columns, read their steel from an atlas, and compare it with that of `atlas design`."""

import argparse
import csv
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from atlas.books.atlas.aci.computing.measure import AciYardstick
from atlas.books.atlas.computing.measure import Yardstick
from atlas.books.atlas.computing.ordinary import BUILDING, ORDINARY, Ranges
from atlas.books.atlas.eurocode.computing.measure import EurocodeYardstick
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.merit import merit_of
from atlas.books.atlas.reading.regions import PAPER, TABLES, WAYS
from atlas.design.lookup import read_case, read_schedule
from atlas.design.reinforcing import design_cases
from atlas.design.schedule import load_cases
from atlas.members.load_case import SYSTEMS, LoadCase
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store
from atlas.tabular.fields import Dialect
from atlas.tools.arrays import Floats

Row = dict[str, str | float]

DRAWS = {
    "ordinary": ORDINARY,
    "building": BUILDING,
    "edges": Ranges(evenness=0.2),
    "wide": Ranges((0.2, 1), (1, 3), (0.2, 1.5), (0.03, 0.07), (0.5, 12), (0, 3), (0.001, 0.05), (0, 1), evenness=0.6),
}
_TIES = 0.1
"""Their share of the wide draw."""


def row_of(case: LoadCase) -> Row:
    column = case.column
    assert column.cover_z
    row: Row = {key: getattr(column, key) for key in ("code", "shape", "layout")}
    if column.is_aci:
        row |= {"fc [MPa]": column.f_cd, "fy [MPa]": column.f_yd, "beta_dns": column.beta_dns}
        row["confinement"] = str(column.confinement)
    else:
        row |= {"concrete": column.concrete, "phi_ef": column.phi_ef}
    row |= {"h [m]": case.h, "b [m]": case.b, "d1 [m]": round(column.cover_z * case.h, 9)}
    row |= {"system": "braced", "N [kN]": case.force}
    for axis, plane in zip("yz", case.planes, strict=True):
        row |= {
            f"l0_about_{axis} [m]": plane.l0,
            f"M{axis}_top [kNm]": plane.top,
            f"M{axis}_bottom [kNm]": plane.bottom,
        }
    return row


def _drawn(atlas: BuiltAtlas[Any], ranges: Ranges, count: int, seed: int) -> Iterator[Row]:
    yardstick: Yardstick[Any] = (AciYardstick if atlas.GIVES_RATIO else EurocodeYardstick)(atlas.book)
    if atlas.GIVES_RATIO:
        ranges = ranges._replace(steel=(yardstick.RANGES.steel[0], 0.04 if ranges.steel == ORDINARY.steel else 0.08))
    return map(row_of, yardstick.columns(count, seed, ranges))


def varied(row: Row, random: np.random.Generator) -> Row:
    """With any system, any moments at the top, and now and then in tension."""
    changes: Row = {key: random.uniform(-1, 1) * float(row[key]) for key in ("My_top [kNm]", "Mz_top [kNm]")}
    if random.random() < _TIES:
        changes["N [kN]"] = -random.uniform(0, 0.3) * float(row["N [kN]"])
    return row | changes | {"system": str(random.choice(SYSTEMS))}


def rows_of(atlas: BuiltAtlas[Any], draw: str, count: int, seed: int) -> Iterator[Row]:
    random = np.random.default_rng([seed, 1])
    for number, drawn in enumerate(_drawn(atlas, DRAWS[draw], count, seed), 1):
        row = {"column": f"C{number}", **drawn}
        yield varied(row, random) if draw == "wide" and random.random() < 0.5 else row


def write_schedule(rows: list[Row], path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def ratios_of(atlas: BuiltAtlas[Any], schedule: Path) -> Floats:
    """Steel read over exact steel [way, column]. An answer for a column that cannot be designed counts as zero."""
    code = (atlas.charted_column or atlas.book.options).code
    cases = load_cases(read_schedule(schedule, Dialect(), [code]), "negative")
    exact = np.nan_to_num([design.steel for design in design_cases(cases)], nan=np.inf)
    return np.array([[read_case(case, [atlas], way).steel for case in cases] for way in (TABLES, PAPER)]) / exact


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--book")
    parser.add_argument("--draw", choices=list(DRAWS), default="ordinary")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1, help="the preface has 0")
    parser.add_argument("--keep", type=Path, help="write the columns to this schedule")
    arguments = parser.parse_args()
    with Store(arguments.store) as store, TemporaryDirectory() as folder:
        book, stored, _ = opened(store, arguments.book)
        atlas: Any = book.kind.tables(book.settings, stored)
        schedule = arguments.keep or Path(folder, "columns.csv")
        write_schedule(list(rows_of(atlas, arguments.draw, arguments.count, arguments.seed)), schedule)
        ratios = ratios_of(atlas, schedule)
    for way, of_way in zip(WAYS, ratios, strict=True):
        read, median, p90, least = merit_of(of_way)
        short = " ".join(f"C{at + 1}" for at in np.flatnonzero(of_way < 1)) or "none"
        print(f"{way}: {read:.1%} read; median {median:.3f}; 90 % {p90:.3f}; least {least:.4f}; below 1: {short}")
    sys.exit(1 if (ratios < 1).any() else 0)


if __name__ == "__main__":
    main()
