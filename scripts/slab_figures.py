"""The section of the validation page on slabs. Run on its own, it follows random load paths and times them."""

import argparse
import time
from collections.abc import Iterator
from itertools import product

import numpy as np

from atlas import DeflectionModel
from atlas.mechanics.plastic.chord import STEELS
from atlas.mechanics.slabs.failure import hinge_for, limit_load, load_path
from atlas.mechanics.slabs.grillage import compile_grillage
from atlas.mechanics.slabs.panel import FLAT, SUPPORTS, panel_of
from atlas.mechanics.slabs.sag import Slab, sag_of
from atlas.mechanics.slabs.thrust import RIGID, Restrained, thrust_of
from scripts.markdown import table
from tests.mechanics.slabs import references

_FUJII_STEEL = 7 * 0.007
_FUJII_SHARES = {
    ("long", 1.0): "0.74, 1.14",
    ("long", 0.1): "0.28, 1.74",
    ("long", 0.01): "0.13, 2.06",
    ("short", 1.0): "1.05, 0.51",
    ("short", 0.1): "1.08, 0.11",
    ("short", 0.01): "1.09, 0.02",
}
_STRIP_RESULTS = ("en-1992", "w_mm"), ("strohbusch", "w_mm"), ("strohbusch", "w_lasting_mm")

_GROUPS = {
    "elastic": ("Elastic plates", "Navier, Levy, Timoshenko, Fujii, and finer series"),
    "limit": ("Limit loads", "Exact values, bounds, and the trial program"),
    "law": ("Cracked twist", "A closed form"),
    "path": ("Usable loads", "Gitz, and the trial program"),
    "long-term": ("Long-term deflections", "`atlas deflection`, and the trial program"),
    "test": ("A test", "McNeice"),
    "membrane": ("Arching", "OpenSees, and Park's formula"),
}
_NOT_CHECKED = """### What could not be checked

- **The tested two-span slab of Gitz.** Its plan, bearings and loads stand only in figures that we did not have.
- **Fujii's slab, strictly.** Its steel and moduli, his element model's cracking load of 184 kN, and his series over the
  slenderness need figures or a mesh that we did not have. His slab keeps its uncracked zones, and ours has none.
- **Any measured failure of a two-way slab, long-term deflection, or restrained strip.** We found no test whose inputs
  we could read in full. Such tests exist, and we know them only as others cite them: the restrained slabs of Guice and
  Rhomberg (ACI Structural Journal, 85-S34), and the flat slabs under sustained load of Gilbert and Guo (2005).
- **Oblong flat panels once cracked, and the strips' means,** have no outside value. The strips meet statics."""


def random_paths(count: int, seed: int = 0) -> Iterator[float]:
    """The usable share of the yield-line load, for panels with other steel in each layer."""
    generator = np.random.default_rng(seed)
    for _ in range(count):
        edges, steel = str(generator.choice(SUPPORTS)), str(generator.choice(STEELS))
        model = DeflectionModel(concrete=str(generator.choice(["C20/25", "C30/37", "C50/60"])))
        panel = panel_of(edges, generator.uniform(1, 1.5 if edges == FLAT else 2), generator.uniform(0.05, 0.15))
        h, span = 1 / generator.uniform(0.75, 0.92), generator.uniform(15, 45)
        hinges = [hinge_for(model, steel, h, 1.0, rho) for rho in 0.0012 * 10 ** generator.random(4)]
        path = load_path(panel, hinges, span)
        yield path.load_at(path.failure(span)) / path.yield_line_load


def slabs() -> str:
    return "\n\n".join(["## Slabs", _figures(), _nets(), _strips(), _mcneice(), _examples(), _NOT_CHECKED])


def _figures() -> str:
    lines = []
    for name, group in _GROUPS.items():
        rows = [row for row in references.ROWS if row["group"] == name]
        found = [references.ours(row) for row in rows]
        met = sum(low <= ours <= high for ours, (low, high) in zip(found, map(references.bounds, rows), strict=True))
        gaps = [
            ours / float(row["value"]) - 1 for ours, row in zip(found, rows, strict=True) if " " not in row["value"]
        ]
        lines.append((*group, f"{met} of {len(rows)}", f"{max(gaps, key=abs):+.2%}"))
    return f"""The figures of `tests/data/slabs.csv`, for the [method of slabs](slabs.md#the-method). A trial program of the same
method shows that both were programmed alike, and is no outside evidence.

{table(("Figures", "Against", "Within their tolerance", "Greatest gap"), lines)}"""


