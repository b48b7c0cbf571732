"""One real panel, checked or sized. Inputs are in m, m²/m, kN/m², per mille, per cent and days."""

from collections.abc import Mapping
from math import ceil, isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import SAG_LIMIT, design_load
from atlas.mechanics.deflection.inputs import RANGES, ageing_of, demand, numbers
from atlas.mechanics.deflection.member import whole_millimetres
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs import scope
from atlas.mechanics.slabs.equilibrium import at_step
from atlas.mechanics.slabs.failure import LightHinge, hinge_for, load_path
from atlas.mechanics.slabs.panel import FLAT, Edge, panel_of
from atlas.mechanics.slabs.sag import PanelSag, Slab, lasting_deflection, sag_of
from atlas.mechanics.slabs.sizing import (
    DEEPEST,
    POISSON,
    Check,
    Floor,
    LayerSteel,
    checks_of,
    least_depth,
    slab_of,
    steel_of,
)
from atlas.tools.arrays import Floats, checked
from atlas.tools.phrases import Phrase
from atlas.tools.problems import ConvergenceError

LAYERS = ("as_x", "as_y", "as_x_top", "as_y_top")
GREATEST_RATIO, GREATEST_FLAT_RATIO = 4.0, 2.0
COLUMNS = 0.02, 0.3
"""The range of c/a."""

_SLAB_RANGES = {
    **dict.fromkeys(("a", "b"), RANGES["span"]),
    "c": (0.0, 5.0),
    "poisson": (0.0, 0.5),
    **dict.fromkeys(LAYERS, RANGES["as1"]),
}
_REQUIRED = ("d1", "g", "q", "psi2")
_OPTIONAL = ("h", "steel_factor", "phi", "eps_cs", "rh", "t0", "t", "limit")

_NOTABLE = 1.05
"""Lasting cracks earn a caution if they raise the deflection by this factor."""

_NO_EQUILIBRIUM = Phrase("no equilibrium was found; please report this case")
_NO_DEPTH = Phrase("no depth up to a fifth of the short side suffices")
_TOO_THIN = Phrase("too thin: strength needs compression steel")
_TOO_WEAK = Phrase("too little steel for the design moment")
_YIELDS = Phrase("the steel yields under the characteristic load")
_BRITTLE = Phrase("The given steel does not carry the cracking moment.")
_THICK = Phrase("The slab is thick: shear adds to the deflection.")
_CREEP = Phrase("Creep is underrated: the stress of the concrete is too high.")
_POINT = Phrase("No usable load: a point is no real column.")
_CRUSHES = Phrase("No usable load: the concrete crushes before the steel yields.")
_LIGHT = Phrase("A layer would yield as it cracks at the mean tensile strength, so it can rotate very little.")
_SHORT_OF_DESIGN = Phrase("The usable load lies below the design load.")


class Usable(NamedTuple):
    """A model's values, with mean strengths and no safety factor. Loads are in MPa, own weight included."""

    loads: Floats
    deflections: Floats
    """The loads and deflections are those of the short-term path, which ends at failure."""
    first_yield: float
    yield_lines: float
    used: Floats
    """[face, x, y]: the share of the rotation capacity that is used at failure; zero where the steel is elastic."""
    crushes: bool

    @property
    def load(self) -> float:
        return float(self.loads[-1])


class Verdict(NamedTuple):
    """What could not be found is None. The panel passes if there is no fault."""

    model: DeflectionModel
    floor: Floor
    ductility: str
    faults: list[Phrase]
    cautions: list[Phrase]
    slab: Slab | None = None
    steel: LayerSteel | None = None
    sag: PanelSag | None = None
    usable: Usable | None = None
    band: tuple[float, float] = nan, nan
    """The greatest deflection in the cracking cases C and A."""
    lasting: float = nan
    """The greatest deflection if cracks never heal."""

    @property
    def checks(self) -> list[Check]:
        return checks_of(self.floor, self.sag) if self.sag else []

    @property
    def design_load(self) -> float:
        q = self.floor.q
        return float(design_load(np.array(self.slab.p_char - q), np.array(q))) if self.slab else nan


def floor_of(edges: str, given: Mapping[str, float]) -> Floor:
    """Checks all numbers of a panel, its depth among them."""
    of_slabs = {key: float(checked(key, given[key], *limits)) for key, limits in _SLAB_RANGES.items() if key in given}
    shared = numbers({key: value for key, value in given.items() if key not in of_slabs}, _REQUIRED, _OPTIONAL)
    values = of_slabs | {key: float(value) for key, value in shared.items()}
    a, ratio, column = values["a"], values["b"] / values["a"], values.get("c", 0.0) / values["a"]
    greatest = GREATEST_FLAT_RATIO if edges == FLAT else GREATEST_RATIO
    demand(ratio >= 1, "a is the short side: swap a and b. The first number of edges counts the long edges")
    demand(ratio <= greatest + 1e-9, f"b/a is more than {greatest:g}: the slab spans one way; use 'atlas deflection'")
    demand((edges == FLAT) == ("c" in values), "c, the side of the columns, goes with edges = flat, and that needs it")
    demand(
        not column or COLUMNS[0] - 1e-9 <= column <= COLUMNS[1] + 1e-9,
        f"c/a = {column:.3g}: give c between {COLUMNS[0]:g} and {COLUMNS[1]:g} times a, or 0 for a point",
    )
    if "h" in values:
        demand(values["h"] > 2 * values["d1"], "d1 must be less than half of h")
        demand(values["h"] <= a / 2, "h is more than half of a: that is no slab")
    return Floor(
        panel_of(edges, ratio, column),
        a,
        values["d1"],
        values["g"] / 1000,
        values["q"] / 1000,
        values["psi2"],
        ageing_of(shared),
        values.get("limit", SAG_LIMIT),
        tuple(values.get(layer, nan) for layer in LAYERS),
        values.get("steel_factor", 1.0),
        values.get("poisson", POISSON),
    )


