"""Writing files so that a reader sees the old one or the new one, and never a part."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path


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
        with draft.path.open("rb+") as file:
            os.fsync(file.fileno())
        try:
            draft.path.replace(target)
        except PermissionError:
            if not or_beside:
                raise
            draft.final = draft.path.replace(free_name(target, "new"))
            logging.getLogger("atlas").warning(f"{target} is open in another program. Wrote {draft.final} instead.")
    finally:
        draft.path.unlink(missing_ok=True)


def free_name(path: Path, label: str) -> Path:
    names = (path.with_stem(f"{path.stem}-{label}{number if number > 1 else ''}") for number in count(1))
    return next(name for name in names if not name.exists())
