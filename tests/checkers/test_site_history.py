"""No way through the site loses a case or the values that were typed."""

import pytest
from playwright.sync_api import expect

from tests.checkers.sites import ATLAS_COLUMN, CATALOGUE_COLUMN, read, typed


@pytest.fixture(params=["atlas_page", "catalogue_page"])
def form(request):
    """The open page, and a column that it has an answer for."""
    return request.getfixturevalue(request.param), ATLAS_COLUMN if "atlas" in request.param else CATALOGUE_COLUMN


def expect_answer_for(page, force):
    expect(page.locator("#N")).to_have_value(str(force))
    expect(page.locator(".given")).to_be_visible()
    expect(page.locator(".given")).to_contain_text(f"N = {force} kN")


def test_the_case_outlasts_a_visit_to_the_books_and_a_reload(form):
    page, column = form
    read(page, column)
    address = page.url
    page.get_by_role("link", name="The books").click()
    expect(page.locator("#books")).to_be_focused()
    expect(page.locator("#books h2")).to_be_in_viewport()
    assert page.url == address
    page.go_back()
    expect(page.locator("#books h2")).not_to_be_in_viewport()
    page.go_forward()
    page.reload()
    expect_answer_for(page, column["N"])


def test_back_and_forward_go_from_case_to_case(form):
    page, column = form
    entries = page.evaluate("history.length")
    read(page, column | {"N": 700})
    read(page, {"N": 800, "phi_ef": 0.5})
    read(page, {})
    assert page.evaluate("history.length") == entries + 1
    page.go_back()
    expect_answer_for(page, 700)
    expect(page.locator("#phi_ef")).to_have_value(str(column["phi_ef"]))
    page.go_forward()
    expect_answer_for(page, 800)


def test_typed_values_come_back_after_the_example_and_are_not_read_unasked(form):
    page, _ = form
    typed(page, {"phi_ef": "0,7", "N": 777})
    page.get_by_role("link", name="Show an example").click()
    expect(page.locator("#result")).to_be_visible()
    page.go_back()
    expect(page.locator("#N")).to_have_value("777")
    expect(page.locator("#result")).to_be_hidden()
    assert [text for text in page.eval_on_selector_all("input", "all => all.map(one => one.value)") if text] in (
        ["0,7", "777"],
        ["777", "0,7"],
    )
    expect(page.locator("[aria-invalid=true]")).to_have_count(0)


def test_a_changed_case_keeps_both_the_change_and_the_case(form):
    page, column = form
    read(page, column)
    typed(page, {"N": 777})
    page.locator("nav a:not([aria-current])").first.click()
    expect(page.locator("#N")).to_have_value("")
    page.go_back()
    expect(page.locator("#N")).to_have_value("777")
    page.go_back()
    expect_answer_for(page, column["N"])


def test_back_from_the_example_gives_the_empty_form(form):
    page, _ = form
    page.get_by_role("link", name="Show an example").click()
    expect(page.locator("#result")).to_be_visible()
    page.go_back()
    expect(page.locator("#N")).to_have_value("")
    expect(page.locator("#result")).to_be_hidden()
