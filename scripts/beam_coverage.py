"""How many ordinary one-way slabs and beams the depth charts of a store cover, and how closely.

Each member is read as the pages prescribe, with the greatest margin that they print, and compared with the least depth
that `required_depth` or `continuous_deflection` finds for it. Many more are only analysed at the depth that is read.
"""

import argparse
import logging
import sys
from collections.abc import Sequence
from itertools import compress, pairwise
from math import ceil, inf
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import atlas
from atlas.books.common.answering import OK
from atlas.books.families.book import FamilyBook
from atlas.books.families.reading.stored import Margins
from atlas.books.families.reading.tables import FamilyTables
from atlas.mechanics.codes.beams import design_load
from atlas.mechanics.deflection.neighbours import support_factor
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store, StoredBook
from scripts.markdown import table

_USES = ((1.5, 0.3), (2.0, 0.3), (2.8, 0.3), (3.0, 0.3), (4.0, 0.6), (5.0, 0.6), (5.0, 0.3), (6.0, 0.8), (7.5, 0.8))
"""The imposed load in kN/m² and its psi2: dwellings, offices, halls, shops and stores."""


class Ordinary(NamedTuple):
    shape: str
    system: str
    concrete: str
    spans: list[float]
    keys: dict[str, float]
    """The keys as the functions take them."""

    @property
    def has_partitions(self) -> bool:
        return "increment_limit" in self.keys

    @property
    def flange_weight(self) -> float:
        return 25 * self.keys.get("b_f", 0) * self.keys.get("h_f", 0)


def ordinary(generator: np.random.Generator, classes: Sequence[str]) -> Ordinary:
    """Half are slabs. Two fifths are continuous, a fifth stand outdoors, and a quarter of the rest carry partitions."""
    uniform, choice = generator.uniform, generator.choice
    shape, is_outdoors = str(choice(["slab", "beam", "tee"], p=[0.5, 0.25, 0.25])), uniform() < 0.2
    system = str(
        choice(["simple", "continuous", "cantilever"], p=[0.5, 0.4, 0.1] if shape == "slab" else [0.6, 0.4, 0])
    )
    (q, psi2), g = _USES[generator.integers(len(_USES))], uniform(1, 4)
    span = uniform(1.2, 3) if system == "cantilever" else uniform(3, 8) if shape == "slab" else uniform(4, 10)
    keys = {"g": g, "q": q, "psi2": psi2, "rh": 80 if is_outdoors else 50}
    keys["d1"] = uniform(0.025, 0.035) + 0.015 * is_outdoors
    before = 0.0
    if shape != "slab":
        reach, floor, b = uniform(2, 7), uniform(0.16, 0.25), uniform(0.25, 0.5)
        keys |= {
            "b": b,
            "g": reach * (g + 25 * floor),
            "q": reach * q,
            "d1": uniform(0.04, 0.055) + 0.015 * is_outdoors,
        }
        keys["as2_ratio"], before = uniform(0, 0.5), reach * 25 * floor
        if shape == "tee":
            keys |= {"b_f": min(reach, b + span / 5), "h_f": floor, "as2_ratio": 0.25}
            weight = 25 * keys["b_f"] * floor
            keys["g"], before = keys["g"] - weight, max(before - weight, 0)
    if not is_outdoors and uniform() < 0.25:
        keys |= {"increment_limit": 500, "t_partitions": uniform(60, 120), "g_before": before}
    others = uniform(0.7, 1, generator.integers(1, 4) * (system == "continuous"))
    spans = generator.permutation([span, *span * others]).tolist()
    return Ordinary(shape, system, str(choice(classes)), spans, keys)


def exact_depth(member: Ordinary) -> float:
    model = atlas.DeflectionModel(concrete=member.concrete, method="en-1992")
    keys: dict[str, Any] = member.keys
    if member.system == "continuous":
        return float(atlas.continuous_deflection(model, span=member.spans, **keys).h[0])
    return float(atlas.required_depth(model, system=member.system, span=member.spans[0], **keys).h)


def suffices(member: Ordinary, h: float) -> bool:
    """One analysis at that depth, which is far cheaper than the search for the least one."""
    model = atlas.DeflectionModel(concrete=member.concrete, method="en-1992")
    keys: dict[str, Any] = member.keys | {"h": h}
    spans, increment_limit = np.array(member.spans), keys.pop("increment_limit", 0)
    if member.system == "continuous":
        found = atlas.continuous_deflection(model, span=spans, **keys)
    else:
        found = atlas.member_deflection(model, system=member.system, span=spans, **keys)
    is_stiff = (250 * found.w <= spans) & (increment_limit * found.w_increment <= spans)
    return bool((is_stiff & (found.status == OK)).all())


