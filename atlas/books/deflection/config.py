"""The keys of a deflection book that are not those of its model."""

from typing import Annotated

from pydantic import AfterValidator, Field

from atlas.books.common.lists import LISTED, names_from, ranged
from atlas.mechanics.codes.beams import GAMMA_G
from atlas.mechanics.codes.editions import CodeName
from atlas.mechanics.deflection.model import CLASSES
from atlas.mechanics.deflection.spans import SYSTEMS
from atlas.tools.settings import Settings

CHARTS = (
    "depth", "coefficients", "slenderness", "stiffness", "shrinkage", "steel", "rules", "creep", "restraint", "topping"
)  # fmt: skip

OF_EN_ALONE = "slabs", "beams", "tees", "slab-partitions", "beam-partitions", "tee-partitions", "neighbours"
EN_CHARTS = (*OF_EN_ALONE, "coefficients", "stiffness", "shrinkage", "creep")
"""The default under the plain method."""

Classes = Annotated[tuple[str, ...], names_from(CLASSES)]
Systems = Annotated[tuple[str, ...], names_from(SYSTEMS)]
Loads = Annotated[tuple[Annotated[float, Field(ge=0, le=30)], ...], *LISTED]
Spans = Annotated[tuple[Annotated[float, Field(ge=2, le=20)], ...], *LISTED]
Covers = Annotated[tuple[Annotated[float, Field(ge=0.015, le=0.1)], ...], *LISTED]
DesignRatios = Annotated[tuple[Annotated[float, Field(ge=GAMMA_G, le=6)], ...], *LISTED, ranged(1, 3)]
Creep = Annotated[tuple[Annotated[float, Field(ge=0, le=8)], ...], *LISTED]
Shrinkage = Annotated[
    tuple[Annotated[float, Field(ge=-1.5, le=0)], ...], *LISTED, AfterValidator(lambda values: values[::-1])
]


class Options(Settings):
    title: str = Field("", max_length=200)
    code: CodeName | None = None
    """It must have the model's modulus and creep, and changes no result."""
    charts: Annotated[tuple[str, ...], names_from((*CHARTS, *OF_EN_ALONE))] = CHARTS
    concrete: Classes
    system: Systems = ("simple",)
    span: Annotated[Spans, ranged(3, 21)] = tuple(step / 2 for step in range(6, 21))
    q: Annotated[Loads, ranged(2, 7)] = (1.5, 2.0, 3.0, 5.0, 7.5, 10.0)
    finishes: Loads = (1.0,)
    psi2: Annotated[tuple[Annotated[float, Field(ge=0, le=1)], ...], *LISTED] = (0.3,)
    rh: Annotated[tuple[Annotated[float, Field(ge=40, le=95)], ...], *LISTED] = (50.0,)
    limit: Annotated[tuple[Annotated[float, Field(ge=100, le=1000)], ...], *LISTED] = (250.0,)
    t0: float = Field(28.0, ge=1, le=365)
    d1: float = Field(0.025, ge=0.015, le=0.1)
    phi: Creep = (0.0, 1.0, 2.0, 3.0, 4.0)
    d_h: Annotated[tuple[Annotated[float, Field(ge=0.7, le=0.95)], ...], *LISTED] = (0.8, 0.9)
    load_ratio: Annotated[tuple[Annotated[float, Field(ge=1, le=3)], ...], *LISTED] = (1.0, 1.5)
    slenderness_phi: Creep = (2.0, 3.0)
    slenderness_eps_cs: Shrinkage = (-0.6,)
    detail_span: Spans = (5.0, 7.0)
    detail_q: Loads = (2.0, 5.0)
    rule_system: Systems = ("simple",)
    precast_concrete: Classes = ("C35/45",)
    precast_phi: Creep = (2.0,)
    precast_eps_cs: Shrinkage = (-0.5, -0.2)
    topping_phi: Creep = (3.0,)
    topping_eps_cs: Shrinkage = (-0.6,)
    p: Annotated[Loads, ranged(2, 7)] = (1.0, 2.0, 3.0, 4.5, 6.0, 8.5, 12.0)
    design_ratio: DesignRatios = (1.35, 2.2, 4.0)
    slab_d1: Covers = (0.025, 0.05)
    beam_system: Systems = ("simple", "end")
    beam_span: Annotated[Spans, ranged(3, 21)] = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 14.0)
    beam_p: Annotated[tuple[Annotated[float, Field(ge=40, le=600)], ...], *LISTED, ranged(2, 7)] = (
        40.0, 60.0, 90.0, 130.0, 180.0, 250.0, 350.0
    )  # fmt: skip
    beam_design_ratio: DesignRatios = (1.35, 1.8, 2.4)
    beam_d1: Annotated[Covers, ranged(1, 2)] = (0.04, 0.07)
    as2_ratio: Annotated[tuple[Annotated[float, Field(ge=0, le=1)], ...], *LISTED] = (0.0, 0.25, 0.5)
    b_f: Annotated[tuple[Annotated[float, Field(ge=1.5, le=10)], ...], *LISTED] = (3.0, 6.0)
    tee_as2_ratio: float = Field(0.25, ge=0, le=1)
    t_partitions: float = Field(60.0, ge=1, le=1000)
    increment_limit: float = Field(500.0, ge=100, le=2000)
