"""All stages in one call."""

from pathlib import Path
from typing import NamedTuple

from atlas.paper.charts.fonts import find_font
from atlas.pipeline.compute import compute, exclusive, store_path
from atlas.pipeline.config import Config, load_config
from atlas.pipeline.publish import export_reports, render
from atlas.pipeline.store.reader import Store
from atlas.pipeline.store.schema import STAGES
from atlas.tabular.output import Report
from atlas.tools.problems import InputError
from atlas.tools.workers import Workers


class Built(NamedTuple):
    store: Path
    pdfs: list[Path]
    reports: list[Path]


def build(
    config: str | Path,
    out: str | Path | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    code: str | None = None,
    language: str | Path | None = None,
) -> Built:
    """Sweep, study the errors and render, as `atlas build` does. `config` is a TOML file or a shipped name."""
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs = {jobs}: it must be at least 1")
    loaded = load_config(config, code=code, language=language)
    return run_stages(loaded, None if out is None else Path(out), jobs, scheduler)[0]


def run_stages(
    config: Config, out: Path | None, jobs: int | None, scheduler: str | None
) -> tuple[Built, dict[Path, Report]]:
    if config.edition.font:
        find_font(config.edition.font)
    path = store_path(config.name, out)
    with exclusive(path.parent):
        path = compute(config.plan(), path, STAGES, Workers(jobs, scheduler))
        with Store(path) as store:
            reports = export_reports(store, config.books, config.edition.locale, path.parent)
            pdfs = render(store, config.books, config.edition, path.parent, Workers(jobs))
    return Built(path, pdfs, list(reports)), reports
