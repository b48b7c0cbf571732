"""An oversized config is refused from the lengths of its lists."""

import pytest

from atlas.books.common.chart import Chart
from atlas.pipeline.kinds import keys_for_kind, kind_of
from atlas.pipeline.size import check_size, size_of
from atlas.tools.problems import InputError
from tests.conftest import command, written

COLUMN = {"code": "en-2004", "concrete": "C30/37", "layout": "corners", "cover_z": 0.1, "l0z_h": [10, 20, 30]}
SEVENTY = {"start": 0, "stop": 69, "step": 1}
LARGE = COLUMN | {"l0y_b": SEVENTY, "l0z_h": SEVENTY}
DEFLECTION = {"kind": "deflection", "concrete": "C30/37", "charts": ["depth", "creep"], "finishes": [1, 2]}


@pytest.mark.parametrize(
    "table",
    [
        COLUMN,
        COLUMN | {"l0y_b": [10, 20, 30], "phi_ef": [0, 2], "query_tolerance": 1},
        COLUMN | {"concrete": ["C20/25", "C30/37", "C70/85"], "layout": "top-bottom", "psi": [0, 90]},
        COLUMN | {"charts": ["cuts", "envelope", "horizontal", "class", "surface"], "tables": True},
        DEFLECTION,
        {"kind": "plastic", "concrete": "C30/37", "charts": ["R1", "R6"]},
    ],
)
def test_the_count_is_near_that_of_the_plan(table):
    kind = kind_of(table)
    plan = kind.plan(kind.parse("a", keys_for_kind(table)))
    planned = sum({block.key: block.points for table in plan.tables for block in table.blocks}.values())
    assert size_of(table)[1] == pytest.approx(planned, rel=0.1)


def test_many_large_books_are_refused_without_making_their_charts(monkeypatch):
    made = []
    monkeypatch.setattr("atlas.books.columns.config.Chart", lambda *parts: made.append(parts) or Chart(*parts))
    with pytest.raises(InputError, match=r"many.toml: up to book \d, .* limit of 5,000,000,000"):
        check_size((LARGE | {"phi_ef": number / 100} for number in range(200)), "many.toml")
    assert 0 < len(made) < 10


def test_the_command_refuses_them_before_it_reads_a_book(tmp_path, monkeypatch):
    monkeypatch.setattr("atlas.pipeline.config._book", None)
    lists = "l0y_b = {start = 0, stop = 69, step = 1}\nl0z_h = {start = 0, stop = 69, step = 1}"
    books = "".join(f"[[book]]\nphi_ef = {number / 100}\n" for number in range(200))
    text = f'[defaults]\ncode = "en-2004"\nconcrete = "C30/37"\nlayout = "corners"\ncover_z = 0.1\n{lists}\n{books}'
    ran = command("build", written(tmp_path, text))
    assert ran.status == 2 and "shorten the lists" in ran.err


def test_many_large_books_of_families_are_refused():
    lists = {"finishes": {"start": 0, "stop": 14, "step": 1}, "rh": {"start": 40, "stop": 89, "step": 1}}
    with pytest.raises(InputError, match="charts, which pass the limit of 100,000"):
        check_size((DEFLECTION | lists | {"charts": "depth", "t0": days} for days in range(1, 201)), "many.toml")


def test_equal_books_count_once():
    assert size_of(LARGE) == (4900, pytest.approx(592e6, rel=0.1))
    check_size((LARGE | {"name": f"b{number}", "title": str(number)} for number in range(200)), "same.toml")


@pytest.mark.parametrize("fault", [{"kind": "bridge"}, {"l0z_h": []}, {"phi_ef": {"step": 0}}, {"cover_z": ["a"]}])
def test_a_faulty_book_is_left_to_the_parser(fault):
    assert size_of(COLUMN | fault) == (0, 0)
