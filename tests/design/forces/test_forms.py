"""Force tables as they are copied or printed, and files that hold something else."""

import shutil

import openpyxl
import pytest

from tests.conftest import written
from tests.design.forces.test_envelopes import run
from tests.design.forces.test_import import EXPORTS, SECTION, expected, forces_in, imported, rows_of

FORCES = [-900, 55, -25, 14, -6]
STATIONS = [["0.0", "-900.0", "20.0", "5.0", "6.0", "25.0"], ["4.0", "-888.0", "20.0", "5.0", "-14.0", "-55.0"]]
TITLES, UNITS = ["Station", "P", "V2", "V3", "M2", "M3"], ["m", "kN", "kN", "kN", "kN-m", "kN-m"]


def etabs_rows(case="Output Case", member="Column"):
    rows = [["Story", member, "UniqueName", case, *TITLES], [""] * 4 + UNITS]
    return rows + [["1", "C4", "A", "ULS 1", *station] for station in STATIONS]


def printed(*columns):
    rows = [["Frame", "OutputCase", "StepType", *TITLES], [""] * 3 + UNITS]
    rows += [["A", "ULS 1", "", *station] for station in STATIONS]
    return ["".join(row[column].rjust(12) for column in columns or range(9)).rstrip() + "\n" for row in rows]


def workbook(path, sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return imported([path], sections=written(path.parent, SECTION, "s.csv"))


@pytest.mark.parametrize("case", ["Load Case/Combo", "Combo"])
def test_the_other_headers_of_etabs(tmp_path, case):
    assert forces_in(rows_of(run(tmp_path, "\n".join(map(",".join, etabs_rows(case)))))) == FORCES


def test_design_forces_give_way_to_element_forces(tmp_path):
    sheets = {"Design Forces - Columns": etabs_rows("Combo"), "Element Forces - Columns": etabs_rows()}
    ran = workbook(tmp_path / "both.xlsx", sheets)
    assert forces_in(rows_of(ran)) == FORCES and "no forces were read from 'Sheet', 'Design Forces" in ran.err


@pytest.mark.parametrize("title", ["", "TABLE:  Element Forces - Columns\n"])
def test_a_copied_header_breaks_its_lines(tmp_path, title):
    titles, units, *rows = etabs_rows()
    text = title + "\t".join(map("\n".join, zip(titles, units, strict=True))) + "\n" + "\n".join(map("\t".join, rows))
    assert forces_in(rows_of(run(tmp_path, text))) == FORCES
    pasted = [line.split("\t") for line in text.split("\n")]
    assert forces_in(rows_of(workbook(tmp_path / "pasted.xlsx", {"Pasted": pasted}))) == FORCES


def test_a_printed_table_may_have_pages_parts_and_neighbours(tmp_path):
    title, lines = "Table:  Element Forces - Frames", printed()
    pages = "".join([f"SAP2000 v22\n\n{title}\n\n", *lines[:3], "\fSAP2000 v22    Page 2\n", *lines[:2], lines[3]])
    parts = [f"{title}, Part 1 of 2\n", *printed(*range(7)), f"{title}, Part 2 of 2\n", *printed(0, 1, 3, 7, 8)]
    for text in (pages, "".join(parts)):
        assert forces_in(rows_of(run(tmp_path, text))) == FORCES
    assert "parts of the table do not have the same rows" in run(tmp_path, "".join(parts[:-1])).err
    assert "do not end under their titles" in run(tmp_path, pages.replace("-888.0", "-888.00")).err
    sections = "Table:  Frame Section Assignments\n Frame AnalSect\n     A       K1\n"
    sections += "Table:  Frame Section Properties 01 - General\n SectionName  t3  t2\n               m   m\n"
    assert "50 x 30 cm in the model" in run(tmp_path, f"{sections}          K1 0.3 0.5\n{pages}").err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("  *  STAAD.Pro  *\n  1. STAAD SPACE\n  2. PERFORM ANALYSIS\n", "add PRINT MEMBER FORCES after PERFORM"),
        ("\n".join(map(",".join, etabs_rows(member="Pier"))), "forces of piers"),
        ("Frame,AnalSect\n1,K1\n", "a model of SAP2000, but no forces; export 'Element Forces - Frames'"),
    ],
)
def test_a_file_without_the_forces_of_columns_is_told_apart(tmp_path, text, message):
    ran = run(tmp_path, text)
    assert ran.status == 2 and message in ran.err


def test_a_pattern_stands_for_its_files(tmp_path):
    folder = tmp_path / "model [old]"
    folder.mkdir()
    for path in (*EXPORTS.glob("CO*"), EXPORTS / "sections.csv"):
        shutil.copy(path, folder)
    written(folder, "locked", "~$CO25.csv")
    ran = imported([folder / "*.csv"], sections=folder / "sections.csv")
    assert forces_in(rows_of(ran)) == pytest.approx(expected(), abs=0.01)
    assert "cannot be read" in imported([folder / "*.txt"]).err
