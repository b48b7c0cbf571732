"""Each sort of difference between two records is caught, and what rightly changes is not."""

import shutil

import h5py
import numpy as np
import pytest
from reportlab.pdfgen.canvas import Canvas

from scripts.unchanged import ROOT, main


def made_up(folder, mu=(0.0, 0.25), dtype=float, units="kN", key=b"a", word="Chart", end=50, pages=1, steel="12.5"):
    part = folder / "sample"
    (part / "site").mkdir(parents=True)
    (part / "site" / "index.html").write_bytes(key)
    (part / "design.txt").write_text(f"exit status 0\nS1,{steel},ok\n")
    with h5py.File(part / "sample.h5", "w") as store:
        store["book/block_key"] = [key]
        store["book/mu"] = np.array(mu, dtype)
        store["book/mu"].attrs["units"] = units
    canvas = Canvas(str(part / "sample.pdf"))
    canvas.setSubject(key.decode())
    canvas.beginForm("chart")
    canvas.line(0, 0, end, 50)
    canvas.endForm()
    for _ in range(pages):
        canvas.drawString(50, 50, word)
        canvas.doForm("chart")
        canvas.showPage()
    canvas.save()
    return part


@pytest.fixture
def compared(tmp_path, capsys):
    return lambda: (main(["compare", str(tmp_path / "before"), str(tmp_path / "after")]), capsys.readouterr().out)


def test_keys_metadata_and_the_content_of_a_site_may_change(tmp_path, compared):
    made_up(tmp_path / "before", mu=[np.nan, 1])
    made_up(tmp_path / "after", mu=[np.nan, 1], key=b"b")
    assert compared() == (0, "sample: the same\n")


@pytest.mark.parametrize(
    ("change", "report"),
    [
        ({"mu": [0, 0.26]}, "differs in 1 place(s), by at most 0.01\n  sample.h5 /book/mu"),
        ({"mu": [0, 0.25 + 1e-12]}, "differs within 1e-9 in 1 place(s), by at most 1e-12"),
        ({"mu": [-0.0, 0.25]}, "differs within 1e-9"),
        ({"mu": [0, np.nan]}, "by at most inf"),
        ({"mu": [0]}, "(2,) became float64 (1,)"),
        ({"dtype": "float32"}, "became float32"),
        ({"units": "MN"}, "/book/mu@units"),
        ({"word": "Table"}, "-Chart\n    +Table"),
        ({"end": 51}, "is drawn differently in 1 place(s)\n  sample.pdf page 1"),
        ({"pages": 2}, "1 pages became 2"),
        ({"steel": "12.6"}, "12.5 became 12.6"),
        ({"steel": "12.5000000001"}, "differs within 1e-9"),
        ({"steel": "12.50"}, "+S1,12.50,ok"),
    ],
)
def test_a_change_is_caught(tmp_path, compared, change, report):
    made_up(tmp_path / "before")
    made_up(tmp_path / "after", **change)
    status, printed = compared()
    assert status == 1 and report in printed


def test_a_lost_file_and_a_new_array_are_caught(tmp_path, compared):
    made_up(tmp_path / "before")
    part = made_up(tmp_path / "after")
    (part / "site" / "index.html").unlink()
    with h5py.File(part / "sample.h5", "r+") as store:
        store["book/nu"] = 1
    status, printed = compared()
    assert status == 1 and "site/index.html: only before" in printed and "/book/nu: only after" in printed


def test_parts_that_the_second_record_lacks_are_only_named(tmp_path, compared):
    shutil.copytree(made_up(tmp_path / "before"), tmp_path / "before" / "design")
    assert compared()[0] == 1
    part = made_up(tmp_path / "after")
    status, printed = compared()
    assert status == 0 and "lacks them: design" in printed
    shutil.copytree(part, part.with_name("api"))
    assert compared()[0] == 1


def test_a_record_comes_from_the_given_checkout(tmp_path):
    package = tmp_path / "checkout" / "atlas"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "__main__.py").write_text("import sys; print('made up', sys.argv[2]); sys.exit('Refused.')")
    assert main(["record", str(package.parent), str(tmp_path / "record"), "--only", "beams"]) == 0
    transcript = (tmp_path / "record" / "beams" / "members.txt").read_text("utf-8")
    assert "exit status 1\nmade up {cases}" in transcript and "Refused." in transcript and str(ROOT) not in transcript
