"""The stored tables of a handbook: what they read, how safe that is, and what they refuse."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from atlas.books.atlas.eurocode.series import ChartedMember
from atlas.books.atlas.handbook.reading.concrete_law import concrete_class
from atlas.books.atlas.handbook.reading.tables import StoredCapacities
from atlas.books.atlas.handbook.table_plan import stored_tables
from atlas.books.atlas.handbook.table_scope import TableScope
from atlas.books.common.interpolation import misses
from atlas.mechanics.columns.column import Column
from atlas.members.checks import model_column_checks
from atlas.members.load_case import UNBRACED, real_column
from atlas.members.solving import exact_needs

CORNERS = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1)
SCOPE = TableScope("A", CORNERS, ("C30/37", "C35/45"), slenderness=14, effort=0.05)


@pytest.fixture(scope="module")
def stored():
    done, tables = {}, {}
    for table in stored_tables([SCOPE]):
        for work in table.blocks:
            needs = [[done[need.key] for need in work.needs]] if work.needs else []
            done[work.key] = work.function(*needs, *work.arguments)
        tables[table.name] = [done[work.key] for work in table.blocks]
    return StoredCapacities([SCOPE], tables.__getitem__)


def checks_of(nu=-0.6, mu=(0.1, 0.05), l0=(12.0, 8.0), column=CORNERS, **changes):
    """Of a column with sides of 1 m."""
    case = real_column(column.replace(**changes), (1.0, 1.0), l0, UNBRACED)
    moments = tuple(case.force_unit * part for part in mu)
    return model_column_checks(case.with_loads(nu * case.force_unit, moments, moments))


def drawn_checks(random):
    cover_z, cover_y = random.uniform(0.02, 0.25, 2)
    concrete, phi_ef = f"C{random.integers(30, 36)}", random.uniform(0, 2.5)
    loads = random.uniform(-1.3, 0.4), random.uniform(0, 0.15, 2), random.uniform(0, 14, 2)
    return checks_of(*loads, cover_z=cover_z, cover_y=cover_y, concrete=concrete, phi_ef=phi_ef)


def test_members_sections_and_ties_get_enough_steel_but_only_with_the_margin(stored):
    random = np.random.default_rng(0)
    answers = [stored.read(check) for _ in range(150) for check in drawn_checks(random)]
    readings = [answer for answer in answers if not isinstance(answer, str)]
    assert len(readings) > 0.9 * len(answers)
    assert {(reading.check.name == "member", reading.check.nu > 0) for reading in readings} == {
        (True, False), (False, False), (False, True)
    }  # fmt: skip
    exact = np.array([need.omega for need in exact_needs([reading.check for reading in readings])])
    omega, margin = np.transpose([(reading.omega, reading.margin) for reading in readings])
    assert (omega >= exact).all()
    assert (omega - margin < exact).any()
    assert np.median((omega / np.maximum(exact, 1e-9))[exact > 0.1]) < 1.15


def test_the_directions_can_change_places(stored):
    one = checks_of(mu=(0.1, 0.05), l0=(12.0, 8.0), cover_z=0.1, cover_y=0.2)[0]
    other = checks_of(mu=(0.05, 0.1), l0=(8.0, 12.0), cover_z=0.2, cover_y=0.1)[0]
    assert stored.read(one).omega == stored.read(other).omega


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"l0": (8.0, 14.1)}, "l0/h is 14.1, and the tables end at 14"),
        ({"cover_y": 0.26}, "d1/h is 0.26, and the tables end at 0.25"),
        ({"phi_ef": 2.6}, "phi_ef is 2.6, and the tables end at 2.5"),
        ({"nu": -2.0}, "beyond the stored tables, which end at omega = 1.4"),
        ({"concrete": "C40/50"}, "not C40/50"),
        ({"layout": "perimeter"}, "no tables for the shape 'rectangle' with the layout 'perimeter'"),
        ({"tilt": 0.01}, "greater imperfection"),
    ],
)
def test_nothing_is_read_beyond_the_scope(stored, changes, reason):
    assert reason in stored.read(checks_of(**changes)[0])


def test_the_very_ends_of_the_scope_are_read(stored):
    check = checks_of(l0=(14.0, 14.0), cover_z=0.25, cover_y=0.01, phi_ef=2.5, concrete="C35/45")[0]
    assert stored.read(check).omega >= exact_needs([check])[0].omega


@pytest.mark.parametrize("slenderness", [8.0, 8.5, 9.0, 9.5, 10.0])
def test_a_straight_member_needs_the_steel_against_buckling_at_yield(slenderness):
    column = CORNERS.replace(concrete="C50/60", phi_ef=2.5, tilt=0, cover_z=0.03)
    check = checks_of(-1.5, (0.0, 0.0), (slenderness, 0.0), column)[0]
    member = ChartedMember(slenderness, 0.0, 0.03, 0.03, 2.5)
    least = concrete_class(column, "C50/60").omega_against_yield_buckling(member, np.array([1.5]))
    assert least == pytest.approx(exact_needs([check])[0].omega, abs=0.003)


def test_classes_with_one_law_are_one_node():
    alike = replace(SCOPE, column=CORNERS.replace(law="parabola"))
    assert [len(scope.series["members"].nodes.concrete) for scope in (SCOPE, alike)] == [2, 1]


def test_a_cubic_has_no_roughness_and_the_nodes_beside_a_kink_have():
    nodes = np.linspace(0, 1, 9) ** 1.3
    assert misses(nodes) @ nodes**3 == pytest.approx(0, abs=1e-12)
    assert np.abs(misses(nodes) @ np.abs(nodes - 0.5))[4:6].sum() > 0.01


def test_reading_needs_no_compiler():
    code = "import sys, atlas.books.atlas.handbook.reading.tables; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
