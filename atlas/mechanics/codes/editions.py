"""The design codes. All that one edition or annex prescribes stands in its one entry of CODES.

No entry has been checked against the printed standard. `recalled` lists the rules for which not even
a secondary source was found; docs/codes.md and every book print them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any, NamedTuple, Self

from atlas.mechanics.codes import aci, concrete, simplified, slenderness
from atlas.mechanics.codes.concrete import Parabola, Sargin
from atlas.mechanics.codes.simplified import Simplified
from atlas.tools.phrases import Phrase

GREATEST_PITCH = 0.400
"""Between the axes of neighbouring bars, in m, under every European code."""


class Hardening(NamedTuple):
    """A branch that rises to `ratio` times the yield stress at `e_uk` and is cut off at `e_su`."""

    ratio: float
    e_uk: float
    e_su: float


@dataclass(frozen=True)
class Detailing:
    """Rules for real columns. Lengths in m."""

    least_ratio: float
    least_force_share: float
    """A_s f_yd / |N| must reach this."""
    greatest_ratio: float
    least_bar: float
    slenderness_limit: slenderness.SlendernessLimit
    greatest_includes_laps: bool = True
    """Whether `greatest_ratio` also holds where bars are lapped, so that each counts twice."""
    greatest_pitch: float = GREATEST_PITCH
    greatest_side_of_four_bars: float = 0.400
    """Up to this side, one bar a corner is enough whatever `greatest_pitch` says."""
    least_gap: tuple[float, float] = (0.020, 1.0)
    """The room between two bars must reach this length, and this multiple of their diameter."""
    aggregate: float = 0.0
    """The size of the coarsest grains. A code's entry holds what is assumed where the user gives none."""
    aggregate_gap: tuple[float, float] = (0.005, 1.0)
    """The room between two bars must also reach this length plus this multiple of `aggregate`."""
    least_side: float = 0.0
    least_precast_side: float = 0.0
    """Of a column that is cast lying."""
    greatest_aspect: float = 4.0
    least_eccentricity: bool = False
    """Whether max(h/30, 20 mm) is a floor on the eccentricity."""
    waives_least_eccentricity: bool = False
    """In a direction that is more slender than the limit."""
    imperfect_ends: bool = False
    """Whether the end sections take N e_i."""
    least_reduced_moment: float = 0.0
    """A braced column takes the equivalent moment only if M02/(N h) reaches this. Leaving N e_i out is safe."""
    tilt_turns: bool = False
    """Whether a round column leans towards its moment unasked. Allgöwer (2001) keeps the tilt along y and z."""
    least_height_factor: float = 1.0
    """The floor of alpha_h = 2/sqrt(l), which reduces the tilt. 1 means no reduction."""
    by_class: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def gap_for(self, diameter: float) -> float:
        for_aggregate = self.aggregate_gap[0] + self.aggregate_gap[1] * self.aggregate
        return max(self.least_gap[0], self.least_gap[1] * diameter, for_aggregate)

    def with_aggregate(self, size: float | None) -> Self:
        return self if size is None else replace(self, aggregate=size)

    def is_too_thin(self, b: float, h: float, situation: str) -> bool:
        return min(b, h) < (self.least_precast_side if situation == "precast" else self.least_side)

    def is_wall(self, b: float, h: float) -> bool:
        return max(b, h) > self.greatest_aspect * min(b, h) * (1 + 1e-9)


def _no_reduction(f_ck: float) -> float:
    return 1.0


