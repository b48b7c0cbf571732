"""The depth and the steel that the program chooses pass when they are given back as printed."""

import json

import numpy as np
import pytest

import atlas
from tests.conftest import command

BEAM = "--method=en-1992", "--concrete=C25/30", "--b=30cm", "--d1=5cm", "--psi2=0.3", "--rh=50"
LOADS = "--g=40kN/m", "--q=40kN/m"


def results(*arguments):
    return json.loads(command(*arguments, "--format=json").out)


def given_back(rows, *options):
    steel = {"as1": "As1_cm2", "as_support": "As_support_cm2"}
    lists = {key: "+".join(f"{row[title]}cm2" if row[title] else "" for row in rows) for key, title in steel.items()}
    settings = [f"--set={key}={areas}" for key, areas in lists.items() if areas]
    return results("deflection", *options, f"--h={rows[0]['h_cm']}cm", *settings)


def test_chosen_steel_is_rounded_up():
    (row,) = results("deflection", *BEAM, *LOADS, "--span=2.5m", "--h=32cm")
    assert row["As1_cm2"] == row["As1_required_cm2"] == 9.6


@pytest.mark.parametrize(
    "member",
    [
        ("--span=2.5m",),
        ("--span=4m", "--system=end"),
        ("--span=2m", "--system=cantilever", "--set=g_point=20kN", "--set=at=2m"),
        ("--span=6m+3m", "--set=left_end=clamp"),
    ],
)
def test_a_found_member_passes_as_printed(member):
    rows = results("deflection", *BEAM, *LOADS, *member)
    for row in rows:
        assert row["As1_cm2"] >= row["As1_required_cm2"]
        assert (row["As_support_cm2"] or 0) >= (row["As_support_required_cm2"] or 0)
    assert {row["status"] for row in rows + given_back(rows, *BEAM, *LOADS, *member)} == {"ok"}


def test_a_member_fails_if_rounding_its_steel_up_breaks_the_limit():
    """In an uncracked beam, more steel warps it more. The limit lies between the two deflections."""
    model = atlas.DeflectionModel(concrete="C25/30", method="en-1992")
    member = {"span": 6, "h": 0.4, "b": 0.3, "d1": 0.05, "g": 0, "q": 0, "psi2": 0.3, "rh": 50}
    exact = atlas.member_deflection(model, **member)
    printed = atlas.member_deflection(model, **member, as1=np.ceil(1e6 * exact.as1) / 1e6)
    assert printed.w > exact.w
    options = *BEAM, "--g=0kN/m", "--q=0kN/m", "--span=6m", "--h=40cm", f"--limit={12 / (exact.w + printed.w):.6f}"
    assert results("deflection", *options)[0]["status"].startswith("exceeds")


def test_found_depths_pass_in_python():
    model = atlas.DeflectionModel(concrete="C30/37")
    member = {"span": np.linspace(3, 9, 200), "d1": 0.033, "g": 2, "q": 5, "psi2": 0.3, "rh": 50}
    found = atlas.required_depth(model, **member)
    again = atlas.member_deflection(model, **member, h=found.h, as1=found.as1)
    assert set(again.status) == {"ok"} and list(again.caution) == list(found.caution)


def test_a_found_slab_passes_as_printed():
    panel = "slab", "--edges=2-1", "--a=5m", "--b=6m", "--d1=3cm", "--concrete=C30/37", "--method=en-1992", "--jobs=1"
    panel += "--g=1.5kN/m2", "--q=5kN/m2", "--psi2=0.3", "--rh=50"
    (row,) = results(*panel)
    layers = "x", "y", "x_top", "y_top"
    assert all(row[f"As_{layer}_cm2"] >= row[f"As_{layer}_required_cm2"] for layer in layers)
    steel = [f"--set=as_{layer}={row[f'As_{layer}_cm2']}cm2" for layer in layers]
    assert results(*panel, f"--h={row['h_cm']}cm", *steel)[0]["status"] == row["status"] == "ok"
