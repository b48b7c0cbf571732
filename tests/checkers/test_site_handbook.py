"""The form of a handbook. Its scripts repeat the five rules, and must give the answers of `atlas query --paper`."""

import re
from urllib.parse import unquote, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from atlas.mechanics.codes.editions import CODES
from tests.books.annexes import ANNEX
from tests.books.atlas.small_handbook import HANDBOOK
from tests.checkers.sites import ATLAS_COLUMN as COLUMN
from tests.checkers.sites import TRIED_CODES, answer, site_of, typed
from tests.checkers.test_site_atlas import assert_same_answer, queried, random_column
from tests.checkers.test_site_cautions import cautions_for_the_form, slipped, stocky
from tests.checkers.test_site_refusals import assert_limits_are_sharp
from tests.conftest import written
from tests.paper import page_texts

CLASSES = ("C30/37", "C40/50")
HANDBOOKS = "".join(
    HANDBOOK.replace('name = "handbook"', f'name = "{code}"').replace(
        'code = "en-2004"', f'code = "{code}"\nimperfection = "{imperfection}"'
    )
    for code, imperfection in TRIED_CODES.items()
)
_RULINGS = ("only the ends", "because a moment", "no moment was reduced")


@pytest.fixture(scope="session")
def handbooks(tmp_path_factory):
    return site_of(tmp_path_factory, "handbooks", HANDBOOKS)


@pytest.fixture
def handbook_page(page, handbooks):
    page.goto((handbooks[1] / "index.html").as_uri())
    return page


