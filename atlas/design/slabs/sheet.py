"""The calculation sheet of slabs: for each panel a page of figures, and one of pictures."""

from functools import partial
from math import isfinite
from pathlib import Path
from typing import Any

from reportlab.platypus import PageBreak

from atlas.books.common.printing.booklet import notes_table
from atlas.books.deflection.printing import notes
from atlas.books.plastic.printing.notes import MODEL_VALUE
from atlas.books.plastic.printing.terms import FAILURES, STEEL
from atlas.books.slabs.printing.terms import EDGES
from atlas.design.slabs.panels import CheckedPanel
from atlas.design.slabs.pictures import draw_pictures
from atlas.design.slabs.results import coefficients_of, rounded_down
from atlas.design.words import figure, name, rounded_up
from atlas.mechanics.slabs import scope
from atlas.mechanics.slabs.api import Usable, Verdict
from atlas.mechanics.slabs.sag import PanelSag, Slab
from atlas.mechanics.slabs.sizing import POISSON, LayerSteel
from atlas.paper.booklet.binding import write_pdf
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph, section, table
from atlas.paper.charts.type import Run, literal, runs_of
from atlas.paper.edition import Edition
from atlas.register.printing.standing import standings
from atlas.register.usage import uses_of_deflection
from atlas.tools.phrases import Phrase
from atlas.tools.workers import Workers

_KEY_HEIGHT = 26.0
_LAYERS = Phrase("bottom, along *a*"), Phrase("bottom, along *b*"), Phrase("top, along *a*"), Phrase("top, along *b*")
_LINES = Phrase("Centre, on the diagonal"), Phrase("Column line along *a*"), Phrase("Column line along *b*")
_SYMBOLS = {
    "mx_centre": "m_{x,c}", "my_centre": "m_{y,c}", "mx_max": "m_{x,max}", "my_max": "m_{y,max}",
    "mx_edge": "m′_{x}", "my_edge": "m′_{y}", "mxy_corner": "m_{xy}", "w_centre": "w_{c}", "w_max": "w_{max}",
}  # fmt: skip


def write_sheet(panels: list[CheckedPanel], source: str, edition: Edition, path: Path, workers: Workers) -> Path:
    story = [*_summary(panels, edition), PageBreak()] if len(panels) > 1 else []
    for number, panel in enumerate(panels, 1):
        story += [*_pages(panel, number, edition), PageBreak()]
    document = Document(edition, [Run(edition.say("Slab design: ")), *literal(source)], title_page=False)
    uses = (use for panel in panels for use in uses_of_deflection(panel.verdict.model, panel.code))
    document.build([*story, *chapter("rules", edition.say("Assumptions and limits")), *standings(uses, edition)])
    return write_pdf(document, path, workers)


def _summary(panels: list[CheckedPanel], edition: Edition) -> list[Any]:
    say = edition.say
    rows: list[list[Any]] = [[say("Slab"), "*a* × *b* [m]", "*h* [cm]", "*w* [mm]", say("Status")]]
    for number, (title, _, verdict, _) in enumerate(panels, 1):
        floor = verdict.floor
        rows.append(
            [
                paragraph(name(title), "cell", link=f"slab-{number}"),
                f"{edition.number(floor.a, 2)} × {edition.number(floor.a * floor.panel.ratio, 2)}",
                edition.number(100 * verdict.slab.h, 1) if verdict.slab else "–",
                edition.number(1000 * verdict.sag.w.max(), 1) if verdict.sag else "–",
                _status(verdict, edition) + ("; " + say("**see the caution**")) * bool(verdict.cautions),
            ]
        )
    return [*chapter("summary", say("Summary")), table(rows, (40, 26, 17, 17, type_area(edition)[0] - 100), "lrrrl")]


def _status(verdict: Verdict, edition: Edition) -> str:
    return f"**{'; '.join(map(edition.say, verdict.faults))}**" if verdict.faults else edition.say("ok")


