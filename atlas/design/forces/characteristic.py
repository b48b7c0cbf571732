"""From the load cases of a frame program to a table of loads, which `atlas combine` reads."""

import logging
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from atlas.design.forces.categories import Classed, LoadChoice, classed_cases
from atlas.design.forces.choosing import CaseChoice, case_names, is_named, listed
from atlas.design.forces.columns import DECIMALS, Columns, warn_of_missing_cases
from atlas.design.forces.export import Export
from atlas.design.forces.members import ForceLines
from atlas.design.forces.sections import FORCE_KEYS, Sections, title_of
from atlas.design.forces.statics import DesignForces, Trust, superposable_forces
from atlas.design.forces.writing import ImportedRow, try_reading
from atlas.design.headers import CREEP, QUASI_PERMANENT
from atlas.mechanics.codes.grades import is_aci
from atlas.members.combinations import EXCLUSIVE, PERMANENT, SNOW, WIND
from atlas.tabular.output import Cell, Report
from atlas.tools.arrays import Flags
from atlas.tools.problems import InputError

log = logging.getLogger("atlas")


def loads_of(columns: Columns, choice: CaseChoice, loads: LoadChoice, trust: Trust) -> Report:
    export, sections = columns
    if any(case for _, case in sections.cells):
        raise InputError(
            f"{sections.source}: a row holds for all load cases of its column here; remove the header case"
        )
    if (analysis := export.model.saying(export.layout.second_order)) and not trust.imbalance:
        raise InputError(
            f"{listed(export.sources)}: the model says '{analysis}', so its forces hold second-order effects, which "
            "cannot be superposed; run it again in first order, or vouch for the forces with --allow-imbalance"
        )
    is_all_aci = all(is_aci(record.values) for record in sections.records.values())
    classed = classed_cases(export, choice, loads, is_aci=is_all_aci)
    reversible = _reversible(export, classed, loads)
    _tell(export, classed, reversible)
    indices = np.arange(len(export.cases))
    is_permanent = np.isin(indices, [index for index, row in classed.items() if row.category == PERMANENT])
    columns.stations_of(is_permanent)
    lines, starts_at_top = columns.lines(columns.stations_of(np.isin(indices, list(classed))), trust, is_permanent)
    forces = superposable_forces(lines, trust, is_permanent[lines.case], starts_at_top)
    keys, values = columns.written_forces(lines, forces)
    rows: list[list[Cell]] = []
    for member, case, line in zip(
        lines.member.tolist(), lines.case.tolist(), np.round(values, DECIMALS).T, strict=True
    ):
        column, name, (category, action, way) = export.members[member], export.cases[case].full_name, classed[case]
        cells = [_spelt(category), action, way, *sections.cells[column, None]]
        rows.append([column, name, *cells, *(line + 0.0).tolist()])
        if case in reversible:
            rows.append([column, f"{name} reversed", *cells, *(0.0 - line).tolist()])
    _try_sections(lines, forces, is_permanent[lines.case], sections)
    warn_of_missing_cases(lines)
    log.info(
        f"The table has {len(rows):,} load cases of {len(sections.cells):,} columns, for 'atlas combine'. N is that of "
        "the end which the permanent loads compress most."
    )
    if (pulled := forces.least_axial.round(DECIMALS) > 0).any():
        log.info(f"A load case pulls at {lines.columns(pulled)}: give 'atlas combine' --compression negative.")
    return Report("loads", ["column", "case", *Classed._fields, *sections.header, *map(title_of, keys)], rows)


def _try_sections(lines: ForceLines, forces: DesignForces, is_permanent: Flags, sections: Sections) -> None:
    """A fault in a section is told now, when it can be traced to its source. The permanent loads stand in for all."""
    keys, values = [*FORCE_KEYS], [forces.least_axial, *forces.moments]
    if sections.given_keys & set(CREEP) - {"phi_ef"}:
        keys, values = [*keys, *QUASI_PERMANENT], [*values, forces.least_axial, *forces.moments[::2]]
    names = (lines.export.members[member] for member in lines.member[is_permanent])
    by_line = np.array(values).T[is_permanent].tolist()
    try_reading(
        [ImportedRow((name, None), PERMANENT, row) for name, row in zip(names, by_line, strict=True)], keys, sections
    )


def _spelt(category: str) -> str:
    return category.upper() if len(category) == 1 else category


def _reversible(export: Export, classed: Mapping[int, Classed], loads: LoadChoice) -> set[int]:
    indices = {index for index in classed if is_named(export.cases[index], loads.reversible)}
    if joint := [export.cases[index] for index in sorted(indices) if classed[index].cases != EXCLUSIVE]:
        raise InputError(
            f"--reverse: {case_names(joint)} would act with its own reverse; make the cases of its action exclusive, "
            f'as in --category "{joint[0].name}=temperature,exclusive"'
        )
    return indices


def _tell(export: Export, classed: Mapping[int, Classed], reversible: set[int]) -> None:
    actions = defaultdict(list)
    for index, row in classed.items():
        name = export.cases[index].full_name + ", also reversed" * (index in reversible)
        actions[row.action, row.cases].append(f"{name} ({_spelt(row.category)})")
    for (action, way), names in actions.items():
        log.info(f"Action {action}{f', cases {way}' * (len(names) > 1)}: {listed(names)}.")
    categories = {row.category for row in classed.values()}
    if SNOW[0] in categories:
        log.info('Snow is that of a site up to 1,000 m. Above, give --category "NAME=snow-high".')
    winds = [export.cases[index] for index, row in classed.items() if row.category == WIND]
    # A model with groups of loads combines each case as it stands.
    if winds and not reversible and not export.model.known["group"]:
        log.warning(
            f"Caution: wind acts only in the sense of {case_names(winds)}. If it blows the other way too, and that has "
            "no case of its own, name the cases with --reverse."
        )
