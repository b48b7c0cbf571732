"""The factors that a schedule overrides, and the rules of the code that stay as they are."""

from collections.abc import Iterator, Sequence

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition
from atlas.register.entries import entries_of
from atlas.register.usage import STEEL_LIMITS, overridden_factors
from atlas.register.words import spoken, without_markup

_MOST_VALUES = 3
_UNCHANGED = (*STEEL_LIMITS, "least_bar", "least_eccentricity", "lambda_lim", "links", "methods")


def note_on_overrides(cases: Sequence[LoadCase]) -> Iterator[str]:
    """One at most. A few factors look like a national annex, but are only a part of one."""
    values: dict[str, set[float]] = {}
    codes: dict[str, Code] = {}
    for case in cases:
        for key, value in overridden_factors(case.column, case.length).items():
            values.setdefault(key, set()).add(value)
            codes[case.column.code] = case.column.rules
    if not values:
        return
    given = "; ".join(f"{key} = {_listed(sorted(found))}" for key, found in values.items())
    unchanged = " ".join(map(_unchanged, codes.values()))
    annexes = ", ".join(name for name, code in CODES.items() if code.files[0].is_annex)
    yield (
        f"Note: factors of the code are overridden ({given}). {unchanged} For all rules of a "
        f"country, choose its annex as the code ({annexes}), or write your own with 'atlas init annex'."
    )


def _listed(values: list[float]) -> str:
    if len(values) > _MOST_VALUES:
        return f"{values[0]:.4g} to {values[-1]:.4g}"
    return ", ".join(f"{value:.4g}" for value in values)


def _unchanged(code: Code) -> str:
    values = (
        f"{entry.rule.name} [{without_markup(spoken(entry.value, Edition()))}]"
        for entry in entries_of(code, _UNCHANGED)
    )
    return f"These stay as in {code.name}: {', '.join(values)}."
