"""Decide which members are columns, and take from the model what the user does not say of them."""

import logging
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from atlas.design.forces.choosing import MemberChoice, is_like, listed
from atlas.design.forces.concretes import concrete_of
from atlas.design.forces.export import Export
from atlas.design.forces.modelled import ModelledMember
from atlas.design.forces.sections import TypedSections, is_round
from atlas.mechanics.codes.grades import is_aci
from atlas.tabular.records import Record
from atlas.tools.problems import InputError

_CONCRETE = {"concrete", "f_ck", "fc"}
_NO_COLUMNS, _NOT_CONCRETE = "no columns, by their type or their slope", "not of concrete"
_WITHOUT_SECTION = "members without a section"
_NO_SHAPE = "the files do not tell whether the section is square or round"
_CURES = {
    _NO_SHAPE: "give --set shape=rectangle, or the shape in a table of --sections, or export the area AX too",
    "sides": "give shape, b and h in a table of --sections, or export the model's sections too",
    "concrete": 'give --material "NAME=C30/37" for each material, or --set concrete=C30/37 for all columns',
    "length": "give length in a table of --sections, or export the members' lengths or nodes too",
}

log = logging.getLogger("atlas")


def with_the_model(export: Export, typed: TypedSections, choice: MemberChoice, *, is_across: bool) -> TypedSections:
    """One record at least for each column. `is_across` tells that our depth is the width of the model's sections."""
    rows: dict[str, list[Record]] = defaultdict(list)
    for record in typed.records:
        rows[record.values["column"]].append(Record(record.place, _with_common(record.values, typed.common)))
    members = dict(zip(export.members, export.modelled, strict=True))
    skipped = _skipped(export, choice)
    added = _added_columns(export, typed, skipped, skip_unlisted=choice.skip_unlisted)
    rows = {name: records for name, records in rows.items() if name not in skipped}
    for name in added:
        rows[name] = [Record(f"{_model(export)}, column {name}", {"column": name} | typed.common)]
    is_partial = bool(added) or any("h" not in record.values for records in rows.values() for record in records)
    taker = _Taker(export, choice.materials, is_across=is_across, is_partial=is_partial)
    records = [taker.completed(record, members[name]) for name, records in rows.items() for record in records]
    taker.conclude()
    return typed._replace(records=records, is_partial=is_partial, modelled=frozenset(taker.taken["sides"]))


def _with_common(values: dict[str, Any], common: Mapping[str, Any]) -> dict[str, Any]:
    return values | {key: value for key, value in common.items() if key not in values}


def _model(export: Export) -> str:
    return listed(source.partition(", sheet '")[0] for source in export.sources)


def _skipped(export: Export, choice: MemberChoice) -> set[str]:
    """A member answers to each of its names."""
    skipped = set()
    for pattern in choice.skipped:
        names = zip(export.members, export.aliases, strict=True)
        if not (found := {name for name, others in names if any(is_like(each, pattern) for each in (name, *others))}):
            raise InputError(f"{_model(export)}: no member is called '{pattern}'; choose from {listed(export.members)}")
        skipped |= found
    return skipped


def _added_columns(export: Export, typed: TypedSections, skipped: set[str], *, skip_unlisted: bool) -> list[str]:
    """The members that the table of sections does not list, and that are columns all the same."""
    names = dict.fromkeys(record.values["column"] for record in typed.records)
    by_fate = defaultdict(list)
    for name, member in zip(export.members, export.modelled, strict=True):
        if name in skipped:
            by_fate["not chosen"].append(name)
        elif name not in names:
            by_fate[_WITHOUT_SECTION if names and skip_unlisted else _fate(member, typed)].append(name)
    _check_names(export, typed, [] if skip_unlisted else by_fate.get(_WITHOUT_SECTION, []))
    added, unsure = by_fate.pop("column", []), by_fate.pop("unsure", [])
    for fate, left_out in by_fate.items():
        cure = " To take one, list it in a table of --sections." * (fate in (_NO_COLUMNS, _NOT_CONCRETE))
        log.warning(f"Left out as {fate}: {listed(left_out)}.{cure}")
    if unsure:
        log.warning(
            f"Caution: the files do not tell columns from beams, so these are taken as columns: {listed(unsure)}. "
            "Leave beams out with --skip-member."
        )
    if not (taken := {*added, *unsure}) and names.keys() <= skipped:
        raise InputError(f"{_model(export)}: no concrete column is left; list the columns in a table of --sections")
    return [name for name in export.members if name in taken]


