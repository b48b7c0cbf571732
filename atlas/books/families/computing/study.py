"""The errors of reading one page, and of reading between it and the next ones, against the function itself."""

from typing import NamedTuple

import numpy as np

from atlas.books.common.margin_rule import MarginRule
from atlas.books.families.family import Curves
from atlas.books.families.reading.lines import Between, Reader, rows_only
from atlas.tools.arrays import Arrays, Flags, Floats

WAYS = ("on-page", "between-pages")
READINGS = ("interpolated", "at-border")
EXTREMES = ("unsafe", "safe")

_RESERVE = MarginRule(factor=1.15)
"""The search can stop short of a narrow peak, such as one at first cracking. The book prints this figure."""

Span = tuple[str, float, float]


class _Errors(NamedTuple):
    points: Floats
    unsafe: Floats
    safe: Floats
    """Both are magnitudes, NaN where nothing can be read. A reading where no result exists is infinitely unsafe."""
    at_border: Flags


class Study(NamedTuple):
    curves: Curves
    reader: Reader
    relative: bool
    spans: tuple[Span, ...]

    @property
    def identity(self) -> str:
        return self.curves.identity + repr(self[1:])

    def inputs(self, points: Floats) -> tuple[Between, Floats, dict[str, Floats]]:
        """Points are shares of x, of the lines, and of the spans."""
        lines, rows = self.curves.lines, self.curves.x.values
        position = points[:, 1] * (len(lines.values) - 1)
        if not lines.is_continuous:
            position = np.minimum(np.floor(points[:, 1] * len(lines.values)), len(lines.values) - 1)
        others = {
            key: low + share * (high - low) for (key, low, high), share in zip(self.spans, points.T[2:], strict=True)
        }
        return Between(position.astype(np.intp), position % 1), rows[0] + points[:, 0] * (rows[-1] - rows[0]), others

    def line_values(self, line: Between) -> Floats:
        """A word is given by its number."""
        values = self.curves.lines.values
        position = line.before + line.share
        return position if self.curves.lines.is_words else np.interp(position, np.arange(len(values)), values)

    def errors(self, pages: list[Arrays], points: Floats) -> _Errors:
        """Where the book prints a table as well, the worse of both readings counts."""
        curves, (line, x, others) = self.curves, self.inputs(points)
        exact, _ = (
            curves.on_lines(line.before, x, **others)
            if curves.lines.is_words
            else curves.at(self.line_values(line), x, **others)
        )
        sources = [pages, [rows_only(page, curves.x.values) for page in pages]] if curves.x.is_table else [pages]
        readings = [self.reader.read(source, list(points.T[2:]), line, x) for source in sources]
        read = np.array([reading.value for reading in readings])
        excess = (exact - read) / (np.maximum(np.abs(read), 1e-12) if self.relative else 1.0)
        short = self.reader.safer * excess if self.reader.safer else np.abs(excess)
        short = np.where(np.isfinite(read) & np.isnan(exact), np.inf, short)
        at_border = np.any([reading.at_border for reading in readings], axis=0)
        return _Errors(points, np.fmax.reduce(short).clip(0), np.fmax.reduce(-short).clip(0), at_border)


def study(pages: list[Arrays], between: Study) -> Arrays:
    """`pages` are the corners of the cell. Without a next page on any axis, the second way stays empty."""
    ways = [_measured(between._replace(spans=()), pages[:1])]
    ways.append(
        _measured(between, pages) if between.spans else {name: np.nan * array for name, array in ways[0].items()}
    )
    length = 2 + len(between.spans)
    for way in ways:
        way["worst_case"] = np.pad(
            way["worst_case"], [(0, 0), (0, length - way["worst_case"].shape[1])], constant_values=np.nan
        )
    return {name: np.array([way[name] for way in ways], dtype=float) for name in ways[0]}


def _searched(study: Study, pages: list[Arrays]) -> _Errors:
    """All cases that were tried, starting with the even lattice."""
    # Importing scipy.stats takes half a second, which a query would spend for nothing.
    from scipy.stats import qmc

    effort, sequence = study.curves.effort, qmc.Halton(2 + len(study.spans), scramble=False)
    # Stretched and clipped, so that the edges of the cell get their share of the points.
    lattice = (1.1 * sequence.random(effort.lattice + 1)[1:] - 0.05).clip(0, 1)
    # The stored points crowd where a line kinks or cracks, and so do the greatest errors.
    stored, rows = np.concatenate([page["x"][np.isfinite(page["value"])] for page in pages]), study.curves.x.values
    crowded = np.quantile(np.append((stored - rows[0]) / (rows[-1] - rows[0]), (0, 1)), lattice[:, 0])
    found = study.errors(pages, np.vstack([lattice, *[np.column_stack([crowded, lattice[:, 1:]])] * effort.is_refined]))
    generator = np.random.Generator(np.random.PCG64(0))
    for reach in effort.reaches:
        worst = [
            np.argsort(-np.nan_to_num(size, nan=-1), kind="stable")[:count]
            for size, count in zip((found.unsafe, found.safe), effort.climbers, strict=True)
        ]
        starts = np.repeat(found.points[np.concatenate(worst)], effort.offspring, axis=0)
        steps = reach * generator.uniform(-2, 2, starts.shape) * [1, 2, *[5] * len(study.spans)]
        more = study.errors(pages, (starts + steps).clip(0, 1))
        found = _Errors._make(np.concatenate(pair) for pair in zip(found, more, strict=True))
    return found


def _measured(study: Study, pages: list[Arrays]) -> Arrays:
    found, effort = _searched(study, pages), study.curves.effort
    even = _Errors._make(array[: effort.lattice] for array in found)
    greatest, mean, count, cases = [], [], [], []
    for at_border in (False, True):
        tried, spread = ((errors.at_border == at_border) & ~np.isnan(errors.unsafe) for errors in (found, even))
        greatest.append([size[tried].max() if tried.any() else np.nan for size in (found.unsafe, found.safe)])
        mean.append((even.unsafe + even.safe)[spread].mean() if spread.any() else np.nan)
        count.append(spread.sum())
        line, x, others = study.inputs(found.points[[np.where(tried, found.unsafe, -1).argmax()]])
        cases.append(np.where(tried.any(), np.concatenate([x, study.line_values(line), *others.values()]), np.nan))
    size = 1.0 if study.relative else np.nanmax(np.abs(pages[0]["value"]), initial=0)
    margin = _RESERVE.margin(np.nanmax(found.unsafe, initial=0)) + (effort.tolerance + effort.allowance) * size
    results = {"margin": margin, "greatest": greatest, "mean": mean, "cases": count, "worst_case": cases}
    return {name: np.array(value, dtype=float) for name, value in results.items()}
