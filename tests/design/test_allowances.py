"""Each exception to the laws of sense: it appears, it keeps its bound, and it vanishes without its cause."""

import pytest

from atlas import Column
from scripts import allowances, capacity_allowances, sense
from scripts.capacity_allowances import Gain, carried
from scripts.designed_rows import designed, steel_of, times

CORNERS = {"code": "en-2004", "concrete": "C30/37", "layout": "corners", "cover_y": 0.1, "cover_z": 0.1}
SECTION = {"psi": 0, "l0y_b": 0, "l0z_h": 0}
LATE_YIELD = {"f_yk": 1000}

# By allowance: its law, the column, the loads, and the change of the column that takes the cause away.
GAINS = {
    "hardening_under_creep": (
        "more creep",
        {"concrete": "C90/105", "code": "din-1045-1", "law": "nonlinear", "phi_ef": 3, "cover_z": 0.15},
        {"omega": 2.6, "nu": -3.35},
        {"steel": "flat"},
    ),
    "lever_arm_under_creep": (
        "more creep",
        {"code": "din-1045-88", "concrete": "B75", "phi_ef": 2, "cover_y": 0.19, "cover_z": 0.08, "tilt": 0},
        {"omega": 0.98, "nu": -0.084, "l0y_b": 60, "l0z_h": 3.5},
        {"cover_z": 0.2},
    ),
    "buckling_of_a_straight_column": (
        "more tilt",
        {"code": "din-1045-1", "concrete": "C90/105", "law": "nonlinear", "steel": "flat", "phi_ef": 2, "tilt": 0}
        | {"cover_y": 0.17, "cover_z": 0.13, "net": True, "first_order": "triangular"},
        {"omega": 0.279, "nu": -0.632, "psi": 88, "l0z_h": 14.6},
        LATE_YIELD,
    ),
    "buckling_as_a_bar_yields": (
        "more creep",
        {"code": "en-2023", "concrete": "C90/105", "phi_ef": 2, "cover_y": 0.04, "cover_z": 0.05},
        {"omega": 2.508, "nu": -2.921, "psi": 84.7, "l0y_b": 7.69, "l0z_h": 8.37},
        LATE_YIELD,
    ),
    "cover_of_stretched_bars": (
        "more cover",
        {"law": "parabola", "cover_z": 0.2},
        {"omega": 0.5, "nu": 0.38},
        {"f_yk": 150},
    ),
    "cover_at_the_strain_limit": (
        "more cover",
        {"code": "din-1045-88", "concrete": "B105", "phi_ef": 3, "cover_z": 0.18},
        {"omega": 0.0, "nu": -0.25},
        {"e_su": 200},
    ),
    "cover_near_the_squash_load": (
        "more cover",
        {"code": "en-2004-de", "law": "parabola", "phi_ef": 1, "cover_z": 0.25, "first_order": "triangular"},
        {"omega": 0.05, "nu": -0.875, "l0z_h": 3.6},
        LATE_YIELD,
    ),
}

ROW = {"code": "en-2004", "concrete": "C30/37", "layout": "corners", "f_yk": 500, "b": 0.3, "h": 0.3, "cover_y": 0.05}
ROW |= {"cover_z": 0.05, "l0_about_y": 0.0, "l0_about_z": 0.0, "phi_ef": 0, "tilt": 0.005, "imperfection": "both"}
ROW |= {"system_y": "braced", "system_z": "braced", "My_top": 0, "My_bottom": 0, "Mz_top": 0, "Mz_bottom": 0}
MAGNIFIER = {"aci": "magnifier", "f_yk": 520, "concrete": "C50/60"}
RING = {"shape": "circle", "layout": "ring", "b": 0.6, "h": 0.6, "l0_about_y": 7.0, "l0_about_z": 7.0}

