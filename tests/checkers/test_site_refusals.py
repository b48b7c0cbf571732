"""A refusal marks the fields to change, and the limits that it names hold."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.checkers.sites import ATLAS_COLUMN, CATALOGUE_COLUMN, answer, read, typed
from tests.checkers.test_site_atlas import random_column


def limits_of(shown):
    found = {
        name: re.search(r"(?:ends? at|limit.* is|up to|at least) (−?[\d.]*\d)", text)
        for name, text in shown["faults"].items()
    }
    return {name: float(limit[1].replace("−", "-")) for name, limit in found.items()}


def assert_limits_are_sharp(page, column, shown, step):
    limits = limits_of(shown)
    assert answer(page, column | limits)["is_ok"], limits
    beyond = {name: round(limit + np.copysign(step, limit), 2) for name, limit in limits.items()}
    assert answer(page, column | beyond)["faults"].keys() & limits.keys()


@pytest.mark.parametrize(
    ("changes", "said", "step"),
    [
        (
            {"l0_about_y": 13},
            "Effective length l0 about y [m]: With h = 40 cm, the charts end at 6.8 m. Your value needs h ≥ 77 cm.",
            0.01,
        ),
        ({"l0_about_z": 6}, "Effective length l0 about z [m]: With b = 30 cm, the charts end at 5.1 m.", 0.01),
        (
            {"l0_about_y": 7, "l0_about_z": 7, "layout": "ring"},
            "about z [m]: With h = 40 cm, the charts end at 6.8",
            0.01,
        ),
        ({"d1": 9}, "Face to axis of bars, a [cm]: With b = 30 cm, the charts end at 5.1 cm.", 0.01),
        ({"d1": 9, "sense": "tension", "N": 100}, "With b = 30 cm, the charts end at 5.1 cm.", 0.01),
        ({"phi_ef": 4}, "Creep φef: For C30/37, the charts end at 1.5", 0.01),
        ({"h": 130}, "Side h [cm]: With b = 30 cm, it counts as a column up to 120 cm.", 0.1),
        ({"b": 170}, "Side b [cm]: With h = 40 cm, it counts as a column up to 160 cm.", 0.1),
        ({"My_top": 900}, "My at the top [kNm]: With the other values as given, the limit is", 0.1),
        ({"Mz_top": -300, "Mz_bottom": -300}, "Mz at the bottom [kNm]: If the marked moments fall in proportion", 0.1),
    ],
)
def test_an_atlas_names_the_field_and_its_limit_and_shows_no_steel(atlas_page, changes, said, step):
    column = ATLAS_COLUMN | changes
    shown = answer(atlas_page, column)
    assert said in shown["text"] and "cm²" not in shown["text"]
    assert shown["faults"].keys() == changes.keys() - {"layout", "sense", "N"}
    assert_limits_are_sharp(atlas_page, column, shown, step)


@pytest.mark.parametrize(
    ("changes", "said", "step"),
    [
        ({"l0": 9, "N": 100, "My": 10}, "l0 [m]: For this section and load, the catalogue ends at 8 m.", 0.01),
        ({"My": 400}, "My [kNm]: With the other values as given, the limit is", 0.1),
        ({"My": 400, "Mz": -400}, "Mz [kNm]: If the marked moments fall in proportion", 0.3),
    ],
)
def test_a_catalogue_names_the_field_and_its_limit(catalogue_page, changes, said, step):
    column = CATALOGUE_COLUMN | changes
    shown = answer(catalogue_page, column)
    assert said in shown["text"] and "cm²" not in shown["text"]
    assert_limits_are_sharp(catalogue_page, column, shown, step)


@pytest.mark.parametrize(("form", "column"), [("atlas_page", ATLAS_COLUMN), ("catalogue_page", CATALOGUE_COLUMN)])
def test_a_force_in_newtons_is_told_the_greatest_force(request, form, column):
    page, column = request.getfixturevalue(form), column | {"N": 900_000}
    shown = answer(page, column)
    assert list(shown["faults"]) == ["N"] and "Even without moments" in shown["faults"]["N"]
    assert_limits_are_sharp(page, column | {name: 0 for name in column if name.startswith("M")}, shown, 1)


def test_the_limits_of_random_columns_lead_to_an_answer_or_to_other_fields(atlas_page):
    random, marked = np.random.default_rng(8), set()
    for column in (random_column(random, slenderness=22, creep=1.8) for _ in range(80)):
        limits = limits_of(answer(atlas_page, column))
        marked |= limits.keys()
        if limits and "N" not in limits:
            assert not answer(atlas_page, column | limits)["faults"].keys() & limits.keys(), (column, limits)
    assert len(marked) >= 9


def test_a_side_that_the_code_forbids_is_marked(atlas_page):
    atlas_page.locator("nav").get_by_text("(en-2004-de)").click()
    atlas_page.wait_for_load_state()
    shown = answer(atlas_page, ATLAS_COLUMN | {"b": 18, "d1": 3, "l0_about_z": 2})
    assert "thinner than the code allows" in shown["verdict"]
    assert shown["faults"] == {"b": "The code asks for at least 20 cm."}


def test_the_larger_section_that_is_named_has_an_answer(atlas_page):
    column = ATLAS_COLUMN | {"N": 4000}
    b, h = re.search(r"the section b × h = (\d+) × (\d+) cm", answer(atlas_page, column)["text"]).groups()
    assert answer(atlas_page, column | {"b": b, "h": h})["is_ok"]
    assert not answer(atlas_page, column | {"b": int(b) - 5, "h": int(h) - 5})["is_ok"]


def test_a_catalogue_names_its_next_section_that_has_an_answer(catalogue_page):
    shown = answer(catalogue_page, CATALOGUE_COLUMN | {"section": "30 x 30 cm", "My": 250})
    assert not shown["is_ok"] and "the section 24 × 50 cm has an answer" in shown["text"]


def test_a_refusal_leads_to_its_field_and_the_mark_goes_with_any_change(atlas_page):
    read(atlas_page, ATLAS_COLUMN | {"l0_about_z": 6})
    address, field = atlas_page.url, atlas_page.locator("#l0_about_z")
    atlas_page.locator("#answer").get_by_role("link", name="Effective length").click()
    expect(field).to_be_focused()
    expect(field).to_be_in_viewport()
    expect(field).to_have_attribute("aria-invalid", "true")
    assert atlas_page.url == address
    typed(atlas_page, {"b": 36})
    expect(field).to_have_attribute("aria-invalid", "false")


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [("N", "-1600", "without its sign"), ("b", "300", "from 10 to 250 cm"), ("l0_about_y", "450", "0.2 to 100 m")],
)
def test_a_value_out_of_range_is_told_of_its_sign_or_unit(atlas_page, name, text, fault):
    typed(atlas_page, ATLAS_COLUMN | {name: text})
    atlas_page.get_by_role("button").click()
    expect(atlas_page.locator(f"#{name}-fault")).to_contain_text(fault)
