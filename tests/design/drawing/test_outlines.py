from math import cos, pi, sin

import numpy as np
import pytest

from atlas.design.designs import Built
from atlas.design.drawing.outlines import section_outline
from atlas.mechanics.columns.column import Column
from atlas.members.load_case import real_column
from atlas.members.reinforcing import ColumnLinks, PlacedBar

LINKS = ColumnLinks(0.008, 0.24, 0.14, 0.4, 0.14)


def bar(y, z, diameter):
    return PlacedBar(y, z, diameter, pi * diameter**2 / 4)


def outline_with(bars, links=LINKS, sides=(0.5, 0.3), **keys):
    column = Column(code="en-2004", concrete="C30/37", cover_z=0.1, **({"layout": "corners"} | keys))
    return section_outline(real_column(column, sides, (3, 3)), Built(tuple(bars), [], links))


def rectangle(side_diameter=0.016):
    bars = [bar(y, z, 0.025) for y in (-0.1, 0.1) for z in (-0.2, 0.2)]
    bars += [bar(y, 0, side_diameter) for y in (-0.1, 0.1)]
    return outline_with(bars, LINKS._replace(ties=((4, 5),)))


def ring(links=LINKS, **keys):
    bars = [bar(0.2 * sin(k * pi / 4), 0.2 * cos(k * pi / 4), 0.02) for k in range(8)]
    return outline_with(bars, links, (0.5, 0.5), **({"shape": "circle", "layout": "ring"} | keys))


def test_the_lengths_of_a_link_and_a_cross_tie_are_those_worked_by_hand():
    outline = rectangle()
    # Three corners of 90° and two hooks of 135° make one and a half turns.
    assert outline.link.length == pytest.approx(2 * (0.2 + 0.4) + 1.5 * pi * 0.033 + 2 * 0.08)
    assert outline.ties[0].length == pytest.approx(0.2 + 0.75 * pi * 0.024 + 2 * 0.08)
    assert outline.cover == pytest.approx(0.05 - 0.0125 - 0.008)


def test_a_ring_overlaps_up_to_a_bar_and_a_spiral_has_no_hooks():
    assert ring().link.length == pytest.approx(1.125 * pi * 0.428 + 0.75 * pi * 0.028 + 2 * 0.08)
    assert ring(LINKS._replace(is_spiral=True)).link.length == pytest.approx(pi * 0.428)


@pytest.mark.parametrize("make", [rectangle, lambda: rectangle(0.025), ring, lambda: ring(shape="annulus", hole=0.6)])
def test_bent_steel_cuts_no_bar_and_keeps_the_cover(make):
    outline = make()
    for bent in outline.bent_bars:
        corners = bent.points @ (1, 1j)
        assert np.abs(np.diff(corners)).sum() == pytest.approx(bent.length, rel=1e-3)
        points = np.linspace(corners[:-1], corners[1:], 50).ravel()
        for one in outline.bars:
            assert np.abs(points - complex(one.y, one.z)).min() > (one.diameter + bent.diameter) / 2 - 4e-4
        assert np.abs(points).min() >= outline.hole / 2
    y, z = np.abs(outline.link.points).T
    depths = outline.h / 2 - np.hypot(y, z) if outline.is_round else np.minimum(outline.b / 2 - y, outline.h / 2 - z)
    assert depths.min() - outline.link.diameter / 2 == pytest.approx(outline.cover)


def test_without_bars_only_the_concrete_is_known():
    outline = outline_with([])
    assert (outline.b, outline.h, outline.bars, outline.bent_bars) == (0.3, 0.5, (), ())
