"""A small atlas, and schedules to ask it with."""

import json

from tests.conftest import built, command, written

CONFIG = """
[[book]]
kind = "atlas"
name = "columns"
code = "en-2004"
concrete = "C35/45"
classes = ["C30/37", "C35/45", "C40/50"]
omega = [0, 0.1, 0.2, 0.4, 0.6, 0.9]
slenderness = [13, 17]
slenderness_ratio = [0.65, 1]
cover = [0.13, 0.17]
creep = [1.4]
section_cover = [0.17]
volume = [{ layout = "corners" }]
trials = 100
draws = 30
"""
COLUMN = (
    {"column": "S1", "case": "LC1", "code": "en-2004", "concrete": "C40/50", "layout": "corners", "phi_ef": 1.2}
    | {"b [cm]": 30, "h [cm]": 40, "d1 [cm]": 4.8, "l0_about_y [m]": 4.8, "l0_about_z [m]": 4.8, "N [kN]": -1500}
    | {"My_top [kNm]": 110, "My_bottom [kNm]": 55, "Mz_top [kNm]": 50, "Mz_bottom [kNm]": 25}
)
"""That of the worked example."""


def small_atlas(factory):
    return built(factory, "volumes", CONFIG)


def schedule(folder, *changes):
    rows = [COLUMN | {"column": f"S{count}"} | change for count, change in enumerate(changes or [{}], 1)]
    lines = [rows[0], *(row.values() for row in rows)]
    return written(folder, "".join(",".join(map(str, line)) + "\n" for line in lines), "schedule.csv")


def answers(*arguments):
    return json.loads(command(*arguments, "--format", "json").out)
