"""The members to which a simplified method is applied. Lengths are over the side, and forces are dimensionless."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.simplified import C0_CONSTANT, C0_TRIANGULAR, NOMINAL_STIFFNESS
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.problems import Message


class NominalMembers(NamedTuple):
    """One row a member. From `length` on, a row holds two values: about y and about z."""

    column: Integers
    """Its place among the columns, in rising order."""
    n: Floats
    """The compression, which is above zero."""
    checks_section: Flags
    """Whether the section takes both moments at once, in place of the code's biaxial rules."""
    length: Floats
    equivalent: Floats
    """M_0e, or the greatest moment where the member may take no less. No moment here includes the imperfection."""
    greater: Floats
    lesser: Floats
    """M_02 and M_01, which is negative in double curvature."""
    moment_ratio: Floats
    """r_m of the slenderness limit (EN 1992-1-1:2004, 5.8.3.1 (1), Eq. 5.13N)."""
    is_braced: Flags
    c: Floats
    """c of the nominal curvature, or c_0 of the nominal stiffness."""
    leans: Floats
    """The multiple of e_i that acts in this direction."""
    part: Floats
    """1, but in a round column: both directions then hold its resultant, and this is the share about each axis."""

    @property
    def is_biaxial(self) -> Flags:
        return np.asarray((self.length + self.greater > 0).all(axis=1))

    def take(self, rows: Integers | Flags) -> Self:
        return type(self)._make(field[rows] for field in self)

    def times(self, factor: Floats) -> Self:
        """The same members, with all their forces grown by `factor`."""
        both = factor[:, None]
        return self._replace(
            n=factor * self.n, equivalent=both * self.equivalent, greater=both * self.greater, lesser=both * self.lesser
        )


class Properties(NamedTuple):
    """What the clauses ask of a column. Each has a row a column, and one value or two in a row."""

    f_ck: Floats
    e_yd: Floats
    concrete_modulus: Floats
    """E_cd/f_cd, with E_cd of EN 1992-1-1:2004, 5.8.6 (3), Eq. 5.20."""
    phi_ef: Floats
    tilt: Floats
    gyration: Floats
    steel_gyration: Floats

    def take(self, rows: Integers | Flags) -> Self:
        return type(self)._make(field[rows] for field in self)


def properties_of(columns: Sequence[Column]) -> Properties:
    values = np.array([_properties(column) for column in columns])
    return Properties(*np.split(values, range(1, len(Properties._fields)), axis=1))


@lru_cache(maxsize=1024)
def _properties(column: Column) -> tuple[float, ...]:
    column.require_double_symmetry(Message("a simplified method"))
    laws, sargin = laws_of(column), column.rules.sargin
    design = laws.design
    assert sargin is not None
    modulus = design.modulus(column.E_cm or sargin(column.concrete, design.f_ck).modulus)
    materials = design.f_ck, laws.steel.e_yd / 1000, modulus / design.f_cd, column.phi_ef
    return *materials, column.tilt_angle, column.radius_of_gyration, *column.steel_gyration


def ways_to_lean(column: Column) -> list[Pair]:
    """Whether the imperfection acts about y and about z, for each way that must be tried."""
    return [(1.0, 1.0)] if column.imperfection == "both" else [(1.0, 0.0), (0.0, 1.0)]


def usual_c(method: str, column: Column, *, is_braced: bool, is_triangular: bool) -> float:
    if method == NOMINAL_STIFFNESS:
        return C0_TRIANGULAR if is_triangular else C0_CONSTANT
    return column.rules.simplified.c_braced if is_braced else column.rules.simplified.c_unbraced


def model_members(
    method: str, column: Column, n: Floats, mu: Floats, length: ArrayLike, leans: ArrayLike, c: float | None = None
) -> NominalMembers:
    """The model column of the charts: braced with equal end moments, or a cantilever if its moment is triangular."""
    is_braced = column.first_order == "constant"
    c = c or usual_c(method, column, is_braced=is_braced, is_triangular=not is_braced)
    ones = np.ones(mu.shape)
    return NominalMembers(
        column=np.zeros(len(n), dtype=np.intp),
        n=n,
        checks_section=np.zeros(len(n), dtype=bool),
        length=ones * np.asarray(length, dtype=float),
        equivalent=mu,
        greater=mu,
        lesser=mu * is_braced,
        moment_ratio=ones,
        is_braced=np.full(mu.shape, is_braced),
        c=ones * c,
        leans=ones * np.asarray(leans, dtype=float),
        part=ones,
    )