def verdict_on(model: DeflectionModel, floor: Floor, ductility: str, h: float | None = None) -> Verdict:
    """Without a depth it takes the least, rounded up to a millimetre."""
    verdict = Verdict(model, floor, ductility, [], [])
    try:
        return _with_lasting_cracks(_sized(verdict) if h is None else _checked(verdict, h))
    except ConvergenceError:
        return verdict._replace(faults=[_NO_EQUILIBRIUM])


def _sized(verdict: Verdict) -> Verdict:
    """Cracks pass node by node, so the deflection does not fall steadily with the depth."""
    if not isnan(d := least_depth(verdict.model, verdict.floor).d):
        for h in whole_millimetres(d + verdict.floor.d1):
            if not (found := _checked(verdict, h)).faults:
                return found
    return verdict._replace(faults=[_NO_DEPTH])


def _checked(verdict: Verdict, h: float) -> Verdict:
    model, floor = verdict.model, verdict.floor
    slab, steel = slab_of(model, floor, h - floor.d1), steel_of(model, floor, np.array(h - floor.d1))
    verdict = verdict._replace(slab=slab, steel=steel)
    if np.isnan(steel.provided).any():
        return verdict._replace(faults=[_TOO_THIN])

    sag = sag_of(model, slab)
    # More steel can add deflection through shrinkage, so the slab must pass with its steel rounded up too.
    printed = tuple(np.where(np.isnan(floor.steel), _as_printed(steel.provided), floor.steel).tolist())
    is_rounded = list(printed) != slab.steel
    if is_rounded and _is_stiff(floor, sag) and not _is_stiff(floor, sag_of(model, slab._replace(steel=printed))):
        return _checked(verdict._replace(floor=floor._replace(steel=printed)), h)

    usable, remarks = _usable(model, slab, verdict.ductility)
    lower, upper = (sag if case == model.cracking else sag_of(model.replace(cracking=case), slab) for case in "CA")
    band = _deflection(lower), _deflection(upper)
    verdict = verdict._replace(sag=sag if sag.steel_used <= 1 else None, usable=usable, band=band)
    is_too_thin, panel = np.isnan(steel.for_strength).any(), floor.panel
    is_clamped = Edge.CLAMPED in (*panel.x_ends, *panel.y_ends)
    sags_too_far = any(check.used > 1 for check in verdict.checks)
    faults = {
        _TOO_THIN: is_too_thin,
        _TOO_WEAK: not is_too_thin and not steel.is_strong,
        _YIELDS: sag.steel_used > 1,
        Phrase("exceeds the span over {limit}", limit=f"{floor.limit:g}"): sags_too_far,
    }
    cautions = {
        _BRITTLE: steel.is_strong and (steel.provided < steel.required).any(),
        _CREEP: sag.sigma_c > model.greatest_stress,
        _THICK: slab.d > DEEPEST * floor.a,
        _SHORT_OF_DESIGN: usable and usable.load < verdict.design_load,
        **dict.fromkeys(remarks, True),
        scope.CLAMPED: is_clamped,
        scope.INNER_PANEL: panel.is_flat,
    }
    return verdict._replace(faults=list(filter(faults.get, faults)), cautions=list(filter(cautions.get, cautions)))


def _as_printed(areas: Floats) -> Floats:
    """Rounded up to 0.01 cm²/m."""
    return np.ceil(1e6 * areas - 1e-6) / 1e6


def _is_stiff(floor: Floor, sag: PanelSag) -> bool:
    return sag.steel_used <= 1 and all(check.used <= 1 for check in checks_of(floor, sag))


def _with_lasting_cracks(verdict: Verdict) -> Verdict:
    if verdict.model.is_plain or not (verdict.slab and verdict.sag):
        return verdict
    w = float(verdict.sag.w.max())
    lasting = max(lasting_deflection(verdict.model, verdict.slab), w)
    more = Phrase("If its cracks never heal, the slab sags {share} % more.", share=ceil(100 * (lasting / w - 1)))
    return verdict._replace(lasting=lasting, cautions=[more] * (lasting > _NOTABLE * w) + verdict.cautions)


def _usable(model: DeflectionModel, slab: Slab, ductility: str) -> tuple[Usable | None, list[Phrase]]:
    if slab.panel.column == 0:
        return None, [_POINT]
    hinges = [hinge_for(model, ductility, slab.h, slab.d, area) for area in slab.steel]
    if not all(hinge.is_ductile for hinge in hinges):
        return None, [_CRUSHES]
    path = load_path(slab.panel, hinges, slab.a)
    step = path.failure(slab.a)
    steps, layer, square = [*range(ceil(step)), step], path.weakest(slab.a, step)[0], slab.a**2
    usable = Usable(
        np.array([path.load_at(at) for at in steps]) / square,
        np.array([at_step(path.deflections, at) for at in steps]) * square,
        path.load_at(min(path.first_yield, step)) / square,
        path.yield_line_load / square,
        np.array([path.net.whole(face) for face in path.yielded(slab.a, step)]),
        bool(path.crushes[layer]),
    )
    return usable, [_LIGHT] * isinstance(hinges[layer], LightHinge)


def _deflection(sag: PanelSag) -> float:
    return float(sag.w.max()) if sag.steel_used <= 1 else nan
