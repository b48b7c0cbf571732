"""The keys of a plastic book that are not those of its model."""

from typing import Annotated, Literal

from pydantic import Field

from atlas.books.common.lists import LISTED, names_from, ranged
from atlas.books.plastic.computing.relations import RULE_SETS
from atlas.mechanics.deflection.model import CLASSES
from atlas.mechanics.plastic.chord import STEELS
from atlas.mechanics.plastic.slabs import EDGE_CASES
from atlas.tools.settings import Settings

CHARTS = ("R1", "R2", "R3", "R4", "R5", "R6", "R7", "S1", "S3", "S4", "S5", "S6")
OF_EN_ALONE = ("R8",)
FURTHER_CHARTS = (*OF_EN_ALONE, "R9")
"""These charts are printed only if they are named."""


class Options(Settings):
    title: str = Field("", max_length=200)
    charts: Annotated[tuple[str, ...], names_from((*CHARTS, *FURTHER_CHARTS))] = CHARTS
    concrete: Annotated[tuple[str, ...], names_from(CLASSES)]
    steel: Annotated[tuple[str, ...], names_from(STEELS)] = STEELS
    d_h: float = Field(0.9, ge=0.75, le=0.95)
    e_su: Annotated[tuple[Annotated[float, Field(ge=5, le=100)], ...], *LISTED, ranged(1, 4)] = (10.0, 20.0, 25.0)
    b_f: Annotated[tuple[Annotated[float, Field(ge=1, le=10)], ...], *LISTED] = (1.0, 3.0, 6.0)
    h_f: Annotated[tuple[Annotated[float, Field(ge=0.1, le=0.5)], ...], *LISTED] = (0.2,)
    steel_ratio: Annotated[tuple[Annotated[float, Field(ge=0.5, le=2)], ...], *LISTED] = (0.7, 1.0)
    edges: Annotated[tuple[str, ...], names_from(EDGE_CASES)] = tuple(EDGE_CASES)
    rules: Annotated[tuple[str, ...], names_from(RULE_SETS)] = ("env-to-c35", "env-from-c40", "en-to-c50")
    xi: Annotated[tuple[Annotated[float, Field(ge=0.05, le=0.45)], ...], *LISTED, ranged(2, 10)] = (
        0.12, 0.135, 0.15, 0.175, 0.2, 0.25, 0.3, 0.45
    )  # fmt: skip
    capacity: Literal["model", "code"] = "model"
