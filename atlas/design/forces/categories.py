"""Which exported cases are characteristic loads, and to which category and action each belongs."""

import logging
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from atlas.design.forces.choosing import CaseChoice, case_names, check_patterns, is_named, listed
from atlas.design.forces.export import Export, ExportedCase
from atlas.design.forces.layouts import any_matched, matched
from atlas.design.forces.model import FrameModel, Texts, amount
from atlas.members.combinations import (
    ACCIDENTAL,
    ANY,
    EXCLUSIVE,
    IMPOSED,
    LIVE,
    PERMANENT,
    RAIN,
    ROOF,
    SNOW,
    TOGETHER,
    WAYS,
    WIND,
)
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_CATEGORIES = (PERMANENT, *IMPOSED, *SNOW, WIND, "temperature", ACCIDENTAL, RAIN)
_RELATIONS = {"exclusive": EXCLUSIVE, "together": TOGETHER}
_NO_LOAD = r"~.*"
"""ETABS names its own auxiliary cases so."""
_TAKEN = "taken"

log = logging.getLogger("atlas")


class LoadChoice(NamedTuple):
    """What the user says of the load cases, by patterns for their names."""

    categories: Mapping[str, str]
    """A category, and perhaps after a comma how the cases of its action go together."""
    reversible: tuple[str, ...] = ()


class Classed(NamedTuple):
    """The cells that a table of loads has for one case."""

    category: str
    action: str
    cases: str


def classed_cases(export: Export, choice: CaseChoice, loads: LoadChoice, *, is_aci: bool) -> dict[int, Classed]:
    """By the indices of the cases that are taken."""
    check_patterns(export, [*choice.cases, *choice.skipped_cases, *loads.categories, *loads.reversible])
    source, model = listed(export.sources), export.model
    taken = _load_cases(export, choice)
    given = {pattern: _given(pattern, text) for pattern, text in loads.categories.items()}
    classed: dict[int, Classed] = {}
    ways: dict[str, str] = {}
    unknown: dict[str, str] = {}
    for index, case in taken.items():
        parts = model.about_load(case.name)
        category, way = next((given[pattern] for pattern in given if is_named(case, [pattern])), ("", ""))
        own = _category(model, parts)
        if not category and (own == "unknown" or (own == LIVE and not is_aci)):
            unknown[case.name] = _remark(parts)
            continue
        if category and _is_factored(parts):
            log.warning(f"Caution: the model puts factors on the loads of {case.name}; 'atlas combine' adds its own.")
        is_as_modelled = _family(category or own) == _family(own) or own == "unknown"
        classed[index] = _classed(case, category or own, parts[0] if is_as_modelled else {}, way)
        if way and ways.setdefault(classed[index].action, way) != way:
            raise InputError(f"--category: the cases of the action {classed[index].action} go together in one way only")
    if unknown:
        raise InputError(
            f"{source}: the files do not give the category of {', '.join(map(''.join, unknown.items()))}. Give it as "
            f'in --category "{next(iter(unknown))}=B", where * is any text; the categories are permanent, A to H, '
            "snow, snow-high, wind, temperature and accidental. Leave out with --skip-case what is no characteristic "
            "load, and earthquakes, which need the program's own combinations"
        )
    classed = {index: row._replace(cases=ways.get(row.action, row.cases)) for index, row in classed.items()}
    _check_whole(export, classed)
    return classed


