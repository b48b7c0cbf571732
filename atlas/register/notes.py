"""What every run says of its code: the values that are not known, and the sign-offs that have lapsed."""

from collections.abc import Collection, Iterable, Iterator

from atlas.mechanics.codes.beams import ALPHA_CC, GAMMA_C, GAMMA_S
from atlas.mechanics.codes.code import Code
from atlas.register.entries import RULES, entries_of
from atlas.register.rule import Rule
from atlas.register.usage import DEFLECTION, OF_COLUMNS


def notes_on_codes(codes: Iterable[Code], names: Collection[str] = OF_COLUMNS) -> Iterator[str]:
    """`names` are the rules that the run can use."""
    rules = [rule for name, rule in RULES.items() if name in names]
    for code in {code.name: code for code in codes}.values():
        yield from _on_choices(code, rules)
        yield from _on_sign_offs(code, rules)
        yield from (f"Note, {code.name}: {remark}" for remark in code.remarks)


def notes_on_beams(codes: Iterable[Code]) -> Iterator[str]:
    """For a deflection, whose steel follows no annex."""
    for code in {code.name: code for code in codes}.values():
        yield from _on_sign_offs(code, [RULES[name] for name in DEFLECTION])
        gamma_c, gamma_s = code.factors["persistent"]
        if code.alpha_cc / gamma_c < ALPHA_CC / GAMMA_C or gamma_s > GAMMA_S:
            yield (
                f"Warning: beams and slabs get their steel from f_cd = {ALPHA_CC} f_ck/{GAMMA_C} and f_yd = "
                f"f_yk/{GAMMA_S}, whatever the code. {code.name} has lower strengths, so design the steel on your own."
            )


def _on_choices(code: Code, rules: list[Rule]) -> Iterator[str]:
    choices = entries_of(code, [rule.name for rule in rules if rule.is_national])
    if names := [entry.rule.name for entry in choices if entry.is_not_known]:
        cure = "give them in the file, and not under not_looked_up"
        if code.files[0].is_shipped:
            cure = f"'atlas init annex --code {code.name}' writes a file for them"
        yield (
            f"Note: under {code.name}, these national choices are not known, and the recommended values are used: "
            f"{', '.join(names)}. Look them up in your annex; {cure}."
        )


def _on_sign_offs(code: Code, rules: list[Rule]) -> Iterator[str]:
    signed = {name for file in code.files for sign_off in file.sign_off for name in sign_off.stamps}
    entries = entries_of(code, [rule.name for rule in rules if rule.name in signed])
    if names := [entry.rule.name for entry in entries if entry.has_lapsed]:
        yield (
            f"Warning: in {code.name}, the sign-off has lapsed for {', '.join(names)}. The file or rc-atlas has "
            f"changed the rule since it was checked. Check it again with 'atlas rules {code.name}' and 'atlas sign'."
        )
    if unknown := sorted(signed - RULES.keys()):
        yield f"Warning: {code.name} signs off {', '.join(unknown)}, and there is no such rule. Remove that line."
