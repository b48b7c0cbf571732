"""The command that turns the force tables of a frame program into a schedule."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from atlas.cli.options import Format, OutFile, Sign, Style, TableOptions, given_keys
from atlas.cli.reading import deliver
from atlas.tools.problems import InputError


class Spread(StrEnum):
    even = "even"
    point = "point"


def import_forces(
    forces: Annotated[
        list[Path], Argument(help="The exported force tables of one model, as text or workbooks; * is any text.")
    ],
    sections: Annotated[
        Path | None, Option(help="A schedule without forces. It adds to the model's sections, or overrules them.")
    ] = None,
    code: Annotated[str | None, Option(help="The code, or your .toml file; by default en-2004.")] = None,
    settings: Annotated[
        list[str] | None,
        Option("--set", help="KEY=VALUE for all columns that --sections does not give it. May be repeated."),
    ] = None,
    material: Annotated[
        list[str] | None, Option(help="NAME=CONCRETE for a material of the model, as M30=C25/30. May be repeated.")
    ] = None,
    characteristic: Annotated[
        bool, Option("--characteristic", help="Write the load cases as a table for 'atlas combine'.")
    ] = False,
    category: Annotated[
        list[str] | None, Option(help="CASE=CATEGORY for load cases, as Live*=B; * is any text. May be repeated.")
    ] = None,
    reverse: Annotated[
        list[str] | None, Option(help="A load case that also acts in the opposite sense, as wind. May be repeated.")
    ] = None,
    case: Annotated[list[str] | None, Option(help="Take only this case; * is any text. May be repeated.")] = None,
    skip_case: Annotated[list[str] | None, Option(help="Leave this case out; * is any text. May be repeated.")] = None,
    quasi_permanent: Annotated[
        list[str] | None, Option(help="The case that gives the forces for creep; * is any text. May be repeated.")
    ] = None,
    skip_unlisted: Annotated[
        bool, Option("--skip-unlisted", help="Leave out the members that --sections lacks, such as beams.")
    ] = False,
    skip_member: Annotated[
        list[str] | None, Option(help="Leave this member out; * is any text. May be repeated.")
    ] = None,
    transverse_load: Annotated[
        Spread | None, Option(help="What to assume where a table of end forces hides a transverse load.")
    ] = None,
    compression: Annotated[
        Sign | None, Option(help="The table's sign of N in compression; by default that of its program.")
    ] = None,
    depth_along: Annotated[
        str | None, Option(help="The program's local axis along the depth h: y or z; 2 or 3.")
    ] = None,
    allow_imbalance: Annotated[
        bool, Option("--allow-imbalance", help="Take forces that fail the check of equilibrium.")
    ] = False,
    allow_turned: Annotated[
        bool, Option("--allow-turned", help="Take sections that are turned by 90° against those of the model.")
    ] = False,
    bound_envelopes: Annotated[
        bool, Option("--bound-envelopes", help="Design envelopes and spectra for the worst pairing of their extremes.")
    ] = False,
    out: OutFile = None,
    style: Format = Style.table,
    *,
    table_options: TableOptions,
) -> None:
    """Turn the force tables of ETABS, SAP2000, Robot, RFEM, RSTAB, SAF, FEM-Design, STAAD or Midas into a schedule."""
    from atlas.design.forces.categories import LoadChoice
    from atlas.design.forces.characteristic import loads_of
    from atlas.design.forces.choosing import CaseChoice, MemberChoice
    from atlas.design.forces.columns import columns_of
    from atlas.design.forces.importing import schedule_of
    from atlas.design.forces.sections import typed_sections
    from atlas.design.forces.statics import Trust
    from atlas.design.forces.stations import read_export
    from atlas.tools.files import check_output

    if characteristic and (quasi_permanent or bound_envelopes):
        raise InputError(
            "--quasi-permanent and --bound-envelopes are for combinations; remove them, or --characteristic"
        )
    if (category or reverse) and not characteristic:
        raise InputError("--category and --reverse are for load cases; add --characteristic")
    forces = [path for pattern in forces for path in _expanded(pattern, sections)]
    if out:
        if any(out.resolve() == path.resolve() for path in filter(None, (*forces, sections))):
            raise InputError(f"{out}: the schedule would overwrite this input; choose another name")
        check_output("--out", out, ".csv", ".xlsx")
    dialect = table_options.dialect
    typed = typed_sections(sections, given_keys({}, settings) | given_keys({"code": code}), dialect)
    members = MemberChoice(skip_member or (), skip_unlisted, _pairs("--material", material, "M30=C25/30"))
    loads = LoadChoice(_pairs("--category", category, "Live*=B"), tuple(reverse or ()))
    cases = CaseChoice(case or (), skip_case or (), quasi_permanent or ())
    trust = Trust(compression, depth_along, transverse_load, allow_imbalance, allow_turned, bound_envelopes)
    columns = columns_of(read_export(forces, dialect), typed, members, trust, out)
    deliver(
        loads_of(columns, cases, loads, trust) if characteristic else schedule_of(columns, cases, trust), out, style
    )


def _pairs(option: str, texts: list[str] | None, example: str) -> dict[str, str]:
    """A name may itself hold the sign =."""
    pairs = [(name.strip(), value.strip()) for name, _, value in (text.rpartition("=") for text in texts or ())]
    if not all(name and value for name, value in pairs):
        raise InputError(f'{option}: write a name and its meaning, as in {option} "{example}"')
    return dict(pairs)


def _expanded(pattern: Path, sections: Path | None) -> list[Path]:
    """The shells of Windows leave * and ? to the program. Excel's lock files and the sections hold no forces."""
    folder = Path(pattern.anchor)
    wildcards = re.sub(r"\*+", "*", str(pattern.relative_to(folder))).replace("[", "[[]")
    found = sorted(folder.glob(wildcards)) if {"*", "?"} & set(wildcards) else []
    if pattern in found:
        return [pattern]
    return [
        path for path in found if path.name[:2] != "~$" and path.resolve() != (sections and sections.resolve())
    ] or [pattern]
