"""The register of one code: each rule that it has, with its clause, its evidence and its sign-off."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.provenance import MEMORY, NOT_KNOWN, Evidence, SignOff
from atlas.register.rule import Rule, Statement, Text
from atlas.register.rules import aci, beams, detailing, materials, members, simplified
from atlas.register.stamps import stamp_of

RULES = {
    rule.name: rule
    for module in (materials, members, simplified, detailing, aci, beams)
    for rule in vars(module).values()
    if isinstance(rule, Rule)
}

OWN_FILE = "own file"
"""The evidence for a value that a user's file gives."""


@dataclass(frozen=True)
class Entry:
    rule: Rule
    code: Code
    statement: Statement

    @property
    def clause(self) -> str:
        return self.code.clauses.get(self.rule.name, "")

    @cached_property
    def value(self) -> Text:
        """With each class of concrete for which it differs."""
        classes: dict[Text, list[str]] = {}
        for name, rules in self.code.by_class.items():
            statement = self.rule.under(replace(self.code, detailing=rules))
            if statement and statement.value != self.statement.value:
                classes.setdefault(tuple(statement.value), []).append(name)
        others = (part for value, names in classes.items() for part in (f"{', '.join(names)}:", *value))
        return [*self.statement.value, *others]

    @cached_property
    def evidence(self) -> Evidence:
        """From the nearest file that speaks of the rule. An annex that is silent on a national choice lacks it."""
        for file in self.code.files:
            if given := next((evidence for evidence in file.evidence if self.rule.name in evidence.rules), None):
                return given
            if any(map(self.rule.is_set_by, file.keys)):
                return Evidence(grade=OWN_FILE, source=file.name)
            if self.rule.is_national and file.is_annex:
                return Evidence(grade=NOT_KNOWN)
        return Evidence(grade=OWN_FILE, source=self.code.files[-1].name)

    @cached_property
    def stamp(self) -> str:
        """It covers the shipped code too: a check against one standard says nothing of another."""
        shipped = next((file.name for file in self.code.files if file.is_shipped), "")
        return stamp_of([shipped, self.rule.name, self.clause, *map(str, self.value)], list(self.statement.functions))

    @cached_property
    def sign_offs(self) -> list[SignOff]:
        """All that name the rule, the latest first, whether or not they still hold."""
        given = (each for file in reversed(self.code.files) for each in file.sign_off if self.rule.name in each.stamps)
        return sorted(given, key=lambda each: each.date)[::-1]

    @property
    def sign_off(self) -> SignOff | None:
        return next((each for each in self.sign_offs if each.stamps[self.rule.name] == self.stamp), None)

    @property
    def has_lapsed(self) -> bool:
        return bool(self.sign_offs) and not self.sign_off

    @property
    def is_not_known(self) -> bool:
        return self.evidence.grade == NOT_KNOWN and not self.sign_off

    @property
    def dagger(self) -> str:
        """The mark of a rule that nobody has checked, and that rests on memory, on a weak source or on nothing."""
        is_doubtful = self.evidence.grade in (MEMORY, NOT_KNOWN) or self.evidence.is_weak
        return "†" * (is_doubtful and not self.sign_off)


def entries_of(code: Code, names: Collection[str] = RULES) -> list[Entry]:
    """Those of these rules that the code has, in the order of its clauses."""
    entries = filter(None, (_entry(code.name, name) for name in sorted(names, key=list(RULES).index)))
    return sorted(entries, key=lambda entry: list(_place_of(entry.clause)))


def dagger(code: Code, *names: str) -> str:
    """For a sentence that states these rules."""
    return max((entry.dagger for entry in entries_of(code, names)), default="")


@lru_cache(maxsize=4096)
def _entry(code_name: str, name: str) -> Entry | None:
    code = CODES[code_name]
    statement = RULES[name].under(code)
    return statement and Entry(RULES[name], code, statement)


def _place_of(clause: str) -> Iterator[tuple[str, int]]:
    """5.8.3 comes before 5.10, and a paragraph before a subclause. The annexes follow, and then other standards."""
    own = re.match(r"[A-Z]?\.?\d[^,;]*", clause)
    for bracket, letter, number in re.findall(r"(\(?)([A-Z]?)(\d*)", own[0] if own else "Z"):
        if letter or number:
            yield letter or ("" if bracket else "."), int(number or 0)
