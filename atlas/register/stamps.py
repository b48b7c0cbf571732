"""The stamp of a rule: eight letters that change whenever its content does. A sign-off holds only for its stamp."""

import ast
import inspect
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from atlas.tools.syntax import Computation

_LETTERS = "bcdfghjkmnpqstvz"
"""They spell no word, and a spreadsheet takes them for no number."""
_CLAUSES = "atlas.mechanics.codes."


def stamp_of(words: list[str], functions: list[Callable[..., object]]) -> str:
    digest = sha256("\n".join([*words, *map(_arithmetic, functions)]).encode()).hexdigest()
    return "".join(_LETTERS[int(digit, 16)] for digit in digest[:8])


@cache
def _arithmetic(function: Callable[..., object]) -> str:
    return " ".join(spelling for _, spelling in parts_of(function, set()))


def parts_of(value: object, seen: set[object], home: str = "") -> Iterator[tuple[object, str]]:
    """What a function computes, with the numbers, tables and functions that it names, each with its spelling.

    Of the functions, those beside it count, and for a clause all other clauses.
    Comments, messages and layout do not.
    """
    value = inspect.unwrap(getattr(value, "py_func", value)) if callable(value) else value
    if isinstance(value, int | float | str):
        yield value, f"{value:.12g}" if isinstance(value, float) else repr(value)
    elif isinstance(value, Mapping | tuple):
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from parts_of(item, seen, home)
    elif isinstance(value, FunctionType) and value not in seen and _counts(value, home):
        seen.add(value)
        computation = Computation(_source(value.__code__))
        yield value, computation.spelling
        for named in _named_by(value, sorted(computation.names)):
            yield from parts_of(named, seen, value.__module__)


def _counts(function: FunctionType, callers_module: str) -> bool:
    return callers_module in ("", function.__module__) or all(
        module.startswith(_CLAUSES) for module in (callers_module, function.__module__)
    )


def _named_by(function: FunctionType, names: list[str]) -> Iterator[object]:
    known = function.__globals__ | dict(inspect.getclosurevars(function).nonlocals)
    for value in (known[name] for name in names if name in known):
        if isinstance(value, ModuleType) and value.__name__.startswith(_CLAUSES):
            yield from (getattr(value, name) for name in names if hasattr(value, name))
        else:
            yield value


def _source(code: CodeType) -> str:
    """`inspect` gives the whole line of a lambda, which need not be a statement."""
    return ast.unparse(_functions_in(code.co_filename)[code.co_firstlineno])


@cache
def _functions_in(path: str) -> dict[int, ast.AST]:
    """By their first line, which is that of a decorator if they have one."""
    nodes = (
        node for node in ast.walk(ast.parse(Path(path).read_bytes())) if isinstance(node, ast.FunctionDef | ast.Lambda)
    )
    return {[*getattr(node, "decorator_list", ()), node][0].lineno: node for node in reversed(list(nodes))}
