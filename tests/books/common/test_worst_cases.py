"""The search of the atlases' error study, on landscapes whose worst case is known."""

import numpy as np
import pytest

from atlas.books.common.worst_cases import Ranges, worst_cases


class Landscape:
    columns, loads = Ranges(*[(0, 0.3, 0.55, 1)] * 6), Ranges(*[(0, 0.5, 1)] * 3)

    def __init__(self, lack, start=(0,) * 6):
        self._lack, self._start = lack, start

    def starts(self):
        return np.array([self._start])

    def lacks(self, column, loads):
        yield np.zeros(len(loads), dtype=int), self._lack(column, loads)


def pocket_at(place):
    """Nothing leads to it: a hair beside its column, there is no lack."""
    return lambda column, loads: np.allclose(column, place) * (1 - np.abs(loads - (0.5, 0.2, 1)).sum(axis=1))


@pytest.mark.parametrize("place", [(1, 0, 1, 1, 0, 1), (0.3, 0.55, 1, 0.3, 0, 0.55)], ids=["corner", "chart"])
def test_a_pocket_where_edges_meet_is_found(place):
    landscape = Landscape(pocket_at(place), start=(0.3, 0.55, 1, 0.3, 0, 0.55))
    assert worst_cases(landscape, (1,), 200, 32, seed=0).lack[0] == pytest.approx(1, abs=0.02)


def test_the_climb_reaches_a_peak_between_the_kinks():
    def lack(column, loads):
        return 3 - np.abs(column - (0.4, 0.1, 0.8, 0.55, 1, 0.7)).sum() - np.abs(loads - 0.37).sum(axis=1)

    assert worst_cases(Landscape(lack), (1,), 400, 32, seed=0).lack[0] == pytest.approx(3, abs=0.05)


def test_a_search_starts_from_the_worst_cases_of_another():
    place = 0.3, 0.55, 1, 0.3, 0, 0.55
    hints = worst_cases(Landscape(pocket_at(place), start=place), (1,), 20, 32, seed=0)
    unaided, aided = (worst_cases(Landscape(pocket_at(place)), (1,), 20, 32, 1, given) for given in (None, hints))
    assert unaided.lack[0] == 0 and aided.lack[0] >= hints.lack[0] > 0.5
