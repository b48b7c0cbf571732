import subprocess
import sys

import numpy as np
import pytest

import atlas
from atlas.mechanics.slabs.assembly import MOMENTS, OPENINGS, TANGENT
from atlas.mechanics.slabs.failure import LightHinge, hinge_for, limit_load, load_path, yield_line_load
from atlas.mechanics.slabs.flat import elastic_of
from atlas.mechanics.slabs.grillage import Layer, grillage_of, level
from atlas.mechanics.slabs.net import net_of
from atlas.mechanics.slabs.panel import SUPPORTS, panel_of
from atlas.mechanics.slabs.sag import Slab, lasting_deflection, sag_of
from scripts.slab_figures import random_paths
from tests.mechanics.slabs.references import beam_over_strip, one_node, strip

MODEL = atlas.DeflectionModel(concrete="C30/37")


def random_nodes(count):
    generator = np.random.default_rng(1)
    for _ in range(count):
        openings, moments = generator.uniform((0.5, 0.1), (4, 1), (4, 3, 2)).cumsum(axis=1).transpose(2, 0, 1)
        layers = [
            Layer(np.append(0, opening), np.append(0, rise) + 1)
            for opening, rise in zip(openings, moments, strict=True)
        ]
        yield layers, generator.normal(size=3) * generator.choice([1, 4, 12])


