"""A column and its chart in words, in the edition's language."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from atlas.books.common.chart import Chart
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.curves import stress
from atlas.mechanics.materials.laws import laws_of
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.tools.phrases import Phrase
from atlas.tools.problems import InputError

_LONGEST_IN_HEAD = 40

SYMBOLS = {
    "l0y_b": "l_{0y}/*b*", "l0z_h": "l_{0z}/*h*", "cover_y": "b_{1}/*b*", "cover_z": "h_{1}/*h*", "phi_ef": "φ_{ef}",
    "hole": "h_{i}/*h*", "inner_cover": "h_{2}/*h*", "psi": "ψ", "nu": "ν", "mu": "μ", "omega": "ω", "tilt": "θ_{i}",
    "gamma_c": "γ_{c}", "gamma_s": "γ_{s}", "gamma_cE": "γ_{cE}", "alpha": "α", "alpha_cc": "α_{cc}", "f_ck": "f_{ck}",
    "f_yk": "f_{yk}", "f_tk": "f_{tk}", "E_cm": "E_{cm}", "E_s": "E_{s}", "e_c": "ε_{c}", "e_cu": "ε_{cu}",
    "e_uk": "ε_{uk}", "e_su": "ε_{su}", "exponent": "*n*", "bars": "n_{s}", "bars_y": "n_{y}", "bars_z": "n_{z}",
    "end_ratio": "M_{01}/M_{02}",
}  # fmt: skip

_WORDS = {
    ("shape", "rectangle"): Phrase("rectangle"),
    ("shape", "circle"): Phrase("circle"),
    ("shape", "annulus"): Phrase("annulus"),
    ("layout", "corners"): Phrase("corner bars"),
    ("layout", "perimeter"): Phrase("steel on four sides"),
    ("layout", "top-bottom"): Phrase("steel at top and bottom"),
    ("layout", "left-right"): Phrase("steel at left and right"),
    ("layout", "ring"): Phrase("one ring of steel"),
    ("layout", "two-rings"): Phrase("two rings of steel"),
    ("layout", "bars"): Phrase("single bars"),
    ("law", "parabola"): Phrase("parabola-rectangle law"),
    ("law", "nonlinear"): Phrase("nonlinear law"),
    ("law", "table"): Phrase("the author’s own law"),
    ("steel", "flat"): Phrase("no hardening"),
    ("steel", "hardening"): Phrase("with hardening"),
    ("steel", "table"): Phrase("the author’s own law of steel"),
    ("first_order", "constant"): Phrase("constant first-order moment"),
    ("first_order", "triangular"): Phrase("triangular first-order moment"),
    ("imperfection", "both"): Phrase("in both directions"),
    ("imperfection", "worse"): Phrase("in the worse direction"),
    ("situation", "persistent"): Phrase("persistent situation"),
    ("situation", "accidental"): Phrase("accidental situation"),
    ("situation", "precast"): Phrase("precast"),
    ("net", "false"): Phrase("gross section"),
    ("net", "true"): Phrase("net section"),
    ("tension_stiffening", "false"): Phrase("no tension stiffening"),
    ("tension_stiffening", "true"): Phrase("tension stiffening"),
}
_WITH_REDUCTION = {"η_{cc}": "η_{cc} …", "γ_{c}′": "…/γ_{c}′"}


def setting(edition: Edition, key: str, value: Any, among: Sequence[Any] = ()) -> str:
    """One value of a config's key. A table is named by its place `among` the others."""
    if words := _WORDS.get((key, str(value).lower())):
        return edition.say(words)
    if key in ("code", "concrete"):
        return code_in_head(CODES[value]) if key == "code" else value
    name = SYMBOLS.get(key, key.replace("_", " "))
    if isinstance(value, str):
        return f"{name} {list(among).index(value) + 1 if value.startswith('[') else value}"
    value = float(f"{value:.4g}")
    return f"{name} = {edition.number(value, 2 if 'cover' in key and round(value, 2) == value else None)}"


def code_in_head(code: Code) -> str:
    """The head of a page has room for the title of a shipped code. The foot has that of a user's in full."""
    title = code.title
    return verbatim(title if len(title) <= _LONGEST_IN_HEAD else title[: _LONGEST_IN_HEAD - 1] + "…")


