"""The design of real columns, in real units."""

import sys
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any


class _Design(ModuleType):
    """`atlas.design` names both this package and the function for scripts, so the package itself can be called."""

    def __call__(
        self,
        schedule: str | Path | Iterable[Mapping[str, Any]],
        *,
        compression: str | None = None,
        diameters: str | Iterable[int | str] | None = None,
        compare: bool = False,
    ) -> Any:
        """The rows that `atlas design` prints. `schedule` is a file, or its rows by their headers."""
        return import_module("atlas.design.api").design(schedule, compression, diameters, compare=compare)


sys.modules[__name__].__class__ = _Design
