"""What the queries of all books share."""

from collections.abc import Callable, Collection, Hashable, Sequence
from typing import TypeVar

from atlas.tabular.output import Report, report_of
from atlas.tabular.records import MOST_CASES, Record, refuse
from atlas.tools.problems import InputError, suggestion

OK = "ok"

Key = TypeVar("Key", bound=Hashable)


def answered(
    records: Sequence[Record], key_of: Callable[[Record], Key], answer: Callable[[Key, list[Record]], None]
) -> Report:
    """`answer` fills in all records of one key in one call. The faults of all groups are raised together."""
    groups: dict[Key, list[Record]] = {}
    for record in records:
        groups.setdefault(key_of(record), []).append(record)
    faults = []
    for key, group in groups.items():
        try:
            answer(key, group)
        except InputError as error:
            place = group[0].place + " or one like it" * (len(group) > 1)
            faults += [f"{place}: {line}" for line in str(error).splitlines()]
    refuse(faults)
    return report_of("answers", [record.values for record in records])


def check_slice(rows: int, options: str) -> None:
    if rows > MOST_CASES:
        raise InputError(f"the slice passes the limit of {MOST_CASES:,} rows; narrow it with {options}")


def chart_number(asked: str, numbers: Collection[str], book: str, most_offered: int | None = None) -> str:
    """The number as the book spells it. An unknown one is refused."""
    if asked.upper() not in numbers:
        raise InputError(f"the book '{book}' has no chart '{asked}': {suggestion(asked, list(numbers)[:most_offered])}")
    return asked.upper()
