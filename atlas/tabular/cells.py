"""The rows of cells in a CSV file or a workbook."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from atlas.tabular.delimited import delimited_grids
from atlas.tabular.grid import Grid, Row, grid_of
from atlas.tools.problems import InputError
from atlas.tools.text import decode, read_bytes

MOST_MEGABYTES = 100

_MOST_UNPACKED = 10 * MOST_MEGABYTES * 1_000_000 // 2
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(
    r"\s*(?:<(?:[?!]|(?:html|head|meta|style|body|div|table|workbook)\b)|MIME-Version:)", re.IGNORECASE
)
_OTHER_ARCHIVES = {"xl/workbook.bin": "a binary workbook (.xlsb)", "Index/Document.iwa": "a file of Apple Numbers"}
_SAVE_AGAIN = "open it in a spreadsheet program, and save it as .xlsx or .csv"


def grids_of(path: Path, encoding: str | None = None) -> list[Grid]:
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: this is an old .xls or a locked workbook; save it as .xlsx without a password")
    if not data.startswith(b"PK\x03\x04"):
        text = decode(data, path, encoding, cure="name its encoding with --encoding")
        if _MARKUP.match(text):
            raise InputError(f"{path}: this is HTML or XML, whatever its name says; {_SAVE_AGAIN}")
        return delimited_grids(text)
    with _refusing_damage(str(path)):
        sheets = _sheets(data, path)
    if not sheets:
        raise InputError(f"{path}: this holds no worksheet; give a .xlsx, .ods or .csv file with the table")
    return [
        grid_of(name, "", _guarded(rows, f"{path}, sheet '{name}'"), hidden=hidden) for name, hidden, rows in sheets
    ]


def _sheets(data: bytes, path: Path) -> list[tuple[str, bool, Iterator[Row]]]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
        raise InputError(f"{path}: the workbook unpacks to more than {_MOST_UNPACKED // 10**6} MB; split it")
    if kind := next((kind for part, kind in _OTHER_ARCHIVES.items() if part in archive.namelist()), None):
        raise InputError(f"{path}: this is {kind}; {_SAVE_AGAIN}")
    # Importing openpyxl takes a tenth of a second, which CSV files need not pay.
    from atlas.tabular import ods, xlsx

    return ods.sheets(archive) if "content.xml" in archive.namelist() else xlsx.sheets(archive)


def _guarded(rows: Iterator[Row], source: str) -> Iterator[Row]:
    with _refusing_damage(source):
        yield from rows


@contextmanager
def _refusing_damage(source: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        reason = f"{type(error).__name__}: {str(error)[:200]}"
        raise InputError(f"{source}: this is not a whole .xlsx or .ods workbook ({reason}); {_SAVE_AGAIN}") from error
