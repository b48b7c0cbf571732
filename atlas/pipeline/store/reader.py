"""Read a store. Its text has no checksum, so what is read is checked against the names, which have one."""

import json
from collections.abc import Callable
from functools import cached_property, partial
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

import numpy as np

from atlas.pipeline.store.schema import FORMAT, FORMAT_VERSION, STAGES
from atlas.pipeline.store.source import Source
from atlas.tools.arrays import Arrays
from atlas.tools.carried import CarriedFile
from atlas.tools.problems import InputError, StoreError, suggestion


class StoredTable:
    def __init__(self, source: Source, group: Any) -> None:
        self._source, self._group = source, group
        self.block_axes: list[str] = json.loads(_text(group, "block_axes"))
        # group.items() would give None for an item that is damaged.
        items = {name: group[name] for name in group}
        self.axes = {name: _values(item) for name, item in items.items() if item.is_scale}
        self.coordinates: list[str] = _text(group, "coordinates").split() if "coordinates" in group.attrs else []
        others = {*self.axes, *self.coordinates}
        self.variables = [name for name in items if name not in others and not name.startswith("block_")]
        if not {*self.coordinates} <= items.keys():
            raise ValueError("a coordinate is missing")
        if tuple(len(self.axes[axis]) for axis in self.block_axes) != items["block_key"].shape:
            raise ValueError("the block axes do not fit the blocks")

    def whole(self, variable: str) -> np.ndarray:
        with self._source.reading():
            return _values(self._group[variable])

    def block(self, index: tuple[int, ...]) -> Arrays:
        """The arrays of one block, exactly as they were computed."""
        with self._source.reading():
            return {
                name: np.asarray(self._group[name][(*index, *(self._used(axis, index) for axis in axes))])
                for name, axes in self._inner_axes.items()
            }

    def inner_axes(self, name: str) -> list[str]:
        """The axes of a variable or a coordinate within one block."""
        with self._source.reading():
            return [dimension.keys()[0] for dimension in self._group[name].dims][len(self.block_axes) :]

    def meanings(self, variable: str) -> list[str]:
        """What its codes 0, 1, ... stand for, if it is coded."""
        with self._source.reading():
            return self._group[variable].attrs.get("flag_meanings", "").split()

    @cached_property
    def is_padded(self) -> bool:
        with self._source.reading():
            return any(name.startswith("block_length_") for name in self._group)

    @cached_property
    def _inner_axes(self) -> dict[str, list[str]]:
        return {name: self.inner_axes(name) for name in self.variables}

    def _used(self, axis: str, index: tuple[int, ...]) -> slice:
        name = f"block_length_{axis}"
        return slice(int(self._group[name][index])) if name in self._group else slice(None)


class StoredBook:
    def __init__(self, source: Source, name: str, group: Any) -> None:
        self._source, self._group, self.name = source, group, name
        self.kind = _text(group, "kind")
        self.pages = int(group.attrs["pages"])
        self.settings: dict[str, Any] = json.loads(_text(group, "settings"))
        self.stages: dict[str, str] = json.loads(_text(group, "tables"))
        tables = set(group)
        self.present = [table for table in self.stages if table in tables]
        if not set(self.stages.values()) <= set(STAGES):
            raise ValueError("a table has an unknown stage")
        self._tables: dict[str, StoredTable] = {}

    @property
    def missing_stages(self) -> list[str]:
        return list(dict.fromkeys(stage for table, stage in self.stages.items() if table not in self.present))

    def table(self, name: str) -> StoredTable:
        if name not in self.present:
            cure = f"run 'atlas {self.stages[name]}'" if name in self.stages else "add it to the config and build"
            raise StoreError(f"{self._source.path} is incomplete: the book '{self.name}' has no table '{name}'; {cure}")
        if name not in self._tables:
            with self._source.reading():
                self._tables[name] = StoredTable(self._source, self._group[name])
        return self._tables[name]


class Store:
    def __init__(self, path: Path) -> None:
        self.path, self._source = path, Source(path)
        try:
            with self._source.reading():
                self._read_root(self._source.root)
        except StoreError:
            self.close()
            raise

    def _read_root(self, root: Any) -> None:
        is_ours = "config_sha256" in root.attrs or str(root.attrs.get("format")) == FORMAT
        if not is_ours:
            raise StoreError(f"{self.path} is not an rc-atlas store: another program wrote this HDF5 file")
        self.format_version = int(root.attrs["format_version"])
        if self.format_version > FORMAT_VERSION:
            raise StoreError(
                f"{self.path} has format {self.format_version}, from a newer rc-atlas; this one reads up to "
                f"format {FORMAT_VERSION}: upgrade rc-atlas"
            )
        self.program_version, self.name = _text(root, "program_version"), _text(root, "name")
        self.config, self.config_hash = _text(root, "config"), _text(root, "config_sha256")
        if _text(root, "format") != FORMAT or sha256(self.config.encode()).hexdigest() != self.config_hash:
            raise ValueError("the format's name is wrong, or the config fails its checksum")
        self.files, self._files_hash = _carried_files(root)
        self.books = {name: StoredBook(self._source, name, root[name]) for name in json.loads(_text(root, "books"))}

    def book(self, name: str | None) -> StoredBook:
        if name is None and len(self.books) == 1:
            return next(iter(self.books.values()))
        if name is None:
            raise InputError(f"{self.path} holds several books; name one of {', '.join(self.books)}")
        if name not in self.books:
            raise InputError(f"{self.path} has no book '{name}': {suggestion(name, self.books)}")
        return self.books[name]

    def loaders(self) -> dict[str, Callable[[], Arrays]]:
        """A way to load each stored block, by its key."""
        tables = [book.table(name) for book in self.books.values() for name in book.present]
        return {
            key.decode(): partial(table.block, index)
            for table in tables
            for index, key in np.ndenumerate(table.whole("block_key"))
        }

    @cached_property
    def fingerprint(self) -> str:
        """The hash of the config, its files, and the key of each block, which covers its inputs and its program."""
        digest = sha256((self.config_hash + self._files_hash).encode())
        for book in self.books.values():
            for name in book.present:
                digest.update(book.table(name).whole("block_key").tobytes())
        return digest.hexdigest()

    def close(self) -> None:
        self._source.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _carried_files(root: Any) -> tuple[dict[str, CarriedFile], str]:
    """The user's codes and language, and their checksum. Most stores have none."""
    if "files" not in root.attrs and "files_sha256" not in root.attrs:
        return {}, ""
    files, checksum = _text(root, "files"), _text(root, "files_sha256")
    if sha256(files.encode()).hexdigest() != checksum:
        raise ValueError("the files fail their checksum")
    return {path: CarriedFile.of_record(record) for path, record in json.loads(files).items()}, checksum


def _text(item: Any, attribute: str) -> str:
    text: str = item.attrs[attribute]
    # h5py passes on bytes that are no UTF-8. Encoding them raises.
    if not text.encode():
        raise ValueError(f"the attribute {attribute} is empty")
    return text


def _values(dataset: Any) -> np.ndarray:
    return dataset.asstr()[()].astype(str) if dataset.dtype.kind == "O" else dataset[()]
