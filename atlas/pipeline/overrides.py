"""A config under another code or language, as `--code` and `--language` ask for it."""

import logging
import re
from pathlib import PureWindowsPath
from typing import Any

from atlas.paper.catalogues import ENGLISH
from atlas.paper.language_files import language_option
from atlas.pipeline.config_files import ConfigFiles
from atlas.pipeline.config_text import rewritten, tables_of
from atlas.pipeline.kinds import keys_for_kind, kind_of
from atlas.tools.carried import CODE_SUFFIX, LANGUAGE_SUFFIX, carried, names_file
from atlas.tools.problems import InputError
from atlas.tools.settings import choice
from atlas.tools.toml_text import Keys, refusal

_ATLASES = {code: code for code in ("en-2004", "en-2004-de", "en-2004-uk", "en-2023", "aci-318")}
COUNTERPARTS: dict[str, dict[str, str]] = dict.fromkeys(_ATLASES, _ATLASES) | {"handbook": {"aci-318": "aci-handbook"}}
"""For a shipped config, the shipped one that takes its place under a code, since that needs other lists or kinds."""

_NAMES_A_CODE = re.compile(
    r"(?<![^\W_])(?:(?:ENV?|DIN|BS|ACI|EC|UK|N/?A)(?![^\W\d_])|(?i:(?:env?|din|bs|aci|ec)[\W_]?\d|uk\b|1045|1992))"
    r"|(?i:euro[ck]ode|annex|anhang)"
)
"""It rather finds too much than too little, since a title that names the wrong code would mislead."""

log = logging.getLogger("atlas")


def counterpart(shipped_name: str, code: str) -> str:
    """A user's file counts as the code that it extends."""
    code = carried(code).extended if names_file(code, CODE_SUFFIX) else code
    return next((name for key, name in COUNTERPARTS.get(shipped_name, {}).items() if _spells(code, key)), shipped_name)


def in_language(text: str, source: str, language: str) -> str:
    edition, defaults, books = tables_of(text, source)
    if names_file(language, LANGUAGE_SUFFIX):
        language = language.strip()
    elif _spells(edition.get("language", ENGLISH), language := language_option(language)):
        return text
    return rewritten(text, source, edition | {"language": language}, defaults, dict(enumerate(books)))


def under_code(name: str, text: str, source: str, code: str, files: ConfigFiles) -> tuple[str, str]:
    """The config's name and text. Both stay as they are if it has that code already.

    In a config of several codes, the books that follow [defaults] get the code, and the others stay only if they
    have it.
    """
    if not code.strip().isprintable() or not re.search(r"\w", code):
        raise InputError("--code: give the name of a code, such as en-2004-de")
    edition, defaults, books = tables_of(text, source)
    codes = [_codes_of(defaults | book) for book in books]
    stated = list(dict.fromkeys(one for of_book in codes for one in of_book))
    code = next((one for one in stated if _spells(code, one)), _spelling(code))
    following = stated if len(stated) == 1 else _codes_of(defaults) if len(_codes_of(defaults)) == 1 else []
    chosen = [at for at, of_book in enumerate(codes) if code in of_book or of_book in ([], following)]
    # A code that the config does not name takes the place of its first.
    chosen = chosen or [at for at, of_book in enumerate(codes) if stated[0] in of_book]
    tables = {at: files.read_into({"name": f"book-{at + 1}"} | defaults | books[at]) for at in chosen}
    takers = _takers(tables, source, files.read_into({"code": code})["code"])
    changing = [at for at in takers if codes[at] != [code]]
    if not changing and len(chosen) == len(books):
        return name, text

    for at in sorted({*range(len(books))} - {*chosen}):
        log.info(f"The book '{books[at].get('name', at + 1)}' is for {', '.join(codes[at])}, and is left out.")
    for at in sorted({*chosen} - {*takers}):
        log.info(f"The book '{books[at].get('name', at + 1)}' has no key 'code'. It is the same under {code}.")
    for at in changing:
        books[at] = _without_codes(books[at], "title", *(() if code in codes[at] else ("name",)))
        if "code" in books[at] or "code" not in defaults:
            books[at]["code"] = code
    if changing:
        edition, defaults = _without_codes(edition, "title"), _without_codes(defaults, "title", "name")
        defaults |= {"code": code} if "code" in defaults else {}
        if _NAMES_A_CODE.search(str(edition.get("notice", ""))):
            log.warning(f"The notice seems to name a code, and is printed as it stands. Check that it fits {code}.")
    text = rewritten(text, source, edition, defaults, {at: books[at] for at in chosen})
    return _name_under(
        name, stated, code
    ), f"# Set to the code {code}. The comments below may speak of another.\n{text}"


def _codes_of(table: Keys) -> list[str]:
    codes = table.get("code", [])
    return [_spelling(str(code)) for code in (codes if isinstance(codes, list) else [codes])]


def _spelling(code: str) -> str:
    return code.strip() if names_file(code, CODE_SUFFIX) else code.strip().lower()


def _spells(text: Any, name: str) -> bool:
    try:
        return bool(choice(text, [name]))
    except ValueError:
        return False


def _takers(books: dict[int, Keys], source: str, code: str) -> list[int]:
    """The places of the books that get the code as a key. The faults of all that cannot have it are raised."""
    takers, faults = [], []
    for at, book in books.items():
        try:
            takers += [at] if kind_of(book).takes_code(keys_for_kind(book), code) else []
        except InputError as error:
            faults += [f"book {book['name']}: {line}" for line in str(error).splitlines()]
    if faults:
        raise refusal(source, faults)
    return takers


def _without_codes(table: Keys, *keys: str) -> Keys:
    """Without those of the keys whose words name a code."""
    dropped = [key for key in keys if _NAMES_A_CODE.search(str(table.get(key, "")))]
    for key in dropped:
        log.info(f"The {key} '{table[key]}' may name another code, and is left out.")
    return {key: value for key, value in table.items() if key not in dropped}


def _name_under(name: str, stated: list[str], code: str) -> str:
    """'catalogue' becomes 'catalogue-en-2023', and 'office-en-2004' becomes 'office-en-2023'."""
    ending, *endings = (
        re.sub(r"\W+", "-", PureWindowsPath(each).name.removesuffix(CODE_SUFFIX)).strip("-") for each in (code, *stated)
    )
    stem = next((name[: -len(old)] for old in endings if old and name.lower().endswith(old.lower())), f"{name}-")
    return stem + ending if stem + ending != name else f"{name}-only"
