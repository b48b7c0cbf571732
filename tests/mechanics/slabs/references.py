"""Our result for each row of data/slabs.csv, from the words of its inputs. The validation page prints them too."""

import re
from functools import cache
from itertools import islice, product, takewhile

import numpy as np

from atlas import DeflectionModel, member_deflection
from atlas.mechanics.plastic.chord import Chord, Steel, bond_strength
from atlas.mechanics.plastic.hinge import Concrete, Hinge, effective_strength, hinge_of
from atlas.mechanics.slabs.arching import Strip, failure_of, park_load
from atlas.mechanics.slabs.assembly import MOMENTS
from atlas.mechanics.slabs.failure import limit_load, load_path, yield_line_load
from atlas.mechanics.slabs.flat import elastic_of
from atlas.mechanics.slabs.grillage import grillage_of, layer_of, level
from atlas.mechanics.slabs.net import Net, net_of
from atlas.mechanics.slabs.panel import FLAT, Edge, Panel, panel_of
from atlas.mechanics.slabs.sag import Slab, lasting_deflection, sag_of
from tests.references import rows

ROWS = [row for row in rows("slabs.csv") if not row["tolerance"].startswith("no test")]
ON_CORNERS = Panel((Edge.FREE,) * 2, (Edge.FREE,) * 2, 1.0, 0.0)
ENDS = {"simple": (Edge.SIMPLE,) * 2, "end": (Edge.CLAMPED, Edge.SIMPLE), "inner": (Edge.CLAMPED,) * 2}
_MCNEICE = 44.45, 33.3, 0.282, 28_600
"""h, d, the steel and E_c, in mm and MPa."""


def strip(system, cells=48):
    return Panel(ENDS[system], (Edge.MIRROR,) * 2, 2 / cells)


def beam_over_strip(model, system, spans, steel, lasting=False):
    """The long-term deflection of the deflection book over that of the grillage; NaN where the steel yields."""
    beam = {"h": 0.2, "d1": 0.03, "g": 1, "q": 2, "psi2": 0.3, "phi": 2.5, "eps_cs": -0.5, "as1": steel}
    beam |= {} if system == "simple" else {"as_support": steel}

    def deflection(span):
        slab = Slab(strip(system), span, 0.2, 0.17, [steel] * 4, 6.6e-3, 8e-3, 2.5, -0.5)
        if (sag := sag_of(model, slab)).steel_used > 1:
            return np.nan
        return lasting_deflection(model, slab) if lasting else sag.w.max()

    expected = member_deflection(model.replace(moments="cracked"), system=system, span=spans, **beam).w
    return expected / [deflection(span) for span in spans]


def ours(row):
    compute = {
        "elastic": _elastic, "limit": _limit, "law": _twisting_stiffness, "path": _path, "long-term": _long_term,
        "test": _mcneice, "membrane": _membrane,
    }  # fmt: skip
    return float(compute[row["group"]](row["inputs"], row["quantity"]))


def bounds(row):
    if row["tolerance"] == "within":
        return tuple(map(float, row["value"].split(" to ")))
    share = float(row["tolerance"].split()[0]) / 100
    shares = (share, 0) if share < 0 else (-share, share)
    return tuple(sorted(float(row["value"]) * (1 + share) for share in shares))


def one_node(layers, curvatures):
    """Its state under k_x, k_y and 2 k_xy."""
    net = Net(None, None, np.array([[0, 1, 2, *[-1] * 6]]), np.eye(3, 9)[None].copy(), np.ones(1), np.zeros(3), 2)
    response = grillage_of(net, layers).respond(np.array(curvatures, dtype=float))
    assert response.is_settled
    return response.states[0]


def _number(text, before, after="", default=None):
    found = re.search(rf"(?<![\w/]){re.escape(before)} ?(-?[\d.]*\d) ?{re.escape(after)}", text)
    return float(found[1]) if found else default


def _panel(text):
    if "corner points" in text:
        return ON_CORNERS
    if text.startswith("strip"):
        return strip("inner" if "inner" in text else "simple")
    edges = FLAT if text.startswith("flat") else text.split()[1].rstrip(";")
    return panel_of(edges, _number(text, "b/a"), _number(text, "c/a", default=0))


def _elastic(text, quantity):
    if quantity.startswith("total load"):
        a, b, h, f_ct = (_number(text, key) for key in ("a", "b", "h", "f_ct"))
        return 1000 * f_ct * h * h / 6 / elastic_of(panel_of("2-2", b / a), 0.0).greatest_moment * b / a
    return getattr(elastic_of(_panel(text), _number(text, "nu")), re.match(r"\w+", quantity)[0])


def _limit(text, _):
    moments = [1.0, 0.25] * 2 if "m/4" in text else [1.0] * 4
    found = limit_load(_panel(text), moments, int(_number(text, "n", default=24)))
    return min(found, yield_line_load(_panel(text), moments)) if "after the cap" in text else found


def _twisting_stiffness(text, _):
    whole, cracked = _number(text, "EI_I "), _number(text, "EI_II")
    layers = [layer_of(np.array([0, 100 * (whole / cracked - 1)]), np.array([1.0, 101.0]))] * 4
    return whole * (one_node(layers, [0, 0, 42])[MOMENTS] - one_node(layers, [0, 0, 40])[MOMENTS])[2]


class _AlwaysCracked(Hinge):
    """The example has no uncracked state and no tension stiffening."""

    stiffness_i, stiffening = Hinge.stiffness_ii, 0.0


