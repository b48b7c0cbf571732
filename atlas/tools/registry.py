"""Rules that are read from files, such as the design codes. No hash of source covers them, so keys must."""

from collections import UserDict
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeVar

from atlas.tools.carried import CarriedFile
from atlas.tools.problems import AtlasError


class Rules(Protocol):
    @property
    def identity(self) -> str:
        """A hash of all that can enter a result."""


Entry = TypeVar("Entry", bound=Rules)

_PERMITTED: ContextVar[Collection[str] | None] = ContextVar("permitted", default=None)


class Registry(UserDict[str, Entry]):
    """Rules by name. It refuses a block those that its key does not cover, since its result could go stale."""

    def __init__(self, shipped: Mapping[str, Entry], of_file: Callable[[CarriedFile], Entry]) -> None:
        super().__init__(shipped)
        self._of_file = of_file

    def __getitem__(self, name: str) -> Entry:
        rules = self._of_file(name) if isinstance(name, CarriedFile) else self.data[name]
        if (permitted := _PERMITTED.get()) is not None and rules.identity not in permitted:
            raise AtlasError(
                f"a block reads the rules '{name}', which its key does not cover. On a cluster, give every machine "
                "the same file. Otherwise the book's plan must pass them to the block; please report this case."
            )
        return rules


@contextmanager
def only_rules(identities: Collection[str]) -> Iterator[None]:
    token = _PERMITTED.set(identities)
    try:
        yield
    finally:
        _PERMITTED.reset(token)
