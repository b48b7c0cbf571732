"""The rules that only ACI 318 has, in its own units."""

from functools import partial
from operator import attrgetter

from atlas.mechanics.codes import aci
from atlas.mechanics.codes.aci import INCH, KSI
from atlas.mechanics.codes.code import Code
from atlas.mechanics.columns.aci.demands import Direction, Storey, member_demands
from atlas.register.rule import Example, Statement, rule
from atlas.register.rules.figures import about, exact, example_column, one, verdict
from atlas.tools.phrases import Phrase

aci_rule = partial(rule, is_for=attrgetter("is_aci"))

_TIED, _SPIRAL = aci.CONFINEMENTS[aci.TIED], aci.CONFINEMENTS[aci.SPIRAL]
_F_C = "*f*′_{c} = 5 ksi"


def _by_confinement(tied: str, spiral: str) -> Phrase:
    return Phrase("{tied} with ties, and {spiral} with a spiral", tied=tied, spiral=spiral)


@aci_rule(Phrase("Limits on the strengths"))
def strength_limits(code: Code) -> Statement:
    return Statement(
        [
            f"*f*′_{{c}} ≥ {exact(1000 * aci.LEAST_CONCRETE / KSI)} psi",
            f"f_{{y}} ≤ {exact(aci.GREATEST_STEEL / KSI)} ksi",
        ],
        lambda: Example(["*f*′_{c} = 2000 psi"], [verdict(aci.admits_concrete(2 * KSI))]),
        [aci.admits_concrete, aci.admits_steel],
    )


@aci_rule(Phrase("Modulus of concrete"))
def concrete_modulus(code: Code) -> Statement:
    return Statement(
        ["E_{c} = 57000 √*f*′_{c} psi"],
        lambda: Example([_F_C], [f"E_{{c}} = {about(aci.concrete_modulus(5 * KSI) / KSI)} ksi"]),
        [aci.concrete_modulus],
    )


@aci_rule(Phrase("Stress block"))
def stress_block(code: Code) -> Statement:
    value = (
        f"ε_{{cu}} = {exact(aci.EDGE_STRAIN / 1000)}",
        f"σ = {exact(aci.BLOCK_STRESS)} *f*′_{{c}}",
        "0.65 ≤ β_{1} = 0.85 − 0.05 (*f*′_{c}/ksi − 4) ≤ 0.85",
    )
    return Statement(value, lambda: Example([_F_C], [f"β_{{1}} = {about(aci.beta_1(5 * KSI))}"]), [aci.beta_1])


@aci_rule(Phrase("Strength reduction factor"))
def phi(code: Code) -> Statement:
    value = (
        _by_confinement(f"ε_{{t}} ≤ ε_{{ty}}: φ = {exact(_TIED.phi)}", exact(_SPIRAL.phi)),
        f"ε_{{t}} ≥ ε_{{ty}} + {exact(aci.TRANSITION_STRAIN / 1000)}: φ = {exact(aci.TENSION_PHI)}",
    )
    return Statement(
        value,
        lambda: Example(
            [Phrase("Tied"), "ε_{t} = 0.004", "ε_{ty} = 0.002"], [f"φ = {about(aci.phi(_TIED, 4.0, 2.0))}"]
        ),
        [aci.phi],
    )


@aci_rule(Phrase("Greatest axial strength"))
def axial_strength(code: Code) -> Statement:
    value = (
        "P_{0} = 0.85 *f*′_{c} (A_{g} − A_{st}) + f_{y} A_{st}",
        f"f_{{y}} ≤ {exact(aci.GREATEST_STEEL_IN_P0 / KSI)} ksi",
        _by_confinement(f"P_{{n,max}} = {exact(_TIED.axial_share)} P_{{0}}", f"{exact(_SPIRAL.axial_share)} P_{{0}}"),
    )
    return Statement(
        value,
        lambda: Example(
            [_F_C, "f_{y} = 60 ksi", "A_{g} = 400 in²", "A_{st} = 8 in²"],
            [f"P_{{0}} = {about(5 * 400 * aci.squash_load(5 * KSI, 60 * KSI, one(0.02)))} kip"],
        ),
        [aci.squash_load],
    )


