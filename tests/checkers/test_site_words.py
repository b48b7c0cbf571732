"""What a form says of itself, of its section and of the case that it answers."""

import re

import pytest
from playwright.sync_api import expect

from tests.books.catalogue.test_catalogue import CONFIG
from tests.checkers.sites import ATLAS_COLUMN, CATALOGUE_COLUMN, answer, site_of, typed


@pytest.mark.parametrize("form", ["atlas_page", "catalogue_page"])
def test_the_page_names_its_code_and_purpose_and_explains_the_creep_ratio(request, form):
    page = request.getfixturevalue(form)
    expect(page.locator("h1")).to_have_text("Reinforced concrete columns to EN 1992-1-1:2004")
    expect(page.locator("header")).to_contain_text("one load case. This page")
    expect(page.locator("fieldset:has(#phi_ef) .hint")).to_contain_text("quasi-permanent moment over the design moment")
    page.locator("nav a").nth(2).click()
    expect(page.locator("h1")).to_contain_text("2023")


def test_sides_in_reading_order_are_b_and_h_and_the_sketch_shows_them_with_their_axes(atlas_page):
    atlas_page.locator("#layout").select_option("corners")
    atlas_page.locator("#layout").press("Tab")
    atlas_page.keyboard.type("30")
    atlas_page.keyboard.press("Tab")
    atlas_page.keyboard.type("45")
    sketch = atlas_page.get_by_role("img", name="b = 30 cm; h = 45 cm")
    section, y, z = (
        part.bounding_box() for part in (sketch.locator(".concrete"), *map(sketch.get_by_text, ("y, M", "z, M")))
    )
    assert section["height"] / section["width"] == pytest.approx(1.5, abs=0.03)
    assert y["x"] > section["x"] + section["width"] and z["y"] + z["height"] < section["y"]


def test_an_atlas_repeats_the_case_that_it_answers(atlas_page):
    assert (
        "Rectangle, corner bars; b × h = 30 × 40 cm; a = 4.5 cm; C30/37; l0 = 4 m about y (braced); "
        "l0 = 4.5 m about z (braced); φef = 1; N = 1400 kN (compression)"
    ) in answer(atlas_page, ATLAS_COLUMN)["text"]


def test_a_catalogue_repeats_and_sketches_the_case_that_it_answers(catalogue_page):
    shown = answer(catalogue_page, CATALOGUE_COLUMN)
    assert "b × h = 24 × 50 cm; C30/37; l0 = 2.8 m; φef = 2; N = 900 kN (compression)" in shown["text"]
    expect(catalogue_page.get_by_role("img", name="b = 24 cm; h = 50 cm")).to_be_visible()


@pytest.mark.parametrize(
    ("form", "column", "round_section"),
    [("atlas_page", ATLAS_COLUMN, {"layout": "ring"}), ("catalogue_page", CATALOGUE_COLUMN, {"section": "Ø 35 cm"})],
)
def test_a_round_column_has_no_side_b(request, form, column, round_section):
    page = request.getfixturevalue(form)
    assert not re.search(r"\bb\b", answer(page, column | round_section)["text"] + page.locator("form").inner_text())
    typed(page, {name: column[name] for name in round_section})
    assert len(re.findall(r"\bb\b", page.locator("form").inner_text())) >= 3


def test_a_german_answer_has_german_words_and_decimal_commas(page, tmp_path_factory):
    page.goto((site_of(tmp_path_factory, "catalogue", CONFIG, "de")[1] / "index.html").as_uri())
    shown = answer(page, CATALOGUE_COLUMN | {"N": 0.9})
    assert shown["cautions"][0].startswith("N = 0,9 kN ist für diesen Querschnitt verschwindend klein")
    assert "An jeder Seite b liegen 2 Stäbe, an jeder Seite h liegen 4 Stäbe" in shown["text"]
    assert re.search(r"Grenze bei \d+,\d kNm", answer(page, CATALOGUE_COLUMN | {"My": 400})["faults"]["My"])
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]