def capital(text: str) -> str:
    """A symbol keeps its letter case."""
    return text[0].upper() + text[1:] if text[:2].isalpha() and text[:2].isascii() else text


def span(edition: Edition, low: str, high: str) -> str:
    return edition.say("{low} to {high}", low=low, high=high)


def extent(edition: Edition, symbol: str, values: Sequence[float]) -> str:
    """For example "λ = 25 to 140", or "λ = 25" if all values are alike."""
    low, high = edition.number(min(values)), edition.number(max(values))
    return f"{symbol} = {low if low == high else span(edition, low, high)}"


def section_name(edition: Edition, column: Column) -> str:
    return capital(f"{setting(edition, 'shape', column.shape)}, {setting(edition, 'layout', column.layout)}")


def covers(edition: Edition, column: Column) -> list[str]:
    values = column.model_dump(include={"cover_y", "cover_z", "hole", "inner_cover"})
    values["cover_y"] = None if column.is_round else column.cover_y or column.cover_z
    return [setting(edition, key, values[key]) for key in ("cover_y", "cover_z", "hole", "inner_cover") if values[key]]


def slenderness(edition: Edition, chart: Chart) -> str:
    if chart.l0y_b == chart.l0z_h:
        return f"{SYMBOLS['l0y_b']} = {setting(edition, 'l0z_h', chart.l0z_h)}"
    return edition.listing([setting(edition, key, value) for key, value in chart.lengths.items()])


def classes(edition: Edition, column: Column) -> str:
    """All classes of the code for which the column's charts hold."""
    if column.f_ck:
        return f"f_{{ck}} = {edition.number(column.f_ck)} MPa"
    names = list(column.rules.classes)
    same = [name for name in names if shares_charts(column, name)]
    if len(same) > 2 and names.index(same[-1]) - names.index(same[0]) == len(same) - 1:
        return span(edition, same[0], same[-1])
    return ", ".join(same)


@lru_cache(maxsize=1024)
def shares_charts(column: Column, concrete: str) -> bool:
    try:
        return Chart(column.replace(concrete=concrete), 0, 0).identity == Chart(column, 0, 0).identity
    except InputError:
        return False


def concrete(edition: Edition, column: Column) -> str:
    laws, number, stretch = laws_of(column), edition.number, 1 + column.phi_ef
    design, rules = laws.design, column.rules
    parts = [setting(edition, "law", column.concrete_law)]
    parts += [
        f"ε_{{{name}}} = {number(round(value / stretch, 2))} ‰"
        for name, value in zip(("c", "cu"), laws.concrete[1:], strict=True)
    ]
    if column.concrete_law == "parabola":
        exponent = column.exponent or rules.parabola(column.concrete, design.f_ck).exponent
        parts.append(f"*n* = {number(round(exponent, 2))}")
    if design.alpha != 1 and column.concrete_law != "table":
        parts.append(edition.say("stress times α = {alpha}", alpha=number(design.alpha)))
    if column.concrete_law == "nonlinear":
        parts += [setting(edition, "gamma_cE", design.gamma_ce)] if design.gamma_ce else []
        parts += [f"E_{{cm}} = {number(round(column.E_cm))} MPa"] if column.E_cm else []
    if laws.check:
        parts.append(edition.say("section checked with the parabola"))
    return edition.listing([*parts, setting(edition, "net", column.net)])


def steel(edition: Edition, column: Column) -> str:
    law, number = laws_of(column).steel, edition.number
    parts = [f"f_{{yk}} = {number(column.f_yk)} MPa", setting(edition, "steel", column.steel_law)]
    if column.steel_law == "hardening":
        parts[-1] = edition.say("with hardening to {ratio} f_{yd}", ratio=number(stress(law.curve, law.e_su), 2))
    if column.steel_law != "table":
        parts.insert(1, f"E_{{s}} = {number((column.E_s or column.rules.steel_modulus) / 1000)} GPa")
    unlimited = edition.say("no strain limit")
    return edition.listing([*parts, f"ε_{{su}} = {number(round(law.e_su, 1))} ‰" if law.e_su < 1e3 else unlimited])


