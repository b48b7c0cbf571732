import pytest

from atlas.design.drawing.grid import grid_of
from atlas.design.drawing.storeys import top_first
from atlas.members.wishes import Place


def split(*names):
    return grid_of(names, [Place()] * len(names))


@pytest.mark.parametrize(
    "storeys",
    [
        ["DG", "10. OG", "2OG", "1.OG", "EG", "UG", "2.UG"],
        ["Roof", "L10", "L2", "L1", "GF", "B1", "B2"],
        ["Story10", "Story9", "Story1"],
        ["3rd floor", "First", "Ground floor"],
        ["Level 2", "Level 0", "Level -1"],
        ["+7,00", "+3,50", "±0,00", "-3,20"],
    ],
)
def test_the_top_storey_comes_first(storeys):
    assert top_first(storeys) == top_first(reversed(storeys)) == storeys


def test_known_storeys_are_sorted_and_unknown_ones_stay_as_met():
    assert top_first(["EG", "DG", "UG", "OG"]) == ["DG", "OG", "EG", "UG"]
    assert top_first(["Hall", "Gallery", "Crypt"]) == ["Hall", "Gallery", "Crypt"]


@pytest.mark.parametrize(
    ("names", "positions", "storeys"),
    [
        (["B1-EG", "B1-2OG", "B2-EG"], ["B1", "B2"], ["2OG", "EG"]),
        (["Story2 C10", "Story2 C9", "Story10 C9"], ["C9", "C10"], ["Story10", "Story2"]),
        (["Level 2 B1", "Level 1 B1"], ["B1"], ["Level 2", "Level 1"]),
        (["A-1 1. OG", "A-1 EG"], ["A-1"], ["1. OG", "EG"]),
        (["A-1-OG", "A-1-EG"], ["A-1"], ["OG", "EG"]),
        (["C1_L1", "C1_B1"], ["C1"], ["L1", "B1"]),
    ],
)
def test_names_that_plainly_hold_a_storey_make_a_grid(names, positions, storeys):
    grid = split(*names)
    assert (grid.positions, grid.storeys, sorted(grid.columns.values())) == (positions, storeys, [*range(len(names))])


@pytest.mark.parametrize(
    "names", [["S2", "S1"], ["A1-EG", "Porch"], ["Axis B1", "Axis B2"], ["A-1", "A-2"], ["A1-EG", "A1 EG"]]
)
def test_other_names_stand_side_by_side_as_they_are(names):
    assert split(*names)[:2] == (names, [""])


def test_a_given_storey_holds_whatever_the_name_says():
    grid = grid_of(["A-EG UG", "Porch"], [Place("A-EG", "UG"), Place()])
    assert grid == (["A-EG", "Porch"], ["UG", ""], {("A-EG", "UG"): 0, ("Porch", ""): 1})
