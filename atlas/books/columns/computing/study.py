"""The error study of one cell: what a reader gets from the printed lines, against the exact omega."""

from typing import NamedTuple

import numpy as np

from atlas.books.columns.computing.study_cases import Region
from atlas.books.columns.computing.study_cells import (
    EXTREMES,
    MAP_BINS,
    READINGS,
    SEARCH_ROUNDS,
    SEARCH_STARTS,
    SEARCH_TRIALS,
    lattice_points,
)
from atlas.books.common.lines import ChartCuts, Lines, corner_weights
from atlas.books.common.margin_rule import MarginRule
from atlas.tools.arrays import Arrays, Floats

_RESERVE = MarginRule(factor=1.1, allowance=0.002, step=0.005)
"""The search climbs from many starts, but may still stop a little short of a peak. The book prints these figures."""


class Corner(NamedTuple):
    """How one page of a cell is printed."""

    cuts: Floats
    symmetric: bool


def study(
    needed: list[Arrays], region: Region, corners: tuple[Corner, ...], omegas: Floats, angles: Floats, bands: Floats
) -> Arrays:
    """`needed` has the lines of each corner at `angles`, and then their envelopes if the book prints those."""
    pages = [
        ChartCuts(
            Lines(omegas, *(lines[name][np.isin(angles, cuts)] for name in ("nu", "mu"))), cuts, symmetric=symmetric
        )
        for lines, (cuts, symmetric) in zip(needed, corners, strict=False)
    ]
    reader = _Reader(region, pages, [Lines.of(omegas, lines) for lines in needed[len(corners) :]])
    points = region.lattice(lattice_points(len(region.ranges)))
    cases, errors = reader.errors(points)
    results = _statistics(cases, errors, bands) | {"map": _map(points, errors["interpolated"][0])}

    found_cases, found_errors = reader.errors(_search(reader, points, reader.risk(errors), len(omegas) - 1))
    cases = {name: np.append(cases[name], found_cases[name]) for name in cases}
    errors = {name: np.append(errors[name], found_errors[name], axis=1) for name in READINGS}
    peaks = _statistics(cases, errors, bands)
    margin = _RESERVE.margin(max(reader.risk(errors).max(), 0))
    return results | {"greatest": peaks["greatest"], "worst_case": peaks["worst_case"], "margin": margin.round(9)}


class _Reader(NamedTuple):
    region: Region
    pages: list[ChartCuts]
    envelopes: list[Lines]

    def errors(self, points: Floats, *, all_readings: bool = True) -> tuple[dict[str, Floats], dict[str, Floats]]:
        """For each reading [choice, point], omega read less omega exact. NaN where a needed line is missing."""
        cases = self.region.cases(points)
        read = {name: np.zeros((2 if name == "neighbour" else 1, len(points))) for name in READINGS}
        for number, (_, weight) in enumerate(corner_weights(points[:, 3:])):
            page, used = self.pages[number], weight > 0
            nu, mu, psi = (cases[name][used] for name in ("nu", "mu", "psi"))
            before, after, share = page.neighbours(psi)
            sides = np.stack([page.lines.omega(before, nu, mu), page.lines.omega(after, nu, mu)]) + 0 * share
            read["interpolated"][:, used] += weight[used] * ((1 - share) * sides[0] + share * sides[1])
            # The last corner in use is the most slender one, with the greatest cover and creep.
            read["neighbour"][:, used] = sides
            read["less-favourable"][:, used] = np.maximum(read["less-favourable"][:, used], sides.max(axis=0))
            if self.envelopes or all_readings:
                lines, cuts = (self.envelopes[number], 1) if self.envelopes else (page.lines, len(page.angles))
                greatest = np.max([lines.omega(np.full(len(nu), cut), nu, mu) for cut in range(cuts)], axis=0)
                read["envelope"][:, used] += weight[used] * greatest
        return cases, {name: omega - cases["omega"] for name, omega in read.items()}

    def risk(self, errors: dict[str, Floats]) -> Floats:
        """The under-design in the readings that the book's margin is for."""
        least = np.fmin(errors["interpolated"][0], errors["envelope"][0] if self.envelopes else np.nan)
        return np.nan_to_num(-least, nan=-1.0)


def _search(reader: _Reader, points: Floats, risk: Floats, gaps: int) -> Floats:
    """Climb from the worst points, taken from all gaps between lines, by ever shorter random steps."""
    order = np.argsort(-risk, kind="stable")
    _, firsts = np.unique((points[order, 0] * gaps).astype(int), return_index=True)
    spread = np.sort(firsts)[: SEARCH_STARTS // 2]
    starts = order[
        np.concatenate([spread, np.setdiff1d(np.arange(SEARCH_STARTS), spread)[: SEARCH_STARTS - len(spread)]])
    ]
    best, best_risk = points[starts], risk[starts]
    generator = np.random.default_rng(0)
    reach = np.array([0.6 / gaps, 0.05, 0.12] + [0.35] * (points.shape[1] - 3))
    for shrink in 0.75 ** np.arange(SEARCH_ROUNDS):
        steps = generator.normal(size=(SEARCH_STARTS, SEARCH_TRIALS, len(reach))) * reach * shrink
        # Ridges run along the axes, so each step leaves some of them alone.
        trials = reader.region.snapped(best[:, None] + steps * (generator.random(steps.shape) < 0.6))
        _, errors = reader.errors(trials.reshape(-1, len(reach)), all_readings=False)
        trial_risk = reader.risk(errors).reshape(SEARCH_STARTS, SEARCH_TRIALS)
        winners = np.arange(SEARCH_STARTS), trial_risk.argmax(axis=1)
        better = trial_risk[winners] > best_risk
        best[better], best_risk[better] = trials[winners][better], trial_risk[winners][better]
    return best


def _statistics(cases: dict[str, Floats], errors: dict[str, Floats], bands: Floats) -> Arrays:
    shape = (len(READINGS), len(bands) - 1)
    counts = {name: np.zeros(shape, dtype=np.int32) for name in ("cases", "unreadable")}
    share, mean, greatest = (np.zeros((*shape, len(EXTREMES))) for _ in range(3))
    worst = np.full((*shape, len(EXTREMES), len(cases)), np.nan)
    band_of = np.clip(np.searchsorted(bands, cases["psi"]) - 1, 0, len(bands) - 2)
    for place in np.ndindex(shape):
        in_band = np.flatnonzero((band_of == place[1]) & np.isfinite(cases["mu"]))
        found = errors[READINGS[place[0]]][:, in_band]
        readable = np.isfinite(found).all(axis=0)
        counts["cases"][place], counts["unreadable"][place] = len(in_band), (~readable).sum()
        in_band, found = in_band[readable], found[:, readable]
        for extreme, sign in enumerate((1, -1)):
            if (of_sign := sign * found > 0).any():
                at = (*place, extreme)
                share[at], mean[at] = of_sign.sum() / len(found), found[of_sign].mean()
                greatest[at] = sign * (sign * found).max()
                worst[at] = [cases[name][in_band[(sign * found).max(axis=0).argmax()]] for name in cases]
    return counts | {"count": share, "mean": mean, "greatest": greatest, "worst_case": worst}


def _map(points: Floats, errors: Floats) -> Floats:
    """The least error in each tenth of the way to the tip and of the range of omega."""
    least = np.full((MAP_BINS, MAP_BINS), np.nan)
    bins = (points[:, :2] * MAP_BINS).astype(int)
    np.fmin.at(least, (bins[:, 1], bins[:, 0]), errors)
    return least
