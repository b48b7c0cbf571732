"""The calculation sheet: every step for each column, and its load cases on its own charts."""

from functools import partial
from math import ceil, isfinite
from pathlib import Path
from typing import Any

import numpy as np
from reportlab.platypus import PageBreak

from atlas.booklet.binding import write_pdf
from atlas.booklet.layout import Document
from atlas.booklet.parts import Drawing, type_area
from atlas.booklet.text import chapter, items, paragraph, section, table
from atlas.charts.canvas import Canvas
from atlas.charts.type import Run, literal, runs_of, shortened
from atlas.columns import tracing, wording
from atlas.columns.chapters.guide import unchecked
from atlas.columns.chart import SMALL_PANEL, Chart
from atlas.columns.config import GENERAL_CUTS, SYMMETRIC_CUTS
from atlas.columns.pages.cuts import draw_cuts
from atlas.columns.pages.plate import Load, Plate
from atlas.design import checks, sizing
from atlas.design.results import bars_in_words, rounded_up
from atlas.design.sizing import ColumnDesign, greatest_steel
from atlas.edition import Edition
from atlas.sweep.workers import Workers

_GERMAN = {
    checks.MEMBER: "Stab",
    checks.TOP: "Kopfquerschnitt",
    checks.BOTTOM: "Fußquerschnitt",
    checks.ECCENTRICITY: "Mindestausmitte",
    sizing.OK: "erfüllt",
    sizing.LEAST_STEEL: "Mindestbewehrung",
    sizing.NO_DESIGN: "nicht bemessbar",
    sizing.TOO_MUCH_STEEL: "Höchstbewehrung überschritten",
    sizing.TOO_LITTLE_STEEL: "Mindestbewehrung unterschritten",
    sizing.OVERLOADED: "überlastet",
    sizing.TOO_THIN: "Mindestabmessung unterschritten",
    sizing.WALL: "nach der Norm eine Wand",
    sizing.NO_BARS: "keine Stabwahl passt",
    "material": "Material",
    "stability": "Stabilität",
    "axial": "Längskraft",
    "braced": "unverschieblich",
    "cantilever": "Kragstütze",
    "": "",
}

_METHOD = (
    (
        "**Member.** The model column of Allgöwer (2001) by full second-order analysis, with the imperfection and "
        "creep. A braced column takes M_{0e} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02} in each direction, where equal "
        "signs mean single curvature. A cantilever takes its greater end moment: as a triangle if the top has none, "
        "otherwise as constant.",
        "**Stab.** Modellstütze nach Allgöwer (2001), nach Theorie II. Ordnung mit Imperfektion und Kriechen. Bei "
        "unverschieblichen Stützen gilt je Richtung M_{0e} = 0,6 M_{02} + 0,4 M_{01} ≥ 0,4 M_{02}; gleiche "
        "Vorzeichen bedeuten einsinnige Krümmung. Bei Kragstützen gilt das größere Endmoment: dreieckförmig ohne "
        "Kopfmoment, sonst konstant.",
    ),
    (
        "**End sections.** Their own first-order moments, with the parabola and without creep or imperfection. Under "
        "the EN codes each moment is also raised in turn to |*N*| max(*h*/30, 20 mm).",
        "**Endquerschnitte.** Ihre Momente I. Ordnung, mit dem Parabel-Rechteck-Diagramm, ohne Kriechen und "
        "Imperfektion. Nach den EN-Normen wird außerdem jedes Moment einzeln auf |*N*| max(*h*/30; 20 mm) angehoben.",
    ),
    (
        "**Steel.** The greatest ω of the checks, but no less than the least reinforcement. The chosen bars are "
        "checked again as single bars. Links, laps, durability, shear and fire are not checked.",
        "**Bewehrung.** Das größte ω der Nachweise, mindestens die Mindestbewehrung. Die gewählten Stäbe werden als "
        "Einzelstäbe erneut nachgewiesen. Bügel, Stöße, Dauerhaftigkeit, Querkraft und Brand werden nicht geprüft.",
    ),
    (
        "**Total moments** act at the base of the model column, with the steel of that row. **Utilisation** is one "
        "over the factor by which all forces can grow together. γ is the global safety factor, which only DIN "
        "1045:1988 has.",
        "**Gesamtmomente** wirken am Fuß der Modellstütze, mit der Bewehrung der Zeile. Die **Ausnutzung** ist der "
        "Kehrwert des Faktors, um den alle Schnittgrößen gemeinsam wachsen können. γ ist der globale "
        "Sicherheitsbeiwert der DIN 1045:1988.",
    ),
)


def write_sheet(designs: list[ColumnDesign], source: str, edition: Edition, path: Path, workers: Workers) -> Path:
    title = [Run(edition.say("Column design: ", "Stützenbemessung: ")), *literal(source)]
    story = _summary(designs, edition)
    for number, design in enumerate(designs, 1):
        story += [PageBreak(), *_Sheet(design, number, edition).story()]
    document = Document(edition, title, title_page=False)
    document.build(story)
    return write_pdf(document, path, workers)


def _word(edition: Edition, english: str) -> str:
    return edition.say(english, _GERMAN[english])


