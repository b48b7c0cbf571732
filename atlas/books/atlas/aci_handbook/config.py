"""The table of an ACI handbook in a config. docs/aci.md lists the keys."""

from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from atlas.books.atlas.aci import config as aci_atlas
from atlas.books.atlas.aci_handbook.pages import Volume, pages_of
from atlas.books.atlas.config import AtlasBook, AtlasOptions
from atlas.books.common.lists import LISTED, ranged
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.editions import CodeName

_STUDIED_SLENDERNESS = 40.0
"""An ACI atlas needs one slender chart, though the handbook takes only its tables."""


class Options(AtlasOptions):
    code: CodeName = aci.CODE
    fy_ksi: float = Field(60.0, ge=40, le=80)
    fc_ksi: Annotated[tuple[Annotated[float, Field(ge=2.5, le=10)], ...], *LISTED, ranged(2, 8)]
    gamma: Annotated[tuple[Annotated[float, Field(ge=0.5, le=0.9)], ...], *LISTED, ranged(2, 5)]
    slenderness: Annotated[tuple[Annotated[float, Field(ge=5, le=70)], ...], *LISTED, ranged(1, 16)]
    slenderness_ratio: Annotated[tuple[Annotated[float, Field(gt=0, le=1)], ...], *LISTED, ranged(1, 4)] = (1.0,)
    volume: tuple[dict[str, Any], ...] = Field(min_length=1, max_length=4)
    separate_volumes: bool = False
    trials: int = Field(1500, ge=50, le=20_000)

    @model_validator(mode="after")
    def _holds_every_column(self) -> Self:
        if self.slenderness_ratio[-1] != 1:
            raise ValueError("slenderness_ratio must hold 1")
        return self


@dataclass(frozen=True)
class AciHandbookBook(AtlasBook[Options, Volume]):
    atlas: aci_atlas.AciBook
    """Its tables and margins answer the queries that do not ask for paper."""

    @property
    def identity(self) -> str:
        """For the keys of blocks. Its name and its title only shape pages."""
        return repr((self.atlas.identity, [volume.pages for volume in self.volumes], self.options.draws))


def parse(name: str, table: dict[str, Any]) -> AciHandbookBook:
    options = Options(**table)
    shared = options.model_dump(include={"code", "fy_ksi", "fc_ksi", "gamma", "volume", "trials"})
    atlas = aci_atlas.parse(name, shared | {"slenderness": _STUDIED_SLENDERNESS, "draws": 0})
    volumes = (Volume(each, pages_of(each, options.slenderness, options.slenderness_ratio)) for each in atlas.volumes)
    return AciHandbookBook(name, options, tuple(volumes), atlas)
