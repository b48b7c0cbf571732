import numpy as np
import pytest

from atlas.books.atlas.eurocode.computing.reserve import RULE
from atlas.books.atlas.eurocode.series import ChartedMember
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.resistance import required_omega_of
from atlas.pipeline.config import load_config, parse_config
from atlas.tools.problems import InputError
from tests.books.atlas.small import CONFIG

SHIPPED = ("en-2004", "en-2004-de", "en-2004-uk", "en-2023")


@pytest.fixture(scope="module")
def members():
    return load_config("en-2004").books[0].settings.volumes[0].members


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_atlas_can_be_bound_and_reaches_the_ordinary_columns(name):
    book = load_config(name).books[0].settings
    assert book.column.code == name
    assert sum(volume.ties.last for volume in book.volumes) <= 1000
    assert all(volume.ties.last < 500 and volume.members.axes.slenderness[-1] == 40 for volume in book.volumes)
    weakest = book.column.replace(concrete=book.classes[0])
    assert book.options.omega[-1] > 0.04 * weakest.f_yd / weakest.f_cd


def test_a_route_has_three_charts_at_most_whose_mean_is_no_more_favourable_than_the_column(members):
    random = np.random.default_rng(0)
    for slenderness, ratio, cover, cover_ratio, creep in random.random((300, 5)) * [40, 1, 0.25, 1.2, 2.5]:
        member = ChartedMember(slenderness, ratio * slenderness, cover, min(cover * cover_ratio, 0.25), creep)
        route = members.route(member)
        assert len(route) <= 3 and sum(stop.weight for stop in route) == pytest.approx(1)
        mean = sum(stop.weight * np.array(members.charts[stop.number].coordinates) for stop in route)
        assert (mean >= np.array(member.coordinates) - 1e-5).all()
        # The rules take the margin from the foot of the last chart.
        assert members.charts[route[-1].number].slenderness_1 == min(
            s for s in members.axes.slenderness if s >= slenderness
        )


def test_the_share_of_creep_is_as_the_rules_state_it(members):
    assert members.axes.creep == (0.3, 1.2, 2.5)
    # 0.3/0.9 * 2.2/1.6 = 45.8 %, and 0.8/1.3 * 3.5/3 = 71.8 %
    shares = [members.shares(ChartedMember(20, 20, 0.17, 0.17, creep))[-1] for creep in (0, 0.6, 2, 2.5)]
    assert shares == [(0, 0), (0, 46), (1, 72), (2, 0)]


def test_the_charts_beside_a_creep_make_up_for_the_stiffness_that_a_slender_column_loses(members):
    def omega(member):
        column = members.column_of(member)
        return float(required_omega_of(column, cases_of(column, nu=-0.4, mu=0.03, psi=0, l0z_h=23, l0y_b=12.65)).omega)

    low, between, high = (ChartedMember(23, 12.65, 0.25, 0.25, creep) for creep in (0.3, 0.75, 1.2))
    read = sum(stop.weight * omega(members.charts[stop.number]) for stop in members.route(between))
    straight = (omega(low) + omega(high)) / 2
    # What is still lacking lies within the least margin.
    assert straight + 0.01 < omega(between) <= read + RULE.allowance


def test_a_printed_column_is_read_from_its_own_chart_alone(members):
    assert all(members.route(member) == [(number, 1.0)] for number, member in members.charts.items())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"C40/50"', '"C70/85"', "atlas of their own"),
        ("[0.65, 1]", "[0.65, 0.8]", "must each hold 1"),
        ("omega = [0, ", "omega = [", "first line must be 0"),
        ('"corners" }', '"corners" }, { layout = "corners" }', "stands twice"),
        ('"corners"', '"top-bottom"', "layout"),
        ("trials", "phi_ef = 1\ntrials", "phi_ef"),
        ("trials", "least_cover = [0.12]\ntrials", "least_cover"),
    ],
)
def test_a_bad_config_is_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        parse_config("bad", CONFIG.replace(old, new), "bad.toml")