class Reader:
    """Depths are in m, and infinite where the book has none."""

    def __init__(self, book: FamilyBook, stored: StoredBook) -> None:
        self._book, self._stored, self._tables = book, stored, FamilyTables(book, stored)
        self._least_load = book.settings["beam_p"][0]

    def depth(self, member: Ordinary) -> float:
        if member.system != "continuous":
            return self._span(member, member.system, member.spans[0])
        supports = (sorted(pair) for pair in pairwise(member.spans))
        depth = max(self._span(member, "end", float(support_factor(short / long)) * long) for short, long in supports)
        if depth == inf:
            return inf
        return max(depth, *(self._for_sag(member, at, depth) for at in range(len(member.spans))))

    def _for_sag(self, member: Ordinary, at: int, guess: float) -> float:
        spans, keys = member.spans, member.keys
        span, neighbours = spans[at], [spans[other] for other in (at - 1, at + 1) if 0 <= other < len(spans)]
        g = keys["g"] + member.flange_weight + 25 * keys.get("b", 1) * (guess - keys.get("h_f", 0))
        k = self._read(
            "span-factor",
            kind="slab" if member.shape == "slab" else "beam" + "-partitions" * member.has_partitions,
            position="inner" if len(neighbours) == 2 else "end-of-two" if len(spans) == 2 else "end-of-more",
            span_ratio=min(*neighbours, 1.5 * span) / span,
            load_share=g / (g + keys["psi2"] * keys["q"]),
        )
        return self._span(member, "simple", k * span)

    def _span(self, member: Ordinary, system: str, span: float) -> float:
        keys, shape = member.keys, member.shape
        g = keys["g"] + member.flange_weight
        p = g + keys["psi2"] * keys["q"]
        inputs = {"p": p / keys.get("b", 1), "design_ratio": float(design_load(np.array(g), np.array(keys["q"]))) / p}
        if shape == "slab":
            inputs["d1"] = keys["d1"]
        elif member.has_partitions:
            if keys["g_before"] + member.flange_weight < p / 2 or inputs["p"] < self._least_load:
                return inf
            inputs |= {"b_f": keys["b_f"] / keys["b"]} if shape == "tee" else {"as2_ratio": keys["as2_ratio"]}
        elif (flange := keys.get("b_f", 0) / keys["b"]) >= 3:
            inputs["b_f"] = min(flange, 6)
        else:
            shape, inputs["as2_ratio"] = "beam", keys["as2_ratio"]
        name = shape + "-cantilever" * (system == "cantilever") + "-depth" + "-partitions" * member.has_partitions
        d = self._read(name, system=system, concrete=member.concrete, rh=keys["rh"], span=span, **inputs)
        return max(d / 100, keys.get("h_f", 0)) + keys["d1"]

    def _read(self, name: str, **inputs: Any) -> float:
        """A span or load below the first takes the first. Tables are rounded up to a millimetre."""
        family = self._book.families[name]
        inputs |= {
            axis.key: max(inputs[axis.key], axis.values[0])
            for axis in (family.x, family.lines)
            if axis.key in ("span", "p")
        }
        if not np.isfinite(inputs[family.x.key]) or (answer := self._tables.look_up(family, inputs)).status != OK:
            return inf
        charts, margins = str(answer.chart).split(), Margins(family, self._stored)
        places = [place for place in family.places() if self._book.numbers[name, place] in charts]
        value = ceil(10 * float(answer.value)) / 10 if family.x.is_table else float(answer.value)
        return value * (1 + max(margins.around(place) or margins.on_page(place) for place in places))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--book", default="depth")
    parser.add_argument("--members", type=int, default=300)
    parser.add_argument("--checked", type=int, default=1000, help="further members, which are only checked")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    generator = np.random.default_rng(arguments.seed)
    with Store(arguments.store) as store:
        book, stored, _ = opened(store, arguments.book)
        members, others = (
            [ordinary(generator, book.settings.settings["concrete"]) for _ in range(count)]
            for count in (arguments.members, arguments.checked)
        )
        reader = Reader(book.settings, stored)
        ratios = np.array([reader.depth(member) / exact_depth(member) for member in members])
        checked = [(member, h) for member in others if (h := reader.depth(member)) < inf]
    shapes, systems = np.transpose([(member.shape, member.system) for member in members])
    is_slab, is_continuous = shapes == "slab", systems == "continuous"
    groups = {
        "All": ratios,
        "Slabs of one span": ratios[is_slab & ~is_continuous],
        "Continuous slabs": ratios[is_slab & is_continuous],
        "Beams of one span": ratios[~is_slab & ~is_continuous],
        "Continuous beams": ratios[~is_slab & is_continuous],
        "Under partitions": ratios[[member.has_partitions for member in members]],
    }
    rows = []
    for name, group in groups.items():
        if len(read := group[np.isfinite(group)]):
            percentiles = (f"{ratio:.3f}" for ratio in np.percentile(read, [0, 50, 90]))
            rows.append([name, str(len(group)), f"{len(read) / len(group):.0%}", *percentiles])
    print(table(["Members", "Count", "Can be read", "Least", "Median", "90 %"], rows))
    failed = [member for member, h in checked if not suffices(member, h)]
    print(f"\nOf {len(others)} further members, {len(checked)} can be read, and {len(failed)} fail at that depth.")
    failed += compress(members, ratios < 1)
    for member in failed:
        print(f"too shallow: {member}")
    sys.exit(int(bool(failed)))


if __name__ == "__main__":
    main()