def _check_names(export: Export, typed: TypedSections, unlisted: list[str]) -> None:
    faults, source, present = [], listed(export.sources), set(export.members)
    if unlisted and typed.records:
        faults.append(
            f"{typed.source}: there is no row for {listed(unlisted)} of {source}; add them, or give --skip-unlisted if "
            "they are no columns"
        )
    elif unlisted:
        faults.append(
            f"{source}: the files hold no section for {listed(unlisted)}; export the model's sections with the forces, "
            "or give a table of --sections, or --skip-unlisted if they are no columns"
        )
    if absent := [name for record in typed.records if (name := record.values["column"]) not in present]:
        faults.append(
            f"{source}: there are no forces for {listed(absent)} of {typed.source}; export them, or correct or "
            f"remove these names. The members are called like {export.members[0]}"
        )
    if faults:
        raise InputError("\n".join(faults))


def _fate(member: ModelledMember, typed: TypedSections) -> str:
    if member.is_column is False:
        return _NO_COLUMNS
    if member.is_of_another_material:
        return _NOT_CONCRETE
    if not member.has_section and (typed.records or "h" not in typed.common):
        return _WITHOUT_SECTION
    if member.is_column:
        return "column"
    return _WITHOUT_SECTION if "h" in typed.keys else "unsure"


class _Taker:
    """A table that gives all sections gains only what its columns cannot be designed without."""

    def __init__(self, export: Export, materials: Mapping[str, str], *, is_across: bool, is_partial: bool) -> None:
        self._export, self._materials, self._is_across, self._is_partial = export, materials, is_across, is_partial
        self.taken: dict[str, list[str]] = defaultdict(list)
        self._faults: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._concretes: dict[str, None] = {}
        self._unshaped: list[str] = []
        self._reach = np.zeros(len(export.members))
        np.fmax.at(self._reach, export.stations["member"], export.stations["x"])
        self._indices = {name: index for index, name in enumerate(export.members)}

    def completed(self, record: Record, member: ModelledMember) -> Record:
        typed, name = record.values, record.values["column"]
        found: dict[str, Any] = {}
        for subject, find in (("sides", self._sides), ("concrete", self._concrete), ("length", self._length)):
            try:
                if values := find(typed, member):
                    found |= values
                    self.taken[subject].append(name)
            except InputError as error:
                self._faults[subject, str(error)].append(name)
        if self._is_partial:
            place = {"storey": member.storey, "starts_at": member.starts_at}
            found = {key: value for key, value in place.items() if value} | found
        return Record(record.place, found | typed if self._is_partial else _with_common(typed, found))

    def conclude(self) -> None:
        """A table that gives all sections has its gaps named row by row, later on."""
        if self._faults and self._is_partial:
            lines = [
                f"{_model(self._export)}: {listed(names)}: {cause}; {_CURES.get(cause) or _CURES[subject]}"
                for (subject, cause), names in self._faults.items()
            ]
            raise InputError("\n".join([*lines, "To leave a column out, give --skip-member with its name"]))
        for subject, words in (("sides", "section"), ("length", "length")):
            if self.taken[subject]:
                log.info(f"Taken from the model: the {words} of {listed(self.taken[subject])}.")
        if self._concretes:
            log.info(f"Taken from the model: the concrete, as {listed(self._concretes)}. Its bars were not read.")
        if self._unshaped:
            log.warning(f"Assumed to be rectangles, as the files give only two sides: {listed(self._unshaped)}.")

    def _sides(self, typed: Mapping[str, Any], member: ModelledMember) -> dict[str, Any]:
        if "h" in typed and ("b" in typed or is_round(typed)):
            return {}
        profile = member.solid().turned() if self._is_across else member.solid()
        if not profile.shape and "shape" not in typed:
            raise InputError(_NO_SHAPE)
        if "shape" in typed and profile.shape and is_round(typed) != (profile.shape == "round"):
            raise InputError(f"the section of the model is no {typed['shape']}")
        if profile.shape == "round" or is_round(typed):
            return {"shape": "circle", "h": profile.depth}
        if "shape" not in typed and not member.texts.keys() & {"shape", "area"}:
            self._unshaped.append(typed["column"])
        return {"shape": "rectangle", "b": profile.width, "h": profile.depth}

    def _concrete(self, typed: Mapping[str, Any], member: ModelledMember) -> dict[str, Any]:
        if typed.keys() & _CONCRETE:
            return {}
        values = concrete_of(member, self._materials, is_aci=is_aci(typed))
        name, grade = member.texts["material"], values.get("concrete") or f"fc = {values['fc']:.4g} MPa"
        self._concretes[grade if grade == name else f"{grade} for '{name}'"] = None
        return values

    def _length(self, typed: Mapping[str, Any], member: ModelledMember) -> dict[str, Any]:
        """The last station gives it, unless the program stops at the face of a beam."""
        has_l0 = any(key.startswith("l0") for key in typed)
        if "length" in typed or (has_l0 and not self._is_partial):
            return {}
        reach = 0.0 if self._export.layout.end_offsets else float(self._reach[self._indices[typed["column"]]])
        if length := member.length or (reach if self._is_partial else None):
            return {"length": length}
        if has_l0:
            return {}
        raise InputError("the files do not give the length")
