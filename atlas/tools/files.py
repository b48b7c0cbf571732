"""Writing files so that a reader sees the old one or the new one, and never a part.

On Windows, virus scanners, indexers and OneDrive open each new file, which then cannot be renamed or removed for a
moment. So all renaming and removing goes through this module, which waits for them.
"""

import errno
import logging
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

from atlas.tools.problems import InputError

Result = TypeVar("Result")

_LONG_WAIT, _SHORT_WAIT = 15.0, 2.0
"""In seconds: where the command would otherwise end, and where it can go on in another way."""
_PAUSE = 0.05


class Draft:
    """Write to `path`. Afterwards, `final` is where the file went."""

    def __init__(self, target: Path) -> None:
        self.path = target.with_name(f".{target.name}.part")
        self.final = target


@contextmanager
def replacing(target: Path, *, or_beside: bool = False) -> Iterator[Draft]:
    """With `or_beside`, a target that another program holds open is left, and the file takes a name beside it."""
    draft = Draft(target)
    try:
        yield draft
        with _patiently(partial(draft.path.open, "rb+"), _LONG_WAIT) as file:
            os.fsync(file.fileno())
        draft.final = _move_or_beside(draft.path, target) if or_beside else move(draft.path, target)
    except OSError as error:
        # The user has never heard of the draft.
        if error.errno and str(error.filename or draft.path) == str(draft.path):
            raise OSError(error.errno, error.strerror, str(target)) from error
        raise
    finally:
        discard(draft.path)


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.path.write_bytes(content)


def move(source: Path, target: Path) -> Path:
    return _patiently(partial(source.replace, target), _LONG_WAIT)


def remove(path: Path) -> None:
    """Remove a file that must not stay, or raise."""
    _patiently(partial(path.unlink, missing_ok=True), _LONG_WAIT)


def discard(path: Path) -> None:
    """Try to remove a file or folder that does no harm if it stays."""
    with suppress(OSError):
        _patiently(partial(shutil.rmtree, path) if path.is_dir() else path.unlink, _SHORT_WAIT)


def _move_or_beside(source: Path, target: Path) -> Path:
    """A viewer holds its file until the user closes it, so the wait for the target is short."""
    try:
        return _patiently(partial(source.replace, target), _SHORT_WAIT)
    except OSError as error:
        if not _is_held(error):
            raise
    beside = move(source, free_name(target, "new"))
    # It may have been the source that was held.
    with suppress(OSError):
        return beside.replace(target)
    logging.getLogger("atlas").warning(
        f"{target} is open in another program, or protected, and stays as it was. Wrote {beside} instead."
    )
    return beside


def _patiently(action: Callable[[], Result], seconds: float) -> Result:
    # Loaded late, since a query that writes nothing cannot spare the time.
    from tenacity import Retrying, retry_if_exception, stop_after_delay, wait_fixed

    retrying = Retrying(
        retry=retry_if_exception(_is_held), stop=stop_after_delay(seconds), wait=wait_fixed(_PAUSE), reraise=True
    )
    return retrying(action)


def _is_held(error: BaseException) -> bool:
    return isinstance(error, PermissionError) or (isinstance(error, OSError) and error.errno == errno.EBUSY)


def check_output(option: str, path: Path, *suffixes: str) -> None:
    """Refuse, before any work, a path that `option` could not be written to. Leaves nothing behind.

    With `suffixes` it is a file with one of these endings, in a folder that exists. Without, it is a folder, which
    may still have to be made.
    """
    try:
        fault = _file_fault(path, suffixes) if suffixes else _folder_fault(path)
    except OSError as error:
        cure = "free some space" if is_full_disk(error) else "choose another name or folder"
        fault = f"it cannot be written ({error.strerror}); {cure}"
    if fault:
        raise InputError(f"{option} {path}: {fault}")


def is_full_disk(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT)


def _file_fault(path: Path, suffixes: tuple[str, ...]) -> str | None:
    if path.is_dir():
        return f"this is a folder; name a file, such as {path / f'results{suffixes[0]}'}"
    if path.suffix.lower() not in suffixes:
        return f"the name must end in {' or '.join(suffixes)}, as in {path.with_suffix(suffixes[0])}"
    if not path.parent.is_dir():
        return f"there is no folder {path.parent}; make it, or choose another"
    # As long as the draft's name, but another: Windows may keep a removed name taken while a scanner reads the file.
    _probe(Draft(path).path.with_suffix(".test"))
    return None


def _folder_fault(path: Path) -> str | None:
    existing = next((folder for folder in (path, *path.parents) if os.path.lexists(folder)), path)
    if not existing.is_dir():
        return f"{existing} is not a folder; choose another name"
    _probe(existing / f".{uuid4().hex}.test")
    return None


def _probe(path: Path) -> None:
    """Only an attempt tells: os.access knows neither the permissions of Windows nor those of a network drive."""
    path.touch()
    discard(path)


def free_name(path: Path, label: str) -> Path:
    names = (path.with_stem(f"{path.stem}-{label}{number if number > 1 else ''}") for number in count(1))
    return next(name for name in names if not name.exists())
