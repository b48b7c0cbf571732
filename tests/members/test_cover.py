"""The cover from the surroundings and the bars."""

from itertools import pairwise, product
from pathlib import Path

import pytest

from atlas import InputError
from atlas.mechanics.codes.cover import CORROSIVE
from atlas.mechanics.codes.editions import CODES
from atlas.members.cover import axis_distance, cover_faults, exposures_in, nominal_cover
from tests.members.columns import IN, NUMBER, case_of, exposed


def d1(case, bar, link=8):
    assert not list(cover_faults(case))
    return round(1000 * axis_distance(case, bar / 1000, link / 1000), 6)


def c_nom(case, link=8):
    return round(1000 * nominal_cover(case, link / 1000), 6)


@pytest.mark.parametrize(
    ("code", "concrete", "exposure", "bar", "by_hand"),
    [
        ("en-2004", "C30/37", "XC3", 25, 55.5),
        ("en-2004", "C35/45", "XC3", 25, 50.5),
        ("en-2004", "C30/37", "XC1", 32, 58.0),
        ("en-2004-de", "C30/37", "XC4", 25, 60.5),
    ],
)
def test_the_axis_lies_where_it_does_by_hand(code, concrete, exposure, bar, by_hand):
    assert d1(exposed(case_of(code, concrete=concrete), exposure), bar) == by_hand


def test_the_tables_of_durability():
    weak, german = case_of(concrete="C25/30"), case_of("en-2004-de", concrete="C50/60")
    assert [c_nom(exposed(weak, name)) - 10 for name in CORROSIVE] == [10, 15, 25, 25, 30, 35, 40, 45, 35, 40, 45]
    long_lived = [c_nom(exposed(weak, name, life=100)) - 10 for name in CORROSIVE]
    assert long_lived == [20, 25, 35, 35, 40, 45, 50, 55, 45, 50, 55]
    for life in (50, 100):
        assert [c_nom(exposed(german, name, life=life)) for name in CORROSIVE] == [20, 20, 35, 35, 40, *[55] * 6]
    assert [c_nom(exposed(case_of(concrete="C40/50"), name)) for name in ("XD2", "XS2")] == [45, 50]


def test_a_harsher_or_longer_life_never_lowers_the_cover_and_stronger_concrete_never_raises_it():
    cases = [case_of(concrete=name) for name in CODES["en-2004"].classes]
    for name, life in product(CORROSIVE, (50, 100)):
        covers = [c_nom(exposed(case, name, life=life)) for case in cases]
        assert all(weaker >= stronger for weaker, stronger in pairwise(covers))
    for one, other in product(CORROSIVE, repeat=2):
        each = c_nom(exposed(cases[4], one)), c_nom(exposed(cases[4], other))
        assert (
            c_nom(exposed(cases[4], one, "XF1", other)) == max(each) <= c_nom(exposed(cases[4], one, other, life=100))
        )


def test_bond_holds_whatever_is_given():
    assert d1(case_of(), 32) == d1(exposed(case_of(), c_nom=25), 32) == 32 + 10 + 16
    assert d1(case_of(aggregate=40), 32) == 63 and d1(case_of(aggregate=32), 32) == 58
    assert d1(case_of(), 12) == 10 + 10 + 8 + 6
    assert c_nom(exposed(case_of(), c_nom=20), link=14) == 24
    assert d1(exposed(case_of("en-2004-de"), "XC3"), 40, 12) == 40 + 10 + 20
    assert d1(case_of("din-1045-1"), 25, 0) == 37.5 and d1(exposed(case_of("din-1045-88"), c_nom=30), 20) == 48


def test_a_given_cover_for_durability_gets_its_deviation():
    assert [c_nom(exposed(case_of(code), c_min_dur=25)) for code in ("en-2004-uk", "en-2023", "en-2004-de")] == [
        35,
        35,
        40,
    ]
    assert [c_nom(exposed(case_of(), "XC4", c_min_dur=given)) for given in (20, 40)] == [40, 50]


@pytest.mark.parametrize(
    ("exposures", "number", "by_hand"),
    [
        ((), 8, 2.375),
        (("interior",), 8, 2.375),
        (("weather",), 8, 2.5),
        (("weather",), 5, 2.1875),
        (("earth",), 8, 3.875),
    ],
)
def test_the_cover_under_aci(exposures, number, by_hand):
    assert d1(exposed(case_of("aci-318"), *exposures), NUMBER[number], NUMBER[3]) == pytest.approx(by_hand * IN)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("XC4, XD1", "XC4 XD1"), ("xc 3", "XC3"), ("XC4/XF1", "XC4 XF1"), ("XC3/4", "XC3 XC4"), ("XO", "X0"),
        ("XC1 + W0; xc1", "XC1 WO"), (" Weather", "weather"), ("", ""),
    ],
)  # fmt: skip
def test_a_cell_is_read_as_people_write_it(text, names):
    assert exposures_in(text) == tuple(names.split())


@pytest.mark.parametrize("text", ["XC5", "XC", "3", "XC3/9", "outside", "XC4XD1"])
def test_an_unknown_class_is_refused(text):
    with pytest.raises(InputError, match=r"^exposure: .*write X0"):
        exposures_in(text)


@pytest.mark.parametrize(
    ("code", "exposures", "keys", "complaint"),
    [
        ("en-2004-uk", ["XC3"], {}, "give c_min_dur or c_nom"),
        ("en-2023", ["XC3"], {}, "give c_min_dur or c_nom"),
        ("en-2004", ["XF1", "XA2"], {}, "add the class of corrosion"),
        ("en-2004", ["weather"], {}, "belongs to ACI 318"),
        ("aci-318", ["XC3"], {}, "interior, weather, earth"),
        ("aci-318", [], {"c_min_dur": 30}, "has no use for it"),
        ("en-2004", ["XC3"], {"life": 75}, "50 and 100 years"),
        ("env-1992", ["XC3"], {}, "give c_nom or d1"),
        ("en-2004", ["XC3"], {"c_nom": 30}, "XC3 asks for 35 mm"),
        ("en-2004-uk", ["XC3"], {"c_min_dur": 25, "c_nom": 30}, "c_min_dur asks for 35 mm"),
        ("aci-318", ["earth"], {"c_nom": 2 * IN}, "earth asks for 3 in"),
    ],
)
def test_surroundings_that_give_no_cover_are_named_with_the_cure(code, exposures, keys, complaint):
    (fault,) = cover_faults(exposed(case_of(code), *exposures, **keys))
    assert complaint in fault


def test_the_manual_has_the_covers_that_are_used():
    page = (Path(__file__).parents[2] / "docs" / "codes.md").read_text("utf-8")
    for code, life in (("en-2004", 50), ("en-2004", 100), ("en-2004-de", 50)):
        case = case_of(code, concrete="C25/30")
        covers = (c_nom(exposed(case, name, life=life)) for name in ("X0", "XC1", "XC3", "XC4", "XD1", "XD2", "XS3"))
        assert f"| {' | '.join(f'{cover:g}' for cover in covers)} |" in page