@dataclass(frozen=True)
class Code:
    title: str
    source: Phrase
    classes: Mapping[str, float]
    factors: Mapping[str, tuple[float, float]]
    """(gamma_c, gamma_s) by design situation."""
    parabola: Callable[[str, float], Parabola]
    sargin: Callable[[str, float], Sargin] | None
    default_law: str
    f_cd_formula: str
    detailing: Detailing
    hardening: Callable[[str, float], Hardening]
    """From the ductility class and gamma_s."""
    hardens_by_default: bool = False
    flat_steel_limit: float = inf
    steel_modulus: float = 200_000.0
    alpha: float = 1.0
    """Reduces the parabola's stress, outside f_cd."""
    alpha_cc: float = 1.0
    """Reduces f_cd itself."""
    high_strength_reduction: Callable[[float], float] = _no_reduction
    reduction_formula: str = ""
    sargin_factor: float = 1.05
    gamma_ce: float | None = None
    """None divides the modulus by the same factor as the strength."""
    two_laws: bool = False
    """Deformations come from mean values, and the critical section is checked with the parabola."""
    tilt: float = 1 / 200
    global_safety: Callable[[float], float] | None = None
    """The factor on service loads from the steel's tensile strain, in a code without partial factors."""
    simplified: Simplified = field(default_factory=Simplified)
    recalled: tuple[Phrase, ...] = ()

    def detailing_for(self, concrete_class: str) -> Detailing:
        changes = self.detailing.by_class.get(concrete_class)
        return replace(self.detailing, **changes) if changes else self.detailing

    def has_class(self, name: str) -> bool:
        """A class between two of the code's counts as one of them."""
        strengths = self.classes.values()
        by_cylinder = name[0] == next(iter(self.classes))[0] == "C"
        return name in self.classes or (by_cylinder and min(strengths) < concrete.class_strength(name) < max(strengths))


DUCTILITY = {"A": (1.05, 25.0), "B": (1.08, 50.0), "C": (1.15, 75.0)}
"""f_tk/f_yk and e_uk by class (EN 1992-1-1:2004, Annex C)."""


def _env_hardening(ductility: str, gamma_s: float) -> Hardening:
    return Hardening(1.10, 50.0, 10.0)


def _german_hardening(ductility: str, gamma_s: float) -> Hardening:
    return Hardening(1.05, 25.0, 25.0)


def _din_1988_hardening(ductility: str, gamma_s: float) -> Hardening:
    return Hardening(1.0, 50.0, 5.0)


def _en_2004_hardening(ductility: str, gamma_s: float) -> Hardening:
    ratio, e_uk = DUCTILITY[ductility]
    return Hardening(ratio, e_uk, 0.9 * e_uk)


def _en_2023_hardening(ductility: str, gamma_s: float) -> Hardening:
    ratio, e_uk = DUCTILITY[ductility]
    return Hardening(ratio, e_uk, e_uk / gamma_s)


def _din_reduction(f_ck: float) -> float:
    """1/gamma_c' (Allgöwer 2001, Eq. 2.4)."""
    return min(1.0, 1.1 - f_ck / 500)


def _eta_cc(f_ck: float) -> float:
    """EN 1992-1-1:2023, 5.1.6."""
    return min(1.0, (40 / f_ck) ** (1 / 3))


def _din_1988_safety(steel_strain: float) -> float:
    """Allgöwer 2001, Tab. 2.1."""
    return 2.1 - 0.35 * min(max(steel_strain, 0.0), 3.0) / 3.0


def _factors(accidental: tuple[float, float]) -> dict[str, tuple[float, float]]:
    """A precast column keeps the usual factors, since lower ones ask for a proof of the works' quality control."""
    return {"persistent": (1.5, 1.15), "accidental": accidental, "precast": (1.5, 1.15)}


_THESIS = Phrase("as reported by Allgöwer (2001)")
_SECONDARY = Phrase("from public secondary sources")

_EN_RECALLED = (
    Phrase("The highest concrete class."),
    Phrase("In the simplified methods, the imperfection need act only in the worse of the two directions."),
    Phrase("The equivalent moment holds for braced members without transverse load."),
    Phrase("The least bar diameter, and the greatest ratio of the sides of a column."),
)

_GERMAN_PITCH = Phrase("Bars lie at most 300 mm apart; one bar a corner is enough if both sides are at most 400 mm.")
_PRECAST_SIDE = Phrase("The least side of a column that is cast lying.")

_ENV = Code(
    title="ENV 1992-1-1:1992",
    source=_THESIS,
    classes=concrete.classes_up_to(50),
    factors=_factors(accidental=(1.3, 1.0)),
    parabola=concrete.din_parabola,
    sargin=concrete.env_sargin,
    default_law="parabola",
    f_cd_formula="f_{ck}/γ_{c}",
    alpha=0.85,
    sargin_factor=1.1,
    hardening=_env_hardening,
    flat_steel_limit=20.0,
    detailing=Detailing(
        0.003,
        0.15,
        0.08,
        least_bar=0.012,
        slenderness_limit=slenderness.env_limit,
        least_side=0.20,
        least_precast_side=0.14,
    ),
    recalled=(_PRECAST_SIDE,),
)

