"""What a book or a sheet says of the rules that it has used: who has checked them, and which nobody has."""

from collections.abc import Iterable, Iterator
from typing import Any

from atlas.mechanics.codes.provenance import NOT_KNOWN
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import paragraph, section, table
from atlas.paper.catalogues import translated
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.entries import OWN_FILE, Entry
from atlas.register.usage import Use, merged
from atlas.register.words import DAGGER, GRADES, spoken, unbroken
from atlas.tools.grouping import places_of


def standings(uses: Iterable[Use], edition: Edition) -> list[Any]:
    """For the chapter on assumptions: a section for each code."""
    return [flowable for use in merged(uses) for flowable in standing(use, edition)]


def standing(use: Use, edition: Edition) -> list[Any]:
    say, entries = edition.say, use.entries
    unchecked = [entry for entry in entries if not entry.sign_off]
    stressed = [entry for entry in unchecked if entry.dagger or entry.has_lapsed or entry.evidence.grade == OWN_FILE]
    return [
        section(say("Rules of {code}", code=verbatim(use.code.title))),
        paragraph(" ".join(_sentences(use, entries, unchecked, edition))),
        *(_table(stressed, edition) if stressed else []),
        *_lists([entry for entry in unchecked if entry not in stressed], edition),
    ]


def _sentences(use: Use, entries: list[Entry], unchecked: list[Entry], edition: Edition) -> Iterator[str]:
    say, total = edition.say, len(entries)
    for sign_off, places in places_of(entry.sign_off for entry in entries).items():
        if sign_off:
            yield say(
                "{by} checked {count} of the {total} rules that are used here against {print}, on {date}.",
                by=f"**{verbatim(sign_off.by)}**",
                count=len(places),
                total=total,
                print=verbatim(sign_off.against),
                date=sign_off.date,
            )
    if len(unchecked) == total:
        yield say("These rules are used here. **None has been checked against the printed standard.**")
    elif unchecked:
        yield say("**Those that follow have not been checked against the printed standard.**")
    if unchecked:
        yield say("‘atlas rules’ prints a checklist by which you can compare them with your copy, and sign them off.")
    if any(entry.is_not_known for entry in unchecked):
        yield say("**Where a national value is not known, the recommended one is used.**")
    if use.overrides:
        keys = verbatim(edition.listing(sorted(use.overrides)))
        yield say("**The input overrides the code in {keys}**, which no check of a rule covers.", keys=keys)
    yield from (verbatim(translated(edition.language, remark)) for remark in use.code.remarks)


def _table(entries: list[Entry], edition: Edition) -> list[Any]:
    say, width = edition.say, type_area(edition)[0]
    rows: list[list[Any]] = [[say("Clause"), say("Rule"), say("Value"), say("Evidence")]]
    for entry in entries:
        grade = say(GRADES[entry.evidence.grade])
        grade = f"**{grade}**" if entry.evidence.grade == NOT_KNOWN else grade
        grade += f"; **{say('sign-off lapsed')}**" * entry.has_lapsed
        rows.append(
            [
                literal(entry.clause or "–"),
                say(entry.rule.title) + entry.dagger,
                unbroken(spoken(entry.value, edition)),
                grade,
            ]
        )
    legend = [paragraph(say(DAGGER), "note")] if any(entry.dagger for entry in entries) else []
    return [table(rows, (30, 45, width - 101, 26), "llll"), *legend]


def _lists(entries: list[Entry], edition: Edition) -> Iterator[Any]:
    say = edition.say
    for grade, name in GRADES.items():
        titles = [
            say(entry.rule.title) + f" ({verbatim(entry.clause.partition(',')[0])})" * bool(entry.clause)
            for entry in entries
            if entry.evidence.grade == grade
        ]
        if titles:
            yield paragraph(f"**{say('Evidence')}: {say(name)}.** {'; '.join(titles)}.", "note")
