"""The keys that a code's file may have."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Any, get_args

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.codes.values import key_in_file

WORDS = ("title", "short_title", "remarks", "f_cd_formula", "clauses")
"""What is inherited, and only printed."""
PROVENANCE = ("has_annexes", "not_looked_up", "evidence", "sign_off")
"""What belongs to one file."""
KEYS_AT_TOP = ("extends", "position", *WORDS, *PROVENANCE, "rules")

_OF_CODE = [field for field in fields(Code) if field.repr and field.name != "detailing"]
KEYS_OF_CODE = [field.name for field in _OF_CODE]
KEYS_OF_DETAILING = [key_in_file(field) for field in fields(Detailing)]


def _inner_keys(annotation: Any) -> Iterator[str]:
    if isinstance(annotation, type) and is_dataclass(annotation):
        yield from map(key_in_file, fields(annotation))
    for inner in get_args(annotation):
        yield from _inner_keys(inner)


KEYS_OF_RULES = {key_in_file(field): list(_inner_keys(field.type)) for field in (*_OF_CODE, *fields(Detailing))}
"""Each key under [rules], with the keys of its own table if it has one."""
KEYS_UNDER_ACI = (
    "steel_modulus", "least_steel_ratio", "greatest_steel_ratio", "greatest_includes_laps", "least_bar_mm",
    "greatest_pitch_mm", "least_gap_mm_and_diameters", "aggregate_gap_mm_and_grains", "aggregate_mm", "least_side_mm",
)  # fmt: skip
"""What a file may change of ACI 318, whose checks know no other key."""
