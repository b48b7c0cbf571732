"""A small ACI atlas: its lines, its readings against `atlas design`, and its pages."""

import json

import numpy as np
import pytest

import atlas
from atlas.books.atlas.aci.config import NOMINAL, RATIOS, SLENDER, Chart
from atlas.books.atlas.aci.kind import KIND
from atlas.mechanics.columns.aci.strength import strength
from atlas.pipeline.config import load_config, parse_config
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store
from tests.conftest import built, command, written
from tests.paper import page_texts

CONFIG = """
paper = "Letter"
[[book]]
kind = "aci-atlas"
fc_ksi = 5
gamma = [0.68, 0.8]
slenderness = 40
trials = 50
draws = 10
volume = [{layout = "perimeter"}, {layout = "ring", confinement = "spiral"}]
"""
HEADER = (
    "column,code,fc [ksi],fy [ksi],shape,layout,confinement,b [in],h [in],d1 [in],l0_about_y [ft],l0_about_z [ft],"
    "beta_dns,N [kip],My_top [kip-ft],My_bottom [kip-ft],Mz_top [kip-ft],Mz_bottom [kip-ft]\n"
)
INSIDE = """biaxial,aci-318,5,60,rectangle,perimeter,tied,16,20,2.5,15,15,0.6,-460,190,142.5,70,52.5
turned,aci-318,5,60,rectangle,perimeter,tied,20,16,2.5,15,15,0.6,-460,70,52.5,190,142.5
limit,aci-318,5,60,rectangle,perimeter,tied,16,16,2.5,15,15,0.6,-380,40,40,0,0
squat,aci-318,5,60,rectangle,perimeter,tied,18,18,2.5,0,0,0.6,-1100,10,10,0,0
tie,aci-318,5,60,rectangle,perimeter,tied,16,16,2.5,15,15,0.6,200,60,60,20,20
round,aci-318,5,60,circle,ring,spiral,20,20,2.6,10,10,0.3,-800,220,-100,160,0
"""
OUTSIDE = """steel,aci-318,5,80,rectangle,perimeter,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0
concrete,aci-318,6,60,rectangle,perimeter,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0
cover,aci-318,5,60,rectangle,perimeter,tied,16,16,3.5,0,0,0.6,-400,40,40,0,0
tied,aci-318,5,60,circle,ring,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0
heavy,aci-318,5,60,rectangle,perimeter,tied,16,16,2.5,0,0,0.6,-400,500,500,0,0
long,aci-318,5,60,rectangle,perimeter,tied,16,16,2.5,30,30,0.6,-400,40,40,0,0
"""


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return built(tmp_path_factory, "aci", CONFIG)


def answers(tmp_path, rows, *arguments):
    ran = command(
        *arguments, written(tmp_path, HEADER + rows, "s.csv"), "--compression", "negative", "--format", "json"
    )
    return json.loads(ran.out)


@pytest.mark.parametrize(("way", "most"), [((), 1.04), (("--paper",), 1.25)])
def test_the_atlas_gives_enough_steel_and_little_more(small, tmp_path, way, most):
    read, exact = (
        answers(tmp_path, INSIDE, "query", small.store, *way, "--schedule"),
        answers(tmp_path, INSIDE, "design"),
    )
    assert all(1 <= a["As_cm2"] / b["As_cm2"] <= most for a, b in zip(read, exact, strict=True))
    assert all(row["status"] == "ok" and 1 <= len(row["charts"].split()) <= 4 for row in read)
    assert read[0]["As_in2"] == read[1]["As_in2"] and read[2]["governs"] == exact[2]["governs"] == "limit of 1.4"


