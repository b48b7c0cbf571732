"""Cages of two diameters, and cages that lack cover."""

import numpy as np
import pytest

import atlas
from atlas.pipeline.config import parse_config
from scripts.catalogue_columns import on_a_chart
from tests.books.catalogue.columns import checked
from tests.conftest import built
from tests.paper import faults, page_texts

CONFIG = """
[defaults]
kind = "catalogue"
code = "en-2004"
concrete = "C30/37"
phi_ef = 2
cover_mm = 30
l0 = [5]

[[book]]
name = "mixed"
series = [{ sections = ["30 x 50 cm", "40 x 40 cm"], bars = ["4 Ø25 + 4 Ø16", "4d20+2d12"] }]

[[book]]
name = "even"
cover_mm = 32
link_mm = 6
series = [{ sections = ["40 x 40 cm"], bars = ["8 Ø16", "4 Ø25 + 4 Ø16", "4 Ø32", "8 Ø25"] }]
"""
COLUMN = {"b": 0.4, "h": 0.4, "l0": 5, "N": -1500, "My": 100, "Mz": 0}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    return built(tmp_path_factory, "cages", CONFIG)


@pytest.fixture
def store(catalogue):
    with atlas.open_store(catalogue.store) as opened:
        yield opened


@pytest.mark.parametrize("as_printed", [True, False])
def test_the_lines_of_two_diameters_agree_with_the_check_of_the_same_bars(store, as_printed, tmp_path):
    random = np.random.default_rng(5)
    results = checked([on_a_chart(store.tables("mixed"), random, as_printed=as_printed) for _ in range(15)], tmp_path)
    assert {(row["side_bar_diameter [m]"], row["status"]) for row in results} == {(0.016, "ok"), (0.012, "ok")}
    # At its very foot, every line is lowered further.
    used = [float(row["utilisation"]) for row in results if row["N [kN]"] < -10]
    assert not as_printed or min(used) > 0.98


def test_a_query_tells_two_diameters_from_one_and_puts_the_thick_bars_in_the_corners(store):
    thin, mixed, thick = (store.tables("even").answer(**COLUMN, bars=bars) for bars in ("8d16", "4d25+4d16", "8d25"))
    assert (mixed["As_cm2"], thick["As_cm2"]) == (27.68, 39.27)
    # Half the steel that is added sits in the corners, and gives more than half of the gain.
    assert (thin["M_Rdy_kNm"] + thick["M_Rdy_kNm"]) / 2 < mixed["M_Rdy_kNm"] < thick["M_Rdy_kNm"]
    assert store.tables("even").answer(**COLUMN | {"My": mixed["M_Rdy_kNm"]})["bars"] == "4 Ø25 + 4 Ø16"
    assert store.tables("even").answer(**COLUMN, bars="4d25+4d20")["status"] == "these bars are not on the page"


def test_the_thinner_bars_meet_the_rules_too_and_a_ring_takes_none():
    series = '[{ sections = ["Ø 40 cm", "20 x 20 cm"], bars = ["4 Ø10 + 4 Ø6", "4 Ø16 + 8 Ø10"] }]'
    config = CONFIG.partition("series")[0] + f"series = {series}"
    book = parse_config("cages", config, "cages").books[0].settings
    assert [[*reasons.values()] for reasons in book.left_out.values()] == [
        ["a ring has one diameter"] * 2,
        ["bars thinner than the code allows", "bars too close together"],
    ]


def test_too_little_cover_and_too_thin_links_are_named_by_the_query_and_the_page(catalogue, store):
    cautions = [store.tables("even").answer(**COLUMN, bars=bars)["caution"] for bars in ("8d16", "8d25", "4d32")]
    assert cautions[:2] == ["", "Bars of 25 mm need links of 8 mm, and the catalogue allows for 6 mm."]
    assert "have 38 mm of cover, and bond asks for 42 mm" in cautions[2]
    pdf = catalogue.store.with_name("cages-even.pdf")
    (page,) = [text for text in page_texts(pdf) if "Bending about either axis" in text]
    assert all(words in page for words in (*cautions, "4 Ø25 + 4 Ø16", "thicker bars stand in the corners"))
    assert page.count("‡") == 4 and faults(pdf) == []
