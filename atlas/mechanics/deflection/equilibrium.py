"""The moments of a continuous beam whose cracks, creep and shrinkage redistribute them."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.statics import Statics
from atlas.mechanics.deflection.stiffening import Response, beyond_state_i, second_jump
from atlas.tools.arrays import Floats
from atlas.tools.problems import ConvergenceError
from atlas.tools.searching import root

_MOST_STEPS = 60
_SETTLED = 1e-7
"""The last correction, as a share of the cracking moment."""
_NUDGE = 1e-6


class Reached(NamedTuple):
    """The greatest moments of both signs that each station has had. Its cracks stay."""

    sagging: Floats | float = 0.0
    hogging: Floats | float = 0.0

    def including(self, moments: Floats) -> "Reached":
        """`moments` has a row for each pattern of load."""
        return Reached(np.maximum(self.sagging, moments.max(axis=0)), np.maximum(self.hogging, -moments.min(axis=0)))


class BendingLaw(NamedTuple):
    """How each cell of a beam bends at one age."""

    model: DeflectionModel
    statics: Statics
    sagging: Response
    hogging: Response
    reached: Reached = Reached()

    def cracked(self, moments: Floats) -> tuple[Floats, Floats]:
        """The share of each cell that is cracked and open, at the bottom and at the top."""
        bottom, top = (
            np.minimum(_share_above(np.maximum(signed, earlier), response.m_cr), _share_above(signed, 0.0))
            for signed, earlier, response in zip(
                (moments, -moments), self.reached, (self.sagging, self.hogging), strict=True
            )
        )
        return bottom, top

    def curvature(self, moments: Floats) -> Floats:
        """A cell in which the law jumps takes each side by its share, so the result is continuous in the moments."""
        mean, sags = self.statics.means(moments), _share_above(moments, 0.0)
        total = 0 * mean
        for sign, response, share, cracked in zip(
            (1, -1), (self.sagging, self.hogging), (sags, 1 - sags), self.cracked(moments), strict=True
        ):
            magnitude = np.maximum(sign * mean, 0)
            added = self._beyond_state_i(response, sign * moments, magnitude)
            total += sign * (magnitude * response.flexibility_i + share * response.warping_i + cracked * added)
        return total

    def _beyond_state_i(self, response: Response, moments: Floats, mean: Floats) -> Floats:
        def at(moment: Floats) -> Floats:
            return np.add(*beyond_state_i(self.model, response, moment))

        if (jump := second_jump(self.model, response)) is None:
            return at(mean)
        share = _share_above(moments, jump)
        return share * at(np.maximum(mean, (1 + 1e-9) * jump)) + (1 - share) * at(np.minimum(mean, (1 - 1e-9) * jump))

    def moments(self, released: Floats) -> Floats:
        """For each row of `released`, the moments that leave no kink over a support.

        The curvature rises with the moment, so the complementary energy is convex. Newton's method finds its
        minimum, with each step cut back to where the energy stops falling.
        """
        moments, scale = self.statics.elastic(released), float(np.min(self.sagging.m_cr))
        for _ in range(_MOST_STEPS):
            curvature = self.curvature(moments)
            tangent = (self.curvature(moments + _NUDGE * scale) - curvature) / (_NUDGE * scale)
            tangent = np.maximum(tangent, np.minimum(self.sagging.flexibility_i, self.hogging.flexibility_i))
            step = self.statics.correction(self.statics.gaps(curvature), tangent)
            if not (unsettled := np.abs(step).max(axis=-1) > _SETTLED * scale).any():
                return moments
            moments[unsettled] += self._shortened(moments[unsettled], step[unsettled])
        raise ConvergenceError("the moments of a continuous beam did not settle. Please report this case.")

    def _shortened(self, moments: Floats, step: Floats) -> Floats:
        weights = self.statics.means(step) * self.statics.widths

        def fall(share: Floats) -> Floats:
            return -np.sum(self.curvature(moments + share[:, None] * step) * weights, axis=-1)

        whole = np.ones(len(step))
        return np.nan_to_num(root(fall, 0 * whole, whole, 0.02), nan=1.0)[:, None] * step


def _share_above(values: Floats, level: Floats | float) -> Floats:
    """The share of each cell that lies above the level. The values run straight along it."""
    high, low = np.maximum(values[..., 1:], values[..., :-1]), np.minimum(values[..., 1:], values[..., :-1])
    return np.clip((high - level) / np.maximum(high - low, 1e-12), 0, 1)
