from atlas.design.headers import FIELDS, MOST_ROWS
from atlas.design.schedule import load_cases
from atlas.design.sizing import design_schedule
from atlas.tabular.fields import Dialect
from atlas.tabular.records import read_table
from atlas.tools.workers import Workers
from tests.conftest import written

GIVEN = {
    "case": "LC1",
    "code": "en-2004",
    "concrete": "C30/37",
    "layout": "bars",
    "b": "30cm",
    "h": "50cm",
    "d1": "5cm",
    "bars_y": 2,
    "bars_z": 3,
    "bar_diameter": "16mm",
    "link_diameter": "8mm",
    "link_spacing": "250mm",
    "length": "3m",
    "l0_about_y": "3m",
    "l0_about_z": "3m",
    "N": "-1500kN",
    "My": "50kNm",
    "Mz": "0kNm",
}
"""Six bars, of which the two in the middle need a cross-tie."""
WITHOUT_BARS = dict.fromkeys(("bars_y", "bars_z", "bar_diameter", "link_diameter", "link_spacing"), "")
AREA_ONLY = WITHOUT_BARS | {"layout": "perimeter", "As": "20cm2"}
US_TIED = {"code": "aci-318", "concrete": "", "fc": "5ksi", "fy": "60ksi", "b": "16in", "h": "20in", "d1": "2.5in"}
US_TIED |= {"bar_diameter": "1in", "link_diameter": "0.375in", "link_spacing": "12in", "length": "12ft"}


def designed(folder, *changes):
    rows = [GIVEN | {"column": f"S{number}"} | change for number, change in enumerate(changes)]
    header = list(dict.fromkeys(key for row in rows for key in row if row[key] != ""))
    lines = [header, *([f'"{row.get(key, "")}"' for key in header] for row in rows)]
    table = read_table(written(folder, "\n".join(map(",".join, lines)), "columns.csv"), FIELDS, Dialect(), MOST_ROWS)
    return design_schedule(load_cases(table, None), Workers(1))
