"""Our results for the published and recomputed cases in data/. The validation page prints them too."""

import csv
from math import atan2, degrees, hypot, pi
from pathlib import Path

import numpy as np

from atlas import Column, capacity, capacity_at_eccentricity, required_omega
from atlas.books.columns.computing import thesis_grid
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.resistance import required_omega_of
from scripts.random_members import cantilever

DATA = Path(__file__).parent / "data"
EXPERIMENT_LAWS = {
    "tension_stiffening": {"law": "nonlinear", "tension_stiffening": True},
    "nonlinear": {"law": "nonlinear"},
    "parabola": {"law": "parabola"},
}


def rows(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def reference_capacity(row, **changes):
    loads = {key: float(row[key]) for key in ("omega", "nu", "psi", "l0y_b", "l0z_h")}
    settings = {key: value for key, value in row.items() if value and key not in (*loads, "mu", "failure")}
    return capacity(Column(**settings, **changes), **loads)


def reference_member(row):
    """What a row of member.csv needs."""
    number = {key.split(" [")[0]: float(value) for key, value in row.items() if " [" in key}
    b, h, length = number["b"], number["h"], number["length"]
    settings = {key: row[key] for key in ("code", "concrete", "layout")}
    column = Column(cover_y=number["d1"] / b, cover_z=number["d1"] / h, **settings)
    force = 1000 * b * h * column.f_cd

    def bending(side, axis, direction):
        loads = number[f"M{axis}_top"], number[f"M{axis}_bottom"], number[f"q{direction}"] * length**2
        kind = cantilever if row[f"system_{direction}"] == "cantilever" else BendingPlane
        return kind(length / side, *(load / (force * side) for load in loads))

    member = Loaded(number["N"] / force, bending(h, "y", "z"), bending(b, "z", "y"))
    return required_omega_of(MemberBatch([column]), member_cases([member]))


def experiment_load(row, law):
    """The failure load in kN, with partial factors of 1 and no imperfection."""
    number = {key: float(value) for key, value in row.items() if key not in ("series", "specimen")}
    f_c, b, h = number["fc_MPa"], number["b_cm"], number["h_cm"]
    settings = EXPERIMENT_LAWS[law].copy()
    if law != "parabola":
        e_cu = np.interp(f_c, [12, 16, 20, 50], [3.6, 3.5, 3.4, 2.8])
        settings |= {"e_cu": e_cu, "E_cm": 9500 * (f_c + 8) ** (1 / 3)}
    column = Column(
        code="env-1992", concrete="C30/37", f_ck=f_c, f_yk=number["fy_MPa"], gamma_c=1, gamma_s=1, tilt=0,
        layout="bars", bars_y=2, bars_z=int(number["bars"]) // 2, cover_y=number["cover_y"],
        cover_z=number["cover_z"], **settings,
    )  # fmt: skip
    steel = number["bars"] * pi * (number["bar_mm"] / 20) ** 2
    e_y, e_z = number["e0y_cm"] / b, number["e0z_cm"] / h
    result = capacity_at_eccentricity(
        column, omega=steel * number["fy_MPa"] / (b * h * f_c), eccentricity=hypot(e_y, e_z),
        psi=degrees(atan2(e_y, e_z)), l0y_b=number["l0y_b"], l0z_h=number["l0z_h"],
    )  # fmt: skip
    return -float(result.nu) * b * h * f_c / 10


def program_steel(row):
    """A_s in cm² of a 5 m cantilever to DIN 1045:1988, with bar axes 4 cm from the faces."""
    b, h = float(row["b_cm"]), float(row["h_cm"])
    section = {"shape": row["shape"], "layout": row["layout"].split(",")[0], "cover_y": 4 / b, "cover_z": 4 / h}
    if row["hole_cm"]:
        section["hole"] = float(row["hole_cm"]) / h
    if "per length" in row["layout"]:
        section["top_bottom_share"] = (b - 8) / (b + h - 16)
    column = Column(code="din-1045-88", concrete="B25", **section)
    area = column.area * b * h
    force = area * column.f_cd / 10 / 1.75
    mu_y, mu_z = 100 * float(row["Mky_kNm"]) / (force * h), 100 * float(row["Mkz_kNm"]) / (force * b)
    result = required_omega(
        column, nu=float(row["Nk_kN"]) / force, mu=hypot(mu_y, mu_z), psi=degrees(atan2(mu_z, mu_y)),
        l0y_b=1000 / b, l0z_h=1000 / h,
    )  # fmt: skip
    return float(result.omega) * area * column.f_cd / column.f_yd


def thesis_figure(omega, row):
    """Our value for a row of interpolation-errors.csv, from the exact omegas [nu, psi, mu] of its page."""
    figures = thesis_grid.on_a_page(omega[round(-5 * float(row["nu"]))])
    figure = next(f for f in figures if f[:3] == (float(row["psi_from"]), float(row["psi_to"]), row["reading"]))
    return figure.greatest_over if row["extreme"] == "max" else figure.greatest_under
