"""pydantic's faults in plain words. No hash covers this module, so it may only word errors, and decide nothing."""

from collections.abc import Iterable, Mapping, Sized
from typing import Any

from pydantic import BaseModel, ValidationError

from atlas.tools.problems import suggestion

_BOUNDS = {"ge": "at least", "gt": "above", "le": "at most", "lt": "below"}


def complaints(error: ValidationError, model: type[BaseModel]) -> str:
    faults = (fault for fault in error.errors() if not _is_echo(fault))
    lines = (line for fault in faults for line in _complaint(fault, model).splitlines())
    return "\n".join(dict.fromkeys(lines))


def unknown_key(key: str, known: Iterable[str]) -> str:
    return f"unknown key '{key}': {suggestion(key, known)}"


def _complaint(fault: Mapping[str, Any], model: type[BaseModel]) -> str:
    reason = fault["msg"].removeprefix("Value error, ")
    if not fault["loc"]:
        return reason
    key = str(fault["loc"][0])
    if fault["type"] == "extra_forbidden":
        return unknown_key(key, model.model_fields)
    if fault["type"] == "missing" and len(fault["loc"]) == 1:
        return f"'{key}' is missing: add it"
    if fault["type"] == "value_error":
        return "\n".join(f"{key}: {line}" for line in reason.splitlines())
    if fault["type"].startswith(("greater_than", "less_than")):
        limits = [fault["ctx"]] if len(fault["loc"]) > 1 else map(_limits, model.model_fields[key].metadata)
        reason = "it must be " + " and ".join(
            f"{words} {limit[name]:g}" for limit in limits for name, words in _BOUNDS.items() if name in limit
        )
    return f"{key} = {fault['input']!r}: {reason[0].lower()}{reason[1:]}"


def _limits(rule: object) -> dict[str, float]:
    return {name: getattr(rule, name) for name in _BOUNDS if hasattr(rule, name)}


def _is_echo(fault: Mapping[str, Any]) -> bool:
    """pydantic counts a list after it has dropped the faulty entries, each of which has its own complaint."""
    given = fault["input"]
    return fault["type"] == "too_short" and isinstance(given, Sized) and len(given) >= fault["ctx"]["min_length"]
