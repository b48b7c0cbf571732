"""The glossary of the plastic book. A book lists those symbols that it prints."""

from atlas.books.families.glossary import OF_SECTIONS
from atlas.books.plastic.printing import terms
from atlas.tools.phrases import Phrase

SYMBOLS = (
    OF_SECTIONS
    | {term.symbol: term.meaning for term in (terms.MU, terms.DELTA, terms.OMEGA)}
    | {
        "*a*": Phrase("the short side of a slab"),
        "A_{s,B}": Phrase("the steel at the support"),
        "A_{s,F}": Phrase("the steel in the span"),
        "*b*": Phrase("the width; of a slab on four edges, the long side"),
        "*c*": Phrase("the width of the edge zones"),
        "*D*": Phrase("the diameter of the bars"),
        "*e*": Phrase("the distance of the ridge’s end from its edge"),
        "E_{c}": Phrase("the modulus of the concrete in the tension chord"),
        "*EI*_{m}": Phrase("the secant stiffness at yield"),
        "*f*": Phrase("the strength of the stress block"),
        "f_{cc}": Phrase("the cylinder strength in the tension chord"),
        "f_{su}": Phrase("the tensile strength of the steel"),
        "f_{sy}": Phrase("the yield stress in the tension chord"),
        "f_{y}": Phrase("the mean yield stress"),
        "h_{eff}": Phrase("the depth of the concrete that works with the bars in tension"),
        "k_{λ}": Phrase("the factor for the shear slenderness"),
        "*l*": Phrase("the span"),
        "l_{0}": Phrase("the distance between the points of zero moment"),
        "l_{1}": Phrase("the span on one side of a support"),
        "l_{2}": Phrase("the span on its other side"),
        "*m*": Phrase("the moment in the span of a slab"),
        "*m*′": Phrase("the moment at a clamped edge"),
        "m_{Rd}": Phrase("the design resistance of a slab"),
        "M_{B}": Phrase("the moment at the support"),
        "M_{Ed}": Phrase("the design moment, after any redistribution"),
        "M_{el}": Phrase("the elastic moment"),
        "M_{F}": Phrase("the moment in the span"),
        "M_{r}": Phrase("the cracking moment"),
        "M_{y}": Phrase("the moment at first yield"),
        "*q*": Phrase("the whole uniform load"),
        "q_{mech}": Phrase("the load of the full mechanism"),
        "q_{u}": Phrase("the load at failure"),
        "*s*": Phrase("the spacing of the cracks"),
        "*V*": Phrase("the shear force beside the hinge"),
        "w_{I}": Phrase("the deflection without cracks"),
        "x_{u}": Phrase("the zone at failure, with mean values"),
        "*z*": Phrase("the lever arm"),
        "β_{1}": Phrase("the factor of tension stiffening for the bond"),
        "β_{2}": Phrase("the factor of tension stiffening for the duration of the load"),
        "δ_{min}": Phrase("the least δ without a check of rotation"),
        "ε": Phrase("the strain"),
        "ε_{cu}": Phrase("the crushing strain"),
        "ε_{smu}": Phrase("the mean strain of a bonded bar at rupture"),
        "ε_{su}": Phrase("the strain limit of the steel"),
        "ζ": Phrase("z/d"),
        "θ": Phrase("the rotation that the support must give"),
        "θ_{model}": Phrase("the model’s plastic rotation of a hinge at failure"),
        "θ_{pl}": Phrase("the plastic rotation that a hinge can give"),
        "θ_{pl,d}": Phrase("the basic value of the rotation that a code allows"),
        "κ_{m,y}": Phrase("the mean curvature at yield"),
        "λ": Phrase("the spacing of cracks over the greatest"),
        "λ_{V}": Phrase("the shear slenderness, which EN 1992-1-1 calls λ"),
        "μ_{el}": Phrase("the relative elastic moment"),
        "ξ": Phrase("x/d"),
        **{
            f"ξ_{{{short}}}": Phrase("*x*/*d* at the support, designed by {code}", code=terms.CODE_NAMES[code])
            for code, short in terms.SHORT_CODE_NAMES.items()
        },
        "ρ_{eff}": Phrase("the steel over the concrete that works with it in tension"),
        "χ": Phrase("the mean curvature"),
    }
)
