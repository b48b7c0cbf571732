"""The trial's foldings are the code's own rules, and its reading is no less than the steel of `atlas design`."""

from itertools import product

import numpy as np
import pytest

from atlas.books.atlas.aci.computing.measure import exact_ratio
from atlas.mechanics.codes import aci
from scripts import aci_one_page
from scripts.aci_one_page import ONE_PAGE, length_factor, read_ratio
from scripts.designed_rows import design_of

ROUND = {"shape": "circle", "layout": "ring", "b": 0.45, "h": 0.45, "confinement": "spiral"}
LIMITED = {"l0_about_y": 6.0, "l0_about_z": 6.0, "N": -1400, "My_top": 5, "My_bottom": 5, "Mz_top": 0, "Mz_bottom": 0}


def design(**changes):
    row = {"code": "aci-318", "fc": "5ksi", "fy": "60ksi", "layout": "corners", "b": 0.4, "h": 0.5, "d1": "55mm"}
    row |= {"l0_about_y": 4.5, "l0_about_z": 4.5, "beta_dns": 0.6, "N": -2000}
    row |= {"My_top": 260, "My_bottom": 190, "Mz_top": 95, "Mz_bottom": 70} | changes
    return design_of(row)


def test_the_pages_are_few_enough():
    assert ONE_PAGE.pages(is_round=False) <= 200
    assert ONE_PAGE.pages(is_round=True) <= 80


def test_the_folded_length_reaches_the_limit_with_the_real_one_and_magnifies_no_less_before():
    for beta_dns, end_ratio in product((0, 0.6, 1), (-1, -0.4, 0, 0.5, 1)):
        c_m, k = np.array(aci.moment_factor(end_ratio)), length_factor(beta_dns, end_ratio)
        critical = 1 / (1 + beta_dns)
        force = np.linspace(0, 1, 20) * aci.STIFFNESS_PHI * critical * (1 - c_m / aci.MOMENT_LIMIT)
        real, folded = aci.magnifier(c_m, force, critical), aci.magnifier(np.ones(()), force, 1 / k**2)
        assert (folded >= real - 1e-12).all()
        assert (real[-1], folded[-1]) == pytest.approx((1.4, 1.4))
        assert k**2 == pytest.approx((1 + beta_dns) / (2 + end_ratio))


@pytest.mark.parametrize(
    ("changes", "most"),
    [
        ({}, 1.45),
        ({"My_bottom": -190, "Mz_bottom": -70, "l0_about_y": 7.0, "l0_about_z": 7.0}, 1.6),
        ({"l0_about_y": 2.0, "l0_about_z": 2.0, "My_top": 400}, 1.45),
        (ROUND | {"N": -1500, "My_top": 250}, 1.45),
        (LIMITED, 1.0001),
    ],
)
def test_the_page_gives_the_steel_of_atlas_design_or_a_little_more(changes, most):
    found = design(**changes)
    needed = found.steel / found.case.area
    assert exact_ratio(found.case) == pytest.approx(needed, rel=1e-3)
    assert needed > 0.011
    assert 1 - 1e-4 <= read_ratio(ONE_PAGE, found.case) / needed <= most


def test_the_notch_of_phi_is_not_cut_across():
    section = {"fc": "3.98ksi", "h": 0.8, "d1": "40mm", "l0_about_y": 1.0, "l0_about_z": 1.0}
    found = design(**section, N=-2283, My_top=1285, Mz_top=0, Mz_bottom=0)
    assert 1 <= read_ratio(ONE_PAGE, found.case) * found.case.area / found.steel < 1.05


@pytest.mark.parametrize("changes", [{"fc": "9ksi"}, {"d1": "110mm"}, {"l0_about_z": 22.0}, {"N": -9000}, {"N": 100}])
def test_a_column_off_the_pages_has_no_answer(changes):
    assert np.isnan(read_ratio(ONE_PAGE, design(**changes).case))


def test_the_search_finds_lines_that_are_too_bold(monkeypatch):
    any_column = aci_one_page.any_column
    # Spirals of 4 ksi need few sections, which keeps the test quick.
    monkeypatch.setattr(aci_one_page, "any_column", lambda genes: any_column(np.array([0.6, 0.2, *genes[2:]])))

    def least():
        (case,) = aci_one_page.weakest_columns(ONE_PAGE, 100, np.random.default_rng(0))
        return read_ratio(ONE_PAGE, case) / exact_ratio(case)

    assert least() >= 1 - 1e-4
    monkeypatch.setattr(aci_one_page, "LOWERING", 0.95)
    assert least() < 0.99
