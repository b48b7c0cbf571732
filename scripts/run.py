"""Run a command in the project's own environment, which is made and filled on first use.

python scripts/run.py atlas build quickstart
python scripts/run.py pytest
"""

import os
import subprocess
import sys
import venv
from hashlib import sha256
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def environment() -> Path:
    """The folder of its programs. RC_ATLAS_VENV moves it from .venv."""
    folder = Path(os.environ.get("RC_ATLAS_VENV", ROOT / ".venv"))
    programs, stamp = folder / ("Scripts" if os.name == "nt" else "bin"), folder / "installed-from"
    wanted = sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if not stamp.is_file() or stamp.read_text() != wanted:
        print(f"Installing into {folder}. Only the first run does this.", file=sys.stderr)
        venv.create(folder, with_pip=True, symlinks=os.name != "nt")
        install = [str(programs / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*install, "--editable", ".[dev]"], cwd=ROOT, stdout=sys.stderr):
            sys.exit("The installation failed; pip says why above.")
        stamp.write_text(wanted)
    return programs


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("rc-atlas needs Python 3.11 or later.")
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        return subprocess.call([str(environment() / sys.argv[1]), *sys.argv[2:]])
    except FileNotFoundError:
        sys.exit(f"The environment has no command '{sys.argv[1]}'.")
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
