"""The cells of a book: the regions between neighbouring pages, each with its own error study."""

from itertools import product
from typing import NamedTuple

import numpy as np

from atlas.books.columns.config import ColumnBook
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Floats

READINGS = ("interpolated", "neighbour", "less-favourable", "envelope")
EXTREMES = ("over", "under")
_CASE = ("omega", "nu", "mu", "psi", "l0y_b", "l0z_h", "cover_y", "cover_z", "phi_ef")
MAP_BINS = 10
SEARCH_STARTS, SEARCH_TRIALS, SEARCH_ROUNDS = 32, 12, 10


class Cell(NamedTuple):
    place: tuple[int, ...]
    """A cell has the place of its first corner."""
    corners: list[tuple[int, ...]]
    ranges: dict[str, tuple[float, float]]
    """The ends of the cell on each axis along which a reader interpolates."""


def case_keys(column: Column) -> tuple[str, ...]:
    """The parts of a load case in the study."""
    return _CASE if column.end_ratio is None else (*_CASE, "end_ratio")


def lattice_points(axes: int) -> int:
    return 3072 + 1536 * axes


def study_points(axes: int) -> int:
    """Roughly what the study of a cell with so many axes solves."""
    return 2 * (lattice_points(axes) + SEARCH_STARTS * SEARCH_TRIALS * SEARCH_ROUNDS)


def cells_of(book: ColumnBook) -> list[Cell]:
    """The cells in row-major order. Along an axis that is not interpolated, such as the layout, they have no extent."""
    steps = [(0, 1) if name in book.between else (0,) for name in book.axes]
    cells = []
    for place in np.ndindex(*(size - max(step) for size, step in zip(book.shape, steps, strict=True))):
        corners = [tuple(at + step for at, step in zip(place, offset, strict=True)) for offset in product(*steps)]
        low, high = book.values_at(corners[0]), book.values_at(corners[-1])
        cells.append(Cell(place, corners, {name: (low[name], high[name]) for name in book.between}))
    return cells


def angle_bands(book: ColumnBook) -> Floats:
    """The edges of the bands in which errors are reported: the cuts of the least symmetric page."""
    edges = book.sets_of_cuts[book.is_symmetric]
    return edges if len(edges) > 1 else np.repeat(edges, 2)


def page_margins(book: ColumnBook, cell_margins: Floats) -> Floats:
    """For each chart, the greatest margin of the cells that touch it."""
    margins = np.zeros(book.shape)
    for cell in cells_of(book):
        for corner in cell.corners:
            margins[corner] = max(margins[corner], cell_margins[cell.place])
    return margins
