"""The scripts, words and data that every form for a real column has."""

from pathlib import Path

from atlas.members import laps, plausibility
from atlas.tools.phrases import Phrase

SCRIPTS = [Path(__file__).with_name(name) for name in ("plausibility.js", "laps.js", "overload.js")]
DATA = {"plausibility": plausibility.LIMITS._asdict()}
WORDS = {
    **{f"slip-{kind}": words for kind, words in plausibility.WORDS.items() if kind != "name"},
    "laps": laps.AT_LAPS,
    "forceLimit": Phrase("Even without moments, the limit for this column is {limit}."),
    "momentLimit": Phrase("With the other values as given, the limit is {limit}."),
    "jointLimit": Phrase("If the marked moments fall in proportion, the limit is {limit}."),
    "largerSection": Phrase("With the same length and load, the section {section} has an answer."),
}
CREEP = Phrase(
    "φ_{ef} is the effective creep ratio: the final creep coefficient times the quasi-permanent moment over the design "
    "moment, both of first order. For example, 2.5 · 40/100 = 1."
)