def _path(text, _):
    if text.startswith("strip"):
        chord = Chord(Steel(570, 600, 25, modulus=205_000), bond_strength(30), np.array(200 / 14))
        hinge = _AlwaysCracked(Concrete(30, 29_300, 30), chord, *np.array([1, 0.3, 0.259, 769.69e-6, 1]))
        path = load_path(strip("end", 32), [hinge] * 4, 8.0, 32)
        return 1000 * path.load_at(path.failure(8.0)) / 64
    steel = Steel(*(_number(text, key) for key in ("f_sy", "f_su", "e_su")))
    chord = Chord(steel, bond_strength(38), np.array(15.0))
    section = np.array([1, 0.2, 0.17, 0.17 * _number(text, "rho") / 100, 1])
    span = 0.17 * _number(text, "a/d")
    path = load_path(_panel(text), [Hinge(Concrete(38, 33_000, effective_strength(38)), chord, *section)] * 4, span)
    return path.load_at(path.failure(span)) / path.yield_line_load


def _long_term(text, _):
    model, steel = DeflectionModel(concrete="C20/25", nonlinear_creep=False), _number(text, "", "cm2/m") / 1e4
    span = _number(text, "", "m;")
    return 1000 * sag_of(model, Slab(_panel(text), span, 0.2, 0.17, [steel] * 4, 6.6e-3, 8e-3, 2.5, -0.5)).w.max()


def _mcneice(_, quantity):
    return np.interp(_number(quantity, "w ="), *mcneice_curve())


@cache
def mcneice_curve(f_ct=4.51):
    """w in mm, and the force in kN. The bottom follows EN 1992-1-1, 7.4.3, with beta = 1."""
    h, d, steel, modulus = _MCNEICE
    n_rho = 200_000 / modulus * steel / d
    x = d * (np.sqrt(n_rho**2 + 2 * n_rho) - n_rho)
    whole, cracked, m_r = modulus * h**3 / 12, 200_000 * steel * (d - x) * (d - x / 3), f_ct * h * h / 6
    moments = np.geomspace(m_r, 350 * steel * (d - x / 3), 24)
    return _on_corners((1 - (m_r / moments) ** 2) * moments * (1 / cracked - 1 / whole), moments, whole)


def mcneice_curve_by_chord():
    """The same with the law of the load paths. The steel's hardening is assumed."""
    h, d, steel, modulus = _MCNEICE
    concrete = Concrete(38, modulus, effective_strength(38))
    hinge = hinge_of(concrete, Steel(350, 378, 50), *np.array([1, h, d, steel, 1]))
    (curvatures, moments), whole = np.array(hinge.law)[:, 1:], float(hinge.stiffness_i)
    return _on_corners(curvatures - moments / whole, moments, whole)


def _on_corners(openings, moments, whole):
    """McNeice's slab for the law of its bottom. The top has no steel."""
    side, m_r, bottom = 914.4, moments[0], layer_of(openings, moments / whole)
    net = net_of(ON_CORNERS, 24)
    at_centre = np.zeros(len(net.load))
    at_centre[net.unknowns[-1, 4]] = 1 / 4
    grillage = grillage_of(net._replace(load=at_centre), [bottom] * 2 + [level(m_r / whole)] * 2)
    points = ((net.at_nodes(found.w)[-1, -3] * side**2, force * whole / 1000) for force, found in grillage.path(1.1))
    return np.transpose([(0, 0), *takewhile(lambda point: point[0] < 6, points)])


def gitz_grid():
    """Eight clamped beams of 8 m, with M_u = 100 kNm and no torsion: Q in kN at three hinges, and at collapse."""
    cells, crossings = 32, (4, 12, 20, 28)
    numbers, unknowns = {}, []
    for along_x, line, at in product((True, False), crossings, range(cells + 1)):
        near = (min(abs(at + step), 2 * cells - at - step) for step in (-1, 0, 1))
        keys = [((node, line) if along_x else (line, node)) if node % cells else None for node in near]
        unknowns.append([numbers.setdefault(key, len(numbers)) if key else -1 for key in keys] + [-1] * 6)
    step, load = 8 / cells, np.array([1.0 * (x in crossings and y in crossings) for x, y in numbers])
    curvatures = np.zeros((len(unknowns), 3, 9))
    curvatures[:, 0, :3] = np.array([-1, 2, -1]) / step**2
    lengths = np.tile(step * np.array([0.5, *[1] * (cells - 1), 0.5]), 8)
    grid = grillage_of(Net(None, None, np.array(unknowns), curvatures, lengths, load, len(load)), [level(100.0)] * 4)
    points = list(islice(grid.path(1.02), 80))
    moments = np.abs([found.states[:, 0].reshape(8, -1) for _, found in points])
    places = moments[:, 1, 0], moments[:, 0, 0], moments[:, 1, 5:-5].max(axis=1)
    return [*(points[np.argmax(used > 99.99)].q for used in places), list(islice(grid.path(1.5), 12))[-1].q]


def _membrane(text, _):
    omega, gap = _number(text, "rho") / 100 * 500 / 30, _number(text, "gap", default=0) / 1000
    strip = Strip(_number(text, "l/h"), omega, _number(text, "s"), gap, 0.85, 33_000 / 30, 0.0025, np.inf)
    return park_load(strip) / park_load(strip._replace(restraint=0)) if text.startswith("Park") else failure_of(strip).q
