"""`atlas query` for a catalogue: the lightest bars that carry a load case, or a check of the given ones."""

from functools import partial
from typing import Any

from atlas.books.catalogue.config import bars_of
from atlas.books.catalogue.reading.questions import (
    FIELDS,
    NONE_ENOUGH,
    NOT_PRINTED,
    OVERLOADED,
    TOO_LONG,
    Answer,
    answers_to,
    cautions_of,
    one_answer,
    refusal,
    section_in,
    share_used,
)
from atlas.books.catalogue.reading.tables import BarCheck, CatalogueTables, Entry
from atlas.books.catalogue.sections import Bars
from atlas.books.common.answering import OK
from atlas.members.plausibility import Figures
from atlas.pipeline.kinds import Question
from atlas.tabular.output import Report
from atlas.tabular.records import Field

_FIELDS = FIELDS | {"My": Field("moment", ("MEdy", "MyEd")), "Mz": Field("moment", ("MEdz", "MzEd"))}
_RESULTS = (
    "bars",
    "As_cm2",
    "l0_read_m",
    "N_Rd_kN",
    "M_Rdy_kNm",
    "M_Rdz_kNm",
    "used",
    "also",
    "charts",
    "status",
    "caution",
)


class CatalogueLookup(CatalogueTables):
    def answer(self, **column: str | float) -> Answer:
        """The row that `atlas query` gives for these keys. Numbers are in m, kN and kNm."""
        return one_answer(column, _FIELDS, self.answers)

    def answers(self, question: Question) -> Report:
        return answers_to(question, _FIELDS, _RESULTS, partial(_answer, self))


def _answer(tables: CatalogueTables, values: dict[str, Any]) -> Answer:
    book = tables.book
    outline, concrete = section = section_in(values, book.options.concrete, ("My", "Mz"))
    asked = bars_of(values["bars"]) if "bars" in values else None
    if reason := refusal(values, section, book.sections, book.options):
        return {"status": reason}
    entry = tables.entry(outline, concrete)
    answer = _read(entry, values, asked)
    steel = next((bars.area for bars in entry.bars if str(bars) == answer.get("bars")), 0.0)
    concrete_force = 1000 * outline.area * book.column(outline, concrete, entry.bars[0]).f_cd
    moments = abs(values["My"]), abs(values["Mz"])
    figures = Figures(outline.b, outline.h, concrete_force, [values["l0"]], values["N"], moments)
    return answer | {"caution": cautions_of(figures, steel / outline.area, book.detailing)}


def _read(entry: Entry, values: dict[str, Any], asked: Bars | None) -> Answer:
    readings = entry.readings(values["l0"], -values["N"], values["My"], values["Mz"])
    if not readings:
        return {"status": TOO_LONG}
    charts = " ".join(entry.charts)
    enough = [reading for reading in readings if reading.carries]
    wanted = [reading for reading in readings if reading.bars[:2] == asked[:2]] if asked else enough
    if not wanted:
        return {"charts": charts, "status": NOT_PRINTED if asked else NONE_ENOUGH}
    also = "; ".join(str(reading.bars) for reading in enough if reading is not wanted[0])
    return _figures(wanted[0]) | {"also": also, "charts": charts, "status": OK if wanted[0].carries else OVERLOADED}


def _figures(reading: BarCheck) -> Answer:
    return {
        "bars": str(reading.bars),
        "As_cm2": round(1e4 * reading.bars.area, 2),
        "l0_read_m": reading.l0,
        "N_Rd_kN": int(reading.greatest_force),
        "M_Rdy_kNm": reading.moments[0],
        "M_Rdz_kNm": reading.moments[1],
        "used": share_used(reading.used),
    }
