"""What the exported files say of the model is heeded: its sections, its service combinations, and which way is up."""

import openpyxl
import pytest

from tests.conftest import written
from tests.design.forces.test_import import EXPORTS, STRAIGHT, edited, forces_in, import_rows, imported, line, rows_of

ROBOT = """Member/Node/Case;FX (kN);FY (kN);FZ (kN);MY (kNm);MZ (kNm);HY ({unit});HZ ({unit})
5/ 9/ {case};1300,00;2,00;-60,00;110,00;4,00;{sides}
5/ 10/ {case};1285,00;2,00;-60,00;-100,00;-3,00;{sides}
"""
STAAD_INPUT = """     1. STAAD SPACE
     2. START GROUP DEFINITION
     3. MEMBER
     4. _SQUARE 366
     5. END GROUP DEFINITION
     6. UNIT MMS KN
     7. MEMBER PROPERTY INDIAN
     8. 100 TO 150 BY 2 -
     9. 700 PRIS YD {depth} ZD {width}
    10. _SQUARE PRIS YD 350 ZD 350
    11. * 142 PRIS YD 1 ZD 1
    12. UNIT METER KN
    13. 624 PRIS YD 0.4 ZD 0.3
"""
EVEN = "--transverse-load", "even"


def robot(folder, *options, sides="25,0;50,0", unit="cm", case="11 (C)"):
    sections = written(folder, "column,b [cm],h [cm],d1 [cm],concrete,length [m]\n5,25,50,5,C30/37,3.5\n", "s.csv")
    forces = written(folder, ROBOT.format(unit=unit, sides=sides, case=case), "robot.csv")
    return imported([forces], *options, sections=sections)


def with_sheets(folder, name, sheets):
    book = openpyxl.load_workbook(EXPORTS / name)
    for title, rows in sheets.items():
        sheet = book[title] if title in book else book.create_sheet(title)
        sheet.delete_rows(1, sheet.max_row)
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                sheet.cell(number, column, cell)
    book.save(folder / name)
    return [folder / name]


def etabs(folder, depth, width):
    header = ["Story", "Label", "UniqueName", "Section Property"]
    return with_sheets(folder, "etabs.xlsx", {
        "Frame Assigns - Sect Prop": [header, ["Story1", "C7", 142, "K1"]],
        "Area Assigns - Sect Prop": [header, ["Story1", "F1", 142, "Slab"]],
        "Frame Sec Def - Conc Rect": [["Name", "Depth", "Width"], [None, "m", "m"], ["K1", depth / 1e3, width / 1e3]],
    })  # fmt: skip


def sap2000(folder, depth, width):
    """In files of their own, before the forces."""
    return [
        written(folder, "Frame,AnalSect\nText,Text\n142,K1\n", "assignments.csv"),
        written(folder, f"SectionName;Shape;t3;t2\nText;Text;mm;mm\nK1;Rectangular;{depth},000;{width}\n", "props.csv"),
        EXPORTS / "sap2000.csv",
    ]


def saf(folder, depth, width, **sheets):
    return with_sheets(folder, "saf.xlsx", sheets | {
        "StructuralCrossSection": [["Name", "Shape", "Parameters [mm]"], ["CS1", "Rectangle", f"{depth}; {width}"]],
        "StructuralCurveMember": [["Name", "Cross section"], ["142", "CS1"]],
    })  # fmt: skip


def staad(folder, depth, width, loads=""):
    echo = STAAD_INPUT.format(depth=depth, width=width)
    echo += "".join(f"    {number}. {command}\n" for number, command in enumerate(loads.split("|"), 14) if command)
    return [written(folder, echo + (EXPORTS / "staad.anl").read_text(), "frame.anl")]


def rfem(folder, depth, width):
    remark = f"Column | 1 - R_M1 {width}/{depth} | L : 4.200 m"
    return [edited(folder, "CO25_static_analysis_members_internal_forces.csv", (";26.000;\n", f";26.000;{remark}\n"))]


