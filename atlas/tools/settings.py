"""The base of all validated settings: frozen, strict about names, and plain in its complaints."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator

from atlas.tools.complaints import complaints, unknown_key
from atlas.tools.problems import InputError, suggestion


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**self._spelled_as_fields(values))
        except ValidationError as error:
            raise InputError(complaints(error, type(self))) from None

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
    if faults := [unknown_key(key, known) for key in table if key not in owners]:
        raise InputError("\n".join(faults))
    return [
        {owners[key][1]: value for key, value in table.items() if owners[key][0] == at} for at in range(len(models))
    ]
