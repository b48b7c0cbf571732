"""The command for the deflection of real members."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from atlas.cli.options import (
    Format,
    Language,
    OutFile,
    Settings,
    Style,
    TableOptions,
    Text,
    checked_language,
    given_keys,
    measure,
    warn,
)
from atlas.cli.reading import deliver
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.tabular.records import Dialect, Table


_NEXT_SPAN = re.compile(r"(?<![\d.][eE])\+")


def deflection(
    members: Annotated[Path | None, Argument(help="A CSV, xlsx or ods table. Leave it out for one member.")] = None,
    concrete: Text = None,
    method: Annotated[str | None, Option(help="strohbusch, the default, or en-1992.")] = None,
    system: Annotated[
        str | None, Option(help="simple, continuous, end, inner, cantilever, one-spring or two-springs.")
    ] = None,
    span: Annotated[str | None, measure("5m+6m is a continuous member; loads and steel may be listed so too.")] = None,
    h: Annotated[str | None, measure("Leave it out to get the required depth.")] = None,
    b: Annotated[str | None, measure("Leave it out for a metre of a slab.")] = None,
    d1: Annotated[str | None, measure("From the face to the axis of the bars.")] = None,
    as1: Annotated[str | None, measure("By default what strength requires.")] = None,
    g: Annotated[str | None, measure("In kN/m, without the member's own weight.")] = None,
    q: Annotated[str | None, measure("In kN/m.")] = None,
    finishes: Annotated[str | None, measure("Like g, in kN/m2.")] = None,
    imposed: Annotated[str | None, measure("Like q, in kN/m2.")] = None,
    psi2: Text = None,
    rh: Annotated[str | None, Option(help="The humidity in per cent; or give --phi and --eps-cs.")] = None,
    phi: Text = None,
    eps_cs: Annotated[str | None, Option(help="In per mille, negative.")] = None,
    limit: Annotated[str | None, Option(help="The span over the allowed deflection; by default 250.")] = None,
    code: Annotated[str | None, Option(help="The code or .toml file whose modulus and creep are taken.")] = None,
    settings: Settings = None,
    out: OutFile = None,
    language: Language = None,
    style: Format = Style.table,
    *,
    reading: TableOptions,
) -> None:
    """Compute the long-term deflection, or the required depth, of a slab or beam."""
    from atlas.design.beams.table import FIELDS, MOST_ROWS, checked_members
    from atlas.tabular.records import read_table

    flags = {"concrete": concrete, "system": system, "span": span, "h": h, "b": b, "d1": d1, "as1": as1, "g": g, "q": q}
    flags |= {"finishes": finishes, "imposed": imposed, "psi2": psi2, "rh": rh, "phi": phi, "eps_cs": eps_cs}
    given = given_keys(flags | {"limit": limit, "method": method, "code": code}, settings)
    if bool(given) == bool(members):
        raise InputError("give either a table, or one member by options; 'atlas deflection --help' lists them")
    if members and out and out.resolve() == members.resolve():
        raise InputError(f"{members}: the results would overwrite the table; choose another name")
    dialect, language = reading.dialect, checked_language(language)
    table = read_table(members, FIELDS, dialect, MOST_ROWS) if members else _table_of(given, dialect)
    report, failures = checked_members(table)
    deliver(report, out, style, language)
    if failures:
        warn(failures)
        raise Exit(1)


def _table_of(given: dict[str, str], dialect: "Dialect") -> "Table":
    """A row for each span. Values that differ are joined by '+', and an empty one is left out."""
    from atlas.design.beams.table import FIELDS
    from atlas.tabular.records import Table, table_of_options

    if (count := len(_NEXT_SPAN.split(given.get("span", "").lstrip("+")))) == 1:
        return table_of_options(given, FIELDS, dialect)
    if given.setdefault("system", "continuous").lower() != "continuous":
        raise InputError("several spans make a continuous member: remove --system")
    lists = {key: [value] if key == "member" else _NEXT_SPAN.split(value) for key, value in given.items()}
    if uneven := [key for key, values in lists.items() if len(values) not in (1, count)]:
        raise InputError(f"give {uneven[0]} once, or {count} times joined by '+': once for each span")
    rows = ({key: value for key, values in lists.items() if (value := values[at % len(values)])} for at in range(count))
    tables = [table_of_options(row, FIELDS, dialect) for row in rows]
    records = [record for table in tables for record in table.records]
    return Table(tables[0].keys, records, [fault for table in tables for fault in table.faults])
