"""The force tables of one model, once they are read."""

from collections import Counter
from collections.abc import Container
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atlas.design.forces.layouts import FORCES, Kind, Layout
from atlas.design.forces.model import FrameModel
from atlas.design.forces.modelled import ModelledMember

INDICES = ("source", "row", "member", "case", "node")
PLACES = ("x", "share")
STATION = np.dtype([(key, np.int32) for key in INDICES] + [(key, float) for key in (*PLACES, "index", *FORCES)])
"""One row, in kN and m, with the program's signs. Its place is x, or a share of the length; the other is NaN."""

Stations = NDArray[np.void]


class ExportedCase(NamedTuple):
    name: str
    variant: str
    kind: Kind
    description: str = ""
    extreme: str = ""
    """'max', 'min' or 'both' if its rows are extremes, as in an envelope."""
    stem: str = ""
    """Its name without Max or Min, if it has these."""
    is_linear: bool = True
    """False if the table says that it comes from a nonlinear, spectral or moving load."""

    @property
    def joined(self) -> "ExportedCase":
        """The case under the name that both its extremes share."""
        return self._replace(name=self.stem or self.name, stem="")

    @property
    def full_name(self) -> str:
        return f"{self.name}: {self.variant}" if self.variant else self.name


class Export(NamedTuple):
    """All force tables of one model. A station refers to the three lists by index."""

    layout: Layout
    stations: Stations
    sources: list[str]
    members: list[str]
    aliases: list[set[str]]
    """Other names of each member: its storey and label, and its number with and without decimals."""
    cases: list[ExportedCase]
    summaries: int
    """How many rows of extremes were left out."""
    other_axes: str
    has_turned_axes: bool
    model: FrameModel
    modelled: list[ModelledMember]
    """What the files say of each member."""

    def is_across(self, depth_along: str | None) -> bool:
        """Whether our depth h is the width of the model's sections."""
        return (depth_along not in (None, self.layout.depth_along)) != self.has_turned_axes

    def called(self, names: Container[str]) -> "Export":
        """The export with its members renamed to the aliases in `names`, where these can mean only one member."""
        uses = Counter(chain(self.members, *self.aliases))
        members = [
            next(
                (name for name in (member, *sorted(aliases)) if name in names and (name == member or uses[name] == 1)),
                member,
            )
            for member, aliases in zip(self.members, self.aliases, strict=True)
        ]
        names_of_each = zip(self.members, self.aliases, members, strict=True)
        return self._replace(members=members, aliases=[{old, *others} - {new} for old, others, new in names_of_each])

    def place(self, station: np.void) -> str:
        member, case = self.members[station["member"]], self.cases[station["case"]].full_name
        return f"{self.sources[station['source']]}, row {station['row']}: column {member}, case {case}"
