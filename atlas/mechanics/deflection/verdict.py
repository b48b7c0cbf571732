"""What is reported of a real member: its results, whether they hold, and the cautions."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.tools.arrays import Flags, Floats, Strings
from atlas.tools.problems import Message

OK = "ok"
NO_DEPTH = Message("no depth up to half the span suffices")
TOO_THIN = Message("too thin: strength needs compression steel, or more than the flange")
YIELDS = Message("the steel yields under the characteristic load")
TOO_WEAK = Message("too little steel for the design moment")
NOT_SHOWN = Message("strength is not shown: it needs compression steel, or more than the flange")

_IN_SERVICE = "w", "w_shrinkage", "w_increment", "cracked", "sigma_s", "sigma_c"


@dataclass(frozen=True)
class Deflection:
    """Deflections and stresses are NaN unless `status` is 'ok', or faults the strength alone.

    The required steel carries the design moment and the cracking moment. `caution` is empty if there is none.
    `w_increment` is the part of `w` that comes after partitions are built.
    """

    h: Floats
    as1: Floats
    as_support: Floats
    phi: Floats
    eps_cs: Floats
    w: Floats
    w_shrinkage: Floats
    cracked: Floats
    sigma_s: Floats
    sigma_c: Floats
    status: Strings
    caution: Strings
    as1_required: Floats
    as_support_required: Floats
    w_increment: Floats


def status_of(faults: Mapping[str, Flags]) -> Strings:
    """The first fault of each case."""
    return np.select(list(faults.values()), list(faults), OK)


def judged(
    model: DeflectionModel, faults: dict[str, Flags], is_brittle: Flags, cautions: dict[str, Flags], **results: Floats
) -> Deflection:
    """The results with their status and cautions. Any fault but one of strength voids those in service."""
    voiding = (holds for fault, holds in faults.items() if fault not in (NOT_SHOWN, TOO_WEAK))
    status, is_valid, greatest = status_of(faults), ~reduce(np.logical_or, voiding), model.greatest_stress
    is_overstressed = results["sigma_c"] > greatest
    cautions = {
        Message("this steel does not carry the cracking moment"): is_brittle & (status == OK),
        Message(f"creep is underrated: the concrete's stress exceeds {greatest:.1f} MPa"): is_overstressed,
    } | cautions
    texts = (np.where(holds & is_valid, f"{text}; ", "") for text, holds in cautions.items())
    caution = np.asarray(np.strings.rstrip(reduce(np.strings.add, texts), "; "))
    results |= {key: np.where(is_valid, 1.0, np.nan) * results[key] for key in _IN_SERVICE}
    return Deflection(status=status, caution=caution, **results)
