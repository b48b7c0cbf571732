"""The deflection and the plastic book: their lines, margins, queries and pages."""

import csv
import io
import shutil

import h5py
import numpy as np
import pytest

import atlas
from atlas.books.families.computing.study import Study, study
from atlas.books.families.computing.tracing import trace
from atlas.books.families.family import Curves, Quantity, Safer, Series
from atlas.books.families.printing.chart_page import content_of, draw_page
from atlas.books.families.reading.lines import Reader
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition
from atlas.pipeline.config import parse_config
from atlas.pipeline.store.reader import Store
from scripts.margins import shortfalls
from tests import paper
from tests.conftest import FAMILIES, command, written
from tests.references import DATA

BOOKS = {book.name: book.settings for book in parse_config("families", FAMILIES, "").books}
TABLES = [(book, name) for book in BOOKS for name in BOOKS[book].families]
SLAB = {"span": 5.3, "q": 2.4, "finishes": 1.2, "cracking": "A"}


def options(values):
    return [text for key, value in values.items() for text in ("--set", f"{key}={value}")]


def table_of(ran):
    return list(csv.DictReader(io.StringIO(ran.out)))


@pytest.mark.parametrize(("book", "name"), TABLES)
def test_no_random_reading_is_unsafe_with_its_margin(families, book, name):
    with atlas.open_store(families.store) as store:
        excess = shortfalls(BOOKS[book].families[name], store.tables(book), np.random.default_rng(1), 6)
    assert len(excess) > 200 and (excess <= 0).all()


def test_a_query_agrees_with_the_real_member(families):
    model = atlas.DeflectionModel(concrete="C30/37")
    exact = atlas.required_depth(model, system="end", span=5.3, d1=0.025, g=1.2, q=2.4, psi2=0.3, rh=50).h - 0.025
    ran = command(
        "query",
        families.store,
        "--book",
        "deflection",
        "--table",
        "depth",
        *options(SLAB | {"span": "5,3"}),
        "--format",
        "csv",
    )
    (row,) = table_of(ran)
    assert (ran.status, row["chart"], row["state"], row["unit"], row["concrete"]) == (
        0,
        "1.1 1.2",
        "cracked",
        "cm",
        "C30/37",
    )
    assert float(row["d"]) == pytest.approx(100 * exact, rel=0.003) and 100 * exact < float(row["safe"]) < 102 * exact


def test_the_coefficients_give_the_deflection_of_another_concrete(families):
    model = atlas.DeflectionModel(concrete="C45/55", unit_weight=0, nonlinear_creep=False)
    slab = {"span": 7, "h": 0.3, "d1": 0.045, "as1": 16e-4, "g": 16, "q": 8, "psi2": 0, "phi": 2, "eps_cs": -0.4}
    entry = {
        "level": 0.016 * 49 / 8 / (model.f_ctm * 0.015),
        "rho_alpha": 16e-4 / 0.255 * 200_000 / model.secant_modulus,
    }
    with atlas.open_store(families.store) as store:
        k_m, k_s = (
            store.tables("deflection").read(f"{part}-coefficient", **entry, phi=2, load_ratio=1.5).value
            for part in ("load", "shrinkage")
        )
    w = (k_m * model.f_ctm / model.secant_modulus + k_s * 0.0004) * 49 / 0.255
    assert w == pytest.approx(atlas.member_deflection(model, **slab).w, rel=0.02)


def test_the_demand_chart_scales_to_a_real_beam(families):
    with atlas.open_store(families.store) as store:
        read = store.tables("plastic").read
        m_support = 0.12 * 0.3 * 0.54**2 * 30 / 1.5
        q = 8 * m_support / 0.7 / 81
        m_span = (q * 4.5 - m_support / 9) ** 2 / (2 * q)
        design = {"rules": "env-to-c35", "e_su": 10}
        as1, as_support = (
            read("omega", mu=[0.12 * m_span / m_support, 0.12], **design).value * 0.3 * 0.54 * 30 / 1.5 / (500 / 1.15)
        )
        chart = read(
            "rotation-demand", delta=0.7, xi=read("xi", mu=0.12, **design).value, system="two-span", load="uniform"
        )
    beam = {
        "span": 9,
        "b": 0.3,
        "h": 0.6,
        "d1": 0.06,
        "as1": as1,
        "as_support": as_support,
        "q": 1e3 * q,
        "m_support": 1e3 * m_support,
    }
    exact = atlas.rotation_demand(atlas.PlasticModel(), concrete="C30/37", **beam)
    assert chart.value * 9 / 0.54 == pytest.approx(1000 * exact.theta, rel=0.01) and exact.delta == pytest.approx(0.7)


