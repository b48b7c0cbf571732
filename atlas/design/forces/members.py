"""Sort the stations into lines, one for each member and case, and refuse a line that is not a whole member."""

import logging
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from atlas.design.forces.choosing import listed
from atlas.design.forces.export import Export, Stations
from atlas.design.forces.layouts import FORCES
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.problems import InputError

_MOST_FAULTS = 20
_SAME_LENGTH = 0.01
_LEAST_CLEAR_SHARE = 0.7
"""At least this share of the length between the nodes lies between the beams."""

log = logging.getLogger("atlas")


class ForceLines:
    """Stations in the order of member and case. An array has one value a station, or one a line."""

    def __init__(self, export: Export, stations: Stations) -> None:
        self.export, self.stations = export, stations
        member, case = stations["member"], stations["case"]
        begins = np.r_[True, (member[1:] != member[:-1]) | (case[1:] != case[:-1])]
        self.first: Integers = np.flatnonzero(begins)
        self.last: Integers = np.r_[self.first[1:], len(stations)] - 1
        self.line: Integers = np.cumsum(begins) - 1
        """The line to which each station belongs."""
        self.member: Integers = member[self.first]
        self.case: Integers = case[self.first]
        self.is_envelope: Flags = np.array([bool(case.extreme) for case in export.cases])[self.case]
        """Whether its rows are extremes. It may then have several at each place."""

    @cached_property
    def span(self) -> Floats:
        return self.rise(self.stations["x"])

    def rise(self, values: Floats) -> Floats:
        return values[self.last] - values[self.first]

    def greatest(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self.first)

    def least(self, values: Floats) -> Floats:
        return np.minimum.reduceat(values, self.first)

    def greatest_at_place(self, values: Floats) -> Floats:
        """For each station, the greatest value of all that share its line and its x."""
        begins = np.r_[True, (np.diff(self.stations["x"]) != 0) | (np.diff(self.line) != 0)]
        return np.maximum.reduceat(values, np.flatnonzero(begins))[np.cumsum(begins) - 1]

    def following(self, values: Floats) -> Floats:
        """The value of the next station; at the end of a line, its own."""
        following = np.roll(values, -1)
        following[self.last] = values[self.last]
        return following

    def by_member(self, values: ArrayLike) -> Floats:
        """For each line, the sum over all lines of its member."""
        return np.bincount(self.member, np.asarray(values)).astype(float)[self.member]

    def greatest_by_member(self, values: Floats) -> Floats:
        """For each line, the greatest value of all lines of its member, but at least 0."""
        greatest = np.zeros(len(self.export.members))
        np.maximum.at(greatest, self.member, values)
        return greatest[self.member]

    def columns(self, where: Flags) -> str:
        return listed(self.export.members[member] for member in np.unique(self.member[where]))

    def complaints(self, where: Flags, why: str | Callable[[int], str]) -> list[str]:
        """One fault for each member, about the first of its lines that `where` marks."""
        marked = np.flatnonzero(where)
        lines = marked[np.unique(self.member[marked], return_index=True)[1]].tolist()
        faults = [
            f"{self.export.place(self.stations[self.first[line]])}: {why if isinstance(why, str) else why(line)}"
            for line in lines[:_MOST_FAULTS]
        ]
        return faults + [f"and {len(lines) - _MOST_FAULTS:,} more columns"] * (len(lines) > _MOST_FAULTS)

    def refuse(self, where: Flags, why: str | Callable[[int], str]) -> None:
        if where.any():
            raise InputError("\n".join(self.complaints(where, why)))


def lines_of(export: Export, chosen: Flags, lengths: Floats, *, may_bound: bool) -> ForceLines:
    """The chosen stations, each with its x, from start to end. `lengths` go by member, and may be NaN."""
    rows = np.flatnonzero(chosen)
    lines = ForceLines(
        export, export.stations[rows[np.lexsort([export.stations[key][rows] for key in ("case", "member")])]]
    )
    stations = lines.stations
    lines.refuse(
        (lines.greatest(stations["source"]) != lines.least(stations["source"])) & ~lines.is_envelope,
        lambda line: f"it stands in {export.sources[stations['source'][lines.last[line]]]} too; give only one of them",
    )
    _place(lines, lengths)
    stations[:] = stations[np.lexsort((stations["index"], stations["x"], lines.line))]
    _check_ends(lines, may_bound=may_bound)
    _check_span(lines, lengths)
    return lines


