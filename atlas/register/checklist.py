"""The register as rows: for the screen and for scripts, and as a checklist to tick in a workbook."""

from collections.abc import Sequence
from pathlib import Path

from atlas.paper.edition import Edition
from atlas.register.entries import Entry
from atlas.register.words import GRADES, SUBJECTS, checked, example_of, spoken, without_markup
from atlas.tabular.cells import grids_of
from atlas.tabular.fields import keys_by_name, plain_name
from atlas.tabular.header import titles_of
from atlas.tabular.output import Cell, Report, report_of
from atlas.tabular.records import Dialect, Field, read_table, refuse
from atlas.tools.phrases import Phrase

BOX = "☐"

_ON_SCREEN = ("clause", "rule", "mark", "evidence", "checked", "value")
# The first and the last two stay as they are in every language, since `ticked_in` finds them by these names.
_HEADS: dict[str, str | Phrase] = {
    "tick": "OK (x)",
    "clause": Phrase("Clause"),
    "title": Phrase("Rule"),
    "value": Phrase("Value"),
    "example": Phrase("Example"),
    "mark": "†",
    "evidence": Phrase("Evidence"),
    "source": Phrase("Source"),
    "subject": Phrase("For"),
    "checked": Phrase("Checked"),
    "rule": "name",
    "stamp": "stamp",
}
_FIELDS = {"tick": Field("text", (str(_HEADS["tick"]),))} | dict.fromkeys(
    ("name", "stamp"), Field("text", required=True)
)
_TICKS = dict.fromkeys(("x", "✓", "✔", "☑", "☒", "✅", "ok", "yes", "ja", "true", "wahr", "1"), True)
_TICKS |= dict.fromkeys(("", "-", "no", "nein", "false", "falsch", "0"), False)
_MOST_ROWS = 10_000


def register_report(entries: Sequence[Entry], *, is_brief: bool) -> Report:
    rows = [_cells(entry, Edition()) for entry in entries]
    return report_of("rules", [{key: row[key] for key in _ON_SCREEN} for row in rows] if is_brief else rows)


def checklist_report(entries: Sequence[Entry], edition: Edition) -> Report:
    rows = ({"tick": BOX} | _cells(entry, edition) for entry in entries)
    heads = [edition.say(head) if isinstance(head, Phrase) else head for head in _HEADS.values()]
    return Report("rules", heads, [[row[key] for key in _HEADS] for row in rows])


def _cells(entry: Entry, edition: Edition) -> dict[str, Cell]:
    return {
        "rule": entry.rule.name,
        "clause": entry.clause,
        "value": without_markup(spoken(entry.value, edition)),
        "evidence": edition.say(GRADES[entry.evidence.grade]),
        "checked": checked(entry, edition),
        "mark": entry.dagger,
        "source": entry.evidence.source,
        "title": without_markup(edition.say(entry.rule.title)),
        "example": without_markup(example_of(entry, edition)),
        "subject": edition.say(SUBJECTS[entry.rule.subject]),
        "keys": " ".join(entry.rule.keys),
        "stamp": entry.stamp,
    }


def ticked_in(path: Path) -> dict[str, str]:
    """The stamp of each rule that is ticked in a checklist."""
    titles = (title for grid in grids_of(path, None) for row in grid.head for title in titles_of(row))
    others = [title for title in titles if plain_name(title) not in keys_by_name(_FIELDS)]
    table = read_table(path, _FIELDS, Dialect(ignore=others), _MOST_ROWS)
    stamps, faults = {}, list(table.faults)
    for place, values in table.records:
        tick = values.get("tick", "").replace(BOX, "").strip().lower()
        if tick not in _TICKS:
            faults.append(
                f"{place}: '{values['tick']}' is not a clear tick; write x if the rule is right, or else nothing"
            )
        elif _TICKS[tick]:
            stamps[values["name"]] = values["stamp"]
    refuse(faults)
    return stamps
