import json

import numpy as np
import pytest
import xarray

import atlas
from atlas.books.catalogue.computing.lines import LEVELS, resistances, under_hollows
from atlas.books.catalogue.printing.example import example_of
from atlas.books.catalogue.reading.moments import bending_of
from atlas.books.catalogue.reading.tables import chart_numbers
from atlas.books.catalogue.sections import Bars, Outline, column_with, placed
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.resistance import capacity_of
from atlas.members.load_case import real_column
from atlas.members.moments import worst_line
from atlas.pipeline.config import load_config, parse_config
from scripts import catalogue_measure
from scripts.catalogue_columns import on_a_chart
from tests.books.catalogue.columns import checked
from tests.conftest import built, command, written
from tests.paper import faults, page_texts

CONFIG = """
[defaults]
kind = "catalogue"
concrete = "C30/37"
phi_ef = 2
cover_mm = 30
l0 = [3, 8]
table_l0 = [5, 14]
series = [{ sections = ["24 x 50 cm", "300 × 300 mm", "Ø 35 cm"], bars = ["8 d25", "4 Ø12", "6 Ø12"] }]

[[book]]
name = "en"
code = "en-2004"

[[book]]
name = "de"
code = "en-2004-de"
concrete = "C50/60"
imperfection = "worse"
series = [{ sections = ["50 x 30 cm", "Ø 30 cm"], bars = ["6 Ø16"] }]

[[book]]
name = "precast"
code = "en-2023"
first_order = "triangular"
series = [{ sections = ["30 x 40 cm"], bars = ["4 Ø20"] }]
"""
ROUND = Outline(0.4, 0.4, is_round=True)
COLUMN = {"b": "24cm", "h": "50cm", "l0": "2.8m", "N": "-900kN", "My": "120kNm", "Mz": "-15kNm"}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    return built(tmp_path_factory, "catalogue", CONFIG)


@pytest.fixture
def store(catalogue):
    with atlas.open_store(catalogue.store) as opened:
        yield opened


def asked(catalogue, **changes):
    keys = [part for key, value in (COLUMN | changes).items() if value for part in ("--set", f"{key}={value}")]
    return command("query", catalogue.store, "--book", "en", "--format", "json", *keys)


@pytest.mark.parametrize(("book", "count"), [("en", 90), ("de", 25), ("precast", 15)])
def test_whatever_a_page_allows_passes_the_check_of_the_same_bars(store, book, count, tmp_path):
    random = np.random.default_rng(17)
    results = checked([on_a_chart(store.tables(book), random, as_printed=False) for _ in range(count)], tmp_path)
    assert [row for row in results if row["status"] != "ok" or "mm apart" in row["caution"]] == []


def test_a_column_that_is_as_printed_is_nearly_used_up(store, tmp_path):
    random = np.random.default_rng(3)
    results = checked([on_a_chart(store.tables("en"), random, as_printed=True) for _ in range(30)], tmp_path)
    # Where the least steel limits the force, the utilisation does not show it.
    used = [float(row["utilisation"]) for row in results if row["governs"] != "least reinforcement"]
    assert len(used) > 20 and min(used) > 0.95 and max(used) <= 1


@pytest.mark.parametrize(
    ("outline", "bars", "concrete", "l0", "share"),
    [
        (Outline(0.35, 0.35, is_round=True), Bars(6, 0.020), "C25/30", 6.0, 0.33),  # Weakest between a bar and a gap.
        (Outline(0.24, 0.40), Bars(6, 0.025), "C50/60", 3.0, 0.999),  # A small skew moment just below N_Rd.
        (Outline(0.50, 0.50), Bars(8, 0.012), "C30/37", 6.0, 0.93),  # The exponent is least near N_Rd.
        (Outline(0.30, 0.30), Bars(4, 0.020), "C30/37", 4.0, 0.37),  # With four bars, it is least at the nose.
    ],
)
def test_a_line_holds_between_the_directions_that_were_computed(outline, bars, concrete, l0, share):
    bars = placed(bars, outline, 0.038)
    column = column_with({"code": "en-2004", "concrete": concrete, "phi_ef": 2}, outline, bars)
    stored = resistances(outline, [(bars, column)], [l0], [l0])
    unit, turn = 1000 * outline.area * column.f_cd, np.linspace(0, 1, 41)
    most = np.array([np.interp(share, LEVELS, line) for line in stored["M_Rd"][0, 0]]) / unit / [outline.h, outline.b]
    curve = np.array([1 - turn, turn]) ** (1 / np.nan_to_num(stored["exponent"][0, 0], nan=1))
    y, z = most[:, None] * ([np.cos(turn), np.sin(turn)] if outline.is_round else curve)
    cases = cases_of(
        column,
        omega=1000 * bars.area * column.f_yd / unit,
        nu=-share * stored["N_Rd"][0, 0] / unit,
        psi=np.degrees(np.arctan2(z, y)),
        l0y_b=l0 / outline.b,
        l0z_h=l0 / outline.h,
        tilt_turns=outline.is_round,
    )
    assert min(most) > 0 and max(np.hypot(y, z) / capacity_of(column, cases).mu) < 1


