"""A continuous member as single spans, for charts that know only those: one for each span, and one for each support."""

from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats

POSITIONS = ("end-of-two", "end-of-more", "inner")


class Fit(NamedTuple):
    """The factor on a span falls in a straight line with its elastic support moment over p L²."""

    start: float
    slope: float


_END, _INNER = range(2)
FITS = {
    "slab": (Fit(0.92, 1.07), Fit(0.83, 2.2)),
    "beam": (Fit(1.11, 3.0), Fit(0.90, 2.8)),
    "beam-partitions": (Fit(1.08, 1.3), Fit(1.0, 2.8)),
}
"""For end and inner spans: upper envelopes of 400 whole members. `scripts.beam_coverage` tries them on others."""
_CLAMPED = 1 / 8, 1 / 12
"""No greater moment is counted on."""
_LEAST_NEIGHBOUR = 2 / 3
"""A shorter one may be held at its far end, and then lowers the moment at the support no further."""


def support_moment(position: str, span_ratio: Floats, load_share: Floats) -> Floats:
    """M/(p L²) by the equation of three moments. Beyond a neighbour, the span itself comes again, fully loaded."""
    driving = (1 + load_share * span_ratio**3) / 4
    if position == "end-of-two":
        return driving / (2 + 2 * span_ratio)
    if position == "end-of-more":
        return driving / (2 + 3 * span_ratio)
    # Five spans: the outer supports take a part of the neighbours' restraint away.
    outer = 2 + 2 * span_ratio
    return driving * (outer - span_ratio) / (outer * (3 + 2 * span_ratio) - span_ratio**2)


def span_factor(kind: str, position: str, span_ratio: Floats, load_share: Floats) -> Floats:
    """The simple span that needs the same depth for its sag, over the real span.

    `span_ratio` and `load_share` are the neighbour's span and load over the span's own.
    """
    place = _INNER if position == "inner" else _END
    fit, moment = FITS[kind][place], support_moment(position, span_ratio, load_share)
    return fit.start - fit.slope * np.minimum(moment, _CLAMPED[place])


def support_factor(span_ratio: Floats | float) -> Floats:
    """The clamped end span with the same moment at the support, over the longer of the two spans beside it."""
    ratio = np.maximum(span_ratio, _LEAST_NEIGHBOUR)
    return np.sqrt(1 - ratio + ratio**2)
