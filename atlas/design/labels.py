"""The names of columns and cases as a PDF prints them, so that no two look the same in its tables or on its charts."""

from collections.abc import Sequence

from atlas.design import checks
from atlas.design.cases import LoadCase
from atlas.paper.booklet.names import TAG_ROOM, Labels
from atlas.paper.edition import Edition

CHECK_SIGNS = {checks.MEMBER: "", checks.TOP: " ↑", checks.BOTTOM: " ↓", checks.ECCENTRICITY: " e₀"}
"""What follows the tag of a load point."""


class CaseLabels:
    def __init__(self, cases: Sequence[LoadCase], edition: Edition, *, charts_mix_columns: bool) -> None:
        room = TAG_ROOM / 2 if charts_mix_columns else TAG_ROOM
        self._columns = Labels((case.name for case in cases), edition, room if charts_mix_columns else None)
        self._cases = Labels((case.case for case in cases), edition, room)
        self._tags = {
            case.row: f"{self._columns.tag(case.name)} " * charts_mix_columns + self._cases.tag(case.case)
            for case in cases
        }

    def renamed(self, case: LoadCase) -> LoadCase:
        """With the names that the tables print."""
        return case._replace(name=self._columns.full(case.name), case=self._cases.full(case.case))

    def tag(self, case: LoadCase) -> str:
        """Of its load points, whether it is renamed or not."""
        return self._tags[case.row]
