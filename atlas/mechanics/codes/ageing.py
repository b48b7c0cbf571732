"""Creep, shrinkage and the modulus that goes with them. Equations are those of EN 1992-1-1:2004.

Ages are in days, humidity in per cent, the notional size h0 in mm, and strains in ‰. `code` is one of CREEP_CODES.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.concrete import en_2004_modulus, mean_strength
from atlas.tools.arrays import Floats

SEVENTY_YEARS = 25_550.0
USUAL_AGE, USUAL_CEMENT = 28.0, "N"


class Cement(NamedTuple):
    age_exponent: int
    """α of Eq. B.9, which adjusts the age at loading."""
    autogenous: float
    """α_as of DIN 1045-1."""
    drying: float
    """α_ds1 of Eq. B.11."""
    din_decay: float
    en_decay: float
    """α_ds2 of Eq. B.11, which DIN 1045-1 gives a little differently."""


CEMENTS = {
    "S": Cement(-1, 800, 3, 0.13, 0.13),
    "N": Cement(0, 700, 4, 0.12, 0.12),
    "R": Cement(1, 600, 6, 0.12, 0.11),
}
"""By the classes of EN 1992-1-1. DIN 1045-1 calls them SL; N and R; and RS."""

CREEP_CODES = {"din-1045-1": "DIN 1045-1:2008", "en-2004": "EN 1992-1-1:2004"}
"""The codes whose functions are offered. A code's file names one of them as its `creep_code`."""

MODULUS_FORMULAS = {
    "din-1045-1": "E_{cm} = 9.5 f_{cm}^{1/3} min(0.8 + 0.2 f_{cm}/88; 1) GPa",
    "en-2004": "E_{cm} = 22 (f_{cm}/10)^{0.3} GPa",
}

AGGREGATES = {"basalt": 1.2, "quartzite": 1.0, "limestone": 0.9, "sandstone": 0.7}
"""The factor on E_cm (3.1.3 (2))."""

HUMIDITIES, AGES = (40.0, 100.0), (1.0, 10_000.0)
"""The ranges of rh and t0."""


def secant_share(code: str, f_ck: float) -> float:
    """E_cm over the tangent modulus, to which the creep coefficient refers (3.1.4 (2); α_i of DIN 1045-1)."""
    return 1 / 1.05 if code == "en-2004" else min(1.0, 0.8 + 0.2 * mean_strength(f_ck) / 88)


def secant_modulus(code: str, f_ck: float) -> float:
    """E_cm in MPa, with quartzite."""
    if code == "en-2004":
        return en_2004_modulus(f_ck)
    return secant_share(code, f_ck) * 9500 * mean_strength(f_ck) ** (1 / 3)


def creep(code: str, f_ck: float, cement: str, rh: Floats, h0: Floats, t0: Floats, t: Floats) -> Floats:
    """phi(t, t0), which refers to the tangent modulus (Strohbusch 2010, Eq. 4.11 ff.; B.1, Eq. B.1 to B.9).

    The codes differ only in that EN leaves out the factors for strength below f_cm = 35 MPa.
    """
    f_cm = mean_strength(f_ck)
    ratio = min(35 / f_cm, 1.0) if code == "en-2004" else 35 / f_cm
    age = np.maximum(0.5, t0 * (9 / (2 + t0**1.2) + 1) ** CEMENTS[cement].age_exponent)
    humidity = (1 + ratio**0.7 * (1 - rh / 100) / np.cbrt(h0 / 1000)) * ratio**0.2
    beta_h = np.minimum(1.5 * (1 + (0.012 * rh) ** 18) * h0 + 250 * ratio**0.5, 1500 * ratio**0.5)
    return humidity * 16.8 / f_cm**0.5 / (0.1 + age**0.2) * ((t - t0) / (beta_h + t - t0)) ** 0.3


def final_creep(code: str, f_ck: float, cement: str, rh: ArrayLike, h0: ArrayLike, t0: ArrayLike) -> Floats:
    """phi(∞, t0), taken after 70 years."""
    return creep(code, f_ck, cement, *(np.asarray(value, float) for value in (rh, h0, t0, SEVENTY_YEARS)))


def shrinkage(code: str, f_ck: float, cement: str, rh: Floats, h0: Floats, ts: Floats, t: Floats) -> Floats:
    """Autogenous plus drying shrinkage, negative (Strohbusch 2010, Eq. 4.20 ff.; Eq. 3.8 to 3.13, B.11, B.12)."""
    f_cm, kind, drying_days = mean_strength(f_ck), CEMENTS[cement], t - ts
    humidity = -1.55 * (1 - (rh / 100) ** 3)
    if code == "en-2004":
        autogenous = -2.5 * (f_ck - 10)
        size = np.interp(h0, [100, 200, 300, 500], [1.0, 0.85, 0.75, 0.70])
        course = 0.85 * np.exp(-kind.en_decay * f_cm / 10) * size * drying_days / (drying_days + 0.04 * h0**1.5)
    else:
        autogenous = -kind.autogenous * (f_cm / (60 + f_cm)) ** 2.5
        humidity = np.where(rh < 99 * min(1.0, (35 / f_cm) ** 0.1), humidity, 0.25)
        course = np.exp(-kind.din_decay * f_cm / 10) * np.sqrt(drying_days / (350 * (h0 / 100) ** 2 + drying_days))
    return (autogenous * (1 - np.exp(-0.2 * np.sqrt(t))) + (220 + 110 * kind.drying) * humidity * course) / 1000
