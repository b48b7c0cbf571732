"""`atlas init`: the files from which a user starts."""

import csv
import json
import logging
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument

from atlas.cli.options import (
    CodeName,
    Language,
    checked_language,
)
from atlas.tools.carried import CODE_SUFFIX, LANGUAGE_SUFFIX, names_file
from atlas.tools.files import check_output, write_whole
from atlas.tools.problems import InputError

_TEMPLATE = Path(__file__).parent.parent / "design" / "template.csv"
_LOADS_TEMPLATES = [_TEMPLATE.parent / "loads" / name for name in ("loads.csv", "sections.csv")]
_OTHER_TABLES = (".xls", ".xlsm", ".xlsb", ".ods", ".tsv", ".txt")

log = logging.getLogger("atlas")


def init(
    name: Annotated[
        str,
        Argument(
            help="A shipped config to copy, a name for a new config, NAME.csv or NAME.xlsx for a schedule, "
            "'loads' for a table of loads with its sections, 'annex' for a national annex, or a name such as "
            "fr.po for a language."
        ),
    ] = "atlas",
    code: CodeName = None,
    language: Language = None,
) -> None:
    """Write a commented config, a template of a schedule or of loads, an annex or a language, to start from."""
    if names_file(name, LANGUAGE_SUFFIX):
        _init_language(Path(name.strip()), code, language)
        return
    path = Path(f"{name}.csv" if name in ("schedule", "loads") else name)
    if path.suffix.lower() not in (".toml", ".csv", ".xlsx", *_OTHER_TABLES):
        path = Path(f"{name}.toml")
    suffix = path.suffix.lower()
    if suffix == ".toml" and path.stem.lower() == "annex":
        _init_annex(path, code, language)
        return
    if suffix != ".toml" and path.stem.lower() == "loads":
        _init_loads(path, code, language)
        return
    if suffix == ".toml":
        path, content = _config_to_copy(path, code, language)
    elif code is not None or language is not None:
        raise InputError(f"{path}: --code and --language go with a config; a schedule has the code in each row")
    else:
        content = _TEMPLATE.read_bytes()
    _check_new(path, *([".toml"] if suffix == ".toml" else [".xlsx", ".csv"]))
    if suffix == ".xlsx":
        path = _copy_as_workbook(_TEMPLATE, path, "schedule")
    else:
        write_whole(path, content)
    log.info(f"Wrote {path}. Edit it, and run:  atlas {'build' if suffix == '.toml' else 'design'} {path}")


def _check_new(path: Path, *suffixes: str) -> None:
    check_output("init", path, *suffixes)
    if path.exists():
        raise InputError(f"{path} exists already and is left as it is; choose another name")


def _init_loads(path: Path, code: str | None, language: str | None) -> None:
    if code is not None or language is not None:
        raise InputError(f"{path}: --code and --language go with a config; the sections have the code in each row")
    paths = [path, path.with_stem("sections")]
    for target in paths:
        _check_new(target, ".xlsx", ".csv")
    for template, target in zip(_LOADS_TEMPLATES, paths, strict=True):
        if target.suffix.lower() == ".xlsx":
            _copy_as_workbook(template, target, template.stem)
        else:
            write_whole(target, template.read_bytes())
    loads, sections = paths
    log.info(
        f"Wrote {loads} and {sections}. Edit them, and run:  atlas combine {loads} --sections {sections} --out "
        f"{path.with_stem('combinations')}"
    )


def _init_annex(path: Path, code: str | None, language: str | None) -> None:
    from atlas.mechanics.codes.editions import CODES
    from atlas.register.template import annex_template
    from atlas.tools.settings import named

    if language is not None:
        raise InputError(f"{path}: an annex serves all languages; leave out --language")
    text = annex_template(CODES[named("--code", code or "en-2004", CODES)], path.name)
    _check_new(path, CODE_SUFFIX)
    write_whole(path, text.encode())
    log.info(f"Wrote {path}. Edit it, and see what it gives:  atlas rules {path}")


def _init_language(path: Path, code: str | None, start: str | None) -> None:
    from babel import Locale

    from atlas.paper.catalogues import ENGLISH
    from atlas.paper.language_files import new_catalogue

    if code is not None:
        raise InputError(f"{path}: a language serves all codes; leave out --code")
    _check_new(path, LANGUAGE_SUFFIX)
    locale, text = new_catalogue(path, checked_language(start) or ENGLISH)
    write_whole(path, text.encode())
    name = Locale.parse(locale).english_name
    log.info(f"Wrote {path}, for {name}. Fill it in, and run:  atlas build sample --language {path}")


def _config_to_copy(path: Path, code: str | None, language: str | None) -> tuple[Path, bytes]:
    """The copy of a shipped config is named as its build would be, so that it does not pass for the original."""
    from atlas.pipeline.config import shipped, shipped_config

    original = path.stem if path.stem in shipped() else "quickstart"
    if code is None and language is None:
        return path, shipped()[original].read_bytes()
    config = shipped_config(original, code=code, language=language)
    text = config.text
    for option in (name.strip() for name in (code, language) if name and name.strip() in config.files):
        # The option's path starts at the working folder, and that in a config at the config.
        with suppress(ValueError):
            moved = option if Path(option).is_absolute() else Path(os.path.relpath(option, path.parent)).as_posix()
            old, new = (f"= {json.dumps(name, ensure_ascii=False)}" for name in (option, moved))
            text = text.replace(old, new)
    return path.with_stem(config.name) if path.stem == original else path, text.encode()


def _copy_as_workbook(source: Path, path: Path, sheet: str) -> Path:
    from atlas.tabular.output import Cell, Report, write_workbook

    def typed(text: str) -> Cell:
        return float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else text or None

    header, *rows = csv.reader(source.read_text("utf-8-sig").splitlines())
    return write_workbook([Report(sheet, header, [[typed(text) for text in row] for row in rows])], path)
