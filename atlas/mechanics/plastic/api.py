"""Real continuous beams, in m, m², kN and MPa."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.deflection.inputs import demand, numbers
from atlas.mechanics.deflection.model import CLASSES
from atlas.mechanics.plastic.chain import Chain, Spring
from atlas.mechanics.plastic.chord import STEELS, steel_of
from atlas.mechanics.plastic.diagram import LOADS, SYSTEMS, Diagram
from atlas.mechanics.plastic.hinge import Hinge, hinge_of
from atlas.mechanics.plastic.mean import mean_law, rotation
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.section.outline import Outline
from atlas.tools.arrays import Floats, checked
from atlas.tools.settings import named

_POINTS = 200


@dataclass(frozen=True)
class RotationDemand:
    """`theta` is NaN where a moment passes the yield moment, or a section would not crack and then yield."""

    theta: Floats
    delta: Floats
    m_span: Floats


@dataclass(frozen=True)
class LoadPath:
    """From no load to failure. `load` is the whole load on one span, and `failure` is 'support' or 'span'."""

    load: Floats
    w: Floats
    m_span: Floats
    m_support: Floats
    failure: str


def rotation_demand(
    model: PlasticModel, *, concrete: str, system: str = "two-span", **beam: ArrayLike | None
) -> RotationDemand:
    """The rotation over an inner support whose moment is held at `m_support`, under the design load on all spans."""
    values = numbers(
        beam,
        ("span", "b", "h", "d1", "as1", "as_support", "q", "m_support"),
        ("p", "b_f", "b_f_support", "h_f", "settlement"),
    )
    system, mean = named("system", system, SYSTEMS[1:]), model.mean_values(named("concrete", concrete, CLASSES))
    span, b, h, zero = values["span"], values["b"], values["h"], 0 * values["span"]
    demand(
        ("b_f" in values) == ("h_f" in values) == ("b_f_support" in values), "a flange needs b_f, b_f_support and h_f"
    )
    widths, depth = [values.get(key, b) for key in ("b_f", "b_f_support")], values.get("h_f", zero)
    demand(
        (np.minimum(*widths) >= b) & (depth < h) & (2 * values["d1"] < h), "the flange or d1 does not fit the section"
    )
    sagging = mean_law(mean, Outline(widths[0], depth, b, h), h - values["d1"], values["as1"])
    hogging = mean_law(mean, Outline(widths[1], depth, b, h).flipped, h - values["d1"], values["as_support"])
    diagram = Diagram(
        system, values["q"] * span**2 / 1000, values.get("p", zero) * span / 1000, values["m_support"] / 1000
    )
    demand(diagram.elastic_support > 0, "give a load q or p")
    theta = rotation(diagram, span, sagging, hogging, model.curvature_law) + values.get("settlement", zero) / span
    elastic = (diagram.greatest <= sagging.yielding.moment) & (diagram.support <= hogging.yielding.moment)
    return RotationDemand(
        np.where(elastic, theta, np.nan), diagram.support / diagram.elastic_support, 1000 * diagram.greatest
    )


def load_path(
    model: PlasticModel,
    *,
    concrete: str,
    steel: str,
    system: str = "two-span",
    load: str = "uniform",
    bars: int = 200,
    **beam: float,
) -> LoadPath:
    """A rectangular beam as a chain of `bars` rigid bars a span, with mean values and no safety factor."""
    system, load = named("system", system, SYSTEMS), named("load", load, LOADS)
    values = numbers(beam, ("span", "b", "h", "d1", "as1", *["as_support"] * (system != "simple")), ())
    demand(values["span"].ndim == 0, "load_path takes single numbers, not arrays")
    demand(2 * values["d1"] < values["h"], "d1 must be less than half of h")
    span, d = float(values["span"]), values["h"] - values["d1"]
    count = int(checked("bars", bars, 4, 5000))
    demand(count == bars and count % 2 == 0 and span / count <= d, "bars must be even, and no bar longer than d")
    materials = (
        model.concrete(named("concrete", concrete, CLASSES)),
        steel_of(named("steel", steel, STEELS), model.f_yk),
    )
    sagging, hogging = (
        spring_of(
            hinge_of(
                *materials, values["b"], values["h"], d, values.get(key, values["as1"]), np.array(model.spacing_factor)
            ),
            key,
        )
        for key in ("as1", "as_support")
    )
    chain = Chain(system, load, span, count, sagging, hogging)
    loads = chain.failure_load() * np.sin(np.linspace(0, np.pi / 2, _POINTS + 1)[1:])
    state = chain.state(loads)
    in_span, at_support = chain.used(chain.state(loads[-1:] * (1 + 1e-7)))
    return LoadPath(
        load=np.append(0.0, 1000 * loads),
        w=np.append(0.0, chain.deflection(state)),
        m_span=np.append(0.0, 1000 * state.moments.max(axis=0)),
        m_support=np.append(0.0, -1000 * state.moments[-1]),
        failure="span" if in_span >= at_support else "support",
    )


def spring_of(hinge: Hinge, key: str) -> Spring:
    demand(hinge.is_ductile, f"{key}: with this steel the section would not crack, then yield, then fail; change it")
    law = hinge.law
    return Spring(law, float(law.moments[3]), float(hinge.stiffness_ii), float(hinge.capacity.rotation), float(hinge.d))
