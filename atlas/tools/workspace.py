"""Memory that only kernels see, declared as a class of annotated fields.

Unlike a numpy record, it can hold named tuples and lanes, so that a kernel writes `station.plane = plus(...)`.
"""

from collections.abc import Callable
from typing import Annotated, Any, Generic, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np
from numba import from_dtype, types
from numba.core.datamodel.models import RecordModel
from numba.extending import intrinsic, overload, register_model

from atlas.tools.compiler import dtype_of
from atlas.tools.lanes import WIDTH, in_lanes

Fields = TypeVar("Fields")
Function = TypeVar("Function", bound=Callable[..., Any])

_WORD = 8
_ALIGNMENT = _WORD * WIDTH
_PLAIN = {float: types.float64, int: types.int64, bool: types.boolean}


class InLanes:
    """The base of classes whose floats and bools are lanes. Their ints are common to all lanes."""


class _Record(types.Record):  # type: ignore[misc]
    """numba's plain record would ask numpy for its layout, and carry all its fields in its name."""

    def __init__(self, name: str, fields: list[Any], size: int) -> None:
        super().__init__(fields, size, aligned=False)
        self.name, self.class_name = f"{name}[{size}]", name

    @property
    def dtype(self) -> np.dtype[np.void]:
        return np.dtype((np.void, self.size))


register_model(_Record)(RecordModel)


class Workspace(Generic[Fields]):
    def __init__(self, fields: type[Fields]) -> None:
        self._record = record = _type_of(fields, has_lanes=False)

        def view(typing: Any, memory: Any) -> Any:
            def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
                start = context.make_array(memory)(context, builder, values[0]).data
                address = builder.ptrtoint(start, context.get_value_type(types.intp))
                gap = builder.and_(builder.neg(address), address.type(_ALIGNMENT - 1))
                return builder.bitcast(builder.gep(start, [gap]), context.get_value_type(record))

            return record(memory), emit

        self.view: Callable[[np.ndarray], Fields] = intrinsic(view)
        """In a kernel, it gives the fields in an array from `memory`."""

    def memory(self) -> np.ndarray:
        return np.zeros(self._record.size + _ALIGNMENT, np.uint8)


_REPLACEMENTS: dict[Callable[..., Any], dict[type, Callable[..., Any]]] = {}


def replaceable(kernel: Function) -> Function:
    """A kernel that `replaces` may replace for one class of fields. The choice is made when a caller is compiled."""

    def stand_in(*arguments: Any) -> Any:
        raise TypeError(f"only kernels can call {kernel.__name__}")

    def choose(*arguments: Any) -> Any:
        fitting = [other for fields, other in replacements.items() if any(_is_of(kind, fields) for kind in arguments)]
        if len(fitting) > 1:
            raise TypeError(f"several replacements of {kernel.__name__} fit these arguments")
        chosen = fitting[0] if fitting else kernel
        return lambda *arguments: chosen(*arguments)

    replacements = _REPLACEMENTS[stand_in] = {}
    overload(stand_in, jit_options={"forceinline": True, "no_cfunc_wrapper": True}, strict=False)(choose)
    return cast(Function, stand_in)


def replaces(original: Callable[..., Any], fields: type) -> Callable[[Function], Function]:
    """Have the decorated kernel called in place of `original`, wherever one of the arguments is of `fields`.

    `fields` declares a part of a workspace or a numpy record. A subclass does not inherit the replacement.
    """

    def register(kernel: Function) -> Function:
        if fields in _REPLACEMENTS[original]:
            raise TypeError(f"{kernel.__name__} replaces a kernel that is already replaced for {fields.__name__}")
        _REPLACEMENTS[original][fields] = kernel
        return kernel

    return register


def _is_of(kind: Any, fields: type) -> bool:
    if isinstance(kind, _Record):
        return kind.class_name == _full_name(fields)
    return isinstance(kind, types.Record) and kind == from_dtype(dtype_of(fields))


def _full_name(fields: type) -> str:
    """numba tells types apart by their names alone."""
    return f"{fields.__module__}.{fields.__qualname__}"


def _type_of(hint: Any, *, has_lanes: bool) -> Any:
    if hint in _PLAIN:
        return in_lanes(_PLAIN[hint]) if has_lanes and hint is not int else _PLAIN[hint]
    if get_origin(hint) is Annotated:
        items, count = get_args(hint)
        return types.NestedArray(_type_of(get_args(items)[0], has_lanes=False), (count,))
    hints = get_type_hints(hint, include_extras=True)
    if issubclass(hint, tuple):
        return types.BaseTuple.from_types([_type_of(part, has_lanes=has_lanes) for part in hints.values()], hint)
    fields, offset = [], 0
    for name, part in hints.items():
        kind = _type_of(part, has_lanes=issubclass(hint, InLanes))
        offset += -offset % min(_size_of(kind) & -_size_of(kind), _ALIGNMENT)
        fields.append((name, {"type": kind, "offset": offset}))
        offset += _size_of(kind)
    return _Record(_full_name(hint), fields, offset + -offset % _ALIGNMENT)


def _size_of(kind: Any) -> int:
    if isinstance(kind, types.NestedArray):
        return kind.nitems * kind.dtype.size
    if isinstance(kind, types.BaseTuple):
        return sum(map(_size_of, kind))
    return kind.size if isinstance(kind, _Record) else _WORD * (1 if kind in _PLAIN.values() else WIDTH)
