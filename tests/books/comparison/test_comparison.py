"""The maps of the short cuts against the general method."""

import csv
import json
from itertools import product

import numpy as np
import pytest

import atlas
from atlas.books.comparison.computing.cells import Grid, cells_of
from atlas.design.reinforcing import design_cases
from atlas.pipeline.config import parse_config
from tests.conftest import built, command
from tests.design.test_nominal import case_of, designed
from tests.paper import faults, page_texts

CONFIG = """
[[book]]
name = "maps"
kind = "comparison"
code = ["en-2004", "en-2004-de"]
layout = "corners"
cover_z = 0.125
concrete = "C30/37"
phi_ef = 1.2
nu = [-0.2, -0.6]
slenderness = [0, 30, 60]
eccentricity = [0.1, 0.5]
biaxial_eccentricity = 0.3
biaxial_ratio = [0.1, 1]
"""


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    return built(tmp_path_factory, "comparison", CONFIG)


@pytest.fixture(scope="module")
def cells(maps):
    return json.loads(command("export", maps.store, "--format=json").out)


def real(cell, method, **changes):
    """A column of 1 m by 1 m, in which the least eccentricity does not govern."""
    force = -1000 * cell["nu"] * (17 if cell["code"] == "en-2004-de" else 20)
    length, moment = f"{cell['slenderness'] / 12**0.5}m", force * cell["eccentricity"]
    keys = {"b": "1m", "h": "1m", "d1": "125mm", "N": f"{-force}kN", "code": cell["code"], "imperfection": "worse"}
    keys |= {"l0_about_y": length, "l0_about_z": length if cell["ratio"] else "0m"}
    for end in ("top", "bottom"):
        keys |= {f"My_{end}": f"{moment}kNm", f"Mz_{end}": f"{moment * cell['ratio']}kNm"}
    keys |= {"method": method.removesuffix("-8")} | ({"curvature_c": "8"} if method.endswith("-8") else {})
    return designed(**keys | changes)


def test_the_cells_are_what_real_columns_need(cells):
    chosen = [cell for cell in cells if cell["slenderness"] and cell["omega"] and cell["nu"] == -0.6]
    chosen = [cell for cell in chosen if cell["eccentricity"] > 0.1 and "not allow" not in cell["remark"]]
    # Where the code allows separate checks, a real column takes them.
    chosen = [cell for cell in chosen if cell["short_cut"] != "exponent-formula" or cell["ratio"] == 1]
    assert len({cell["short_cut"] for cell in chosen}) == 5
    for cell in chosen:
        method = "nominal-curvature" if cell["ratio"] else cell["short_cut"]
        short = real(cell, method)
        assert short.omega == pytest.approx(cell["omega"], abs=3e-4), cell
        general = real(cell, "model-column", As=f"{1e4 * short.steel}cm2")
        assert general.omega == pytest.approx(cell["omega_general"], abs=3e-4), cell
        assert 100 / general.utilisation == pytest.approx(cell["capacity_pct"], abs=0.3), cell


def test_less_steel_means_less_capacity_and_a_section_has_no_difference(cells):
    counted = [cell for cell in cells if cell["omega"] and "least" not in cell["remark"]]
    assert all((cell["steel_pct"] - 100) * (cell["capacity_pct"] - 100) >= 0 for cell in counted)
    sections = [cell["steel_pct"] for cell in counted if not cell["slenderness"] and not cell["ratio"]]
    assert sections and sections == pytest.approx([100] * len(sections), abs=0.1)


def test_the_summary_is_that_of_the_cells(maps, cells):
    (report,) = maps.reports
    rows = list(csv.DictReader(report.read_text("utf-8-sig").splitlines()))
    assert len(rows) == 9
    text = " ".join(page_texts(maps.pdfs[0]))
    for row in rows:
        of_row = [cell for cell in cells if (cell["short_cut"], cell["code"]) == (row["short_cut"], row["code"])]
        values = [cell["capacity_pct"] for cell in of_row if cell["remark"] in ("", "within the slenderness limit")]
        ends = int(row["least_capacity_pct"]), int(row["greatest_capacity_pct"])
        assert int(row["cells"]) == len(values) and ends == pytest.approx((min(values), max(values)), abs=0.55)
        assert f"{ends[0]} – {ends[1]}" in text
    assert text.count("is not a breach of the code") == 1 + len(rows)
    assert not faults(maps.pdfs[0])


