import numpy as np
import pytest

from atlas import DeflectionModel
from atlas.mechanics.codes.ageing import SEVENTY_YEARS
from atlas.mechanics.deflection.member import Climate
from atlas.mechanics.slabs.api import floor_of
from atlas.mechanics.slabs.failure import limit_load
from atlas.mechanics.slabs.flat import COLUMN_STRIP, flat_plate
from atlas.mechanics.slabs.panel import SUPPORTS, panel_of
from atlas.mechanics.slabs.sag import sag_of
from atlas.mechanics.slabs.sizing import Floor, checks_of, design_moments, least_depth, slab_of

MODEL = DeflectionModel(concrete="C25/30")


def floor(edges, a=7.0, ratio=1.5):
    values = {"a": a, "b": a * ratio, "d1": 0.03, "g": 1, "q": 5, "psi2": 0.3, "rh": 50}
    return floor_of(edges, values | ({"c": 0.05 * a} if edges == "flat" else {}))


@pytest.mark.parametrize("edges", SUPPORTS)
def test_the_design_moments_carry_the_load_even_without_poissons_ratio(edges):
    for ratio in (1.0, 2.0):
        panel = panel_of(edges, ratio, 0.1)
        assert limit_load(panel, np.maximum(design_moments(panel, 0.0), 1e-3), 16) > 1


@pytest.mark.parametrize("ratio", [1.0, 1.4])
def test_the_strips_of_a_flat_panel_add_up_to_the_static_moment(ratio):
    found = flat_plate(panel_of("flat", ratio, 0.1), 0.2)
    for strips, span, width in ((found.x, 1, ratio), (found.y, ratio, 1)):
        share = COLUMN_STRIP / width
        total = share * (strips.column_span - strips.column_support)
        total += (1 - share) * (strips.middle_span - strips.middle_support)
        assert total == pytest.approx(span * (span - 0.1) / 8, rel=2e-3)


@pytest.mark.parametrize("case", "AC")
@pytest.mark.parametrize("edges", ["0-0", "2-0", "1-2", "flat"])
def test_the_least_depth_suffices_as_do_all_greater_ones(edges, case):
    model, panel = MODEL.replace(cracking=case), floor(edges)
    depth = least_depth(model, panel, 24)

    def used(factor):
        sag = sag_of(model, slab_of(model, panel, factor * depth.d), 24)
        return max(sag.steel_used, *(check.used for check in checks_of(panel, sag)))

    assert max(map(used, (1, 1.03, 1.1, 1.25, 1.5))) <= 1
    assert depth.by_strength or used(0.995) > 1


def test_clamping_and_a_square_plan_save_depth():
    def depth(*arguments):
        return least_depth(MODEL, floor(*arguments), 24).d

    assert depth("0-0") > depth("1-1") > depth("2-2") > depth("2-2", 7.0, 1.0)


def test_the_least_steel_does_not_count_as_yielding_where_it_just_cracks():
    panel = floor("flat", 9.0)._replace(g=0.0015, q=0.002)
    upper, lower = (least_depth(DeflectionModel(concrete="C30/37", cracking=case), panel, 24).d for case in "AC")
    assert 0.85 * upper < lower < 0.95 * upper


def test_the_search_passes_a_depth_at_which_the_least_steel_almost_yields():
    model, climate = DeflectionModel(concrete="C30/37", cracking="C"), Climate(*np.array([50, 28, SEVENTY_YEARS]))
    panel = Floor(panel_of("flat", 1.0351948570600897, 0.05), 8.354524250018986, 0.03, 0.0015, 0.0031774, 0.3, climate)
    assert least_depth(model, panel, 24).d + panel.d1 == pytest.approx(0.212, abs=0.001)
