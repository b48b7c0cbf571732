"""The combinations of actions, by EN 1990 and ACI 318."""

from collections.abc import Iterable, Mapping
from functools import partial

from atlas.mechanics.codes import aci_loads
from atlas.mechanics.codes.code import Code
from atlas.members import combinations
from atlas.members.combinations import ACCIDENTAL, DOUBLE_RULE, FIRE, PERMANENT, SINGLE_RULE, Action, Combination, Load
from atlas.register.rule import LOADS, Example, Statement, Text, is_any, rule
from atlas.register.rules.figures import about, exact
from atlas.tools.phrases import Phrase

load_rule = partial(rule, subject=LOADS)

_SIZES = {"G": 100.0, "Q": 50.0, "W": 40.0, "A": 200.0}
_G, _Q, _W, _A = (
    Action(name, (Load(name, category),))
    for name, category in zip(_SIZES, (PERMANENT, "b", "wind", ACCIDENTAL), strict=True)
)
_GIVEN = "*G* = 100", "*Q* = 50 (B)", "*W* = 40"


def _greatest(found: Iterable[Combination], situation: str = "") -> list[str]:
    sums = (
        sum(factor * _SIZES[load.case] for load, factor in each.factors)
        for each in found
        if situation in ("", each.situation)
    )
    return [f"max *E* = {about(max(sums))}"]


def _terms(factors: Mapping[str, float]) -> str:
    return " + ".join(f"{exact(factor)} *{load}*" for load, factor in factors.items())


@load_rule(
    Phrase("Combinations for design"),
    *(f"combinations.{key}" for key in ("gamma_g_sup", "gamma_g_inf", "gamma_q", "xi", "allows_610ab")),
    is_national=True,
    is_for=is_any,
)
def design_loads(code: Code) -> Statement | None:
    if code.is_aci:
        return _under_aci()
    if not (rules := code.combinations):
        return None
    value: list[str | Phrase] = [
        "γ_{G} *G* + γ_{Q} Q_{1} + Σ γ_{Q} ψ_{0} Q_{i}",
        f"γ_{{G,sup}} = {exact(rules.gamma_g_sup)}",
        f"γ_{{G,inf}} = {exact(rules.gamma_g_inf)}",
        f"γ_{{Q}} = {exact(rules.gamma_q)}",
    ]
    value += [Phrase("on request both (a) and (b), with ξ = {xi}", xi=exact(rules.xi))] * rules.allows_610ab

    def example() -> Example:
        names = [SINGLE_RULE, *[DOUBLE_RULE] * rules.allows_610ab]
        results = (_greatest(combinations.en_1990([_G, _Q, _W], rules, name)) for name in names)
        return Example(_GIVEN, [result + " (a, b)" * at for at, (result,) in enumerate(results)])

    return Statement(value, example, [combinations.en_1990])


def _under_aci() -> Statement:
    value: Text = (
        *(f"({letter}) {_terms(factors)}" for letter, factors in aci_loads.EQUATIONS),
        Phrase("*X* is one of L_{r}, *S* and *R*, and every load but *D* may be absent"),
        Phrase(
            "on request {live} *L* in (c) and (d), and {wind} *W* for wind at service level",
            live=exact(aci_loads.REDUCED_LIVE),
            wind=exact(aci_loads.SERVICE_WIND),
        ),
    )
    return Statement(
        value,
        lambda: Example(["*D* = 100", "*L* = 50", "*W* = 40"], _greatest(combinations.aci_318([_G, _Q, _W]))),
        [combinations.aci_318, aci_loads.load_factors],
    )


@load_rule(Phrase("Combination factors"), "combinations.psi", is_national=True)
def psi_factors(code: Code) -> Statement | None:
    if not (rules := code.combinations):
        return None
    categories: dict[str, list[str]] = {}
    for name, factors in rules.psi.items():
        categories.setdefault("/".join(map(exact, factors)), []).append(name.upper() if len(name) == 1 else name)
    return Statement(
        ["ψ_{0}/ψ_{1}/ψ_{2}", *(f"{', '.join(names)}: {factors}" for factors, names in categories.items())],
        lambda: Example(_GIVEN[1:], _greatest(combinations.en_1990([_Q, _W], rules))),
    )


@load_rule(Phrase("Combinations with an accident"))
def accidental_loads(code: Code) -> Statement | None:
    if not (rules := code.combinations):
        return None
    return Statement(
        ["*G* + A_{d} + ψ_{1} Q_{1} + Σ ψ_{2} Q_{i}"],
        lambda: Example([*_GIVEN, "A_{d} = 200"], _greatest(combinations.en_1990([_G, _Q, _W, _A], rules), ACCIDENTAL)),
        [combinations.en_1990],
    )


@load_rule(Phrase("Combinations in fire"), "combinations.frequent_in_fire", is_national=True)
def fire_loads(code: Code) -> Statement | None:
    if not (rules := code.combinations):
        return None
    leading = {"none": "ψ_{2} Q_{1}", "wind": "(ψ_{2} Q_{1}; ψ_{1} *W*)", "all": "ψ_{1} Q_{1}"}[rules.frequent_in_fire]
    return Statement(
        [f"*G* + {leading} + Σ ψ_{{2}} Q_{{i}}"],
        lambda: Example(_GIVEN, _greatest(combinations.en_1990([_G, _Q, _W], rules, fire=True), FIRE)),
        [combinations.en_1990],
    )


@load_rule(Phrase("Loads that last"), is_for=is_any)
def lasting_loads(code: Code) -> Statement | None:
    if code.is_aci:
        factored = Combination("", ((_G.loads[0], 1.2), (_Q.loads[0], 1.6)))
        return Statement(
            [Phrase("*D*, storage, and {share} of other live load", share=exact(aci_loads.SUSTAINED_LIVE))],
            lambda: Example(
                ["1.2 *D* = 120", "1.6 *L* = 80"],
                [f"β_{{dns}} = {about(combinations.sustained_share(factored, _SIZES))}"],
            ),
            [combinations.sustained_share],
        )
    if not (rules := code.combinations):
        return None
    return Statement(
        ["*G* + Σ ψ_{2} Q_{i}"],
        lambda: Example(_GIVEN, _greatest(combinations.quasi_permanent([_G, _Q, _W], rules))),
        [combinations.quasi_permanent],
    )


@load_rule(Phrase("Combinations that a column gets"))
def all_combinations(code: Code) -> Statement | None:
    if not (rules := code.combinations):
        return None
    value = (
        Phrase("each permanent action takes each of its factors"),
        Phrase("each variable action is absent, accompanies or leads"),
        Phrase("a roof’s imposed load never meets snow or wind"),
    )
    return Statement(
        value,
        lambda: Example(
            ["*G*", "*Q*", "*W*"],
            [Phrase("{count} combinations", count=len(combinations.en_1990([_G, _Q, _W], rules)))],
        ),
        [combinations.en_1990],
    )
