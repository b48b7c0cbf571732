"""The assumptions that each page states."""

from collections.abc import Callable, Mapping
from functools import partial

from atlas.books.deflection.computing.depths import LEAST_BUILT
from atlas.books.families.book import Columns, Grid, Layer, Note
from atlas.books.families.family import Caution
from atlas.mechanics.codes.ageing import CREEP_CODES
from atlas.mechanics.codes.beams import BETA, BETA_T, FLEXURAL_STRENGTHS
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.scope import CLAMPED_SCOPE
from atlas.paper.edition import Edition
from atlas.register.caveats import unless_signed
from atlas.register.usage import uses_of_deflection
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_LAWS = {
    "en-1992": "ζ = 1 − β (M_{cr}/*M*)^{2} (EN 1992-1-1)",
    "bilinear": "ζ = 1 − β_{t} M_{cr}/*M* (Model Code 90)",
    "trilinear": "ζ trilinear (DAfStb 525)",
    "krueger-mertzsch": "ζ Krüger/Mertzsch",
    "noakowski": "ζ_{s} Noakowski",
    "tue": "ζ_{s} Tue",
}
_AGGREGATES = {
    "basalt": Phrase("basalt"),
    "quartzite": Phrase("quartzite"),
    "limestone": Phrase("limestone"),
    "sandstone": Phrase("sandstone"),
}
_RIGID_ROOT = Phrase(
    "Holds only for a root that does not turn. An overhang turns with the span behind it: analyse both together."
)
_ELASTIC = Phrase("Elastic moments: near first cracking, redistribution can ask for a fifth more depth.")
_SHORT_CUT = Phrase("Shrinkage: tabulated in end spans, neglected in inner spans.")


def unchecked(edition: Edition, model: DeflectionModel, code: str | None) -> str:
    return unless_signed(uses_of_deflection(model, code)[0], edition)


def method(edition: Edition, model: DeflectionModel, code: str | None) -> Note:
    say = edition.say
    betas = {"en-1992": ("β", BETA), "bilinear": ("β_{t}", BETA_T), "trilinear": ("β_{t}", BETA_T)}
    modulus = "Ē = E_{cm}/(1 + φ)" if model.chi == 1 else f"Ē = E_{{cm}}/(1 + χφ), χ = {edition.number(model.chi)}"
    parts = [modulus, _LAWS[model.stiffening]]
    if model.stiffening in betas:
        symbol, by_duration = betas[model.stiffening]
        parts[1] += f", {symbol} = {edition.number(by_duration[model.duration])}"
    raised = say("φ raised above σ_{c} = 0.45 f_{ck}")
    parts.append(raised if model.nonlinear_creep else say("linear creep"))
    parts.append(say("net section") if model.net else say("gross section"))
    parts += [say("edge strain of state II")] * model.top_strain
    parts += [f"{model.cycles} " + say("load cycles")] * bool(model.cycles)
    return say("Method"), f"{source(model)}: {'; '.join(parts)}. {unchecked(edition, model, code)}"


def source(model: DeflectionModel) -> str:
    return "EN 1992-1-1, 7.4.3" if model.is_plain else "Strohbusch (2010)"


def steel_grids(edition: Edition, layers: Mapping[str, Layer], system: str, steel: Callable[..., Floats]) -> list[Grid]:
    """The steel that a table of depths presumes. `layers` are its groups of columns, by their titles."""
    places = {
        "in_span": edition.say("The steel presumed in the span: ρ [%]"),
        "at_support": edition.say("The steel presumed at the support: ρ [%]"),
    }
    return [
        Grid(
            [Columns(name, layer, 2, 100 * LEAST_BUILT, partial(steel, place=place)) for name, layer in layers.items()],
            title,
            3,
        )
        for place, title in places.items()
        if (system, place) not in (("simple", "at_support"), ("cantilever", "in_span"))
    ]


