"""A block of work, and the key under which its result is kept."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from hashlib import sha256
from inspect import isroutine
from typing import Any

import numpy as np

from atlas.tools.arrays import Arrays
from atlas.tools.fingerprint import source_hash
from atlas.tools.settings import Settings

_PLAIN = {bool, float, int, str, type(None)}
_LIBRARIES = {*sys.stdlib_module_names, "numpy"}


@dataclass(frozen=True)
class Block:
    """`function(*arguments)`, after the results of the blocks in `needs` if there are any.

    The function must be pure. Equal keys mean equal results, so a block is computed once, wherever it stands.
    """

    function: Callable[..., Arrays]
    arguments: tuple[Any, ...]
    needs: tuple["Block", ...]
    sources: dict[str, str]
    """The hash of each module whose code it runs."""
    rules: frozenset[str]
    """The identities of the rules from files that it may read. Its key covers them."""
    key: str
    points: int
    """Roughly how many cases it solves."""
    seconds: float
    """Roughly how long that takes on one core."""

    @property
    def depth(self) -> int:
        return 1 + max((need.depth for need in self.needs), default=0)


def block(
    function: Callable[..., Arrays],
    *arguments: Any,
    needs: tuple[Block, ...] = (),
    points: int = 0,
    seconds_a_point: float = 0.0,
) -> Block:
    """A block whose key covers its arguments, its needs, and the source of the function and all that it imports.

    The source of every function, class and object within the arguments counts too. So do rules from files, where
    anything there has them as its `rules`, as a column has its code.
    """
    parts = list(parts_of((function, arguments)))
    sources = {module: source_hash(module) for module in sorted(filter(None, set(map(_home, parts))))}
    identities = {part.rules.identity for part in parts if hasattr(getattr(part, "rules", None), "identity")}
    rules = frozenset(identities.union(*(need.rules for need in needs)))
    lines = [*sources.values(), *sorted(rules), _call(function, arguments), *(need.key for need in needs)]
    key = sha256("\n".join(lines).encode()).hexdigest()[:32]
    return Block(function, arguments, needs, sources, rules, key, points, 0.002 + points * seconds_a_point)


def parts_of(value: Any) -> Iterator[Any]:
    """The value, and every object that it holds at any depth, but for numbers and words."""
    yield value
    for part in _contents(value):
        if type(part) not in _PLAIN:
            yield from parts_of(part)


def _contents(value: Any) -> Iterable[Any]:
    if isinstance(value, tuple | list):
        return value
    if isinstance(value, Settings):
        return vars(value).values()
    if isinstance(value, Mapping):
        return value.values()
    return [getattr(value, field.name) for field in fields(value)] if is_dataclass(type(value)) else ()


def _home(part: Any) -> str | None:
    """The module that defines it, unless that is a library."""
    module = getattr(part, "__module__", "builtins")
    if module.partition(".")[0] in _LIBRARIES:
        return None
    # A name does not tell two lambdas apart, nor what a closure or a method holds.
    if isroutine(part) and getattr(sys.modules[module], part.__name__, None) is not part:
        raise TypeError(f"a block's key cannot cover {part.__qualname__}: define it at the top level of a module")
    return module


def _call(function: Callable[..., Arrays], arguments: tuple[Any, ...]) -> str:
    # By default, an array within another object would show only its ends, and those to eight digits.
    with np.printoptions(threshold=sys.maxsize, floatmode="unique"):
        call = f"{function.__module__}.{function.__name__}{_spelled(arguments)}"
    if address := re.search(r"<[^<>]* at 0x\w+>", call):
        raise TypeError(f"a block's key cannot cover {address[0]}: pass a value whose repr shows its content")
    return call


def _spelled(value: Any) -> str:
    """An `identity` lets an object leave out what only shapes pages."""
    if (identity := getattr(value, "identity", None)) is not None:
        return str(identity)
    if isinstance(value, np.ndarray):
        return repr(value.tolist())
    if isinstance(value, tuple | list):
        return f"({', '.join(map(_spelled, value))})"
    return repr(value)
