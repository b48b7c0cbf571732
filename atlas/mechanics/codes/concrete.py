"""Concrete classes and the parameters of their laws, by edition. Stresses in MPa, strains in per mille."""

from collections.abc import Mapping
from math import log
from typing import NamedTuple

import numpy as np


class Parabola(NamedTuple):
    e_c: float
    e_cu: float
    exponent: float


class Sargin(NamedTuple):
    e_c: float
    e_cu: float
    modulus: float


CYLINDER_STRENGTH = {
    "C12/15": 12.0, "C16/20": 16.0, "C20/25": 20.0, "C25/30": 25.0, "C30/37": 30.0,
    "C35/45": 35.0, "C40/50": 40.0, "C45/55": 45.0, "C50/60": 50.0, "C55/67": 55.0,
    "C60/75": 60.0, "C70/85": 70.0, "C80/95": 80.0, "C90/105": 90.0, "C100/115": 100.0,
}  # fmt: skip

BETA_R = {
    "B15": 10.5, "B25": 17.5, "B35": 23.0, "B45": 27.0, "B55": 30.0, "B65": 40.0,
    "B75": 45.0, "B85": 50.0, "B95": 55.0, "B105": 60.0, "B115": 64.0,
}  # fmt: skip
"""The design strengths of DIN 1045:1988 (Allgöwer 2001, Tab. 2.2)."""

NORMAL_PARABOLA = Parabola(2.0, 3.5, 2.0)

_DIN_PARABOLAS = {
    ("C50/60", "B55"): NORMAL_PARABOLA,
    ("C55/67", "B65"): Parabola(2.03, 3.1, 2.0),
    ("C60/75", "B75"): Parabola(2.06, 2.7, 1.9),
    ("C70/85", "B85"): Parabola(2.10, 2.5, 1.8),
    ("C80/95", "B95"): Parabola(2.14, 2.4, 1.7),
    ("C90/105", "B105"): Parabola(2.17, 2.3, 1.6),
    ("C100/115", "B115"): Parabola(2.20, 2.2, 1.55),
}

_ENV_SARGIN = {
    "C12/15": Sargin(2.2, 3.6, 26000), "C16/20": Sargin(2.2, 3.5, 27500), "C20/25": Sargin(2.2, 3.4, 29000),
    "C25/30": Sargin(2.2, 3.3, 30500), "C30/37": Sargin(2.2, 3.2, 32000), "C35/45": Sargin(2.2, 3.1, 33500),
    "C40/50": Sargin(2.2, 3.0, 35000), "C45/55": Sargin(2.2, 2.9, 36000), "C50/60": Sargin(2.2, 2.8, 37000),
}  # fmt: skip

_DIN_SARGIN = {
    "C12/15": Sargin(1.8, 3.5, 25800), "C16/20": Sargin(1.9, 3.5, 27400), "C20/25": Sargin(2.1, 3.5, 28800),
    "C25/30": Sargin(2.2, 3.5, 30500), "C30/37": Sargin(2.3, 3.5, 31900), "C35/45": Sargin(2.4, 3.5, 33300),
    "C40/50": Sargin(2.5, 3.5, 34500), "C45/55": Sargin(2.55, 3.5, 35700), "C50/60": Sargin(2.6, 3.5, 36800),
    "C55/67": Sargin(2.65, 3.4, 37800), "C60/75": Sargin(2.7, 3.3, 38800), "C70/85": Sargin(2.8, 3.2, 40600),
    "C80/95": Sargin(2.9, 3.1, 42300), "C90/105": Sargin(2.95, 3.0, 43800), "C100/115": Sargin(3.0, 3.0, 45200),
}  # fmt: skip


CLASSES = (*CYLINDER_STRENGTH, "C95/110", *BETA_R)
"""All with which a code can end. Norway ends between two of the usual ones."""


def classes_up_to(highest: str) -> dict[str, float]:
    series, top = BETA_R if highest in BETA_R else CYLINDER_STRENGTH, class_strength(highest)
    return {name: strength for name, strength in series.items() if strength < top} | {highest: top}