def test_the_tangent_of_a_node_is_the_slope_of_its_moments():
    for layers, k in random_nodes(300):
        slopes = [
            (one_node(layers, k + step)[MOMENTS] - one_node(layers, k - step)[MOMENTS]) / 2e-5
            for step in 1e-5 * np.eye(3)
        ]
        tangent = one_node(layers, k)[TANGENT][[[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
        assert tangent == pytest.approx(np.array(slopes), abs=1e-4)


def test_no_moment_passes_the_normal_moment_condition():
    for layers, k in random_nodes(300):
        moments = one_node(layers, 5 * k)[MOMENTS]
        for face, sign in ((layers[:2], 1), (layers[2:], -1)):
            spare = [layer.moments[-1] for layer in face] - sign * moments[:2]
            assert spare.min() > -1e-8 and spare.prod() > moments[2] ** 2 - 1e-7


def test_a_node_is_symmetric_in_its_directions_and_faces():
    for layers, k in random_nodes(100):
        moments = one_node(layers, k)[MOMENTS]
        turned = one_node([layers[at] for at in (1, 0, 3, 2)], k[[1, 0, 2]])[MOMENTS]
        assert turned[[1, 0, 2]] == pytest.approx(moments, abs=1e-8)
        assert -one_node([*layers[2:], *layers[:2]], -k)[MOMENTS] == pytest.approx(moments, abs=1e-8)


def test_plain_bending_returns_the_law_of_the_layer():
    for layers, k in random_nodes(50):
        state = one_node(layers, [1 + abs(k[0]), 0, 0])
        assert state[MOMENTS] == pytest.approx([layers[0].moment(state[OPENINGS][0]), 0, 0])


@pytest.mark.parametrize("edges", SUPPORTS)
def test_the_uncracked_net_converges_to_the_plate_with_second_order(edges):
    panel = panel_of(edges, 1.5, 0.25)
    exact, errors = elastic_of(panel, 0.0).w_centre, []
    for cells in (16, 32):
        net = net_of(panel, cells)
        w = net.whole(net.at_nodes(grillage_of(net, [level(1.0)] * 4).elastic()[0]))
        errors.append(w[cells // 2, 3 * cells // 4] / exact - 1)
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.15) and abs(errors[1]) < 0.015


def test_the_clamped_limit_load_rises_with_the_net_towards_the_exact_one():
    loads = [limit_load(panel_of("2-2", 1.0), [1.0] * 4, cells) for cells in (16, 32, 64)]
    assert loads[0] < loads[1] < loads[2] < 42.851 < 1.003 * loads[2]


@pytest.mark.parametrize("cells", [8, 14, 32])
def test_the_simple_limit_load_is_exact_on_any_net(cells):
    assert limit_load(panel_of("0-0", 1.0), [1.0] * 4, cells) == pytest.approx(24, rel=5e-4)


def test_a_square_does_not_mind_being_turned():
    steel = np.array([6e-4, 4e-4, 9e-4, 5e-4])
    slabs = [
        Slab(panel_of(edges, 1.0), 7.0, 0.18, 0.15, layers, 7e-3, 9e-3, 2.5, -0.5)
        for edges, layers in (("2-1", steel), ("1-2", steel[[1, 0, 3, 2]]))
    ]
    one, other = (sag_of(MODEL, slab, 24) for slab in slabs)
    assert one.is_cracked.any() and one.w == pytest.approx(other.w.T, rel=1e-3)


@pytest.mark.parametrize(("system", "span"), [("simple", 4), ("simple", 6), ("end", 7), ("inner", 8)])
def test_a_strip_sags_like_the_beam_of_the_deflection_book(system, span):
    assert beam_over_strip(MODEL, system, [span], 9e-4) == pytest.approx([1], rel=0.03)


@pytest.mark.parametrize(("system", "start", "case"), [("end", 5.5, "B"), ("inner", 7, "B"), ("end", 5.2, "A")])
def test_near_first_cracking_lasting_cracks_close_most_of_the_gap_to_the_beam(system, start, case):
    model, spans = MODEL.replace(cracking=case), start + np.arange(8) / 10
    healed, lasting = (np.abs(beam_over_strip(model, system, spans, 5e-4, lasts) - 1) for lasts in (False, True))
    assert healed.max() > 0.1 and lasting.mean() < healed.mean() / 2


def test_under_the_plain_method_neither_strip_nor_beam_keeps_its_cracks():
    plain = atlas.DeflectionModel(concrete="C30/37", method="en-1992", cracking="B")
    assert beam_over_strip(plain, "end", [5.75, 6, 6.25], 5e-4) == pytest.approx([1] * 3, rel=0.03)


def test_lasting_cracks_add_nothing_to_a_slab_that_never_cracks():
    slab = Slab(panel_of("2-2", 1.0), 4.0, 0.2, 0.17, [5e-4] * 4, 6.6e-3, 8e-3, 2.5, -0.5)
    assert lasting_deflection(MODEL, slab) == pytest.approx(sag_of(MODEL, slab).w.max())


def test_each_layer_of_each_node_follows_the_law_that_is_chosen_for_it():
    net = net_of(panel_of("2-2", 1.0), 8)
    weak, strong = ([level(moment)] * 4 for moment in (1e-3, 1.0))
    where = np.random.default_rng(0).random((4, len(net.areas))) < 0.5
    grillage = grillage_of(net, strong).changed(where, weak)
    m_x, m_y, _ = grillage.respond(grillage.elastic()[0]).states[:, MOMENTS].T
    carried = np.array([m_x, m_y, -m_x, -m_y])
    assert carried[where].max() == pytest.approx(1e-3) and np.where(where, 0, carried).max(axis=1).min() > 5e-3


@pytest.mark.parametrize("steel", "ABC")
def test_a_strip_fails_like_the_beam_of_the_plastic_book(steel):
    plastic = atlas.PlasticModel()
    beam = {"span": 8, "b": 1, "h": 0.3, "d1": 0.04, "as1": 12e-4, "as_support": 12e-4}
    expected = atlas.load_path(plastic, concrete="C30/37", steel=steel, **beam).load[-1] / 8
    hinge = hinge_for(MODEL.replace(E_cm=plastic.concrete("C30/37").modulus), steel, 0.3, 0.26, 12e-4)
    path = load_path(strip("end", 200), [hinge] * 4, 8.0, 200, growth=1.05)
    assert 1000 * path.load_at(path.failure(8.0)) / 64 == pytest.approx(expected, rel=0.005)


def test_the_usable_load_grows_with_ductility_and_falls_with_slenderness():
    shares = []
    for steel in "ABC":
        path = load_path(panel_of("2-2", 1.0), [hinge_for(MODEL, steel, 1 / 0.85, 1.0, 0.005)] * 4, 15.0)
        shares.append([path.load_at(path.failure(span)) / path.yield_line_load for span in (15, 25, 45)])
    assert (np.diff(shares, axis=0) > 0).all() and (np.diff(shares, axis=1) < 0).all() and np.max(shares) < 1


def test_the_usable_load_does_not_depend_on_the_net_where_a_corner_has_little_steel():
    hinges = [hinge_for(MODEL, "A", 0.12, 0.09, area) for area in (6e-4, 2.4e-4) * 2]
    coarse, fine = (load_path(panel_of("0-0", 1.8), hinges, 5.0, cells) for cells in (24, 48))
    assert coarse.load_at(coarse.failure(5.0)) == pytest.approx(fine.load_at(fine.failure(5.0)), rel=0.02)


def test_a_layer_that_yields_as_it_cracks_carries_no_more_than_its_steel():
    hinge = hinge_for(MODEL, "B", 0.12, 0.09, 1.5e-4)
    path = load_path(panel_of("0-0", 1.0), [hinge] * 4, 4.0)
    assert isinstance(hinge, LightHinge) and hinge.is_ductile
    assert path.loads.max() <= 24 * 1.5e-4 * 540 * 0.09


def test_yield_lines_with_unequal_steel_bound_the_net_from_above():
    for edges in SUPPORTS:
        panel, moments = panel_of(edges, 1.5, 0.1), [1.0, 0.4, 1.5, 0.8]
        assert 0.85 < limit_load(panel, moments, 16) / yield_line_load(panel, moments) < 1.01


def test_random_paths_converge():
    shares = list(random_paths(15, seed=5))
    assert len(shares) == 15 and all(0 < share <= 1 for share in shares)


def test_other_commands_do_not_load_the_grillage():
    code = "import sys, atlas, atlas.cli.main; atlas.capacity; print(any('slabs.node' in name for name in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "False"