def test_the_magnifier_needs_the_stiffness_that_keeps_its_limit():
    column = atlas.Column(code="aci-318", f_ck=34.474, f_yk=413.69, phi_ef=0.6, layout="corners", cover_z=0.125)
    found = cells_of("magnifier", column, Grid([-0.2], [0, 20, 50], [(0.1, 0), (0.75, 0)], is_biaxial=False))
    # By hand, in ksi with h = 1: delta = 1.4 needs P = (1 - 1/1.4) 0.75 P_c, and 1.6 EI = 0.2 E_c I_g + E_s I_se.
    stiffness = 0.2 * 5 / (0.75 * (1 - 1 / 1.4)) * 50**2 / 12 / np.pi**2
    ratio = (1.6 * stiffness - 0.2 * 57 * 5000**0.5 / 12) / (29000 * 0.375**2)
    assert found["omega"][0, 2, 0] == pytest.approx(ratio * 60 / 5, rel=1e-3)
    section, stocky, slender = found["capacity"][0, :, 1]
    assert section == pytest.approx(1, abs=1e-3) and 0.9 < stocky < 1 < slender
    assert found["stocky"][0, :, 1].tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("shape", "layout"), [("rectangle", "corners"), ("rectangle", "perimeter"), ("circle", "ring")]
)
def test_the_cells_of_the_magnifier_are_what_real_columns_need(shape, layout):
    """Columns of 1 m, in which M_2,min does not govern."""
    section = {"code": "aci-318", "shape": shape, "layout": layout}
    column = atlas.Column(**section, f_ck=35, f_yk=420, phi_ef=0.6, cover_z=0.125)
    grid = Grid([-0.1, -0.5], [20, 30, 50], [(0.05, 0), (0.4, 0)], is_biaxial=False)
    found = {name: values.ravel() for name, values in cells_of("magnifier", column, grid).items()}
    keys = section | {"fc": "35MPa", "fy": "420MPa", "beta_dns": "0.6", "b": "1m", "h": "1m", "d1": "125mm"}
    short, general = [], []
    for (nu, slenderness, (eccentricity, _)), omega in zip(product(*grid[:3]), found["omega"], strict=True):
        force = -35_000 * nu * column.area
        row = keys | dict.fromkeys(("My_top", "My_bottom"), f"{force * eccentricity}kNm") | {"N": f"{-force}kN"}
        row |= {"l0_about_y": f"{slenderness * column.radius_of_gyration}m", "concrete": None, "phi_ef": None}
        short.append(case_of(**row, method="magnifier"))
        general.append(case_of(**row, method="model-column")._replace(given_steel=omega * short[-1].steel_per_omega))
    short, general = design_cases(short), design_cases(general)
    assert {design.governs for design in short} >= {"member", "limit of 1.4", "least reinforcement"}
    assert [design.omega for design in short] == pytest.approx(found["omega"], abs=1e-4)
    assert [design.omega for design in general] == pytest.approx(found["omega_general"], abs=1e-4)
    assert [1 / design.utilisation for design in general] == pytest.approx(found["capacity"], rel=1e-3)


def test_a_query_lists_cells_and_interpolates_none(maps):
    ran = command("query", maps.store, "--nu=-0.6", "--set=slenderness=60", "--set=chart=1", "--format=json")
    assert [cell["eccentricity"] for cell in json.loads(ran.out)] == [0.1, 0.5]
    ran = command("query", maps.store, "--nu=-0.5")
    assert ran.status == 2 and "choose from -0.2, -0.6" in ran.err


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"en-2004-de"', '"env-1992"', "under env-1992"),
        ("nu =", 'short_cuts = "nominal-stiffness"\nnu =', "under en-2004-de"),
        ("-0.2,", "0.2,", "nu = 0.2: it must be at most"),
    ],
)
def test_bad_configs_are_refused(old, new, cause):
    with pytest.raises(atlas.InputError, match=cause):
        parse_config("bad", CONFIG.replace(old, new), "bad.toml")
