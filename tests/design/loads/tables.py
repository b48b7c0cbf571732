"""Small tables of loads, and the command that combines them."""

import csv
import io

from tests.conftest import command, written

LOADS = """column,case,category,N [kN],My [kNm]
C1,G,permanent,-400,10
C1,Q,B,-150,10
C1,S,snow,-40,0
C1,W1,wind,30,80
C1,W2,wind,-30,-80
"""
SECTION = {"column": "C1", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b [cm]": 30, "h [cm]": 40}
SECTION |= {"d1 [cm]": 5, "l0_about_y [m]": 3, "l0_about_z [m]": 3}
ACI = {"code": "aci-318", "concrete": None, "fc [ksi]": 5, "fy [ksi]": 60}
N, TOP, BOTTOM = "N [kN]", "My_top [kNm]", "My_bottom [kNm]"


def loads_of(*rows, header="case,category,N [kN],My [kNm]"):
    return "\n".join([f"column,{header}", *(f"C1,{row}" for row in rows)])


def combine(folder, loads, *options, section=()):
    """`section` changes the usual one, and None stands for no table of sections."""
    if section is not None:
        cells = {key: str(value) for key, value in (SECTION | dict(section)).items() if value is not None}
        text = f"{','.join(cells)}\n{','.join(cells.values())}\n"
        options = ("--sections", written(folder, text, "sections.csv"), *options)
    return command("combine", written(folder, loads, "loads.csv"), "--format", "csv", *options)


def design(folder, combined, *options):
    return command("design", written(folder, combined.out, "schedule.csv"), "--format", "csv", "--jobs", 1, *options)


def rows_of(ran):
    assert ran.status == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def by_case(ran, *headers):
    return {row["case"]: tuple(float(row[header]) for header in headers) for row in rows_of(ran)}
