"""Decode text files as Windows, macOS and Linux programs save them."""

import codecs
import logging
import re
import unicodedata
from pathlib import Path

from atlas.tools.codepages import MIXED, guess, is_utf8, mended
from atlas.tools.problems import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_FENCE = re.compile(r"\A\s*```\w*[ \t]*$|^```\s*\Z", re.MULTILINE)

MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‒‐‑﹣－", "-"))

log = logging.getLogger("atlas")


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    limit = most_megabytes * 1_000_000
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the name, and close it elsewhere") from None
    if len(data) > limit:
        raise InputError(f"{path}: the file is larger than the limit of {most_megabytes} MB; split it")
    return data


def decode(data: bytes, source: object, encoding: str | None = None, *, cure: str = "save it as UTF-8") -> str:
    """Text with \\n for every line ending. A guessed encoding is told in a note, which ends with `cure`."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    named = marked or ("utf-8" if encoding and data.startswith(codecs.BOM_UTF8) else encoding) or _unmarked_utf16(data)
    try:
        text = data.decode(named or "utf-8") if named or is_utf8(data) else _guessed(data, source, cure)
    except LookupError:
        raise InputError(f"--encoding {encoding}: this is unknown; give one such as utf-8, cp1252 or gbk") from None
    except UnicodeError:
        raise InputError(f"{source}: this is not text in {named}; {cure}") from None
    if "\0" in text:
        raise _not_text(source)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    return unicodedata.normalize("NFC", _CODE_FENCE.sub("", text) if "```" in text else text)


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:400]
    if head.count(0) <= len(head) / 4:
        return None
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _not_text(source: object) -> InputError:
    return InputError(f"{source}: this is not a text file, as it holds NUL bytes; save it again as UTF-8")


def _guessed(data: bytes, source: object, cure: str) -> str:
    if 0 in data:
        raise _not_text(source)
    encoding = guess(data)
    if encoding is None:
        raise InputError(f"{source}: this is not UTF-8, and its encoding is not known; {cure}")
    text = mended(data) if encoding == MIXED else data.decode(encoding)
    first = re.search(r"[^\x00-\x7f\ufeff]", text)
    start = first.start() if first else 0
    before, after = re.split(r"\W", text[max(start - 15, 0) : start])[-1], text[start : start + 15]
    example = before + re.split(r'[,;|"\t\r\n]', after)[0]
    log.warning(f"Note: {source} was read as {encoding}. If {example!r} is garbled, {cure}.")
    return text