def test_straight_pieces_stay_under_a_line_with_a_bend_between_two_points():
    bends = np.linspace(0, 1, 2001)
    lines = under_hollows(1 + np.abs(LEVELS - bends[:, None]))
    assert max(np.interp(bend, LEVELS, line) for bend, line in zip(bends, lines, strict=True)) <= 1 + 1e-12


def test_only_bars_that_meet_the_rules_are_printed_and_only_lengths_that_the_section_reaches(store):
    entries = {
        str(outline): store.tables("en").entry(outline, "C30/37") for outline in store.tables("en").book.sections
    }
    assert {name: [str(bars) for bars in entry.bars] for name, entry in entries.items()} == {
        "24 x 50 cm": ["6 Ø12", "8 Ø25"],  # Four bars would lie 412 mm apart.
        "30 x 30 cm": ["4 Ø12"],  # Eight would be 4.4 % of steel.
        "Ø 35 cm": ["6 Ø12"],
    }
    assert entries["24 x 50 cm"].bars[1][2:5] == (0.0505, 2, 4)
    assert (entries["24 x 50 cm"].lengths, entries["30 x 30 cm"].lengths) == ([3, 5, 8], [3, 5, 8, 14])


def test_a_query_gives_the_lightest_bars_by_the_rule_of_the_page(catalogue, store):
    (row,) = json.loads(asked(catalogue).out)
    assert (row["bars"], row["l0_read_m"], row["charts"], row["status"]) == ("8 Ø25", 3, "1 2", "ok")
    ratios = 120 / row["M_Rdy_kNm"], 15 / row["M_Rdz_kNm"]
    assert row["exponent"] > 1 and row["used"] == pytest.approx(np.linalg.norm(ratios, row["exponent"]), abs=1e-3)
    (light,) = json.loads(asked(catalogue, My="20kNm").out)
    assert (light["bars"], light["also"]) == ("6 Ø12", "8 Ø25")
    (centric,) = json.loads(asked(catalogue, My="0kNm", Mz="0kNm", l0="4m").out)
    assert centric["N_Rd_kN"] == store.tables("en").entry(Outline(0.24, 0.5), "C30/37").forces[0, 1]


def test_a_braced_column_takes_its_equivalent_moment_and_checks_its_ends(store):
    def answer(bottom, system="braced"):
        column = {"b": 0.24, "h": 0.5, "l0": 8, "N": -700, "bars": "8 Ø25", "My": 0, "system": system}
        return store.tables("en").answer(**column, Mz_top=-60, Mz_bottom=bottom)

    constant, pinned, double = answer(-60), answer(0), answer(60)
    assert (constant["status"], constant["charts"], constant["used_ends"]) == ("overloaded", "1 2", None)
    assert (pinned["M0ez_kNm"], double["M0ez_kNm"], double["charts"]) == (36, 24, "1 2 1E 2E")
    assert constant["used"] > pinned["used"] > double["used"] >= double["used_ends"] > 0.3
    assert answer(60, "unbraced")["used"] == constant["used"]


def test_the_factor_of_a_round_column_covers_every_pair_of_axes():
    column = column_with({"code": "en-2023", "concrete": "C30/37"}, ROUND, placed(Bars(6, 0.02), ROUND, 0.04))
    case, shares = real_column(column, (ROUND.h, ROUND.b), (3, 3)), []
    for top, bottom in np.random.default_rng(2).normal(0, 20, (400, 2, 2)).tolist():
        bending = bending_of(ROUND, top, bottom, least_reduced=0.05 * 1000)
        exact = np.hypot(*worst_line(case.with_loads(-1000, top, bottom)).base)
        shares.append(exact / (bending.equivalent or bending.greatest)[0])
    assert 0.95 < max(shares) <= 1 + 1e-9


