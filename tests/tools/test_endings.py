"""A full disk and Ctrl-C end a command with their own status, and without a traceback."""

import builtins
import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from atlas.__main__ import main
from tests.conftest import command

# A limit on the size of files makes a real write fail half-way, inside whichever library does it.
WITH_LITTLE_ROOM = """
import json, resource, sys
from atlas.__main__ import main
resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))
for sys.argv[1:] in json.loads(sys.argv[1]):
    try:
        main()
    except SystemExit as ended:
        print("status", ended.code, file=sys.stderr)
"""


@pytest.mark.skipif(os.name == "nt", reason="uses a POSIX limit")
def test_a_write_that_fails_half_way_leaves_nothing(small, tmp_path):
    (out := tmp_path / "out").mkdir()
    store = str(small.store)
    commands = [
        ["render", store, "--out", ".", "--jobs", "1"],
        ["chart", store, "1", "--out", "page.pdf"],
        ["export", store, "--out", "lines.csv"],
        ["init", "mine.toml"],
        ["info", store, "--format", "csv"],
    ]
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with (tmp_path / "results").open("w") as results:
        program = [sys.executable, "-B", "-c", WITH_LITTLE_ROOM, json.dumps(commands)]
        ran = subprocess.run(program, cwd=out, env=buffered, stdout=results, stderr=subprocess.PIPE, text=True)
    assert "Traceback" not in ran.stderr and ran.returncode == 0, ran.stderr
    assert ran.stderr.count("run the command again. Finished work is kept.\nstatus 2\n") == len(commands)
    assert {path.name for path in out.rglob("*")} <= {".atlas", "lock"}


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
