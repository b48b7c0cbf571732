"""The list of symbols: those entries of a kind's glossary that the book prints."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from atlas.books.families.book import FamilyBook, NumberedPage, Preface
from atlas.books.families.worked import Worked
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import chapter, table
from atlas.paper.edition import Edition

_SYMBOL = re.compile(r"Δ?(?:\*[A-Za-z]{1,2}\*|(?<![A-Za-z])[A-Za-z](?=_\{)|[α-ωĒ]|\bRH\b)′?(?:_\{.+?\})?")
_IN_SKETCHES = "*a* *b* *c* *d* *h* *L* *l* b_{w} b_{f} h_{f} A_{s1} A_{s2}"


def symbols_in(markup: str) -> set[str]:
    """The symbols of a text, without the stars that make them italic."""
    return {found.replace("*", "") for found in _SYMBOL.findall(re.sub(r"\*\*(.+?)\*\*(?!\*)", r"\1", markup))}


def listed_symbols(
    book: FamilyBook, charts: Iterable[NumberedPage], preface: Preface, examples: Iterable[Worked], edition: Edition
) -> dict[str, str]:
    """The markup of each symbol that the book prints, with its meaning. Latin letters come before Greek ones."""
    say, families = edition.say, book.families.values()
    printed = [chart.page for chart in charts], preface, [(case.data, case.lines, case.verdict) for case in examples]
    texts = {
        _IN_SKETCHES,
        *_texts_in(printed),
        *(say(words) for form in book.forms for words in (form.use, form.evidence)),
        *(say(caution.text) for family in families for caution in family.cautions),
        *(say(regime.phrase) for family in families for regime in family.regimes),
    }
    inputs = [series.quantity for family in families for series in family.inputs]
    for quantity in (*(family.result for family in families), *inputs):
        texts |= {quantity.symbol, say(quantity.meaning), *(quantity.label(edition, name) for name in quantity.names)}
    used = set().union(*map(symbols_in, texts))
    names = sorted(book.symbols, key=lambda name: _order(name.replace("*", "")))
    return {name: say(book.symbols[name]) for name in names if name.replace("*", "") in used}


def symbol_chapter(symbols: dict[str, str], edition: Edition) -> list[Any]:
    if not symbols:
        return []
    rows = [[name, meaning] for name, meaning in symbols.items()]
    return [*chapter("symbols", edition.say("Symbols")), table(rows, (22, type_area(edition)[0] - 22), "ll", heads=0)]


def _order(name: str) -> tuple[str, str]:
    return name.replace("Ē", "E").removeprefix("Δ").removesuffix("}").lower(), name


def _texts_in(nested: Any) -> Iterator[str]:
    if isinstance(nested, str):
        yield nested
    elif isinstance(nested, list | tuple):
        for part in nested:
            yield from _texts_in(part)
