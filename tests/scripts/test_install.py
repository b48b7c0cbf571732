"""scripts/run.py, with real environments and a stand-in for pip."""

import os
import re
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from scripts import run, wheels


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """Runs a command, and gives what pip was asked to install for it."""
    create, asked = venv.create, []
    monkeypatch.setenv("RC_ATLAS_VENV", str(tmp_path / "env"))
    monkeypatch.setattr(venv, "create", lambda folder, **options: create(folder, **options | {"with_pip": False}))

    def call(command, **_):
        if "install" in command:
            assert "--prefer-binary" in command
            asked.append(command[-1])
            packages = next(tmp_path.rglob("site-packages"))
            (packages / "numpy").mkdir(exist_ok=True)
            (packages / "_editable_impl_rc_atlas.pth").write_text(str(run.ROOT), "utf-8")
        return 0

    def installs(*command):
        asked.clear()
        assert run.main(list(command)) == 0
        return list(asked)

    monkeypatch.setattr(subprocess, "call", call)
    return installs


def test_each_command_installs_only_what_it_needs_and_only_once(installs):
    assert installs("atlas", "build", "quickstart") == ["."]
    assert installs("atlas", "info") == []
    assert installs("atlas", "build", "--scheduler=somewhere") == [".[dask]"]
    assert installs("pytest") == [".[dask,dev]"]
    assert installs("atlas") == installs("mypy") == []


def test_a_project_is_found_whatever_the_letters_of_its_folder(installs, tmp_path, monkeypatch):
    (project := tmp_path / "Stützen Łódź").mkdir()
    for name in ("pyproject.toml", "found.py"):
        (project / name).touch()
    monkeypatch.setattr(run, "ROOT", project)
    installs("atlas")
    assert next(tmp_path.rglob("*.pth")).read_bytes().isascii()
    python = run.Environment(tmp_path / "env").programs / "python"
    assert subprocess.run([python, "-I", "-c", "import found"], capture_output=True).returncode == 0


def lose_python(folder):
    for program in run.Environment(folder).programs.glob("python*"):
        program.unlink()
        if os.name != "nt":
            program.symlink_to(folder / "removed")


def lose_package(folder):
    next(folder.rglob("numpy")).rmdir()


@pytest.mark.parametrize("harm", [lose_python, lose_package])
def test_a_broken_environment_is_made_again(installs, tmp_path, capsys, harm):
    installs("pytest")
    harm(tmp_path / "env")
    assert installs("atlas") == [".[dev]"] and "is broken" in capsys.readouterr().err
    assert installs("atlas") == []


def test_a_folder_with_other_files_is_not_emptied(installs, tmp_path):
    (tmp_path / "env").mkdir()
    (tmp_path / "env" / "mine.txt").touch()
    installs("atlas")
    lose_python(tmp_path / "env")
    installs("atlas")
    assert (tmp_path / "env" / "mine.txt").exists()


@pytest.mark.parametrize(
    ("python", "built_for", "machine", "libc", "cause"),
    [
        ((3, 10), "win-amd64", "AMD64", "", "3.11 to 3.14, and this is 3.10"),
        ((3, 15), "linux-x86_64", "x86_64", "glibc", "3.11 to 3.14, and this is 3.15"),
        ((3, 14), "macosx-10.15-universal2", "x86_64", "", "3.11 to 3.13 on an Intel Mac"),
        ((3, 13), "win-arm64", "ARM64", "", "this one is for ARM"),
        ((3, 13), "win32", "AMD64", "", "this one is for 32 bits"),
        ((3, 13), "linux-x86_64", "x86_64", "musl", "Alpine"),
        ((3, 14), "macosx-10.15-universal2", "arm64", "", None),
        ((3, 14), "win-amd64", "ARM64", "", None),
        ((3, 11), "linux-aarch64", "aarch64", "glibc", None),
    ],
)
def test_a_python_without_wheels_is_refused_before_any_work(monkeypatch, python, built_for, machine, libc, cause):
    with monkeypatch.context() as patch, pytest.raises(SystemExit) as ended:
        patch.setattr(sys, "version_info", python)
        patch.setattr(run.sysconfig, "get_platform", lambda: built_for)
        patch.setattr(run.platform, "machine", lambda: machine)
        patch.setattr(run.platform, "libc_ver", lambda: (libc, ""))
        run.main([])
    assert (cause or run.__doc__) in str(ended.value)


def test_pip_takes_the_same_versions_of_python():
    oldest, newest = (f"{major}.{minor}" for major, minor in (run.OLDEST, run.NEWEST))
    assert wheels.PROJECT["requires-python"] == f">={oldest},<3.{run.NEWEST[1] + 1}"
    assert (wheels.PYTHONS[0], wheels.PYTHONS[-1]) == (oldest, newest)


def test_pip_sees_the_markers_of_the_target(monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    wanted = ["absent; sys_platform == 'darwin' and platform_machine == 'x86_64' and python_version == '3.13'"]
    with pytest.raises(LookupError, match="absent"):
        wheels.resolve(wheels.SYSTEMS["macos-intel"], "3.13", wanted)


def test_the_workflow_calls_the_commands_of_the_readme():
    readme, workflow = (Path(run.ROOT, name).read_text("utf-8") for name in ("README.md", ".github/workflows/test.yml"))
    commands = re.findall(r"(?m)^(python scripts/run\.py .*?) +#", readme)
    assert commands and commands == re.findall(r"- run: (.*)", workflow)


def test_a_folder_with_other_programs_is_refused(installs, tmp_path):
    (tmp_path / "env" / "lib").mkdir(parents=True)
    with pytest.raises(SystemExit, match="belongs to something else"):
        installs("atlas")
    assert (tmp_path / "env" / "lib").exists()
