"""What is known to be wrong in an atlas, European or ACI, that an earlier version built."""

from atlas.tools.phrases import Phrase

REVISION = 2
"""Of the error study. It is stored with each book, and rises whenever stored margins turn out to be too small."""

OUTDATED = Phrase("Outdated: the margins can give too little steel")
"""For the head of each chart."""
OUTDATED_IN_FULL = Phrase(
    "This atlas was computed by an earlier rc-atlas, whose search for the margins could miss the worst case. So it can "
    "give too little steel. The command “atlas build” mends that."
)