@pytest.mark.parametrize("files", [etabs, sap2000, saf, staad, rfem])
def test_the_sections_of_the_model_are_compared(tmp_path, files):
    same, turned, other = (imported(files(tmp_path, *sides), *EVEN) for sides in ((500, 300), (300, 500), (600, 300)))
    assert same.status == 0 and "agree with those of the model: 142" in same.err and "Caution" not in same.err
    assert (turned.status, turned.out) == (2, "")
    assert "column 142 is b x h = 30 x 50 cm" in turned.err and "but b x h = 50 x 30 cm in the model" in turned.err
    assert other.out == same.out and "Caution: column 142 is" in other.err and "30 x 60 cm in the model" in other.err


@pytest.mark.parametrize(("unit", "sides"), [("cm", "50,0;25,0"), ("mm", "550;300"), ("m", "0,5;0,25")])
def test_a_turned_section_is_taken_only_on_demand(tmp_path, unit, sides):
    assert robot(tmp_path, sides=sides, unit=unit).status == 2
    allowed = robot(tmp_path, "--allow-turned", sides=sides, unit=unit)
    assert allowed.status == 0 and "in the model: it is turned by 90°" in allowed.err


def test_the_comparison_heeds_the_axis_of_the_depth(tmp_path):
    assert robot(tmp_path, "--depth-along", "y").status == 2
    ran = robot(tmp_path, "--depth-along", "y", sides="50;25")
    assert "agree with those of the model: 5" in ran.err and abs(forces_in(rows_of(ran))[4]) == 110
    files = saf(tmp_path, 500, 300, Model=[["LCS of cross-section", "MinusYZX"]])
    assert [imported(files, "--depth-along", axis).status for axis in "yz"] == [0, 2]


def test_one_side_alone_is_not_compared(tmp_path):
    ran = robot(tmp_path, sides=";25")
    assert "Not compared with the model" in ran.err and "Caution" not in ran.err


def test_a_section_is_found_by_storey_and_label(tmp_path):
    forces = edited(tmp_path, "etabs.csv", ("Unique Name", "Remark"))
    sections = written(tmp_path, "column,b [cm],h [cm],length [m]\nStory1 C7,30,50,4.2\n", "s.csv")
    assigned = written(tmp_path, "Story,Label,UniqueName,Analysis Section\nStory1,C7,142,K1\n", "assigned.csv")
    defined = written(tmp_path, "Name,t3,t2\n,in,in\nK1,12,20\n", "defined.csv")
    ran = imported([forces, assigned, defined], "--skip-unlisted", sections=sections)
    assert "50.8 x 30.48 cm in the model" in ran.err


def test_staad_groups_and_units_are_followed(tmp_path):
    assert "agree with those of the model: 142, 366, 624." in imported(staad(tmp_path, 500, 300), *EVEN).err


def test_a_round_section_is_no_square(tmp_path):
    ran = imported(staad(tmp_path, 500, 300, "366 PRIS YD 0.35"), *EVEN)
    assert "but round with a diameter of 35 cm in the model" in ran.err


@pytest.mark.parametrize(
    ("category", "standard", "cases"),
    [
        ("According National Standard", "EN-SLS Frequent", {"ULS25"}),
        ("SLS (Serviceability Limit State)", None, {"ULS25"}),
        ("According national standard", "IBC-ASD ultimate", {"ULS25"}),
        ("According national standard", "EN-Seismic", {"ULS25", "ULS32"}),
        ("ULS", "EN-SLS Frequent", {"ULS25", "ULS32"}),
    ],
)
def test_saf_marks_its_service_combinations(tmp_path, category, standard, cases):
    listing = [["Name", "Category", "National standard"], ["ULS32", category, standard]]
    rows = rows_of(imported(with_sheets(tmp_path, "saf.xlsx", {"StructuralLoadCombination": listing})))
    assert {row["case"] for row in rows} == cases


@pytest.mark.parametrize("case", ["SLS/1 (C)", "SLS:CHR/4", "ELS/2 (C)", "SLS+"])
def test_robot_marks_its_service_combinations(tmp_path, case):
    ran = robot(tmp_path, case=case)
    assert ran.status == 2 and "Left out as service" in ran.err and "no ultimate combination is left" in ran.err