def _load_cases(export: Export, choice: CaseChoice) -> dict[int, ExportedCase]:
    by_fate: dict[str, dict[int, ExportedCase]] = defaultdict(dict)
    for index, case in enumerate(export.cases):
        by_fate[_fate(case, choice)][index] = case
    taken, source = by_fate.pop(_TAKEN, {}), listed(export.sources)
    for fate, left_out in by_fate.items():
        log.warning(f"Left out as {fate}: {case_names(left_out.values())}.")
    if not taken:
        raise InputError(f"{source}: no load case is left; export the load cases, or import without --characteristic")
    model = export.model
    if refused := [
        case
        for case in taken.values()
        if case.extreme
        or not case.is_linear
        or any(any_matched(model.layout.not_linear, part) for part in model.about_load(case.name))
    ]:
        raise InputError(
            f"{source}: {case_names(refused)}: nonlinear cases, spectra and envelopes cannot be superposed; leave them "
            "out with --skip-case, and import the program's own combinations for them"
        )
    if doubtful := [case for case in taken.values() if case.kind not in ("load case", "unknown")]:
        log.warning(f"Caution: by the table, these are combinations, which may hold factors: {case_names(doubtful)}.")
    return taken


def _fate(case: ExportedCase, choice: CaseChoice) -> str:
    if case.kind == "mode":
        return "mode shapes"
    if is_named(case, choice.skipped_cases) or (choice.cases and not is_named(case, choice.cases)):
        return "not chosen"
    if matched(_NO_LOAD, case.name):
        return "the program's auxiliary cases"
    return _TAKEN if choice.cases or case.kind in ("load case", "unknown") else "combinations"


def _given(pattern: str, text: str) -> tuple[str, str]:
    category, _, way = (part.strip() for part in text.partition(","))
    option = f"--category {pattern}"
    return named(option, category, _CATEGORIES), way and named(option, way, WAYS)


def _is_factored(parts: list[Texts]) -> bool:
    return any(abs(amount(part.get("factor", "1"), 1.0) or 0.0) != 1 for part in parts)


def _category(model: FrameModel, parts: list[Texts]) -> str:
    """A case that holds factors or loads of several categories is no characteristic load."""
    categories = {model.layout.category_of(part) for part in parts}
    return categories.pop() if len(categories) == 1 and not _is_factored(parts) else "unknown"


def _remark(parts: list[Texts]) -> str:
    natures = list(dict.fromkeys(part["nature"] for part in parts if "nature" in part))
    words = " + ".join(natures) + ", with factors" * _is_factored(parts)
    return f" ({words.lstrip(', ')})" if words else ""


def _family(category: str) -> str:
    return (
        "roof" if category == ROOF else "imposed" if category in IMPOSED else "snow" if category in SNOW else category
    )


def _classed(case: ExportedCase, category: str, texts: Texts, way: str) -> Classed:
    """Without a group, all imposed loads are one action, as splitting them would earn a false psi_0."""
    if "group" in texts:
        usual = {PERMANENT: TOGETHER, ACCIDENTAL: EXCLUSIVE}.get(category, ANY)
        return Classed(category, texts["group"], _RELATIONS.get(texts.get("relation", "").lower(), usual))
    if category in (PERMANENT, ACCIDENTAL) and not way:
        return Classed(category, case.name, EXCLUSIVE if case.variant else TOGETHER)
    return Classed(category, _family(category), EXCLUSIVE if category == WIND else ANY)


def _check_whole(export: Export, classed: Mapping[int, Classed]) -> None:
    """No load may be missing, and none may act twice."""
    source, model = listed(export.sources), export.model
    if all(row.category != PERMANENT for row in classed.values()):
        raise InputError(f'{source}: no case is permanent; export the own weight, or give --category "NAME=permanent"')
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for index, row in classed.items():
        name = export.cases[index].name
        for part in model.about_load(name) if row.cases != EXCLUSIVE else ():
            users[part.get("pattern", name)][name] = None
    for pattern, names in users.items():
        if len(names) > 1:
            raise InputError(
                f"{source}: the load pattern {pattern} is part of {listed(names)}, and would act twice; leave all but "
                "one out with --skip-case"
            )
    exported = {case.name for case in export.cases}
    defined = model.loads or model.known["pattern"]
    if missing := [name for name in defined if name not in exported and not matched(_NO_LOAD, name)]:
        log.warning(f"Caution: the model has load cases whose forces were not exported: {listed(missing)}.")
