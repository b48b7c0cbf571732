"""The model gives the sections, so that a workbook needs only the cover and the code."""

import json

import pytest

from tests.conftest import command, written
from tests.design.forces import models
from tests.design.forces.models import SAF_MEMBERS, SAF_SECTIONS, alone, etabs, etabs_materials, saf
from tests.design.forces.test_import import EXPORTS, HEADER, STRAIGHT, line, rows_of
from tests.design.forces.test_model import EVEN, staad

SECTION = "shape", "b [cm]", "h [cm]", "concrete", "length [m]", "layout"
ROBOT = """Member/Node/Case;FX (kN);FY (kN);FZ (kN);MY (kNm);MZ (kNm);Length (m);Material;HY (cm);HZ (cm);AX (cm2)
5/ 9/ 11 (C);1300,00;2,00;-60,00;110,00;4,00;3,50;C30/37;{0}
5/ 10/ 11 (C);1285,00;2,00;-60,00;-100,00;-3,00;3,50;C30/37;{0}
"""


def cells_of(ran, titles=SECTION):
    return {row["column"]: " ".join(row.get(title) or "-" for title in titles) for row in rows_of(ran)}


def with_table(folder, path, table, *options):
    return alone(path, "--sections", written(folder, table, "s.csv"), *options)


def test_an_etabs_workbook_gives_its_columns(tmp_path):
    ran = alone(etabs(tmp_path), "--code", "en-2004-de")
    assert cells_of(ran, (*SECTION, "storey", "l0_about_y [m]", "code")) == {
        "Story1 C1": "rectangle 30 50 C30/37 4 perimeter Story1 4 en-2004-de",
        "Story2 C1": "rectangle 40 30 C30/37 4 perimeter Story2 4 en-2004-de",
        "Story1 C2": "circle - 45 C35/45 4 ring Story1 4 en-2004-de",
    }
    assert "Left out as not of concrete: Story2 C9." in ran.err and ran.err.count("braced, with l0 = length") == 1


def test_the_tables_of_older_versions_of_etabs_are_read(tmp_path):
    sheets = {
        "Frame Assignments - Summary": [
            ["Story", "Label", "Unique Name", "Design Type", "Length", "Analysis Section", "Design Section"],
            [None, None, None, None, "mm"],
            ["Story1", "C1", 11, "Column", 4000, "K1", "K2"],
        ],
        "Frame Sections": [
            ["Name", "Material", "Shape", "t3", "t2"],
            [None, None, None, "mm", "mm"],
            ["K1", "4000Psi", "Concrete Rectangular", 500, 300],
        ],
        "Material Properties - Concrete": [["Name", "E", "Fc"], [None, "MPa", "MPa"], ["4000Psi", 24856, 27.58]],
        "Column Forces": [[*row[:4], *row[5:]] for row in models.etabs_forces()],
    }
    ran = alone(models.saved(tmp_path / "old.xlsx", sheets), "--case", "ULS", "--skip-unlisted")
    assert cells_of(ran) == {"Story1 C1": "rectangle 30 50 C27.5 4 perimeter"}
    assert "without a section: 21, 12, 29." in ran.err


def test_a_saf_workbook_gives_its_columns_and_they_are_designed_as_they_stand(tmp_path):
    ran = alone(saf(tmp_path))
    assert cells_of(ran, (*SECTION, "storey", "My_top [kNm]")) == {
        "S1": "rectangle 30 50 C30/37 4 perimeter UG 126.15",
        "S2": "circle - 40 C30/37 4 ring EG 126.15",
    }
    assert "by their type or their slope: B1." in ran.err and "not of concrete: S3." in ran.err
    designed = command("design", written(tmp_path, ran.out, "schedule.csv"), "--format", "json")
    assert designed.status < 2 and [row["column"] for row in json.loads(designed.out)] == ["S1", "S2"]


def test_the_nodes_tell_the_top_where_no_weight_does(tmp_path):
    weightless = models.LOADS | {"Dead": (-900, 0, 40, -60, -8, 12, 0)}
    ran = alone(saf(tmp_path, weightless))
    assert set(cells_of(ran, ["My_top [kNm]"]).values()) == {"126.15"} and "unsure" not in ran.err


