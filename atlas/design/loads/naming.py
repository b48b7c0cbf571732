"""The names of combinations, such as '1.35 G + 1.5 Q + 0.9 W1'."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from atlas.members.case_names import characteristic_names
from atlas.members.combinations import PERSISTENT, TOGETHER, Action, Combination, Load

_NEEDS_BRACKETS = re.compile(r"^[\d.,+-]|\+ | \+")


def names_of(combinations: Sequence[Combination], actions: Sequence[Action]) -> list[str]:
    """No two are alike."""
    cases = {load.case for action in actions for load in action.loads}
    wholes = [
        action
        for action in actions
        if action.cases == TOGETHER and len(action.loads) > 1
        if action.name not in cases - {load.case for load in action.loads}
    ]
    names, counts = [], Counter[str]()
    for combination in combinations:
        name = _sum(combination, wholes) + f" ({combination.situation})" * (combination.situation != PERSISTENT)
        counts[name] += 1
        names.append(f"{name} [{counts[name]}]" if counts[name] > 1 else name)
    return names


def marked_as_factored(names: Iterable[str]) -> dict[str, str]:
    """New names for those, such as '1.0 G', that a schedule would take for characteristic cases."""
    return {name: f"{name} (ULS)" for name in characteristic_names(names)}


def _sum(combination: Combination, wholes: Sequence[Action]) -> str:
    """The name of an action stands for all its cases, where these have one factor."""
    factors = dict(combination.factors)
    names: dict[Load, str] = {}
    for action in wholes:
        if len({factors.get(load) for load in action.loads}) == 1:
            names |= dict.fromkeys(action.loads, action.name)
    terms = dict.fromkeys((factor, names.get(load, load.case)) for load, factor in factors.items())
    return " + ".join(
        f"{round(factor, 5)} ({name})" if _NEEDS_BRACKETS.search(name) else f"{round(factor, 5)} {name}"
        for factor, name in terms
    )
