"""Compile a shipped catalogue. The build of a wheel runs this file, so it imports nothing of the package."""

from io import BytesIO
from pathlib import Path


def compile_catalogue(source: Path) -> bytes:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    with source.open("rb") as file:
        write_mo(compiled, read_po(file, abort_invalid=True))
    return compiled.getvalue()
