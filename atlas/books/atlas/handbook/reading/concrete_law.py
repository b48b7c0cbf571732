"""What a reading of the stored tables takes from the law of the concrete itself."""

from functools import lru_cache
from math import log, pi

import numpy as np

from atlas.books.atlas.eurocode.series import ChartedMember
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.curves import stress
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Floats

_SERVICE_STRAIN = 0.5
"""In per mille."""
_SAMPLES = 100


class ConcreteClass:
    """Under the code of one column, and before creep."""

    def __init__(self, column: Column) -> None:
        laws = laws_of(column)
        law = laws.young_concrete
        self.softness = -log(stress(law.curve, _SERVICE_STRAIN))
        """A stronger concrete is softer for its strength. The capacity is nearly straight in this measure of that."""
        self._yield_strain, self._gyration = laws.steel.e_yd, column.radius_of_gyration
        self._strains = np.linspace(0, law.e_c, _SAMPLES)
        self._stresses = np.array([stress(law.curve, strain) for strain in self._strains])
        self._moduli = np.gradient(self._stresses, self._strains / 1000)

    def omega_against_yield_buckling(self, member: ChartedMember, force: Floats) -> Floats:
        """The least with which a straight member does not buckle once its steel yields.

        After much creep the steel yields while the concrete has strength left, and only the tangent modulus of the
        concrete then holds the member straight (Engesser 1889). That cuts a notch into the capacity, which can lie
        wholly between two nodes of the tables.
        """
        stretch = 1 + member.creep
        needed_modulus = stretch * force * (member.slenderness_1 / (pi * self._gyration)) ** 2
        at_buckling = np.interp(needed_modulus, self._moduli[::-1], self._stresses[::-1])
        at_yield = np.interp(self._yield_strain / stretch, self._strains, self._stresses)
        return force - np.maximum(at_buckling, at_yield)


@lru_cache(maxsize=256)
def concrete_class(layout: Column, name: str) -> ConcreteClass:
    return ConcreteClass(layout.model_copy(update={"concrete": name}))
