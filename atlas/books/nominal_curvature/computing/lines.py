"""The lines of one column by nominal curvature, and the error of reading between them."""

import numpy as np

from atlas.books.common.chart import SMALL_PANEL
from atlas.books.common.lines import Lines
from atlas.books.common.margin_rule import MarginRule
from atlas.mechanics.codes.simplified import NOMINAL_CURVATURE
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.columns.resistance import capacity
from atlas.mechanics.columns.simplified.members import model_members, properties_of
from atlas.mechanics.columns.simplified.moments import moments_of
from atlas.tools.arrays import Arrays, Floats, Integers
from atlas.tools.sampling import sample
from atlas.tools.searching import bisect

_LEAST_FORCE = 1e-6
_BETWEEN_PANELS = np.array([0.0, 0.25, 0.5, 0.75, 1.0])
_BETWEEN_LINES = np.array([0.3, 0.7])
_ALONG_A_LINE = np.array([*np.linspace(0.03, 0.93, 13), 1.0])
_RESERVE = MarginRule(factor=1.25, step=0.001)
"""This study has a fixed grid of cases and no search, so a worse error can lie between them."""


def chart(column: Column, c: float, slenderness: Floats, omegas: Floats) -> Arrays:
    """The lines [panel, omega, point], and the margin for a reading between each panel and the one before it."""
    member = _NominalMember(column, c)
    panel, omega = (each.ravel() for each in np.meshgrid(slenderness, omegas, indexing="ij"))
    tips = member.tips(panel, omega)

    def evaluate(line: Integers, share: Floats) -> tuple[Floats, Floats, Integers]:
        n = share * tips[line]
        mu = member.first_order(panel[line], omega[line], n).clip(min=0)
        return np.where(share < 1, mu, 0.0), n, np.zeros(len(n), dtype=np.intp)

    points = sample(evaluate, len(tips), SMALL_PANEL)
    nu, mu = (points.padded(values).reshape(len(slenderness), len(omegas), -1) for values in (-points.y, points.x))
    margins = [_margin(member, Lines(omegas, nu, mu), slenderness, at) for at in range(len(slenderness))]
    return {"nu": nu, "mu": mu, "margin": np.array(margins)}


class _NominalMember:
    def __init__(self, column: Column, c: float) -> None:
        self.column, self.c = column, c

    def first_order(self, slenderness: Floats, omega: Floats, n: Floats) -> Floats:
        """What the imperfection and M_2 leave of M_Rd, by EN 1992-1-1:2004, 5.8.8.2, Eq. 5.31. It can be negative."""
        column, n, none = self.column, n.clip(min=_LEAST_FORCE), np.zeros((len(n), 2))
        length = np.outer(slenderness * column.radius_of_gyration, (1, 0))
        members = model_members(NOMINAL_CURVATURE, column, n, none, length, (1, 0), self.c)
        properties = properties_of([column]).take(members.column)
        # The slenderness limit would put steps into the lines, and depends on the end moments.
        moments = moments_of(NOMINAL_CURVATURE, column.rules, properties, members, omega, neglects=False)
        resistance = capacity(section_of(column), omega=omega, nu=-n, l0y_b=0, l0z_h=0).mu
        return np.nan_to_num(resistance, nan=-1.0) - (moments.imperfection + moments.second_order)[:, 0]

    def tips(self, slenderness: Floats, omega: Floats) -> Floats:
        return bisect(lambda n: self.first_order(slenderness, omega, n) >= 0, 0.0, 1.1 + 1.2 * omega, 15)[0]


def _margin(member: _NominalMember, lines: Lines, panels: Floats, after: int) -> float:
    before = max(after - 1, 0)
    omegas = (lines.omegas[:-1, None] + np.diff(lines.omegas)[:, None] * _BETWEEN_LINES).ravel()
    share, omega = (each.ravel() for each in np.meshgrid(_BETWEEN_PANELS, omegas))
    slenderness = panels[before] + share * (panels[after] - panels[before])
    n = np.outer(member.tips(slenderness, omega), _ALONG_A_LINE).ravel()
    share, omega, slenderness = (each.repeat(len(_ALONG_A_LINE)) for each in (share, omega, slenderness))
    mu = member.first_order(slenderness, omega, n).clip(min=0)
    low, high = (lines.omega(np.full(len(n), panel), -n, mu) for panel in (before, after))
    error = omega - np.where(share == 0, low, low + share * (high - low))
    return float(_RESERVE.margin(np.nanmax(error, initial=0.001)).round(9))
