"""What a reader of a designed schedule could misread. Unlike a caution, a note finds no fault with a row."""

from collections.abc import Iterable, Iterator, Sequence

from atlas.design.designs import ColumnDesign, columns_by_text
from atlas.design.existing import WHAT_IS_CHECKED
from atlas.design.headers import CREEP
from atlas.design.overrides import note_on_overrides
from atlas.design.unchecked import FIRE, not_checked
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition
from atlas.register.notes import notes_on_codes

_MOST_NAMES = 5


def notes_on_headers(keys: Sequence[str]) -> Iterator[str]:
    if not any(key.startswith("system") for key in keys):
        yield "Note: 'system' is not given, so all columns are taken as braced."
    if not any(key in (*CREEP, "fc") for key in keys):
        yield "Note: 'phi_ef' is not given, so creep is left out."


def notes_on(columns: Sequence[ColumnDesign]) -> Iterator[str]:
    cases = [design.case for column in columns for design in column.cases]
    if listed := _names(case for case in cases if case.force < 0 and not case.is_slender):
        yield (
            f"Note: both effective lengths are zero in column {listed}, so only the section is checked. That check "
            "never takes the nonlinear law, which can give less than the section's resistance."
        )
    if any(column.built for column in columns):
        yield (
            "Note: utilisation is one over the factor by which N and all moments can grow together. It is not "
            "M_Ed/M_Rd at the given N, so the moment alone may have less reserve."
        )
    if listed := _names(case for case in cases if case.existing):
        yield f"Note: column {listed} is taken as existing. {WHAT_IS_CHECKED}"
    yield from _on_checks_not_made(columns)
    yield from note_on_overrides(cases)
    yield from notes_on_codes(case.column.rules for case in cases)


def _on_checks_not_made(columns: Sequence[ColumnDesign]) -> Iterator[str]:
    lacking = columns_by_text(columns, lambda column: not_checked(column, Edition()))
    everywhere = sum(column.built is not None for column in columns)
    checks = [check + f" in column {_listed(names)}" * (len(names) < everywhere) for check, names in lacking.items()]
    yield f"Note: not checked: {'; '.join([*checks, str(FIRE)])}."


def _names(cases: Iterable[LoadCase]) -> str:
    return _listed(list(dict.fromkeys(case.name for case in cases)))


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMES]) + ", ..." * (len(names) > _MOST_NAMES)
