import pytest
from playwright.sync_api import sync_playwright

from tests.books.catalogue.test_catalogue import CONFIG
from tests.checkers import program
from tests.checkers.sites import ATLASES, site_of


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"))


@pytest.fixture
def page(browser):
    """Of a small phone. A test fails if a script does, or if the page's own policy has to block something."""
    page, faults = browser.new_page(viewport={"width": 320, "height": 640}), []
    page.set_default_timeout(20_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    page.close()
    assert faults == []


@pytest.fixture(scope="session")
def catalogue(tmp_path_factory):
    return site_of(tmp_path_factory, "catalogue", CONFIG)


@pytest.fixture(scope="session")
def atlases(tmp_path_factory):
    return site_of(tmp_path_factory, "atlases", ATLASES)


@pytest.fixture
def catalogue_page(page, catalogue):
    page.goto((catalogue[1] / "index.html").as_uri())
    return page


@pytest.fixture
def atlas_page(page, atlases):
    page.goto((atlases[1] / "index.html").as_uri())
    return page
