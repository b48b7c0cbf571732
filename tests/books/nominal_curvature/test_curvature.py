"""The charts by nominal curvature."""

import json

import numpy as np
import pytest

import atlas
from atlas.books.nominal_curvature.printing.chart_page import entry
from atlas.paper.edition import Edition
from atlas.pipeline.config import parse_config
from tests.conftest import built, command
from tests.design.test_nominal import designed
from tests.paper import faults, page_texts

CONFIG = """
[[book]]
name = "charts"
kind = "nominal-curvature"
code = "en-2004"
layout = ["corners", "ring"]
cover_z = 0.125
concrete = "C30/37"
phi_ef = 1.2
slenderness = [40, 50, 60, 100, 140]
omega = { start = 0, stop = 1.2, step = 0.2 }
"""
CHECK_VALUE = {"layout": "corners", "cover_z": 0.125, "concrete": "C30/37", "phi_ef": 1.2}
CHECK_VALUE |= {"slenderness": 51.96, "nu": -0.625, "mu": 0.05}


@pytest.fixture(scope="module")
def charts(tmp_path_factory):
    return built(tmp_path_factory, "curvature", CONFIG)


def asked(charts, **changes):
    keys = [f"--set={key}={value}" for key, value in (CHECK_VALUE | changes).items() if value is not None]
    return command("query", charts.store, "--format=json", *keys)


def test_the_check_value_is_read_from_the_lines(charts):
    (row,) = json.loads(asked(charts).out)
    exact = 5.92 / 1600 * 434.8 / 20
    assert exact <= row["omega"] + row["margin"] <= exact + 0.03 and row["chart"] == "1"


@pytest.mark.parametrize(("layout", "gyration"), [("corners", 12**-0.5), ("ring", 0.25)])
def test_a_reading_with_its_margin_covers_the_design(charts, layout, gyration):
    section = {"layout": layout, "shape": "circle" if layout == "ring" else "rectangle"}
    unit, read = 3200 * (np.pi / 4 if layout == "ring" else 1), 0
    for slenderness, n, mu in np.random.default_rng(1).uniform((45, 0.1, 0.02), (140, 0.9, 0.15), (14, 3)):
        (row,) = json.loads(asked(charts, layout=layout, slenderness=slenderness, nu=-n, mu=mu).out)
        loads = dict.fromkeys(("My_top", "My_bottom"), f"{0.4 * mu * unit}kNm") | {"N": f"{-n * unit}kN"}
        exact = designed(**section, **loads, l0_about_y=f"{0.4 * gyration * slenderness}m").needs[0].omega
        if row["status"] == "ok":
            assert exact <= row["omega"] + row["margin"] <= exact + 0.25
            read += 1
        else:
            assert exact > 0.4
    assert read >= 5


def test_a_page_serves_lesser_values_and_no_greater_ones(charts):
    assert json.loads(asked(charts, concrete="C20/25", cover_z=0.1, phi_ef=0).out)[0]["status"] == "ok"
    beyond = {"concrete": "C35/45", "cover_z": 0.13, "phi_ef": 1.3, "slenderness": 141, "nu": 0.1, "mu": 2}
    for key, value in beyond.items():
        ran = asked(charts, **{key: value})
        assert ran.status == 1 and json.loads(ran.out)[0]["omega"] is None, key
    ran = asked(charts, phi_ef=None)
    assert ran.status == 2 and "give phi_ef" in ran.err


def test_the_book_says_what_its_lines_hold(charts):
    pages = page_texts(charts.pdfs[0])
    assert len([page for page in pages if "without the imperfection" in page and "Δω" in page]) == 4
    assert not faults(charts.pdfs[0])


def test_lines_without_an_imperfection_ask_the_reader_for_it():
    column = atlas.Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1, tilt=0)
    assert "Add the imperfection" in entry(column, Edition())[1]


def test_classes_share_their_pages_without_creep():
    text = CONFIG.replace("phi_ef = 1.2", "phi_ef = [0, 2]").replace('"C30/37"', '["C30/37", "C50/60", "C70/85"]')
    columns = parse_config("shared", text, "shared.toml").books[0].settings.columns
    assert [column.concrete for column in columns if not column.phi_ef] == ["C50/60", "C70/85"] * 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"en-2004"', '"env-1992"', "not offered under env-1992"),
        ('"en-2004"', '["en-2004", "en-2023"]', "code: give one value"),
        ("= 1.2\n", "= [1, 1]\n", "stands twice"),
        ("slenderness", "slendernes", "did you mean"),
    ],
)
def test_bad_configs_are_refused(old, new, cause):
    with pytest.raises(atlas.InputError, match=cause):
        parse_config("bad", CONFIG.replace(old, new), "bad.toml")


def test_python_gets_the_answers_of_the_command_and_reads_the_exported_lines_back(charts):
    (row,) = json.loads(asked(charts).out)
    with atlas.open_store(charts.store) as store:
        read = store.tables().required_omega(**CHECK_VALUE | {"slenderness": [51.96, 150]})
        line = store.export(layout="ring", slenderness=100, omega=0.6)
        on_line = {"layout": "ring", "slenderness": 100, "nu": line["nu"][1:-1], "mu": line["mu"][1:-1]}
        assert store.tables().required_omega(**CHECK_VALUE | on_line).omega == pytest.approx(0.6, abs=1e-3)
    assert (read.omega[0], read.margin[0], read.chart[0]) == (row["omega"], row["margin"], row["chart"])
    assert np.isnan(read.omega[1]) and read.status.tolist() == ["ok", "outside the charts"]
