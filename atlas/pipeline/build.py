"""All stages in one call."""

from pathlib import Path
from typing import NamedTuple

from atlas.pipeline.compute import compute, exclusive
from atlas.pipeline.config import load_config
from atlas.pipeline.publish import export_reports, render
from atlas.problems import InputError
from atlas.store.schema import STAGES
from atlas.sweep.workers import Workers


class Built(NamedTuple):
    store: Path
    pdfs: list[Path]
    reports: list[Path]


def default_folder(name: str) -> Path:
    return Path("output") / name


def build(
    config: str | Path, out: str | Path | None = None, *, jobs: int | None = None, scheduler: str | None = None
) -> Built:
    """Sweep, study the errors and render, as `atlas build` does. `config` is a TOML file or a shipped name."""
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs = {jobs}: it must be at least 1")
    loaded = load_config(config)
    folder = default_folder(loaded.name) if out is None else Path(out)
    store = folder / f"{loaded.name}.h5"
    with exclusive(folder):
        compute(loaded, store, STAGES, Workers(jobs, scheduler))
        reports = export_reports(store, folder)
        return Built(store, render(store, folder, Workers(jobs)), list(reports))
