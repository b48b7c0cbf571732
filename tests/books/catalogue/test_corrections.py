import json
from pathlib import Path

import pytest

import atlas
from tests.conftest import command, written
from tests.paper import faults, page_texts

RELEASED = Path(__file__).parents[2] / "data" / "format-1-catalogue.h5"
CASE = ["--set", "b=30cm", "--set", "h=40cm", "--set", "l0=4m", "--set", "Mz=0kNm", "--format", "json"]
CROWDED = """
[[book]]
name = "tight"
kind = "catalogue"
code = "en-2004"
concrete = "C30/37"
phi_ef = 1
cover_mm = 30
l0 = [3]
series = [{ sections = ["30 x 30 cm"], bars = ["4 Ø20", "24 Ø12"] }]
"""


def ask(store, book, force, moment):
    return command("query", store, "--book", book, "--set", f"N={force}kN", "--set", f"My={moment}kNm", *CASE)


def test_a_released_catalogue_to_2023_says_that_it_is_outdated(tmp_path):
    assert "lack the imperfection" in ask(RELEASED, "en-2023", -1000, 50).err
    assert "earlier" not in ask(RELEASED, "en-2004", -1000, 50).err
    command("render", RELEASED, "--out", tmp_path, "--jobs", 1)
    outdated, sound = (tmp_path / f"format-1-catalogue-{code}.pdf" for code in ("en-2023", "en-2004"))
    assert "Outdated" in page_texts(outdated)[-2] and not faults(outdated)
    assert "Outdated" not in " ".join(page_texts(sound))


def test_a_released_catalogue_opens_though_all_its_bars_are_now_refused():
    ran = command("query", RELEASED, "--book", "crowded", *CASE, "--set=h=30cm", "--set=N=-900kN", "--set=My=20kNm")
    assert json.loads(ran.out)[0]["bars"] == "24 Ø12" and "too close together for the aggregate" in ran.err


def test_a_released_catalogue_answers_by_the_straight_sum_of_the_greatest_moments():
    with atlas.open_store(RELEASED) as store:
        column = {"b": 0.3, "h": 0.4, "l0": 4, "N": -1000, "Mz": 10, "system": "braced"}
        row = store.tables("en-2004").answer(**column, My_top=50, My_bottom=-50)
    assert row["used"] == pytest.approx(50 / row["M_Rdy_kNm"] + 10 / row["M_Rdz_kNm"], abs=1e-3)
    assert "E" not in row["charts"] and "M_Rd_kNm" in command("export", RELEASED, "--book", "en-2004").out


def test_bars_that_are_left_out_are_named_once(tmp_path):
    """24 Ø12 leave 23.3 mm between them, which is enough for an aggregate of 16 mm."""
    ran = command("build", written(tmp_path, CROWDED), "--dry-run")
    assert ran.err.count("30 x 30 cm: 24 Ø12: bars too close together") == 1
    finer = CROWDED.replace("l0 = ", "aggregate_mm = 16\nl0 = ")
    ran = command("build", written(tmp_path, finer), "--dry-run")
    assert ran.status == 0 and "leaves out" not in ran.err


@pytest.mark.parametrize(("force", "moment", "words"), [(-1.2, 0.08, "N = 1.2 kN"), (-1200, 0.08, "0.08 kNm")])
def test_a_query_in_meganewtons_gets_a_caution(force, moment, words):
    ran = ask(RELEASED, "en-2004", force, moment)
    assert words in json.loads(ran.out)[0]["caution"] and words in ran.err and ran.status == 0
    assert not json.loads(ask(RELEASED, "en-2004", -1200, 80).out)[0]["caution"]


def test_page_and_query_tell_of_bars_that_cannot_be_lapped_at_one_level(tmp_path):
    config = CROWDED.replace('"en-2004"', '"en-2004-de"').replace("24 Ø12", "8 Ø28")
    command("build", written(tmp_path, config), "--out", tmp_path, "--jobs", 1)
    assert "With 8 Ø28, stagger the laps" in " ".join(page_texts(tmp_path / "config.pdf"))
    for bars, is_cautioned in (("8 Ø28", True), ("4 Ø20", False)):
        asked = [*CASE, "--set=h=30cm", "--set=l0=3m", "--set=N=-900kN", "--set=My=20kNm", f"--set=bars={bars}"]
        assert ("5.5 % of the section" in command("query", tmp_path / "config.h5", *asked).err) == is_cautioned
