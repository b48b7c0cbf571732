"""The grades of an old drawing in a schedule, and the cautions that say how they were read."""

from collections.abc import Iterator, Mapping
from typing import Any

from atlas.mechanics.codes import old_grades
from atlas.mechanics.codes.concrete import BETA_R
from atlas.mechanics.codes.editions import code_named
from atlas.mechanics.codes.old_grades import OldGrade
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError


def old_concrete_of(values: Mapping[str, Any]) -> tuple[OldGrade | None, dict[str, Any]]:
    """The old grade of a row, and the keys that stand for it. A class of the row's own code is no old grade."""
    if not ("concrete" in values and (old := old_grades.concrete(values["concrete"]))):
        return None, {}
    rules = code_named(values["code"])
    lowest = next(iter(rules.classes))
    if lowest in BETA_R:
        return None if old.name.replace(" ", "") in rules.classes else old, {}
    if values.get("f_ck", old.strength) != old.strength:
        raise InputError(
            f"concrete: {old.name} means f_ck = {old.strength:g}, but {values['f_ck']:g} is given; remove one of them"
        )
    if old.strength < rules.classes[lowest]:
        return old, {"concrete": lowest, "f_ck": old.strength}
    return old, {"concrete": f"C{old.strength:g}"}


def grade_cautions(case: LoadCase, edition: Edition) -> Iterator[str]:
    say, column = edition.say, case.column
    if old := case.old_concrete:
        is_of_1988 = column.concrete in BETA_R
        reading = column.concrete if is_of_1988 else f"f_ck = {edition.number(old.strength)} MPa"
        yield f"{_read_as(old, reading, edition)} {say('Only cores give the real strength.')}"
        if not is_of_1988:
            yield say("The forces must be design values, not the service loads of an old calculation.")
        if not is_of_1988 and old.strength < min(column.rules.classes.values()):
            yield say(
                "This concrete lies below {lowest}, the lowest class of the code, whose rules are applied anyway.",
                lowest=column.concrete,
            )
    if old := case.old_steel:
        reading = f"f_yk = {edition.number(old.strength)} MPa"
        bond = say("Only samples give the real strength, and the bond of smooth bars is not checked.")
        yield f"{_read_as(old, reading, edition)} {bond}"


def _read_as(old: OldGrade, reading: str, edition: Edition) -> str:
    if not old.evidence.source:
        return edition.say("{grade} is read as {reading}, from memory.", grade=old.name, reading=reading)
    return edition.say(
        "{grade} is read as {reading}, after {source}.", grade=old.name, reading=reading, source=old.evidence.source
    )
