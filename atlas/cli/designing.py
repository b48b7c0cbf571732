"""The commands that run the engine on a user's cases."""

import logging
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from atlas.cli.options import (
    DECIMAL_MARKS,
    Decimal,
    Format,
    Ignore,
    Jobs,
    Language,
    Measure,
    Paper,
    Settings,
    SheetName,
    Sign,
    Style,
)
from atlas.cli.reading import Text, pairs
from atlas.problems import InputError

log = logging.getLogger("atlas")


def capacity(
    cases: Annotated[Path, Argument(help="A CSV or xlsx table of dimensionless cases.")],
    style: Format = Style.table,
    decimal: Decimal = None,
    sheet: SheetName = None,
    ignore: Ignore = None,
) -> None:
    """Compute the exact capacity mu for each row of a table."""
    from atlas.columns.casetable import capacities
    from atlas.tabular.output import show
    from atlas.tabular.records import Dialect

    show(capacities(cases, Dialect(DECIMAL_MARKS[decimal], sheet, ignore or ())), style, sys.stdout)


def design(
    schedule: Annotated[Path | None, Argument(help="A CSV or xlsx schedule. Leave it out for one column.")] = None,
    compression: Annotated[
        Sign | None, Option(help="The sign of N in compression; needed if any N is positive.")
    ] = None,
    xlsx: Annotated[Path | None, Option(help="Write the results to this workbook.")] = None,
    pdf: Annotated[Path | None, Option(help="Write a calculation sheet to this file.")] = None,
    language: Language = None,
    paper: Paper = None,
    style: Format = Style.table,
    jobs: Jobs = None,
    decimal: Decimal = None,
    sheet: SheetName = None,
    ignore: Ignore = None,
    code: Text = None,
    concrete: Text = None,
    shape: Text = None,
    layout: Text = None,
    system: Text = None,
    b: Measure = None,
    h: Measure = None,
    cover_y: Measure = None,
    cover_z: Measure = None,
    l0y: Measure = None,
    l0z: Measure = None,
    n: Measure = None,
    my_top: Measure = None,
    my_bottom: Measure = None,
    mz_top: Measure = None,
    mz_bottom: Measure = None,
    phi_ef: Text = None,
    settings: Settings = None,
) -> None:
    """Design or check real columns: a schedule, or one column by options such as --b 30cm --n=-1050kN."""
    from atlas.design import results
    from atlas.design.schedule import FIELDS, MOST_ROWS, load_cases
    from atlas.design.sizing import OK, design_schedule
    from atlas.edition import Edition
    from atlas.sweep.workers import Workers
    from atlas.tabular.output import show, write_workbook
    from atlas.tabular.records import Dialect, read_table, table_of_options

    flags = {"code": code, "concrete": concrete, "shape": shape, "layout": layout, "system": system, "phi_ef": phi_ef}
    flags |= {"b": b, "h": h, "cover_y": cover_y, "cover_z": cover_z, "l0y": l0y, "l0z": l0z, "N": n}
    flags |= {"My_top": my_top, "My_bottom": my_bottom, "Mz_top": mz_top, "Mz_bottom": mz_bottom}
    given = {key: value for key, value in flags.items() if value is not None} | pairs(settings)
    if bool(given) == bool(schedule):
        raise InputError("give either a schedule, or one column by options; 'atlas init schedule' writes a template")
    if schedule and any(path and path.resolve() == schedule.resolve() for path in (xlsx, pdf)):
        raise InputError(f"{schedule}: the results would overwrite the schedule; choose another name")
    edition, workers = Edition(language=language or "en", paper=paper or "A4"), Workers(jobs)
    dialect = Dialect(DECIMAL_MARKS[decimal], sheet, ignore or ())
    if schedule:
        table = read_table(schedule, FIELDS, dialect, MOST_ROWS)
    else:
        table = table_of_options({"column": "1"} | given, FIELDS, dialect)

    designs = design_schedule(load_cases(table, compression), workers)
    by_case, by_column = results.case_report(designs), results.column_report(designs)
    show(by_case, style, sys.stdout)
    if style == Style.table:
        print()
        show(by_column, style, sys.stdout)
    for key, assumed in (("system", "all columns are taken as braced"), ("phi_ef", "creep is left out")):
        if key not in table.keys:
            log.info(f"Note: '{key}' is not given, so {assumed}.")
    if xlsx:
        log.info(f"Wrote {write_workbook([by_column, by_case], xlsx)}")
    if pdf:
        from atlas.design.sheet import write_sheet

        log.info(f"Wrote {write_sheet(designs, schedule.name if schedule else pdf.stem, edition, pdf, workers)}")
    if failed := [column for column in designs if column.status != OK]:
        log.warning("\n".join(f"Column {column.governing.case.name}: {column.status}" for column in failed[:50]))
        raise Exit(1)
