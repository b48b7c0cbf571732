"""An atlas, asked from Python."""

import numpy as np
import pytest

import atlas
from tests.books.atlas.small import COLUMN, answers, schedule, small_atlas
from tests.books.atlas.test_aci import HEADER, INSIDE
from tests.conftest import written
from tests.references import DATA

KEYS = {"layout": "corners", "concrete": "C30/37", "cover_z": 0.12, "cover_y": 0.16, "phi_ef": 1.0}
MEMBER = {"nu": -0.6, "mu": 0.1, "psi": 30, "l0y_b": 16, "l0z_h": 12}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return small_atlas(tmp_path_factory).store


@pytest.fixture(scope="module")
def tables(path):
    with atlas.open_store(path) as store:
        yield store.tables()


@pytest.mark.parametrize(("paper", "most_waste"), [(False, 0.04), (True, 0.2)])
@pytest.mark.parametrize(
    ("loads", "law"),
    [
        (MEMBER | {"nu": [[-0.4], [-0.7]], "psi": [0, 30, 80, -100]}, {}),
        (MEMBER | {"nu": [-0.9, 0.1], "l0y_b": 0, "l0z_h": 0}, {"law": "parabola", "phi_ef": 0}),
    ],
)
def test_a_dimensionless_load_gets_a_little_more_than_the_exact_omega(tables, loads, law, paper, most_waste):
    read = tables.required_omega(**loads, **KEYS, paper=paper)
    exact = atlas.required_omega(atlas.Column(code="en-2004", **KEYS | law), **loads).omega
    assert read.omega.shape == exact.shape and (read.status == "ok").all() and not read.margin.any()
    assert (exact > 0).all() and (exact <= read.omega).all() and (read.omega <= exact + most_waste).all()


def test_it_is_the_reading_of_a_real_column_whose_member_governs(tables, path):
    moments = {"My_bottom [kNm]": 110, "Mz_bottom [kNm]": 50}
    (row,) = atlas.query(path, [COLUMN | moments | {"tilt": 0.005}])
    unit = 1000 * 0.3 * 0.4 * 40 / 1.5
    mu_y, mu_z = 110 / unit / 0.4, 50 / unit / 0.3
    loads = {"nu": -1500 / unit, "mu": np.hypot(mu_y, mu_z), "psi": np.degrees(np.arctan2(mu_z, mu_y))}
    read = tables.required_omega(**MEMBER | loads, **KEYS | {"concrete": "C40/50", "phi_ef": 1.2})
    assert row["governs"] == "member" and read.omega == pytest.approx(row["omega"], abs=1e-4)
    assert row["charts"].startswith(f"{read.chart} ")


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"l0y_b": 18}, "the slenderness is 18, and the charts end at 17"),
        ({"mu": 0.6}, "the load lies beyond"),
        ({"concrete": "C50/60"}, "it is for C30/37 to C40/50"),
        ({"layout": "ring", "cover_y": None}, "it has no volume"),
        ({"code": "en-2004-de"}, "it is for en-2004, not en-2004-de"),
        ({"f_yk": 450}, "differs from the charts in f_yk"),
    ],
)
def test_nothing_is_extrapolated(tables, change, reason):
    read = tables.required_omega(**MEMBER | KEYS | change)
    assert np.isnan(read.omega) and np.isnan(read.margin) and reason in str(read.status)


@pytest.mark.parametrize("key", ["layout", "concrete", "cover_z", "phi_ef"])
def test_no_key_of_the_column_is_guessed(tables, key):
    with pytest.raises(atlas.InputError, match=f"give {key}"):
        tables.required_omega(**MEMBER, **{name: value for name, value in KEYS.items() if name != key})


@pytest.mark.parametrize("paper", [False, True])
def test_a_schedule_gets_the_rows_of_the_command_as_a_file_or_as_rows(path, tmp_path, paper):
    changes = [{"column": "Stütze, 1"}, {"column": "S2", "N [kN]": -9000}]
    rows = atlas.query(path, [COLUMN | change for change in changes], paper=paper)
    file = schedule(tmp_path, changes[0] | {"column": '"Stütze, 1"'}, changes[1])
    assert (
        rows == atlas.query(path, file, paper=paper) == answers("query", path, "--schedule", file, *["--paper"] * paper)
    )
    assert rows[0]["status"] == "ok" and rows[1]["As_cm2"] is None


def test_faulty_rows_are_refused(path):
    with pytest.raises(atlas.InputError, match=r"^the schedule, row 2: N is positive"):
        atlas.query(path, [COLUMN | {"N [kN]": 1500}])
    assert atlas.query(path, [COLUMN | {"N [kN]": 1500}], compression="positive") == atlas.query(path, [COLUMN])
    with pytest.raises(atlas.InputError, match="a list with one dict"):
        atlas.query(path, COLUMN)


def test_the_atlas_to_aci_answers_real_columns_only(tmp_path):
    path = DATA / "format-1-aci.h5"
    with atlas.open_store(path) as store, pytest.raises(atlas.InputError, match=r"atlas\.query"):
        store.tables().required_omega(**MEMBER, **KEYS)
    rows = atlas.query(path, written(tmp_path, HEADER + INSIDE, "columns.csv"), compression="negative")
    assert rows[0]["status"] == "ok" and 0.01 < rows[0]["rho_g"] < 0.08