def warn_of_pieces(lines: ForceLines) -> None:
    """Nothing holds a column at a node through which all its internal forces pass unchanged."""
    starts, ends = (
        np.column_stack([lines.case, *(lines.stations[key][at].round(1) + 0.0 for key in FORCES)])
        for at in (lines.first, lines.last)
    )
    kinds = np.unique(np.vstack([starts, ends]), axis=0, return_inverse=True)[1].reshape(2, -1)
    goes_on = (np.isin(kinds[1], kinds[0]) | np.isin(kinds[0], kinds[1])) & (kinds[0] != kinds[1])
    if (is_piece := lines.by_member(~goes_on) == 0).any():
        log.warning(
            f"Caution: {lines.columns(is_piece)} look like pieces of longer columns, since their forces run on from "
            "one to the next. Each is designed alone; export a column as one member, from support to support."
        )


def _place(lines: ForceLines, lengths: Floats) -> None:
    stations = lines.stations
    has_only_nodes = lines.greatest(np.isnan(stations["x"]) & np.isnan(stations["share"])) > 0
    lines.refuse(
        has_only_nodes & (lines.last - lines.first != 1) & ~lines.is_envelope,
        "a table without stations needs two rows, for its start and its end; export it again, without envelopes",
    )
    starts = stations["node"][lines.first].astype(float)
    lines.refuse(
        has_only_nodes & (lines.by_member(starts) != starts * lines.by_member(np.ones_like(starts))),
        "its cases start at different nodes; export the table again, and do not sort it",
    )
    is_at_end = np.where(
        lines.is_envelope[lines.line], stations["node"] != starts[lines.line], np.diff(lines.line, prepend=-1) == 0
    )
    stations["share"] = np.where(has_only_nodes[lines.line], is_at_end, stations["share"])
    stations["x"] = np.where(np.isnan(stations["x"]), stations["share"] * lengths[stations["member"]], stations["x"])
    lines.refuse(
        np.isnan(lines.greatest(stations["x"])), "the table does not give its length; add 'length' to the sections"
    )


def _check_ends(lines: ForceLines, *, may_bound: bool) -> None:
    """Within a member, two rows at one place stand before and after a load. At an end they are two cases."""
    stations, x = lines.stations, lines.stations["x"]
    lines.refuse(lines.span <= 0, "it has only one station; export all stations of each combination, not extremes")
    differs = np.any([lines.following(stations[key]) != stations[key] for key in FORCES], axis=0)
    at_an_end = (x == x[lines.first][lines.line]) | (x == x[lines.last][lines.line])
    has_two_sets = lines.greatest(differs & at_an_end & (lines.following(x) == x)) > 0
    if may_bound:
        lines.is_envelope |= has_two_sets
    lines.refuse(
        has_two_sets & ~lines.is_envelope,
        "one end has two sets of forces, as in an envelope; export each combination under a name of its own, or give "
        "--bound-envelopes to design for the worst pairing of these forces",
    )


def _check_span(lines: ForceLines, lengths: Floats) -> None:
    span, longest = lines.span, lines.greatest_by_member(lines.span)
    lines.refuse(
        span < (1 - _SAME_LENGTH) * longest,
        lambda line: (
            f"its stations cover {span[line]:g} m, and {longest[line]:g} m in another case; export all "
            "stations of each combination, not extremes"
        ),
    )
    length = lengths[lines.member]
    least = _LEAST_CLEAR_SHARE if lines.export.layout.end_offsets else 1 - _SAME_LENGTH
    lines.refuse(
        (span < least * length) | (length < _LEAST_CLEAR_SHARE * span),
        lambda line: (
            f"its stations cover {span[line]:g} m, but its length is {length[line]:g} m; check the length, and export "
            "the column as one member, with all its stations"
        ),
    )
    if (differs := abs(span - length) > _SAME_LENGTH * length).any():
        log.warning(
            f"Assumed for {lines.columns(differs)}: the stations and the length differ by the depth of beams. The "
            "moments are those of the first and last station."
        )
