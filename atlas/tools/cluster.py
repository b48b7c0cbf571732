"""Tasks on a Dask cluster. joblib's back end for Dask is not used: it waits for ever on a task that Dask gives up."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any, TypeVar

from atlas.tools.problems import AtlasError, InputError

Result = TypeVar("Result")

_SECONDS_TO_CONNECT, _SECONDS_FOR_A_WORKER = 10, 10
_TASKS_A_THREAD = 2
_KEPT = "All finished work is kept"


def run_on_cluster(address: str, tasks: Iterator[Callable[[], Result]]) -> Generator[Result, None, None]:
    """Yield each result as it comes. Workers may join and leave meanwhile."""
    with _client(address) as client:
        from distributed import KilledWorker, as_completed
        from distributed.comm import CommClosedError

        try:
            _await_worker(client, address)
            running = as_completed()

            def top_up() -> None:
                room = _TASKS_A_THREAD * max(1, sum(client.nthreads().values())) - running.count()
                running.update([client.submit(task, pure=False) for task in islice(tasks, max(0, room))])

            top_up()
            for future in running:
                yield future.result()
                top_up()
        except KilledWorker as error:
            raise AtlasError(
                f"--scheduler: the same work ended several workers, perhaps for lack of memory. {_KEPT}: "
                "give the workers more memory, and run the command again"
            ) from error
        except (CancelledError, OSError, RuntimeError) as error:
            if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
                raise
            raise AtlasError(
                f"--scheduler: the connection to {address} was lost. {_KEPT}: "
                "start the scheduler again, and run the command again"
            ) from error


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install it with  pip install distributed") from None
    try:
        return Client(address, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {address} ({error})") from None


def _await_worker(client: Any, address: str) -> None:
    """A cluster that grows on demand starts its first worker only for a task."""
    if not client.nthreads():
        try:
            client.submit(int, pure=False).result(timeout=_SECONDS_FOR_A_WORKER)
        except TimeoutError:
            raise AtlasError(
                f"--scheduler: no worker joined {address} within {_SECONDS_FOR_A_WORKER} s. Start one with  "
                f"dask worker {address}  or wait until your queue has done so, and run the command again"
            ) from None
