"""A site whose files are missing, damaged or slow."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.checkers.sites import CATALOGUE_COLUMN, answer, typed


@pytest.fixture
def copy(catalogue, tmp_path):
    return shutil.copytree(catalogue[1], tmp_path / "copy")


def held_back(page, pattern):
    """The requests for such files, which wait until the test lets them go on."""
    requests = []
    page.route(pattern, lambda route: requests.append(route))
    return requests


def test_a_missing_chart_gives_a_message_and_no_answer_until_it_is_back(page, copy):
    chart = copy / "data" / "1" / "1.js"
    away = chart.rename(copy / "away")
    page.goto((copy / "index.html").as_uri())
    shown = answer(page, CATALOGUE_COLUMN)
    assert not shown["is_ok"] and "data/1/1.js could not be loaded" in shown["verdict"]
    away.rename(chart)
    page.get_by_role("button").click()
    expect(page.locator("#answer .verdict")).to_contain_text("are enough")


@pytest.mark.parametrize("name", ["data/1.js", "assets/form.js", "assets/plausibility.js"])
def test_a_missing_script_is_named_and_the_books_still_open(page, copy, name):
    (copy / name).unlink()
    page.goto((copy / "index.html").as_uri())
    expect(page.get_by_text("The form cannot answer")).to_be_in_viewport()
    expect(page.get_by_role("status")).to_contain_text(name)
    expect(page.get_by_role("button")).to_be_disabled()
    page.get_by_role("link", name="The books").click()
    expect(page.locator("#books h2")).to_be_in_viewport()


def test_an_empty_script_gives_the_same_message(page, copy):
    (copy / "data" / "1.js").write_text("")
    page.goto((copy / "index.html").as_uri())
    expect(page.get_by_text("The form cannot answer")).to_be_visible()


def test_a_slow_line_shows_what_is_loading_and_keeps_what_is_typed_meanwhile(page, catalogue):
    scripts, charts = held_back(page, "**/data/1.js?*"), held_back(page, "**/data/1/*")
    page.goto((catalogue[1] / "index.html").as_uri(), wait_until="commit")
    expect(page.get_by_text("The form is loading")).to_be_visible()
    typed(page, CATALOGUE_COLUMN)
    scripts.pop().continue_()
    page.get_by_role("button").click()
    expect(page.get_by_text("The form is loading")).to_be_hidden()
    expect(page.get_by_text("The charts are loading")).to_be_in_viewport()
    charts.pop().continue_()
    expect(page.locator("#answer .verdict")).to_contain_text("8 Ø25 are enough")
    expect(page.get_by_text("The charts are loading")).to_be_hidden()


def test_without_javascript_the_page_says_so_and_not_that_it_is_loading(browser, catalogue):
    page = browser.new_page(java_script_enabled=False)
    page.goto((catalogue[1] / "index.html").as_uri())
    assert page.locator("noscript p").is_visible() and not page.locator("#starting").is_visible()
    page.close()
