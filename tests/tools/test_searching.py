"""The shared searches, on functions whose roots and minima are known."""

import numpy as np
import pytest

from atlas.tools.bracket import ILLINOIS, Bracket, false_position, narrowed
from atlas.tools.searching import golden_minimum


def width_after(steps, weight):
    bracket = Bracket(0.0, 2.0, 2.0, -6.0)
    for _ in range(steps):
        x = false_position(bracket)
        bracket = narrowed(bracket, x, 2 - x**3, weight)
        assert bracket.low <= 2 ** (1 / 3) <= bracket.high
    return bracket.high - bracket.low


def test_the_illinois_weight_closes_a_bracket_from_both_sides():
    assert width_after(9, ILLINOIS) < 1e-4 and width_after(9, 1.0) > 0.7


def test_golden_sections_find_a_minimum_inside_the_bracket_or_at_its_end():
    places = np.array([0.3, 0.9, -1.0])
    found = golden_minimum(lambda x: (x - places) ** 2, np.zeros(3), np.array([0.5, 0.5, 0.0]), np.ones(3), 30)
    assert found == pytest.approx([0.3, 0.9, 0.0], abs=1e-5)