@pytest.mark.parametrize(
    ("loads", "note", "cases"),
    [
        ("LOAD 32 LOADTYPE Dead TITLE G|LOAD COMB 25 U|32 1.35", "single load cases: 32", {"25"}),
        ("LOAD 32|LOAD 25|REPEAT LOAD|32 1.35 1 1.5", "single load cases: 32", {"25"}),
        ("LOAD 32 TITLE FACTORED|LOAD COMB 25|1 1.35", "does not tell", {"25", "32"}),
        ("LOAD COMB 25|1 1.35|LOAD COMB 32|1 1.0|30 TO 40 ENVELOPE 2 TYPE SERVICEABILITY", "service", {"25"}),
        ("LOAD COMB 25|1 1.35|LOAD COMB 32 SLS RARE|1 1.0", "characteristic load cases: 32.", {"25", "32"}),
    ],
)
def test_the_input_of_staad_tells_the_kinds_of_its_loads(tmp_path, loads, note, cases):
    ran = imported(staad(tmp_path, 500, 300, loads), *EVEN)
    assert {row["case"] for row in rows_of(ran)} == cases and note in ran.err


def test_a_staad_combination_with_a_spectrum_is_an_envelope(tmp_path):
    ran = imported(staad(tmp_path, 500, 300, "LOAD 3|SPECTRUM CQC X 1 ACC|LOAD COMB 25|1 1.0 3 1.0"), *EVEN)
    assert ran.status == 2 and "25: the rows of an envelope" in ran.err


def test_names_of_service_combinations_get_a_caution(tmp_path):
    ran = import_rows(tmp_path, line(STRAIGHT) + line(STRAIGHT, case="GZG häufig"))
    assert len(rows_of(ran)) == 2 and "characteristic load cases: GZG häufig." in ran.err


def cantilever(axial_forces, places):
    return line([(x, axial, -30, 120 - 30 * x) for x, axial in zip(places, axial_forces, strict=True)])


@pytest.mark.parametrize(
    ("axial_forces", "places", "ends"),
    [
        ((-700, -692, -780, -772), (0, 2, 2, 4), [0, 120]),
        ((-772, -780, -692, -700), (0, 2, 2, 4), [120, 0]),
        ((-700, -696, -780, -776, -772), range(5), [0, 120]),
        ((-700, -696, -709, -705, -701), range(5), [0, 120]),
    ],
)
def test_the_weight_between_stations_shows_the_top(tmp_path, axial_forces, places, ends):
    ran = import_rows(tmp_path, cantilever(axial_forces, places))
    assert forces_in(rows_of(ran))[1:3] == ends and "unsure" not in ran.err


@pytest.mark.parametrize(("axial_forces", "ends"), [((-700, -700), [0, 120]), ((-700, -790), [120, 0])])
def test_without_weight_the_top_is_unsure_until_it_is_given(tmp_path, axial_forces, ends):
    forces, options = cantilever(axial_forces, (0, 4)), ("--set", "method=member", "--set", "system=cantilever")
    ran = import_rows(tmp_path, forces, *options)
    assert forces_in(rows_of(ran))[1:3] == ends and "Caution: it is unsure which end of A is the top" in ran.err
    for start, given_ends in (("top", [120, 0]), ("bottom", [0, 120])):
        ran = import_rows(tmp_path, forces, *options, "--set", f"starts_at={start}")
        assert forces_in(rows_of(ran))[1:3] == given_ends and "unsure" not in ran.err and "starts_at" not in ran.out


def test_the_header_overrules_the_weight_with_a_caution(tmp_path):
    sections = "column,b [cm],h [cm],d1 [cm],concrete,length [m],starts_at\nA,30,50,5,C30/37,4,Oben\n"
    ran = import_rows(tmp_path, line(STRAIGHT), sections=sections)
    assert forces_in(rows_of(ran))[1:3] == [-20, 40] and "own weight says otherwise: A" in ran.err


@pytest.mark.parametrize("cells", [",0.1,0.2,5", "4,,0.2,5", "4,0.1,0.2,"])
def test_no_schedule_is_written_that_cannot_be_designed(tmp_path, cells):
    sections = f"column,b [cm],h [cm],concrete,length [m],k1,k2,d1 [cm]\nA,30,50,C30/37,{cells}\n"
    ran = import_rows(tmp_path, line(STRAIGHT), sections=sections)
    assert (ran.status, ran.out) == (2, "") and "s.csv" in ran.err.splitlines()[-1]
