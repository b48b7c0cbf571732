"""The slab book: what an engineer reads from it is what the real panel gives, and its pages say what they leave out."""

import numpy as np
import pytest

import atlas
from atlas.books.families.printing.chart_page import content_of, draw_page
from atlas.books.slabs.printing.forms.service import NET_ALLOWANCE
from atlas.books.slabs.printing.forms.ultimate import DIP
from atlas.mechanics.slabs.api import floor_of, verdict_on
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition
from atlas.pipeline.config import parse_config
from atlas.pipeline.store.reader import Store
from tests import paper
from tests.conftest import SLABS

BOOK = parse_config("slabs", SLABS, "").books[0].settings
MODEL = atlas.DeflectionModel(concrete="C30/37")


@pytest.fixture
def read(slabs):
    with atlas.open_store(slabs.store) as store:
        yield store.tables().read


def exact(table, **inputs):
    family = BOOK.families[table]
    inputs = {
        key: value if isinstance(value, str) else np.array(value) for key, value in (family.fixed | inputs).items()
    }
    return family.function(family.model, **inputs)[0]


@pytest.mark.parametrize(("table", "edges"), [("depth", {"edges": "2-1"}), ("flat-depth", {})])
def test_a_depth_read_with_its_margin_suffices_for_the_real_panel(read, table, edges):
    panel = {"a": 6.4, "b": 7.2, "d1": 0.03, "g": 1.5, "q": 2, "psi2": 0.3, "rh": 50} | ({} if edges else {"c": 0.32})
    h = verdict_on(MODEL, floor_of(edges.get("edges", "flat"), panel), "B").slab.h
    found = read(table, a=6.4, ratio=1.125, cracking="A", **edges)
    assert found.value == pytest.approx(100 * h, rel=0.02) and 100 * h < found.safe and "Punching" in str(found.caution)


def test_the_charts_p1_p3_and_p5_combine_to_the_results_of_a_real_panel(read):
    a, h, d, rho, at = 5.1, 0.2, 0.17, 0.6, {"edges": "2-1", "ratio": 1.25}
    places = ("mx_max", "my_max", "mx_edge", "my_edge")
    load = 1.6 * MODEL.f_ctm * h * h / (6 * a * a * max(read("moment", place=p, poisson=0, **at).value for p in places))
    elastic = read("elastic-deflection", poisson=0, **at).value * load * a**4 / (MODEL.secant_modulus * h**3)
    growth = exact("long-term", concrete="C30/37", level=1.6, rho=rho, phi=2.5, eps_cs=-0.5, **at)
    panel = {"a": a, "b": 1.25 * a, "d1": h - d, "g": 1000 * load - 5, "q": 400 * load, "psi2": 0, "phi": 2.5}
    panel |= {"eps_cs": -0.5, **dict.fromkeys(("as_x", "as_y", "as_x_top", "as_y_top"), rho / 100 * d)}
    real = verdict_on(MODEL, floor_of("2-1", panel), "B", h)
    assert growth * elastic == pytest.approx(real.sag.w.max(), rel=0.03)
    share = exact("usable-load", concrete="C30/37", steel="B", a_d=a / d, rho=rho, steel_ratio=1, **at)
    assert share == pytest.approx(real.usable.load / real.usable.yield_lines, rel=1e-3)


def test_a_load_path_ends_at_the_usable_load(slabs):
    with Store(slabs.store) as store:
        line = store.books["slabs"].table("flat-path").block((0, 0))
    share = exact("flat-usable-load", concrete="C30/37", steel="B", a_d=25, rho=0.6, steel_ratio=1, ratio=1)
    assert np.nanmax(line["value"]) == pytest.approx(share, rel=0.005) and set(line["regime"][0]) == {-1, 0, 1, 2}


def test_the_usable_load_dips_below_its_neighbours_by_no_more_than_its_margin_holds():
    shares = exact(
        "flat-usable-load", concrete="C30/37", steel="B", a_d=25, rho=[0.3, 0.45, 0.6], steel_ratio=1, ratio=1
    )
    assert 1 - DIP < shares[1] / shares[[0, 2]].min() < 1


def test_the_margins_of_the_grillage_allow_for_its_net(read):
    found = read("usable-load", edges="2-1", ratio=1, a_d=15)
    assert found.margin / found.value >= NET_ALLOWANCE + DIP and found.safe < found.value


def test_restraint_helps_and_says_that_it_is_no_design_method(read):
    gain = read("arching", l_h=10, s=[0.1, 1, 100], gap=0, omega=0.08)
    relief = read("benefit", log_s=[-2, 2], n_rho=0.035, ratio=1, of="deflection")
    assert (np.diff([1, *gain.value]) > 0).all() and 1 > relief.value[0] > 0.9 > 0.5 > relief.value[1]
    assert all("not a code design method" in str(found.caution) for found in (gain, relief))


def test_every_page_is_clean_and_says_what_it_leaves_out(slabs):
    (pdf,) = slabs.pdfs
    texts = [" ".join(text.replace("\ufffe", "").split()) for text in paper.page_texts(pdf)]
    charts = [text for text in texts if "Measured, not proved" in text]
    assert len(charts) == len(BOOK.charts(Edition())) and paper.faults(pdf) == []
    assert all("Punching, shear, pattern load" in text for text in charts)
    assert sum("not a code design method" in text for text in charts) == 2 + 4


def test_every_line_is_named_in_german(slabs):
    edition = Edition(language="de")
    with Store(slabs.store) as store:
        pages = [content_of(BOOK, store.books["slabs"], edition, chart) for chart in BOOK.charts(edition)]
    assert {page.number: lost for page in pages if (lost := draw_page(page, Canvas(*type_area(edition))))} == {}


def test_the_yield_lines_of_the_plastic_book_point_here():
    plastic = parse_config("", "[[book]]\nkind = 'plastic'\nconcrete = 'C30/37'\ncharts = 'R6'", "").books[0].settings
    cautions = " ".join(str(caution.text) for caution in plastic.families["yield-line"].cautions)
    case = {"concrete": "C30/37", "edges": "2-2", "a_d": 25, "rho": 0.5, "steel_ratio": 1, "ratio": 1}
    shares = [float(exact("usable-load", steel=steel, **case)) for steel in "AC"]
    assert "0.55 to 0.77" in cautions and "P5" in cautions and shares == pytest.approx([0.55, 0.77], abs=0.025)


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ("edges = '3-0'", "'3-0' is not known"),
        ("moments = 'cracked'", "always follow its cracks"),
        ("edges = 'flat'\ncharts = ['P1', 'P7']", "none of these charts"),
        ("ratio = 3", "at most 2"),
    ],
)
def test_a_bad_config_is_refused(keys, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        parse_config("bad", f"[[book]]\nkind = 'slabs'\nconcrete = 'C30/37'\n{keys}", "bad.toml")
