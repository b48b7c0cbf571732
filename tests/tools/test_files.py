"""Outputs are refused before the work, and the compiled code on disk mends itself."""

import builtins
import errno
import importlib.util
import os
import sys
from pathlib import Path

import numba
import openpyxl
import pytest
from numba.core.caching import IndexDataCacheFile

from atlas.tools import bracket, lanes
from atlas.tools.files import check_output, replacing
from atlas.tools.fingerprint import UntraceableError
from atlas.tools.problems import InputError
from tests.conftest import command
from tests.pipeline.conftest import forget_sources

LOOP = """
from atlas.tools.compiler import entry_point

@entry_point
def doubled(x):
    return 2 * x
"""


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("file").touch()
    Path("folder.xlsx").mkdir()
    return tmp_path


@pytest.mark.parametrize(
    ("name", "suffixes", "cause"),
    [
        ("nodir/r.xlsx", [".xlsx"], "there is no folder nodir"),
        ("file/r.pdf", [".pdf"], "there is no folder file"),
        ("r.csv", [".xlsx"], "must end in .xlsx, as in r.xlsx"),
        ("folder.xlsx", [".xlsx"], "this is a folder"),
        ("r" * 300 + ".pdf", [".pdf"], "cannot be written"),
        ("file", [], "file is not a folder"),
        ("file/a/b", [], "file is not a folder"),
    ],
)
def test_an_output_that_cannot_be_written_is_refused_by_its_name(here, name, suffixes, cause):
    with pytest.raises(InputError) as refusal:
        check_output("--to", Path(name), *suffixes)
    assert str(refusal.value).startswith(f"--to {Path(name)}: ") and cause in str(refusal.value)


def test_checking_an_output_leaves_nothing_behind(here):
    check_output("--xlsx", Path("R.XLSX"), ".xlsx")
    check_output("--out", Path("new/deeper"))
    assert {path.name for path in here.iterdir()} == {"file", "folder.xlsx"}


def test_a_folder_without_permission_is_refused(here, monkeypatch):
    def denied(path):
        raise PermissionError(errno.EACCES, "Permission denied", str(path))

    monkeypatch.setattr(Path, "touch", denied)
    with pytest.raises(InputError, match=r"--out new: it cannot be written \(Permission denied\)"):
        check_output("--out", Path("new"))


def test_init_writes_a_workbook_that_holds_the_template(here):
    assert "atlas design columns.xlsx" in command("init", "columns.xlsx").err
    command("init", "columns.csv")
    rows = list(openpyxl.load_workbook("columns.xlsx").active.values)
    assert dict(zip(*rows[:2], strict=True))["N [kN]"] == -1500
    workbook, text = (command("design", f"columns.{kind}", "--format", "csv", "--jobs", 1) for kind in ("xlsx", "csv"))
    assert workbook.status == 0 and workbook.out == text.out


@pytest.mark.parametrize(("name", "cause"), [("columns.xls", "as in columns.xlsx"), ("nodir/a", "no folder nodir")])
def test_init_refuses_what_it_cannot_write(here, name, cause):
    ran = command("init", name)
    assert ran.status == 2 and cause in ran.err


def test_a_failed_write_names_the_target_and_not_the_draft(here):
    with pytest.raises(FileNotFoundError) as failure, replacing(Path("nodir/r.csv")) as draft:
        draft.path.write_text("")
    assert failure.value.filename == str(Path("nodir/r.csv"))


@pytest.mark.parametrize(
    ("pattern", "harm"),
    [
        ("*.nbc", lambda data: data[:1000]),
        ("*.nbi", lambda data: b""),
        ("*.nbc", lambda data: data[:300] + bytes(2000) + data[2300:]),
    ],
    ids=["truncated code", "empty index", "garbled code"],
)
def test_damaged_compiled_code_is_compiled_again_once(tmp_path, monkeypatch, pattern, harm):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    assert compiles(tmp_path, monkeypatch)
    damaged = min(tmp_path.rglob(pattern))
    damaged.write_bytes(harm(damaged.read_bytes()))
    assert [compiles(tmp_path, monkeypatch), compiles(tmp_path, monkeypatch)] == [True, False]


def test_new_words_compile_nothing_and_a_new_number_does(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    assert compiles(tmp_path, monkeypatch)
    (tmp_path / "loop.py").write_text("# Moved down.\n" + LOOP.replace("(x):", '(x: float):\n    """Twice."""'))
    assert not compiles(tmp_path, monkeypatch)
    (tmp_path / "loop.py").write_text(LOOP.replace("2 * x", "2.0 * x"))
    assert compiles(tmp_path, monkeypatch)


def test_a_loop_is_refused_a_kernel_that_its_hash_does_not_cover(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    # As a replacement does, the kernel gets in without an import.
    monkeypatch.setattr(builtins, "smuggled", (bracket.Bracket, bracket.middle), raising=False)
    source = LOOP.replace("2 * x", "middle(Bracket(x, 0.0, 3 * x, 0.0, 0.0))") + "Bracket, middle = smuggled\n"
    (tmp_path / "loop.py").write_text(source)
    with pytest.raises(UntraceableError, match=r"calls a kernel of atlas\.tools\.bracket"):
        compiles(tmp_path, monkeypatch)
    assert not list(tmp_path.rglob("*.nbc"))
    (tmp_path / "loop.py").write_text(source + "from atlas.tools import bracket\n")
    assert compiles(tmp_path, monkeypatch)


def compiles(folder, monkeypatch):
    forget_sources()
    if not (source := folder / "loop.py").exists():
        source.write_text(LOOP)
    spec = importlib.util.spec_from_file_location("loop", source)
    monkeypatch.setitem(sys.modules, "loop", module := importlib.util.module_from_spec(spec))
    spec.loader.exec_module(module)
    with numba.core.event.install_recorder("numba:compile") as events:
        assert (module.doubled(21), module.doubled(0.25)) == (42, 0.5)
    return bool(events.buffer)


@pytest.mark.parametrize(
    ("owner", "name", "code"),
    [
        (IndexDataCacheFile, "_load_index", errno.ENAMETOOLONG),
        (IndexDataCacheFile, "_save_data", errno.ENOSPC),
        (Path, "unlink", errno.EACCES),
    ],
    ids=["long path", "full disk", "damaged and held"],
)
def test_a_cache_that_cannot_be_used_costs_only_time(tmp_path, monkeypatch, caplog, owner, name, code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    compiles(tmp_path, monkeypatch)
    min(tmp_path.rglob("*.nbc")).write_bytes(b"damaged")
    monkeypatch.setattr(owner, name, fail)
    with caplog.at_level("INFO", "atlas"):
        assert compiles(tmp_path, monkeypatch)
    assert os.strerror(code) in caplog.text and "NUMBA_CACHE_DIR" in caplog.text


def test_the_width_of_lanes_follows_the_key_of_the_cache(monkeypatch):
    """Naming this very processor leaves the key as it is, so the cached code must still fit."""
    monkeypatch.setattr(numba.config, "CPU_FEATURES", None)
    monkeypatch.setattr(numba.config, "CPU_NAME", "icelake-server")
    monkeypatch.setattr(lanes, "get_host_cpu_features", lambda: "+avx2,+avx512f")
    assert lanes._width() == 8
    monkeypatch.setattr(numba.config, "CPU_FEATURES", "+avx2")
    assert lanes._width() == 4
