"""How far the equivalent moment falls short: braced columns with the model column's steel, checked as whole members."""

import argparse

import numpy as np

from atlas.design.designs import OK
from atlas.mechanics.codes.eccentricities import equivalent_moment
from atlas.members.checks import MEMBER
from atlas.tools.arrays import Floats
from scripts.designed_rows import Row, designed, steel_of

_BATCH = 100


def random_braced_row(generator: np.random.Generator) -> Row:
    """A slender rectangle with M01/M02 from -1 to 0.3, bent about one axis or both."""
    b, h = generator.uniform(0.25, 0.5), generator.uniform(0.25, 0.6)
    length, force = generator.uniform(15, 40) * min(b, h), generator.uniform(0.15, 0.9) * 20_000 * b * h
    row: Row = {"code": "en-2004", "concrete": "C30/37", "layout": generator.choice(["corners", "perimeter"])}
    row |= {"b": b, "h": h, "cover_y": 0.045, "cover_z": 0.045, "N": -force, "phi_ef": generator.choice([0, 1, 2])}
    row |= {"length": length, "l0_about_y": length, "l0_about_z": length}
    for axis, side in (("y", h), ("z", b * generator.choice([0, 0, 1]))):
        top = generator.uniform(0.05, 0.5) * force * side
        row |= {f"M{axis}_top": top, f"M{axis}_bottom": generator.uniform(-1, 0.3) * top}
    return row


def fully_used_rows(generator: np.random.Generator, count: int) -> list[Row]:
    """Columns that the model column governs, each with just the steel that it asks for."""
    found: list[Row] = []
    while len(found) < count:
        rows = [random_braced_row(generator) for _ in range(_BATCH)]
        found += [
            row | {"As": f"{steel_of(result)}cm2"}
            for row, result in zip(rows, designed(rows), strict=True)
            if (result["governs"], result["status"]) == (MEMBER, OK)
        ]
    return found[:count]


def with_equivalent_moments(row: Row) -> Row:
    moments = {axis: equivalent_moment(row[f"M{axis}_top"], row[f"M{axis}_bottom"]) for axis in "yz"}
    return row | {f"M{axis}_{end}": moment for axis, moment in moments.items() for end in ("top", "bottom")}


def utilisations_as_members(rows: list[Row]) -> Floats:
    return np.array([result["utilisation"] for result in designed([row | {"method": "member"} for row in rows])])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=int, default=300)
    rows = fully_used_rows(np.random.default_rng(0), parser.parse_args().columns)
    real, constant = utilisations_as_members(rows), utilisations_as_members(list(map(with_equivalent_moments, rows)))
    print("The utilisation of the whole member under its real moments, over that of")
    for name, ratios in (("the model column", real), ("the member under the equivalent moments", real / constant)):
        spread = f"{ratios.min():.3f} to {ratios.max():.3f}, median {np.median(ratios):.3f}"
        print(f"- {name}: {spread}; {np.count_nonzero(ratios > 1.01)} of {len(rows)} above 1.01")


if __name__ == "__main__":
    main()
