"""The options that several commands share."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from enum import StrEnum
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.tabular.fields import Dialect


_MOST_WARNINGS = 50


class Style(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


class Mark(StrEnum):
    point = "point"
    comma = "comma"


class Sign(StrEnum):
    negative = "negative"
    positive = "positive"


Config = Annotated[
    str,
    Argument(help="A TOML file, or a shipped config, such as sample, en-2004, aci-318, catalogue or beams."),
]
StorePath = Annotated[Path, Argument(help="The .h5 file that 'atlas build' wrote.")]
Folder = Annotated[Path | None, Option("--out", help="The folder for the results.")]
Jobs = Annotated[int | None, Option(min=1, help="The number of workers; by default one a core.")]
DryRun = Annotated[bool, Option("--dry-run", help="Only print the pages, points, size and rough time.")]
Format = Annotated[Style, Option("--format", help="How results are printed.")]
BookName = Annotated[str | None, Option("--book", help="Which book, if there are several.")]
Language = Annotated[str | None, Option(help="en, de, or a .po file; 'atlas init fr.po' writes one to fill in.")]
CodeName = Annotated[str | None, Option("--code", help="Another code than the config has, or your .toml file.")]
Paper = Annotated[str | None, Option(help="A4 or Letter.")]
Number = Annotated[float | None, Option()]
Text = Annotated[str | None, Option()]
OutFile = Annotated[Path | None, Option("--out", help="Write to this .csv or .xlsx file instead.")]
Measure = Annotated[str | None, Option(metavar="VALUE+UNIT")]
Settings = Annotated[list[str] | None, Option("--set", help="Any other key, as KEY=VALUE. May be repeated.")]


@dataclass(frozen=True)
class Run:
    """The options of the commands that compute a store."""

    out: Folder = None
    jobs: Jobs = None
    scheduler: Annotated[str | None, Option(help="Compute on the Dask cluster with this address.")] = None
    style: Format = Style.table


@dataclass(frozen=True)
class TableOptions:
    """The options of the commands that read a user's table."""

    decimal: Annotated[Mark | None, Option(help="The table's decimal mark, where it does not show it.")] = None
    sheet: Annotated[str | None, Option(help="Which sheet of a workbook.")] = None
    ignore: Annotated[list[str] | None, Option(help="A column of the table to skip. May be repeated.")] = None
    encoding: Annotated[
        str | None, Option(help="The encoding of a CSV file, such as cp1250, if it is guessed wrongly.")
    ] = None

    @property
    def dialect(self) -> "Dialect":
        from atlas.tabular.fields import Dialect

        mark = {None: None, Mark.point: ".", Mark.comma: ","}[self.decimal]
        return Dialect(mark, self.sheet, self.ignore or (), self.encoding)


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Typer has no groups of options. This shows it the fields of each dataclass among a command's parameters."""
    groups: dict[str, Any] = {}
    shown: list[Parameter] = []
    for name, parameter in signature(command).parameters.items():
        if is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            shown += signature(groups[name]).parameters.values()
        else:
            shown.append(parameter)

    @wraps(command)
    def run(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{key: values.pop(key) for key in signature(group).parameters})
        command(**values)

    flat = Signature([parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in shown])
    run.__signature__ = flat  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in shown}
    return run


def checked_language(language: str | None) -> str | None:
    """A file is read here, and so refused before any work."""
    from atlas.paper.language_files import language_option

    return language_option(language) if language else None


def measure(meaning: str) -> Any:
    return Option(metavar="VALUE+UNIT", help=meaning)


def given_keys(flags: dict[str, Any], settings: list[str] | None = None) -> dict[str, Any]:
    """The flags that were given, and then the pairs of --set."""
    if bad := [setting for setting in settings or () if "=" not in setting]:
        raise InputError(f"--set {bad[0]}: write KEY=VALUE")
    pairs = {key.strip(): value.strip() for key, _, value in (setting.partition("=") for setting in settings or ())}
    return {key: value for key, value in flags.items() if value is not None} | pairs


def warn(lines: list[str]) -> None:
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS:] = [f"and {len(lines) - _MOST_WARNINGS} more; the results have them all"]
    if lines:
        logging.getLogger("atlas").warning("\n".join(lines))
