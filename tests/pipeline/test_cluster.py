"""What goes wrong on a cluster ends in a message and status 2."""

import os
from functools import partial

import pytest

from atlas import AtlasError
from atlas.pipeline.sweep.results import Results
from atlas.tools import cluster
from atlas.tools.workers import Workers
from tests.conftest import SMALL, command, starts_dask, written

distributed = pytest.importorskip("distributed")
pytestmark = starts_dask


def local_cluster(folder, workers, **options):
    places = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(folder / "workers")}
    return distributed.LocalCluster(n_workers=workers, threads_per_worker=1, **places, **options)


def sweep(folder, *options):
    return command("sweep", written(folder, SMALL), "--out", folder, *options)


def test_a_scheduler_without_workers_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_FOR_A_WORKER", 0.1)
    with local_cluster(tmp_path, 0, processes=False, protocol="tcp") as empty:
        ran = sweep(tmp_path, "--scheduler", empty.scheduler_address)
        assert ran.status == 2 and f"no worker joined {empty.scheduler_address}" in ran.err


def test_a_scheduler_that_ends_in_mid_build_costs_no_finished_work(tmp_path, monkeypatch):
    save = Results.save
    with local_cluster(tmp_path, 1, processes=False, protocol="tcp") as ending, monkeypatch.context() as patch:
        patch.setattr(Results, "save", lambda *arguments: (save(*arguments), ending.close()))
        ran = sweep(tmp_path, "--scheduler", ending.scheduler_address)
    assert ran.status == 2 and "was lost" in ran.err
    assert "Sweep: 6 of 7" in sweep(tmp_path, "--jobs", 1).err


def test_work_that_ends_its_worker_is_given_up(tmp_path):
    with (
        local_cluster(tmp_path, 1, scheduler_kwargs={"allowed_failures": 0}) as fragile,
        pytest.raises(AtlasError, match="lack of memory"),
    ):
        list(Workers(scheduler=fragile.scheduler_address).run([1], lambda status: partial(os._exit, status)))
