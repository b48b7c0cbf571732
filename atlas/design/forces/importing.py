"""From the combinations of a frame program to a schedule."""

import logging
from collections.abc import Iterator

import numpy as np

from atlas.design.forces.choosing import CaseChoice, chosen_cases, listed
from atlas.design.forces.columns import DECIMALS, Columns, warn_of_missing_cases
from atlas.design.forces.envelopes import with_envelopes_joined
from atlas.design.forces.members import ForceLines
from atlas.design.forces.sections import Sections, title_of
from atlas.design.forces.statics import DesignForces, Trust, forces_of
from atlas.design.forces.writing import ImportedRow, schedule_report
from atlas.design.headers import MOST_ROWS, QUASI_PERMANENT
from atlas.tabular.output import Report
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import InputError

log = logging.getLogger("atlas")


def schedule_of(columns: Columns, choice: CaseChoice, trust: Trust) -> Report:
    export, sections = columns
    if choice.quasi_permanent and any(title_of(key) in sections.header for key in QUASI_PERMANENT):
        raise InputError(f"{sections.source} has quasi-permanent forces; remove them, or --quasi-permanent")
    is_ultimate, is_quasi_permanent = chosen_cases(export, choice)
    is_chosen = is_ultimate | is_quasi_permanent
    export = with_envelopes_joined(export, columns.is_column, is_chosen, may_bound=trust.bounded_envelopes)
    columns = Columns(export, sections)
    chosen = columns.stations_of(is_ultimate)
    if choice.quasi_permanent:
        chosen |= columns.stations_of(is_quasi_permanent)
    lines, starts_at_top = columns.lines(chosen, trust, is_chosen)
    is_whole, has_springs, *_ = columns.supports(lines)
    designed = is_ultimate[lines.case]
    forces = forces_of(lines, trust, is_whole & designed, starts_at_top)
    _tell_of_bounds(lines, lines.is_envelope & designed, has_springs)
    lines.refuse(
        forces.is_levelled & designed & has_springs,
        "a transverse load that is not known to be even bends it, and no end moments can stand for that in a whole "
        "member with springs; export more stations, use the method model-column, or write its rows by hand",
    )
    keys, values = columns.written_forces(lines, forces)
    if choice.quasi_permanent:
        keys += QUASI_PERMANENT
        values += _quasi_permanent(lines, forces, ~designed)
    rows = list(_rows(lines, designed, np.round([forces.greatest_axial, *values], DECIMALS).T, sections))
    report = schedule_report(rows, keys, sections)
    _conclude(lines, designed & (forces.greatest_axial.round(DECIMALS) > 0), len(rows))
    return report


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


def _quasi_permanent(lines: ForceLines, forces: DesignForces, is_quasi_permanent: Flags) -> list[Floats]:
    """For each line, the greatest compression, |My| and |Mz| among the quasi-permanent lines of its member."""
    sizes = -forces.least_axial, abs(forces.moments[:2]).max(axis=0), abs(forces.moments[2:]).max(axis=0)
    compression, *moments = (lines.greatest_by_member(np.where(is_quasi_permanent, size, 0)) for size in sizes)
    return [-compression, *moments]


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
    warn_of_missing_cases(lines)
    columns = len(np.unique(lines.member))
    log.info(f"The schedule has {rows:,} cases of {columns:,} columns. N is the greatest compression along each.")
    if in_tension.any():
        log.warning(f"There is tension in {lines.columns(in_tension)}: give 'atlas design' --compression negative.")
    if rows > MOST_ROWS:
        log.warning(f"Caution: 'atlas design' takes {MOST_ROWS:,} cases at a time; import fewer columns or cases.")
