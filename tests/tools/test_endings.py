"""A full disk and Ctrl-C end a command with their own status, and without a traceback."""

import builtins
import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from atlas.__main__ import main
from tests.conftest import command

# A limit on the size of files makes a real write fail half-way, inside whichever library does it.
WITH_LITTLE_ROOM = """
import resource, sys
from atlas.__main__ import main
resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))
main()
"""


@pytest.mark.skipif(os.name == "nt", reason="uses a POSIX limit")
@pytest.mark.parametrize(
    "arguments",
    [
        "render STORE --out . --jobs 1",
        "chart STORE 1 --out page.pdf",
        "export STORE --out lines.csv",
        "init mine.toml",
        "info STORE --format csv",
    ],
)
def test_a_write_that_fails_half_way_leaves_nothing(small, tmp_path, arguments):
    (out := tmp_path / "out").mkdir()
    words = [small.store if word == "STORE" else word for word in arguments.split()]
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with (tmp_path / "results").open("w") as results:
        program = [sys.executable, "-B", "-c", WITH_LITTLE_ROOM, *words]
        ran = subprocess.run(program, cwd=out, env=buffered, stdout=results, stderr=subprocess.PIPE, text=True)
    assert ran.returncode == 2 and ran.stderr.endswith("run the command again. Finished work is kept.\n")
    assert "Traceback" not in ran.stderr and {path.name for path in out.rglob("*")} <= {".atlas", "lock"}


@pytest.mark.parametrize("step", ["touch", "write_bytes"])
@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EDQUOT])
def test_a_full_disk_and_a_full_quota_name_their_cure(tmp_path, monkeypatch, step, code):
    def full(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(Path, step, full)
    ran = command("init", tmp_path / "mine.toml")
    assert ran.status == 2 and "mine.toml" in ran.err and "free some space" in ran.err


def test_ctrl_c_while_the_program_loads_gives_its_status(monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    with pytest.raises(SystemExit) as ended, monkeypatch.context() as patch:
        patch.setattr(builtins, "__import__", interrupted)
        main()
    assert ended.value.code == 130


@pytest.mark.skipif(os.name != "nt", reason="only on Windows would Typer expand patterns")
def test_a_pattern_of_cases_is_not_matched_against_files(tmp_path, monkeypatch):
    examples = Path(__file__).parents[2] / "docs" / "examples"
    arguments = ["import", examples / "forces.csv", "--sections", examples / "sections.csv", "--quasi-permanent", "QP"]
    monkeypatch.chdir(tmp_path)
    alone = command(*arguments, "--case", "ULS*")
    Path("ULS1").mkdir()
    assert alone.status == 0 and command(*arguments, "--case", "ULS*") == alone