_EN_2004 = Code(
    title="EN 1992-1-1:2004",
    source=_SECONDARY,
    classes=concrete.classes_up_to(90),
    factors=_factors(accidental=(1.2, 1.0)),
    parabola=concrete.en_2004_parabola,
    sargin=concrete.en_2004_sargin,
    default_law="nonlinear",
    f_cd_formula="α_{cc} f_{ck}/γ_{c}",
    gamma_ce=1.2,
    hardening=_en_2004_hardening,
    detailing=Detailing(
        0.002,
        0.10,
        0.04,
        least_bar=0.008,
        slenderness_limit=slenderness.en_limit,
        greatest_includes_laps=False,
        aggregate=0.020,
        least_eccentricity=True,
        imperfect_ends=True,
        tilt_turns=True,
        least_height_factor=2 / 3,
    ),
    simplified=simplified.RECOMMENDED,
    recalled=_EN_RECALLED,
)

CODES: dict[str, Code] = {
    "env-1992": _ENV,
    "din-1045-1": replace(
        _ENV,
        title="DIN 1045-1:2001",
        classes=concrete.classes_up_to(100),
        factors={**_ENV.factors, "precast": (1.35, 1.15)},
        sargin=concrete.din_sargin,
        f_cd_formula="f_{ck}/(γ_{c} γ_{c}′)",
        high_strength_reduction=_din_reduction,
        reduction_formula="γ_{c}′ = 1/(1.1 − f_{ck}/500) ≥ 1",
        hardening=_german_hardening,
        hardens_by_default=True,
        flat_steel_limit=25.0,
        detailing=replace(
            _ENV.detailing,
            greatest_ratio=0.09,
            greatest_pitch=0.300,
            least_precast_side=0.12,
            slenderness_limit=slenderness.german_limit,
        ),
        recalled=(_GERMAN_PITCH,),
    ),
    "din-1045-88": Code(
        title="DIN 1045:1988",
        source=_THESIS,
        classes=concrete.BETA_R,
        factors={"persistent": (1.0, 1.0), "precast": (1.0, 1.0)},
        parabola=concrete.din_parabola,
        sargin=None,
        default_law="parabola",
        f_cd_formula="β_{R}",
        hardening=_din_1988_hardening,
        flat_steel_limit=5.0,
        steel_modulus=210_000.0,
        tilt=1 / 150,
        global_safety=_din_1988_safety,
        detailing=Detailing(
            0.008,
            0.0,
            0.09,
            least_bar=0.012,
            slenderness_limit=slenderness.din_1988_limit,
            greatest_pitch=0.300,
            least_side=0.20,
            least_precast_side=0.14,
            greatest_aspect=5.0,
            by_class={"B15": {"greatest_ratio": 0.05}}
            | {name: {"least_ratio": 0.010} for name, beta_r in concrete.BETA_R.items() if beta_r > 30},
        ),
        recalled=(_GERMAN_PITCH, _PRECAST_SIDE),
    ),
    "en-2004": _EN_2004,
    "en-2004-de": replace(
        _EN_2004,
        title="DIN EN 1992-1-1 + NA",
        classes=concrete.classes_up_to(100),
        factors=_factors(accidental=(1.3, 1.0)),
        alpha_cc=0.85,
        gamma_ce=1.5,
        two_laws=True,
        hardening=_german_hardening,
        hardens_by_default=True,
        flat_steel_limit=25.0,
        detailing=replace(
            _EN_2004.detailing,
            least_ratio=0.0,
            least_force_share=0.15,
            greatest_ratio=0.09,
            greatest_includes_laps=True,
            least_bar=0.012,
            least_side=0.20,
            least_precast_side=0.12,
            least_height_factor=0.0,
            slenderness_limit=slenderness.german_limit,
            greatest_pitch=0.300,
            waives_least_eccentricity=True,
        ),
        simplified=simplified.GERMAN,
        recalled=(
            *_EN_RECALLED[1:],
            _GERMAN_PITCH,
            Phrase("The end sections take *N* e_{i}. The least eccentricity is waived only where λ exceeds λ_{lim}."),
            Phrase(
                "Deformations follow the nonlinear law with f_{cm}/γ_{c} and E_{cm}/1.5 and steel at f_{yd}; "
                "the critical section is checked with the parabola, without creep."
            ),
            Phrase("C100/115 takes the strains of C90/105."),
            Phrase("The least and greatest reinforcement, the least side, and α_{h} without a lower bound."),
        ),
    ),
    "en-2004-uk": replace(
        _EN_2004,
        title="BS EN 1992-1-1 + NA",
        alpha_cc=0.85,
        detailing=replace(_EN_2004.detailing, least_bar=0.012),
        simplified=simplified.BRITISH,
        recalled=(
            *_EN_RECALLED,
            Phrase("γ_{cE} = 1.2, with α_{cc} = 0.85 in the nonlinear law; the steel's strain limit."),
            Phrase("The limits on reinforcement and on α_{h} are the recommended ones."),
        ),
    ),
    "en-2023": replace(
        _EN_2004,
        title="EN 1992-1-1:2023",
        classes=concrete.classes_up_to(100),
        factors=_factors(accidental=(1.15, 1.0)),
        parabola=concrete.en_2023_parabola,
        sargin=concrete.en_2023_sargin,
        f_cd_formula="η_{cc} k_{tc} f_{ck}/γ_{c}",
        # k_tc. The code allows 1.0 only for a late first loading, which a chart cannot know.
        alpha_cc=0.85,
        high_strength_reduction=_eta_cc,
        reduction_formula="η_{cc} = (40/f_{ck})^{1/3} ≤ 1",
        gamma_ce=1.5,
        hardening=_en_2023_hardening,
        detailing=replace(
            _EN_2004.detailing,
            least_bar=0.012,
            least_reduced_moment=0.05,
            least_height_factor=0.4,
        ),
        simplified=simplified.SECOND_GENERATION,
        recalled=(
            *_EN_RECALLED,
            Phrase("The partial factors."),
            Phrase("A braced column takes its greater end moment unreduced if that is below 0.05 |*N*| *h*."),
            Phrase(
                "The general method uses the nonlinear law with f_{cd} and E_{cm}/1.5, and stretches its "
                "strains for creep."
            ),
            Phrase(
                "The strain limit of wholly compressed sections and the greatest reinforcement are kept "
                "from the 2004 edition; α_{h} is at least 0.4."
            ),
        ),
    ),
    aci.CODE: Code(
        title="ACI 318-19",
        source=_SECONDARY,
        classes={},
        factors={"persistent": (1.0, 1.0)},
        parabola=aci.deflection_law,
        sargin=None,
        default_law="parabola",
        f_cd_formula="*f*′_{c}",
        hardening=_en_2004_hardening,
        steel_modulus=aci.STEEL_MODULUS,
        tilt=0.0,
        detailing=Detailing(
            0.01,
            0.0,
            0.08,
            least_bar=0.0,
            slenderness_limit=lambda bending: aci.slenderness_limit(-bending.moment_ratio, sways=False),
            greatest_pitch=inf,
            least_gap=(1.5 * aci.INCH, 1.5),
            aggregate=0.75 * aci.INCH,
            aggregate_gap=(0.0, 4 / 3),
            greatest_aspect=inf,
        ),
        recalled=(
            Phrase("The total moment may not exceed 1.4 times that of first order."),
            Phrase("The slenderness limits of 22 and 40; C_{m} has no lower bound."),
            Phrase("M_{2,min} acts about one axis at a time. Each axis is magnified alone."),
            Phrase("*f*′_{c} is at least 2500 psi. f_{y} is at most 100 ksi, and at most 80 ksi in P_{0}."),
            Phrase("The least number of bars, the room between them, the size of ties, and the volume of a spiral."),
        ),
    ),
}

CODES_WITH_CLASSES = tuple(name for name, code in CODES.items() if code.classes)
"""All but ACI 318, which goes by strengths, and whose columns `mechanics.columns.aci` checks."""