def _pages(panel: CheckedPanel, number: int, edition: Edition) -> list[Any]:
    say, verdict, (width, height) = edition.say, panel.verdict, type_area(edition)
    story = chapter(f"slab-{number}", [*runs_of(say("Slab") + " ", "bold"), *name(panel.name, "bold")])
    cautions = " ".join(map(say, (*verdict.cautions, scope.LEFT_OUT)))
    story += [paragraph(f"**{say('Caution:')}** {cautions}", "note"), notes_table(_data(panel, edition), edition, 24)]
    story += _elastic(verdict, edition)
    story += _steel(verdict.steel, verdict, edition) if verdict.steel else []
    story += _service(verdict.sag, verdict, edition) if verdict.sag else []
    story += _failure(verdict.usable, verdict, edition) if verdict.usable else []
    if verdict.sag or verdict.usable:
        key = say(
            "The long side lies level. Hatched edges are clamped, and dashed ones are column lines. "
            "Left: under the quasi-permanent load, with the deflection exaggerated. Right: up to the usable load, "
            "with a circle at first yield. The darker a yielded zone, the more of its rotation capacity is used; "
            "the slab fails where it is black."
        )
        pictures = Drawing((width, height - _KEY_HEIGHT), lambda: partial(draw_pictures, verdict, edition))
        story += [PageBreak(), pictures, paragraph(key, "note")]
    return story


def _data(panel: CheckedPanel, edition: Edition) -> list[tuple[str, str]]:
    say, number, verdict = edition.say, edition.number, panel.verdict
    floor, model = verdict.floor, verdict.model
    sides = {"a": 1.0, "b": floor.panel.ratio, "c": floor.panel.column}
    sizes = [f"*{side}* = {number(floor.a * share)} m" for side, share in sides.items() if share is not None]
    loads = [f"Δ*g* = {number(1000 * floor.g)} kN/m²", f"*q* = {number(1000 * floor.q)} kN/m²"]
    concrete = [f"f_{{ck}} = {number(model.strength)} MPa", f"f_{{ctm}} = {number(model.f_ctm, 2)} MPa"]
    concrete.append(f"E_{{cm}} = {number(model.secant_modulus / 1000, 1)} GPa")
    return [
        (say("Slab"), f"{EDGES.label(edition, panel.edges)}. {edition.listing(sizes)}"),
        (say("Loads"), edition.listing([*loads, f"ψ_{{2}} = {number(floor.psi2)}"])),
        *(_section(verdict.slab, verdict, edition) if verdict.slab else []),
        (say("Steel"), f"f_{{yk}} = {number(model.f_yk)} MPa; {STEEL.label(edition, verdict.ductility)}"),
        (say("Concrete"), f"{model.concrete}: {edition.listing(concrete)}"),
        notes.method(edition, model, panel.code),
        (say("Result"), _status(verdict, edition)),
    ]


def _section(slab: Slab, verdict: Verdict, edition: Edition) -> list[tuple[str, str]]:
    say, number = edition.say, edition.number
    loads = {"qp": 1000 * slab.p_qp, "char": 1000 * slab.p_char, "Ed": rounded_up(1000 * verdict.design_load, 2)}
    totals = edition.listing([f"p_{{{key}}} = {number(load, 2)} kN/m²" for key, load in loads.items()])
    depths = [f"***h* = {number(100 * slab.h)} cm**", f"*d* = {number(100 * slab.d)} cm"]
    ageing = [f"φ = {number(slab.phi, 2)}", f"ε_{{cs}} = {number(slab.eps_cs, 3)} ‰"]
    return [(say("In all"), totals), (say("Section"), edition.listing([*depths, *ageing]))]


