"""Cubic interpolation in stored tables, by Lagrange's weights."""

from functools import cache, reduce

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from atlas.tools.arrays import Floats, Integers

_ORDER = 4


def stencil(nodes: Floats, values: Floats) -> tuple[Integers, Floats]:
    """The nearest nodes [..., node] and their Lagrange weights. Nothing is extrapolated: values are clipped."""
    count, values = min(_ORDER, len(nodes)), np.minimum(np.maximum(values, nodes[0]), nodes[-1])
    firsts, others, divisors = _stencils(tuple(nodes.tolist()))
    first = firsts[np.searchsorted(nodes, values)]
    near = first[..., None] + np.arange(count)
    distances = values[..., None] - nodes[near]
    return near, reduce(np.multiply, (distances[..., other] for other in others), 1.0) / divisors[first]


@cache
def _stencils(nodes: tuple[float, ...]) -> tuple[Integers, Integers, Floats]:
    """The first node for each gap; for each node of a stencil the others; and each stencil's divisors."""
    count = min(_ORDER, len(nodes))
    firsts = (np.arange(len(nodes) + 1) - _ORDER // 2).clip(0, len(nodes) - count)
    others = (np.arange(1, count)[:, None] + np.arange(count)) % count
    windows = sliding_window_view(np.array(nodes), count)
    return firsts, others, (windows[:, None] - windows[:, others]).prod(axis=1)


def dense_weights(nodes: Floats, values: Floats) -> Floats:
    """The weight of every node [value, node]."""
    dense = np.zeros((len(values), len(nodes)))
    near, weights = stencil(nodes, values)
    dense[np.arange(len(values))[:, None], near] = weights
    return dense


def linear_weights(nodes: Floats, values: Floats) -> Floats:
    """As `dense_weights`, but of straight lines between the nodes, so that no weight is negative."""
    places = np.interp(values, nodes, np.arange(len(nodes)))
    return np.maximum(1 - np.abs(places[:, None] - np.arange(len(nodes))), 0)


def misses(nodes: Floats) -> Floats:
    """The weights [node, node] of how far each value lies from what the other nodes give for it.

    An end takes the miss of its neighbour, since nothing is extrapolated. Two nodes miss by their difference.
    """
    if len(nodes) < 3:
        return (len(nodes) - 1) * np.tile([1.0, -1.0][: len(nodes)], (len(nodes), 1))
    inner = range(1, len(nodes) - 1)
    rows = [np.insert(-dense_weights(np.delete(nodes, at), nodes[at : at + 1])[0], at, 1) for at in inner]
    return np.array([rows[0], *rows, rows[-1]])
