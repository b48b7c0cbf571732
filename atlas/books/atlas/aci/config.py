"""The table of an ACI atlas in a config, and the charts of its volumes. docs/aci.md lists the keys."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from string import ascii_uppercase
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from atlas.books.atlas.config import LAYOUTS, AtlasBook, AtlasOptions, ChartNumber, charts_of
from atlas.books.common.lists import LISTED, ranged
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES, CodeName, code_named
from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.geometry import has_diameter, usual_shape
from atlas.tools.carried import CODE_SUFFIX, names_file
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, named

SECTION, SLENDER, TENSION, NOMINAL = FORMS = ("section", "slender", "tension", "nominal")
RATIOS = (0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08)
"""The lines of a chart. The first lies below the code's limit, and serves interpolation between charts."""
LEAST_RATIO, GREATEST_RATIO = RATIOS[1], RATIOS[-1]

Strengths = Annotated[tuple[Annotated[float, Field(ge=2.5, le=16)], ...], *LISTED, ranged(1, 8)]
Gammas = Annotated[tuple[Annotated[float, Field(ge=0.4, le=0.94)], ...], *LISTED, ranged(1, 6)]


class Options(AtlasOptions):
    code: CodeName = aci.CODE
    fy_ksi: float = Field(60.0, ge=40, le=100)
    fc_ksi: Strengths
    gamma: Gammas
    slenderness: Annotated[tuple[Annotated[float, Field(gt=22, le=150)], ...], *LISTED, ranged(1, 10)]
    slender_fc_ksi: Strengths | None = None
    slender_gamma: Gammas | None = None
    volume: tuple[dict[str, Any], ...] = Field(min_length=1, max_length=4)
    trials: int = Field(1500, ge=50, le=20_000)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        for key in ("fc_ksi", "gamma"):
            if not set(getattr(self, f"slender_{key}") or ()) <= set(getattr(self, key)):
                raise ValueError(f"slender_{key}: each value must stand in '{key}' too")
        return self


class _VolumeKeys(Settings):
    layout: str
    confinement: str = aci.TIED


class Chart(NamedTuple):
    """gamma is the distance of the outer bars over the side. Direction 1 has the lesser, and is z to the engine."""

    form: str
    f_c: float
    """In ksi."""
    gamma_1: float
    gamma_2: float
    slenderness: float = 0.0
    """k l_u/r in both directions, with the usual beta_dns."""

    @property
    def source(self) -> "Chart":
        """The chart whose stored lines this one is drawn from."""
        return self if self.form == TENSION else self._replace(form=SECTION, slenderness=0.0)


@dataclass(frozen=True, eq=False)
class Volume:
    letter: str
    layout: str
    confinement: str
    options: Options

    @property
    def identity(self) -> str:
        """For the keys of blocks. The book's title and its other volumes play no part."""
        grid = self.options.model_dump(exclude={"title", "code", "volume", "trials", "draws"})
        return repr((self.layout, self.confinement, grid, self.rules.identity))

    @property
    def rules(self) -> Code:
        return CODES[self.options.code]

    @property
    def is_round(self) -> bool:
        return has_diameter(usual_shape(self.layout))

    @property
    def slender_axes(self) -> tuple[tuple[float, ...], tuple[float, ...], tuple[float, ...]]:
        """f'c, gamma and the slenderness."""
        options = self.options
        return options.slender_fc_ksi or options.fc_ksi, options.slender_gamma or options.gamma, options.slenderness

    @cached_property
    def charts(self) -> list[Chart]:
        """In the order of their numbers."""
        strengths, gammas = self.options.fc_ksi, self.options.gamma
        pairs = [(a, b) for a in gammas for b in gammas if a == b or (a < b and not self.is_round)]
        return [
            *(Chart(SECTION, f_c, *pair) for f_c in strengths for pair in pairs),
            *(Chart(SLENDER, f_c, gamma, gamma, length) for f_c, gamma, length in product(*self.slender_axes)),
            *(Chart(TENSION, f_c, gamma, gamma) for f_c in strengths for gamma in gammas[::2]),
            *(Chart(NOMINAL, f_c, gamma, gamma) for f_c in strengths for gamma in gammas),
        ]

    @property
    def chart_count(self) -> int:
        return len(self.charts)

    @cached_property
    def numbers(self) -> dict[Chart, ChartNumber]:
        return dict(zip(self.charts, charts_of(self), strict=True))

    @cached_property
    def stored(self) -> list[Chart]:
        return [chart for chart in self.charts if chart == chart.source]

    def column(self, f_c: float, gamma_1: float, gamma_2: float) -> Column:
        section = {"shape": usual_shape(self.layout), "layout": self.layout, "confinement": self.confinement}
        covers = {"cover_z": (1 - gamma_1) / 2, "cover_y": None if self.is_round else (1 - gamma_2) / 2}
        materials = {"fc": f_c * aci.KSI, "fy": self.options.fy_ksi * aci.KSI, "beta_dns": aci.USUAL_SUSTAINED_SHARE}
        return Column(code=self.options.code, **section, **covers, **materials)


@dataclass(frozen=True)
class AciBook(AtlasBook[Options, Volume]):
    @property
    def code(self) -> Code:
        return CODES[self.options.code]

    @property
    def identity(self) -> str:
        """For the keys of blocks. Its name and its title only shape pages."""
        return repr(([volume.identity for volume in self.volumes], self.options.draws))


def parse(name: str, table: dict[str, Any]) -> AciBook:
    options = Options(**table)
    _check_code(CODES[options.code])
    volumes = []
    for letter, entry in zip(ascii_uppercase, (_VolumeKeys(**keys) for keys in options.volume), strict=False):
        confinement = named("volume: confinement", entry.confinement, aci.CONFINEMENTS)
        volumes.append(Volume(letter, named("volume: layout", entry.layout, LAYOUTS), confinement, options))
        volumes[-1].column(options.fc_ksi[0], options.gamma[0], options.gamma[0])
    if len({(volume.layout, volume.confinement) for volume in volumes}) < len(volumes):
        raise InputError("volume: a layout stands twice with the same confinement; remove one")
    return AciBook(name, options, tuple(volumes))


def takes_as_key(code: str, table: dict[str, Any], european: str) -> bool:
    """For `--code`. `european` names the book that serves the other codes."""
    if not code_named(code).is_aci:
        raise InputError(f"it is for ACI 318 alone; {european}")
    return names_file(code, CODE_SUFFIX) or "code" in table


def _check_code(code: Code) -> None:
    """A file may narrow the limits of the steel. The lines and the printed formulas fix the rest."""
    if not code.is_aci:
        raise InputError(f"code: this book is for ACI 318 alone; give {aci.CODE}, or a file that extends it")
    if code.steel_modulus != CODES[aci.CODE].steel_modulus:
        raise InputError(f"code: the pages print formulas for E_s = 29,000 ksi; remove steel_modulus from {code.name}")
    if not LEAST_RATIO <= code.detailing.least_ratio < code.detailing.greatest_ratio <= GREATEST_RATIO:
        raise InputError(
            f"code: the lines run from {LEAST_RATIO} to {GREATEST_RATIO}; keep least_steel_ratio and "
            f"greatest_steel_ratio in {code.name} within these"
        )
