"""The commands that read a store."""

import logging
import sys
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from atlas.cli.looking_up import Lookup, look_up
from atlas.cli.options import (
    BookName,
    Format,
    Language,
    Number,
    OutFile,
    Settings,
    StorePath,
    Style,
    TableOptions,
    Text,
    checked_language,
    given_keys,
    warn,
)
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.tabular.output import Report

_ROWS_OF_A_SHEET = 2**20

log = logging.getLogger("atlas")


def info(store: StorePath, style: Format = Style.table) -> None:
    """List the books of a store, with their axes, settings and completeness."""
    from atlas.pipeline.config import stored_config
    from atlas.pipeline.library import warn_if_outdated
    from atlas.pipeline.store.inventory import inventory
    from atlas.pipeline.store.reader import Store
    from atlas.tabular.output import show

    with Store(store) as opened:
        show(inventory(opened), style, sys.stdout)
        warn_if_outdated(opened, stored_config(opened).books)


def query(
    store: StorePath,
    nu: Annotated[float | None, Option(help="Negative in compression.")] = None,
    mu: Annotated[float | None, Option(help="Asks for the required omega.")] = None,
    omega: Annotated[float | None, Option(help="Asks for the capacity mu.")] = None,
    psi: Annotated[float | None, Option(help="In degrees.")] = None,
    l0y_b: Number = None,
    l0z_h: Number = None,
    layout: Text = None,
    concrete: Text = None,
    cover_y: Number = None,
    cover_z: Number = None,
    phi_ef: Number = None,
    table: Annotated[str | None, Option(help="In other books than of columns: the table to read.")] = None,
    settings: Settings = None,
    cases: Annotated[Path | None, Option(help="A table of cases. Options hold for all its rows.")] = None,
    book: BookName = None,
    out: OutFile = None,
    language: Language = None,
    style: Format = Style.table,
    *,
    table_options: TableOptions,
    lookup: Lookup,
) -> None:
    """Read an answer from the store alone: the steel of a schedule, or omega or the capacity for a case."""
    from atlas.pipeline.kinds import Question
    from atlas.pipeline.library import opened
    from atlas.pipeline.store.reader import Store

    flags = {"layout": layout, "concrete": concrete, "cover_y": cover_y, "cover_z": cover_z, "phi_ef": phi_ef}
    flags |= {"l0y_b": l0y_b, "l0z_h": l0z_h, "omega": omega, "nu": nu, "psi": psi, "mu": mu, "table": table}
    given = given_keys({}, settings) | given_keys(flags)
    lookup.check(out, has_cases=bool(given or cases))
    language = checked_language(language)
    with Store(store) as file:
        if lookup.schedule:
            report = look_up(file, book, lookup, table_options.dialect, language)
        else:
            entry, stored, _ = opened(file, book)
            report = entry.kind.answers(entry.settings, stored, Question(given, cases, table_options.dialect))
    deliver(report, out, style, language)
    _repeat_cautions(report)
    if refused := [row for row in report.rows if row[report.header.index("status")] != "ok"]:
        outcome = "fail or have no answer in the atlas" if lookup.schedule else "have no answer in the tables"
        log.warning(f"{len(refused)} of {len(report.rows)} cases {outcome}; 'status' says why.")
        raise Exit(1)


def _repeat_cautions(report: "Report") -> None:
    if "caution" not in report.header:
        return
    rows = (dict(zip(report.header, row, strict=True)) for row in report.rows)
    lines = (
        f"Caution{f', column {name}' if (name := row.get('column')) else ''}: {row['caution']}"
        for row in rows
        if row["caution"]
    )
    warn(list(dict.fromkeys(lines)))


def export(
    store: StorePath,
    chart: Annotated[list[str] | None, Option(help="The number of a chart. May be repeated.")] = None,
    psi: Number = None,
    omega: Number = None,
    settings: Annotated[
        list[str] | None, Option("--set", help="Only the rows with this value, as KEY=VALUE. May be repeated.")
    ] = None,
    table: Annotated[str | None, Option(help="A stored table in place of the lines; 'atlas info' lists them.")] = None,
    book: BookName = None,
    out: OutFile = None,
    language: Language = None,
    style: Format = Style.csv,
) -> None:
    """Export the points of the printed lines, or a stored table."""
    from atlas.pipeline.library import exported, opened
    from atlas.pipeline.store.reader import Store

    language = checked_language(language)
    with Store(store) as file:
        entry, stored, edition = opened(file, book)
        lines = exported(entry, stored, table, chart or [], given_keys({"psi": psi, "omega": omega}, settings))
    # Unless a language is asked for, a workbook is English, and a CSV file has the decimal mark of the store.
    is_csv = out is not None and out.suffix.lower() == ".csv"
    deliver(lines, out, style, language or (edition.language if is_csv else None))


def chart(
    store: StorePath,
    number: str,
    out: Annotated[Path, Option(help="A .pdf, .svg or .png file.")],
    load: Annotated[list[str] | None, Option(help="A point to draw in: NU:MU:PSI or NU:MU:PSI:NAME.")] = None,
    book: BookName = None,
    language: Language = None,
) -> None:
    """Save one chart page, with your load points drawn in."""
    from atlas.paper.charts.figure import house_style
    from atlas.pipeline.library import open_store
    from atlas.tools.files import replacing

    if out.suffix.lower() not in (".pdf", ".svg", ".png"):
        raise InputError(f"--out {out}: the name must end in .pdf, .svg or .png")
    with open_store(store) as atlas:
        figure = atlas.figure(number, book=book, loads=[*map(_load_point, load or ())], language=language)
    # matplotlib's writers do not report a full disk cleanly, so they get memory.
    picture = BytesIO()
    with house_style():
        figure.savefig(picture, format=out.suffix[1:].lower(), dpi=300, bbox_inches=figure.bbox_inches.padded(0.2))
    with replacing(out, or_beside=True) as draft:
        draft.path.write_bytes(picture.getbuffer())
    log.info(f"Wrote {draft.final}")


def _load_point(text: str) -> list[str]:
    """The numbers may have decimal commas, and the name may hold commas and colons."""
    parts = text.split(":", 3)
    return [number.replace(",", ".") for number in parts[:3]] + parts[3:]


def deliver(report: "Report", out: Path | None, style: Style, language: str | None = None) -> None:
    """`language` is a checked one. It sets the words of a workbook, and the decimal mark of a CSV file."""
    from atlas.paper.catalogues import ENGLISH, locale_of
    from atlas.tabular.output import show, write_csv, write_workbook

    if out is None:
        show(report, style, sys.stdout)
    elif out.suffix.lower() == ".xlsx":
        if len(report.rows) >= _ROWS_OF_A_SHEET:
            raise InputError(
                f"--out {out}: {len(report.rows):,} rows do not fit on a sheet; narrow them, or write .csv"
            )
        if language and language != ENGLISH:
            from atlas.design.workbook.translation import in_language
            from atlas.paper.edition import Edition

            report = in_language(report, Edition(language=language))
        log.info(f"Wrote {write_workbook([report], out)}")
    elif out.suffix.lower() == ".csv":
        log.info(f"Wrote {write_csv(report, out, locale_of(language or ENGLISH))}")
    else:
        raise InputError(f"--out {out}: the name must end in .csv or .xlsx")
