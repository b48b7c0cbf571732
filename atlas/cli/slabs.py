"""The command for real panels of slabs."""

import logging
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from atlas.cli.options import (
    Format,
    Jobs,
    Language,
    OutFile,
    Paper,
    Settings,
    Style,
    TableOptions,
    checked_language,
    given_keys,
    measure,
    warn,
)
from atlas.cli.reading import deliver
from atlas.tools.problems import InputError

log = logging.getLogger("atlas")


def slab(
    panels: Annotated[Path | None, Argument(help="A CSV, xlsx or ods table. Leave it out for one panel.")] = None,
    edges: Annotated[str | None, Option(help="Clamped long and short edges, from 0-0 to 2-2; or flat.")] = None,
    a: Annotated[str | None, measure("The short side.")] = None,
    b: Annotated[str | None, measure("The long side.")] = None,
    c: Annotated[str | None, measure("The side of a flat slab's columns.")] = None,
    h: Annotated[str | None, measure("Leave it out to get the required depth.")] = None,
    d1: Annotated[str | None, measure("From each face to the middle between its two layers of bars.")] = None,
    concrete: Annotated[str | None, Option(help="The class, such as C30/37.")] = None,
    steel: Annotated[str | None, Option(help="The ductility class, for the usable load: A (default), B or C.")] = None,
    method: Annotated[str | None, Option(help="strohbusch, the default, or en-1992.")] = None,
    poisson: Annotated[str | None, Option(help="For the elastic coefficients; by default 0.2.")] = None,
    g: Annotated[str | None, measure("In kN/m2, without the slab's own weight.")] = None,
    q: Annotated[str | None, measure("In kN/m2.")] = None,
    finishes: Annotated[str | None, measure("The same as g.")] = None,
    imposed: Annotated[str | None, measure("The same as q.")] = None,
    psi2: Annotated[str | None, Option(help="The quasi-permanent share of q.")] = None,
    rh: Annotated[str | None, Option(help="The humidity in per cent; or give --phi and --eps-cs.")] = None,
    phi: Annotated[str | None, Option(help="The final creep coefficient.")] = None,
    eps_cs: Annotated[str | None, Option(help="The final shrinkage in per mille, negative.")] = None,
    limit: Annotated[str | None, Option(help="The span over the allowed deflection; by default 250.")] = None,
    code: Annotated[str | None, Option(help="The code or .toml file whose modulus and creep are taken.")] = None,
    settings: Settings = None,
    out: OutFile = None,
    pdf: Annotated[Path | None, Option(help="Write a calculation sheet with pictures to this file.")] = None,
    language: Language = None,
    paper: Paper = None,
    font: Annotated[str, Option(help="A font, or its file, for names that the sheet's own fonts lack.")] = "",
    style: Format = Style.table,
    jobs: Jobs = None,
    *,
    table_options: TableOptions,
) -> None:
    """Check or size a two-way or flat slab: its moments, steel, long-term deflection and usable load."""
    from atlas.design.slabs.panels import FIELDS, MOST_ROWS, checked_panels
    from atlas.design.slabs.results import as_list, panel_report, status_of
    from atlas.mechanics.slabs.scope import LEFT_OUT
    from atlas.paper.edition import Edition
    from atlas.tabular.records import read_table, table_of_options
    from atlas.tools.files import check_output
    from atlas.tools.workers import Workers

    flags = {"edges": edges, "a": a, "b": b, "c": c, "h": h, "d1": d1, "concrete": concrete, "steel": steel}
    flags |= {
        "code": code,
        "method": method,
        "poisson": poisson,
        "g": g,
        "q": q,
        "finishes": finishes,
        "imposed": imposed,
    }
    given = given_keys(flags | {"psi2": psi2, "rh": rh, "phi": phi, "eps_cs": eps_cs, "limit": limit}, settings)
    if bool(given) == bool(panels):
        raise InputError("give either a table, or one panel by options; 'atlas slab --help' lists them")
    if panels and any(path and path.resolve() == panels.resolve() for path in (out, pdf)):
        raise InputError(f"{panels}: the results would overwrite the table; choose another name")
    for option, path, suffixes in (("--out", out, (".csv", ".xlsx")), ("--pdf", pdf, (".pdf",))):
        if path:
            check_output(option, path, *suffixes)
    if font:
        from atlas.paper.charts.fonts import find_font

        find_font(font)
    edition = Edition(language=checked_language(language) or "en", paper=paper or "A4", font=font)
    workers = Workers(jobs)
    dialect = table_options.dialect
    table = read_table(panels, FIELDS, dialect, MOST_ROWS) if panels else table_of_options(given, FIELDS, dialect)

    checked = checked_panels(table, workers)
    report = panel_report(checked)
    deliver(as_list(report) if style == Style.table and not out else report, out, style, edition.language)
    log.info(f"Note: {LEFT_OUT} The usable load is a model's value, with no safety factor.")
    warn([f"Caution, slab {name}: {text}" for name, _, verdict, _ in checked for text in verdict.cautions])
    if pdf:
        from atlas.design.slabs.sheet import write_sheet

        log.info(f"Wrote {write_sheet(checked, panels.name if panels else pdf.stem, edition, pdf, workers)}")
    if failures := [f"Slab {name}: {status_of(verdict)}" for name, _, verdict, _ in checked if verdict.faults]:
        warn(failures)
        raise Exit(1)
