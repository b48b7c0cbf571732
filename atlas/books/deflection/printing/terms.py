"""The quantities and regimes of the deflection book."""

from collections.abc import Iterator, Sequence

from atlas.books.families.book import BeamSketch
from atlas.books.families.family import Quantity, Regime, Series
from atlas.mechanics.codes.ageing import CREEP_CODES
from atlas.mechanics.deflection.model import CRACKING_CASES
from atlas.tools.phrases import Phrase

SYSTEM_NAMES = {
    "simple": Phrase("Simple span"),
    "end": Phrase("End span"),
    "inner": Phrase("Inner span"),
    "cantilever": Phrase("Cantilever"),
    "one-spring": Phrase("One spring"),
    "two-springs": Phrase("Two springs"),
}
SKETCHES = {
    "simple": BeamSketch(("pin", "pin")),
    "end": BeamSketch(("pin", "clamp")),
    "inner": BeamSketch(("clamp", "clamp")),
    "cantilever": BeamSketch(("clamp", "free")),
    "two-springs": BeamSketch(("spring", "spring")),
}
RULE_NAMES: dict[str, Phrase | str] = {
    "strohbusch": "Strohbusch",
    "din-1045-1": "DIN",
    "en-table": Phrase("EN table"),
    "en-stress": "EN σ_{s}",
    "en-steel": "EN A_{s}",
    "krueger-mertzsch": "K/M",
    "zilch-donaubauer": "Z/D",
    "oenorm": "ÖNORM",
    "bs-8110": "BS",
    "sia-uncracked": "SIA I",
    "sia-cracked": "SIA II",
    "krueger-factors": Phrase("K/M factors"),
}
CASE_NAMES = {case: Phrase("Case {case}", case=case) for case in CRACKING_CASES}
_STATES = {state: Phrase("State {state}", state=state) for state in ("I", "II")}
CEMENT_NAMES = {
    name: Phrase("Cement {name} ({old})", name=name, old=old)
    for name, old in (("S", "32.5 N"), ("N", "32.5 R, 42.5 N"), ("R", "42.5 R, 52.5"))
}

SPAN = Quantity("span", "*L*", Phrase("the span"), "m")
DEPTH = Quantity("d", "*d*", Phrase("the least effective depth"), "cm")
IMPOSED = Quantity("q", "*q*", Phrase("the imposed load"), "kN/m²")
FINISHES = Quantity("finishes", "Δ*g*", Phrase("finishes and partitions"), "kN/m²")
PSI2 = Quantity("psi2", "ψ_{2}", Phrase("the quasi-permanent share of q"))
HUMIDITY = Quantity("rh", "RH", Phrase("the relative humidity"), "%")
LIMIT = Quantity("limit", "*L*/w_{lim}", Phrase("the span over the allowed deflection"))
CONCRETE = Quantity("concrete", "", Phrase("the class of concrete"))
SYSTEM = Quantity("system", "", Phrase("the static system"), names=SYSTEM_NAMES)
CRACKING = Series.of_words("cracking", Phrase("the cracking case"), CASE_NAMES)
STATE = Series.of_words("state", Phrase("uncracked or cracked"), _STATES)
RULE = Quantity("rule", "", Phrase("the rule, or the calculation"), names=RULE_NAMES | CASE_NAMES)
CEMENT = Series.of_words("cement", Phrase("the class of cement"), CEMENT_NAMES)
CODE = Series.of_words("code", Phrase("the code"), CREEP_CODES)
STIFFNESS_RATIO = Quantity("l_w", "*L*/*w*", Phrase("the span over the deflection"))
SLENDERNESS = Quantity("l_d", "*L*/*d*", Phrase("the slenderness", context="deflection"))
RHO = Quantity("rho", "ρ", Phrase("the steel over b d"), "%")
LEVEL = Quantity(
    "level",
    "M_{qp}/M_{cr}",
    Phrase("the moment of the simple span over the cracking moment"),
)
LOAD_RATIO = Quantity(
    "load_ratio",
    "M_{char}/M_{qp}",
    Phrase("the moment that cracks over the one that deflects"),
)
CREEP = Quantity("phi", "φ", Phrase("the creep coefficient"))
SHRINKAGE = Quantity("eps_cs", "ε_{cs}", Phrase("the shrinkage"), "‰")
DEPTH_RATIO = Quantity("d_h", "*d*/*h*", Phrase("the effective over the whole depth"))
UPPER_STEEL = Quantity("as2_ratio", "A_{s2}/A_{s1}", Phrase("compression over tension steel"))
FLANGE = Quantity("b_f", "b_{f}/b_{w}", Phrase("the flange over the web"))

_CRACKING_REGIMES = (
    Regime("uncracked", Phrase("uncracked"), stroke=1),
    Regime("cracked_at_supports", Phrase("cracked at supports only"), stroke=3, side=1),
    Regime("cracked", Phrase("cracked"), side=2),
)
REGIMES = (
    *_CRACKING_REGIMES,
    Regime(
        "creep_underrated",
        Phrase("σ_{c} too high: creep underrated"),
        stroke=2,
        side=2,
    ),
)
SPRING_REGIMES = (
    *_CRACKING_REGIMES,
    Regime("uncracked_by_springs", Phrase("kept uncracked by the springs"), stroke=2, side=3),
)


def by_length(systems: Sequence[str], spans: Sequence[float]) -> Iterator[tuple[str, Series, Series]]:
    """The name, systems and spans of each table of depths. A cantilever sags like a span 2.5 times as long."""
    if spanning := tuple(name for name in systems if name != "cantilever"):
        yield "depth", Series(SYSTEM, spanning), Series(SPAN, tuple(spans))
    if "cantilever" in systems:
        lengths = tuple(round(0.4 * span, 6) for span in spans)
        yield "cantilever-depth", Series(SYSTEM, ("cantilever",)), Series(SPAN, lengths)
