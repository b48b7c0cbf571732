"""A block may read only those rules from files that its key covers."""

from typing import NamedTuple

import numpy as np
import pytest

from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.columns.column import Column
from atlas.pipeline.sweep.blocks import block
from atlas.pipeline.sweep.results import Results
from atlas.pipeline.sweep.runner import compute, missing
from atlas.tools.problems import AtlasError
from atlas.tools.registry import Registry
from atlas.tools.workers import Workers


class Factor(NamedTuple):
    value: float

    @property
    def identity(self):
        return repr(self.value)


FACTORS = Registry({"north": Factor(1.5), "south": Factor(1.4)}, lambda file: Factor(float(file.text)))


class Choice(NamedTuple):
    name: str

    @property
    def rules(self):
        return FACTORS[self.name]


def factor_of(*arguments):
    return {"factor": np.array(FACTORS[arguments[-1]].value)}


def computed(work, folder):
    results = Results(folder, {})
    compute(missing([work], results), results, Workers(1), lambda _: None)
    return results.load(work.key)["factor"]


def test_a_block_reads_the_rules_of_its_arguments_and_of_its_needs(tmp_path):
    first = block(factor_of, {"deep": [Choice("north")]}, "north")
    assert computed(first, tmp_path) == computed(block(factor_of, "north", needs=(first,)), tmp_path) == 1.5


def test_a_plan_that_forgets_its_rules_fails_loudly(tmp_path):
    with pytest.raises(AtlasError, match="reads the rules 'south', which its key does not cover"):
        computed(block(factor_of, Choice("north"), "south"), tmp_path)
    assert FACTORS["south"].value == 1.4


def test_a_worker_with_another_file_stores_nothing(tmp_path, monkeypatch):
    work = block(factor_of, Choice("north"), "north")
    monkeypatch.setitem(FACTORS, "north", Factor(1.6))
    with pytest.raises(AtlasError, match="the same file"):
        computed(work, tmp_path)
    assert not list(tmp_path.iterdir())


def tilt_of(column, code):
    return {"factor": np.array(CODES[code].tilt)}


def test_a_block_reads_no_code_but_that_of_its_column(tmp_path):
    column = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1)
    assert computed(block(tilt_of, column, "en-2004"), tmp_path) == 1 / 200
    with pytest.raises(AtlasError, match="reads the rules 'en-2023'"):
        computed(block(tilt_of, column, "en-2023"), tmp_path)
