"""Old buildings: their grades, and detailing as remarks. Also the links, and the note on overridden factors."""

import re

import pytest

import atlas
from tests import paper
from tests.books.atlas.small import answers, schedule, small_atlas
from tests.design.test_code_rules import ACI, NO_MOMENT, SQUARE, design, design_rows, run

EXISTING = {"situation": "existing"}
LIGHT = NO_MOMENT | {"N": "-300kN", "l0_about_y": "2m", "l0_about_z": "2m"}
GERMAN = {"code": "en-2004-de"}
OF_1988 = {"code": "din-1045-88", "concrete": "B25"}
SPIRAL = ACI | {"shape": "circle", "layout": "bars", "b": None, "d1": "7cm", "bars": 4, "bar_diameter": "25mm"}
OLD = GERMAN | {"concrete": "Bn250", "steel": "BSt 42/50", "d1": "3cm", "bar_diameter": "25mm", "N": "-1200kN"}


@pytest.mark.parametrize(
    ("grade", "f_ck", "same"),
    [
        ("Bn250", "19.3", {"concrete": "C19.3"}),
        ("B 25", "19.3", {"concrete": "C19.3"}),
        ("bk 35", "25.8", {"concrete": "C25.8"}),
        ("B300", "15.5", {"concrete": "C15.5"}),
        ("B225", "10.1", {"concrete": "C12/15", "f_ck": 10.1}),
    ],
)
def test_an_old_concrete_is_read_and_the_user_is_told(grade, f_ck, same):
    old, plain = design(GERMAN, concrete=grade), design(GERMAN, same)
    assert old["As_cm2"] == plain["As_cm2"] and "is read as" not in plain["caution"]
    assert re.search(f"read as f_ck = {f_ck} MPa, after .*Tab.*cores", old["caution"])
    assert ("lowest class" in old["caution"]) == (float(f_ck) < 12)


def test_the_code_of_1988_keeps_its_classes():
    own, older = design(OF_1988, LIGHT), design(OF_1988, LIGHT, concrete="Bn 250")
    assert own["As_cm2"] == older["As_cm2"] and own["caution"] == "" and "read as B25" in older["caution"]


@pytest.mark.parametrize(
    ("grade", "told"),
    [
        ("St 22/34 GU", "220 MPa, after DIN 1045:1972"),
        ("BSt IVb", "500 MPa, from memory"),
        ("FeB44k", "430 MPa, after"),
    ],
)
def test_an_old_steel_names_its_source(grade, told):
    caution = design(steel=grade)["caution"]
    assert told in caution and "smooth bars" in caution


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ({"concrete": "B450"}, "write 'C25/30'"),
        ({"concrete": "B160"}, "from cores"),
        ({"concrete": "Bn250", "f_ck": 24}, "remove one"),
        (OF_1988 | {"concrete": "Bk 35"}, "write 'B25'"),
        ({"steel": "BSt IIIb"}, "'BSt 400'"),
        (EXISTING, "give As or bar_diameter"),
        (EXISTING | {"As": "3cm2", "method": "nominal-stiffness"}, "from 0.2 %"),
    ],
)
def test_refusals_name_the_cure(keys, cure):
    ran = run(keys)
    assert ran.status == 2 and cure in ran.err


def test_a_dimensionless_column_cannot_be_existing():
    with pytest.raises(atlas.InputError, match="real columns of a schedule"):
        atlas.Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1, situation="existing")


@pytest.mark.parametrize(
    ("keys", "remarks"),
    [
        (OLD, ["Cover: .* 1.75 cm.* 2.5 cm"]),
        (ACI | {"As": "12cm2"}, ["Least steel: .* 12 cm².* 16 cm²"]),
        (OF_1988 | {"d1": "3cm", "bar_diameter": "25mm"}, ["Cover: "]),
        (
            GERMAN | {"b": "18cm", "h": "80cm", "d1": "3cm", "bar_diameter": "10mm"},
            ["Least side: .* 18 cm.* 20 cm", "sides: .* 4.45.* 4 ", "Least bar: .* 1 cm.* 1.2 cm", "Pitch.* 74 .* 30 "],
        ),
        (
            {"b": "25cm", "h": "25cm", "layout": "bars", "bars_y": 5, "bars_z": 5, "bar_diameter": "20mm"},
            ["Greatest steel: .* 8.1 %.* 4 %", "Gap .* 1.75 cm.* 2.5 cm"],
        ),
    ],
)
def test_each_breach_is_a_remark_and_the_strength_is_the_same(keys, remarks):
    new, ran = design(LIGHT, keys), run(LIGHT, keys, situation="Bestand")
    old = design(LIGHT, keys, EXISTING)
    assert new["status"] != "ok" == old["status"] and ran.status == 0
    assert old["utilisation"] == new["utilisation"] < 1 and old["As_cm2"] <= new["As_cm2"]
    assert all(re.search(remark, old["caution"]) for remark in remarks), old["caution"]


