"""The shipped codes: one for each TOML file in this folder. None has been checked against its printed standard."""

from atlas.mechanics.codes.files import SHIPPED, read_codes
from atlas.tools.registry import Registry

CODES = Registry(read_codes(SHIPPED))

ONCE_WITHOUT_IMPERFECT_ENDS = "en-2023"
"""Early releases left N e_i out of the end sections under this code, and their stores get a warning."""
