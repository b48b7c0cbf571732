"""One page: its lines are traced on the envelope, and then lowered until no reading falls short."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy.stats import qmc

from atlas.books.atlas.computing.tracing import refined
from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.atlas.handbook.computing.checks import EndCheck, Loads, PageColumns
from atlas.books.atlas.handbook.computing.envelope import BEYOND, Envelope
from atlas.books.atlas.handbook.computing.lowering import Reserve, holding, lack_of, lowered
from atlas.books.atlas.handbook.folding import GREATEST_REDUCTION
from atlas.books.atlas.handbook.pages import Page
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart, Frame
from atlas.books.atlas.reading.ruler import CUTS
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Floats

_FIRST_POINTS, _ROUNDS, _POINTS_A_ROUND = 15, 2, 6
POINTS_A_LINE = _FIRST_POINTS + _ROUNDS * _POINTS_A_ROUND

_FRAME_STEP = 0.02
_CLIFFS_AT_THE_TIPS, _CLIFFS_ON_THE_PAGE = 14.0, 20.0
"""In S_1."""
_RESERVE_AT_CLIFFS = 3.0
_RESERVE_OF_SECTIONS = 1.5
"""A section has a sharp kink wherever a bar starts to yield."""
_LOADS_AT_THE_FOOT, _RESERVE_AT_THE_FOOT = 110, 2.5
_STEEL_AT_THE_FOOT, _FORCE_AT_THE_FOOT = 0.25, 0.09
"""Where the foot ends, in omega and as a share of the tip."""
_RESERVE_OF_THE_ENDS = 1.1
"""The ends are ruled out for moments that are so much greater, since they are tried only on the lines."""


def page_lines(
    needs: Sequence[Arrays],
    page: Page,
    column: Column,
    classes: tuple[str, ...],
    creep: float,
    lines: tuple[float, ...],
) -> Arrays:
    """`needs` holds the softness of the classes, `creep` is the greatest phi_ef, and `lines` are their omegas."""
    softness = dict(zip(classes, needs[0]["softness"].tolist(), strict=True))
    columns, omegas = PageColumns(page, column, softness, creep), np.array(lines)
    envelope = Envelope(columns.members(), page.cuts, omegas[-1], kinked=(ends := columns.ends()))
    chart, lack = lowered(_traced(envelope, page.cuts, omegas), envelope, _reserve(page))
    chart = _with_a_safe_foot(chart, envelope)
    force, moment = chart.frame.load(chart.places)
    by_cut = {"force": force, "moment": moment, "clear": _clear_eccentricity(chart, ends)}
    return {
        **{name: _filled_up(values) for name, values in by_cut.items()},
        "frame_force": np.array(chart.frame.force),
        "frame_moment": np.array(chart.frame.moment),
        "lack": np.array(lack),
    }


def _reserve(page: Page) -> Reserve:
    """Where bars yield just as a column buckles, its capacity has cliffs that lie between the columns that are tried.

    They start at the tips of the lines, and spread over the page as it gets more slender.
    """
    if page.form != MEMBERS:
        return Reserve(_RESERVE_OF_SECTIONS)
    s_1 = page.slenderness[0]
    return Reserve(max(s_1 / _CLIFFS_ON_THE_PAGE, 1.0) ** 2, _RESERVE_AT_CLIFFS if s_1 > _CLIFFS_AT_THE_TIPS else 1.0)


def _traced(envelope: Envelope, cuts: tuple[float, ...], omegas: Floats) -> EnvelopeChart:
    t, omega = np.array(cuts)[:, None, None], omegas[:, None]
    root_of_moment = partial(envelope.root_of_moment, t, omega)
    # On a scale of square roots a line starts and ends like an ellipse.
    force = envelope.at(t, omega, np.array([BEYOND])).force * np.sin(np.linspace(0, np.pi / 2, _FIRST_POINTS)) ** 1.5
    root = np.pad(root_of_moment(force[..., :-1]), [(0, 0), (0, 0), (0, 1)])
    force, root = refined(force, root, root_of_moment, _ROUNDS, _POINTS_A_ROUND)
    frame = Frame(*(_FRAME_STEP * np.ceil(values.max() / _FRAME_STEP) for values in (force, root**2)))
    return EnvelopeChart(cuts, omegas, frame, frame.place(force, root**2))


def _with_a_safe_foot(chart: EnvelopeChart, envelope: Envelope) -> EnvelopeChart:
    """Under a small force the lines of little steel run flat, and the shortest way across them can read too little.

    That corner is a small part of the page, which gets few loads of the main search.
    """
    t, steel, force = qmc.Halton(3, scramble=False).random(_LOADS_AT_THE_FOOT * len(chart.cuts)).T
    # Half of them stand on the panels themselves, where no interpolation in t adds to a reading.
    cuts = np.repeat(chart.cuts, 2)
    t = np.interp(t, np.linspace(0, 1, len(cuts)), cuts)
    omega = np.interp(steel, (0, 1), np.sqrt(np.clip((0, _STEEL_AT_THE_FOOT), *chart.omegas[[0, -1]]))) ** 2
    loads = envelope.at(t, omega, _FORCE_AT_THE_FOOT * force**2)
    return holding(chart, loads, lack_of(chart, loads), Reserve(_RESERVE_AT_THE_FOOT))


def _clear_eccentricity(chart: EnvelopeChart, ends: Sequence[EndCheck]) -> Floats:
    """For each cut, the mu/nu up to which the ends carry any moments whose equivalent one was entered."""
    force, moment = chart.frame.load(chart.places)
    t, omega, _ = np.broadcast_arrays(np.array(chart.cuts)[:, None, None], chart.omegas[:, None], force)
    greater = GREATEST_REDUCTION * _RESERVE_OF_THE_ENDS * moment
    loads, is_clear = Loads(*(values.ravel() for values in (t, omega, force, greater))), (force > 0).ravel()
    for check in ends:
        is_clear[is_clear] = check.carries(loads.take(is_clear))
    # The points of a line run towards its tip, and only those behind the last that fails count.
    is_clear = np.logical_and.accumulate(is_clear.reshape(force.shape)[..., ::-1], axis=-1)[..., ::-1]
    eccentricity = np.where(is_clear, moment / np.maximum(force, 1e-12), 0).max(axis=-1).min(axis=-1)
    return np.floor(1000 * eccentricity) / 1000 * bool(ends)


def _filled_up(by_cut: Floats) -> Floats:
    """All pages of a table have the same number of cuts."""
    missing = np.full((len(CUTS) - len(by_cut), *by_cut.shape[1:]), np.nan)
    return np.concatenate([by_cut, missing]).astype(np.float32)