@pytest.mark.parametrize("way", [(), ("--paper",)])
def test_what_the_atlas_lacks_gets_no_answer(small, tmp_path, way):
    rows = answers(tmp_path, OUTSIDE, "query", small.store, *way, "--schedule")
    assert [(row["As_cm2"], row["charts"]) for row in rows] == [(None, "")] * 6
    causes = "fy = 60", "fc from", "gamma", "no volume", "last line", "limit of 1.4"
    assert all(cause in row["status"] for cause, row in zip(causes, rows, strict=True))


def test_nominal_and_slender_lines_are_what_their_pages_say(small):
    with Store(small.store) as store:
        book, stored, _ = opened(store, None)
        tables, volume = KIND.tables(book.settings, stored), book.settings.volumes[0]
        nominal, slender = (
            tables.printed(volume, Chart(form, 5, 0.8, 0.8, s)) for form, s in ((NOMINAL, 0), (SLENDER, 40))
        )
    line = RATIOS.index(0.02)

    def exact(printed, delta=1.0):
        force, moment = printed.force[3, line], delta * printed.moment[3, line] / 2
        return strength(printed.column, np.full(len(force), 0.02), np.column_stack([force, moment, moment]))

    assert exact(nominal).nominal == pytest.approx(1, abs=1e-4)
    assert nominal.force[3, line, -1] == pytest.approx(0.8 * (0.85 * 0.98 + 0.02 * 12), abs=1e-4)
    critical = np.pi**2 * (0.2 * 4030.5 / 12 + 29_000 * 0.02 * 0.8**2 / 6) / 5 / 1.6 / (40**2 / 12)
    delta = 1 / (1 - slender.force[3, line] / (0.75 * critical))
    assert delta[-1] == pytest.approx(1.4, abs=1e-4) and exact(slender, delta).design == pytest.approx(1, abs=0.003)


def test_the_worked_example_agrees_with_the_commands(small, tmp_path):
    row = INSIDE.splitlines()[0]
    (read,), (exact,) = (
        answers(tmp_path, row, "query", small.store, "--paper", "--schedule"),
        answers(tmp_path, row, "design"),
    )
    (text,) = (page for page in page_texts(small.pdfs[0]) if "exact calculation" in page)
    assert all(name in text for name in read["charts"].split())
    for steel in (read["As_in2"], exact["As_in2"]):
        assert f"{steel:.2f} in" in text


def test_the_charts_that_were_used_can_be_printed(small, tmp_path):
    rows = answers(tmp_path, INSIDE, "query", small.store, "--pdf", tmp_path / "used.pdf", "--schedule")
    charts = {name for row in rows for name in row["charts"].split()}
    pages = page_texts(tmp_path / "used.pdf")[1:]
    assert len(pages) == len(charts) and all("not checked against the printed standard" in page for page in pages)


def test_the_shipped_atlas_has_at_most_a_thousand_charts():
    assert 900 < sum(len(volume.numbers) for volume in load_config("aci-318").books[0].settings.volumes) <= 1000


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('"perimeter"}', '"perimeter", confinement = "spiral"}', "round section"),
        ('"perimeter"', '"top-bottom"', "layout"),
        ("draws = 10", "slender_gamma = 0.7", "must stand in 'gamma'"),
        ("fc_ksi = 5", "fc_ksi = 5000", "at most 16"),
    ],
)
def test_a_bad_config_is_refused(old, new, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        parse_config("bad", CONFIG.replace(old, new), "bad")


def test_not_even_the_last_digit_is_less_where_the_greatest_force_governs(small, tmp_path):
    # In sections this large, the last digit is as fine as the search of `atlas design`.
    row = "P{0},aci-318,5,60,rectangle,perimeter,tied,80,80,10,0,0,0.6,-{0},0,0,0,0\n"
    rows = "".join(row.format(force) for force in range(17_000, 20_000, 250))
    read, exact = answers(tmp_path, rows, "query", small.store, "--schedule"), answers(tmp_path, rows, "design")
    assert all(0 <= a["As_cm2"] - b["As_cm2"] < 0.025 for a, b in zip(read, exact, strict=True))
