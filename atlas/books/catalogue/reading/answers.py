"""`atlas query` for a catalogue: the lightest bars that carry a load case, or a check of the given ones."""

from math import ceil, isfinite
from typing import Any

from atlas.books.catalogue.config import Catalogue, bars_of
from atlas.books.catalogue.reading.tables import BarCheck, CatalogueTables, Entry
from atlas.books.catalogue.sections import Bars, Outline
from atlas.books.common.answering import OK
from atlas.mechanics.codes.grades import concrete_class
from atlas.mechanics.section.geometry import has_diameter
from atlas.members.column_fields import COLUMN_FIELDS, NAME_FIELDS, settings_of
from atlas.members.laps import lap_cautions
from atlas.members.plausibility import Figures, slips_of
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.tabular.output import Cell, Report
from atlas.tabular.records import Field, records_of, refuse, table_of_options
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_FIELDS = {
    "column": Field("text", ("Stütze", "Pos")),
    **NAME_FIELDS,
    "shape": COLUMN_FIELDS["shape"],
    "b": Field("length", ("width", "Breite")),
    "h": Field("length", ("depth", "diameter", "Höhe", "Durchmesser")),
    "concrete": COLUMN_FIELDS["concrete"],
    "phi_ef": COLUMN_FIELDS["phi_ef"],
    "l0": Field("length", ("Knicklänge", "Ersatzlänge")),
    "N": Field("force", ("NEd", "Normalkraft")),
    "My": Field("moment", ("MEdy", "MyEd")),
    "Mz": Field("moment", ("MEdz", "MzEd")),
    "bars": Field("text", ("Bewehrung",)),
}
_SHAPES = ("rectangle", "circle")
_UNITS = {"b": "m", "h": "m", "l0": "m", "N": "kN", "My": "kNm", "Mz": "kNm"}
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


def answers(tables: CatalogueTables, question: Question) -> Report:
    options = {key: str(value) for key, value in question.given.items()}
    given = table_of_options(options, _FIELDS, question.dialect) if options else None
    refuse(given.faults if given else ())
    records = records_of(given.records[0].values if given else {}, question.cases, _FIELDS, question.dialect)
    rows, faults = [], []
    for record in records:
        asked = {f"{key}_{_UNITS[key]}" if key in _UNITS else key: value for key, value in record.values.items()}
        try:
            # Bars that were given stay as they were written.
            rows.append({"caution": ""} | _answer(tables, record.values) | asked)
        except ValueError as error:
            faults += [f"{record.place}: {line}" for line in str(error).splitlines()]
    refuse(faults)
    header = [*dict.fromkeys(key for row in rows for key in row if key not in _RESULTS), *_RESULTS]
    return Report("answers", header, [[row.get(key) for key in header] for row in rows])


def _answer(tables: CatalogueTables, values: dict[str, Any]) -> dict[str, Cell]:
    book = tables.book
    outline, concrete = _section(values, book.options.concrete)
    asked = bars_of(values["bars"]) if "bars" in values else None
    refusals = {
        "tension is not covered: N is negative in compression": values["N"] > 0,
        "the section is not in the catalogue": outline not in book.sections,
        "the class is not in the catalogue": concrete not in book.options.concrete,
        "more creep than the catalogue covers": values.get("phi_ef", 0) > book.options.phi_ef,
    }
    if reason := next((reason for reason, holds in refusals.items() if holds), None):
        return {"status": reason}
    entry = tables.entry(outline, concrete)
    answer = _read(entry, values, asked)
    cautions = _slips(book, entry, values)
    if bars := next((bars for bars in entry.bars if str(bars) == answer.get("bars")), None):
        cautions += lap_cautions(bars.area / outline.area, book.detailing, Edition())
    return answer | {"caution": " ".join(cautions)}


def _slips(book: Catalogue, entry: Entry, values: dict[str, Any]) -> list[str]:
    outline, moments = entry.outline, (abs(values["My"]), abs(values["Mz"]))
    concrete_force = 1000 * outline.area * book.column(outline, entry.concrete, entry.bars[0]).f_cd
    figures = Figures(outline.b, outline.h, concrete_force, [values["l0"]], values["N"], moments)
    return [slip.text(Edition()) for slip in slips_of(figures)]


def _read(entry: Entry, values: dict[str, Any], asked: Bars | None) -> dict[str, Cell]:
    readings = entry.readings(values["l0"], -values["N"], values["My"], values["Mz"])
    if not readings:
        return {"status": "longer than the catalogue covers"}
    charts = " ".join(entry.charts)
    enough = [reading for reading in readings if reading.carries]
    wanted = [reading for reading in readings if reading.bars[:2] == asked[:2]] if asked else enough
    if not wanted:
        reason = "these bars are not on the page" if asked else "no printed bars are enough"
        return {"charts": charts, "status": reason}
    also = "; ".join(str(reading.bars) for reading in enough if reading is not wanted[0])
    return _figures(wanted[0]) | {"also": also, "charts": charts, "status": OK if wanted[0].carries else "overloaded"}


def _section(values: dict[str, Any], classes: tuple[str, ...]) -> tuple[Outline, str]:
    is_round = has_diameter(named("shape", settings_of(values).get("shape", _SHAPES[0]), _SHAPES))
    needed = [*["b"] * (not is_round), "h", *["concrete"] * (len(classes) > 1), "l0", "N", "My", "Mz"]
    if missing := [key for key in needed if key not in values]:
        hint = "; a round section needs shape = circle" * ("b" in missing)
        raise InputError(f"give {', '.join(missing)}, even a moment that is zero{hint}")
    if values["l0"] <= 0:
        raise InputError("l0: give the greater effective length, above 0")
    if is_round and values.get("b", values["h"]) != values["h"]:
        raise InputError("a round section has one diameter: give h alone")
    b, h = (round(values.get(side, values["h"]), 6) for side in "bh")
    return Outline(b, h, is_round), concrete_class(values.get("concrete", classes[0]))


def _figures(reading: BarCheck) -> dict[str, Cell]:
    return {
        "bars": str(reading.bars),
        "As_cm2": round(1e4 * reading.bars.area, 2),
        "l0_read_m": reading.l0,
        "N_Rd_kN": int(reading.greatest_force),
        "M_Rdy_kNm": reading.moments[0],
        "M_Rdz_kNm": reading.moments[1],
        "used": ceil(1000 * reading.used - 1e-9) / 1000 if isfinite(reading.used) else None,
    }
