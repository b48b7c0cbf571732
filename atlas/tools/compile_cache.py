"""Compiled code on disk, as a help that can never end a command.

numba's own cache fails on a truncated file, runs a garbled one, and passes on each error of the disk.
"""

import logging
import sys
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile, NullCache

_COMPILING = "Compiling the engine."
_CURE = "To keep it for later runs, set NUMBA_CACHE_DIR to a writable folder with a short path."


def cache_for(function: Callable[..., Any], source_hash: str) -> Any:
    try:
        return _CheckedCache(function, source_hash)
    except RuntimeError:
        # numba found no folder that it can write to.
        return _NoCache()


class _NoCache(NullCache):  # type: ignore[misc]
    def load_overload(self, signature: Any, context: Any) -> None:
        _announce(f"{_COMPILING} {_CURE}")


class _CheckedCache(FunctionCache):  # type: ignore[misc]
    """numba compiles whatever `load_overload` does not give, and then calls `save_overload`."""

    def __init__(self, function: Callable[..., Any], source_hash: str) -> None:
        super().__init__(function)
        # numba goes by the date of the function's file, its line and its bytecode. That misses a change in a callee,
        # and takes a new comment for new code. So the hash of the source stands in for all three.
        stem = f"{function.__name__}-{source_hash[:16]}.{sys.implementation.cache_tag}"
        self._cache_file = IndexDataCacheFile(self.cache_path, stem, source_stamp=source_hash)
        self._folder = Path(self.cache_path)
        self._pattern = f"{stem}.*nb[ci]"
        self._seal = self._folder / f"{stem}.sha256"

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        _, processor, (_bytecode, closure) = super()._index_key(signature, codegen)
        return signature, processor, closure

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            code = super().load_overload(signature, context) if self._is_intact() else None
        except OSError:
            code = None
        if code is None:
            _announce(f"{_COMPILING} Only the first run does this.")
        return code

    def save_overload(self, signature: Any, code: Any) -> None:
        try:
            if not self._is_intact():
                for path in self._paths():
                    path.unlink(missing_ok=True)
            super().save_overload(signature, code)
            self._seal.write_bytes(self._digest())
        except OSError as error:
            _announce(f"The compiled engine could not be saved ({error.strerror}). {_CURE}")

    def _paths(self) -> list[Path]:
        return sorted(self._folder.glob(self._pattern))

    def _digest(self) -> bytes:
        return sha256(b"".join(path.read_bytes() for path in self._paths())).hexdigest().encode()

    def _is_intact(self) -> bool:
        try:
            return self._seal.read_bytes() == self._digest()
        except OSError:
            return False


@cache
def _announce(note: str) -> None:
    logging.getLogger("atlas").info(note)
