"""Choose the members and cases of an export that go into the schedule, and say what is left out."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from atlas.design.forces.export import Export, ExportedCase
from atlas.members.case_names import characteristic_names
from atlas.tools.arrays import Flags
from atlas.tools.problems import InputError

_MOST_NAMED = 12
_ULTIMATE, _QUASI_PERMANENT = "ultimate", "quasi-permanent"
_UNLESS_CHOSEN = {"load case": "single load cases", "service": "service combinations"}

log = logging.getLogger("atlas")


class CaseChoice(NamedTuple):
    """Cases are chosen by patterns for their names."""

    cases: Sequence[str] = ()
    skipped_cases: Sequence[str] = ()
    quasi_permanent: Sequence[str] = ()


class MemberChoice(NamedTuple):
    skipped: Sequence[str] = ()
    """Patterns for names."""
    skip_unlisted: bool = False
    materials: Mapping[str, str] = MappingProxyType({})
    """The concrete for each pattern of the name of a material."""


def is_like(name: str, pattern: str) -> bool:
    return name.casefold() == pattern.casefold() or fnmatchcase(name.casefold(), pattern.casefold())


def listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _MOST_NAMED
    return ", ".join(distinct[:_MOST_NAMED]) + f" and {more:,} more" * (more > 0)


def check_patterns(export: Export, patterns: Iterable[str]) -> None:
    for pattern in patterns:
        if not any(is_named(case, [pattern]) for case in export.cases):
            raise InputError(
                f"{listed(export.sources)}: no case is called '{pattern}'; choose from {case_names(export.cases)}"
            )


def chosen_cases(export: Export, choice: CaseChoice) -> tuple[Flags, Flags]:
    """For each case of the export, whether it is designed for, and whether it is quasi-permanent."""
    cases, source = export.cases, listed(export.sources)
    check_patterns(export, [*choice.cases, *choice.skipped_cases, *choice.quasi_permanent])
    by_fate = defaultdict(list)
    fates = np.array([_fate(case, choice) for case in cases])
    for case, fate in zip(cases, fates.tolist(), strict=True):
        by_fate[fate].append(case)
    ultimate, quasi_permanent = by_fate.pop(_ULTIMATE, []), by_fate.pop(_QUASI_PERMANENT, [])
    for fate, left_out in by_fate.items():
        log.warning(f"Left out as {fate}: {case_names(left_out)}.")
    if not ultimate:
        combine = ". To combine the load cases, give --characteristic, and its table to 'atlas combine'"
        raise InputError(
            f"{source}: no ultimate combination is left; export the ultimate combinations, or name with --case "
            f"those cases that hold design loads{combine * (_UNLESS_CHOSEN['load case'] in by_fate)}"
        )
    log.info(f"Taken as ultimate combinations: {case_names(ultimate)}.")
    if quasi_permanent:
        log.info(f"Taken as quasi-permanent, with the greatest magnitude of each force: {case_names(quasi_permanent)}.")
    if doubtful := [case for case in ultimate if case.kind in _UNLESS_CHOSEN]:
        log.warning(f"Caution: by the table, these are no ultimate combinations: {case_names(doubtful)}.")
    elif not choice.cases and any(case.kind == "unknown" for case in ultimate):
        log.warning("The table does not tell load cases from combinations; choose with --case or --skip-case.")
    texts = (text for case in cases for text in (case.joined.name, case.description))
    suspect = set(characteristic_names(filter(None, texts)))
    if named := [case for case in ultimate if case not in doubtful and {case.joined.name, case.description} & suspect]:
        log.warning(
            f"Caution: named like service combinations or characteristic load cases: {case_names(named)}. Each is "
            "designed as it stands, without partial factors; make sure that the ultimate combinations are there, or "
            "import load cases with --characteristic."
        )
    return fates == _ULTIMATE, fates == _QUASI_PERMANENT


def is_named(case: ExportedCase, patterns: Sequence[str]) -> bool:
    names = case.name.casefold(), case.joined.name.casefold()
    return any(
        pattern in (*names, case.full_name.casefold()) or any(fnmatchcase(name, pattern) for name in names)
        for pattern in map(str.casefold, patterns)
    )


def _fate(case: ExportedCase, choice: CaseChoice) -> str:
    """What it is taken as, or why it is left out."""
    if case.kind == "mode":
        return "mode shapes"
    if is_named(case, choice.quasi_permanent):
        return _QUASI_PERMANENT
    if is_named(case, choice.skipped_cases) or (choice.cases and not is_named(case, choice.cases)):
        return "not chosen"
    return _ULTIMATE if choice.cases else _UNLESS_CHOSEN.get(case.kind, _ULTIMATE)


def case_names(cases: Iterable[ExportedCase]) -> str:
    return listed(case.joined.name for case in cases)
