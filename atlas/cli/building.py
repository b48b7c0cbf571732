"""The commands that make an atlas."""

import logging
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from atlas.cli.options import (
    BookName,
    CodeName,
    Config,
    DryRun,
    Folder,
    Format,
    Jobs,
    Language,
    Paper,
    Run,
    StorePath,
    Style,
    checked_language,
    given_keys,
)
from atlas.tools.files import check_output
from atlas.tools.problems import InputError, suggestion

if TYPE_CHECKING:
    from atlas.paper.edition import Edition
    from atlas.pipeline.kinds import Book
    from atlas.pipeline.store.reader import Store
    from atlas.pipeline.store.schema import Plan
    from atlas.tabular.output import Report

log = logging.getLogger("atlas")


def build(config: Config, run: Run, code: CodeName = None, language: Language = None, dry_run: DryRun = False) -> None:
    """Sweep, study the errors and render the PDFs."""
    from atlas.pipeline.config import load_config

    # A faulty config is refused before the libraries that compute and draw are loaded.
    loaded = load_config(config, code=code, language=language)
    if dry_run:
        _estimate(loaded.plan(), run)
        return
    from atlas.pipeline.build import run_stages

    built, reports = run_stages(loaded, run.out, run.jobs, run.scheduler)
    _show_headlines(reports, run.style)
    _announce(built.store, *built.pdfs)


def sweep(config: Config, run: Run, code: CodeName = None, language: Language = None, dry_run: DryRun = False) -> None:
    """Compute the charts into a store."""
    from atlas.pipeline.config import load_config

    plan = load_config(config, code=code, language=language).plan()
    if dry_run:
        _estimate(plan, run)
        return
    from atlas.pipeline.compute import compute, exclusive, store_path
    from atlas.tools.workers import Workers

    path = store_path(plan.name, run.out)
    with exclusive(path.parent):
        _announce(compute(plan, path, ["sweep"], Workers(run.jobs, run.scheduler)))


def errors(
    store: Annotated[str, Argument(help="A store, or a config as for 'atlas build'.")],
    run: Run,
    code: CodeName = None,
    language: Language = None,
) -> None:
    """Measure the errors of interpolation, into the store and as CSV."""
    from atlas.pipeline.compute import compute, exclusive, store_path
    from atlas.pipeline.config import load_config, stored_config
    from atlas.pipeline.publish import export_reports
    from atlas.pipeline.store.reader import Store
    from atlas.pipeline.store.schema import STAGES
    from atlas.tools.workers import Workers

    if (path := Path(store)).suffix.lower() in (".h5", ".hdf5"):
        if code is not None or language is not None:
            raise InputError(f"{store} holds its own code and language; --code and --language go with a config")
        with Store(path) as opened:
            config = stored_config(opened)
    else:
        config = load_config(store, code=code, language=language)
        path = store_path(config.name, run.out)
    folder = run.out or path.parent
    check_output("--out", folder)
    with exclusive(path.parent):
        path = compute(config.plan(), path, STAGES, Workers(run.jobs, run.scheduler))
        folder.mkdir(parents=True, exist_ok=True)
        with Store(path) as opened:
            reports = export_reports(opened, config.books, config.edition.locale, folder)
    _show_headlines(reports, run.style)
    _announce(path, *reports)


def render(
    store: StorePath, out: Folder = None, jobs: Jobs = None, language: Language = None, paper: Paper = None
) -> None:
    """Make the PDFs from a store alone."""
    from atlas.pipeline import publish
    from atlas.pipeline.compute import exclusive
    from atlas.pipeline.store.reader import Store
    from atlas.tools.workers import Workers

    # A file that is no store is refused before a folder is made for it.
    Store(store).close()
    folder, language = out or store.parent, checked_language(language)
    with exclusive(folder), Store(store) as opened:
        _announce(*publish.render(opened, *_to_publish(opened, language, paper), folder, Workers(jobs)))


def site(
    store: StorePath,
    out: Annotated[Path, Option(help="The folder for the site.")],
    jobs: Jobs = None,
    language: Language = None,
    paper: Paper = None,
) -> None:
    """Write the books as a static web site, in which a reader can enter a real column."""
    from atlas.pipeline.site import make_site
    from atlas.pipeline.store.reader import Store
    from atlas.tools.workers import Workers

    with Store(store) as opened:
        _announce(make_site(opened, *_to_publish(opened, language, paper), out, Workers(jobs)))


def _to_publish(store: "Store", language: str | None, paper: str | None) -> "tuple[Sequence[Book[Any]], Edition]":
    from atlas.paper.edition import Edition
    from atlas.pipeline.config import stored_config
    from atlas.pipeline.library import warn_if_outdated

    changes = given_keys({"paper": paper or None})
    config = stored_config(store, language=checked_language(language))
    warn_if_outdated(store, config.books)
    return config.books, Edition(**(config.edition.model_dump() | changes))


def steps(
    config: Config,
    target: Annotated[float, Option(help="The greatest error in omega, in either direction.")],
    book: BookName = None,
    code: CodeName = None,
    style: Format = Style.table,
) -> None:
    """Propose the coarsest steps in angle and slenderness that meet a target error."""
    from atlas.books.columns.computing.step_sizes import propose
    from atlas.books.columns.config import ColumnBook
    from atlas.pipeline.config import load_config
    from atlas.tabular.output import report_of, show

    loaded = load_config(config, code=code)
    books = {name: settings for name, _, settings in loaded.books if isinstance(settings, ColumnBook)}
    if not books:
        raise InputError(f"{config} has no column book, and steps are proposed for those only")
    if book is not None and book not in books:
        raise InputError(f"{config} has no column book '{book}': {suggestion(book, books)}")
    rows = [{"book": name} | propose(books[name], target)._asdict() for name in ([book] if book else books)]
    show(report_of("steps", rows), style, sys.stdout)


def _announce(*paths: Path) -> None:
    log.info("\n".join(f"Wrote {path}" for path in paths))


def _estimate(plan: "Plan", run: Run) -> None:
    from atlas.pipeline.compute import estimate, store_path
    from atlas.tabular.output import report_of, show
    from atlas.tools.workers import Workers

    rows = [row._asdict() for row in estimate(plan, store_path(plan.name, run.out).parent, Workers(run.jobs))]
    rows.append({key: "all" if key == "book" else round(sum(row[key] for row in rows), 1) for key in rows[0]})
    show(report_of("estimate", rows), run.style, sys.stdout)


def _show_headlines(reports: "dict[Path, Report]", style: Style) -> None:
    """A table on the screen can be followed by others; CSV and JSON get the summary of all books as one."""
    from atlas.tabular.output import report_of, show

    headlines = {path: report for path, report in reports.items() if report.headline}
    if style == Style.table:
        for path, report in headlines.items():
            print(f"\n{path.stem}")
            show(report, style, sys.stdout)
    else:
        rows = [
            {"report": path.stem} | dict(zip(report.header, row, strict=True))
            for path, report in headlines.items()
            for row in report.rows
        ]
        show(report_of("errors", rows), style, sys.stdout)
