"""The names of columns and cases as a PDF prints them, so that no two look the same in its tables or on its charts."""

from collections.abc import Sequence

from atlas.members import checks
from atlas.members.load_case import LoadCase
from atlas.paper.booklet.names import TAG_ROOM, Labels, tag_room_for
from atlas.paper.edition import Edition

CHECK_SIGNS = {checks.MEMBER: "", checks.TOP: " ↑", checks.BOTTOM: " ↓", checks.ECCENTRICITY: " e₀"}
"""What follows the tag of a load point."""


class CaseLabels:
    def __init__(self, cases: Sequence[LoadCase], edition: Edition, *, charts_mix_columns: bool) -> None:
        columns, names = [case.name for case in cases], [case.case for case in cases]
        for_column = 0.0
        if charts_mix_columns:
            # Each of the two names gets half the room, and what the other leaves.
            for_column = min(tag_room_for(columns), max(TAG_ROOM / 2, TAG_ROOM - tag_room_for(names)))
        self._columns = Labels(columns, edition, for_column)
        self._cases = Labels(names, edition, TAG_ROOM - for_column + 1e-9)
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