def concrete(edition: Edition, model: DeflectionModel, name: str) -> Note:
    say, number, model = edition.say, edition.number, model.replace(concrete=name)
    stone = say(_AGGREGATES[model.aggregate])
    factor = " " + say("({factor} times the mean)", factor=number(model.f_ct_factor)) if model.f_ct_factor != 1 else ""
    modulus = f"E_{{cm}} = {number(model.secant_modulus / 1000, 1)} GPa ({CREEP_CODES[model.modulus]}, {stone})"
    return say("Concrete"), f"{name}: {modulus}; f_{{ctm}} = {number(model.f_ctm, 2)} MPa{factor}"


def cracking(edition: Edition, model: DeflectionModel, *, shaded: bool = True) -> Note:
    cases = edition.say(
        "**A**, the upper estimate: *g* + *q* cracks at f_{ctm}. **B**: *g* + ψ_{2}*q* at f_{ctm}. **C**, the lower "
        "estimate: *g* + ψ_{2}*q* at f_{ct,fl} ({source}).",
        source=FLEXURAL_STRENGTHS[model.flexural_strength].title,
    )
    return edition.say("Cracking"), cases + (" " + edition.say("Shading: the band from A to C.")) * shaded


def slab(edition: Edition, model: DeflectionModel, d1: float, t0: float) -> Note:
    number = edition.number
    depth, weight = f"*h* = *d* + {number(100 * d1)} cm", f"{number(model.unit_weight)} kN/m³"
    code = CREEP_CODES[model.creep_code]
    return edition.say("Slab"), edition.say(
        "One-way, {depth}, own weight {weight} included; Δ*g* is the other permanent load. Steel as strength requires "
        "(f_{yk} = {f_yk} MPa), at least the minimum, not curtailed. Build no slab with *d* < 7 cm. φ and ε_{cs} by "
        "{code} for each depth: 70 years, loaded at {t0} days, cement {cement}.",
        depth=depth,
        weight=weight,
        f_yk=number(model.f_yk),
        code=code,
        t0=number(t0),
        cement=model.cement,
    )


def any_modulus(edition: Edition, model: DeflectionModel) -> Note:
    """Says which E_cm and phi to take, on a chart into which the reader brings them."""
    say, code = edition.say, CREEP_CODES[model.modulus]
    if model.is_plain:
        return "E_{cm}, φ", say("Take both from {code} as they are; chart 8 has φ.", code=code)
    plain = f"φ/{edition.number(model.chi)}" if model.chi != 1 else "φ"
    return "E_{cm}, φ", say(
        "They go in pairs. This book takes E_{cm} from {code}, and the code’s φ times the factor for that E_{cm} "
        "(chart 8). For the plain method of EN 1992-1-1, 7.4.3, take EN’s E_{cm} and enter with EN’s {plain}, "
        "without that factor.",
        code=code,
        plain=plain,
    )


def creep_factors(model: DeflectionModel, concrete: str, code: str) -> Caution:
    """The factor belongs to the modulus, not to the code of the creep coefficient. That code's pair comes first."""

    def words(edition: Edition) -> str:
        say, number = edition.say, edition.number
        pairs = [
            say(
                "**{factor}** with E_{cm} = {modulus} GPa ({code})",
                factor=number(variant.secant_share, 3),
                modulus=number(variant.secant_modulus / 1000, 1),
                code=say("{code}, as in this book", code=CREEP_CODES[name])
                if name == model.modulus
                else CREEP_CODES[name],
            )
            for name in sorted(CREEP_CODES, key=lambda name: name != code)
            for variant in [model.replace(concrete=concrete, modulus=name)]
        ]
        rule = say(
            "φ refers to the tangent modulus. For the other charts, multiply it by the factor of the E_{cm} used"
        )
        return f"{rule}: {'; '.join(pairs)}."

    return Caution(words, {"concrete": concrete, "code": code})


def systems(model: DeflectionModel) -> tuple[Caution, ...]:
    continuous = [_ELASTIC] * (model.moments == "elastic") + [_SHORT_CUT] * (model.continuous_shrinkage == "strohbusch")
    return (
        Caution(_RIGID_ROOT, {"system": "cantilever"}),
        *(Caution(text, {"system": name}) for name, scope in CLAMPED_SCOPE.items() for text in (scope, *continuous)),
    )
