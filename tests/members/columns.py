"""Columns and cages for the tests of detailing. Lengths are in mm, and fc and fy in ksi."""

from math import cos, pi, sin

import pytest

from atlas.mechanics.codes.aci import BAR_SIZES, INCH, KSI
from atlas.mechanics.columns.column import Column
from atlas.members.load_case import real_column
from atlas.members.reinforcing import PlacedBar
from atlas.members.units import US
from atlas.members.wishes import Surroundings, Wishes

IN = 1000 * INCH
NUMBER = {int(size.name[1:]): 1000 * size.diameter for size in BAR_SIZES}
ROUND = {"shape": "circle", "layout": "ring"}


def about(value):
    return pytest.approx(value, rel=1e-3)


def case_of(code="en-2004", b=300, h=400, aggregate=16, fc=5, fy=60, **keys):
    is_aci = code == "aci-318"
    materials = {"fc": fc * KSI, "fy": fy * KSI} if is_aci else {"concrete": "B35" if code.endswith("88") else "C30/37"}
    column = Column(code=code, **({"layout": "corners", "cover_z": 0.125} | materials | keys))
    case = real_column(column, (h / 1000, b / 1000), (3.0, 3.0))._replace(length=3.0, aggregate=aggregate / 1000)
    return case._replace(units=US) if is_aci else case


def exposed(case, *exposures, life=50, **covers):
    given = Surroundings(exposures, life, **{key: value / 1000 for key, value in covers.items()})
    return case._replace(wishes=Wishes(given))


def bar(y, z, diameter):
    areas = {1000 * size.diameter: size.area for size in BAR_SIZES}
    return PlacedBar(y / 1000, z / 1000, diameter / 1000, areas.get(diameter, pi / 4e6 * diameter**2))


def grid(case, diameter=20, along_y=2, along_z=2, d1=50, side=None):
    """With bars of the diameter `side` between the corners, if that is given."""
    ys, zs = (
        [(500 * size - d1) * (2 * at / (count - 1) - 1) for at in range(count)]
        for size, count in ((case.b, along_y), (case.h, along_z))
    )
    edges = [(y, z, (y in (ys[0], ys[-1])) + (z in (zs[0], zs[-1]))) for y in ys for z in zs]
    return [bar(y, z, diameter if faces == 2 else side or diameter) for y, z, faces in edges if faces]


def ring(case, diameter=20, count=8, d1=50):
    radius = 500 * case.h - d1
    return [bar(radius * sin(2 * pi * at / count), radius * cos(2 * pi * at / count), diameter) for at in range(count)]
