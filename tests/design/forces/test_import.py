"""Every layout gives the same schedule, and a table that could mislead is refused."""

import csv
import io
import json

import numpy as np
import openpyxl
import pytest

from atlas.design.headers import FIELDS
from atlas.design.schedule import load_cases
from atlas.tabular.records import Dialect, read_table
from tests.conftest import command, written
from tests.references import DATA

EXPORTS = DATA / "exports"
FORCES = ["N [kN]", "My_top [kNm]", "My_bottom [kNm]", "Mz_top [kNm]", "Mz_bottom [kNm]"]
ONLY_ENDS = ["robot-nodes.csv", "staad-table.txt", "staad.anl"]
SAMPLES = [
    *ONLY_ENDS, "etabs.csv", "etabs.xlsx", "sap2000.csv", "sap2000.xlsx", "robot-points.csv", "CO*", "LK*", "rstab8-*",
    "rstab8.xlsx", "saf.csv", "saf.xlsx", "femdesign.txt", "midas.txt",
]  # fmt: skip
HEADER = "Frame,Station [m],OutputCase,CaseType,P [kN],V2 [kN],V3 [kN],M2 [kNm],M3 [kNm]\n"
SECTION = "column,b [cm],h [cm],d1 [cm],concrete,length [m]\nA,30,50,5,C30/37,4\n"


def imported(paths, *options, sections=EXPORTS / "sections.csv"):
    return command("import", *paths, "--sections", sections, "--format", "csv", *options)


def rows_of(ran):
    assert ran.status == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def forces_in(rows):
    return [float(row[title]) for row in rows for title in FORCES]


def expected():
    return forces_in(csv.DictReader((EXPORTS / "expected.csv").read_text().splitlines()))


