"""The command that turns characteristic load cases into a schedule."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from atlas.cli.options import Format, OutFile, Sign, Style, TableOptions, given_keys
from atlas.cli.reading import deliver
from atlas.tools.problems import InputError


class Rule(StrEnum):
    single = "6.10"
    double = "6.10ab"


def combine(
    loads: Annotated[Path, Argument(help="One row for each load case of a column, or a take-down with Gk and Qk.")],
    sections: Annotated[
        Path | None, Option(help="A schedule without forces, unless the table of loads has the sections too.")
    ] = None,
    rule: Annotated[Rule | None, Option(help="The equation of EN 1990; by default 6.10.")] = None,
    code: Annotated[str | None, Option(help="The code or .toml file, for the sections that name none.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", help="KEY=VALUE for the sections that lack it. May be repeated.")
    ] = None,
    imposed: Annotated[
        str | None, Option(metavar="A-H", help="The category of the imposed loads that name none, such as Qk.")
    ] = None,
    compression: Annotated[Sign | None, Option(help="The sign of N in compression, in the table of loads.")] = None,
    fire: Annotated[
        bool | None, Option("--fire/--no-fire", help="Add the combinations for fire; by default where 'fire' is given.")
    ] = None,
    half_live: Annotated[
        bool, Option("--half-live", help="ACI 318: take 0.5 L in place of 1.0 L, where 5.3.3 allows it.")
    ] = False,
    service_wind: Annotated[
        bool, Option("--service-wind", help="ACI 318: the wind is at service level, and is multiplied by 1.6.")
    ] = False,
    sections_sheet: Annotated[str | None, Option(help="Which sheet of a workbook has the sections.")] = None,
    out: OutFile = None,
    style: Format = Style.table,
    *,
    table_options: TableOptions,
) -> None:
    """Turn characteristic load cases into a schedule of all their combinations, by EN 1990 or ACI 318."""
    from atlas.design.loads.columns import SectionSources
    from atlas.design.loads.combining import Readings, schedule_of
    from atlas.design.loads.rules import Choices
    from atlas.design.loads.table import read_loads
    from atlas.tools.files import check_output

    if out:
        if any(path and out.resolve() == path.resolve() for path in (loads, sections)):
            raise InputError(f"{out}: the schedule would overwrite this input; choose another name")
        check_output("--out", out, ".csv", ".xlsx")
    dialect = table_options.dialect
    sources = SectionSources(
        sections or (loads if sections_sheet else None),
        dialect._replace(sheet=sections_sheet),
        given_keys({}, settings),
        code,
    )
    choices = Choices(rule, fire, half_live, service_wind)
    deliver(schedule_of(read_loads(loads, dialect), sources, Readings(compression, imposed), choices, out), out, style)
