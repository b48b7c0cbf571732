"""Links, cross-ties, spirals and laps."""

from itertools import combinations, product
from math import floor, pi

import pytest

from atlas.mechanics.codes.editions import CODES
from atlas.members import links as faults
from atlas.members.faces import distance
from atlas.members.laps import can_be_lapped, lap_of
from atlas.members.links import link_diameters, link_faults, links_of
from atlas.members.reinforcing import Lap, bar_area
from tests.members.columns import IN, NUMBER, ROUND, about, bar, case_of, grid, ring

DE, ACI = "en-2004-de", "aci-318"


def thinnest_links(case, bars):
    return links_of(case, bars, lap_of(case, bars), link_diameters(case, max(each.diameter for each in bars))[0])


def lap(case, *cage, **keys):
    return 1000 * lap_of(case, grid(case, *cage, **keys)).length


def test_a_lap_by_hand():
    assert CODES["en-2004"].laps.bond_strength(0.020, 30, 1.5) == pytest.approx(3.041, rel=2e-4)
    assert lap(case_of()) == lap(case_of(situation="accidental")) == about(1072)
    assert [lap(case_of(DE), size) for size in (20, 16, 14)] == about([1430, 1430 * 16 / 20, 1.4 * 714.8 * 14 / 20])
    assert lap(case_of(concrete="C90/105")) == lap(case_of(concrete="C60/75"))
    assert [lap(case_of(concrete="C60/75", f_yk=150), size) for size in (8, 20)] == about([200, 300])


@pytest.mark.parametrize(
    ("keys", "number", "d1", "inches"),
    [
        ({}, 8, 2.5, 33.1),
        ({}, 8, 2.0, 33.09 * 2.5 / 2),
        ({}, 6, 2.5, 30 * 0.75),
        ({"fy": 80}, 8, 2.5, 33.09 * 80 / 60 * 1.15),
        ({"fy": 100, "fc": 12}, 8, 2.5, 66),
        ({"fc": 2.5}, 6, 2.5, 30),
    ],
)
def test_a_lap_under_aci(keys, number, d1, inches):
    assert lap(case_of(ACI, 16 * IN, 20 * IN, **keys), NUMBER[number], d1=d1 * IN) == about(inches * IN)


def test_close_bars_lengthen_a_lap_under_aci_and_are_cranked():
    case = case_of(ACI, 17 * IN, 30 * IN)
    close, wide = (lap_of(case, grid(case, NUMBER[8], count, d1=2.5 * IN)) for count in (5, 4))
    assert close == (pytest.approx(33.09 * 2.5 / 1.5 * 0.0254, rel=1e-3), True) and not wide.is_cranked


@pytest.mark.parametrize(
    ("code", "ratio", "thickest"), [("en-2004", 0.04, 32), (DE, 0.045, 32), (ACI, 0.04, NUMBER[11])]
)
def test_thick_bars_and_much_steel_need_couplers(code, ratio, thickest):
    case = case_of(code, 500, 500)
    assert can_be_lapped(case, thickest / 1000, ratio * case.area)
    assert not can_be_lapped(case, thickest / 1000, 1.001 * ratio * case.area)
    assert lap_of(case, grid(case, 40)) == lap_of(case, grid(case, 32, 5, 5)) == Lap(None)


@pytest.mark.parametrize("code", ["env-1992", "din-1045-1", "din-1045-88", "en-2023"])
def test_a_code_without_a_rule_gives_nothing(code):
    case = case_of(code)
    assert lap_of(case, grid(case)) is None and bool(link_diameters(case, 0.02)) == (code == "en-2023")


def test_links_by_hand():
    case, deeper, german = case_of(), case_of(h=450), case_of(DE)
    assert thinnest_links(case, grid(case))[:4] == (0.006, 0.300, 0.180, 0.400)
    assert links_of(case, grid(case), None, 0.006).lap_spacing == 0.180
    assert thinnest_links(german, grid(german))[:3] == (0.006, 0.240, 0.144)
    assert thinnest_links(case, grid(case, along_z=3)).ties == ()
    assert thinnest_links(deeper, grid(deeper, along_z=3)).ties == ((4, 1),)
    assert thinnest_links(case, grid(case, 25, along_z=3, side=12))[:2] == (0.008, 0.240)
    assert links_of(case, grid(case), None, 0.008, 0.15)[1:3] == (0.15, 0.15)
    assert [link_diameters(case_of(code), 0.040)[0] for code in ("en-2004", DE, "en-2023")] == [0.010, 0.012, 0.012]


def test_ties_by_hand_under_aci():
    case = case_of(ACI, 20 * IN, 20 * IN)
    links = [thinnest_links(case, grid(case, NUMBER[number], d1=2.5 * IN)) for number in (8, 10, 11)]
    assert [each[at] / 0.0254 for each in links for at in (0, 1)] == pytest.approx([0.375, 16, 0.375, 18, 0.5, 20])
    assert all(each.closer_length == 0 and each.lap_spacing == each.spacing for each in links)
    assert bar_area(links[0].diameter) == pytest.approx(0.11 * 0.0254**2)
    small = case_of(ACI, 19 * IN, 19 * IN)
    assert [len(thinnest_links(each, grid(each, NUMBER[8], 3, 3, 2.5 * IN)).ties) for each in (small, case)] == [0, 2]