def _nets() -> str:
    model, square, counts = DeflectionModel(concrete="C30/37"), panel_of("2-2", 1.0), (16, 24, 48, 96)
    hinges = [hinge_for(model, "B", 0.2, 0.17, 8.5e-4)] * 4
    slab = Slab(square, 10.0, 0.2, 0.17, [8.5e-4] * 4, 6.6e-3, 8e-3, 2.5, -0.5)

    def share(cells: int) -> float:
        path = load_path(square, hinges, 4.25, cells)
        return path.load_at(path.failure(4.25)) / path.yield_line_load

    lines = [
        ("Limit load in m/a²; exact 42.851", *(f"{limit_load(square, [1.0] * 4, n):.2f}" for n in counts)),
        ("Usable over yield-line load, a/d = 25", *(f"{share(n):.3f}" for n in counts)),
        ("Long-term deflection in mm, a = 10 m", *(f"{1000 * sag_of(model, slab, n).w.max():.2f}" for n in counts)),
    ]
    return f"""### The net

A clamped square, 20 cm deep, in C30/37 with 0.5 % of steel B in each layer. The simply supported square has its exact
limit load of 24 m/a² on any net.

{table(("Cells along a", *map(str, counts)), lines)}"""


def _strips() -> str:
    spans, lines = np.arange(3, 10, 0.1), []
    for (method, result), case in product(_STRIP_RESULTS, "ABC"):
        model, cells = DeflectionModel(concrete="C30/37", method=method, cracking=case), []
        for system in references.ENDS:
            ratios = [references.beam_over_strip(model, system, spans, area, result != "w_mm") for area in (5e-4, 9e-4)]
            cells.append(f"{np.nanmedian(ratios):.2f} ({np.nanmin(ratios):.2f} to {np.nanmax(ratios):.2f})")
        lines.append((f"`{method}`", f"`{result}`", case, *cells))
    return f"""### A strip against the beam

The long-term deflection by `atlas deflection` with `moments = cracked`, over that of the grillage: the median, and the
range. The strips are 20 cm deep and 3 to 10 m long, with 5 or 9 cm²/m at each face. The extremes lie just beyond first
cracking. Under `strohbusch` the beam keeps its cracks, and the grillage does so only for `w_lasting_mm`.

{table(("Method", "Result", "Cracking", "Simple span", "End span", "Inner span"), lines)}"""


def _mcneice() -> str:
    rows = [row for row in references.ROWS if row["group"] == "test"]
    sags = [float(row["quantity"].split()[4]) for row in rows]
    lines = [("Test", *(row["value"] for row in rows))]
    strengths = {"f_ct,fl of EN 1992-1-1": 4.51, "f_ct,fl of Model Code 90": 6.31, "f_ctm": 2.9}
    curves = {name: references.mcneice_curve(f_ct) for name, f_ct in strengths.items()}
    for name, curve in (curves | {"the law of P5 and P6": references.mcneice_curve_by_chord()}).items():
        lines.append((f"Ours with {name}", *(f"{force:.2f}" for force in np.interp(sags, *curve))))
    return f"""### McNeice's test

The central force in kN on a slab that rests on its corners (McNeice 1967), from a second-hand reading of its curve. The
first strength fits best, and was chosen for that; the others show how much rests on it.

{table(("Deflection in mm", *(f"{sag:g}" for sag in sags)), lines)}"""


def _examples() -> str:
    def figure(words: str) -> float:
        return references.ours(next(row for row in references.ROWS if words in row["inputs"]))

    rigid = Restrained(1.5, True, _FUJII_STEEL, 0.85, RIGID, RIGID)
    thrusts = np.array(thrust_of(rigid)[:2])
    lines = [
        ("Gitz: two-span strip, failure in kN/m", "16.25", f"{figure('B500A'):.2f}", ""),
        (
            "Gitz: grid without torsion, three hinges and collapse",
            "0.477, 0.747, 0.779, 0.833",
            ", ".join(f"{load / 120:.3f}" for load in references.gitz_grid()),
            "Its plan is inferred",
        ),
        ("Gitz: square slab, collapse in kN/m²", "25.0", f"{figure('any even n'):.1f}", "24 is exact"),
        (
            "Gitz: cracked twisting stiffness in kNm²",
            "62.9",
            f"{figure('pure twist'):.1f}",
            "His is for a solid section",
        ),
        ("Fujii: first cracking in kN", "175", f"{figure('f_ct 3 MPa'):.1f}", "Its depth is inferred"),
        (
            "Fujii: thrust along a and b in N/cm",
            "2070, 962",
            ", ".join(f"{25_000 * thrust:.0f}" for thrust in thrusts),
            "With n = 7 and 0.7 % of steel, which we chose to fit",
        ),
    ]
    for (edges, restraint), printed in _FUJII_SHARES.items():
        softened = rigid._replace(restraint_x=restraint) if edges == "long" else rigid._replace(restraint_y=restraint)
        shares = thrust_of(softened)[:2] / thrusts
        name = f"Fujii: their shares if the {edges} edges give, s = {restraint:g}"
        lines.append((name, printed, ", ".join(f"{share:.2f}" for share in shares), "His springs are inferred"))
    return f"""### The worked examples

The [plastic book](plastic.md#published-values-and-slips-in-the-sources) has the sections and beams of Gitz (2025).

{table(("Example", "Printed", "Ours", "Remark"), lines)}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--paths", type=int, default=2000)
    count = parser.parse_args().paths
    compile_grillage()
    seconds = np.diff([time.process_time(), *(time.process_time() for _ in random_paths(count))])
    print(f"{count} paths converged: {seconds.mean():.3f} s each, and {seconds.max():.2f} s at worst")


if __name__ == "__main__":
    main()
