"""The checks that a real column asks for, against figures worked by hand."""

from math import hypot

import pytest

from atlas.mechanics.columns.column import Column
from atlas.members.aci_checks import aci_checks, strength_checks
from atlas.members.checks import BOTTOM, ECCENTRICITY, LIMIT, MEMBER, TOP, end_checks, model_column_checks
from atlas.members.load_case import BRACED, UNBRACED, real_column

RECTANGLE = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1, tilt=0.005, imperfection="both")
CIRCLE = RECTANGLE.replace(shape="circle", layout="ring")
TIED = Column(code="aci-318", fc=35, fy=420, layout="perimeter", cover_z=0.15)


def loaded(force, top, bottom, column=RECTANGLE, sides=(0.4, 0.3), l0=(4.0, 6.0), system=BRACED):
    return real_column(column, sides, l0, system).with_loads(force, top, bottom)


def rounded(checks):
    return [(check.name, *(round(moment, 6) for moment in check.moments)) for check in checks]


@pytest.mark.parametrize(
    ("system", "bottom", "moment"), [(BRACED, 50, 80), (BRACED, -25, 50), (BRACED, -100, 40), (UNBRACED, -25, 100)]
)
def test_only_a_braced_member_takes_the_equivalent_moment(system, bottom, moment):
    checks = model_column_checks(loaded(-1000, (100, 0), (bottom, 0), system=system))
    assert rounded(checks)[0] == (MEMBER, moment, 0)


def test_each_direction_goes_with_its_side_and_its_length():
    member, end, *_ = model_column_checks(loaded(-1200, (96, 36), (96, 36)))
    assert (member.nu, *member.mu, *member.slenderness) == pytest.approx((-0.5, 0.1, 0.05, 10, 20))
    assert end.slenderness == (0, 0)


def test_the_ends_get_the_imperfection_and_then_the_least_eccentricity():
    # N e_i is 10 kNm about y and 15 kNm about z, and N e_0 is 20 kNm about either.
    checks = end_checks(loaded(-1000, (100, 0), (-40, 30)))
    assert rounded(checks) == [(TOP, 110, 15), (BOTTOM, 50, 45), (ECCENTRICITY, 110, 20)]


def test_a_column_in_tension_has_only_its_bare_ends():
    assert rounded(model_column_checks(loaded(300, (20, 0), (-10, 5)))) == [(TOP, 20, 0), (BOTTOM, 10, 5)]


def test_the_ends_of_a_round_column_do_not_depend_on_its_axes():
    for moments in ((50, 0), (30, -40)):
        (end,) = end_checks(loaded(-1000, moments, moments, CIRCLE, (0.4, 0.4), (4.0, 4.0)))
        assert hypot(*end.moments) == pytest.approx(50 + hypot(10, 10))


@pytest.mark.parametrize(("force", "least"), [(-500, 2.4), (-2000, 4.6), (2000, 2.4)])
def test_the_least_steel_grows_with_compression_alone(force, least):
    assert 1e4 * loaded(force, (0, 0), (0, 0)).least_steel == pytest.approx(least)


def test_under_aci_a_slender_member_covers_its_ends():
    slender, short = (aci_checks(loaded(-1000, (100, 60), (50, 30), TIED, l0=(l0, l0))) for l0 in (6.0, 1.0))
    assert {check.name for check in slender} == {MEMBER, LIMIT, TOP, BOTTOM}
    assert set(rounded(strength_checks(slender))) == {(MEMBER, 100, 60)}
    assert rounded(strength_checks(short)) == [(TOP, 100, 60), (BOTTOM, 50, 30)]
