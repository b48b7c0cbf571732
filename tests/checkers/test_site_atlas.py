"""The form of an atlas. Its scripts repeat the rules of `atlas query --schedule --paper`, and must give its answers."""

import json
from dataclasses import asdict
from itertools import product
from urllib.parse import unquote, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from atlas.design.designs import TOO_MUCH_STEEL
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.slenderness import Loading
from scripts.random_columns import CODES_WITH_CLASSES
from tests.checkers.sites import ATLAS_COLUMN as COLUMN
from tests.checkers.sites import CLASSES, TRIED_CODES, answer
from tests.checkers.test_pdfa import broken_clauses
from tests.conftest import command, written
from tests.paper import page_texts

_HEADER = (
    "column,code,imperfection,shape,layout,h [cm],b [cm],d1 [cm],concrete,N [kN],phi_ef,"
    "l0_about_y [m],system_z,My_top [kNm],My_bottom [kNm],l0_about_z [m],system_y,Mz_top [kNm],Mz_bottom [kNm]"
)


def random_column(random, layouts=("corners", "ring"), classes=CLASSES, slenderness=18, creep=1.3):
    """In round figures, so that many lie exactly on a printed value, or are equally slender both ways."""
    layout, h = str(random.choice(layouts)), int(random.choice([18, 25, 30, 30, 35, 40, 50, 60, 80]))
    b = h if layout == "ring" or random.random() < 0.3 else int(random.choice([18, 30, 30, 40, 50]))
    is_tie, size = random.random() < 0.1, random.choice([0.1, 1, 1, 2.5])
    force = round(b * h * random.uniform(0, 0.5 if is_tie else 2.8) * (random.random() > 0.05))
    values = {"layout": layout, "h": h, "b": b, "d1": random.choice([3, 4, 4.5, 5]), "concrete": random.choice(classes)}
    values |= {
        "N": force,
        "sense": "tension" if is_tie else "compression",
        "phi_ef": round(random.uniform(0, creep), 1),
    }
    ratios = random.integers(2, slenderness + 1, 2)[[0, random.choice([0, 1, 1])]]
    for axis, side, ratio in zip("yz", (h, b), ratios, strict=True):
        top, bottom = (random.normal(0, size * b * h * side / 1000, 2) * (random.random(2) < 0.8)).round(1)
        values |= {f"l0_about_{axis}": ratio * side / 100, f"system_about_{axis}": "braced"}
        values |= {f"system_about_{axis}": "unbraced"} if random.random() < 0.25 else {}
        values |= {f"M{axis}_top": top, f"M{axis}_bottom": bottom}
    return values


def queried(store, book, code, columns, folder):
    lines = [_HEADER]
    for count, column in enumerate(columns):
        cells = {name: column[name] for name in COLUMN} | {"N": "-" * (column["sense"] != "tension") + str(column["N"])}
        if cells.pop("sense") == "tension":  # The form asks for no length then.
            cells |= {"l0_about_y": 0, "l0_about_z": 0}
        shape = "circle" if column["layout"] == "ring" else "rectangle"
        lines.append(",".join(map(str, [f"C{count}", code, TRIED_CODES.get(code, "both"), shape, *cells.values()])))
    options = "--schedule", written(folder, "\n".join(lines), "s.csv"), "--compression", "negative", "--paper"
    ran = command("query", store, "--book", book, *options, "--format", "json")
    assert ran.status < 2, ran.err
    return json.loads(ran.out)


def assert_same_answer(shown, row, column):
    assert shown["is_ok"] == (row["status"] == "ok"), (column, shown, row)
    assert shown["is_ok"] != bool(shown["faults"]), (column, shown, row)
    if shown["is_ok"]:
        assert shown["verdict"] == f"As = {row['As_cm2']:.2f} cm²", (column, shown, row)
        assert list(shown["charts"]) == row["charts"].split(), (column, shown, row)
    else:
        assert "no answer" in shown["verdict"] and "cm²" not in shown["text"], (column, shown, row)
        # The site refuses the sides before it reads a chart, and the query after it.
        is_refused_earlier = row["status"] == TOO_MUCH_STEEL and {"b", "h"} & shown["faults"].keys()
        assert row["As_cm2"] is None or row["status"] in shown["verdict"] or is_refused_earlier, (column, shown, row)


@pytest.mark.parametrize("code", TRIED_CODES)
def test_the_site_answers_as_the_query_does(atlas_page, atlases, code, tmp_path):
    random = np.random.default_rng(3)
    columns = [random_column(random) for _ in range(250)]
    rows = queried(atlases[0], code, code, columns, tmp_path)
    assert len({row["governs"] for row in rows if row["status"] == "ok"}) >= 4
    assert len({row["status"].split(" is ")[0] for row in rows}) >= 5
    atlas_page.locator("nav").get_by_text(f"({code})").click()
    atlas_page.wait_for_load_state()
    for column, row in zip(columns, rows, strict=True):
        assert_same_answer(answer(atlas_page, column), row, column)


def test_the_scripts_get_the_slenderness_limit_of_each_code_from_its_coefficients(atlas_page):
    for code, n, creep in product(CODES_WITH_CLASSES, (0.1, 0.4, 0.41, 0.9), (0, 2)):
        limit = CODES[code].detailing.slenderness_limit
        in_script = atlas_page.evaluate("given => slendernessLimit(...given)", [asdict(limit), n, creep])
        assert in_script == pytest.approx(limit(Loading(n, 0.0, creep, -1.0)), rel=1e-12)


@pytest.mark.parametrize(("layout", "letter"), [("corners", "A"), ("ring", "B")])
def test_each_link_opens_the_page_of_its_chart_in_its_volume(atlas_page, atlases, layout, letter):
    pdf = atlases[1] / "pdf" / f"atlases-en-2004-{letter}.pdf"
    charts, pages = answer(atlas_page, COLUMN | {"layout": layout})["charts"], page_texts(pdf)
    assert len(charts) >= 3
    for name, link in charts.items():
        address = urlsplit(link)
        assert unquote(address.path) == pdf.as_posix()
        assert f"Chart {name} " in pages[int(address.fragment.removeprefix("page=")) - 1]


def test_the_example_is_that_of_the_guide_and_fits_a_phone(atlas_page, atlases):
    atlas_page.get_by_role("link", name="Show an example").click()
    expect(atlas_page.locator("details[open] .load").first).to_be_visible()
    governing = atlas_page.locator(".marked td").last.inner_text()
    assert f"= {governing} · 1200 cm²" in " ".join(page_texts(atlases[1] / "pdf" / "atlases-en-2004.pdf"))
    assert atlas_page.evaluate("document.documentElement.scrollWidth") == atlas_page.viewport_size["width"]


def test_the_keyboard_skips_what_a_round_tie_does_not_need(atlas_page):
    keys = atlas_page.keyboard
    while atlas_page.evaluate("document.activeElement.id") != "layout":
        keys.press("Tab")
    for text in ("C", "40", "5", "C30", "500", "t", "0", "0", "0"):
        keys.type(text)
        keys.press("Tab")
    keys.type("0\n")
    expect(atlas_page.locator(".verdict")).to_be_in_viewport()
    # The steel alone carries 500 kN at 435 MPa.
    assert 11.5 <= float(atlas_page.locator(".verdict").inner_text().split()[2]) < 14


def test_the_guide_and_the_volumes_meet_pdfa(atlases):
    assert broken_clauses(*(atlases[1] / "pdf").glob("atlases-en-2004-de*.pdf")) == {}
