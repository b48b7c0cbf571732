"""The table of a slab book in a config."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from atlas.books.common.code_notes import UnderACode
from atlas.books.deflection.code_option import check_holds_under, takes_as_key
from atlas.books.families.book import FamilyBook
from atlas.books.families.kind import Families
from atlas.books.slabs.config import Options
from atlas.books.slabs.printing.forms import elastic, membrane, service, ultimate
from atlas.books.slabs.printing.preface import preface
from atlas.mechanics.codes.code import Code
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.section.forces import compile_forces
from atlas.mechanics.slabs.grillage import compile_grillage
from atlas.mechanics.slabs.panel import FLAT
from atlas.mechanics.slabs.scope import BEAM_KEYS
from atlas.register.notes import notes_on_beams
from atlas.tools.problems import InputError
from atlas.tools.settings import split_keys

_FORMS = {
    "P1": elastic.on_edges,
    "P2": service.depth,
    "P3": service.deflection,
    "P4": elastic.on_columns,
    "P5": ultimate.usable_load,
    "P6": ultimate.load_paths,
    "P7": ultimate.limit_loads,
    "P8": membrane.arching,
    "P9": membrane.thrust,
}
_REFUSED = {
    "cracking": "a book shows the cases A and C",
    **dict.fromkeys(("f_ck", "E_cm"), "a book goes by classes of concrete"),
    **dict.fromkeys(BEAM_KEYS, "the moments of a slab always follow its cracks"),
}


class Slabs(UnderACode, Families):
    def parse(self, name: str, table: dict[str, Any]) -> FamilyBook:
        keys, method = split_keys(table, Options, DeflectionModel)
        if refused := [f"{key}: {reason}; remove the key" for key, reason in _REFUSED.items() if key in method]:
            raise InputError("\n".join(refused))
        options = Options(**keys)
        model = DeflectionModel(concrete=options.concrete[0], **method)
        check_holds_under(options.code, model)
        has_edges = {"P1": options.edge_cases, "P7": options.edge_cases, "P4": FLAT in options.edges}
        chosen = (key for key in _FORMS if key in options.charts and has_edges.get(key, True))
        if not (forms := [form for key in chosen if (form := _FORMS[key](options, model)).families]):
            raise InputError("none of these charts shows these edges: add to charts or to edges")
        settings = model.model_dump(exclude=set(_REFUSED)) | options.model_dump(exclude_none=True)
        return FamilyBook(name, "slabs", options.title, settings, forms, partial(preface, options, model), _compile)

    def notes_on(self, codes: list[Code]) -> Iterable[str]:
        return notes_on_beams(codes)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        return takes_as_key(code, table)


def _compile() -> None:
    compile_forces()
    compile_grillage()


KIND = Slabs()
