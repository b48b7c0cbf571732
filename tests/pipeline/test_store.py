import errno
import json
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest

import atlas
from atlas.pipeline.store.reader import Store
from tests import paper
from tests.conftest import SMALL, command, written
from tests.references import DATA

QUERY = ("--nu=-0.4", "--mu", "0.15", "--psi", "10", "--l0y-b", "10", "--l0z-h", "10")


def test_xarray_opens_it_with_named_axes(unequal):
    xarray = pytest.importorskip("xarray")
    with xarray.open_dataset(unequal.store, group="unequal/cuts", engine="h5netcdf") as cuts:
        assert cuts.mu.dims == ("concrete", "l0y_b", "l0z_h", "psi", "omega", "point")
        assert cuts.psi.units == "degree" and "f_cd" in cuts.nu.long_name
        line = cuts.sel(concrete="C25/30", l0y_b=15, l0z_h=35, psi=18, omega=0.5).dropna("point")
        column = atlas.Column(code="env-1992", concrete="C25/30", layout="corners", cover_z=0.1)
        exact = atlas.capacity(column, omega=0.5, nu=line.nu[:-1], psi=18, l0y_b=15, l0z_h=35)
        np.testing.assert_allclose(line.mu[:-1], exact.mu, atol=2e-5)
    with xarray.open_datatree(unequal.store, engine="h5netcdf") as tree:
        assert set(tree["unequal"].children) == {"cuts", "fine", "example", "errors"}


def test_it_describes_and_protects_itself(small):
    with h5py.File(small.store) as file:
        assert file.attrs["config"] == SMALL
        assert (file.attrs["format_version"], file.attrs["program_version"]) == (1, atlas.__version__)
        for table in ("cuts", "fine", "errors"):
            data = [item for name, item in file["small"][table].items() if not item.is_scale and "block" not in name]
            assert all(
                item.fletcher32 and item.compression and item.attrs["long_name"] and item.attrs["units"]
                for item in data
            )


def test_info_lists_axes_settings_and_completeness(small):
    rows = {
        (row["part"], row["name"]): row["value"]
        for row in json.loads(command("info", small.store, "--format", "json").out)
    }
    assert (rows["axis", "l0z_h"], rows["setting", "law"], rows["book", "complete"]) == ("0, 10, 20", "parabola", "yes")


def truncated(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


def corrupt(path):
    with h5py.File(path) as file:
        offset = file["small/fine/mu"].id.get_chunk_info_by_coord((1, 0, 0, 0)).byte_offset
    data = bytearray(path.read_bytes())
    data[offset + 40] ^= 0x10
    path.write_bytes(data)


def foreign(path):
    with h5py.File(path, "w") as file:
        file["weather"] = [1, 2, 3]


def newer(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 2


def edited(path):
    with h5py.File(path, "r+") as file:
        file.attrs["config"] = SMALL.replace("0.10", "0.15")


def text(path):
    path.write_text("column,case")


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (truncated, "is truncated"),
        (corrupt, "is corrupt"),
        (edited, "is corrupt"),
        (foreign, "another program wrote"),
        (text, "not an HDF5 file"),
        (newer, "upgrade rc-atlas"),
        (lambda path: path.unlink(), "is not a file"),
    ],
)
def test_unusable_stores_get_a_clear_message(small, tmp_path, harm, message):
    path = shutil.copy(small.store, tmp_path / "small.h5")
    harm(path)
    for ran in (command("info", path), command("query", path, *QUERY)):
        assert (ran.status, ran.out) == (2, "") and message in ran.err and str(path) in ran.err


@pytest.mark.parametrize(("harm", "computed"), [(truncated, "7 of 7"), (corrupt, "1 of 7")])
def test_a_build_mends_a_damaged_store(small, tmp_path, harm, computed):
    harm(shutil.copy(small.store, tmp_path / "small.h5"))
    assert (
        f"Sweep: {computed}"
        in command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path, "--jobs", 1).err
    )
    assert command("info", tmp_path / "small.h5").status == 0


@pytest.mark.parametrize("harm", [foreign, newer, text])
def test_a_build_never_overwrites_what_is_not_its_own(small, tmp_path, harm):
    path = shutil.copy(small.store, tmp_path / "small.h5")
    harm(path)
    before = path.read_bytes()
    assert command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path).status == 2
    assert path.read_bytes() == before


def test_a_store_that_another_process_has_locked_is_read(small, tmp_path):
    path = shutil.copy(small.store, tmp_path / "small.h5")
    hold = [sys.executable, "-c", "import h5py, sys; file = h5py.File(sys.argv[1], 'r+'); input('held\\n')", path]
    with subprocess.Popen(hold, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        info = command("info", path)
        sweep = command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path, "--jobs", 1)
        holder.communicate(b"\n")
    if sys.platform == "win32" and info.status:
        # The locks of Windows keep readers out too.
        assert "cannot be read just now" in info.err
    else:
        assert info.status == 0 and "Sweep: 0 of 7" in sweep.err
    assert not list(tmp_path.glob("*damaged"))


