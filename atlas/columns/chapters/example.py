"""The worked example, read from this book's own stored lines."""

from functools import partial
from typing import Any

import numpy as np

from atlas.booklet.parts import Drawing, Pages, type_area
from atlas.booklet.text import chapter, paragraph, table
from atlas.charts.canvas import Canvas
from atlas.columns import wording
from atlas.columns.contents import EXAMPLE_SIZE, Sheet, distinct_charts, example_place, sheets_of
from atlas.columns.lines import Lines, neighbours
from atlas.columns.pages.cuts import draw_panels, vertical_cuts
from atlas.columns.pages.plate import Load, Plate
from atlas.columns.pages.plates import Plates


def worked_example(plates: Plates, pages: Pages) -> list[Any]:
    book, edition = plates.book, plates.edition
    say, number = edition.say, edition.number
    case = {name: float(value) for name, value in plates.stored.table("example").block(()).items()}
    places = next(places for places in distinct_charts(book) if example_place(book) in places)
    chart = book.charts[example_place(book)]
    column, all_cuts = chart.column, book.printed_cuts(chart)
    before, after, (share,) = neighbours(all_cuts, np.clip([case["psi"]], all_cuts[0], all_cuts[-1]))
    cuts = np.unique(all_cuts[[before[0], after[0]]])
    plate = plates.plate(Sheet("", "cuts", places, cuts))
    plate = plate._replace(loads=[Load(case["nu"], case["mu"], float(np.clip(case["psi"], cuts[0], cuts[-1])))])
    count = len(cuts)
    read = Lines.of(book.omegas, plate.arrays).omega(np.arange(count), np.full(count, case["nu"]), np.full(count, case["mu"]))
    read, margin = read.round(2), plate.margin or 0.0
    omega = round((1 - share) * read[0] + share * read[-1], 3)
    area = column.area * EXAMPLE_SIZE**2
    steel = 1e4 * area * column.f_cd / column.f_yd
    sheet = next(sheet for sheet in sheets_of(book) if sheet.places[0] in places and (sheet.form != "cuts" or set(cuts) <= set(sheet.cuts)))

    size, force = number(EXAMPLE_SIZE, 2), f"{number(area, 4)} · {number(1000 * column.f_cd, 0)}"
    lengths = [f"l_{{0{key[2]}}} = {number(round(value * EXAMPLE_SIZE, 2))} m" for key, value in chart.lengths.items()]
    forces = [f"{symbol} = {number(round(case[name], 2))} {unit}" for name, symbol, unit in (("N", "*N*", "kN"), ("M_y", "M_{y}", "kNm"), ("M_z", "M_{z}", "kNm"))]
    mu_y, mu_z = (case["mu"] * part(np.radians(case["psi"])) for part in (np.cos, np.sin))
    readings = [f"ω = {number(value, 2)} {say('at', 'bei')} ψ = {number(psi)}°" for value, psi in zip(read, cuts, strict=True)]
    rows = [
        (say("Column", "Stütze"), edition.listing([wording.section_name(edition, column), f"*b* = *h* = {size} m", *wording.covers(edition, column), *lengths, wording.setting(edition, "phi_ef", column.phi_ef)])),
        (say("Materials", "Baustoffe"), edition.listing([column.rules.title, column.concrete, f"f_{{cd}} = {number(column.f_cd, 2)} MPa", f"f_{{yd}} = {number(column.f_yd, 1)} MPa"])),
        (say("Forces", "Schnittgrößen"), edition.listing([*forces, say("design values of first order", "Bemessungswerte I. Ordnung")])),
        (say("Chart", "Tafel"), paragraph(f"{wording.slenderness(edition, chart)}: {say('chart', 'Tafel')} {sheet.number}, {say('page', 'Seite')} {pages.get(f'chart-{sheet.number}', 0)}", "cell", link=f"chart-{sheet.number}")),
        (say("Entry", "Eingang"), f"ν = {number(case['N'])}/({force}) = {number(case['nu'], 3)}"),
        ("", edition.listing([f"μ_{{{axis}}} = {number(round(case[f'M_{axis}'], 2))}/({force} · {size}) = {number(value, 3)}" for axis, value in (("y", mu_y), ("z", mu_z))])),
        ("", edition.listing([f"μ = {number(case['mu'], 3)}", f"ψ = {number(case['psi'], 1)}°"])),
        (say("Reading", "Ablesung"), edition.listing(readings)),
        (say("Interpolation", "Interpolation"), f"ω = {number(read[0], 2)} + {number(share, 2)} · ({number(read[-1], 2)} − {number(read[0], 2)}) = {number(omega, 3)}"),
        (say("Margin", "Zuschlag"), f"ω = {number(omega, 3)} + {number(margin, 3)} = **{number(omega + margin, 3)}**" if plate.margin else say("none measured", "nicht ermittelt")),
        (say("Steel", "Bewehrung"), f"A_{{s}} = {number(omega + margin, 3)} · {number(1e4 * area, 0)} cm² · {number(column.f_cd, 2)}/{number(column.f_yd, 1)} = **{number((omega + margin) * steel, 1)} cm²**"),
        (say("Exact", "Genau"), edition.listing([f"ω = {number(case['omega'], 3)}", f"A_{{s}} = {number(case['omega'] * steel, 1)} cm²", say("by direct analysis of this load case", "aus der direkten Berechnung dieses Lastfalls")])),
    ]
    if not np.isfinite(omega):
        beyond = say("A neighbouring cut has no line here.", "Ein Nachbarschnitt hat hier keine Linie.")
        rows[7:11] = [(say("Reading", "Ablesung"), beyond)]
    width, height = type_area(edition)
    return [
        *chapter("example", say("Worked example", "Beispiel")),
        table([[f"**{head}**" if head else "", text] for head, text in rows], (26, width - 26), "ll", heads=0, rules=range(1, 5)),
        paragraph(say("The dotted lines show the reading. The end sections and the least reinforcement remain to be checked.",
                      "Die gepunkteten Linien zeigen die Ablesung. Endquerschnitte und Mindestbewehrung sind noch nachzuweisen."), "note"),
        Drawing((width, height - 102), lambda: partial(_draw, plate)),
    ]  # fmt: skip


def _draw(plate: Plate, canvas: Canvas) -> None:
    draw_panels(canvas, canvas.box, vertical_cuts(plate, plate.omegas), ("μ", "ν"), plate.edition, reading_lines=True)
