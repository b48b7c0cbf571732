"""A user's own language: reading and checking its file, and writing one to start from."""

import codecs
import logging
import re
from contextlib import suppress
from pathlib import Path

from atlas.paper.catalogues import ENGLISH, all_texts, catalogue_of, languages, locale_named, locale_of, translations_of
from atlas.paper.po import HEADER, Entry, placeholder_fault, written
from atlas.tools.carried import LANGUAGE_SUFFIX, CarriedFile, names_file, path_and_bytes
from atlas.tools.codepages import is_utf8
from atlas.tools.problems import InputError
from atlas.tools.settings import choice
from atlas.tools.text import decode

_MOST_FAULTS = 20
_HOW_TO_FILL = r"""# The texts of rc-atlas.
# - Write each translation into the msgstr under its English msgid, here or in a program such as Poedit.
# - Keep each name in braces, such as {page}, as it is. You may move it within the sentence.
# - Keep the markup: **bold**, *italic*, f_{ck} and x^{2}. Write a quotation mark as \".
# - A text that you leave empty stays English, so you can try the file at any time with --language.
# - The line "Language" below sets the decimal mark.
"""


def language_named(value: object) -> str:
    """The shipped language that `value` spells, or the file of that path."""
    if isinstance(value, CarriedFile):
        return value
    if names_file(value, LANGUAGE_SUFFIX):
        return read_language(str(value))
    try:
        return choice(value, languages())
    except ValueError:
        raise ValueError(
            f"{value!r} is not known: choose from {', '.join(languages())}, or name a .po file; "
            "'atlas init fr.po' writes one to fill in"
        ) from None


def language_option(value: str | Path) -> str:
    """As `language_named`, for --language: an error names the option or the file."""
    try:
        return language_named(value)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"--language: {error}") from None


def read_language(name: str, folder: Path = Path()) -> CarriedFile:
    """A file with a fault is refused here, so that no page meets it."""
    path, data = path_and_bytes(name, folder)
    file = CarriedFile(path.name, decode(data, path, _stated_encoding(data)), path=path)
    faults = [
        f"{path}, line {entry.line}: {fault}"
        for (text, _), entry in catalogue_of(file).items()
        if text and (fault := placeholder_fault(text, entry.printed))
    ]
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [f"and {len(faults) - _MOST_FAULTS} more"]
    if faults:
        raise InputError("\n".join(faults))
    if not catalogue_of(file).keys() - {HEADER}:
        raise InputError(f"{path}: it holds no texts; 'atlas init fr.po' writes a file to fill in")
    texts = all_texts()
    if locale_of(file).partition("_")[0] != ENGLISH and (missing := texts - translations_of(file).keys()):
        logging.getLogger("atlas").warning(
            f"Note: {len(missing)} of {len(texts)} texts stay English, since they are empty, fuzzy or absent in {path}."
        )
    return file


def _stated_encoding(data: bytes) -> str | None:
    """An editor that saves as UTF-8 leaves the header as it was, so that counts only for other files."""
    stated = re.search(rb"charset=([\w-]+)", data)
    if stated and not is_utf8(data):
        with suppress(LookupError, UnicodeError):
            # Windows writes its own code page under the name of Latin-1.
            name = codecs.lookup(stated[1].decode()).name
            name = "cp1252" if name == "iso8859-1" else name
            data.decode(name)
            return name
    return None


def new_catalogue(path: Path, start: str) -> tuple[str, str]:
    """The locale and the text of a file with all texts, and with the translations of the language `start`."""
    locale = locale_named(path.stem) or (start != ENGLISH and locale_of(start))
    if not locale:
        raise InputError(f"{path}: name the file by the code of its language, such as fr.po or pt_BR.po")
    texts, old = all_texts(), catalogue_of(start)
    obsolete = {key: entry for key, entry in old.items() if entry.translation and key not in texts and key != HEADER}
    return locale, _HOW_TO_FILL + written(locale, {key: old.get(key, Entry()) for key in texts}, obsolete)
