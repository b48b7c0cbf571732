"""A user's own code or language: the name of a file, which takes the file's text wherever the name goes."""

from pathlib import Path
from typing import Any, Self

from pydantic import PlainSerializer

from atlas.tools.problems import InputError
from atlas.tools.text import decode, read_bytes
from atlas.tools.toml_text import line_of, read_toml

CODE_SUFFIX, LANGUAGE_SUFFIX = ".toml", ".po"

KEEPS_FILE = PlainSerializer(lambda name: name, return_type=Any)
"""For a setting that may name a file. pydantic's own `str` would keep the name, and drop the text."""

_MOST_MEGABYTES = 5


class CarriedFile(str):
    """It stands where the name of a shipped code or language would. So workers, clusters and stores need no disk.

    Two of them are equal only if their texts are too, which keeps caches from going stale when a file is edited.
    """

    text: str
    base: "CarriedFile | None"
    """The file that it extends."""
    path: Path | None
    """Where it was read; None if it comes from a store."""

    def __new__(cls, name: str, text: str = "", base: "CarriedFile | None" = None, path: Path | None = None) -> Self:
        file = super().__new__(cls, name)
        file.text, file.base, file.path = text, base, path
        return file

    def __eq__(self, other: object) -> bool:
        is_alike = not isinstance(other, CarriedFile) or (self.text, self.base) == (other.text, other.base)
        return is_alike and super().__eq__(other) is True

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    @property
    def extended(self) -> str:
        """The name of the shipped code that it extends, by way of other files if need be."""
        return self.base.extended if self.base else str(read_toml(self.text, self).get("extends", ""))

    def as_record(self) -> dict[str, Any]:
        return {"name": str(self), "text": self.text, "base": self.base and self.base.as_record()}

    @classmethod
    def of_record(cls, record: dict[str, Any]) -> Self:
        return cls(record["name"], record["text"], record["base"] and cls.of_record(record["base"]))


def names_file(value: object, suffix: str) -> bool:
    return isinstance(value, str | Path) and str(value).strip().lower().endswith(suffix)


def path_and_bytes(name: str | Path, folder: Path) -> tuple[Path, bytes]:
    """The file of that name in `folder`. A path may be written for any system."""
    path = folder / str(name).strip().replace("\\", "/")
    return path, read_bytes(path, _MOST_MEGABYTES)


def carried(name: str | Path, folder: Path = Path(), heirs: tuple[Path, ...] = ()) -> CarriedFile:
    """The file of that name in `folder`, unless the name carries it already."""
    if isinstance(name, CarriedFile):
        return name
    path, data = path_and_bytes(name, folder)
    if path.resolve() in heirs:
        raise InputError(f"{path} extends itself; name another code under 'extends'")
    text = decode(data, path)
    extended = read_toml(text, str(path)).get("extends") if names_file(path, CODE_SUFFIX) else None
    try:
        base = (
            carried(str(extended), path.parent, (*heirs, path.resolve())) if names_file(extended, CODE_SUFFIX) else None
        )
    except InputError as error:
        raise InputError(f"{path}, line {line_of(('extends',), text)}: {error}") from None
    return CarriedFile(path.name, text, base, path)
