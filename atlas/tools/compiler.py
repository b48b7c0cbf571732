"""How kernels are compiled and cached, and how their records are declared."""

from collections.abc import Callable
from functools import cache, partial, wraps
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numba
import numpy as np
from numba.core.event import install_recorder
from numba.extending import register_jitable

from atlas.tools.compile_cache import cache_for
from atlas.tools.fingerprint import UntraceableError, hashed_modules, is_followed, pin_sources, source_hash

Function = TypeVar("Function", bound=Callable[..., Any])
Record = TypeVar("Record")

# No fastmath: with it, freshly compiled code and the same code from the cache differ in the last bits.
_OPTIONS = {"error_model": "numpy"}
_INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that only other kernels call."""
    return cast(Function, numba.njit(function, **_OPTIONS, **_INNER))


def small_kernel(function: Function) -> Function:
    """Compile a function into each of its callers."""
    return cast(Function, numba.njit(function, forceinline=True, **_OPTIONS, **_INNER))


def shared_kernel(function: Function) -> Function:
    """A small kernel that stays a plain function where Python calls it."""
    return cast(Function, register_jitable(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(function))


def entry_point(function: Function) -> Function:
    """Compile a loop that Python calls, keep it on disk, and say so when that takes a first run."""
    compiled = numba.njit(function, nogil=True, **_OPTIONS)
    pin_sources()

    # Hashing waits for the first call, so that a query which only imports the loop does not pay for it.
    @cache
    def with_cache() -> Any:
        compiled._cache = cache_for(function, source_hash(function.__module__))
        compiled._compiler.compile = partial(_compile_hashed, compiled._compiler.compile, function.__module__)
        return compiled

    # A plain function goes to a worker by its name. numba would send the code, and compile it there again.
    @wraps(function)
    def call(*arguments: Any) -> Any:
        return with_cache()(*arguments)

    return cast(Function, call)


def _compile_hashed(compile_loop: Callable[..., Any], module: str, *signature: Any) -> Any:
    """`replaces` can bring in a kernel that the loop's module does not import, and the cache would not follow it."""
    with install_recorder("numba:compile") as compilations:
        code = compile_loop(*signature)
    callees = {event.data["dispatcher"].py_func.__module__ for _, event in compilations.buffer}
    if unhashed := {callee for callee in callees if is_followed(str(callee), module)} - hashed_modules(module):
        raise UntraceableError(f"a loop of {module} calls a kernel of {min(unhashed)}, so it must import that module")
    return code


@cache
def dtype_of(record: type) -> np.dtype[np.void]:
    """The layout of a class of annotated fields. `Annotated[Floats, 8, 3]` is an 8 by 3 array.

    Kernels pass such a record as one pointer, with no reference counting.
    """
    fields: list[tuple[Any, ...]] = []
    for name, hint in get_type_hints(record, include_extras=True).items():
        if get_origin(hint) is Annotated:
            kind, *shape = get_args(hint)
            item = dtype_of(get_args(kind)[0]) if get_origin(kind) is list else np.dtype(float)
            fields.append((name, item, tuple(shape)))
        else:
            fields.append((name, np.dtype(hint) if hint in (float, int, bool) else dtype_of(hint)))
    return np.dtype(fields, align=True)


def blank(record: type) -> Any:
    """One zeroed record, whose fields Python reaches by subscript."""
    return np.zeros(1, dtype_of(record))[0]
