"""The steel that a section of a slab or beam needs for its design moment, with the factors of `codes.beams`."""

from functools import cache

import numpy as np

from atlas.mechanics.codes.beams import ALPHA_CC, BLOCK_DEPTH, GAMMA_C, GREATEST_XI, STEEL_LIMIT, STEEL_MODULUS
from atlas.mechanics.codes.concrete import NORMAL_PARABOLA
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.materials.curves import ConcreteLaw, parabola_law
from atlas.mechanics.section.bending import lever_arm
from atlas.mechanics.section.outline import Outline
from atlas.tools.arrays import Floats


def steel_for(model: DeflectionModel, outline: Outline, d: Floats, moment: Floats) -> Floats:
    """NaN if the zone would be too deep, or would leave a flange."""
    mu = moment / (outline.b_upper * d * d * model.strength / GAMMA_C)
    steel = moment / (lever_arm(_design_law(), STEEL_LIMIT, mu, GREATEST_XI) * d * model.f_yd)
    flange_force = BLOCK_DEPTH * ALPHA_CC * outline.b_upper * outline.t * model.strength / GAMMA_C
    fits = (outline.b_lower >= outline.b_upper) | (steel * model.f_yd <= flange_force)
    return np.where(fits, steel, np.nan)


def both_steels(
    model: DeflectionModel, outline: Outline, d: Floats, d2: Floats, moment: Floats
) -> tuple[Floats, Floats]:
    """Tension and compression steel. Beyond `steel_for` the zone may enter the web, and a couple takes the rest."""
    f_cd, deepest = ALPHA_CC * model.strength / GAMMA_C, BLOCK_DEPTH * GREATEST_XI * d
    area, first, _ = outline.moments(deepest)
    excess = np.maximum(moment - f_cd * (area * d - first), 0)
    carried, t = (moment - excess) / f_cd, outline.t
    # Where the block passes the upper rectangle, the overhangs are full and the web takes the rest.
    passes = carried > outline.b_upper * t * (d - t / 2)
    width = np.where(passes & (t < deepest), outline.b_lower, outline.b_upper)
    overhangs = (outline.b_upper - width) * t
    block = d - np.sqrt(np.maximum(d * d - 2 * (carried - overhangs * (d - t / 2)) / width, 0))
    couple = excess / (d - d2)
    tension = (f_cd * (overhangs + width * block) + couple) / model.f_yd
    stress = np.minimum(STEEL_MODULUS * _design_law().e_cu / 1000 * (1 - d2 / (GREATEST_XI * d)), model.f_yd)
    compression = couple / np.maximum(stress, 1e-9)
    alone = steel_for(model, outline, d, moment)
    return np.where(np.isnan(alone), tension, alone), np.where(np.isnan(alone), compression, 0.0)


def least_steel(model: DeflectionModel, outline: Outline, d: Floats) -> Floats:
    """The steel that takes the cracking moment at f_yk (DIN 1045-1, 13.1.1), with a lever arm of 0.9 d."""
    return outline.section_modulus * model.f_ctm / (0.9 * d * model.f_yk)


@cache
def _design_law() -> ConcreteLaw:
    """It is the same for all classes up to C50/60. Its stresses are over f_ck/γ_c."""
    return parabola_law(*NORMAL_PARABOLA, peak=ALPHA_CC)
