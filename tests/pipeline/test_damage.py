"""Damage anywhere in a store gives a refusal or the right numbers. It never gives a traceback, and never hangs."""

import errno
import random
import shutil
import subprocess
import sys
from contextlib import suppress

import h5py
import numpy as np
import pytest

import atlas
from atlas.pipeline.store.heaps import HeapCheckingFile
from atlas.pipeline.store.reader import Store
from tests.conftest import SMALL, command, written
from tests.pipeline.test_store import QUERY
from tests.references import DATA


def overwrite(path, start, content):
    with path.open("r+b") as file:
        file.seek(start)
        file.write(content)


def zeros_in_the_heap(path):
    """HDF5 by itself would step through these for ever."""
    overwrite(path, path.read_bytes().index(b"GCOL") + 16, bytes(64))


def garbled_header(path):
    with h5py.File(path) as file:
        address = h5py.h5o.get_info(file["small/fine/mu"].id).addr
    overwrite(path, address + 16, bytes(64))


def garbled_name_of_the_format(path):
    overwrite(path, path.read_bytes().index(b"rc-atlas store"), b"xx")


def garbled_name_of_an_axis(path):
    path.write_bytes(path.read_bytes().replace(b'"l0z_h"]', b'"l1z_h"]'))


HARMS = [zeros_in_the_heap, garbled_header, garbled_name_of_the_format, garbled_name_of_an_axis]


@pytest.fixture
def path(small, tmp_path):
    return shutil.copy(small.store, tmp_path / "small.h5")


@pytest.mark.parametrize("harm", HARMS)
def test_each_reader_refuses_a_damaged_store(path, tmp_path, harm):
    harm(path)
    for name, *options in (("info",), ("query", *QUERY), ("render",), ("site", "--out", tmp_path / "site")):
        ran = command(name, path, *options)
        assert (ran.status, ran.out) == (2, "") and f"{path} is corrupt" in ran.err
    with pytest.raises(atlas.StoreError, match="is corrupt"), atlas.open_store(path) as store:
        store.tables().required_omega(nu=-0.4, mu=0.15, psi=10, l0y_b=10, l0z_h=10)


@pytest.mark.parametrize("harm", [zeros_in_the_heap, garbled_header])
def test_a_build_sets_a_damaged_store_aside(path, tmp_path, harm):
    harm(path)
    damaged = path.read_bytes()
    ran = command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path, "--jobs", 1)
    assert ran.status == 0 and (tmp_path / "small-old.h5-damaged").read_bytes() == damaged
    assert command("info", path).status == 0


def numbers(path):
    with Store(path) as store:
        return {key: load() for key, load in store.loaders().items()}


def test_random_overwrites_of_a_released_store_change_no_number(tmp_path):
    sound, path, draw = DATA / "format-1-catalogue.h5", tmp_path / "damaged.h5", random.Random(1)
    expected, read = numbers(sound), 0
    for filler in (bytes, draw.randbytes) * 30:
        shutil.copyfile(sound, path)
        overwrite(path, draw.randrange(sound.stat().st_size - 64), filler(64))
        with suppress(atlas.StoreError):
            np.testing.assert_equal(numbers(path), expected)
            read += 1
    assert 0 < read < 30


def test_a_lone_number_has_a_checksum_too(path):
    with h5py.File(path) as file:
        mu = np.asarray(file["small/example/mu"][()]).tobytes()
    overwrite(path, path.read_bytes().rindex(mu), bytes([mu[0] ^ 1]))
    assert "is corrupt" in command("info", path).err


def test_a_drive_that_fails_in_mid_read_does_not_condemn_the_store(path, tmp_path, monkeypatch):
    read = HeapCheckingFile.readinto

    def failing(file, buffer):
        if file.tell() > 10_000:
            raise OSError(errno.EIO, "Input/output error")
        return read(file, buffer)

    monkeypatch.setattr(HeapCheckingFile, "readinto", failing)
    ran = command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path)
    assert ran.status == 2 and "cannot be read just now" in ran.err and not list(tmp_path.glob("*damaged"))


def test_a_store_that_is_never_closed_lets_python_end():
    """A table outlives its store here, and a thread holds it beyond the end of Python."""
    program = """
import gc, sys, threading, pathlib
from atlas.pipeline.store.reader import Store
book = next(iter(Store(pathlib.Path(sys.argv[1])).books.values()))
gc.collect()
print(book.table(book.present[0]).whole("block_key").size)
threading.Thread(target=lambda held: threading.Event().wait(), args=[book], daemon=True).start()
"""
    ran = subprocess.run([sys.executable, "-c", program, DATA / "format-1.h5"], capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (0, "") and int(ran.stdout) > 0
