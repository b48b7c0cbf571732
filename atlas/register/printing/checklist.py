"""The checklist as a PDF: every rule of a code with an example and a box, in the order of the clauses."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from reportlab.lib.units import mm
from reportlab.platypus import Spacer

from atlas.mechanics.codes.code import Code
from atlas.paper.booklet.binding import write_pdf
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import chapter, items, paragraph, table
from atlas.paper.catalogues import translated
from atlas.paper.charts.type import literal, runs_of
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.checklist import BOX
from atlas.register.entries import Entry
from atlas.register.rule import COLUMNS
from atlas.register.words import DAGGER, GRADES, SUBJECTS, checked, parts_of, spoken, unbroken
from atlas.tools.workers import Workers
from atlas.version import __version__

_BLANK = "_" * 70


def write_checklist(code: Code, entries: Sequence[Entry], edition: Edition, path: Path) -> Path:
    say, width = edition.say, type_area(edition)[0]
    title = say("Rules of {code}", code=verbatim(code.title))
    heads = ["", say("Clause"), say("Rule"), say("Value"), say("Example"), say("Evidence")]
    sources = list(dict.fromkeys(entry.evidence.source for entry in entries if entry.evidence.source))
    rows = [heads, *(_row(entry, sources, edition) for entry in entries)]
    blanks = [f"{name}: {_BLANK}" for name in (say("Checked by"), say("Date"), say("Print of the standard"))]
    story = [
        *chapter("checklist", say("Checklist")),
        paragraph(f"**{title}**"),
        *items(_instructions(code, entries, edition), numbered=True),
        *(
            paragraph(f"**{say('Caution:')}** {verbatim(translated(edition.language, remark))}")
            for remark in code.remarks
        ),
        *(part for blank in blanks for part in (Spacer(0, 2 * mm), paragraph(blank, align="r"))),
        Spacer(0, 2 * mm),
        table(rows, (6, 19, 32, width - 121, 43, 21), "llllll", rules=range(len(rows))),
        *(paragraph(f"[{number}] {verbatim(source)}", "cell") for number, source in enumerate(sources, 1)),
        paragraph(f"{say(DAGGER)} rc-atlas {__version__}.", "note"),
    ]
    document = Document(edition, runs_of(title), title_page=False)
    document.build(story)
    return write_pdf(document, path, Workers(1))


def _instructions(code: Code, entries: Sequence[Entry], edition: Edition) -> list[str]:
    say = edition.say
    file = f"office.toml --code {code.name}" if code.files[0].is_shipped else code.name
    subjects = {entry.rule.subject for entry in entries}
    command = f'atlas sign {file} --by "…" --against "…" --rules {subjects.pop() if len(subjects) == 1 else "all"}'
    return [
        say(
            "Compare each value with your standard and its annex, and work the example by the printed clause. The "
            "program has computed it with the function that it uses for your columns. If both agree, tick the box."
        ),
        say(
            "Start with the {count} rules that are marked †: they rest on memory or on a weak source, or are not "
            "known. A national value that differs goes into the file that ‘atlas init annex’ writes.",
            count=sum(bool(entry.dagger) for entry in entries),
        ),
        say(
            "Record your check with the command {command}. Name the rules that you have not ticked after --except, by "
            "the names in brackets.",
            command=f"**{verbatim(command)}**",
        ),
    ]


def _row(entry: Entry, sources: list[str], edition: Edition) -> list[Any]:
    say, evidence, example = edition.say, entry.evidence, entry.statement.example()
    subject = "" if entry.rule.subject == COLUMNS else f" *{say(SUBJECTS[entry.rule.subject])}*"
    source = f" [{sources.index(evidence.source) + 1}]" if evidence.source else ""
    signed = [f"**{verbatim(checked(entry, edition))}**"] if entry.sign_offs else []
    return [
        literal("☑" if entry.sign_off else BOX),
        _lines(*map(verbatim, entry.clause.split(", ", 1))),
        _lines(f"**{say(entry.rule.title)}{entry.dagger}**", f"({entry.rule.name}){subject}"),
        _lines(*map(unbroken, parts_of(entry.value, edition))),
        _lines(unbroken(spoken(example.given, edition)), "→ " + unbroken(spoken(example.result, edition))),
        _lines(say(GRADES[evidence.grade]) + source, *signed),
    ]


def _lines(*texts: str) -> tuple[Any, ...]:
    """A cell in which each text starts a line."""
    return tuple(paragraph(text, "cell") for text in texts)