@aci_rule(Phrase("Limit of slenderness"))
def short_column(code: Code) -> Statement:
    return Statement(
        ["*k* l_{u}/*r* ≤ 34 + 12 M_{1}/M_{2} ≤ 40", Phrase("{limit} if it can sway", limit=22)],
        lambda: Example(
            ["M_{1}/M_{2} = −0.5"], [f"*k* l_{{u}}/*r* ≤ {about(aci.slenderness_limit(-0.5, sways=False))}"]
        ),
        [aci.slenderness_limit, Direction.slenderness_limit, Direction.slenderness],
    )


@aci_rule(Phrase("Limit on the total moment"))
def moment_limit(code: Code) -> Statement:
    def example() -> Example:
        direction = Direction(0.4, 6.0, True, 100.0, 0.0, Storey(1.2, 100.0, 0.0, 6.0))
        (y, _), *_ = member_demands(example_column(code), (direction, direction), 1000.0)
        return Example(["M_{2} = δ_{s} M_{s}", "δ_{s} = 1.2"], [f"δ ≤ {about(y.limit)}"])

    value = Phrase("at most {limit} times that of first order", limit=exact(aci.MOMENT_LIMIT))
    return Statement([value], example, [member_demands])


@aci_rule(Phrase("Effective stiffness"))
def effective_stiffness(code: Code) -> Statement:
    def example() -> Example:
        options = (
            aci.stiffness_a(one(100)),
            aci.stiffness_b(one(100), one(15)),
            aci.stiffness_c(one(100), one(0.02), one(0.2), one(0.5)),
        )
        given = "E_{c} I_{g} = 100; E_{s} I_{se} = 15; ρ = 0.02; *e*/*h* = 0.2; P_{u}/P_{0} = 0.5; β_{dns} = 0"
        return Example(
            [given], [f"({name}) {about(value)}" for name, value in zip(aci.STIFFNESSES, options, strict=True)]
        )

    value = (
        "(*EI*)_{eff} (1 + β_{dns}) = (a) 0.4 E_{c} I_{g}; (b) 0.2 E_{c} I_{g} + E_{s} I_{se}; (c) E_{c} *I*",
        "0.35 ≤ *I*/I_{g} = (0.80 + 25 ρ) (1 − *e*/*h* − 0.5 P_{u}/P_{0}) ≤ 0.875",
    )
    return Statement(value, example, [aci.stiffness_a, aci.stiffness_b, aci.stiffness_c])


@aci_rule(Phrase("Sustained share, unless it is given"))
def sustained_share(code: Code) -> Statement:
    def example() -> Example:
        column = example_column(code, beta_dns=aci.USUAL_SUSTAINED_SHARE)
        return Example([Phrase("not given")], [f"1 + β_{{dns}} = {about(1 + column.beta_dns)}"])

    value = f"β_{{dns}} = {exact(aci.USUAL_SUSTAINED_SHARE)}", Phrase("a column that sways takes it in place of β_{ds}")
    return Statement(value, example)


@aci_rule(Phrase("Critical load"))
def critical_load(code: Code) -> Statement:
    return Statement(
        ["P_{c} = π^{2} (*EI*)_{eff}/(*k* l_{u})^{2}"],
        lambda: Example(
            ["(*EI*)_{eff} = 10^{7} kip in²", "*k* l_{u} = 240 in"],
            [f"P_{{c}} = {about(aci.critical_load(one(1e7), one(240)))} kip"],
        ),
        [aci.critical_load],
    )


@aci_rule(Phrase("Moment magnifier"))
def moment_magnifier(code: Code) -> Statement:
    return Statement(
        [f"δ = C_{{m}}/(1 − P_{{u}}/({exact(aci.STIFFNESS_PHI)} P_{{c}})) ≥ 1"],
        lambda: Example(
            ["C_{m} = 0.8", "P_{u} = 500 kip", "P_{c} = 1700 kip"],
            [f"δ = {about(aci.magnifier(one(0.8), one(500), one(1700)))}"],
        ),
        [aci.magnifier],
    )


