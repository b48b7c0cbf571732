"""The factors that a schedule overrides, and the rules of the code that stay as they are."""

from collections.abc import Iterator, Sequence
from math import inf, isclose

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.slenderness import SlendernessLimit
from atlas.members.imperfection import tilt_over
from atlas.members.load_case import DEFAULT_METHOD, WHOLE_MEMBER, LoadCase

_MOST_VALUES = 3
_NONE = "none"


def note_on_overrides(cases: Sequence[LoadCase]) -> Iterator[str]:
    """One at most. A few factors look like a national annex, but are only a part of one."""
    values: dict[str, set[float]] = {}
    of_codes: dict[tuple[str, str], LoadCase] = {}
    for case in cases:
        for key, value in _overrides(case):
            values.setdefault(key, set()).add(value)
            of_codes.setdefault((case.column.code, case.column.concrete), case)
    if not values:
        return
    given = "; ".join(f"{key} = {_listed(sorted(found))}" for key, found in values.items())
    unchanged = " ".join(dict.fromkeys(map(_unchanged, of_codes.values())))
    annexes = ", ".join(name for name, code in CODES.items() if _is_annex(code))
    yield (
        f"Note: factors of the code are overridden ({given}). {unchanged} For all rules of a "
        f"country, choose its annex as the code ({annexes}), or write your own with 'atlas init annex'."
    )


def _is_annex(code: Code) -> bool:
    """A later edition extends a code too, but is not named after it."""
    return any(file.has_annexes and code.name.startswith(file.name) for file in code.files[1:])


def _overrides(case: LoadCase) -> Iterator[tuple[str, float]]:
    column, rules = case.column, case.column.rules
    gamma_c, gamma_s = rules.factors[column.situation]
    of_code = {
        "alpha_cc": [rules.alpha_cc],
        "gamma_c": [gamma_c],
        "gamma_s": [gamma_s],
        "gamma_cE": [rules.gamma_ce or inf],
        "alpha": [rules.alpha],
        "tilt": [rules.tilt, *([tilt_over(column, case.length)] if case.length else [])],
    }
    for key, usual in of_code.items():
        if (value := getattr(column, key)) is not None and not any(isclose(value, one) for one in usual):
            yield key, value


def _listed(values: list[float]) -> str:
    if len(values) > _MOST_VALUES:
        return f"{values[0]:.4g} to {values[-1]:.4g}"
    return ", ".join(f"{value:.4g}" for value in values)


def _unchanged(case: LoadCase) -> str:
    rules, code = case.detailing, case.column.rules
    least = _greatest_of({"{:g} % A_c": 100 * rules.least_ratio, "{:g} |N|/f_yd": rules.least_force_share})
    if rules.least_force_stress < inf:
        least += f" with f_yd up to {rules.least_force_stress:g} MPa"
    parts = {
        "least steel": least,
        "greatest steel": f"{100 * rules.greatest_ratio:g} % A_c",
        "least bar": f"{1000 * rules.least_bar:g} mm" if rules.least_bar else _NONE,
        "least eccentricity": _least_eccentricity(rules),
        "lambda_lim": _slenderness_limit(rules.slenderness_limit),
        "links": _links(rules),
        "methods": ", ".join((DEFAULT_METHOD, WHOLE_MEMBER, *code.simplified.methods)),
    }
    return f"These stay as in {case.column.code}: {'; '.join(f'{name} {value}' for name, value in parts.items())}."


def _greatest_of(terms: dict[str, float]) -> str:
    """Each term is a pattern for its value, and is left out where that is zero."""
    texts = [pattern.format(value) for pattern, value in terms.items() if value]
    return f"max({', '.join(texts)})" if len(texts) > 1 else "".join(texts) or _NONE


def _least_eccentricity(rules: Detailing) -> str:
    if not (e_0 := rules.least_eccentricity):
        return _NONE
    of_side, of_l0 = (share and 1 / share for share in (e_0.share_of_side, e_0.share_of_l0))
    return _greatest_of({"h/{:g}": of_side, "l0/{:g}": of_l0, "{:g} mm": 1000 * e_0.length})


def _slenderness_limit(limit: SlendernessLimit) -> str:
    formula = f"{limit.factor:g}{' A B C' if limit.abc else ''}/sqrt(n)" if limit.factor else _NONE
    if not limit.plateau:
        return formula
    return (
        f"{formula}, and {limit.plateau:g} from n = {limit.plateau_from:g}"
        if limit.plateau_from
        else f"{limit.plateau:g}"
    )


def _links(rules: Detailing) -> str:
    if not (links := rules.links):
        return _NONE
    return (
        f"of at least {1000 * links.least:g} mm, at most {links.spacing_in_bars:g} bar diameters and "
        f"{1000 * links.greatest_spacing:g} mm apart"
    )
