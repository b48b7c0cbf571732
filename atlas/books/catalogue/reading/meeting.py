"""The stored pages for the meeting. Forces are in kN."""

from collections.abc import Sequence
from math import inf, isfinite
from typing import Any, NamedTuple, Self

import numpy as np

from atlas.books.catalogue.config import bars_of
from atlas.books.catalogue.meeting import POSITIONS, TABLE, Meeting
from atlas.books.catalogue.reading import questions
from atlas.books.catalogue.reading.questions import Answer
from atlas.books.catalogue.sections import Bars, Outline, described, stored_bars
from atlas.books.common.answering import OK, chart_number
from atlas.members.plausibility import Figures
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Cell, Report
from atlas.tabular.records import Field
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.settings import named

_FIELDS = questions.FIELDS | {"position": Field("text", ("Lage",))}
_RESULTS = ("bars", "As_cm2", "l0_read_m", "N_Rd_kN", "used", "also", "charts", "status", "caution")


class MeetingRow(NamedTuple):
    bars: Bars
    forces: Floats
    """N_Rd [position, height]. NaN where the section is too slender for the height."""


class MeetingTables:
    def __init__(self, meeting: Meeting, blocks: Sequence[Arrays]) -> None:
        self.meeting, self.pages = meeting, meeting.pages
        self._blocks = dict(zip(meeting.options.sections, blocks, strict=True))

    @classmethod
    def of(cls, meeting: Meeting, stored: StoredBook) -> Self:
        return cls(meeting, [stored.table(TABLE).block((at,)) for at in range(len(meeting.options.sections))])

    def rows_of(self, outline: Outline, concrete: str) -> list[MeetingRow]:
        arrays = self._blocks[outline]
        return list(map(MeetingRow, stored_bars(arrays), arrays["N_Rd"][self.meeting.options.concrete.index(concrete)]))

    def rows(self, numbers: Sequence[str] = ()) -> list[dict[str, Cell]]:
        """For `atlas export`: each figure on these pages, or on all."""
        options = self.meeting.options
        records: list[dict[str, Any]] = []
        for number in [chart_number(number, self.pages, self.meeting.name) for number in numbers] or self.pages:
            concrete, outlines = self.pages[number]
            for outline, row in ((one, row) for one in outlines for row in self.rows_of(one, concrete)):
                names = {"chart": number} | described(outline, concrete, row.bars)
                records += [
                    names | {"position": POSITIONS[position], "l0_m": options.heights[height], "N_Rd_kN": int(force)}
                    for (position, height), force in np.ndenumerate(row.forces)
                    if isfinite(force)
                ]
        return records

    def answer(self, **column: str | float) -> Answer:
        """The row that `atlas query` gives for these keys. Numbers are in m and kN."""
        return questions.one_answer(column, _FIELDS, self.answers)

    def answers(self, question: Question) -> Report:
        return questions.answers_to(question, _FIELDS, _RESULTS, self._answer)

    def _answer(self, values: dict[str, Any]) -> Answer:
        options = self.meeting.options
        outline, concrete = section = questions.section_in(values, options.concrete, ["position"])
        position = POSITIONS.index(named("position", values["position"], POSITIONS))
        asked = str(bars_of(values["bars"])) if "bars" in values else None
        if reason := questions.refusal(values, section, options.sections, options):
            return {"status": reason}
        column = self.meeting.sample(concrete)
        figures = Figures(*outline[:2], 1000 * outline.area * column.f_cd, [values["l0"]], values["N"], (0.0, 0.0))
        caution = questions.cautions_of(figures, 0.0, column.rules.detailing_for(column.concrete))
        l0 = next((height for height in options.heights if height >= values["l0"] - 1e-9), inf)
        if not outline.reaches(l0):
            return {"status": questions.TOO_LONG, "caution": caution}
        place = position, options.heights.index(l0)
        forces = {row.bars: int(row.forces[place]) for row in self.rows_of(outline, concrete)}
        chart = next(key for key, page in self.pages.items() if page.concrete == concrete and outline in page.outlines)
        return _chosen(forces, -values["N"], asked) | {"l0_read_m": l0, "charts": chart, "caution": caution}


def _chosen(forces: dict[Bars, int], force: float, asked: str | None) -> Answer:
    enough = [bars for bars, greatest in forces.items() if force <= greatest]
    wanted = [bars for bars in forces if str(bars) == asked] if asked else enough
    if not wanted:
        return {"status": questions.NOT_PRINTED if asked else questions.NONE_ENOUGH}
    bars = wanted[0]
    return {
        "bars": str(bars),
        "As_cm2": round(1e4 * bars.area, 2),
        "N_Rd_kN": forces[bars],
        "used": questions.share_used(force / forces[bars] if forces[bars] else inf),
        "also": "; ".join(str(other) for other in enough if other != bars),
        "status": OK if bars in enough else questions.OVERLOADED,
    }
