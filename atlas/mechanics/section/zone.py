"""The compression zone of a beam, under any law of the concrete, from the integrals that the columns use."""

from functools import lru_cache
from typing import Any

import numpy as np

from atlas.mechanics.materials.curves import Curve
from atlas.mechanics.section.forces import section_forces
from atlas.mechanics.section.model import curve_model
from atlas.mechanics.section.outline import Outline
from atlas.mechanics.section.records import SectionModel
from atlas.tools.arrays import Floats
from atlas.tools.compiler import blank


def stress_block(law: Curve, edge_strain: Floats) -> tuple[Floats, Floats]:
    """The mean stress of a rectangular zone, and the depth of its resultant over that of the zone."""
    strain = np.maximum(edge_strain, 1e-9)
    forces, _ = section_forces(
        _plain_concrete(law), 0.0, np.stack([strain / 2, strain, np.zeros_like(strain)], axis=-1)
    )
    stress = np.where(np.isnan(strain), np.nan, forces[..., 0])
    return stress, 0.5 - forces[..., 1] / stress


def zone_forces(law: Curve, outline: Outline, x: Floats, edge_strain: Floats) -> tuple[Floats, Floats]:
    """The force of a zone of depth x, over the law's unit of stress, and the depth at which it acts."""
    below = np.maximum(x - outline.t, 0.0)
    (fullness, depth), (lower_fullness, lower_depth) = (
        stress_block(law, edge_strain * part) for part in (1, below / x)
    )
    whole, lacking = outline.b_upper * x * fullness, (outline.b_upper - outline.b_lower) * below * lower_fullness
    return whole - lacking, (whole * depth * x - lacking * (outline.t + lower_depth * below)) / (whole - lacking)


@lru_cache(maxsize=64)
def _plain_concrete(law: Curve) -> Any:
    section = blank(SectionModel)
    section["concrete"] = curve_model(law)
    return section
