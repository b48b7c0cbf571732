"""Schedules whose rows, between them, meet every rule for columns."""

import csv

from atlas.mechanics.codes.editions import CODES

PLAIN = {
    "concrete": "C30/37", "layout": "corners", "b [cm]": 40, "h [cm]": 40, "d1 [cm]": 5.5, "l0_about_y [m]": 7,
    "l0_about_z [m]": 6, "phi_ef": 1, "N [kN]": -1500, "My_top [kNm]": 110, "My_bottom [kNm]": 60, "Mz [kNm]": 25,
    "system": "braced",
}  # fmt: skip
_NO_LENGTHS = {"l0_about_y [m]": "", "l0_about_z [m]": "", "length [m]": 6}
_STOCKY = {"l0_about_y [m]": 2, "l0_about_z [m]": 2, "My_top [kNm]": 0, "My_bottom [kNm]": 0, "Mz [kNm]": 0}
_EXPOSED = _STOCKY | {"d1 [cm]": "", "length [m]": 2.5, "My_top [kNm]": 250, "My_bottom [kNm]": -250, "N [kN]": -900}
EUROPEAN = {
    "plain": {},
    "stocky": _STOCKY | {"N [kN]": -3400},
    "light": _STOCKY | {"N [kN]": -300, "b [cm]": 45, "h [cm]": 48},
    "section": {"l0_about_y [m]": 0, "l0_about_z [m]": 0},
    "tie": {"N [kN]": 400},
    "accidental": {"situation": "accidental", "steel": "hardening", "N [kN]": -300, "My_top [kNm]": 300},
    "precast": {"situation": "precast", "b [cm]": 18, "h [cm]": 18, "d1 [cm]": 4, "N [kN]": -200} | _STOCKY,
    "climate": _NO_LENGTHS
    | {
        "concrete": "C20/25",
        "k1": 0.4,
        "k2": 0.02,
        "phi_ef": "",
        "rh": 50,
        "N_qp [kN]": -900,
        "My_qp [kNm]": 40,
        "Mz_qp [kNm]": 10,
    },
    "sway": _NO_LENGTHS | {"k1": 0.2, "k2": 0.3, "system": "unbraced", "N [kN]": -500},
    "round": {"shape": "circle", "layout": "ring"},
    "curvature": {"method": "nominal-curvature"},
    "one way": {
        "method": "nominal-curvature",
        "My_top [kNm]": 250,
        "My_bottom [kNm]": -250,
        "N [kN]": -900,
        "l0_about_y [m]": 4,
        "l0_about_z [m]": 3,
    },
    "barely slender": {"method": "nominal-curvature", "l0_about_y [m]": 3.5, "My_bottom [kNm]": 110, "N [kN]": -2500},
    "stiffness": {"method": "nominal-stiffness"},
    "exposed": _EXPOSED | {"exposure": "XC3", "c_min_dur [mm]": 15},
}
_ACI = {"concrete": "", "fc [MPa]": 35, "fy [MPa]": 420, "phi_ef": "", "l0_about_y [m]": 5, "l0_about_z [m]": 5}
AMERICAN = {
    "tied": _ACI | {"beta_dns": 0.6},
    "spiral": _ACI
    | {"beta_dns": 0.6, "shape": "circle", "layout": "ring", "confinement": "spiral", "b [cm]": 55, "h [cm]": 55},
    "general": _ACI | {"beta_dns": 0.6, "method": "model-column"},
    "exposed": _ACI | _EXPOSED | {"beta_dns": 0.6, "exposure": "weather", "layout": "perimeter", "b [cm]": 50},
}


def rows_under(name):
    """Those that the shipped code of this name can take."""
    code = CODES[name]
    if code.is_aci:
        return {key: PLAIN | row for key, row in AMERICAN.items()}
    lacking = {
        "accidental": "accidental" not in code.factors,
        "climate": not code.creep_code,
        "exposed": not code.cover,
        "sway": code.has_other_sway_length,
    }
    return {
        key: PLAIN | {"concrete": "B35" if code.global_safety else "C30/37"} | row
        for key, row in EUROPEAN.items()
        if not lacking.get(key) and row.get("method") in (None, *code.simplified.methods)
    }


def schedule_of(folder, rows):
    """From rows by the names of their columns."""
    rows = [{"column": name, "case": "1"} | row for name, row in rows.items()]
    with (folder / "schedule.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return folder / "schedule.csv"
