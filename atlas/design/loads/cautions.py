"""What looks like a slip in a table of loads, and what its reader could miss."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from atlas.design.forces.choosing import listed
from atlas.design.forces.sections import FORCE_KEYS
from atlas.design.headers import CREEP, LINE_LOADS, MOMENTS
from atlas.design.loads.categories import Vocabulary
from atlas.design.loads.columns import LoadedColumn
from atlas.design.loads.forces import has_line_load, is_whole_member
from atlas.design.loads.table import Loads
from atlas.members.combinations import EXCLUSIVE, IMPOSED, PERMANENT, ROOF, TOGETHER, WIND, Action


def remarks_on(loads: Loads, columns: Sequence[LoadedColumn], words: Vocabulary, sign: int) -> Iterator[str]:
    """Each remark stands once, with its columns."""
    yield from _on_table(loads, columns, words)
    names: dict[str, list[str]] = defaultdict(list)
    for column in columns:
        for remark in (*_on_column(column, words, sign), *_on_actions(column)):
            names[remark].append(column.name)
    for remark, columns_named in names.items():
        kind, text = remark.split(": ", 1)
        yield f"{kind}, column {listed(columns_named)}: {text}"


def _on_table(loads: Loads, columns: Sequence[LoadedColumn], words: Vocabulary) -> Iterator[str]:
    if any(words.is_permanent_letter(row.values["category"], is_aci=c.code.is_aci) for c in columns for row in c.rows):
        letter = words.permanent_letter.upper()
        yield f"Assumed: the category {letter} means permanent loads, as {loads.source} names no others."
    if loads.names_design_values:
        yield f"Caution: {loads.source} calls N a design value, and all its forces get their factors here."
    if loads.is_take_down:
        yield "Assumed: each row of the take-down holds all that its column carries, with the storeys above it."
        if any(WIND in column.categories.values() for column in columns):
            yield "Assumed: Wk acts as typed, as W1, or reversed, as W2."
    if not {*MOMENTS, *LINE_LOADS} & set(loads.keys):
        cure = "add My_Gk, My_Qk and so on" if loads.is_take_down else "add My and Mz"
        yield f"Note: {loads.source} has no moments. For a column at an edge or in a frame, {cure}."


def _on_column(column: LoadedColumn, words: Vocabulary, sign: int) -> Iterator[str]:
    is_aci = column.code.is_aci
    for _, values in column.rows:
        if reading := words.misreading(values["category"], values["case"], is_aci=is_aci):
            yield f"Caution: by its letter, case {reading}. If that is not meant, write the category as a word."
    if sign * column.permanent_force > 0:
        yield "Caution: the permanent loads pull. Unless it is a hanger, check their sign and --compression."
    if not is_aci and not any(key in column.section.values for key in CREEP):
        yield "Note: creep is left out. With the humidity, as in --set rh=50, it follows from the lasting forces."
    if has_line_load(column) and not is_whole_member(column):
        yield "Note: under a transverse load, both ends get the greatest moment. The method member takes it as it is."


def _on_actions(column: LoadedColumn) -> Iterator[str]:
    rows = {row.values["case"]: row.values for row in column.rows}
    unnamed = [action for action in column.actions if "action" not in rows[action.loads[0].case]]
    floors = [action.name for action in unnamed if action.category in IMPOSED and action.category != ROOF]
    if len(floors) > 1 and not column.code.is_aci:
        yield (
            f"Caution: {listed(floors)} are separate actions, so that only one leads and the others are reduced by "
            "psi_0. The imposed loads of several floors are one action; give them the same 'action'."
        )
    elif lone := [action.name for action in unnamed if action.cases != TOGETHER and action.category != WIND]:
        yield f"Caution: 'cases' does nothing for {listed(lone)}. Give the cases that it speaks of the same 'action'."
    winds = [action for action in column.actions if action.category == WIND]
    if len(winds) == 1 == len(winds[0].loads) and any(rows[winds[0].loads[0].case][key] for key in FORCE_KEYS):
        yield f"Note: the wind {winds[0].loads[0].case} is not reversed. Add a case for each direction."
    for action in column.actions:
        cases = [rows[load.case] for load in action.loads]
        if _is_never_split(action) and not any("cases" in values for values in cases) and _oppose(cases):
            yield (
                f"Caution: the cases of {action.name} always act together, and partly cancel. Set 'cases' to any or "
                f"{EXCLUSIVE} if they can act alone, and else to {TOGETHER}."
            )


def _is_never_split(action: Action) -> bool:
    """A permanent action is not meant to be."""
    return action.cases == TOGETHER and action.category != PERMANENT


def _oppose(cases: Sequence[dict[str, float]]) -> bool:
    return any(min(forces) < 0 < max(forces) for forces in ([values[key] for values in cases] for key in FORCE_KEYS))
