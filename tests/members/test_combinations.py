"""The combinations, against an enumeration that tries every subset of the cases."""

import random
from itertools import product

import pytest

from atlas.mechanics.codes.editions import CODES
from atlas.members.combinations import Action, Load, aci_318, en_1990, quasi_permanent, sustained_share
from atlas.tools.problems import InputError

PSI = (
    dict.fromkeys("abg", (0.7, 0.5, 0.3))
    | dict.fromkeys("cdf", (0.7, 0.7, 0.6))
    | {"e": (1, 0.9, 0.8), "h": (0, 0, 0), "snow": (0.5, 0.2, 0), "snow-high": (0.7, 0.5, 0.2)}
    | {"wind": (0.6, 0.2, 0), "temperature": (0.6, 0.5, 0)}
)
UK_PSI = PSI | {"h": (0.7, 0, 0), "wind": (0.5, 0.2, 0)}
EN = CODES["en-2004"].combinations


def action(name, *categories, cases="together"):
    return Action(name, tuple(Load(f"{name}{at}", category) for at, category in enumerate(categories)), cases)


def random_actions(seed, categories):
    chance = random.Random(seed)
    actions = [action(f"G{at}", *["permanent"] * chance.randint(1, 2)) for at in range(chance.randint(1, 2))]
    for name in "PQRS"[: chance.randint(0, 4)]:
        first = chance.choice(categories)
        others = [chance.choice("abcdefg") if first in "abcdefg" else first for _ in range(chance.randint(0, 1))]
        actions.append(action(name, first, *others, cases=chance.choice(["together", "exclusive", "any"])))
    return actions


def states(actions):
    """Each set of the actions' loads that can act at once, as a list of loads for each action that is present."""
    loads = [load for action in actions for load in action.loads]
    for switches in product([False, True], repeat=len(loads)):
        on = {load for load, switch in zip(loads, switches, strict=True) if switch}
        parts = [(action, [load for load in action.loads if load in on]) for action in actions]
        allowed = (
            not part or action.cases == "any" or len(part) == (1 if action.cases == "exclusive" else len(action.loads))
            for action, part in parts
        )
        if all(allowed):
            yield [part for _, part in parts if part]


def key(situation, factors):
    return situation, frozenset((load.case, round(factor, 6)) for load, factor in factors.items() if factor)


def found(combinations):
    keys = [key(combination.situation, dict(combination.factors)) for combination in combinations]
    assert len(set(keys)) == len(keys)
    return set(keys)


def by_brute_force(actions, psi, xi, frequent_in_fire):
    dead = [action for action in actions if action.category == "permanent"]
    accidents = [state[0] for state in states([a for a in actions if a.category == "accidental"]) if len(state) == 1]
    unfactored = {load: 1 for action in dead for load in action.loads}
    for state in states([action for action in actions if action.category in psi]):
        present = {load.category for part in state for load in part}
        if "h" in present and present & {"snow", "snow-high", "wind"}:
            continue
        for leader in state or [[]]:
            rare, frequent, lasting = (
                {load: psi[load.category][index] for part in state for load in part} for index in range(3)
            )
            accompanying = {load: 1.5 * value for load, value in rare.items()}
            led = accompanying | dict.fromkeys(leader, 1.5)
            for gamma, variable in [(1.35, accompanying), (1.35 * xi, led)] if xi else [(1.35, led)]:
                for gammas in product([gamma, 1], repeat=len(dead)):
                    permanent = {load: g for action, g in zip(dead, gammas, strict=True) for load in action.loads}
                    yield key("persistent", permanent | variable)
            for accident in accidents:
                leading = {load: frequent[load] for load in leader}
                yield key("accidental", unfactored | dict.fromkeys(accident, 1) | lasting | leading)
            leading = {load: frequent[load] for load in leader if load.category in frequent_in_fire}
            yield key("fire", unfactored | lasting | leading)
            yield key("quasi-permanent", unfactored | lasting)