@aci_rule(Phrase("Factor for the end moments"))
def moment_factor(code: Code) -> Statement:
    return Statement(
        ["C_{m} = 0.6 − 0.4 M_{1}/M_{2}", Phrase("without a lower bound")],
        lambda: Example(["M_{1}/M_{2} = 0.75"], [f"C_{{m}} = {about(aci.moment_factor(0.75))}"]),
        [aci.moment_factor],
    )


@aci_rule(Phrase("Least moment"))
def least_moment(code: Code) -> Statement:
    return Statement(
        ["M_{2,min} = P_{u} (0.6 in + 0.03 *h*)", Phrase("about one slender axis at a time, with C_{m} = 1")],
        lambda: Example(
            ["P_{u} = 500 kip", "*h* = 20 in"],
            [f"M_{{2,min}} = {about(500 * aci.least_eccentricity(20 * INCH) / INCH)} kip in"],
        ),
        [aci.least_eccentricity, member_demands],
    )


@aci_rule(Phrase("Both moments together"))
def each_axis(code: Code) -> Statement:
    def example() -> Example:
        directions = Direction(0.4, 6.0, False, 100.0, 50.0), Direction(0.4, 6.0, False, 60.0, -30.0)
        (demand,) = member_demands(example_column(code), directions, 1000.0)
        return Example(["M_{1}/M_{2} = −0.5; 0.5"], [f"C_{{m}} = {about(axis.c_m)}" for axis in demand])

    value = Phrase("each axis is magnified alone, and the section takes both moments")
    return Statement([value], example, [member_demands])


@aci_rule(Phrase("End moments in a frame that sways"))
def sway_moments(code: Code) -> Statement:
    direction = Direction(0.4, 6.0, True, 100.0, 0.0, Storey(1.2, 60.0, 0.0, 4.0))
    return Statement(
        ["*M* = M_{ns} + δ_{s} M_{s}", Phrase("then magnified along the length, with *k* = 1")],
        lambda: Example(["M_{ns} = 40", "M_{s} = 60", "δ_{s} = 1.2"], [f"*M* = {about(direction.ends[0])}"]),
        [vars(Direction)[name].fget for name in ("ends", "length")],
    )


@aci_rule(Phrase("Concrete in the general method"), "parabola_law")
def deflection_law(code: Code) -> Statement:
    return Statement(
        [Phrase("a parabola with the slope E_{c} and the peak *f*′_{c}, stretched by 1 + β_{dns}")],
        lambda: Example([_F_C], [f"ε_{{0}} = {about(code.parabola('', 5 * KSI).e_c / 1000)}"]),
        [code.parabola],
    )


@aci_rule(Phrase("Stiffness in the general method"))
def nonlinear_stiffness(code: Code) -> Statement:
    return Statement(
        [f"*EI* × {exact(aci.NONLINEAR_STIFFNESS_PHI)}"],
        lambda: Example(["*k* l_{u} = 240 in"], [f"l_{{0}} = {about(aci.softened_length(one(240)))} in"]),
        [aci.softened_length],
    )


@aci_rule(Phrase("Least number of bars"))
def least_bars(code: Code) -> Statement:
    return Statement(
        [_by_confinement(str(_TIED.least_bars), str(_SPIRAL.least_bars))],
        lambda: Example([Phrase("Tied")], [str(example_column(code).confined.least_bars)]),
    )


@aci_rule(Phrase("Size of ties"))
def tie_size(code: Code) -> Statement:
    return Statement(
        [Phrase("#3 around bars up to #10, and #4 around larger ones")],
        lambda: Example(["#11"], [f"{about(aci.tie_diameter(1.41 * INCH) / INCH)} in"]),
        [aci.tie_diameter],
    )


@aci_rule(Phrase("Volume of a spiral"))
def spiral(code: Code) -> Statement:
    return Statement(
        ["ρ_{s} ≥ 0.45 (A_{g}/A_{ch} − 1) *f*′_{c}/f_{yt}"],
        lambda: Example(
            ["A_{g}/A_{ch} = 1.4", _F_C, "f_{yt} = 60 ksi"], [f"ρ_{{s}} ≥ {about(aci.spiral_ratio(1.4, 5, 60))}"]
        ),
        [aci.spiral_ratio],
    )
