"""From the force tables of a frame program and a table of sections to a schedule."""

import logging
from collections.abc import Iterator

import numpy as np

from atlas.design.forces.choosing import CaseChoice, check_members, chosen_cases, listed
from atlas.design.forces.envelopes import with_envelopes_joined
from atlas.design.forces.export import Export
from atlas.design.forces.members import ForceLines, lines_of, warn_of_pieces
from atlas.design.forces.outlines import compare_sections
from atlas.design.forces.sections import FORCE_KEYS, Sections, Supports, title_of
from atlas.design.forces.statics import DesignForces, Trust, forces_of, make_internal
from atlas.design.forces.upright import starts_at_top
from atlas.design.forces.writing import ImportedRow, schedule_report
from atlas.design.headers import MOST_ROWS, QUASI_PERMANENT
from atlas.tabular.output import Report
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import InputError

_DECIMALS = 4

log = logging.getLogger("atlas")


def schedule_of(export: Export, sections: Sections, choice: CaseChoice, trust: Trust) -> Report:
    export = export.called(sections.lengths)
    _introduce(export, trust)
    if choice.quasi_permanent and any(title_of(key) in sections.header for key in QUASI_PERMANENT):
        raise InputError(f"{sections.source} has quasi-permanent forces; remove them, or --quasi-permanent")
    is_ultimate, is_quasi_permanent = chosen_cases(export, choice)
    is_column = np.array([member in sections.lengths for member in export.members])
    export = with_envelopes_joined(
        export, is_column, is_ultimate | is_quasi_permanent, may_bound=trust.bounded_envelopes
    )
    check_members(export, sections, skip_unlisted=choice.skip_unlisted)
    compare_sections(export, sections, trust)
    chosen = _stations_of(export, is_column, is_ultimate)
    if choice.quasi_permanent:
        chosen |= _stations_of(export, is_column, is_quasi_permanent)
    lengths, areas = (
        np.array([values.get(member, np.nan) for member in export.members])
        for values in (sections.lengths, sections.areas)
    )
    lines = lines_of(export, chosen, lengths, may_bound=trust.bounded_envelopes)
    make_internal(lines, areas, trust)
    warn_of_pieces(lines)
    is_whole, has_springs, *cantilevers = _supports(lines, sections)
    designed = is_ultimate[lines.case]
    forces = forces_of(lines, trust, is_whole & designed, starts_at_top(lines, sections, areas))
    _tell_of_bounds(lines, lines.is_envelope & designed, has_springs)
    lines.refuse(
        forces.is_levelled & designed & has_springs,
        "a transverse load that is not known to be even bends it, and no end moments can stand for that in a whole "
        "member with springs; export more stations, use the method model-column, or write its rows by hand",
    )
    keys, values = [*FORCE_KEYS], [forces.least_axial, *forces.moments]
    if (is_loaded := np.abs(forces.loads).sum(axis=0) > 0).any():
        log.info(f"An even transverse load bends {lines.columns(is_loaded)}: it is written as qz and qy.")
        keys += ["qz", "qy"]
        values = [forces.least_axial, *_with_loads(forces, np.array(cantilevers), lengths[lines.member])]
    if choice.quasi_permanent:
        keys += QUASI_PERMANENT
        values += _quasi_permanent(lines, forces, ~designed)
    rows = list(_rows(lines, designed, np.round([forces.greatest_axial, *values], _DECIMALS).T, sections))
    report = schedule_report(rows, keys, sections)
    _conclude(lines, designed & (forces.greatest_axial.round(_DECIMALS) > 0), len(rows))
    return report


def _stations_of(export: Export, is_column: Flags, is_chosen: Flags) -> Flags:
    members = export.stations["member"]
    chosen = is_column[members] & is_chosen[export.stations["case"]]
    if idle := [export.members[member] for member in np.setdiff1d(np.flatnonzero(is_column), members[chosen])]:
        cases = listed(export.cases[case].name for case in np.flatnonzero(is_chosen))
        raise InputError(f"{listed(export.sources)}: {listed(idle)} has none of the cases {cases}; export them too")
    return chosen


