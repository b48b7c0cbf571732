"""A small ACI handbook: its readings against `atlas design`, what it refuses, and its pages."""

import json
from itertools import product

import numpy as np
import pytest

import atlas
from atlas.books.atlas.aci.computing.strengths import along
from atlas.books.atlas.aci_handbook.computing import checks
from atlas.books.atlas.aci_handbook.computing.checks import MagnifiedSections, sections_of
from atlas.books.atlas.aci_handbook.computing.surfaces import Surfaces, nodes_of
from atlas.books.atlas.aci_handbook.folding import length_factor
from atlas.books.atlas.handbook.computing.checks import Loads
from atlas.mechanics.codes import aci
from atlas.pipeline.config import load_config, parse_config
from atlas.tools.searching import bisect
from tests.books.atlas.test_aci import HEADER, answers
from tests.conftest import built, command, written
from tests.paper import page_texts

CONFIG = """
paper = "Letter"
[[book]]
kind = "aci-handbook"
fc_ksi = [4.5, 5]
gamma = [0.68, 0.78]
slenderness = [13, 16]
slenderness_ratio = [0.8, 1]
trials = 50
draws = 12
volume = [{layout = "corners"}, {layout = "ring", confinement = "spiral"}]
"""
INSIDE = """example,aci-318,4.5,60,rectangle,corners,tied,16,20,2.5,15,15,0.6,-460,190,142.5,70,52.5
turned,aci-318,4.5,60,rectangle,corners,tied,20,16,2.5,15,15,0.6,-460,70,52.5,190,142.5
limit,aci-318,5,60,rectangle,corners,tied,16,16,2.5,15,15,0.6,-460,40,40,0,0
squat,aci-318,5,60,rectangle,corners,tied,18,18,2.5,0,0,0.6,-1100,10,10,0,0
bent,aci-318,5,60,rectangle,corners,tied,18,18,2.5,0,0,0.6,0,200,-100,0,0
round,aci-318,5,60,circle,ring,spiral,20,20,2.6,18,18,0.3,-400,220,220,160,160
"""


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return built(tmp_path_factory, "aci-handbook", CONFIG)


@pytest.fixture(scope="module")
def handbook(small):
    with atlas.open_store(small.store) as store:
        yield store.tables()


@pytest.mark.parametrize(("way", "most"), [((), 1.06), (("--paper",), 1.4)])
def test_one_page_gives_enough_steel_and_little_more(small, tmp_path, way, most):
    read = answers(tmp_path, INSIDE, "query", small.store, *way, "--schedule")
    exact = answers(tmp_path, INSIDE, "design")
    assert all(1 <= a["As_cm2"] / b["As_cm2"] <= most for a, b in zip(read, exact, strict=True))
    assert [(row["status"], row["charts"]) for row in read] == [
        ("ok", name) for name in ("A3", "A3", "A7", "A1", "A1", "B2")
    ]
    assert read[0]["As_in2"] == read[1]["As_in2"] and read[2]["governs"] == exact[2]["governs"] == "limit of 1.4"


def compared(tmp_path, small, header, rows):
    schedule = written(tmp_path, header + "".join(rows), "s.csv")
    ways = ("query", small.store, "--paper", "--schedule"), ("query", small.store, "--schedule"), ("design",)
    ran = [command(*way, schedule, "--compression", "negative", "--format", "json") for way in ways]
    return zip(*(json.loads(each.out) for each in ran), strict=True)


def test_no_end_moments_and_no_system_get_too_little(small, tmp_path):
    cases = product(("braced", "cantilever"), (9, 14), (1, 0.3, -0.8), ((-300, 230, 60), (-750, 110, 5)))
    rows = [
        f"C{at},aci-318,4.8,60,rectangle,corners,tied,16,22,2.4,{l0},{l0},0.57,{n},{y},{y * end},{z},{z},{system}\n"
        for at, (system, l0, end, (n, y, z)) in enumerate(cases)
    ]
    for paper, tables, exact in compared(tmp_path, small, HEADER.replace("\n", ",system\n"), rows):
        assert min(paper["As_cm2"], tables["As_cm2"]) >= exact["As_cm2"]


def test_what_the_pages_lack_is_left_to_the_tables(small, tmp_path):
    start = "aci-318,5,60,rectangle,corners,tied,16,16,2.5"
    rows = {
        "tension": f"tie,{start},9,9,0.6,200,60,60,20,20,b,braced,,\n",
        "not a": f"a,{start},9,9,0.6,-400,100,100,0,0,a,braced,,\n",
        "not c": f"c,{start},9,9,0.6,-400,100,100,0,0,c,braced,,\n",
        "delta_s": f"storey,{start},12,12,0.6,-400,100,-100,0,0,b,unbraced,1.1,9\n",
        "pages end at 16": f"long,{start},22,22,0.6,-150,100,100,0,0,b,braced,,\n",
    }
    header = HEADER.replace("\n", ",ei_eff,system,delta_s,length [ft]\n")
    for cause, (paper, tables, exact) in zip(rows, compared(tmp_path, small, header, rows.values()), strict=True):
        assert cause in paper["status"] and (paper["As_cm2"], paper["charts"]) == (None, "")
        assert 1 <= tables["As_cm2"] / exact["As_cm2"] < 1.1 and tables["charts"] == ""


