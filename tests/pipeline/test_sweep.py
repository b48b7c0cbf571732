"""Only what changed is computed, and nothing is lost. The builds here are real processes."""

import errno
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import psutil
import pytest

import atlas
from atlas.pipeline import compute
from atlas.pipeline.store.reader import Store
from atlas.tools.workers import _end_with
from tests.conftest import SMALL, command, once, starts_dask, written

LONGER = SMALL.replace("[0, 10, 20]", "[0, 10, 15, 20, 30]")
posix_only = pytest.mark.skipif(os.name == "nt", reason="uses POSIX signals and limits")


def contents(path):
    with Store(path) as store:
        return {key: load() for key, load in store.loaders().items()}


def assert_same(path, expected):
    np.testing.assert_equal(contents(path), contents(expected))


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    def build(folder):
        return atlas.build(written(folder, LONGER, "small.toml"), folder / "out", jobs=1)

    return once(tmp_path_factory, "undisturbed", build)


@pytest.fixture
def folder(small, tmp_path):
    """Holds a good build of SMALL."""
    return shutil.copytree(small.store.parent, tmp_path / "out")


def start(folder, *options, stage="errors", jobs=2, **process):
    config = written(folder.parent, LONGER, "small.toml")
    arguments = [sys.executable, "-m", "atlas", stage, config, "--out", folder, "--jobs", str(jobs), *options]
    return subprocess.Popen(
        arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, start_new_session=True, **process
    )


def wait_for(folder, pattern, build, count=1):
    while len(list(folder.glob(pattern))) < count:
        assert build.poll() is None, build.stderr.read()
        time.sleep(0.002)


def rebuild(folder, text, stage="errors"):
    return command(stage, written(folder.parent, text, "small.toml"), "--out", folder, "--jobs", 1)


def test_a_new_title_or_language_computes_nothing(folder):
    ran = rebuild(folder, SMALL.replace('"Small"', '"Klein"\nlanguage = "de"'))
    assert "Sweep: 0 of 7" in ran.err and "Error study: 0 of 2" in ran.err


def test_a_new_slenderness_computes_only_its_pages(folder):
    ran = rebuild(folder, SMALL.replace("[0, 10, 20]", "[0, 5, 10, 20]"))
    assert "Sweep: 2 of 9" in ran.err and "Error study: 2 of 3" in ran.err


@pytest.mark.parametrize("change", ["gamma_s = 1.1", "stations = 16", "phi_ef = 0.5"])
def test_a_changed_input_reuses_nothing(folder, change):
    ran = command(
        "build", written(folder.parent, SMALL + change, "small.toml"), "--out", folder, "--dry-run", "--format", "csv"
    )
    assert ran.out.splitlines()[-1].startswith("all,3,9,9,")


@pytest.mark.parametrize(
    ("module", "stale"),
    [
        ("mechanics/section/integrals.py", 9),
        ("mechanics/codes/concrete.py", 9),
        ("books/columns/computing/study.py", 2),
        ("paper/charts/panel.py", 0),
    ],
)
def test_changed_source_reuses_nothing_that_rests_on_it(folder, package, module, stale):
    package.edit(module, lambda source: source + "FACTOR = 2")
    ran = command("build", written(folder.parent, SMALL, "small.toml"), "--out", folder, "--dry-run", "--format", "csv")
    assert ran.out.splitlines()[-1].startswith(f"all,3,9,{stale},")


