"""The solver's real loop, on a sort of section that it has never seen: an elastic one that is bowed without load."""

import subprocess
import sys
from math import inf, nan

import numba
import numpy as np
import pytest

from atlas import Column
from atlas.mechanics.columns.batch import NO_PLANES
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.columns.solver.loop import WORKSPACE, run
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.mechanics.columns.solver.track import End
from atlas.mechanics.section import interface
from atlas.mechanics.section.algebra import Matrix, Vector
from atlas.mechanics.section.response import Response
from atlas.tools.compiler import blank, small_kernel
from atlas.tools.lanes import zero_like
from atlas.tools.workspace import replaces

AXIAL, BENDING, BOW, EDGE_STRAIN, LENGTH = 0.3, 0.025, 0.4, 10.0, 30
EULER = np.pi**2 * 1000 * BENDING / LENGTH**2


class Bowed:
    bow: float
    may_jump: bool


class BowedColumn(ColumnModel):
    section: Bowed
    check: Bowed


def respond(section, omega, plane):
    zero = zero_like(plane.n)
    force = Vector(AXIAL * plane.n, BENDING * (plane.y - section.bow), BENDING * plane.z)
    return Response(force, Matrix(zero + AXIAL, zero, zero, zero + BENDING, zero, zero + BENDING))


def governing_limit(section, plane):
    zero = zero_like(plane.n)
    return Vector(zero + 1 / EDGE_STRAIN, zero + 0.5 / EDGE_STRAIN, zero)


def centric_plane(section, omega, force):
    return Vector(force / AXIAL if section.may_jump else nan, section.bow, 0.0)


for original, answer in {
    interface.respond: respond,
    interface.force_rounding: lambda section, strain: 0.0,
    interface.governing_limit: governing_limit,
    interface.takes_tension: lambda section, omega: True,
    interface.unloaded_plane: lambda section, omega, side: Vector(0.0, section.bow, 0.0),
    interface.centric_plane: centric_plane,
    interface.load_to_yield: lambda section, now: inf,
    interface.may_stiffen: lambda section, here, there: False,
    interface.yields_early: lambda section, plane: False,
}.items():
    replaces(original, Bowed)(small_kernel(answer))

view = WORKSPACE.view


@numba.njit(error_model="numpy")
def solve(model, memory, cases, planes):
    return run(model, view(memory), cases, planes)


def solved(may_jump, **loads):
    column = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1, tilt=0)
    model, usual = blank(BowedColumn), model_of(column)
    for name in set(model.dtype.names) - {"section", "check"}:
        model[name] = usual[name]
    model["section"] = BOW, may_jump
    cases = cases_of(column, l0z_h=LENGTH, **loads)
    solve(model, WORKSPACE.memory(), cases, NO_PLANES)
    return cases


def test_a_bowed_elastic_column_follows_the_secant_formula():
    """The bow bends the column as a constant moment would, and the axial force magnifies both alike."""
    force = EULER * np.array([0.1, 0.3, 0.6])
    secant = 1 / np.cos(np.pi / 2 * np.sqrt(force / EULER))
    curvature_at_failure = 2 * (EDGE_STRAIN - force / AXIAL)
    for may_jump in (True, False):
        loaded, failed = solved(may_jump, nu=-force, mu=0.02), solved(may_jump, nu=-force)
        assert (loaded["end"] == End.REACHED).all() and (failed["end"] == End.MATERIAL).all()
        assert loaded["mu_y_total"] == pytest.approx((0.02 + BENDING * BOW) * secant - BENDING * BOW, rel=5e-5)
        assert failed["mu"] == pytest.approx(BENDING * (curvature_at_failure / secant - BOW), rel=5e-5)


def test_a_second_replacement_for_one_record_is_refused():
    with pytest.raises(TypeError, match="already replaced for Bowed"):
        replaces(interface.respond, Bowed)(small_kernel(respond))


def test_the_compiled_loops_import_no_code_and_no_material():
    loops = "atlas.mechanics.columns.member.loop, atlas.mechanics.section.block, atlas.mechanics.section.forces"
    script = f"import sys, {loops}; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "atlas.mechanics.columns.solver.loop" in modules
    assert not {"atlas.mechanics.codes", "atlas.mechanics.materials"} & set(modules)
