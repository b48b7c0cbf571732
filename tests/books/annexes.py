"""A user's annex whose rules for columns all differ from the recommended ones."""

ANNEX = """
extends = "en-2004"
title = "Our annex"
[rules]
gamma_c = 1.6
tilt = "1/150"
least_steel_ratio = 0.004
least_force_share = 0.12
least_force_stress = 350
least_eccentricity = { length_mm = 25, share_of_side = "1/20", share_of_l0 = "1/60" }
"""
"""Its share of l0 is great, so that it governs many columns."""
