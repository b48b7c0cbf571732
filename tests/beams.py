"""Plain, slow versions of the deflection's section and member, written from the formulas alone."""

from math import log10

import numpy as np
from scipy.optimize import brentq

E_S = 200_000.0


def layered(widths, h, bars, modulus, cracked, net=False, count=20_000):
    """The centroid, inertia and steel's first moment from thin layers. `bars` are (area, depth)."""
    z, n = (np.arange(count) + 0.5) * h / count, E_S / modulus

    def areas(x):
        concrete = widths(z) * h / count * np.clip((x - z) * count / h + 0.5, 0, 1)
        return np.append(concrete, [area * (n - (net and depth < x)) for area, depth in bars])

    depths = np.append(z, [depth for _, depth in bars])
    x = brentq(lambda x: areas(x) @ (depths - x), 1e-6, h) if cracked else 2 * h
    centroid = np.average(depths, weights=areas(x))
    return centroid, areas(x) @ (depths - centroid) ** 2, sum(area * (depth - centroid) for area, depth in bars)


class PlainSection:
    """A rectangle of unit width."""

    def __init__(self, model, h, d, steel, phi, eps_cs):
        self.model, self.d, self.h, self.steel = model, d, h, steel
        modulus = model.secant_modulus / (1 + model.chi * phi)
        self.states = [layered(np.ones_like, h, [(steel, d)], modulus, cracked) for cracked in (False, True)]
        self.flexibility = [1 / (modulus * inertia) for _, inertia, _ in self.states]
        self.warping = [
            -eps_cs / 1000 * E_S * state[2] * f for state, f in zip(self.states, self.flexibility, strict=True)
        ]
        self.f_ct = float(model.f_ct(np.array(h)))
        self.m_cr = self.f_ct * h * h / 6

    def curvature(self, moment, is_cracked, sustained_share=1.0):
        model, x, r = self.model, self.states[1][0], self.m_cr / np.maximum(moment, 1e-12)
        one, two = (moment * f + k for f, k in zip(self.flexibility, self.warping, strict=True))
        stress_per_moment = E_S * self.flexibility[1] * (self.d - x)
        edges = [moment * f * state[0] / self.d for f, state in zip(self.flexibility, self.states, strict=True)]
        beta, beta_t = (0.5, 0.25) if model.duration == "sustained" else (1.0, 0.4)
        if model.stiffening in ("noakowski", "tue"):
            area = min(2.5 * (self.h - self.d), (self.h - x) / 3)
            k = np.maximum(1 / r, 1)
            u = 1 - 0.5 * np.sqrt(1 - k ** (-2.5 / (100 * self.steel / area)))
            bond = area * self.f_ct * u * (u * (k - 0.33 * (3 * u - u**2)) / (k - 0.67)) ** 0.3
            if model.cycles:
                bond *= sustained_share / (1 + log10(10 * model.cycles) + model.cycles / 20000) ** 0.07
            tue = 1 - 0.6 * bond / (k * self.m_cr * stress_per_moment * self.steel)
            scale = tue if model.stiffening == "tue" else np.where(1 / r < 1.3, 0.44, 0.58)
            scale = np.maximum(scale, self.flexibility[0] / self.flexibility[1])
            return np.where(is_cracked, scale * two + model.top_strain * (1 - scale) * edges[1], one)
        zeta = {
            "en-1992": 1 - beta * r**2,
            "bilinear": 1 - beta_t * r,
            "trilinear": np.where(1 / r < 1.3, 1 - (beta_t * (1 - r) + 1.3 * r - 1) / 0.3, 1 - beta_t * r),
            "krueger-mertzsch": 1
            - r**2 * np.maximum(1, 1 + (1 / r - 1).clip(0) * (1 - moment * stress_per_moment / model.f_yd)),
        }[model.stiffening].clip(0, 1)
        mean = zeta * two + (1 - zeta) * one + model.top_strain * (1 - zeta) * (edges[1] - edges[0])
        return np.where(is_cracked, mean, one)


def stations(length, count=200_000):
    return (np.arange(count) + 0.5) * length / count, length / count


def plain_elastic(system, length, sagging, hogging, p_qp, p_crack):
    """By virtual work on the beam with hinges at its points of zero moment."""
    s, ds = stations(length)
    left, right = {"simple": (0, 0), "end": (0, 1 / 8), "inner": (1 / 12, 1 / 12), "cantilever": (0, 1 / 2)}[system]
    shape = s * (length - s) / 2 - length * (left * (length - s) + right * s)
    if system == "cantilever":
        virtual = -s
    else:
        start, end = s[shape > 0][0] - ds / 2, s[shape > 0][-1] + ds / 2
        virtual = np.minimum(s - start, end - s) / 2
    up, down = (
        section.curvature(p_qp * np.abs(shape), p_crack * np.abs(shape) > section.m_cr, p_qp / p_crack)
        for section in (sagging, hogging)
    )
    return np.where(shape > 0, up, -down) @ virtual * ds


def plain_restrained(ends, length, spring, first_day, final, p_qp, p_crack):
    """The greatest deflection by double integration. Each stage is a pair of sections, sagging and hogging."""
    s, ds = stations(length, 40_000)
    unit, cracks = s / length if ends == 1 else 1 + 0 * s, np.zeros((2, len(s)), dtype=bool)

    def solved(sections, load):
        def state(end_moment):
            moment = load * s * (length - s) / 2 - end_moment * unit
            up, down = (section.curvature(np.abs(moment), zone) for section, zone in zip(sections, cracks, strict=True))
            return moment, np.where(moment > 0, up, -down)

        return state(
            brentq(lambda m: state(m)[1] @ (s / length) * ds - m / spring, 0, load * length**2 / 4, xtol=1e-12)
        )

    for sections in (first_day, final):
        while True:
            moment, _ = solved(sections, p_crack)
            grown = cracks | [moment > sections[0].m_cr, -moment > sections[1].m_cr]
            if (grown == cracks).all():
                break
            cracks[:] = grown
    curvature = solved(final, p_qp)[1]
    slope = curvature @ (1 - s / length) * ds - (np.cumsum(curvature) - curvature / 2) * ds
    return np.cumsum(slope * ds).max()
