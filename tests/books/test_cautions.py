"""What a model does not hold for is said on its pages, in its answers and in its status."""

import csv
import io
import re

import numpy as np
import pytest

import atlas
from atlas.books.deflection.computing import relations
from atlas.books.families.printing.chart_page import content_of
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes
from atlas.paper.edition import Edition
from atlas.pipeline.config import parse_config
from atlas.pipeline.store.reader import Store
from tests import paper
from tests.conftest import FAMILIES, command

BOOKS = {book.name: book.settings for book in parse_config("families", FAMILIES, "").books}
SLAB = "deflection --concrete C30/37 --span 5m --h 30cm --d1 3cm --g 1.5kN/m --q 2kN/m --psi2 0.3 --rh 50 --format csv"
MODEL = atlas.DeflectionModel(concrete="C30/37")


def rows_of(ran):
    return list(csv.DictReader(io.StringIO(ran.out)))


def query(families, table, **inputs):
    keys = [text for key, value in inputs.items() for text in ("--set", f"{key}={value}")]
    return command("query", families.store, "--book", "plastic", "--table", table, *keys, "--format", "csv")


def notes_of(families, name, number):
    with Store(families.store) as store:
        chart = next(chart for chart in BOOKS[name].charts(Edition()) if chart.number == number)
        content = content_of(BOOKS[name], store.books[name], Edition(), chart)
    return {head: re.sub(r"[*{}]", "", text).replace("\u00a0", " ") for head, text in content.page.notes}


def test_no_page_has_a_caution_that_its_queries_lack():
    pages = (chart.page for book in BOOKS.values() for chart in book.charts(Edition()))
    assert "Caution" not in {head for page in pages for head, _ in page.notes}


@pytest.mark.parametrize(
    ("number", "table", "inputs"),
    [
        ("R5.1", "greatest-slenderness", {"mu": 0.18, "delta": 0.7, "system": "two-span"}),
        ("S4.1", "rotation-capacity", {"xi_u": 0.2, "e_cu": 3.5, "spacing": 10}),
        ("S5.1", "usable-load", {"l_d": 20, "rho": 0.8}),
    ],
)
def test_a_query_of_the_models_capacity_warns_as_its_page_does(families, caplog, number, table, inputs):
    printed = notes_of(families, "plastic", number)["Caution"]
    assert (
        "not a code’s" in printed and "five times" in printed and "5.6.3, advises against steel of class A" in printed
    )
    with atlas.open_store(families.store) as store:
        read = store.tables("plastic").read
        brittle, _, ductile = (str(read(table, steel=steel, **inputs).caution) for steel in "aAB")
    assert brittle == printed and "not a code’s" in ductile and "class A" not in ductile
    assert caplog.messages == [f"Caution: {brittle}", f"Caution: {ductile}"]
    ran = query(families, table, steel="A", **inputs)
    assert rows_of(ran)[0]["caution"] == printed and "not a code’s" in ran.err and "adm" not in ran.out


def test_no_page_calls_a_model_admissible_or_allows_unequal_spans_for_deflection(families):
    text = " ".join(text for pdf in families.pdfs for text in paper.page_texts(pdf))
    assert "adm" not in text and "0.8 to 1.25" not in text
    assert "only for two equal spans, both loaded" in notes_of(families, "deflection", "1.1")["Caution"]
    assert all(
        "EN" not in "".join(chart.page.summary)
        for chart in BOOKS["plastic"].charts(Edition())
        if chart.form.number == "R5"
    )


def test_the_demand_by_the_moment_is_that_of_either_code(families):
    beam = {"delta": 0.8, "system": "two-span", "load": "uniform"}
    (by_moment,), (by_zone,) = (
        rows_of(query(families, "rotation-demand", **beam, **key)) for key in ({"mu": "0,1"}, {"xi": 0.131})
    )
    # EN 1992-1-1 has xi = 0.131 at this moment, and a demand of 0.55.
    assert float(by_moment["theta"]) == pytest.approx(0.55, rel=0.03) and "another code" not in by_moment["caution"]
    assert float(by_zone["theta"]) < 0.35 and "only with ξ_ENV, by ENV" in by_zone["caution"]
    both = query(families, "rotation-demand", **beam, mu=0.1, xi=0.18)
    assert both.status == 2 and "not both" in both.err
    with atlas.open_store(families.store) as store:
        outside = store.tables("plastic").read("rotation-demand", mu=[-0.1, 0, 0.01, 0.3, 5], **beam)
    assert np.isnan(outside.value).all() and all("outside" in status for status in outside.status)


@pytest.mark.parametrize(
    ("code", "concrete", "keys", "source", "mu"),
    [
        ("env-1992", "C30/37", {}, "R1.1, column 10", "0.181"),
        ("env-1992", "C40/50", {}, "R1.2, column 10", "0.181"),
        ("en-2004", "C30/37", {}, "R1.3, column 25", "0.213"),
        ("en-2004", "C30/37", {"e_su": [10]}, None, "0.213"),
        ("env-1992", "C30/37", {"charts": ["R4"]}, None, "0.181"),
    ],
)
def test_the_entry_names_the_table_of_its_own_code(code, concrete, keys, source, mu):
    """mu = (17/21) 0.3 (1 - 0.416 * 0.3) = 0.213, and 0.85 of that in the prestandard."""
    _, text = notes.entry(
        Edition(), Options(concrete=[concrete], **keys), atlas.PlasticModel(code=code), concrete, [0.3]
    )
    assert (source in text if source else "R1" not in text) and f"{mu}\u00a0→\u00a00.3." in text


