"""The whole member beside a separate program, and beside OpenSeesPy from the extra 'benchmark'."""

import os
from itertools import product
from math import inf
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss

from atlas import Column
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.resistance import capacity_of
from scripts.markdown import table
from scripts.peers import COVER, F_YD
from scripts.random_members import cantilever
from tests.references import reference_member, rows

CORNERS = Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=COVER)
TOLERANCE = 0.015

_ELEMENTS, _FIBRES = 16, 16
_UNWINDING = "Double curvature, unwinding"
_FIRST_STEP, _LAST_STEP = 0.02, 2e-5
_FREEDOMS = ((1, 5, 1.0), (2, 4, -1.0))
"""For each direction: OpenSees' numbers of the deflection and the rotation, and the rotation for a unit of slope."""


def _framed(length: float, top: float, bottom: float, load: float, sways: bool, *springs: float) -> BendingPlane:
    return BendingPlane(length, top, bottom, load, sways, *springs).as_in_a_frame(130.0)


MEMBERS = {
    "Braced, constant moments": (0.8, Loaded(-0.6, BendingPlane(25, 1, 1), BendingPlane(25, 0.5, 0.5))),
    "Braced, one end moment": (0.5, Loaded(-0.5, BendingPlane(30, 1, 0), BendingPlane(30, 0, 0.3))),
    "Double curvature, stocky": (0.8, Loaded(-0.8, BendingPlane(15, 1, -1), BendingPlane(15, 0.5, -0.3))),
    _UNWINDING: (1.0, Loaded(-0.55, BendingPlane(40, 1, -1), _framed(40, 0, 0, 0, False, inf, inf))),
    "Braced, transverse load": (0.6, Loaded(-0.4, BendingPlane(24, -0.5, 0.2, 8), BendingPlane(24, 0, 0, -3))),
    "Braced, springs": (0.6, Loaded(-0.5, _framed(40, 1, 0.5, 0, False, 10, 4), _framed(40, 0, 0.3, 2, False, 6, 6))),
    "Cantilever, transverse load": (0.9, Loaded(-0.4, cantilever(12, 0.2, 0.5, 1), cantilever(12, 0, 0.4))),
    "Cantilever on a spring": (0.9, Loaded(-0.3, cantilever(10, 0, 1, spring=25), cantilever(10, 0, 0.3, spring=60))),
    "Braced one way, cantilever the other": (0.7, Loaded(-0.5, cantilever(11, 0, 1), BendingPlane(11, 0.6, -0.3))),
    "Unbraced, springs": (
        0.8,
        Loaded(-0.5, _framed(16, -1, 0.8, 0, True, 15, 40), _framed(16, 0.3, 0, 0, False, 5, 5)),
    ),
    "Unbraced both ways, transverse load": (
        1.2,
        Loaded(-0.4, _framed(18, -0.6, 1, -1, True, 20, inf), _framed(18, 0.4, -0.4, 0, True, 30, 30)),
    ),
}
"""Each with its omega. Only the shape of the moments matters."""


def our_factor(omega: float, member: Loaded) -> float:
    cases = member_cases([member])
    size = float(cases["mu"][0])
    cases["omega"], cases["mu"] = omega, inf
    return float(capacity_of(MemberBatch([CORNERS]), cases).mu[0]) / size


def opensees_factor(omega: float, member: Loaded) -> float:
    """Extrapolated from two meshes: its elements leave out N on their own bow, an error of second order."""
    coarse, fine = (_factor_of_mesh(omega, member, elements) for elements in (_ELEMENTS, 2 * _ELEMENTS))
    return fine + (fine - coarse) / 3


def _factor_of_mesh(omega: float, member: Loaded, elements: int) -> float:
    """The factor on the moments at failure, with the worst signs of the imperfection. h = b = f_cd = 1."""
    import openseespy.opensees as ops

    def failure(signs: tuple[int, ...]) -> float:
        _build(ops, omega, member, signs, elements)
        ops.pattern("Plain", 1, 1)
        ops.load(elements, 0, 0, member.nu, 0, 0, 0)
        ops.integrator("LoadControl", 0.1)
        ops.analysis("Static")
        if ops.analyze(10):
            return np.nan
        ops.loadConst("-time", 0.0)
        ops.pattern("Plain", 2, 1)
        _load(ops, member, elements)
        return _greatest_factor(ops, elements)

    return float(np.min([failure(signs) for signs in product((1, -1), repeat=2)]))


def _build(ops: Any, omega: float, member: Loaded, signs: tuple[int, ...], elements: int) -> None:
    """Node 0 is the bottom. Both laws are elastic, so that they unload as ours do."""
    bendings, length = (member.about_y, member.about_z), member.about_y.length
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, share in enumerate(np.linspace(0, 1, elements + 1)):
        shapes = (share if plane.sways else np.sin(np.pi * share) / 2 for plane in bendings)
        ops.node(
            node, *(sign * shape * length / 200 for sign, shape in zip(signs, shapes, strict=True)), share * length
        )
    _support(ops, bendings, elements)
    strains, yielding = np.linspace(-0.002, 0, 41), F_YD / 200_000
    stresses = -0.85 * (1 - (1 + strains / 0.002) ** 2)
    ops.uniaxialMaterial("ElasticMultiLinear", 1, "-strain", -1.0, *strains, 1.0, "-stress", -0.85001, *stresses, 1e-5)
    steel = "-strain", -1.0, -yielding, yielding, 1.0, "-stress", -1.00001, -1.0, 1.0, 1.00001
    ops.uniaxialMaterial("ElasticMultiLinear", 2, *steel)
    ops.section("Fiber", 1, "-GJ", 1e6)
    # Equal fibres would lack 0.4 % of the second moment of area, and so of the buckling load.
    for (y, width), (z, depth) in product(np.column_stack(leggauss(_FIBRES)) / 2, repeat=2):
        ops.fiber(y, z, width * depth, 1)
    for y, z in product((COVER - 0.5, 0.5 - COVER), repeat=2):
        ops.fiber(y, z, omega / 4, 2)
    ops.geomTransf("PDelta", 1, 1, 0, 0)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for element in range(elements):
        ops.element("forceBeamColumn", element + 1, element, element + 1, 1, 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-7, 15)
    ops.algorithm("Newton")
    ops.timeSeries("Linear", 1)


