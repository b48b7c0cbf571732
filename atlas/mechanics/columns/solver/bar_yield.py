"""The kinks in the law of a bar at the base, at which the stiffness of a column jumps."""

from math import inf

from atlas.mechanics.columns.solver.newton import Point
from atlas.mechanics.section.algebra import Vector, dot
from atlas.mechanics.section.limits import steel_edge
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import kernel, small_kernel

_NEAR_YIELD = 0.8
"""A bar that turns back above this share of its yield strain may have yielded on the way."""


@kernel
def load_to_yield(section: SectionModel, point: Point) -> float:
    """At the present rate, until the outermost bar yields, in compression or in tension."""
    edge, load = steel_edge(section, point.base_rate), inf
    for side in (1.0, -1.0):
        bar = Vector(side, edge.y, edge.z)
        left, growth = section.e_yd - dot(bar, point.base), dot(bar, point.base_rate)
        if left > 0 and growth > 0:
            load = min(load, left / growth)
    return load


@kernel
def may_stiffen(section: SectionModel, here: Point, there: Point) -> bool:
    """Whether a bar may regain stiffness between two states. Just before it does, the column can be unstable."""
    for index in range(section.bar_count):
        for y in (-section.bars[index].y, section.bars[index].y):
            for z in (-section.bars[index].z, section.bars[index].z):
                if _may_stiffen(section, Vector(1.0, z, y), here, there):
                    return True
    return False


@small_kernel
def _may_stiffen(section: SectionModel, bar: Vector, here: Point, there: Point) -> bool:
    before, after = dot(bar, here.base), dot(bar, there.base)
    turns_back = before * dot(bar, here.base_rate) > 0 > after * dot(bar, there.base_rate)
    could_be_yielded = abs(before) > section.e_yd or (turns_back and abs(before) > _NEAR_YIELD * section.e_yd)
    is_elastic = abs(after) < section.e_yd or before * after < 0
    # In a net section, a bar that goes into tension no longer displaces concrete that would carry.
    return (could_be_yielded and is_elastic) or (section.is_net and before > 0 > after)
