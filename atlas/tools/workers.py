"""The processes that do the work: this machine's cores, or a Dask cluster."""

import logging
import os
import signal
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing, suppress
from functools import partial
from threading import Thread
from typing import NamedTuple, TypeVar

import psutil
from joblib import Parallel, cpu_count, delayed, parallel_config
from joblib.externals.loky import ProcessPoolExecutor

from atlas.tools.cluster import run_on_cluster
from atlas.tools.collecting import collect_seldom
from atlas.tools.problems import AtlasError

Name = TypeVar("Name")
Result = TypeVar("Result")

_TRIES = 3


class Workers(NamedTuple):
    jobs: int | None = None
    """None means all cores."""
    scheduler: str | None = None

    @property
    def size(self) -> int:
        return self.jobs or cpu_count()

    def run(
        self, names: Iterable[Name], task_of: Callable[[Name], Callable[[], Result]]
    ) -> Iterator[tuple[Name, Result]]:
        """Yield each name with its task's result as it comes. Tasks are made only when a worker is near."""
        waiting = dict(enumerate(names))
        for _ in range(_TRIES):
            if not waiting:
                return
            tasks = (partial(_numbered, number, task_of(name)) for number, name in list(waiting.items()))
            results = run_on_cluster(self.scheduler, tasks) if self.scheduler else self._run_here(tasks, len(waiting))
            try:
                with closing(results):
                    for number, result in results:
                        yield waiting.pop(number), result
            except BrokenExecutor:
                logging.getLogger("atlas").warning("A worker died. Its work is being done again.")
        if waiting:
            raise AtlasError(
                f"workers died {_TRIES} times, perhaps for lack of memory. All finished work is kept: "
                "run the command again with fewer --jobs"
            )

    def _run_here(self, tasks: Iterator[Callable[[], Result]], count: int) -> Generator[Result, None, None]:
        start = {"initializer": _start_worker, "initargs": (os.getpid(),)}
        with parallel_config(backend="loky", n_jobs=self.size if count > 1 else 1, max_nbytes=None, **start):
            yield from Parallel(return_as="generator_unordered", batch_size=1)(delayed(task)() for task in tasks)


def run_apart(task: Callable[[], None]) -> None:
    """In a process that ends with it, and so gives back its memory. Its notes go to standard error."""
    with ProcessPoolExecutor(1, initializer=_start_worker, initargs=(os.getpid(),)) as executor:
        executor.submit(_with_notes, task, logging.getLogger("atlas").getEffectiveLevel()).result()


def _with_notes(task: Callable[[], None], level: int) -> None:
    logging.basicConfig(format="%(message)s")
    logging.getLogger("atlas").setLevel(level)
    task()


def _numbered(number: int, task: Callable[[], Result]) -> tuple[int, Result]:
    return number, task()


def _start_worker(build: int) -> None:
    # Ctrl-C reaches every process. The build ends its workers, which would each print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    _end_with(build)


def _end_with(build: int) -> None:
    """A local worker would outlive a killed build by minutes. On Windows, os.getppid does not show the build's end."""

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(build)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        os._exit(1)

    Thread(target=watch, daemon=True).start()
