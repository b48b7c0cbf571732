"""The strength of a section whose edge strain is fixed, as under a stress block, along the ray of a load.

A block has no tangent, and holds at failure only. So the depth and the angle of the neutral axis are bracketed.
"""

from math import atan2, cos, hypot, isfinite, nan, pi, sin
from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.section.algebra import Vector, dot, length, plus
from atlas.mechanics.section.integrals import along_line
from atlas.mechanics.section.limits import concrete_edge, steel_edge
from atlas.mechanics.section.records import BlockModel, SectionModel
from atlas.mechanics.section.response import respond
from atlas.tools.arrays import Floats
from atlas.tools.bracket import ILLINOIS, Bracket, false_position, narrowed
from atlas.tools.compiler import blank, entry_point, kernel
from atlas.tools.problems import ConvergenceError

_ANGLE_TOLERANCE = 1e-8
_NARROWEST = 1e-12
_MOST_STEPS = 300
_MOST_SETS = 20
_SAME_SET = 1e-6
_NEARLY_UNIAXIAL = 0.15
"""Below this ratio of the moments, a strip of steel can enter the block nearly at once, as a bar does."""
_SHALLOWEST = 1e-7


class _Strained(NamedTuple):
    plane: Vector
    force: Vector


def along_rays(model: Any, omega: Floats, loads: Floats) -> tuple[Floats, Floats]:
    """For loads [case, (-nu, mu_y, mu_z)], none of them zero and no moment negative: the factors [case, 2] on them at
    which the section fails, and the tensile strains of the outermost steel there.

    The forces jump back where a bar enters the block, so a ray can meet them more than once. The two answers are
    those with the fewest and the most bars in the block.
    """
    results = np.empty((len(omega), 2, 2))
    _solve(model, np.array(omega, dtype=float), np.array(loads, dtype=float, order="C"), results)
    if np.isnan(results).any():
        at = np.isnan(results).any(axis=(1, 2)).argmax()
        raise ConvergenceError(
            f"the neutral axis was not found for omega = {omega[at]!r} and the loads {loads[at].tolist()}. "
            "Please report this case."
        )
    return results[..., 0], results[..., 1]


def compile_block() -> None:
    """Compile the loop now, or load it from the cache."""
    along_rays(blank(BlockModel), np.zeros(0), np.zeros((0, 3)))


@entry_point
def _solve(model: BlockModel, omegas: Floats, loads: Floats, results: Floats) -> None:
    section = model.gross
    for index in range(len(omegas)):
        load, lacking = Vector(loads[index, 0], loads[index, 1], loads[index, 2]), -omegas[index] * model.displaced
        is_uniaxial = min(load.y, load.z) <= _NEARLY_UNIAXIAL * max(load.y, load.z)
        jumps, state = section.bar_count > 0 or (section.strip_count > 0 and is_uniaxial), _Strained(load, load)
        for end in range(2):
            if jumps:
                state = _consistent(section, omegas[index], lacking, load, end * section.e_cu)
            elif end == 0:
                state = _turned(model.net, omegas[index], Vector(0.0, 0.0, 0.0), load)
            steel = steel_edge(section, state.plane)
            factor = max(dot(state.force, load), 0.0) / dot(load, load)
            results[index, end, 0] = factor if isfinite(state.force.n) else nan
            results[index, end, 1] = dot(steel, state.plane) - 2 * state.plane.n


@kernel
def _consistent(section: SectionModel, omega: float, lacking: float, load: Vector, strain: float) -> _Strained:
    """Begin with the steel that a uniform `strain` puts into the block, and solve until it stays the same."""
    inside, state = _steel_in_block(section, Vector(strain, 0.0, 0.0)), _Strained(load, load)
    before = state
    for _ in range(_MOST_SETS):
        before, state = state, _turned(section, omega, plus(Vector(0.0, 0.0, 0.0), lacking, inside), load)
        found = _steel_in_block(section, state.plane)
        if length(plus(found, -1.0, inside)) <= _SAME_SET:
            return state
        inside = found
    # The ray passes through a jump itself, and takes its weaker side.
    return before if dot(before.force, load) < dot(state.force, load) else state


@kernel
def _steel_in_block(section: SectionModel, plane: Vector) -> Vector:
    """The share of the bars and strips that lies in the block, and its moments."""
    total, edge = Vector(0.0, 0.0, 0.0), section.concrete.breaks[0]
    for index in range(section.strip_count):
        strip = section.strips[index]
        start, run = Vector(1.0, strip.z, strip.y), Vector(0.0, strip.dz, strip.dy)
        m = along_line(section.concrete, dot(start, plane), dot(run, plane))
        weight = strip.share / section.concrete.cubics[0, 0]
        total = plus(plus(total, weight * m.s0, start), weight * m.s1, run)
    for index in range(section.bar_count):
        bar = section.bars[index]
        for z in (bar.z, -bar.z):
            for y in (bar.y, -bar.y):
                if dot(Vector(1.0, z, y), plane) >= edge:
                    total = plus(total, bar.share, Vector(1.0, z, y))
    return total


@kernel
def _turned(section: SectionModel, omega: float, offset: Vector, load: Vector) -> _Strained:
    """Turn the neutral axis until the moment has the direction of the load's."""
    psi = atan2(load.z, load.y)
    state = _deepened(section, omega, offset, load, psi)
    miss = psi - atan2(state.force.z, state.force.y)
    if load.y == 0 or load.z == 0 or not abs(miss) > _ANGLE_TOLERANCE:
        return state
    # About an axis of symmetry, the moment has the direction of the curvature.
    bracket = Bracket(psi, miss, pi / 2, psi - pi / 2, 0.0) if miss > 0 else Bracket(0.0, psi, psi, miss, 0.0)
    for _ in range(_MOST_STEPS):
        angle = false_position(bracket)
        state = _deepened(section, omega, offset, load, angle)
        miss = psi - atan2(state.force.z, state.force.y)
        bracket = narrowed(bracket, angle, miss, ILLINOIS)
        if not abs(miss) > _ANGLE_TOLERANCE or bracket.high - bracket.low < _NARROWEST:
            return state
    return _Strained(state.plane, Vector(nan, nan, nan))


@kernel
def _deepened(section: SectionModel, omega: float, offset: Vector, load: Vector, angle: float) -> _Strained:
    """Move the neutral axis until the forces have the eccentricity of the load. Its depth is x/(1 - x) radii."""
    moment, bend = hypot(load.y, load.z), Vector(0.0, cos(angle), sin(angle))
    towards = Vector(0.0, load.y / moment, load.z / moment) if moment > 0 else bend
    wanted, radius = atan2(moment, load.n), dot(concrete_edge(section, bend), bend)
    bracket, state = Bracket(_SHALLOWEST, pi - wanted, 1.0, -wanted, 0.0), _Strained(load, load)
    for _ in range(_MOST_STEPS):
        x = false_position(bracket)
        curvature = section.e_cu * (1 - x) / (x * radius)
        plane = plus(Vector(section.e_cu - curvature * radius, 0.0, 0.0), curvature, bend)
        state = _Strained(plane, plus(respond(section, omega, plane).force, 1.0, offset))
        miss = atan2(max(dot(state.force, towards), 1e-300), state.force.n) - wanted
        bracket = narrowed(bracket, x, miss, ILLINOIS)
        if abs(miss) <= _ANGLE_TOLERANCE / 100 or bracket.high - bracket.low < _NARROWEST:
            return state
    return _Strained(state.plane, Vector(nan, nan, nan))
