"""Gather the load cases of one column into actions."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from atlas.design.loads.categories import Vocabulary, shown
from atlas.members.combinations import ANY, EXCLUSIVE, IMPOSED, PERMANENT, TOGETHER, WAYS, WIND, Action, Load
from atlas.tabular.fields import plain_name
from atlas.tabular.records import Record
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_GERMAN = (
    dict.fromkeys(("zusammen", "gemeinsam", "gleichzeitig"), TOGETHER)
    | dict.fromkeys(("alternativ", "exklusiv"), EXCLUSIVE)
    | dict.fromkeys(("beliebig", "feldweise"), ANY)
)


class _Row(NamedTuple):
    place: str
    load: Load
    cases: str | None


def actions_of(column: str, records: list[Record], words: Vocabulary, *, is_aci: bool) -> tuple[Action, ...]:
    """Raises the faults of all rows at once."""
    groups: dict[tuple[str, str], list[_Row]] = defaultdict(list)
    counts, faults = Counter[str](), []
    for place, values in records:
        case = values["case"]
        counts[case] += 1
        if counts[case] == 2:
            faults.append(f"{place}: column {column} has the case '{case}' twice; rename one, or add their forces")
        try:
            load = Load(case, words.category(values["category"], case, is_aci=is_aci))
            way = values.get("cases") and named(
                "cases", _GERMAN.get(plain_name(values["cases"]), values["cases"]), WAYS
            )
        except InputError as error:
            faults.append(f"{place}: {error}")
            continue
        alone = (WIND, WIND) if load.category == WIND else ("case", case)
        groups[("action", values["action"]) if "action" in values else alone].append(_Row(place, load, way))
    faults += [fault for (_, name), rows in groups.items() for fault in _faults(name, rows)]
    actions = tuple(_action(name, rows) for (_, name), rows in groups.items())
    if not faults and not any(action.category == PERMANENT for action in actions):
        faults.append(
            f"{records[0].place}: column {column} has no permanent case; add its dead load, with the category "
            f"'{PERMANENT}'"
        )
    if faults:
        raise InputError("\n".join(faults))
    return actions


def _action(name: str, rows: list[_Row]) -> Action:
    """One row is enough to say how the cases act."""
    usual = EXCLUSIVE if rows[0].load.category == WIND else TOGETHER
    return Action(name, tuple(row.load for row in rows), next((row.cases for row in rows if row.cases), usual))


def _faults(name: str, rows: list[_Row]) -> Iterator[str]:
    action = _action(name, rows)
    for place, (_, category), way in rows:
        if category != action.category and not {category, action.category} <= set(IMPOSED):
            yield (
                f"{place}: the action {name} is both {shown(action.category)} and {shown(category)}, and only imposed "
                "loads may share one; give this case another action"
            )
        elif way and way != action.cases:
            yield f"{place}: the cases of the action {name} are both '{action.cases}' and '{way}'; choose one"
        elif way and way != TOGETHER and category == PERMANENT and len(rows) > 1:
            yield f"{place}: the permanent action {name} always has all its cases, so they are not '{way}'; clear it"
