"""The table of a plastic book in a config."""

from functools import partial
from typing import Any

from atlas.books.families.book import FamilyBook
from atlas.books.families.kind import Families
from atlas.books.plastic.config import OF_EN_ALONE, Options
from atlas.books.plastic.printing import entry
from atlas.books.plastic.printing.forms import allowed as allowed_forms
from atlas.books.plastic.printing.forms import chord as chord_forms
from atlas.books.plastic.printing.forms import curvature as curvature_forms
from atlas.books.plastic.printing.forms import design as design_forms
from atlas.books.plastic.printing.forms import rotation as rotation_forms
from atlas.books.plastic.printing.forms import slab as slab_forms
from atlas.books.plastic.printing.preface import preface
from atlas.books.plastic.printing.symbols import SYMBOLS
from atlas.mechanics.codes.rotation import CLASSES_WITH_CURVE
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.section.forces import compile_forces
from atlas.tools.problems import InputError
from atlas.tools.settings import split_keys

_FORMS = {
    "R1": design_forms.bending,
    "R2": design_forms.redistribution,
    "R3": rotation_forms.secant_stiffness,
    "R4": rotation_forms.demand,
    "R5": rotation_forms.slenderness,
    "R6": slab_forms.yield_lines,
    "R7": slab_forms.strips,
    "R8": allowed_forms.capacity,
    "R9": allowed_forms.unequal_spans,
    "S1": curvature_forms.moment_curvature,
    "S3": chord_forms.ductility,
    "S4": chord_forms.capacity,
    "S5": chord_forms.usable_load,
    "S6": curvature_forms.deflection,
}


class Plastic(Families):
    def parse(self, name: str, table: dict[str, Any]) -> FamilyBook:
        keys, method = split_keys(table, Options, PlasticModel)
        options, model = Options(**keys), PlasticModel(**method)
        _check(options, model)
        forms = [form(options, model) for key, form in _FORMS.items() if key in options.charts]
        settings = model.model_dump() | options.model_dump()
        zone, words = entry.zone(model), partial(preface, options, model)
        symbols = SYMBOLS | {zone.symbol: zone.meaning}
        return FamilyBook(name, "plastic", options.title, settings, forms, words, compile_forces, symbols)


def _check(options: Options, model: PlasticModel) -> None:
    by_code, limits = options.capacity == "code", model.rules.redistribution
    if not (limits and limits.has_rotation_curve) and (by_code or {*OF_EN_ALONE} & {*options.charts}):
        raise InputError("chart R8 and capacity = 'code' have the curve of EN 1992-1-1: add code = 'en-2004'")
    if by_code and model.rotation_capacity:
        raise InputError("give rotation_capacity or capacity = 'code', not both")
    if by_code and not {*CLASSES_WITH_CURVE} & {*options.steel}:
        raise InputError("steel: EN 1992-1-1 has a rotation capacity only for B and C; add one of them")


KIND = Plastic()
