"""A whole member on its column's page."""

from math import inf

import numpy as np

from atlas.design.methods.member.checks import critical_moments, critical_station, real_shapes, station_planes
from atlas.design.methods.member.steps import line_load
from atlas.design.methods.member.supports import length_of
from atlas.design.methods.working import MILLIMETRE, Row, Working, imperfection_row, plain_row, unit_row
from atlas.mechanics.materials.laws import laws_of
from atlas.members.checks import Check
from atlas.members.units import SI
from atlas.paper.edition import Edition


def member_working(member: Check, omega: float, edition: Edition) -> Working:
    say, case = edition.say, member.case
    shape, length = real_shapes([member], np.array([omega]))[0], length_of(case)
    at, totals = critical_station(case, shape), critical_moments(case, shape)
    place = shape.x[at] if np.isfinite(totals).all() else np.nan
    rows = []
    if any(plane.bulge for plane in case.planes):
        loads = [line_load(case, plane) for plane in case.planes]
        rows.append(plain_row(edition, say("Transverse load *q*") + " [kN/m]", loads, 2))
    if any(any(plane.springs) for plane in case.planes):
        springs = [
            " / ".join("∞" if spring == inf else edition.number(spring / 1000, 1) for spring in plane.springs)
            for plane in case.planes
        ]
        rows.append(Row(say("Springs, top / bottom") + " [MNm/rad]", springs))
    leans = [case.column.tilt_angle * length / (1 if plane.sways else 2) for plane in case.planes]
    first_order = [abs(member.factor * float(plane.line.at(place))) for plane in case.planes]
    deflection = np.abs(shape.deflection).max(axis=0) / 1000
    rows += [
        imperfection_row(edition, case, leans),
        unit_row(edition, say("Greatest deflection e_{2}"), deflection, MILLIMETRE, "general_method"),
        plain_row(edition, SI.length.head(say("Critical section, *x* from the top")), [place * length] * 2, 2),
        unit_row(edition, say("First-order moment M_{0}") + "(*x*)", first_order, SI.moment),
        unit_row(edition, say("Total moment M_{tot}") + "(*x*)", totals, SI.moment, "general_method"),
    ]
    if laws_of(member.column).check:
        return Working(rows, totals)
    strain, *curvatures = station_planes(member, omega)[at]
    return Working(rows, totals, np.array([strain, *np.abs(curvatures)]))
