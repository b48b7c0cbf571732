"""The keys of a slab book that are not those of its model."""

from typing import Annotated

from pydantic import Field

from atlas.books.common.lists import LISTED, names_from, ranged
from atlas.books.deflection.config import Classes, Creep, Loads, Shrinkage, Spans
from atlas.mechanics.codes.editions import CodeName
from atlas.mechanics.plastic.chord import STEELS
from atlas.mechanics.slabs.panel import FLAT, SUPPORTS
from atlas.tools.settings import Settings

CHARTS = tuple(f"P{number}" for number in range(1, 10))


class Options(Settings):
    title: str = Field("", max_length=200)
    code: CodeName | None = None
    """It must have the model's modulus and creep, and changes no result."""
    charts: Annotated[tuple[str, ...], names_from(CHARTS)] = CHARTS
    concrete: Classes
    edges: Annotated[tuple[str, ...], names_from(SUPPORTS)] = SUPPORTS
    ratio: Annotated[tuple[Annotated[float, Field(ge=1, le=2)], ...], *LISTED, ranged(1, 4)] = (1.0, 1.25, 1.5, 2.0)
    column: float = Field(0.05, ge=0.05, le=0.2)
    a: Annotated[Spans, ranged(3, 13)] = tuple(map(float, range(4, 11)))
    q: Annotated[Loads, ranged(1, 2)] = (2.0, 5.0)
    finishes: float = Field(1.5, ge=0, le=30)
    psi2: float = Field(0.3, ge=0, le=1)
    rh: float = Field(50.0, ge=40, le=95)
    t0: float = Field(28.0, ge=1, le=365)
    d1: float = Field(0.03, ge=0.015, le=0.1)
    limit: float = Field(250.0, ge=100, le=1000)
    phi: Creep = (2.0, 3.0)
    eps_cs: Shrinkage = (-0.5,)
    load_ratio: float = Field(1.4, ge=1, le=3)
    d_h: float = Field(0.85, ge=0.75, le=0.95)
    steel: Annotated[tuple[str, ...], names_from(STEELS)] = ("A", "B", "C")
    rho: Annotated[tuple[Annotated[float, Field(ge=0.2, le=1.5)], ...], *LISTED, ranged(1, 3)] = (0.3, 0.6, 1.0)
    steel_ratio: Annotated[tuple[Annotated[float, Field(ge=0.5, le=2)], ...], *LISTED] = (1.0, 2.0)

    @property
    def edge_cases(self) -> tuple[str, ...]:
        return tuple(name for name in self.edges if name != FLAT)
