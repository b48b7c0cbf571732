"""A table of real panels, each checked or sized."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from atlas.design.beams.codes import code_taken_from, note_codes
from atlas.design.beams.table import FIELDS as MEMBER_FIELDS
from atlas.mechanics.deflection.inputs import demand
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.plastic.chord import STEELS
from atlas.mechanics.section.forces import compile_forces
from atlas.mechanics.slabs.api import LAYERS, Verdict, floor_of, verdict_on
from atlas.mechanics.slabs.grillage import compile_grillage
from atlas.mechanics.slabs.panel import FLAT, SUPPORTS
from atlas.mechanics.slabs.scope import BEAM_KEYS
from atlas.tabular.records import Field, Table, refuse
from atlas.tools.problems import InputError
from atlas.tools.progress import progress
from atlas.tools.settings import named
from atlas.tools.workers import Workers

MOST_ROWS = 2000

_LEAST_FOR_WORKERS = 16
"""Fewer panels are done before a worker has started."""
_MODEL_KEYS = [key for key in DeflectionModel.model_fields if key not in BEAM_KEYS]
_SHARED_KEYS = "member", "d1", "h", "finishes", "imposed", "psi2", "phi", "eps_cs", "rh", "t0", "t", "steel_factor"

FIELDS = {
    **{key: MEMBER_FIELDS[key] for key in (*_SHARED_KEYS, "limit", "code", *_MODEL_KEYS)},
    "edges": Field("text", ("Ränder", "Lagerung"), required=True),
    **{key: Field("length", required=True) for key in ("a", "b")},
    "c": Field("length"),
    "poisson": Field("number", ("ν", "Querdehnzahl")),
    **{key: Field("slab load") for key in ("g", "q")},
    **{key: Field("slab steel") for key in LAYERS},
    "steel": Field("text", ("Duktilität",)),
}


class CheckedPanel(NamedTuple):
    name: str
    edges: str
    verdict: Verdict
    code: str | None = None
    """The one that the row names, for its sign-offs."""


def checked_panels(table: Table, workers: Workers) -> list[CheckedPanel]:
    """All rows are read before any is computed."""
    panels, faults = [], list(table.faults)
    for count, record in enumerate(table.records, 1):
        values = dict(record.values)
        try:
            name, edges = values.pop("member", str(count)), _edges(values.pop("edges"))
            code = code_taken_from(values)
            panels.append((name, edges, _task(edges, values), code))
        except InputError as error:
            faults += table.faults_of(record, error)
    refuse(faults)
    note_codes(code for *_, code in panels)
    compile_forces()
    compile_grillage()
    workers, verdicts = workers if len(panels) >= _LEAST_FOR_WORKERS else Workers(1), {}
    with progress("Panels", len(panels)) as advance:
        for at, verdict in workers.run(range(len(panels)), lambda at: panels[at][2]):
            verdicts[at] = verdict
            advance(1)
    return [CheckedPanel(name, edges, verdicts[at], code) for at, (name, edges, _, code) in enumerate(panels)]


def _edges(text: str) -> str:
    """Spreadsheets turn 2-1 into a date, which L2S1 escapes."""
    spelled = re.sub(r"^l([012])-?s([012])$", r"\1-\2", re.sub(r"\s", "", text.lower()).replace("–", "-"))
    if spelled not in SUPPORTS:
        raise InputError(
            f"edges = '{text}': give the numbers of clamped long and short edges, from 0-0 to 2-2, or '{FLAT}'. "
            "If your spreadsheet turns 2-1 into a date, write L2S1"
        )
    return spelled


def _task(edges: str, values: dict[str, Any]) -> Callable[[], Verdict]:
    model = DeflectionModel(**{key: values.pop(key) for key in _MODEL_KEYS if key in values})
    ductility = named("steel", values.pop("steel", "A"), STEELS)
    for key, other in (("g", "finishes"), ("q", "imposed")):
        demand(key in values or other in values, f"give the load '{key}' or '{other}' in kN/m2, even if it is zero")
        values[key] = values.get(key, 0.0) + values.pop(other, 0.0)
    floor = floor_of(edges, values)
    demand(model.unit_weight + floor.g + floor.psi2 * floor.q > 0, "nothing loads the slab for long: give a load")
    return partial(verdict_on, model, floor, ductility, values.get("h"))
