"""How well the atlas serves ordinary columns: those by which the European atlas is measured, under ACI 318."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import cos, nan, radians, sin

import numpy as np

from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, AciBook
from atlas.books.atlas.aci.reading.lookup import Shelf
from atlas.books.atlas.aci.real import RealColumn
from atlas.books.atlas.computing.ordinary import ORDINARY, Ranges, unloaded
from atlas.books.atlas.eurocode.reading.margins import WAYS
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.aci.checking import limit_ratio, magnified, required_ratio
from atlas.mechanics.columns.aci.magnifier import limit_used, magnifiers
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Flags, Floats
from atlas.tools.searching import bisect

SEED = 0
RANGES = ORDINARY._replace(steel=(LEAST_RATIO, 0.04))
"""Less steel than the code allows would only flatter the atlas."""

_EUROPEAN = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1)
_SPIRALS = 0.5
"""Their share of the circles."""


def ordinary_columns(f_y: float, count: int, seed: int, ranges: Ranges = RANGES) -> Iterator[RealColumn]:
    """f_y is in MPa. Each has equal end moments, which it just carries. beta_dns is half of the creep ratio."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        drawn = unloaded(_EUROPEAN, ranges, random)
        own = drawn.column
        keys = own.model_dump(include={"shape", "layout", "cover_y", "cover_z"})
        keys |= {"fc": class_strength(own.concrete), "fy": f_y, "beta_dns": min(own.phi_ef / 2, 1.0)}
        keys["confinement"] = aci.SPIRAL if random.random() < _SPIRALS * own.is_round else aci.TIED
        real = RealColumn(Column(code=aci.CODE, **keys), drawn.sides, drawn.l0, 0.0, (0.0, 0.0))
        yield _loaded(real, *(ranges.draw(name, random) for name in ("steel", "force", "psi")))


def _loaded(real: RealColumn, ratio: float, share: float, psi: float) -> RealColumn:
    """With a share of the centric force that it carries with `ratio`, and the moment that it then still carries."""
    unit, turn = real.force_unit, (cos(radians(psi)) * real.sides[0], sin(radians(psi)) * real.sides[1])
    tip = bisect(lambda force: _carries(real._replace(force=float(force)), ratio), 0.0, 3 * unit, 12)[0]
    real = real._replace(force=share * float(tip))

    def bent(moment: Floats) -> RealColumn:
        return real._replace(moments=(float(moment) * turn[0], float(moment) * turn[1]))

    return bent(bisect(lambda moment: _carries(bent(moment), ratio), 0.0, unit, 12)[0])


def _carries(real: RealColumn, ratio: float) -> Flags:
    members = real.members
    ratios = np.full(len(members.force), ratio)
    delta = magnifiers(members, ratios)
    design = strength(real.column, ratios, magnified(members.force, members.moment, delta)[0]).design
    return np.array((design >= 1).all() and (limit_used(members, delta) <= 1).all())


def exact_ratio(real: RealColumn) -> float:
    members, bounds = real.members, (LEAST_RATIO, GREATEST_RATIO)
    strong = required_ratio(members, lambda ratio, loads: strength(real.column, ratio, loads).design, *bounds)
    return float(np.max([strong, limit_ratio(members, *bounds)]))


def read_ratio(shelf: Shelf, real: RealColumn, *, paper: bool) -> float:
    volume, members = shelf.volume_for(real.column), real.members
    if isinstance(volume, str):
        return nan
    strong = [own.ratio for own in shelf.read(volume, real.column, members, paper=paper)]
    return float(np.max([strong, limit_ratio(members, LEAST_RATIO, GREATEST_RATIO)]))


def measure(needs: Sequence[Arrays], book: AciBook, sizes: Sequence[tuple[str, int]]) -> Arrays:
    """Steel read over exact steel [way, column]. `sizes` names each table in `needs`, with the number of its blocks."""
    blocks = iter(needs)
    shelf = Shelf(book, {name: list(islice(blocks, count)) for name, count in sizes}.__getitem__)
    ratios = [
        np.divide([read_ratio(shelf, real, paper=way == "paper") for way in WAYS], exact_ratio(real))
        for real in ordinary_columns(book.options.fy_ksi * aci.KSI, book.options.draws, SEED)
    ]
    return {"ratio": np.transpose(ratios)}


def example(real: RealColumn) -> Arrays:
    return {"ratio": np.array(exact_ratio(real))}
