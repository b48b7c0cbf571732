"""What `atlas design` says of the given bars of some columns."""

import csv
import io

from tests.conftest import command


def checked(rows, folder):
    rows = [{"column": f"S{number}"} | row for number, row in enumerate(rows)]
    with (folder / "limit.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    ran = command("design", folder / "limit.csv", "--format", "csv", "--jobs", 1, "--decimal", "point")
    assert ran.out, ran.err
    return [row | result for row, result in zip(rows, csv.DictReader(io.StringIO(ran.out)), strict=True)]
