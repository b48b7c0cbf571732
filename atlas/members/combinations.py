"""From the actions on a column to the factors of all its combinations (EN 1990, 6.4.3 and 6.5.3; ACI 318-19, 5.3).

Less compression can need more steel, so only zero factors and duplicates are dropped.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, product
from itertools import combinations as subsets
from typing import NamedTuple

from atlas.mechanics.codes import aci_loads
from atlas.mechanics.codes.combinations import Combinations
from atlas.tools.problems import InputError

MOST_COMBINATIONS = 5000
TOGETHER, EXCLUSIVE, ANY = WAYS = ("together", "exclusive", "any")
SINGLE_RULE, DOUBLE_RULE = "6.10", "6.10ab"
PERSISTENT, ACCIDENTAL, FIRE, QUASI_PERMANENT = "persistent", "accidental", "fire", "quasi-permanent"

PERMANENT, LIVE, STORAGE, ROOF, WIND, RAIN = "permanent", "live", "e", "h", "wind", "rain"
"""Categories, beside ACCIDENTAL and those of Table A1.1. Only ACI 318 has rain, and live load of no stated use."""
SNOW = ("snow", "snow-high")
IMPOSED = (*"abcdefgh", LIVE)
ACI_LOADS = (
    dict.fromkeys(IMPOSED, aci_loads.LIVE)
    | dict.fromkeys(SNOW, "S")
    | {PERMANENT: aci_loads.DEAD, ROOF: "Lr", RAIN: "R", WIND: aci_loads.WIND}
)
KEEP_FULL_LIVE = ("c", STORAGE, "f", "g")
"""Assembly, storage and garages, which 5.3.3 excepts."""

_NEVER_WITH_ROOF = (*SNOW, WIND)
_DECIMALS = 10


class Load(NamedTuple):
    case: str
    category: str


class Action(NamedTuple):
    """Its loads are of one category, or are all imposed."""

    name: str
    loads: tuple[Load, ...]
    cases: str = TOGETHER

    @property
    def category(self) -> str:
        return self.loads[0].category

    @property
    def is_variable(self) -> bool:
        return self.category not in (PERMANENT, ACCIDENTAL)

    @property
    def ways(self) -> int:
        """In how many ways it can be present."""
        return {TOGETHER: 1, EXCLUSIVE: len(self.loads), ANY: (1 << len(self.loads)) - 1}[self.cases]

    @property
    def patterns(self) -> list[tuple[Load, ...]]:
        count = len(self.loads)
        sizes = {TOGETHER: [count], EXCLUSIVE: [1], ANY: range(1, count + 1)}[self.cases]
        return [pattern for size in sizes for pattern in subsets(self.loads, size)]


Terms = tuple[tuple[Load, float], ...]
_Factor = Callable[[str], float]
"""Gives the factor of a category."""


class Combination(NamedTuple):
    situation: str
    factors: Terms
    """The permanent loads come first, and the leading ones before those that accompany them."""


def en_1990(
    actions: Sequence[Action], rules: Combinations, rule: str = SINGLE_RULE, *, fire: bool = False
) -> list[Combination]:
    situations = {
        PERSISTENT: _fundamental(actions, rules, rule),
        ACCIDENTAL: _accidental(actions, rules),
        FIRE: _in_fire(actions, rules) if fire else iter(()),
    }
    return _distinct(actions, situations)


def quasi_permanent(actions: Sequence[Action], rules: Combinations) -> list[Combination]:
    """Eq. 6.16b."""
    return _distinct(actions, {QUASI_PERMANENT: _equation(actions, [1.0], None, _psi(rules, 2))})


def aci_318(actions: Sequence[Action], *, half_live: bool = False, service_wind: bool = False) -> list[Combination]:
    def factor(letter: str, factors: Mapping[str, float], category: str) -> float:
        load = ACI_LOADS[category]
        if half_live and letter in aci_loads.WITH_REDUCED_LIVE and load == aci_loads.LIVE and load in factors:
            return factors[load] if category in KEEP_FULL_LIVE else aci_loads.REDUCED_LIVE
        return factors.get(load, 0.0) * (aci_loads.SERVICE_WIND if service_wind and category == WIND else 1.0)

    def terms() -> Iterator[Terms]:
        for letter, factors in aci_loads.load_factors():
            places = {load: place for place, load in enumerate(factors)}
            ordered = sorted(actions, key=lambda action: places.get(ACI_LOADS[action.category], 0))
            of_category = partial(factor, letter, factors)
            dead = [_present(action, of_category) for action in ordered if not action.is_variable]
            yield from _joined([*dead, *(_optional(action, of_category) for action in ordered if action.is_variable)])

    return _distinct(actions, {PERSISTENT: terms()})


def sustained_share(combination: Combination, compression: Mapping[str, float]) -> float:
    """β_dns (ACI 318-19, 6.6.4.4.4), from the compression of each case. A live load that relieves does not last."""
    total = sustained = 0.0
    for load, factor in combination.factors:
        force = factor * compression[load.case]
        total += force
        if load.category == PERMANENT:
            sustained += force
        elif ACI_LOADS[load.category] == aci_loads.LIVE:
            sustained += max(force, 0.0) * (1.0 if load.category == STORAGE else aci_loads.SUSTAINED_LIVE)
    return min(max(sustained / total, 0.0), 1.0) if total > 0 else 1.0


def _fundamental(actions: Sequence[Action], rules: Combinations, rule: str) -> Iterator[Terms]:
    """Eq. 6.10, or both 6.10a and 6.10b. ξ reduces only the unfavourable factor."""
    accompanying, unfavourable = _psi(rules, 0, rules.gamma_q), rules.gamma_g_sup
    if rule == DOUBLE_RULE:
        yield from _equation(actions, [unfavourable, rules.gamma_g_inf], None, accompanying)
        unfavourable *= rules.xi
    yield from _equation(actions, [unfavourable, rules.gamma_g_inf], _constant(rules.gamma_q), accompanying)


def _accidental(actions: Sequence[Action], rules: Combinations) -> Iterator[Terms]:
    """Eq. 6.11b, with one accident at a time."""
    for action in actions:
        if action.category == ACCIDENTAL:
            yield from _equation(actions, [1.0], _psi(rules, 1), _psi(rules, 2), _present(action, _constant(1.0)))


def _in_fire(actions: Sequence[Action], rules: Combinations) -> Iterator[Terms]:
    def leading(category: str) -> float:
        return rules.psi[category][1 if rules.frequent_in_fire in ("all", category) else 2]

    yield from _equation(actions, [1.0], leading, _psi(rules, 2))


def _equation(
    actions: Sequence[Action],
    gammas_g: Sequence[float],
    leading: _Factor | None,
    accompanying: _Factor,
    accident: Sequence[Terms] = ((),),
) -> Iterator[Terms]:
    """Without `leading`, all variable actions accompany."""
    permanent = [
        [terms for gamma in gammas_g for terms in _present(action, _constant(gamma))]
        for action in actions
        if action.category == PERMANENT
    ]
    variable = [action for action in actions if action.is_variable]
    for terms in chain([()], *(_variable(group, leading, accompanying, needs) for group, needs in _groups(variable))):
        yield from _joined([*permanent, accident, [terms]])


def _groups(variable: list[Action]) -> list[tuple[list[Action], tuple[str, ...]]]:
    """The actions that can meet, each time with the categories of which one must be present.

    A roof's imposed load never meets snow or wind (EN 1991-1-1, 3.3.2). The floors in its action still do.
    """
    without_roofs = [
        action._replace(loads=loads)
        for action in variable
        if (loads := tuple(load for load in action.loads if load.category != ROOF))
    ]
    if without_roofs == variable:
        return [(variable, ())]
    without_weather = [action for action in variable if action.category not in _NEVER_WITH_ROOF]
    return [(without_weather, ()), (without_roofs, _NEVER_WITH_ROOF)]


def _variable(
    actions: list[Action], leading: _Factor | None, accompanying: _Factor, needs: tuple[str, ...]
) -> Iterator[Terms]:
    if needs and not any(action.category in needs for action in actions):
        return
    for leader in actions if leading else [None]:
        first = _present(leader, leading) if leader and leading else [()]
        is_met = not needs or (leader is not None and leader.category in needs)
        for terms in _joined([first, *(_optional(action, accompanying) for action in actions if action is not leader)]):
            if is_met or any(load.category in needs for load, _ in terms):
                yield terms


def _constant(factor: float) -> _Factor:
    return lambda _: factor


def _psi(rules: Combinations, index: int, gamma: float = 1.0) -> _Factor:
    return lambda category: gamma * rules.psi[category][index]


def _present(action: Action, factor: _Factor) -> list[Terms]:
    """Each distinct way. Rounding makes equal products equal."""
    factors = {load: round(factor(load.category), _DECIMALS) for load in action.loads}
    ways = (tuple((load, factors[load]) for load in pattern if factors[load]) for pattern in action.patterns)
    return list(dict.fromkeys(ways))


def _optional(action: Action, factor: _Factor) -> list[Terms]:
    return list(dict.fromkeys([(), *_present(action, factor)]))


def _joined(choices: Iterable[Sequence[Terms]]) -> Iterator[Terms]:
    return (tuple(chain.from_iterable(chosen)) for chosen in product(*choices))


def _distinct(actions: Sequence[Action], situations: Mapping[str, Iterator[Terms]]) -> list[Combination]:
    """The terms are made one by one, so that an excessive number is refused without being listed."""
    if any(action.ways > MOST_COMBINATIONS for action in actions):
        raise _too_many(actions)
    found: dict[tuple[str, frozenset[tuple[Load, float]]], Combination] = {}
    for situation, all_terms in situations.items():
        for terms in all_terms:
            found.setdefault((situation, frozenset(terms)), Combination(situation, terms))
            if len(found) > MOST_COMBINATIONS:
                raise _too_many(actions)
    return list(found.values())


def _too_many(actions: Sequence[Action]) -> InputError:
    permanent = sum(action.category == PERMANENT for action in actions)
    cause = f"{permanent} permanent and {len(actions) - permanent} other actions"
    cure = "give the cases that belong together, such as the imposed loads of all floors, one 'action'"
    if (richest := max(actions, key=lambda action: action.ways)).cases == ANY:
        cause += f", and {richest.name} acts with any of its {len(richest.loads)} cases"
        cure = f"join some of these cases, or list the patterns that matter as 'exclusive' ones; and {cure}"
    return InputError(f"there are over {MOST_COMBINATIONS:,} combinations, since it has {cause}; {cure}")
