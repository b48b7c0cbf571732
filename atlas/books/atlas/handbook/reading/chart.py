"""What the eye takes from a page: omega between two lines, by the shortest way across."""

from typing import NamedTuple

import numpy as np

from atlas.books.atlas.reading.ruler import PrintedChart
from atlas.books.common.lines import Lines
from atlas.tools.arrays import Arrays, Floats, Integers

Places = np.ndarray[tuple[int, ...], np.dtype[np.complex128]]
"""Points in a panel: x + iy, where the frame runs from 0 to 1 both ways."""


class Frame(NamedTuple):
    """The ends of a page's scales. That of the moment is one of square roots, which spreads the small moments."""

    force: float
    moment: float

    def place(self, force: Floats, moment: Floats) -> Places:
        return np.sqrt(moment / self.moment) + 1j * force / self.force

    def load(self, places: Places) -> tuple[Floats, Floats]:
        """The force and the moment."""
        return self.force * places.imag, self.moment * places.real**2


class Crossing(NamedTuple):
    """The way from the line inside a load to the line outside it. Both are the first line for a load within that."""

    lines: Integers
    """[inner or outer, load]"""
    pieces: Integers
    """The same for the straight piece of each line that lies nearest."""
    share: Floats
    """Of the way, at the load. NaN beyond the last line."""
    length: Floats
    """As a share of the frame."""


class EnvelopeChart(PrintedChart):
    """Each line is a chain of straight pieces on paper, from the axis of the moment to that of the force."""

    def __init__(self, cuts: tuple[float, ...], omegas: Floats, frame: Frame, places: Places) -> None:
        """`places` is [cut, line, point]."""
        force, moment = frame.load(places)
        super().__init__(cuts, Lines(omegas, -force, moment))
        self._drawn = Lines(omegas, -places.imag, places.real)
        self.omegas, self.frame, self.places = omegas, frame, places

    @classmethod
    def stored(cls, cuts: tuple[float, ...], omegas: tuple[float, ...], arrays: Arrays) -> "EnvelopeChart":
        frame = Frame(float(arrays["frame_force"]), float(arrays["frame_moment"]))
        force, moment = (arrays[name][: len(cuts)].astype(float) for name in ("force", "moment"))
        return cls(cuts, np.array(omegas), frame, frame.place(force, moment))

    def on_cut(self, cut: Integers, force: Floats, moment: Floats) -> Floats:
        crossing = self.crossing(cut, force, moment)
        inner, outer = self.omegas[crossing.lines]
        return inner + crossing.share * (outer - inner)

    def crossing(self, cut: Integers, force: Floats, moment: Floats) -> Crossing:
        load, count = self.frame.place(force, moment), len(self.omegas)
        beside = self._drawn.moment(cut[:, None], np.arange(count), -load.imag[:, None]) - load.real[:, None]
        outer = ((beside < 0) * np.arange(1, count + 1)).max(axis=1)
        lines = np.array([outer - 1, outer]).clip(0, count - 1)
        chains = self.places[cut, lines]
        distances = _distances(chains, load[:, None])
        pieces = distances.argmin(axis=-1)
        # At the bottom of a panel, where the shortest way would leave it, the eye follows the edge.
        is_at_the_edge = (pieces[1] == 0) & (distances[1, :, 0] >= np.abs(load - chains[1, :, 0]))
        level = np.abs(beside[np.arange(len(load)), lines])
        inward, outward = np.where(is_at_the_edge & (load.imag < chains[0, :, -1].imag), level, distances.min(axis=-1))
        share = np.where(outer < count, inward / np.maximum(inward + outward, 1e-12), np.nan)
        return Crossing(lines, pieces, share, np.where(outer > 0, inward + outward, np.inf))


def _distances(chains: Places, points: Places) -> Floats:
    """From each point to each straight piece of its chain."""
    pieces, ways = np.diff(chains), points - chains[..., :-1]
    along = (ways * pieces.conj()).real / np.maximum(pieces.real**2 + pieces.imag**2, 1e-24)
    return np.abs(ways - along.clip(0, 1) * pieces)