@pytest.mark.parametrize(("code", "diameter"), list(product(("en-2004", DE), (12, 14, 16, 20, 25, 32))))
def test_each_outer_third_of_a_lap_holds_half_a_bar(code, diameter):
    case = case_of(code)
    bars = grid(case, diameter)
    length = lap_of(case, bars).length
    for size in link_diameters(case, diameter / 1000):
        links = links_of(case, bars, Lap(length), size)
        in_a_third = floor(length / 3 / links.lap_spacing + 1e-9) * bar_area(size)
        assert in_a_third >= bars[0].area / 2 * (1 - 1e-9) or diameter < 20
        assert links.lap_spacing == links.spacing if diameter <= 14 else links.lap_spacing <= links.closer_spacing
        assert links.lap_spacing == links.closer_spacing or diameter != 16


def holds_all(code, face, held, link):
    """The rules in their own words, for the bars of one face in their order."""
    for at in set(range(len(face))) - held:
        beside = face[max(each for each in held if each < at)], face[min(each for each in held if each > at)]
        near, far = sorted(distance(face[at], each) for each in beside)
        by_corner = min(at, len(face) - 1 - at) <= 4 and min(distance(face[at], face[end]) for end in (0, -1))
        if code == ACI and not ({at - 1, at + 1} <= held and far - face[at].diameter <= 0.1524 + 1e-9):
            return False
        if code != ACI and (near > 0.15 + 1e-9 or (code == DE and not 0 < by_corner <= 15 * link + 1e-9)):
            return False
    return True


@pytest.mark.parametrize("code", ["en-2004", DE, ACI])
def test_no_fewer_symmetric_cross_ties_would_hold_the_bars(code):
    for h, count in product((400, 550, 700, 1000), range(3, 9)):
        case = case_of(code, 300, h)
        bars = grid(case, along_z=count)
        ties, face, last = links_of(case, bars, None, 0.010).ties, bars[-count:], count - 1
        assert all(bars[one] == bars[other]._replace(y=-bars[other].y) for one, other in ties)
        held = {0, last, *(face.index(bars[one]) for one, _ in ties)}
        assert holds_all(code, face, held, 0.010) and held == {last - at for at in held}
        fewer = ({0, last, *some} for size in range(len(ties)) for some in combinations(range(1, last), size))
        assert not any(holds_all(code, face, some, 0.010) for some in fewer if some == {last - at for at in some})


def test_a_german_corner_holds_five_bars_within_fifteen_diameters():
    case = case_of(DE, 400, 400)
    assert [len(links_of(case, grid(case, 20, 3, 3), None, size).ties) for size in (0.008, 0.010)] == [2, 0]
    assert [len(links_of(case, grid(case, 12, count, count), None, 0.016).ties) for count in (6, 7)] == [0, 2]


def test_thinner_bars_that_touch_the_link_belong_to_their_face():
    case = case_of(h=450)
    bars = [*grid(case, 32), bar(-110, 0, 12), bar(110, 0, 12)]
    assert links_of(case, bars, None, 0.008).ties == ((5, 4),)


def test_bars_behind_the_faces_are_held_too_and_a_round_link_holds_all():
    case = case_of(b=800, h=800)
    inner = [bar(y, z, 20) for y, z in product((-100, 100), (-200, 200))]
    bars = [*grid(case), *inner, bar(0, 0, 20)]
    assert sorted(map(sorted, links_of(case, bars, None, 0.008).ties)) == [[4, 5], [6, 7]]
    circle = case_of(b=800, h=800, **ROUND)
    assert links_of(circle, ring(circle), None, 0.008).ties == ()


@pytest.mark.parametrize("code", ["en-2004", DE, "en-2004-uk", "en-2023", "en-2004-es", ACI])
def test_chosen_links_pass_as_given_ones_and_no_worse_ones_do(code):
    for b, diameter in product((200, 333, 600), (12, 16, 25, 28, 40)):
        case = case_of(code, b, 600)
        bars = grid(case, diameter, along_z=3, side=min(diameter, 20))
        for size in link_diameters(case, diameter / 1000):
            links = links_of(case, bars, lap_of(case, bars), size)
            assert link_faults(case, bars, links) == []
            assert link_faults(case, bars, links._replace(spacing=links.spacing + 0.0011)) == [faults.SPARSE_LINKS]
            assert faults.THIN_LINKS in link_faults(case, bars, links._replace(diameter=0.005))


def test_a_spiral_has_its_volume_and_its_pitch():
    def spiral(number, inches=None, **keys):
        case = case_of(ACI, 20 * IN, 20 * IN, confinement="spiral", **ROUND, **keys)
        bars = ring(case, NUMBER[8], d1=2 * IN + NUMBER[number])
        links = links_of(case, bars, None, NUMBER[number] / 1000, inches and inches * 0.0254)
        assert links.is_spiral
        return pytest.approx(links.spacing / 0.0254), link_faults(case, bars, links)

    ratio = 0.45 * (20**2 / 17**2 - 1) * 5 / 60
    assert spiral(3) == (0.11 * pi * (17 - 0.375) / (ratio * pi / 4 * 17**2), [])
    assert spiral(5) == (3.625, [])
    assert spiral(3, fc=8)[1] == spiral(3, 2)[1] == [faults.LIGHT_SPIRAL] and spiral(4, fc=8)[1] == []
    assert spiral(5, 3.7)[1] == [faults.SPARSE_LINKS] and spiral(4, 1.4)[1] == [faults.TIGHT_SPIRAL]
