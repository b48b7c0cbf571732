import numpy as np
import pytest

import atlas
from atlas.books.atlas.computing.ordinary import Ranges
from atlas.books.atlas.eurocode.computing.measure import EurocodeYardstick
from atlas.books.atlas.reading.regions import PAPER
from atlas.design.lookup import OUTSIDE
from scripts.measure import ratios_of, row_of, varied, write_schedule
from tests.books.atlas.small import answers, schedule, small_atlas
from tests.conftest import command
from tests.paper import page_texts

WITHIN = Ranges(b=(0.3, 0.45), d1=(0.04, 0.05), l0=(2.5, 5), phi_ef=(0, 1.2), steel=(0.001, 0.03), force=(0, 1))
WAYS = [(), ("--paper",)]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    return small_atlas(tmp_path_factory).store


@pytest.fixture(scope="module")
def built(store):
    with atlas.open_store(store) as opened:
        yield opened.tables()


@pytest.fixture(scope="module")
def columns(built):
    drawn = EurocodeYardstick(built.book).columns(150, 7, WITHIN._replace(evenness=0.5))
    return [case for case in drawn if case.column.layout == "corners" and case.column.concrete in built.book.classes]


def test_no_reading_is_below_the_steel_of_atlas_design(built, columns, tmp_path):
    random = np.random.default_rng(0)
    rows = [*map(row_of, columns), *(varied(row_of(case), random) for case in columns)]
    write_schedule([{"column": at} | row for at, row in enumerate(rows)], tmp_path / "columns.csv")
    tables, paper = ratios_of(built, tmp_path / "columns.csv")
    assert np.isfinite(tables).mean() > 0.9 and np.isfinite(paper).mean() > 0.7
    assert min(np.nanmin(tables), np.nanmin(paper)) >= 1
    assert np.nanmedian(tables[: len(columns)]) < 1.05


def test_the_measure_of_the_preface_makes_the_checks_of_atlas_design(built, columns, tmp_path):
    write_schedule([{"column": at} | row_of(case) for at, case in enumerate(columns)], tmp_path / "columns.csv")
    yardstick = EurocodeYardstick(built.book)
    measured = [yardstick.read(built, case, PAPER) / yardstick.exact(case) for case in columns]
    assert ratios_of(built, tmp_path / "columns.csv")[1] == pytest.approx(measured, rel=2e-3, nan_ok=True)


@pytest.mark.parametrize("way", WAYS)
def test_each_check_can_govern(store, tmp_path, way):
    short = {"l0_about_y [m]": 1, "l0_about_z [m]": 1}
    centric = dict.fromkeys(("My_top [kNm]", "My_bottom [kNm]", "Mz_top [kNm]", "Mz_bottom [kNm]"), 0)
    ends = {"My_bottom [kNm]": -220, "Mz_bottom [kNm]": -50}
    path = schedule(tmp_path, {}, short | ends, centric | {"N [kN]": -300}, {"N [kN]": 200})
    read = answers("query", store, "--schedule", path, "--compression", "negative", *way)
    exact = answers("design", path, "--compression", "negative")
    assert [row["governs"] for row in read] == ["member", "bottom section", "least reinforcement", "top section"]
    assert all(row["As_cm2"] >= needed["As_cm2"] for row, needed in zip(read, exact, strict=True))
    assert all(1 <= len(row["charts"].split()) <= 4 for row in read)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"l0_about_z [m]": 5.2}, "slenderness"),
        ({"d1 [cm]": 5.2}, "cover"),
        ({"phi_ef": 1.4}, "creep"),
        ({"concrete": "C45/55"}, "C45/55"),
        ({"code": "en-2004-uk"}, "en-2004-uk"),
        ({"layout": "perimeter"}, "perimeter"),
        ({"f_yk": 550}, "f_yk"),
        ({"law": "parabola"}, "laws"),
        ({"tilt": 0.006}, "imperfection"),
        ({"method": "nominal-curvature"}, "method"),
        ({"N [kN]": -4500}, "beyond"),
    ],
)
def test_nothing_is_extrapolated(store, tmp_path, way, changes, cause):
    ran = command("query", store, "--schedule", schedule(tmp_path, changes), "--format", "csv", *way)
    assert ran.status == 1 and f'S1,LC1,,,,,"{OUTSIDE}' in ran.out.replace(f",{OUTSIDE}", f',"{OUTSIDE}')
    assert cause in ran.out


def test_given_steel_is_compared_with_the_reading(store, tmp_path):
    read = answers("query", store, "--schedule", schedule(tmp_path, {"As [cm2]": 30}, {"As [cm2]": 12}))
    assert [row["status"] == "ok" for row in read] == [True, False]


def test_the_pages_used_are_printed_with_the_names_of_the_loads(store, tmp_path):
    path, pdf = schedule(tmp_path, {"column": "*<b>S_{1}"}, {"phi_ef": 3}), tmp_path / "pages.pdf"
    read, _ = answers("query", store, "--schedule", path, "--paper", "--pdf", pdf)
    summary, *pages = page_texts(pdf)
    assert OUTSIDE in summary and len(pages) == len(read["charts"].split())
    assert all(f"Chart {name} " in page for name, page in zip(read["charts"].split(), pages, strict=True))
    assert all("*<b>S_{1}" in page for page in (summary, *pages))


def test_options_that_do_not_go_together_are_refused(store, small, tmp_path):
    path = schedule(tmp_path)
    for arguments, message in (
        ((store, "--paper"), "go with --schedule"),
        ((store, "--nu", "-0.5"), "give --schedule"),
        ((store, "--schedule", path, "--nu", "-0.5"), "leave out"),
        ((store, "--schedule", path, "--out", path), "overwrite"),
        ((small.store, "--schedule", path), "atlas build handbook"),
    ):
        ran = command("query", *arguments)
        assert ran.status == 2 and message in ran.err
