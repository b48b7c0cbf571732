"""The methods by name, and the work of a schedule dealt out to them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from atlas.books.common import wording
from atlas.design.creep import climate_step, creep_step
from atlas.design.designs import CaseDesign, ColumnDesign, Variant
from atlas.design.methods.aci.method import Aci
from atlas.design.methods.aci.steps import load_steps
from atlas.design.methods.member.method import WholeMember
from atlas.design.methods.method import Method, Picture
from atlas.design.methods.model_column import ModelColumn
from atlas.design.methods.nominal.method import Nominal
from atlas.design.restraints import restraint_step
from atlas.design.steps import Step, comparison_step, forces_step, results_step
from atlas.design.words import method_word
from atlas.mechanics.codes import simplified
from atlas.members.checks import MEMBER, BaseMoments, Check, Need, Trial
from atlas.members.load_case import DEFAULT_METHOD, MAGNIFIER, NONLINEAR, WHOLE_MEMBER, LoadCase
from atlas.members.solving import with_global_safety
from atlas.paper.edition import Edition
from atlas.tools.arrays import Flags, Floats
from atlas.tools.grouping import Item, Result, by_group, places_of

METHODS: dict[str, Method] = {
    DEFAULT_METHOD: ModelColumn(),
    WHOLE_MEMBER: WholeMember(),
    **{name: Nominal(name) for name in simplified.METHODS},
    **{name: Aci(name) for name in (MAGNIFIER, NONLINEAR)},
}
_UNNAMED = (DEFAULT_METHOD, MAGNIFIER, NONLINEAR)
"""The methods whose tables do not say whose they are."""


def all_at_once(work: Callable[[list[Item]], Iterable[Result]], lists: Sequence[Sequence[Item]]) -> list[list[Result]]:
    """`work` gets the items of all lists in one call, which is far quicker. Its results are nested as the items are."""
    results = iter(work([item for items in lists for item in items]))
    return [list(islice(results, len(items))) for items in lists]


def checks_of(cases: Sequence[LoadCase]) -> list[list[Check]]:
    return all_at_once(with_global_safety, [METHODS[case.method].checks(case) for case in cases])


def needs_of(checks: Sequence[Check]) -> list[Need]:
    return by_group(checks, _batches(checks), lambda batch, _, group: batch[0].needs(group))


def trial_of(checks: Sequence[Check], steel: Sequence[float]) -> Trial:
    """`steel` gives the m² for each check."""
    omega = _omegas(checks, steel)
    parts = [
        (places, method.trial([checks[place] for place in places], omega[places]))
        for (method, _), places in places_of(_batches(checks)).items()
    ]

    def trial(factors: Floats) -> Flags:
        met = np.zeros(len(checks), dtype=bool)
        for places, part in parts:
            met[places] = part(factors[places])
        return met

    return trial


def base_moments(members: Sequence[Check], steel: Sequence[float]) -> list[BaseMoments]:
    omega = _omegas(members, steel)
    return by_group(members, _batches(members), lambda batch, at, group: batch[0].base_moments(group, omega[at]))


def variants_of(members: Sequence[Check], steel: Sequence[float]) -> list[list[Variant]]:
    omega = _omegas(members, steel)
    return by_group(members, _batches(members), lambda batch, at, group: batch[0].variants(group, omega[at]))


def steps_of(design: ColumnDesign, edition: Edition) -> list[Step]:
    cases, others = design.cases, [other for case in design.cases for other in case.others]
    if design.governing.case.aci:
        steps = [*load_steps(cases, edition), *_by_method(cases, edition, named={NONLINEAR})]
    else:
        steps = [step(cases, edition) for step in (forces_step, restraint_step, climate_step, creep_step)]
        steps += [*_by_method(cases, edition), results_step(cases, edition)]
    steps += [comparison_step(cases, edition), *_by_method(others, edition, named=_UNNAMED)]
    return [step for step in steps if len(step.rows) > 1]


def pictures_of(design: ColumnDesign, edition: Edition) -> list[Picture]:
    groups = places_of(case.case.method for case in design.cases).items()
    return [
        picture
        for name, places in groups
        for picture in METHODS[name].pictures([design.cases[at] for at in places], edition)
    ]


def _by_method(designs: list[CaseDesign], edition: Edition, named: Collection[str] = ()) -> list[Step]:
    """The tables of the methods in `named` get their method into their titles."""
    steps = []
    for name, places in places_of(design.case.method for design in designs).items():
        prefix = f"{wording.capital(method_word(edition, name))}: " if name in named else ""
        of_method = METHODS[name].steps([designs[at] for at in places], edition)
        steps += [step._replace(title=prefix + step.title) for step in of_method]
    return steps


def _batches(checks: Sequence[Check]) -> Iterator[tuple[Method, str]]:
    """The method that answers each check, and its code. The European methods leave sections to the model column."""
    for check in checks:
        name = check.case.method if check.name == MEMBER or check.case.aci else DEFAULT_METHOD
        yield METHODS[name], check.column.code


def _omegas(checks: Sequence[Check], steel: Sequence[float]) -> Floats:
    cases = {id(check.case): check.case for check in checks}
    units = {key: case.steel_per_omega for key, case in cases.items()}
    return np.asarray(steel, dtype=float) / [units[id(check.case)] for check in checks]