@pytest.mark.parametrize("locking", [None, False])
def test_a_store_opens_beside_h5py_in_one_process(small, locking):
    with h5py.File(small.store, locking=locking), Store(small.store) as store:
        assert store.config == SMALL


@pytest.mark.parametrize(
    "error",
    [
        PermissionError(errno.EACCES, "Unable to open file"),
        OSError(errno.ENOLCK, "Unable to lock file"),
        KeyError("Unable to open object (file read failed: errno = 5, error message = 'Input/output error')"),
        OSError("Unable to open file (file is already open for write)"),
    ],
)
def test_a_store_out_of_reach_is_not_called_damaged(small, tmp_path, monkeypatch, error):
    def fail(*_, **__):
        raise error

    path = shutil.copy(small.store, tmp_path / "small.h5")
    monkeypatch.setattr(h5py, "File", fail)
    for ran in (command("info", path), command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path)):
        assert ran.status == 2 and ran.err.startswith(f"{path} cannot be read just now")
    assert path.read_bytes() == small.store.read_bytes()


def test_a_store_that_cannot_be_replaced_does_not_cost_the_build(small, tmp_path, monkeypatch):
    path, replace = shutil.copy(small.store, tmp_path / "small.h5"), Path.replace

    def as_on_windows(source, target):
        if target == path:
            raise PermissionError(errno.EACCES, "The file is in use", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    config = written(tmp_path, SMALL.replace("Small", "Renamed"), "small.toml")
    ran = command("build", config, "--out", tmp_path, "--jobs", 1)
    assert ran.status == 0 and f"{path} is open in another program" in ran.err and ".part" not in ran.err
    assert path.read_bytes() == small.store.read_bytes()
    with Store(tmp_path / "small-new.h5") as store:
        assert "Renamed" in store.config
    assert "Renamed" in paper.page_texts(tmp_path / "small.pdf")[0]


@pytest.mark.parametrize("stage", ["build", "sweep", "errors", "render"])
def test_an_output_folder_that_cannot_be_made_is_refused_before_the_work(small, tmp_path, stage):
    config = written(tmp_path, SMALL)
    ran = command(stage, config if stage in ("build", "sweep") else small.store, "--out", config / "out")
    assert (ran.status, ran.err) == (2, f"--out {config / 'out'}: {config} is not a folder; choose another name\n")


def test_the_stages_alone_complete_a_store(tmp_path):
    store = tmp_path / "small.h5"
    command("sweep", written(tmp_path, SMALL, "small.toml"), "--out", tmp_path, "--jobs", 1)
    (tmp_path / "small.toml").unlink()
    assert "no: run 'atlas errors'" in command("info", store).out
    with Store(store) as opened, pytest.raises(atlas.StoreError, match=r"incomplete.*atlas errors"):
        opened.book(None).table("errors")
    assert "interpolated" in command("errors", store, "--jobs", 1).out
    assert command("render", store, "--jobs", 1).status == 0
    assert {"small.pdf", "small-errors.csv"} <= {path.name for path in tmp_path.iterdir()}


def test_a_store_of_format_1_opens_whole(tmp_path):
    """data/format-1.h5 is kept for good, and is never written again."""
    path = DATA / "format-1.h5"
    assert command("info", path).status == 0
    with atlas.open_store(path) as store:
        answer = store.tables().required_omega(nu=-0.4, mu=0.15, psi=10, l0y_b=15, l0z_h=15)
    column = atlas.Column(code="env-1992", concrete="C30/37", layout="perimeter", cover_z=0.1)
    exact = atlas.required_omega(column, nu=-0.4, mu=0.15, psi=10, l0y_b=15, l0z_h=15).omega
    assert exact - answer.margin <= answer.omega <= exact + 0.05
    assert command("render", path, "--out", tmp_path).status == 0


def test_an_older_store_with_creep_warns_and_is_never_reused(tmp_path):
    path = tmp_path / "format-1-creep.h5"
    path.write_bytes((DATA / path.name).read_bytes())
    case = ["--omega", 1, "--nu=-1.2", "--psi", 45, "--l0y-b", 5, "--l0z-h", 5, "--format", "json"]
    old = command("query", path, "--book", "aged", *case)
    assert json.loads(old.out)[0]["mu"] == pytest.approx(0.2926, abs=0.005)
    for ran in (old, command("info", path), command("render", path, "--jobs", 1)):
        assert ran.status == 0 and "In the book 'aged', charts with creep" in ran.err and "atlas build" in ran.err
    assert "Outdated" in " ".join(paper.page_texts(tmp_path / "format-1-creep-aged.pdf"))
    assert "Outdated" not in " ".join(paper.page_texts(tmp_path / "format-1-creep-young.pdf"))
    assert "earlier" not in command("query", path, "--book", "young", *case).err

    assert command("errors", path, "--jobs", 1).status == 0
    new = command("query", path, "--book", "aged", *case)
    assert json.loads(new.out)[0]["mu"] == pytest.approx(0.2139, abs=0.005) and "earlier" not in new.err
