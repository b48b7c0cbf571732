"""No two load cases share a label on a chart."""

import re

import pytest

from tests.books.atlas.small import schedule, small_atlas
from tests.conftest import command
from tests.paper import page_texts

ENDS = ("1.35G+1.5Q+0.9Wx", "1.35G+1.5Q+0.9Wy")
MIDDLES = tuple(f"Ultimate limit state with {action} as the leading action" for action in ("snow", "wind"))


def printed(way, names, folder, factory):
    path = schedule(folder, {"case": names[0]}, {"column": "S1", "case": names[1], "N [kN]": -900})
    asked = ("design", path, "--long") if way == "design" else ("query", small_atlas(factory)[0], "--schedule", path)
    command(*asked, "--pdf", folder / "pages.pdf")
    return page_texts(folder / "pages.pdf")


@pytest.mark.parametrize("way", ["design", "query"])
def test_labels_keep_the_end_of_a_name(way, tmp_path, tmp_path_factory):
    chart = printed(way, ENDS, tmp_path, tmp_path_factory)[-1]
    assert {"x", "y"} == set(re.findall(r"1\.\S*W([xy])", chart))


@pytest.mark.parametrize("way", ["design", "query"])
def test_names_that_differ_in_the_middle_are_numbered_in_tables_and_charts(way, tmp_path, tmp_path_factory):
    *tables, chart = printed(way, MIDDLES, tmp_path, tmp_path_factory)
    assert {"1", "2"} == set(re.findall(r"#(\d) Ul", chart))
    assert re.search(r"#1 Ultimate.*snow.*#2 Ultimate.*wind", " ".join(tables))


def test_the_pages_of_a_query_print_its_cautions(tmp_path, tmp_path_factory):
    assert "Caution: A case is named like" in printed("query", ("G", "Q"), tmp_path, tmp_path_factory)[0]


def test_design_writes_a_csv_file_that_excel_decodes(tmp_path):
    ran = command("design", schedule(tmp_path), "--out", tmp_path / "results.csv", "--language", "de")
    written = (tmp_path / "results.csv").read_bytes()
    assert ran.status == 0 and written.startswith(b"\xef\xbb\xbfcolumn;case;") and "Ø".encode() in written
    assert command("design", tmp_path / "schedule.csv", "--out", tmp_path / "schedule.csv").status == 2
