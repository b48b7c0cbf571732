"""The stages that compute: run the missing blocks of a plan, and publish the store."""

import gc
import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from atlas.pipeline.store.reader import Store
from atlas.pipeline.store.schema import Plan, blocks_of
from atlas.pipeline.store.source import DamagedStoreError
from atlas.pipeline.store.writer import write_store
from atlas.pipeline.sweep import runner
from atlas.pipeline.sweep.blocks import Block
from atlas.pipeline.sweep.results import Results
from atlas.tools.arrays import Arrays
from atlas.tools.files import check_output, discard, free_name, move, replacing
from atlas.tools.problems import StoreError
from atlas.tools.progress import duration, progress
from atlas.tools.workers import Workers, run_apart

_WORK = ".atlas"
_BYTES_A_POINT = 5
_SECONDS_A_PAGE, _MEGABYTES_A_PAGE = 0.45, 0.08
_LONG_BUILD = 20
"""In seconds of work."""
_LABELS = {"sweep": "Sweep", "errors": "Error study"}

log = logging.getLogger("atlas")


class Estimate(NamedTuple):
    book: str
    pages: int
    blocks: int
    blocks_to_compute: int
    points: int
    megabytes: float
    seconds: float


def store_path(name: str, out: Path | None) -> Path:
    return (out or Path("output") / name) / f"{name}.h5"


def estimate(plan: Plan, folder: Path, workers: Workers) -> list[Estimate]:
    """What a build would do. Writes nothing."""
    with ExitStack() as stores:
        results = Results(_checkpoints(plan.name, folder), _earlier_blocks(folder, stores))
        estimates = []
        for book in plan.books:
            blocks = blocks_of([book])
            missing = runner.missing(blocks, results)
            stored = sum(block.points for table in book.tables if table.stage == "sweep" for block in table.blocks)
            seconds = (sum(block.seconds for block in missing) + book.pages * _SECONDS_A_PAGE) / workers.size
            points = sum(block.points for block in blocks)
            megabytes = _BYTES_A_POINT * stored / 1e6 + _MEGABYTES_A_PAGE * book.pages
            estimates.append(
                Estimate(book.name, book.pages, len(blocks), len(missing), points, round(megabytes, 1), round(seconds))
            )
        return estimates


@contextmanager
def exclusive(folder: Path) -> Iterator[None]:
    """Hold the folder against other builds. The system frees the lock if the process dies."""
    check_output("--out", folder)
    (folder / _WORK).mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / _WORK / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        log.info(f"Waiting for another build into {folder} to end.")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def compute(plan: Plan, target: Path, stages: Sequence[str], workers: Workers) -> Path:
    """Bring the store at `target` up to date, in one step after the last block.

    Returns its path, which lies beside a target that cannot be replaced.
    """
    _make_way(target)
    checkpoints = _checkpoints(plan.name, target.parent)
    with replacing(target, or_beside=True) as draft, ExitStack() as stores:
        results = Results(checkpoints, _earlier_blocks(target.parent, stores))
        for stage in stages:
            blocks = blocks_of(plan.books, [stage])
            missing = runner.missing(blocks, results)
            log.info(f"{_LABELS[stage]}: {len(missing)} of {len(blocks)} blocks to compute.")
            if missing:
                _run(plan, missing, results, workers, _LABELS[stage])
        write_store(draft.path, plan, results)
    discard(checkpoints)
    return draft.final


def _run(plan: Plan, blocks: list[Block], results: Results, workers: Workers, label: str) -> None:
    seconds = sum(block.seconds for block in blocks)
    if not workers.scheduler:
        # The compiler keeps its memory for good. A long build starts a process for it, and has that room for its pages.
        is_apart = seconds > _LONG_BUILD and workers.size > 1
        for warm_up in dict.fromkeys(book.warm_up for book in plan.books):
            if is_apart:
                run_apart(warm_up)
            else:
                warm_up()
    if seconds > 120:
        log.info(f"{label}: roughly {duration(seconds / workers.size)}. Ctrl-C stops it; the next run goes on.")
    with progress(label, seconds) as advance:
        runner.compute(blocks, results, workers, advance)
    # A lone block runs in this process, and its caches hold large arrays in cycles. The next stage needs that memory.
    gc.collect()


def _checkpoints(name: str, folder: Path) -> Path:
    return folder / _WORK / f"{name}-blocks"


def _make_way(target: Path) -> None:
    """Set a damaged store aside. A foreign, newer or unreadable file is refused, and stays as it is."""
    if target.exists():
        try:
            with Store(target) as store:
                store.loaders()
        except DamagedStoreError:
            kept = move(target, free_name(target.with_suffix(".h5-damaged"), "old"))
            log.warning(f"{target} was damaged. It is kept as {kept.name}, and is being built again.")
        except StoreError as error:
            raise StoreError(f"{error}. It is left untouched; move it, or choose another --out") from None


def _earlier_blocks(folder: Path, stores: ExitStack) -> dict[str, Callable[[], Arrays]]:
    loaders: dict[str, Callable[[], Arrays]] = {}
    for path in sorted(folder.glob("*.h5")):
        try:
            loaders |= stores.enter_context(Store(path)).loaders()
        except (StoreError, OSError):
            continue
    return loaders
