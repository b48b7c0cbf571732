"""The statics of a beam over any number of rigid supports, on stations along its whole length.

Moments are given at the stations, and curvatures as the mean of each cell between two. Both lie along the last axis.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Flags, Floats, Integers

ENDS = ("pin", "clamp", "free")

_CELLS = 240
"""For each span. With them a deflection is within 0.1 % of its limit."""


class Load(NamedTuple):
    """A force that is spread evenly from `start` to `end`, or stands at one place. Both run from the left end."""

    start: float
    end: float
    force: float


class Statics:
    """A joint is an end of a span. Every joint is supported, except at a free end."""

    def __init__(self, spans: Floats, ends: tuple[str, str], places: Sequence[float] = ()) -> None:
        self.spans, self.ends = spans, ends
        self.joints = np.append(0.0, np.cumsum(spans))
        even = np.interp(np.arange(_CELLS * len(spans) + 1) / _CELLS, np.arange(len(self.joints)), self.joints)
        # A station under each point load keeps the peak of the moment.
        self.x = np.union1d(even, [place for place in places if np.abs(even - place).min() > 1e-9])
        self.widths, self.middles = np.diff(self.x), self.means(self.x)
        self.span_of: Integers = np.searchsorted(self.joints, self.middles) - 1
        self.hats = np.array([np.interp(self.x, self.joints, unit) for unit in np.eye(len(self.joints))])
        """The moments from a unit moment at each joint."""

    @staticmethod
    def means(values: Floats) -> Floats:
        return (values[..., 1:] + values[..., :-1]) / 2

    @cached_property
    def takes_moment(self) -> Flags:
        return np.array([self.ends[0] == "clamp", *[True] * (len(self.spans) - 1), self.ends[1] == "clamp"])

    @cached_property
    def redundants(self) -> Floats:
        """The hats of the joints whose moments equilibrium leaves open."""
        is_open = self.takes_moment.copy()
        is_open[[root for end, root in zip(self.ends, (1, -2), strict=True) if end == "free"]] = False
        return self.hats[is_open]

    @cached_property
    def support_of(self) -> Integers:
        """For each cell, the nearest joint of its span that takes a moment."""
        left = self.span_of
        is_right = self.middles > self.means(self.joints)[left]
        return left + np.where(
            self.takes_moment[left] == self.takes_moment[left + 1], is_right, ~self.takes_moment[left]
        )

    def released(self, loads: Sequence[Load]) -> Floats:
        """For each span, the moments from the loads on it, with a hinge at each redundant joint."""
        moments = np.zeros((len(self.spans), len(self.x)))
        for span, (left, right) in enumerate(zip(self.joints[:-1], self.joints[1:], strict=True)):
            x = np.clip(self.x, left, right)
            for start, end, force in self._parts(loads, span):
                to_left, to_right = force * ((start + end) / 2 - left), force * (right - (start + end) / 2)
                reached = np.clip(x, start, end)
                share = (reached - start) / (end - start) if end > start else x > start
                moments[span] += to_right * (x - left) / (right - left) - force * share * (x - (start + reached) / 2)
                if span == 0 and self.ends[0] == "free":
                    moments[span] -= to_right * self.hats[1]
                if span == len(self.spans) - 1 and self.ends[1] == "free":
                    moments[span] -= to_left * self.hats[-2]
        return moments

    def _parts(self, loads: Sequence[Load], span: int) -> list[Load]:
        left, right = self.joints[span : span + 2]
        parts = []
        for start, end, force in loads:
            low, high = max(start, left), min(end, right)
            if high > low:
                parts.append(Load(low, high, force * (high - low) / (end - start)))
            elif start == end and np.searchsorted(self.joints[1:-1], start) == span:
                parts.append(Load(start, end, force))
        return parts

    def gaps(self, curvature: Floats) -> Floats:
        """The kinks at the redundant joints."""
        return (curvature * self.widths) @ self.means(self.redundants).T

    def correction(self, gaps: Floats, flexibility: Floats) -> Floats:
        """The moments that close those kinks, where each cell has the given curvature from a unit moment."""
        hats = self.means(self.redundants)
        matrix = (hats * (flexibility * self.widths)[..., None, :]) @ hats.T
        return -np.linalg.solve(matrix, gaps[..., None])[..., 0] @ self.redundants

    def elastic(self, released: Floats) -> Floats:
        """The moments with one stiffness throughout."""
        return released + self.correction(self.gaps(self.means(released)), np.ones_like(self.widths))

    def deflection(self, curvature: Floats) -> Floats:
        """It counts downwards. The curvatures must leave no kinks."""
        slope = _running(-curvature * self.widths)
        w = _running(self.means(slope) * self.widths)
        first = np.searchsorted(self.x, self.joints[int(self.ends[0] == "free")])
        last = np.searchsorted(self.x, self.joints[-1 - int(self.ends[1] == "free")])
        tilt = slope[..., first] if first == last else (w[..., last] - w[..., first]) / (self.x[last] - self.x[first])
        return w - w[..., [first]] - tilt[..., None] * (self.x - self.x[first])

    def in_cells(self, values: Floats) -> Floats:
        """The greater of each cell's two stations, and the greatest along all other axes."""
        return np.maximum(values[..., 1:], values[..., :-1]).reshape(-1, len(self.widths)).max(axis=0)

    def by_span(self, in_cells: Floats) -> Floats:
        return np.maximum.reduceat(in_cells, np.searchsorted(self.span_of, np.arange(len(self.spans))))

    def by_support(self, in_cells: Floats) -> Floats:
        """The greatest value among the cells of each joint, and at least zero."""
        greatest = np.zeros(len(self.joints))
        np.maximum.at(greatest, self.support_of, in_cells)
        return greatest


def _running(steps: Floats) -> Floats:
    return np.concatenate([0 * steps[..., :1], np.cumsum(steps, axis=-1)], axis=-1)
