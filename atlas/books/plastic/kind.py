"""The table of a plastic book in a config."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from atlas.books.common.code_notes import UnderACode
from atlas.books.families.book import FamilyBook
from atlas.books.families.kind import Families
from atlas.books.plastic.computing.relations import ANY_CLASS, OWN_RULE_SET, rule_set_of
from atlas.books.plastic.config import OF_EN_ALONE, Options
from atlas.books.plastic.printing import terms
from atlas.books.plastic.printing.forms import allowed, chord, curvature, design, rotation, slab
from atlas.books.plastic.printing.preface import preface
from atlas.books.plastic.printing.symbols import SYMBOLS
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES, code_named
from atlas.mechanics.codes.rotation import CLASSES_WITH_CURVE
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.section.forces import compile_forces
from atlas.register.notes import notes_on_codes
from atlas.register.usage import BEAM_SECTION, ROTATION
from atlas.tools.problems import InputError
from atlas.tools.settings import split_keys

_FORMS = {
    "R1": design.bending,
    "R2": design.redistribution,
    "R3": rotation.secant_stiffness,
    "R4": rotation.demand,
    "R5": rotation.slenderness,
    "R6": slab.yield_lines,
    "R7": slab.strips,
    "R8": allowed.capacity,
    "R9": allowed.unequal_spans,
    "S1": curvature.moment_curvature,
    "S3": chord.ductility,
    "S4": chord.capacity,
    "S5": chord.usable_load,
    "S6": curvature.deflection,
}


class Plastic(UnderACode, Families):
    def parse(self, name: str, table: dict[str, Any]) -> FamilyBook:
        keys, method = split_keys(table, Options, PlasticModel)
        options, model = Options(**keys), PlasticModel(**method)
        _check(options, model)
        if rule_set_of(model.code, ANY_CLASS) == OWN_RULE_SET:
            options = options.model_copy(update={"rules": (OWN_RULE_SET, *options.rules)})
        forms = [form(options, model) for key, form in _FORMS.items() if key in options.charts]
        settings = model.model_dump() | options.model_dump()
        zone, words = terms.zone(model), partial(preface, options, model)
        symbols = SYMBOLS | {zone.symbol: zone.meaning}
        return FamilyBook(name, "plastic", options.title, settings, forms, words, compile_forces, symbols)

    def notes_on(self, codes: list[Code]) -> Iterable[str]:
        return notes_on_codes(codes, BEAM_SECTION | ROTATION | {"redistribution"})

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        if not code_named(code).redistribution:
            offered = ", ".join(name for name, rules in CODES.items() if rules.redistribution)
            raise InputError(f"code: redistribution is not offered under {code}; choose one of {offered}")
        return True


def _check(options: Options, model: PlasticModel) -> None:
    by_code, limits = options.capacity == "code", model.rules.redistribution
    if not (limits and limits.has_rotation_curve) and (by_code or {*OF_EN_ALONE} & {*options.charts}):
        raise InputError("chart R8 and capacity = 'code' have the curve of EN 1992-1-1: add code = 'en-2004'")
    if by_code and model.rotation_capacity:
        raise InputError("give rotation_capacity or capacity = 'code', not both")
    if by_code and not {*CLASSES_WITH_CURVE} & {*options.steel}:
        raise InputError("steel: EN 1992-1-1 has a rotation capacity only for B and C; add one of them")


KIND = Plastic()