def edited(folder, name, *replacements):
    text = (EXPORTS / name).read_text("utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return written(folder, text, name)


def line(stations, member="A", case="U", kind="Combination"):
    """Rows of SAP2000 from (x, N, shear, My), with the shear as the slope of My."""
    return "".join(f"{member},{x},{case},{kind},{n},{v},0,0,{-m}\n" for x, n, v, m in stations)


def import_rows(folder, rows, *options, sections=SECTION):
    return imported([written(folder, HEADER + rows, "f.csv")], *options, sections=written(folder, sections, "s.csv"))


STRAIGHT = [(0, -520, 15, -20), (4, -500, 15, 40)]


@pytest.mark.parametrize("pattern", SAMPLES)
def test_every_layout_gives_the_same_forces(pattern):
    sections = EXPORTS / ("sections-femdesign.csv" if "femdesign" in pattern else "sections.csv")
    options = ["--transverse-load", "even"] * (pattern in ONLY_ENDS)
    ran = imported(sorted(EXPORTS.glob(pattern)), *options, sections=sections)
    assert forces_in(rows_of(ran)) == pytest.approx(expected(), abs=0.01)
    assert "Equilibrium holds" in ran.err


@pytest.mark.parametrize("name", ["schedule.csv", "schedule.xlsx"])
def test_the_schedule_is_designed_as_it_stands(tmp_path, name):
    ran = imported([EXPORTS / "etabs.csv"], "--set", "phi_ef=1.2", "--out", tmp_path / name)
    assert "code = en-2004; layout = corners; braced columns with l0 = length" in ran.err
    designed, reference = (
        [row["As_cm2"] for row in json.loads(command("design", path, "--format", "json").out)]
        for path in (tmp_path / name, EXPORTS / "expected.csv")
    )
    assert designed == reference and len(designed) == 6


@pytest.mark.parametrize("name", ONLY_ENDS)
def test_a_hidden_transverse_load_is_refused_or_assumed(name):
    ran = imported([EXPORTS / name])
    assert (ran.status, ran.out) == (2, "") and "column 624" in ran.err and "--transverse-load" in ran.err
    # The even load adds 164 kNm to the end moments of -20 kNm.
    assert float(rows_of(imported([EXPORTS / name], "--transverse-load", "point"))[4]["My_top [kNm]"]) == 2 * 164 - 20


def test_a_peak_between_stations_is_found(tmp_path):
    """M = 10 x (4 - x), at stations that miss its peak."""
    stations = [(x, -500, 40 - 20 * x, 10 * x * (4 - x)) for x in (0, 1, 3, 4)]
    assert forces_in(rows_of(import_rows(tmp_path, line(stations)))) == [-500, 40, 40, 0, 0]


def test_a_column_drawn_downwards_keeps_its_top(tmp_path):
    downwards = [(0, -500, -15, 40), (4, -520, -15, -20)]
    for stations in (STRAIGHT, downwards):
        assert forces_in(rows_of(import_rows(tmp_path, line(stations)))) == [-520, 40, -20, 0, 0]


def test_tension_at_one_end_gets_its_own_row(tmp_path):
    rows = rows_of(import_rows(tmp_path, line([(0, -12, 15, -20), (4, 8, 15, 40)])))
    assert [(row["case"], row["N [kN]"]) for row in rows] == [("U", "-12"), ("U (tension)", "8")]


def test_the_depth_may_lie_along_the_other_axis(tmp_path):
    assert forces_in(rows_of(import_rows(tmp_path, line(STRAIGHT), "--depth-along", "3"))) == [-520, 0, 0, 40, -20]
    turned = edited(tmp_path, "staad.anl", ("   MEMBER END", "     3. SET Z UP\n   MEMBER END"))
    assert "--depth-along y or z" in imported([turned]).err


@pytest.mark.parametrize(
    ("name", "unit", "factor"),
    [("etabs.csv", "tonf", 9.80665), ("staad-table.txt", "Mton", 9.80665), ("saf.csv", "daN", 0.01)],
)
def test_other_units_are_converted(tmp_path, name, unit, factor):
    rows = rows_of(imported([edited(tmp_path, name, ("kN", unit))], "--transverse-load", "even"))
    assert forces_in(rows) == pytest.approx([factor * value for value in expected()], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "replacements", "message"),
    [
        ("etabs.csv", [("M2,M3", "M3,M2")], "shear times length misses"),
        ("etabs.csv", [("kN-m", "kN-cm")], "shear times length misses"),
        ("etabs.csv", [(",36,-252", ",36,252")], "column 142, case ULS25: over 4.2 m"),
        ("etabs.csv", [(",M3,", ",M4,")], "looks like a table of ETABS, but lacks the header M3"),
        ("etabs.csv", [("-2285.5", "")], "row 5: P: the cell is empty"),
        ("etabs.csv", [("ULS32", "ULS25")], "one end has two sets of forces"),
        ("etabs.csv", [(",366,ULS", ",367,ULS")], "there is no row for 367"),
        ("etabs.csv", [(",366,ULS", ",367,ULS")], "there are no forces for 366"),
        ("refuse-etabs-envelope.csv", [], "ENV: the rows of an envelope"),
        ("midas.txt", [("ULS32", "ENV(max)")], "the rows of an envelope"),
        ("femdesign.txt", [("Bars, Internal", "Max. of load combinations, Bars, Internal")], "rows of an envelope"),
        ("midas.txt", [("2/4", "02-Apr")], "keep Excel from making it a date"),
        ("midas.txt", [("\t-1", "\t1"), ("\t-2", "\t2")], "most cases are in tension"),
        ("staad-table.txt", [("\t-2275", "\t2275")], "not the end actions that STAAD gives"),
        ("staad.anl", [("LOCAL ", "GLOBAL")], "global axes"),
        ("rstab8-CO25.csv", [("No.,No.,", "A title\nNo.,No.,")], "lacks the header"),
        ("sections.csv", [], "no force table was recognised"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, name, replacements, message):
    sections = EXPORTS / ("sections-femdesign.csv" if "femdesign" in name else "sections.csv")
    ran = imported([edited(tmp_path, name, *replacements)], sections=sections)
    assert (ran.status, ran.out) == (2, "") and message in ran.err


@pytest.mark.parametrize(
    ("names", "message"), [(["etabs.csv", "etabs.xlsx"], "give only one"), (["etabs.csv", "saf.csv"], "by itself")]
)
def test_files_that_do_not_go_together_are_refused(names, message):
    assert message in imported([EXPORTS / name for name in names]).err


def test_no_sheet_of_a_combination_is_lost(tmp_path):
    book = openpyxl.load_workbook(EXPORTS / "rstab8.xlsx")
    book.worksheets[1].delete_rows(1, 2)
    book.save(tmp_path / "cut.xlsx")
    ran = imported([tmp_path / "cut.xlsx"])
    assert ran.status == 2 and "sheet 'CO32" in ran.err


def test_part_of_a_column_is_refused(tmp_path):
    assert (
        "cover 2 m, but its length is 4 m" in import_rows(tmp_path, line([(0, -520, 15, -20), (2, -510, 15, 10)])).err
    )


def test_pieces_of_one_column_get_a_caution(tmp_path):
    sections = SECTION + "B,30,50,5,C30/37,4\n"
    piece, storey = [(0, -500, 15, 40), (4, -480, 15, 100)], [(0, -300, 15, -20), (4, -280, 15, 40)]
    assert "A, B look like pieces" in import_rows(tmp_path, line(STRAIGHT) + line(piece, "B"), sections=sections).err
    assert "Caution" not in import_rows(tmp_path, line(STRAIGHT) + line(storey, "B"), sections=sections).err


@pytest.mark.parametrize(
    ("options", "cases", "note"),
    [
        ([], ["U1", "U2", "S1"], "Left out as single load cases: Dead."),
        (["--case", "u*"], ["U1", "U2"], "Left out as not chosen: Dead, S1."),
        (["--skip-case", "S1"], ["U1", "U2"], "Left out as not chosen: S1."),
        (["--case", "Dead"], ["Dead"], "no ultimate combinations: Dead."),
    ],
)
def test_cases_are_chosen_and_the_rest_is_listed(tmp_path, options, cases, note):
    rows = line(STRAIGHT, case="Dead", kind="LinStatic") + line(STRAIGHT, "Beam7", "U1")
    rows += "".join(line(STRAIGHT, case=case) for case in ("U1", "U2", "S1"))
    ran = import_rows(tmp_path, rows, "--skip-unlisted", *options)
    assert [row["case"] for row in rows_of(ran)] == cases
    assert note in ran.err and "without a section: Beam7." in ran.err


def test_a_section_may_differ_by_case(tmp_path):
    sections = "column,case,b [mm],h [mm],length [m],phi_ef\nA,,300,500,4,1.5\nA,wind,300,500,4,0\n"
    rows = rows_of(import_rows(tmp_path, line(STRAIGHT) + line(STRAIGHT, case="wind"), sections=sections))
    assert [(row["case"], row["h [cm]"], row["phi_ef"]) for row in rows] == [("U", "50", "1.5"), ("wind", "50", "0")]


def test_no_effective_length_is_assumed_for_a_column_that_sways(tmp_path):
    ran = import_rows(tmp_path, line(STRAIGHT), "--set", "system=unbraced")
    assert ran.status == 2 and "column A has no effective lengths" in ran.err


def test_a_load_in_the_sections_is_refused(tmp_path):
    ran = import_rows(tmp_path, line(STRAIGHT), "--set", "N=-100kN")
    assert ran.status == 2 and "all loads come from the force tables; remove N" in ran.err


@pytest.mark.parametrize("system", ["braced", "sway", "cantilever"])
@pytest.mark.parametrize("weight", [20, -20])
def test_a_whole_member_gets_the_moment_line_of_an_even_load(tmp_path, system, weight):
    windy = [(x, -500 + weight * x / 4, 45 - 20 * x, 10 * x * (4 - x) + 5 * x - 30) for x in (0, 1, 2, 4)]
    options = "--set", "method=member", "--set", f"system={system}", "--set", "k2=0.3", "--set", "k1=free"
    path = written(tmp_path, import_rows(tmp_path, line(windy), *options).out, "schedule.csv")
    (case,) = load_cases(read_table(path, FIELDS, Dialect(), 10), None)
    places, *_, moments = np.array(windy).T
    assert case.about_y.line.at(1 - places / 4 if weight > 0 else places / 4) == pytest.approx(moments)
    assert case.about_z.line.greatest == 0


def test_end_moments_cannot_stand_for_a_point_load_on_a_member_with_springs(tmp_path):
    struck = [(0, -500, 20, 0), (2, -500, 20, 40), (2, -500, -20, 40), (4, -500, -20, 0)]
    options = line(struck), "--set", "method=member"
    assert forces_in(rows_of(import_rows(tmp_path, *options))) == [-500, 40, 40, 0, 0]
    for held in ("system=sway", "spring_top=9MNm/rad", "k1=0"):
        assert "a whole member with springs" in import_rows(tmp_path, *options, "--set", held).err


def test_imported_forces_are_designed_as_whole_members(tmp_path):
    steel = {}
    for method in ("member", "model-column"):
        path = written(tmp_path, imported([EXPORTS / "etabs.csv"], "--set", f"method={method}").out, "schedule.csv")
        steel[method] = np.array([row["As_cm2"] for row in json.loads(command("design", path, "--format", "json").out)])
    assert steel["member"] == pytest.approx(steel["model-column"], rel=0.3)
    assert steel["member"].sum() < steel["model-column"].sum()


def test_a_member_may_go_by_its_storey_and_label_if_they_are_unique(tmp_path):
    sections = edited(tmp_path, "sections.csv", ("142", "Story1 C7"))
    assert rows_of(imported([EXPORTS / "etabs.csv"], sections=sections))[0]["column"] == "Story1 C7"
    twins = edited(tmp_path, "etabs.csv", ("Story2", "Story1"))
    assert "there are no forces for Story1 C7" in imported([twins], sections=sections).err


def test_a_number_keeps_its_name_when_it_gains_decimals(tmp_path):
    assert rows_of(imported([edited(tmp_path, "etabs.csv", (",142,ULS", ",142.0,ULS"))]))[0]["column"] == "142"


def test_the_numbers_of_the_sections_may_gain_decimals_too(tmp_path):
    sections = edited(tmp_path, "sections.csv", *((f"{number},", f"{number}.0,") for number in (142, 366, 624)))
    rows = rows_of(imported([EXPORTS / "etabs.csv"], sections=sections))
    assert [row["column"] for row in rows[::2]] == ["142.0", "366.0", "624.0"]


def test_an_input_is_never_overwritten(tmp_path):
    assert import_rows(tmp_path, line(STRAIGHT), "--out", tmp_path / "s.csv").status == 2
    assert (tmp_path / "s.csv").read_text() == SECTION


def test_the_headers_of_a_schedule_are_passed_on_as_typed(tmp_path):
    typed = {"h [cm]": "auto", "exposure": "XC4 XD1", "life": "100", "storey": "EG", "link_diameter [mm]": "10"}
    sections = f"column,b [cm],concrete,length [m],{','.join(typed)}\nA,30,C30/37,4,{','.join(typed.values())}\n"
    (row,) = rows_of(import_rows(tmp_path, line(STRAIGHT), sections=sections))
    assert row.items() >= typed.items()
