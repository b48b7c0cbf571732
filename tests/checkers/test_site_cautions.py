"""The site gives the cautions of `atlas query`, beside the steel."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

import atlas
from tests.checkers.sites import ATLAS_COLUMN, CATALOGUE_COLUMN, TRIED_CODES, answer, site_of
from tests.checkers.test_site_atlas import queried, random_column
from tests.conftest import command, written
from tests.paper.test_site import CONFIG

IN_MEGANEWTONS = {"N": 1.4, "My_top": 0.09, "My_bottom": 0.06, "Mz_top": -0.03, "Mz_bottom": -0.03}
HEAVY = ATLAS_COLUMN | {"concrete": "C40/50", "N": 2300, "Mz_top": -60, "Mz_bottom": -60}
_REWORDED = {
    r"l0_about_(.) = (\S+ m)": r"l0 = \2 about \1",
    r"\. system_y is for deflection in y and goes with Mz:": ":",
    r"A length (of \S+ m is less than .*? cm\.) So short .*? give its length\.": (
        r"An effective length \1 If the member itself is so short, it is no column by the code: check it with struts "
        "and ties."
    ),
    r"The least side is .*?, but (\S+ cm) in .*? = precast\.": (
        r"A precast column that is cast lying may have a side of \1. For such a column, use the command “atlas design” "
        "with situation = precast."
    ),
}


def slipped(random, column):
    """A slip of one kind, or none. Its size varies, so that the cases lie on both sides of each limit."""
    moments, lengths = ([name for name in column if name.startswith(start)] for start in ("M", "l0"))
    # A schedule refuses a length above 100 sides.
    long = [30, 31] * bool(min(column.get("b", 40), column.get("h", 40)) > 31)
    small = 10 ** random.uniform(-4, -1)
    slips = [
        {},
        {name: column[name] * small for name in ["N", *moments]},
        {name: column[name] * small for name in moments},
        {random.choice(lengths): random.choice([0.45, 0.7, 1, 1.2, 1.3, 1.6, *long])},
        {
            name: random.choice([140, 150, 160, 240])
            for name in ("b", "h")
            if name in column and column["layout"] != "ring"
        },
    ]
    # Three decimals might hold a thousands separator.
    return column | {
        str(name): f"{value:.2f}" if value > 1 else f"{value:.6f}" for name, value in slips[random.integers(5)].items()
    }


def stocky(random):
    """Under a heavy load, and near the slenderness at which the German annex waives the least eccentricity."""
    column = random_column(random, creep=0.5) | {"sense": "compression"}
    column["N"] = round(column["b"] * column["h"] * random.uniform(1.5, 3.5))
    for axis, side in zip("yz", (column["h"], column["b"]), strict=True):
        column |= {
            f"l0_about_{axis}": round(side * random.uniform(0.06, 0.09), 2),
            f"M{axis}_top": random.integers(9),
            f"M{axis}_bottom": 0,
        }
    return column


@pytest.mark.parametrize(
    ("changes", "caution"),
    [
        (IN_MEGANEWTONS, "N = 1.4 kN is next to nothing"),
        ({"N": "1,6"}, "N = 1.6 kN is next to nothing"),
        ({"N": 0.3, "sense": "tension"}, "N = 0.3 kN is next to nothing"),
        (IN_MEGANEWTONS | {"N": 1400}, "The greatest moment, 0.09 kNm"),
        ({"b": 240, "h": 240, "l0_about_y": 6, "l0_about_z": 6}, "A side of 2.4 m"),
        ({"l0_about_z": "0,45"}, "A length of 0.45 m"),
        ({"system_about_y": "unbraced"}, "The column can sway under My"),
    ],
)
def test_a_slip_in_an_atlas_gets_its_caution_beside_the_steel(atlas_page, changes, caution):
    assert answer(atlas_page, ATLAS_COLUMN)["cautions"] == []
    shown = answer(atlas_page, ATLAS_COLUMN | changes)
    assert shown["is_ok"] and any(text.startswith(caution) for text in shown["cautions"])
    expect(atlas_page.locator(".verdict + .caution")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(
    ("changes", "caution"),
    [({"N": 0.9, "My": 0.12, "Mz": 0.015}, "N = 0.9 kN is next to nothing"), ({"l0": 0.7}, "A length of 0.7 m")],
)
def test_a_slip_in_a_catalogue_gets_its_caution_beside_the_bars(catalogue_page, changes, caution):
    assert answer(catalogue_page, CATALOGUE_COLUMN)["cautions"] == []
    shown = answer(catalogue_page, CATALOGUE_COLUMN | changes)
    assert shown["is_ok"] and any(text.startswith(caution) for text in shown["cautions"])
    expect(catalogue_page.locator(".verdict + .caution")).to_be_in_viewport(ratio=1)


def cautions_for_the_form(row):
    """The form has no headers, and no real length. With a refusal it shows no steel, and so says nothing of that."""
    caution = (
        row["caution"] if row["status"] == "ok" else re.sub(" ?(The steel is|A length that).*", "", row["caution"])
    )
    for query, form in _REWORDED.items():
        caution = re.sub(query, form, caution)
    return caution


@pytest.mark.parametrize("code", TRIED_CODES)
def test_an_atlas_cautions_as_its_query_does(atlas_page, atlases, code, tmp_path):
    random = np.random.default_rng(11)
    columns = [slipped(random, random_column(random)) for _ in range(120)] + [stocky(random) for _ in range(40)]
    columns += [HEAVY | {"My_top": moment, "My_bottom": moment} for moment in range(150, 250, 10)]
    rows = queried(atlases[0], code, code, columns, tmp_path)
    for words in ("N = ", "greatest moment", "A side", "very short", "rare in a column: check its unit", "can sway"):
        assert any(words in row["caution"] for row in rows), words
    for words in ("at laps", "rounded up", "precast"):
        assert any(words in row["caution"] for row in rows) == (code == "en-2004-de"), words
    atlas_page.locator("nav").get_by_text(f"({code})").click()
    atlas_page.wait_for_load_state()
    for column, row in zip(columns, rows, strict=True):
        assert " ".join(answer(atlas_page, column)["cautions"]) == cautions_for_the_form(row), column


def test_steel_above_half_the_limit_is_cautioned_only_where_that_holds_at_laps(atlas_page):
    shown = answer(atlas_page, HEAVY)
    assert shown["is_ok"] and float(shown["verdict"].split()[2]) > 0.02 * 1200 and not shown["cautions"]
    atlas_page.locator("nav").get_by_text("(en-2004-de)").click()
    atlas_page.wait_for_load_state()
    assert not answer(atlas_page, ATLAS_COLUMN)["cautions"]
    assert (
        "the limit of 9 % holds at laps too"
        in answer(atlas_page, HEAVY | {"My_top": 200, "My_bottom": 200})["cautions"][0]
    )


def test_a_length_just_above_the_limit_of_slenderness_is_told_what_a_shorter_one_needs(atlas_page):
    atlas_page.locator("nav").get_by_text("(en-2004-de)").click()
    atlas_page.wait_for_load_state()
    column = (
        ATLAS_COLUMN | {name: 0 for name in ATLAS_COLUMN if name.startswith("M")} | {"b": 40, "N": 3300, "phi_ef": 0}
    )
    lengths = {"l0_about_y": 2.9, "l0_about_z": 2.9}
    (caution,) = answer(atlas_page, column | lengths)["cautions"]
    shorter = answer(atlas_page, column | lengths | {"l0_about_y": 2.88})
    assert "with l0 = 2.88 m about y" in caution and f"need {shorter['verdict'].removeprefix('As = ')}." in caution
    assert not shorter["cautions"]


def test_a_catalogue_cautions_of_laps_too(page, tmp_path_factory):
    config = CONFIG.replace('"en-2004"', '"en-2004-de"').replace('["4 Ø16"]', '["4 Ø16", "8 Ø28"]')
    page.goto((site_of(tmp_path_factory, "laps", config)[1] / "index.html").as_uri())
    column = CATALOGUE_COLUMN | {"section": "30 x 30 cm", "phi_ef": 1, "Mz": 0}
    assert answer(page, column | {"My": 10})["cautions"] == []
    assert answer(page, column)["cautions"][0].startswith("The steel is 5.5 % of the section, and the limit of 9 %")


def test_an_outdated_book_says_so_beside_its_answer_and_its_pdf(page, tmp_path):
    store = Path(__file__).parents[1] / "data" / "format-1-catalogue.h5"
    assert command("site", store, "--out", tmp_path, "--jobs", 1).status == 0
    page.goto((tmp_path / "index.html").as_uri())
    page.locator("nav").get_by_text("(en-2023)").click()
    page.get_by_role("link", name="Show an example").click()
    for place in (".verdict + .caution", "#books .caution"):
        expect(page.locator(place).first).to_contain_text("An earlier rc-atlas computed this book: ")


def test_a_catalogue_cautions_as_its_query_does(catalogue_page, catalogue, tmp_path):
    random, columns, lines = np.random.default_rng(12), [], ["shape,b [m],h [m],l0 [m],N [kN],My [kNm],Mz [kNm]"]
    with atlas.open_store(catalogue[0]) as store:
        outlines = list(store.tables("en").book.sections)
    for outline in outlines * 50:
        load = {"N": random.integers(0, 1500), "My": random.integers(-90, 90), "Mz": random.integers(-30, 30)}
        columns.append(column := slipped(random, CATALOGUE_COLUMN | load | {"section": str(outline)}))
        shape = "circle" if outline.is_round else "rectangle"
        lines.append(f"{shape},{outline.b},{outline.h},{column['l0']},-{column['N']},{column['My']},{column['Mz']}")
    table = written(tmp_path, "\n".join(lines), "cases.csv")
    rows = json.loads(command("query", catalogue[0], "--book", "en", "--cases", table, "--format", "json").out)
    for words in ("N = ", "greatest moment", "very short", "rare in a column"):
        assert any(words in row["caution"] for row in rows), words
    for column, row in zip(columns, rows, strict=True):
        assert " ".join(answer(catalogue_page, column)["cautions"]) == row["caution"], column
