"""The command `atlas`. Each command imports what it needs when it runs, so that --help and queries start fast."""

import io
import logging
import os
import sys
from contextlib import suppress
from typing import Annotated

import typer

from atlas.cli import building, combining, deflecting, designing, importing, reading, rules, slabs, starting
from atlas.cli.options import with_groups
from atlas.tools.collecting import collect_seldom
from atlas.tools.files import is_full_disk
from atlas.tools.problems import AtlasError, ConvergenceError
from atlas.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

for command in (
    *(building.build, building.sweep, building.errors, building.render, building.site, building.steps, starting.init),
    *(reading.info, reading.query, reading.export, reading.chart, designing.capacity, designing.design),
    *(combining.combine, deflecting.deflection, slabs.slab, rules.rules, rules.sign),
):
    app.command()(with_groups(command))
app.command("import")(with_groups(importing.import_forces))


def _print_version(asked: bool) -> None:
    if asked:
        print(f"rc-atlas {__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """Printed design-chart atlases for reinforced concrete. Start with:  atlas build sample"""


def run() -> None:
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a redirected stream in its old code page, which lacks most names.
            stream.reconfigure(encoding="utf-8", errors="replace")
    log = logging.getLogger("atlas")
    log.handlers, log.propagate = [logging.StreamHandler(sys.stderr)], False
    log.setLevel(logging.INFO)
    try:
        _run_command()
    except AtlasError as error:
        log.error(str(error))
        sys.exit(1 if isinstance(error, ConvergenceError) else 2)
    except OSError as error:
        cure = "free some space" if is_full_disk(error) else "check the path and its permissions, close it elsewhere"
        reason = os.strerror(error.errno) if error.errno else str(error)
        log.error(
            f"{error.filename or 'Writing failed'}: {reason}; {cure}, and run the command again. Finished work is kept."
        )
        sys.exit(2)


def _run_command() -> None:
    try:
        # On Windows, Typer would match each * against the folder's files, even that of --case "ULS*".
        app(prog_name="atlas", windows_expand_args=False)
    finally:
        _flush_results()


def _flush_results() -> None:
    """Left to Python's exit, results that do not fit on the disk would end in a message of its own and status 120."""
    try:
        sys.stdout.flush()
    except OSError as error:
        # Closing drops the rest, so that Python does not try again.
        with suppress(OSError):
            sys.stdout.close()
        # A reader such as `head` may leave early.
        if not isinstance(error, BrokenPipeError):
            raise