@posix_only
@pytest.mark.parametrize(
    ("moment", "count", "how"),
    [
        (".atlas/*/*.npz", 2, "SIGINT"),
        (".atlas/*/*.npz", 5, "SIGKILL"),
        (".small.h5.part", 1, "SIGKILL"),
    ],
)
def test_a_stopped_build_leaves_the_last_good_one_and_goes_on(small, folder, undisturbed, moment, count, how):
    before = {name: (folder / name).read_bytes() for name in ("small.h5", "small.pdf")}
    # Tests that run in the background of a shell would pass on its deafness to Ctrl+C.
    with start(folder, stage="build", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as build:
        wait_for(folder, moment, build, count)
        os.killpg(build.pid, signal.Signals[how])
        assert "Traceback" not in build.communicate(timeout=120)[1]
    assert build.returncode in (130, -signal.Signals[how])
    assert {name: (folder / name).read_bytes() for name in before} == before

    kept = len(list(folder.glob(".atlas/*/*.npz")))
    counts = [line.split()[-6] for line in rebuild(folder, LONGER).err.splitlines() if "blocks to compute" in line]
    assert sum(map(int, counts)) == len(contents(undisturbed.store).keys() - contents(small.store).keys()) - kept
    assert_same(folder / "small.h5", undisturbed.store)


def test_a_dead_worker_is_replaced(folder, undisturbed):
    with start(folder) as build:
        wait_for(folder, ".atlas/*/*.npz", build)
        next(
            child
            for child in psutil.Process(build.pid).children(recursive=True)
            if "popen_loky" in " ".join(child.cmdline())
        ).kill()
        assert "A worker died" in build.communicate(timeout=120)[1]
    assert build.returncode == 0
    assert_same(folder / "small.h5", undisturbed.store)


def test_workers_end_with_a_killed_build(folder):
    with start(folder) as build:
        wait_for(folder, ".atlas/*/*.npz", build)
        family = psutil.Process(build.pid).children(recursive=True)
        workers = [child for child in family if "popen_loky" in " ".join(child.cmdline())]
        build.kill()
        # Every process of the build holds this pipe open.
        build.communicate(timeout=120)
    assert len(workers) == 2


def test_a_worker_sees_the_end_of_a_build_without_getppid(monkeypatch):
    ended = threading.Event()
    monkeypatch.setattr(os, "_exit", lambda _: ended.set())
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as build:
        monkeypatch.setattr(os, "getppid", lambda: build.pid)
        _end_with(build.pid)
        assert not ended.wait(0.1)
        build.kill()
        assert ended.wait(120)


def test_two_builds_into_one_folder_take_turns(folder, undisturbed):
    with start(folder, stage="build", jobs=1) as first, start(folder, stage="build", jobs=1) as second:
        notes = first.communicate(timeout=120)[1] + second.communicate(timeout=120)[1]
    assert (first.returncode, second.returncode) == (0, 0)
    assert "Waiting for another build" in notes and "Sweep: 0 of" in notes
    assert (folder / "small.pdf").read_bytes() == undisturbed.pdfs[0].read_bytes()
    assert_same(folder / "small.h5", undisturbed.store)


@posix_only
def test_a_disk_that_fills_while_the_store_is_written_loses_nothing(folder, undisturbed):
    import resource

    before, room = (folder / "small.h5").read_bytes(), undisturbed.store.stat().st_size // 2
    with start(folder, jobs=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))) as build:
        notes = build.communicate(timeout=120)[1]
    assert build.returncode == 2 and "Finished work is kept" in notes and "Traceback" not in notes
    assert (folder / "small.h5").read_bytes() == before and not list(folder.glob(".*.part"))
    assert "Sweep: 0 of" in rebuild(folder, LONGER).err
    assert_same(folder / "small.h5", undisturbed.store)


def test_a_damaged_checkpoint_is_computed_again(folder, undisturbed, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(compute, "write_store", full)
        assert "free some space" in rebuild(folder, LONGER).err
    damaged = max(folder.glob(".atlas/*/*.npz"), key=lambda path: path.stat().st_size)
    damaged.write_bytes(damaged.read_bytes()[:500])
    assert "Sweep: 1 of" in rebuild(folder, LONGER).err
    assert_same(folder / "small.h5", undisturbed.store)


def test_a_pdf_that_a_viewer_holds_open_does_not_cost_the_build(folder, monkeypatch):
    replace = Path.replace

    def as_on_windows(source, target):
        if target.name == "small.pdf":
            raise PermissionError(errno.EACCES, "The file is in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    ran = rebuild(folder, SMALL, "build")
    assert ran.status == 0 and "is open in another program" in ran.err
    assert (folder / "small-new.pdf").read_bytes() == (folder / "small.pdf").read_bytes()


@starts_dask
def test_a_cluster_that_loses_a_worker_gives_the_same_numbers(tmp_path, undisturbed):
    distributed, folder = pytest.importorskip("distributed"), tmp_path / "out"
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path / "workers")}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        start(folder, "--scheduler", cluster.scheduler_address) as build,
    ):
        wait_for(folder, ".atlas/*/*.npz", build, 2)
        psutil.Process(next(iter(cluster.workers.values())).pid).kill()
        notes = build.communicate(timeout=120)[1]
    assert build.returncode == 0, notes
    assert_same(folder / "small.h5", undisturbed.store)
