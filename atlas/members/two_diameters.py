"""Which thinner bars may stand between the corner bars of a cage. Lengths are in m."""

LEAST_SHARE = 0.6
LEAST_STEP = 0.004
"""Bars that differ by less are mixed up on site."""

_SLACK = 1e-9


def may_stand_between(side: float, corner: float) -> bool:
    return LEAST_SHARE * corner - _SLACK <= side <= corner - LEAST_STEP + _SLACK
