"""The examples of the charts that give a depth."""

from atlas.books.deflection.printing import terms
from atlas.books.families.worked import OutOfReach, Worked
from atlas.mechanics.codes.beams import GAMMA_G, GAMMA_Q
from atlas.mechanics.deflection.neighbours import support_factor
from atlas.mechanics.deflection.scope import CLAMPED_SCOPE
from atlas.tools.phrases import Phrase

_FACTS = "Δ*g* = {g} {unit}", "*q* = {q} {unit}", "ψ_{2} = {psi2}", "RH = {rh} %", "d_{1} = {d1_cm} cm"
_SLAB_LOADS = {"g": 1.5, "q": 2.8, "psi2": 0.3}
_SLAB, _BEAM = Phrase("A floor slab"), Phrase("A beam under a floor")


def slab_by_case(table: str, d1: float, worked: Worked) -> None:
    at = worked.near(table, concrete="C30/37", span=5.6, q=2.8, finishes=1.5, psi2=0.3, rh=50)
    facts = "*L* = {span} m", *_FACTS, terms.SYSTEM_NAMES[at["system"]], at["concrete"]
    worked.given(_SLAB, *facts, terms.CASE_NAMES[at["cracking"]], g=at["finishes"], unit="kN/m²", d1_cm=100 * d1, **at)
    _take_depth(worked, worked.read(table, at), 100 * d1)


def slab(table: str, worked: Worked) -> None:
    at = worked.near(table, concrete="C30/37", span=5.6, d1=0.025)
    facts = "*L* = {span} m", *_FACTS, terms.SYSTEM_NAMES[at["system"]], at["concrete"]
    worked.given(_SLAB, *facts, *_partitions(worked, table), unit="kN/m²", d1_cm=100 * at["d1"], **_SLAB_LOADS, **at)
    p, ratio = _entry(worked, 1.5, 2.8, "kN/m²")
    _take_depth(worked, worked.read(table, at | {"p": p, "design_ratio": ratio}), 100 * at["d1"])


def beam(table: str, worked: Worked) -> None:
    at, d1 = worked.near(table, concrete="C30/37", span=7.2, as2_ratio=0.5, b_f=6), 100 * worked.fixed(table)["d1"]
    section = "b_{f} = {b_f} b_{w}" if "b_f" in at else "A_{s2} = {as2_ratio} A_{s1}"
    facts = "*L* = {span} m", "b_{w} = 0.3 m", section, *_FACTS, terms.SYSTEM_NAMES[at["system"]], at["concrete"]
    worked.given(_BEAM, *facts, *_partitions(worked, table), g=32, q=14, psi2=0.3, unit="kN/m", d1_cm=d1, **at)
    p, ratio = _entry(worked, 32, 14, "kN/m")
    p = worked.work("*p*/b_{w}", p / 0.3, 0, "kN/m²", up=True)
    _take_depth(worked, worked.read(table, at | {"p": p, "design_ratio": ratio}), d1)


def neighbours(worked: Worked) -> None:
    systems = "simple", "end"
    if not worked.has("slab-depth") or any(
        worked.near("slab-depth", system=name)["system"] != name for name in systems
    ):
        raise OutOfReach
    at = worked.near("slab-depth", concrete="C30/37")
    facts = "*L* = 6 m", "L_{n} = 4.8 m", *_FACTS, at["concrete"]
    worked.given(Phrase("A slab over two spans"), *facts, unit="kN/m²", d1_cm=100 * at["d1"], **_SLAB_LOADS, **at)
    p, ratio = _entry(worked, 1.5, 2.8, "kN/m²")
    guess = worked.edition.say("with a first guess of *h* = 20 cm")
    share = worked.work(f"g_{{n}}/p_{{qp}} = (5 + Δ*g*)/(5 + *p*), {guess}", 6.5 / (5 + p), 2)
    k = worked.read("span-factor", {"kind": "slab", "position": "end-of-two", "span_ratio": 0.8, "load_share": share})
    at |= {"p": p, "design_ratio": ratio}
    span = worked.work("*k* *L*", 6 * k, 2, "m", up=True)
    for_sag = worked.read("slab-depth", at | {"system": "simple", "span": span})
    span = worked.work("k_{B} *L*", 6 * worked.work("k_{B}", float(support_factor(0.8)), 2, up=True), 2, "m")
    _take_depth(worked, max(for_sag, worked.read("slab-depth", at | {"system": "end", "span": span})), 100 * at["d1"])
    # The end span's caution is about the neighbour, which the factors have answered.
    worked.cautions.pop(worked.edition.say(CLAMPED_SCOPE["end"]))


def _entry(worked: Worked, g: float, q: float, unit: str) -> tuple[float, float]:
    p = worked.work("*p* = Δ*g* + ψ_{2}*q*", g + 0.3 * q, 1 + (g < 10), unit)
    design = worked.work("p_{Ed} = 1.35 Δ*g* + 1.5 *q*", GAMMA_G * g + GAMMA_Q * q, 1, unit)
    return p, worked.work("p_{Ed}/*p*", design / p, 2)


def _take_depth(worked: Worked, d: float, d1: float) -> None:
    worked.choose(("*h* =", worked.work("*h* = *d* + d_{1}", d + d1, 0, "cm", up=True), "cm"))


def _partitions(worked: Worked, table: str) -> tuple[str, ...]:
    edition, fixed = worked.edition, worked.fixed(table)
    if "t_partitions" not in fixed:
        return ()
    built = edition.say("brittle partitions after {age} days", age=edition.number(fixed["t_partitions"]))
    return (built, edition.say("two thirds of Δ*g* act by then")) if fixed["before"] else (built,)
