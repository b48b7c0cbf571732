"""Hashes of what modules compute, which keep compiled kernels and stored results from going stale."""

import ast
import sys
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

from atlas.tools.syntax import Computation, Import

_PACKAGE = "atlas"
_BYSTANDERS = {
    # These only offer names, and load them late. A kind that is written in one file imports the second.
    *(_PACKAGE, "atlas.pipeline.kinds"),
    # These only word errors, or keep what has been computed.
    *("atlas.tools.complaints", "atlas.tools.compile_cache", "atlas.tools.fingerprint"),
}
# Each of these reaches code or text that the hash would not see.
_UNTRACEABLE = {"__annotations__", "__doc__", "__import__", "eval", "exec", "import_module", "inspect", "resolve_name"}


class UntraceableError(ImportError):
    """Code that computes rests on something that its hash cannot follow."""


class _Module(NamedTuple):
    digest: str
    imports: frozenset[str]


@cache
def source_hash(module: str) -> str:
    """One hash of what a module computes, with all that it imports."""
    lines = (f"{name} {_module(name).digest}" for name in sorted(hashed_modules(module)))
    return sha256("\n".join(lines).encode()).hexdigest()


def hashed_modules(module: str) -> set[str]:
    found, waiting = set(), [module]
    while waiting:
        if (name := waiting.pop()) and name not in found and name not in _BYSTANDERS:
            found.add(name)
            waiting += [name.rpartition(".")[0], *_module(name).imports]
    return found


def is_followed(module: str, importer: str) -> bool:
    """A hash follows imports from our package and from that of the importer, and none from a library."""
    return module.partition(".")[0] in (_PACKAGE, importer.partition(".")[0])


def pin_sources() -> None:
    """Read what has been imported, so that a later hash is that of the running code, even if its files change."""
    for name in _files(_PACKAGE):
        if name in sys.modules:
            _source(name)


@cache
def _module(name: str) -> _Module:
    computation = Computation(_source(name))
    imported_names = {alias.name for statement in computation.imports for alias in statement.names}
    if untraceable := (computation.names | imported_names) & _UNTRACEABLE:
        raise UntraceableError(f"{name} computes, so it must do without {min(untraceable)}, which no hash can follow")
    imports = frozenset(module for statement in computation.imports for module in _imported(statement, name))
    return _Module(sha256(computation.spelling.encode()).hexdigest(), imports)


def _imported(statement: Import, importer: str) -> Iterator[str]:
    for alias in statement.names:
        if isinstance(statement, ast.Import):
            origin = alias.name
            bound = origin if alias.asname else origin.partition(".")[0]
        else:
            package = importer if _is_package(importer) else importer.rpartition(".")[0]
            origin = resolve_name("." * statement.level + (statement.module or ""), package)
            bound = f"{origin}.{alias.name}".removesuffix(".*")
        if not is_followed(origin, importer):
            continue
        is_module = _path(bound) is not None
        # Through a package, code reaches every module that anyone has loaded.
        if _is_package(bound) or (origin == _PACKAGE and not is_module):
            raise UntraceableError(
                f"{importer} computes, and its hash cannot follow '{ast.unparse(statement)}': "
                "write 'from package.module import name'"
            )
        yield bound if is_module else origin


@cache
def _source(module: str) -> bytes:
    if not (path := _path(module)):
        raise UntraceableError(f"{module} has no source file to hash; a package needs an __init__.py")
    return path.read_bytes()


def _is_package(module: str) -> bool:
    return (path := _path(module)) is not None and path.stem == "__init__"


def _path(module: str) -> Path | None:
    return _files(module.partition(".")[0]).get(module)


@cache
def _files(top: str) -> dict[str, Path]:
    """The source files by the names of their modules. A kind of book may lie outside our package."""
    first = Path(str(sys.modules[top].__file__))
    if first.stem != "__init__":
        return {top: first}
    stems = {path.relative_to(first.parent).with_suffix(""): path for path in first.parent.rglob("*.py")}
    return {".".join([top, *stem.parts]).removesuffix(".__init__"): path for stem, path in stems.items()}