def _supports(lines: ForceLines, sections: Sections) -> Flags:
    """The fields of Supports, each for every line."""
    if not any(supports.is_whole for supports in sections.supports.values()):
        return np.zeros((len(Supports._fields), len(lines.first)), dtype=bool)
    export, known = lines.export, sections.supports
    names = (
        (export.members[member], export.cases[case].name) for member, case in zip(lines.member, lines.case, strict=True)
    )
    return np.array([known.get(name) or known.get((name[0], None), Supports()) for name in names]).T


def _tell_of_bounds(lines: ForceLines, is_bounded: Flags, has_springs: Flags) -> None:
    lines.refuse(
        is_bounded & has_springs,
        "no end moments are known to be safe for an envelope in a whole member that sways or has springs; use the "
        "method model-column, or write its rows by hand",
    )
    if is_bounded.any():
        names = listed(lines.export.cases[case].name for case in np.unique(lines.case[is_bounded]))
        log.warning(
            f"Bounded on the safe side: {names}. Each extreme of N acts with the greatest magnitude of each end "
            "moment, in single curvature. The table must hold a spectrum in both senses, plus and minus."
        )


def _with_loads(forces: DesignForces, is_cantilever: Flags, length: Floats) -> list[Floats]:
    """The moments, and then qz and qy. The load on a cantilever has the other sign, and adds to its bottom moment."""
    moments, loads = forces.moments.copy(), np.where(is_cantilever, -forces.loads, forces.loads) + 0.0
    moments[1::2] -= np.where(is_cantilever, np.nan_to_num(loads * length**2 / 2), 0.0)
    return [*moments, *loads]


def _quasi_permanent(lines: ForceLines, forces: DesignForces, is_quasi_permanent: Flags) -> list[Floats]:
    """For each line, the greatest compression, |My| and |Mz| among the quasi-permanent lines of its member."""
    sizes = -forces.least_axial, abs(forces.moments[:2]).max(axis=0), abs(forces.moments[2:]).max(axis=0)
    compression, *moments = (lines.greatest_by_member(np.where(is_quasi_permanent, size, 0)) for size in sizes)
    return [-compression, *moments]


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


def _rows(lines: ForceLines, designed: Flags, values: Floats, sections: Sections) -> Iterator[ImportedRow]:
    """A line's values are its greatest and least N, and its other forces."""
    members, cases = lines.export.members, lines.export.cases
    names = [case.full_name for case in cases]
    for line in np.flatnonzero(designed).tolist():
        column, case = members[lines.member[line]], lines.case[line]
        greatest, least, *others = values[line].tolist()
        section = column, cases[case].name if (column, cases[case].name) in sections.cells else None
        if section not in sections.cells:
            raise InputError(f"{sections.source}: column {column} has no row for case {names[case]}; add one")
        if lines.is_envelope[line]:
            by_suffix = {" (min N)": least, " (max N)": greatest}
        elif least < 0 < greatest:
            by_suffix = {"": least, " (tension)": greatest}
        else:
            by_suffix = {"": least if least < 0 else greatest}
        for suffix, axial in by_suffix.items():
            yield ImportedRow(section, names[case] + suffix, [axial, *others])


def _conclude(lines: ForceLines, in_tension: Flags, rows: int) -> None:
    counts = lines.by_member(np.ones(len(lines.first)))
    if (lacking := counts < len(np.unique(lines.case))).any():
        log.warning(f"Caution: some of the cases are missing for {lines.columns(lacking)}.")
    columns = len(np.unique(lines.member))
    log.info(f"The schedule has {rows:,} cases of {columns:,} columns. N is the greatest compression along each.")
    if in_tension.any():
        log.warning(f"There is tension in {lines.columns(in_tension)}: give 'atlas design' --compression negative.")
    if rows > MOST_ROWS:
        log.warning(f"Caution: 'atlas design' takes {MOST_ROWS:,} cases at a time; import fewer columns or cases.")
