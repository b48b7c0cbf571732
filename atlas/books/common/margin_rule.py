"""From the worst error that a study found to the margin that a reader adds."""

from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats


class MarginRule(NamedTuple):
    """No study tries every case, so its margin holds a reserve. Each study states its rule once, with the reason.

    With the factor 1.1, the allowance 0.002 and the step 0.005, a worst error of 0.02 makes 0.024, and so 0.025.
    """

    factor: float | Floats = 1.0
    allowance: float = 0.0
    """It is added after the factor, so that a study which found nothing still leaves a margin."""
    step: float = 0.0
    """The margin is rounded up to a multiple of it. Zero leaves the margin unrounded."""
    share_found: float = 1.0
    """The share of a peak that the study can be trusted to find, where that is known in place of a factor."""

    def margin(self, worst: float | Floats) -> Floats:
        margin = np.asarray(self.factor * worst / self.share_found + self.allowance)
        return self.step * np.ceil(margin / self.step - 1e-9) if self.step else margin
