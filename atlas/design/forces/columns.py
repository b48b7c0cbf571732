"""The columns of an export with their sections: what a schedule and a table of loads both start from."""

import logging
from pathlib import Path
from typing import NamedTuple

import numpy as np

from atlas.design.forces.choosing import MemberChoice, listed
from atlas.design.forces.completing import with_the_model
from atlas.design.forces.export import Export
from atlas.design.forces.members import ForceLines, lines_of, warn_of_pieces
from atlas.design.forces.model import label_of
from atlas.design.forces.outlines import compare_sections
from atlas.design.forces.sections import FORCE_KEYS, Sections, Supports, TypedSections, sections_of
from atlas.design.forces.statics import DesignForces, Trust, make_internal
from atlas.design.forces.upright import starts_at_top
from atlas.tabular.records import Record
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import InputError

DECIMALS = 4

log = logging.getLogger("atlas")


class Columns(NamedTuple):
    export: Export
    sections: Sections

    @property
    def is_column(self) -> Flags:
        """For each member."""
        return np.array([member in self.sections.lengths for member in self.export.members])

    def stations_of(self, is_chosen: Flags) -> Flags:
        """Those of the columns in the chosen cases."""
        export, is_column = self.export, self.is_column
        members = export.stations["member"]
        chosen = is_column[members] & is_chosen[export.stations["case"]]
        if idle := [export.members[member] for member in np.setdiff1d(np.flatnonzero(is_column), members[chosen])]:
            cases = listed(export.cases[case].name for case in np.flatnonzero(is_chosen))
            raise InputError(f"{listed(export.sources)}: {listed(idle)} has none of the cases {cases}; export them too")
        return chosen

    def lines(self, chosen: Flags, trust: Trust, has_weight: Flags) -> tuple[ForceLines, Flags]:
        """The chosen stations with our signs, and whether each line starts at its top. `has_weight` goes by case."""
        areas = self._by_member(self.sections.areas)
        lines = lines_of(self.export, chosen, self._by_member(self.sections.lengths), may_bound=trust.bounded_envelopes)
        make_internal(lines, areas, trust, has_weight[lines.case])
        warn_of_pieces(lines)
        return lines, starts_at_top(lines, self.sections, areas)

    def supports(self, lines: ForceLines) -> Flags:
        """The fields of Supports, each for every line."""
        export, known = self.export, self.sections.supports
        if not any(supports.is_whole for supports in known.values()):
            return np.zeros((len(Supports._fields), len(lines.first)), dtype=bool)
        pairs = zip(lines.member, lines.case, strict=True)
        names = ((export.members[member], export.cases[case].name) for member, case in pairs)
        return np.array([known.get(name) or known.get((name[0], None), Supports()) for name in names]).T

    def written_forces(self, lines: ForceLines, forces: DesignForces) -> tuple[list[str], list[Floats]]:
        """The keys and values of N and the moments, and of qz and qy if a column has such a load.

        The load on a whole cantilever has the other sign, and adds to its bottom moment.
        """
        if not (is_loaded := np.abs(forces.loads).sum(axis=0) > 0).any():
            return [*FORCE_KEYS], [forces.least_axial, *forces.moments]
        log.info(f"An even transverse load bends {lines.columns(is_loaded)}: it is written as qz and qy.")
        is_cantilever, length = self.supports(lines)[-2:], self._by_member(self.sections.lengths)[lines.member]
        moments, loads = forces.moments.copy(), np.where(is_cantilever, -forces.loads, forces.loads) + 0.0
        moments[1::2] -= np.where(is_cantilever, np.nan_to_num(loads * length**2 / 2), 0.0)
        return [*FORCE_KEYS, "qz", "qy"], [forces.least_axial, *moments, *loads]

    def _by_member(self, values: dict[str, float]) -> Floats:
        return np.array([values.get(member, np.nan) for member in self.export.members])


def columns_of(export: Export, typed: TypedSections, choice: MemberChoice, trust: Trust, out: Path | None) -> Columns:
    typed = _with_labels(typed, export)
    names = {record.values["column"] for record in typed.records}
    # Storey and label let a column schedule show one position through all storeys.
    labels = {label_of(member.texts) for member in export.modelled if member.has_section}
    export = export.called(names).called(names | labels)
    _introduce(export, trust)
    sections = sections_of(with_the_model(export, typed, choice, is_across=export.is_across(trust.depth_along)), out)
    compare_sections(export, sections, trust)
    return Columns(export, sections)


def _with_labels(typed: TypedSections, export: Export) -> TypedSections:
    """A row with the column C7 and the storey Story1 means the member Story1 C7."""
    known = set(export.members).union(*export.aliases)
    records = []
    for place, values in typed.records:
        label = label_of(values | {"label": values["column"]})
        records.append(Record(place, values | {"column": label} if label in known else values))
    return typed._replace(records=records)


def warn_of_missing_cases(lines: ForceLines) -> None:
    counts = lines.by_member(np.ones(len(lines.first)))
    if (lacking := counts < len(np.unique(lines.case))).any():
        log.warning(f"Caution: some of the cases are missing for {lines.columns(lacking)}.")


def _introduce(export: Export, trust: Trust) -> None:
    layout = export.layout
    axes = ("2", "3") if layout.depth_along == "2" else ("y", "z")
    if trust.depth_along not in (None, *axes):
        raise InputError(f"--depth-along {trust.depth_along}: the local axes of {layout.name} are {' and '.join(axes)}")
    if export.other_axes and trust.depth_along is None:
        raise InputError(
            f"{export.other_axes}, so the depth h may not lie along the local axis {layout.depth_along}; look it up in "
            f"the model, and give --depth-along {' or '.join(axes)}"
        )
    depth_along = trust.depth_along or layout.depth_along
    roles = ("My", "Mz") if depth_along == layout.depth_along else ("Mz", "My")
    about_y, about_z = ("-" * (role in layout.reversed) + layout.word(role) for role in roles)
    compression = trust.compression or layout.compression
    kind = "end actions, whose signs change at the start node" if layout.end_actions else "internal forces"
    log.info(
        f"Read {len(export.stations):,} rows of {layout.name} from {listed(export.sources)}.\n"
        f"Assumed: these are {kind}, of first order and without imperfections; compression is {compression}.\n"
        f"Assumed: the depth h lies along the local axis {depth_along}, so My is {about_y} of the table, and Mz is "
        f"{about_z}."
    )
    if export.summaries:
        log.info(f"Left out as extremes and totals: {export.summaries:,} rows.")
