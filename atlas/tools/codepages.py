"""Guess the encoding of text that is not UTF-8.

chardet guesses from the words that are not ASCII. A table may have only one, or just a sign such as Ø or ², and then
statistics cannot tell Western text from any other. So that is taken whenever it is plausible. Nor does chardet know
UTF-8 to which another program has added rows.
"""

import codecs
import re
from contextlib import suppress
from itertools import islice

MIXED = "UTF-8 with stray bytes of cp1252"

_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "cp932", "cp949", "cp950")
_ACCENT_IN_A_WORD = re.compile(rb"(?:^| |[a-z])[A-Z]?[a-z][\x80-\xff]|[\x80-\xff][a-z]{2}")
"""It tells Latin script from the others. Among all code pages, chardet takes 'Słup Żółć' for Chinese."""
_MOST_WORDS = 2000

_GERMAN = "äöüÄÖÜß"
_NOT_WESTERN = re.compile(
    r"[ŠšŸŽžŒÐðÞþÝýÿƒˆ˜]"  # Rare in the West, and common letters elsewhere.
    r"|(?<!m)³[a-zà-ÿ]|[a-zà-ÿ](?<!m)[³¹]|[£¥¯¹¿¼¾¡¢¤¦¨ª¬¸º†‡][a-zà-ÿ]|[a-z][„”§™][a-z]"  # A sign within a word.
    rf"|(?=[^\0-\x7f\xa0]{{3}})[^\0-\x7f]{{0,2}}(?![{_GERMAN}Øø×÷])[À-ÿ]"  # A run of accents.
)


def is_utf8(data: bytes) -> bool:
    # In cp1252, ß before a sign, as in 'Fuß²', is sound UTF-8 by chance: a letter of the N'Ko script.
    return _decoded(data, "utf-8") is not None and not (b"\xdf" in data and re.search(rb"[a-z]\xdf", data))


def guess(data: bytes) -> str | None:
    """The name of a codec that decodes `data`, or MIXED."""
    if data.startswith(codecs.BOM_UTF8):
        return MIXED
    words = _foreign_words(data)
    if _is_mostly_utf8(words):
        return MIXED
    if (western := _decoded(words, "cp1252")) and not _NOT_WESTERN.search(western) and _decoded(data, "cp1252"):
        return "cp1252"
    # Offered to chardet, these two would also be chosen for some Polish and Finnish words.
    for encoding in ("mac_roman", "cp850"):
        if re.fullmatch(rf"[\0-\x7f{_GERMAN}é°²Ø–]*", words.decode(encoding)):
            return encoding
    # Importing chardet takes time that files in UTF-8 need not pay.
    import chardet

    script = _LATIN if _ACCENT_IN_A_WORD.search(words) else _OTHER_SCRIPTS
    # chardet forgives a last character that is cut short, and would take 'МПа' for Chinese.
    if not (possible := [encoding for encoding in script if _decoded(data, encoding)]):
        return None
    found = chardet.detect(words, include_encodings=possible, no_match_encoding=possible[0])["encoding"]
    return codecs.lookup(found).name if found and _decoded(data, found) else None


def mended(data: bytes) -> str:
    """UTF-8, with each byte that does not belong to it taken as cp1252."""
    escaped = data.decode("utf-8", "surrogateescape")
    return re.sub(r"[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), escaped)


def _foreign_words(data: bytes) -> bytes:
    words = (word[0] for word in re.finditer(rb"[A-Za-z\x80-\xff][@-~\x80-\xff]*", data) if not word[0].isascii())
    return b" ".join(dict.fromkeys(islice(words, _MOST_WORDS)))


def _decoded(data: bytes, encoding: str) -> str | None:
    with suppress(UnicodeError):
        return data.decode(encoding)
    return None


def _is_mostly_utf8(words: bytes) -> bool:
    # A German letter before a sign, such as a closing quotation mark, proves nothing.
    telling = re.sub(rb"[\xc4\xd6\xdc\xdf][\x91-\x94\x96\xa0\xab\xb0\xb2]", b"\xff", words)
    text = telling.decode("utf-8", "surrogateescape")
    strays = len(re.findall(r"[\udc80-\udcff]", text))
    sound = len(re.sub(r"[\0-\x7f\udc80-\udcff]", "", text).encode())
    # Other code pages form sound sequences by chance, but hardly those of Latin letters.
    return sound >= 3 * strays > 0 or 2 * len(re.findall(r"[\xa0-\xffćčęğ\u0140-\u017f]", text)) >= strays > 0
