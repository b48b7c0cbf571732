"""The elastic plate on four edges, by Ritz's method. Moments are over q a², and deflections over q a⁴/D."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import Legendre, leggauss

from atlas.mechanics.slabs.panel import Edge, Ends, Panel
from atlas.tools.arrays import Floats

_TERMS = 20
_PLACES = np.linspace(0, 1, 201)
_MIDDLE = len(_PLACES) // 2


class Plate(NamedTuple):
    """Sagging is positive. NaN stands for a clamped edge, or a corner between simple edges, that is not there."""

    w_centre: float
    w_max: float
    mx_centre: float
    my_centre: float
    mx_max: float
    my_max: float
    mx_edge: float
    my_edge: float
    """These two are the greatest moments along a clamped edge."""
    mxy_corner: float

    @property
    def greatest_moment(self) -> float:
        """No principal moment is greater."""
        return float(np.nanmax(np.abs([self.mx_max, self.my_max, self.mx_edge, self.my_edge, self.mxy_corner])))


class _Basis(NamedTuple):
    shapes: Floats
    """[derivative, place, term]"""
    products: Floats
    """[derivative, term, term]: the integrals of the products."""
    areas: Floats


@lru_cache(maxsize=4096)
def plate(panel: Panel, poisson: float) -> Plate:
    x, y, ratio = _basis(panel.x_ends), _basis(panel.y_ends), panel.ratio
    # With w = 0 on all edges, the energy does not depend on Poisson's ratio.
    stiffness = sum(
        factor * np.kron(x.products[2 - order], y.products[order]) / ratio ** (2 * order)
        for order, factor in enumerate((1, 2, 1))
    )
    amplitudes = np.linalg.solve(stiffness, np.kron(x.areas, y.areas)).reshape(_TERMS, _TERMS)

    def derivative(along_x: int, along_y: int) -> Floats:
        return x.shapes[along_x] @ amplitudes @ y.shapes[along_y].T / ratio**along_y

    w, k_x, k_y = derivative(0, 0), -derivative(2, 0), -derivative(0, 2)
    m_x, m_y = k_x + poisson * k_y, k_y + poisson * k_x
    has_corner = panel.x_ends[1] is panel.y_ends[1] is Edge.SIMPLE
    values = (
        *(w[_MIDDLE, _MIDDLE], w.max(), m_x[_MIDDLE, _MIDDLE], m_y[_MIDDLE, _MIDDLE], m_x.max(), m_y.max()),
        m_x[0].min() if panel.x_ends[0] is Edge.CLAMPED else np.nan,
        m_y[:, 0].min() if panel.y_ends[0] is Edge.CLAMPED else np.nan,
        (1 - poisson) * abs(derivative(1, 1)[-1, -1]) if has_corner else np.nan,
    )
    return Plate(*map(float, values))


@cache
def _basis(ends: Ends) -> _Basis:
    """Legendre's polynomials times the distance to each edge, squared if it is clamped."""
    along = Legendre.identity(domain=(0, 1))
    start, end = (1 + (edge is Edge.CLAMPED) for edge in ends)
    terms = [along**start * (1 - along) ** end * Legendre.basis(degree, domain=(0, 1)) for degree in range(_TERMS)]

    def shapes(places: Floats) -> Floats:
        return np.array([np.transpose([term.deriv(order)(places) for term in terms]) for order in range(3)])

    points, weights = leggauss(_TERMS + 4)
    at_points = shapes((points + 1) / 2)
    products = np.einsum("p,dpi,dpj->dij", weights / 2, at_points, at_points)
    return _Basis(shapes(_PLACES), products, weights / 2 @ at_points[0])