@pytest.mark.parametrize(
    ("code", "rule", "psi", "xi", "frequent_in_fire"),
    [
        ("en-2004", "6.10", PSI, None, ()),
        ("en-2023", "6.10ab", PSI, 0.85, ()),
        ("en-2004-de", "6.10", PSI, None, ("wind",)),
        ("en-2004-uk", "6.10ab", UK_PSI, 0.925, UK_PSI),
    ],
)
def test_en_1990_gives_what_brute_force_gives(code, rule, psi, xi, frequent_in_fire):
    rules = CODES[code].combinations
    for seed in range(60):
        actions = random_actions(seed, [*psi, "h", "h", "wind", "accidental", "accidental"])
        ours = [*en_1990(actions, rules, rule, fire=True), *quasi_permanent(actions, rules)]
        assert found(ours) == set(by_brute_force(actions, psi, xi, frequent_in_fire)), actions


def aci_by_brute_force(actions, half_live, wind):
    dead = [load for action in actions if action.category == "permanent" for load in action.loads]
    for state in states([action for action in actions if action.category != "permanent"]):
        for roof in ("h", "snow", "rain"):
            for d, live, x, w in [
                (1.4, 0, 0, 0), (1.2, 1.6, 0.5, 0), (1.2, 1, 1.6, 0), (1.2, 0, 1.6, 0.5), (1.2, 1, 0.5, 1),
                (0.9, 0, 0, 1),
            ]:  # fmt: skip
                factors = dict.fromkeys("abcdefg", live) | {roof: x, "wind": w * wind}
                factors |= dict.fromkeys("abd", 0.5) if half_live and live == 1 else {}
                variable = {load: factors.get(load.category, 0) for part in state for load in part}
                yield key("persistent", dict.fromkeys(dead, d) | variable)


@pytest.mark.parametrize("asked", [False, True])
def test_aci_318_gives_what_brute_force_gives(asked):
    for seed in range(60):
        actions = random_actions(seed, [*"abcdeh", "snow", "rain", "wind", "wind"])
        ours = aci_318(actions, half_live=asked, service_wind=asked)
        assert found(ours) == set(aci_by_brute_force(actions, asked, 1.6 if asked else 1)), actions


def test_floors_meet_snow_even_if_the_roof_is_in_their_action():
    actions = [action("G", "permanent"), action("Q", "b", "h"), action("S", "snow")]
    variable = {frozenset((load.case, factor) for load, factor in c.factors[1:]) for c in en_1990(actions, EN)}
    expected = [{}, {"Q0": 1.5, "Q1": 1.5}, {"S0": 1.5}, {"Q0": 1.5, "S0": 0.75}, {"S0": 1.5, "Q0": 1.05}]
    assert variable == {frozenset(factors.items()) for factors in expected}


def test_the_limit_counts_distinct_combinations():
    def winds(count):
        return [action("G", "permanent"), action("W", *["wind"] * count, cases="exclusive")]

    assert len(en_1990(winds(2499), EN)) == 5000
    with pytest.raises(InputError, match="over 5,000"):
        en_1990(winds(2500), EN)
    roofs = [action(f"H{at}", "h") for at in range(40)]
    assert len(en_1990([action("G", "permanent"), *roofs], EN)) == 2 * 41


@pytest.mark.parametrize("combine", [lambda actions: en_1990(actions, EN), aci_318])
@pytest.mark.parametrize(
    "variable", [[action("Q", *"b" * 60, cases="any")], [action(f"Q{at}", "e") for at in range(60)]]
)
def test_a_number_that_could_never_be_listed_is_refused(combine, variable):
    with pytest.raises(InputError, match=r"over 5,000 combinations.*one 'action'"):
        combine([action("G", "permanent"), *variable])


def test_the_sustained_share_is_never_below_that_of_the_dead_load():
    actions = [action("D", "permanent"), action("L", "live"), action("E", "e"), action("W", "wind")]
    compression = {"D0": 100, "L0": 50, "E0": 25, "W0": -95}
    shares = {tuple(f for _, f in c.factors): sustained_share(c, compression) for c in aci_318(actions)}
    assert shares[1.2, 1.6, 1.6] == pytest.approx((120 + 40 + 40) / 240)
    assert shares[1.4,] == shares[1.2, 0.5] == shares[0.9, 1.0] == 1
