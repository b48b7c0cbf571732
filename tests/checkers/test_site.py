"""The site in a browser, with a catalogue as its book."""

import json
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import numpy as np
import pytest
from playwright.sync_api import expect

import atlas
from tests.checkers.sites import CATALOGUE_COLUMN as COLUMN
from tests.checkers.sites import answer, site_of
from tests.conftest import command, written
from tests.paper import page_texts
from tests.paper import test_site as without_browser


def test_the_site_answers_as_the_query_does(catalogue_page, catalogue, tmp_path):
    random, cases, lines = np.random.default_rng(5), [], ["shape,b [m],h [m],l0 [m],N [kN],My [kNm],Mz [kNm]"]
    with atlas.open_store(catalogue[0]) as store:
        outlines = list(store.tables("en").book.sections)
    for outline in outlines * 40:
        l0, force = round(random.uniform(1, 9), 1), round(random.uniform(0, 40) ** 2)
        about_y, about_z = (random.normal(0, [40, 15]) * (random.random(2) < 0.7)).round(1)
        cases.append(COLUMN | {"section": str(outline), "l0": l0, "N": force, "My": about_y, "Mz": about_z})
        shape = "circle" if outline.is_round else "rectangle"
        lines.append(f"{shape},{outline.b},{outline.h},{l0},{-force},{about_y},{about_z}")
    table = written(tmp_path, "\n".join(lines), "cases.csv")
    rows = json.loads(command("query", catalogue[0], "--book", "en", "--cases", table, "--format", "json").out)
    assert len({row["status"] for row in rows}) == 3
    for case, row in zip(cases, rows, strict=True):
        shown = answer(catalogue_page, case)
        assert shown["is_ok"] != bool(shown["faults"]), case
        assert (shown["is_ok"], " ".join(shown["charts"])) == (row["status"] == "ok", row["charts"] or ""), case
        if shown["is_ok"]:
            assert shown["verdict"].startswith(f"{row['bars']} are enough"), case
            (cells,) = [cells for cells in shown["rows"] if cells[0] == row["bars"]]
            assert int(cells[1]) == row["N_Rd_kN"]
            assert float(cells[-1].split()[0]) == pytest.approx(row["used"] + 0.005, abs=0.0051)


def test_each_link_opens_the_page_of_its_chart(catalogue_page, catalogue):
    pdf, charts = catalogue[1] / "pdf" / "catalogue-en.pdf", answer(catalogue_page, COLUMN)["charts"]
    assert list(charts) == ["1", "2"]
    for name, link in charts.items():
        address, number = link.split("#page=")
        assert address == pdf.as_uri() and f"Chart {name} " in page_texts(pdf)[int(number) - 1]


def test_the_point_lies_where_the_numbers_of_the_axes_say(catalogue_page):
    answer(catalogue_page, COLUMN | {"My": 100, "N": 1000})
    plot = catalogue_page.locator("#answer svg").first
    point, across, up = (
        part.bounding_box()
        for part in (
            plot.locator(".load"),
            *(plot.locator("text").get_by_text(text, exact=True) for text in ("100", "1000")),
        )
    )
    assert point["x"] + point["width"] / 2 == pytest.approx(across["x"] + across["width"] / 2, abs=1)
    assert point["y"] + point["height"] / 2 == pytest.approx(up["y"] + up["height"] / 2, abs=1.5)


def test_the_keyboard_alone_leads_to_the_answer_and_its_page(catalogue_page):
    keys = catalogue_page.keyboard
    while catalogue_page.evaluate("document.activeElement.id") != "section":
        keys.press("Tab")
    for text in ("24", "C", "2,8", "2", "120", "-15"):
        keys.type(text)
        keys.press("Tab")
    keys.type("900\n")
    expect(catalogue_page.locator("#result")).to_be_focused()
    expect(catalogue_page.locator(".verdict")).to_be_in_viewport()
    expect(catalogue_page.locator(".verdict")).to_contain_text("8 Ø25 are enough")
    keys.press("Tab")
    keys.press("Tab")
    expect(catalogue_page.get_by_role("link", name="Open the PDF at page").first).to_be_focused()
    catalogue_page.reload()
    expect(catalogue_page.locator(".verdict")).to_contain_text("8 Ø25 are enough")


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("N", "1.500", "1.5 or 1500 kN"),
        ("N", "1,500", "1.5 or 1500"),
        ("N", "-900", "without a sign"),
        ("l0", "450", "from 0.2 to 400 m"),
        ("N", "900 kN", "Give a number"),
        ("Mz", "", "even if it is zero"),
        ("phi_ef", "2.1", "from 0 to 2"),
    ],
)
def test_a_doubtful_value_takes_the_answer_away_and_is_named(catalogue_page, name, text, fault):
    answer(catalogue_page, COLUMN)
    control = catalogue_page.locator(f"#{name}")
    control.fill(text)
    expect(catalogue_page.locator("#result")).to_be_hidden()
    catalogue_page.get_by_role("button").click()
    expect(control).to_be_focused()
    expect(catalogue_page.locator(f"#{name}-fault")).to_contain_text(fault)
    expect(catalogue_page.locator("#result")).to_be_hidden()


def test_it_works_in_a_folder_of_a_web_host_and_asks_nobody_else(page, catalogue):
    folder, asked = catalogue[1], []
    page.on("request", lambda request: asked.append(request.url))
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder.parent)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        home = f"http://127.0.0.1:{server.server_port}/{folder.name}/"
        page.goto(home)
        page.get_by_role("link", name="(precast)").click()
        page.get_by_role("link", name="Show an example").click()
        expect(page.locator(".verdict")).to_contain_text("4 Ø20 are enough")
        server.shutdown()
    assert len(asked) > 8 and all(address.startswith(home) for address in asked)


def test_a_german_site_fits_a_phone_and_shows_names_as_text(page, tmp_path_factory):
    _, folder = site_of(tmp_path_factory, "named #1", without_browser.CONFIG, "de")
    page.goto((folder / "index.html").as_uri())
    page.get_by_role("link", name="Beispiel zeigen").click()
    expect(page.locator(".verdict")).to_contain_text("4 Ø16 reichen aus: As = 8,0 cm²")
    page.locator("#books summary").click()
    assert page.title() == page.locator("h1").inner_text() == without_browser.NAME
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]
    assert page.evaluate("[...document.querySelectorAll('input, select')].every((own) => own.labels.length == 1)")
