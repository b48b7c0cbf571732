"""The columns by which an ACI handbook is measured."""

from math import nan
from typing import Any

from atlas.books.atlas.aci.computing.measure import AciYardstick
from atlas.books.atlas.aci.config import LEAST_RATIO
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook
from atlas.books.atlas.computing.ordinary import BUILDING
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.members.load_case import LoadCase


class OrdinaryColumns(AciYardstick):
    ATLAS = AciHandbook

    def read(self, atlas: BuiltAtlas[Any], case: LoadCase, way: int) -> float:
        readings, refusal = atlas.answer(case, way)
        if refusal:
            return nan
        return max(max(reading.omega for reading in readings) * case.steel_per_omega / case.area, LEAST_RATIO)


class BuildingColumns(OrdinaryColumns):
    RANGES = BUILDING
