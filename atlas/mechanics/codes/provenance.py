"""What a code's file says about its rules, beside their values: what they rest on, and who has checked them."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import ConfigDict, Field

from atlas.mechanics.codes.values import Flag, Words, one_of

OFFICIAL, SECONDARY, MEMORY, OWN_CHOICE, NOT_KNOWN = GRADES = (
    "official text", "secondary source", "memory", "own choice", "not known",
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Evidence:
    __pydantic_config__ = ConfigDict(extra="forbid")

    grade: Annotated[str, one_of(GRADES)]
    source: str = ""
    is_weak: Flag = False
    """Whether the source confirms the rules only in part, or may rest on memory itself."""
    rules: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SignOff:
    __pydantic_config__ = ConfigDict(extra="forbid")

    by: Words
    date: datetime.date
    against: Words
    """The print of the standard."""
    rules: tuple[Annotated[str, Field(pattern=r"^\w+ +[a-z]+$")], ...]
    """The name of each rule, and the stamp that it had when it was checked."""

    @cached_property
    def stamps(self) -> Mapping[str, str]:
        return dict(map(str.split, self.rules))


@dataclass(frozen=True, kw_only=True)
class CodeFile:
    """One of the files of which a code is made."""

    name: str
    is_shipped: bool
    keys: frozenset[str]
    """Those that it gives under [rules], such as 'links.least_mm'."""
    has_annexes: Flag = False
    """Whether its national choices are only recommended, so that a file which extends it has to make them."""
    is_annex: bool = False
    """Whether it changes the rules of such a code, so that each national choice which it leaves out is not known."""
    not_looked_up: tuple[str, ...] = ()
    """National choices whose value it only repeats, so that they are not known as long as it stands."""
    evidence: tuple[Evidence, ...] = ()
    sign_off: tuple[SignOff, ...] = ()
