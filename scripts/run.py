"""Run a command in the project's own environment, which is made on first use and repaired when it is broken.

python scripts/run.py atlas build sample        installs what a user needs
python scripts/run.py pytest                    adds the development tools
"""

from __future__ import annotations

import json
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import venv
from hashlib import sha256
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
OLDEST, NEWEST = (3, 11), (3, 14)
"""The versions of Python, as in requires-python of pyproject.toml."""

_LIST_PARTS = """
import os, sys, sysconfig
print(sys.version_info[:2], ascii(sys.prefix))
for folder in "purelib", "scripts":
    for name in os.listdir(sysconfig.get_path(folder)):
        if not name.endswith(("-info", "__pycache__")):
            print(folder, ascii(name))
"""


class Environment:
    def __init__(self, folder: Path) -> None:
        self.folder, self.programs = folder, folder / ("Scripts" if os.name == "nt" else "bin")
        self._stamp = folder / "installed-from"

    def provide(self, extras: set[str]) -> None:
        source = sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
        record, parts = self._record(), self._parts()
        installed = set(record.get("extras", ()))
        if not parts or not parts >= set(record.get("parts", ())):
            self._create()
        elif record.get("source") == source and extras <= installed:
            return
        self._install(sorted(extras | installed))
        record = {"source": source, "extras": sorted(extras | installed), "parts": sorted(self._parts())}
        self._stamp.write_text(json.dumps(record))

    def _record(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._stamp.read_text()))
        except (OSError, ValueError, TypeError):
            return {}

    def _parts(self) -> set[str]:
        """Its Python, its place, its packages and its programs. Nothing if its Python does not start."""
        try:
            listing = [str(self.programs / "python"), "-I", "-c", _LIST_PARTS]
            return set(subprocess.check_output(listing, stderr=subprocess.DEVNULL, text=True).splitlines())
        except (OSError, subprocess.CalledProcessError):
            return set()

    def _create(self) -> None:
        if self._stamp.is_file():
            print(f"The environment in {self.folder} is broken, and is being made again.", file=sys.stderr)
        # RC_ATLAS_VENV may name any folder, so nothing is removed but an environment's own subfolders.
        folders = [path for path in (self.programs, self.folder / "lib") if path.exists()]
        if folders and not (self._stamp.is_file() or (self.folder / "pyvenv.cfg").is_file()):
            sys.exit(f"{folders[0]} belongs to something else. Name another folder in RC_ATLAS_VENV.")
        try:
            for path in folders:
                shutil.rmtree(path)
            venv.create(self.folder, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(
                f"No environment can be made in {self.folder} ({error}). Delete that folder, or name another in "
                "RC_ATLAS_VENV. On Debian and Ubuntu, install the package python3-venv."
            )

    def _install(self, extras: list[str]) -> None:
        print(f"Installing into {self.folder}. Later runs skip this.", file=sys.stderr)
        pip = [str(self.programs / "python"), "-m", "pip", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*pip, "--version"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
            self._create()
        project = f".[{','.join(extras)}]" if extras else "."
        # An older wheel is better than a newer source archive, which would need compilers.
        if subprocess.call([*pip, "install", "--prefer-binary", "--editable", project], cwd=ROOT, stdout=sys.stderr):
            sys.exit("The installation failed; pip says why above.")
        self._spell_path_in_ascii()

    def _spell_path_in_ascii(self) -> None:
        """pip notes the project's folder in UTF-8, which Python 3.11 on Windows misreads if the path has an ü."""
        for pattern in ("Lib/site-packages/*rc_atlas.pth", "lib/*/site-packages/*rc_atlas.pth"):
            for note in self.folder.glob(pattern):
                note.write_text(f"import sys; sys.path.append({str(ROOT)!a})\n")


def extras_for(command: list[str]) -> set[str]:
    if command[0] not in ("atlas", "pip"):
        return {"dev"}
    return {"dask"} if any(word.startswith("--scheduler") for word in command) else set()


def refusal(python: tuple[int, int], built_for: str, machine: str) -> str | None:
    """Why the packages that rc-atlas needs have no wheels here. pip would try to compile them, and fail after minutes.

    `built_for` tells of Python and `machine` of the processor, on which an emulated Python may run.
    """
    is_intel_mac = built_for.startswith("macosx") and machine == "x86_64"
    newest = (3, 13) if is_intel_mac else NEWEST
    if not OLDEST <= python <= newest:
        return (
            f"rc-atlas needs Python {_dotted(OLDEST)} to {_dotted(newest)}{' on an Intel Mac' * is_intel_mac}, and "
            f"this is {_dotted(python)}. Install Python {_dotted(newest)} beside it, and run the command with that."
        )
    if built_for in ("win32", "win-arm64"):
        return (
            "On Windows, rc-atlas needs Python for x64, which python.org calls the 64-bit installer, and this one "
            f"is for {'ARM' if built_for == 'win-arm64' else '32 bits'}. Install that, and run the command with it."
        )
    if built_for.startswith("linux") and (machine not in ("x86_64", "aarch64") or platform.libc_ver()[0] != "glibc"):
        return "On Linux, rc-atlas needs x86-64 or ARM64, and glibc, which Debian has and Alpine lacks."
    return None


def _dotted(version: tuple[int, int]) -> str:
    return f"{version[0]}.{version[1]}"


def main(command: list[str]) -> int:
    if reason := refusal(sys.version_info[:2], sysconfig.get_platform(), platform.machine()):
        sys.exit(reason)
    if not command:
        sys.exit(__doc__)
    environment = Environment(Path(os.environ.get("RC_ATLAS_VENV", ROOT / ".venv")).resolve())
    try:
        environment.provide(extras_for(command))
        return subprocess.call([str(environment.programs / command[0]), *command[1:]])
    except FileNotFoundError:
        sys.exit(f"The environment has no command '{command[0]}'.")
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
