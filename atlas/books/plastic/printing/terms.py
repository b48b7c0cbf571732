"""The quantities, regimes and sketches of the plastic book."""

from atlas.books.families.book import BeamSketch, PlanSketch, SectionSketch
from atlas.books.families.family import Quantity, Regime, Series
from atlas.mechanics.plastic.chord import STEELS
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.slabs import EDGE_CASES
from atlas.paper.markup import verbatim
from atlas.tools.phrases import Phrase

ZONES = 0.12, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45
_RULE_NAMES = {
    "env-to-c35": Phrase("ENV 1992-1-1:1992 (prestandard), up to C35/45"),
    "env-from-c40": Phrase("ENV 1992-1-1:1992 (prestandard), C40/50 to C50/60"),
    "en-to-c50": Phrase("EN 1992-1-1:2004 without annex, up to C50/60"),
    "de-to-c50": Phrase("EN 1992-1-1:2004 with the German annex, up to C50/60"),
    "uk-to-c50": Phrase("EN 1992-1-1:2004 with the UK annex, up to C50/60"),
    "own-to-c50": Phrase("The code of this book, up to C50/60"),
}
_STEEL_NAMES = {name: Phrase("Steel {name}", name=name) for name in STEELS} | {
    "C-hot-rolled": Phrase("Steel C, hot-rolled")
}
_SYSTEM_NAMES = {
    "simple": Phrase("Simple span"),
    "two-span": Phrase("Two spans"),
    "inner": Phrase("Inner span"),
}
_LOAD_NAMES = {"uniform": Phrase("uniform load"), "point": Phrase("point load")}
_EDGE_NAMES = {
    "0-0": Phrase("All edges simply supported"),
    "1-0": Phrase("Clamped: one long edge"),
    "2-0": Phrase("Clamped: both long edges"),
    "0-1": Phrase("Clamped: one short edge"),
    "1-1": Phrase("Clamped: one long edge and one short edge"),
    "2-1": Phrase("Clamped: both long edges and one short edge"),
    "0-2": Phrase("Clamped: both short edges"),
    "1-2": Phrase("Clamped: one long edge and both short edges"),
    "2-2": Phrase("Clamped: both long edges and both short edges"),
}

RULES = Quantity("rules", "", Phrase("the code and its classes"), names=_RULE_NAMES)
CONCRETE = Quantity("concrete", "", Phrase("the class of concrete"))
STEEL = Quantity("steel", "", Phrase("the ductility of the steel"), names=_STEEL_NAMES)
SHORT_STEEL = STEEL._replace(names={"C-hot-rolled": Phrase("CH")})
SYSTEM = Quantity("system", "", Phrase("the static system"), names=_SYSTEM_NAMES)
LOAD = Series.of_words("load", Phrase("the kind of load"), _LOAD_NAMES)
EDGES = Quantity(
    "edges",
    "",
    Phrase("clamped long and short edges"),
    names=_EDGE_NAMES,
)
RATIO = Quantity("ratio", "*b*/*a*", Phrase("the long over the short side"))
RHO = Quantity("rho", "ρ", Phrase("the steel over *b* *d*"), "%")
MU = Quantity("mu", "μ", Phrase("the relative moment"))
DELTA = Quantity("delta", "δ", Phrase("the redistributed over the elastic moment"))
OMEGA = Quantity("omega", "ω", Phrase("the mechanical ratio of steel"))
SLENDERNESS = Quantity("l_d", "*l*/*d*", Phrase("the slenderness"))
SPACING = Quantity("spacing", "*s*/*D*", Phrase("the spacing of cracks over the diameter of the bars"))
DEMAND = Quantity("theta", "θ/(*l*/*d*)", Phrase("the rotation that the support must give"), "mrad")

FAILURES = (
    Regime("rupture", Phrase("the bars rupture"), stroke=1),
    Regime("crushing", Phrase("the concrete crushes")),
)
STAGES = (
    Regime("uncracked", Phrase("uncracked"), stroke=1),
    Regime("cracked_at_supports", Phrase("cracked at supports only"), stroke=3, side=1),
    Regime("cracked", Phrase("cracked"), side=2),
    Regime("yielded", Phrase("cracked"), side=2),
)
TWO_SPANS = BeamSketch(("pin", "pin", "pin"), span="*l*")
AT_A_SUPPORT = TWO_SPANS, SectionSketch("rectangle", hogging=True)


def zone(model: PlasticModel) -> Quantity:
    """One moment has another x/d under each code, so the entry to the charts of rotation names its code."""
    meaning = Phrase("*x*/*d* at the support, designed by {code}", code=verbatim(model.rules.title))
    return Quantity("xi", f"ξ_{{{model.rules.short_title}}}", meaning)


def plan(edges: str, pattern: str) -> PlanSketch:
    long, short = EDGE_CASES[edges]
    return PlanSketch((short > 1, short > 0, long > 1, long > 0), pattern)