def test_the_exponent_and_the_equivalent_moment_save_steel_but_never_undercut_the_exact_check(store):
    tables, random = store.tables("en"), np.random.default_rng(1)
    columns = [catalogue_measure.building_column(tables, random, 0.8) for _ in range(200)]
    read = np.array([[*catalogue_measure.steel_read(tables, *column)] for column in columns]).clip(max=1)
    assert np.diff(read).max() <= 0 and np.diff(read).min() < 0
    assert catalogue_measure.measure(tables, random, 100, 0.8)


def test_the_export_and_xarray_give_the_lines_that_a_query_reads(catalogue, store):
    keys = [
        "--book",
        "en",
        "--chart",
        "2",
        "--chart",
        "2e",
        "--set",
        "bars=8 Ø25",
        "--set",
        "l0_m=8",
        "--format",
        "json",
    ]
    rows = json.loads(command("export", catalogue.store, *keys).out)
    point, (figure,), end = rows[20], [row for row in rows if row["part"] == "table"], rows[len(LEVELS) + 21]
    answer = store.tables("en").answer(b=0.24, h=0.5, l0=8, N=point["N_kN"], My=1, Mz=1, bars="8 Ø25")
    assert answer["M_Rdz_kNm"] == pytest.approx(point["M_Rd_kNm"] - 0.05, abs=0.05)
    assert (answer["N_Rd_kN"], answer["exponent"]) == (-figure["N_kN"], point["exponent"])
    assert (end["chart"], end["N_kN"]) == ("2E", point["N_kN"]) and end["M_Rd_kNm"] > 1.5 * point["M_Rd_kNm"]
    with xarray.open_dataset(catalogue.store, group="en/resistance", engine="h5netcdf") as table:
        cell = table.sel(section="24 x 50 cm", concrete="C30/37", arrangement=1, l0=8, axis="z", point=20)
        found = [float(cell[name]) for name in ("b", "number", "N", "M_Rd")]
    assert found == pytest.approx([0.24, 8, point["N_kN"], point["M_Rd_kNm"]])


@pytest.mark.parametrize(("system", "top"), [("braced", 0), ("cantilever", 5)])
def test_a_catalogue_for_cantilevers_answers_for_no_other_column(store, system, top):
    column = {"b": 0.3, "h": 0.4, "l0": 3, "N": -500, "My_bottom": 40, "Mz": 0}
    assert store.tables("precast").answer(**column, system="cantilever", My_top=0)["status"] == "ok"
    assert "only for cantilevers" in store.tables("precast").answer(**column, system=system, My_top=top)["status"]


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"N": "900kN"}, "tension is not covered"),
        ({"b": "50cm", "h": "24cm"}, "the section is not"),
        ({"concrete": "C25/30"}, "the class is not"),
        ({"phi_ef": "2.1"}, "more creep"),
        ({"l0": "8.01m"}, "longer than"),
        ({"N": "-9000kN"}, "no printed bars"),
        ({"bars": "6 Ø12"}, "overloaded"),
        ({"bars": "6 Ø14"}, "these bars are not"),
    ],
)
def test_a_query_that_the_pages_do_not_cover_has_no_answer(catalogue, changes, status):
    ran = asked(catalogue, **changes)
    assert ran.status == 1 and json.loads(ran.out)[0]["status"].startswith(status)


@pytest.mark.parametrize(
    "changes",
    [
        {"Mz": None},
        {"b": None},
        {"l0": "3"},
        {"l0": "-3m"},
        {"cover": "40mm"},
        {"My_top": "9kNm"},
        {"My_bottom": None, "My": None, "My_top": "9kNm"},
        {"system": None, "My": None, "My_top": "9kNm", "My_bottom": "0kNm"},
    ],
)
def test_a_query_is_refused_if_something_is_missing_or_would_be_ignored(catalogue, changes):
    ran = asked(catalogue, **changes)
    assert ran.status == 2 and next(iter(changes)) in ran.err


