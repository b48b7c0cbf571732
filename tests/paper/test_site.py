"""What can be tested of a site without a browser. tests/checkers has the rest."""

import json
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest

from atlas.paper.site.pages import html_of
from tests.conftest import built, command, written
from tests.paper import page_texts

NAME = '<i>Süd</i> & "Nord" {{ 7 * 7 }} **x**'
CONFIG = f"""
title = '{NAME}'
author = '{NAME}'
notice = '{NAME}'
[[book]]
name = "works"
title = '{NAME}'
kind = "catalogue"
code = "en-2004"
concrete = "C30/37"
phi_ef = 1
cover_mm = 30
l0 = [4]
series = [{{ sections = ["30 x 30 cm"], bars = ["4 Ø16"] }}]
"""
ATLAS = """
[[book]]
kind = "atlas"
name = "rings"
code = "en-2004"
concrete = "C30/37"
classes = ["C30/37"]
omega = [0, 0.3, 0.6, 1]
slenderness = [10]
cover = [0.04]
creep = [0]
section_cover = [0.04]
volume = [{ layout = "ring" }]
trials = 100
draws = 0
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.texts, self.addresses, self.links, self._link = [], [], {}, None
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        addresses = [value for name, value in attributes if name in ("href", "src")]
        self.addresses += addresses
        self._link = addresses[0] if tag == "a" else self._link

    def handle_data(self, data):
        self.texts.append(data.strip())
        if self._link:
            self.links[data], self._link = self._link, None


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    return built(tmp_path_factory, "named #1", CONFIG)


def site(store, folder, *options):
    return command("site", store.store, "--out", folder, "--jobs", 1, *options)


def test_every_address_is_a_file_of_the_site_and_users_text_stays_text(named, tmp_path):
    assert site(named, tmp_path).status == 0
    page = Page(tmp_path / "index.html")
    addresses = [urlsplit(address) for address in page.addresses if not address.startswith(("#", "data:"))]
    assert len(addresses) > 10
    assert [url for url in addresses if url.scheme or url.netloc or not (tmp_path / unquote(url.path)).is_file()] == []
    assert page.texts.count(NAME) == 5


def test_a_store_without_a_form_says_so_and_links_each_chart_to_its_page(small, tmp_path):
    assert site(small, tmp_path, "--language", "de").status == 0
    page, pages = Page(tmp_path / "index.html"), page_texts(tmp_path / "pdf" / "small.pdf")
    assert any("kein Formular" in text for text in page.texts)
    charts = {title.split()[0]: int(link.split("=")[1]) for title, link in page.links.items() if " · " in title}
    assert len(charts) >= 3 and all(f"Tafel {chart} " in pages[number - 1] for chart, number in charts.items())


def test_a_new_site_removes_the_old_one_and_nothing_else(named, small, tmp_path):
    site(named, tmp_path)
    users_files = [written(tmp_path, "mine", "CNAME"), written(tmp_path / "pdf", "mine", "letter.pdf")]
    assert site(small, tmp_path).status == 0
    assert sorted(path.name for path in tmp_path.rglob("*") if path.suffix in (".pdf", ".js")) == [
        "letter.pdf",
        "small.pdf",
    ]
    assert [path.read_text() for path in users_files] == ["mine", "mine"]


def test_another_site_is_not_overwritten(small, tmp_path):
    mine = written(tmp_path, "mine", "index.html")
    ran = site(small, tmp_path)
    assert ran.status == 2 and "index.html" in ran.err
    assert list(tmp_path.iterdir()) == [mine] and mine.read_text() == "mine"


def test_a_file_that_is_no_store_leaves_no_folder(tmp_path):
    assert command("site", written(tmp_path, "text", "a.h5"), "--out", tmp_path / "site").status == 2
    assert not (tmp_path / "site").exists()


def test_an_atlas_needs_its_margins_and_then_has_the_lines_and_the_page_of_each_chart(tmp_path):
    config, store, folder = written(tmp_path, ATLAS, "rings.toml"), tmp_path / "rings.h5", tmp_path / "site"
    assert command("sweep", config, "--out", tmp_path, "--jobs", 1).status == 0
    refused = command("site", store, "--out", folder)
    assert refused.status == 2 and "atlas errors" in refused.err and not folder.exists()

    assert command("errors", config, "--out", tmp_path, "--jobs", 1).status == 0
    assert command("site", store, "--out", folder, "--jobs", 1).status == 0
    data = json.loads((folder / "data" / "1.js").read_text().removeprefix("const SITE = ").removesuffix(";\n"))
    assert data["charts"] == {f"A{number}": ["pdf/rings-A.pdf", number + 4] for number in (1, 2, 3)}
    assert [name for name, part in data["parts"].items() if (folder / urlsplit(part).path).is_file()] == [
        *data["charts"]
    ]


def test_our_markup_becomes_html():
    assert html_of("**A** < f_{cd}^{2}") == "<b>A</b> &lt; <i>f</i><sub>cd</sub><sup>2</sup>"
