"""The languages of the pages: English in the code, and one gettext catalogue for each other language.

A language is the code of a shipped catalogue, or a user's file as a `CarriedFile`.
"""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from atlas.paper.po import HEADER, Entry, Key, entries_of
from atlas.tools.carried import CarriedFile
from atlas.tools.problems import InputError

FOLDER = Path(__file__).parent / "locale"
ENGLISH = "en"

_REMEMBERED = 16


def languages() -> list[str]:
    return [ENGLISH, *sorted(path.stem for path in FOLDER.glob("*.po"))]


def translated(language: str, text: str, context: str = "") -> str:
    """A text that the catalogue lacks stays English."""
    if not text or language == ENGLISH:  # gettext keeps its header under the empty text.
        return text
    return _translator(language)(text, context)


@lru_cache(maxsize=_REMEMBERED)
def catalogue_of(language: str) -> dict[Key, Entry]:
    if isinstance(language, CarriedFile):
        return entries_of(language.text, language.path or language)
    path = FOLDER / f"{language}.po"
    return {} if language == ENGLISH else entries_of(path.read_text("utf-8"), path)


def translations_of(language: str) -> dict[Key, str]:
    """Those that are printed."""
    return {key: entry.printed for key, entry in catalogue_of(language).items() if entry.printed and key != HEADER}


def all_texts() -> set[Key]:
    """A test keeps each shipped catalogue complete, so any of them lists the program's texts."""
    return catalogue_of(languages()[1]).keys() - {HEADER}


@lru_cache(maxsize=_REMEMBERED)
def locale_of(language: str) -> str:
    """Its code, such as pt_BR. A file has it in its header, or else as its name."""
    if not isinstance(language, CarriedFile):
        return language
    stated = re.search(r"(?im)^Language:(.*)", catalogue_of(language).get(HEADER, Entry()).translation)
    if found := (stated and locale_named(stated[1])) or locale_named(Path(language).stem):
        return found
    raise InputError(
        f"{language.path or language}: neither its header nor its name says which language it is; give it a code such "
        r'as fr or pt_BR, by the name fr.po or by the line "Language: fr\n" under the first msgstr'
    )


def locale_named(name: str) -> str | None:
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(name.strip().replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        return None
    return "_".join(filter(None, (locale.language, locale.script, locale.territory)))


def decimal_mark(language: str) -> str:
    return _decimal_mark(locale_of(language))


@cache
def _decimal_mark(locale: str) -> str:
    if locale == ENGLISH:  # Spares a query the import of Babel.
        return "."
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(locale)


@lru_cache(maxsize=_REMEMBERED)
def _translator(language: str) -> Callable[[str, str], str]:
    """A wheel brings compiled files. Where one is missing or older than its source, the source is read."""
    source, compiled = FOLDER / f"{language}.po", FOLDER / f"{language}.mo"
    if (
        not isinstance(language, CarriedFile)
        and compiled.exists()
        and compiled.stat().st_mtime > source.stat().st_mtime
    ):
        shipped = GNUTranslations(BytesIO(compiled.read_bytes()))
        return lambda text, context: shipped.pgettext(context, text) if context else shipped.gettext(text)
    # The books' fonts lack the narrow spaces that French sets before a colon.
    found = {key: re.sub("[\u2009\u202f]", "\u00a0", text) for key, text in translations_of(language).items()}
    return lambda text, context: found.get((text, context), text)