def class_strength(name: str) -> float:
    """f_ck, or beta_R, of a class in its standard spelling."""
    return BETA_R.get(name) or float(name[1:].partition("/")[0])


def _between_classes(table: Mapping[str, tuple[float, ...]], name: str) -> list[float]:
    strengths = [class_strength(known) for known in table]
    return [float(np.interp(class_strength(name), strengths, values)) for values in zip(*table.values(), strict=True)]


def mean_strength(f_ck: float) -> float:
    """f_cm (EN 1992-1-1:2004, Table 3.1)."""
    return f_ck + 8.0


def tensile_strength(f_ck: float) -> float:
    """f_ctm (EN 1992-1-1:2004, Table 3.1; Allgöwer 2001, Eq. 2.12 and 2.13)."""
    return 0.30 * f_ck ** (2 / 3) if f_ck <= 50 else 2.12 * log(1 + mean_strength(f_ck) / 10)


def inverse_gamma_c_prime(f_ck: float) -> float:
    """1/γ_c' of DIN 1045-1 (Allgöwer 2001, Eq. 2.4)."""
    return min(1.0, 1.1 - f_ck / 500)


def eta_cc(f_ck: float) -> float:
    """EN 1992-1-1:2023, 5.1.6."""
    return min(1.0, (40 / f_ck) ** (1 / 3))


def din_parabola(name: str, f_ck: float) -> Parabola:
    """ENV 1992-1-1 and both DIN editions (Allgöwer 2001, Tab. 2.2)."""
    by_name = {names[name in BETA_R]: law for names, law in _DIN_PARABOLAS.items()}
    return Parabola(*_between_classes(by_name, name))


def env_sargin(name: str, f_ck: float) -> Sargin:
    """ENV 1992-1-1 (Allgöwer 2001, Tab. 2.3)."""
    return Sargin(*_between_classes(_ENV_SARGIN, name))


def din_sargin(name: str, f_ck: float) -> Sargin:
    """DIN 1045-1 (Allgöwer 2001, Tab. 2.3)."""
    return Sargin(*_between_classes(_DIN_SARGIN, name))


def en_2004_parabola(name: str, f_ck: float) -> Parabola:
    """EN 1992-1-1:2004, Table 3.1. C100/115 takes the values of C90/105."""
    if f_ck <= 50:
        return NORMAL_PARABOLA
    f_ck = min(f_ck, 90.0)
    taper = ((90 - f_ck) / 100) ** 4
    e_cu = 2.6 + 35 * taper
    return Parabola(min(2.0 + 0.085 * (f_ck - 50) ** 0.53, e_cu), e_cu, 1.4 + 23.4 * taper)


def en_2004_modulus(f_ck: float) -> float:
    """E_cm (EN 1992-1-1:2004, Table 3.1)."""
    return 22000 * (mean_strength(f_ck) / 10) ** 0.3


def en_2004_sargin(name: str, f_ck: float) -> Sargin:
    """EN 1992-1-1:2004, Table 3.1."""
    f_cm = mean_strength(f_ck)
    e_cu = 3.5 if f_ck < 50 else 2.8 + 27 * (max(98 - f_cm, 0.0) / 100) ** 4
    return Sargin(min(0.7 * f_cm**0.31, 2.8), e_cu, en_2004_modulus(f_ck))


def en_2023_parabola(name: str, f_ck: float) -> Parabola:
    """EN 1992-1-1:2023, 8.1.2: one shape for every class."""
    return NORMAL_PARABOLA


def en_2023_sargin(name: str, f_ck: float) -> Sargin:
    """EN 1992-1-1:2023, 5.1.4 and 5.1.6, with k_E = 9500."""
    f_cm = mean_strength(f_ck)
    e_cu = min(2.8 + 14 * (1 - f_cm / 108) ** 4, 3.5)
    return Sargin(min(0.7 * f_cm ** (1 / 3), 2.8), e_cu, 9500 * f_cm ** (1 / 3))