@pytest.mark.parametrize(
    ("model", "options", "side"),
    [
        (etabs, [], 50),
        (etabs, ["--depth-along", "3"], 50),
        (saf, [], 50),
        (saf, ["--depth-along", "y"], 50),
        (lambda folder: saf(folder, Model=[["LCS of cross-section", "YZX"]]), ["--depth-along", "z"], 30),
        (lambda folder: saf(folder, Model=[["LCS of cross-section", "YZX"]]), ["--depth-along", "y"], 30),
    ],
)
def test_a_moment_meets_the_side_that_it_bends_in_the_model(tmp_path, model, options, side):
    """M3 of ETABS bends its Depth, and My of SAF the side along z."""
    row = rows_of(alone(model(tmp_path), *options))[0]
    by_side = {float(row[f"{key} [cm]"]): abs(float(row[f"M{axis}_top [kNm]"])) for key, axis in ("hy", "bz")}
    assert by_side == {side: 126.15, 80 - side: 16.8}


def test_the_axes_of_a_model_in_another_file_are_heeded(tmp_path):
    model = saf(tmp_path, Model=[["LCS of cross-section", "YZX"]], ResultInternalForce1D=None)
    assert "give --depth-along y or z" in alone(EXPORTS / "saf.csv", model).err


def test_a_table_overrules_the_options_and_these_the_model(tmp_path):
    table = "column,storey,h [cm],concrete,l0y [m],l0z [m]\n11,,60,C50/60,,\nC1,Story2,,,3,2.5\n"
    ran = with_table(tmp_path, etabs(tmp_path), table, "--set", "concrete=C25/30")
    assert cells_of(ran, ("b [cm]", "h [cm]", "concrete", "l0z [m]")) == {
        "11": "30 60 C50/60 4",
        "Story2 C1": "40 30 C25/30 2.5",
        "Story1 C2": "- 45 C25/30 4",
    }
    assert "but b x h = 30 x 50 cm in the model" in ran.err
    assert with_table(tmp_path, etabs(tmp_path), "column,b [cm],h [cm]\n11,50,30\n").status == 2


def test_a_table_with_all_sections_gains_nothing_that_changes_its_design(tmp_path):
    table = "column,b [cm],h [cm],concrete,l0y [m],l0z [m]\n11,30,50,C30/37,3,3\n"
    (row,) = rows_of(with_table(tmp_path, etabs(tmp_path), table, "--skip-unlisted"))
    assert row["layout"] == "corners" and not row.keys() & {"length [m]", "storey", "system"}


@pytest.mark.parametrize("system", ["system=unbraced", "system=cantilever", "system_y=sway"])
def test_no_effective_length_is_taken_for_a_column_that_sways(tmp_path, system):
    ran = alone(saf(tmp_path), "--set", system)
    assert ran.status == 2 and "S1, S2 has no effective lengths" in ran.err


@pytest.mark.parametrize(
    ("material", "options", "result"),
    [
        (("Beton C25/30 XC1", 25), [], "C25/30"),
        (("C25/30", 30), [], "C25/30"),
        (("4000Psi", 4, "kip/in²"), [], "C27.5"),
        (("Columns", 35000, "kN/m²"), [], "C35/45"),
        (("M30", 30), ["--material", "m3*=C25/30"], "C25/30"),
        (("M30", 30), [], "may be a strength of cubes or of cylinders; give --material"),
        (("C30/37", 20), [], "contradicts its name"),
        (("LC30/33", 30), [], "is lightweight"),
        (("Columns", None), [], "names no class"),
    ],
)
def test_only_a_concrete_beyond_doubt_is_taken(tmp_path, material, options, result):
    ran = alone(etabs(tmp_path, **etabs_materials(*material)), *options)
    assert rows_of(ran)[0]["concrete"] == result if result[0] == "C" else ran.status == 2 and result in ran.err


def test_a_bare_strength_needs_a_code_that_tests_cylinders(tmp_path):
    control = {"Program Control": [["ETABS", "ACI 318-19", "IS 456:2000"]]}
    assert "cubes or of cylinders" in alone(etabs(tmp_path, **etabs_materials("Columns"), **control)).err


def test_aci_takes_the_strength(tmp_path):
    path = etabs(tmp_path, **etabs_materials("4000Psi", 4000, "lb/in²"))
    strengths = cells_of(alone(path, "--code", "aci-318", "--set", "fy=60ksi"), ["fc [MPa]"])
    assert (strengths["Story1 C1"], strengths["Story1 C2"]) == ("27.579", "35")


def test_the_material_of_a_member_overwrites_that_of_its_section(tmp_path):
    rows = [["Story", "Label", "UniqueName", "Material Overwrite"], ["Story1", "C1", 11, "C20/25"]]
    concretes = cells_of(alone(etabs(tmp_path, **{"Frame Assigns - Mat Overwrites": rows})), ["concrete"])
    assert (concretes["Story1 C1"], concretes["Story2 C1"]) == ("C20/25", "C30/37")


