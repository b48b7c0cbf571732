"""`atlas query --schedule` as a function, for scripts."""

from pathlib import Path

from atlas.cli.looking_up import Lookup, look_up
from atlas.cli.options import Sign
from atlas.pipeline.store.reader import Store
from atlas.tabular.fields import Dialect
from atlas.tabular.output import Cell, Report
from atlas.tabular.rows import Schedule, answered
from atlas.tools.settings import named


def query(
    store: str | Path,
    schedule: Schedule,
    *,
    book: str | None = None,
    paper: bool = False,
    compression: str | None = None,
) -> list[dict[str, Cell]]:
    """The steel of real columns, read from an atlas. `schedule` is a file, or its rows by their headers."""
    sign = None if compression is None else Sign(named("compression", compression, Sign))

    def read(path: Path, dialect: Dialect) -> Report:
        with Store(Path(store)) as opened:
            return look_up(opened, book, Lookup(path, paper, compression=sign), dialect)

    return answered(schedule, read)
