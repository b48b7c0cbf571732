"""Write a whole store from finished blocks, one block in memory at a time."""

import io
import json
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t

from atlas.pipeline.store.schema import FORMAT, FORMAT_VERSION, Axis, Plan, Table
from atlas.pipeline.sweep.results import Results
from atlas.tools.arrays import Arrays
from atlas.version import __version__

_CHUNK_VALUES = 65_536
_FILTERS = {"compression": "gzip", "compression_opts": 1, "shuffle": True, "fletcher32": True}


class _ShieldedFile(io.FileIO):
    """Hides a full disk from HDF5, which crashes on a failed write, and raises the error on leaving instead."""

    failure: OSError | None = None

    def write(self, data: Any) -> int:
        rest = memoryview(data).cast("B")
        size = len(rest)
        try:
            while rest and not self.failure:
                rest = rest[super().write(rest) :]
        except OSError as error:
            self.failure = error
        return size

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.failure = self.failure or error
            return size or 0

    def raise_failure(self) -> None:
        if self.failure:
            raise self.failure

    def __exit__(self, *_: object) -> None:
        self.close()
        self.raise_failure()


def write_store(path: Path, plan: Plan, results: Results) -> None:
    """A table whose blocks are not all there is left out, and named as missing."""
    # This layout has checksums on its structure too. The file is never changed in place, so it is safe.
    with _ShieldedFile(path, "w+") as raw, h5py.File(raw, "w", libver=("v110", "v110"), track_order=True) as file:

        def load(key: str) -> Arrays:
            raw.raise_failure()
            return results.load(key)

        file.attrs.update(
            format=FORMAT,
            format_version=FORMAT_VERSION,
            program_version=__version__,
            name=plan.name,
            config=plan.config,
            config_sha256=sha256(plan.config.encode()).hexdigest(),
        )
        if plan.files:
            files = json.dumps({path: carried.as_record() for path, carried in plan.files.items()})
            file.attrs.update(files=files, files_sha256=sha256(files.encode()).hexdigest())
        for book in plan.books:
            group = file.create_group(book.name, track_order=True)
            whole = [table for table in book.tables if all(results.has(block.key) for block in table.blocks)]
            group.attrs.update(
                kind=book.kind,
                settings=json.dumps(book.settings),
                pages=book.pages,
                tables=json.dumps({table.name: table.stage for table in book.tables}),
            )
            for table in whole:
                _write_table(group.create_group(table.name, track_order=True), table, load)
        file.attrs["books"] = json.dumps([book.name for book in plan.books])


def _write_table(group: Any, table: Table, load: Callable[[str], Arrays]) -> None:
    outer = tuple(len(axis.values or ()) for axis in table.outer)
    counting = [axis.name for axis in table.inner if axis.values is None]
    lengths = np.array([_lengths(table, load(block.key), counting) for block in table.blocks], dtype=np.int32)
    longest = dict(zip(counting, lengths.max(axis=0), strict=True))
    scales = {axis.name: _write_axis(group, axis, longest.get(axis.name, 0)) for axis in table.outer + table.inner}
    group.attrs.update(definition=table.definition, block_axes=json.dumps([axis.name for axis in table.outer]))

    def create(name: str, axes: Sequence[str], dtype: np.dtype, **attributes: Any) -> Any:
        inner = tuple(len(scales[axis]) for axis in axes)
        if outer + inner:
            filler, chunks = {"f": np.nan, "i": -1}.get(dtype.kind), _chunks(outer, inner)
            dataset = group.create_dataset(name, outer + inner, dtype, fillvalue=filler, chunks=chunks, **_FILTERS)
        else:
            dataset = _create_scalar(group, name, dtype)
        dataset.attrs.update(attributes)
        for dimension, axis in zip(dataset.dims, [*(axis.name for axis in table.outer), *axes], strict=True):
            dimension.attach_scale(scales[axis])
        return dataset

    keys = np.array([block.key for block in table.blocks], dtype="S32").reshape(outer)
    create("block_key", (), keys.dtype, long_name="hash of the block's inputs and program")[()] = keys
    for name, column in zip(counting, lengths.T, strict=True):
        definition = f"the entries of the axis '{name}' that this block uses"
        create(f"block_length_{name}", (), lengths.dtype, long_name=definition)[()] = column.reshape(outer)

    first = load(table.blocks[0].key)
    datasets = {}
    for name, variable in table.variables.items():
        attributes: dict[str, Any] = {"long_name": variable.definition, "units": variable.units}
        if variable.meanings:
            attributes |= {
                "flag_values": np.arange(len(variable.meanings)),
                "flag_meanings": " ".join(variable.meanings),
            }
        datasets[name] = create(name, variable.axes, first[name].dtype, **attributes)
    for index, block in zip(np.ndindex(outer), table.blocks, strict=True):
        arrays = load(block.key)
        for name, dataset in datasets.items():
            dataset[(*index, *map(slice, arrays[name].shape))] = arrays[name]
    if table.coordinates:
        _write_coordinates(group, table, scales)


