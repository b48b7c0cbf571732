"""A precast unit with an in-situ topping, rigidly joined (Strohbusch 2010, ch. 6, in stiffness form).

Depths run from the top of the topping. A strain plane is an array whose last axis holds the strain there, as a plain
number, and the curvature. Creep and shrinkage of both parts start when the topping has hardened.
"""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.tools.arrays import Floats
from atlas.tools.problems import ConvergenceError

_MOST_PASSES = 100


class Layer(NamedTuple):
    """A rectangle of concrete."""

    b: Floats
    top: Floats
    bottom: Floats


class Bars(NamedTuple):
    area: Floats
    depth: Floats


class Concrete(NamedTuple):
    layers: tuple[Layer, ...]
    modulus: float
    creep: Floats
    """1 + chi phi."""
    eps_cs: Floats


class Topped(NamedTuple):
    precast: Concrete
    precast_bars: tuple[Bars, ...]
    """The main bars first. The top chord of a lattice girder belongs here."""
    topping: Concrete
    topping_bars: Bars


class _Part(NamedTuple):
    layer: Layer
    modulus: Floats
    start: Floats
    """The plane at which it is free of stress."""
    shrinkage: Floats


def erected(section: Topped, m0: Floats, *, cracked: bool) -> Floats:
    """The plane of the precast unit alone under the moment of both self-weights."""
    rest = np.zeros(2)
    parts = [_Part(layer, section.precast.modulus + 0 * m0, rest, 0 * m0) for layer in section.precast.layers]
    return _plane(parts, [(bars, rest) for bars in section.precast_bars], m0, cracked)


def topped(section: Topped, start: Floats, moment: Floats, *, cracked: bool, final: bool = True) -> Floats:
    """The plane under the whole moment, if the topping was cast on the plane `start`."""
    rest = np.zeros(2)
    parts = [
        _Part(layer, concrete.modulus / (concrete.creep if final else 1.0) + 0 * moment, plane, final * concrete.eps_cs)
        for concrete, plane in ((section.precast, rest), (section.topping, start))
        for layer in concrete.layers
    ]
    return _plane(
        parts, [*((bars, rest) for bars in section.precast_bars), (section.topping_bars, start)], moment, cracked
    )


def strain_at(plane: Floats, depth: Floats) -> Floats:
    return plane[..., 0] + plane[..., 1] * depth


def _plane(parts: list[_Part], bars: list[tuple[Bars, Floats]], moment: Floats, cracked: bool) -> Floats:
    """As in a monolithic section, load and creep fix what is compressed, and shrinkage then acts on that."""
    active = [part.layer for part in parts]
    if not cracked:
        return _solved(parts, active, bars, moment, shrinks=True)
    plane = _solved(parts, active, bars, moment, shrinks=False)
    for _ in range(_MOST_PASSES):
        active = [_compressed(part.layer, plane - part.start) for part in parts]
        before, plane = plane, _solved(parts, active, bars, moment, shrinks=False)
        if (np.abs(plane - before) <= 1e-11 * np.abs(plane).max(axis=-1, keepdims=True)).all():
            return _solved(parts, active, bars, moment, shrinks=True)
    raise ConvergenceError("the compression zone of a topped section did not settle. Please report this case.")


def _compressed(layer: Layer, plane: Floats) -> Layer:
    """An unstrained layer counts as compressed."""
    at_top, at_bottom = strain_at(plane, layer.top), strain_at(plane, layer.bottom)
    zero = layer.top + (layer.bottom - layer.top) * at_top / np.where(at_top == at_bottom, 1.0, at_top - at_bottom)
    zero = np.clip(zero, layer.top, layer.bottom)
    return Layer(layer.b, np.where(at_top > 0, zero, layer.top), np.where(at_bottom > 0, zero, layer.bottom))


def _solved(
    parts: list[_Part], active: list[Layer], bars: list[tuple[Bars, Floats]], moment: Floats, *, shrinks: bool
) -> Floats:
    terms = [
        (
            [part.modulus * b * (bottom**power - top**power) / power for power in (1, 2, 3)],
            part.start[..., 0] + shrinks * part.shrinkage / 1000,
            part.start[..., 1],
        )
        for part, (b, top, bottom) in zip(parts, active, strict=True)
    ]
    terms += [
        ([STEEL_MODULUS * area * depth**power for power in range(3)], start[..., 0], start[..., 1])
        for (area, depth), start in bars
    ]
    axial, mixed, bending = (sum(k[at] for k, _, _ in terms) for at in range(3))
    force, first = (sum(k[at] * strain + k[at + 1] * bend for k, strain, bend in terms) for at in range(2))
    curvature = (moment + first - force * mixed / axial) / (bending - mixed * mixed / axial)
    return np.stack([(force - mixed * curvature) / axial, curvature], axis=-1)