def test_nothing_is_interpolated_across_first_cracking(families):
    case = {"steel_factor": 1.2, "cracking": "B"}
    with atlas.open_store(families.store) as store:
        read, lines = (
            store.tables("deflection").read,
            np.array(BOOKS["deflection"].families["extra-steel"].lines.values),
        )
        on_lines = read("extra-steel", l_d=lines, **case)
        last = np.flatnonzero(on_lines.state == "uncracked")[-1]
        between = read("extra-steel", l_d=lines[last] + 0.01, **case)
        levels = read("load-coefficient", level=[0.999, 1.001, 1.05], rho_alpha=0.02, phi=2, load_ratio=1)
    assert between.value == on_lines.value[last + 1] < 0.8 * on_lines.value[last] and "border" in str(between.state)
    assert levels.state.tolist() == ["uncracked", "cracked", "cracked"] and levels.value[1] > 1.03 * levels.value[0]


def arch(model, *, x, line):
    """It has no value in the middle, between its two lines."""
    return np.where(model & (np.abs(line - 0.5) < 0.1), np.nan, 1 + x + line * (1 - line)), 0


@pytest.mark.parametrize(("has_hole", "margin"), [(False, 1.15 * 0.25), (True, np.inf)])
def test_the_study_finds_a_known_error_and_a_hole(has_hole, margin):
    curves = Curves(arch, has_hole, {}, *(Series(Quantity(key, "", ("", "")), (0.0, 1.0)) for key in ("x", "line")))
    found = study([trace(curves, np.inf)], Study(curves, Reader(Safer.MORE, (0,)), True, ()))
    assert found["margin"][0] == pytest.approx(margin, abs=0.002) and np.isnan(found["margin"][1])


def test_a_table_of_cases_is_answered_row_by_row_and_never_extrapolated(families, tmp_path):
    cases = written(
        tmp_path, "name;span [cm];q [kN/m²];cracking\nD1;530;2,4;A\nD2;900;2,4;A\nD3;530;2,4;c\n", "cases.csv"
    )
    ran = command(
        "query",
        families.store,
        "--book",
        "deflection",
        "--table",
        "depth",
        "--set",
        "finishes=1",
        "--cases",
        cases,
        "--format",
        "csv",
    )
    rows = table_of(ran)
    assert ran.status == 1 and [row["status"] for row in rows] == [
        "ok",
        "outside the tables: span runs from 3.0 to 8.0",
        "ok",
    ]
    assert rows[1]["d"] == rows[1]["safe"] == "" and float(rows[0]["d"]) > float(rows[2]["d"])


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (options(SLAB), "name the table"),
        (["--table", "dept"], "did you mean 'depth'"),
        (["--table", "depth", "--set", "span=5"], "needs cracking: choose from A, B, C"),
        (["--table", "depth", *options(SLAB | {"span": "5m"})], "one plain number in m"),
        (["--table", "depth", *options(SLAB), "--concrete", "C20/25"], "concrete: 'C20/25' is not known"),
        (["--table", "depth", *options(SLAB | {"limit": 300})], "limit is not interpolated"),
        (["--table", "depth", *options(SLAB), "--nu", "1"], "has no input 'nu'"),
    ],
)
def test_a_bad_query_is_refused(families, arguments, complaint):
    ran = command("query", families.store, "--book", "deflection", *arguments)
    assert ran.status == 2 and complaint in ran.err