def test_steel_that_is_too_much_at_laps_is_a_remark():
    caution = design(GERMAN, EXISTING, As="80cm2")["caution"]
    assert "twice 5 % there, and a new one may have 9 %" in caution and "couplers" not in caution


@pytest.mark.parametrize("code", [GERMAN | {"N": "-2400kN"}, ACI | {"N": "-200kN", "My_top": "80kNm"}])
def test_the_required_steel_is_where_the_strength_ends(code):
    keys = EXISTING | {"My_top": "40kNm", "My_bottom": "40kNm"} | code
    bare = design(keys, As="0cm2")
    assert bare["status"] == "overloaded" and 0 < bare["As_cm2"] < design(keys, situation=None)["As_cm2"]
    enough, short = (run(keys, As=f"{share * bare['As_cm2']}cm2") for share in (1.01, 0.95))
    assert (enough.status, short.status) == (0, 1) and "overloaded" in short.err


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"d1": "1cm"}, "bars outside the concrete"),
        ({"layout": "bars", "bars_y": 14, "bars_z": 2}, "bars overlap"),
        ({"layout": "bars", "bars_y": 13, "bars_z": 2}, "ok"),
    ],
)
def test_impossible_bars_still_fail(keys, status):
    assert design(EXISTING, keys, bar_diameter="25mm")["status"] == status


def test_a_spiral_with_too_few_bars_counts_as_ties():
    old, tied = (design(LIGHT, SPIRAL, EXISTING, confinement=kind) for kind in ("spiral", "tied"))
    assert old["utilisation"] == tied["utilisation"] and "there are 4, and it needs 6" in old["caution"]
    assert "spiral" not in tied["caution"] and run(LIGHT, SPIRAL, confinement="spiral").status == 2


def test_one_case_makes_the_whole_column_existing(tmp_path):
    column = SQUARE | GERMAN | NO_MOMENT | {"column": "S", "As": "3cm2"}
    rows = [column | {"situation": "accidental"}, column | EXISTING | {"N": "-1500kN"}]
    first, second = design_rows(tmp_path, rows)
    assert first["status"] == second["status"] == "ok" and first["caution"] == second["caution"] != ""
    assert first["utilisation"] == design(rows[0])["utilisation"]


def test_an_atlas_confirms_nothing_below_the_least_steel(tmp_path, tmp_path_factory):
    light = EXISTING | {"N [kN]": -300} | {f"M{axis}_{end} [kNm]": 0 for axis in "yz" for end in ("top", "bottom")}
    path = schedule(tmp_path, *(light | {"As [cm2]": steel} for steel in (1, 80)))
    read = answers("query", small_atlas(tmp_path_factory).store, "--schedule", path)
    assert [row["status"] for row in read] == ["the given steel is less than the atlas reads", "ok"]
    assert "Greatest steel" in read[1]["caution"]


def first_pages(folder, *changes):
    assert run(*changes, options=("--long", "--pdf", folder / "sheet.pdf")).status == 0
    return " ".join(" ".join(paper.page_texts(folder / "sheet.pdf")[:3]).split())


def test_the_sheet_of_an_old_column(tmp_path):
    text = first_pages(tmp_path, OLD, EXISTING, {"b": "30cm", "bar_diameter": "20mm", "d1": "2.5cm", "N": "-600kN"})
    for part in ("Bn 250 is read as", "BSt 42/50 is read as", "Cover: ", "strength alone", "links (none are given)"):
        assert part in text


def test_the_sheet_gives_the_links_of_chosen_bars(tmp_path):
    text = first_pages(tmp_path, {"b": "30cm", "l0_about_y": "0m", "l0_about_z": "0m", "My_top": "100kNm"})
    assert "chosen 4 Ø20" in text and "Ø6 at 300 mm (180 mm" in text


def test_overridden_factors_get_one_note():
    err = run(alpha_cc=0.85, gamma_c=1.4, tilt=0.004).err
    assert err.count("overridden") == 1 and "alpha_cc = 0.85; gamma_c = 1.4; tilt = 0.004" in err
    for part in (
        "A_s ≥ 0.002 A_c",
        "A_s ≥ 0.1 N_Ed/f_yd",
        "least_bar [Ø ≥ 8 mm]",
        "max(h/30; 20 mm)",
        "en-2004-it",
        "atlas init annex",
    ):
        assert part in err
    assert "en-2023" not in err


@pytest.mark.parametrize(
    "keys",
    [{"length": "6m"}, {"tilt": 0.005}, GERMAN | {"alpha_cc": 0.85}, {"situation": "accidental", "gamma_c": 1.2}],
)
def test_the_values_of_the_code_are_no_override(keys):
    ran = run(keys)
    assert ran.status == 0 and "overridden" not in ran.err