def _elastic(verdict: Verdict, edition: Edition) -> list[Any]:
    say, found = edition.say, {key: value for key, value in coefficients_of(verdict).items() if isfinite(value)}
    rows = [[_SYMBOLS[key] for key in found], [edition.number(value, 5) for value in found.values()]]
    note = say(
        "Moments over *q* *a*^{2} and deflections over *q* *a*^{4}/*D*, for ν = {poisson}. *x* runs along *a*; c is "
        "the centre, and a prime marks a clamped edge.",
        poisson=edition.number(verdict.floor.poisson),
    )
    return [section(say("Elastic plate")), table(rows, [19] * len(found), "r" * len(found)), paragraph(note, "note")]


def _steel(steel: LayerSteel, verdict: Verdict, edition: Edition) -> list[Any]:
    say = edition.say
    rows = [[say("Layer"), "m_{Ed} [kNm/m]", "a_{s,req} [cm²/m]", "a_{s,prov} [cm²/m]"]]
    for layer, *values in zip(_LAYERS, 1000 * steel.moments, 1e4 * steel.required, 1e4 * steel.provided, strict=True):
        rows.append([say(layer), *(figure(edition, rounded_up(value, 2), 2) for value in values)])
    rule = (
        say("The moments are the means of the column strips, which are *a*/2 wide.")
        if verdict.floor.panel.is_flat
        else say("Where two simple edges meet, the top takes at least the moment of the bottom.")
    )
    note = say(
        "The moments are elastic, for 1.35 *g* + 1.5 *q* and ν = {poisson}. Each layer carries at least the cracking "
        "moment, and is taken to cover the whole panel.",
        poisson=edition.number(max(verdict.floor.poisson, POISSON)),
    )
    return [section(say("Steel")), table(rows, (45, 30, 30, 30), "lrrr"), paragraph(f"{rule} {note}", "note")]


def _service(sag: PanelSag, verdict: Verdict, edition: Edition) -> list[Any]:
    say, number = edition.say, edition.number
    places = _LINES if verdict.floor.panel.is_flat else [Phrase("Greatest deflection")]
    rows = [["", "*w* [mm]", "w_{lim} [mm]", say("Utilisation")]]
    for place, check in zip(places, verdict.checks, strict=True):
        rows.append([say(place), *(number(1000 * value, 1) for value in check), number(rounded_up(check.used, 3), 3)])
    bottom, top = (number(100 * share, 0) for share in sag.cracked_shares)
    lower, upper = (figure(edition, 1000 * w, 1) for w in verdict.band)
    note = say(
        "Cracking case {case}; the cases C and A give {lower} and {upper} mm. {bottom} % of the bottom and {top} % of "
        "the top are cracked. σ_{s} = {steel} MPa, and at first loading σ_{c} = {concrete} MPa.",
        case=verdict.model.cracking,
        lower=lower,
        upper=upper,
        bottom=bottom,
        top=top,
        steel=number(sag.sigma_s, 0),
        concrete=number(sag.sigma_c, 1),
    )
    note += (" " + say("The peaks over the columns are left out.")) * verdict.floor.panel.is_flat
    return [section(say("Long-term deflection")), table(rows, (45, 30, 30, 30), "lrrr"), paragraph(note, "note")]


def _failure(usable: Usable, verdict: Verdict, edition: Edition) -> list[Any]:
    say, number = edition.say, edition.number
    loads = (number(rounded_down(1000 * load, 1), 1) for load in (usable.first_yield, usable.load, usable.yield_lines))
    rows = [
        [say("First yield"), say("Usable load"), say("Yield lines"), "q_{u}/q_{YL}", "q_{u}/p_{Ed}"],
        [
            *(f"{load} kN/m²" for load in loads),
            *(number(rounded_down(usable.load / load, 2), 2) for load in (usable.yield_lines, verdict.design_load)),
        ],
    ]
    note = say(
        "The loads include the slab’s own weight. At failure, {cause}.", cause=say(FAILURES[usable.crushes].phrase)
    )
    parts = table(rows, [27] * 5, "rrrrr"), paragraph(f"{note} {say(MODEL_VALUE.text)}", "note")
    return [section(say("Usable load")), *parts]