@pytest.mark.parametrize(
    ("kind", "keys", "complaint"),
    [
        ("deflection", "sytem = 'end'", "did you mean 'system'"),
        ("deflection", "cracking = 'B'", "shows all three cases"),
        ("deflection", "q = [2]", "2 to 7 values"),
        ("deflection", "slenderness_eps_cs = 0.5", "at most 0"),
        ("deflection", "cycles = 100", "only with stiffening = 'tue'"),
        ("deflection", "psi2 = {start=0, stop=1, step=0.01}\nfinishes = {start=0, stop=5, step=0.1}", "split it"),
        ("plastic", "charts = ['R0']", "'R0' is not known"),
        ("plastic", "rotation_capacity = [[0.1, 18], [0.4, 5]]", "in radians"),
        ("plastik", "", "did you mean 'plastic'"),
    ],
)
def test_a_bad_config_is_refused(kind, keys, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        parse_config("bad", f"[[book]]\nkind = '{kind}'\nconcrete = 'C30/37'\n{keys}", "bad.toml")


def test_pages_have_no_overlap_in_english_on_a4(families):
    assert [fault for pdf in families.pdfs for fault in paper.faults(pdf)] == []


def test_pages_have_no_overlap_in_german_on_letter(families, tmp_path):
    assert command("render", families.store, "--out", tmp_path, "--language", "de", "--paper", "Letter").status == 0
    assert [fault for pdf in sorted(tmp_path.glob("*.pdf")) for fault in paper.faults(pdf)] == []
    assert "Erforderliche Plattendicke" in paper.page_texts(tmp_path / "families-deflection.pdf")[2]


@pytest.mark.parametrize("book", BOOKS)
def test_every_line_is_named(families, book):
    edition = Edition()
    with Store(families.store) as store:
        contents = [content_of(BOOKS[book], store.books[book], edition, chart) for chart in BOOKS[book].charts(edition)]
    assert {
        content.number: lost for content in contents if (lost := draw_page(content, Canvas(*type_area(edition))))
    } == {}


def test_pages_say_what_they_rest_on(families):
    texts = {
        text.split("Chart ")[1].split()[0]: text
        for pdf in families.pdfs
        for text in paper.page_texts(pdf)
        if "Measured, not proved" in text.replace("\ufffe", "")
    }
    assert {number.split(".")[0] for number in texts} == {form.number for book in BOOKS.values() for form in book.forms}
    for number, text in texts.items():
        form = number.split(".")[0]
        assert ("A model’s value, not a code’s" in text) == (form == "R5" or form.startswith("S")), number
        assert "not checked against the printed standard" in text.lower() or form in ("4", "5", "S1", "S6"), number
        assert "upper bound" in text or form != "R6"


def test_one_chart_and_its_lines_can_be_exported(families, tmp_path):
    assert command("chart", families.store, "r6.1", "--book", "plastic", "--out", tmp_path / "slab.svg").status == 0
    rows = table_of(command("export", families.store, "--book", "plastic", "--chart", "R6.1"))
    squares = {row["table"]: row["m"] for row in rows if row["ratio"] == "1"}
    assert (float(squares["yield-line"]), float(squares["uniform-strips"])) == pytest.approx((1 / 24, 1 / 16), rel=1e-4)


def test_only_new_pages_are_computed_and_a_given_capacity_replaces_the_model(tmp_path):
    config = "[[book]]\nkind = 'plastic'\ncharts = 'R5'\nrotation_capacity = [[0.1, 0.012], [0.3, 0.008]]\nconcrete = "
    for classes, note in (("'C30/37'", "2 of 2"), ("['C30/37', 'C20/25']", "2 of 4")):
        ran = command("sweep", written(tmp_path, config + classes), "--out", tmp_path, "--jobs", 1)
        assert f"Sweep: {note} blocks" in ran.err
    with atlas.open_store(tmp_path / "config.h5") as store:
        answer = store.tables().read(
            "greatest-slenderness", xi=[0.2, 0.35], delta=0.7, concrete="C30/37", system="inner"
        )
        texts = [text.get_text() for text in store.figure("R5.1").artists if hasattr(text, "get_text")]
    needed = BOOKS["plastic"].families["rotation-demand"]
    demand = needed.curves((0, 1, 0))._replace(
        fixed={"concrete": "C30/37", "system": "inner", "load": "uniform", "d_h": 0.9}
    )
    assert answer.value[0] == pytest.approx(10 / demand.at(0.2, np.array([0.7]))[0][0], rel=1e-3)
    assert np.isnan(answer.value[1]) and np.isnan(answer.margin).all()
    assert "publisher" in " ".join(texts) and "None has been measured" in " ".join(texts)


def test_a_store_of_format_1_still_answers_and_renders(tmp_path):
    path = shutil.copy(DATA / "format-1-families.h5", tmp_path)
    assert command("info", path).status == command("render", path, "--jobs", 1).status == 0
    with atlas.open_store(path) as store:
        assert store.tables("slabs").read("yield-line", ratio=1.4, fixity=1.5).value == pytest.approx(
            1.00059 / 25, rel=1e-3
        )
        assert store.tables("sections").read("warping", n_rho=0.2, steel_ratio=1, state="I").value == pytest.approx(0)
    with h5py.File(path, "r+") as file:
        file["slabs/yield-line/fixity"][0] = 0.4
    ran = command("query", path, "--book", "slabs", "--table", "yield-line", "--set", "ratio=1", "--set", "fixity=1")
    assert ran.status == 2 and "other values of fixity" in ran.err