def _figure(edition: Edition, value: float, decimals: int) -> str:
    return edition.number(value, decimals) if isfinite(value) else "–"


def _name(text: str, face: str = "regular") -> list[Run]:
    return shortened(literal(text[:200], face), 8.5, 120)


def _summary(designs: list[ColumnDesign], edition: Edition) -> list[Any]:
    say = edition.say
    rows: list[list[Any]] = [
        [
            say("Column", "Stütze"),
            say("Governing case", "Maßgebender Lastfall"),
            "A_{s} [cm²]",
            say("Bars", "Stäbe"),
            say("Utilisation", "Ausnutzung"),
            say("Status", "Ergebnis"),
        ]
    ]
    for number, design in enumerate(designs, 1):
        case = design.governing.case
        status = _word(edition, design.status)
        rows.append(
            [
                paragraph(_name(case.name), "cell", link=f"column-{number}"),
                _name(case.case),
                _figure(edition, rounded_up(1e4 * design.steel, 2), 2),
                bars_in_words(design.bars, case, edition),
                _figure(edition, rounded_up(design.governing.utilisation, 3), 3),
                status if design.status == sizing.OK else f"**{status}**",
            ]
        )
    codes = {design.governing.case.column.code: design.governing.case.column.rules for design in designs}
    return [
        *chapter("summary", say("Summary", "Übersicht")),
        table(rows, (30, 28, 17, 45, 19, type_area(edition)[0] - 139), "llrlrl"),
        section(say("Method", "Verfahren")),
        *items([say(*point) for point in _METHOD]),
        *(part for code in codes.values() for part in unchecked(code, edition)),
    ]


