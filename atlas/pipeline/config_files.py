"""The user's own codes and language that a config names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from atlas.paper.language_files import read_language
from atlas.tools.carried import CODE_SUFFIX, LANGUAGE_SUFFIX, CarriedFile, carried, names_file
from atlas.tools.toml_text import Keys

_SUFFIXES = dict.fromkeys(("code", "creep_code", "modulus"), CODE_SUFFIX) | {"language": LANGUAGE_SUFFIX}


class ConfigFiles:
    """Each is read once, from the config's folder, unless it is `known` from a store or from an option."""

    def __init__(self, folder: Path = Path(), known: Mapping[str, CarriedFile] | None = None) -> None:
        self._folder, self.by_path = folder, dict(known or {})

    def add_option(self, key: str, value: str) -> None:
        """The path of an option starts at the working folder."""
        if names_file(value, _SUFFIXES[key]):
            self.by_path[value.strip()] = _file(value, Path())

    def read_into(self, table: Keys) -> Keys:
        """The table, with each path replaced by its file."""
        return {key: self._read(value, _SUFFIXES[key]) if key in _SUFFIXES else value for key, value in table.items()}

    def _read(self, value: Any, suffix: str) -> Any:
        if isinstance(value, list):
            return [self._read(item, suffix) for item in value]
        if isinstance(value, CarriedFile) or not names_file(value, suffix):
            return value
        if (path := value.strip()) not in self.by_path:
            self.by_path[path] = _file(path, self._folder)
        return self.by_path[path]


def _file(name: str, folder: Path) -> CarriedFile:
    return read_language(name, folder) if names_file(name, LANGUAGE_SUFFIX) else carried(name, folder)