def strengths(edition: Edition, column: Column) -> str:
    """The definitions of f_cd and f_yd, with their factors."""
    design, formula, number = laws_of(column).design, column.rules.f_cd_formula, edition.number
    reduction = "k_{tc}" if "k_{tc}" in formula else "α_{cc}"
    if design.alpha_cc != 1 and reduction not in formula:
        formula = f"{reduction} {formula}"
    if design.gamma_c != 1 and "γ_{c}" not in formula:
        formula += "/γ_{c}"
    # A file may set or remove the reduction for high strengths, and inherit a formula that says otherwise.
    used = column.rules.reduction_formula.partition(" = ")[0]
    if used and used not in formula:
        formula = _WITH_REDUCTION[used].replace("…", formula)
    parts = [f"f_{{cd}} = {formula}"]
    parts += [f"{symbol} = 1" for symbol in _WITH_REDUCTION if symbol in formula and symbol != used]
    parts += [f"{reduction} = {number(design.alpha_cc)}"] if reduction in formula else []
    parts += [setting(edition, "gamma_c", design.gamma_c)] if "γ_{c}" in formula else []
    parts += [column.rules.reduction_formula.replace(".", number(0.1)[1])] if column.rules.reduction_formula else []
    return edition.listing([*parts, "f_{yd} = f_{yk}/γ_{s}", setting(edition, "gamma_s", design.gamma_s)])


def imperfection(edition: Edition, column: Column) -> str:
    if not column.tilt_angle:
        return edition.say("no imperfection")
    tilt = f"θ_{{i}} = 1/{edition.number(round(1 / column.tilt_angle, 1))}"
    return edition.say(
        "tilt {tilt} {direction}", tilt=tilt, direction=setting(edition, "imperfection", column.imperfection)
    )


def member(edition: Edition, chart: Chart) -> str:
    column = chart.column
    creep = edition.say("creep ratio {ratio}", ratio=setting(edition, "phi_ef", column.phi_ef))
    if chart.is_section:
        bare = edition.say("Section alone, λ = 0: no second-order effects, no imperfection")
        return edition.listing([bare, creep])
    lengths = [
        f"{setting(edition, key, round(value, 2))} (λ = {edition.number(value / column.radius_of_gyration, 0)})"
        for key, value in chart.lengths.items()
    ]
    line = setting(edition, "first_order", column.first_order)
    if column.end_ratio is not None:
        line = edition.say(
            "braced and pinned, with **l_{0} as the real length**, no transverse load, and {ratio}",
            ratio=setting(edition, "end_ratio", column.end_ratio),
        )
    return edition.listing([*lengths, line, imperfection(edition, column), creep])


def end_ratio(edition: Edition, chart: Chart) -> list[str]:
    """The ratio of the end moments in words, or nothing where it plays no part."""
    ratio = chart.column.end_ratio
    return [] if ratio is None or chart.is_section else [setting(edition, "end_ratio", ratio)]


def entry(edition: Edition) -> str:
    formulas = [
        "ν = *N*/(A_{c} f_{cd})",
        "μ_{y} = |M_{y}|/(A_{c} *h* f_{cd})",
        "μ_{z} = |M_{z}|/(A_{c} *b* f_{cd})",
        "μ = (μ_{y}^{2} + μ_{z}^{2})^{1/2}",
        "ψ = arctan(μ_{z}/μ_{y})",
    ]
    return edition.say(
        "{formulas}. First-order moments without the imperfection; compression is negative.",
        formulas=edition.listing(formulas),
    )


def cautions(edition: Edition, column: Column) -> list[str]:
    """What a user of this column's charts must not miss."""
    found = []
    if column.tension_stiffening:
        found.append(
            edition.say("Tension stiffening is included. It overrates tested columns by up to 58 %: not for design.")
        )
    if safety := column.rules.global_safety:
        found.append(
            edition.say(
                "No safety factor is included. Enter with {least} times the service loads for the member, and with "
                "{least} to {greatest} times for a section; {greatest} is always safe.",
                least=edition.number(safety.greatest - safety.fall),
                greatest=edition.number(safety.greatest),
            )
        )
    return found