def _write_coordinates(group: Any, table: Table, scales: dict[str, Any]) -> None:
    """Each is repeated along all block axes, since released readers take it for a variable and read it by block."""
    outer, axes_of = [axis.name for axis in table.outer], {}
    for name, coordinate in table.coordinates.items():
        axes_of[name] = axes = [axis for axis in scales if axis in (*outer, *coordinate.axes)]
        values = np.asarray(coordinate.values)
        sizes = {axis: len(scales[axis]) for axis in axes}
        if values.shape != tuple(size for axis, size in sizes.items() if axis in coordinate.axes):
            raise ValueError(f"the coordinate {name} of the table {table.name} does not fit its axes")
        spread = values.reshape([size if axis in coordinate.axes else 1 for axis, size in sizes.items()])
        dataset = _create_whole(group, name, np.broadcast_to(spread, list(sizes.values())), **_FILTERS)
        dataset.attrs.update(long_name=coordinate.definition, units=coordinate.units)
        for dimension, axis in zip(dataset.dims, axes, strict=True):
            dimension.attach_scale(scales[axis])
    group.attrs["coordinates"] = " ".join(axes_of)
    for name, variable in table.variables.items():
        if names := [key for key, axes in axes_of.items() if {*axes} <= {*outer, *variable.axes}]:
            group[name].attrs["coordinates"] = " ".join(names)


def _lengths(table: Table, arrays: Arrays, counting: list[str]) -> list[int]:
    sizes = {
        axis: size
        for name, variable in table.variables.items()
        for axis, size in zip(variable.axes, arrays[name].shape, strict=True)
    }
    return [sizes[axis] for axis in counting]


def _write_axis(group: Any, axis: Axis, length: int) -> Any:
    values = np.arange(length) if axis.values is None else np.asarray(axis.values)
    scale = _create_whole(group, axis.name, values, fletcher32=True)
    scale.attrs.update(long_name=axis.definition, units=axis.units)
    scale.make_scale(axis.name)
    return scale


def _create_whole(group: Any, name: str, values: np.ndarray, **filters: Any) -> Any:
    """HDF5 has no filters for words."""
    if values.dtype.kind == "U":
        return group.create_dataset(name, data=values.astype(object), dtype=h5py.string_dtype())
    return group.create_dataset(name, data=values, **filters)


def _create_scalar(group: Any, name: str, dtype: np.dtype) -> Any:
    """A lone number cannot have a checksum of its own, so it goes into the dataset's header, which has one."""
    properties = h5p.create(h5p.DATASET_CREATE)
    properties.set_layout(h5d.COMPACT)
    # Without a date, the same store has the same bytes.
    properties.set_obj_track_times(False)
    return h5py.Dataset(h5d.create(group.id, name.encode(), h5t.py_create(dtype), h5s.create(h5s.SCALAR), properties))


def _chunks(outer: tuple[int, ...], inner: tuple[int, ...]) -> tuple[int, ...]:
    """A chunk lies within one block, so that a reader unpacks only the blocks that it asks for."""
    if not inner:
        return outer
    chunk = list(inner)
    while np.prod(chunk) > _CHUNK_VALUES:
        longest = int(np.argmax(chunk))
        chunk[longest] = (chunk[longest] + 1) // 2
    return (1,) * len(outer) + tuple(chunk)
