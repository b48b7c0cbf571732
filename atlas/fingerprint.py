"""Hashes of source code, which keep compiled kernels and stored results from going stale."""

from functools import cache
from hashlib import sha256
from pathlib import Path

PACKAGE = Path(__file__).parent
ENGINE_SOURCES = ("compiler.py", "materials", "section", "member")


@cache
def source_hash(*names: str) -> str:
    """One hash of files and folders of the package, the same with any line endings."""
    digest = sha256()
    for name in names:
        place = PACKAGE / name
        for path in sorted(place.rglob("*.py"), key=Path.as_posix) if place.is_dir() else [place]:
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
