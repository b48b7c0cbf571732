"""Shows that two checkouts of the project give the same results: record each, and then compare the records.

    python -m scripts.unchanged record CHECKOUT FOLDER [--only PART...] [--stores FOLDER]
    python -m scripts.unchanged compare BEFORE AFTER

A record has a folder for each part of unchanged_cases/parts.toml, with all that the part's commands print and write.
A checkout is reached only through its command line and its public API. The inputs are always those beside this script.
"""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import time
import tomllib
from pathlib import Path

from scripts.differences import compare

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "scripts" / "unchanged_cases"
INPUTS = {"cases": CASES, "data": ROOT / "tests" / "data", "examples": ROOT / "docs" / "examples"}
PARTS = tomllib.loads((CASES / "parts.toml").read_text("utf-8"))

# These lines of standard error tell of the machine: how long a step took, and whether the engine was compiled.
_PROGRESS = ("Compiling the engine.", "The compiled engine could not be saved")
_DURATION = ": done in "


def record(checkout: Path, folder: Path, part: str, stores: Path | None = None) -> None:
    """Records one part afresh. It gets its name only once it is whole, so a broken run leaves nothing to compare."""
    final, work = folder / part, folder / f".{part}"
    for old in (final, work):
        if old.exists():
            shutil.rmtree(old)
    work.mkdir(parents=True)
    if config := PARTS[part].get("config"):
        _make_books(checkout, work, config, stores / part if stores else None)
    if program := PARTS[part].get("program"):
        _python(checkout, work, [str(CASES / program), str(INPUTS["data"])], check=True)
    for name, command in PARTS[part].get("commands", {}).items():
        (work / f"{name}.txt").write_text(_transcript(checkout, work, command), "utf-8")
    work.rename(final)


def _make_books(checkout: Path, work: Path, config: str, earlier: Path | None) -> None:
    if earlier is None:
        _atlas(checkout, work, f"build {config} --out .", check=True)
        return
    (store,) = earlier.glob("*.h5")
    for path in (store, *earlier.glob(f"{store.stem}-*.csv")):
        shutil.copy(path, work)
    _atlas(checkout, work, f"render {store.name} --out .", check=True)


def _transcript(checkout: Path, work: Path, command: str) -> str:
    ran = _atlas(checkout, work, command)
    notes = [line for line in ran.stderr.splitlines() if not line.startswith(_PROGRESS) and _DURATION not in line]
    text = "\n".join([f"$ atlas {command}", f"exit status {ran.returncode}", ran.stdout, "standard error:", *notes, ""])
    for name, path in {"record": work, **INPUTS, "checkout": checkout}.items():
        text = text.replace(str(path), f"{{{name}}}")
    return text


def _atlas(checkout: Path, work: Path, command: str, check: bool = False) -> subprocess.CompletedProcess[str]:
    words = [str(Path(word.format(**INPUTS))) if "{" in word else word for word in shlex.split(command)]
    return _python(checkout, work, ["-m", "atlas", *words], check)


def _python(checkout: Path, work: Path, arguments: list[str], check: bool) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"PYTHONPATH": str(checkout), "PYTHONUTF8": "1", "COLUMNS": "120"}
    ran = subprocess.run([sys.executable, *arguments], cwd=work, env=environment, capture_output=True, encoding="utf-8")
    if check and ran.returncode:
        sys.exit(f"python {shlex.join(arguments)} failed:\n{ran.stderr}")
    return ran


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    actions = parser.add_subparsers(dest="action", required=True)
    recording = actions.add_parser("record", help="run the parts on a checkout")
    recording.add_argument("checkout", type=Path)
    recording.add_argument("folder", type=Path)
    recording.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, metavar="PART", help=", ".join(PARTS))
    recording.add_argument("--stores", type=Path, help="an earlier record, whose stores and reports replace the builds")
    comparing = actions.add_parser("compare", help="compare the parts that the second record has")
    comparing.add_argument("before", type=Path)
    comparing.add_argument("after", type=Path)
    options = parser.parse_args(arguments)

    if options.action == "compare":
        return 0 if compare(options.before, options.after) else 1
    # Without this check, Python would silently take the installed package.
    if not (options.checkout / "atlas" / "__main__.py").is_file():
        parser.error(f"{options.checkout} is no checkout of the project")
    if options.stores and options.stores.resolve() == options.folder.resolve():
        parser.error("--stores must be another record than the one to write")
    for part in options.only:
        start = time.perf_counter()
        record(options.checkout.resolve(), options.folder.resolve(), part, options.stores)
        print(f"{part}: recorded in {time.perf_counter() - start:.0f} s", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
