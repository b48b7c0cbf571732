"""The open file of a store, with a clear message for each way in which reading it can fail."""

import os
import re
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import h5py

from atlas.pipeline.store.heaps import HeapCheckingFile
from atlas.tools.problems import StoreError

_READ_ERRORS = (OSError, LookupError, RuntimeError, ValueError, TypeError, OverflowError)


class DamagedStoreError(StoreError):
    """A truncated or corrupt file, which a build may set aside."""


class Source:
    """It stays open while a store or one of its tables refers to it, and at most until `close` is called."""

    def __init__(self, path: Path) -> None:
        self.path, files = path, ExitStack()
        # HDF5 crashes if it is left to close a Python file after Python has ended.
        self.close = weakref.finalize(self, files.close)
        try:
            with self.reading():
                self.root = self._open(files)
        except BaseException:
            self.close()
            raise

    def _open(self, files: ExitStack) -> Any:
        """Through Python's own file, HDF5 takes no lock and heeds none. A store never changes in place."""
        if not self.path.is_file():
            raise StoreError(f"{self.path} is not a file: name the .h5 store that 'atlas build' wrote")
        file = files.enter_context(HeapCheckingFile(self.path))
        if not b"\x89HDF".startswith(file.read(4)):
            raise StoreError(f"{self.path} is not an rc-atlas store: it is not an HDF5 file")
        return files.enter_context(h5py.File(file, "r"))

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except _READ_ERRORS as error:
            if obstacle := _obstacle(error):
                raise StoreError(
                    f"{self.path} cannot be read just now ({obstacle}): close it in other programs, and check its "
                    "permissions and its drive"
                ) from error
            cause = "truncated" if "truncated" in str(error) else "corrupt"
            raise DamagedStoreError(f"{self.path} is {cause}: restore it from a copy, or build it again") from error


def _obstacle(error: Exception) -> str | None:
    """What kept the bytes from being read. Such an error says nothing about the bytes themselves."""
    if isinstance(error, OSError) and error.errno:
        return os.strerror(error.errno)
    # HDF5 passes most of the system's errors on as text.
    if number := re.search(r"errno = ([1-9]\d*)", str(error)):
        return os.strerror(int(number[1]))
    return "it is locked" if re.search(r"\block(ing)?\b|already open", str(error)) else None
