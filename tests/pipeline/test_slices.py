"""Every kind's lines and tables, through `atlas export`, Python and xarray."""

import csv
import io
import json
import shutil

import h5py
import numpy as np
import pytest

import atlas
from atlas.cli import reading
from atlas.pipeline import slices
from atlas.pipeline.store.reader import Store
from tests.books.atlas import test_aci
from tests.books.atlas.small import small_atlas
from tests.books.comparison import test_comparison
from tests.books.nominal_curvature import test_curvature
from tests.conftest import built, command
from tests.references import DATA

xarray = pytest.importorskip("xarray")

ATLAS, SIMPLIFIED = DATA / "format-1-atlas.h5", DATA / "format-1-simplified.h5"
RELEASED = {
    "columns": ("format-1.h5", "columns", "cuts", {"l0z_h", "psi", "omega", "nu", "mu"}),
    "atlas": ("format-1-atlas.h5", "atlas", "A-ties-lines", {"slenderness_1", "cover_2", "phi_star", "t", "mu_1"}),
    "aci-atlas": ("format-1-aci.h5", "aci", "A-margins", {"fc_ksi", "gamma_1", "slenderness", "t", "rho_g"}),
    "nominal-curvature": ("format-1-simplified.h5", "curvature", "lines", {"cover_z", "phi_ef", "slenderness", "mu"}),
    "comparison": ("format-1-simplified.h5", "comparison", "biaxial", {"code", "eccentricity", "ratio", "omega"}),
    "deflection": ("format-1-members.h5", "depth", "slab-depth", {"concrete", "p", "span", "d"}),
    "plastic": ("format-1-families.h5", "slabs", "yield-line", {"edges", "fixity", "ratio", "m"}),
    "slabs": ("format-1-slabs.h5", "slabs", "moment", {"edges", "ratio", "m"}),
}


def exported(*arguments):
    ran = command("export", *arguments)
    assert ran.status == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def opened(path, table):
    with Store(path) as store:
        return xarray.load_dataset(path, group=f"{store.book(None).name}/{table}", engine="h5netcdf")


@pytest.mark.parametrize("kind", RELEASED)
def test_a_released_store_of_each_kind_gives_its_lines_and_tables(kind):
    name, book, table, headers = RELEASED[kind]
    rows = exported(DATA / name, "--book", book)
    assert headers <= rows[0].keys()
    last = [row for row in rows if row["chart"] == rows[-1]["chart"]]
    chosen = exported(DATA / name, "--book", book, "--chart", last[0]["chart"])
    assert [[*filter(None, sorted(row.values()))] for row in chosen] == [
        [*filter(None, sorted(row.values()))] for row in last
    ]
    with atlas.open_store(DATA / name) as store:
        assert [str(number) for number in store.export(book=book)["chart"]] == [row["chart"] for row in rows]
        columns = store.export(book=book, table=table)
    stored = xarray.load_dataset(DATA / name, group=f"{book}/{table}", engine="h5netcdf")
    variable = next(key for key in ("mu", "moment", "margin", "capacity", "value") if key in stored)
    for row in np.linspace(0, len(columns[variable]) - 1, 5).astype(int):
        found = stored[variable].sel({axis: columns[axis][row] for axis in stored[variable].dims})
        assert columns[variable][row] == pytest.approx(float(found), rel=1e-6, nan_ok=True)


@pytest.fixture
def volumes(tmp_path_factory):
    return small_atlas(tmp_path_factory).store


def test_each_exported_point_of_an_atlas_is_a_load_that_its_column_just_carries(volumes):
    with atlas.open_store(volumes) as store:
        rows = store.export(omega=0.4)
    assert (
        set(rows["form"]) == {"members", "sections", "ties"} and (rows["slenderness_2"] < rows["slenderness_1"]).any()
    )
    for at in np.flatnonzero(rows["mu_1"] + rows["mu_2"] > 0.02)[::37]:
        row = {key: values[at].item() for key, values in rows.items()}
        keys = {"cover_z": row["cover_1"], "cover_y": row["cover_2"], "phi_ef": row["phi_star"]}
        keys |= {} if row["form"] == "members" else {"law": "parabola"}
        column = atlas.Column(code="en-2004", concrete=row["concrete"], layout=row["layout"], **keys)
        place = {"l0z_h": row["slenderness_1"], "l0y_b": row["slenderness_2"]}
        psi = np.degrees(np.arctan2(row["t"], 1 - row["t"]))
        exact = atlas.capacity(column, omega=0.4, nu=row["nu"], psi=psi, **place).mu
        assert np.hypot(row["mu_1"], row["mu_2"]) == pytest.approx(exact, abs=5e-5)
        assert (row["nu"] >= 0) if row["form"] == "ties" else (row["nu"] <= 0)


def test_xarray_finds_a_line_of_an_atlas_by_its_real_values(volumes):
    wanted = {"slenderness_1": 17, "slenderness_2": 11.05, "cover_1": 0.13, "cover_2": 0.13, "phi_star": 1.4}
    chart = opened(volumes, "A-members-lines").set_index(chart=list(wanted)).sel(wanted)
    line = chart.swap_dims(cut="t").sel(t=0.35, omega=0.6)
    with atlas.open_store(volumes) as store:
        rows = store.export(**wanted, t=0.35, omega=0.6)
    np.testing.assert_allclose([-line.force, 0.35 * line.moment], [rows["nu"], rows["mu_2"]], atol=1e-5)


