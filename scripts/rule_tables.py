"""Write the register's daggers into the manual, and record its stamps: `python -m scripts.rule_tables`."""

from pathlib import Path

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.provenance import MEMORY, NOT_KNOWN
from atlas.register.entries import entries_of
from scripts.markdown import table

_ROOT = Path(__file__).parent.parent
PAGE, STAMPS = _ROOT / "docs" / "rules.md", _ROOT / "tests" / "data" / "stamps.txt"

_HEADER = ("Code", "Rules", "† Not known", "† From memory", "† From a weak source")
_STAMPED = ("din-1045-1", "din-1045-88", "en-2004", "en-2004-de", "en-2004-uk", "en-2023", "aci-318")
"""Between them, these have every rule."""


def _row(code: Code) -> list[str]:
    """An annex repeats none of the daggers that it inherits."""
    entries = entries_of(code)
    inherited = (
        {e.rule.name: e.evidence for e in entries_of(CODES[code.files[1].name])} if code.files[0].is_annex else {}
    )
    marked = [entry for entry in entries if entry.dagger and inherited.get(entry.rule.name) is not entry.evidence]
    grades = [entry.evidence.grade if entry.evidence.grade in (NOT_KNOWN, MEMORY) else "" for entry in marked]
    lists = (
        ", ".join(f"`{entry.rule.name}`" for entry, grade in zip(marked, grades, strict=True) if grade == wanted)
        for wanted in (NOT_KNOWN, MEMORY, "")
    )
    return [f"`{code.name}`", str(len(entries)), *lists]


def updated(page: str) -> str:
    """The table ends the page."""
    return page.partition(f"| {_HEADER[0]} | {_HEADER[1]} |")[0] + table(_HEADER, map(_row, CODES.values())) + "\n"


def stamps() -> str:
    return "".join(
        f"{name} {entry.rule.name} {entry.stamp}\n" for name in _STAMPED for entry in entries_of(CODES[name])
    )


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text("utf-8")), "utf-8", newline="\n")
    STAMPS.write_text(stamps(), "utf-8", newline="\n")