# By allowance: its law, the row, and the change of the row that takes the cause away.
SAVINGS = {
    "strain_limit_of_strong_concrete": (
        "weaker concrete",
        {"code": "din-1045-1", "concrete": "C60/75", "N": -1000, "My_top": 120, "Mz_top": 120},
        {"e_c": 2.03, "e_cu": 3.1, "exponent": 2},
    ),
    "least_steel_of_strong_concrete": (
        "weaker concrete",
        {"code": "din-1045-88", "concrete": "B65", "N": -300},
        {"concrete": "B75"},
    ),
    "cover_in_tension": ("more cover", {"code": "env-1992", "N": 150, "My_top": 19}, {"f_yk": 150, "e_su": 200}),
    "waived_least_eccentricity": (
        "longer about y",
        {"code": "en-2004-de", "b": 0.5, "N": -3200, "l0_about_y": 2.1},
        {"code": "en-2004-uk"},
    ),
    "step_to_the_equivalent_moment": (
        "greater moments",
        {"code": "en-2023", "N": -1500, "My_top": 21.5, "My_bottom": -21.5, "l0_about_y": 6.0},
        {"code": "en-2004-uk"},
    ),
    "step_past_the_least_moment": (
        "greater moments",
        MAGNIFIER | {"N": -2200, "My_top": 51, "My_bottom": -51, "l0_about_y": 3.0},
        {"My_bottom": 51},
    ),
    "phi_of_weaker_steel": ("weaker steel", MAGNIFIER | {"N": -600, "My_top": 160}, {"N": -50}),
    "axes_magnified_alone": (
        "moment turned",
        MAGNIFIER
        | RING
        | {"N": -3000, "My_top": 550, "Mz_bottom": 550, "system_y": "unbraced", "system_z": "unbraced"},
        {"Mz_bottom": 0, "My_bottom": 550},
    ),
}


def test_every_allowance_has_its_test():
    def names(by_law):
        return {allowance.__name__ for of_law in by_law.values() for allowance in of_law}

    assert names(capacity_allowances.ALLOWANCES) == set(GAINS)
    assert names(allowances.ALLOWANCES) == {*SAVINGS, "springs_that_draw_moment"}


def gain_of(law, keys, loads):
    column = Column(**CORNERS | keys)
    gain = Gain(law, column, sense.harder_columns(column)[law], SECTION | loads)
    return gain, carried(gain.harder, gain.case) - carried(column, gain.case)


@pytest.mark.parametrize("name", GAINS)
def test_a_harder_column_carries_more_for_its_reason(name):
    law, keys, loads, without_cause = GAINS[name]
    gain, gained = gain_of(law, keys, loads)
    assert 5e-5 < gained <= getattr(capacity_allowances, name)(gain)
    # Steel of another strength keeps its area.
    same_bars = {"omega": loads["omega"] * 2} if without_cause.get("f_yk") == 1000 else {}
    gain, gained = gain_of(law, keys | without_cause, loads | same_bars)
    assert carried(gain.column, gain.case) > 0 and gained < 1e-5


@pytest.mark.parametrize("law", capacity_allowances.ALLOWANCES)
def test_an_ordinary_column_is_allowed_no_gain(law):
    gain, _ = gain_of(law, {"phi_ef": 1}, {"omega": 0.5, "nu": -0.6, "l0y_b": 20, "l0z_h": 20})
    assert capacity_allowances.allowed_gain(gain) == 0


def change_of(law, row):
    changed = dict(sense.changes_of(row))[law]
    return allowances.Change(law, row, changed, *designed([row, changed]))


def lesser_steel(change):
    return min(steel_of(change.before), steel_of(change.after))


@pytest.mark.parametrize("name", SAVINGS)
def test_a_harder_column_needs_less_steel_for_its_reason(name):
    law, keys, without_cause = SAVINGS[name]
    change = change_of(law, ROW | keys)
    assert getattr(allowances, name)(change) <= lesser_steel(change) < 0.995 * max(map(steel_of, change[3:]))
    assert law == "moment turned" or steel_of(change.after) < steel_of(change.before)
    change = change_of(law, ROW | keys | without_cause)
    assert lesser_steel(change) == pytest.approx(steel_of(change.before), abs=0.011)
    assert law != "moment turned" or steel_of(change.after) == pytest.approx(steel_of(change.before), abs=0.011)


@pytest.mark.parametrize("keys", [{}, MAGNIFIER], ids=["en-2004", "aci-318"])
def test_an_ordinary_column_is_allowed_no_saving(keys):
    row = ROW | keys | {"N": -2000, "My_top": 100, "My_bottom": 100, "l0_about_y": 3.0}
    laws = dict(sense.changes_of(row))
    before, *results = designed([row, *laws.values()])
    changes = (allowances.Change(law, row, laws[law], before, after) for law, after in zip(laws, results, strict=True))
    assert [floor for change in changes for floor in allowances.floors_of(change)] == []


def test_the_laws_notice_a_saving_beyond_its_bound(monkeypatch):
    def with_too_little_steel_under_more_cover(rows, *units):
        return designed([times(row, 0.5, "My_top") if row["cover_z"] > 0.05 else row for row in rows], *units)

    monkeypatch.setattr(sense, "designed", with_too_little_steel_under_more_cover)
    (fault,) = sense.design_faults([ROW | {"N": 150, "My_top": 19}])
    assert fault.startswith("more cover")
