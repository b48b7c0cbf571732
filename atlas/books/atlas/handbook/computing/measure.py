"""The columns by which a handbook is measured."""

from atlas.books.atlas.computing.ordinary import BUILDING
from atlas.books.atlas.eurocode.computing.measure import EurocodeYardstick
from atlas.books.atlas.handbook.reading.lookup import Handbook


class OrdinaryColumns(EurocodeYardstick):
    ATLAS = Handbook


class BuildingColumns(OrdinaryColumns):
    RANGES = BUILDING
