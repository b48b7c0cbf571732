"""Results on the screen, as CSV and as JSON."""

import csv
import errno
import gc
import io
import json
import sys

import pytest

from atlas import AtlasError
from atlas.cli.options import Style
from atlas.cli.reading import deliver
from atlas.tabular.output import Report, show, write_csv, write_workbook
from tests.tables import read

ROWS = [["=a", 1, 0.1 + 0.2], ["ü %s", 1.0, -0.0], [None, True, float("nan")]]


def shown(header, rows, style):
    stream = io.StringIO()
    show(Report("r", header, rows), style, stream)
    return stream.getvalue()


def test_wide_and_combining_characters_keep_the_table_aligned():
    table = shown(["name", "As"], [["柱一二", 1.5], ["u\u0308", 12.25]], "table")
    assert table.splitlines() == ["name       As", "------  -----", "柱一二    1.5", "u\u0308       12.25"]


def test_csv_keeps_texts_whole():
    rows = [["a,b", 'say "no"'], ["two\nlines", "a;b"]]
    assert list(csv.reader(io.StringIO(shown(["x,y", "z"], rows, "csv")))) == [["x,y", "z"], *rows]


@pytest.mark.parametrize("repeats", [0, 1, 1500])
def test_csv_and_json_hold_every_row(repeats):
    header = ["name", "rho %", "x"]
    plain = [["=a", 1, 0.3], ["ü %s", 1.0, 0.0], [None, True, None]] * repeats
    records = [dict(zip(header, row, strict=True)) for row in plain]
    assert shown(header, ROWS * repeats, "json") == json.dumps(records, indent=1) + "\n"
    assert shown(header, ROWS * repeats, "csv") == "name,rho %,x\n" + "'=a,1,0.3\nü %s,1,0\n,True,\n" * repeats


def test_the_last_row_of_a_long_table_can_widen_its_first():
    table = shown(["x", "note"], [[-0.0, None]] * 3000 + [[0.1 + 0.2, "two\nlines"], [-1e-12, 7]], "table").splitlines()
    assert table[:3] == ["     x  note", "------  ---------", "     0"]
    assert table[-2:] == ["   0.3  two lines", "-1e-12  7"]
    assert len(table) == 3004


def test_a_column_of_numbers_reads_the_same_with_and_without_a_gap():
    numbers = [[value] for value in (-0.0, 1 / 3, 1e22, -2.5e-7, 12.0)]
    assert shown(["x"], numbers, "csv") == "x\n0\n0.3333333333\n1e+22\n-2.5e-07\n12\n"
    assert shown(["x"], [*numbers, [float("inf")]], "csv") == shown(["x"], numbers, "csv") + "\n"


NAMES = ["-EX", "+X", "=1+1", "@a", "'-EX", "''=b", "'tis", "Süd", "a_x000D_b"]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_names_come_back_from_our_own_files(tmp_path, suffix):
    names = [name for name in NAMES if suffix == ".csv" or name not in ("'-EX", "''=b")]
    report = Report("r", ["column", "concrete", "h [cm]", "N [kN]"], [[name, "C30/37", 40, -9] for name in names])
    deliver(report, path := tmp_path / f"s{suffix}", Style.table)
    assert [values["column"] for values in read(path).values] == names


def test_a_csv_file_is_as_excel_expects_it(tmp_path):
    report = Report("r", ["case", "bars", "As"], [["-EX", "4 Ø25", 19.63]])
    assert write_csv(report, tmp_path / "r.csv", "de").read_bytes().decode() == (
        "\ufeffcase;bars;As\r\n'-EX;4 Ø25;19,63\r\n"
    )


class Terminal(io.StringIO):
    def isatty(self):
        return True


CAUTION = "the force is tiny for this section; check whether it is in MN"
WIDE = Report(
    "r",
    ["column", "case", "As_cm2", "utilisation", "governs", "My_total", "status", "caution"],
    [["C1", "LC1", 3.45, None, "stability", 61.7, "ok", CAUTION], ["C2", "LC1", 16.89, None, "axial", 8, "ok", None]],
)


def on_a_terminal(monkeypatch, width, style="table"):
    monkeypatch.setenv("COLUMNS", str(width))
    show(WIDE, style, stream := Terminal())
    return stream.getvalue()


def test_a_table_is_fitted_to_a_terminal(monkeypatch):
    assert on_a_terminal(monkeypatch, 44).splitlines() == [
        "column  case  As_cm2  governs    My_total",
        "------  ----  ------  ---------  --------",
        "C1      LC1     3.45  stability      61.7",
        "C2      LC1    16.89  axial             8",
        "",
        "column  case  status  caution",
        "------  ----  ------  -------",
        "C1      LC1   ok      [1]",
        "C2      LC1   ok",
        "",
        "[1] the force is tiny for this section;",
        "    check whether it is in MN",
    ]


def test_only_a_table_too_wide_for_its_terminal_is_changed(monkeypatch):
    assert on_a_terminal(monkeypatch, 44, "csv") == shown(WIDE.header, WIDE.rows, "csv")
    redirected = shown(WIDE.header, WIDE.rows, "table")
    assert "utilisation" in redirected and CAUTION in redirected
    assert on_a_terminal(monkeypatch, 200) == redirected


def test_a_full_disk_leaves_no_open_workbook(tmp_path, monkeypatch):
    class Full(io.FileIO):
        def write(self, _):
            raise OSError(errno.ENOSPC, "No space left on device")

    def on_a_full_disk(file, mode="r", *more, opened=io.open, **named):
        return Full(file, "w") if str(file).endswith(".part") else opened(file, mode, *more, **named)

    monkeypatch.setattr(io, "open", on_a_full_disk)
    monkeypatch.setattr(sys, "unraisablehook", (ignored := []).append)
    with pytest.raises(OSError, match="No space left"):
        write_workbook([WIDE], tmp_path / "r.xlsx")
    gc.collect()
    assert not ignored and not list(tmp_path.iterdir())


@pytest.mark.parametrize("rows", [5, 500])
def test_a_full_temporary_folder_is_named(tmp_path, monkeypatch, rows):
    resource = pytest.importorskip("resource", reason="Windows cannot limit the size of a file")
    monkeypatch.setattr(sys, "unraisablehook", (ignored := []).append)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    write_workbook([WIDE], path := tmp_path / "r.xlsx")
    before = path.read_bytes()
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, limits[1]))
    try:
        with pytest.raises(AtlasError, match=r"cannot be prepared here.*free some space"):
            write_workbook([Report("r", ["name"], [["C1"]] * rows)], path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    gc.collect()
    assert not ignored and path.read_bytes() == before