def test_both_charts_of_rotation_print_their_entry(families):
    assert all("R1.1, column 10 ‰" in notes_of(families, "plastic", number)["Entry"] for number in ("R4.1", "R5.1"))


def test_each_factor_of_creep_stands_with_its_modulus(families):
    din, en = "0.886 with E_cm = 28.3 GPa (DIN", "0.952 with E_cm = 32.8 GPa (EN"
    first, second = (notes_of(families, "deflection", number)["Caution"] for number in ("8.1", "8.2"))
    assert first.index(din) < first.index(en) and second.index(en) < second.index(din)
    assert "enter with EN’s φ/0.8" in notes_of(families, "deflection", "2.1")["E_{cm}, φ"]


@pytest.mark.parametrize("part", ["load", "shrinkage"])
def test_phi_over_chi_gives_the_plain_method_on_chart_2(part):
    case = {
        "level": np.array([0.6, 1.2, 3]),
        "rho_alpha": np.full(3, 0.04),
        "d_h": np.full(3, 0.9),
        "load_ratio": np.ones(3),
    }
    linear = MODEL.replace(nonlinear_creep=False)
    book, _ = relations.coefficient(linear, part=part, phi=np.full(3, 2 / 0.8), **case)
    plain, _ = relations.coefficient(linear.replace(chi=1, modulus="en-2004"), part=part, phi=np.full(3, 2.0), **case)
    assert book == pytest.approx(plain, rel=1e-9)


def test_a_clamped_span_says_which_beam_it_stands_for():
    for system, scope in (("end", "two equal spans, both loaded"), ("inner", "many equal spans, all loaded")):
        ran = command(*SLAB.split(), "--system", system)
        assert ran.status == 0 and all(scope in row["caution"] for row in rows_of(ran))
    assert rows_of(command(*SLAB.split()))[0]["caution"] == ""


def test_a_member_with_too_little_steel_fails_and_is_told_what_it_needs():
    ran = command(*SLAB.split(), "--as1", "0.5cm2")
    row = rows_of(ran)[0]
    # (1.35 * 9 + 1.5 * 2) 25/8 = 47.3 kNm, over z = 0.976 * 0.27 m and f_yd.
    assert float(row["As1_required_cm2"]) == pytest.approx(4.13, abs=0.02) and float(row["w_mm"]) > 0
    assert (
        ran.status == 1
        and f"too little steel for the design moment: it needs As1 = {row['As1_required_cm2']}" in ran.err
    )
    assert command(*SLAB.split(), "--as1", f"{row['As1_required_cm2']}cm2").status == 0
    assert command(*SLAB.split(), "--as1", f"{float(row['As1_required_cm2']) - 0.01:.2f}cm2").status == 1


@pytest.mark.parametrize(
    ("system", "key", "span"), [("end", "as_support", 5), ("inner", "as1", 9), ("cantilever", "as1", 2.5)]
)
def test_every_section_needs_its_steel(system, key, span):
    member = {"system": system, "span": span, "h": 0.3, "d1": 0.03, "g": 1.5, "q": 3, "psi2": 0.3, "rh": 50}
    needed = getattr(atlas.member_deflection(MODEL, **member), key)
    assert isinstance(needed, float)
    found = atlas.member_deflection(MODEL, **member, **{key: needed * np.array([0.97, 1])})
    assert found.status.tolist() == ["too little steel for the design moment", "ok"]
    assert getattr(found, f"{key}_required") == pytest.approx([needed] * 2)


def test_steel_below_the_cracking_moment_and_a_zone_too_deep():
    light = atlas.member_deflection(MODEL, span=2, h=0.3, d1=0.03, as1=1e-4, g=1, q=2, psi2=0.3, rh=50)
    assert light.status == "ok" and "cracking moment" in str(light.caution)
    assert light.as1_required == pytest.approx(0.015 * MODEL.f_ctm / (0.9 * 0.27 * 500))
    heavy = atlas.member_deflection(MODEL, span=6, b=0.2, h=0.3, d1=0.04, as1=30e-4, g=15, q=5, psi2=0.3, rh=50)
    assert "strength is not shown" in str(heavy.status) and np.isfinite(heavy.w)


def test_a_topped_slab_needs_the_steel_of_one_cast_whole():
    member = {"span": 5, "d1": 0.03, "g": 1.5, "q": 2, "psi2": 0.3, "phi": 2, "eps_cs": -0.4}
    needed = atlas.member_deflection(MODEL, h=0.3, **member).as1
    parts = {"h_precast": 0.06, "h_topping": 0.24, "phi_precast": 2, "eps_cs_precast": -0.4}
    found = atlas.topped_deflection(
        MODEL, precast="C35/45", propped=True, as1=needed * np.array([0.97, 1.01]), **member, **parts
    )
    assert found.status.tolist() == ["too little steel for the design moment", "ok"]
    assert found.as1_required == pytest.approx([needed] * 2)