def section(*cells):
    return {"StructuralCrossSection": [*SAF_SECTIONS, ["CS1", "MAT1", "Parametric", *cells]]}


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        (section("L Section", "500; 300; 200; 200"), "the section has the shape 'L Section'; give shape, b and h"),
        (section("Box", "500; 80; 300; 80; 80"), "the section has the shape 'Box'"),
        (section("Pipe", "500; 80"), "the section has the shape 'Pipe'"),
        (section("Rectangle", "300; 500"), "Iy and Iz of the section contradict"),
        ({"StructuralCurveMember": [*SAF_MEMBERS, ["S1", None, "CS1", "AD1"]]}, "the section changes along"),
        (
            {"StructuralCurveMember": [*SAF_MEMBERS, ["S1", None, "CS1", None, "N1;N4;N2"]]},
            "the member is not straight",
        ),
        ({"StructuralCurveMember": [*SAF_MEMBERS, ["S1", None, "CS9"]]}, "the files do not give the sides of"),
    ],
)
def test_a_column_that_cannot_be_taken_is_named(tmp_path, sheets, cause):
    path = saf(tmp_path, **sheets)
    ran, rest = alone(path), alone(path, "--skip-member", "S1")
    assert (ran.status, ran.out) == (2, "") and f"S1: {cause}" in ran.err
    assert list(cells_of(rest)) == ["S2"] and "Left out as not chosen: S1." in rest.err


def test_what_the_files_lack_is_named(tmp_path):
    assert "the files hold no section for 142, 366, 624" in alone(EXPORTS / "etabs.csv").err
    ran = alone(etabs(tmp_path, **{"Column Object Connectivity": None}))
    assert ran.status == 2 and "Story1 C2: the files do not give the length" in ran.err


@pytest.mark.parametrize(
    ("sides", "result"),
    [
        ("50,0;25,0;", "rectangle 50 25 C30/37 3.5 perimeter"),
        ("40;40;1600", "rectangle 40 40 C30/37 3.5 perimeter"),
        ("40;40;1256,64", "circle - 40 C30/37 3.5 ring"),
        ("40;40;", "square or round; give --set shape=rectangle"),
        ("50;25;900", "neither a rectangle nor a circle"),
    ],
)
def test_robot_gives_what_its_table_holds(tmp_path, sides, result):
    ran = alone(written(tmp_path, ROBOT.format(sides), "robot.csv"))
    assert "do not tell columns from beams" in ran.err
    assert cells_of(ran) == {"5": result} if ran.status == 0 else result in ran.err


@pytest.mark.parametrize(("axes", "places"), [("", "0 {} 0"), ("SET Z UP|", "0 0 {}")])
def test_staad_gives_what_its_input_holds(tmp_path, axes, places):
    joints = "; ".join(f"{name} {places.format(z)}" for name, z in ((1, 0), (2, 4.2), (3, 6)))
    model = f"{axes}JOINT COORDINATES|{joints}; 4 5 0 0|MEMBER INCIDENCES|142 1 2; 366 1 3; 624 1 4|366 TABLE ST W8X31"
    ran = alone(*staad(tmp_path, 500, 300, model), *EVEN, "--set", "concrete=C30/37", "--depth-along", "y")
    sides = "50 30" if axes else "30 50"
    assert cells_of(ran, (*SECTION, "My_top [kNm]")) == {"142": f"rectangle {sides} C30/37 4.2 perimeter 197"}
    assert "their slope: 624." in ran.err and "not of concrete: 366." in ran.err


def test_sap2000_gives_what_its_tables_hold(tmp_path):
    tables = (
        HEADER + line(STRAIGHT) + line(STRAIGHT, "B"),
        "Frame,SectionType,AnalSect,MatProp\nText,Text,Text,Text\nA,Rectangular,K,Default\nB,Rectangular,K,Default\n",
        "SectionName,Material,Shape,t3,t2\nText,Text,Text,m,m\nK,C30/37,Rectangular,0.5,0.3\n",
        "Frame,JointI,JointJ,IsCurved\nText,Text,Text,Yes/No\nA,1,2,No\nB,2,3,No\n",
        "Joint,GlobalX,GlobalY,GlobalZ\nText,m,m,m\n1,0,0,0\n2,0,0,4\n3,4,0,4\n",
    )
    ran = alone(*(written(tmp_path, table, f"{index}.csv") for index, table in enumerate(tables)))
    assert cells_of(ran, (*SECTION, "My_top [kNm]")) == {"A": "rectangle 30 50 C30/37 4 perimeter 40"}