class _Sheet:
    def __init__(self, design: ColumnDesign, number: int, edition: Edition) -> None:
        self.design, self.number, self.edition = design, number, edition
        self.width = type_area(edition)[0]

    def story(self) -> list[Any]:
        say = self.edition.say
        title = [*runs_of(say("Column ", "Stütze "), "bold"), *_name(self.design.governing.case.name, "bold")]
        return [
            *chapter(f"column-{self.number}", title),
            self._data(),
            *self._table(say("Load cases", "Lastfälle"), self._cases(), "llrrrrrrrrr"),
            *self._table(say("Checks", "Nachweise"), self._checks(), "llrrrrrrrrl"),
            *self._table(say("Results", "Ergebnisse"), self._results(), "llrrrrrrl"),
            *(part for drawing in self._charts() for part in (PageBreak(), drawing)),
        ]

    def _table(self, title: str, rows: list[list[Any]], aligns: str) -> list[Any]:
        last = [24.0] * aligns.endswith("l")
        figures = len(aligns) - 2 - len(last)
        widths = [18.0, 27.0, *[(self.width - 45 - sum(last)) / figures] * figures, *last]
        return [paragraph(f"**{title}**", "caption"), table(rows, widths, aligns)]

    def _data(self) -> Any:
        edition, design, case = self.edition, self.design, self.design.governing.case
        say, number, column = edition.say, edition.number, case.column
        rules = column.rules.detailing_for(column.concrete)
        sizes = [
            f"*b* = {number(case.b)} m",
            f"*h* = {number(case.h)} m",
            f"A_{{c}} = {number(1e4 * case.area, 0)} cm²",
        ]
        least = f"max({number(100 * rules.least_ratio)} % A_{{c}}; {number(rules.least_force_share)} |*N*|/f_{{yd}})"
        result = [f"A_{{s}} = {_figure(edition, rounded_up(1e4 * design.steel, 2), 2)} cm²"]
        if design.bars:
            result.append(
                f"{say('chosen', 'gewählt')} {bars_in_words(design.bars, case, edition)} = "
                f"{number(1e4 * design.bars.area, 2)} cm²"
            )
        if case.given_steel is not None:
            result.append(f"{say('given', 'vorhanden')} {number(1e4 * case.given_steel, 2)} cm²")
        columns = list({id(own.case.column): own.case.column for own in design.cases}.values())
        rows = [
            (
                say("Section", "Querschnitt"),
                edition.listing([wording.section_name(edition, column), *sizes, *wording.covers(edition, column)]),
            ),
            *dict.fromkeys(
                (say("Code", "Norm"), f"{own.rules.title}: {wording.strengths(edition, own)}") for own in columns
            ),
            *dict.fromkeys(
                (say("Concrete", "Beton"), f"{own.concrete}: {wording.concrete(edition, own)}") for own in columns
            ),
            *dict.fromkeys((say("Steel", "Stahl"), wording.steel(edition, own)) for own in columns),
            *dict.fromkeys(
                (say("Member", "Stab"), wording.capital(wording.imperfection(edition, own))) for own in columns
            ),
            (say("Definitions", "Definitionen"), f"{wording.entry(edition)} A_{{s}} = ω A_{{c}} f_{{cd}}/f_{{yd}}."),
            (say("Limits", "Grenzen"), f"{least} ≤ A_{{s}} ≤ {number(1e4 * greatest_steel(case), 1)} cm²"),
            (say("Result", "Ergebnis"), edition.listing([*result, f"**{_word(edition, design.status)}**"])),
        ]
        return table([[f"**{head}**", text] for head, text in rows], (24, self.width - 24), "ll", heads=0)

    def _cases(self) -> list[list[Any]]:
        say, number = self.edition.say, self.edition.number
        ends = [f"M_{{{axis}}} {end} [kNm]" for axis in "yz" for end in (say("top", "oben"), say("bottom", "unten"))]
        rows: list[list[Any]] = [
            [say("Case", "Lastfall"), "System", "l_{0y} [m]", "l_{0z} [m]", "φ_{ef}", "f_{cd} [MPa]", "*N* [kN]", *ends]
        ]
        for case in (design.case for design in self.design.cases):
            values = [*(number(value, 2) for value in (case.l0y, case.l0z, case.column.phi_ef, case.column.f_cd))]
            rows.append(
                [
                    _name(case.case),
                    _word(self.edition, case.system),
                    *values,
                    *(number(value, 1) for value in (case.force, *case.moments)),
                ]
            )
        return rows

    def _checks(self) -> list[list[Any]]:
        edition, say = self.edition, self.edition.say
        rows: list[list[Any]] = [
            [
                say("Case", "Lastfall"),
                say("Check", "Nachweis"),
                "M_{y} [kNm]",
                "M_{z} [kNm]",
                "γ",
                "ν",
                "μ",
                "ψ [°]",
                "ω",
                "A_{s} [cm²]",
                say("Failure", "Versagen"),
            ]
        ]
        for design in self.design.cases:
            for check, need in zip(design.checks, design.needs, strict=True):
                loads = check.loads
                figures = [
                    (check.moment_y, 1),
                    (check.moment_z, 1),
                    (check.factor, 2),
                    (loads["nu"], 4),
                    (loads["mu"], 4),
                    (loads["psi"], 1),
                ]
                figures += [(need.omega, 4), (rounded_up(1e4 * need.omega * check.case.steel_per_omega, 2), 2)]
                failure = _word(edition, need.failure) if need.omega else "–"
                name = _name(design.case.case) if check is design.checks[0] else ""
                rows.append(
                    [name, _word(edition, check.name), *(_figure(edition, *figure) for figure in figures), failure]
                )
        return rows

    def _results(self) -> list[list[Any]]:
        edition, say = self.edition, self.edition.say
        totals = [f"M_{{{axis},tot}} [kNm]" for axis in "yz"]
        rows: list[list[Any]] = [
            [
                say("Case", "Lastfall"),
                say("Governs", "Maßgebend"),
                "A_{s,min} [cm²]",
                "ω",
                "A_{s} [cm²]",
                *totals,
                say("Utilisation", "Ausnutzung"),
                say("Status", "Ergebnis"),
            ]
        ]
        for design in self.design.cases:
            figures = [(1e4 * design.least_steel, 2), (design.omega, 4), (rounded_up(1e4 * design.steel, 2), 2)]
            figures += [*((moment, 1) for moment in design.base_moments), (rounded_up(design.utilisation, 3), 3)]
            cells = [_figure(edition, *figure) for figure in figures]
            rows.append(
                [_name(design.case.case), _word(edition, design.governs), *cells, _word(edition, design.status)]
            )
        return rows

    def _charts(self) -> list[Drawing]:
        """A page for each member and section that the checks use."""
        loads: dict[Chart, list[Load]] = {}
        for design in self.design.cases:
            for check in design.checks:
                values = check.loads
                end = {checks.MEMBER: "", checks.TOP: " ↑", checks.BOTTOM: " ↓", checks.ECCENTRICITY: " e₀"}[check.name]
                load = Load(values["nu"], values["mu"], values["psi"], design.case.case[:12] + end)
                loads.setdefault(Chart(check.column, values["l0y_b"], values["l0z_h"]), []).append(load)
        needed = np.nan_to_num([design.omega for design in self.design.cases], nan=2.0).max()
        step = 0.1 * ceil(needed / 1.9 + 1e-9)
        omegas = (step * np.arange(min(max(ceil(1.3 * needed / step), 10), 20) + 1)).round(9)
        return [
            Drawing(
                type_area(self.edition),
                partial(partial, _draw, f"{self.number}.{count}", chart, omegas, own, self.edition),
            )
            for count, (chart, own) in enumerate(loads.items(), 1)
        ]


def _draw(number: str, chart: Chart, omegas: np.ndarray, loads: list[Load], edition: Edition, canvas: Canvas) -> None:
    cuts = np.array(SYMMETRIC_CUTS if chart.is_symmetric else GENERAL_CUTS)
    reading = edition.say(
        "Each check is drawn on the two cuts beside its ψ; ↑ is the top, ↓ the bottom. The tables hold the exact ω.",
        "Jeder Nachweis steht in den beiden Schnitten neben seinem ψ; ↑ ist der Kopf, ↓ der Fuß. Das genaue ω steht "
        "in den Tabellen.",
    )
    lines = tracing.cuts(chart, omegas, cuts, SMALL_PANEL)
    draw_cuts(canvas, Plate(number, "cuts", chart, edition, lines, omegas, cuts, None, loads), reading)
