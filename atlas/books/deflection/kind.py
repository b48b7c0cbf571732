"""The table of a deflection book in a config."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from atlas.books.common.code_notes import UnderACode
from atlas.books.deflection.code_option import check_holds_under, takes_as_key
from atlas.books.deflection.config import EN_CHARTS, OF_EN_ALONE, Options
from atlas.books.deflection.printing.forms import concrete, member, section, sizing, slab
from atlas.books.deflection.printing.preface import preface
from atlas.books.deflection.printing.symbols import SYMBOLS
from atlas.books.families.book import FamilyBook, Form
from atlas.books.families.kind import Families
from atlas.mechanics.codes.code import Code
from atlas.mechanics.deflection.model import PLAIN, DeflectionModel
from atlas.mechanics.deflection.restrained_closed_form import compile_closed_form
from atlas.mechanics.section.forces import compile_forces
from atlas.register.notes import notes_on_beams
from atlas.tools.problems import InputError
from atlas.tools.settings import split_keys

_FORMS: dict[str, Callable[[Options, DeflectionModel], Form]] = {
    **{f"{shape}s": partial(sizing.depth, shape, False) for shape in sizing.SHAPES},
    **{f"{shape}-partitions": partial(sizing.depth, shape, True) for shape in sizing.SHAPES},
    "neighbours": sizing.neighbours,
    "depth": slab.depth,
    "coefficients": member.coefficients,
    "slenderness": member.slenderness,
    "stiffness": section.stiffness,
    "shrinkage": section.shrinkage,
    "steel": slab.extra_steel,
    "rules": slab.rules,
    "creep": concrete.creep,
    "restraint": member.restraint,
    "topping": concrete.topping,
}


class Deflection(UnderACode, Families):
    def parse(self, name: str, table: dict[str, Any]) -> FamilyBook:
        keys, method = split_keys(table, Options, DeflectionModel)
        if "cracking" in method:
            raise InputError("cracking: a book shows all three cases; remove the key")
        if overrides := sorted(method.keys() & {"f_ck", "E_cm"}):
            raise InputError(f"{overrides[0]}: a book goes by classes of concrete; remove the key")
        options = Options(**keys)
        model = DeflectionModel(concrete=options.concrete[0], **method)
        check_holds_under(options.code, model)
        if model.is_plain:
            options = Options(**{"charts": EN_CHARTS, "load_ratio": 1} | keys)
        elif strangers := [key for key in options.charts if key in OF_EN_ALONE]:
            raise InputError(f"charts: '{strangers[0]}' follows EN 1992-1-1; add method = '{PLAIN}'")
        if options.t_partitions < options.t0 and any(key.endswith("partitions") for key in options.charts):
            raise InputError("t_partitions must not lie before t0")
        forms = [form(options, model) for key, form in _FORMS.items() if key in options.charts]
        settings = model.model_dump(exclude={"cracking", "f_ck", "E_cm"}) | options.model_dump(exclude_none=True)
        words = partial(preface, options, model)
        return FamilyBook(name, "deflection", options.title, settings, forms, words, partial(_compile, model), SYMBOLS)

    def notes_on(self, codes: list[Code]) -> Iterable[str]:
        return notes_on_beams(codes)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        return takes_as_key(code, table)


def _compile(model: DeflectionModel) -> None:
    compile_forces()
    if model.is_plain:
        compile_closed_form()


KIND = Deflection()
