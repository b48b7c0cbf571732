"""The load factors of ACI 318-19, 5.3, without earthquakes."""

from collections.abc import Iterator, Mapping

DEAD, LIVE, WIND, ROOF = "D", "L", "W", "X"
ROOF_LOADS = ("Lr", "S", "R")
"""X stands for one of these at a time: roof live load, snow or rain."""

EQUATIONS: tuple[tuple[str, Mapping[str, float]], ...] = (
    ("a", {DEAD: 1.4}),
    ("b", {DEAD: 1.2, LIVE: 1.6, ROOF: 0.5}),
    ("c", {DEAD: 1.2, ROOF: 1.6, LIVE: 1.0}),
    ("c", {DEAD: 1.2, ROOF: 1.6, WIND: 0.5}),
    ("d", {DEAD: 1.2, WIND: 1.0, LIVE: 1.0, ROOF: 0.5}),
    ("f", {DEAD: 0.9, WIND: 1.0}),
)
"""Table 5.3.1, by the letters of its equations. Every load but D may also be absent (5.3.2)."""

REDUCED_LIVE, WITH_REDUCED_LIVE = 0.5, ("c", "d")
"""5.3.3: the factor that L may take in these equations, except in garages, places of assembly and above 100 psf."""
SERVICE_WIND = 1.6
"""5.3.5: what brings a wind load at service level to strength level."""
SUSTAINED_LIVE = 0.5
"""The share of an ordinary live load that counts as sustained in β_dns. The code gives none, so this is our choice."""


def load_factors() -> Iterator[tuple[str, dict[str, float]]]:
    """Each equation, once for each roof load that X can be."""
    for letter, factors in EQUATIONS:
        for roof in ROOF_LOADS if ROOF in factors else ROOF_LOADS[:1]:
            yield letter, {roof if load == ROOF else load: factor for load, factor in factors.items()}
