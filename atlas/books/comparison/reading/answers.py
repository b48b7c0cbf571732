"""The cells of a comparison as rows, for the command line."""

from collections.abc import Mapping, Sequence
from typing import Any

from atlas.books.common.code_matching import CODE_FIELD, codes_meant
from atlas.books.comparison.config import LISTS, Comparison
from atlas.books.comparison.reading.maps import cell_rows, maps_of
from atlas.members.column_fields import COLUMN_FIELDS
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Report, report_of
from atlas.tabular.records import Field, refuse, table_of_options
from atlas.tools.problems import InputError

_FILTERS = (
    dict.fromkeys(("chart", "short_cut"), Field("text"))
    | {key: COLUMN_FIELDS[key]._replace(required=False) for key in LISTS}
    | {"code": CODE_FIELD._replace(required=False)}
    | dict.fromkeys(("nu", "slenderness", "eccentricity", "ratio"), Field("number"))
)


def chosen_cells(book: Comparison, stored: StoredBook, question: Question) -> Report:
    """The cells that have the given values. Nothing is interpolated."""
    if question.cases or not question.given:
        raise InputError(f"a comparison lists its cells: choose them with --set and any of {', '.join(_FILTERS)}")
    given = table_of_options({key: str(value) for key, value in question.given.items()}, _FILTERS, question.dialect)
    refuse(given.faults)
    wanted = {key: [value] for key, value in given.records[0].values.items()}
    if asked := wanted.get("code"):
        wanted["code"] = codes_meant(asked[0], {column.code for column in book.columns}) or asked
    return _cells(book, stored, wanted)


def chart_cells(book: Comparison, stored: StoredBook, numbers: Sequence[str]) -> Report:
    return _cells(book, stored, {"chart": numbers} if numbers else {})


def _cells(book: Comparison, stored: StoredBook, wanted: Mapping[str, Sequence[Any]]) -> Report:
    rows = [row for map_ in maps_of(book, stored) for row in cell_rows(book, map_)]
    for key, values in wanted.items():
        offered, chosen = dict.fromkeys(_plain(row[key]) for row in rows), set(map(_plain, values))
        if missing := chosen - offered.keys():
            raise InputError(f"no such cell has {key} = {min(missing)}; choose from {', '.join(offered)}")
        rows = [row for row in rows if _plain(row[key]) in chosen]
    return report_of("cells", rows)


def _plain(value: object) -> str:
    return f"{value:g}" if isinstance(value, int | float) else str(value).lower()
