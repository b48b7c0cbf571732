"""Bring the catalogues up to date with the source: `python -m scripts.translations [new language ...]`."""

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from atlas.mechanics.codes.editions import CODES
from atlas.paper import po
from atlas.paper.catalogues import ENGLISH, FOLDER, locale_named
from atlas.paper.po import Key, placeholders


def texts_in(source: str, name: str = "source") -> Iterator[Key]:
    """The literal texts of all calls of `say` and `Phrase`. A text that no catalogue could hold is refused."""
    for call in ast.walk(ast.parse(source)):
        if not isinstance(call, ast.Call) or not call.args:
            continue
        function, text = getattr(call.func, "attr", getattr(call.func, "id", "")), call.args[0]
        if function not in ("say", "Phrase"):
            continue
        if isinstance(text, ast.Constant) and isinstance(text.value, str):
            given = {keyword.arg: keyword.value for keyword in call.keywords}
            context = ast.literal_eval(given.pop("context")) if "context" in given else ""
            if function == "say" and placeholders(text.value) != set(given):
                raise ValueError(f"{name}, line {call.lineno}: the values differ from the placeholders")
            if text.value:
                yield text.value, context
        elif function == "Phrase" or isinstance(text, ast.JoinedStr | ast.BinOp | ast.IfExp):
            raise ValueError(f"{name}, line {call.lineno}: give one literal text, with named placeholders")


def source_texts() -> set[Key]:
    """Those of the Python files, and those of the codes' files."""
    paths = FOLDER.parents[1].rglob("*.py")
    of_codes = {(remark, "") for code in CODES.values() for remark in code.remarks}
    return of_codes | {key for path in paths for key in texts_in(path.read_text(encoding="utf-8"), str(path))}


def read(path: Path) -> dict[Key, str]:
    """A translation that is marked as fuzzy counts as none, as it does on the page."""
    entries = po.entries_of(path.read_text(encoding="utf-8"), path)
    return {key: entry.printed for key, entry in entries.items() if key != po.HEADER}


def written(language: str, translations: Mapping[Key, str]) -> str:
    return po.written(language, {key: po.Entry(translation) for key, translation in translations.items()})


def faults(texts: set[Key], translations: Mapping[Key, str]) -> list[str]:
    found = [f"missing: {key[0]}" for key in texts if not translations.get(key)]
    found += [f"stale: {key[0]}" for key in translations if key not in texts]
    found += [
        f"placeholders differ: {text}"
        for (text, _), translation in translations.items()
        if po.placeholder_fault(text, translation)
    ]
    return sorted(found)


def main(new_languages: list[str]) -> int:
    if unknown := [language for language in new_languages if not locale_named(language)]:
        sys.exit(f"{unknown[0]}: name a language by its code, such as fr or pt_BR")
    new = {FOLDER / f"{locale_named(language)}.po" for language in new_languages if language != ENGLISH}
    texts, count = source_texts(), 0
    for path in sorted({*FOLDER.glob("*.po"), *new}):
        old = read(path) if path.exists() else {}
        for key in sorted(old.keys() - texts):
            print(f"{path.name}: removed: {key[0]} = {old[key]}")
        translations = {key: old.get(key, "") for key in texts}
        path.write_text(written(path.stem, translations), encoding="utf-8", newline="\n")
        for fault in faults(texts, translations):
            print(f"{path.name}: {fault}")
            count += 1
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