@pytest.fixture(params=["columns", "atlas", "aci-atlas", "nominal-curvature", "comparison"])
def with_coordinates(request, tmp_path_factory):
    """A store of today, one of its tables, and some coordinates of that."""
    if request.param == "columns":
        return request.getfixturevalue("unequal").store, "cuts", {"chart"}
    if request.param == "atlas":
        return small_atlas(tmp_path_factory).store, "A-members-lines", {"slenderness_2", "cover_1", "phi_star", "t"}
    name, module, table, coordinates = {
        "aci-atlas": ("aci", test_aci, "A-lines", {"form", "fc_ksi", "gamma_1", "gamma_2", "t"}),
        "nominal-curvature": ("curvature", test_curvature, "lines", {"chart", "layout", "cover_z", "concrete"}),
        "comparison": (
            "comparison",
            test_comparison,
            "biaxial",
            {"chart", "short_cut", "code", "eccentricity", "ratio"},
        ),
    }[request.param]
    return built(tmp_path_factory, name, module.CONFIG).store, table, coordinates


def test_the_coordinates_in_xarray_are_those_of_the_printed_charts(with_coordinates):
    path, table, names = with_coordinates
    stored = opened(path, table)
    assert names <= stored.coords.keys()
    keys = sorted({"chart", *names, *(["l0y_b", "l0z_h"] if "l0y_b" in stored.dims else [])})
    places = set(
        zip(*(values.values.ravel().tolist() for values in xarray.broadcast(*map(stored.get, keys))), strict=True)
    )
    with atlas.open_store(path) as store:
        rows = store.export([f"A{number}" for number in stored.chart.values] if table.startswith("A-") else ())
    rows["chart"] = np.char.lstrip(rows["chart"].astype(str), "A").astype(int)
    is_stored = np.isin(rows["chart"], stored.chart)
    assert places == set(zip(*(rows[key][is_stored].tolist() for key in keys), strict=True))


def test_coordinates_stay_out_of_the_blocks_and_have_the_form_that_released_readers_need(with_coordinates):
    path, table, names = with_coordinates
    with Store(path) as store, h5py.File(path) as file:
        book = store.book(None)
        group, block_axes = file[book.name][table], book.table(table).block_axes
        assert not names & book.table(table).block((0,) * len(block_axes)).keys()
        assert all([axis.keys()[0] for axis in group[name].dims][: len(block_axes)] == block_axes for name in names)


def test_info_finds_a_damaged_coordinate(volumes, tmp_path):
    path = shutil.copy(volumes, tmp_path / "damaged.h5")
    with h5py.File(path) as file:
        offset = file["columns/A-members-lines/cover_1"].id.get_chunk_info(0).byte_offset
    with path.open("r+b") as file:
        file.seek(offset)
        file.write(b"\x01\x02")
    assert "is corrupt" in command("info", path).err


def test_any_header_narrows_the_rows():
    rows = exported(ATLAS, "--set", "slenderness_1=17", "--set", "t=0,15", "--set", "form=Members", "--omega", 0.3)
    assert {(row["chart"], row["t"], row["omega"]) for row in rows} == {("A2", "0.15", "0.3")}
    cells = json.loads(
        command("export", SIMPLIFIED, "--book", "comparison", "--set", "code=en-2023", "--format=json").out
    )
    assert {cell["code"] for cell in cells} == {"en-2023"}
    points = exported(DATA / "format-1.h5", "--set", "l0z_h=20", "--psi", 45)
    assert {(row["l0z_h"], row["psi"]) for row in points} == {("20", "45")}


def test_a_stored_table_has_words_for_its_codes_and_no_filling():
    rows = exported(DATA / "format-1.h5", "--table", "cuts")
    assert len(rows) == len(exported(DATA / "format-1.h5"))
    assert "material" in {row["failure"] for row in rows} <= {"material", "stability", "axial"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--chart", "A99"], "has no chart 'A99'"),
        (["--set", "slenderness=17"], "the rows have no 'slenderness': did you mean 'slenderness_"),
        (["--set", "slenderness_1=15"], "no row has slenderness_1 = 15; choose from 13, 17, 0"),
        (["--set", "t=half"], "no row has t = half"),
        (["--set", "form=ties", "--set", "slenderness_1=17"], "no row has these values of form and slenderness_1"),
        (["--table", "A-member-lines"], "did you mean 'A-members-lines'"),
    ],
)
def test_a_slice_that_does_not_exist_is_refused_with_the_choices(options, message):
    ran = command("export", ATLAS, *options)
    assert (ran.status, ran.out) == (2, "") and message in ran.err


def test_too_many_rows_are_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(reading, "_ROWS_OF_A_SHEET", 400)
    monkeypatch.setattr(slices, "MOST_ROWS", 1000)
    assert "narrow it with --chart or --set" in command("export", ATLAS).err
    assert "do not fit on a sheet" in command("export", ATLAS, "--chart", "a1", "--out", tmp_path / "lines.xlsx").err
