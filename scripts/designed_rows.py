"""Real columns as plain rows of keys, and what `atlas design` makes of them."""

import csv
import io
import json
import logging
import re
from contextlib import redirect_stdout
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from atlas.cli.main import app
from atlas.design.designs import CaseDesign
from atlas.design.headers import FIELDS
from atlas.design.reinforcing import design_cases
from atlas.design.schedule import load_cases
from atlas.mechanics.codes.editions import CODES
from atlas.tabular.fields import Dialect
from atlas.tabular.records import table_of_options

Row = dict[str, Any]

MOMENTS = ("My_top", "My_bottom", "Mz_top", "Mz_bottom")

_LENGTHS = ("b", "h", "cover_y", "cover_z", "hole", "inner_cover", "l0_about_y", "l0_about_z", "bar_diameter", "length")
LOADS = ("qz", "qy")
SPRINGS = tuple(f"spring_{end}_about_{axis}" for axis in "yz" for end in ("top", "bottom"))
METRES = dict.fromkeys(_LENGTHS, ("m", 1.0)) | dict.fromkeys(MOMENTS, ("kNm", 1.0)) | {"N": ("kN", 1.0)}
METRES |= dict.fromkeys(LOADS, ("kN/m", 1.0)) | dict.fromkeys(SPRINGS, ("kNm/rad", 1.0))
MILLIMETRES = dict.fromkeys(_LENGTHS, ("mm", 1e3)) | dict.fromkeys(MOMENTS, ("Nm", 1e3)) | {"N": ("MN", 1e-3)}
MILLIMETRES |= dict.fromkeys(LOADS, ("N/m", 1e3)) | dict.fromkeys(SPRINGS, ("MNm/rad", 1e-3))


def times(row: Row, factor: float, *keys: str) -> Row:
    return row | {key: factor * row[key] for key in keys if key in row}


def steel_of(result: Row) -> float:
    """In cm². It is infinite if no amount is enough."""
    return inf if result["As_cm2"] is None else result["As_cm2"]


def designed(rows: list[Row], units: dict[str, tuple[str, float]] = METRES) -> list[Row]:
    """The results of `atlas design`, each row being a column of its own."""
    rows = [_as_aci(row) if "aci" in row else row for row in rows]
    keys = list(dict.fromkeys(key for row in rows for key in row))
    with TemporaryDirectory() as folder, redirect_stdout(io.StringIO()) as out:
        path = Path(folder, "schedule.csv")
        with path.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["column", *(f"{key} [{units[key][0]}]" if key in units else key for key in keys)])
            for number, row in enumerate(rows):
                scaled = {key: value * units[key][1] if key in units else value for key, value in row.items()}
                writer.writerow([number, *(scaled.get(key, "") for key in keys)])
        options = ["--compression", "negative", "--decimal", "point", "--format", "json", "--jobs", "1"]
        logging.disable(logging.WARNING)
        try:
            app(["design", str(path), *options], standalone_mode=False)
        finally:
            logging.disable(logging.NOTSET)
    return json.loads(out.getvalue())


def chosen_steel(result: Row) -> Row:
    """The keys by which a result's metric bars and links are given back, with lengths in mm."""
    sizes = [(int(count), int(size)) for count, size in re.findall(r"(\d+) Ø(\d+)", result["bars"])]
    pattern = list(map(int, re.findall(r"(\d+) along", result["bars"])))
    keys: Row = dict(zip(("bars_y", "bars_z"), pattern, strict=True)) if pattern else {"bars": sizes[0][0]}
    lengths = dict(zip(("bar_diameter", "side_bar_diameter"), (size for _, size in sizes), strict=False))
    if links := re.match(r"Ø(\d+) (?:spiral )?at (\d+) mm", result["links"]):
        lengths |= {"link_diameter": int(links[1]), "link_spacing": int(links[2])}
    return {"layout": "bars"} | keys | {f"{key} [mm]": size for key, size in lengths.items()}


def design_of(row: Row) -> CaseDesign:
    """With what each of its checks needs, which the results do not show."""
    row = _as_aci(row) if "aci" in row else row
    options = {"column": "1"} | {key: f"{value}{METRES.get(key, [''])[0]}" for key, value in row.items()}
    return design_cases(load_cases(table_of_options(options, FIELDS, Dialect(decimal=".")), "negative"))[0]


def _as_aci(row: Row) -> Row:
    kept = {key: row[key] for key in row if key not in ("aci", "concrete", "f_yk", "phi_ef", "tilt", "imperfection")}
    strengths = {"fc": f"{CODES['en-2004'].classes[row['concrete']]}MPa", "fy": f"{row['f_yk']}MPa"}
    return kept | strengths | {"code": "aci-318", "method": row["aci"], "beta_dns": row["phi_ef"] / 3}