def random_columns(count, classes=CLASSES, slenderness=21, creep=2.1):
    random = np.random.default_rng(5)

    def column():
        return random_column(random, classes=classes, slenderness=slenderness, creep=creep)

    columns = [column() for _ in range(count)] + [slipped(random, column()) for _ in range(count // 5)]
    return columns + [stocky(random) | {"concrete": classes[-1]} for _ in range(count // 10)]


@pytest.mark.parametrize("code", TRIED_CODES)
def test_the_site_answers_refuses_and_cautions_as_the_query_does(handbook_page, handbooks, code, tmp_path):
    columns, texts = random_columns(150), []
    rows = queried(handbooks[0], code, code, columns, tmp_path)
    assert len({row["governs"] for row in rows if row["status"] == "ok"}) >= 4
    for words in ("S is", "d1/h is", "phi_ef is", "beyond the last line"):
        assert any(words in row["status"] for row in rows), words
    handbook_page.locator("nav").get_by_text(f"({code})").click()
    handbook_page.wait_for_load_state()
    for column, row in zip(columns, rows, strict=True):
        shown = answer(handbook_page, column)
        assert_same_answer(shown, row, column)
        assert " ".join(shown["cautions"]) == cautions_for_the_form(row), column
        texts.append(shown["text"])
    assert all(words in " ".join(texts) for words in _RULINGS)
    assert ("because a side" in " ".join(texts)) == bool(CODES[code].detailing.least_eccentricity)
    # Under the German annex, these few pages have no grey zone.
    assert code == "en-2004-de" or "grey zone" in " ".join(texts)


def test_the_site_follows_a_users_annex_as_the_query_does(page, tmp_path_factory, tmp_path):
    annex = written(tmp_path, ANNEX, "annex.toml").as_posix()
    store, site = site_of(tmp_path_factory, "annex-handbook", HANDBOOK.replace('"en-2004"', f"'{annex}'"))
    columns = random_columns(200)
    rows = queried(store, "handbook", annex, columns, tmp_path)
    assert {"least eccentricity", "least reinforcement"} <= {row["governs"] for row in rows if row["status"] == "ok"}
    page.goto((site / "index.html").as_uri())
    for column, row in zip(columns, rows, strict=True):
        shown = answer(page, column)
        assert_same_answer(shown, row, column)
        assert " ".join(shown["cautions"]) == cautions_for_the_form(row), column


def test_the_entry_values_are_those_of_the_five_rules(handbook_page):
    text = answer(handbook_page, COLUMN)["text"]

    def shown(symbol):
        return float(re.search(rf"{symbol} = (?:[^;=]* = )?([\d.]*\d)", text)[1])

    # Direction 1 is along b = 30 cm. The equivalent moment about y is 0.6 · 90 + 0.4 · 60 = 78 kNm.
    k, f_1, f_2, n_0 = shown("k"), 3000 / (30 - 9), 7800 / (40 - 9), 30 * 40 * 2.0
    assert 1 < k < 1.2
    assert [shown("S1"), shown("S2"), shown("t")] == pytest.approx(
        [k * 450 / 25.5, k * 400 / 35.5, f_2 / (f_1 + f_2)], abs=0.01
    )
    assert [shown("ν"), shown("μ")] == pytest.approx([1400 / n_0, (f_1 + f_2) / n_0], abs=0.0005)


def test_the_point_is_drawn_between_the_lines_that_were_read_and_fits_a_phone(handbook_page):
    answer(handbook_page, COLUMN | {"Mz_top": -20, "Mz_bottom": -20})
    figures = handbook_page.locator("details").first.locator("figure").all()
    assert len(figures) == 2
    for figure in figures:
        x, y = (float(figure.locator(".load").get_attribute(name)) for name in ("cx", "cy"))
        points = (line.get_attribute("points") for line in figure.locator(".line.read").all())
        lines = (np.array(re.split("[ ,]", text), float).reshape(-1, 2)[::-1] for text in points)
        inner, outer = (np.interp(y, line[:, 1], line[:, 0]) for line in lines)
        assert inner < x < outer
    assert handbook_page.evaluate("document.documentElement.scrollWidth") == handbook_page.viewport_size["width"]


def test_each_link_opens_the_page_of_its_chart(handbook_page, handbooks):
    pdf = handbooks[1] / "pdf" / "handbooks-en-2004.pdf"
    charts, pages = answer(handbook_page, COLUMN | {"My_bottom": -90})["charts"], page_texts(pdf)
    assert len(charts) == 2
    for name, link in charts.items():
        address = urlsplit(link)
        assert unquote(address.path) == pdf.as_posix()
        assert f"Chart {name} " in pages[int(address.fragment.removeprefix("page=")) - 1]


@pytest.mark.parametrize(
    ("changes", "said", "step"),
    [
        ({"l0_about_z": 9}, "about z [m]: With b = 30 cm, the charts end at", 0.01),
        ({"d1": 9, "l0_about_z": 3}, "d1 [cm]: With b = 30 cm, the charts end at 7.5 cm.", 0.01),
        ({"phi_ef": 3}, "Creep φef: The charts end at 2.", 0.01),
        ({"My_top": 900}, "My at the top [kNm]: With the other values as given, the limit is", 0.1),
    ],
)
def test_a_refusal_names_the_field_and_a_limit_that_holds(handbook_page, changes, said, step):
    column = COLUMN | {"N": 700} | changes
    shown = answer(handbook_page, column)
    assert said in shown["text"] and list(shown["faults"]) == list(changes)[:1]
    assert_limits_are_sharp(handbook_page, column, shown, step)


@pytest.mark.parametrize("d1", [3, 6])
def test_the_side_that_a_long_column_is_told_is_the_least_that_has_a_page(handbook_page, d1):
    column = COLUMN | {"l0_about_z": 9, "d1": d1}
    side = int(re.search(r"b ≥ (\d+) cm", answer(handbook_page, column)["faults"]["l0_about_z"])[1])
    assert "l0_about_z" not in answer(handbook_page, column | {"b": side})["faults"]
    assert "l0_about_z" in answer(handbook_page, column | {"b": side - 1})["faults"]


def test_the_sketch_follows_the_cover_and_the_moments_as_they_are_typed(handbook_page):
    typed(handbook_page, {"layout": "corners", "b": 30, "h": 45, "d1": 5, "My_top": 80, "My_bottom": -40})
    sketch = handbook_page.locator("#sketch")
    expect(sketch).to_contain_text("d1 = 5 cm")
    diagram = sketch.locator("[data-moment=y]")
    top, bottom, member = (
        part.bounding_box() for part in (*map(diagram.get_by_text, ("80", "−40")), diagram.locator(".member"))
    )
    assert bottom["x"] < member["x"] < top["x"] and top["y"] < bottom["y"]


def test_the_example_has_an_answer_in_german(page, tmp_path_factory):
    page.goto((site_of(tmp_path_factory, "handbooks", HANDBOOKS, "de")[1] / "index.html").as_uri())
    page.locator("#example").click()
    expect(page.locator(".verdict")).to_contain_text(re.compile(r"\d,\d\d\scm²"))
    expect(page.locator("#answer")).to_contain_text("Maßgebend: Stab")
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]
