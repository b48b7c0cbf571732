"""Tell the rows that are no cases, such as titles and totals, from those that might be, and name them in notes."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import chain, groupby

from atlas.tabular.grid import Grid, Row
from atlas.tabular.header import Header, is_number, known_keys, titles_of
from atlas.tabular.numbers import is_unit, plain_unit
from atlas.tools.problems import InputError

TITLE, COMMENT, TOTAL = "skipped above the header", "skipped as a comment", "skipped as a total"
SUBHEADING, REPEAT = "skipped as a heading or remark", "skipped as a repeated header"

SUSPECT = re.compile(
    r"#|(?:(?:sub|grand)[- ]?)?totals?\b|sums?\b|(?:zwischen|gesamt|end)?summen?\b|(?:ins)?gesamt\b|[Σ∑]", re.IGNORECASE
)
"""How a comment or the label of a total begins."""

_ERROR = re.compile(r"#(?:N/A|NV|[A-ZÜ/0]+[!?])")
_RULE = re.compile(r"[-=_:+|]{3,}")
_MARK = re.compile(r"(?![UOEDKT]G)[^\W\d]{1,3}[-_. ]?\d[\w./-]*")
"""The mark of a member, such as C4, but not a German storey, such as OG 1."""
_MOST_EXAMPLES = 3

log = logging.getLogger("atlas")


class Notes:
    """Rows by what was done with them. Each kind takes one line."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._numbers: dict[str, list[int]] = defaultdict(list)
        self._examples: dict[str, list[str]] = defaultdict(list)

    def add(self, what: str, row: Row) -> None:
        self._numbers[what].append(row.number)
        if len(self._examples[what]) <= _MOST_EXAMPLES and what != REPEAT:
            text = next(filter(None, titles_of(row)), "")
            self._examples[what].append(repr(text if len(text) <= 30 else text[:29] + "…"))

    def tell(self) -> None:
        for what, numbers in self._numbers.items():
            examples = self._examples[what]
            shown = ", ".join(examples[:_MOST_EXAMPLES] + ["…"] * (len(examples) > _MOST_EXAMPLES))
            log.warning(f"Note: {self._source}, {spans(numbers)}: {what}{f' ({shown})' if shown else ''}.")


def spans(numbers: list[int]) -> str:
    """The rows 2, 3, 4, 5 and 9 as 'rows 2-5, 9'."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(sorted(numbers)), lambda n: n[1] - n[0])]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"row{'s' * (len(numbers) > 1)} {listed}"


def titles_and_body(grid: Grid, header: Header) -> tuple[list[Row], Iterator[Row]]:
    """The rows above the header, and those under it. Rows above it that might be cases are refused."""
    above = [row for row in grid.head if row.number < header.rows[0].number]
    under_header, cases = False, []
    for row in above:
        if row.fault:
            raise InputError(f"{header.source}, row {row.number}: {row.fault}")
        filled = row.filled()
        if str(row.cell(0)).startswith("#") and not under_header:
            continue
        numbers = {place for place, cell in filled.items() if is_number(cell)}
        fits = 2 * len(filled) > len(header.columns) and len(numbers & header.numeric) >= _many_numbers(header)
        if fits or (under_header and len(numbers) >= 2):
            cases.append(row.number)
        under_header = under_header or _is_header(row, header.names, least=3)
    if cases:
        raise _second_table(header, cases, "values stand above the header")
    return above, chain(grid.head[len(above) + len(header.rows) :], grid.rest)


def kind_of(row: Row, header: Header) -> str | None:
    """Why a row under the header is no case, if it is none. A SUBHEADING must also pass `is_like_a_case`."""
    filled = row.filled()
    if not filled:
        return None
    if any(_words(row) == _words(level) for level in header.rows):
        return REPEAT
    (place, first), *_ = filled.items()
    if all(_RULE.fullmatch(str(cell)) for cell in filled.values()):
        return COMMENT
    numeric = header.numeric
    numbers = {index for index, cell in filled.items() if is_number(cell)}
    if isinstance(first, str) and first.startswith("#") and not _ERROR.match(first) and not numbers & numeric:
        return COMMENT
    has_units = any(plain_unit(text := str(filled[index])) and is_unit(text) for index in numeric & filled.keys())
    if not numbers and (has_units or (len(filled) > 2 and _is_header(row, header.names, least=2))):
        raise _second_table(header, [row.number], "this header differs from the one")
    is_label = isinstance(first, str) and not first.startswith("#") and SUSPECT.match(first)
    if is_label and _is_total(row, place, filled.keys() - numbers, header):
        return TOTAL
    read = filled.keys() & {column.place for column in header.columns}
    # A row that was saved with another delimiter is one cell with many numbers in it.
    pieces = [piece for cell in filled.values() for piece in re.split(r"[\s,;|]+", cell)] if not numbers else []
    if not numeric or max(len(numbers), sum(map(is_number, pieces))) >= _many_numbers(header) or numbers & read:
        return None
    is_short = len(read) <= 1 or (len(read) == 2 and not read & numeric)
    return SUBHEADING if is_short and not any(_ERROR.match(filled[index]) for index in read) else None


def is_like_a_case(row: Row, shapes: Mapping[int, Set[str]]) -> bool:
    """Whether a row of a word or two is an unfinished case, as 'C4' is. `shapes` are those of each column's texts."""
    texts = {place: text for place, text in row.filled().items() if place in shapes}
    return any(_MARK.fullmatch(text) or shapes_of([text]) <= shapes[place] for place, text in texts.items())


def shapes_of(texts: Iterable[str]) -> set[str]:
    return {re.sub(r"\d+", "0", text.casefold()) for text in texts}


def _second_table(header: Header, rows: list[int], cause: str) -> InputError:
    cure = "put all rows under one header, or each table into a file or sheet of its own"
    return InputError(f"{header.source}, {spans(rows)}: {cause} in row {header.rows[0].number}; {cure}")


def _is_total(row: Row, label: int, texts: Set[int], header: Header) -> bool:
    """A load case may be called 'Total' too. So a total has no other text, and cannot be read as a case."""
    by_place = {column.place: column for column in header.columns}
    if any(place != label and place in by_place and row.cells[place] not in ("-", "–") for place in texts):
        return False
    if label in by_place and by_place[label].key == "case":
        return False
    return (label in by_place and not by_place[label].is_text) or any(
        column.field.required
        and column.is_text
        and (row.cell(column.place) in ("", "-", "–") or column.place in row.echoes)
        for column in header.columns
    )


def _many_numbers(header: Header) -> float:
    numeric = len(header.numeric)
    return max(min(numeric, 2), numeric / 2, 1)


def _is_header(row: Row, names: Mapping[str, str], least: int) -> bool:
    known = len(known_keys(titles_of(row), names))
    return known >= least and 2 * known > len(row.filled())


def _words(row: Row) -> dict[int, str]:
    return {place: title.casefold() for place, title in enumerate(titles_of(row)) if title}
