"""What every atlas has: its options, and volumes with numbered charts."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar

from pydantic import Field

from atlas.tools.settings import Settings

LAYOUTS = ("corners", "perimeter", "ring")
"""Those in which y and z can change places."""


class AtlasOptions(Settings):
    title: str = Field("", max_length=200)
    draws: int = Field(600, ge=0, le=20_000)


class ChartNumber(NamedTuple):
    letter: str
    """Of its volume."""
    number: int

    def __str__(self) -> str:
        return f"{self.letter}{self.number}"


class LetteredVolume(Protocol):
    @property
    def letter(self) -> str: ...

    @property
    def chart_count(self) -> int: ...


Options = TypeVar("Options", bound=AtlasOptions)
Volume = TypeVar("Volume", bound=LetteredVolume)


@dataclass(frozen=True)
class AtlasBook(Generic[Options, Volume]):
    name: str
    options: Options
    volumes: tuple[Volume, ...]

    @property
    def charts(self) -> list[ChartNumber]:
        return [chart for volume in self.volumes for chart in charts_of(volume)]

    def volume_of(self, chart: ChartNumber) -> Volume:
        return next(volume for volume in self.volumes if volume.letter == chart.letter)


def charts_of(volume: LetteredVolume) -> list[ChartNumber]:
    return [ChartNumber(volume.letter, number) for number in range(1, volume.chart_count + 1)]