def test_a_table_of_cases_is_answered(catalogue, tmp_path):
    text = "Pos;Form;b [cm];h [cm];N [kN];My [kNm];Mz [kNm]\nA;Kreis;;35;-600,5;20;20\nB;Rechteck;30;30;-500;10;0\n"
    cases = written(tmp_path, text, "cases.csv")
    ran = command("query", catalogue.store, "--book", "en", "--cases", cases, "--set", "l0=3m", "--format", "json")
    first, second = json.loads(ran.out)
    assert (first["column"], first["bars"], second["bars"]) == ("A", "6 Ø12", "4 Ø12")
    assert first["used"] == pytest.approx(20 * 2**0.5 / first["M_Rdy_kNm"], abs=1e-3)


def test_the_pages_print_the_stored_figures_and_what_they_cover(catalogue, store):
    pages = page_texts(catalogue.store.with_name("catalogue-en.pdf"))
    entry, example = store.tables("en").entry(Outline(0.24, 0.5), "C30/37"), example_of(store.tables("en"))
    (page,) = [text for text in pages if "about the weak axis" in text]
    assert " ".join(f"{force:.0f}" for force in entry.forces[1]) in page
    assert all(words in page for words in ("24 × 50 cm", "least eccentricity", "not checked against", "Both axes"))
    (ends,) = [text for text in pages if "Chart 2E" in text]
    for text, lines in ((page, entry.lines), (ends, entry.end_lines)):
        assert " ".join(f"{exponent:.2f}" for exponent in lines.exponents[1]) in text
    assert "check both ends" in page and "leave out buckling" in ends
    assert any(f"Take {example.readings[-1].bars}" in text for text in pages)
    assert "Only for cantilevers" in page_texts(catalogue.store.with_name("catalogue-precast.pdf"))[-2]


def test_no_text_overlaps_or_leaves_the_page(catalogue):
    assert faults(catalogue.store.with_name("catalogue-en.pdf")) == []


def test_a_page_is_saved_alone_and_in_german(catalogue, tmp_path):
    ran = command("chart", catalogue.store, 4, "--book", "en", "--language", "de", "--out", tmp_path / "page.pdf")
    assert ran.status == 0 and "Biegung um eine beliebige Achse" in page_texts(tmp_path / "page.pdf")[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"24 x 50 cm"', '"24 x 50"', "is no section"),
        ('"24 x 50 cm"', '"240 x 500 cm"', "check the unit"),
        ('"24 x 50 cm"', '"20 x 90 cm"', "or a wall"),
        ('"24 x 50 cm"', '"120 x 120 cm"', "no bars fit it"),
        ('"8 d25"', '"7 d25"', "even number"),
        ('"8 d25"', '"4 d25 + 3 d16"', "even number"),
        ('"8 d25"', '"4 d16 + 4 d25"', "corner bars first"),
        ('"8 d25"', '"6 d25 + 2 d16"', "corner bars first"),
        ('"8 d25"', '"4 d25 + 4 d14"', "at least 0.6"),
        ('"8 d25"', '"4 d28 + 4 d25"', "4 mm thinner"),
        ('code = "en-2004"', 'code = "din-1045-88"\nconcrete = "B25"', "no design resistance"),
        ('code = "en-2004"', 'code = "aci-318"\nfc = "4000 psi"', "is for the European codes"),
        ("phi_ef = 2\n", "", "'phi_ef' is missing"),
        ("phi_ef = 2", "phi_ef = 2\ntension_stiffening = true", "unknown key"),
        ("l0 = [3, 8]", "l0 = [13]", "add a shorter one"),
    ],
)
def test_a_faulty_config_is_refused(old, new, message):
    with pytest.raises(atlas.InputError, match=message):
        parse_config("faulty", CONFIG.replace(old, new, 1), "faulty").plan()


def test_each_shipped_section_has_a_choice_of_bars():
    assert min(map(len, load_config("catalogue").books[0].settings.sections.values())) >= 3


def test_the_shipped_charts_keep_the_numbers_that_they_had_without_c35_45():
    book = load_config("catalogue").books[0].settings
    four = book._replace(options=book.options.model_copy(update={"concrete": ("C25/30", "C30/37", "C40/50", "C50/60")}))
    assert chart_numbers(four, with_ends=False).items() < chart_numbers(book, with_ends=True).items()
    assert book.rising_classes[2] == "C35/45"