@pytest.mark.parametrize("way", [(), ("--paper",)])
def test_what_the_book_lacks_gets_no_answer(small, tmp_path, way):
    rows = {
        "fy = 60": "steel,aci-318,5,80,rectangle,corners,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0\n",
        "fc from": "concrete,aci-318,6,60,rectangle,corners,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0\n",
        "gamma": "cover,aci-318,5,60,rectangle,corners,tied,16,16,3.5,0,0,0.6,-400,40,40,0,0\n",
        "no volume": "tied,aci-318,5,60,circle,ring,tied,16,16,2.5,0,0,0.6,-400,40,40,0,0\n",
        "last line": "heavy,aci-318,5,60,rectangle,corners,tied,16,16,2.5,0,0,0.6,-400,700,700,0,0\n",
        "limit of 1.4": "limit,aci-318,5,60,circle,ring,spiral,16,16,2.5,16,16,0.6,-700,10,10,0,0\n",
    }
    read = answers(tmp_path, "".join(rows.values()), "query", small.store, *way, "--schedule")
    assert all(cause in row["status"] and row["As_cm2"] is None for cause, row in zip(rows, read, strict=True))


@pytest.mark.parametrize(("beta_dns", "end_ratio"), list(product((0, 0.42, 1), (-1, -0.6, 0, 0.8))))
def test_the_entered_length_never_magnifies_less_than_the_real_one(beta_dns, end_ratio):
    critical, force = np.ones(1), np.linspace(0, 0.7, 500)
    real = aci.magnifier(np.array(aci.moment_factor(end_ratio)), force, critical / (1 + beta_dns))
    entered = aci.magnifier(np.ones(1), force, critical / length_factor(beta_dns, end_ratio) ** 2)
    assert (np.minimum(entered, aci.MOMENT_LIMIT) >= np.minimum(real, aci.MOMENT_LIMIT)).all()


def test_a_section_between_those_of_the_grid_is_held_at_its_notch(handbook, monkeypatch):
    for allowance in ("_SAG", "_STEP_PER_RATIO"):
        monkeypatch.setattr(checks, allowance, 0.0)
    volume = handbook.book.volumes[0]
    columns = [volume.sections.column(*section) for section in sections_of(volume, volume.pages[0])]
    check = MagnifiedSections(columns, Surfaces(handbook.blocks("A-surfaces"), nodes_of(volume)), (0.0, 0.0))
    between, ratio = volume.sections.column(5, 0.73, 0.73), np.array([0.01, 0.02, 0.03])
    notch = bisect(lambda angle: along(between, ratio, 0.0, angle)[1].strain < 60 / 29, 0 * ratio, 2.0, 20)[0]
    rays, found = along(between, ratio, 0.0, notch)
    force, moment, _ = found.design * rays
    _, held = check.reached(Loads(0 * ratio, 12 * ratio, force, np.ones(3)))
    assert (held <= moment / 0.73).all() and held == pytest.approx(moment / 0.73, rel=0.01)


def test_below_the_grey_the_limit_asks_for_no_more_than_the_first_line(handbook, tmp_path):
    volume = handbook.book.volumes[0]
    force = 5 * 20 * 20 * volume.force_below_the_limit(volume.pages[-1])
    row = "{0},aci-318,5,60,rectangle,corners,tied,20,20,3.2,26.666,26.666,0,-{0},20,20,0,0\n"
    at_the_edge, above = answers(tmp_path, row.format(force) + row.format(1.03 * force), "design")
    assert at_the_edge["As_in2"] == pytest.approx(4, abs=0.011) and above["governs"] == "limit of 1.4"


def test_the_worked_example_agrees_with_the_commands(small, tmp_path):
    row = INSIDE.splitlines()[0]
    (read,) = answers(tmp_path, row, "query", small.store, "--paper", "--schedule")
    (exact,) = answers(tmp_path, row, "design")
    rectangle, circle = (page for page in page_texts(small.pdfs[0]) if "Exact:" in page)
    assert f"Read: {read['As_in2']:.2f} in" in rectangle and f"Exact: {exact['As_in2']:.2f} in" in rectangle
    assert read["charts"] in rectangle and "B2" in circle


def test_each_slender_page_warns_of_the_limit(small, tmp_path):
    answers(tmp_path, INSIDE, "query", small.store, "--paper", "--pdf", tmp_path / "used.pdf", "--schedule")
    pages = page_texts(tmp_path / "used.pdf")[-4:]
    assert [page.count("rule 4 too!") for page in pages] == [0, 4, 4, 1]
    assert ["lines alone are unsafe" in page for page in pages] == [False, True, True, True]
    assert all("Not for tension" in page and "not checked against the printed standard" in page for page in pages)


def test_the_exported_lines_are_the_stored_ones_with_their_real_values(small, handbook):
    rows = json.loads(command("export", small.store, "--chart", "B2", "--set", "rho_g=0.02", "--format", "json").out)
    assert {(row["fc_ksi"], row["S_1"], row["confinement"]) for row in rows} == {(5, 13, "spiral")}
    assert [-row["nu"] for row in rows] == pytest.approx(handbook.blocks("B-pages")[1]["force"][0, 2], abs=1e-5)
    assert (rows[0]["limit_can_govern"], rows[-1]["limit_can_govern"]) == ("no", "yes")
    assert -rows[-1]["nu"] == pytest.approx(0.75 * 0.85 * (0.85 * 0.98 + 0.02 * 12), rel=0.01)


def test_the_shipped_handbook_gives_way_to_this_one_under_its_code():
    config = load_config("handbook", code="aci-318")
    assert (config.name, config.edition.paper) == ("aci-handbook", "Letter")
    assert [volume.chart_count for volume in config.books[0].settings.volumes] == [200, 200, 72, 72]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("[4.5, 5]", "5", "fc_ksi.*2 to 8 values"),
        ("[0.8, 1]", "0.7", "must hold 1"),
        ('"corners"}', '"corners", confinement = "spiral"}', "round section"),
    ],
)
def test_a_bad_config_is_refused(old, new, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        parse_config("bad", CONFIG.replace(old, new), "bad")
