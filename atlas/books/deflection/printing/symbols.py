"""The glossary of the deflection book. A book lists those symbols that it prints."""

from atlas.books.deflection.printing import terms
from atlas.books.families.glossary import OF_SECTIONS
from atlas.tools.phrases import Phrase

_TERMS = terms.SPAN, terms.IMPOSED, terms.PSI2, terms.HUMIDITY, terms.CREEP, terms.SHRINKAGE

SYMBOLS = (
    OF_SECTIONS
    | {term.symbol: term.meaning for term in _TERMS}
    | {
        "A_{c}": Phrase("the area of the concrete"),
        "A_{s,prov}": Phrase("the steel that is provided"),
        "A_{s,req}": Phrase("the steel that strength requires"),
        "A_{s1}": Phrase("the tension steel"),
        "A_{s2}": Phrase("the compression steel"),
        "c_{φ}": Phrase("the stiffness of a spring"),
        "d_{1}": Phrase("the distance from the face to the axis of the bars"),
        "d_{2}": Phrase("the same for the compression steel"),
        "Ē": Phrase("the effective modulus, with creep"),
        "E_{s}": Phrase("the modulus of the steel"),
        "f_{ct,fl}": Phrase("the flexural tensile strength"),
        "*g*": Phrase("the permanent load, with the own weight"),
        "Δ*g*": Phrase("the permanent load without the own weight: finishes, partitions, and what a beam carries"),
        "g_{n}": Phrase("the permanent load of the neighbouring span"),
        "h_{0}": Phrase("the notional size"),
        "h_{p}": Phrase("the depth of the precast unit"),
        "*k*": Phrase("the factor on the span"),
        "k_{B}": Phrase("the factor on the span, for a support"),
        "K_{M}": Phrase("the coefficient for load and creep"),
        "K_{S}": Phrase("the coefficient for shrinkage"),
        "L_{n}": Phrase("the neighbouring span"),
        "M_{0}": Phrase("the moment that the precast unit carries alone"),
        "M_{char}": Phrase("the moment under the characteristic load"),
        "M_{cr}": Phrase("the cracking moment"),
        "M_{qp}": Phrase("the moment under the quasi-permanent load"),
        "*n*": Phrase("the modulus of the steel over the effective modulus"),
        "*p*": Phrase("the sustained load without the member’s own weight"),
        "p_{Ed}": Phrase("the design value of that load"),
        "p_{qp}": Phrase("the sustained load with the own weight"),
        "t_{0}": Phrase("the age at loading"),
        "*u*": Phrase("the perimeter that dries"),
        "w_{0}": Phrase("the deflection that a chart starts from"),
        "w_{lim}": Phrase("the allowed deflection"),
        "z_{c}": Phrase("the depth of the centroid"),
        "β": Phrase("the factor of tension stiffening for the duration of the load"),
        "β_{t}": Phrase("the same in the bilinear and the trilinear law"),
        "ε_{cs,p}": Phrase("the shrinkage of the precast unit"),
        "ε_{cs,t}": Phrase("the shrinkage of the topping"),
        "ζ": Phrase("the weight of the cracked state"),
        "ζ_{s}": Phrase("the mean strain of the steel over that in a crack"),
        "κ": Phrase("the curvature"),
        "κ_{0}": Phrase("the curvature of a section that is cast whole"),
        "κ_{cs}": Phrase("the curvature from shrinkage"),
        "σ_{c}": Phrase("the stress of the concrete"),
        "σ_{s}": Phrase("the stress of the steel in a crack"),
        "σ_{s,qp}": Phrase("the same under the quasi-permanent load"),
        "φ_{p}": Phrase("the creep coefficient of the precast unit"),
        "φ_{t}": Phrase("the creep coefficient of the topping"),
        "χ": Phrase("the ageing coefficient"),
    }
)
