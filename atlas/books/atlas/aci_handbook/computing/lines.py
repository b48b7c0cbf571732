"""One page: its lines are traced on the envelope, and then lowered until no reading falls short."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy.stats import qmc

from atlas.books.atlas.aci.config import Volume
from atlas.books.atlas.aci_handbook.computing.checks import MagnifiedSections, Section
from atlas.books.atlas.aci_handbook.computing.surfaces import Nodes, Surfaces
from atlas.books.atlas.aci_handbook.pages import RATIOS
from atlas.books.atlas.computing.tracing import refined
from atlas.books.atlas.handbook.computing.checks import Loads
from atlas.books.atlas.handbook.computing.envelope import BEYOND, Envelope
from atlas.books.atlas.handbook.computing.lowering import Reserve, holding, lack_of, lowered
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart, Frame
from atlas.mechanics.columns.ends import Pair
from atlas.tools.arrays import Arrays, Floats

_FIRST_POINTS, _ROUNDS, _POINTS_A_ROUND = 16, 3, 5
_SPARE_SHARES = 0.19, 0.25, 0.31, 0.37
"""Of the tip. A point that no kink of a magnifier needs goes here, among the notches."""
POINTS_A_LINE = _FIRST_POINTS + len(_SPARE_SHARES) + _ROUNDS * _POINTS_A_ROUND + 1

_FRAME_STEP = 0.02
_RESERVE = Reserve(1.3)
_COMBED, _CLIMBS, _PARENTS, _CHILDREN = 2200, 2, 60, 6
"""For each panel: the loads that are spread over the notches, the climbs, and the parents and children of each."""
_SHARES_OF_T = (0, 0.08, 0.42, 0.58, 0.92, 1), (0, 0, 0.22, 0.78, 1, 1)
_SHARES_OF_K = (0, 0.85, 1), (0, 0.28, 0.55)
"""So many of these loads lie below each value. phi changes most quickly beside an axis."""
_STRIDE = np.array([0.015, 0.04, 0.006])
"""In t, as a share of omega, and in K."""
_NEAR, _IN_A_POCKET = 0.004, Reserve(1.5)
"""A load that reads less than this share beyond its need lies in a pocket, whose bottom may be deeper."""
_BELOW_THE_TIP = 0.9999
"""P_n,max cuts a line off level. Its corner lies a hair lower, so that each force has one moment."""


def page_lines(
    needs: Sequence[Arrays],
    volume: Volume,
    sections: Sequence[Section],
    nodes: Nodes,
    slenderness: Pair,
    cuts: tuple[float, ...],
    omega_per_ratio: float,
) -> Arrays:
    """`needs` holds the surfaces of the sections."""
    omegas = omega_per_ratio * np.array(RATIOS)
    check = MagnifiedSections([volume.column(*section) for section in sections], Surfaces(needs, nodes), slenderness)
    envelope = Envelope([check], cuts, omegas[-1])
    traced = _traced(envelope, cuts, omegas, check.forces_at_the_limit(omegas))
    chart, lack = lowered(traced, envelope, _RESERVE)
    chart = _combed(chart, check)
    force, moment = chart.frame.load(chart.places)
    return {
        "force": force.astype(np.float32),
        "moment": moment.astype(np.float32),
        "frame_force": np.array(chart.frame.force),
        "frame_moment": np.array(chart.frame.moment),
        "lack": np.array(lack),
    }


def _traced(envelope: Envelope, cuts: tuple[float, ...], omegas: Floats, kinks: Floats) -> EnvelopeChart:
    """`kinks` are forces [line, kink] that get a point, since a chord across them would give too much moment."""
    t, omega = np.array(cuts)[:, None, None], omegas[:, None]
    root_of_moment = partial(envelope.root_of_moment, t, omega)
    # The notches lie in the lower half.
    tip = envelope.at(t, omega, np.array([BEYOND])).force
    force = _BELOW_THE_TIP * tip * np.linspace(0, 1, _FIRST_POINTS) ** 1.3
    is_needed = (kinks < force[..., -1:]) & ~np.tril(np.isclose(kinks[..., None], kinks[:, None]), -1).any(axis=-1)
    force = np.sort(np.concatenate([force, np.where(is_needed, kinks, tip * _SPARE_SHARES)], axis=-1))
    force, root = refined(force, root_of_moment(force), root_of_moment, _ROUNDS, _POINTS_A_ROUND)
    force, moment = np.concatenate([force, tip], axis=-1), np.concatenate([root**2, 0 * tip], axis=-1)
    frame = Frame(*(_FRAME_STEP * np.ceil(values.max() / _FRAME_STEP) for values in (force, moment)))
    return EnvelopeChart(cuts, omegas, frame, frame.place(force, moment))


def _combed(chart: EnvelopeChart, check: MagnifiedSections) -> EnvelopeChart:
    """A notch moves with t and omega, and leaves narrow pockets between the panels and the lines.

    They stand out only once the wide ones are closed. So the lowered chart is combed with many more loads, and
    the search climbs from the worst of them after each move.
    """
    random, panels = np.random.default_rng(1), len(chart.cuts)
    least, most = (0, chart.omegas[0], 0), (chart.cuts[-1], chart.omegas[-1], np.inf)
    t, steel, force = qmc.Halton(3, scramble=False).random(panels * _COMBED).T
    omega = np.interp(steel, np.linspace(0, 1, len(chart.omegas)), chart.omegas)
    places = np.column_stack([np.interp(t, *_SHARES_OF_T), omega, np.interp(force, *_SHARES_OF_K)])
    for _ in range(1 + _CLIMBS):
        t, omega, force = (places := places.clip(least, most)).T
        loads = Loads(t, omega, *check.reached(Loads(t, omega, force, np.full(len(t), np.inf))))
        lack = lack_of(chart, loads)
        worst = np.argsort(-lack / omega)
        near = worst[: np.count_nonzero(lack / omega > -_NEAR) + 1]
        chart = holding(chart, loads.take(near), lack[near], _IN_A_POCKET)
        parents = places[worst[: panels * _PARENTS]].repeat(_CHILDREN, axis=0)
        steps = _STRIDE * random.normal(size=parents.shape)
        steps[:, 1] *= parents[:, 1]
        places = parents + steps
    return chart
