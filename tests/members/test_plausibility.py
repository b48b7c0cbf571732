import pytest

from atlas.books.atlas.eurocode.computing.measure import EurocodeYardstick
from atlas.pipeline.config import load_config
from scripts.measure import row_of, write_schedule
from tests.books.atlas.small import answers, schedule, small_atlas
from tests.conftest import command

SLIP_WORDS = ("next to nothing", "rare in a column", "very short for", "named like")
MOMENTS = ("My_top [kNm]", "My_bottom [kNm]", "Mz_top [kNm]", "Mz_bottom [kNm]")


def slips(row):
    return [words for words in SLIP_WORDS if words in row["caution"]]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"N [kN]": -1.5} | dict.fromkeys(MOMENTS, 0.05), "N = 1.5 kN is next to nothing"),
        ({"N [kN]": -1.5}, "N = 1.5 kN is next to nothing"),
        (dict.fromkeys(MOMENTS, 0.11), "0.11 kNm, is next to nothing"),
        ({"b [cm]": 240, "h [cm]": 240, "l0_about_y [m]": 9, "l0_about_z [m]": 9}, "A side of 2.4 m"),
        ({"l0_about_y [m]": 0.48}, "A length of 0.48 m is very short"),
        ({"l0_about_z [m]": 1.0}, "buckling factor"),
        ({"case": "Gk"}, "characteristic"),
    ],
)
def test_a_slip_gets_the_same_caution_from_design_and_query(change, words, tmp_path, tmp_path_factory):
    path = schedule(tmp_path, change, {})
    store = small_atlas(tmp_path_factory)[0]
    for arguments in (("design", path), ("query", store, "--schedule", path)):
        slipped, sound = answers(*arguments)
        assert words in slipped["caution"] and not slips(sound)
        assert "Caution, column S1" in (err := command(*arguments).err) and words in err


def test_zeros_and_a_case_without_much_moment_are_no_slips(tmp_path):
    changes = [{"N [kN]": 0}, dict.fromkeys(MOMENTS, 0), dict.fromkeys(MOMENTS, 3e-4), {"l0_about_z [m]": 0}, {}]
    changes.append({"column": "S5", "case": "LC2"} | dict.fromkeys(MOMENTS, 0.1))
    assert not any(map(slips, answers("design", schedule(tmp_path, *changes))))


@pytest.mark.parametrize(
    ("names", "doubted"),
    [
        ("G|Q|S|W", 4),
        ("D|L|Lr|Wx", 4),
        ("Dead|Live load|Wind X|ULS1", 3),
        ("LF1 Eigengewicht|LF2 Nutzlast Büro|LF3 Wind +x|LK1", 3),
        ("G_k|Q_k1|G+Q|1.0G + 1.0Q|1.35G+1.5Q|G+0.3Q+A", 4),
        ("SLS 1|GZG char|quasi-ständig|GZT 1", 3),
        ("A|B|C|D|E", 0),
        ("gravity|wind|snow", 0),
        ("1.4D|1.2D+1.6L|ULS G+Q|Q1-1|ständig/vorübergehend|max N|1|CO25", 0),
    ],
)
def test_names_of_characteristic_cases(names, doubted, tmp_path):
    rows = answers("design", schedule(tmp_path, *({"column": "S1", "case": name} for name in names.split("|"))))
    assert ["named like" in row["caution"] for row in rows] == [at < doubted for at in range(len(rows))]


def test_ordinary_columns_are_left_in_peace(tmp_path):
    columns = EurocodeYardstick(load_config("en-2004").books[0].settings).columns(200, 5)
    rows = [{"column": f"C{at}", **row_of(case)} for at, case in enumerate(columns)]
    write_schedule(rows, tmp_path / "ordinary.csv")
    assert sum(bool(slips(row)) for row in answers("design", tmp_path / "ordinary.csv")) <= 2