def _support(ops: Any, bendings: tuple[BendingPlane, BendingPlane], elements: int) -> None:
    ops.fix(0, 1, 1, 1, 0, 0, 1)
    ops.fix(elements, *(int(not plane.sways) for plane in bendings), 0, 0, 0, 0)
    tag = elements
    for bending, (_, rotation, _) in zip(bendings, _FREEDOMS, strict=True):
        for node, spring in ((0, bending.bottom_spring), (elements, bending.top_spring)):
            if spring:
                tag += 1
                ops.node(tag, *ops.nodeCoord(node))
                ops.fix(tag, *[1] * 6)
                ops.uniaxialMaterial("Elastic", tag, _finite(spring, bending))
                ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", rotation)


def _finite(spring: float, bending: BendingPlane) -> float:
    return min(spring, 1e7 / bending.length)


def _load(ops: Any, member: Loaded, elements: int) -> None:
    for plane, (deflection, rotation, sense) in zip((member.about_y, member.about_z), _FREEDOMS, strict=True):
        loads = np.zeros((elements + 1, 7))
        loads[:, deflection] = plane.load / plane.length / elements
        loads[[0, -1], deflection] /= 2
        loads[-1, deflection] += (plane.top - plane.bottom - plane.load / 2) / plane.length
        loads[0, rotation] = sense * (plane.bottom + _finite(plane.bottom_spring, plane) * plane.bottom_turn)
        loads[-1, rotation] = -sense * (plane.top + _finite(plane.top_spring, plane) * plane.top_turn)
        for node, values in enumerate(loads):
            ops.load(node, *values[1:])


def _greatest_factor(ops: Any, elements: int) -> float:
    """By load control, whose Cholesky factor fails at an unstable state. Steps shrink as a strain limit comes near."""
    factor, longest, used = 0.0, _FIRST_STEP, _utilisation(ops, elements)
    while longest > _LAST_STEP:
        step = min(longest, _FIRST_STEP * max(1 - used, 0.02))
        ops.integrator("LoadControl", step)
        if ops.analyze(1):
            longest = step / 2
        elif (reached := _utilisation(ops, elements)) > 1:
            return factor + step * (1 - used) / (reached - used)
        else:
            factor, used = factor + step, reached
    return factor


def _utilisation(ops: Any, elements: int) -> float:
    ends = product(range(1, elements + 1), (1, 3))
    strain, one, other = np.array([ops.eleResponse(at, "section", end, "deformation")[:3] for at, end in ends]).T
    bending = abs(one) + abs(other)
    steel = strain + (0.5 - COVER) * bending
    return float(np.max([(bending / 2 - strain) / 0.0035, (bending / 14 - strain) / 0.002, steel / 0.02]))


def whole_members() -> str:
    members = rows("member.csv")
    results = [reference_member(row) for row in members]
    ours, theirs = np.array(
        [(result.omega[0], float(row["omega"])) for result, row in zip(results, members, strict=True)]
    ).T
    modes = sum(result.failure[0] == row["failure"] for result, row in zip(results, members, strict=True))
    factors = np.array([(our_factor(*member), opensees_factor(*member)) for member in MEMBERS.values()])
    steel, unwinding = MEMBERS[_UNWINDING]
    gain = our_factor(steel, unwinding._replace(nu=0.99 * unwinding.nu)) / our_factor(steel, unwinding) - 1
    gaps = factors[:, 0] / factors[:, 1] - 1
    lines = [
        (name, omega, member.nu, *(f"{factor:.4f}" for factor in pair), f"{gap:+.2%}")
        for (name, (omega, member)), pair, gap in zip(MEMBERS.items(), factors, gaps, strict=True)
    ]
    if not np.abs(gaps).max() <= TOLERANCE:
        raise SystemExit(f"OpenSeesPy differs by more than {TOLERANCE:.1%}: {lines}")
    return f"""## The whole member

{len(members)} members come from another separate program. The tolerance on omega is 1 % + 0.003, and we use {np.max(abs(ours - theirs) / (0.01 * theirs + 0.003)):.0%} of it at most.
The failure mode agrees in {modes}.

The members below are squares with corner bars under `env-1992`. OpenSeesPy has force-based elements of {_FIBRES} by {_FIBRES}
fibres at Gauss points, the imperfection in its nodes, and elastic springs. Its figures are extrapolated from {_ELEMENTS} and {2 * _ELEMENTS}
elements, and ours have the default stations. Both are the factors on the moments at failure. The member that unwinds is
so near its buckling load that 1 % less force lets it carry {gain:.0%} more moment, which magnifies every difference.

{table(("Member", "omega", "nu", "Ours", "OpenSeesPy", "Difference"), lines)}"""
