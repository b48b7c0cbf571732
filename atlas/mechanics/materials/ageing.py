"""The names of `codes.ageing`, with the creep function of each code."""

from atlas.mechanics.codes.ageing import AGES as AGES
from atlas.mechanics.codes.ageing import CEMENTS as CEMENTS
from atlas.mechanics.codes.ageing import CREEP_CODES as CREEP_CODES
from atlas.mechanics.codes.ageing import HUMIDITIES as HUMIDITIES
from atlas.mechanics.codes.ageing import SEVENTY_YEARS as SEVENTY_YEARS
from atlas.mechanics.codes.ageing import USUAL_AGE as USUAL_AGE
from atlas.mechanics.codes.ageing import USUAL_CEMENT as USUAL_CEMENT
from atlas.mechanics.codes.ageing import final_creep as final_creep
from atlas.mechanics.codes.editions import CODES

CREEP_CODE_OF = {name: code.creep_code for name, code in CODES.items() if code.creep_code}
