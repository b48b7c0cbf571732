"""What a reader of a designed schedule could misread. Unlike a caution, a note finds no fault with a row."""

from collections.abc import Iterable, Iterator, Sequence

from atlas.design.designs import ColumnDesign
from atlas.design.existing import WHAT_IS_CHECKED
from atlas.design.overrides import note_on_overrides
from atlas.members.load_case import LoadCase
from atlas.register.notes import notes_on_codes

_MOST_NAMES = 5


def notes_on(columns: Sequence[ColumnDesign]) -> Iterator[str]:
    cases = [design.case for column in columns for design in column.cases]
    if listed := _names(case for case in cases if case.force < 0 and not case.is_slender):
        yield (
            f"Note: both effective lengths are zero in column {listed}, so only the section is checked. That check "
            "never takes the nonlinear law, which can give less than the section's resistance."
        )
    if any(case.given_steel is not None for case in cases):
        yield (
            "Note: utilisation is one over the factor by which N and all moments can grow together. It is not "
            "M_Ed/M_Rd at the given N, so the moment alone may have less reserve."
        )
    if listed := _names(case for case in cases if case.existing):
        yield f"Note: column {listed} is taken as existing. {WHAT_IS_CHECKED}"
    yield from note_on_overrides(cases)
    yield from notes_on_codes(case.column.rules for case in cases)


def _names(cases: Iterable[LoadCase]) -> str:
    names = list(dict.fromkeys(case.name for case in cases))
    return ", ".join(names[:_MOST_NAMES]) + ", ..." * (len(names) > _MOST_NAMES)
