"""Charts of braced members by the ratio of their end moments."""

import json
from math import inf

import numpy as np
import pytest

import atlas
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.resistance import capacity_of
from scripts.random_columns import random_column, random_loads
from tests import paper
from tests.conftest import command, written

COLUMN = {"code": "env-1992", "concrete": "C30/37", "layout": "perimeter", "cover_z": 0.1}
BOOK = "".join(f"{key} = {value!r}\n" for key, value in COLUMN.items())
BOOK += "end_ratio = [0, -1]\nl0z_h = 25\nomega = [0.4, 0.6, 0.8]\nquery_tolerance = 0.2\nstations = 4\n"


def carried(column, loads, bendings):
    cases = member_cases([Loaded(0, y, z, column.tilt_follows_moment) for y, z in bendings])
    for name, values in (loads | {"mu": inf}).items():
        cases[name] = values
    return np.nan_to_num(capacity_of(MemberBatch([column]), cases).mu)


@pytest.mark.parametrize("seed", range(6))
def test_a_chart_is_the_worst_of_the_members_that_it_stands_for(seed):
    generator, count = np.random.default_rng(seed), 30
    column, ratio = random_column(generator).replace(first_order="constant"), (1, 0.5, 0, -0.5, -1, -0.8)[seed]
    loads = random_loads(generator, column, count)
    if column.is_round:
        loads["l0y_b"] = loads["l0z_h"]
    charted = np.nan_to_num(atlas.capacity(column.replace(end_ratio=ratio), **loads).mu)
    alike = carried(column, loads, [[BendingPlane(1, 1, ratio)] * 2] * count)
    assert charted == pytest.approx(alike, abs=3e-4)

    def lesser():
        ends = generator.permutation([1, generator.choice([ratio, generator.uniform(-1, ratio)])])
        return BendingPlane(1, *ends * generator.choice([-1, 1]))

    others = [(lesser(), lesser()) for _ in range(count)]
    assert (charted <= carried(column, loads, others) + 3e-4).all()
    if not column.is_round:
        stockier = loads | {"l0z_h": loads["l0z_h"] * generator.uniform(0.3, 1, count)}
        assert (charted <= carried(column, stockier, others) + 3e-4).all()


def test_a_member_with_little_steel_is_followed_to_its_peak_and_not_past_it():
    column = atlas.Column(**COLUMN | {"code": "en-2004", "layout": "corners", "cover_z": 0.15}, phi_ef=0.25)
    omega = np.linspace(0.09, 0.11, 41)
    mu = atlas.capacity(column.replace(end_ratio=0.125), omega=omega, nu=-0.3358, psi=35, l0y_b=20, l0z_h=20).mu
    assert (np.diff(mu) > 0).all() and mu[24] == pytest.approx(0.0784, abs=2e-4)


def test_the_model_column_refuses_a_ratio():
    with pytest.raises(atlas.InputError, match="both set the moment line"):
        atlas.Column(**COLUMN, end_ratio=0, first_order="triangular")
    with pytest.raises(atlas.InputError, match="leave end_ratio out"):
        atlas.deflected_shape(atlas.Column(**COLUMN, end_ratio=0), omega=1, nu=-0.5, mu=0.1, l0y_b=9, l0z_h=9)


def test_a_book_is_read_between_its_ratios(tmp_path):
    assert command("build", written(tmp_path, "[[book]]\n" + BOOK), "--out", tmp_path, "--jobs", 1).status == 0
    (pdf,), (store,) = tmp_path.glob("*.pdf"), tmp_path.glob("*.h5")
    text = " ".join(paper.page_texts(pdf))
    assert "real length" in text and "0.6 M" not in text and paper.faults(pdf) == []

    case = {"nu": -0.5, "psi": 20, "l0y_b": 25, "l0z_h": 25}
    mu = atlas.capacity(atlas.Column(**COLUMN, end_ratio=-0.4), omega=0.6, **case).mu
    options = [f"--set={key}={value}" for key, value in (case | {"mu": mu}).items()]
    (row,) = json.loads(command("query", store, *options, "--set=end_ratio=-0.4", "--format", "json").out)
    assert row["omega"] + row["margin"] >= 0.6 and row["omega"] < 0.65 and row["chart"] == "1 2"
    assert "give end_ratio" in command("query", store, *options).err
