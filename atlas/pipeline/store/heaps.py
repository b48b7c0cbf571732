"""A guard for the one part of an HDF5 file that has no checksum: the global heaps, which hold all text.

HDF5 steps through a heap by the sizes that it finds there. A size of 0 keeps it in that loop for ever, deaf to Ctrl-C.
The layout is that of the HDF5 File Format Specification, III.E.
"""

import io
from struct import Struct
from typing import Any

_SIGNATURE = b"GCOL\x01"
_HEAP_HEADER, _OBJECT_HEADER = Struct("<8xQ"), Struct("<H6xQ")
_ALIGNMENT = 8
_FREE_SPACE = 0
"""The index of the last object, whose size includes its header."""


class HeapCheckingFile(io.FileIO):
    """Checks each heap at the moment when HDF5 asks for it, so that a query reads no more of a store than before."""

    def readinto(self, buffer: Any) -> int:
        start, view = self.tell(), memoryview(buffer).cast("B")
        count = self._read_at(start, view)
        if count >= _HEAP_HEADER.size and view[: len(_SIGNATURE)] == _SIGNATURE:
            (size,) = _HEAP_HEADER.unpack_from(view)
            if start + size > self.seek(0, io.SEEK_END):
                raise ValueError("a heap reaches past the end of the file")
            self._read_at(start, memoryview(heap := bytearray(size)))
            _check_heap(heap)
            self.seek(start + count)
        return count

    def _read_at(self, start: int, view: memoryview) -> int:
        """A network drive may give less than was asked for, and h5py would not ask again."""
        self.seek(start)
        count = 0
        while count < len(view) and (more := super().readinto(view[count:])):
            count += more
        return count


def _check_heap(heap: bytearray) -> None:
    place = _HEAP_HEADER.size
    while (rest := len(heap) - place) >= _OBJECT_HEADER.size:
        index, size = _OBJECT_HEADER.unpack_from(heap, place)
        step = size if index == _FREE_SPACE else _OBJECT_HEADER.size + size + -size % _ALIGNMENT
        if step > rest or (index == _FREE_SPACE and step != rest):
            raise ValueError("the objects of a heap do not fill it")
        place += step
