"""The solver's loop for whole members, and the gauge that steers them.

Where a member will fail is not known beforehand, so the gauge moves to the station whose strains grow fastest. That is
the local parametrisation of Rheinboldt (1980). It also follows double curvature as it unwinds into a single bow.
"""

import numpy as np

from atlas.mechanics.columns.member.equations import WholeMemberState
from atlas.mechanics.columns.member.records import MemberCase, MemberModel
from atlas.mechanics.columns.member.statics import Span
from atlas.mechanics.columns.solver.loading import Lanes, move_gauge, set_up
from atlas.mechanics.columns.solver.loop import run
from atlas.mechanics.columns.solver.newton import Gauge, gauge_at, gauge_of, point_of
from atlas.mechanics.columns.solver.steps import limit_step
from atlas.mechanics.columns.solver.track import Track, drop_bracket
from atlas.mechanics.section.algebra import dot
from atlas.tools.arrays import Floats
from atlas.tools.compiler import entry_point, kernel, small_kernel
from atlas.tools.lanes import lane, only, updated, where
from atlas.tools.workspace import Workspace, replaces

_FASTER = 1.3
"""The gauge moves only to a station that is this much faster, since the bracket around a peak is lost when it does."""


class MemberLanes(Lanes):
    member: WholeMemberState


WORKSPACE = Workspace(MemberLanes)
_view = WORKSPACE.view


@entry_point
def solve_members(model: MemberModel, memory: np.ndarray, cases: list[MemberCase], planes: Floats) -> int:
    """As `solve`, for cases in compression with a length."""
    return run(model, _view(memory), cases, planes)


@replaces(set_up, WholeMemberState)
@kernel
def _set_up(model: MemberModel, member: WholeMemberState, index: int, case: MemberCase) -> None:
    this_lane = only(index)
    member.about_y = updated(member.about_y, this_lane, _as_tuple(case.about_y))
    member.about_z = updated(member.about_z, this_lane, _as_tuple(case.about_z))
    member.gauge = updated(member.gauge, this_lane, float(model.base // 2))


@small_kernel
def _as_tuple(span: Span) -> Span:
    """A case holds its span as a numpy record, which cannot go into lanes."""
    return Span(
        span.top, span.bottom, span.bulge, span.shear, span.top_spring, span.bottom_spring, span.sways, span.lean
    )


@small_kernel
def _gauge_at(model: MemberModel, member: WholeMemberState, station: int) -> Gauge:
    return gauge_at(member.at[station], member.at[station + model.last - model.base])


@replaces(gauge_of, WholeMemberState)
@kernel
def _gauge_of(model: MemberModel, member: WholeMemberState) -> Gauge:
    gauge = _gauge_at(model, member, 0)
    for station in range(1, model.base + 1):
        gauge = where(member.gauge >= station, _gauge_at(model, member, station), gauge)
    return gauge


@replaces(move_gauge, WholeMemberState)
@kernel
def _move_gauge(model: MemberModel, member: WholeMemberState, index: int, track: Track) -> None:
    if not track.accepted:
        return
    here, fastest = track.here, -1
    squared_rate = _FASTER**2 * dot(here.rate, here.rate)
    for station in range(model.base + 1):
        rate = lane(_gauge_at(model, member, station).per_load, index)
        if dot(rate, rate) > squared_rate:
            fastest, squared_rate = station, dot(rate, rate)
    if fastest >= 0:
        member.gauge = updated(member.gauge, only(index), float(fastest))
        track.here = point_of(here.load, lane(_gauge_at(model, member, fastest), index), here.room, here.total)
        drop_bracket(track)
        limit_step(model.section, track)
