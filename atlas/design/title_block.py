"""Who answers for a set of sheets or drawings."""

from pathlib import Path
from typing import NamedTuple


class TitleBlock(NamedTuple):
    project: str = ""
    office: str = ""
    author: str = ""
    date: str = ""
    logo: Path | None = None
    first_page: int = 1
