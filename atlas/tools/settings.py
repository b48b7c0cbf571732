"""The base of all validated settings: frozen, strict about names, and plain in its complaints."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sized
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator

from atlas.tools.problems import InputError, suggestion

_BOUNDS = {"ge": "at least", "gt": "above", "le": "at most", "lt": "below"}


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**self._spelled_as_fields(values))
        except ValidationError as error:
            faults = (fault for fault in error.errors() if not _is_echo(fault))
            lines = (line for fault in faults for line in self._complaint(fault).splitlines())
            raise InputError("\n".join(dict.fromkeys(lines))) from None

    @classmethod
    def _spelled_as_fields(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.keys() <= cls.model_fields.keys():
            return values
        fields = {name.lower(): name for name in cls.model_fields}
        return {fields.get(key.lower(), key): value for key, value in values.items()}

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_truth_as_number(cls, value: Any, info: ValidationInfo) -> Any:
        annotation = cls.model_fields[str(info.field_name)].annotation
        items = value if isinstance(value, list | tuple) else [value]
        if any(isinstance(item, bool) for item in items) and bool not in (annotation, *get_args(annotation)):
            raise ValueError("true and false are not valid here")
        return value

    @classmethod
    def _complaint(cls, fault: Mapping[str, Any]) -> str:
        reason = fault["msg"].removeprefix("Value error, ")
        if not fault["loc"]:
            return reason
        key = str(fault["loc"][0])
        if fault["type"] == "extra_forbidden":
            return f"unknown key '{key}': {suggestion(key, cls.model_fields)}"
        if fault["type"] == "missing" and len(fault["loc"]) == 1:
            return f"'{key}' is missing: add it"
        if fault["type"] == "value_error":
            return "\n".join(f"{key}: {line}" for line in reason.splitlines())
        if fault["type"].startswith(("greater_than", "less_than")):
            limits = [fault["ctx"]] if len(fault["loc"]) > 1 else cls._limits(key)
            reason = "it must be " + " and ".join(
                f"{words} {limit[name]:g}" for limit in limits for name, words in _BOUNDS.items() if name in limit
            )
        return f"{key} = {fault['input']!r}: {reason[0].lower()}{reason[1:]}"

    @classmethod
    def _limits(cls, key: str) -> list[dict[str, float]]:
        rules = cls.model_fields[key].metadata
        return [{name: getattr(rule, name) for name in _BOUNDS if hasattr(rule, name)} for rule in rules]


def _is_echo(fault: Mapping[str, Any]) -> bool:
    """pydantic counts a list after it has dropped the faulty entries, each of which has its own complaint."""
    given = fault["input"]
    return fault["type"] == "too_short" and isinstance(given, Sized) and len(given) >= fault["ctx"]["min_length"]


def choice(value: object, known: Iterable[str]) -> str:
    """The known name that `value` spells, whatever its letter case and spaces."""
    names = list(known)
    for name in names:
        if _plain(name) == _plain(str(value)):
            return name
    raise ValueError(f"{value!r} is not known: {suggestion(str(value), names)}")


def named(key: str, value: object, known: Iterable[str]) -> str:
    """As `choice`, for an argument: its error names the key."""
    try:
        return choice(value, known)
    except ValueError as error:
        raise InputError(f"{key}: {error}") from None


def _plain(name: str) -> str:
    return re.sub(r"[\s_\-\u2010-\u2015\u2212]", "", unicodedata.normalize("NFKC", name).lower().rstrip("."))


def split_keys(table: Mapping[str, Any], *models: type[Settings]) -> list[dict[str, Any]]:
    """Deal a config's table, whose keys are in lower case, to the first model that has each key."""
    owners = {key.lower(): (at, key) for at, model in reversed(list(enumerate(models))) for key in model.model_fields}
    known = [*(key for model in models for key in model.model_fields), "name", "kind"]
    if faults := [f"unknown key '{key}': {suggestion(key, known)}" for key in table if key not in owners]:
        raise InputError("\n".join(faults))
    return [
        {owners[key][1]: value for key, value in table.items() if owners[key][0] == at} for at in range(len(models))
    ]
