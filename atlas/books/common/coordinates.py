"""The keys of columns as coordinates in the store."""

from collections.abc import Sequence

from atlas.books.common.definitions import axis
from atlas.mechanics.columns.column import Column
from atlas.pipeline.store.schema import Coordinate, coordinates_of


def column_coordinates(along: str, columns: Sequence[Column], keys: Sequence[str]) -> dict[str, Coordinate]:
    records = [{key: getattr(column, key) for key in keys} for column in columns]
    return coordinates_of(along, records, {key: axis(key, ()).definition for key in keys})
